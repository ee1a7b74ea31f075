"""The words under or beside the drawing: a step's caption and results, or the table of all."""

from __future__ import annotations

from graphic.layout.script import Script
from graphic.layout.tables import PITCH, Tables, line_of_type
from graphic.sheet import Row, Shape, Step
from graphic.text.bidi import is_rtl
from graphic.text.metrics import wrap
from graphic.text.typesetting import Runs

_SHRINK = 0.92  # a table that has too little room is set so much smaller, again and again


class Footer:
    """Sets a script in a band across the sheet, or in a narrow `column` down its side.

    Every main result is in the finished figure's table, which may take `room` millimetres of
    height. With no room there is no such table.
    """

    def __init__(
        self, script: Script, size: float, width: float, room: float, column: bool = False
    ) -> None:
        self.script = script
        self.size = size
        self.width = width
        self.room = room
        self.column = column
        # Large type leaves little room, and a table is looked up rather than read out.
        small = size * (0.92 if column or size < 5 or not script.heads else 0.8)
        self._own = self._all = Tables(script, small, width)
        self._main = script.ranked(1) if room else []
        while (depth := self._all.least_depth(self._main, self._all.depth(room))) is None:
            self._all = Tables(script, self._all.size * _SHRINK, width)
        self._depth = depth
        self._alone = [self._set_in(caption, width) for caption in script.captions]
        self._lines = max(map(len, self._alone), default=0)
        self._set = [self._step(n) for n in range(1, len(script.captions) + 1)]

    def saying(self, script: Script) -> Footer:
        return Footer(script, self.size, self.width, self.room, self.column)

    @property
    def shrunk(self) -> bool:
        """Whether the table had to take smaller type."""
        return self._all is not self._own

    @property
    def height(self) -> float:
        """How much it needs."""
        heights, line = [self._all.height(self._depth)], PITCH * self.size
        for text, rows, top in self._set:
            heights += [len(text) * line, top * line + self._own.height(len(rows), False)]
        return max(heights)

    def steps(self, corner: complex) -> tuple[Step, ...]:
        """Each step's footer, from the upper left corner."""
        steps = []
        for n, (text, rows, top) in enumerate(self._set, 1):
            caption = self.script.captions[n - 1]
            rtl = bool(caption) and is_rtl(caption[0])
            shapes = [
                line_of_type(runs, corner + self.width * rtl, line, self.size, "caption", rtl)
                for line, runs in enumerate(text)
            ]
            if rows:
                x = self.width - self._own.width_of(rows) if rtl == self.column else 0.0
                shapes += self._own.table(rows, corner + x - 1j * PITCH * self.size * top)
            steps.append(Step(n, caption, tuple(shapes)))
        return tuple(steps)

    def summary(self, corner: complex, height: float) -> tuple[Shape, ...]:
        """The main results, and as many lesser ones as fit, in the order of their finding."""
        tables, order = self._all, {row.name: n for n, row in enumerate(self.script.rows)}
        most, chosen = max(self._depth, tables.depth(height)), self._main
        for row in self.script.ranked(2)[len(chosen) :] if self.room and most > 0 else ():
            if tables.width_of([row]) <= self.width:
                more = sorted([*chosen, row], key=lambda each: order[each.name])
                if not tables.fits(more, most):
                    break
                chosen = more
        depth = tables.least_depth(chosen, most)
        return tuple(tables.spread(chosen, depth, corner)) if depth else ()

    def _set_in(self, caption: tuple[Runs, ...], width: float) -> list[Runs]:
        return [line for runs in caption for line in wrap(runs, self.size, width)]

    def _step(self, n: int) -> tuple[list[Runs], list[Row], int]:
        """A step's lines, its rows, and the line at which their table starts."""
        alone, caption = self._alone[n - 1], self.script.captions[n - 1]
        rows = [row for row in self.script.ranked(2) if row.step == n][: 8 if self.column else 3]
        if not rows or not caption:
            return alone, [], 0
        width = self._own.width_of(rows)
        if self.column and width <= self.width:
            return alone, rows, len(alone) + 1
        if width < self.width / 2:
            beside = self._set_in(caption, self.width - width - 2 * self.size)
            # The caption has the numbers too, so the table yields before the band grows.
            if len(beside) <= max(4 if self.script.heads else 3, self._lines):
                return beside, rows, 0
        return alone, [], 0
