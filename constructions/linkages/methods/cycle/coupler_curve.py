"""The path of a point, from numbered positions, and the length of its straight part."""

from __future__ import annotations

import numpy as np

from constructions.captions import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import branch_of
from constructions.linkages.branch.stations import path_stations
from constructions.linkages.cycle_question import traced_points
from constructions.linkages.methods.cycle.poses import Poses
from constructions.linkages.methods.cycle.stations import divide, each_station, numbered
from constructions.linkages.straightness import straightest
from constructions.problems.fields import FieldError
from graphic.board import Board
from graphic.geometry import Vec, cross
from graphic.kit.dimension import DimensionLine
from graphic.marks import Curve, Dot
from graphic.recording import Number, Point
from graphic.text.words import Amount, Name, OnPaper, joined

_FINE = 480  # poses on scrap paper, for the curve between the numbered ones
_COLOUR = "accent"


def construct(mechanism: Mechanism) -> Board:
    branch, board = branch_of(mechanism), Board(say("cycle.path.title"))
    poses, values = Poses(board, branch), path_stations(branch)
    points = traced_points(mechanism.linkage)
    names = joined(map(Name, points))
    poses.diagram.title = say("cycle.path.diagram", points=names)
    plotted = poses.ink().plotted
    divide(poses, values)
    paths = [_Path(poses, point, plotted) for point in points]
    marks: list[list[tuple[Vec, int]]] = [[] for _ in points]
    for number, posed in each_station(poses, values, say("cycle.path.mark", points=names)):
        for path, each in zip(paths, marks, strict=True):
            at = posed.space.points[path.point]
            each.append((at.at, board.recording.step))
            path.result("path", f".{number}", posed.measured(at, path.link), 3, 1e-6)
    for each in marks:
        places, steps = zip(*each, strict=True)
        for number, mark in numbered(places, _COLOUR):
            board.draw(mark, on=poses.diagram, step=steps[number])
    with board.step(say("cycle.path.join", count=_FINE)):
        for path in paths:
            path.join()
        if other := branch.beyond():
            board.explain(say("cycle.path.beyond"))
            poses.branch = other
            for rest in poses.paths(points, other.crowded(120)):
                board.draw(Curve(rest, None, _COLOUR, "hairline", "dashed"), on=poses.diagram)
            poses.branch = branch
    for path in paths:
        if deviation := mechanism.linkage.file.cycle.deviation:
            path.straight_part(deviation)
    return board


class _Path:
    def __init__(self, poses: Poses, point: str, plotted: frozenset[str]) -> None:
        self.poses = poses
        self.board = poses.board
        self.point = point
        self.link = min(poses.branch.linkage.links_at[point], key=plotted.__contains__)
        self.constructed = self.link not in plotted
        self.values = poses.branch.crowded(_FINE)
        self.places = poses.paths([point], self.values)[0]

    def result(
        self, kind: str, tail: str, value: Number | Point | None, rank: int, tolerance: float
    ) -> None:
        symbol = say(f"cycle.symbol.{kind}", p=Name(self.point), n=tail[1:])
        measured, size = value if self.constructed else None, self.poses.branch.linkage.size
        name = f"{kind}.{self.point}{tail}"
        self.board.result(
            name, measured, "length", symbol, rank=rank, tolerance=tolerance, size=size
        )

    def join(self) -> None:
        board, places, branch = self.board, np.array(self.places), self.poses.branch
        curve = Curve(self.places, None, _COLOUR, "vector", closed=branch.closed)
        board.draw(curve, on=self.poses.diagram)
        # Between two poses the curve bulges by less than its second difference.
        tolerance = float(np.abs(np.diff(places, 2)).max()) / branch.linkage.size + 1e-7
        for kind, axis, part in (("width", board.x, places.real), ("height", board.y, places.imag)):
            low, high = (axis(self._at(int(index))) for index in (part.argmin(), part.argmax()))
            self.result(f"path_{kind}", "", high - low, 2, tolerance)

    def straight_part(self, deviation: float) -> None:
        board, branch, diagram = self.board, self.poses.branch, self.poses.diagram
        first, last, length = straightest(self.places, branch.closed, deviation)
        if last - first < 8:
            raise FieldError(
                ("cycle", "deviation"),
                f"No part of the path of {self.point} that can be drawn is as straight as that. "
                "Allow a larger deviation.",
            )
        part = (self.places * 2)[first : last + 1]
        # Each end is known to within a step of the poses, and the band's tilt to 1 %.
        miss = 2 * float(np.abs(np.diff(part)).max()) + 0.01 * length
        with board.step(
            say("cycle.path.straight", p=Name(self.point), deviation=Amount(deviation, "length"))
        ):
            p, q = self._at(first), self._at(last)
            measured = board.distance(p, q)
            value, paper = Amount(measured, "length"), OnPaper(measured, diagram)
            board.explain(
                say(
                    "cycle.path.length",
                    value=value,
                    paper=paper,
                    miss=Amount(miss, "length", digits=2),
                )
            )
            inward = cross(q.at - p.at, sum(self.places) / _FINE - p.at)
            board.draw(Curve(part, None, _COLOUR, "link"), on=diagram)
            board.draw(
                Dot(p, radius=0.7),
                Dot(q, radius=0.7),
                DimensionLine(p, q, value, -11 if inward > 0 else 11),
            )
            self.result(
                "straight_length", "", measured, 1, miss / max(diagram.size, branch.linkage.size)
            )

    def _at(self, index: int) -> Point:
        return next(self.poses.at([self.values[index % _FINE]])).space.points[self.point]
