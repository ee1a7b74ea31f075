"""The words under or beside the drawing: a step's caption and results, or the table of all."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from graphic.board import Board
from graphic.recording.results import Value
from graphic.sheet import Row, Shape, Step, Text
from graphic.text.bidi import is_rtl
from graphic.text.metrics import measure, wrap
from graphic.text.typesetting import Runs, Typesetter
from graphic.text.words import Joined, OnPaper, Phrase, Scaled, Words, joined, say

_GAP = 1.2  # between columns, in type sizes
_PITCH = 1.48  # of lines, in type sizes: a subscript clears the superscript below it
_MOST_TABLES = 4


@dataclass(frozen=True)
class Script:
    """All that a footer may say, typeset but not yet broken into lines."""

    captions: Sequence[tuple[Runs, ...]]
    rows: Sequence[Row]
    ranks: Mapping[str, int]
    heads: tuple[Runs, Runs, Runs]
    setter: Typesetter

    def ranked(self, most: int) -> list[Row]:
        rows = (row for row in self.rows if self.ranks[row.name] <= most)
        return sorted(rows, key=lambda row: self.ranks[row.name])


def write_script(
    board: Board,
    steps: Sequence[int],
    tabled: Sequence[int],
    analytic: Mapping[str, Value],
    setter: Typesetter,
) -> Script:
    """The captions of the board's `steps`, numbered afresh, and the results of those `tabled`."""
    rows = [
        Row(
            name,
            setter.runs(result.symbol),
            setter.runs(
                say("sheet.calculated")
                if result.calculated and name in analytic
                else result.words(result.value, setter.notation)
            ),
            setter.runs(result.words(analytic[name], setter.notation, result.drawn is None))
            if name in analytic
            else (),
            steps.index(result.step) + 1,
        )
        for name, result in board.results.items()
        if result.step in tabled
    ]
    captions = []
    for n, step in enumerate(steps, 1):
        lines = board.captions[step - 1] if board.captions else []
        # A diagram that is not on the sheet has no scale, so nothing has a length on it.
        kept = [line for line in lines if all(d in setter.scales for d in measured_on(line))]
        lead = joined([say("sheet.step", n=n, total=len(steps)), *kept[:1]], "")
        captions.append(tuple(setter.runs(line) for line in (lead, *kept[1:])))
    measured, solved = (setter.runs(say(f"sheet.{key}")) for key in ("measured", "analytic"))
    ranks = {name: result.rank for name, result in board.results.items()}
    return Script(captions, rows, ranks, ((), measured, solved if analytic else ()), setter)


def measured_on(words: Words) -> Iterator[Scaled]:
    """The diagrams on which the words state a length."""
    if isinstance(words, OnPaper):
        yield words.diagram
    elif isinstance(words, Phrase | Joined):
        for part in words.parts if isinstance(words, Joined) else words.args.values():
            yield from measured_on(part)


class Footer:
    """Sets a script in a band across the sheet, or in a narrow `column` down its side."""

    def __init__(
        self, script: Script, size: float, width: float, depth: int, column: bool = False
    ) -> None:
        self.script = script
        self.size = size
        # Large type leaves little room, and a table is looked up rather than read out.
        self.small = size * (0.92 if column or size < 5 else 0.8)
        self.width = width
        self.depth = depth  # a table with more rows takes too much from the drawing
        self.column = column
        self.rtl = is_rtl(script.heads[1])
        self._set = [self._step(n) for n in range(1, len(script.captions) + 1)]

    def saying(self, script: Script) -> Footer:
        return Footer(script, self.size, self.width, self.depth, self.column)

    @property
    def holds_every_row(self) -> bool:
        return all(self._width([row]) <= self.width for row in self.script.ranked(1))

    @property
    def height(self) -> float:
        """How much it needs."""
        main = self.script.ranked(1)
        depths = (depth for depth in range(1, self.depth + 1) if self._fits(main, depth))
        heights = [(1 + next(depths, self.depth)) * self.small] if main else []
        for text, rows, top in self._set:
            table = top * self.size + (1 + len(rows)) * self.small if rows else 0.0
            heights += [len(text) * self.size, table]
        return _PITCH * max(heights)

    def steps(self, corner: complex) -> tuple[Step, ...]:
        """Each step's footer, from the upper left corner."""
        steps = []
        for n, (text, rows, top) in enumerate(self._set, 1):
            caption = self.script.captions[n - 1]
            rtl = is_rtl(caption[0])
            shapes = [
                self._text(runs, corner + self.width * rtl, line, self.size, "caption", rtl)
                for line, runs in enumerate(text)
            ]
            if rows:
                x = self.width - self._width(rows) if rtl == self.column else 0.0
                shapes += self._table(rows, corner + x - 1j * _PITCH * self.size * top)
            steps.append(Step(n, caption, tuple(shapes)))
        return tuple(steps)

    def summary(self, corner: complex, height: float) -> tuple[Shape, ...]:
        """The results side by side in short tables, as many as there is room for."""
        main, depth = self.script.ranked(1), int(height / (_PITCH * self.small) + 1e-6) - 1
        chosen = self._choose(depth)
        shapes: list[Shape] = []
        if any(row not in chosen for row in main):
            depth -= 1
            chosen = self._choose(depth)
            note = say("sheet.more_results", count=sum(row not in chosen for row in main))
            line, x = min(depth, len(chosen)) + bool(chosen), self.width * self.rtl
            runs = self.script.setter.runs(note)
            shapes.append(self._text(runs, corner + x, line, self.small, "note", self.rtl))
        if not chosen:
            return tuple(shapes)
        least = min(depth, len(chosen), 2)
        tables = self._split(
            chosen, next((d for d in range(least, depth) if self._fits(chosen, d)), depth)
        )
        spare = self.width - sum(map(self._width, tables))
        gap, x = min(spare / max(1, len(tables) - 1), 6 * self.size), 0.0
        for index, table in enumerate(tables):
            width = self._width(table)
            shapes += self._table(
                table, corner + (self.width - x - width if self.rtl else x), index
            )
            x += width + gap
        return tuple(shapes)

    def _choose(self, depth: int) -> list[Row]:
        """The rows that fit, the main ones first, in the order in which they were found."""
        order = {row.name: index for index, row in enumerate(self.script.rows)}
        chosen: list[Row] = []
        for row in self.script.ranked(2) if depth > 0 else ():
            if self._width([row]) <= self.width:
                more = sorted([*chosen, row], key=lambda each: order[each.name])
                if not self._fits(more, depth):
                    break
                chosen = more
        return chosen

    def _step(self, n: int) -> tuple[list[Runs], list[Row], int]:
        """A step's lines, its rows, and the line at which their table starts."""
        rows = [row for row in self.script.ranked(2) if row.step == n][: 8 if self.column else 3]

        def set_in(width: float) -> list[Runs]:
            caption = self.script.captions[n - 1]
            return [line for runs in caption for line in wrap(runs, self.size, width)]

        alone = set_in(self.width)
        if rows and self.column and self._width(rows) <= self.width:
            return alone, rows, len(alone) + 1
        if rows and self._width(rows) < self.width / 2:
            beside = set_in(self.width - self._width(rows) - 2 * self.size)
            # The caption has the numbers too, so the table yields before the band grows.
            if len(beside) <= max(4, len(alone)):
                return beside, rows, 0
        return alone, [], 0

    def _split(self, rows: Sequence[Row], depth: int) -> list[Sequence[Row]]:
        return [rows[i * depth : (i + 1) * depth] for i in range(math.ceil(len(rows) / depth))]

    def _fits(self, rows: Sequence[Row], depth: int) -> bool:
        if len(rows) > depth * (1 if self.column else _MOST_TABLES):
            return False
        widths = [self._width(table) for table in self._split(rows, depth)]
        return sum(widths) + 2 * self.size * (len(widths) - 1) <= self.width

    def _cells(self, rows: Sequence[Row]) -> list[tuple[Runs, ...]]:
        """The table, column by column."""
        lines = [self.script.heads, *((row.symbol, row.measured, row.analytic) for row in rows)]
        return [column for column in zip(*lines, strict=True) if any(column)]

    def _columns(self, rows: Sequence[Row]) -> list[float]:
        return [max(measure(cell, self.small).width for cell in c) for c in self._cells(rows)]

    def _width(self, rows: Sequence[Row]) -> float:
        widths = self._columns(rows)
        return sum(widths) + (len(widths) - 1) * _GAP * self.small

    def _table(self, rows: Sequence[Row], corner: complex, index: int = 0) -> list[Text]:
        widths, whole = self._columns(rows), self._width(rows)
        texts = []
        for column, cells in enumerate(self._cells(rows)):
            left = sum(widths[:column]) + column * _GAP * self.small
            right = bool(column) or self.rtl
            x = whole - left if self.rtl else left + widths[column] * right
            block = f"table {index + 1}, column {column + 1}"
            texts += [
                self._text(runs, corner + x, line, self.small, block, right)
                for line, runs in enumerate(cells)
                if runs
            ]
        return texts

    def _text(
        self, runs: Runs, corner: complex, line: int, size: float, block: str, right: bool
    ) -> Text:
        at = corner - 1j * _PITCH * size * (line + 1) - right * measure(runs, size).width
        return Text(runs, at, size, block, right, role="furniture")
