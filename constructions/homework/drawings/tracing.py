"""Follow a polygon through the student's lines, point by point, keeping the likeliest readings."""

from __future__ import annotations

import cmath
import math
import statistics
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations, permutations
from typing import Any

from constructions.homework.drawings import candidates
from constructions.homework.drawings.candidates import Candidate, Spoke
from constructions.homework.drawings.found import RUBBED_OUT
from constructions.homework.drawings.pencil import ABOUT, LONG, NEAR, SHORT, Pencil, common_point
from constructions.homework.keys.outline import CROSSINGS, Outline, redo
from constructions.homework.submissions.submission import Placed
from graphic.geometry import Straight, Vec, cross, dot, foot, unit
from graphic.recording import Node, Point

_KEPT = 120  # readings that are carried from one point to the next
_MOST_STARTS = 600
_LOST = -1.0
_REUSED = -0.7  # a line that serves twice
_MOST_TURN = math.radians(3)

_POINT_SCATTER = 0.6  # millimetres that a point may be moved, to where its lines meet
_POLE_SCATTER = 0.1  # and a printed pole on flat paper
_SAME_SCALE = 0.04
_GIVEN_SINE = 0.08  # between the given vector and a line that may be it
_SHORTEST_GIVEN = 1.2 * LONG
_TAIL = 0.8  # weights of a start: for a tail that is an end, or a crossing
_TIP = 0.3  # for a tip that is an end
_STATED_SCALE = 1.6  # against any start at the stated scale
_OTHER_SCALE = 2.9
_WORTH_ONE = 25  # millimetres of a line that weigh 1: for a reading that spans them, or against it
_MOST_SPANNED = 40
_MOST_SPARE = 30


@dataclass(frozen=True)
class Trace:
    """One reading of a polygon. Its scale is the student's, which need not be the stated one."""

    outline: Outline
    origin: Vec
    scale: float
    weight: float = 0.0
    values: Mapping[int, Any] = field(default_factory=dict)
    chosen: Mapping[Point, Candidate] = field(default_factory=dict)
    joining: frozenset[int] = frozenset()

    @property
    def seen(self) -> dict[Point, Vec]:
        return {point: candidate.at for point, candidate in self.chosen.items() if candidate.seen}

    @property
    def places(self) -> list[Vec]:
        return [self.origin, *(candidate.at for candidate in self.chosen.values())]

    @property
    def lines(self) -> set[int]:
        return {index for candidate in self.chosen.values() for index in candidate.lines}

    @property
    def surprises(self) -> int:
        return sum(candidate.surprises for candidate in self.chosen.values())

    @property
    def faults(self) -> int:
        return sum(candidate.odd or candidate.mismeasured for candidate in self.chosen.values())

    @property
    def flawed(self) -> bool:
        """Whether a line that is seen is plainly not as the construction has it."""
        return any(
            candidate.odd and candidate.seen if "image" in point.tags else candidate.glaring
            for point, candidate in self.chosen.items()
        )

    @property
    def askew(self) -> bool:
        """Whether a crossing has a line whose direction no usual mistake gives."""
        crossed = (p for p in self.chosen if p.op == "cross_lines" and "image" not in p.tags)
        return any(self.chosen[point].surprises for point in crossed)

    @property
    def whole(self) -> bool:
        return not self.outline.lacking(self.seen)

    @property
    def given(self) -> tuple[float, float] | None:
        """The longest of the given vectors that is seen: its value, and its length on paper."""
        places = {self.outline.pole: self.origin, **self.seen}
        drawn = (ends for ends in self.outline.given if all(end in places for end in ends))
        sizes = [(abs(q.at - p.at), abs(places[q] - places[p])) for p, q in drawn]
        return max((size for size in sizes if size[1] > LONG), default=None)

    @property
    def turn(self) -> Vec:
        """How the whole drawing is turned on its sheet, if only by a little."""
        turns = [turn for candidate in self.chosen.values() for turn in candidate.turns]
        usual = statistics.median(turns) if len(turns) > 2 else 0.0
        return cmath.rect(1, usual if abs(usual) < _MOST_TURN else 0.0)

    def sharpened(self, pencil: Pencil) -> Trace:
        """With each point put where all of its lines meet, and not only the two that found it."""
        chosen = dict(self.chosen)
        for point, at in self.seen.items():
            own = (self.lines | self.joining).intersection(pencil.through(at, ABOUT))
            if abs(at - self.origin) > NEAR:
                lines = [pencil.lines[index] for index in own]
                chosen[point] = chosen[point]._replace(at=common_point(lines, at, _POINT_SCATTER))
        return replace(self, chosen=chosen)


class Tracer:
    """`values` are the construction's, as they follow from the student's earlier diagrams."""

    def __init__(self, outline: Outline, values: Sequence[Any], pencil: Pencil) -> None:
        self.outline = outline
        self.values = values
        self.pencil = pencil

    def from_pole(self, placed: Placed, flat: bool) -> list[Trace]:
        """The readings that start at a printed pole, the likeliest first."""
        # Paper that is not flat moves the pole, but the student's lines move with it.
        lines = (self.pencil.lines[i] for i in self.pencil.through(placed.origin, 2 * NEAR))
        origin = common_point(
            [line for line in lines if line.length > LONG],
            placed.origin,
            _POLE_SCATTER if flat else _POINT_SCATTER,
        )
        starts = [Trace(self.outline, origin, placed.scale)]
        for start in self._starts(placed.scale):
            if (
                abs(start.origin - origin) < NEAR
                and abs(start.scale / placed.scale - 1) > _SAME_SCALE
            ):
                starts.append(replace(start, origin=origin))
        return self._follow(starts)

    def anywhere(self, scale: float | None) -> list[Trace]:
        """The readings that start from any line with the given vector's direction."""
        starts = sorted(self._starts(scale), key=lambda start: -start.weight)[:_MOST_STARTS]
        traces = self._follow(starts)
        return [
            trace for trace in traces if any(candidate.turns for candidate in trace.chosen.values())
        ]

    def _starts(self, stated: float | None) -> Iterator[Trace]:
        pencil = self.pencil
        for ends in self.outline.given:
            tail, tip = (self.values[end.index] for end in ends)
            if tail is None or tip is None or tail == tip:
                continue
            for index, line in enumerate(pencil.lines):
                if line.length < LONG or abs(cross(line.direction, unit(tip - tail))) > _GIVEN_SINE:
                    continue
                for p, q in permutations(pencil.stops(index), 2):
                    if abs(q.at - p.at) > _SHORTEST_GIVEN:
                        scale = abs(tip - tail) / abs(q.at - p.at)
                        as_stated = stated is not None and abs(scale / stated - 1) < _SAME_SCALE
                        weight = _TAIL * (p.ends + p.crossed) - (
                            _STATED_SCALE if as_stated else _OTHER_SCALE
                        )
                        weight += _TIP * q.ends
                        yield Trace(self.outline, p.at - tail / scale, scale, weight)

    def _follow(self, traces: list[Trace]) -> list[Trace]:
        for node in self.outline.steps:
            if isinstance(node, Point) and node in self.outline.points:
                grown = [new for trace in traces for new in self._extended(trace, node)]
                traces = _distinct(sorted(grown, key=lambda trace: -trace.weight))
            else:
                for index, trace in enumerate(traces):
                    value = redo(node, self._args(trace, node))
                    traces[index] = replace(trace, values={**trace.values, node.index: value})
        return sorted(map(self._closed, traces), key=lambda trace: -trace.weight)

    def _value(self, trace: Trace, arg: Any) -> Any:
        if not isinstance(arg, Node):
            return arg
        return trace.values[arg.index] if arg.index in trace.values else self.values[arg.index]

    def _args(self, trace: Trace, node: Node) -> list[Any]:
        return [self._value(trace, arg) for arg in node.args]

    def _extended(self, trace: Trace, point: Point) -> Iterator[Trace]:
        used = trace.lines
        doubtful = {
            i for candidate in trace.chosen.values() if candidate.odd for i in candidate.lines
        }
        normals = {
            i
            for p, c in trace.chosen.items()
            if _is_normal(p) and not c.mismeasured
            for i in c.lines
        }
        found = list(self._candidates(trace, point))
        for candidate in found:
            extension = point.op == "between" and len(candidate.lines) == 1
            # A tangential term that is ruled along its link carries the normal term's line on.
            taken = used - normals if candidate.square and not candidate.surprises else used
            if not extension and (taken if candidate.odd else doubtful).intersection(
                candidate.lines
            ):
                continue
            if candidate.guessed and (trace.surprises or trace.faults > 1):
                continue
            weight = candidate.weight + _REUSED * len(used.intersection(candidate.lines))
            yield replace(
                trace,
                weight=trace.weight + weight,
                values={**trace.values, point.index: (candidate.at - trace.origin) * trace.scale},
                chosen={**trace.chosen, point: candidate},
            )
        if all(candidate.seen for candidate in found):
            values = {**trace.values, point.index: None}
            lost = 0.0 if point in self.outline.solutions[1:] else _LOST
            yield replace(trace, weight=trace.weight + lost, values=values)

    def _candidates(self, trace: Trace, point: Point) -> Iterator[Candidate]:
        def at(value: Vec) -> Vec:
            return trace.origin + value / trace.scale

        args = self._args(trace, point)
        expected = redo(point, args)
        if any(arg is None for arg in args):
            return
        if "image" in point.tags:
            bases = [self._value(trace, base) for base in point.about]
            if expected is not None and None not in bases:
                anchors = [trace.origin, *map(at, bases)]
                for candidate in candidates.imaged(self.pencil, anchors, at(expected)):
                    # Lines meet at every other point of the polygon too.
                    apart = all(
                        abs(candidate.at - other) > 2 * NEAR for other in trace.seen.values()
                    )
                    if apart or abs(candidate.at - at(expected)) < 2 * NEAR:
                        yield candidate
        elif point.op in CROSSINGS:
            first, second = (
                Spoke(at(locus.origin), locus.direction)
                if isinstance(locus, Straight)
                else Spoke(at(locus.centre), None, locus.radius / trace.scale)
                for locus in args[:2]
            )
            for candidate in candidates.crossed(
                self.pencil, (first, second), expected and at(expected)
            ):
                if point.op == "cross_lines" or _side(first, second, candidate.at) == args[2]:
                    yield candidate
        elif point.op == "lay_off":
            yield from candidates.laid_off(
                self.pencil, at(args[0]), (expected - args[0]) / trace.scale
            )
            if point in self.outline.named and point.args[0] not in self.outline.named:
                # The two parts of a known vector may be drawn in either order, or only their sum.
                whole = candidates.laid_off(self.pencil, trace.origin, expected / trace.scale)
                yield from (c for c in whole if c.turns and abs(c.at - at(expected)) < 2 * NEAR)
        elif expected is not None:
            yield Candidate(at(expected), 0.0, seen=False)

    def _closed(self, trace: Trace) -> Trace:
        """With the lines that join its points, and weighed by how much pencil it accounts for."""
        pencil, lines, known = self.pencil, trace.lines, dict(trace.chosen)
        for point, candidate in known.items():
            if not candidate.seen and point in self.outline.named:
                pairs = combinations(lines.intersection(pencil.through(candidate.at)), 2)
                meets = (pencil.meeting(a).get(b) for a, b in pairs)
                if at := next((p for p in meets if p and abs(p - candidate.at) < ABOUT), None):
                    known[point] = candidate._replace(at=at, seen=True)
        shown = [trace.origin, *(candidate.at for candidate in known.values() if candidate.seen)]
        spans = [(p, q) for p, q in combinations(shown, 2) if abs(p - q) > SHORT]
        joining = {i for p, q in spans for i in pencil.joining(p, q)} - lines
        weight = trace.weight
        for index in lines | joining:
            line = pencil.lines[index]
            on = [dot(at, line.direction) for at in trace.places if index in pencil.through(at)]
            spanned = max(on, default=0) - min(on, default=0)
            worth = (
                min(spanned, _MOST_SPANNED) / _WORTH_ONE
                - min(max(line.length - spanned, 0), _MOST_SPARE) / _WORTH_ONE
            )
            weight += worth * min(1.0, line.strength / pencil.usual / RUBBED_OUT) ** 2
        return replace(trace, weight=weight, chosen=known, joining=frozenset(joining))


def _is_normal(point: Point) -> bool:
    """Whether it is the tip of a normal term."""
    return point.op == "lay_off" and any("normal" in getattr(arg, "tags", ()) for arg in point.args)


def _side(a: Spoke, b: Spoke, at: Vec) -> int:
    """Which of two crossings this is, as `Board.crossing` counts them."""
    line, circle = (a, b) if a.direction else (b, a)
    if line.direction is None:
        return 1 if cross(b.anchor - a.anchor, at - a.anchor) > 0 else -1
    middle = foot(circle.anchor, Straight(line.anchor, line.direction))
    return 1 if ((at - middle) / line.direction).real > 0 else -1


def _distinct(traces: Sequence[Trace]) -> list[Trace]:
    kept: dict[tuple[complex, ...], Trace] = {}
    for trace in traces:
        key = (*(complex(round(p.real), round(p.imag)) for p in trace.places), len(trace.seen))
        kept.setdefault(key, trace)
        if len(kept) == _KEPT:
            break
    return list(kept.values())
