"""The kit's vector polygon, as far as it is public."""

from __future__ import annotations

from typing import NamedTuple

from graphic.api.board import Board
from graphic.api.quantities import Given, as_words
from graphic.errors import ProblemError
from graphic.kit import polygon
from graphic.kit.polygon import Side
from graphic.recording import Diagram, Line, Point, Scalar
from graphic.text.words import Colour, Words


class Unknown(NamedTuple):
    """A closing side of which only the `direction`, or only the `size`, is known."""

    label: Words | None = None
    direction: Line | Given | None = None
    size: Given | None = None
    colour: Colour | None = None


class Polygon:
    """Vectors laid off tip to tail, from a point or from the origin of a diagram.

    A direction is an angle, or a line of any diagram. A side that is found has a `tail`, a `tip`,
    a `line`, and the measurements `size` and `vector`.
    """

    def __init__(self, board: Board, start: Diagram | Point) -> None:
        diagram, pole = (start.diagram, start) if isinstance(start, Point) else (start, None)
        if not isinstance(board, Board) or not isinstance(diagram, Diagram):
            raise ProblemError("Write Polygon(board, diagram), or Polygon(board, first_point).")
        self._recording, self._polygon = board.recording, polygon.Polygon(board, diagram, pole)

    @property
    def corners(self) -> list[Point]:
        """The first point, and the tip of each vector that was laid off."""
        return list(self._polygon.corners)

    def lay_off(
        self,
        size: Given,
        direction: Line | Given,
        label: Words | None = None,
        *,
        colour: Colour = "ink",
    ) -> Point:
        """Add a known vector, and give its tip."""
        known = self._size(size), self._direction(direction)
        return self._polygon.lay_off(*known, as_words(label), colour=colour)

    def resultant(self, label: Words | None = None, *, colour: Colour = "accent") -> Side:
        """Draw the sum of the vectors."""
        return self._polygon.resultant(label, colour=colour)

    def close(self, label: Words | None = None, *, colour: Colour = "accent") -> Side:
        """Draw the one vector that balances the others."""
        return self._polygon.close(label, colour=colour)

    def close_with(
        self, first: Unknown, second: Unknown, *, resultant: bool = False
    ) -> list[tuple[Side, Side]]:
        """Close it with two sides, and give them for each solution. An arc may give two.

        The `second` balances all the others, or else is their `resultant`.
        """
        return self._polygon.close_with(self._unknown(first), self._unknown(second), resultant)

    def _unknown(self, side: Unknown) -> polygon.Unknown:
        if not isinstance(side, Unknown):
            raise ProblemError('Give each closing side like Unknown("R", direction="90 deg").')
        label, direction, size, colour = side
        return polygon.Unknown(
            label,
            None if direction is None else self._direction(direction),
            None if size is None else self._size(size),
            "accent" if colour is None else colour,
        )

    def _size(self, size: Given) -> Scalar:
        return self._recording.on(self._polygon.diagram, size)

    def _direction(self, direction: Line | Given) -> Line | Scalar:
        return direction if isinstance(direction, Line) else self._recording.si(direction, "angle")
