"""An output's displacement diagram, and from it velocity and acceleration by the method of chords.

The three graphs share one diagram, so that the set square can carry a slope from one to the next.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from constructions.catalogue import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import branch_of
from constructions.linkages.branch.extremes import displacement
from constructions.linkages.branch.jets import Floats
from constructions.linkages.branch.stations import graph_stations
from constructions.linkages.cycle_question import asked_output
from constructions.linkages.methods.cycle.poses import Posed, Poses, driver_at
from constructions.linkages.methods.cycle.stations import divide
from constructions.problems.fields import FieldError
from graphic.board import Board
from graphic.charts import Axis
from graphic.marks import Curve, DimensionLine, Dot, Mark, Note
from graphic.recording import Number, Point
from graphic.scales import round_up
from graphic.units import si_factor
from graphic.words import Amount, Colour, OnPaper, Words

# The output's motion at any values of the driver. It is shown for comparison, and never measured.
Overlay = Callable[[Floats], Sequence[Floats]]

# Millimetres on an A4 sheet. On other paper the layout scales them all together.
_WIDTH, _TALLEST, _ALL_THREE, _GAP = 144.0, 32.0, 80.0, 10.0
_FINER = 16  # times as many stations, on scrap paper, tell how far the chords are out


@dataclass
class _Graph:
    order: int
    dimension: str
    factor: float  # the SI value of one unit of the diagram
    base: float  # the height of its zero line
    low: float  # how far it reaches, in units of the diagram
    high: float
    colour: Colour
    points: list[Point]


def construct(mechanism: Mechanism, overlay: Overlay) -> Board:
    board = Board(say("cycle.diagrams.title"))
    _Diagrams(Poses(board, branch_of(mechanism)), overlay).draw()
    return board


class _Diagrams:
    def __init__(self, poses: Poses, overlay: Overlay) -> None:
        self.poses = poses
        self.board = board = poses.board
        self.branch = branch = poses.branch
        self.output = output = asked_output(branch.mechanism.linkage)
        self.values = graph_stations(branch)
        self.link = poses.frame.link_name(output.link)
        self.fine_values = np.linspace(
            self.values[0], self.values[-1], _FINER * (len(self.values) - 1) + 1
        )
        with board.rehearsal():
            self.fine = np.array(
                [moved.value for moved in self._displacements(self.fine_values)[1]]
            )
        self.height = float(np.ptp(self.fine))
        if self.height < 1e-7 * (branch.linkage.size if output.along else 1):
            raise FieldError(
                ("cycle", "output"), f"Link {output.link} does not move. Name another."
            )
        self.unit = si_factor(branch.linkage.file.unit if output.along else "deg", output.dimension)
        self.full_size = 1e-3 if output.along else self.unit
        self.millimetre = round_up(self.height / _TALLEST / self.full_size) * self.full_size
        self.width = _WIDTH * self.millimetre
        self.used = self.height
        self.overlay = overlay(self.fine_values)
        poses.diagram.weight = 0.3
        self.diagram = board.diagram(
            "graphs", output.dimension, title=say("cycle.diagrams.diagram", link=self.link)
        )
        self.level = board.line_at(board.point(self.diagram), 0, ruled=False)
        self.speed = abs(
            board.given(branch.driver.speed or 1.0).tagged(
                "driver-speed", *([] if branch.driver.slider else ["angular"])
            )
        )
        self.pace = self.speed * (self.width / abs(self.values[-1] - self.values[0]))

    def draw(self) -> None:
        self.constructed = self.output.link not in self.poses.ink().plotted
        divide(self.poses, self.values[: -1 if self.branch.closed else None], 8)
        graphs = [self._displacement()]
        for order in (1, 2):
            graphs.append(self._differentiate(graphs[-1], order))
        self._time_axis(graphs)
        with self.board.step(say("cycle.diagrams.overlay")):
            for graph in graphs[1:]:
                self._lay_over(graph)

    def _displacements(self, values: Floats) -> tuple[list[Posed], list[Number]]:
        posed, hints = (
            list(self.poses.at(values)),
            displacement(self.branch, self.output, values)[0],
        )
        pairs = zip(posed, hints - hints[0], strict=True)
        return posed, [each.moved(self.output, posed[0], about) for each, about in pairs]

    def _displacement(self) -> _Graph:
        board, output, colour = self.board, self.output, self.poses.frame.colour(self.output.link)
        with board.step(say("cycle.diagrams.measure", link=self.link)):
            if not self.branch.driver.speed:
                board.explain(
                    say(
                        "cycle.diagrams.unit_speed",
                        speed=Amount(
                            1.0, "velocity" if self.branch.driver.slider else "angular_velocity"
                        ),
                    )
                )
            posed, moved = self._displacements(self.values)
            for each in posed:
                marks = each.phantom([output.link], None, "dotted")
                board.draw(*marks, on=self.poses.diagram, passing=True)
            places = np.linspace(0, self.width, len(moved)).tolist()
            points = [board.point(self.diagram, x, y) for x, y in zip(places, moved, strict=True)]
            graph = _Graph(
                0, output.dimension, 1.0, 0.0, self.fine.min(), self.fine.max(), colour, points
            )
            for number, value in enumerate(moved):
                symbol = say("cycle.symbol.displacement", link=output.link, n=number)
                name, measured = (
                    f"displacement.{output.link}.{number}",
                    value if self.constructed else None,
                )
                board.result(name, measured, output.dimension, symbol, rank=3, tolerance=1e-7)
            self._plot(graph)
        return graph

    def _differentiate(self, above: _Graph, order: int) -> _Graph:
        board, output = self.board, self.output
        quantity = ("velocity", "acceleration")[order - 1]
        dimension = quantity if output.along else f"angular_{quantity}"
        fine = self._differences(order)
        reach = max(float(np.ptp(np.append(fine, 0))), 1e-3 * above.factor * self.pace.value)
        # A round scale for this graph fixes how far off the pole must be.
        free = _ALL_THREE - self.used / self.millimetre
        factor = (
            round_up(reach / min(1.2 * _TALLEST, free / (1.8 if order == 1 else 1)))
            / self.millimetre
        )
        self.used += reach / factor
        low, high = min(0, fine.min()) / factor, max(0, fine.max()) / factor
        base = above.base + min(0, above.low) - _GAP * self.millimetre - high
        graph = _Graph(order, dimension, factor, base, low, high, above.colour, [])
        distance = above.factor * self.pace.value / factor
        self.diagram.also.append((self._symbol(order), dimension, factor))
        ends = list(above.points)
        if order == 2 and self.branch.closed:
            ends = [
                board.lay_off(ends[-1], self.level, -self.width),
                *ends,
                board.lay_off(ends[0], self.level, self.width),
            ]
        chords = list(pairwise(ends))
        words: dict[str, Words] = {"y": self._symbol(order), "of": self._symbol(order - 1)}
        with board.step(say("cycle.diagrams.pole", **words, paper=OnPaper(distance, self.diagram))):
            origin = board.point(self.diagram, 0, base)
            pole = board.lay_off(origin, self.level, -distance)
            board.draw(
                Curve([pole, complex(self.width, base)], None, "ink", "hairline"),
                Dot(pole, say("cycle.symbol.pole", n=order)),
            )
            board.draw(
                DimensionLine(pole, origin, say("cycle.symbol.pole_distance"), -5), passing=True
            )
            board.draw(
                Curve([1j * (base + low), 1j * (base + high)], None, "ink", "hairline"),
                on=self.diagram,
            )
            steepest = max(chords, key=lambda chord: abs((chord[1].at - chord[0].at).imag))
            self._project(pole, origin, *steepest, "accent")
        with board.step(say("cycle.diagrams.chords", **words)):
            graph.points = [self._project(pole, origin, p, q, "faint") for p, q in chords]
            heights = [board.y(point) - base for point in graph.points]
            self._plot(graph)
            if self.branch.closed:
                self._greatest(
                    graph, heights, float(np.abs(fine).max()), float(np.abs(np.diff(fine, 2)).max())
                )
        return graph

    def _project(self, pole: Point, origin: Point, p: Point, q: Point, colour: Colour) -> Point:
        """The slope of a chord, as a height under its middle."""
        board = self.board
        ray = board.parallel(board.line(p, q, ruled=False), pole, ruled=False)
        cut = board.crossing(ray, board.perpendicular(self.level, origin, ruled=False))
        middle = board.between(p, q)
        point = board.foot(cut, board.perpendicular(self.level, middle, ruled=False))
        board.draw(Curve([pole, cut, point], None, colour, "construction"), passing=True)
        if colour != "faint":
            board.draw(
                Curve([p, q], None, colour, "link"),
                Curve([pole, cut], None, colour, "vector"),
                passing=True,
            )
            board.draw(
                Curve([middle, point], None, colour, "construction", "dashed"),
                Dot(point, None, colour, 0.7),
                passing=True,
            )
        return point

    def _differences(self, order: int) -> Floats:
        """A derivative from the many stations on scrap paper."""
        seconds = abs(self.fine_values[1] - self.fine_values[0]) / self.speed.value
        return np.asarray(np.diff(self.fine, order) / seconds**order)

    def _greatest(self, graph: _Graph, heights: list[Number], finer: float, bulge: float) -> None:
        first, *rest = map(abs, heights)
        scale = (self.speed / self.speed.value) ** graph.order * graph.factor
        greatest = first.apply("max", *rest) * scale
        size = max(finer, 1e-6 * graph.factor * self.height)
        tolerance = (1.5 * abs(greatest.value - finer) + bulge) / size + 1e-4
        percent = Amount(math.ceil(1000 * tolerance) / 10)
        self.board.explain(
            say(
                "cycle.diagrams.greatest",
                value=Amount(greatest, graph.dimension),
                percent=percent,
                count=len(self.values) - 1,
            )
        )
        symbol = say("cycle.symbol.greatest", of=self._symbol(graph.order))
        name = f"max_{self.output.rates[graph.order - 1]}.{self.output.link}"
        measured = greatest if self.constructed else None
        self.board.result(name, measured, graph.dimension, symbol, tolerance=tolerance, size=size)

    def _symbol(self, order: int) -> Words:
        name = ("turn" if self.output.along is None else "travel", *self.output.rates)[order]
        return say(f"cycle.symbol.{name}", link=self.output.link)

    def _plot(self, graph: _Graph) -> None:
        board, low, high = self.board, min(0, graph.low), max(0, graph.high)
        board.draw(Curve(graph.points, None, graph.colour, "outline"))
        board.draw(*(Dot(point, None, graph.colour, 0.55) for point in graph.points))
        unit = 1.0 if graph.order else self.unit
        step = round_up((high - low) * graph.factor / unit / 4.5 + 1e-12) * unit / graph.factor
        heights = [step * n for n in range(math.ceil(low / step), math.floor(high / step) + 1)]
        ticks = [
            (1j * (graph.base + y), Amount(y * graph.factor, graph.dimension))
            for y in heights
            if y or not graph.order
        ]
        axis = Axis(
            1j * (graph.base + low), 1j * (graph.base + high), self._symbol(graph.order), ticks
        )
        # The rays from the pole would run through its figures, so they come a step later.
        board.draw(axis, on=self.diagram, step=board.recording.step + bool(graph.order))

    def _time_axis(self, graphs: list[_Graph]) -> None:
        """Under all the graphs, with a faint ordinate at each station."""
        bottom = graphs[-1].base + graphs[-1].low - 3 * self.millimetre
        places, top = np.linspace(0, self.width, len(self.values)).tolist(), graphs[0].high
        step = graphs[0].points[0].step
        every = math.ceil((len(places) - 1) / 8)
        named = [
            "" if n % every else driver_at(self.branch, at) for n, at in enumerate(self.values)
        ]
        ticks = [(complex(x, bottom), text) for x, text in zip(places, named, strict=True)]
        title = say(
            f"cycle.symbol.{'travel' if self.branch.driver.slider else 'turn'}",
            link=self.branch.driver.link,
        )
        marks: list[Mark] = [Axis(1j * bottom, complex(self.width, bottom), title, ticks)]
        marks.append(Curve([0j, complex(self.width)], None, "ink", "hairline"))
        for number, x in list(enumerate(places))[::every]:
            marks.append(
                Curve(
                    [complex(x, bottom), complex(x, top)], None, "faint", "construction", "dotted"
                )
            )
            marks += [Note(complex(x, top), number, "faint", 1j, 0.75)] if number else []
        self.board.draw(*marks, on=self.diagram, step=step)

    def _lay_over(self, graph: _Graph) -> None:
        heights = graph.base + self.overlay[graph.order] / graph.factor
        places = (np.linspace(0, self.width, len(heights)) + 1j * heights).tolist()
        self.board.draw(Curve(places, None, "ink", "hairline", "dashed"), on=self.diagram)
        if graph.order == 2:
            self.board.draw(
                Note(places[-1], say("cycle.diagrams.analytic"), "ink", 1, 0.8), on=self.diagram
            )
