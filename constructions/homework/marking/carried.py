"""Errors carried forward: go on with the construction from the student's own wrong values."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from constructions.homework.keys.entries import Entry
from constructions.homework.keys.key import Outcome, Scales
from constructions.homework.keys.mistakes import Mistake, by_similarity
from constructions.homework.keys.replays import Change
from constructions.homework.keys.tolerance import Scatter, miss
from constructions.problems.quantities import Quantity
from graphic.geometry import Vec, dot, unit
from graphic.recording import Node, Number, Point
from graphic.recording.results import Value

_LEAST_GROWTH = 0.5  # of the scatter, with the size of a value that is carried forward
_MOST_GROWTH = 3.0


class OwnWork:
    """The construction as one student did it, as far as their entries show.

    A wrong rate may come from the division or from the point behind it. With `deep`, it is the
    point's fault, and images are drawn by similarity.
    """

    def __init__(self, start: Outcome, stated: Scales, deep: bool) -> None:
        self.start, self.stated, self.deep = start, stated, deep
        self.key = start.key
        self.values = start.values
        self.pinned: set[int] = set()
        self._changes: dict[int, Change] = {
            n.index: _by_ruler for n in self.key.nodes if _is_ruled(n)
        }
        self._changes |= by_similarity(self.key.board.recording) if deep else {}
        self._changes |= start.mistake.changes

    def value(self, quantity: Quantity) -> Value:
        return Outcome(self.key, self.start.mistake, self.values).value(quantity)

    def follows(self, entry: Entry) -> bool:
        """Whether an entry is right, given the values that have been taken."""
        quantity = entry.quantity
        if self.pinned.isdisjoint(self.key.behind(quantity)):
            return False
        own, should = self.value(quantity), self.start.value(quantity)
        times = 1.0
        if isinstance(own, float | complex) and isinstance(should, float | complex) and should:
            times = min(max(abs(own) / abs(should), _LEAST_GROWTH), _MOST_GROWTH)
        scatter = Scatter().plus(self.start.scatter(quantity, self.stated), times)
        return miss(entry, own, scatter, self.key.factor).passes

    def take(self, entry: Entry) -> None:
        """Go on from an entry's value."""
        quantity, value = entry.quantity, entry.value
        if not quantity.nodes or isinstance(value, bool | str):
            return
        now = quantity.value(self.values)
        if isinstance(value, float | complex) and isinstance(now, float | complex):
            value = value / self.start.mistake.misread(quantity)
            if not entry.directed:
                value = abs(value) * (
                    unit(now) if isinstance(now, complex) else math.copysign(1, now)
                )
        if quantity.ends and isinstance(value, complex):
            tail, tip = quantity.ends
            if tip.index > tail.index:
                self._pin(tip, self.values[tail.index] + value)
            else:
                self._pin(tail, self.values[tip.index] - value)
        elif not quantity.is_term and (entry.directed or not quantity.is_place):
            if self.deep and isinstance(value, float):
                self._move_point(quantity, value)
            self._pin(quantity.nodes[0], value)

    def _move_point(self, quantity: Quantity, value: float) -> None:
        """Slide the far end of the length from which a number comes, until it gives `value`."""
        source = quantity.source
        if not source or source.op not in ("along", "distance"):
            return
        p, q = source.args[:2]
        start, end = self.values[p.index], self.values[q.index]
        length, now = self.values[source.index], self.values[quantity.nodes[0].index]
        if now and not {p.index, q.index} <= self.pinned:
            along = source.op == "along"
            way = self.values[source.args[2].index].direction if along else unit(end - start)
            shift = way * length * (value / now - 1)
            self._pin(*((q, end + shift) if q.index > p.index else (p, start - shift)))

    def _pin(self, node: Node, value: Any) -> None:
        if node.index in self.pinned:  # two values that disagree about one point are two errors
            return
        changes = self._changes | {node.index: _always(value)}
        values = Mistake(changes=changes).replay(node.recording, self.key.nodes)
        if values:
            self._changes, self.values = changes, values
            self.pinned.add(node.index)


def fresh_errors(wrong: Iterable[Entry], start: Outcome, stated: Scales) -> list[Entry]:
    """Of the wrong entries, in order, those that do not follow from earlier ones."""
    histories = [OwnWork(start, stated, deep) for deep in (False, True)]
    fresh = []
    for entry in wrong:
        follows = [history.follows(entry) for history in histories]
        if not any(follows):
            fresh.append(entry)
        for history, followed in zip(histories, follows, strict=True):
            if not followed:
                history.take(entry)
    return fresh


def derived(quantity: Quantity, entries: Iterable[Entry], right: Outcome) -> Entry | None:
    """A quantity as it follows from a student's points, if they gave all that it is read from."""
    work = OwnWork(right, {}, deep=False)
    for entry in entries:
        if entry.quantity.ends and entry.directed:
            work.take(entry)
    source = quantity.source
    read = quantity.ends or (source.args if source and isinstance(source, Number) else ())
    points = [node for node in read if isinstance(node, Point)]
    if points and all(p.index in work.pinned or p.op == "point" for p in points):
        return Entry(quantity, work.value(quantity))
    return None


def _always(value: Any) -> Change:
    return lambda *_: value


def _is_ruled(node: Node) -> bool:
    return node.op == "along" and any(stop is node.args[1] for stop in node.args[2].stops)


def _by_ruler(node: Node, args: Sequence[Any], _: Mapping[int, Any]) -> float:
    """A student measures up to their point, even if it is off the line that it should be on."""
    start: Vec = args[0]
    end, (origin, direction) = args[1:]
    side = math.copysign(abs(end - origin), dot(end - origin, direction))
    return dot(origin - start, direction) + side
