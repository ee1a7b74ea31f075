"""The fixed and moving centrodes of a link: its instant centre, on the frame and on itself."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import groupby

import numpy as np

from constructions.captions import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import branch_of
from constructions.linkages.branch.stations import (
    CENTRODE_MARGIN,
    centrode_values,
    path_stations,
    room,
)
from constructions.linkages.cycle_question import Lead, centrode_link, leads
from constructions.linkages.methods.cycle.stations import divide, each_station
from constructions.linkages.methods.poses.drawing import Posed, Poses
from graphic.board import Board
from graphic.errors import ProblemError
from graphic.geometry import Vec
from graphic.geometry.arrays import Floats, Vectors
from graphic.geometry.curves import folded_in
from graphic.marks import Curve, Dot, Mark, Note, Ruled
from graphic.recording import Line, Point
from graphic.text.words import Colour, Name

_KINDS = ("fixed", "moving")
_CLEAR = 1e-3  # of a change point, where both normals lie in one line: no position is marked there
_NO_TURN = 1e-9  # radians: a link that turns less only slides, or stands still
_TOLERANCE = 1e-6
_INFINITE = complex(np.inf)


def construct(mechanism: Mechanism) -> Board:
    board = Board(say("cycle.centrodes.title"))
    _Centrodes(Poses(board, branch_of(mechanism)), centrode_link(mechanism.equivalent)).draw()
    return board


class _Centrodes:
    def __init__(self, poses: Poses, link: str) -> None:
        self.poses = poses
        self.board = poses.board
        self.branch = branch = poses.branch
        self.link = link
        self.leads = leads(branch.linkage, link)[:2]
        self.name = poses.frame.link_name(link)
        self.colours: dict[str, Colour] = {"fixed": "accent", "moving": poses.frame.colour(link)}
        poses.diagram.title = say("cycle.centrodes.diagram", link=self.name)
        self.middles: dict[str, Vec] = {}
        self.shown = poses.ink()
        self.window = room(branch, CENTRODE_MARGIN)
        self.traced: dict[float, tuple[Vec, Vec]] = {}  # both centres, by the share of the motion

    def draw(self) -> None:
        board, poses, values = self.board, self.poses, path_stations(self.branch)
        turns = [each.pose[self.link].turn for each in self.branch.mechanisms(values)]
        fixed, moving = map(self._trace, _KINDS) if np.ptp(turns) > _NO_TURN else ([], [])
        if not fixed:
            raise ProblemError(
                f"Link {self.link} barely turns, so its instant centre is too far off to draw. "
                "Choose another link for the centrodes."
            )
        divide(poses, values)
        p, q = (Name(lead.point) for lead in self.leads)
        centres: dict[int, tuple[Posed, Point]] = {}
        for number, posed in each_station(
            poses, values, say("cycle.centrodes.normals", p=p, q=q, link=self.name)
        ):
            with board.rehearsal():
                seen = self._clear(values[number]) and self.window.holds(self._centres(posed)[0])
            if seen:
                normals = [self._normal(posed, lead) for lead in self.leads]
                centres[number] = posed, board.crossing(normals[0], normals[1])
                board.draw(*map(Ruled, normals), passing=True)
                self._mark("fixed", number, posed, centres[number][1])
            elif number < 3:
                board.explain(say("cycle.centrodes.off"))
        with board.step(say("cycle.centrodes.fixed")):
            board.draw(*self._curves("fixed", fixed), on=poses.diagram)
        with board.step(say("cycle.centrodes.carry", link=self.name)):
            for number, (posed, centre) in centres.items():
                carried = self._carry(posed, centre)
                if self.window.holds(carried.at) and values[number] != self.branch.start:
                    self._mark("moving", number, posed, carried)
        with board.step(say("cycle.centrodes.moving", link=self.name)):
            board.draw(*self._curves("moving", moving), on=poses.diagram)

    def _normal(self, posed: Posed, lead: Lead) -> Line:
        """The line square to a point's motion."""
        space, frame = posed.space, self.branch.linkage.frame
        if lead.along is None:
            return space.line(lead.pivot or "", lead.point)
        at = space.points[lead.point]
        guide = space.direction(self.link if lead.slot else frame, lead.along, at)
        return self.board.perpendicular(guide, at, ruled=False)

    def _clear(self, value: float) -> bool:
        return all(abs(value - at) >= _CLEAR * self.branch.unit for at in self.branch.changes)

    def _centres(self, posed: Posed) -> tuple[Vec, Vec]:
        """On the frame, and on the link."""
        centre = self.board.meet(*(self._normal(posed, lead) for lead in self.leads))
        return (centre.at, self._carry(posed, centre).at) if centre.finite else (_INFINITE,) * 2

    def _places(self, kind: str, shares: Floats) -> Vectors:
        if new := [share for share in shares.tolist() if share not in self.traced]:
            with self.board.rehearsal():
                poses = self.poses.at(centrode_values(self.branch, np.array(new)))
                self.traced.update(zip(new, map(self._centres, poses), strict=True))
        return np.array([self.traced[share][_KINDS.index(kind)] for share in shares.tolist()])

    def _trace(self, kind: str) -> list[list[Vec]]:
        """A centrode, in as many pieces as come onto the sheet. All of it is checked."""
        places = partial(self._places, kind)
        shares, folded = self.poses.curve(lambda at: folded_in(places(at), self.window))
        self.poses.checked(f"{kind}_centrode.{self.link}", folded)
        runs = groupby(places(shares).tolist(), self.window.holds)
        pieces = [list(run) for inside, run in runs if inside]
        self.middles[kind] = sum(map(sum, pieces)) / max(1, sum(map(len, pieces)))
        return pieces

    def _carry(self, posed: Posed, centre: Point) -> Point:
        """The same point of the link, with the link back where it is drawn."""
        board, base = self.board, next(iter(self.branch.linkage.links[self.link].points))
        start, at = posed.space.points[base], self.shown.space.points[base]
        for own in (1, 1j):
            length = board.along(start, centre, posed.space.direction(self.link, own, start))
            at = board.lay_off(at, self.shown.space.direction(self.link, own, at), length)
        return at

    def _mark(self, kind: str, number: int, posed: Posed, at: Point) -> None:
        colour, label = self.colours[kind], say(f"cycle.centrodes.{kind}_number", n=number)
        note = Note(at, label, colour, at.at - self.middles[kind], 0.75)
        self.board.draw(Dot(at, None, colour, 0.55), note)
        name, measured = f"{kind}_centrode.{self.link}.{number}", posed.measured(at, self.link)
        symbol = say(f"cycle.symbol.{kind}_centrode", n=number)
        rank = 3 if self.board.results else 2
        size = self.branch.linkage.size
        self.board.result(
            name, measured, "length", symbol, rank=rank, tolerance=_TOLERANCE, size=size
        )

    def _curves(self, kind: str, pieces: list[list[Vec]]) -> Iterator[Mark]:
        """A centrode, with its name at its furthest point."""
        colour, middle = self.colours[kind], self.window.centre
        for piece in (piece for piece in pieces if len(piece) > 1):
            yield Curve(piece, None, colour, "vector", "solid" if kind == "fixed" else "dashed")
        if pieces:
            far = max((at for piece in pieces for at in piece), key=lambda at: abs(at - middle))
            yield Note(far, say(f"cycle.centrodes.{kind}_label"), colour, far - middle, 0.9)
