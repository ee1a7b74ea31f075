"""Bisectors, by arcs of one radius."""

from __future__ import annotations

from graphic.board import Board
from graphic.errors import ProblemError
from graphic.geometry import cross, dot
from graphic.recording import Line, Point
from graphic.text.words import Colour

_OPENING = 0.7  # of the distance between their centres: arcs that cross near a right angle
_ARM = 0.4  # of an angle's shorter arm: where its first arc cuts


def bisector(board: Board, *points: Point, colour: Colour = "faint") -> Line:
    """Construct the perpendicular bisector of `p, q`, or the bisector of the angle `p, vertex, q`.

    The first points to the left of the way from `p` to `q`, and the second into the angle.
    """
    if not isinstance(board, Board) or len(points) not in (2, 3):
        raise ProblemError("Write bisector(board, p, q), or for an angle (board, p, vertex, q).")
    if not all(isinstance(point, Point) for point in points):
        raise ProblemError("A bisector needs points, as board.point gives them.")
    if any(not board.distance(points[1], end).value for end in points[::2]):
        raise ProblemError("These points fall on each other, so there is nothing to bisect.")
    return (_of_segment if len(points) == 2 else _of_angle)(board, points, colour)


def _of_segment(board: Board, ends: tuple[Point, ...], colour: Colour) -> Line:
    radius = board.distance(*ends) * _OPENING
    first, second = (board.circle(end, radius) for end in ends)
    right, left = (board.crossing(first, second, side) for side in (-1, 1))
    return board.line(right, left, colour=colour)


def _of_angle(board: Board, points: tuple[Point, ...], colour: Colour) -> Line:
    p, vertex, q = points
    arms = [board.line(vertex, end, ruled=False) for end in (p, q)]
    radius = board.distance(vertex, p).apply("min", board.distance(vertex, q)) * _ARM
    arc = board.circle(vertex, radius)
    first, second = (board.crossing(arm, arc) for arm in arms)
    if not board.distance(first, second).value:
        return board.line(vertex, first, colour=colour)
    ways = [arm.value.direction for arm in arms]
    # In an obtuse angle, arcs of the first radius would cross too near the vertex.
    opening = radius if dot(*ways) >= 0 else board.distance(first, second) * _OPENING
    arcs = board.circle(first, opening), board.circle(second, opening)
    return board.line(vertex, board.crossing(*arcs, -1 if cross(*ways) >= 0 else 1), colour=colour)
