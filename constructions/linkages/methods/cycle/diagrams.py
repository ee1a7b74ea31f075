"""An output's displacement diagram, and from it velocity and acceleration, by chords."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import numpy as np

from constructions.captions import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import Branch, branch_of
from constructions.linkages.branch.extremes import displacement
from constructions.linkages.branch.output import asked_output, chord_outline, travel_size
from constructions.linkages.branch.stations import graph_stations
from constructions.linkages.cycle_question import Output
from constructions.linkages.methods.cycle.peaks import NEGLIGIBLE, TOLERANCE, find_peak
from constructions.linkages.methods.cycle.stations import divide
from constructions.linkages.methods.poses.drawing import Posed, Poses, driver_at
from graphic.board import Board
from graphic.geometry.arrays import Floats
from graphic.geometry.curves import flattened
from graphic.kit.axes import Axes, Range
from graphic.kit.calculus import Differentiation
from graphic.marks import Curve, Dot, Note
from graphic.recording import Number, Point
from graphic.text.words import Amount, Words

# The output's motion at any values of the driver. It is shown for comparison, and never measured.
Overlay = Callable[[Branch, Output, Floats], Sequence[Floats]]

_EXACT = 1e-6  # the tolerance of a station, and of the chords between stations
_WIDTH, _FIRST, _TALLEST, _ALL_THREE = 0.528, 0.214, 0.253, 0.587  # shares of the sheet
_NUMBERED = 8  # stations, at most
_OVERLAID = 120  # steps in which the overlay is first sampled


def construct(mechanism: Mechanism, overlay: Overlay) -> Board:
    return _Diagrams(Board(say("cycle.diagrams.title")), branch_of(mechanism), overlay).draw()


class _Diagrams:
    """The graphs' x is how far the driver has gone from position 0."""

    def __init__(self, board: Board, branch: Branch, overlay: Overlay) -> None:
        self.board, self.branch, self.poses = board, branch, Poses(board, branch)
        self.output = output = asked_output(branch)
        self.colour = self.poses.frame.colour(output.link)
        self.values = graph_stations(branch)
        self.gone = self._gone(self.values)
        self.overlay = overlay
        tags = ("driver-speed",) if branch.driver.slider else ("driver-speed", "angular")
        self.speed = abs(board.given(branch.driver.speed or 1.0).tagged(*tags))
        self.seconds = self.gone[1] / abs(branch.driver.speed or 1.0)  # of one step
        self.peaks = {n: find_peak(branch, output, n) for n in (1, 2) if branch.closed}
        self.samples = np.linspace(0, self.gone[-1], _OVERLAID + 1)
        for peak in self.peaks.values():
            self.samples = np.union1d(self.samples, self._gone(peak.stations) % self.gone[-1])
        self.poses.diagram.weight = 0.5
        self._make_room()

    def draw(self) -> Board:
        self.poses.ink()
        divide(self.poses, self.values[: -1 if self.branch.closed else None], _NUMBERED)
        velocities = self._differentiate(1, self._displacement())
        self._differentiate(2, self._repeated(velocities) if self.branch.closed else velocities)
        with self.board.step(say("cycle.diagrams.overlay")):
            self._lay_over(1, say("cycle.diagrams.analytic"))
            self._lay_over(2, "")
        return self.board

    def _make_room(self) -> None:
        driver, output = self.branch.driver, self.output
        places, *rates = self._calculated(self.samples)
        name = say(f"cycle.symbol.{'travel' if driver.slider else 'turn'}", link=driver.link)
        x = Range(name, "length" if driver.slider else "angle", 0.0, self.gone[-1], scaled=False)
        y = Range.of(self._symbol(0), output.dimension, places - places[0])
        self.graphs = [Axes.first(self.board, "graphs", x, y, width=_WIDTH, height=_FIRST)]
        self.rays: dict[int, Differentiation] = {}
        for order, quantity, share in ((1, "velocity", 0.555), (2, "acceleration", 1.0)):
            above, dimension = self.graphs[-1], quantity if output.along else f"angular_{quantity}"
            y = Range.of(self._symbol(order), dimension, rates[order - 1])
            height = min(_TALLEST, share * (_ALL_THREE - above.taken))
            self.rays[order] = Differentiation(above, y, height, self.speed.value)
            self.graphs.append(self.rays[order].axes)

    def _displacement(self) -> list[Point]:
        board, output, driver = self.board, self.output, self.branch.driver
        link = self.poses.frame.link_name(output.link)
        with board.step(say("cycle.diagrams.measure", link=link)):
            if not driver.speed:
                speed = Amount(1.0, "velocity" if driver.slider else "angular_velocity")
                board.explain(say("cycle.diagrams.unit_speed", speed=speed))
            stations, moved, points = self._measure(self.values)
            for number, (posed, value) in enumerate(zip(stations, moved, strict=True)):
                marks = posed.phantom([output.link], None, "dotted")
                board.draw(*marks, on=self.poses.diagram, passing=True)
                board.result(
                    f"displacement.{output.link}.{number}",
                    posed.measured(value, output.link),
                    output.dimension,
                    say("cycle.symbol.displacement", link=output.link, n=number),
                    rank=3,
                    tolerance=_EXACT,
                    size=travel_size(self.branch, output),
                )
            self._join(0, points)
            self._number_stations()
        return points

    def _measure(self, values: Floats) -> tuple[list[Posed], list[Number], list[Point]]:
        """Construct each position, measure the displacement from the first, and plot it."""
        posed = list(self.poses.at(values))
        hints = displacement(self.branch, self.output, values)[0]
        pairs = zip(posed, hints - hints[0], strict=True)
        moved = [each.moved(self.output, posed[0], about) for each, about in pairs]
        return posed, moved, list(map(self.graphs[0].point, self._gone(values).tolist(), moved))

    def _differentiate(self, order: int, ends: list[Point]) -> list[Point]:
        board, rays = self.board, self.rays[order]
        words = {"y": self._symbol(order), "of": self._symbol(order - 1)}
        with board.step(say("cycle.diagrams.pole", **words, paper=rays.distance)):
            rays.mark_pole(say("cycle.symbol.pole", n=order), say("cycle.symbol.pole_distance"))
            rays.show_steepest(ends)
        with board.step(say("cycle.diagrams.chords", **words)):
            points = rays.slopes(ends)
            self._join(order, points)
            if self.branch.closed:
                self._greatest(order, points)
        return points

    def _repeated(self, points: list[Point]) -> list[Point]:
        """The cycle repeats, so each end of the graph borrows a point from the other."""
        board, level, width = self.board, self.rays[1].level, self.graphs[1].width
        before = board.lay_off(points[-1], level, -width)
        return [before, *points, board.lay_off(points[0], level, width)]

    def _greatest(self, order: int, points: list[Point]) -> None:
        """The numbered chords round off the peak, so it is constructed again with short ones."""
        board, graph, output = self.board, self.graphs[order], self.output
        large = travel_size(self.branch, output) * (self.speed.value / self.branch.unit) ** order
        size, dimension = NEGLIGIBLE * large, graph.y.dimension
        rounded, peak, greatest = graph.peak(points), self._short_chords(order), None
        if peak is None:
            board.explain(say("cycle.diagrams.calculated", value=Amount(rounded, dimension)))
        else:
            # A replay follows the numbered chords, as a student does, and at its own speed.
            greatest = (rounded + (peak - rounded.value)) * (self.speed / self.speed.value) ** order
            if peak > size:
                self._compare(order, rounded, greatest)
        name = f"max_{output.rates[order - 1]}.{output.link}"
        symbol = say("cycle.symbol.greatest", of=graph.y.symbol)
        board.result(name, greatest, dimension, symbol, tolerance=TOLERANCE, size=size)

    def _short_chords(self, order: int) -> float | None:
        """The height of the peak, unless no ruler and compass can give it."""
        if not self.peaks[order].settled:
            return None
        with self.board.rehearsal():
            stations, _, ends = self._measure(self.peaks[order].stations)
            if any(self.output.link in posed.plotted for posed in stations):
                return None
            for each in range(1, order + 1):
                ends = self.rays[each].slopes(ends)
            return self.graphs[order].peak(ends).value

    def _compare(self, order: int, rounded: Number, greatest: Number) -> None:
        dimension, fine = self.graphs[order].y.dimension, self.peaks[order].stations
        percent = Amount(max(1, math.ceil(1000 * (1 - rounded.value / greatest.value))) / 10)
        coarse, found = Amount(rounded, dimension), Amount(greatest, dimension)
        step, within = Amount(abs(fine[1] - fine[0]), "angle"), Amount(100 * TOLERANCE)
        self.board.explain(
            say("cycle.diagrams.greatest", value=coarse, percent=percent, count=len(self.gone) - 1),
            say("cycle.diagrams.finer", step=step, value=found, within=within),
        )

    def _join(self, order: int, points: list[Point]) -> None:
        board, graph, output, colour = self.board, self.graphs[order], self.output, self.colour
        shares = np.array([point.at.real for point in points]) / graph.width
        heights, seconds = np.array(list(map(graph.value, points))), self.seconds
        curve = chord_outline(self.branch, output, order, shares, heights, seconds)
        board.outline(f"{('displacement', *output.rates)[order]}.{output.link}", curve, _EXACT)
        graph.draw(Curve(points, None, colour), *(Dot(at, None, colour, 0.55) for at in points))
        graph.draw(graph.name(colour))
        unit = self.branch.linkage.file.unit if graph.y.dimension == "length" else None
        figures = [value for value in graph.round_values(unit) if value or not order]
        # The rays from the pole would run through the figures, so those come a step later.
        graph.draw(graph.ordinate(figures, stacked=True), step=points[0].step + bool(order))

    def _number_stations(self) -> None:
        first, last = self.graphs[0], self.graphs[-1]
        every = math.ceil((len(self.values) - 1) / _NUMBERED)
        names = ["" if n % every else driver_at(self.branch, v) for n, v in enumerate(self.values)]
        first.draw(last.abscissa(zip(self.gone, names, strict=True)))
        first.draw(first.level(0.0, "ink", "hairline"))
        for number, x in list(enumerate(self.gone))[every::every]:
            top = first.place(x, first.y.high)
            first.draw(last.upright(x, "dotted"), Note(top, number, "faint", 1j, 0.75))

    def _lay_over(self, order: int, label: Words) -> None:
        graph = self.graphs[order]
        _, places = flattened(
            lambda gone: graph.places(gone, self._calculated(gone)[order]),
            self.samples,
            graph.flatness,
        )
        curve = Curve(places.tolist(), None, "ink", "hairline", "dashed")
        graph.draw(curve, Note(complex(places[places.imag.argmax()]), label, "ink", -1j, 0.8))

    def _calculated(self, gone: Floats) -> Sequence[Floats]:
        return self.overlay(self.branch, self.output, self.values[0] + self.branch.sense * gone)

    def _gone(self, values: Floats) -> Floats:
        return np.asarray((values - self.values[0]) * self.branch.sense)

    def _symbol(self, order: int) -> Words:
        name = ("travel" if self.output.along else "turn", *self.output.rates)[order]
        return say(f"cycle.symbol.{name}", link=self.output.link)
