"""How far the flywheel runs ahead of a steady wheel, and behind it: the energy's integral."""

from __future__ import annotations

from constructions.captions import say
from constructions.dynamics.flywheels.duty import Duty
from constructions.dynamics.methods.flywheels.graph import Graph, reach_of
from constructions.dynamics.methods.flywheels.integration import Integral, integrate, mean_height
from constructions.dynamics.methods.flywheels.plots import strips
from constructions.dynamics.methods.flywheels.sizing import Sizing
from constructions.dynamics.methods.flywheels.turning_moment import (
    DRIVE,
    ENERGY,
    Source,
    TurningMoment,
)
from graphic.board import Board
from graphic.marks import Curve, Dot
from graphic.recording import Number
from graphic.text.words import Amount


def construct(duty: Duty, source: Source | None = None) -> Board:
    board = Board(say("flywheel.lead.heading"))
    with board.step(say("flywheel.lead.energy")):
        with board.aside():
            first = TurningMoment(board, duty, source)
            inertia = first.draw()
        assert inertia
        sizing, energy = first.sizing, first.energy.fair
        sizing.tolerance = max(sizing.tolerance, 2e-3)
        span, reach = first.graph.span, reach_of(energy.heights)
        graph = Graph.first(board, "lead-and-lag", "energy", span, reach, scales=duty.scales)
        graph.axes(say("flywheel.symbol.energy"), graph.reach)
        graph.draw(Curve(graph.places(energy), None, ENERGY, "vector"))
    with board.step():
        mean = mean_height(graph, energy, first.edges)
        graph.draw(graph.level(mean.value, "ink", "hairline"))
        graph.name_level(mean.value, say("flywheel.symbol.mean_energy"))
        twice = inertia * sizing.speed * sizing.speed
        sizing.explain(
            "lead.speed", inertia=Amount(inertia, "inertia"), twice=Amount(twice, "energy")
        )
    surplus = energy.less(mean.value)
    edges = strips(surplus, [], surplus.turning_points(1e-9 * (graph.reach[1] - graph.reach[0])))
    symbol = say("flywheel.symbol.ahead")
    angles = graph.below(symbol, "angle", reach_of(surplus.areas / twice.value))
    ahead = integrate(graph, mean, surplus, edges, angles, 1 / twice.value)
    angles.axes(symbol, [])
    with board.step(say("flywheel.lead.steady")):
        _extremes(angles, ahead, sizing, twice)
    return board


def _extremes(angles: Graph, ahead: Integral, sizing: Sizing, twice: Number) -> None:
    """The curve's greatest heights above and below its mean. `twice` is I ω²."""
    angles.draw(Curve(angles.places(ahead.fair), None, DRIVE, "vector"))
    level = mean_height(angles, ahead.fair, ahead.edges)
    steady = angles.point(ahead.edges[0], level)
    angles.draw(angles.level(level.value, "ink", "hairline"))
    for name, pick in (("lead_angle", max), ("lag_angle", min)):
        point = pick(ahead.points[:-1], key=lambda p: round(p.at.imag / angles.millimetre, 4))
        # The scale of angles holds I ω², which a replay may have got differently.
        angle = abs(angles.rise(steady, point)) * twice.value / twice
        words = sizing.report(name, angle, "angle", share=angles.reach[1] - angles.reach[0])
        angles.draw(Dot(point, colour="accent", radius=0.7))
        ends = sorted((point.at, angles.place(angles.span[1], level.value)), key=lambda at: at.imag)
        angles.call_out(ends[0], ends[1], words["symbol"])
        sizing.explain(f"lead.{name}", **words, paper=angles.paper(angle.value))
