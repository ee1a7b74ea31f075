"""How far honest pencil work strays, and how far an answer is from a value in those terms."""

from __future__ import annotations

import cmath
import math
from typing import NamedTuple

from constructions.homework.keys.entries import Entry
from constructions.homework.keys.replays import RADIANS
from constructions.problems.quantities import Quantity
from graphic.geometry import AtInfinity, Vec, cross, dot, unit
from graphic.recording.results import Value

REACH = 3.5  # standard deviations that pass: a whole answer has many values, and all must
_ARITHMETIC = 0.005  # of a value, for working to three figures
_FAR = 2.0  # diagram sizes from the origin, beyond which a point is judged by its line and nearness

TINY = 1e-300  # in place of a zero that is divided by
NO_SIZE = 1e-12  # in SI: anything smaller is rounding
ROUNDING = 1e-9  # of a size
_INFINITELY = 1e9  # sizes by which a point at infinity misses a near one


class Scatter(NamedTuple):
    """A variance in the plane: the sums of |d|² and of d² over independent errors d."""

    total: float = 0.0
    skew: complex = 0j

    def plus(self, other: Scatter, times: float = 1.0) -> Scatter:
        return Scatter(self.total + other.total * times**2, self.skew + other.skew * times**2)

    def along(self, way: Vec) -> float:
        """The standard deviation in a direction."""
        return math.sqrt(max(0.0, self.total + dot(self.skew, way * way)) / 2)


class Miss(NamedTuple):
    """Errors as shares of what is allowed: 1 is the most that passes."""

    size: float
    direction: float = 0.0
    allowed: float = 0.0  # on the size, in SI
    allowed_angle: float = 0.0

    @property
    def squared(self) -> float:
        return self.size**2 + self.direction**2

    @property
    def passes(self) -> bool:
        return self.size <= 1 and self.direction <= 1


def deviation(quantity: Quantity, value: Value, expected: Value) -> complex:
    if isinstance(value, bool | str) or isinstance(expected, bool | str):
        return 0j
    if _is_far(quantity, expected):
        return _far_chart(quantity, value, expected) - _far_chart(quantity, expected, expected)
    if isinstance(value, AtInfinity) or isinstance(expected, AtInfinity):
        return complex(_INFINITELY * quantity.result.size)
    if quantity.dimension == "angle" and not isinstance(expected, complex):
        return math.remainder(value.real - expected, math.tau)
    return value - expected


def miss(
    entry: Entry, expected: Value, scatter: Scatter, factor: float, least: float = 0.0
) -> Miss:
    """`factor` is the lecturer's, and leaves rounding alone. `least` is a share of the value."""
    quantity, value = entry.quantity, entry.value
    if isinstance(value, bool | str) or isinstance(expected, bool | str):
        return Miss(0.0 if value == expected else math.inf)
    if quantity.is_place:
        return _place_miss(entry, expected, scatter, factor)
    assert not isinstance(value, AtInfinity) and not isinstance(expected, AtInfinity)
    counted = not scatter.total and quantity.dimension == "number" and expected.real % 1 == 0
    share = 0.0 if counted else _ARITHMETIC * (1 if scatter.total else 2)
    slack = share * abs(expected) + quantity.slack + ROUNDING * quantity.result.size + TINY
    way = unit(expected) if isinstance(expected, complex) else 1
    by_hand = min(REACH * scatter.along(way), quantity.widest) + slack
    allowed = factor * max(by_hand, least * abs(expected)) + entry.rounding
    if not isinstance(expected, complex):
        error = deviation(quantity, value, expected) if entry.directed else value - abs(expected)
        return Miss(abs(error) / allowed, allowed=allowed)
    sideways = factor * REACH * scatter.along(way * 1j)
    if abs(value) > abs(expected):  # a slip to the side lengthens a short vector
        allowed = max(allowed, math.hypot(abs(expected), sideways) - abs(expected))
    size = abs(abs(value) - abs(expected)) / allowed
    if not entry.directed or not value:
        return Miss(size, allowed=allowed)
    return Miss(
        size,
        _direction_miss(entry, expected, scatter, factor, slack),
        allowed,
        _leeway(entry, expected, way, scatter, factor, slack) / (abs(expected) or TINY),
    )


def _direction_miss(
    entry: Entry, expected: complex, scatter: Scatter, factor: float, slack: float
) -> float:
    """How far the right tip is from the ray that the student drew."""
    assert isinstance(entry.value, complex)
    ray = unit(entry.value)
    aside = abs(cross(ray, expected)) / _leeway(entry, expected, ray, scatter, factor, slack)
    behind = -dot(ray, expected) / (factor * (REACH * scatter.along(ray) + slack))
    return max(aside, behind)


def _leeway(
    entry: Entry, expected: complex, ray: Vec, scatter: Scatter, factor: float, slack: float
) -> float:
    hand = math.hypot(scatter.along(ray * 1j), RADIANS * abs(expected))
    return factor * (REACH * hand + slack) + entry.angle_rounding * abs(expected)


def _place_miss(entry: Entry, expected: Value, scatter: Scatter, factor: float) -> Miss:
    quantity = entry.quantity
    error, size = deviation(quantity, entry.value, expected), quantity.result.size
    slack, rounding = _ARITHMETIC * size + quantity.slack, entry.rounding
    if far := _is_far(quantity, expected):
        reach = abs(entry.value) if isinstance(entry.value, complex) else math.inf
        slack, rounding = 2 * _ARITHMETIC, rounding / max(reach, size) + entry.angle_rounding
        error = error if entry.directed else complex(error.real)
    elif not quantity.nodes:
        slack *= 3
    axis = cmath.sqrt(unit(scatter.skew)) if entry.directed else 1
    limits = {a: factor * (REACH * scatter.along(a) + slack) + rounding for a in (axis, axis * 1j)}
    worst = max(abs(dot(error, a)) / (limit or TINY) for a, limit in limits.items())
    return Miss(worst, allowed=0.0 if far else max(limits.values()))


def _is_far(quantity: Quantity, expected: Value) -> bool:
    if isinstance(expected, complex) and quantity.is_place and quantity.source:
        return quantity.source.op == "meet" and abs(expected) > _FAR * quantity.result.size
    return isinstance(expected, AtInfinity)


def _far_chart(quantity: Quantity, value: Value, expected: Value) -> complex:
    """Nearness and slope from the origin, in which infinity is a place like any other."""
    assert isinstance(value, complex | AtInfinity) and isinstance(expected, complex | AtInfinity)
    way = unit(expected.direction if isinstance(expected, AtInfinity) else expected)
    if isinstance(value, AtInfinity):
        at, size = (value.direction or way) / way, 0.0
    else:
        at, size = value / way, quantity.result.size
    return complex(size, at.imag) / (at.real or NO_SIZE)
