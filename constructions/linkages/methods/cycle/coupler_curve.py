"""The path of a point, from numbered positions, and the length of its straight part."""

from __future__ import annotations

import numpy as np

from constructions.captions import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import branch_of
from constructions.linkages.branch.stations import curve_values, path_stations
from constructions.linkages.cycle_question import traced_points
from constructions.linkages.methods.cycle.stations import divide, each_station, numbered
from constructions.linkages.methods.cycle.straightness import straightest
from constructions.linkages.methods.poses.drawing import Poses
from constructions.problems.fields import FieldError
from graphic.board import Board
from graphic.geometry import Vec, cross
from graphic.geometry.arrays import Floats
from graphic.kit.dimension import DimensionLine
from graphic.marks import Curve, Dot
from graphic.recording import Number, Point
from graphic.text.words import Amount, Name, OnPaper, joined

_POINT_TOLERANCE = 1e-6  # each of the linkage's size
_EXTENT_TOLERANCE = 2e-4  # a bulge at each side
_STRAIGHT_TOLERANCE = 1e-2  # a step at each end, and as much for the solver's
_STEPS_TO_SIZE = 400  # even steps along a path, in a length like the linkage's size
_STEPS = 480, 4000  # the fewest and the most of them
_LEAST_STRAIGHT = 8  # steps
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
            path.result("path", f".{number}", posed.measured(at, path.link), 3, _POINT_TOLERANCE)
    for each in marks:
        places, steps = zip(*each, strict=True)
        for number, mark in numbered(places, _COLOUR):
            board.draw(mark, on=poses.diagram, step=steps[number])
    with board.step(say("cycle.path.join", count=max(len(path.places) for path in paths))):
        for path in paths:
            path.join()
        if other := branch.beyond():
            board.explain(say("cycle.path.beyond"))
            for point in points:
                rest = poses.checked(f"other_path.{point}", poses.on(other).path(point)[1])
                board.draw(Curve(rest, None, _COLOUR, "hairline", "dashed"), on=poses.diagram)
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
        self.shares, self.places = poses.path(point)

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
        board, places = self.board, self.places
        curve = self.poses.checked(f"path.{self.point}", places)
        board.draw(Curve(curve, None, _COLOUR, "vector"), on=self.poses.diagram)
        for kind, axis, part in (("width", board.x, places.real), ("height", board.y, places.imag)):
            low, high = map(axis, self._at(self.shares[[part.argmin(), part.argmax()]]))
            self.result(f"path_{kind}", "", high - low, 2, _EXTENT_TOLERANCE)

    def straight_part(self, deviation: float) -> None:
        board, branch, diagram = self.board, self.poses.branch, self.poses.diagram
        shares, step = self._even_steps()
        places = self.poses.places(self.point, curve_values(branch, shares)).tolist()
        first, last, _ = straightest(places, branch.closed, deviation)
        if last - first < _LEAST_STRAIGHT:
            raise FieldError(
                ("cycle", "deviation"),
                f"No part of the path of {self.point} that can be drawn is as straight as that. "
                "Allow a larger deviation.",
            )
        allowed, miss = Amount(deviation, "length"), Amount(2 * step, "length", digits=2)
        with board.step(say("cycle.path.straight", p=Name(self.point), deviation=allowed)):
            p, q = self._at(shares[[first, last % len(shares)]])
            length = board.distance(p, q)
            value, paper = Amount(length, "length"), OnPaper(length, diagram)
            board.explain(say("cycle.path.length", value=value, paper=paper, miss=miss))
            inward = cross(q.at - p.at, sum(places) / len(places) - p.at)
            board.draw(Curve((places * 2)[first : last + 1], None, _COLOUR, "link"), on=diagram)
            board.draw(
                Dot(p, radius=0.7),
                Dot(q, radius=0.7),
                DimensionLine(p, q, value, -11 if inward > 0 else 11),
            )
            self.result("straight_length", "", length, 1, _STRAIGHT_TOLERANCE)

    def _even_steps(self) -> tuple[Floats, float]:
        """The shares of the motion that divide the path evenly, and the length of a step."""
        branch, gone = self.poses.branch, np.append(0, np.abs(np.diff(self.places)).cumsum())
        count = int(np.clip(gone[-1] / branch.linkage.size * _STEPS_TO_SIZE, *_STEPS))
        lengths = np.linspace(0, gone[-1], count, endpoint=not branch.closed)
        return np.interp(lengths, gone, self.shares), float(lengths[1])

    def _at(self, shares: Floats) -> list[Point]:
        poses = self.poses.at(curve_values(self.poses.branch, shares), self.point)
        return [posed.space.points[self.point] for posed in poses]
