"""A cam and its follower as a textbook draws them."""

from __future__ import annotations

from collections.abc import Sequence

from graphic.geometry import Vec, unit
from graphic.marks import Mark
from graphic.marks.pen import Pen
from graphic.records import record
from graphic.symbols.links import hatch
from graphic.text.words import Amount, Colour, Words

FOLLOWER = 1  # its colour


@record
class AngleStrip(Mark):
    """A low graph of an angle, hung under the headings. Only its x is in the diagram's units."""

    title: Words
    levels: Sequence[float]
    curves: Sequence[tuple[Sequence[Vec], Colour]]
    peaks: Sequence[tuple[Vec, Colour]]

    def extent(self) -> list[Vec]:
        return []

    def draw(self, pen: Pen) -> None:
        size = pen.theme.text_size
        height, end = 4.25 * size, self.curves[-1][0][-1].real

        def at(place: Vec) -> Vec:
            drop = 5.7 * size + height * (1 - place.imag / self.levels[-1])
            return pen.at(complex(place.real)) - 1j * drop

        top = 1j * self.levels[-1]
        pen.text(self.title, at(top) + 0.4j * size, size=0.85)
        for level in self.levels:
            left = at(1j * level)
            pen.line((left, at(end + 1j * level)), "construction", "faint" if level else "ink")
            pen.text(Amount(level, "angle"), left - 1.2 - 0.26j * size, align=1, size=0.8)
        for x in [curve[0].real for curve, _ in self.curves] + [end]:
            pen.line((at(complex(x)), at(x + top)), "construction", "faint")
        for curve, colour in self.curves:
            pen.line(map(at, curve), "vector", colour)
        for peak, colour in self.peaks:
            pen.arc(at(peak), 0.6 * pen.zoom, None, colour, fill=colour)


@record
class Stem(Mark):
    """A sliding follower's stem in its guide, which is `clear` above the stem's foot."""

    foot: Vec
    clear: float
    pointed: bool

    def extent(self) -> list[Vec]:
        return [self.foot, self.foot + 1j * self.clear]

    def draw(self, pen: Pen) -> None:
        foot, half = pen.at(self.foot), 1.1 * pen.zoom
        guide = foot + 1j * max(self.clear / pen.scale + 2 * pen.zoom, 6 * pen.zoom)
        top, shoulder = guide + 8j * pen.zoom, foot + (4j * pen.zoom if self.pointed else 0)
        corners = [foot, shoulder + half, top + half, top - half, shoulder - half]
        _solid(pen, corners, FOLLOWER)
        gap, length = half + 0.5, 6j * pen.zoom
        hatch(pen, guide + gap, guide + gap + length)
        hatch(pen, guide - gap + length, guide - gap)


@record
class Face(Mark):
    """A flat face from `start` to `end`, with its plate on the side `out`."""

    start: Vec
    end: Vec
    out: Vec

    def extent(self) -> list[Vec]:
        return [self.start, self.end]

    def draw(self, pen: Pen) -> None:
        start, end = pen.at(self.start), pen.at(self.end)
        past, back = unit(end - start) * 2 * pen.zoom, self.out * 2 * pen.zoom
        _solid(pen, [start - past, end + past, end + past + back, start - past + back], FOLLOWER)


@record
class Roller(Mark):
    centre: Vec
    radius: float

    def draw(self, pen: Pen) -> None:
        centre, radius = pen.at(self.centre), self.radius / pen.scale
        pen.arc(centre, radius, None, fill="paper")
        pen.arc(centre, radius, "vector", FOLLOWER, fill=FOLLOWER, tint=0.25)


def _solid(pen: Pen, corners: Sequence[Vec], colour: Colour) -> None:
    pen.line(corners, None, fill="paper")
    pen.line(corners, "outline", colour, fill=colour, tint=0.25)
