"""What a synthesis file asks of a function generator."""

from __future__ import annotations

import math
from itertools import pairwise

from constructions.problems.fields import FieldError
from constructions.synthesis.file import SynthesisFile, TurningTable
from constructions.synthesis.formula import read_formula
from constructions.synthesis.model import SAME, Function, Generator
from graphic.recording.operations import CALCULATOR
from graphic.units.quantities import take_apart

_LINKS = ("input", "output")
_TRIED = 60  # parts of the range of x, at whose ends the function must have a value


def read_generator(file: SynthesisFile) -> Generator:
    tables = [_table(file, index) for index in range(2)]
    function, turns = (
        (_function(file, tables), ()) if file.function else (None, _turns(file, tables))
    )
    lengths = {
        key: length
        for key in ("ground", "crank", "coupler", "rocker")
        if (length := getattr(file, key))
    }
    fixed_by_angles = tables[1].start is not None and len(turns) != 2
    if fixed_by_angles and len(lengths) > 1:
        raise FieldError(
            (list(lengths)[1],),
            "Three angles of each link fix the shape of the linkage. Give one length only, or "
            "leave out where the output starts, as in output = { turns = [30, 50] }.",
        )
    if not fixed_by_angles and (extra := lengths.keys() - {"ground", "crank"}):
        raise FieldError((extra.pop(),), 'This is to be found. Give "ground" and "crank" only.')
    return Generator(file, function, turns, (tables[0].start, tables[1].start), lengths)


def _table(file: SynthesisFile, index: int) -> TurningTable:
    key = _LINKS[index]
    typed = getattr(file, key)
    if file.pairs and (typed is not None or file.function):
        raise FieldError(("pairs",), 'Give "pairs", or else "input" and "output", not both.')
    if file.pairs:
        typed = [pair[index] for pair in file.pairs]
    if not typed:
        example = "{ start = 30, range = 90 }" if file.function else "[30, 60, 90]"
        raise FieldError((), f'The key "{key}" is missing. Add it, as in {key} = {example}.')
    if isinstance(typed, TurningTable):
        return typed
    if file.function and len(typed) == 2:
        return TurningTable(start=typed[0], end=typed[1])
    return TurningTable(start=typed[0], turns=[angle - typed[0] for angle in typed[1:]])


def _turns(file: SynthesisFile, tables: list[TurningTable]) -> tuple[tuple[float, float], ...]:
    key = ("pairs",) if file.pairs else ("input",)
    first, second = (table.turns or [] for table in tables)
    if file.x or file.precision_points or any(t.range or t.end is not None for t in tables):
        raise FieldError((), 'The key "function" is missing. Add it, as in function = "x^1.5".')
    if len(first) != len(second) or len(first) not in (1, 2):
        raise FieldError(key, "Give the input and the output 2 or 3 positions, as many for each.")
    steps = [after - before for before, after in pairwise([0.0, *first])]
    if steps[0] * steps[-1] < SAME or abs(first[-1]) >= math.tau - SAME:
        raise FieldError(
            key,
            "The input has to turn one way, and less than a full turn. List its angles rising or "
            "falling: after 350, write 370 for 10.",
        )
    return ((0.0, 0.0), *zip(first, second, strict=True))


def _function(file: SynthesisFile, tables: list[TurningTable]) -> Function:
    formula = read_formula(file.function or "")
    if file.x is None:
        raise FieldError((), 'The key "x" is missing. Add its range, as in x = [1, 4].')
    dimension = "angle" if any(take_apart(end).unit for end in file.x) else "number"
    low, high = (file.quantity(("x",), end, dimension) for end in file.x)
    if formula.is_circular and dimension == "number" and max(abs(low), abs(high)) > math.tau:
        raise FieldError(("x",), 'Give the unit of these angles, as in x = ["0 deg", "90 deg"].')
    key = ("precision_points",)
    points = [file.quantity(key, each, dimension) for each in file.precision_points]
    points.sort(reverse=high < low)
    inside = all(min(low, high) <= each <= max(low, high) for each in points)
    if points and (len(points) != 3 or len(set(points)) != 3 or not inside):
        raise FieldError(key, "Give three different values of x, all within its range.")
    try:
        # Spaced as Chebyshev's points are, so that those are among them.
        shares = [(1 - math.cos(math.pi * k / _TRIED)) / 2 for k in range(1, _TRIED)]
        places = [low, *points, *(low + (high - low) * share for share in shares), high]
        values = [formula.at(x, press) for x in places]
    except (ArithmeticError, ValueError):
        values = [math.nan]
    if not all(map(math.isfinite, values)):
        raise FieldError(("x",), "The function has no value somewhere in this range. Narrow it.")
    if abs(values[-1] - values[0]) <= SAME * max(map(abs, values)):
        raise FieldError(
            ("x",), "y is the same at both ends, so it gives the output no scale. Move one end."
        )
    first, second = (_range(key, table) for key, table in zip(_LINKS, tables, strict=True))
    if (max(values) - min(values)) * abs(second) >= math.tau * abs(values[-1] - values[0]):
        raise FieldError(
            ("x",), "In this range the function would give the output a full turn. Narrow it."
        )
    return Function(formula, (low, high), dimension, tuple(points), (first, second))


def press(key: str, *values: float) -> float:
    return float(CALCULATOR[key](*values))


def _range(key: str, table: TurningTable) -> float:
    turn = table.range
    if turn is None and table.start is not None and table.end is not None:
        turn = table.end - table.start
    elif table.end is not None:
        turn = None
    if not turn or table.turns or abs(turn) >= math.tau:
        raise FieldError(
            (key,),
            "Give the angle through which it turns for the whole function, under 360°: "
            "{ start = 30, range = 90 } or { start = 30, end = 120 }.",
        )
    return turn
