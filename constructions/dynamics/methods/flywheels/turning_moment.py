"""The turning-moment diagram, and the energy diagram that is its integral."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise
from string import ascii_lowercase
from typing import NamedTuple

import numpy as np

from constructions.captions import listed, say
from constructions.dynamics.flywheels.duty import Duty
from constructions.dynamics.methods.flywheels.curves import (
    DRIVE,
    ENERGY,
    RESISTANCE,
    Integral,
    integrate,
    places,
    shown,
    strip_tops,
    trace,
)
from constructions.dynamics.methods.flywheels.plots import Plot, corners_of, plot_torques, strips
from constructions.dynamics.methods.flywheels.signs import Sign
from constructions.dynamics.methods.flywheels.sizing import Sizing
from graphic.board import Board
from graphic.errors import ProblemError
from graphic.kit.axes import Axes
from graphic.kit.calculus import mean_height
from graphic.marks import Curve, Dot, Note
from graphic.recording import Number, Point
from graphic.text.words import Amount, Name, Words, joined

_STRAIGHT, _CURVED = 1e-6, 1e-3  # tolerances: equal areas are exact only under straight lines
_MOST_NAMED, _MOST_SHADED = 12, 400  # loops
_NOISE = 1e-8  # of the peak torque
_ARC = 0.02  # of the tolerance: how closely a parabola must follow a strip of the curve
_CLEAR_MEAN = (
    100  # tolerances of the peak, that the mean must have for ΔE to be a share of the work
)
_ZERO_SHOWN = 0.6  # of the curve's height: a zero that is further below would flatten the loops
_SIGN_ROOM = 6, 3.5  # millimetres: the width and mean height of a loop that has its sign


class Source(NamedTuple):
    """Where a torque came from, if not from the file."""

    caption: list[Words]
    tolerance: float
    names: Mapping[str, str]  # of the results that go by another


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
        self.sizing = Sizing(board, duty.wheel, tolerance, source.names if source else None)
        plots = plot_torques(duty)
        means = [float(plot.areas[-1]) / duty.cycle for plot in plots]
        self.plotted = next((i for i, side in enumerate(self.sides) if side.corners), None)
        level = self.level = (duty.mean or 0.0) if self.plotted is None else means[self.plotted]
        # Both do the same work in a cycle, which settles the height of the other.
        self.plots = [plot.less(mean - level) for plot, mean in zip(plots, means, strict=True)]
        self.excess = self.plots[0].less(self.plots[1].heights)
        carried = level + self.excess.heights * self._both
        torques = shown("torque", "torque", *(plot.heights for plot in self.plots), carried)
        low, high = torques.low, torques.high
        self.peak = max(-low, high)
        if np.abs(self.excess.heights).max() <= 10 * _NOISE * self.peak:
            raise ProblemError(
                "The drive matches the resistance at every angle, so the energy does not "
                "fluctuate and no flywheel is needed. Check the torques."
            )
        self.crossings = self.excess.turning_points(_NOISE * self.peak)
        self.edges = strips(self.excess, corners_of(duty), self.crossings)
        self.within = _ARC * tolerance * float(np.abs(self.excess.heights).mean())
        torques = torques._replace(low=0.0 if 0 < low < _ZERO_SHOWN * (high - low) else low)
        angles = shown("angle", "angle", (duty.start, duty.start + duty.cycle))
        self.graph = Axes.first(board, "turning-moment", angles, torques, scales=duty.scales)
        self.tops: dict[int, list[Point]] = {}  # of the strips of each torque that varies

    @property
    def _both(self) -> bool:
        return all(side.varies for side in self.sides)

    def draw(self) -> Number | None:
        """All of the sheet. Gives the whole inertia on the shaft, if the problem fixes it."""
        self._plot()
        mean = self._mean()
        self._loops()
        graph = self.graph.below(shown("energy", "energy", self.excess.areas))
        # The strips follow the curve that is on the sheet, and a resistance takes energy away.
        sign = 1 if self.duty.drive.varies else -1
        drawn = Plot(self.excess.angles, sign * self.excess.heights)
        self.energy = integrate(
            (self.graph, graph), self.edges, self._excess(mean), mean, drawn, sign
        )
        graph.draw(graph.abscissa(), graph.ordinate([0.0]), graph.level(0.0))
        with self.board.step(say("flywheel.energy_scale")):
            trace(graph, "energy", self.energy.fair, ENERGY)
            graph.draw(*(Dot(point, radius=0.35) for point in self.energy.points), passing=True)
        return self.sizing.flywheel(self._fluctuation(graph, mean))

    def _excess(self, mean: Number) -> list[Point]:
        """The strips' tops. If both torques vary, the gaps between them stand on the mean line."""
        if not self._both:
            return next(iter(self.tops.values()))
        feet = [self.graph.point((a + b) / 2, mean) for a, b in pairwise(self.edges)]
        return list(map(self.board.transfer, feet, self.tops[1], self.tops[0]))

    def _label(self, index: int) -> Words:
        return say(f"flywheel.symbol.{('drive', 'resistance')[index]}").tinted(
            (DRIVE, RESISTANCE)[index]
        )

    def _plot(self) -> None:
        graph, varying = self.graph, [i for i, side in enumerate(self.sides) if side.varies]
        what = listed(map(self._label, varying))
        first = say("flywheel.plot", torques=what, cycle=Amount(self.duty.cycle, "angle"))
        with self.board.step(joined([first, *(self.source.caption if self.source else ())], " ")):
            extremes = shown("torque", "torque", *(self.plots[i].heights for i in varying))
            # The mean line's name goes beside the axis too.
            room = 5 * graph.millimetre
            clear = [
                value for value in (extremes.high, extremes.low) if abs(value - self.level) > room
            ]
            zero = [0.0] if graph.y.low <= 0 <= graph.y.high else []
            graph.draw(graph.abscissa(), graph.ordinate([*zero, *clear]))
            if graph.y.low < 0:
                graph.draw(graph.level(0.0))
            for index in varying:
                plot, colour = self.plots[index], (DRIVE, RESISTANCE)[index]
                peak = int((plot.heights - self.plots[1 - index].heights).argmax())
                name = "moment" if self.source else ("drive", "resistance")[index]
                trace(graph, name, plot, colour, (1, -1)[index])
                graph.draw(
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
            for i in (i for i, side in enumerate(self.sides) if side.varies):
                self.tops[i] = strip_tops(graph, self.plots[i], self.edges, self.within)
            mean = mean_height(
                graph, self.edges, self.tops[min(self.tops) if index is None else index]
            )
            key = "mean_found" if duty.has_mean else "mean_unknown"
            if abs(mean.value) < self.sizing.tolerance * _ARC * self.peak > abs(self.level):
                mean = mean * 0  # as near to zero as the drawing tells
            if index is None and duty.has_mean:
                self.sizing.explain("mean_given", value=Amount(self.level, "torque"))
            self.sizing.explain(key, value=Amount(mean, "torque"), paper=graph.paper(mean.value))
            if duty.has_mean:
                self.sizing.mean(mean, duty.cycle, self.peak)
            steady = [i for i, side in enumerate(self.sides) if not side.varies]
            colour = (DRIVE, RESISTANCE)[steady[0]] if steady else "ink"
            names = [*map(self._label, steady), say("flywheel.symbol.mean_torque")]
            graph.draw(graph.level(mean.value, colour, "vector" if steady else "hairline"))
            graph.draw(graph.name_level(mean.value, joined(names, " = "), colour))
        return mean

    def _loops(self) -> None:
        graph, start, end = self.graph, self.graph.x.low, self.graph.x.high
        crossings = self.excess.crossings(_NOISE * self.peak)
        with self.board.step(
            say("flywheel.loops", drive=self._label(0), resistance=self._label(1))
        ):
            for low, high in (
                pairwise([start, *crossings, end]) if len(crossings) < _MOST_SHADED else ()
            ):
                drive, resistance = (plot.between(low, high) for plot in self.plots)
                area = float(drive.areas[-1] - resistance.areas[-1])
                if high - low < 1e-6:
                    continue
                outline = [*places(graph, drive), *places(graph, resistance)[::-1]]
                graph.draw(
                    Curve(outline, None, DRIVE if area > 0 else RESISTANCE, None, shaded=True)
                )
                self._sign(drive, resistance, area)
            if self._both:
                self.board.explain(say("flywheel.both_vary"))

    def _sign(self, drive: Plot, resistance: Plot, area: float) -> None:
        """A plus or a minus in the middle of a loop that has room for it."""
        graph, gap = self.graph, np.abs(drive.heights - resistance.heights)
        width = np.ptp(drive.angles) * graph.per_x / graph.millimetre
        if (
            width > _SIGN_ROOM[0]
            and abs(area) * graph.per_x / graph.millimetre**2 > _SIGN_ROOM[1] * width
        ):
            weights = gap * np.gradient(drive.angles)
            angle = float(np.average(drive.angles, weights=weights))
            height = float(np.average((drive.heights + resistance.heights) / 2, weights=weights))
            graph.draw(Sign(graph.place(angle, height), area > 0))

    def _fluctuation(self, graph: Axes, mean: Number) -> Number:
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
            fluctuation = (top - bottom) / graph.per_y
            share = fluctuation.value / max(fluctuation.value, abs(mean.value) * self.duty.cycle)
            words = self.sizing.report("energy_fluctuation", fluctuation, "energy", share=share)
            graph.draw(
                Dot(low, colour="accent", radius=0.7), Dot(high, colour="accent", radius=0.7)
            )
            graph.call_out(low, high, words["symbol"])
            within = Amount(100 * self.sizing.tolerance, digits=-2)
            key = "measured" if self.sizing.tolerance == _STRAIGHT else "measured_within"
            self.sizing.explain(key, **words, paper=graph.paper(fluctuation.value), within=within)
            if (
                self.duty.has_mean
                and abs(mean.value) > _CLEAR_MEAN * self.sizing.tolerance * self.peak
            ):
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
