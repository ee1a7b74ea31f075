"""The outlines of a vector drawing, made into a page."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphic.geometry import Box, Vec
from graphic.scan import markers
from graphic.scan.strokes import Page, Segment, merge, straighten

MOST_POINTS = 500_000
USUAL_DIAGONAL = 360.0  # that a drawing of unknown size is given

_SAME_SHAPE = 0.005  # between a page and a worksheet
_BAR = complex(markers.SIDE, markers.SIDE / 6 + 0.06)  # the top or bottom row of a marker
_SAME_BAR = 0.03
_MOST_BARS = 400
_LEAST_SHRINK = 0.8  # sizes of a worksheet at which a student may have used a true ruler
_MOST_SHRINK = 1.02
_LOST_ON_PAGE = 5  # a page so many times the drawing's size is left out
_LEAST_TRUE = 30  # diagonals between which a drawing's own size is believed
_MOST_TRUE = 1600
_LARGEST_HEAD = 8  # millimetres
_LONGEST_BARB = 7
_SHORTEST_SHAFT = 8
_MOST_SHAFTS = 200
_BARB_ANGLE = 27  # degrees from the shaft,
_BARB_SCATTER = 17  # give or take this
_ON_SHAFT = 0.5  # millimetres from a barb's tip to the shaft,
_SAME_TIP = 0.8  # and to the other barb's tip


class Outline(NamedTuple):
    points: Sequence[Vec]
    filled: bool = False


def page_of(outlines: Sequence[Outline], sheet: Box | None, true_size: bool) -> Page:
    """`sheet` is the drawing's page, if its format has pages."""
    fills = [o for o in outlines if o.filled and len(o.points) < 7]
    for corner, turn, width, height in _worksheets(fills, sheet):
        cells = _cells(_moved(fills, corner, turn))
        if codes := markers.read_codes(partial(_darkness, cells), width):
            size = round(1 / abs(turn), 3)
            shrink = size if true_size and _LEAST_SHRINK < size < _MOST_SHRINK else 1.0
            page = _page(_moved(outlines, corner, turn), width, height, codes, True)
            return replace(page, shrink=shrink)
    drawn = Box.around(point for outline in outlines for point in outline.points)
    box = drawn.grown(0.05 * drawn.diagonal or 1.0)
    if sheet and sheet.diagonal < _LOST_ON_PAGE * box.diagonal:
        box = Box.around([*sheet.corners, *drawn.corners])
    true_size = true_size and _LEAST_TRUE < box.diagonal < _MOST_TRUE
    factor = 1.0 if true_size else USUAL_DIAGONAL / box.diagonal
    moved = _moved(outlines, box.corners[0], factor)
    return _page(moved, box.width * factor, box.height * factor, [], true_size)


def _worksheets(
    fills: Sequence[Outline], sheet: Box | None
) -> Iterator[tuple[Vec, Vec, float, float]]:
    """Where a worksheet may lie: its corner, what turns and scales it true, and its size."""
    bars = []
    for fill in (fill for fill in fills if len(fill.points) > 3):
        a, b, c = fill.points[:3]
        short, long = sorted((b - a, c - b), key=abs)
        if abs(abs(short) * _BAR.real - abs(long) * _BAR.imag) < _SAME_BAR * abs(long) * _BAR.imag:
            bars.append((long, fill.points))
    bars = bars[:_MOST_BARS]
    while bars:
        along = bars[0][0]
        alike = [abs((long / along) ** 2 - 1) < 2 * _SAME_BAR for long, _ in bars]
        points = [p for same, bar in zip(alike, bars, strict=True) if same for p in bar[1]]
        bars = [bar for same, bar in zip(alike, bars, strict=True) if not same]
        for way in (along, -along):
            box = Box.around(point / way for point in points)
            for width, height in markers.SHEETS.values():
                across, up = width - 2 * markers.MARGIN, height - 2 * markers.MARGIN
                zoom = across / box.width
                if abs(box.height * zoom / up - 1) < _SAME_SHAPE:
                    corner = (box.centre - complex(width, height) / 2 / zoom) * way
                    yield corner, zoom / way, width, height
    for width, height in markers.SHEETS.values():
        if sheet and abs(sheet.width / sheet.height * height / width - 1) < _SAME_SHAPE:
            yield sheet.corners[0], width / sheet.width, width, height


def _moved(outlines: Sequence[Outline], corner: Vec, factor: Vec) -> list[Outline]:
    return [Outline([(p - corner) * factor for p in o.points], o.filled) for o in outlines]


def _page(
    outlines: Sequence[Outline], width: float, height: float, codes: list[bytes], true_size: bool
) -> Page:
    runs: list[Segment] = []
    heads: list[Segment] = []
    for outline in outlines:
        if head := _solid_head(outline):
            heads.append(head)
        runs += [head] if head else straighten(outline.points)
    segments = merge(runs)
    heads += _open_heads(runs, segments)
    picture = partial(_svg, outlines, width, height)
    return Page(width, height, picture, segments, heads, codes, true_size)


def _solid_head(outline: Outline) -> Segment | None:
    """The axis of a small triangle. It carries its shaft on to the tip."""
    corners = list(dict.fromkeys(outline.points[:5]))
    if (
        not outline.filled
        or len(corners) != 3
        or Box.around(outline.points).diagonal > _LARGEST_HEAD
    ):
        return None
    tip = min(range(3), key=lambda i: abs(corners[i - 1] - corners[i - 2]))
    return Segment((corners[tip - 1] + corners[tip - 2]) / 2, corners[tip])


def _open_heads(runs: Sequence[Segment], lines: Sequence[Segment]) -> Iterator[Segment]:
    """Places on a line from which a short stroke runs back on each side."""
    short = np.array([run[:2] for run in runs if 1 < run.length < _LONGEST_BARB], complex).reshape(
        -1, 2
    )
    barbs = np.vstack([short, short[:, ::-1]])
    for line in (line for line in lines[:_MOST_SHAFTS] if line.length > _SHORTEST_SHAFT):
        for start, direction in ((line.start, line.direction), (line.end, -line.direction)):
            tips, tails = ((barbs - start) / direction).T
            angles = np.degrees(np.angle(tips - tails))
            on = (abs(tips.imag) < _ON_SHAFT) & (
                abs(tips.real - line.length / 2) < line.length / 2 + 1
            )
            left, right = (
                tips.real[on & (abs(angles - side) < _BARB_SCATTER)]
                for side in (_BARB_ANGLE, -_BARB_ANGLE)
            )
            for along in left[:20]:
                if (abs(right - along) < _SAME_TIP).any():
                    yield Segment(start + direction * (along - 3), start + direction * along)


def _cells(outlines: Sequence[Outline]) -> list[Box]:
    """The filled rectangles that may be a code's."""
    low = (o.points for o in outlines if o.filled and o.points[0].imag < 3 * markers.MARGIN)
    boxes = (Box.around(points) for points in low if len(points) < 7)
    return [box for box in boxes if 1 < box.height < 2][:1000]


def _darkness(cells: Sequence[Box], places: NDArray[np.complex128]) -> NDArray[np.float64]:
    dark, x, y = np.zeros(places.shape), places.real, places.imag
    left, right = x.min(), x.max()
    for box in (box for box in cells if box.right > left and box.left < right):
        dark[(box.left < x) & (x < box.right) & (box.bottom < y) & (y < box.top)] = 1
    return dark


def _svg(outlines: Sequence[Outline], width: float, height: float) -> tuple[bytes, str]:
    """The drawing again from its numbers alone, so that nothing else of the file is passed on."""
    paths = {True: "", False: ""}
    for filled in paths:
        paths[filled] = "".join(
            "M" + " ".join(f"{p.real:.2f},{height - p.imag:.2f}" for p in outline.points)
            for outline in outlines
            if outline.filled == filled
        )
    document = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.2f} {height:.2f}">'
        '<rect width="100%" height="100%" fill="#fff"/>'
        f'<path d="{paths[True]}" fill="#555"/>'
        f'<path d="{paths[False]}" fill="none" stroke="#555" stroke-width="0.3"/></svg>'
    )
    return document.encode(), "image/svg+xml"
