"""A linkage's constraint equations Φ(q) = 0, in the coordinates (x, y, θ) of each moving link."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from constructions.linkages.model import Contact, Linkage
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


class Equations:
    """The constraints at coordinates `q` and velocities `rates`. The drivers' rows come last."""

    def __init__(self, linkage: Linkage, q: Floats, rates: Floats) -> None:
        self.linkage = linkage
        self.q = q
        self.rates = rates
        self.column = {name: 3 * i for i, name in enumerate(list(linkage.links)[1:])}

    def system(self) -> tuple[Floats, Floats, Floats]:
        """Φ, its Jacobian, and the velocity-squared terms. Each row is the real part of a term."""
        values, gradients, curvatures = zip(*self._joints(), *self._drivers(), strict=True)
        return np.real(values), np.real(gradients), np.real(curvatures)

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

    def on_line(self, point: Term, link: str, line: Straight) -> Term:
        """A point's coordinates along a link's line (real) and to its left (imaginary)."""
        arm, turn = point.plus(self.point(link, line.origin), -1), self.turn(link)
        omega, back = self.rate(turn), cmath.exp(-1j * turn.value) / line.direction
        return Term(
            arm.value,
            arm.gradient - 1j * arm.value * turn.gradient,
            arm.curvature - 2j * omega * self.rate(arm) - omega**2 * arm.value,
        ).times(back)

    def _joints(self) -> Iterator[Term]:
        for point, (first, *others) in self.linkage.links_at.items():
            for link in others:
                gap = self.named(link, point).plus(self.named(first, point), -1)
                yield from (gap, gap.times(-1j))
        for slider in self.linkage.sliders:
            at = self.named(slider.block, slider.point)
            yield self.on_line(at, slider.guide, slider.line).times(-1j)
            yield self._as_length(self.turn(slider.block).plus(self.turn(slider.guide), -1))
        for contact in self.linkage.contacts:
            yield from self._contact(contact)

    def _contact(self, contact: Contact) -> Iterator[Term]:
        centre = self.named(contact.link, contact.centre)
        first = self.linkage.links[contact.link].points[contact.centre]
        own, other = self.turn(contact.link), self.turn(contact.other)
        if contact.edge:
            place = self.on_line(centre, contact.other, contact.edge)
            yield place.times(-1j).less(contact.radius)
            if contact.rolling:
                start = (first - contact.edge.origin) / contact.edge.direction
                yield place.less(start).plus(own.plus(other, -1), contact.radius)
            return
        far = self.linkage.links[contact.other].points[contact.other_centre or ""]
        apart, arm = contact.centre_distance, self.point(contact.other, far).plus(centre, -1)
        # The logarithm of the line of centres holds both its length and its angle.
        log = Term(
            cmath.log(arm.value / (far - first) * abs(far - first) / apart),
            arm.gradient / arm.value,
            arm.curvature / arm.value - (self.rate(arm) / arm.value) ** 2,
        )
        yield log.times(apart)
        if contact.rolling:
            rolled = own.times(contact.radius).plus(other, contact.other_radius)
            yield self._as_length(log.times(-1j).plus(rolled, -1 / apart))

    def _drivers(self) -> Iterator[Term]:
        for driver in self.linkage.drivers:
            if slider := driver.slider:
                at = self.named(slider.block, slider.point)
                yield self.on_line(at, slider.guide, slider.line).less(driver.value)
            else:
                yield self._as_length(self.turn(driver.link).less(driver.value))

    def _as_length(self, angle: Term) -> Term:
        """An angle's error within half a turn, weighted to count like the other rows."""
        wrapped = angle._replace(value=math.remainder(angle.value.real, math.tau))
        return wrapped.times(self.linkage.size)
