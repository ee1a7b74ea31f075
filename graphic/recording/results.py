"""A construction's answers, and how they are written out."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from graphic.geometry import AtInfinity, Vec, bearing
from graphic.recording import Node, Number, Point, Vector
from graphic.records import record
from graphic.text.notation import Notation
from graphic.text.words import Amount, Words, say

Value: TypeAlias = float | complex | AtInfinity | bool | str


@record
class Result:
    name: str
    measured: Number | Vector | Point | bool | str | None  # None: no drawing gives it
    dimension: str
    symbol: Words
    step: int
    sense: bool  # its sign is told as cw or ccw
    rank: int  # 1 goes on the sheet, 2 if there is room, 3 only in the full table
    tolerance: float  # of the cross-check, relative to the size of its like
    size: float  # what to count as that size when it and all its like are near zero
    calculated: bool = False  # a formula gives it: it is checked, but not shown as measured
    extent: float | None = None  # of its drawing: the size in tables and marking, not in the check

    @property
    def value(self) -> Value | None:
        return self.measured.value if isinstance(self.measured, Node) else self.measured

    @property
    def drawn(self) -> Value | None:
        return None if self.calculated else self.value

    def words(self, value: Value | None, notation: Notation, unit: bool = True) -> Words:
        """A value of this result as a table shows it."""
        if value is None:
            return "–"
        if isinstance(value, bool):
            return say("sheet.yes" if value else "sheet.no")
        if isinstance(value, str):
            return value
        if isinstance(value, AtInfinity):
            # Either way along the line is the same point.
            return say("sheet.at_infinity", angle=_degrees(bearing(value.direction**2) / 2))
        noise = 1e-11 * max(self.size, abs(value))
        if isinstance(value, complex) and self._is_place:
            x, y = (self._amount(part, noise, unit=False) for part in (value.real, value.imag))
            name = notation.written(notation.unit(self.dimension)) if unit else ""
            return say("sheet.coordinates", x=x, y=y, unit=name)
        if isinstance(value, complex):
            magnitude = self._amount(abs(value), noise, unit)
            if abs(value) <= noise:
                return magnitude
            return say("sheet.at_angle", magnitude=magnitude, angle=_degrees(bearing(value)))
        return self._amount(value, noise, unit)

    @property
    def _is_place(self) -> bool:
        unmeasured = self.measured is None and self.dimension == "length"
        return unmeasured or isinstance(self.measured, Point)

    def _amount(self, value: float, noise: float, unit: bool) -> Amount:
        shown = value if abs(value) > noise else 0.0
        return Amount(shown, self.dimension, self.sense, unit or self.dimension == "angle", 4)


class Outline(NamedTuple):
    """A drawn curve that is an answer in itself. A closed one ends on its first point."""

    points: Sequence[Vec]
    within: float  # how far from the calculated curve it may lie, in the same units


def _degrees(angle: float) -> Amount:
    tenth = 0.0017453292519943296
    return Amount(round(angle / tenth) % 3600 * tenth, "angle", digits=4)
