"""Wittenbauer's diagram of energy against inertia, on which a line of one speed is straight."""

from __future__ import annotations

import math

import numpy as np

from constructions.captions import say
from constructions.dynamics.flywheels.duty import squared, stalls
from constructions.dynamics.flywheels.machine import SPEED_STATIONS, Machine
from constructions.dynamics.methods.flywheels.curves import (
    DRIVE,
    ENERGY,
    RESISTANCE,
    integrate,
    shown,
    strip_tops,
    trace,
)
from constructions.dynamics.methods.flywheels.plots import Plot, strips
from constructions.dynamics.methods.flywheels.sizing import Sizing
from constructions.dynamics.methods.flywheels.stations import TOLERANCE, reduce_to_driver
from constructions.numerics.searches import least_enough
from graphic.board import Board
from graphic.errors import ProblemError
from graphic.geometry.arrays import Floats
from graphic.kit.axes import HEIGHT, WIDTH, Axes
from graphic.kit.calculus import mean_height
from graphic.kit.dimension import DimensionLine
from graphic.marks import Curve, Dot
from graphic.marks.charts import Axis
from graphic.recording import Number, Point
from graphic.sheet.scales import round_up
from graphic.text.words import Amount, Name, OnPaper

_WIDTH, _HEIGHT = 0.4 * WIDTH, 11 / 15 * HEIGHT  # of the room for graphs
_SPEED_WIDTH = 0.38
_NOISE = 1e-8  # of the peak moment
_ARC = 1e-4  # of the mean excess: how closely a parabola must follow a strip
_NO_INERTIA = 1e-4  # of the greatest: with less somewhere, the speed there has no bound
_STALLING = 1.9  # a fluctuation at which the least speed is next to nothing


def construct(machine: Machine) -> Board:
    return _Wittenbauer(machine).draw()


class _Wittenbauer:
    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.wheel = machine.wheel
        self.board = board = Board(say("flywheel.wittenbauer.heading"))
        self.sizing = Sizing(board, machine.wheel, TOLERANCE)
        self.angles = shown("angle", "angle", (0.0, machine.cycle))
        reduction = reduce_to_driver(machine)
        with board.step(say("flywheel.wittenbauer.curves", count=reduction.number)), board.aside():
            energy = self._energy(reduction.moment)
        self.stations = np.arange(SPEED_STATIONS) * machine.cycle / SPEED_STATIONS
        self.energy = energy.through(self.stations)
        self.inertias = np.interp(
            self.energy.angles, reduction.inertia.angles, reduction.inertia.heights
        )
        low, high = float(self.inertias.min()), float(self.inertias.max())
        low = self.least = low if low > 1e-3 * high else 0.0
        self.varies = high - low > 1e-7 * high
        if not self.varies and not np.ptp(energy.heights):
            raise ProblemError("Neither the moment nor the inertia varies, so the speed is steady.")
        # The axis of energy stands just left of the curve: any upright will do for the tangents.
        self.axis = max(low - 0.25 * (high - low), low / 2) if self.varies else low
        self.share = self._share()
        energies = shown("energy", "energy", self.energy.heights, self._cuts(self.share))
        self.reach = energies.low, energies.high
        millimetre = round_up((self.reach[1] - self.reach[0]) / _HEIGHT)
        width = (
            high - self.axis
            if self.varies
            else 2 * _HEIGHT * millimetre / self.sizing.speed.value**2
        )
        self.per_inertia = millimetre / round_up(width / _WIDTH)
        self.right = width * self.per_inertia
        self.diagram = board.diagram(
            "wittenbauer", "energy", title=say("flywheel.wittenbauer.title"), weight=1.6
        )
        self.diagram.also.append(
            (say("flywheel.symbol.reduced_inertia"), "inertia", 1 / self.per_inertia)
        )

    def _energy(self, moment: Plot) -> Plot:
        """The work of the reduced moment, less that of the steady torque that balances it."""
        peak, excess = np.abs(moment.heights).max(), moment.less(moment.areas[-1] / moment.width)
        if np.abs(excess.heights).max() <= _NOISE * peak:
            return moment.less(moment.heights)
        edges = strips(excess, self.machine.corners, excess.turning_points(_NOISE * peak))
        graph = Axes.first(
            self.board, "moment", self.angles, shown("torque", "torque", moment.heights)
        )
        tops = strip_tops(graph, moment, edges, _ARC * float(np.abs(excess.heights).mean()))
        below = graph.below(shown("energy", "energy", excess.areas))
        return integrate((graph, below), edges, tops, mean_height(graph, edges, tops), excess).fair

    def _heights(self, speed: float) -> Floats:
        """Where the line of a speed, through each point of the curve, cuts the axis."""
        return self.energy.heights - speed**2 / 2 * (self.inertias - self.axis)

    def _cuts(self, share: float) -> tuple[float, float]:
        fast, slow = (self.sizing.speed.value * (1 + half * share) for half in (0.5, -0.5))
        return float(self._heights(fast).max()), float(self._heights(slow).min())

    def _held(self, share: float) -> float:
        """The flywheel that the tangents for a fluctuation call for."""
        upper, lower = self._cuts(share)
        return (upper - lower) / (self.sizing.speed.value**2 * share) - self.axis

    def _share(self) -> float:
        """The fluctuation that is allowed, or by trial that whose tangents suit the flywheel."""
        allowed, flywheel = self.wheel.fluctuation, self.wheel.inertia or 0.0
        if allowed and self._held(allowed) > 0:
            return allowed
        high = allowed or _STALLING
        if self._held(high) > flywheel or flywheel + self.axis <= _NO_INERTIA * self.inertias.max():
            raise stalls()
        return least_enough(lambda share: self._held(share) > flywheel, 0.0, high)

    def _place(self, index: int) -> complex:
        return complex(
            (self.inertias[index] - self.axis) * self.per_inertia, self.energy.heights[index]
        )

    def _point(self, index: int) -> Point:
        at = self._place(index)
        return self.board.point(self.diagram, at.real, at.imag)

    def draw(self) -> Board:
        board, diagram = self.board, self.diagram
        indices = np.abs(self.energy.angles - self.stations[:, None]).argmin(axis=1).tolist()
        points = [self._point(index) for index in indices]
        floor = self.reach[0] - 0.06 * (self.reach[1] - self.reach[0])
        extremes = dict.fromkeys([self.axis, self.least, float(self.inertias.max())])
        ticks = [
            (complex((i - self.axis) * self.per_inertia, floor), Amount(i, "inertia"))
            for i in reversed(extremes)
        ]
        board.draw(
            Axis(
                1j * floor, self.right + 1j * floor, say("flywheel.symbol.reduced_inertia"), ticks
            ),
            Axis(1j * floor, 1j * self.reach[1], say("flywheel.symbol.energy")),
            Curve([self._place(i) for i in range(len(self.inertias))], None, ENERGY, "vector"),
            *(Dot(point, number) for number, point in enumerate(points)),
            on=diagram,
        )
        if self.varies and (height := float(np.ptp(self.energy.heights))):
            board.outline(
                "loop", squared(self.inertias, self.energy.heights), 2 * TOLERANCE * height
            )
        step = Amount(self.machine.cycle / SPEED_STATIONS, "angle")
        board.explain(say("flywheel.wittenbauer.loop", step=step))
        upper, lower, fastest = self._tangents()
        inertia = self._answer(upper, lower)
        self._speeds(points, upper, inertia, fastest)
        return board

    def _tangents(self) -> tuple[Point, Point, Number]:
        board, sizing, cuts = self.board, self.sizing, []
        speeds = [sizing.speed * (1 + half * self.share) for half in (0.5, -0.5)]
        key = "allowed" if self.share == self.wheel.fluctuation else "tried"
        with board.step(say("flywheel.wittenbauer.slope")):
            axis = board.line_at(board.point(self.diagram), math.pi / 2, ruled=False)
            for speed, name, colour, sign in zip(
                speeds, "ab", (RESISTANCE, DRIVE), (1, -1), strict=True
            ):
                touch = self._point(int((sign * self._heights(speed.value)).argmax()))
                slope = (speed * speed / (2 * self.per_inertia)).apply("atan")
                tangent = board.line_at(touch, slope, ruled=False)
                cuts.append(board.crossing(tangent, axis, name=Name(name)))
                beyond = touch.at + tangent.value.direction * 0.16 * (self.reach[1] - self.reach[0])
                label = say(f"flywheel.symbol.{'max' if sign > 0 else 'min'}_speed")
                board.draw(
                    Curve([cuts[-1], beyond], None, colour, "outline"),
                    Dot(touch, None, colour, 0.7),
                )
                board.draw(Dot(beyond, label, colour, 0), on=self.diagram)
            most, least = (Amount(speed, "angular_velocity", digits=4) for speed in speeds)
            board.explain(say(f"flywheel.wittenbauer.{key}", most=most, least=least))
        return cuts[0], cuts[1], speeds[0]

    def _answer(self, upper: Point, lower: Point) -> Number:
        """The inertia at the axis, flywheel included."""
        board, sizing, wheel = self.board, self.sizing, self.wheel
        with board.step():
            gap = board.y(upper) - board.y(lower)
            board.draw(DimensionLine(lower, upper, say("flywheel.symbol.gap"), 9.0, "accent"))
            omega2, axis = sizing.speed * sizing.speed, Amount(self.axis, "inertia")
            sizing.explain(
                "wittenbauer.gap",
                axis=axis,
                paper=OnPaper(gap, self.diagram),
                value=Amount(gap, "energy"),
            )
            if self.share == wheel.fluctuation:
                share, whole = board.given(self.share), gap / (omega2 * self.share)
                own = sizing.report("inertia", whole - self.axis, "inertia", size=whole.value)
                sizing.explain(
                    "wittenbauer.inertia",
                    **own,
                    gap=Amount(gap, "energy"),
                    share=Amount(share),
                    axis=axis,
                )
            else:
                whole = board.given(wheel.inertia or 0.0) + self.axis
                share = gap / (omega2 * whole)
                if wheel.fluctuation:
                    sizing.report(
                        "inertia",
                        (gap / (omega2 * wheel.fluctuation) - self.axis).apply("max", 0.0),
                        "inertia",
                        size=self.inertias.max(),
                    )
                    sizing.explain("wittenbauer.enough")
                words = sizing.report("speed_fluctuation", share, "number")
                sizing.explain(
                    "wittenbauer.share",
                    **words,
                    gap=Amount(gap, "energy"),
                    inertia=Amount(whole, "inertia"),
                )
            sizing.extreme_speeds(share, 1, calculated=self.share == wheel.fluctuation)
        return whole

    def _speeds(self, points: list[Point], upper: Point, inertia: Number, fastest: Number) -> None:
        board = self.board
        with board.step(say("flywheel.wittenbauer.speeds")):
            stored = inertia * fastest * fastest / 2 - board.y(upper)
            kinetic = (stored.value + self.energy.heights).clip(0)
            curve = Plot(
                self.energy.angles,
                np.sqrt(2 * kinetic / (inertia.value + self.inertias - self.axis)),
            )
            title = say("flywheel.wittenbauer.speed_title")
            speeds, mean = (
                shown("speed", "angular_velocity", curve.heights),
                self.sizing.speed.value,
            )
            graph = Axes.first(
                board, "speed", self.angles, speeds, width=_SPEED_WIDTH, title=title, weight=1.2
            )
            graph.draw(
                graph.abscissa(), graph.ordinate([speeds.low, speeds.high, mean]), graph.level(mean)
            )
            trace(graph, "speed", curve, ENERGY)
            for number, (angle, point) in enumerate(zip(self.stations, points, strict=True)):
                whole = inertia + board.x(point) / self.per_inertia
                speed = (2 * (stored + board.y(point)) / whole).apply("sqrt")
                graph.draw(Dot(graph.point(angle, speed), number))
                degrees = round(math.degrees(angle))
                symbol = say("flywheel.symbol.speed_at", angle=degrees)
                board.result(
                    f"speed.{degrees}",
                    speed,
                    "angular_velocity",
                    symbol,
                    rank=3,
                    tolerance=TOLERANCE * min(1.0, self.share),
                )
