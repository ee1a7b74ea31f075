"""Marks for centres that are off the sheet, and the circle diagram."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence

from graphic.geometry import Vec, polar, unit
from graphic.marks import Mark
from graphic.marks.pen import Pen, Where
from graphic.records import record
from graphic.text.words import Colour, Words

_PAST = 4.0


@record
class KennedyLine(Mark):
    """The part of a line that is on the sheet: faint, or in colour while it is in use."""

    start: Vec
    end: Vec
    colour: Colour = "faint"

    def draw(self, pen: Pen) -> None:
        start, end = pen.at(self.start), pen.at(self.end)
        past = unit(self.end - self.start) * _PAST * pen.zoom
        line = pen.line((start - past, end + past), "construction", self.colour, dash="dashed")
        if self.colour != "faint":
            line.width, line.dashes = pen.theme.width("outline"), ()


@record
class ToInfinity(Mark):
    """An arrow that points from near `start` to a centre at infinity."""

    start: Vec
    direction: Vec
    label: Words

    def extent(self) -> list[Vec]:
        return [self.start]

    def draw(self, pen: Pen) -> None:
        start, step = pen.at(self.start), self.direction * pen.zoom
        tip = start + 13 * step
        pen.arrow(start + _PAST * step, tip, "accent", weight="outline")
        pen.label(self.label, tip, None, "accent", towards=step, shared=True)


@record
class BrokenLine(Mark):
    """The way from `start` to a centre that is too far off, broken at `edge`."""

    start: Vec
    edge: Vec
    direction: Vec
    label: Words

    def extent(self) -> list[Vec]:
        return [self.start, self.edge]

    def draw(self, pen: Pen) -> None:
        edge, step = pen.at(self.edge), self.direction * pen.zoom
        zigzag = [edge + step * at for at in (0, 2.5, 3.1 + 1.5j, 4.3 - 1.5j, 4.9, 8)]
        pen.line((pen.at(self.start), edge), "construction", "accent", dash="dashed")
        pen.line(zigzag, "outline", "accent")
        pen.arc(zigzag[-1], 0.7 * pen.zoom, "outline", "accent", fill="paper")
        pen.label(self.label, zigzag[-1], None, "accent", clear=1.3, shared=True, size=0.9)


@record
class Swing(Mark):
    """The arc along which a radius is rotated, from `start` to `end`."""

    centre: Where
    start: Where
    end: Where
    colour: Colour

    def draw(self, pen: Pen) -> None:
        centre = pen.at(self.centre)
        start, end = pen.at(self.start) - centre, pen.at(self.end) - centre
        pen.arc(
            centre,
            abs(start),
            "construction",
            self.colour,
            start=cmath.phase(start),
            sweep=cmath.phase(end / start),
        )


class CircleDiagram:
    """The links as points on a circle, clockwise from the top. A chord is a known centre."""

    def __init__(self, count: int) -> None:
        self.radius = min(40.0, max(13.0, 2.6 * count))
        self.points = [
            polar(self.radius, math.pi / 2 - math.tau * (i - 0.5) / count) for i in range(count)
        ]


@record
class Triple(Mark):
    """Three links of the circle diagram, as a tinted triangle."""

    corners: Sequence[Vec]
    colour: Colour

    def draw(self, pen: Pen) -> None:
        pen.line(map(pen.at, self.corners), None, self.colour, fill=self.colour, tint=0.22)
