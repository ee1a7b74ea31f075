"""The `[notation]` table of a problem file."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Literal

from constructions.problems.fields import FieldError, Table
from constructions.problems.spelling import choose
from graphic.errors import ProblemError
from graphic.text.notation import Notation
from graphic.units import DIMENSIONS, si_factor

Style = Literal["american", "british", "indian", "russian"]
Language = Literal["en", "ar", "bg", "fa", "ru"]

_DECIMAL_COMMA = ("bg", "ru")
_LENGTHS = {0.001: "mm", 0.01: "cm", 1.0: "m", 1000.0: "km", 0.0254: "in", 0.3048: "ft"}
# Results in these dimensions are shown in the unit in which the data were typed.
_FOLLOWED = ("velocity", "acceleration", "mass", "force", "torque", "power", "inertia", "stress")


class NotationTable(Table):
    """The course's own way of writing things."""

    style: Style | None = None
    language: Language | None = None  # English, Arabic, Bulgarian, Persian, Russian
    units: dict[str, str] = {}  # by dimension, such as angular_velocity = "rpm"
    decimal: Literal["point", "comma"] | None = None
    ruler: Literal["cm", "mm", "in"] | None = None  # the paper length that scales are stated for
    captions: str | None = None  # a translation's file, beside the problem's


def style_file(style: str) -> str:
    return "british" if style == "indian" else style


def notation(table: NotationTable, unit: str, typed: Mapping[str, str], folder: Path) -> Notation:
    """The notation of a problem with lengths in `unit`, whose results suggest the `typed` units."""
    units = _implied(_LENGTHS.get(si_factor(unit, "length"), unit)) | dict(typed)
    russian = table.style == "russian"
    ruler = "mm" if russian else "in" if units["length"] in ("in", "ft") else "cm"
    if russian:
        units["length"] = "m"
    for key, name in table.units.items():
        dimension = choose(key, DIMENSIONS, ("notation", "units", key), "dimension")
        try:
            si_factor(name, dimension)
        except ProblemError as error:
            raise FieldError(("notation", "units", key), str(error)) from None
        units[dimension] = name
    comma = (
        table.decimal == "comma" if table.decimal else russian or table.language in _DECIMAL_COMMA
    )
    unworded = Notation({}, units, table.ruler or ruler, comma)
    if not (table.style or table.language or table.captions):
        return unworded
    from constructions.problems.translation import worded

    own = folder / table.captions if table.captions else None
    return worded(unworded, table.style and style_file(table.style), table.language, own)


def followed(typed: Mapping[str, str]) -> dict[str, str]:
    """Of the units that a file's quantities were typed in, those that its results keep."""
    return {dimension: unit for dimension, unit in typed.items() if dimension in _FOLLOWED}


def _implied(length: str) -> dict[str, str]:
    rates = {"velocity": f"{length}/s", "acceleration": f"{length}/s^2"}
    return {"length": length} | (rates if length in ("in", "ft") else {})
