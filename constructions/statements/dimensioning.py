"""The dimensions of a problem figure, each put where it crosses least."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from graphic.geometry import Box, Vec, cross, dot, polar, unit
from graphic.kit.dimension import DimensionLine
from graphic.marks import Curve, Mark
from graphic.marks.pen import Pen
from graphic.records import record
from graphic.text.words import Colour, Words

Segment = tuple[Vec, Vec]

_DIAGONAL = 120.0  # millimetres: about how large a problem figure comes out
_OFFSETS = (7.0, 13.0, 19.0)  # of a dimension line from what it measures
_FAR_OFFSETS = (13.0, 19.0, 26.0, 34.0)  # these clear the hatching of a fixed pivot
_SHORTEST = 16.0
_BESIDE = 4.5  # a line that runs along a dimension line, nearer than this, leaves it no room
_PARALLEL = 0.35  # the sine of the angle between lines that run along each other
_CROSSED, _COVERED, _FURTHER, _INWARDS = 1.3, 4.0, 0.7, 0.5  # what each fault of a place costs
_CROWDED = 3.0  # a place that costs more is not used


class Dimensioning:
    """Places dimension lines among the `lines` of a figure, and among each other."""

    def __init__(self, places: Sequence[Vec], lines: Iterable[Segment]) -> None:
        self.box = Box.around(places)
        self.middle = sum(places) / len(places)
        self.millimetre = (self.box.diagonal or 1.0) / _DIAGONAL
        self.lines = list(lines)

    def keep_clear(self, at: Vec, *reaches: Vec) -> None:
        """Count in a symbol, as lines of so many millimetres from a place."""
        self.lines += [(at, at + reach * self.millimetre) for reach in reaches]

    def length(self, p: Vec, q: Vec, label: Words, bar: bool = True) -> Mark:
        """On a `bar` that is short, or has no room beside it, the length is only written."""
        offsets = [side * each for each in (_OFFSETS if bar else _FAR_OFFSETS) for side in (1, -1)]
        cost, offset = min((self._cost(p, q, each), -each) for each in offsets)
        if bar and (cost > _CROWDED or abs(q - p) < _SHORTEST * self.millimetre):
            return Beside(p, q, label)
        aside = self._aside(p, q, -offset)
        self.lines.append((p + aside, q + aside))
        return DimensionLine(p, q, label, -offset)

    def _aside(self, p: Vec, q: Vec, offset: float) -> Vec:
        return unit(q - p) * 1j * offset * self.millimetre

    def _cost(self, p: Vec, q: Vec, offset: float) -> float:
        aside, along, length = self._aside(p, q, offset), unit(q - p), abs(q - p)
        cost = _FURTHER * abs(offset) / _OFFSETS[0]
        cost += _INWARDS * (dot(aside, (p + q) / 2 - self.middle) < 0)
        for line in self.lines:
            a, b = ((end - p - aside) / along for end in line)
            low, high = max(0.0, min(a.real, b.real)), min(length, max(a.real, b.real))
            if abs(cross(1, unit(b - a))) < _PARALLEL:
                if high - low > self.millimetre:
                    gaps = [
                        a.imag + (b - a).imag * (x - a.real) / (b - a).real for x in (low, high)
                    ]
                    near = min(map(abs, gaps)) < _BESIDE * self.millimetre
                    cost += _COVERED * (near or gaps[0] * gaps[1] < 0)
            elif a.imag * b.imag < 0:
                cost += _CROSSED * (0 < a.real - a.imag * (b - a).real / (b - a).imag < length)
        return cost


@record
class Beside(Mark):
    """A length that is only written along its line, with no dimension line."""

    p: Vec
    q: Vec
    label: Words

    def draw(self, pen: Pen) -> None:
        pen.label(self.label, pen.at(self.p), pen.at(self.q), clear=1.5, size=0.9)


@record
class Bearing(Mark):
    """An angle at `vertex` from a short reference line in the direction `start`."""

    vertex: Vec
    sweep: float
    label: Words
    start: float = 0.0
    radius: float = 10.0  # millimetres
    colour: Colour = "ink"

    def draw(self, pen: Pen) -> None:
        vertex, radius = pen.at(self.vertex), self.radius * pen.zoom
        pen.line((vertex, vertex + polar(1.3 * radius, self.start)), "hairline", "faint")
        sweep = math.fmod(self.sweep, math.tau)
        pen.arc(vertex, radius, "hairline", self.colour, start=self.start, sweep=sweep)
        end = polar(radius, self.start + sweep)
        pen.head(vertex + end, end * 1j * sweep, self.colour, min(2.0, abs(sweep) * self.radius))
        out = polar(1, self.start + sweep / 2)
        at = vertex + out * radius
        pen.label(self.label, at, None, self.colour, clear=0.5, towards=out, size=0.9)


@record
class LineOfAction(Mark):
    """The line of a vector that is to be found. It has no head, which would tell its sense."""

    at: Vec
    angle: float
    label: Words
    colour: Colour = "accent"
    reach: float = 15.0  # millimetres to each side

    def draw(self, pen: Pen) -> None:
        at, out = pen.at(self.at), polar(self.reach * pen.zoom, self.angle % math.pi)
        pen.line((at - out, at + out), "outline", self.colour, dash="dashed")
        pen.label(self.label, at + out, None, self.colour, towards=out)


@record
class Moving(Mark):
    """A given velocity or acceleration: an arrow beside the point, in the given `lane`."""

    at: Vec
    direction: Vec
    label: Words
    lane: int = 0
    colour: Colour = "accent"

    def extent(self) -> list[Vec]:
        return [self.at]

    def draw(self, pen: Pen) -> None:
        along = unit(self.direction) * pen.zoom
        side = max((along * 1j, along * -1j), key=lambda way: round(way.imag + 0.1 * way.real, 6))
        middle = pen.at(self.at) + side * (11 + 9 * self.lane)
        pen.arrow(middle - 7 * along, middle + 7 * along, self.colour)
        pen.label(self.label, middle, None, self.colour, towards=side)


@record
class Radius(Mark):
    centre: Vec
    arm: Vec
    label: Words
    colour: Colour = "ink"

    def extent(self) -> list[Vec]:
        return [self.centre + abs(self.arm) * corner for corner in (1 + 1j, -1 - 1j)]

    def draw(self, pen: Pen) -> None:
        centre, rim, out = pen.at(self.centre), pen.at(self.centre + self.arm), unit(self.arm)
        pen.line((centre + out * 1.2 * pen.zoom, rim), "hairline", self.colour)
        pen.head(rim, out, self.colour, min(2.2, abs(rim - centre) / 2))
        pen.label(self.label, rim, None, self.colour, towards=out, size=0.9)


def centre_line(*points: Vec) -> Mark:
    return Curve(points, None, "faint", "construction", "chain")
