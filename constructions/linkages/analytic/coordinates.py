"""Functions of the coordinates (x, y, θ) of each moving link, with their derivatives."""

from __future__ import annotations

import cmath
import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from constructions.linkages.model import Linkage
from graphic.geometry import Straight
from graphic.geometry.arrays import Floats


class Term(NamedTuple):
    """A complex function of q, its gradient, and its second time derivative when q̈ = 0."""

    value: complex
    gradient: NDArray[np.complex128]
    curvature: complex

    def plus(self, other: Term, factor: complex = 1) -> Term:
        return Term(
            self.value + factor * other.value,
            self.gradient + factor * other.gradient,
            self.curvature + factor * other.curvature,
        )

    def times(self, factor: complex) -> Term:
        return Term(self.value * factor, self.gradient * factor, self.curvature * factor)

    def less(self, constant: complex) -> Term:
        return self._replace(value=self.value - constant)


class Coordinates:
    """Every link at coordinates `q`, with velocities `rates` and with `accelerations`."""

    def __init__(self, linkage: Linkage, q: Floats, rates: Floats) -> None:
        self.linkage = linkage
        self.q = q
        self.rates = rates
        self.accelerations = 0 * q
        self.column = {name: 3 * i for i, name in enumerate(list(linkage.links)[1:])}

    def turn(self, link: str) -> Term:
        gradient = np.zeros(len(self.q), complex)
        if link not in self.column:
            return Term(0j, gradient, 0j)
        gradient[self.column[link] + 2] = 1
        return Term(complex(self.q[self.column[link] + 2]), gradient, 0j)

    def point(self, link: str, own: complex) -> Term:
        """A link's point. The link's coordinates (x, y) are those of its first point."""
        gradient = np.zeros(len(self.q), complex)
        if link not in self.column:
            return Term(own, gradient, 0j)
        at = self.column[link]
        x, y, turn = self.q[at : at + 3].tolist()
        arm = (own - next(iter(self.linkage.links[link].points.values()))) * cmath.rect(1, turn)
        gradient[at : at + 3] = 1, 1j, 1j * arm
        return Term(complex(x, y) + arm, gradient, -(float(self.rates[at + 2]) ** 2) * arm)

    def named(self, link: str, point: str) -> Term:
        return self.point(link, self.linkage.links[link].points[point])

    def rate(self, term: Term) -> complex:
        return complex(term.gradient @ self.rates)

    def motion(self, term: Term) -> tuple[complex, complex, complex]:
        """A term and its first two time derivatives."""
        second = complex(term.gradient @ self.accelerations) + term.curvature
        return term.value, self.rate(term), second

    def omega(self, link: str) -> float:
        return self.rate(self.turn(link)).real

    def velocity_at(self, link: str, place: complex) -> complex:
        """The velocity of the point of a link that is now at `place`."""
        origin = self.point(link, 0j)
        return self.rate(origin) + 1j * self.omega(link) * (place - origin.value)

    def on_line(self, point: Term, link: str, line: Straight) -> Term:
        """A point's coordinates along a link's line (real) and to its left (imaginary)."""
        arm, turn = point.plus(self.point(link, line.origin), -1), self.turn(link)
        omega, back = self.rate(turn), cmath.exp(-1j * turn.value) / line.direction
        return Term(
            arm.value,
            arm.gradient - 1j * arm.value * turn.gradient,
            arm.curvature - 2j * omega * self.rate(arm) - omega**2 * arm.value,
        ).times(back)

    def as_length(self, angle: Term) -> Term:
        """An angle's error within half a turn, weighted to count like the other rows."""
        wrapped = angle._replace(value=math.remainder(angle.value.real, math.tau))
        return wrapped.times(self.linkage.size)
