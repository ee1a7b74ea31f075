"""What each recorded operation does in sympy.geometry. It is also the float kernel's oracle."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

import sympy
from sympy.geometry import Circle, Line, Point

from graphic.errors import NoCrossing


class NoClosedForm(Exception):
    """A number that is no simple fraction, root or multiple of π."""


class Directed(NamedTuple):
    origin: Any
    direction: Any  # of unit length

    @property
    def line(self) -> Any:
        return Line(self.origin, _sum(self.origin, self.direction))


def recognise(value: float) -> Any:
    """The exact number that a float stands for: 0.1016, 20π, √5/2."""
    if abs(value) < 1e-15:
        return sympy.Integer(0)
    guesses: list[tuple[float, Callable[[Any], Any]]] = [
        (value, lambda r: r),
        (value / math.pi, lambda r: r * sympy.pi),
        (value * value, lambda r: sympy.sqrt(r) * (1 if value > 0 else -1)),
    ]
    for number, rebuild in guesses:
        for fraction in (Fraction(f"{number:.9g}"), Fraction(number).limit_denominator(7200)):
            if math.isclose(fraction, number, rel_tol=2e-14):
                return rebuild(sympy.Rational(fraction))
    raise NoClosedForm


def tidy(value: Any) -> Any:
    """Keep expressions small as they pass from one operation to the next."""
    if isinstance(value, Directed):
        return Directed(tidy(value.origin), tidy(value.direction))
    if isinstance(value, Point):
        return _point(tidy(value.x), tidy(value.y))
    if not isinstance(value, sympy.Expr) or value.is_Rational:
        return value
    return sympy.expand(sympy.radsimp(sympy.sqrtdenest(sympy.expand(value))))


def _point(x: Any, y: Any) -> Any:
    return Point(x, y, evaluate=False)


def _sum(p: Any, q: Any, factor: Any = 1) -> Any:
    return _point(p.x + q.x * factor, p.y + q.y * factor)


def _times(a: Any, b: Any) -> Any:
    """As complex numbers: `a` turned by the direction `b`."""
    return _point(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x)


def _back(a: Any) -> Any:
    return _point(a.x, -a.y)


def _polar(angle: Any) -> Any:
    return _point(sympy.cos(angle), sympy.sin(angle))


def _distance(p: Any, q: Any) -> Any:
    return tidy(sympy.sqrt(tidy((q.x - p.x) ** 2 + (q.y - p.y) ** 2)))


def _join(p: Any, q: Any) -> Directed:
    return Directed(p, _sum(_point(0, 0), _sum(q, p, -1), 1 / _distance(p, q)))


def _pick(crossings: Any, along: Any, side: int) -> Any:
    """The crossing that lies furthest in a direction, or with `side` −1 against it."""
    if not isinstance(crossings, list) or not crossings or not isinstance(crossings[0], Point):
        raise NoCrossing("There is no crossing.")
    return max(crossings, key=lambda point: side * point.dot(along).evalf(30))


def _cross_lines(a: Directed, b: Directed) -> Any:
    return _pick(a.line.intersection(b.line), a.direction, 1)


def _cross_circles(a: Any, b: Any, side: int) -> Any:
    left = _times(_sum(b.center, a.center, -1), _point(0, 1))
    return _pick(a.intersection(b), left, side)


def _angle(direction: Any) -> Any:
    return sympy.atan2(direction.y, direction.x)


def _multiply(a: Any, b: Any) -> Any:
    return _point(a.x * b, a.y * b) if isinstance(a, Point) else a * b


OPERATIONS: dict[str, Callable[..., Any]] = {
    "given": lambda value: value,
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": _multiply,
    "divide": operator.truediv,
    "power": operator.pow,
    "negate": lambda value: _multiply(value, -1),
    "abs": abs,
    "max": sympy.Max,
    "min": sympy.Min,
    **{
        name: getattr(sympy, name)
        for name in ("sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "exp", "log")
    },
    "point": _point,
    "lay_off": lambda start, along, length: _sum(start, along.direction, length),
    "transfer": lambda start, p, q, ratio: _sum(start, _sum(q, p, -1), ratio),
    "between": lambda p, q, ratio: _sum(p, _sum(q, p, -1), ratio),
    "foot": lambda p, line: line.line.projection(p),
    "meet": _cross_lines,
    "cross_lines": _cross_lines,
    "cross_line_circle": lambda line, circle, side: _pick(
        circle.intersection(line.line), line.direction, side
    ),
    "cross_circles": _cross_circles,
    "line": _join,
    "line_at": lambda through, angle: Directed(through, _polar(angle)),
    "turned": lambda through, base, angle: Directed(through, _times(base.direction, _polar(angle))),
    "parallel": lambda through, to: Directed(through, to.direction),
    "perpendicular": lambda through, to: Directed(through, _times(to.direction, _point(0, 1))),
    "copy_angle": lambda through, base, start, end: Directed(
        through, _times(base.direction, _times(end.direction, _back(start.direction)))
    ),
    "circle": lambda centre, radius: Circle(centre, abs(radius)),
    "distance": _distance,
    "along": lambda p, q, line: _sum(q, p, -1).dot(line.direction),
    "x": lambda p: p.x,
    "y": lambda p: p.y,
    "vector": lambda p, q: _sum(q, p, -1),
    "bearing": lambda line: _angle(line.direction) % (2 * sympy.pi),
    "angle": lambda start, end: _angle(_times(end.direction, _back(start.direction))),
}
