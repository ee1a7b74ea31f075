"""What a construction says about one of its polygons: which points it has, and how they hang."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from graphic.board import Board
from graphic.errors import NoCrossing
from graphic.geometry import Straight, Vec
from graphic.marks import Dot
from graphic.recording import Diagram, Node, Point, true_hand

CROSSINGS = ("cross_lines", "cross_line_circle", "cross_circles")


class Outline:
    def __init__(self, board: Board, diagram: Diagram) -> None:
        self.board = board
        self.diagram = diagram
        marks = [drawn.mark for drawn in board.marks if drawn.diagram is diagram]
        self.named = {mark.at for mark in marks if isinstance(mark, Dot)}
        measured = [r.measured for r in board.results.values() if isinstance(r.measured, Node)]
        nodes = board.recording.needed_for(measured)
        own = [node for node in nodes if isinstance(node, Point) and node.diagram is diagram]
        self.pole = own[0]
        self.points = [point for point in own[1:] if point.op != "foot"]
        # The operations whose values follow from where the student put the points.
        self.steps = [n for n in board.recording.needed_for(self.points) if n.index > own[0].index]
        self.given = self._given()
        crossings = [p for p in self.points if p.op in CROSSINGS and "image" not in p.tags]
        made_from = {arg for node in self.steps for arg in node.args if isinstance(arg, Node)}
        self.last_images = [p for p in self.points if "image" in p.tags and p not in made_from]
        self.solutions = [point for point in crossings if "assembly" in point.tags]
        self._essential = [point for point in crossings if point not in self.solutions]
        if not crossings:
            self._essential = [point for point in self.points if "image" not in point.tags][-1:]

    def lacking(self, seen: Collection[Point]) -> list[Point]:
        """The points without which the polygon is not whole. Of two solutions, one is enough."""
        lacking = [point for point in self._essential if point not in seen]
        return lacking + self.solutions[: not any(point in seen for point in self.solutions)]

    def _given(self) -> list[tuple[Point, Point]]:
        """The tail and tip of the vector that is drawn first; if it has two parts, of each too."""
        laid = [(p.args[0], p) for p in self.points if p.op == "lay_off" and p.at != p.args[0].at]
        if len(laid) > 1 and laid[0][1] not in self.named and laid[1][1] in self.named:
            return (
                [laid[0], laid[1], (laid[0][0], laid[1][1])]
                if laid[1][0] is laid[0][1]
                else laid[:1]
            )
        return laid[:1]


def redo(node: Node, args: Sequence[Any]) -> Any:
    """An operation on the student's values. None if one is lacking or they do not allow it."""
    if any(arg is None for arg in args):
        return None
    try:
        return true_hand(node, args)
    except (NoCrossing, ArithmeticError, ValueError):
        return None


def replayed(board: Board, points: Mapping[Point, Vec], turned: Collection[Node] = ()) -> list[Any]:
    """The construction's values, with the student's points, and some lines turned by 90°."""

    def hand(node: Node, args: Sequence[Any]) -> Any:
        if isinstance(node, Point) and node in points:
            return points[node]
        value = redo(node, args)
        return Straight(value.origin, 1j * value.direction) if value and node in turned else value

    return board.recording.replay(hand)
