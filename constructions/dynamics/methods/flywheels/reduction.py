"""A machine reduced to its driver: a moment of the same power, an inertia of the same energy."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from constructions.captions import say
from constructions.dynamics.corners import Corners
from constructions.dynamics.flywheels.duty import Duty, Torque, chosen_scales
from constructions.dynamics.flywheels.machine import RENAMED, Machine
from constructions.dynamics.methods.flywheels import turning_moment
from constructions.dynamics.methods.flywheels.curves import (
    DRIVE,
    RESISTANCE,
    shown,
    trace,
)
from constructions.dynamics.methods.flywheels.plots import Plot
from constructions.dynamics.methods.flywheels.stations import (
    NOISE,
    TOLERANCE,
    Readings,
    read_polygon,
    reduce_to_driver,
)
from constructions.dynamics.methods.flywheels.turning_moment import Source
from constructions.dynamics.methods.forces.actions import signed_sum
from constructions.dynamics.methods.forces.applied import Applied
from constructions.dynamics.methods.forces.virtual import VirtualVelocities
from constructions.linkages.methods.position import draw_position
from graphic.board import Board
from graphic.errors import ProblemError
from graphic.geometry.arrays import Floats
from graphic.kit.axes import Axes
from graphic.marks import Curve, Dot
from graphic.recording import Number
from graphic.text.words import Amount, Colour, Words, joined

_MOST_TERMS = 6
_EXACT = 1e-8  # the tolerance in the given pose
_WIDTH = 0.6  # of the room for graphs
_ZERO_SHOWN = 2.5  # of a curve's height: a zero that is further below would flatten it


def turning_moments(machine: Machine) -> Board:
    return turning_moment.construct(*as_duty(machine))


def as_duty(machine: Machine) -> tuple[Duty, Source]:
    """The turning moment at a steady speed: the loads', less what accelerates the links."""
    moment, inertia, growth, count, _ = reduce_to_driver(machine)
    speed, mean = machine.wheel.speed or 0.0, float(moment.areas[-1]) / machine.cycle
    mean = mean if abs(mean) > NOISE * machine.moment_size else 0.0
    heights = (moment.heights - speed**2 / 2 * growth.heights) * (1 if mean > 0 else -1)
    if np.ptp(heights) <= NOISE * (machine.moment_size + speed**2 * machine.inertia_size):
        raise ProblemError(
            "The turning moment is the same at every angle, so the energy does not fluctuate and "
            "no flywheel is needed. Check the loads and the masses."
        )
    angles = (0.0, *map(float, moment.angles[1:-1]), machine.cycle)
    varying = Torque(Corners(angles, tuple(map(float, heights))))
    drive, resistance = (varying, Torque()) if mean > 0 else (Torque(), varying)
    wheel = replace(machine.wheel, others=float(inertia.areas[-1]) / machine.cycle)
    caption: list[Words] = [say("flywheel.reduced.from_linkage", count=count)]
    if speed and machine.loading.masses:
        caption.append(say("flywheel.reduced.with_inertia"))
    scales = chosen_scales(machine.loading.linkage.file)
    duty = Duty(drive, resistance, None, 0.0, machine.cycle, wheel, scales)
    return duty, Source(caption, TOLERANCE, RENAMED)


def construct(machine: Machine) -> Board:
    board, loading = Board(say("flywheel.reduced.heading")), machine.loading
    reduction = reduce_to_driver(machine)
    applied = Applied(loading, draw_position(board, loading.mechanism, brief=True))
    applied.loads()
    polygon = VirtualVelocities(applied.plan, loading.going)
    with board.step(say("flywheel.reduced.polygon")), board.aside(polygon.diagram):
        polygon.draw()
    applied.space.diagram.weight = polygon.diagram.weight = 0.6
    readings = read_polygon(polygon, loading)
    moment = _moment(applied, machine, readings, machine.moment_size)
    inertia = _inertia(board, machine, readings, machine.inertia_size)
    now = (machine.sense * loading.driver_angle) % machine.cycle
    angles, graph = shown("angle", "angle", (0.0, machine.cycle)), None
    curves: list[tuple[str, str, Plot, Number, Colour]] = [
        ("reduced_moment", "torque", reduction.moment, moment, RESISTANCE),
        ("reduced_inertia", "inertia", reduction.inertia, inertia, DRIVE),
    ]
    for name, dimension, plot, value, colour in curves:
        if not np.abs(plot.heights).max():
            continue
        values = shown(name, dimension, plot.heights)
        low, high = values.low, values.high
        aloft = values.size and low > _ZERO_SHOWN * values.size
        values = values._replace(low=low if aloft else min(low, 0.0), high=max(high, 0.0))
        with board.step(say(f"flywheel.reduced.plot_{dimension}", count=reduction.number)):
            if graph:
                graph = graph.below(values)
            else:
                title, scales = say("flywheel.reduced.title"), chosen_scales(loading.linkage.file)
                graph = Axes.first(
                    board, "reduction", angles, values, width=_WIDTH, title=title, scales=scales
                )
            graph.draw(graph.abscissa(), graph.ordinate([*([] if aloft else [0.0]), high, low]))
            _plot(graph, name, plot, reduction.stations, colour)
            ordinate = [graph.foot(now), graph.place(now, value.value)]
            graph.draw(Curve(ordinate, None, "accent", "hairline"))
            graph.draw(Dot(graph.point(now, value), None, "accent", 0.8))
            if dimension == "inertia":
                _extremes(graph, plot, machine)
    if graph is None:
        raise ProblemError("No load does work and no mass moves, so there is nothing to reduce.")
    return board


def _plot(graph: Axes, name: str, plot: Plot, stations: Floats, colour: Colour) -> None:
    if graph.y.low < 0:
        graph.draw(graph.level(0.0))
    trace(graph, name, plot, colour)
    heights = np.interp(stations, plot.angles, plot.heights)
    graph.draw(*(Dot(graph.place(*at), radius=0.3) for at in zip(stations, heights, strict=True)))


def _terms(terms: list[Number], dimension: str) -> list[Words]:
    signed = [
        (t.value, Amount(abs(t.value), dimension, unit=False))
        for t in terms
        if abs(t.value) > 1e-12
    ]
    return [signed_sum(signed)] if 1 < len(signed) <= _MOST_TERMS else []


def _moment(applied: Applied, machine: Machine, readings: Readings, size: float) -> Number:
    board, loading = applied.board, machine.loading
    with board.step(say("flywheel.reduced.moment")):
        terms = [
            applied.sizes[load] * rate
            for load, rate in zip(loading.loads, readings.rates, strict=True)
        ]
        for mass, rise in zip(loading.masses, readings.rises, strict=True):
            terms.append(-rise * mass.mass * loading.gravity)
        terms.append(-board.given(machine.resistance))
        moment, symbol = sum(terms[1:], terms[0]), say("flywheel.symbol.reduced_moment")
        board.result(
            "reduced_moment",
            moment,
            "torque",
            symbol,
            tolerance=_EXACT,
            size=size,
            calculated=not (loading.loads or loading.masses),
        )
        sides = joined([*_terms(terms, "torque"), Amount(moment, "torque")], " = ")
        board.explain(say("flywheel.reduced.moment_sum", symbol=symbol, sides=sides))
    return moment


def _inertia(board: Board, machine: Machine, readings: Readings, size: float) -> Number:
    with board.step(say("flywheel.reduced.inertia")):
        terms = [board.given(machine.wheel.others)]
        for mass, speed, omega in zip(
            machine.loading.masses, readings.speeds, readings.omegas, strict=True
        ):
            terms += [speed * speed * mass.mass, omega * omega * mass.inertia]
        inertia, symbol = sum(terms[1:], terms[0]), say("flywheel.symbol.reduced_inertia")
        board.result(
            "reduced_inertia",
            inertia,
            "inertia",
            symbol,
            tolerance=_EXACT,
            size=size,
            calculated=not machine.loading.masses,
        )
        sides = joined([*_terms(terms, "inertia"), Amount(inertia, "inertia")], " = ")
        board.explain(say("flywheel.reduced.inertia_sum", symbol=symbol, sides=sides))
        if machine.wheel.others:
            board.explain(say("flywheel.reduced.geared", value=Amount(terms[0], "inertia")))
    return inertia


def _extremes(graph: Axes, plot: Plot, machine: Machine) -> None:
    for word, index in (("max", plot.heights.argmax()), ("min", plot.heights.argmin())):
        point = graph.point(plot.angles[index], float(plot.heights[index]))
        value, name = graph.rise(graph.point(0.0, 0.0), point), f"{word}_reduced_inertia"
        graph.board.result(
            name,
            value,
            "inertia",
            say(f"flywheel.symbol.{name}"),
            tolerance=TOLERANCE,
            calculated=not machine.loading.masses,
        )
