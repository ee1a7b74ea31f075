"""A machine's moment and inertia at its driver, from a velocity polygon at each station."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from constructions.dynamics.flywheels.machine import STATION_COUNTS, Machine
from constructions.dynamics.loading import Load, Loading
from constructions.dynamics.methods.flywheels.plots import Plot, refined, stations
from constructions.dynamics.methods.forces.virtual import VirtualVelocities
from constructions.linkages.methods.moves import Site
from constructions.linkages.methods.plan import Plan
from constructions.linkages.methods.position import draw_position
from graphic.board import Board
from graphic.errors import ProblemError
from graphic.geometry.arrays import Floats
from graphic.recording import Number

TOLERANCE = 5e-3
NOISE = 1e-7  # of a size from the data: a curve that varies less is level
_PLOTTED = 360  # the fewest points of a fair curve
_CLEAR = 0.2  # of the finest step: how far a station keeps from a change point
_FAIR = 1e-3  # of a curve's size: the most that it may miss the stations between those it is from


class Readings(NamedTuple):
    """What a velocity polygon gives, for unit speed of the driver."""

    rates: list[Number]  # of each load's point along it, or of its link
    speeds: list[Number]  # of each centre of mass
    rises: list[Number]  # and the upward part of that
    omegas: list[Number]  # of each link that has mass


def read_polygon(polygon: VirtualVelocities, loading: Loading) -> Readings:
    board, pole = polygon.board, polygon.pole
    speed = abs(polygon.given(polygon.linkage.drivers[0]))

    def along(point: str, angle: float) -> Number:
        line = board.line_at(pole, angle, ruled=False)
        return board.along(pole, polygon.at(Site(point)), line) / speed

    def rate(load: Load) -> Number:
        return along(load.point, load.angle) if load.point else polygon.rates[load.link] / speed

    return Readings(
        [rate(load) for load in loading.loads],
        [board.distance(pole, polygon.at(Site(mass.centre))) / speed for mass in loading.masses],
        [along(mass.centre, math.pi / 2) for mass in loading.masses],
        [polygon.rates[mass.link] / speed for mass in loading.masses],
    )


class Reduction(NamedTuple):
    """Fair curves through the stations, over the cycle. The moment is positive if it helps."""

    moment: Plot
    inertia: Plot
    growth: Plot  # the slope of the inertia's curve
    number: int  # of stations, to a period of the motion
    stations: Floats


@lru_cache(maxsize=2)
def reduce_to_driver(machine: Machine) -> Reduction:
    period, first = machine.branch.high - machine.branch.low, _first_station(machine)
    table = _table(machine, first)

    def fair(columns: slice, angles: Floats, slope: bool = False) -> Floats:
        return _fair(table[:, columns], (angles - first) / period, slope)

    def moment(angles: Floats) -> Floats:
        lifting, *rates = fair(slice(1, None), angles).T
        total = -lifting - machine.resistance
        for load, rate in zip(machine.loading.loads, rates, strict=True):
            power = rate * [load.size_at(machine.sense * angle) for angle in angles.tolist()]
            total += np.minimum(power, 0) if load.resisting else power
        return _quiet(total, machine.moment_size)

    def inertia(angles: Floats) -> Floats:
        links = _quiet(fair(slice(1), angles)[:, 0], machine.inertia_size)
        return links + machine.wheel.others

    def growth(angles: Floats) -> Floats:
        return _quiet(fair(slice(1), angles, slope=True)[:, 0] / period, machine.inertia_size)

    angles = stations(0.0, machine.cycle, max(_PLOTTED, 4 * len(table)), machine.corners)
    angles = refined(angles, (moment, inertia, growth))
    plots = (Plot(angles, curve(angles)) for curve in (moment, inertia, growth))
    at = np.arange(first, machine.cycle * (1 - NOISE), period / len(table))
    return Reduction(next(plots), next(plots), next(plots), len(table), at)


def _quiet(heights: Floats, size: float) -> Floats:
    """A curve that only rounding keeps from being level, or from being zero, is made so."""
    if np.ptp(heights) > NOISE * size:
        return heights
    return np.full(len(heights), heights.mean() if abs(heights.mean()) > NOISE * size else 0.0)


def _first_station(machine: Machine) -> float:
    """At 0°, unless a station would then fall on a change point, where no polygon closes."""
    step = (machine.branch.high - machine.branch.low) / STATION_COUNTS[-1]
    changes = [machine.sense * (change + machine.datum) / step for change in machine.branch.changes]

    def clearance(shift: float) -> float:
        return min([_CLEAR, *(abs(math.remainder(change - shift, 1)) for change in changes)])

    return step * max((0.0, 0.5, 0.25, 0.75), key=clearance)


def _table(machine: Machine, first: float) -> Floats:
    """Stations are put between the stations until the fair curves foretell them."""
    loading, period = machine.loading, machine.branch.high - machine.branch.low
    reaches = [loading.linkage.size if load.point else 1.0 for load in loading.loads]
    noise = NOISE * np.array([machine.inertia_size, machine.moment_size, *reaches])
    fewest, ample = STATION_COUNTS[0] // 2, machine.ample_stations()
    table = _measure(machine, first + np.arange(fewest) * period / fewest)
    for count in STATION_COUNTS:
        between = (np.arange(len(table)) + 0.5) * period / len(table)
        more = _measure(machine, first + between)
        miss = np.abs(_fair(table, between / period) - more).max(axis=0)
        table = np.stack([table, more], axis=1).reshape(count, -1)
        if count == ample or np.all(miss <= _FAIR * np.ptp(table, axis=0) + noise):
            return table
    raise ProblemError(
        f"The linkage passes so near to a toggle that {len(table)} stations do not follow its "
        "speeds. Change a length to ease the motion."
    )


def _measure(machine: Machine, turned: Floats) -> Floats:
    """A row for each station: the links' inertia, their weights' power, and each load's rate."""
    loading, rows = machine.loading, []
    for mechanism in machine.branch.mechanisms(machine.sense * turned - machine.datum):
        space = draw_position(Board(), mechanism, brief=True)
        polygon = VirtualVelocities(Plan(space), [machine.sense])
        polygon.draw()
        rates, *of_masses = ([n.value for n in each] for each in read_polygon(polygon, loading))
        inertia = lifting = 0.0
        for mass, speed, rise, omega in zip(loading.masses, *of_masses, strict=True):
            inertia += mass.mass * speed**2 + mass.inertia * omega**2
            lifting += mass.mass * loading.gravity * rise
        rows.append([inertia, lifting, *rates])
    return np.array(rows)


def _fair(table: Floats, shares: Floats, slope: bool = False) -> Floats:
    """The smoothest repeating curve through each column, at shares of its period."""
    terms = np.fft.rfft(table, axis=0) * 2 / len(table)
    terms[[0, -1]] /= 2
    turns = 1j * math.tau * np.arange(len(terms))
    waves = np.exp(np.outer(shares, turns)) * (turns if slope else 1)
    return np.asarray((waves @ terms).real)
