"""The foot of the sheet: a step's caption with its results, or the table of all results."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from graphic.board import Board
from graphic.metrics import measure, wrap
from graphic.results import Value
from graphic.sheet import Row, Shape, Step, Text
from graphic.style import Theme
from graphic.typesetting import Runs, Typesetter
from graphic.words import joined, say

_GAP = 1.3  # between columns, in type sizes
_MOST_ROWS = 5  # a longer table takes too much from the drawing


class Footer:
    """Sets captions and results in a band of the given width."""

    def __init__(
        self,
        board: Board,
        steps: Sequence[int],
        analytic: Mapping[str, Value],
        setter: Typesetter,
        theme: Theme,
        width: float,
    ) -> None:
        self.width = width
        self.size = theme.text_size * 0.95
        self.small = theme.text_size * 0.88
        self.pitch = self.size * 1.48
        self.setter = setter
        self.heads = (
            (),
            setter.runs(say("sheet.measured")),
            setter.runs(say("sheet.analytic")) if analytic else (),
        )
        number = {step: n for n, step in enumerate(steps, 1)}
        self.ranks = {name: result.rank for name, result in board.results.items()}
        self.rows = [
            Row(
                name,
                setter.runs(result.symbol),
                setter.runs(result.words(result.drawn, setter.notation)),
                setter.runs(result.words(analytic[name], setter.notation, result.drawn is None))
                if name in analytic
                else (),
                number[result.step],
            )
            for name, result in board.results.items()
            if result.step in number
        ]
        self.captions: list[tuple[Runs, ...]] = []
        for n, step in enumerate(steps, 1):
            first, *rest = (board.captions[step - 1] if board.captions else []) or [""]
            lead = joined([say("sheet.step", n=n, total=len(steps)), first], "")
            self.captions.append(tuple(setter.runs(line) for line in (lead, *rest)))
        self._set = [self._step(n) for n in range(1, len(steps) + 1)]

    @property
    def lines(self) -> int:
        """How many lines the band needs."""
        main = [row for row in self.rows if self.ranks[row.name] == 1]
        needed = 1
        while needed < _MOST_ROWS and not self._fits(main, needed):
            needed += 1
        steps = (max(len(text), len(rows) + 1) for text, rows in self._set)
        return max(needed + 1, *steps)

    def steps(self, corner: complex) -> tuple[Step, ...]:
        """Each step's footer, from the band's upper left corner."""
        steps = []
        for n, (text, rows) in enumerate(self._set, 1):
            shapes = [self._text(runs, corner, line, self.size) for line, runs in enumerate(text)]
            if rows:
                shapes += self._table(rows, corner + self.width - self._width(rows))
            steps.append(Step(n, self.captions[n - 1], tuple(shapes)))
        return tuple(steps)

    def summary(self, corner: complex, lines: int) -> tuple[Shape, ...]:
        """The results side by side in short tables, as many as there is room for."""
        wanted = [row for row in self.rows if self.ranks[row.name] < 3]
        ranked = sorted(wanted, key=lambda row: self.ranks[row.name])
        chosen: list[Row] = []
        for count in range(1, len(ranked) + 1):
            more = [row for row in wanted if row in ranked[:count]]
            if not self._fits(more, lines - 1):
                break
            chosen = more
        if not chosen:
            return ()
        depth = next(d for d in range(1, lines) if self._fits(chosen, d) and len(chosen) <= 4 * d)
        tables = self._split(chosen, max(depth, min(len(chosen), lines - 1, 2)))
        spare = self.width - sum(map(self._width, tables))
        gap = min(spare / max(1, len(tables) - 1), 6 * self.size)
        shapes: list[Shape] = []
        for table in tables:
            shapes += self._table(table, corner)
            corner += self._width(table) + gap
        return tuple(shapes)

    def _step(self, n: int) -> tuple[list[Runs], list[Row]]:
        rows = [row for row in self.rows if row.step == n and self.ranks[row.name] < 3]
        rows = sorted(rows, key=lambda row: self.ranks[row.name])[:3]

        def set_in(width: float) -> list[Runs]:
            return [line for runs in self.captions[n - 1] for line in wrap(runs, self.size, width)]

        alone = set_in(self.width)
        if rows and self._width(rows) < self.width / 2:
            beside = set_in(self.width - self._width(rows) - 2 * self.size)
            # The caption has the numbers too, so the table yields before the band grows.
            if len(beside) <= max(4, len(alone)):
                return beside, rows
        return alone, []

    def _split(self, rows: Sequence[Row], depth: int) -> list[Sequence[Row]]:
        return [rows[i * depth : (i + 1) * depth] for i in range(math.ceil(len(rows) / depth))]

    def _fits(self, rows: Sequence[Row], depth: int) -> bool:
        widths = [self._width(table) for table in self._split(rows, depth)]
        gaps = 2.5 * self.size * (len(widths) - 1)
        return len(widths) <= 4 and sum(widths) + gaps <= self.width

    def _cells(self, rows: Sequence[Row]) -> list[tuple[Runs, Runs, Runs]]:
        return [self.heads, *((row.symbol, row.measured, row.analytic) for row in rows)]

    def _columns(self, rows: Sequence[Row]) -> list[float]:
        columns = zip(*self._cells(rows), strict=True)
        return [max(measure(cell, self.small).width for cell in column) for column in columns]

    def _width(self, rows: Sequence[Row]) -> float:
        return sum(self._columns(rows)) + 2 * _GAP * self.small

    def _table(self, rows: Sequence[Row], corner: complex) -> list[Text]:
        widths = self._columns(rows)
        texts = []
        for line, cells in enumerate(self._cells(rows)):
            for column, runs in enumerate(cells):
                right = sum(widths[: column + 1]) + column * _GAP * self.small
                x = right - measure(runs, self.small).width if column else 0.0
                if runs:
                    texts.append(self._text(runs, corner + x, line, self.small))
        return texts

    def _text(self, runs: Runs, corner: complex, line: int, size: float) -> Text:
        return Text(runs, corner - 1j * self.pitch * (line + 1), size, role="furniture")
