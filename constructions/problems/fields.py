"""The types from which a problem file's tables are declared. Quantities arrive in SI."""

from __future__ import annotations

from typing import Annotated, Any

from msgspec import Meta, Struct

from graphic.errors import ProblemError

Key = tuple[str | int, ...]


class Table(Struct, kw_only=True, forbid_unknown_fields=True):
    """A TOML table. Its docstring goes into the JSON Schema."""

    @staticmethod
    def spelt_out(typed: dict[str, Any]) -> dict[str, Any]:
        """The table as it was typed, with any phrase that stands for several keys split up."""
        return typed


class FieldError(ProblemError):
    """A fault in the value at `key`, such as ("driver", "speed"). The reader adds its line."""

    def __init__(self, key: Key, message: str) -> None:
        super().__init__(message)
        self.key = key


def quantity(dimension: str, sign: str = "any") -> Meta:
    """Marks a float as typed with a unit. `sign` is any, positive, not negative or swing."""
    return Meta(extra={"dimension": dimension, "sign": sign})


Plain = Annotated[float, quantity("number")]
Positive = Annotated[float, quantity("number", "positive")]
# The whole of a swing about a mean, which may be typed as its half: "±0.75 %".
Swing = Annotated[float, quantity("number", "swing")]
Offset = Annotated[float, quantity("length")]
Length = Annotated[float, quantity("length", "positive")]
Distance = Annotated[float, quantity("length", "not negative")]
Angle = Annotated[float, quantity("angle")]
AngularVelocity = Annotated[float, quantity("angular_velocity")]
Mass = Annotated[float, quantity("mass", "positive")]
Inertia = Annotated[float, quantity("inertia", "positive")]
Unbalance = Annotated[float, quantity("unbalance", "positive")]  # mass × radius
Torque = Annotated[float, quantity("torque")]
Place = tuple[Offset, Offset]

# Text, though it may be typed as a number: a link's name, or a quantity whose dimension depends on
# other keys (read it with `ProblemFile.quantity`).
Text = str
