"""The plus or minus that marks a loop of a turning-moment diagram."""

from __future__ import annotations

from graphic.geometry import Vec
from graphic.marks import Mark
from graphic.marks.pen import Pen
from graphic.records import record


@record
class Sign(Mark):
    at: Vec
    plus: bool

    def draw(self, pen: Pen) -> None:
        at = pen.at(self.at)
        for way in (1, 1j) if self.plus else (1,):
            pen.line((at - way * 1.1 * pen.zoom, at + way * 1.1 * pen.zoom))
