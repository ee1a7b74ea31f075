"""Pounds in give pounds out: the units of the results of a problem that is set in them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

from constructions.problems.spelling import fold
from graphic.errors import ProblemError
from graphic.units import DIMENSIONS, dimension_of, si_factor
from graphic.units.quantities import take_apart

_POUNDS = re.compile(r"(?i)(?<![a-z])(lb[fms]?|pounds?|slugs?|oz|ounces?|kips?)(?![a-z])")
_AKIN = re.compile(r"(?i)(?<![a-z])(hp|psi|ksi)(?![a-z])")  # metric books have these too
_PROSE = ("title", "statement", "notation", "homework", "scales", "ask")
_LENGTHS = {0.0254: "in", 0.3048: "ft"}
# {0} is the problem's inch or foot.
_UNITS = {
    "area": "{0}^2",
    "velocity": "{0}/s",
    "acceleration": "{0}/s^2",
    "jerk": "{0}/s^3",
    "mass": "lb",
    "density": "lb/{0}^3",
    "force": "lbf",
    "torque": "lbf {0}",
    "energy": "ft lbf",
    "power": "hp",
    "stress": "psi",
    "inertia": "lb {0}^2",
    "unbalance": "lb {0}",
    "unbalance_couple": "lb {0}^2",
    "stiffness": "lbf/{0}",
    "torsional_stiffness": "lbf {0}/rad",
    "damping": "lbf s/{0}",
    "torsional_damping": "lbf {0} s/rad",
}
_OF_LENGTH_ALONE = ("area", "velocity", "acceleration", "jerk")


def pound_units(table: Mapping[str, Any], length: str, typed: Mapping[str, str]) -> dict[str, str]:
    """By dimension, or nothing. `length` is the unit of the problem's lengths, if it has any."""
    texts = list(_texts({key: value for key, value in table.items() if fold(key) not in _PROSE}))
    own = [
        (key, unit) for key, text in texts if _POUNDS.search(text) and (unit := _unit(key, text))
    ]
    imperial = _LENGTHS.get(si_factor(length, "length")) if length else None
    if not (own or (imperial and any(_AKIN.search(text) for _, text in texts))):
        return {}
    in_feet = any(re.search(r"(?i)ft|foot|feet", unit) for _, unit in own)
    base = imperial or ("ft" if in_feet else "in")
    units = {dimension: unit.format(base) for dimension, unit in _UNITS.items()}
    if length and not imperial:
        units = {name: unit for name, unit in units.items() if name not in _OF_LENGTH_ALONE}
    else:
        units["length"] = base
    for key, unit in reversed(own):
        units |= {key: unit} if key in DIMENSIONS and dimension_of(unit, (key,)) else {}
    if units["force"] == "lb":  # then the rest is written as such books write it
        units |= {"energy": "ft lb", "stiffness": f"lb/{base}"}
        units["torque"] = units["torque"].replace(f"lbf {base}", f"{base} lb")
    return units | {name: unit for name, unit in typed.items() if _POUNDS.search(unit)}


def _texts(holder: Any, key: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(holder, str):
        yield key, holder
    elif isinstance(holder, dict):
        for name, value in holder.items():
            yield from _texts(value, fold(name))
    elif isinstance(holder, list):
        for value in holder:
            yield from _texts(value, key)


def _unit(key: str, text: str) -> str:
    """Nothing for a text that is no quantity, such as a name."""
    try:
        return text if key.endswith("unit") else take_apart(text).unit
    except ProblemError:
        return ""
