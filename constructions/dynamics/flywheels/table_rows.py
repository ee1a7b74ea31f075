"""The headings and the rows of readings on a sheet, less its titles, notes and totals."""

from __future__ import annotations

import re
from itertools import pairwise, zip_longest
from typing import NamedTuple
from unicodedata import normalize

from constructions.dynamics.flywheels.headings import angle_rank, names_torque, unit_in
from graphic.errors import ProblemError
from graphic.units.quantities import take_apart, tidy

_TOTAL = re.compile(
    r"(?i)(grand |sub)?(totals?|totale|sum(me|a)?|somme|gesamt|mean|average|avg|mittel(wert)?"
    r"|moyenne|media|итого|сумма|среднее)\b|Σ|合[计計]|平均|합계|평균"
)
_EXTREME = re.compile(r"(?i)(max|min)(imum)?\b")
_NO_VALUE = re.compile(r"(?i)#[A-Z/0]{3,}[!?]?|n/?a|n\.a\.|nan|null|none|-|\?+")
_RULE = re.compile(r"```.*|:?[-=_]{2,}:?")
_MOST_ACROSS = 8  # rows of a table whose readings run from left to right


class Row(NamedTuple):
    place: str  # as a message names it
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return list(filter(None, self.cells))

    @property
    def numbers(self) -> int:
        return sum(map(is_number, self.filled))

    @property
    def is_text(self) -> bool:
        return not self.numbers and not all(map(_NO_VALUE.fullmatch, self.filled))

    @property
    def names_both(self) -> bool:
        words = [cell for cell in self.filled if not is_number(cell)]
        return len(words) > 1 and any(map(angle_rank, words)) and any(map(names_torque, words))


class Readings(NamedTuple):
    headings: list[str]  # empty if there are none
    rows: list[Row]

    def heading(self, column: int) -> str:
        return self.headings[column] if column < len(self.headings) else ""

    @property
    def columns(self) -> list[int]:
        """Those that hold numbers."""
        width = max(len(row.cells) for row in self.rows)
        return [i for i in range(width) if any(is_number(row.cell(i)) for row in self.rows)]

    def less_totals(self, angle: int) -> Readings:
        """A row that has an angle is a total only at the end: elsewhere "mean" is a remark."""
        rows = [row for row in self.rows if is_number(row.cell(angle)) or not _sums_up(row)]
        while len(rows) > 1 and _TOTAL.match(rows[-1].filled[0]):
            rows.pop()
        return self._replace(rows=rows)


def is_number(cell: str) -> bool:
    """A number, with its unit perhaps. A date or a time of day is none."""
    if not re.match(r"[-+]? ?[.,]?\d", cell):
        return False
    try:
        return not re.match(r"[-:/.\d]", take_apart(cell, decimal_comma=True).unit)
    except ProblemError:
        return False


def find_readings(sheet: list[list[str]]) -> Readings | None:
    """Every row under the headings counts as a reading, so that a faulty one is not passed over."""
    rows = [
        Row(f"line {line}", [tidy(normalize("NFKC", cell.replace("º", "°"))) for cell in cells])
        for line, cells in enumerate(sheet, 1)
    ]
    rows = _upright([row for row in rows if not all(map(_RULE.fullmatch, row.filled))])
    naming = [i for i, row in enumerate(rows) if row.is_text and row.names_both]
    # A title may name both as well, but it has no run of readings under it.
    blocks = pairwise([*naming, len(rows)])
    named = next((a for a, b in blocks if sum(row.numbers > 1 for row in rows[a:b]) > 1), 0)
    first = next((i for i, row in enumerate(rows) if i >= named and row.numbers > 1), None)
    if first is None:
        return None
    headings, start = _headings(rows[:first])
    if headings:
        headings[0] = headings[0].lstrip("# ") or headings[0]
    repeated = [row.cells for row in rows[:start] if row.is_text]
    data = [row for row in rows[start:] if row.cells not in repeated and not _is_comment(row)]
    while data and data[-1].is_text:
        data.pop()
    if not headings and len(data) > 1 and _counts_columns(*data[:2]):
        del data[0]
    return Readings(headings, data) if data else None


def _sums_up(row: Row) -> bool:
    return any(_TOTAL.match(cell) or _EXTREME.match(cell) for cell in row.filled)


def _is_comment(row: Row) -> bool:
    return row.filled[0].startswith("#") and not re.fullmatch(
        r"#+\d*|#[A-Z/0]+[!?]?", row.filled[0]
    )


def _counts_columns(row: Row, below: Row) -> bool:
    """A data frame with no names is saved under the headings 0, 1, …"""
    counts = row.filled == [str(n) for n in range(len(row.filled))]
    return counts and (not row.cells[0] or below.cell(0) == "0")


def _upright(rows: list[Row]) -> list[Row]:
    """A textbook prints the angles in one row and the torques under them."""
    long = [row for row in rows if row.numbers > 2]
    names = Row("", [row.cells[0] for row in long])
    if not (len(long) <= _MOST_ACROSS and names.is_text and names.names_both):
        return rows
    columns = zip_longest(*(row.cells for row in long), fillvalue="")
    return [Row(f"column {n}", list(cells)) for n, cells in enumerate(columns, 1) if any(cells)]


def _headings(above: list[Row]) -> tuple[list[str], int]:
    """The last row of words, joined to the one over it if it has only units. And the next row."""
    wordy = [i for i, row in enumerate(above) if row.is_text and len(row.cells) > 1]
    if not wordy:
        return [], next((i for i, row in enumerate(above) if not row.is_text), len(above))
    last = next((i for i in reversed(wordy) if above[i].names_both), wordy[-1])
    if last - 1 in wordy and _has_units(above[last]):
        last -= 1
    rows = [above[last]]
    if last + 1 in wordy and _has_units(above[last + 1]):
        rows.append(above[last + 1])
    width = max(len(row.cells) for row in rows)
    names = [rows[0].cell(i) for i in range(width)]
    units = [row.cell(i).strip("()[]") for row in rows[1:] for i in range(width)]
    joined = [f"{n} ({u})".strip() if u else n for n, u in zip_longest(names, units, fillvalue="")]
    return joined, last + len(rows)


def _has_units(row: Row) -> bool:
    """Whether a cell is nothing but a unit of angle or torque."""
    cells = [cell.strip("()[] ") for cell in row.filled]
    units = (unit_in(cell, dimension) for cell in cells for dimension in ("angle", "torque"))
    return any(unit in cells for unit in units)
