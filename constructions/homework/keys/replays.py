"""Hands with which a construction is replayed: one that errs, and one that shakes."""

from __future__ import annotations

import cmath
import math
import random
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from graphic.errors import ProblemError
from graphic.geometry import AtInfinity, Round, Straight, dot
from graphic.recording import Diagram, Hand, Node, Number, true_hand

# Standard deviations of pencil work, which keeps within about ±0.5 mm and ±0.5°.
MILLIMETRES = 0.25
RADIANS = math.radians(0.25)

_MOST_OPERATIONS = 60_000  # that are replayed for one sort of error
_FEWEST_REPLAYS = 24
_SET_BY_ANGLE = ("line_at", "turned", "parallel", "perpendicular", "copy_angle", "bearing", "angle")
# Wrong operations can bring a point at infinity, or a zero, to where the recording had neither.
FAILURES = (ProblemError, ArithmeticError, ValueError, TypeError, AttributeError)

_SAME_TO = 12  # decimals to which a distance is a given length

# Does an operation otherwise. It is given the arguments, and the values so far by `Node.index`.
Change: TypeAlias = Callable[[Node, Sequence[Any], Mapping[int, Any]], Any]


class Slips(NamedTuple):
    """Errors of one sort. Those of length, unlike those of angle, shrink as a drawing grows."""

    diagram: Diagram
    of_length: bool


def altered(changes: Mapping[int, Change], then: Hand | None = None) -> Hand:
    """A hand that does some operations, by `Node.index`, its own way. `then` retouches each."""
    seen: dict[int, Any] = {}

    def hand(node: Node, args: Sequence[Any]) -> Any:
        change = changes.get(node.index)
        value = change(node, args, seen) if change else true_hand(node, args)
        seen[node.index] = value = then(node, (value,)) if then else value
        return value

    return hand


def shaky_replays(
    nodes: Sequence[Node],
    steady: Sequence[Any],
    changes: Mapping[int, Change],
    scales: Mapping[Diagram, float],
) -> Iterator[tuple[Slips, list[Any]]]:
    """Replays that each slip by one standard deviation in one operation, so that squares add up.

    In a long construction one replay carries several slips, of random sign.
    """
    given = {round(abs(node.value), _SAME_TO) for node in nodes if node.op == "given"}
    # Nobody measures a length that the problem states.
    stated = {
        node.index
        for node in nodes
        if node.op == "distance" and node.value and round(node.value, _SAME_TO) in given
    }
    slips: dict[Slips, list[tuple[int, complex]]] = defaultdict(list)
    for node in nodes:
        if node.diagram and node.op in _SET_BY_ANGLE:
            slips[Slips(node.diagram, False)].append((node.index, RADIANS))
        elif node.diagram and node.index not in stated:
            size = MILLIMETRES * scales[node.diagram]
            slips[Slips(node.diagram, True)] += [(node.index, size * way) for way in _ways(node)]
    signs = random.Random(0)
    for sort, listed in slips.items():
        count = min(len(listed), max(_FEWEST_REPLAYS, _MOST_OPERATIONS // len(nodes)))
        for start in range(count):
            chosen = {index: by * signs.choice((1, -1)) for index, by in listed[start::count]}
            hand = _shaky(chosen, steady, changes, stated)
            yield sort, nodes[0].recording.replay(hand, nodes)


def _ways(node: Node) -> tuple[complex, ...]:
    if isinstance(node.value, complex):
        origin = node.op == "point" and node.args == (0, 0)
        return () if origin else (1, 1j)
    return (1,) if isinstance(node, Number) or node.op == "circle" else ()


def _shaky(
    slips: Mapping[int, complex],
    steady: Sequence[Any],
    changes: Mapping[int, Change],
    stated: set[int],
) -> Hand:
    first = min(slips)

    def shake(node: Node, done: Sequence[Any]) -> Any:
        if node.index < first or node.index in stated:
            return steady[node.index]
        value = _continuous(node, done[0], steady[node.index])
        return _slipped(value, slips[node.index]) if node.index in slips else value

    erring = altered(changes, shake)

    def hand(node: Node, args: Sequence[Any]) -> Any:
        if node.index < first and not changes:
            return steady[node.index]
        try:
            return erring(node, args)
        except FAILURES:  # arcs that only just touch now miss: a draughtsman takes the nearest
            return steady[node.index]

    return hand


def _continuous(node: Node, value: Any, steady: Any) -> Any:
    """Undo the jumps that no person would make: a line end for end, 0° for 360°."""
    if isinstance(value, Straight) and dot(value.direction, steady.direction) < 0:
        return Straight(value.origin, -value.direction)
    if node.op in ("bearing", "angle"):
        return steady + math.remainder(value - steady, math.tau)
    return value


def _slipped(value: Any, by: complex) -> Any:
    if isinstance(value, Straight):
        return Straight(value.origin, value.direction * cmath.rect(1, by.real))
    if isinstance(value, Round):
        return Round(value.centre, value.radius + by.real)
    return value if isinstance(value, AtInfinity) else value + by
