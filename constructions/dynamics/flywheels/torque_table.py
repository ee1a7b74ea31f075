"""A torque against angle, from a CSV file or a workbook. Where there is doubt, it is named."""

from __future__ import annotations

import math
import re
from itertools import pairwise
from pathlib import Path

from constructions.dynamics.corners import MOST_CORNERS
from constructions.dynamics.flywheels.file import TorqueTable
from constructions.dynamics.flywheels.headings import (
    angle_rank,
    check_plain,
    is_other,
    names_torque,
    unit_in,
)
from constructions.dynamics.flywheels.table_rows import Readings, find_readings, is_number
from graphic.errors import ProblemError
from graphic.files.reading import read_sheets
from graphic.units import si_factor
from graphic.units.quantities import take_apart

_CERTAIN_COMMA = re.compile(r"[-+]?(\d+,(\d{1,2}|\d{4,})|0,\d+|\d{4,},\d+|[\d.]+\.\d{3},\d+)\b")
_CERTAIN_POINT = re.compile(
    r"[-+]?([\d,]+\.(\d{1,2}|\d{4,})|0\.\d+|\d{4,}\.\d+|[\d,]+,\d{3}\.\d+)(?![\d.,])"
)
_MAY_BE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}(?![\d.,])")
_HUNDREDS = re.compile(r"[-+]?\d{3}(?![\d.,])")
_ROUNDING = math.radians(0.3)  # that a table's angles may have, as 6.28 has for a turn
_SHORTEST = math.radians(15)  # a cycle of bare numbers: under this, they may be radians or turns
_MEND_HEADINGS = 'Head the two columns like "angle (deg)" and "torque (N m)".'

Pairs = list[tuple[float, float]]


def read_torques(path: Path, keys: TorqueTable, cycle: float | None) -> Pairs:
    """Angle and torque in SI, over one cycle. `cycle` is the file's, if it gives one."""
    sheets = read_sheets(path)
    try:
        return _read(_sheet(sheets, keys.sheet), keys, cycle)
    except ProblemError as error:
        joint = ", " if isinstance(error, _CellError) else ": "
        raise ProblemError(f"{path.name}{joint}{error}") from None


class _CellError(ProblemError):
    """Its message starts with the line."""


def _read(table: Readings, keys: TorqueTable, cycle: float | None) -> Pairs:
    _check_widths(table)
    angle = _angle_column(table, keys, cycle)
    table = table.less_totals(angle)
    torque = _torque_column(table, angle, keys.column)
    for column in (angle, torque):
        check_plain(table.heading(column))
    stated, unit = unit_in(table.heading(torque), "torque"), keys.unit
    if stated and unit and not math.isclose(*(si_factor(u, "torque") for u in (stated, unit))):
        raise ProblemError(f'Its torques are in {stated}, not {unit}. Leave "unit" out.')
    angles = _angles(table, angle)
    pairs = list(zip(angles, _values(table, torque, stated or unit, "torque"), strict=True))
    if angles == sorted(angles, reverse=True):
        pairs.reverse()
    elif angles != sorted(angles):
        return pairs  # to be refused as any curve is
    span = pairs[-1][0] - pairs[0][0]
    bare = not unit_in(table.heading(angle), "angle") and table.rows[-1].cell(angle)[-1].isdigit()
    if bare and span < _SHORTEST and not cycle:
        raise ProblemError(
            f"Its angles cover only {math.degrees(span):g}, so they may not be degrees. "
            'Put their unit in the heading, as in "angle (rad)".'
        )
    return _closed(pairs, cycle)


def _sheet(sheets: dict[str, list[list[str]]], name: str | None) -> Readings:
    if name:
        chosen = {key: rows for key, rows in sheets.items() if key.casefold() == name.casefold()}
        if not chosen:
            mend = f'Set "sheet" to one of: {_listed(list(sheets))}'
            mend = 'Leave "sheet" out' if "" in sheets else mend
            raise ProblemError(f'It has no sheet "{name}". {mend}.')
        sheets = chosen
    if any(sum(map(any, rows)) > MOST_CORNERS for rows in sheets.values()):
        raise ProblemError(f"It may have {MOST_CORNERS:,} rows at most. Thin it out.")
    tables = {key: found for key, rows in sheets.items() if (found := find_readings(rows))}
    tables = {k: t for k, t in tables.items() if any(map(names_torque, t.headings))} or tables
    if not tables:
        raise ProblemError("It needs a column of angles and one of torques. Check the file.")
    first, *others = tables.values()
    if any(other != first for other in others):
        raise ProblemError(
            f'Several sheets have a table. Set "sheet" to one of: {_listed([*tables])}.'
        )
    return first


def _listed(names: list[str]) -> str:
    return ", ".join(f'"{name}"' for name in names if name)


def _check_widths(table: Readings) -> None:
    """A decimal comma between commas, or a row's name with no heading, shifts the columns."""
    for row in table.rows if table.headings else ():
        if is_number(row.cell(len(table.headings))):
            raise _CellError(
                f"{row.place}: There are more numbers than headings. Give every column a "
                "heading, and write decimals with a point if commas part the columns."
            )


def _named(table: Readings, columns: list[int], name: str) -> list[int]:
    headings = {i: table.heading(i).casefold() for i in columns}
    name = name.casefold()
    whole = [i for i, h in headings.items() if name in (h, re.split(r" ?[(\[/]", h)[0])]
    return whole or [i for i, heading in headings.items() if name in heading]


def _only(table: Readings, found: list[int], among: list[int], what: str, key: str) -> int:
    if len(found) == 1:
        return found[0]
    names = [table.heading(i) for i in among if not is_other(table.heading(i), what)]
    distinct = any(names) and len(set(names)) == len(names)
    mend = f'Set "{key}" to one of: {_listed(names)}.' if distinct else _MEND_HEADINGS
    raise ProblemError(f"It is not clear which column is the {what}. {mend}")


def _angle_column(table: Readings, keys: TorqueTable, cycle: float | None) -> int:
    """By its heading. Failing that, it is the one column that rises through a whole cycle."""
    columns = table.columns
    ranks = {i: angle_rank(table.heading(i)) for i in columns}
    if keys.angle_column:
        found = _named(table, columns, keys.angle_column)
    elif best := max(ranks.values(), default=0):
        found = [i for i in columns if ranks[i] == best]
    else:
        free = [i for i in columns if not is_other(table.heading(i), "angle")]
        free = [i for i in free if not names_torque(table.heading(i))]
        found = [i for i in free if _covers_a_cycle(table, i, cycle)]
        if len(columns) == 2 and columns[0] in found:
            return columns[0]
    if len(found) > 1 and _same_angles(table, found):
        return found[0]
    among = [i for i in columns if not names_torque(table.heading(i))]
    return _only(table, found, among, "angle", "angle_column")


def _torque_column(table: Readings, angle: int, name: str | None) -> int:
    rest = [i for i in sorted({*table.columns, *range(len(table.headings))}) if i != angle]
    if name:
        return _only(table, _named(table, rest, name), rest, "torque", "column")
    rest = [i for i in rest if i in table.columns or names_torque(table.heading(i))]
    found = [i for i in rest if names_torque(table.heading(i))] or [
        i for i in rest if not is_other(table.heading(i), "torque") and not _counts(table, i)
    ]
    return _only(table, found, rest, "torque", "column")


def _counts(table: Readings, column: int) -> bool:
    """Whether it numbers the rows, from 0 or from 1."""
    cells = [row.cell(column) for row in table.rows]
    return any(cells == [str(n) for n in range(first, first + len(cells))] for first in (0, 1))


def _legible_angles(table: Readings, column: int) -> list[float]:
    """A fault in a row is told later, once the columns are known."""
    rows = [row for row in table.less_totals(column).rows if is_number(row.cell(column))]
    try:
        return _angles(table._replace(rows=rows), column)
    except ProblemError:
        return []


def _same_angles(table: Readings, columns: list[int]) -> bool:
    """As when they are given in degrees and in radians."""
    first, *others = (_legible_angles(table, column) for column in columns)
    pairs = (pair for other in others for pair in zip(first, other, strict=False))
    return bool(first) and all(others) and all(abs(a - b) < _ROUNDING for a, b in pairs)


def _covers_a_cycle(table: Readings, column: int, cycle: float | None) -> bool:
    angles = _legible_angles(table, column)
    if len(angles) < 2 or sorted(angles) not in (angles, angles[::-1]):
        return False
    low, *_, high = angles = sorted(angles)
    step = max(b - a for a, b in pairwise(angles))
    if _counts(table, column):  # unless there is a row to each degree, it is only a counter
        return any(_whole_half_turns(high - low + more) for more in (0, step))
    return any(_is_cycle(high - low + more, cycle) for more in (0, step))


def _angles(table: Readings, column: int) -> list[float]:
    return _values(table, column, unit_in(table.heading(column), "angle") or "deg", "angle")


def _values(table: Readings, column: int, unit: str | None, kind: str) -> list[float]:
    everything = [cell for row in table.rows for cell in row.cells]
    comma, point = (
        any(sign.match(cell) and is_number(cell) for cell in everything)
        for sign in (_CERTAIN_COMMA, _CERTAIN_POINT)
    )
    hundreds = any(_HUNDREDS.match(row.cell(column)) for row in table.rows)
    values = []
    for row in table.rows:
        cell = row.cell(column)
        try:
            if comma != point:  # the other sign then groups thousands
                cell = re.sub(rf"(?<=\d)[{'.' if comma else ','}](?=\d{{3}}(?!\d))", "", cell)
            elif hundreds and not point and _MAY_BE_THOUSANDS.match(cell):
                raise ProblemError(
                    f"The point in {cell} could mark decimals or thousands. "
                    f"Write {cell}0 or {cell.replace('.', '')}."
                )
            values.append(_value(cell, unit, kind, comma and not point))
        except ProblemError as error:
            raise _CellError(f"{row.place}: {error}") from None
    return values


def _value(cell: str, unit: str | None, kind: str, decimal_comma: bool) -> float:
    if not cell:
        raise ProblemError(f"The {kind} is missing. Fill it in, or remove the row.")
    if not is_number(cell):
        raise ProblemError(f'The {kind} "{cell[:40]}" is no number. Correct it, or remove the row.')
    number, own, sense = take_apart(cell, decimal_comma)
    if sense:
        raise ProblemError(f'"{cell}" has a sense. Use a sign instead.')
    if not (own or unit):
        raise ProblemError('The torques have no unit. Add a key like unit = "N m".')
    return number * si_factor(own or unit or "", kind)


def _whole_half_turns(span: float) -> bool:
    return span > _ROUNDING and abs(math.remainder(span, math.pi)) < _ROUNDING


def _is_cycle(span: float, cycle: float | None) -> bool:
    """So many half turns, or a whole part of the file's cycle or of two turns."""
    if _whole_half_turns(span):
        return True
    return span >= _SHORTEST and abs(math.remainder(cycle or 2 * math.tau, span)) < _ROUNDING


def _closed(pairs: Pairs, cycle: float | None) -> Pairs:
    """A table that stops one step short of its cycle ends with its first value again."""
    (start, first), (end, last) = pairs[0], pairs[-1]
    span, step = end - start, end - pairs[-2][0] if len(pairs) > 2 else 0.0
    halves = round((span + step) / math.pi) * math.pi
    for whole in (cycle, halves):
        if whole and abs(span - whole) < min(_ROUNDING, step / 2):
            return [*((min(a, start + whole), t) for a, t in pairs[:-1]), (start + whole, last)]
        if whole and abs(span + step - whole) < 0.1 * step < 0.1 * math.pi:
            return [*pairs, (start + whole, first)]
    if not (cycle or first == last or _is_cycle(span, None)):
        raise ProblemError(
            f"Its angles cover {math.degrees(span):g}° and its last torque is not its first, so "
            f'rows may be missing. Add them, or give "cycle = {math.degrees(span):g}".'
        )
    return pairs
