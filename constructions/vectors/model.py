"""A vector equation, and what is known of each of its vectors."""

from __future__ import annotations

import re
from collections.abc import Iterator

from constructions.problems.common import ProblemFile
from constructions.problems.fields import Angle, FieldError, Table, Text
from constructions.problems.spelling import choose
from graphic.errors import ProblemError
from graphic.geometry import GRAZING_TOLERANCE, TOLERANCE
from graphic.records import record
from graphic.sheet.scales import parse_scale
from graphic.units import dimension_of
from graphic.units.quantities import take_apart, tidy

MOST_VECTORS = 100
_TERM = re.compile(r"\s*([-+]?)\s*(?:(\()|([^\W\d][\w'/]*)([\s)]*))")


class VectorTable(Table):
    """What is known of a vector. An angle with no magnitude fixes its line."""

    magnitude: Text | None = None
    angle: Angle | None = None


class VectorsFile(ProblemFile, kw_only=True):
    """A vector equation with two unknowns."""

    equation: str
    vectors: dict[str, VectorTable]
    scale: str | None = None


@record
class Term:
    name: str
    sign: int  # as written
    left: bool  # which side of the equation it stands on
    magnitude: float | None
    angle: float | None

    @property
    def known(self) -> bool:
        return self.magnitude is not None and self.angle is not None


@record
class Equation:
    terms: tuple[Term, ...]
    dimension: str
    unit: str
    scale: float | None

    @property
    def size(self) -> float:
        return sum(term.magnitude or 0.0 for term in self.terms)

    @property
    def tolerance(self) -> float:
        by_arc = any(term.angle is None and term.magnitude for term in self.terms)
        return GRAZING_TOLERANCE if by_arc else TOLERANCE


def parse_equation(text: str) -> list[tuple[str, int, bool]]:
    """Each vector's name, its sign, and whether it is on the left."""
    sides = tidy(text).split("=")
    if len(sides) != 2:
        raise ProblemError('An equation has one "=". Write it like "R = A + B - C".')
    terms: list[tuple[str, int, bool]] = []
    for left, side in zip((True, False), sides, strict=True):
        if side.strip() != "0":
            terms += [(name, sign, left) for name, sign in _signed(side)]
    names = [name for name, _, _ in terms]
    if not 2 <= len(names) <= MOST_VECTORS:
        raise ProblemError(f"An equation needs 2 to {MOST_VECTORS} vectors, not {len(names)}.")
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise ProblemError(f"{twice} is in the equation twice. Give each term a name of its own.")
    return terms


def _signed(side: str) -> Iterator[tuple[str, int]]:
    """The names on one side, with the signs that they have once the brackets are taken away."""
    at, opening, brackets = 0, True, [1]
    while at < len(side) or opening:
        match = _TERM.match(side, at)
        if not match or not (opening or match[1]):
            rest = side[at:].strip()[:20] or "="
            raise ProblemError(f'Cannot read the equation at "{rest}". Join names by + and -.')
        at, opening, sign = match.end(), bool(match[2]), brackets[-1] * int(f"{match[1]}1")
        if opening:
            brackets.append(sign)
        else:
            yield match[3], sign
            brackets = brackets[: max(0, len(brackets) - match[4].count(")"))]
        if not brackets:
            break
    if len(brackets) != 1:
        raise ProblemError("The brackets of the equation do not pair up. Add or remove one.")


def read_equation(file: VectorsFile) -> Equation:
    try:
        written = parse_equation(file.equation)
    except ProblemError as error:
        raise FieldError(("equation",), str(error)) from None
    names = [name for name, _, _ in written]
    keys = {
        choose(tidy(k), names, ("vectors", k), "vector in the equation"): k for k in file.vectors
    }
    dimension, unit = _dimension(file)
    terms = []
    for name, sign, left in written:
        table = file.vectors[keys[name]] if name in keys else VectorTable()
        key, magnitude = ("vectors", keys.get(name, name), "magnitude"), None
        if table.magnitude is not None:
            magnitude = file.quantity(key, table.magnitude, dimension)
            if magnitude < 0:
                raise FieldError(key, "A magnitude cannot be negative. Add 180° to the angle.")
        angle = 0.0 if magnitude == 0 and table.angle is None else table.angle
        terms.append(Term(name, sign, left, magnitude, angle))
    _count_unknowns(terms)
    try:
        scale = parse_scale(file.scale, dimension, unit) if file.scale else None
    except ProblemError as error:
        raise FieldError(("scale",), str(error)) from None
    return Equation(tuple(terms), dimension, unit, scale)


def _dimension(file: VectorsFile) -> tuple[str, str]:
    for name, table in file.vectors.items():
        try:
            unit = take_apart(table.magnitude or "0").unit
        except ProblemError as error:
            raise FieldError(("vectors", name, "magnitude"), str(error)) from None
        if unit:
            if dimension := dimension_of(unit):
                return dimension, unit
            raise FieldError(("vectors", name), f'"{unit}" is not a known unit. Try m/s, N or mm.')
    return "number", ""


def _count_unknowns(terms: list[Term]) -> None:
    unknown = [f"the magnitude of {term.name}" for term in terms if term.magnitude is None]
    unknown += [f"the angle of {term.name}" for term in terms if term.angle is None]
    if len(unknown) != 2:
        listed = f" ({', '.join(unknown)})" if unknown else ""
        mend = "Give more of them." if len(unknown) > 2 else "Leave out what is to be found."
        raise FieldError(
            ("vectors",),
            f"A vector equation finds two unknowns, and this has {len(unknown)}{listed}. {mend}",
        )
    if not any(term.magnitude for term in terms):
        raise FieldError(("vectors",), "No magnitude is known, so there is no scale. Give one.")
