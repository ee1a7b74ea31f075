"""Dimensions: a length or an angle, called out between arrowheads."""

from __future__ import annotations

import math

from graphic.geometry import Vec, polar, unit
from graphic.geometry.curves import arc
from graphic.marks import Mark
from graphic.marks.pen import Pen, Where
from graphic.records import record
from graphic.text.words import Colour, Words

_HEAD, _LEAST_RADIUS = 2.2, 7.0  # millimetres
_SMALL = 0.8  # the type of a chain of dimensions
_OPEN = 0.01  # radians by which the arc of a full turn stays open


@record
class DimensionLine(Mark):
    """A length, called out `offset` millimetres to the left of the line from `p` to `q`.

    With words `under` it, it is one of a level chain below an axis's figures: both its texts keep
    to its middle, and are left out where they do not fit.
    """

    p: Where
    q: Where
    label: Words
    offset: float = 7.0
    colour: Colour = "ink"
    under: Words | None = None

    def draw(self, pen: Pen) -> None:
        p, q, size = pen.at(self.p), pen.at(self.q), pen.theme.text_size
        aside = unit(q - p) * 1j * self.offset * pen.zoom
        for end, other in ((p, q), (q, p)):
            if aside:
                start = unit(aside) if self.under is None else aside - unit(aside) * 1.2 * size
                pen.line((end + start, end + aside + unit(aside)), "construction", "faint")
            pen.head(end + aside, end - other, self.colour, min(_HEAD, abs(q - p) / 3))
        pen.line((p + aside, q + aside), "hairline", self.colour)
        if self.under is None:
            pen.label(self.label, p + aside, q + aside, self.colour, towards=aside, size=0.9)
            return
        for words, drop in ((self.label, -0.25), (self.under, 0.9)):
            if pen.width(words, _SMALL) + 0.6 < abs(q - p):
                pen.text(words, (p + q) / 2 + aside - 1j * drop * size, align=0.5, size=_SMALL)


@record
class DimensionArc(Mark):
    """An angle from the direction `start`, at a `radius` in the diagram's units.

    One that is `turned` through has a head at its end only.
    """

    vertex: Vec
    radius: float
    start: float
    sweep: float
    label: Words
    colour: Colour = "ink"
    turned: bool = False

    def extent(self) -> list[Vec]:
        return arc(self.radius, self.start, self.start + self.sweep, 8, self.vertex)

    def draw(self, pen: Pen) -> None:
        vertex, radius = pen.at(self.vertex), max(self.radius / pen.scale, _LEAST_RADIUS * pen.zoom)
        sweep = math.copysign(min(abs(self.sweep), math.tau - _OPEN), self.sweep)
        if self.turned:
            pen.turning_arrow(vertex, radius, self.start, sweep, self.colour)
        else:
            pen.arc(vertex, radius, "hairline", self.colour, start=self.start, sweep=sweep)
            for angle, way in ((self.start, -1j), (self.start + sweep, 1j)):
                out = polar(radius, angle)
                pen.head(vertex + out, out * way * sweep, self.colour, 2.0)
        out = polar(1, self.start + sweep / 2)
        at = vertex + out * radius
        pen.label(self.label, at, None, self.colour, clear=0.5, towards=out, size=0.9)
