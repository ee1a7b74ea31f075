"""A vector polygon: known vectors tip to tail, closed by what is unknown, and measured."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple, TypedDict, Unpack

from graphic.board import Board
from graphic.errors import ProblemError
from graphic.geometry import bearing
from graphic.marks import Arrow, Dot
from graphic.recording import Circle, Diagram, Line, Number, Point, Scalar, Vector
from graphic.text.words import Amount, Colour, OnPaper, Phrase, Words

POLE_RADIUS = 0.8
_TOUCHING = 2e-7  # of the polygon's size: rounding alone can part two corners so far


class Style(TypedDict, total=False):
    """How a side is drawn. Without a colour it takes its label's."""

    colour: Colour
    weight: str
    dash: str
    passing: bool


class Unknown(NamedTuple):
    """A side of which only the `direction`, or only the `size`, is known."""

    label: Words | None = None
    direction: Line | Scalar | None = None
    size: Scalar | None = None
    colour: Colour | None = None


class Side:
    """A side of a polygon. Each of its readings is taken when it is first asked for."""

    def __init__(self, board: Board, tail: Point, tip: Point) -> None:
        self._board, self.tail, self.tip = board, tail, tip

    @cached_property
    def size(self) -> Number:
        return self._board.distance(self.tail, self.tip)

    @cached_property
    def vector(self) -> Vector:
        return self._board.vector(self.tail, self.tip)

    @cached_property
    def line(self) -> Line:
        """From tail to tip. A side of no length has a level line."""
        if self.size.value:
            return self._board.line(self.tail, self.tip, ruled=False)
        return self._board.line_at(self.tail, 0, ruled=False)


def colour_of(label: Words | None) -> Colour:
    return label.colour if isinstance(label, Phrase) and label.colour is not None else "ink"


class Polygon:
    """It begins at its `pole`, and has reached `end`. It opens no steps and writes no captions.

    A direction is a line of any diagram, or an angle. While the polygon is not `shown`, as in a
    trial, all is recorded and nothing is drawn.
    """

    def __init__(self, board: Board, diagram: Diagram, pole: Point | None = None) -> None:
        self.board = board
        self.diagram = diagram
        self.pole = pole or board.point(diagram)
        self.corners = [self.pole]
        self.shown = True

    @property
    def end(self) -> Point:
        return self.corners[-1]

    def mark_pole(self, name: Words | None = None) -> None:
        if self.shown:
            self.board.draw(Dot(self.pole, name, radius=POLE_RADIUS))

    def lay_off(
        self,
        size: Scalar,
        direction: Line | Scalar,
        label: Words | None = None,
        *,
        tail: Point | None = None,
        **style: Unpack[Style],
    ) -> Point:
        """Add a known vector at the end, or at `tail`, and give its tip."""
        tail = tail or self.end
        if not isinstance(direction, Line):
            direction = self.board.line_at(tail, direction, ruled=False)
        self.corners.append(self.board.lay_off(tail, direction, size))
        self.arrow(tail, self.end, label, **style)
        return self.end

    def resultant(self, label: Words | None = None, **style: Unpack[Style]) -> Side:
        """The sum of the sides, from the pole to the end."""
        return self.measure(self.pole, self.end, label, **style)

    def close(self, label: Words | None = None, **style: Unpack[Style]) -> Side:
        """The one side that balances the others, from the end to the pole."""
        return self.measure(self.end, self.pole, label, **style)

    def close_with(
        self, first: Unknown, second: Unknown, resultant: bool = False
    ) -> list[tuple[Side, Side]]:
        """Close it with two sides: `first` from the end, and `second` on to the pole.

        An arc may give two solutions. They are in order of the angle of the first side whose
        direction is unknown, and the second solution is dashed. As the `resultant` of the rest,
        `second` runs from the pole.
        """
        end, pole = self.end, self.pole
        corners = self.crossings(self.locus(end, first), self.locus(pole, second))
        leads = first.direction is None
        corners.sort(key=lambda c: bearing(c.at - end.at if leads else pole.at - c.at))
        return [
            (
                self.measure(end, corner, first.label, colour=_colour(first), dash=dash),
                self.measure(tail, tip, second.label, colour=_colour(second), dash=dash),
            )
            for corner, dash in zip(corners, ("solid", "dashed"), strict=False)
            for tail, tip in [(pole, corner) if resultant else (corner, pole)]
        ]

    def locus(self, through: Point, side: Unknown) -> Line | Circle:
        """The line or the arc on which an unknown side from `through` has its other end."""
        board, colour = self.board, _colour(side)
        if side.direction is None and side.size is not None:
            return board.circle(through, side.size, colour=colour, ruled=self.shown)
        if side.direction is None or side.size is not None:
            raise ProblemError("Give each of the two closing sides its direction or else its size.")
        if isinstance(side.direction, Line):
            return board.parallel(side.direction, through, colour=colour, ruled=self.shown)
        return board.line_at(through, side.direction, colour=colour, ruled=self.shown)

    def crossings(self, a: Line | Circle, b: Line | Circle) -> list[Point]:
        """The one or two corners that two loci have in common."""
        return [self.board.crossing(a, b, side) for side in self.ways(a, b)]

    def ways(self, a: Line | Circle, b: Line | Circle) -> dict[int, complex]:
        """Where two loci would cross, by the `side` of `Board.crossing`. Nothing is recorded."""
        with self.board.rehearsal():
            first, second = (self.board.crossing(a, b, side).at for side in (1, -1))
        touching = abs(first - second) <= _TOUCHING * max(abs(first), self.diagram.size)
        return {1: first} if touching else {1: first, -1: second}

    def arrow(
        self, tail: Point, tip: Point, label: Words | None = None, **style: Unpack[Style]
    ) -> None:
        if self.shown:
            colour, weight = style.get("colour", colour_of(label)), style.get("weight", "vector")
            arrow = Arrow(tail, tip, label, colour, weight, style.get("dash", "solid"))
            self.board.draw(arrow, passing=style.get("passing", False))

    def measure(
        self, tail: Point, tip: Point, label: Words | None = None, **style: Unpack[Style]
    ) -> Side:
        """Draw a vector that was unknown, to be read off."""
        self.arrow(tail, tip, label, **style)
        return Side(self.board, tail, tip)

    def sized(self, size: Scalar) -> dict[str, Words]:
        """For a caption: a vector's magnitude as `value`, and its length on `paper`."""
        magnitude = abs(size.value if isinstance(size, Number) else size)
        value = Amount(magnitude, self.diagram.dimension or "number")
        return {"value": value, "paper": OnPaper(magnitude, self.diagram)}


def _colour(side: Unknown) -> Colour:
    return colour_of(side.label) if side.colour is None else side.colour
