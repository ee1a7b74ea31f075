"""Find a sheet of plain paper in a photograph, by its four edges."""

from __future__ import annotations

from itertools import product
from typing import Any, NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from graphic.geometry import Straight, Vec, cross, cross_lines, unit
from graphic.scan.pictures import Pixels

_SIDE = 800  # pixels along the longer side of the picture that is searched
_INWARD = (1j, -1 + 0j, -1j, 1 + 0j)  # from the top, right, bottom and left edges; y is downwards
_TURNS = np.radians(np.arange(-35, 35.1, 0.5))

_FACING = 0.7  # cosine between a slope and the way into the sheet
_SQUARE_ON = 0.9  # and between it and its edge's normal
_TRIED = 6  # edges for each side
_FEWEST_LEFT = 100  # points, to look for another edge among
_FEWEST_ON = 80  # points of an edge
_FULL_VOTE = 0.04  # a steeper slope counts no more
_LEAST_AREA = 0.15  # of the picture
_CORNER_SINE = 0.8
_OUTSIDE = 15  # pixels by which a corner may be out of the picture
_LEAST_SEEN = 0.55  # of each side


class _Edge(NamedTuple):
    line: Straight
    points: NDArray[np.complex128]


def sheet_corners(picture: Pixels) -> list[Vec] | None:
    """The pixels of the sheet's corners, clockwise from the upper left."""
    factor = _SIDE / max(picture.shape[:2])
    small = cv2.resize(picture, None, fx=factor, fy=factor, interpolation=cv2.INTER_AREA)
    # Paper is the one thing in the picture that is bright in all three colours.
    white = cv2.morphologyEx(small.min(axis=2), cv2.MORPH_CLOSE, np.ones((7, 7), np.uint8))
    smooth = cv2.GaussianBlur(np.log(white.astype(np.float32) + 12), (0, 0), 1.0)
    dx, dy = (cv2.Sobel(smooth, cv2.CV_32F, *order, scale=1 / 8) for order in ((1, 0), (0, 1)))
    whole: Any = [np.clip(part * 4000, -32000, 32000).astype(np.int16) for part in (dx, dy)]
    ys, xs = np.nonzero(cv2.Canny(whole[0], whole[1], 16, 32, L2gradient=True))
    slopes = (dx[ys, xs] + 1j * dy[ys, xs]).astype(complex)
    sides = [_edges(xs + 1j * ys, slopes, inward) for inward in _INWARD]
    best, most = None, 0.0
    for edges in product(*sides):
        corners = [cross_lines(edges[i - 1].line, edges[i].line) for i in range(4)]
        if _plausible(corners, *white.shape[::-1]):
            score = _support(edges, corners)
            if score > most:
                best, most = corners, score
    return best and [(corner + 0.5 + 0.5j) / factor - 0.5 - 0.5j for corner in best]


def _edges(
    points: NDArray[np.complex128], slopes: NDArray[np.complex128], inward: Vec
) -> list[_Edge]:
    """The longest straight edges that are brighter towards `inward`."""
    facing = (slopes / inward).real > _FACING * np.abs(slopes)
    points, slopes = points[facing], slopes[facing]
    found: list[_Edge] = []
    for _ in range(_TRIED):
        if len(points) < _FEWEST_LEFT:
            break
        # A desk's grain has long edges too, but weak ones.
        normals, votes = slopes / np.abs(slopes), np.minimum(np.abs(slopes), _FULL_VOTE)
        turns = np.rint((np.angle(normals / inward) - _TURNS[0]) / np.radians(0.5)).astype(int)
        turns = np.clip(turns[:, None] + np.arange(-10, 11), -1, len(_TURNS))
        tried = inward * np.exp(1j * _TURNS)
        valid = (turns >= 0) & (turns < len(_TURNS))
        offsets = (points[:, None] * tried.conj()[turns % len(_TURNS)]).real
        cells = turns * 2 * _SIDE + np.rint(offsets / 2).astype(int) + _SIDE
        tally = np.bincount(cells[valid], np.broadcast_to(votes[:, None], valid.shape)[valid])
        turn, offset = divmod(int(tally.argmax()), 2 * _SIDE)
        line = Straight(tried[turn] * 2 * (offset - _SIDE), tried[turn] * -1j)
        on = np.zeros(len(points), dtype=bool)
        for reach in (3.0, 2.5, 2.0):
            on = np.abs(((points - line.origin) / line.direction).imag) < reach
            on &= (normals / line.direction).imag > _SQUARE_ON
            if on.sum() < _FEWEST_ON:
                return found
            centre = complex(points[on].mean())
            direction = unit(complex(np.sqrt(np.sum((points[on] - centre) ** 2))))
            line = Straight(centre, direction if cross(direction, inward) > 0 else -direction)
        found.append(_Edge(line, points[on]))
        points, slopes = points[~on], slopes[~on]
    return found


def _plausible(corners: list[Vec], width: int, height: int) -> bool:
    sides = [corners[(i + 1) % 4] - corners[i] for i in range(4)]
    area = cross(corners[2] - corners[0], corners[3] - corners[1]) / 2
    return (
        area > _LEAST_AREA * width * height
        and all(cross(unit(sides[i - 1]), unit(sides[i])) > _CORNER_SINE for i in range(4))
        and all(
            -_OUTSIDE < c.real < width + _OUTSIDE and -_OUTSIDE < c.imag < height + _OUTSIDE
            for c in corners
        )
    )


def _support(edges: tuple[_Edge, ...], corners: list[Vec]) -> float:
    """How much of the outline is seen, less any edge that runs on past a corner."""
    total = 0.0
    for i, edge in enumerate(edges):
        side = corners[(i + 1) % 4] - corners[i]
        along = np.unique(np.rint(((edge.points - corners[i]) / unit(side)).real / 2)) * 2
        inside = 2 * np.count_nonzero((along >= 0) & (along <= abs(side)))
        if inside < _LEAST_SEEN * abs(side):
            return 0.0
        total += inside - 2 * (abs(side) - inside) - (2 * len(along) - inside)
    return total


def aspects(corners: list[Vec], width: int, height: int) -> list[float]:
    """The sheet's true width over its height, for each of the lenses that phones have."""
    square = np.array([[0, 0], [1, 0], [1, 1], [0, 1]], np.float32)
    seen = np.array([(p.real - width / 2, p.imag - height / 2) for p in corners], np.float32)
    sides = cv2.getPerspectiveTransform(square, seen)[:, :2]
    focals = np.geomspace(0.62, 1.2, 7) * max(width, height)
    lengths = (np.linalg.norm(sides * [[1], [1], [focal]], axis=0) for focal in focals)
    return [float(across / down) for across, down in lengths]
