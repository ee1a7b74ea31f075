"""How far paper that is not flat has moved each place, told by a worksheet's grid of dots."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from graphic.geometry import Vec
from graphic.scan import markers
from graphic.scan.ink import PER_MM, Ink

Places = NDArray[np.complex128]

# In millimetres.
_REACH = 4.0  # the furthest that a dot is looked for from its place
_USUAL, _SPAN = 1.0, 130.0  # how far paper moves, and over what distance it moves alike
_SCATTER = 0.04  # of a dot's centre as it is read
_STRAY = 0.2  # a spot that is further from where its neighbours put it is no dot of the grid
_STEP = 6  # between the places at which the shift is worked out

_FEWEST = 12  # dots

_FAINTEST = 0.05  # density of a dot, above what is round it
_DOT_EDGE = 0.4  # of its density: what is fainter is no part of it


def curl_of(ink: Ink, width: float, height: float) -> NDArray[np.float32] | None:
    """For each pixel of the flat sheet, where it is seen. None if too few dots can be found.

    The shift is a Gaussian process that is zero at the markers and follows the dots.
    """
    corners = [(box.centre, 0j) for box in markers.marker_boxes(width, height)]
    places, shifts = np.array([*corners, *_dots(ink, width, height)]).T
    places, weights = _without_strays(places, shifts, len(corners))
    if len(places) < len(corners) + _FEWEST:
        return None
    counts = ((side, int(side // _STEP)) for side in (width, height))
    across, down = ((np.arange(count) + 0.5) * side / count for side, count in counts)
    moves = np.array([_alike(across + 1j * (height - y), places) @ weights for y in down])
    rows, columns = ink.shape
    coarse = (np.dstack([moves.real, -moves.imag]) * PER_MM).astype(np.float32)
    seen = np.asarray(cv2.resize(coarse, (columns, rows)), np.float32)
    seen[..., 0] += np.arange(columns)
    seen[..., 1] += np.arange(rows)[:, None]
    return seen


def uncurled(picture: Any, curl: Any) -> Any:
    return cv2.remap(picture, curl, None, cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE)


def _without_strays(places: Places, shifts: Places, sure: int) -> tuple[Places, Places]:
    """The places that agree with each other, and their weights. The first are `sure` to."""
    inverse = np.linalg.inv(_alike(places, places) + _SCATTER**2 * np.eye(len(places)))
    while True:
        weights, firmness = inverse @ shifts, inverse.diagonal()
        # How far each is from where the others put it, against how well they can tell.
        odd = np.abs(weights) / firmness / (_STRAY + 0.5 / np.sqrt(firmness))
        odd[:sure] = 0
        if odd[worst := odd.argmax()] < 1:
            return places, weights
        kept = np.arange(len(places)) != worst
        inverse = inverse - np.outer(inverse[worst], inverse[worst]) / firmness[worst]
        places, shifts, inverse = places[kept], shifts[kept], inverse[kept][:, kept]


def _alike(these: Places, those: Places) -> NDArray[np.float64]:
    """The covariance of two places' shifts: Matérn's, which also allows for a soft fold."""
    apart = 5**0.5 * np.abs(these[:, None] - those) / _SPAN
    return np.asarray(_USUAL**2 * (1 + apart + apart**2 / 3) * np.exp(-apart))


def _dots(ink: Ink, width: float, height: float) -> Iterator[tuple[Vec, Vec]]:
    """Each place of the grid that has a small lone spot near it, and how far off that is."""
    reach, margin = round(_REACH * PER_MM), round(1.2 * PER_MM)
    y, x = np.mgrid[-margin : margin + 1, -margin : margin + 1]
    offsets, side = x + 1j * y, 2 * (reach + margin) + 1
    core = abs(offsets) < 0.9 * PER_MM
    ring = (~core & (abs(offsets) <= margin)).astype(np.uint8)
    for place in markers.dot_places(width, height):
        pixel = (place - 1j * height).conjugate() * PER_MM - 0.5 - 0.5j
        left, top = round(pixel.real) - reach - margin, round(pixel.imag) - reach - margin
        patch = ink[top : top + side, left : left + side]
        alone = (patch - 2 * cv2.dilate(patch, ring))[margin:-margin, margin:-margin]
        row, column = divmod(int(alone.argmax()), len(alone))
        if alone[row, column] > _FAINTEST:
            spot = patch[row : row + len(ring), column : column + len(ring)]
            weights = np.maximum(spot - _DOT_EDGE * spot[margin, margin], 0) * core
            centre = complex(left + column + margin, top + row + margin)
            centre += complex(np.average(offsets, weights=weights))
            yield place, (centre - pixel).conjugate() / PER_MM
