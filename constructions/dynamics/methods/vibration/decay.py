"""Free vibration: a shrinking rotating vector, projected onto the time axis."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from constructions.captions import say
from constructions.dynamics.methods.vibration.symbols import DAMPER, symbol
from constructions.dynamics.methods.vibration.system import Constants, draw_system
from constructions.dynamics.vibration import Oscillator
from graphic.board import Board
from graphic.geometry import polar
from graphic.kit.dimension import DimensionLine
from graphic.marks import Arrow, Curve, Dot, RightAngle
from graphic.marks.charts import Axis, multiples
from graphic.recording import Diagram, Number, Point
from graphic.sheet.scales import round_up
from graphic.text.words import Amount, Words

_STATIONS = 12  # in a cycle
_CYCLES = 3
_FINE = 72  # points of a fair curve, in a cycle
_WIDTH = 3.4  # of the graph, in amplitudes
_CURVE = 0


def construct(system: Oscillator) -> Board:
    board = Board(say("vibration.decay.title"))
    constants = draw_system(board, replace(system, force=None))
    # So close to critical damping, the period is beyond the reach of the arithmetic.
    if constants.ratio.value < 1 - 1e-6:
        _Swings(board, system, *_frequencies(board, constants)).draw()
    else:
        _creeps(board, _diagram(board, system, "creep"), system, constants)
    return board


def _diagram(board: Board, system: Oscillator, key: str) -> Diagram:
    title = say(f"vibration.decay.{key}")
    return board.diagram("decay", system.dimension("length"), title=title, weight=1.5)


def _frequencies(board: Board, constants: Constants) -> tuple[Number, Number]:
    """The damped frequency and the vector's lean, from the right triangle on ω_n."""
    natural, name = constants.natural, say("vibration.symbol.damped")
    if not constants.ratio.value:
        board.result("damped_frequency", None, "angular_velocity", name, rank=3)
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


def _axes(board: Board, diagram: Diagram, system: Oscillator, duration: float, low: float) -> None:
    release, every = system.release, round_up(duration / 8)
    times = multiples(every, every, duration)
    # The times stand below the lowest swing, where the curve cannot run through them.
    corner, width = 1j * low * release, _WIDTH * release
    ticks = [(corner + width * t / duration, Amount(t, "time", unit=False)) for t in times]
    board.draw(
        Curve([0j, complex(width)], weight="hairline"),
        Axis(corner, corner + width, say("vibration.decay.time"), ticks),
        Axis(corner, 1.25j * release, symbol(system, "x")),
        on=diagram,
    )


class _Swings:
    """Below critical damping. At the start the vector leans back from the upright by `lean`."""

    def __init__(self, board: Board, system: Oscillator, damped: Number, lean: Number) -> None:
        self.board, self.system = board, system
        self.diagram = _diagram(board, system, "diagram" if system.damping else "steady")
        self.period = math.tau / damped
        self.shrink = (lean.apply("tan") * (-math.tau / _STATIONS)).apply("exp")
        self.radius = board.given(system.release) / lean.apply("cos")
        self.start = math.pi / 2 - lean
        self.per_second = _WIDTH * system.release / (_CYCLES * self.period.value)
        self.heavy = lean.value > 0.467  # it hardly crosses the axis, and needs no envelope
        self.x = symbol(system, "x")
        self.fine = [self._tip(i / _FINE) for i in range(_FINE * _CYCLES + 1)]

    def _tip(self, cycles: float) -> complex:
        radius = self.radius.value * self.shrink.value ** (_STATIONS * cycles)
        return polar(radius, self.start.value + math.tau * cycles)

    def draw(self) -> None:
        board = self.board
        with board.step():
            tips = self._spiral()
        with board.step(say("vibration.decay.project")):
            points = self._project(tips)
        with board.step(say("vibration.decay.curve")):
            self._curve()
        with board.step():
            self._measure(points[0], points[_STATIONS])

    def _spiral(self) -> list[Point]:
        board, release, tips = self.board, self.system.release, []
        hub = board.point(self.diagram, -0.25 * release - max(tip.real for tip in self.fine), 0)
        for station in range(_STATIONS * _CYCLES + 1):
            ray = board.line_at(hub, self.start + station * math.tau / _STATIONS, ruled=False)
            tips.append(board.lay_off(hub, ray, self.radius * self.shrink**station))
        board.draw(*(Curve([hub, p], None, "faint", "construction") for p in tips[:_STATIONS]))
        board.draw(Curve([hub.at + tip for tip in self.fine], weight="hairline"), on=self.diagram)
        board.draw(Arrow(hub, tips[0], None, "accent"), *(Dot(p, radius=0.35) for p in tips))
        let_go, period = (
            Amount(release, self.system.dimension("length")),
            Amount(self.period, "time"),
        )
        board.explain(say("vibration.decay.spiral", x=self.x, release=let_go, period=period))
        key = "shrink" if self.system.damping else "circle"
        board.explain(say(f"vibration.decay.{key}", shrink=Amount(self.shrink)))
        return tips

    def _project(self, tips: list[Point]) -> list[Point]:
        board, points = self.board, []
        _axes(
            board,
            self.diagram,
            self.system,
            _CYCLES * self.period.value,
            -0.35 if self.heavy else -1.2,
        )
        level = board.line_at(tips[0], 0, ruled=False)
        for station, each in enumerate(tips):
            foot = board.point(
                self.diagram, self.period * (self.per_second * station / _STATIONS), 0
            )
            across = board.parallel(level, each, ruled=False)
            points.append(board.crossing(board.perpendicular(level, foot, ruled=False), across))
            if station <= _STATIONS:
                board.draw(Curve([each, points[-1]], None, "faint", "construction"), passing=True)
        board.draw(*(Dot(point, colour=_CURVE) for point in points))
        return points

    def _curve(self) -> None:
        step = self.period.value * self.per_second / _FINE
        curve = [complex(i * step, tip.imag) for i, tip in enumerate(self.fine)]
        self.board.draw(Curve(curve, None, _CURVE, "vector"), on=self.diagram)
        for side in () if self.heavy else (1, -1):
            envelope = [complex(i * step, side * abs(tip)) for i, tip in enumerate(self.fine)]
            self.board.draw(Curve(envelope, None, "faint", "hairline", "dashed"), on=self.diagram)

    def _measure(self, first: Point, second: Point) -> None:
        board, name = self.board, say("vibration.symbol.period")
        period = (board.x(second) - board.x(first)) / self.per_second
        names = [say("vibration.decay.peak", x=self.x, n=n) for n in (0, 1)]
        above = complex(second.at.real, self.system.release)
        board.draw(
            Dot(first, names[0], radius=0.7),
            Dot(second, names[1], radius=0.7),
            Curve([second, complex(second.at.real)], None, "ink", "hairline"),
            Curve([second, above], None, "faint", "construction"),
            DimensionLine(first, above, name),
        )
        board.explain(say("vibration.decay.period", period=Amount(period, "time")))
        board.result("period", period if self.system.damping else None, "time", name)
        self._decrement([board.y(first), board.y(second)], names)

    def _decrement(self, heights: list[Number], names: Sequence[Words]) -> None:
        decrement = None
        if heights[1].value > 1e-4 * self.system.release:
            decrement = (heights[0] / heights[1]).apply("log")
            high, low = (Amount(height, self.system.dimension("length")) for height in heights)
            values: dict[str, Words] = {"high": high, "low": low, "value": Amount(decrement)}
            self.board.explain(
                say("vibration.decay.decrement", first=names[0], second=names[1], **values)
            )
        else:
            self.board.explain(say("vibration.decay.lost", second=names[1]))
        name = say("vibration.symbol.decrement")
        self.board.result("log_decrement", decrement, "number", name, size=1.0)


def _creeps(board: Board, diagram: Diagram, system: Oscillator, constants: Constants) -> None:
    """At or past critical damping there is no rotating vector: the curve is plotted."""
    ratio, natural = max(constants.ratio.value, 1 + 1e-9), constants.natural.value
    fast = natural * (ratio + math.sqrt(ratio**2 - 1))
    slow = natural**2 / fast
    duration = 5 / slow + 2 / fast
    with board.step(say("vibration.decay.creeps")):
        _axes(board, diagram, system, duration, 0)
        times = [duration * (i / 120) ** 2 for i in range(121)]
        heights = [
            (fast * math.exp(-slow * t) - slow * math.exp(-fast * t)) / (fast - slow) for t in times
        ]
        curve = [
            complex(_WIDTH * t / duration, x) * system.release
            for t, x in zip(times, heights, strict=True)
        ]
        board.draw(Curve(curve, None, _CURVE, "vector"), on=diagram)
