"""A photograph or a scan, flattened into a sheet and read."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from graphic.geometry import Box, Vec
from graphic.scan import markers
from graphic.scan.curl import curl_of, uncurled
from graphic.scan.edges import aspects, sheet_corners
from graphic.scan.ink import PER_MM, ink_of
from graphic.scan.lines import find_lines
from graphic.scan.pictures import Pixels
from graphic.scan.strokes import Page
from graphic.sheet.style import PAPERS, paper_size

_COARSEST = 2.8  # pixels to the millimetre
_AGAIN = "Photograph it again from straight above, with the whole sheet in view."

_FEWEST_PIXELS = 300  # along the shorter side
_LEAST_SHRINK = 0.8  # sizes of a print that are believed
_MOST_SHRINK = 1.02
_PHOTO_MISFIT = 0.04  # by which a sheet's shape may differ from its paper's
_SCAN_MISFIT = 0.025
_EVEN = 0.6  # a scan's dullest paper against its brightest,
_LIT = 80  # and the least grey level of that
_EVEN_ANY_SHAPE = 0.96  # the same, for a picture that has not the paper's shape
_LIT_ANY_SHAPE = 220
_DARK = 110  # the brightest grey level of a dark page,
_EVEN_DARK = 8  # and the levels by which it may vary
_BORDER = 2.5  # millimetres in which a line is the paper's edge

Matrix = NDArray[Any]  # a perspective, from the sheet's millimetres to the picture's pixels


def read_photo(picture: Pixels, paper: str, own_paper: str | None = None) -> Page:
    """`own_paper` is the size that the file gives to the whole picture."""
    if min(picture.shape[:2]) < _FEWEST_PIXELS:
        return _unread(picture, "The picture is too small. Send it at its full size.")
    picture = _on_white(picture)
    grey: Any = cv2.cvtColor(picture, cv2.COLOR_RGB2GRAY)
    found = _markers(grey)
    if len(found) == 4:
        return _worksheet(picture, grey, found)
    if len(found) > 1:
        return _unread(picture, f"Only {len(found)} of the 4 corner markers can be seen. {_AGAIN}")
    return _plain(picture, grey, paper, own_paper)


def _on_white(picture: Pixels) -> Pixels:
    """Light ink on a screen's evenly dark page, as dark ink on white. Any other is left alone."""
    small = cv2.resize(picture, (240, 240), interpolation=cv2.INTER_AREA).max(axis=2)
    darkest, page = np.percentile(cv2.erode(small, np.ones((9, 9), np.uint8)), [3, 97])
    if page > _DARK or page - darkest > _EVEN_DARK:
        return picture
    ink = np.maximum(picture.max(axis=2).astype(np.float32) - page, 0) / (255 - page)
    return np.dstack([(255 * (1 - ink)).astype(np.uint8)] * 3)


def _markers(grey: Pixels) -> dict[int, NDArray[Any]]:
    """The corners of each marker by its number, clockwise from its upper left."""
    settings = cv2.aruco.DetectorParameters()
    settings.minMarkerPerimeterRate = 0.025
    settings.maxMarkerPerimeterRate = 0.4
    settings.adaptiveThreshWinSizeMin, settings.adaptiveThreshWinSizeStep = 15, 24
    settings.adaptiveThreshWinSizeMax = 39
    settings.cornerRefinementMethod = cv2.aruco.CORNER_REFINE_SUBPIX
    dictionary = cv2.aruco.getPredefinedDictionary(cv2.aruco.DICT_4X4_50)
    factor = min(1.0, 2000 / max(grey.shape))
    small = cv2.resize(grey, None, fx=factor, fy=factor, interpolation=cv2.INTER_AREA)
    corners, numbers, _ = cv2.aruco.ArucoDetector(dictionary, settings).detectMarkers(small)
    seen = zip(corners, () if numbers is None else np.ravel(numbers), strict=False)
    by_size = sorted(seen, key=lambda marker: cv2.contourArea(marker[0]))
    return {int(n): (at.reshape(4, 2) + 0.5) / factor - 0.5 for at, n in by_size if n < 4}


def _worksheet(picture: Pixels, grey: Pixels, found: dict[int, NDArray[Any]]) -> Page:
    centres = [complex(*found[number].mean(axis=0)) for number in range(4)]
    for width, height in markers.SHEETS.values():
        view = _perspective([box.centre for box in markers.marker_boxes(width, height)], centres)
        if codes := markers.read_codes(partial(_darkness, grey, view), width):
            shrink = _shrink(picture, grey, view, width, height)
            return _read(grey, view, width, height, codes=codes, shrink=shrink)
    return _unread(picture, f"The worksheet's code is blurred or covered. {_AGAIN}")


def _shrink(
    picture: Pixels, grey: Pixels, view: Matrix, width: float, height: float
) -> float | None:
    """The size of the print against that of its paper."""
    corners = sheet_corners(picture) or (_whole(grey) if _is_scan(grey, True) else None)
    if corners is None:
        return None
    pixels = np.array([[(p.real, p.imag) for p in corners]], np.float32)
    area = cv2.contourArea(cv2.perspectiveTransform(pixels, np.linalg.inv(view)))
    shrink = math.sqrt(width * height / area)
    return shrink if _LEAST_SHRINK < shrink < _MOST_SHRINK else None


def _whole(grey: Pixels) -> list[Vec]:
    rows, columns = grey.shape
    return [z - 0.5 - 0.5j for z in (0, columns, complex(columns, rows), 1j * rows)]


def _darkness(grey: Pixels, view: Matrix, places: NDArray[np.complex128]) -> NDArray[np.float64]:
    spots = places.reshape(-1, 1) + 0.2 * np.array([1, 1j, -1, -1j])
    seen = cv2.perspectiveTransform(np.dstack([spots.real, spots.imag]), view).astype(np.float32)
    levels = cv2.remap(grey, seen[..., 0], seen[..., 1], cv2.INTER_LINEAR).astype(float)
    return np.asarray(-levels.mean(axis=1).reshape(places.shape))


def _plain(picture: Pixels, grey: Pixels, paper: str, own_paper: str | None) -> Page:
    rows, columns = grey.shape
    corners, true_size = sheet_corners(picture), True
    short, long = sorted(paper_size(paper if corners else own_paper or paper))

    def misfit(shape: float) -> float:
        return abs(math.log(max(shape, 1 / shape) * short / long))

    if corners:
        shape = min(aspects(corners, columns, rows), key=misfit)
        if misfit(shape) > _PHOTO_MISFIT:
            doubt = f"The sheet does not look like {paper}. Set `paper` in [homework] if it is not."
            return _unread(picture, f"{doubt} {_AGAIN}")
    else:
        corners, shape = _whole(grey), columns / rows
        true_size = misfit(shape) < _SCAN_MISFIT
        if not _is_scan(grey, true_size):
            return _unread(picture, f"The sheet's four edges cannot be seen. {_AGAIN}")
        short = long / max(shape, 1 / shape)
    width, height = (long, short) if shape > 1 else (short, long)
    view = _perspective([1j * height, complex(width, height), width, 0], corners)
    return _read(grey, view, width, height, true_size=true_size)


def _is_scan(grey: Pixels, paper_shaped: bool) -> bool:
    """Whether paper fills the picture and is as evenly lit as a scanner or a screen has it."""
    small = cv2.resize(grey, (240, 240), interpolation=cv2.INTER_AREA)
    dull, bright = np.percentile(cv2.dilate(small, np.ones((9, 9), np.uint8)), [3, 97])
    return bool(
        dull > _EVEN * bright > _LIT
        if paper_shaped
        else dull > _EVEN_ANY_SHAPE * bright > _LIT_ANY_SHAPE
    )


def _perspective(places: Sequence[Vec], pixels: Sequence[Vec]) -> Matrix:
    source, target = (np.array([(p.real, p.imag) for p in ps], "f4") for ps in (places, pixels))
    return cv2.getPerspectiveTransform(source, target)


def _read(grey: Pixels, view: Matrix, width: float, height: float, **known: Any) -> Page:
    outline = np.array([[[0, 0], [width, 0], [width, height], [0, height]]], np.float32)
    fineness = (cv2.contourArea(cv2.perspectiveTransform(outline, view)) / width / height) ** 0.5
    if fineness > 1.5 * PER_MM:
        grey = np.asarray(cv2.GaussianBlur(grey, (0, 0), 0.4 * fineness / PER_MM))
    # The centre of the flat picture's first pixel is half a pixel from the upper left corner.
    step = 1 / PER_MM
    to_sheet = np.array([[step, 0, step / 2], [0, -step, height - step / 2], [0, 0, 1]])
    flat: Any = cv2.warpPerspective(
        grey,
        view @ to_sheet,
        (round(width * PER_MM), round(height * PER_MM)),
        flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP,
        borderMode=cv2.BORDER_REPLICATE,
    )
    picture = partial(_jpeg, flat)
    if fineness < _COARSEST:
        doubt = "The sheet is too small in the picture. Go closer, and send it at its full size."
        return Page(width, height, picture, doubt=doubt, **known)
    ink = ink_of(flat)
    curl = curl_of(ink, width, height) if known.get("codes") else None
    if curl is not None:
        ink, picture = np.maximum(uncurled(ink, curl), 0), partial(_jpeg, uncurled(flat, curl))
    inside = Box(0, 0, width, height).grown(-_BORDER)
    lines, heads = find_lines(ink, height)
    kept = [line for line in lines if inside.holds((line.start + line.end) / 2)]
    return Page(width, height, picture, kept, heads, flat=curl is not None, **known)


def _unread(picture: Pixels, doubt: str) -> Page:
    factor = PAPERS["A4"][0] / max(picture.shape[:2])
    width, height = picture.shape[1] * factor, picture.shape[0] * factor
    size = (max(1, round(width * PER_MM)), max(1, round(height * PER_MM)))
    small: Any = cv2.resize(picture, size, interpolation=cv2.INTER_AREA)[:, :, ::-1]
    return Page(width, height, partial(_jpeg, small), true_size=False, doubt=doubt)


def _jpeg(pixels: Pixels) -> tuple[bytes, str]:
    return cv2.imencode(".jpg", pixels, [cv2.IMWRITE_JPEG_QUALITY, 72])[1].tobytes(), "image/jpeg"
