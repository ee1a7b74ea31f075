"""What is known of one point's velocity or acceleration."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from constructions.bodies.file import KnownTable, RigidBodyFile
from constructions.problems.fields import FieldError, Key
from graphic.geometry import Vec, bearing, cross, polar, unit

FLAT = 1e-4  # the sine of the flattest crossing that fixes anything


class Component(NamedTuple):
    size: float
    angle: float

    @property
    def direction(self) -> Vec:
        return polar(1, self.angle)


class Known(NamedTuple):
    """A point's vector. With no magnitude, only the line at `angle` on which its tip lies.

    That line passes through the pole, or is perpendicular to a `component` through its tip.
    """

    point: str
    magnitude: float | None
    angle: float
    component: Component | None = None

    @property
    def direction(self) -> Vec:
        return polar(1, self.angle)

    @property
    def vector(self) -> Vec:
        """As much of it as is known."""
        return polar(*self.component) if self.component else polar(self.magnitude or 0, self.angle)


def read_known(
    file: RigidBodyFile, key: Key, point: str, typed: KnownTable | tuple[str, str], outwards: Vec
) -> Known:
    quantity = str(key[0])
    if not isinstance(typed, KnownTable):
        typed = KnownTable(x=typed[0], y=typed[1])
    if parts := list(_components(file, key, typed, outwards)):
        if typed.angle is not None:
            parts.append(Component(0.0, typed.angle + math.pi / 2))
        if typed.magnitude is not None or len(parts) > 2:
            raise FieldError(
                key, "Give magnitude and angle, or two components, or one with or without angle."
            )
        if len(parts) == 1:
            return Known(point, None, parts[0].angle + math.pi / 2, parts[0])
        vector = _combined(*parts, key=key)
        return Known(point, abs(vector), bearing(vector))
    magnitude = None if typed.magnitude is None else file.quantity(key, typed.magnitude, quantity)
    if magnitude is not None and magnitude < 0:
        raise FieldError(key, "A magnitude cannot be negative. Add 180° to the angle.")
    if typed.angle is None and magnitude != 0:
        raise FieldError(key, f"The direction of this {quantity} is missing. Give its angle.")
    return Known(point, magnitude, typed.angle or 0.0)


def _components(
    file: RigidBodyFile, key: Key, typed: KnownTable, outwards: Vec
) -> Iterator[Component]:
    quantity, normal = str(key[0]), typed.normal
    if (typed.component is None) != (typed.along is None):
        raise FieldError(key, 'Give "component" together with its direction, "along".')
    if (normal, typed.tangential) != (None, None) and not outwards:
        raise FieldError(key, "Components need a [disc] or a pivot, and a point off its centre.")
    others = typed.x, typed.y, typed.component, typed.angle
    if quantity == "velocity" and typed.tangential is not None and set(others) == {None}:
        normal = normal or "0"  # a velocity needs no normal part
    out = bearing(unit(outwards))
    for text, angle in (
        (typed.x, 0.0),
        (typed.y, math.pi / 2),
        (normal, out + math.pi),
        (typed.tangential, out + math.pi / 2),
        (typed.component, typed.along or 0.0),
    ):
        if text is not None:
            yield Component(file.quantity(key, text, quantity), angle % math.tau)


def _combined(a: Component, b: Component, *, key: Key) -> Vec:
    sine = cross(a.direction, b.direction)
    if abs(sine) < FLAT:
        raise FieldError(key, "These two data are about the same component. Correct one of them.")
    vector = 1j * (b.size * a.direction - a.size * b.direction) / sine
    noise = 1e-15 * abs(vector)  # a right angle has no exact cosine
    return complex(*(part if abs(part) > noise else 0.0 for part in (vector.real, vector.imag)))
