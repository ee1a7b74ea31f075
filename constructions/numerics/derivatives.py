"""Arrays that carry their first and second derivatives through arithmetic."""

from __future__ import annotations

import cmath
from typing import Any, NamedTuple

import numpy as np

from graphic.geometry.arrays import Floats


class Jet:
    """A value and as many derivatives as are wanted. A jet of one term is a constant."""

    __slots__ = ("terms",)

    def __init__(self, *terms: Any) -> None:
        self.terms = terms

    @classmethod
    def variable(cls, values: Floats, order: int) -> Jet:
        """The values by which the `order` derivatives are taken."""
        return cls(*(values, 1.0, 0.0)[: order + 1])

    def __getitem__(self, order: int) -> Any:
        return self.terms[order] if order < len(self.terms) else 0.0

    def __add__(self, other: Jet | complex) -> Jet:
        a, b = self.terms, other.terms if isinstance(other, Jet) else (other,)
        return Jet(*[x + y for x, y in zip(a, b, strict=False)], *a[len(b) :], *b[len(a) :])

    def __sub__(self, other: Jet | complex) -> Jet:
        a, b = self.terms, other.terms if isinstance(other, Jet) else (other,)
        shared = [x - y for x, y in zip(a, b, strict=False)]
        return Jet(*shared, *a[len(b) :], *[-y for y in b[len(a) :]])

    def __mul__(self, other: Jet | complex | Floats) -> Jet:
        a, b = self.terms, other.terms if isinstance(other, Jet) else (other,)
        if len(a) == 1 or len(b) == 1:
            return Jet(*[x * y for x in a for y in b])
        product = [a[0] * b[0], a[1] * b[0] + a[0] * b[1]]
        if len(a) > 2:
            product.append(a[2] * b[0] + 2 * a[1] * b[1] + a[0] * b[2])
        return Jet(*product)

    def __truediv__(self, other: Jet) -> Jet:
        over = 1 / np.asarray(other[0])
        if len(other.terms) == 1:
            return Jet(*[term * over for term in self.terms])
        quotient = [self[0] * over]
        quotient.append((self[1] - quotient[0] * other[1]) * over)
        if len(other.terms) > 2:
            quotient.append((self[2] - 2 * quotient[1] * other[1] - quotient[0] * other[2]) * over)
        return Jet(*quotient)

    @property
    def real(self) -> Jet:
        return Jet(*[term.real for term in self.terms])

    @property
    def imag(self) -> Jet:
        return Jet(*[term.imag for term in self.terms])

    def conjugate(self) -> Jet:
        return Jet(*[term.conjugate() for term in self.terms])

    def squared_length(self) -> Jet:
        return (self * self.conjugate()).real

    def root(self) -> Jet:
        """The square root. What rounding has made negative counts as zero."""
        terms = [np.sqrt(np.maximum(self[0], 0.0))]
        if len(self.terms) > 1:
            terms.append(0.5 * self[1] / terms[0])
        if len(self.terms) > 2:
            terms.append((0.5 * self[2] - terms[1] ** 2) / terms[0])
        return Jet(*terms)

    def spin(self) -> Jet:
        """The unit vector at this angle."""
        terms = [np.cos(self[0]) + 1j * np.sin(self[0])]
        if len(self.terms) > 1:
            terms.append(1j * self[1] * terms[0])
        if len(self.terms) > 2:
            terms.append((1j * self[2] - self[1] ** 2) * terms[0])
        return Jet(*terms)

    def angle(self, near: Floats | float = 0.0) -> Jet:
        """The angle of a unit vector, within half a turn of `near`."""
        back, angle = self[0].conjugate(), np.angle(self[0])
        angle = angle + 2 * np.pi * np.rint((near - angle) / (2 * np.pi))
        return Jet(angle, *[(term * back).imag for term in self.terms[1:]])


def magnitude(vector: Jet | complex) -> Any:
    return vector.squared_length().root() if isinstance(vector, Jet) else abs(vector)


def phase(vector: Jet | complex) -> Any:
    """A vector's angle, within half a turn of zero."""
    return (vector / magnitude(vector)).angle() if isinstance(vector, Jet) else cmath.phase(vector)


def spin_of(angle: Jet | float) -> Any:
    """The unit vector at an angle."""
    return angle.spin() if isinstance(angle, Jet) else cmath.rect(1, angle)


class Placed(NamedTuple):
    """A link in many poses: its own point `own` is `at`, and it is turned by the unit `spin`."""

    own: complex
    at: Jet
    spin: Jet

    def point(self, own: complex) -> Jet:
        return self.at if own == self.own else self.at + self.spin * (own - self.own)


Poses = dict[str, Placed]  # by link
