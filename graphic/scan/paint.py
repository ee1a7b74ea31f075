"""What is left to see of paint laid in order. Paint of the paper's colour rubs out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from graphic.errors import ProblemError
from graphic.geometry import Box, Vec
from graphic.scan.css import Colour
from graphic.scan.extent import part_inside
from graphic.scan.outlines import USUAL_DIAGONAL, Outline

_WHITE = (1.0, 1.0, 1.0, 1.0)
_SAME_COLOUR = 0.06  # in each of red, green and blue
_OPAQUE = 0.85
_FAINTEST_FILL = 0.3  # opacity
_BACKDROP = 0.5  # the share of the page from which a filled rectangle is its paper

# In millimetres, were the drawing on A4.
_DAB = 2.5  # a pressure pen lays a stroke as pieces shorter than this,
_TOUCHING = 0.1  # each of which starts where the last one ended
_WIDEST_PEN = 2.5
_LARGEST_DOT = 6  # a hollow dot hides the ends of lines, but they still run to its middle
_LONGEST_NICK = 12  # that a rubber leaves in a line which it only crosses

_MOST_NICKED = 0.3  # of a line's length
_SLENDER = 5  # a pen's stroke is at least so many times as long as it is wide,
_SLENDER_BAR = 20  # and so many if it is a plain bar, as the cells of a worksheet's code are
_MITRE = 0.03  # the squared sine of half the sharpest corner that is moved in truly
_PIXELS = 2400  # along the diagonal of what is rubbed
_MOST_WORK = 300 * _PIXELS**2  # pixels rubbed
_MOST_SAMPLES = 20_000  # along one stroke

Places = NDArray[np.complex128]


class Paint(NamedTuple):
    """One stroke or one fill of a shape."""

    paths: Sequence[Sequence[Vec]]
    colour: Colour | None  # None for a gradient or a pattern
    opacity: float
    width: float | None  # None for a fill
    outlined: bool = False  # a fill whose shape has a stroke too
    even_odd: bool = False
    rubs: bool = False  # whatever its colour, as the dark parts of a mask do


def visible(paints: Sequence[Paint], sheet: Box | None, paper: Colour | None) -> list[Outline]:
    """`paper` is the colour behind all the paint, if the file tells it."""
    boxes = [Box.around(point for path in paint.paths for point in path) for paint in paints]
    whole = Box.around(corner for box in boxes for corner in box.corners)
    millimetre = min((sheet or whole).diagonal, 4 * whole.diagonal) / USUAL_DIAGONAL or 1.0
    backdrops = {
        n
        for n, paint in enumerate(paints)
        if not paint.rubs and _is_backdrop(paint, sheet or whole)
    }
    paper = (paints[max(backdrops)].colour if backdrops else paper) or _WHITE
    layers: list[tuple[bool, Paint]] = []
    for number, (paint, box) in enumerate(zip(paints, boxes, strict=True)):
        if paint.rubs or number in backdrops or _same(paint.colour, paper):
            dot = paint.outlined and box.diagonal < _LARGEST_DOT * millimetre
            if layers and paint.opacity > _OPAQUE and not dot:
                layers.append((True, paint))
        elif paint.width is not None:
            layers.append((False, paint))
        elif paint.opacity > _FAINTEST_FILL and not paint.outlined:
            layers += [(False, each) for each in _pen_strokes(paint, millimetre)]
    rubber = _Rubber({n: paint for n, (rubs, paint) in enumerate(layers) if rubs}, sheet or whole)
    return [
        left
        for number, outline, width in _chained(layers, millimetre)
        for left in rubber.left_of(outline, number, width, _LONGEST_NICK * millimetre)
    ]


def clipped(paints: Sequence[Paint], box: Box) -> Iterator[Paint]:
    """What is in a box: the parts of strokes, and the fills that reach into it."""
    for paint in paints:
        paths: list[Sequence[Vec]] = []
        for path in paint.paths:
            if all(map(box.holds, path)):
                paths.append(path)
            elif paint.width is None:
                low, high = Box.around(path).corners
                paths += [path] if box.grown(abs(high - low) / 2).holds((low + high) / 2) else []
            else:
                paths += filter(None, (part_inside(a, b, box) for a, b in pairwise(path)))
        if paths:
            yield paint._replace(paths=paths)


def _same(colour: Colour | None, other: Colour) -> bool:
    return colour is not None and all(abs(colour[n] - other[n]) < _SAME_COLOUR for n in range(3))


def _is_backdrop(paint: Paint, page: Box) -> bool:
    if paint.width is not None or paint.colour is None or paint.opacity < _OPAQUE:
        return False
    box = Box.around(paint.paths[0])
    area = box.width * box.height
    large = len(paint.paths) == 1 and area > _BACKDROP * page.width * page.height
    return large and abs(_area(np.array(paint.paths[0]))) > 0.95 * area


def _area(ring: Places) -> float:
    return float((ring.conj() * np.roll(ring, -1)).imag.sum() / 2)


def _pen_strokes(fill: Paint, millimetre: float) -> Iterator[Paint]:
    """A slender filled shape is a pen's stroke: both its sides are moved in to its middle."""
    # Two paths may be the outside and the inside of a closed stroke.
    if len(fill.paths) != 2 and all(len(path) < 7 and _stubby(path) for path in fill.paths):
        yield fill
        return
    rings = [np.array(path) for path in fill.paths]
    rings = [kept for ring in rings if len(kept := ring[ring != np.roll(ring, 1)]) > 2]
    rings.sort(key=lambda ring: -abs(_area(ring)))
    if fill.even_odd and rings:
        outer, sense = Box.around(rings[0]), _area(rings[0])
        for n, ring in enumerate(rings[1:], 1):
            if all(map(outer.holds, ring)) == (_area(ring) * sense > 0):
                rings[n] = ring[::-1]
    length = sum(float(abs(ring - np.roll(ring, 1)).sum()) for ring in rings) / 2
    area = sum(map(_area, rings))
    width = abs(area) / (length or 1.0)
    if width > _WIDEST_PEN * millimetre or length <= _SLENDER * width * len(rings):
        yield fill
        return
    for ring in rings:
        before = np.exp(1j * np.angle(ring - np.roll(ring, 1)))
        mean = (before + np.roll(before, -1)) / 2
        middle = ring + 0.5j * area / length * mean / np.maximum(abs(mean) ** 2, _MITRE)
        yield fill._replace(paths=[[*middle.tolist(), complex(middle[0])]], width=width)


def _stubby(path: Sequence[Vec]) -> bool:
    return Box.around(path).diagonal ** 2 < _SLENDER_BAR * abs(_area(np.array(path)))


def _chained(
    layers: Sequence[tuple[bool, Paint]], millimetre: float
) -> list[tuple[int, Outline, float]]:
    """The ink, with its place in the order and its width. A pen's dabs are joined up."""
    inks: list[tuple[int, Outline, float]] = []
    chain: list[Vec] = []
    for number, (rubs, paint) in enumerate(layers):
        if rubs:
            chain = []
            continue
        for path in paint.paths:
            dab = paint.width is not None and Box.around(path).diagonal < _DAB * millimetre
            if dab and chain and abs(path[0] - chain[-1]) < _TOUCHING * millimetre:
                chain += path[1:]
                continue
            points = list(path)
            chain = points if dab else []
            inks.append((number, Outline(points, paint.width is None), paint.width or 0.0))
    return inks


class _Rubber:
    """A picture of the page, in which each pixel has the number of the last paint to rub it."""

    def __init__(self, rubs: dict[int, Paint], page: Box) -> None:
        self.last = max(rubs, default=0)
        if not rubs:
            return
        page = page.grown(0.1 * page.diagonal or 1.0)
        self.corner, self.pixel = page.corners[0], page.diagonal / _PIXELS
        self.widths = np.zeros(self.last + 1)
        image = Image.new("I", (int(page.width / self.pixel), int(page.height / self.pixel)))
        draw, work = ImageDraw.Draw(image), 0.0
        for number, paint in rubs.items():
            self.widths[number] = paint.width or np.inf
            width = min(max((paint.width or 0) / self.pixel + 1, 3), 4 * _PIXELS)
            for path in paint.paths:
                places = (np.array(path) - self.corner) / self.pixel
                length = float(np.minimum(abs(np.diff(places)), _PIXELS).sum())
                work += (length + width * len(path)) * width if paint.width else length**2 / 16
                if work > _MOST_WORK:
                    raise ProblemError("Too much is rubbed out in the drawing. Save it as PNG.")
                spots = [(p.real, p.imag) for p in places.tolist() if abs(p) < 100 * _PIXELS]
                if paint.width is None and len(spots) > 1:
                    draw.polygon(spots, number)
                elif paint.width is not None:
                    draw.line(spots, number, round(width))
                    for x, y in spots:
                        reach = width / 2
                        draw.ellipse((x - reach, y - reach, x + reach, y + reach), number)
        self.numbers = np.pad(np.asarray(image), 1)

    def left_of(self, ink: Outline, number: int, width: float, nick: float) -> list[Outline]:
        if number >= self.last:
            return [ink]
        points = np.array(ink.points)
        along = np.append(0, np.cumsum(abs(np.diff(points))))
        count = min(int(along[-1] / self.pixel / 2) + 2, _MOST_SAMPLES)
        steps = np.linspace(0, along[-1], count)
        places = np.interp(steps, along, points)
        pixels, (rows, columns) = (places - self.corner) / self.pixel + 1, self.numbers.shape
        over = self.numbers[
            np.clip(pixels.imag, 0, rows - 1).astype(int),
            np.clip(pixels.real, 0, columns - 1).astype(int),
        ]
        # A white core down a broad line leaves it in view.
        gone = (over > number) & (self.widths[over] >= 0.9 * width)
        if ink.filled or not gone.any():
            return [ink] if gone.mean() < 0.5 else []
        spans: list[list[int]] = []
        crossed = gone.mean() < _MOST_NICKED
        for rubbed, run in groupby(range(count), gone.tolist().__getitem__):
            first, *rest = run
            if rubbed or not rest:
                continue
            if spans and crossed and steps[first] - steps[spans[-1][1]] < nick:
                spans[-1][1] = rest[-1]
            else:
                spans.append([first, rest[-1]])
        between = (points[(along > steps[a]) & (along < steps[b])].tolist() for a, b in spans)
        return [
            Outline([complex(places[a]), *inner, complex(places[b])])
            for (a, b), inner in zip(spans, between, strict=True)
        ]
