"""An output's displacement diagram, and from it velocity and acceleration, by chords."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from constructions.captions import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import branch_of
from constructions.linkages.branch.extremes import displacement
from constructions.linkages.branch.stations import graph_stations
from constructions.linkages.cycle_question import asked_output
from constructions.linkages.methods.cycle.graphs import Graphs
from constructions.linkages.methods.cycle.poses import Posed, Poses, driver_at
from constructions.linkages.methods.cycle.stations import divide
from constructions.problems.fields import FieldError
from graphic.board import Board
from graphic.geometry.arrays import Floats
from graphic.recording import Number
from graphic.text.words import Amount, OnPaper, Words
from graphic.units import si_factor

# The output's motion at any values of the driver. It is shown for comparison, and never measured.
Overlay = Callable[[Floats], Sequence[Floats]]

_FINE = 480  # stations on scrap paper, which tell how far the chords are out


def construct(mechanism: Mechanism, overlay: Overlay) -> Board:
    board = Board(say("cycle.diagrams.title"))
    _Diagrams(Poses(board, branch_of(mechanism))).draw(overlay)
    return board


class _Diagrams:
    def __init__(self, poses: Poses) -> None:
        self.poses = poses
        self.board = board = poses.board
        self.branch = branch = poses.branch
        self.output = output = asked_output(branch.mechanism.linkage)
        self.link = poses.frame.link_name(output.link)
        self.colour = poses.frame.colour(output.link)
        self.values = graph_stations(branch)
        self.fine_values = np.linspace(self.values[0], self.values[-1], _FINE + 1)
        with board.rehearsal():
            self.fine = np.array([each.value for each in self._moved(self.fine_values)[1]])
        if np.ptp(self.fine) < 1e-7 * (branch.linkage.size if output.along else 1):
            message = f"Link {output.link} does not move. Name another."
            raise FieldError(("cycle", "output"), message)
        tags = ("driver-speed",) if branch.driver.slider else ("driver-speed", "angular")
        self.speed = abs(board.given(branch.driver.speed or 1.0).tagged(*tags))
        self.seconds = abs(self.values[-1] - self.values[0]) / self.speed.value
        poses.diagram.weight = 0.5
        diagram = board.diagram("graphs", output.dimension, title="")
        self.graphs = Graphs(board, diagram, self._symbol(0), self.fine)

    def draw(self, overlay: Overlay) -> None:
        branch, graphs = self.branch, self.graphs
        self.poses.ink()
        divide(self.poses, self.values[: -1 if branch.closed else None], 8)
        self._displacement()
        for order in (1, 2):
            self._differentiate(order)
        key = "cycle.symbol.travel" if branch.driver.slider else "cycle.symbol.turn"
        stations = [driver_at(branch, value) for value in self.values]
        graphs.abscissa(say(key, link=branch.driver.link), stations)
        with self.board.step(say("cycle.diagrams.overlay")):
            _, velocity, acceleration = overlay(self.fine_values)
            graphs.lay_over(1, velocity, say("cycle.diagrams.analytic"))
            graphs.lay_over(2, acceleration, "")

    def _moved(self, values: Floats) -> tuple[list[Posed], list[Number]]:
        posed = list(self.poses.at(values))
        hints = displacement(self.branch, self.output, values)[0]
        pairs = zip(posed, hints - hints[0], strict=True)
        return posed, [each.moved(self.output, posed[0], about) for each, about in pairs]

    def _displacement(self) -> None:
        board, output, driver = self.board, self.output, self.branch.driver
        with board.step(say("cycle.diagrams.measure", link=self.link)):
            if not driver.speed:
                speed = Amount(1.0, "velocity" if driver.slider else "angular_velocity")
                board.explain(say("cycle.diagrams.unit_speed", speed=speed))
            stations, moved = self._moved(self.values)
            self.constructed = not any(output.link in posed.plotted for posed in stations)
            points = []
            for number, (posed, value) in enumerate(zip(stations, moved, strict=True)):
                marks = posed.phantom([output.link], None, "dotted")
                board.draw(*marks, on=self.poses.diagram, passing=True)
                x = self.graphs.width * number / (len(stations) - 1)
                points.append(board.point(self.graphs.diagram, x, value))
                name = f"displacement.{output.link}.{number}"
                symbol = say("cycle.symbol.displacement", link=output.link, n=number)
                measured = posed.measured(value, output.link)
                board.result(name, measured, output.dimension, symbol, rank=3, tolerance=1e-6)
            unit = self.branch.linkage.file.unit if output.along else "deg"
            self.graphs.plot(points, self.colour, si_factor(unit, output.dimension))

    def _differentiate(self, order: int) -> None:
        board, graphs, ends = self.board, self.graphs, self.graphs.all[-1].points
        quantity = ("velocity", "acceleration")[order - 1]
        dimension = quantity if self.output.along else f"angular_{quantity}"
        fine = np.diff(self.fine, order) / (self.seconds / _FINE) ** order
        distance = graphs.add(self._symbol(order), dimension, fine, self.seconds)
        if order == 2 and self.branch.closed:
            # The cycle repeats, so each end of the graph borrows a point from the other.
            before = board.lay_off(ends[-1], graphs.level, -graphs.width)
            ends = [before, *ends, board.lay_off(ends[0], graphs.level, graphs.width)]
        chords = list(pairwise(ends))
        words = {"y": self._symbol(order), "of": self._symbol(order - 1)}
        paper = OnPaper(distance, graphs.diagram)
        with board.step(say("cycle.diagrams.pole", **words, paper=paper)):
            graphs.mark_pole(distance)
            p, q = max(chords, key=lambda chord: abs((chord[1].at - chord[0].at).imag))
            graphs.project(p, q, stressed=True)
        with board.step(say("cycle.diagrams.chords", **words)):
            graphs.plot([graphs.project(p, q) for p, q in chords], self.colour)
            if self.branch.closed:
                self._greatest(order, fine)

    def _greatest(self, order: int, fine: Floats) -> None:
        board, graph = self.board, self.graphs.all[order]
        first, *rest = (abs(board.y(point) - graph.base) for point in graph.points)
        # The graphs' scales are for the given speed, so a replay at another must change them.
        greatest = (
            first.apply("max", *rest) * graph.factor * (self.speed / self.speed.value) ** order
        )
        finer, bulge = float(np.abs(fine).max()), float(np.abs(np.diff(fine, 2)).max())
        size = max(finer, graph.factor * self.graphs.millimetre)
        tolerance = (1.5 * abs(greatest.value - finer) + bulge) / size + 1e-4
        value, percent = Amount(greatest, graph.dimension), Amount(math.ceil(1000 * tolerance) / 10)
        steps = len(self.values) - 1
        board.explain(say("cycle.diagrams.greatest", value=value, percent=percent, count=steps))
        name = f"max_{self.output.rates[order - 1]}.{self.output.link}"
        symbol = say("cycle.symbol.greatest", of=graph.symbol)
        measured = greatest if self.constructed else None
        board.result(name, measured, graph.dimension, symbol, tolerance=tolerance, size=size)

    def _symbol(self, order: int) -> Words:
        name = ("travel" if self.output.along else "turn", *self.output.rates)[order]
        return say(f"cycle.symbol.{name}", link=self.output.link)
