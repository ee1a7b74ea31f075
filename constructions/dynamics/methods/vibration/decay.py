"""Free vibration: a shrinking rotating vector, projected onto the time axis."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from constructions.captions import say
from constructions.dynamics.methods.vibration.system import Constants, draw_system, symbol
from constructions.dynamics.vibration import CYCLES, Oscillator
from graphic.board import Board
from graphic.geometry.arrays import Floats, Vectors
from graphic.geometry.curves import flatness, flattened
from graphic.kit.axes import Axes, Range
from graphic.kit.dimension import DimensionLine
from graphic.marks import Arrow, Curve, Dot, RightAngle
from graphic.marks.charts import multiples
from graphic.recording import Number, Point
from graphic.sheet.scales import round_up
from graphic.symbols.vibration import DAMPER
from graphic.text.words import Amount, Words

_STATIONS = 12  # in a cycle
_CHORDS = 48  # in a cycle, to begin with: a long chord across an inflection would pass for flat
_CURVE = 0  # its colour
_TICKS = 8  # along the time axis, at most
_HEAVY = 0.467  # with a greater lean the curve hardly crosses the axis, and needs no envelope
_OVERDAMPED = 1 + 1e-9  # a creep is plotted with this damping ratio at least, to part its two rates
# In releases:
_WIDTH, _TOP, _BOTTOM, _BOTTOM_IF_HEAVY = 3.4, 1.25, -1.2, -0.35  # of the graph
_GAP = 0.25  # between the spiral and the graph
_LOWEST_PEAK = 1e-4  # that a decrement is taken from
_TOLERANCE = 3e-4  # of the curve


def construct(system: Oscillator) -> Board:
    board = Board(say("vibration.decay.title"))
    constants = draw_system(board, replace(system, force=None))
    if system.swings:
        _Swings(board, system, *_frequencies(board, constants)).draw()
    else:
        _creeps(board, system, constants)
    return board


def _frequencies(board: Board, constants: Constants) -> tuple[Number, Number]:
    """The damped frequency and the vector's lean, from the right triangle on ω_n."""
    natural, name = constants.natural, say("vibration.symbol.damped")
    if not constants.ratio.value:
        board.result("damped_frequency", natural, "angular_velocity", name, rank=3, calculated=True)
        return natural, constants.ratio
    title = say("vibration.decay.triangle")
    diagram = board.diagram("frequencies", "angular_velocity", title=title, weight=0.3)
    with board.step():
        rate, origin = constants.ratio * natural, board.point(diagram)
        upright = board.line_at(origin, math.pi / 2, ruled=False)
        top = board.lay_off(origin, upright, rate)
        level = board.line_at(origin, 0, ruled=False)
        end = board.crossing(level, board.circle(top, natural))
        damped = board.distance(origin, end)
        board.draw(
            Curve([origin, top], say("vibration.symbol.rate"), DAMPER, "vector"),
            Curve([top, end], say("vibration.symbol.natural"), "ink", "vector"),
            Curve([origin, end], name, "accent", "vector"),
            RightAngle(origin, top, end),
        )
        sides = {"rate": rate, "natural": natural, "damped": damped}
        said = {key: Amount(side, "angular_velocity") for key, side in sides.items()}
        board.explain(say("vibration.decay.damped", **said))
        board.result("damped_frequency", damped, "angular_velocity", name)
        return damped, board.angle(board.line(top, end, ruled=False), level)


def _graph(board: Board, system: Oscillator, key: str, duration: float, bottom: float) -> Axes:
    """The times stand at the `bottom`, where the curve cannot run through them."""
    title, moved = say(f"vibration.decay.{key}"), system.dimension("length")
    diagram = board.diagram("decay", moved, title=title, weight=1.5)
    time = Range(say("vibration.decay.time"), "time", 0.0, duration)
    place = Range(symbol(system, "x"), moved, bottom * system.release, _TOP * system.release)
    return Axes(board, diagram, time, place, _WIDTH * system.release / duration, 0.0)


def _rule_axes(graph: Axes) -> None:
    every = round_up(graph.x.high / _TICKS)
    ticks = [(t, Amount(t, "time", unit=False)) for t in multiples(every, every, graph.x.high)]
    graph.draw(graph.level(0, "ink", "hairline"), graph.abscissa(ticks), graph.ordinate([]))


def _draw_motion(graph: Axes, system: Oscillator, curve: Vectors) -> None:
    graph.draw(Curve(curve.tolist(), None, _CURVE, "vector"))
    graph.board.outline(
        "decay", system.in_own_units(curve.real / graph.per_x, curve.imag), _TOLERANCE
    )


class _Swings:
    """Below critical damping. At the start the vector leans back from the upright by `lean`."""

    def __init__(self, board: Board, system: Oscillator, damped: Number, lean: Number) -> None:
        self.board, self.system = board, system
        self.period = math.tau / damped
        self.decrement = lean.apply("tan") * math.tau
        self.shrink = (self.decrement / -_STATIONS).apply("exp")
        self.radius = board.given(system.release) / lean.apply("cos")
        self.start = math.pi / 2 - lean
        self.heavy = lean.value > _HEAVY
        key = "diagram" if system.damping else "steady"
        bottom = _BOTTOM_IF_HEAVY if self.heavy else _BOTTOM
        self.graph = _graph(board, system, key, CYCLES * self.period.value, bottom)
        self.stations = np.arange(_STATIONS * CYCLES + 1) / _STATIONS  # in cycles

    def draw(self) -> None:
        board = self.board
        with board.step():
            tips = self._spiral()
        with board.step(say("vibration.decay.project")):
            points = self._project(tips)
        with board.step(say("vibration.decay.curve")):
            self._curve(points)
        with board.step():
            self._peaks(points[0], points[_STATIONS])

    def _tips(self, cycles: Floats) -> Vectors:
        exponent = 1j * self.start.value + complex(-self.decrement.value, math.tau) * cycles
        return np.asarray(self.radius.value * np.exp(exponent))

    def _fair(self, height: Callable[[Vectors], Floats]) -> tuple[Floats, Vectors]:
        """A height that goes with the vector, against time."""
        return flattened(
            lambda cycles: self.graph.places(
                cycles * self.period.value, height(self._tips(cycles))
            ),
            np.arange(_CHORDS * CYCLES + 1) / _CHORDS,
            self.graph.flatness,
        )

    def _spiral(self) -> list[Point]:
        board, release, tips = self.board, self.system.release, []
        _, spiral = flattened(
            self._tips, self.stations, flatness(self.graph.width + self.radius.value)
        )
        hub = board.point(self.graph.diagram, -_GAP * release - float(spiral.real.max()), 0)
        for station in range(len(self.stations)):
            ray = board.line_at(hub, self.start + station * math.tau / _STATIONS, ruled=False)
            tips.append(board.lay_off(hub, ray, self.radius * self.shrink**station))
        board.draw(*(Curve([hub, p], None, "faint", "construction") for p in tips[:_STATIONS]))
        self.graph.draw(Curve((hub.at + spiral).tolist(), weight="hairline"))
        board.draw(Arrow(hub, tips[0], None, "accent"), *(Dot(p, radius=0.35) for p in tips))
        let_go, period = Amount(release, self.graph.y.dimension), Amount(self.period, "time")
        x, key = self.graph.y.symbol, "shrink" if self.system.damping else "circle"
        board.explain(say("vibration.decay.spiral", x=x, release=let_go, period=period))
        board.explain(say(f"vibration.decay.{key}", shrink=Amount(self.shrink)))
        return tips

    def _project(self, tips: list[Point]) -> list[Point]:
        board, points = self.board, []
        _rule_axes(self.graph)
        level = board.line_at(tips[0], 0, ruled=False)
        for station, each in enumerate(tips):
            foot = self.graph.point(self.period.value * station / _STATIONS, 0)
            across = board.parallel(level, each, ruled=False)
            points.append(board.crossing(board.perpendicular(level, foot, ruled=False), across))
            if station <= _STATIONS:
                board.draw(Curve([each, points[-1]], None, "faint", "construction"), passing=True)
        board.draw(*(Dot(point, colour=_CURVE) for point in points))
        return points

    def _curve(self, points: list[Point]) -> None:
        cycles, curve = self._fair(np.imag)
        # It runs through the constructed points, so that they are checked with it.
        curve[np.searchsorted(cycles, self.stations)] = [point.at for point in points]
        _draw_motion(self.graph, self.system, curve)
        if not self.heavy:
            _, envelope = self._fair(np.abs)
            for side in (envelope, envelope.conj()):
                self.graph.draw(Curve(side.tolist(), None, "faint", "hairline", "dashed"))

    def _peaks(self, first: Point, second: Point) -> None:
        """The curve was laid out from the period and the decrement, so it only shows them."""
        board, name, graph = self.board, say("vibration.symbol.period"), self.graph
        names = [say("vibration.decay.peak", x=graph.y.symbol, n=n) for n in (0, 1)]
        above = complex(second.at.real, self.system.release)
        board.draw(
            Dot(first, names[0], radius=0.7),
            Dot(second, names[1], radius=0.7),
            Curve([second, complex(second.at.real)], None, "ink", "hairline"),
            Curve([second, above], None, "faint", "construction"),
            DimensionLine(first, above, name),
        )
        board.explain(say("vibration.decay.period", period=Amount(self.period, "time")))
        board.result("period", self.period, "time", name, calculated=True)
        decrement, heights = self.decrement, [board.y(first), board.y(second)]
        if heights[1].value > _LOWEST_PEAK * self.system.release:
            decrement = (heights[0] / heights[1]).apply("log")
            high, low = (Amount(height, graph.y.dimension) for height in heights)
            values: dict[str, Words] = {"high": high, "low": low, "value": Amount(decrement)}
            board.explain(
                say("vibration.decay.decrement", first=names[0], second=names[1], **values)
            )
        else:
            board.explain(say("vibration.decay.lost", second=names[1]))
        name = say("vibration.symbol.decrement")
        board.result("log_decrement", decrement, "number", name, size=1.0, calculated=True)


def _creeps(board: Board, system: Oscillator, constants: Constants) -> None:
    """At or past critical damping there is no rotating vector: the curve is plotted."""
    graph = _graph(board, system, "creep", system.creep_time, 0)
    ratio, natural = max(constants.ratio.value, _OVERDAMPED), constants.natural.value
    fast = natural * (ratio + math.sqrt(ratio**2 - 1))
    slow = natural**2 / fast

    def places(times: Floats) -> Vectors:
        shares = (fast * np.exp(-slow * times) - slow * np.exp(-fast * times)) / (fast - slow)
        return graph.places(times, shares * system.release)

    with board.step(say("vibration.decay.creeps")):
        _rule_axes(graph)
        # The curve bends most just after the start.
        stations = system.creep_time * np.linspace(0, 1, _CHORDS * CYCLES + 1) ** 2
        _draw_motion(graph, system, flattened(places, stations, graph.flatness)[1])
