"""Units that are not in the table, from pint."""

from __future__ import annotations

from functools import cache
from typing import Any

import pint

_BASES = ("meter", "kilogram", "second", "radian")


@cache
def _registry() -> Any:
    return pint.UnitRegistry()


def look_up(name: str) -> tuple[float, tuple[int, int, int, int]] | None:
    """One unit's SI factor and powers. Only a single word gets here, never an expression."""
    registry = _registry()
    if len(name) > 40 or not registry.parse_unit_name(name):
        return None
    try:
        base = registry.Quantity(1.0, registry.get_name(name)).to_base_units()
    except pint.PintError:
        return None
    powers = dict(base.unit_items())
    if not powers or set(powers) - set(_BASES) or any(p % 1 for p in powers.values()):
        return None
    length, mass, time, angle = (int(powers.get(unit, 0)) for unit in _BASES)
    return float(base.magnitude), (length, mass, time, angle)
