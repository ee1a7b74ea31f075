"""Arrays that carry their first and second derivatives through arithmetic."""

from __future__ import annotations

import cmath
from typing import Any, NamedTuple

import numpy as np

from graphic.geometry.arrays import Floats


class Varying:
    """A value and as many derivatives as are wanted. With one term, it is a constant."""

    __slots__ = ("terms",)

    def __init__(self, *terms: Any) -> None:
        self.terms = terms

    @classmethod
    def variable(cls, values: Floats, order: int) -> Varying:
        """The values by which the `order` derivatives are taken."""
        return cls(*(values, 1.0, 0.0)[: order + 1])

    def __getitem__(self, order: int) -> Any:
        return self.terms[order] if order < len(self.terms) else 0.0

    def __add__(self, other: Varying | complex) -> Varying:
        a, b = self.terms, other.terms if isinstance(other, Varying) else (other,)
        return Varying(*[x + y for x, y in zip(a, b, strict=False)], *a[len(b) :], *b[len(a) :])

    def __sub__(self, other: Varying | complex) -> Varying:
        a, b = self.terms, other.terms if isinstance(other, Varying) else (other,)
        shared = [x - y for x, y in zip(a, b, strict=False)]
        return Varying(*shared, *a[len(b) :], *[-y for y in b[len(a) :]])

    def __mul__(self, other: Varying | complex | Floats) -> Varying:
        a, b = self.terms, other.terms if isinstance(other, Varying) else (other,)
        if len(a) == 1 or len(b) == 1:
            return Varying(*[x * y for x in a for y in b])
        product = [a[0] * b[0], a[1] * b[0] + a[0] * b[1]]
        if len(a) > 2:
            product.append(a[2] * b[0] + 2 * a[1] * b[1] + a[0] * b[2])
        return Varying(*product)

    def __truediv__(self, other: Varying) -> Varying:
        over = 1 / np.asarray(other[0])
        if len(other.terms) == 1:
            return Varying(*[term * over for term in self.terms])
        quotient = [self[0] * over]
        quotient.append((self[1] - quotient[0] * other[1]) * over)
        if len(other.terms) > 2:
            quotient.append((self[2] - 2 * quotient[1] * other[1] - quotient[0] * other[2]) * over)
        return Varying(*quotient)

    @property
    def real(self) -> Varying:
        return Varying(*[term.real for term in self.terms])

    @property
    def imag(self) -> Varying:
        return Varying(*[term.imag for term in self.terms])

    def conjugate(self) -> Varying:
        return Varying(*[term.conjugate() for term in self.terms])

    def squared_length(self) -> Varying:
        return (self * self.conjugate()).real

    def root(self) -> Varying:
        """The square root. What rounding has made negative counts as zero."""
        terms = [np.sqrt(np.maximum(self[0], 0.0))]
        if len(self.terms) > 1:
            terms.append(0.5 * self[1] / terms[0])
        if len(self.terms) > 2:
            terms.append((0.5 * self[2] - terms[1] ** 2) / terms[0])
        return Varying(*terms)

    def spin(self) -> Varying:
        """The unit vector at this angle."""
        terms = [np.cos(self[0]) + 1j * np.sin(self[0])]
        if len(self.terms) > 1:
            terms.append(1j * self[1] * terms[0])
        if len(self.terms) > 2:
            terms.append((1j * self[2] - self[1] ** 2) * terms[0])
        return Varying(*terms)

    def angle(self, near: Floats | float = 0.0) -> Varying:
        """The angle of a unit vector, within half a turn of `near`."""
        back, angle = self[0].conjugate(), np.angle(self[0])
        angle = angle + 2 * np.pi * np.rint((near - angle) / (2 * np.pi))
        return Varying(angle, *[(term * back).imag for term in self.terms[1:]])


def magnitude(vector: Varying | complex) -> Any:
    return vector.squared_length().root() if isinstance(vector, Varying) else abs(vector)


def phase(vector: Varying | complex) -> Any:
    """A vector's angle, within half a turn of zero."""
    return (
        (vector / magnitude(vector)).angle() if isinstance(vector, Varying) else cmath.phase(vector)
    )


def spin_of(angle: Varying | float) -> Any:
    """The unit vector at an angle."""
    return angle.spin() if isinstance(angle, Varying) else cmath.rect(1, angle)


class Placed(NamedTuple):
    """A link in many poses: its own point `own` is `at`, and it is turned by the unit `spin`."""

    own: complex
    at: Varying
    spin: Varying

    def point(self, own: complex) -> Varying:
        return self.at if own == self.own else self.at + self.spin * (own - self.own)


Poses = dict[str, Placed]  # by link
