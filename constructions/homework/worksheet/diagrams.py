"""What is printed in each of a worksheet's cells, and what its key adds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from constructions.captions import say
from constructions.homework.submissions.submission import POLYGONS
from constructions.homework.worksheet.placing import Need, polygon_need
from constructions.linkages.picture import Picture
from constructions.solving.problem import Problem
from constructions.statements import Statement
from graphic.board import Board, Drawn
from graphic.geometry import Box
from graphic.marks import Dot


class Part(NamedTuple):
    need: Need
    given: Sequence[Drawn]
    worked: Sequence[Drawn]


def parts(
    problem: Problem, board: Board, asked: Sequence[str], statement: Statement
) -> Iterator[Part]:
    """The mechanism, then each polygon. If only velocities are asked for, theirs is the last."""
    accelerations = ("acceleration", "alpha", "coriolis", "slip_acceleration")
    short = asked and not any(name.partition(".")[0] in accelerations for name in asked)
    for diagram in board.diagrams:
        worked = [d for d in board.marks if d.diagram is diagram and not d.passing]
        if diagram.name in POLYGONS and not (short and diagram.name == "acceleration"):
            pole = next(drawn for drawn in worked if isinstance(drawn.mark, Dot))
            yield Part(polygon_need(board, diagram), [pole], worked)
        elif diagram.name in ("position", "centres"):
            # Centres are drawn over the mechanism, so there the data are left to the words.
            bare = Picture(problem.model.linkage, problem.model.pose).whole
            marks = statement.unruled() if diagram.name == "position" else bare()
            given = [Drawn(mark, diagram, 0, False) for mark in marks]
            if diagram.name == "position":
                diagram.title, worked = say("worksheet.mechanism"), given
            box = Box.around(at for drawn in (*given, *worked) for at in drawn.mark.extent())
            yield Part(Need(diagram, box, box, True), given, worked)
