"""The angles that a construction sets out or reads, which is where a protractor is needed."""

from __future__ import annotations

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping

from graphic.board import Board
from graphic.geometry import AtInfinity, Vec, meet
from graphic.marks import Angle
from graphic.recording import Diagram
from graphic.sheet import Protracted


def protracted(
    board: Board, places: Mapping[Diagram, tuple[Vec, float]]
) -> Mapping[int, list[Protracted]]:
    """By the board's step. `places` has the origin and the scale of each diagram on the sheet."""
    found: dict[int, list[Protracted]] = defaultdict(list)
    for step, diagram, vertex, start, sweep, read in _angles(board):
        if diagram and diagram.dimension and diagram in places:
            origin, scale = places[diagram]
            sweep = math.remainder(sweep, math.tau)
            found[step].append(
                Protracted(diagram.name, origin + vertex / scale, start, sweep, read)
            )
    return found


def _angles(board: Board) -> Iterator[tuple[int, Diagram | None, Vec, float, float, bool]]:
    for node in board.recording.nodes:
        if node.op in ("line_at", "turned", "copy_angle"):
            base = 1 if node.op == "line_at" else node.args[1].value.direction
            sweep = cmath.phase(node.value.direction / base)
            yield node.step, node.diagram, node.value.origin, cmath.phase(base), sweep, False
        elif node.op == "bearing":
            yield node.step, node.diagram, node.args[0].value.origin, 0.0, node.value, True
        elif node.op == "angle":
            start, end = node.args
            vertex = meet(start.value, end.value) if start.diagram is end.diagram else None
            at = end.value.origin if isinstance(vertex, AtInfinity | None) else vertex
            yield node.step, node.diagram, at, cmath.phase(start.value.direction), node.value, True
    for mark, diagram, step, _ in board.marks:
        if isinstance(mark, Angle):
            yield step, diagram, mark.extent()[0], mark.start, mark.sweep, True
