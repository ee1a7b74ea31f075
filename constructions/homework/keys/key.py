"""The answer key of one method: its quantities, done rightly and with each mistake."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from constructions.homework.keys.entries import Entry
from constructions.homework.keys.mistakes import Mistake, candidates, wrong_scales
from constructions.homework.keys.replays import FAILURES, MILLIMETRES, Slips, shaky_replays
from constructions.homework.keys.tolerance import NO_SIZE, TINY, Miss, Scatter, deviation, miss
from constructions.homework.keys.variants import leaves
from constructions.linkages.methods.terms import terms_of
from constructions.problems.names import Names
from constructions.problems.quantities import Quantity, as_number, of_result
from constructions.solving.solution import Disagreement, Worked
from graphic.geometry import AtInfinity, Box
from graphic.recording import Diagram, Node, Point
from graphic.recording.results import Result, Value
from graphic.sheet.scales import round_up, unit_scale

Scales = Mapping[Diagram, float]
PRINTED = 0.0  # in place of the scale of a diagram that no pencil drew

_USUAL_SPAN = 150.0  # the diagonal, at most, of a diagram whose scale is not stated
# A stated scale counts only between these diagonals, or a tiny drawing would excuse any answer.
_SMALLEST_SPAN, _LARGEST_SPAN = 30.0, 600.0
_AT_ANY_SCALE = 0.03  # of a value: the least tolerance while its scale is only a guess
_AS_DRAWN = ("length", "angle", "number")  # whose errors do not go with their size
_BY_STATIONS = 1e-4  # a looser cross-check means that a result comes from a few poses
_MOST_KEPT = 400  # in each cache, so that memory stays flat

_WIDEST_PROFILE = 0.05  # of a value: the widest tolerance for cams and gears
_WIDEST = 0.15  # and for all else but a linkage's one pose


class Key:
    def __init__(self, worked: Worked) -> None:
        if worked.disagreements:
            raise Disagreement(worked.disagreements)
        self.worked, self.board, problem = worked, worked.board, worked.problem
        self.factor = problem.file.homework.tolerance
        linkage = getattr(problem.model, "equivalent", None)
        self.results = {
            name: of_result(
                result, worked.analytic.get(name), _widest(problem.kind_name, result, linkage)
            )
            for name, result in self.board.results.items()
        }
        self.terms = list(
            terms_of(self.board, linkage, problem.model.pose)  # whichever method has polygons
            if linkage
            else problem.method(worked.method).terms(problem.model, self.board)
        )
        self._links = {name: link.points for name, link in linkage.links.items()} if linkage else {}
        quantities = [*self.results.values(), *(term.quantity for term in self.terms)]
        self.nodes = self.board.recording.needed_for(n for q in quantities for n in q.nodes)
        self.extents = self._extents()
        self.scales = {diagram: self._usual_scale(diagram) for diagram in self.board.diagrams}
        self.right = Outcome(self, Mistake(), [node.value for node in self.board.recording.nodes])
        self._outcomes: dict[object, Outcome | None] = {}
        self._behind: dict[tuple[Node, ...], frozenset[int]] = {}

    @cached_property
    def names(self) -> Names:
        problem = self.worked.problem
        return Names(self.results, self.terms, self._links, problem.notation, problem.kind_name)

    @cached_property
    def mistakes(self) -> list[Mistake]:
        typed = " ".join(
            str(v) for k, v in leaves(self.worked.problem.source.table) if "speed" in k
        )
        return candidates(
            self.board, any(u in typed.lower() for u in ("rpm", "r.p.m", "min", "мин"))
        )

    def behind(self, quantity: Quantity) -> frozenset[int]:
        """The operations on which a quantity depends."""
        if quantity.nodes not in self._behind:
            needed = self.board.recording.needed_for(quantity.nodes)
            self._behind[quantity.nodes] = frozenset(node.index for node in needed)
        return self._behind[quantity.nodes]

    def suspects(self, after: Outcome, entry: Entry) -> Iterator[Outcome]:
        """`after` with each further mistake that could have changed an entry."""
        quantity, expected = entry.quantity, after.value(entry.quantity)
        tried: list[tuple[object, Mistake]] = [(each, each) for each in self.mistakes]
        if isinstance(entry.value, float | complex) and isinstance(expected, float | complex):
            tried += wrong_scales(self.board, abs(entry.value) / (abs(expected) or TINY))
        if len(self._outcomes) > _MOST_KEPT:
            self._outcomes.clear()
        behind = self.behind(quantity)
        for label, mistake in tried:
            reach = {node.index for node in (quantity.source,) if node} if mistake.local else behind
            matters = mistake.misread(quantity) != 1 or not reach.isdisjoint(mistake.changes)
            if not matters or mistake.name in after.mistake.names:
                continue
            if (after, label) not in self._outcomes:
                both = after.mistake + mistake
                values = both.replay(self.board.recording, self.nodes)
                self._outcomes[after, label] = Outcome(self, both, values) if values else None
            if outcome := self._outcomes[after, label]:
                yield outcome

    def _extents(self) -> dict[Diagram, float]:
        places: dict[Diagram, list[complex]] = defaultdict(list)
        for drawn in self.board.marks:
            places[drawn.diagram] += drawn.mark.extent()
        return {d: Box.around(places[d]).diagonal or d.size for d in self.board.diagrams}

    def _usual_scale(self, diagram: Diagram) -> float:
        diagram = diagram.same_scale_as or diagram
        if diagram.scale or diagram.dimension is None:
            return diagram.scale or 1.0
        unit = unit_scale(diagram.dimension, self.worked.problem.notation)
        extent = self.extents[diagram]
        return unit * round_up(extent / _USUAL_SPAN / unit) if extent > NO_SIZE else unit


def _widest(kind: str, result: Result, linkage: object) -> float:
    """Outside a linkage's one pose, students enlarge details, pick stations, or calculate."""
    if kind.startswith(("gear", "involute")) or kind.endswith("cam"):
        return _WIDEST_PROFILE
    return math.inf if linkage and result.tolerance < _BY_STATIONS else _WIDEST


class Outcome:
    """The construction done in one way, and how a shaky hand scatters it."""

    def __init__(self, key: Key, mistake: Mistake, values: list[Any]) -> None:
        self.key, self.mistake, self.values = key, mistake, values
        self._sorted: dict[str, dict[Slips, Scatter]] = {}
        self._scatters: dict[object, Scatter] = {}

    def value(self, quantity: Quantity) -> Value:
        value = quantity.value(self.values)
        number = as_number(value)
        return value if number is None else number * self.mistake.misread(quantity)

    def as_seen(self, entry: Entry) -> Entry:
        """Without its sense, if the mistake leaves senses no meaning."""
        if self.mistake.keeps_senses or not isinstance(entry.value, float):
            return entry
        return replace(entry, value=abs(entry.value), directed=False)

    def miss(self, entry: Entry, stated: Scales) -> Miss:
        # A strict lecturer gets fewer passes, but no fewer mistakes named.
        factor = max(self.key.factor, 1.0) if self.mistake.names else self.key.factor
        quantity = entry.quantity
        unscaled = quantity.diagram and quantity.diagram not in stated
        least = _AT_ANY_SCALE if unscaled and quantity.dimension not in _AS_DRAWN else 0.0
        return miss(entry, self.value(quantity), self.scatter(quantity, stated), factor, least)

    def scatter(self, quantity: Quantity, stated: Scales) -> Scatter:
        """At the student's scales, where they are `stated`."""
        if self is not self.key.right and self.mistake.keeps_shape:
            true, own = (abs(as_number(v) or 0.0) for v in (quantity.true, self.value(quantity)))
            return Scatter().plus(
                self.key.right.scatter(quantity, stated), own / true if true else 1
            )
        known = (quantity.name, *stated.items())
        if known not in self._scatters:
            if len(self._scatters) > _MOST_KEPT:
                self._scatters.clear()
            scatter, times = Scatter(), self.mistake.misread(quantity)
            for (diagram, of_length), part in self._parts(quantity).items():
                if stated.get(diagram) != PRINTED or quantity.diagram is diagram:
                    coarser = self._coarser(diagram, stated) if of_length else 1.0
                    scatter = scatter.plus(part, times * coarser)
            self._scatters[known] = scatter
        return self._scatters[known]

    @cached_property
    def growth(self) -> dict[Diagram, float]:
        """How many times larger each diagram comes out than it should."""
        reach: dict[Diagram | None, list[float]] = defaultdict(lambda: [0.0, 0.0])
        for node in self.key.nodes:
            if isinstance(node, Point) and node.op != "meet" and node.finite:
                now, should = reach[node.diagram]
                reach[node.diagram] = [
                    max(now, abs(self.values[node.index])),
                    max(should, abs(node.at)),
                ]
        return {d: reach[d][0] / reach[d][1] if all(reach[d]) else 1.0 for d in self.key.scales}

    @cached_property
    def _scales(self) -> Scales:
        return {d: scale * self.growth[d] for d, scale in self.key.scales.items()}

    @cached_property
    def _replays(self) -> list[tuple[Slips, list[Any]]]:
        return list(shaky_replays(self.key.nodes, self.values, self.mistake.changes, self._scales))

    def _coarser(self, diagram: Diagram, stated: Scales) -> float:
        if not stated.get(diagram):
            return 1.0
        usual, extent = self._scales[diagram], self.key.extents[diagram] * self.growth[diagram]
        finest, coarsest = min(usual, extent / _LARGEST_SPAN), max(usual, extent / _SMALLEST_SPAN)
        return min(max(stated[diagram], finest), coarsest) / usual

    def _parts(self, quantity: Quantity) -> dict[Slips, Scatter]:
        if quantity.name in self._sorted:
            return self._sorted[quantity.name]
        parts: dict[Slips, Scatter] = defaultdict(Scatter)
        steady = quantity.value(self.values)
        for sort, values in self._replays if quantity.nodes else ():
            try:
                shaken = quantity.value(values)
            except FAILURES:
                continue
            if isinstance(steady, AtInfinity) or not isinstance(shaken, AtInfinity):
                error = deviation(quantity, shaken, steady)
                parts[sort] = parts[sort].plus(Scatter(abs(error) ** 2, error**2))
        if quantity.is_term and quantity.diagram:  # no recorded operation measures it
            reading = MILLIMETRES * self._scales[quantity.diagram]
            sort = Slips(quantity.diagram, True)
            parts[sort] = parts[sort].plus(Scatter(2 * reading**2))
        self._sorted[quantity.name] = parts
        return parts
