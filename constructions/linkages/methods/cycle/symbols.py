"""Marks for the sheets of a cycle."""

from __future__ import annotations

import math
from dataclasses import dataclass

from constructions.arcs import arc
from constructions.linkages.symbols import hatch
from graphic.geometry import Vec, polar
from graphic.marks import Mark
from graphic.pen import Pen
from graphic.words import Colour, Words


@dataclass(frozen=True)
class Span(Mark):
    """An angle with a head at its end. Its `radius` is in the diagram's units."""

    vertex: Vec
    radius: float
    start: float
    sweep: float
    label: Words
    colour: Colour = "ink"
    least: float = 7.0  # millimetres

    def extent(self) -> list[Vec]:
        return arc(self.radius, self.start, self.start + self.sweep, 8, self.vertex)

    def draw(self, pen: Pen) -> None:
        vertex, radius = pen.at(self.vertex), max(self.radius / pen.scale, self.least * pen.zoom)
        sweep = math.copysign(min(abs(self.sweep), math.tau - 0.01), self.sweep)
        pen.turning_arrow(vertex, radius, self.start, sweep, self.colour)
        out = polar(1, self.start + sweep / 2)
        pen.label(
            self.label, vertex + out * radius, None, self.colour, clear=0.5, towards=out, size=0.9
        )


@dataclass(frozen=True)
class Bed(Mark):
    """A fixed guide, `gap` millimetres to the right of a block's travel from `start` to `end`."""

    start: Vec
    end: Vec
    direction: Vec
    gap: float

    def extent(self) -> list[Vec]:
        return [self.start, self.end]

    def draw(self, pen: Pen) -> None:
        along = self.direction * pen.zoom
        start, end = (pen.at(place) - 1j * along * self.gap for place in (self.start, self.end))
        hatch(pen, start - 8 * along, end + 8 * along)
