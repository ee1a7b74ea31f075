"""How far the flywheel runs ahead of a steady wheel, and behind it: the energy's integral."""

from __future__ import annotations

from constructions.captions import say
from constructions.dynamics.flywheels.duty import Duty
from constructions.dynamics.methods.flywheels.curves import (
    DRIVE,
    ENERGY,
    Integral,
    integrate,
    shown,
    strip_tops,
    trace,
)
from constructions.dynamics.methods.flywheels.plots import strips
from constructions.dynamics.methods.flywheels.sizing import Sizing
from constructions.dynamics.methods.flywheels.turning_moment import Source, TurningMoment
from graphic.board import Board
from graphic.kit.axes import Axes
from graphic.kit.calculus import mean_height
from graphic.marks import Dot
from graphic.recording import Number
from graphic.text.words import Amount

_TOLERANCE = 2e-3  # at the least, after two integrations
_ARC = 1e-5  # of the energy's range: how closely a parabola must follow a strip
_NOISE = 1e-9  # of that range


def construct(duty: Duty, source: Source | None = None) -> Board:
    board = Board(say("flywheel.lead.heading"))
    with board.step(say("flywheel.lead.energy")):
        with board.aside():
            first = TurningMoment(board, duty, source)
            inertia = first.draw()
        assert inertia
        sizing, energy = first.sizing, first.energy.fair
        sizing.tolerance = max(sizing.tolerance, _TOLERANCE)
        energies = shown("energy", "energy", energy.heights)
        graph = Axes.first(board, "lead-and-lag", first.graph.x, energies, scales=duty.scales)
        graph.draw(graph.abscissa(), graph.ordinate((energies.low, energies.high)))
        trace(graph, "energy", energy, ENERGY)
    with board.step():
        within = _ARC * energies.size
        mean = mean_height(graph, first.edges, strip_tops(graph, energy, first.edges, within))
        graph.draw(graph.level(mean.value, "ink", "hairline"))
        graph.draw(graph.name_level(mean.value, say("flywheel.symbol.mean_energy")))
        twice = inertia * sizing.speed * sizing.speed
        sizing.explain(
            "lead.speed", inertia=Amount(inertia, "inertia"), twice=Amount(twice, "energy")
        )
    surplus = energy.less(mean.value)
    edges = strips(surplus, [], surplus.turning_points(_NOISE * energies.size))
    angles = graph.below(shown("ahead", "angle", surplus.areas / twice.value))
    tops = strip_tops(graph, energy, edges, within)
    ahead = integrate((graph, angles), edges, tops, mean, surplus, 1 / twice.value)
    angles.draw(angles.abscissa(), angles.ordinate([]))
    with board.step(say("flywheel.lead.steady")):
        _extremes(angles, ahead, sizing, twice)
    return board


def _extremes(angles: Axes, ahead: Integral, sizing: Sizing, twice: Number) -> None:
    """The curve's greatest heights above and below its mean. `twice` is I ω²."""
    trace(angles, "ahead", ahead.fair, DRIVE)
    tops = strip_tops(angles, ahead.fair, ahead.edges, _ARC * angles.y.size)
    level = mean_height(angles, ahead.edges, tops)
    steady = angles.point(ahead.edges[0], level)
    angles.draw(angles.level(level.value, "ink", "hairline"))
    for name, pick in (("lead_angle", max), ("lag_angle", min)):
        point = pick(ahead.points[:-1], key=lambda p: round(p.at.imag / angles.millimetre, 4))
        # The scale of angles holds I ω², which a replay may have got differently.
        angle = abs(angles.rise(steady, point)) * twice.value / twice
        words = sizing.report(name, angle, "angle", share=angles.y.size)
        angles.draw(Dot(point, colour="accent", radius=0.7))
        ends = sorted((point.at, angles.place(angles.x.high, level.value)), key=lambda at: at.imag)
        angles.call_out(ends[0], ends[1], words["symbol"])
        sizing.explain(f"lead.{name}", **words, paper=angles.paper(angle.value))
