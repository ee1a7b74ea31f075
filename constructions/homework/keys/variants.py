"""Each student's own numbers, and the short code from which they are rebuilt.

Printed codes must stay readable, so nothing here that leads from a code to its numbers may change
under the same `VERSION`. A code is the version, six signs of seed and three of checksum.
"""

from __future__ import annotations

import hashlib
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from constructions.problems.fields import FieldError
from constructions.solving.problem import Problem
from graphic.errors import ProblemError
from graphic.units.quantities import Typed, take_apart, tidy

VERSION = "1"
OWN_NUMBERS = "000000"  # the seed that leaves the problem as it is

_SIGNS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"  # Crockford's: none is easily taken for another
_MISREAD = str.maketrans("OIL", "011", " -")
_NOT_DATA = (
    "title",
    "statement",
    "ask",
    "homework",
    "notation",
    "scales",
    "scale",
    "method",
    "format",
)
_USUAL = {
    r"(.+\.)?speed|vectors\..+\.magnitude": "20 %",
    r"driver(\.\d+)?\.angle": "20",
    r"vectors\..+\.angle": "15",
    r"pose(\.\d+)?\.angle": "10",
    r"pose(\.\d+)?\.travel": "20 %",
}

# In a range; this and the next two decide what a code deals, so they never change.
_MOST_VALUES = 50
_WHOLE_FROM = 8  # the span from which only whole numbers are dealt
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Variant:
    code: str
    changes: Mapping[str, str]  # by dotted key, as `--set` takes them
    problem: Problem


def variant_of(problem: Problem, code: str) -> Variant:
    """The variant that a printed code names. No code gives the problem's own numbers."""
    if not code:
        return dealt(problem, OWN_NUMBERS)
    signs = tidy(code).upper().translate(_MISREAD)
    if not re.fullmatch(f"[{_SIGNS}]{{10}}", signs):
        raise ProblemError(
            f'"{code[:30]}" is not a variant. Copy the ten characters on the worksheet.'
        )
    if signs[0] != VERSION:
        raise ProblemError(f"The variant {signs} is mistyped or from a newer release. Check it.")
    try:
        variant = dealt(problem, signs[1:7])
    except ProblemError:
        variant = None
    if variant is None or variant.code != signs:
        raise ProblemError(
            f"The variant {signs} is not one of {problem.source.path.name}. It is mistyped, or "
            "belongs to another problem, or the numbers have been changed since it was printed."
        )
    return variant


def dealt(problem: Problem, seed: str) -> Variant:
    changes = {} if seed == OWN_NUMBERS else changes_for(problem, seed)
    varied = Problem(problem.source.changed(changes)) if changes else problem
    data = [
        f"{key}={_canonical(value)}"
        for key, value in leaves(varied.source.table)
        if key.partition(".")[0] not in _NOT_DATA
    ]
    return Variant(VERSION + seed + signs_from(3, seed, *sorted(data)), changes, varied)


def changes_for(problem: Problem, seed: str) -> dict[str, str]:
    own = dict(leaves(problem.source.table))
    usual = {k: by for k in own for pattern, by in _USUAL.items() if re.fullmatch(pattern, k)}
    spreads = dict(leaves(problem.file.homework.vary, lists=False)) or usual
    changes = {}
    with problem.located():
        if not spreads:
            raise FieldError(
                (), 'Nothing varies from student to student. Add [homework.vary], as in x = "10 %".'
            )
        for key, spread in spreads.items():
            value = own.get(key, own.get(key.replace(".", ".1.", 1)))
            try:
                choices = _choices(spread, value)
            except ProblemError as error:
                raise FieldError(("homework", "vary", key), str(error)) from None
            changes[key] = choices[_number_from(seed, key) % len(choices)]
    return changes


def signs_from(count: int, *parts: str) -> str:
    number = _number_from(*parts)
    return "".join(_SIGNS[number >> 5 * place & 31] for place in range(count))


def _number_from(*parts: str) -> int:
    return int.from_bytes(hashlib.sha256("\n".join(parts).encode(errors="replace")).digest()[:8])


def leaves(holder: Any, path: str = "", lists: bool = True) -> Iterator[tuple[str, Any]]:
    if isinstance(holder, dict) or (lists and isinstance(holder, list)):
        for key, value in holder.items() if isinstance(holder, dict) else enumerate(holder, 1):
            # Only names that the user chose, such as a vector's, keep their case.
            named = path in ("vectors.", "lengths.", "points.", "sketch.", "carried.") or not lists
            yield from leaves(value, f"{path}{key if named else str(key).lower()}.", lists)
    else:
        yield path[:-1], holder


def _canonical(value: object) -> str:
    text = str(value)
    return f"{value:.12g}" if isinstance(value, float) else "".join(text.lower().split())


def _choices(spread: str | list[str], own: object) -> list[str]:
    if isinstance(spread, list):
        if not spread:
            raise ProblemError(
                "This list is empty. Give [least, most], or the values to pick from."
            )
        if len(spread) != 2 or not all(re.match(r"[-+]?\.?\d", end) for end in spread):
            return spread
        least, most = map(take_apart, spread)
        if least[1:] != most[1:]:
            raise ProblemError("Write both ends of the range with the same unit and sense.")
        return _round_values(least, *sorted((least.number, most.number)))
    if own is None:
        raise ProblemError("The problem has no such key. Check it, or give [least, most].")
    middle, by = take_apart(str(own)), take_apart(spread.removeprefix("±").removeprefix("+-"))
    if by.unit not in ("%", "", middle.unit) and (middle.unit or by.unit not in ("deg", "°")):
        raise ProblemError(f'Give the spread in per cent, or in the unit of "{own}".')
    half = abs(by.number * (middle.number / 100 if by.unit == "%" else 1))
    if not half:
        return [str(own)]
    return _round_values(middle, middle.number - half, middle.number + half)


def _round_values(like: Typed, least: float, most: float) -> list[str]:
    """From 20 to 50 round values in a range: whole numbers, if it spans 8 or more."""
    span = most - least or abs(most) or 1.0
    power = 10.0 ** math.floor(math.log10(span / _MOST_VALUES))
    step = next(
        k * power for k in (1, 2, 5, 10) if k * power >= span / _MOST_VALUES * (1 - _ROUNDING)
    )
    step = max(step, 1.0) if span >= _WHOLE_FROM else step
    counts = range(math.ceil(least / step - _ROUNDING), math.floor(most / step + _ROUNDING) + 1)
    tail = f" {like.unit} {('', 'ccw', 'cw')[like.sense]}".rstrip()
    return [f"{value:.10g}{tail}" for value in [n * step for n in counts] or [least]]
