"""Symbols for rams and for the fixed parts of a machine. Their sizes are millimetres on paper."""

from __future__ import annotations

import math

from graphic.geometry import Vec, polar, unit
from graphic.marks import Mark
from graphic.marks.pen import Pen
from graphic.records import record
from graphic.symbols.links import hatch, hatch_round, rectangle
from graphic.text.words import Colour, Words

_BORE = 2.6  # half a cylinder's width


@record
class Cylinder(Mark):
    """A ram's cylinder, closed at `base` and open at `mouth`."""

    base: Vec
    mouth: Vec
    colour: Colour
    label: Words | None = None
    eye: bool = True  # it is pinned at `base`, and begins a little way from there

    def draw(self, pen: Pen) -> None:
        base, mouth = pen.at(self.base), pen.at(self.mouth)
        along = unit(mouth - base) * pen.zoom
        end, side = base + along * min(4 * self.eye, abs(mouth - base) / 5), along * _BORE * 1j
        walls = (mouth + side, end + side, end - side, mouth - side)
        pen.line(walls, None, self.colour, fill=self.colour, tint=0.12)
        pen.line(walls, "vector", self.colour)
        if self.eye:
            pen.line((base, end), "link", self.colour)
        if self.label is not None:
            pen.label(self.label, base, mouth, self.colour, clear=_BORE + 1.2)


@record
class Piston(Mark):
    """A piston at `at`, with its rod to `pin`."""

    pin: Vec
    at: Vec
    colour: Colour
    label: Words | None = None

    def draw(self, pen: Pen) -> None:
        pin, at = pen.at(self.pin), pen.at(self.at)
        along, half = unit(pin - at) * pen.zoom, complex(0.9, _BORE - 0.5)
        pen.line(rectangle(at, along, half), None, self.colour, fill=self.colour)
        pen.line((at, pin), "link", self.colour)
        if self.label is not None:
            pen.label(self.label, (at + pin) / 2, pin, self.colour, clear=1.5)


@record
class Sleeve(Mark):
    """A fixed bearing through which a rod slides."""

    at: Vec
    direction: Vec

    def extent(self) -> list[Vec]:
        return [self.at]

    def draw(self, pen: Pen) -> None:
        at = pen.at(self.at)
        for along in (self.direction * pen.zoom, -self.direction * pen.zoom):
            hatch(pen, at + along * (-4 - 1.5j), at + along * (4 - 1.5j))


@record
class FixedCircle(Mark):
    """The hatching that shows a circle to be part of the frame: outside it if it is `hollow`."""

    centre: Vec
    radius: float
    hollow: bool

    def draw(self, pen: Pen) -> None:
        centre, radius = pen.at(self.centre), self.radius / pen.scale
        count = max(12, min(240, round(math.tau * radius / (2.5 * pen.zoom))))
        size = min(pen.zoom, radius / 4) * (1 if self.hollow else -1)
        outs = (polar(1, math.tau * index / count) for index in range(count))
        hatch_round(pen, centre, radius, outs, size)


@record
class Weight(Mark):
    """A load that hangs from `at`, a little way past `clear`."""

    at: Vec
    clear: Vec
    direction: Vec
    colour: Colour
    label: Words | None = None

    def extent(self) -> list[Vec]:
        return [self.at, self.clear]

    def draw(self, pen: Pen) -> None:
        along = self.direction * pen.zoom
        top = pen.at(self.clear) + along * 3
        pen.line((pen.at(self.at), top), "link", self.colour)
        corners = rectangle(top + along * 4, along, 4 + 4.5j)
        pen.line(corners, "outline", self.colour, fill=self.colour, tint=0.16)
        if self.label is not None:
            pen.label(self.label, corners[0], corners[1], self.colour, towards=along * 1j)
