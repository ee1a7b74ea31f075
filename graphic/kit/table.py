"""A ruled table on the sheet."""

from __future__ import annotations

from collections.abc import Sequence

from graphic.geometry import Vec
from graphic.marks import Mark
from graphic.marks.pen import Pen
from graphic.records import record
from graphic.text.words import Words
from graphic.units import pretty


@record
class Table(Mark):
    """A ruled table, for a schematic diagram of its own. Its first row is the heading.

    To fill it in over several steps, draw it in each with all its rows, and `show` the new ones.
    With the `dimensions` of the columns after the first, their units stand under the heading.
    """

    rows: Sequence[Sequence[Words]]
    show: Sequence[int] | None = None
    dimensions: Sequence[str] = ()

    def extent(self) -> list[Vec]:
        return [0j]

    def draw(self, pen: Pen) -> None:
        size, corner = 0.9, pen.at(0j)
        pitch, gap = pen.theme.text_size * 1.5, pen.theme.text_size * 1.6
        rows, shown, heading = list(self.rows), self.show, 1
        if self.dimensions:
            units = map(pen.typesetter.notation.unit, self.dimensions)
            rows.insert(1, ["", *("" if unit == "deg" else pretty(unit) for unit in units)])
            shown = shown and [row for each in shown for row in ([each + 1] if each else [0, 1])]
            heading = 2
        columns = zip(*rows, strict=True)
        widths = [max(pen.width(cell, size) for cell in column) + gap for column in columns]
        for index in range(len(rows)) if shown is None else shown:
            top = corner - 1j * pitch * index
            for column, cell in enumerate(rows[index]):
                x = sum(widths[: column + 1]) - gap / 2 if column else gap / 2
                if cell != "":
                    pen.text(cell, top + x - 0.7j * pitch, align=1 if column else 0, size=size)
            for below in (0, heading, len(rows)) if index == 0 else ():
                left = corner - 1j * pitch * below
                pen.line((left, left + sum(widths)), "hairline" if below == heading else "outline")
