"""What is printed in each of a worksheet's cells, and what its key adds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from constructions.captions import say
from constructions.homework.submissions.submission import POLYGONS
from constructions.homework.worksheet.placing import Need, polygon_need
from constructions.linkages.assembly import Mechanism
from constructions.linkages.picture import Picture, colour_of
from constructions.solving.problem import Problem
from graphic.board import Board, Drawn
from graphic.geometry import Box
from graphic.marks import Dot, Mark
from graphic.symbols.links import Turning


class Part(NamedTuple):
    need: Need
    given: Sequence[Drawn]
    worked: Sequence[Drawn]


def parts(problem: Problem, board: Board, asked: Sequence[str]) -> Iterator[Part]:
    """The mechanism, then each polygon. If only velocities are asked for, theirs is the last."""
    accelerations = ("acceleration", "alpha", "coriolis", "slip_acceleration")
    short = asked and not any(name.partition(".")[0] in accelerations for name in asked)
    for diagram in board.diagrams:
        worked = [d for d in board.marks if d.diagram is diagram and not d.passing]
        if diagram.name in POLYGONS and not (short and diagram.name == "acceleration"):
            pole = next(drawn for drawn in worked if isinstance(drawn.mark, Dot))
            yield Part(polygon_need(board, diagram), [pole], worked)
        elif diagram.name in ("position", "centres"):
            marks = _mechanism(problem.model, diagram.name == "position")
            given = [Drawn(mark, diagram, 0, False) for mark in marks]
            if diagram.name == "position":
                diagram.title, worked = say("worksheet.mechanism"), given
            box = Box.around(at for drawn in (*given, *worked) for at in drawn.mark.extent())
            yield Part(Need(diagram, box, box, True), given, worked)


def _mechanism(mechanism: Mechanism, moving: bool) -> Iterator[Mark]:
    linkage = mechanism.linkage
    picture = Picture(linkage, mechanism.pose)
    yield from picture.whole()
    for driver in linkage.drivers:
        points = sorted(linkage.links[driver.link].points, key=lambda p: not linkage.fixed(p))
        if moving and driver.speed and not driver.slider and len(points) > 1:
            pivot, towards = (picture.places[point] for point in points[:2])
            omega = say("symbol.omega", link=driver.link)
            yield Turning(pivot, towards, driver.speed, omega, colour_of(linkage, driver.link))
