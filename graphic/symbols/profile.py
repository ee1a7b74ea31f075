"""The outline of a part that is to be cut: a cam or a gear."""

from __future__ import annotations

from collections.abc import Sequence

from graphic.geometry import Vec
from graphic.marks import Mark
from graphic.marks.pen import Pen
from graphic.records import record


@record
class Profile(Mark):
    points: Sequence[Vec]

    def draw(self, pen: Pen) -> None:
        places = [pen.at(point) for point in self.points]
        pen.line(places, None, "faint", fill="faint", tint=0.16)
        pen.line(places, "vector", closed=True).role = "profile"
