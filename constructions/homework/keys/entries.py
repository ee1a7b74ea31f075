"""A typed value, read as the kind of thing that its quantity is."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from constructions.homework.submissions.submission import NO_VALUE, Row
from constructions.problems.quantities import Quantity, as_number
from constructions.problems.spelling import fold
from graphic.errors import ProblemError
from graphic.geometry import AtInfinity, polar
from graphic.recording.results import Value
from graphic.units import DIMENSIONS, dimension_of, si_factor
from graphic.units.quantities import split_sense, take_apart, tidy

_TRUTH = dict.fromkeys(("yes", "y", "true", "1", "да", "ja", "oui", "sí", "بله", "是"), True)
_TRUTH |= dict.fromkeys(("no", "n", "false", "0", "нет", "не", "nein", "non", "خیر", "否"), False)
_COMPASS = {"right": 0, "up": 90, "left": 180, "down": 270, "→": 0, "↑": 90, "←": 180, "↓": 270}
_COMPASS |= {"east": 0, "north": 90, "west": 180, "south": 270, "e": 0, "n": 90, "w": 180, "s": 270}
_COMPASS |= {"northeast": 45, "northwest": 135, "southwest": 225, "southeast": 315}
# Folded: "30° north of west" and "N 30° W".
_WIND, _DEGREES = "n|s|e|w|north|south|east|west", r"(?P<by>\d+(?:[.,]\d+)?)(?:°|deg|degrees)?"
_BEARINGS = (
    re.compile(rf"{_DEGREES}(?P<to>{_WIND})of(?P<start>{_WIND})"),
    re.compile(rf"(?P<start>{_WIND}){_DEGREES}(?P<to>{_WIND})"),
)
_BY_A_LINK = re.compile(r"(?i)⊥|∥|(perp(endicular)?|parallel|along)\b(?! *[-+]?[xy]\b)")
_SENSES = {"+": 1, "-": -1}
_INFINITY = re.compile(r"(?i)(at[ _])?(∞|inf(inity|inite)?\b)[ ,]*(along|at|∠|@)?(?P<way>.*)")
_POLAR = re.compile(r"(?i)\s*(?:∠|@|<|\bat\b)\s*|\s+(?=(?:right|up|left|down|[→↑←↓])$|[⊥∥])")
_PAIR = re.compile(r"[(\[]?([^;()\[\]]+?)(?:;|, )([^;()\[\]]+?)(?:[)\]](.*))?")
_FIGURES = re.compile(r"(?<![\d/])(\d*)(?:[.,](\d+))?(?:(?:[eE]| ?[x×*·] ?10\^)([-+]?\d{1,3}))?")
_MOST_PADDING = 0.025  # of a value: the most that zeros such as those of 2500 are taken to hide
# Without a sign or a sense, a value of any other dimension is a magnitude.
_SIGNED = ("number", "length", "angle", "area", "energy")

_ZERO_ROUNDING = 0.01  # of the size of its like: the most that a typed 0 hides


@dataclass(frozen=True, eq=False)
class Entry:
    """A student's value in SI. Unless it is `directed`, it is only a magnitude."""

    quantity: Quantity
    value: Value
    directed: bool = True
    rounding: float = 0.0
    angle_rounding: float = 0.0
    typed: str = ""
    unit: str = ""  # in which it was typed
    scale: float = 0.0  # if it is a length on paper


@dataclass(frozen=True)
class Habits:
    """What a row may leave unsaid."""

    length_unit: str
    decimal_comma: bool
    scale_of: Callable[[Quantity], float]  # for a value that was measured on paper


def read_entry(row: Row, quantity: Quantity, habits: Habits) -> Entry:
    if row.value == NO_VALUE:
        raise ProblemError(f"{row.name} has no value. Type its number in the column for values.")
    if quantity.dimension != "number" and re.fullmatch(r"[-+]?\d+,\d+", f"{row.value},{row.unit}"):
        raise ProblemError(
            f'The comma in "{row.value},{row.unit}" parts two columns. Use a decimal point.'
        )
    shown = " ".join(filter(None, (row.value, row.unit)))
    value = tidy(row.value).lstrip("~≈ ") or NO_VALUE
    entry = _read(
        Row(row.name, value, tidy(row.unit), tidy(row.direction).rstrip(".")),
        quantity,
        habits,
    )
    measures = dimension_of(tidy(row.unit), (quantity.dimension, "length"))
    unit = tidy(row.unit) if measures == quantity.dimension else ""
    if measures == "length" != quantity.dimension and as_number(entry.value):
        entry = replace(entry, scale=habits.scale_of(quantity))
    return replace(entry, typed=", ".join(filter(None, (shown, row.direction))), unit=unit)


def _read(row: Row, quantity: Quantity, habits: Habits) -> Entry:
    true, word = quantity.true, fold(row.value)
    if isinstance(true, bool):
        if word not in _TRUTH:
            raise ProblemError(f'"{row.value}" is neither yes nor no. Write one of those.')
        return Entry(quantity, _TRUTH[word])
    infinite = _INFINITY.fullmatch(row.value)
    if isinstance(true, str):
        return Entry(quantity, _word(row.value, true, bool(infinite)))
    if infinite and quantity.is_place:
        way = row.direction or infinite["way"].strip()
        angle, rounding = _direction(way, habits) if way else (0.0, 0.0)
        return Entry(quantity, AtInfinity(polar(1, angle) if way else 0j), bool(way), 0, rounding)
    if isinstance(true, float):
        return _scalar(row, quantity, habits)
    return _planar(row, quantity, habits)


def _word(typed: str, true: str, infinite: bool) -> str:
    given, wanted = fold(typed), fold(true)
    if given == wanted or (infinite and wanted == "infinite"):
        return true
    if wanted in given or (len(given) > 3 and given in wanted):
        raise ProblemError(f'"{typed}" may or may not mean "{true}". A person must judge it.')
    return typed


def _scalar(row: Row, quantity: Quantity, habits: Habits) -> Entry:
    (number, sense), (unit, after_unit) = split_sense(row.value), split_sense(row.unit)
    text, sense = f"{number} {unit}".strip(), sense or after_unit
    value, rounding = _amount(text, quantity, habits)
    if row.direction:
        rest, sense = split_sense(row.direction)
        sense = _SENSES.get(rest, 0 if rest else sense)
        if not sense:
            mend = "Write cw or ccw" if quantity.result.sense else "Leave it out, or use a sign"
            raise ProblemError(f'"{row.direction}" is no direction for {row.name}. {mend}.')
    if sense > 0 and value < 0:
        raise ProblemError(f"{row.name} has both a minus sign and ccw. Keep one of them.")
    signed = quantity.dimension in _SIGNED and not quantity.result.sense
    directed = bool(sense) or text[0] in "+-" or signed or quantity.name.endswith((".x", ".y"))
    return Entry(quantity, abs(value) * sense if sense else value, directed, rounding)


def _planar(row: Row, quantity: Quantity, habits: Habits) -> Entry:
    lone_comma = row.value.count(",") == 1 and (quantity.is_place or row.value[:1] in "([")
    if pair := _PAIR.fullmatch(
        row.value.replace(",", ", ") if lone_comma and ";" not in row.value else row.value
    ):
        unit = (pair[3] or "").strip() or row.unit or take_apart(pair[2], habits.decimal_comma).unit
        parts = [part.strip().removesuffix(unit) for part in (pair[1], pair[2])]
        (x, dx), (y, dy) = (_amount(f"{part} {unit}", quantity, habits) for part in parts)
        rounding = math.hypot(dx, dy)
        return Entry(quantity, complex(x, y), True, rounding, rounding / (math.hypot(x, y) or 1))
    text, *after = _POLAR.split(row.value, maxsplit=1)
    size, rounding = _amount(f"{text} {row.unit}", quantity, habits)
    way = row.direction or "".join(after)
    # Neither cw, about a pivot that is not named, nor "⊥ AB" says which way a vector points.
    if not split_sense(way)[0] or _BY_A_LINK.match(way):
        if quantity.is_place:
            raise ProblemError(f'{row.name} is a point. Write it like "(12.5; 40)", or infinity.')
        return Entry(quantity, abs(size), False, rounding)
    angle, angle_rounding = _direction(way, habits)
    rounding += quantity.is_place * abs(size) * angle_rounding
    return Entry(quantity, polar(size, angle), True, rounding, angle_rounding)


def _amount(text: str, quantity: Quantity, habits: Habits) -> tuple[float, float]:
    """A number with its unit in SI, and how much rounding may have changed it."""
    if habits.decimal_comma and re.match(r"[-+]?[1-9]\d{0,2}\.\d{3}(?![\d.,])", text):
        raise ProblemError(f'The point in "{text}" could mark decimals or thousands. Use a comma.')
    number, unit, _ = take_apart(text, habits.decimal_comma)
    dimension = quantity.dimension
    unit = "" if unit in ("-", "1") else unit
    unit = unit or {"length": habits.length_unit, "angle": "deg"}.get(dimension, "")
    if not unit and number and dimension != "number":
        raise ProblemError(f"{text.strip()} needs its unit ({DIMENSIONS[dimension].examples}).")
    if unit and dimension != "length" and dimension_of(unit, ("length",)):
        factor = si_factor(unit, "length") * 1e3 * habits.scale_of(quantity)
    else:
        factor = si_factor(unit, dimension) if unit else 1.0
    rounding = _rounding(text, number) * factor
    if not number:  # 0 km/s is no way to round 10 m/s
        rounding = min(rounding, _ZERO_ROUNDING * quantity.result.size)
    return number * factor, rounding


def _direction(text: str, habits: Habits) -> tuple[float, float]:
    word = re.sub(r"^(to(the)?)|wards?$", "", fold(text))
    if word in _COMPASS:
        return math.radians(_COMPASS[word]), 0.0
    if bearing := next(filter(None, (each.fullmatch(word) for each in _BEARINGS)), None):
        start, to = _COMPASS[bearing["start"]], _COMPASS[bearing["to"]]
        if (to - start) % 180:
            by, rounding = _direction(bearing["by"], habits)
            return math.radians(start) + by * (1 if (to - start) % 360 == 90 else -1), rounding
    try:
        number, unit, sense = take_apart(text.lstrip("∠@< "), habits.decimal_comma)
        factor = si_factor(unit or "deg", "angle")
    except ProblemError:
        raise ProblemError(
            f'"{text[:30]}" is not a direction. Give degrees counter-clockwise from +x.'
        ) from None
    return number * factor * (sense or 1), min(_rounding(text, number) * factor, math.radians(3))


def _rounding(text: str, number: float) -> float:
    """Half a unit of the last figure that was typed."""
    match = next((m for m in _FIGURES.finditer(text) if m[1] or m[2]), None)
    if match is None:
        return 0.0
    half = 0.5 * 10.0 ** min(15, int(match[3] or 0) - len(match[2] or ""))
    zeros = 0 if match[2] else min(len(match[1]) - len(match[1].rstrip("0")), len(match[1]) - 2)
    padding = min(half * 10 ** max(0, zeros), _MOST_PADDING * abs(number))
    return min(max(half, padding), abs(number) / 2 or half)
