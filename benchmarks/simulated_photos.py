"""Simulated photographs: pencil strokes on paper, on a desk, through a phone's camera."""

import math
import random

import cv2
import numpy as np

PER_MM = 8
_WIDTHS = {1: 1.4, 2: 3.4, 3: 5.4, 5: 7.4}  # in pixels, as OpenCV draws each thickness
DESKS = [
    (120, 80, 50),
    (175, 135, 90),
    (45, 45, 50),
    (150, 150, 150),
    (60, 90, 130),
    (205, 200, 190),
]


def blank_paper(width, height, ruling, seed):
    """Reflectance in red, green and blue. `ruling` is "plain", "squared" or "lined"."""
    pick = random.Random(seed)
    paper = np.ones((round(height * PER_MM), round(width * PER_MM), 3), np.float32)
    if ruling != "plain":
        pitch = pick.choice([5, 5, 6.35]) if ruling == "squared" else 8
        tint = np.array(pick.choice([(1, 0.6, 0.25), (1, 1, 1), (1, 0.5, 0.9)]), np.float32)
        tint *= pick.uniform(0.12, 0.35)
        for axis in (0, 1) if ruling == "squared" else (0,):
            along = (np.arange(paper.shape[axis]) / PER_MM + pick.random() * pitch) % pitch
            line = np.exp(-(((along - pitch / 2) / 0.13) ** 2)).astype(np.float32)
            paper *= np.expand_dims(1 - line[:, None] * tint, 1 - axis)
    return paper


def pencilled(paper, strokes, seed):
    """The paper with the strokes on it, their pressure varying and the paper's grain showing."""
    noise = np.random.default_rng(seed)
    rows, columns = paper.shape[:2]
    layer = np.zeros((rows, columns), np.uint8)
    for points, darkness, width in sorted(strokes, key=lambda stroke: stroke.darkness):
        pixels = np.c_[points.real * PER_MM - 0.5, rows - points.imag * PER_MM - 0.5]
        pixels = np.rint(np.clip(pixels, -9000, 9000) * 16).astype(np.int32)
        pressure = 1 + 0.25 * np.sin(
            np.arange(len(pixels)) / noise.uniform(3, 12) + noise.random() * 7
        )
        # OpenCV has only a few widths, so the darkness makes up the stroke's amount of graphite.
        thickness = min(_WIDTHS, key=lambda each: abs(_WIDTHS[each] - width * PER_MM))
        for i in range(0, len(pixels) - 1, 2):
            level = min(255, 160 * darkness * pressure[i] * width * PER_MM / _WIDTHS[thickness])
            cv2.polylines(layer, [pixels[i : i + 3]], False, level, thickness, cv2.LINE_AA, 4)
    grain = cv2.resize(
        noise.uniform(0.55, 1.45, (rows // 2, columns // 2)).astype("f4"), (columns, rows)
    )
    return paper * np.exp(layer * grain / np.float32(-160))[..., None]


def shrunk(paper, factor):
    """As a printer that shrinks to fit has it."""
    rows, columns = paper.shape[:2]
    to = cv2.getRotationMatrix2D((columns / 2, rows / 2), 0, factor)
    return cv2.warpAffine(paper, to, (columns, rows), borderValue=(1, 1, 1))


def scanned(paper):
    """JPEG bytes from a flat-bed scanner."""
    return _jpeg(cv2.GaussianBlur(paper, (0, 0), 0.7) * 248, 80)


def photographed(paper, seed, long_side=2800, any_way_up=False, curl=0.13):
    """JPEG bytes. The camera is tilted by up to 25°, and the paper is not quite flat."""
    pick, noise = random.Random(seed), np.random.default_rng(seed)
    rows, columns = paper.shape[:2]
    quarters = pick.randrange(4) if any_way_up else 0
    size = (long_side, long_side * 3 // 4)
    size = size if (columns > rows) == (quarters % 2 == 0) else size[::-1]
    view = _view(pick, columns, rows, size, quarters)
    # Curl, as a smooth shift with this standard deviation in millimetres.
    shift = cv2.resize(
        noise.normal(0, curl * PER_MM, (3, 3, 2)).astype("f4"),
        (columns, rows),
        interpolation=cv2.INTER_CUBIC,
    )
    shift[..., 0] += np.arange(columns, dtype="f4")
    shift[..., 1] += np.arange(rows, dtype="f4")[:, None]
    paper = cv2.remap(paper, shift, None, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)
    photo = _desk(pick, noise, size)
    cv2.warpPerspective(
        paper * np.float32(238), view, size, photo, borderMode=cv2.BORDER_TRANSPARENT
    )
    photo *= _lighting(pick, noise, size)
    photo = cv2.GaussianBlur(photo, (0, 0), pick.uniform(0.5, 1.5) * long_side / 2800)
    photo += (noise.standard_normal(size[::-1], "f4") * np.float32(pick.uniform(1, 4)))[..., None]
    return _jpeg(photo, pick.randint(55, 92))


def _view(pick, columns, rows, size, quarters):
    tilt, towards = math.radians(pick.uniform(0, 25)), pick.uniform(0, math.tau)
    roll = math.radians(pick.uniform(-8, 8) + 90 * quarters)
    tilted = cv2.Rodrigues(np.array([math.cos(towards), math.sin(towards), 0]) * tilt)[0]
    turn = cv2.Rodrigues(np.array([0, 0, roll]))[0] @ tilted
    corners = np.array([[0, 0], [columns, 0], [columns, rows], [0, rows]], "f4")
    flat = np.c_[corners - [columns / 2, rows / 2], np.zeros(4)] @ turn.T
    focal, fill = pick.uniform(0.7, 0.95) * max(size), pick.uniform(0.8, 0.96)
    distance = 0.6 * max(columns, rows)
    while True:
        seen = focal * flat[:, :2] / (flat[:, 2:] + distance)
        if (np.ptp(seen, axis=0) < fill * np.array(size)).all():
            seen += np.array(size) / 2 - (seen.max(axis=0) + seen.min(axis=0)) / 2
            return cv2.getPerspectiveTransform(corners, seen.astype("f4"))
        distance *= 1.02


def _desk(pick, noise, size):
    """Wood, cloth or laminate, with a pencil or a book lying about."""
    cells = pick.choice([(160, 5), (6, 140), (200, 200), (4, 4)])
    grain = cv2.resize(noise.normal(1, pick.uniform(0.01, 0.08), cells).astype("f4"), size)
    desk = grain[..., None] * np.array(pick.choice(DESKS), "f4")
    for _ in range(pick.randrange(3)):
        ends = [(pick.randrange(size[0]), pick.randrange(size[1])) for _ in "ab"]
        colour = [pick.uniform(20, 220) for _ in "rgb"]
        cv2.line(desk, *ends, colour, pick.choice([size[0] // 60, size[0] // 8]))
    return desk


def _lighting(pick, noise, size):
    """A lamp to one side, its colour, and often the shadow of the phone or of a hand."""
    light = cv2.resize(
        noise.uniform(0.72, 1.02, (2, 3)).astype("f4"), (400, 300), interpolation=cv2.INTER_CUBIC
    )
    if pick.random() < 0.7:
        shadow = np.zeros_like(light)
        box = (
            (pick.uniform(0, 400), pick.uniform(120, 330)),
            (pick.uniform(80, 220), 260),
            pick.uniform(-50, 50),
        )
        cv2.fillPoly(shadow, [cv2.boxPoints(box).astype(np.int32)], 1)
        light *= 1 - pick.uniform(0.2, 0.5) * cv2.GaussianBlur(shadow, (0, 0), pick.uniform(1, 12))
    tint = np.array(pick.choice([(1, 1, 1), (1, 0.93, 0.8), (0.92, 0.97, 1)]), "f4")
    return cv2.resize(light[..., None] * tint, size)


def _jpeg(pixels, quality):
    image = cv2.cvtColor(cv2.convertScaleAbs(cv2.max(pixels, 0)), cv2.COLOR_RGB2BGR)
    return cv2.imencode(".jpg", image, [cv2.IMWRITE_JPEG_QUALITY, quality])[1].tobytes()
