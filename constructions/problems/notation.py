"""The `[notation]` table of a problem file."""

from __future__ import annotations

from pathlib import Path

from constructions.problems.fields import Table
from graphic.notation import Notation
from graphic.units import si_factor


class NotationTable(Table):
    """The course's own way of writing things."""

    units: dict[str, str] = {}


def notation(table: NotationTable, unit: str, implied: dict[str, str], folder: Path) -> Notation:
    """The notation of a problem with lengths in `unit`. Its data suggest the `implied` units."""
    inches = si_factor(unit, "length") / 0.0254
    units = {"length": unit}
    customary = round(inches, 9) in (1, 12)
    if customary:
        name = "in" if round(inches) == 1 else "ft"
        units = {"length": name, "velocity": f"{name}/s", "acceleration": f"{name}/s^2"}
    return Notation(units=units | implied | table.units, paper_unit="in" if customary else "cm")
