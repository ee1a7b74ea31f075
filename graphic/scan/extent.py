"""How far a vector drawing reaches, apart from its endless lines and its strays."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations

import numpy as np

from graphic.geometry import Box, Vec
from graphic.scan.outlines import Outline
from graphic.scan.strokes import Segment, crossing

_MOST_CROSSED = 60  # endless lines whose crossings are looked for
_REACH = 3  # diagonals of the rest of the drawing, within which such a crossing belongs to it
_OVERRUN = 0.05  # of the diagonal, by which an endless line passes the last crossing
_TOGETHER = 0.1  # of a line's length, between its end and another's
_ASTRAY = 4  # diagonals of the drawing, beyond which a lone line is no part of it
_MOST_STRAYS = 20


def cut_to_sheet(outlines: Sequence[Outline], sheet: Box) -> list[Outline]:
    """Cut back the lines that run right across the page. Other work beside the page is kept."""

    ends = np.array([(o.points[0], o.points[-1]) for o in outlines], complex)

    def endless(outline: Outline) -> bool:
        line = Segment(outline.points[0], outline.points[-1])
        if outline.filled or line.length < sheet.diagonal:
            return False
        # Lines that leave the page to end together mark a point there, such as a far centre.
        beside = [end for end in line[:2] if not sheet.holds(end)]
        if len(beside) == 1 and (abs(ends - beside[0]) < _TOGETHER * line.length).sum() > 1:
            return False
        straight = all(line.distance(point) < line.length / 1000 for point in outline.points)
        return straight and bool(part_inside(line.start, line.end, sheet))

    rest = [outline for outline in outlines if not endless(outline)]
    box = Box.around([*sheet.corners, *_points(rest)])
    cut = (part_inside(o.points[0], o.points[-1], box) for o in outlines if endless(o))
    return rest + [Outline(points) for points in cut]


def cut_to_drawing(outlines: Sequence[Outline]) -> Sequence[Outline]:
    """Cut back the lines that run far past both sides of a drawing that has no page."""
    ordered = sorted(outlines, key=lambda outline: Box.around(outline.points).diagonal)
    first = max(len(ordered) - _MOST_CROSSED, 1)
    box = Box.around(_points(ordered[:first]))
    for count in range(first, len(ordered)):
        near, long = box.grown(_REACH * box.diagonal), ordered[count:]
        if all(len(o.points) == 2 and not any(map(near.holds, o.points)) for o in long):
            cut = [
                part_inside(o.points[0], o.points[1], box.grown(box.diagonal / 10)) for o in long
            ]
            if all(cut):
                return with_endless(ordered[:count], [Segment(a, b) for a, b in cut], [])
        box = Box.around([*box.corners, *long[0].points])
    return outlines


def with_endless(
    outlines: Sequence[Outline], lines: Sequence[Segment], rays: Sequence[Segment]
) -> list[Outline]:
    """Add lines and rays, each given by a first step, as far as the drawing and their crossings."""
    endless = [*lines, *rays]
    box = Box.around([*_points(outlines), *(line.start for line in endless)])
    near = box.grown(_REACH * box.diagonal)
    crossings = (crossing(a, b) for a, b in combinations(endless[:_MOST_CROSSED], 2))
    box = Box.around([*box.corners, *(p for p in crossings if p is not None and near.holds(p))])
    box = box.grown(_OVERRUN * box.diagonal)
    cut = (
        part_inside(line.start - back * far, line.start + far, box)
        for back, group in ((1, lines), (0, rays))
        for line in group
        for far in [line.direction * box.diagonal]
    )
    return [*outlines, *(Outline(points) for points in cut if points)]


def without_strays(outlines: Sequence[Outline]) -> Sequence[Outline]:
    """Leave out a few lines far from all the rest, if they cannot be a polygon."""
    if len(outlines) < 4:
        return outlines
    xs = sorted(outline.points[0].real for outline in outlines)
    ys = sorted(outline.points[0].imag for outline in outlines)
    middle = complex(xs[len(xs) // 2], ys[len(ys) // 2])
    ordered = sorted(outlines, key=lambda o: min(abs(point - middle) for point in o.points))
    first = max(len(ordered) - _MOST_STRAYS, len(ordered) // 2 + 1)
    box = Box.around(_points(ordered[:first]))
    for count in range(first, len(ordered)):
        near, far = box.grown(_ASTRAY * box.diagonal), ordered[count:]
        lone = all(
            len(o.points) == 2 and not part_inside(o.points[0], o.points[1], near) for o in far
        )
        if lone and all(sum(_meet(a, b) for b in far) < 3 for a in far):
            return ordered[:count]
        box = Box.around([*box.corners, *ordered[count].points])
    return outlines


def _meet(a: Outline, b: Outline) -> bool:
    box = Box.around(a.points)
    return bool(part_inside(b.points[0], b.points[-1], box.grown(box.diagonal / 10)))


def _points(outlines: Iterable[Outline]) -> list[Vec]:
    return [point for outline in outlines for point in outline.points]


def part_inside(start: Vec, end: Vec, box: Box) -> list[Vec]:
    """The ends of the part of a line that is in a box, if any is."""
    first, last, step = 0.0, 1.0, end - start
    for at, by, low, high in (
        (start.real, step.real, box.left, box.right),
        (start.imag, step.imag, box.bottom, box.top),
    ):
        if by:
            enters, leaves = sorted(((low - at) / by, (high - at) / by))
            first, last = max(first, enters), min(last, leaves)
        elif not low <= at <= high:
            return []
    return [start + first * step, start + last * step] if first < last else []
