"""Scales: how many SI units a millimetre of paper stands for."""

from __future__ import annotations

import math
import re

from graphic.errors import ProblemError
from graphic.text.notation import Notation
from graphic.text.words import Amount, Words, joined, say
from graphic.units import si_factor
from graphic.units.quantities import parse_quantity, take_apart, tidy

_ROUND = (1, 2, 2.5, 5)
_LETTERED = [
    "length",
    "velocity",
    "acceleration",
    "force",
    "torque",
    "energy",
    "angle",
    "time",
    "inertia",
]


def round_number(rank: int) -> float:
    """The series …, 0.5, 1, 2, 2.5, 5, 10, …, in which 1 has rank 0."""
    return float(f"{_ROUND[rank % 4]}e{rank // 4}")


def rank_above(value: float) -> int:
    """The rank of the least round number that is at least `value`."""
    rank = 4 * math.floor(math.log10(value))
    while round_number(rank) < value * (1 - 1e-9):
        rank += 1
    return rank


def round_up(value: float) -> float:
    return round_number(rank_above(value))


def unit_scale(dimension: str, notation: Notation) -> float:
    """The scale that reads as 1 in the notation's units: full size, or 1 cm = 1 m/s."""
    if dimension == "length":
        return 1e-3
    return si_factor(notation.unit(dimension), dimension) / notation.paper_millimetres


def parse_scale(text: str, dimension: str, bare_unit: str | None = None) -> float:
    """Read "1 cm = 5 m/s", a factor such as "0.05 (m/s)/mm", or for lengths "1:2"."""
    plain = tidy(text)
    if dimension == "length" and plain.lower() == "full size":
        return 1e-3
    factor = re.fullmatch(r"(.+)(?:/ ?| per )(mm|cm|in|мм)", plain)
    if "=" in plain:
        paper, _, value = plain.partition("=")
    elif ":" in plain and dimension == "length":
        paper, value = (f"{take_apart(side).number} mm" for side in plain.split(":", 1))
    elif factor:
        paper, value = f"1 {factor[2]}", factor[1]
    else:
        raise ProblemError(f'"{text}" is not a scale. Write it like "1 cm = 5 m/s".')
    millimetres = parse_quantity(paper, "length") * 1e3
    stands_for = parse_quantity(value, dimension, bare_unit)
    if min(millimetres, stands_for) < 1e-12:
        raise ProblemError(f'Both sides of the scale "{text}" must be greater than zero.')
    return stands_for / millimetres


def state_scale(scale: float, dimension: str, notation: Notation) -> Words:
    """The scale as it is printed beside its bar."""
    if notation.paper_unit == "mm":
        unit = notation.written(notation.unit(dimension)) or "1"
        return say(
            "scale.factor",
            letter=say(f"scale.{dimension if dimension in _LETTERED else 'other'}"),
            value=Amount(scale, dimension, unit=False, digits=-5),
            unit=f"({unit})" if "/" in unit else unit,
        )
    value = Amount(scale * notation.paper_millimetres, dimension, digits=-5)
    stated = say("sheet.scale", paper=f"1 {notation.written(notation.paper_unit)}", value=value)
    if dimension != "length":
        return stated
    ratio = scale * 1e3
    if math.isclose(ratio, 1):
        return say("sheet.full_size")
    paper, real = (Amount(side, digits=-5) for side in (max(1, 1 / ratio), max(1, ratio)))
    return joined([say("sheet.ratio", paper=paper, real=real), stated], ",  ")
