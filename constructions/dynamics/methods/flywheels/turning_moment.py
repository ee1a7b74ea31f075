"""The turning-moment diagram, and the energy diagram that is its integral."""

from __future__ import annotations

from itertools import pairwise
from string import ascii_lowercase
from typing import NamedTuple

import numpy as np

from constructions.captions import listed, say
from constructions.dynamics.flywheels.duty import Duty
from constructions.dynamics.methods.flywheels.graph import Graph, reach_of
from constructions.dynamics.methods.flywheels.integration import Integral, integrate, mean_height
from constructions.dynamics.methods.flywheels.plots import Plot, corners_of, plot_torques, strips
from constructions.dynamics.methods.flywheels.signs import Sign
from constructions.dynamics.methods.flywheels.sizing import Sizing
from graphic.board import Board
from graphic.errors import ProblemError
from graphic.marks import Curve, Dot, Note
from graphic.recording import Number
from graphic.text.words import Amount, Name, Words, joined

DRIVE, RESISTANCE, ENERGY = 0, 2, 1  # colours
_STRAIGHT, _CURVED = 1e-6, 1e-3  # tolerances: equal areas are exact only under straight lines
_MOST_NAMED = 12  # loops


class Source(NamedTuple):
    """Where a torque came from, if not from the file."""

    caption: list[Words]
    tolerance: float


def construct(duty: Duty, source: Source | None = None) -> Board:
    sheet = TurningMoment(Board(say("flywheel.heading")), duty, source)
    if (inertia := sheet.draw()) and inertia.value and not source:
        sheet.accelerations(inertia)
    return sheet.board


class TurningMoment:
    energy: Integral

    def __init__(self, board: Board, duty: Duty, source: Source | None) -> None:
        self.board = board
        self.duty = duty
        self.source = source
        self.sides = duty.drive, duty.resistance
        curved = any(side.harmonics for side in self.sides)
        tolerance = source.tolerance if source else _CURVED if curved else _STRAIGHT
        self.sizing = Sizing(board, duty.wheel, tolerance)
        plots = plot_torques(duty)
        means = [float(plot.areas[-1]) / duty.cycle for plot in plots]
        self.plotted = next((i for i, side in enumerate(self.sides) if side.corners), None)
        level = self.level = (duty.mean or 0.0) if self.plotted is None else means[self.plotted]
        # Both do the same work in a cycle, which settles the height of the other.
        self.plots = [plot.less(mean - level) for plot, mean in zip(plots, means, strict=True)]
        self.excess = self.plots[0].less(self.plots[1].heights)
        low, high = reach_of(
            *(plot.heights for plot in self.plots), level + self.excess.heights * self._both
        )
        self.peak = max(-low, high)
        if np.abs(self.excess.heights).max() <= 1e-7 * self.peak:
            raise ProblemError(
                "The drive matches the resistance at every angle, so the energy does not "
                "fluctuate and no flywheel is needed. Check the torques."
            )
        self.crossings = self.excess.turning_points(1e-8 * self.peak)
        self.edges = strips(self.excess, corners_of(duty), self.crossings)
        # Zero is left off the axis where it would flatten the loops.
        reach = (0.0 if 0 < low < 0.6 * (high - low) else low, high)
        span = (duty.start, duty.start + duty.cycle)
        self.graph = Graph.first(board, "turning-moment", "torque", span, reach, scales=duty.scales)

    @property
    def _both(self) -> bool:
        return all(side.varies for side in self.sides)

    def draw(self) -> Number | None:
        """All of the sheet. Gives the whole inertia on the shaft, if the problem fixes it."""
        self._plot()
        mean = self._mean()
        self._loops()
        graph = self.graph.below(
            say("flywheel.symbol.energy"), "energy", reach_of(self.excess.areas)
        )
        # The strips follow the curve that is on the sheet, and a resistance takes energy away.
        sign = 1 if self.duty.drive.varies else -1
        drawn = Plot(self.excess.angles, sign * self.excess.heights)
        self.energy = integrate(self.graph, mean, drawn, self.edges, graph, sign)
        graph.axes(say("flywheel.symbol.energy"), [0.0])
        graph.draw(graph.level(0.0))
        with self.board.step(say("flywheel.energy_scale")):
            graph.draw(Curve(graph.places(self.energy.fair), None, ENERGY, "vector"))
            graph.draw(*(Dot(point, radius=0.35) for point in self.energy.points), passing=True)
        return self.sizing.flywheel(self._fluctuation(graph, mean))

    def _label(self, index: int) -> Words:
        return say(f"flywheel.symbol.{('drive', 'resistance')[index]}").tinted(
            (DRIVE, RESISTANCE)[index]
        )

    def _plot(self) -> None:
        graph, varying = self.graph, [i for i, side in enumerate(self.sides) if side.varies]
        what = listed(map(self._label, varying))
        first = say("flywheel.plot", torques=what, cycle=Amount(self.duty.cycle, "angle"))
        with self.board.step(joined([first, *(self.source.caption if self.source else ())], " ")):
            extremes = reach_of(*(self.plots[i].heights for i in varying))
            # The mean line's name goes beside the axis too.
            room = 5 * graph.millimetre
            clear = [value for value in extremes[::-1] if abs(value - self.level) > room]
            zero = [0.0] if graph.reach[0] <= 0 <= graph.reach[1] else []
            graph.axes(say("flywheel.symbol.torque"), [*zero, *clear])
            if graph.reach[0] < 0:
                graph.draw(graph.level(0.0))
            for index in varying:
                plot, colour = self.plots[index], (DRIVE, RESISTANCE)[index]
                peak = int((plot.heights - self.plots[1 - index].heights).argmax())
                graph.draw(
                    Curve(graph.places(plot), None, colour, "vector"),
                    Note(
                        graph.place(plot.angles[peak], plot.heights[peak]),
                        self._label(index),
                        colour,
                        1j,
                    ),
                )

    def _mean(self) -> Number:
        duty, graph, index = self.duty, self.graph, self.plotted
        with self.board.step():
            if index is None:
                mean = graph.rise(
                    graph.point(duty.start, 0.0), graph.point(duty.start, duty.mean or 0.0)
                )
                key = "mean_given" if duty.has_mean else "mean_unknown"
            else:
                mean, key = mean_height(graph, self.plots[index], self.edges), "mean_found"
            if abs(mean.value) < max(1e-9, self.sizing.tolerance / 100) * self.peak:
                mean = mean * 0
            self.sizing.explain(key, value=Amount(mean, "torque"), paper=graph.paper(mean.value))
            if duty.has_mean:
                self.sizing.mean(mean, duty.cycle, self.peak)
            steady = [i for i, side in enumerate(self.sides) if not side.varies]
            colour = (DRIVE, RESISTANCE)[steady[0]] if steady else "ink"
            names = [*map(self._label, steady), say("flywheel.symbol.mean_torque")]
            graph.draw(graph.level(mean.value, colour, "vector" if steady else "hairline"))
            graph.name_level(mean.value, joined(names, " = "), colour)
        return mean

    def _loops(self) -> None:
        graph, (start, end) = self.graph, self.graph.span
        crossings = self.excess.crossings(1e-8 * self.peak)
        with self.board.step(
            say("flywheel.loops", drive=self._label(0), resistance=self._label(1))
        ):
            for low, high in pairwise([start, *crossings, end]) if len(crossings) < 400 else ():
                drive, resistance = (plot.between(low, high) for plot in self.plots)
                area = float(drive.areas[-1] - resistance.areas[-1])
                if high - low < 1e-6:
                    continue
                outline = [*graph.places(drive), *graph.places(resistance)[::-1]]
                graph.draw(
                    Curve(outline, None, DRIVE if area > 0 else RESISTANCE, None, shaded=True)
                )
                self._sign(drive, resistance, area)
            if self._both:
                self.board.explain(say("flywheel.both_vary"))

    def _sign(self, drive: Plot, resistance: Plot, area: float) -> None:
        """A plus or a minus in the middle of a loop that has room for it."""
        graph, gap = self.graph, np.abs(drive.heights - resistance.heights)
        width = np.ptp(drive.angles) * graph.per_angle / graph.millimetre
        if width > 6 and abs(area) * graph.per_angle / graph.millimetre**2 > 3.5 * width:
            weights = gap * np.gradient(drive.angles)
            angle = float(np.average(drive.angles, weights=weights))
            height = float(np.average((drive.heights + resistance.heights) / 2, weights=weights))
            graph.draw(Sign(graph.place(angle, height), area > 0))

    def _fluctuation(self, graph: Graph, mean: Number) -> Number:
        board, energy = self.board, self.energy
        with board.step(say("flywheel.extremes_of_energy")):
            named = self.crossings if len(self.crossings) <= _MOST_NAMED else []
            low, high = (
                pick(energy.points[:-1], key=lambda p: round(p.at.imag / graph.millimetre, 3))
                for pick in (min, max)
            )
            for letter, angle in zip(ascii_lowercase, named, strict=False):
                crossing = self.graph.place(
                    angle, float(np.interp(angle, self.plots[0].angles, self.plots[0].heights))
                )
                if not self._both:
                    crossing = self.graph.place(angle, mean.value)
                self.graph.project(crossing, energy.at(angle))
                graph.draw(
                    Dot(crossing, Name(letter)),
                    Dot(energy.at(angle), Name(letter + "′")),
                )
            heights = [board.y(point) for point in energy.points[:-1]]
            top, bottom = (heights[0].apply(key, *heights) for key in ("max", "min"))
            fluctuation = (top - bottom) / graph.per_value
            share = fluctuation.value / max(fluctuation.value, abs(mean.value) * self.duty.cycle)
            words = self.sizing.report("energy_fluctuation", fluctuation, "energy", share=share)
            graph.draw(
                Dot(low, colour="accent", radius=0.7), Dot(high, colour="accent", radius=0.7)
            )
            graph.call_out(low, high, words["symbol"])
            within = Amount(100 * self.sizing.tolerance, digits=-2)
            key = "measured" if self.sizing.tolerance == _STRAIGHT else "measured_within"
            self.sizing.explain(key, **words, paper=graph.paper(fluctuation.value), within=within)
            if self.duty.has_mean and abs(mean.value) > 100 * self.sizing.tolerance * self.peak:
                self.sizing.coefficient(fluctuation, mean * self.duty.cycle)
        return fluctuation

    def accelerations(self, inertia: Number) -> None:
        """The greatest gaps between the two torques give the greatest changes of speed."""
        graph, excess = self.graph, self.excess
        with self.board.step(say("flywheel.gaps")):
            for name, sign in (("max_acceleration", 1), ("max_retardation", -1)):
                at = int((sign * excess.heights).argmax())
                ends = [
                    graph.point(excess.angles[at], float(p.heights[at]))
                    for p in self.plots[::-sign]
                ]
                gap = graph.rise(*ends)
                graph.draw(Curve(ends, None, "accent", "vector"), passing=True)
                words = self.sizing.report(name, gap / inertia, "angular_acceleration", 2)
                amounts = {"gap": Amount(gap, "torque"), "inertia": Amount(inertia, "inertia")}
                self.sizing.go_on("acceleration", **words, **amounts)
