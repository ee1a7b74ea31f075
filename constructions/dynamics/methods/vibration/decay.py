"""Free vibration: a shrinking rotating vector, projected onto the time axis."""

from __future__ import annotations

import math

from constructions.catalogue import say
from constructions.dynamics.methods.vibration.system import Constants, draw_system, symbol
from constructions.dynamics.vibration import Oscillator
from graphic.board import Board
from graphic.charts import Axis
from graphic.geometry import polar
from graphic.marks import Arrow, Curve, DimensionLine, Dot
from graphic.recording import Diagram
from graphic.scales import round_up
from graphic.words import Amount, Words

_STATIONS = 12  # in a cycle
_CYCLES = 3
_WIDTH = 3.4  # of the graph, in amplitudes
_CURVE = 0


def construct(system: Oscillator) -> Board:
    board = Board(say("vibration.decay.title"))
    constants = draw_system(board, system)
    title = say("vibration.decay.diagram")
    diagram = board.diagram("decay", system.dimension("length"), title=title, weight=1.5)
    # So close to critical damping, the period is beyond the reach of the arithmetic.
    draw = _swings if constants.ratio.value < 1 - 1e-6 else _creeps
    draw(board, diagram, system, constants)
    return board


def _axes(board: Board, diagram: Diagram, system: Oscillator, duration: float, low: float) -> None:
    release, every = system.release, round_up(duration / 8)
    times = [every * i for i in range(1, int(duration / every) + 1)]
    # The times stand below the lowest swing, where the curve cannot run through them.
    corner, width = 1j * low * release, _WIDTH * release
    ticks = [(corner + width * t / duration, Amount(t, "time", unit=False)) for t in times]
    board.draw(
        Curve([0j, complex(width)], weight="hairline"),
        Axis(corner, corner + width, say("vibration.decay.time"), ticks),
        Axis(corner, 1.25j * release, symbol(system, "x")),
        on=diagram,
    )


def _swings(board: Board, diagram: Diagram, system: Oscillator, constants: Constants) -> None:
    ratio, release = constants.ratio, board.given(system.release)
    root = (1 - ratio * ratio).apply("sqrt")
    period = math.tau / (constants.natural * root)
    shrink = (-(ratio / root) * (math.tau / _STATIONS)).apply("exp")
    per_second = _WIDTH * system.release / (_CYCLES * period.value)
    radius, start = release / root, math.pi / 2 - ratio.apply("asin")
    words: dict[str, Words] = {"release": Amount(release, system.dimension("length"))}
    words |= {"shrink": Amount(shrink), "period": Amount(period, "time"), "x": symbol(system, "x")}

    def tip(cycles: float) -> complex:
        return polar(
            radius.value * shrink.value ** (_STATIONS * cycles), start.value + math.tau * cycles
        )

    enveloped = ratio.value < 0.45
    fine = [i / 72 for i in range(72 * _CYCLES + 1)]
    with board.step(say("vibration.decay.spiral", **words), say("vibration.decay.shrink", **words)):
        hub = board.point(diagram, -0.25 * system.release - max(tip(c).real for c in fine), 0)
        tips = []
        for station in range(_STATIONS * _CYCLES + 1):
            ray = board.line_at(hub, start + station * math.tau / _STATIONS, ruled=False)
            tips.append(board.lay_off(hub, ray, radius * shrink**station))
        board.draw(*(Curve([hub, p], None, "faint", "construction") for p in tips[:_STATIONS]))
        board.draw(Curve([hub.at + tip(c) for c in fine], None, "ink", "hairline"), on=diagram)
        board.draw(Arrow(hub, tips[0], None, "accent"), *(Dot(p, radius=0.35) for p in tips))
    with board.step(say("vibration.decay.project", **words)):
        _axes(board, diagram, system, _CYCLES * period.value, -1.2 if enveloped else -0.35)
        level, points = board.line_at(hub, 0, ruled=False), []
        for station, each in enumerate(tips):
            foot = board.point(diagram, period * (per_second * station / _STATIONS), 0)
            across = board.parallel(level, each, ruled=False)
            points.append(board.crossing(board.perpendicular(level, foot, ruled=False), across))
            if station <= _STATIONS:
                board.draw(Curve([each, points[-1]], None, "faint", "construction"), passing=True)
        board.draw(*(Dot(point, colour=_CURVE) for point in points))
    with board.step(say("vibration.decay.curve")):
        curve = [complex(c * period.value * per_second, tip(c).imag) for c in fine]
        board.draw(Curve(curve, None, _CURVE, "vector"), on=diagram)
        for side in (1, -1) if enveloped else ():
            envelope = [
                complex(at.real, side * abs(tip(c))) for at, c in zip(curve, fine, strict=True)
            ]
            board.draw(Curve(envelope, None, "faint", "hairline", "dashed"), on=diagram)
    with board.step():
        first, second = points[0], points[_STATIONS]
        measured = board.along(first, second, level) / per_second
        heights = [board.y(peak) for peak in (first, second)]
        # A second peak that is lost in the line's width cannot be measured.
        decrement = (
            (heights[0] / heights[1]).apply("log")
            if heights[1].value > 1e-4 * system.release
            else None
        )
        names = [say("vibration.decay.peak", x=words["x"], n=n) for n in (0, 1)]
        board.draw(
            Dot(first, names[0], radius=0.7),
            Dot(second, names[1], radius=0.7),
            Curve([second, complex(second.at.real)], None, "ink", "hairline"),
            Curve([second, complex(second.at.real, system.release)], None, "faint", "construction"),
            DimensionLine(
                first, complex(second.at.real, system.release), say("vibration.symbol.period")
            ),
        )
        damped = math.tau / measured
        board.explain(
            say(
                "vibration.decay.period",
                period=Amount(measured, "time"),
                damped=Amount(damped, "angular_velocity"),
            )
        )
        if decrement is not None:
            high, low = (Amount(height, system.dimension("length")) for height in heights)
            values: dict[str, Words] = {"high": high, "low": low, "value": Amount(decrement)}
            board.explain(
                say("vibration.decay.decrement", first=names[0], second=names[1], **values)
            )
        board.result("period", measured, "time", say("vibration.symbol.period"))
        board.result("damped_frequency", damped, "angular_velocity", say("vibration.symbol.damped"))
        board.result(
            "log_decrement", decrement, "number", say("vibration.symbol.decrement"), size=1.0
        )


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
