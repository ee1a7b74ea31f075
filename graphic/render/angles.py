"""When, among the marks of a step, the protractor is taken up."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

from graphic.geometry import cross, polar
from graphic.sheet import Arc, Protracted, Shape, Sheet, Step, Stroke

_MOST = 2  # uses that one step shows of each sort: a circle's twelve divisions would weary
_NEAR = 0.01  # millimetres
_SHORTEST = 5.0  # of a line that counts as an angle's arm
_LEAST = 1e-3  # radians


def protractions(
    sheet: Sheet, step: Step, marks: Sequence[Sequence[int]]
) -> Mapping[int, list[Protracted]]:
    """The angles to go round before each mark. Those that are only read come after the last.

    A line that is not drawn needs none, nor does a level or an upright one with no angle marked.
    """
    found: dict[int, list[Protracted]] = defaultdict(list)
    done: list[Protracted] = []
    own = [(n, sheet.shapes[index]) for n, mark in enumerate(marks) for index in mark]
    for angle in sorted(step.angles, key=lambda each: each.read):
        if sum(each.read == angle.read for each in done) >= _MOST:
            continue
        if abs(angle.sweep) < _LEAST or any(_alike(angle, each) for each in done):
            continue
        marked = any(_is_arc(shape, angle) for _, shape in own)
        if abs(math.remainder(angle.sweep, math.pi / 2)) < _LEAST and not marked:
            continue
        if angle.read:
            seen = any(_is_arm(s, angle) for s in sheet.shapes if s.step <= step.number)
            before = len(marks) if marked or seen else None
        else:
            before = next((n for n, shape in own if _is_arm(shape, angle)), None)
        if before is not None and sheet.panels[angle.diagram].box.holds(angle.vertex):
            found[before].append(angle)
            done.append(angle)
    return found


def _alike(a: Protracted, b: Protracted) -> bool:
    turn = math.remainder(a.start + a.sweep - b.start - b.sweep, math.pi)
    return abs(a.vertex - b.vertex) < _NEAR and abs(turn) < _LEAST


def _is_arc(shape: Shape, angle: Protracted) -> bool:
    return isinstance(shape, Arc) and not shape.closed and abs(shape.centre - angle.vertex) < _NEAR


def _is_arm(shape: Shape, angle: Protracted) -> bool:
    """Whether the shape starts along the angle's second arm."""
    if not isinstance(shape, Stroke) or shape.diagram != angle.diagram or not shape.width:
        return False
    ends, way = shape.points[:2], polar(1, angle.start + angle.sweep)
    along = all(abs(cross(way, end - angle.vertex)) < _NEAR for end in ends)
    return along and abs(ends[-1] - ends[0]) > _SHORTEST
