"""Numbers as a lecturer gives them, and as they come back from the board."""

from __future__ import annotations

import math
from numbers import Real
from typing import Any, Protocol, SupportsFloat, TypeAlias, cast

from graphic.errors import ProblemError
from graphic.recording import Diagram, N, Number, Recording, Scalar, Vector
from graphic.text.notation import Notation
from graphic.text.typesetting import Typesetter
from graphic.text.words import Amount, Words
from graphic.units import DIMENSIONS, parse_unit
from graphic.units.quantities import is_quantity, parse_quantity, spelt, take_apart


class Quantity(Protocol):
    """One of pint's."""

    def to_base_units(self) -> Any: ...


# A number in SI, a text such as "30 deg", a pint quantity, or a measurement.
Given: TypeAlias = float | str | Quantity | Number

ROUNDING = 1e-9  # of their size: two numbers that differ by less are equal
_ANGLES = ("bearing", "angle", "asin", "acos", "atan")
_KEEP_DIMENSION = ("add", "subtract", "negate", "abs", "max", "min")
_FIGURES = 4


class Measurement(Number):
    """A number on a lecturer's board, which also compares, formats and turns into a float.

    The methods' own `Number` does none of this, so that `math.sqrt` cannot take a value out of
    a recording that homework and `--exact` replay.
    """

    recording: OwnRecording
    dimension: str | None = None  # unknown for a product, since a plain factor may have a unit

    def apply(self, function: str, *others: Given) -> Measurement:
        alike = self.dimension if function in _KEEP_DIMENSION else None
        given = (self.recording.si(other, alike) for other in others)
        return cast(Measurement, super().apply(function, *given))

    def __add__(self, other: Given) -> Measurement:
        return self.apply("add", other)

    def __sub__(self, other: Given) -> Measurement:
        return self.apply("subtract", other)

    def __mul__(self, other: Given) -> Measurement:
        return self.apply("multiply", other)

    def __truediv__(self, other: Given) -> Measurement:
        return self.apply("divide", other)

    def __rsub__(self, other: Given) -> Measurement:
        return self.apply("negate") + other

    def __rtruediv__(self, other: Given) -> Measurement:
        return self.recording.add(Measurement, "divide", self.recording.si(other, None), self)

    __radd__ = __add__
    __rmul__ = __mul__

    def __float__(self) -> float:
        return float(self.value)

    def __int__(self) -> int:
        return int(self.value)

    def __round__(self, digits: int | None = None) -> float:
        return round(self.value, digits)

    def __format__(self, spec: str) -> str:
        return format(self.value, spec) if spec else str(self)

    def __str__(self) -> str:
        return Typesetter(self.recording.notation()).plain(as_words(self))

    def __eq__(self, other: Any) -> bool:
        try:
            return self._side(other) == 0
        except ProblemError:
            return NotImplemented

    def __lt__(self, other: Given) -> bool:
        return self._side(other) < 0

    def __le__(self, other: Given) -> bool:
        return self._side(other) <= 0

    def __gt__(self, other: Given) -> bool:
        return self._side(other) > 0

    def __ge__(self, other: Given) -> bool:
        return self._side(other) >= 0

    # As a key it stays one operation of the recording, whatever its value.
    __hash__ = Number.__hash__

    def _side(self, other: Given) -> int:
        infinite = isinstance(other, float) and math.isinf(other)
        value = cast(float, other) if infinite else plain_si(other, self.dimension)
        if math.isclose(self.value, value, rel_tol=ROUNDING):
            return 0
        return 1 if self.value > value else -1


class MeasuredVector(Vector):
    """A vector on a lecturer's board. Its `abs` is a measurement, and its `complex` is x + iy."""

    def __complex__(self) -> complex:
        return complex(self.value)

    def __abs__(self) -> Measurement:
        size = self.recording.add(Measurement, "abs", self)
        size.dimension = self.diagram.dimension if self.diagram else None
        return size


class OwnRecording(Recording):
    """Gives measurements, and notes the units that its quantities were typed in."""

    def __init__(self) -> None:
        super().__init__()
        self.units: dict[str, str] = {}  # the first for each dimension

    def add(self, kind: type[N], op: str, *args: Any, on: Diagram | None = None) -> N:
        own: dict[type, type] = {Number: Measurement, Vector: MeasuredVector}
        try:
            node: N = super().add(own.get(kind, kind), op, *args, on=on)
        except ZeroDivisionError:
            raise ProblemError("This divides by zero. Check the data.") from None
        if isinstance(node, Measurement):
            like = (a.dimension for a in args if isinstance(a, Measurement) and a.dimension)
            kept = next(like, None) if op in _KEEP_DIMENSION else None
            node.dimension = "angle" if op in _ANGLES else on.dimension if on else kept
        return node

    def si(self, given: Given, dimension: str | None) -> Scalar:
        """A measurement as it is, and anything else as a float. No `dimension` allows any."""
        if isinstance(given, Number):
            return given
        value, text = plain_si(given, dimension), _text(given)
        if dimension and text and dimension != "number" and (unit := take_apart(text).unit):
            self.units.setdefault(dimension, "deg" if unit == "°" else unit)
        return value

    def number(self, given: Given, dimension: str) -> float:
        return plain_si(self.si(given, dimension), None)

    def on(self, diagram: Diagram | None, given: Given) -> Scalar:
        """A coordinate or a length on a diagram. One with no dimension is in millimetres."""
        if diagram and diagram.dimension is None and _text(given):
            return plain_si(given, "length") * 1e3
        return self.si(given, diagram.dimension if diagram else None)

    def notation(self) -> Notation:
        inches = self.units.get("length") in ("in", "ft")
        # Radians suit an analytic check, but nobody reads them off a protractor.
        return Notation(units=self.units | {"angle": "deg"}, paper_unit="in" if inches else "cm")


def known_dimension(dimension: object) -> str:
    if not isinstance(dimension, str) or dimension not in DIMENSIONS:
        raise ProblemError(f'"{dimension}" is no dimension. Use: {", ".join(DIMENSIONS)}.')
    return dimension


def has_unit(given: object) -> bool:
    return bool((text := _text(given)) and take_apart(text).unit)


def plain_si(given: Given, dimension: str | None) -> float:
    """The SI value as a float. A unit of another dimension is refused."""
    if (text := _text(given)) is None:
        if isinstance(given, Number):
            return given.value
        if not isinstance(given, Real | SupportsFloat) or not math.isfinite(given):
            raise ProblemError(
                f'Give a finite number in SI, or a quantity such as "2 m/s", not {given!r:.60}.'
            )
        return float(given)
    if dimension:
        return parse_quantity(text, dimension)
    number, unit, sense = take_apart(text)
    if not (parsed := parse_unit(unit)):
        raise ProblemError(f'"{unit}" is not a unit. Check its spelling.')
    return number * (sense or 1) * parsed[0]


def as_words(shown: Any) -> Words:
    """What to write for a label or a cell."""
    if isinstance(shown, Measurement):
        return Amount(shown, shown.dimension or "number", digits=_FIGURES)
    if is_quantity(shown):
        return f"{shown:.{_FIGURES}g~P}"
    return Amount(shown, digits=_FIGURES) if isinstance(shown, float) else cast(Words, shown)


def _text(given: Any) -> str | None:
    if not is_quantity(given):
        return given if isinstance(given, str) else None
    if isinstance(given.magnitude, Number):
        raise ProblemError("Write the measurement before the quantity, as in: radius * speed")
    return spelt(given)
