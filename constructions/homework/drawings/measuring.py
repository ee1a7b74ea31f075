"""Measure the results off the student's points, and say how far the reading may have moved each."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping
from itertools import combinations

from constructions.homework.drawings.outline import POLYGONS, replayed
from constructions.homework.drawings.pencil import NEAR, Pencil
from constructions.homework.drawings.tracing import Trace
from constructions.homework.submission import Placed, Reading
from constructions.homework.terms import terms_of
from constructions.linkages.model import Linkage
from graphic.board import Board
from graphic.geometry import Vec, cross
from graphic.recording import Line, Node, Point

_CLEAN = 0.4  # the sine of the least angle at which two lines fix a point well


def measure(
    board: Board,
    traces: Collection[Trace],
    placed: Mapping[str, Placed],
    points: Mapping[Point, Vec],
    pencil: Pencil,
    blur: float,
) -> tuple[list[Reading], list[str]]:
    """The results that the drawing shows, and the names of those that its diagrams leave out."""
    seen = {point for trace in traces for point in (trace.outline.pole, *trace.seen)}
    diagrams = {trace.outline.diagram for trace in traces}
    values, blurred = replayed(board, points), []
    for trace in traces:
        scale = placed[trace.outline.diagram.name].scale
        for point, at in {trace.outline.pole: trace.origin, **trace.seen}.items():
            for shift in _vagueness(trace, pencil, at):
                moved = {**points, point: points[point] + shift * blur * scale}
                blurred.append(replayed(board, moved))
    readings, unread = [], []
    for name, result in board.results.items():
        if not isinstance(result.measured, Node):
            continue
        index = result.measured.index
        ends = {p for p in _ends(result.measured) if p.diagram and p.diagram.name in POLYGONS}
        if len(ends) > 1 and ends <= seen and values[index] is not None:
            moves = [
                abs(each[index] - values[index]) for each in blurred if each[index] is not None
            ]
            readings.append(Reading(name, values[index], math.hypot(*moves) / math.sqrt(2)))
        elif len(ends) > 1 and all(end.diagram in diagrams for end in ends):
            unread.append(name)
    return readings, unread


def mismeasured_normals(
    trace: Trace, linkage: Linkage, scale: float, points: Mapping[Point, Vec], blur: float
) -> Iterator[Reading]:
    """A normal term of plainly the wrong length may move the polygon's points only a little."""
    for term in terms_of(trace.outline.board, linkage):
        tail, tip = term.quantity.nodes[:2]
        clue = trace.clues.get(tip) if isinstance(tip, Point) else None
        if (
            term.part == "normal"
            and clue
            and clue.mismeasured
            and clue.turns
            and tip.args[0] is tail
        ):
            assert isinstance(tail, Point) and isinstance(tip, Point)
            yield Reading(term.quantity.name, points[tip] - points[tail], 2 * blur * scale)


def _vagueness(trace: Trace, pencil: Pencil, at: Vec) -> tuple[Vec, Vec]:
    """How vague a point is along its lines and across them, against a square crossing."""
    own = (trace.lines | trace.joining).intersection(pencil.through(at, 1.5 * NEAR))
    directions = [pencil.lines[index].direction for index in sorted(own)] or [1 + 0j]
    sine = max((abs(cross(a, b)) for a, b in combinations(directions, 2)), default=_CLEAN / 3)
    return directions[0] * min(max(_CLEAN / (sine + 1e-9), 1), 8), directions[0] * 1j


def _ends(node: Node) -> Iterator[Point]:
    """The points whose places a measurement reads. A line that gives only a direction has none."""
    for arg in node.args:
        if isinstance(arg, Point) and arg.op != "foot":
            yield arg
        elif isinstance(arg, Node) and (not isinstance(arg, Line) or node.op == "foot"):
            yield from _ends(arg)
