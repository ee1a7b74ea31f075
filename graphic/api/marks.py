"""The kit's marks, with plain arguments. Each is drawn by the marks that the methods use."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from graphic import marks
from graphic.api.quantities import Given, as_words, plain_si
from graphic.errors import ProblemError
from graphic.geometry import Vec, polar
from graphic.kit import table
from graphic.kit.dimension import DimensionLine
from graphic.marks import Mark
from graphic.marks.pen import Pen, Where
from graphic.recording import Line, Point
from graphic.symbols import links
from graphic.text.words import Amount, Colour, Words


class _Assembled(Mark):
    """A mark that stands on recorded points, and is drawn as its `parts`."""

    parts: Sequence[Mark]

    def __init__(self, *points: Point) -> None:
        if not all(isinstance(point, Point) for point in points):
            raise ProblemError(f"{type(self).__name__} needs points, as board.point gives them.")
        if len({point.diagram for point in points}) > 1:
            raise ProblemError(f"The points of a {type(self).__name__} must be on one diagram.")
        self.points = points

    def draw(self, pen: Pen) -> None:
        for part in self.parts:
            part.draw(pen)


class Link(_Assembled):
    """A bar between two points, or a shaded plate on three or more."""

    def __init__(self, *points: Point, label: Words | None = None, colour: Colour = "ink") -> None:
        if len(points) < 2:
            raise ProblemError('A link needs two or more points: Link(a, b, label="3")')
        super().__init__(*points)
        self.parts = [links.Body([point.at for point in points], colour, as_words(label))]


class Pin(_Assembled):
    """A turning joint."""

    def __init__(self, at: Point, label: Words | None = None) -> None:
        super().__init__(at)
        self.parts = [links.Pin(at, as_words(label))]


class Ground(_Assembled):
    """A fixed pivot with its pin, or a support on rollers. The frame lies `towards` an angle."""

    def __init__(
        self,
        at: Point,
        label: Words | None = None,
        *,
        towards: Line | Given = "-90 deg",
        rollers: bool = False,
    ) -> None:
        super().__init__(at)
        self.parts = [links.Ground(at, _direction(towards), rollers), Pin(at, label)]


class Block(_Assembled):
    """A slider with its pin, lying `along` a line or an angle. Its `guide` is hatched as fixed."""

    def __init__(
        self,
        at: Point,
        label: Words | None = None,
        *,
        along: Line | Given = 0,
        guide: bool = True,
        colour: Colour = "ink",
    ) -> None:
        super().__init__(at)
        direction = _direction(along)
        direction *= -1 if direction.real < 0 else 1  # so that the guide is under the block
        self.parts = [
            *([links.FixedGuide(at, direction)] if guide else []),
            links.Block(at, direction, colour),
            links.Pin(at, as_words(label), on_block=True),
        ]


class Dimension(_Assembled):
    """A dimension line, `offset` millimetres of paper to the left of the way from `p` to `q`.

    With no label it shows the distance.
    """

    def __init__(
        self,
        p: Point,
        q: Point,
        label: Words | None = None,
        *,
        offset: Given = 7,
        colour: Colour = "ink",
    ) -> None:
        super().__init__(p, q)
        if label is None:
            label = Amount(abs(q.at - p.at), self.diagram().dimension or "number")
        aside = offset if isinstance(offset, int | float) else plain_si(offset, "length") * 1e3
        self.parts = [DimensionLine(p, q, as_words(label), aside, colour)]


class Table(Mark):
    """A ruled table whose first row is the heading. A cell is a text, a number or a measurement."""

    def __init__(self, rows: Iterable[Iterable[Any]], title: Words = "") -> None:
        listed = list(rows) if isinstance(rows, Iterable) else []
        if not all(isinstance(row, Iterable) and not isinstance(row, str) for row in listed):
            listed = []
        cells = [["" if cell is None else as_words(cell) for cell in row] for row in listed]
        if len({len(row) for row in cells}) != 1 or not cells[0]:
            raise ProblemError(
                'A table needs rows of one length, such as [["Load", "x"], ["W", "2 m"]].'
            )
        self.title, self._table = title, table.Table(cells)

    def extent(self) -> list[Vec]:
        return self._table.extent()

    def draw(self, pen: Pen) -> None:
        self._table.draw(pen)


class Angle(marks.Angle):
    """An angle at `vertex`, from the direction `start` through `sweep`, counter-clockwise."""

    def __init__(
        self,
        vertex: Where,
        start: Given,
        sweep: Given,
        label: Words | None = None,
        colour: Colour = "ink",
        radius: float = marks.Angle.radius,
    ) -> None:
        angles = plain_si(start, "angle"), plain_si(sweep, "angle")
        super().__init__(vertex, *angles, as_words(label), colour, radius)


def _direction(given: Line | Given) -> Vec:
    return given.value.direction if isinstance(given, Line) else polar(1, plain_si(given, "angle"))
