"""Results in short tables that stand side by side."""

from __future__ import annotations

from collections.abc import Sequence

from graphic.layout.script import Script
from graphic.sheet import Row, Text
from graphic.text.metrics import measure
from graphic.text.typesetting import Runs

PITCH = 1.48  # of lines, in type sizes: a subscript clears the superscript below it
_GAP, _APART, _FURTHEST = 1.2, 2.4, 6.5  # between columns and between tables, in type sizes


class Tables:
    """Sets a script's rows in type of one `size`, across a `width`. A depth counts rows."""

    def __init__(self, script: Script, size: float, width: float) -> None:
        self.script = script
        self.size = size
        self.width = width
        self._widths = {
            row.name: [measure(cell, size).width for cell in self._cells(row)]
            for row in script.rows
        }
        self._heads = [0.0, *(measure(head, size).width for head in script.heads or [()])]

    def height(self, depth: int, checked: bool = True) -> float:
        """With the heads, or with the line that says that the values were `checked`."""
        extra = bool(self.script.heads or (checked and self.script.checked))
        return PITCH * self.size * (depth + extra) if depth else 0.0

    def depth(self, height: float) -> int:
        return int((height - self.height(1)) / (PITCH * self.size) + 1 + 1e-6)

    def width_of(self, rows: Sequence[Row]) -> float:
        widths = [width for width in self._columns(rows) if width]
        return sum(widths) + (len(widths) - 1) * _GAP * self.size

    def fits(self, rows: Sequence[Row], depth: int) -> bool:
        widths = [self.width_of(table) for table in _split(rows, depth)]
        return sum(widths) + _APART * self.size * (len(widths) - 1) <= self.width

    def least_depth(self, rows: Sequence[Row], most: int) -> int | None:
        """None if the rows need more than `most`."""
        depths = range(min(2, len(rows), max(1, most)), most + 1)
        return next((depth for depth in depths if self.fits(rows, depth)), None) if rows else 0

    def spread(self, rows: Sequence[Row], depth: int, corner: complex) -> list[Text]:
        """Tables of that depth from the upper left corner, and the line about the check."""
        tables, rtl, texts = _split(rows, depth), self.script.rtl, []
        spare = self.width - sum(map(self.width_of, tables))
        gap, x = min(spare / max(1, len(tables) - 1), _FURTHEST * self.size), 0.0
        for index, table in enumerate(tables):
            width = self.width_of(table)
            texts += self.table(table, corner + (self.width - x - width if rtl else x), index)
            x += width + gap
        if (note := self.script.checked) and not self.script.heads:
            size = self.size * min(1.0, self.width / measure(note, self.size).width)
            below = corner + self.width * rtl - 1j * PITCH * self.size * depth
            texts.append(line_of_type(note, below, 0, size, "note", rtl))
        return texts

    def table(self, rows: Sequence[Row], corner: complex, index: int = 0) -> list[Text]:
        rtl, heads = self.script.rtl, self.script.heads
        lines = [((), *heads)] * bool(heads) + [self._cells(row) for row in rows]
        left, whole, texts = 0.0, self.width_of(rows), []
        for column, width in enumerate(self._columns(rows)):
            # Two values stand flush right under their heads; one alone follows its symbol.
            right = rtl or bool(column and heads)
            x = whole - left if rtl else left + width * right
            block = f"table {index + 1}, column {column + 1}"
            texts += [
                line_of_type(cells[column], corner + x, line, self.size, block, right)
                for line, cells in enumerate(lines)
                if cells[column]
            ]
            left += width + _GAP * self.size * bool(width)
        return texts

    def _cells(self, row: Row) -> tuple[Runs, ...]:
        values = (row.measured, row.analytic) if self.script.heads else (row.single,)
        return row.symbol, *values

    def _columns(self, rows: Sequence[Row]) -> list[float]:
        lines = (self._heads, *(self._widths[row.name] for row in rows))
        return [max(column) for column in zip(*lines, strict=True)]


def line_of_type(
    runs: Runs, corner: complex, line: int, size: float, block: str, right: bool
) -> Text:
    """The line of that number below a corner, which is its `right` or its left one."""
    at = corner - 1j * PITCH * size * (line + 1) - right * measure(runs, size).width
    return Text(runs, at, size, block, right, role="furniture")


def _split(rows: Sequence[Row], depth: int) -> list[Sequence[Row]]:
    return [rows[first : first + depth] for first in range(0, len(rows), depth)]
