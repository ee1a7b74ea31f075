"""What each recorded operation does, in floats."""

from __future__ import annotations

import cmath
import math
import operator
from collections.abc import Callable
from typing import Any

from graphic import geometry
from graphic.geometry import AtInfinity, Round, Straight, dot

CALCULATOR: dict[str, Callable[..., Any]] = {
    "given": float,
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": operator.truediv,
    "power": math.pow,
    "negate": operator.neg,
    "abs": abs,
    "max": lambda *values: max(values),
    "min": lambda *values: min(values),
    **{
        name: getattr(math, name)
        for name in ("sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "exp", "log")
    },
}

POINTS: dict[str, Callable[..., Any]] = {
    "point": complex,
    "lay_off": lambda start, along, length: start + along.direction * length,
    "transfer": lambda start, p, q, ratio: start + (q - p) * ratio,
    "between": lambda p, q, ratio: p + (q - p) * ratio,
    "foot": geometry.foot,
    "meet": geometry.meet,
    "at_infinity": lambda line: AtInfinity(line.direction),
    "cross_lines": geometry.cross_lines,
    "cross_line_circle": geometry.cross_line_circle,
    "cross_circles": geometry.cross_circles,
}

CURVES: dict[str, Callable[..., Any]] = {
    "line": geometry.join,
    "line_at": lambda through, angle: Straight(through, cmath.rect(1, angle)),
    "turned": lambda through, base, angle: Straight(through, base.direction * cmath.rect(1, angle)),
    "parallel": lambda through, to: Straight(through, to.direction),
    "perpendicular": lambda through, to: Straight(through, to.direction * 1j),
    "copy_angle": lambda through, base, start, end: Straight(
        through, base.direction * end.direction / start.direction
    ),
    "circle": lambda centre, radius: Round(centre, abs(radius)),
}

MEASURES: dict[str, Callable[..., Any]] = {
    "distance": lambda p, q: abs(q - p),
    "along": lambda p, q, line: dot(q - p, line.direction),
    "x": lambda p: p.real,
    "y": lambda p: p.imag,
    "vector": lambda p, q: q - p,
    "bearing": lambda line: geometry.bearing(line.direction),
    "angle": lambda start, end: cmath.phase(end.direction / start.direction),
}

OPERATIONS = CALCULATOR | POINTS | CURVES | MEASURES
