"""Gears as a textbook draws them."""

from __future__ import annotations

import cmath
from collections.abc import Sequence

from graphic.geometry import Vec
from graphic.geometry.curves import arc
from graphic.marks import Mark
from graphic.marks.pen import Pen
from graphic.records import record
from graphic.text.words import Colour, Words


@record
class Sector(Mark):
    """A few teeth about `centre`, on a rim that is broken off at the radius `inner`."""

    centre: Vec
    outline: Sequence[Vec]
    inner: float
    colour: Colour

    def extent(self) -> list[Vec]:
        return [self.centre + place for place in (*self.outline, *self._rim())]

    def _rim(self) -> list[Vec]:
        middle = self.outline[len(self.outline) // 2]
        ends = (cmath.phase(middle) + cmath.phase(self.outline[i] / middle) for i in (-1, 0))
        return arc(self.inner, next(ends), next(ends))

    def draw(self, pen: Pen) -> None:
        places = [pen.at(place) for place in self.extent()]
        pen.line(places, None, self.colour, fill=self.colour, tint=0.13)
        pen.line(places[: len(self.outline)], "outline", self.colour)


@record
class NamedArc(Mark):
    """Part of one of a gear's circles, with its name at its end."""

    centre: Vec
    radius: float
    start: float
    end: float
    name: Words | None
    colour: Colour
    dash: str = "solid"

    def extent(self) -> list[Vec]:
        return arc(self.radius, self.start, self.end, 8, self.centre)

    def draw(self, pen: Pen) -> None:
        centre, radius, sweep = pen.at(self.centre), self.radius / pen.scale, self.end - self.start
        pen.arc(
            centre, radius, "hairline", self.colour, start=self.start, sweep=sweep, dash=self.dash
        )
        if self.name is not None:
            out = cmath.rect(1, self.end)
            onward = complex((out * 1j * sweep).real)
            pen.label(self.name, centre + out * radius, None, self.colour, towards=onward, size=0.8)


@record
class GearSense(Mark):
    """A gear's sense, shown just outside its teeth on the side away from the origin."""

    centre: Vec
    radius: float
    sense: int
    name: Words
    colour: Colour

    def draw(self, pen: Pen) -> None:
        centre, radius = pen.at(self.centre), self.radius / pen.scale + 2.2 * pen.zoom
        sweep, out = self.sense * min(1.5, 13 * pen.zoom / radius), self.centre / abs(self.centre)
        pen.turning_arrow(centre, radius, cmath.phase(out) - sweep / 2, sweep, self.colour)
        pen.label(self.name, centre + out * radius, None, self.colour, towards=out)
