"""A course's notation: its wording, its units and its way of writing numbers."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import field

from graphic.records import record
from graphic.units import DIMENSIONS, pretty, si_factor

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_USUAL_UNITS = {"length": "mm", "area": "mm^2", "angle": "deg", "stress": "MPa"}

_RIGHT_TO_LEFT = ("ar", "fa")

_ROUND = 1e-9  # a value so near its rounded form is round
_AS_GIVEN = 1e-11  # and one so near five figures was given
_LOWEST_PLAIN = -5  # powers of ten between which no exponent is written
_HIGHEST_PLAIN = 7


@record
class Notation:
    """`templates` replaces catalogue entries by key; `units` gives a unit for a dimension."""

    templates: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    paper_unit: str = "cm"  # what a scale is stated for
    decimal_comma: bool = False
    language: str = ""  # its code, where that is known
    untranslated: frozenset[str] = frozenset()  # keys whose words the language lacks
    english: Mapping[str, str] = field(default_factory=dict)  # the templates for those
    unit_symbols: Mapping[str, str] = field(default_factory=dict)  # the language's, such as мм

    @property
    def direction(self) -> str:
        """In which the sheet's own words read, as HTML names it."""
        return "rtl" if self.language in _RIGHT_TO_LEFT else "ltr"

    @property
    def paper_millimetres(self) -> float:
        return si_factor(self.paper_unit, "length") * 1e3

    def unit(self, dimension: str) -> str:
        return self.units.get(dimension) or _USUAL_UNITS.get(dimension, DIMENSIONS[dimension].si)

    def written(self, unit: str) -> str:
        """A unit as it is printed: in the language's letters, if it has them for every part."""
        parts = re.split("([A-Za-z]+)", pretty(unit))
        if all(part in self.unit_symbols for part in parts[1::2]):
            parts[1::2] = [self.unit_symbols[part] for part in parts[1::2]]
        return "".join(parts)

    def number(self, value: float, digits: int = 3) -> str:
        """`digits` significant figures. A negative count, or a round value, drops end zeros."""
        if value == 0 or not math.isfinite(value):
            return "0" if value == 0 else "∞"
        exact = digits < 0 or math.isclose(float(f"{value:.{digits}g}"), value, rel_tol=_ROUND)
        mantissa, _, exponent = f"{value:.{abs(digits) - 1}e}".partition("e")
        power, times = int(exponent), ""
        if _LOWEST_PLAIN < power < _HIGHEST_PLAIN:
            text = f"{value:.{max(0, abs(digits) - 1 - power)}f}"
        else:
            text, times = mantissa, "×10" + str(power).translate(_SUPERSCRIPT)
        if exact and "." in text:
            text = text.rstrip("0").rstrip(".")
        return text.replace("-", "−").replace(".", "," if self.decimal_comma else ".") + times

    def amount(self, value: float, dimension: str, digits: int = 3, unit: bool = True) -> str:
        """An SI value in this notation's unit."""
        name = self.unit(dimension)
        shown = value / si_factor(name, dimension)
        # A value that was given, such as 94.25, keeps all its figures.
        if digits > 0 and math.isclose(float(f"{shown:.5g}"), shown, rel_tol=_AS_GIVEN):
            digits = -max(digits, 5)
        if name == "deg" and digits == 3 and abs(shown) >= 100:
            digits = 4
        text = self.number(shown, digits)
        if not unit or not name:
            return text
        return text + ("" if name == "deg" else "\u00a0") + self.written(name)

    def on_paper(self, millimetres: float) -> str:
        if self.paper_unit == "in":
            text = f"{millimetres / 25.4:.2f}\u00a0in"
        else:
            text = f"{millimetres:.1f}\u00a0{self.written('mm')}"
        return text.replace(".", ",") if self.decimal_comma else text
