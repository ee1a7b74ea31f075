"""Plane geometry in floats. A point or a vector is a complex number, with y upwards."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable
from typing import NamedTuple

from graphic.errors import NoCrossing

Vec = complex

# Lines closer in angle than this are parallel; a relative miss smaller than this is a touch.
EPSILON = 1e-11
# Of a cross-check. Where an arc all but touches, a square root halves the digits that are right.
TOLERANCE, GRAZING_TOLERANCE = 1e-9, 1e-6


class Straight(NamedTuple):
    """A directed line. Its direction has unit length, or is zero for the line at infinity."""

    origin: Vec
    direction: Vec


class Round(NamedTuple):
    """A circle."""

    centre: Vec
    radius: float


class AtInfinity(NamedTuple):
    """The point in which all lines of one direction meet."""

    direction: Vec


LINE_AT_INFINITY = Straight(0j, 0j)


class Box(NamedTuple):
    """An upright rectangle."""

    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Vec]) -> Box:
        listed = list(points) or [0j]
        xs, ys = [p.real for p in listed], [p.imag for p in listed]
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def diagonal(self) -> float:
        return math.hypot(self.width, self.height)

    @property
    def centre(self) -> Vec:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[Vec, Vec]:
        return complex(self.left, self.bottom), complex(self.right, self.top)

    def holds(self, point: Vec) -> bool:
        return self.left <= point.real <= self.right and self.bottom <= point.imag <= self.top

    def way_into(self, other: Box) -> Vec:
        """The least shift that brings this box inside a larger one."""
        x = max(other.left - self.left, 0) + min(other.right - self.right, 0)
        return complex(x, max(other.bottom - self.bottom, 0) + min(other.top - self.top, 0))

    def grown(self, by: float) -> Box:
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)


def dot(a: Vec, b: Vec) -> float:
    return a.real * b.real + a.imag * b.imag


def cross(a: Vec, b: Vec) -> float:
    return a.real * b.imag - a.imag * b.real


def unit(a: Vec) -> Vec:
    """The direction of `a`; +x for a zero vector."""
    return a / abs(a) if a else 1 + 0j


def polar(length: float, angle: float) -> Vec:
    return cmath.rect(length, angle)


def bearing(a: Vec) -> float:
    """The angle of `a` from +x, in [0, 2π)."""
    angle = cmath.phase(a) % math.tau
    return 0.0 if math.tau - angle < EPSILON else angle


def join(p: Vec | AtInfinity, q: Vec | AtInfinity) -> Straight:
    """The line from `p` to `q`."""
    if isinstance(p, AtInfinity):
        return LINE_AT_INFINITY if isinstance(q, AtInfinity) else Straight(q, p.direction)
    if isinstance(q, AtInfinity):
        return Straight(p, q.direction)
    if p == q:
        raise NoCrossing("Two points that coincide fix no line. Choose two different points.")
    return Straight(p, unit(q - p))


def foot(p: Vec, line: Straight) -> Vec:
    return line.origin + line.direction * dot(p - line.origin, line.direction)


def meet(a: Straight, b: Straight) -> Vec | AtInfinity:
    """Where two lines meet: at infinity if they are parallel."""
    sine = cross(a.direction, b.direction)
    if abs(sine) < EPSILON:
        return AtInfinity(a.direction or b.direction)
    return a.origin + a.direction * (cross(b.origin - a.origin, b.direction) / sine)


def cross_lines(a: Straight, b: Straight) -> Vec:
    point = meet(a, b)
    if isinstance(point, AtInfinity):
        raise NoCrossing("The two lines are parallel, so they do not meet.")
    return point


def cross_line_circle(line: Straight, circle: Round, side: int) -> Vec:
    """The crossing further along the line (`side` +1) or further back (−1)."""
    middle = foot(circle.centre, line)
    half = _half_chord(circle.radius, abs(middle - circle.centre), abs(circle.radius))
    return middle + line.direction * half * side


def cross_circles(a: Round, b: Round, side: int) -> Vec:
    """The crossing to the left (`side` +1) or right (−1) of the line from a's centre to b's."""
    apart = abs(b.centre - a.centre)
    size = max(abs(a.radius), abs(b.radius))
    if apart <= EPSILON * size:
        raise NoCrossing("The two arcs have one centre, so they do not meet in a point.")
    along = (apart + (a.radius - b.radius) * (a.radius + b.radius) / apart) / 2
    half = _half_chord(a.radius, along, size)
    return a.centre + unit(b.centre - a.centre) * complex(along, half * side)


def _half_chord(radius: float, offset: float, size: float) -> float:
    gap = abs(radius) - abs(offset)
    if gap < -EPSILON * size:
        raise NoCrossing("The arc falls short, so there is no crossing.")
    # The square root would turn rounding noise at a tangency into a visible chord.
    return math.sqrt(gap * (abs(radius) + abs(offset))) if gap > 1e-14 * size else 0.0
