"""Forces and couples on a body. They show direction and sense, not size."""

from __future__ import annotations

import cmath
import math

from graphic.geometry import Vec, unit
from graphic.marks import Mark
from graphic.marks.pen import Pen, Where
from graphic.records import record
from graphic.text.words import Colour, Words

_SWEEP = 2.6  # of a couple's arrow, in radians


@record
class Push(Mark):
    """An arrow of fixed length that ends `gap` short of a point, or if it `pulls` starts there."""

    at: Where
    direction: Vec
    label: Words
    colour: Colour
    pulls: bool = False
    gap: float = 1.3
    length: float = 13.0

    def extent(self) -> list[Vec]:
        return super().extent()[:1]

    def draw(self, pen: Pen) -> None:
        out = self.direction * pen.zoom * (1 if self.pulls else -1)
        near, far = (pen.at(self.at) + out * reach for reach in (self.gap, self.gap + self.length))
        pen.arrow(*((near, far) if self.pulls else (far, near)), self.colour)
        pen.label(self.label, far, None, self.colour, towards=out)


@record
class Twist(Mark):
    """A couple: a curved arrow round `at`, centred on the side `towards`."""

    at: Where
    towards: Vec
    sense: float
    label: Words
    colour: Colour
    radius: float = 7.5

    def extent(self) -> list[Vec]:
        return super().extent()[:1]

    def draw(self, pen: Pen) -> None:
        centre, radius = pen.at(self.at), self.radius * pen.zoom
        sweep = math.copysign(_SWEEP, self.sense)
        start = cmath.phase(self.towards) - sweep / 2
        pen.turning_arrow(centre, radius, start, sweep, self.colour)
        out = unit(self.towards)
        pen.label(self.label, centre + out * radius, None, self.colour, towards=out)
