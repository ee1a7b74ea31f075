"""Dimensions and units: a table of the common units first, pint for the rest."""

from __future__ import annotations

import math
import re
from functools import cache
from typing import NamedTuple

from graphic.errors import ProblemError


class Dimension(NamedTuple):
    si: str
    examples: str  # units to suggest in a message


DIMENSIONS = {
    "number": Dimension("", ""),
    "length": Dimension("m", "mm, m or in"),
    "area": Dimension("m^2", "mm^2 or in^2"),
    "time": Dimension("s", "s or min"),
    "angle": Dimension("rad", "deg or rad"),
    "velocity": Dimension("m/s", "m/s, km/h or ft/s"),
    "acceleration": Dimension("m/s^2", "m/s^2 or ft/s^2"),
    "jerk": Dimension("m/s^3", "m/s^3"),
    "angular_velocity": Dimension("rad/s", "rpm or rad/s"),
    "angular_acceleration": Dimension("rad/s^2", "rad/s^2"),
    "angular_jerk": Dimension("rad/s^3", "rad/s^3"),
    "mass": Dimension("kg", "kg or lb"),
    "density": Dimension("kg/m^3", "kg/m^3"),
    "force": Dimension("N", "N, kN or lbf"),
    "torque": Dimension("N m", "N m or lbf ft"),
    "energy": Dimension("J", "J or kJ"),
    "power": Dimension("W", "W, kW or hp"),
    "stress": Dimension("Pa", "MPa or psi"),
    "inertia": Dimension("kg m^2", "kg m^2"),
    "unbalance": Dimension("kg m", "kg m or g mm"),
    "unbalance_couple": Dimension("kg m^2", "kg m^2"),
    "stiffness": Dimension("N/m", "N/m or lbf/in"),
    "torsional_stiffness": Dimension("N m/rad", "N m/rad"),
    "damping": Dimension("N s/m", "N s/m"),
    "torsional_damping": Dimension("N m s/rad", "N m s/rad"),
}

Powers = tuple[int, int, int, int]  # of length, mass, time and angle
_POUND, _GRAVITY = 0.45359237, 9.80665
_LBF = _POUND * _GRAVITY
_TABLE: dict[Powers, dict[str, float]] = {
    (1, 0, 0, 0): {
        "m metre meter м": 1,
        "mm millimetre millimeter мм": 1e-3,
        "cm centimetre centimeter см": 1e-2,
        "km kilometre kilometer км": 1e3,
        'in inch inches "': 0.0254,
        "ft foot feet '": 0.3048,
        "mi mile": 1609.344,
    },
    (0, 1, 0, 0): {
        "kg kilogram кг": 1,
        "g gram": 1e-3,
        "t tonne metricton": 1e3,
        "longton": 2240 * _POUND,
        "shortton": 2000 * _POUND,
        "lb lbm pound": _POUND,
        "oz ounce": _POUND / 16,
        "slug": _LBF / 0.3048,
    },
    (0, 0, 1, 0): {"s sec second с": 1, "ms": 1e-3, "min minute мин": 60, "h hr hour ч": 3600},
    (0, 0, 0, 1): {
        "rad radian рад": 1,
        "deg degree ° град": math.pi / 180,
        "rev revolution turn об": math.tau,
    },
    (1, 0, -1, 0): {"mph": 0.44704, "kph kmh": 1 / 3.6, "knot": 1852 / 3600, "fps": 0.3048},
    (0, 0, -1, 1): {"rpm": math.tau / 60, "rps Hz": math.tau},
    (1, 1, -2, 0): {"N newton Н": 1, "kN кН": 1e3, "MN": 1e6, "lbf": _LBF, "kgf": _GRAVITY},
    (2, 1, -2, 0): {"J joule Дж": 1, "kJ": 1e3},
    (2, 1, -3, 0): {"W watt Вт": 1, "kW кВт": 1e3, "hp": 550 * 0.3048 * _LBF},
    (-1, 1, -2, 0): {"Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "psi": _LBF / 0.0254**2},
    (0, 0, 0, 0): {"1": 1, "%": 0.01},
}
UNITS = {
    name: (float(factor), powers)
    for powers, row in _TABLE.items()
    for names, factor in row.items()
    for name in names.split()
}
# "mN" is not "MN", so that one keeps its case.
_ANY_CASE = {name.lower(): entry for name, entry in UNITS.items() if name != "MN"}
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁻", "01234-")
_TON = re.compile(r"(?i)\b(?:(?:long|short|metric)[ -]?tons?f?|tonnes?)\b")
_FACTOR = re.compile(r"([^\W\d_]+|[°%\"']|1(?!\d))(?:\^?(-?\d))?")


def si_factor(unit: str, dimension: str) -> float:
    """How many SI units of `dimension` one `unit` is."""
    if re.search(r"(?i)\btons?f?\b", _TON.sub("", unit)):
        raise ProblemError(
            f'Which ton is "{unit}"? Write "tonne" (1000 kg), "long ton" (2240 lb, in British '
            'books) or "short ton" (2000 lb, in American books).'
        )
    factor = _factor(unit, dimension)
    if factor is None:
        noun = dimension.replace("_", " ")
        if dimension == "number":
            raise ProblemError(f'A plain number is needed here. Leave out "{unit}".')
        raise ProblemError(
            f'"{unit}" is not a unit of {noun}. Use {DIMENSIONS[dimension].examples}.'
        )
    return factor


def dimension_of(unit: str, among: tuple[str, ...] = tuple(DIMENSIONS)) -> str | None:
    """The first of the dimensions that `unit` measures."""
    return next((name for name in among if _factor(unit, name) is not None), None)


def pretty(unit: str) -> str:
    """A unit as it is printed: m/s^2 becomes m/s²."""
    printed = unit.replace("^2", "²").replace("^3", "³").replace(" ", "·")
    return "°" if printed == "deg" else printed


def _factor(unit: str, dimension: str) -> float | None:
    if dimension == "angular_velocity" and re.fullmatch(r"1?/(min|мин)|(min|мин)(\^?-1|⁻¹)", unit):
        unit = "rpm"  # what 1/min means on a drawing, though 1/s means rad/s
    wanted = parse_unit(DIMENSIONS[dimension].si)
    assert wanted
    # A pound or a ton is a mass or a force, whichever fits.
    weight = re.sub(r"(?i)\b(lbs?|pounds?)\b", "lbf", _TON.sub(r"\g<0> kgf kg^-1", unit))
    for spelling in (unit, weight):
        parsed = parse_unit(spelling)
        if parsed is None:
            continue
        factor, powers = parsed
        # The radian may go unsaid, as in 1/s, but an angle never passes for something else.
        unsaid = powers[3] == 0 and powers[:3] == wanted[1][:3] and any(powers)
        if powers == wanted[1] or unsaid:
            return factor
    return None


@cache
def parse_unit(unit: str) -> tuple[float, Powers] | None:
    """Its factor to SI and its powers, if it is a unit."""
    text = re.sub(r"(?i)\br\.p\.m\b\.?", "rpm", unit).translate(_SUPERSCRIPTS).replace("**", "^")
    text = re.sub(r"(?i)\s+per\s+", "/", re.sub(r"\b(kg|k?N)(?=[mc]?m(?![a-z])|s/)", r"\1 ", text))
    text = _TON.sub(lambda ton: re.sub(r"[ -]|f$", "", ton[0]), text)
    factor, powers = 1.0, [0, 0, 0, 0]
    for place, part in enumerate(text.split("/")):
        pieces = [piece for piece in re.split(r"[\s·⋅*×.()]+|-(?!\d)", part) if piece]
        if len(pieces) > 6 or place > 3 or (not pieces and "/" in text):
            return None
        for piece in pieces:
            match = _FACTOR.fullmatch(piece)
            entry = match and _lookup(match[1])
            if not match or not entry:
                return None
            power = int(match[2] or 1) * (-1 if place else 1)
            try:
                factor *= entry[0] ** power
            except OverflowError:
                return None
            powers = [total + power * own for total, own in zip(powers, entry[1], strict=True)]
    return (factor, (powers[0], powers[1], powers[2], powers[3])) if 0 < factor < math.inf else None


def _lookup(name: str) -> tuple[float, Powers] | None:
    lower = name.lower()
    singular = lower.removesuffix("s") if len(lower) > 2 and lower != "rads" else lower
    return UNITS.get(name) or _ANY_CASE.get(lower) or _ANY_CASE.get(singular) or _from_pint(name)


def _from_pint(name: str) -> tuple[float, Powers] | None:
    from graphic.units.rare import look_up  # pint is slow to import

    return look_up(name)
