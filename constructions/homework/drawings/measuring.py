"""Measure the results off the student's points, and say how far the reading may have moved each."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

from constructions.homework.drawings.pencil import ABOUT, Pencil
from constructions.homework.drawings.tracing import Trace
from constructions.homework.keys.outline import replayed
from constructions.homework.submissions.submission import POLYGONS, Placed, Reading
from constructions.linkages.methods.terms import terms_of
from constructions.linkages.model import Linkage
from graphic.geometry import Vec, cross
from graphic.recording import Line, Node, Point

_CLEAN = 0.4  # the sine of the least angle at which two lines fix a point well

_VAGUEST = 14  # times as vague as a square crossing


class Measurer:
    """`points` are the student's, in the units of their diagrams."""

    def __init__(
        self,
        traces: Sequence[Trace],
        placed: Mapping[str, Placed],
        points: Mapping[Point, Vec],
        pencil: Pencil,
        blur: float,
    ) -> None:
        self.board = traces[-1].outline.board
        self.chosen = {
            point: candidate for trace in traces for point, candidate in trace.chosen.items()
        }
        self.seen = {point for trace in traces for point in (trace.outline.pole, *trace.seen)}
        turned = set(self._ruled_square(points))
        self.values = replayed(self.board, points, turned)
        self.blurred: list[list[Any]] = []
        for trace in traces:
            scale = placed[trace.outline.diagram.name].scale
            for point, at in {trace.outline.pole: trace.origin, **trace.seen}.items():
                for shift in _vagueness(trace, pencil, at):
                    moved = {**points, point: points[point] + shift * blur * scale}
                    self.blurred.append(replayed(self.board, moved, turned))

    def _ruled_square(self, points: Mapping[Point, Vec]) -> Iterator[Node]:
        """Lines ruled at right angles to their due direction. A student measures along them."""
        values = replayed(self.board, points)
        for point, candidate in self.chosen.items():
            for line in point.args if candidate.square and point.op == "cross_lines" else ():
                if due := values[line.index]:
                    side = (points[point] - due.origin) / due.direction
                    if abs(side.imag) > abs(side.real):
                        yield line

    def results(self) -> Iterator[Reading]:
        for name, result in self.board.results.items():
            if isinstance(node := result.measured, Node):
                yield from self._read(name, [node], _ends(node), lambda value: value)

    def terms(self, linkage: Linkage, asked: Collection[str]) -> Iterator[Reading]:
        """The sides that are asked for, and any normal term of plainly the wrong length.

        Such a term may move the polygon's points too little to be noticed by them.
        """
        for term in terms_of(self.board, linkage):
            name, nodes = term.quantity.name, term.quantity.nodes
            ends = [node for node in nodes if isinstance(node, Point)]
            candidate = self.chosen.get(ends[1])
            wrong = (
                candidate
                and candidate.mismeasured
                and candidate.turns
                and ends[1].args[0] is ends[0]
            )
            if name in asked or (term.part == "normal" and wrong):
                yield from self._read(name, nodes, ends, term.quantity.read)

    def _read(
        self, name: str, nodes: Sequence[Node], ends: Iterable[Point], read: Callable[..., Any]
    ) -> Iterator[Reading]:
        """Nothing, unless all the points that it is measured between are seen."""
        drawn = {end for end in ends if end.diagram and end.diagram.name in POLYGONS}
        tries = [[each[node.index] for node in nodes] for each in (self.values, *self.blurred)]
        if len(drawn) > 1 and drawn <= self.seen and None not in tries[0]:
            value, *others = (read(*values) for values in tries if None not in values)
            moves = (abs(other - value) for other in others)
            yield Reading(name, value, math.hypot(*moves) / math.sqrt(2))


def _vagueness(trace: Trace, pencil: Pencil, at: Vec) -> tuple[Vec, Vec]:
    """How vague a point is along its lines and across them, against a square crossing."""
    own = (trace.lines | trace.joining).intersection(pencil.through(at, ABOUT))
    directions = [pencil.lines[index].direction for index in sorted(own)] or [1 + 0j]
    sine = max((abs(cross(a, b)) for a, b in combinations(directions, 2)), default=_CLEAN / 3)
    # Lines that cross at a slight angle also run together, which bends both.
    return directions[0] * min(max(_CLEAN / (sine + 1e-9), 1) ** 1.5, _VAGUEST), directions[0] * 1j


def _ends(node: Node) -> Iterator[Point]:
    """The points whose places a measurement reads. A line that gives only a direction has none."""
    for arg in node.args:
        if isinstance(arg, Point) and arg.op != "foot":
            yield arg
        elif isinstance(arg, Node) and (not isinstance(arg, Line) or node.op == "foot"):
            yield from _ends(arg)
