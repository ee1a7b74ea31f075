"""Marks: what a construction leaves on the sheet. A new kind is a record with a `draw`."""

from __future__ import annotations

import cmath
import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence

from graphic.geometry import Vec, bearing, dot, polar, unit
from graphic.marks.pen import NO_LENGTH, Pen, Where
from graphic.recording import Circle, Diagram, Line, Node, Point
from graphic.records import record
from graphic.text.words import Colour, Words

_OVERSHOOT = 5.0  # how far a construction line or arc runs past its crossing

_MOST_CORNERS = 12  # with so many points it is a curve, labelled at a point and not along a side


class Mark(ABC):
    @abstractmethod
    def draw(self, pen: Pen) -> None: ...

    def extent(self) -> list[Vec]:
        """Places that show roughly how large it is, in its diagram's units."""
        parts = list(self._parts())
        places = [part.at for part in parts if isinstance(part, Point) and part.finite]
        return places + [part for part in parts if isinstance(part, complex)]

    def diagram(self) -> Diagram:
        for part in self._parts():
            if isinstance(part, Node) and part.diagram:
                return part.diagram
        raise ValueError("this mark has no recorded point; say board.draw(mark, on=diagram)")

    def _parts(self) -> Iterator[object]:
        for value in vars(self).values():
            yield from value if isinstance(value, list | tuple) else (value,)


@record
class Ruled(Mark):
    """A construction line, drawn a little past the points on it."""

    line: Line
    colour: Colour = "faint"

    def extent(self) -> list[Vec]:
        return [stop.at for stop in self.line.stops if stop.finite]

    def draw(self, pen: Pen) -> None:
        origin, direction = pen.at(self.line.value.origin), self.line.value.direction
        reach = [dot(pen.at(place) - origin, direction) for place in self.extent()]
        if not reach:
            return
        past = _OVERSHOOT * (1 if max(reach) - min(reach) > 1 else 2)
        ends = [origin + direction * (min(reach) - past), origin + direction * (max(reach) + past)]
        if -min(reach) > max(reach):
            ends.reverse()
        pen.line(ends, "construction", self.colour, dash="dashed").source = self._source(pen)

    def _source(self, pen: Pen) -> tuple[Vec, Vec] | None:
        model = self.line.args[1]
        if self.line.op not in ("parallel", "perpendicular") or model.diagram not in pen.frames:
            return None
        places = [pen.at(stop) for stop in model.stops if stop.finite]
        far = max(places, key=lambda place: abs(place - places[0]))
        return places[0], far if abs(far - places[0]) > 1 else far + 20 * model.value.direction


@record
class Swung(Mark):
    """A construction circle: short arcs at its crossings, or all of it."""

    circle: Circle
    colour: Colour = "faint"
    whole: bool = False

    def extent(self) -> list[Vec]:
        centre, radius = self.circle.value
        if self.whole or not self.circle.stops:
            return [centre - radius * (1 + 1j), centre + radius * (1 + 1j)]
        return [stop.at for stop in self.circle.stops]

    def draw(self, pen: Pen) -> None:
        centre, radius = pen.at(self.circle.value.centre), self.circle.value.radius / pen.scale
        if radius < NO_LENGTH:
            return
        if self.whole or not self.circle.stops:
            pen.arc(centre, radius, "construction", self.colour)
            return
        half = min(0.6, 1.8 * _OVERSHOOT / radius)
        spans: list[list[float]] = []
        for angle in sorted(bearing(pen.at(stop) - centre) for stop in self.circle.stops):
            if spans and angle - half <= spans[-1][1]:
                spans[-1][1] = angle + half
            else:
                spans.append([angle - half, angle + half])
        for start, end in spans:
            pen.arc(centre, radius, "construction", self.colour, start=start, sweep=end - start)


@record
class Dot(Mark):
    """A point and its name. Points that coincide share one label."""

    at: Where
    label: Words | None = None
    colour: Colour = "ink"
    radius: float = 0.45

    def draw(self, pen: Pen) -> None:
        at = pen.at(self.at)
        if self.radius:
            pen.arc(at, self.radius * pen.zoom, None, self.colour, fill=self.colour)
        if self.label is not None:
            pen.label(self.label, at, None, self.colour, clear=self.radius + 0.5, shared=True)


@record
class Arrow(Mark):
    """A vector from `tail` to `tip`. A zero vector leaves no mark."""

    tail: Where
    tip: Where
    label: Words | None = None
    colour: Colour = "ink"
    weight: str = "vector"
    dash: str = "solid"

    def draw(self, pen: Pen) -> None:
        tail, tip = pen.at(self.tail), pen.at(self.tip)
        pen.arrow(tail, tip, self.colour, self.label, weight=self.weight, dash=self.dash)


@record
class Curve(Mark):
    """Straight lines through points: a segment, a polygon, or with many points a curve."""

    points: Sequence[Where]
    label: Words | None = None
    colour: Colour = "ink"
    weight: str | None = "outline"
    dash: str = "solid"
    closed: bool = False
    shaded: bool = False

    def draw(self, pen: Pen) -> None:
        places = [pen.at(point) for point in self.points]
        fill = self.colour if self.shaded else None
        pen.line(
            places,
            self.weight,
            self.colour,
            dash=self.dash,
            closed=self.closed,
            fill=fill,
            tint=0.13,
        )
        if self.label is not None:
            middle = len(places) // 2
            end = places[middle] if len(places) < _MOST_CORNERS else None
            pen.label(self.label, places[middle - 1], end, self.colour)


@record
class Ring(Mark):
    """A circle that belongs to the figure, such as a pitch circle."""

    centre: Where
    radius: float
    label: Words | None = None
    colour: Colour = "ink"
    weight: str = "outline"
    dash: str = "solid"
    shaded: bool = False
    label_at: float = math.pi / 4

    def extent(self) -> list[Vec]:
        centre = super().extent()[0]
        return [centre + self.radius * corner for corner in (1 + 1j, -1 - 1j)]

    def draw(self, pen: Pen) -> None:
        centre, radius = pen.at(self.centre), self.radius / pen.scale
        fill = self.colour if self.shaded else None
        pen.arc(centre, radius, self.weight, self.colour, dash=self.dash, fill=fill, tint=0.13)
        if self.label is not None:
            out = polar(1, self.label_at)
            pen.label(self.label, centre + out * radius, None, self.colour, towards=out)


@record
class RightAngle(Mark):
    """The square at `corner`, between the lines to `p` and to `q`."""

    corner: Where
    p: Where
    q: Where

    def draw(self, pen: Pen) -> None:
        corner, side = pen.at(self.corner), 2.0 * pen.zoom
        a, b = pen.at(self.p) - corner, pen.at(self.q) - corner
        if min(abs(a), abs(b)) > 2 * side:
            a, b = unit(a) * side, unit(b) * side
            pen.line((corner + a, corner + a + b, corner + b), "hairline", "faint")


@record
class Angle(Mark):
    """An angle at `vertex`, from the direction `start` through `sweep` radians."""

    vertex: Where
    start: float
    sweep: float
    label: Words | None = None
    colour: Colour = "ink"
    radius: float = 8.0

    def draw(self, pen: Pen) -> None:
        vertex, radius = pen.at(self.vertex), self.radius * pen.zoom
        pen.arc(vertex, radius, "hairline", self.colour, start=self.start, sweep=self.sweep)
        if self.label is not None:
            out = polar(1, self.start + self.sweep / 2)
            at = vertex + out * radius
            pen.label(self.label, at, None, self.colour, clear=0.4, towards=out, size=0.85)


@record
class Sense(Mark):
    """A curved arrow about `centre`, over the direction `across`, turning as `sense` says."""

    centre: Where
    across: Vec
    sense: float
    label: Words | None = None
    colour: Colour = "ink"
    radius: float = 11.0

    def extent(self) -> list[Vec]:
        return super().extent()[:1]

    def draw(self, pen: Pen) -> None:
        if not self.sense:
            return
        centre, radius = pen.at(self.centre), self.radius * pen.zoom
        sweep = math.copysign(min(2.0, 12.0 / self.radius), self.sense)
        start = cmath.phase(self.across) - sweep / 2
        pen.turning_arrow(centre, radius, start, sweep, self.colour)
        if self.label is not None:
            out = polar(1, start + sweep)
            pen.label(self.label, centre + out * radius, None, self.colour, towards=out)


@record
class Note(Mark):
    """Words near a place, with no mark of their own."""

    at: Where
    words: Words
    colour: Colour = "ink"
    towards: Vec = 0j
    size: float = 1.0

    def extent(self) -> list[Vec]:
        return super().extent()[:1]

    def draw(self, pen: Pen) -> None:
        at = pen.at(self.at)
        pen.label(self.words, at, None, self.colour, towards=self.towards, size=self.size)
