"""The fixed and moving centrodes of a link: its instant centre, on the frame and on itself."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from constructions.captions import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import branch_of
from constructions.linkages.branch.stations import path_stations
from constructions.linkages.cycle_question import Lead, centrode_link, leads
from constructions.linkages.methods.cycle.poses import Posed, Poses
from constructions.linkages.methods.cycle.stations import divide, each_station
from graphic.board import Board
from graphic.errors import ProblemError
from graphic.geometry import Box, Vec
from graphic.marks import Curve, Dot, Mark, Note, Ruled
from graphic.recording import Line, Point
from graphic.text.words import Colour, Name

_FINE = 720
_MARGIN = 0.75  # of the linkage's size: how far beyond the linkage a centrode is followed
_CLEAR = 1e-3  # of a change point, where both normals lie in one line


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
        paths = poses.paths(list(branch.linkage.links_at), branch.values(24))
        places = [at for path in paths for at in path]
        self.window = Box.around(places).grown(_MARGIN * branch.linkage.size)

    def draw(self) -> None:
        board, poses, values = self.board, self.poses, path_stations(self.branch)
        with board.rehearsal():
            fine = [self._places(posed) for posed in poses.at(self.branch.crowded(_FINE))]
        fine += fine[:1] if self.branch.closed else []
        if not any(self._holds(fixed) for fixed, _ in fine):
            raise ProblemError(
                f"Link {self.link} barely turns, so its instant centre is too far off to draw. "
                "Choose another link for the centrodes."
            )
        for kind, places in zip(self.colours, zip(*fine, strict=True), strict=True):
            inside = [at for at in places if self._holds(at)]
            self.middles[kind] = sum(inside) / max(1, len(inside))
        divide(poses, values)
        p, q = (Name(lead.point) for lead in self.leads)
        centres: dict[int, tuple[Posed, Point]] = {}
        for number, posed in each_station(
            poses, values, say("cycle.centrodes.normals", p=p, q=q, link=self.name)
        ):
            if self._holds(self._rehearsed(posed)):
                normals = [self._normal(posed, lead) for lead in self.leads]
                centres[number] = posed, board.crossing(normals[0], normals[1])
                board.draw(*map(Ruled, normals), passing=True)
                self._mark("fixed", number, posed, centres[number][1])
            elif number < 3:
                board.explain(say("cycle.centrodes.off"))
        with board.step(say("cycle.centrodes.fixed")):
            board.draw(*self._curves("fixed", [at for at, _ in fine]), on=poses.diagram)
        with board.step(say("cycle.centrodes.carry", link=self.name)):
            for number, (posed, centre) in centres.items():
                carried = self._carry(posed, centre)
                if self._holds(carried.at) and values[number] != self.branch.start:
                    self._mark("moving", number, posed, carried)
        with board.step(say("cycle.centrodes.moving", link=self.name)):
            board.draw(*self._curves("moving", [at for _, at in fine]), on=poses.diagram)

    def _normal(self, posed: Posed, lead: Lead) -> Line:
        """The line square to a point's motion."""
        space, frame = posed.space, self.branch.linkage.frame
        if lead.along is None:
            return space.line(lead.pivot or "", lead.point)
        at = space.points[lead.point]
        guide = space.direction(self.link if lead.slot else frame, lead.along, at)
        return self.board.perpendicular(guide, at, ruled=False)

    def _centre(self, posed: Posed) -> Point | None:
        branch, value = self.branch, posed.space.linkage.drivers[0].value
        if any(abs(value - change) < _CLEAR * branch.unit for change in branch.changes):
            return None
        centre = self.board.meet(*(self._normal(posed, lead) for lead in self.leads))
        return centre if centre.finite else None

    def _rehearsed(self, posed: Posed) -> Vec | None:
        with self.board.rehearsal():
            return self._places(posed)[0]

    def _places(self, posed: Posed) -> tuple[Vec | None, Vec | None]:
        centre = self._centre(posed)
        return (centre.at, self._carry(posed, centre).at) if centre else (None, None)

    def _carry(self, posed: Posed, centre: Point) -> Point:
        """The same point of the link, with the link back where it is drawn."""
        board, base = self.board, next(iter(self.branch.linkage.links[self.link].points))
        start, at = posed.space.points[base], self.shown.space.points[base]
        for own in (1, 1j):
            length = board.along(start, centre, posed.space.direction(self.link, own, start))
            at = board.lay_off(at, self.shown.space.direction(self.link, own, at), length)
        return at

    def _holds(self, at: Vec | None) -> bool:
        box = self.window
        return at is not None and box.holds(at)

    def _mark(self, kind: str, number: int, posed: Posed, at: Point) -> None:
        colour, label = self.colours[kind], say(f"cycle.centrodes.{kind}_number", n=number)
        note = Note(at, label, colour, at.at - self.middles[kind], 0.75)
        self.board.draw(Dot(at, None, colour, 0.55), note)
        name, measured = f"{kind}_centrode.{self.link}.{number}", posed.measured(at, self.link)
        symbol = say(f"cycle.symbol.{kind}_centrode", n=number)
        rank = 3 if self.board.results else 2
        self.board.result(name, measured, "length", symbol, rank=rank, tolerance=1e-6)

    def _curves(self, kind: str, places: Sequence[Vec | None]) -> Iterator[Mark]:
        """A centrode, in as many pieces as come onto the sheet. The longest is named."""
        known = [at for at in places if at is not None]
        runs = [list(run) for inside, run in groupby(known, self._holds) if inside]
        pieces = []
        for run in runs:
            # Through infinity it comes back from the other side.
            leaps = np.flatnonzero(np.abs(np.diff(run)) > 0.3 * self.window.diagonal) + 1
            pieces += [piece.tolist() for piece in np.split(np.array(run), leaps) if len(piece) > 1]
        for piece in pieces:
            yield Curve(
                piece, None, self.colours[kind], "vector", "solid" if kind == "fixed" else "dashed"
            )
        if pieces:
            far = max(
                (at for piece in pieces for at in piece),
                key=lambda at: abs(at - self.window.centre),
            )
            yield Note(
                far,
                say(f"cycle.centrodes.{kind}_label"),
                self.colours[kind],
                far - self.window.centre,
                0.9,
            )
