"""Marks for the sheets of a cycle."""

from __future__ import annotations

import cmath
import math

from graphic.geometry import Vec, polar
from graphic.geometry.curves import arc
from graphic.marks import Mark
from graphic.marks.pen import Pen
from graphic.records import record
from graphic.symbols.links import hatch
from graphic.text.words import Amount, Colour


@record
class CrankArc(Mark):
    """The path of a crank `pin` through one stroke. Its head is halfway, clear of the pins."""

    pivot: Vec
    pin: Vec
    sweep: float
    colour: Colour

    def extent(self) -> list[Vec]:
        radius, start = cmath.polar(self.pin - self.pivot)
        return arc(radius, start, start + self.sweep, 8, self.pivot)

    def draw(self, pen: Pen) -> None:
        pivot = pen.at(self.pivot)
        radius, start = cmath.polar(pen.at(self.pin) - pivot)
        pen.arc(pivot, radius, "outline", self.colour, start=start, sweep=self.sweep)
        out = polar(1, start + self.sweep / 2)
        middle, onward = pivot + out * radius, out * math.copysign(1, self.sweep) * 1j
        pen.head(middle + onward * 1.5 * pen.zoom, onward, self.colour)
        angle = Amount(abs(self.sweep), "angle")
        pen.label(angle, middle, None, self.colour, clear=1.4, towards=out, size=0.9)


def crank_arcs(pivot: Vec, pin: Vec, sweep: float, colour: Colour) -> list[Mark]:
    """Both strokes: from `pin` through `sweep`, and on round. The quicker is in the accent."""
    rest = sweep - math.copysign(math.tau, sweep)
    colours = (colour, "accent") if abs(sweep) > math.pi - 1e-6 else ("accent", colour)
    there = pivot + (pin - pivot) * polar(1, sweep)
    return [CrankArc(pivot, pin, sweep, colours[0]), CrankArc(pivot, there, -rest, colours[1])]


@record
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
