"""What can be done with ruler, set square, compass and protractor."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any

from graphic.marks import Dot, Mark, Ruled, Swung
from graphic.recording import Circle, Diagram, Line, Node, Number, Point, Recording, Scalar, Vector
from graphic.text.words import Colour, Words

_NOISE = 1e-11  # of a diagram's size: a reading below it is zero, as tables show it


class Instruments(ABC):
    """The operations of a board. Values are SI, and angles are radians counter-clockwise.

    Lines and arcs appear by themselves, faint and as far as they are used; `ruled=False` keeps one
    off the sheet. A point with a `name` is marked and labelled.
    """

    def __init__(self) -> None:
        self.recording = Recording()

    @abstractmethod
    def draw(self, *marks: Mark) -> None: ...

    def given(self, value: float) -> Number:
        """A number from the problem's data."""
        return self.recording.add(Number, "given", value)

    def point(
        self, diagram: Diagram, x: Scalar = 0, y: Scalar = 0, *, name: Words | None = None
    ) -> Point:
        """Mark a point by its coordinates."""
        return self._point("point", (x, y), diagram, name)

    def line(self, p: Point, q: Point, *, colour: Colour = "faint", ruled: bool = True) -> Line:
        """Rule the line from `p` through `q`."""
        _same_diagram(p, q)
        line = self._line("line", p, (q,), colour, ruled)
        line.stops.append(q)
        return line

    def line_at(
        self,
        through: Point,
        angle: Scalar,
        base: Line | None = None,
        *,
        colour: Colour = "faint",
        ruled: bool = True,
    ) -> Line:
        """Rule a line at an angle to `base`, or to the horizontal."""
        if base is None:
            return self._line("line_at", through, (angle,), colour, ruled)
        return self._line("turned", through, (base, angle), colour, ruled)

    def parallel(
        self, to: Line, through: Point, *, colour: Colour = "faint", ruled: bool = True
    ) -> Line:
        """Rule a parallel to a line of any diagram."""
        return self._line("parallel", through, (to,), colour, ruled)

    def perpendicular(
        self, to: Line, through: Point, *, colour: Colour = "faint", ruled: bool = True
    ) -> Line:
        """Rule a perpendicular to a line of any diagram. It points 90° counter-clockwise of it."""
        return self._line("perpendicular", through, (to,), colour, ruled)

    def copy_angle(
        self,
        through: Point,
        base: Line,
        like: tuple[Line, Line],
        *,
        colour: Colour = "faint",
        ruled: bool = True,
    ) -> Line:
        """Rule the line that is turned from `base` as the second of `like` is from the first."""
        return self._line("copy_angle", through, (base, *like), colour, ruled)

    def circle(
        self,
        centre: Point,
        radius: Scalar,
        *,
        colour: Colour = "faint",
        ruled: bool = True,
        whole: bool = False,
    ) -> Circle:
        """Swing an arc: short ones at its crossings, or the `whole` circle."""
        circle = self.recording.add(Circle, "circle", centre, radius, on=centre.diagram)
        if ruled:
            self.draw(Swung(circle, colour, whole))
        return circle

    def lay_off(
        self, start: Point, along: Line, length: Scalar, *, name: Words | None = None
    ) -> Point:
        """Step off a signed length from `start` in the direction of a line of any diagram."""
        point = self._point("lay_off", (start, along, length), start.diagram, name)
        if any(stop is start for stop in along.stops):
            along.stops.append(point)
        return point

    def transfer(
        self, start: Point, p: Point, q: Point, ratio: Scalar = 1, *, name: Words | None = None
    ) -> Point:
        """Lay off from `start` a parallel copy of the vector from `p` to `q`, times `ratio`."""
        return self._point("transfer", (start, p, q, ratio), start.diagram, name)

    def between(
        self, p: Point, q: Point, ratio: Scalar = 0.5, *, name: Words | None = None
    ) -> Point:
        """The point that lies `ratio` of the way from `p` to `q`."""
        return self._point("between", (p, q, ratio), _same_diagram(p, q), name)

    def foot(self, p: Point, line: Line, *, name: Words | None = None) -> Point:
        """The foot of the perpendicular from `p`."""
        return self._point("foot", (p, line), _same_diagram(p, line), name, line)

    def crossing(
        self, a: Line | Circle, b: Line | Circle, side: int = 1, *, name: Words | None = None
    ) -> Point:
        """Where two lines or arcs cross.

        Of two crossings, `side` +1 takes the one further along the line, or the one to the left
        of the line from the first centre to the second; −1 takes the other.
        """
        diagram = _same_diagram(a, b)
        if isinstance(a, Line) and isinstance(b, Line):
            return self._point("cross_lines", (a, b), diagram, name, a, b)
        if isinstance(a, Circle) and isinstance(b, Circle):
            return self._point("cross_circles", (a, b, side), diagram, name, a, b)
        line, circle = (a, b) if isinstance(a, Line) else (b, a)
        return self._point("cross_line_circle", (line, circle, side), diagram, name, a, b)

    def meet(self, a: Line, b: Line) -> Point:
        """Where two lines meet, however far off: they are not drawn out to it."""
        return self.recording.add(Point, "meet", a, b, on=_same_diagram(a, b))

    def at_infinity(self, line: Line) -> Point:
        """The point in which a line meets its parallels."""
        return self.recording.add(Point, "at_infinity", line, on=line.diagram)

    def distance(self, p: Point, q: Point) -> Number:
        return self._read("distance", _same_diagram(p, q), p, q)

    def along(self, p: Point, q: Point, line: Line) -> Number:
        """The signed distance from `p` to `q` in the direction of a line of any diagram."""
        return self._read("along", _same_diagram(p, q), p, q, line)

    def x(self, p: Point) -> Number:
        return self._read("x", p.diagram, p)

    def y(self, p: Point) -> Number:
        return self._read("y", p.diagram, p)

    def vector(self, p: Point, q: Point) -> Vector:
        """Measure the length and direction from `p` to `q`."""
        vector = self.recording.add(Vector, "vector", p, q, on=_same_diagram(p, q))
        if vector.diagram and abs(vector.value) < _NOISE * vector.diagram.size:
            vector.value = 0j
        return vector

    def bearing(self, line: Line) -> Number:
        """A line's angle from the horizontal, in [0, 2π)."""
        return self.recording.add(Number, "bearing", line, on=line.diagram)

    def angle(self, start: Line, end: Line) -> Number:
        """The angle from one line to another, in (−π, π]."""
        return self.recording.add(Number, "angle", start, end, on=end.diagram)

    def _point(
        self, op: str, args: tuple[Any, ...], on: Diagram | None, name: Words | None, *lines: Node
    ) -> Point:
        point = self.recording.add(Point, op, *args, on=on)
        if on:
            on.size = max(on.size, abs(point.at))
        for line in lines:
            line.stops.append(point)
        if name is not None:
            self.draw(Dot(point, name))
        return point

    def _line(
        self, op: str, through: Point, args: tuple[Any, ...], colour: Colour, ruled: bool
    ) -> Line:
        line = self.recording.add(Line, op, through, *args, on=through.diagram)
        line.stops.append(through)
        if ruled:
            self.draw(Ruled(line, colour))
        return line

    def _read(self, op: str, on: Diagram | None, *args: Node) -> Number:
        number = self.recording.add(Number, op, *args, on=on)
        if on and abs(number.value) < _NOISE * on.size:
            number.value = 0.0
        return number


def _same_diagram(a: Node, b: Node) -> Diagram | None:
    if a.diagram is not b.diagram:
        raise ValueError("these belong to different diagrams; carry one over with parallel()")
    return a.diagram
