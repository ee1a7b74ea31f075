"""A machine reduced to its driver, and its speed from the equation of motion."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from constructions.dynamics.analytic.flywheel import (
    both_ends,
    cells,
    fluctuations,
    integral_curves,
    repeated,
)
from constructions.dynamics.corners import Corners
from constructions.dynamics.flywheels.duty import Wheel, squared, stalls
from constructions.dynamics.flywheels.machine import RENAMED, SPEED_STATIONS, Machine
from constructions.linkages.analytic.kinematics import Motion
from constructions.linkages.analytic.sweep import Motions
from graphic.geometry import Vec
from graphic.geometry.arrays import Floats
from graphic.recording.results import Value

_CELLS, _CURVE_CELLS = 7200, 1440
_NOISE = 1e-7  # of a size from the data


class Reduced(NamedTuple):
    """At each angle: the moment that helps the driver, the inertia, and its rate with angle."""

    moment: Floats
    inertia: Floats
    growth: Floats


def reduce(machine: Machine, turned: Floats) -> Reduced:
    loading, angles = machine.loading, machine.sense * turned
    motions = Motions(machine.branch, angles - machine.datum, machine.sense)
    moment = np.full(len(turned), -machine.resistance, dtype=float)
    inertia, growth = np.full(len(turned), machine.wheel.others, dtype=float), np.zeros(len(turned))
    for load in loading.loads:
        size = repeated(load.size, angles) if isinstance(load.size, Corners) else load.size_at(0)
        if load.point:
            power = size * (motions.named(load.point)[1] / cmath.rect(1, load.angle)).real
        else:
            power = size * motions.turn(load.link)[1]
        moment += np.minimum(power, 0) if load.resisting else power
    for mass in loading.masses:
        _, velocity, acceleration = motions.named(mass.centre)
        _, omega, alpha = motions.turn(mass.link)
        moment -= mass.mass * loading.gravity * velocity.imag
        inertia += mass.mass * np.abs(velocity) ** 2 + mass.inertia * omega**2
        growth += 2 * (
            mass.mass * (velocity.conj() * acceleration).real + mass.inertia * omega * alpha
        )
    return Reduced(moment, inertia, growth)


class Cycle:
    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.edges = cells(0, machine.cycle, _CELLS, machine.corners)
        self.widths = np.diff(self.edges)
        self.reduced = reduce(machine, (self.edges[1:] + self.edges[:-1]) / 2)
        self.mean = float(np.average(self.reduced.moment, weights=self.widths))

    def reduction(self) -> dict[str, Value]:
        machine, inertia = self.machine, self.reduced.inertia
        now = reduce(machine, np.array([machine.sense * (machine.loading.driver_angle + 1e-12)]))
        return Motion(machine.loading.mechanism).results() | {
            "reduced_moment": float(now.moment[0]),
            "reduced_inertia": float(now.inertia[0]),
            "max_reduced_inertia": float(inertia.max()),
            "min_reduced_inertia": float(inertia.min()),
        }

    def at_steady_speed(self) -> dict[str, Value]:
        """The turning-moment diagram's results, which take the inertia forces at mean speed."""
        excess, wheel = self._steady()
        results = fluctuations(self.edges, excess, abs(self.mean), wheel)
        return {RENAMED.get(name, name): value for name, value in results.items()}

    def _steady(self) -> tuple[Floats, Wheel]:
        """The excess of the turning moment, and the wheel with the links' mean inertia."""
        wheel, (moment, inertia, growth) = self.machine.wheel, self.reduced
        excess = moment - self.mean - (wheel.speed or 0) ** 2 / 2 * growth
        return excess, replace(wheel, others=float(np.average(inertia, weights=self.widths)))

    def _at_ends(self) -> tuple[Floats, Reduced]:
        ends = both_ends(cells(0, self.machine.cycle, _CURVE_CELLS, self.machine.corners))
        return ends, reduce(self.machine, ends)

    def reduced_curves(self) -> dict[str, list[Vec]]:
        """Those that are not zero throughout."""
        machine, (ends, (moment, inertia, _)) = self.machine, self._at_ends()
        found = {}
        if np.abs(moment).max() > _NOISE * machine.moment_size:
            found["reduced_moment"] = squared(ends, moment)
        if machine.wheel.others or inertia.max() > _NOISE * machine.inertia_size:
            found["reduced_inertia"] = squared(ends, inertia)
        return found

    def steady_curves(self, ahead: bool = False) -> dict[str, list[Vec]]:
        (excess, wheel), (ends, (moment, _, growth)) = self._steady(), self._at_ends()
        turning = squared(ends, moment - (wheel.speed or 0) ** 2 / 2 * growth)
        return {"moment": turning} | integral_curves(self.edges, excess, wheel if ahead else None)

    def motion_curves(self) -> dict[str, list[Vec]]:
        """The speed, and energy against inertia if both vary."""
        machine, (moment, inertia, _) = self.machine, self.reduced
        flywheel = self.motion().get("inertia", machine.wheel.inertia)
        speeds = self._speeds(flywheel if isinstance(flywheel, float) else 0.0)
        found, gains = {"speed": squared(self.edges, speeds)}, (moment - self.mean) * self.widths
        varies = np.ptp(inertia) > _NOISE * max(machine.inertia_size, inertia.max())
        if varies and np.ptp(moment) > _NOISE * machine.moment_size:
            found["loop"] = squared(inertia, np.cumsum(gains) - gains / 2)
        return found

    def motion(self) -> dict[str, Value]:
        """The flywheel or the fluctuation, and the speeds, with which the cycle repeats."""
        wheel, results = self.machine.wheel, dict[str, Value]()
        flywheel = wheel.inertia or 0.0
        if allowed := wheel.fluctuation:
            least = 1e-9 * (self.reduced.inertia.max() or 1.0)
            flywheel = _root(lambda i: allowed - _share(self._speeds(i)), least, least)
            flywheel = results["inertia"] = 0.0 if flywheel == least else flywheel
        speeds = self._speeds(flywheel)
        if speeds.min() <= 0:
            raise stalls()
        results |= {"max_speed": float(speeds.max()), "min_speed": float(speeds.min())}
        results["speed_fluctuation"] = _share(speeds)
        for angle in np.arange(SPEED_STATIONS) * self.machine.cycle / SPEED_STATIONS:
            name = f"speed.{round(math.degrees(angle))}"
            results[name] = float(np.interp(angle, self.edges, speeds))
        return results

    def _speeds(self, flywheel: float) -> Floats:
        """I dω/dt + ½ ω² dI/dθ = M is linear in ω², and is stepped by the midpoint rule."""
        moment, inertia, growth = self.reduced
        inertia = inertia + flywheel
        fall = growth * self.widths / inertia
        kept = np.exp(-np.concatenate([[0.0], np.cumsum(fall.clip(-2, 2))]))
        gained = 2 * (moment - self.mean) * self.widths / inertia / np.sqrt(kept[1:] * kept[:-1])
        forced = np.concatenate([[0.0], np.cumsum(gained)])
        forced -= forced.min()
        mean = self.machine.wheel.speed or 0.0

        def speeds(start: float) -> Floats:
            return np.asarray(np.sqrt(kept * (start + forced)))

        def surplus(start: float) -> float:
            return float((tried := speeds(start)).max() + tried.min()) / 2 - mean

        return speeds(_root(surplus, 0.0, mean**2))


@lru_cache(maxsize=2)
def cycle_of(machine: Machine) -> Cycle:
    """Worked once for all the methods."""
    return Cycle(machine)


def _share(speeds: Floats) -> float:
    return float(2 * np.ptp(speeds) / (speeds.max() + speeds.min()))


def _root(rising: Callable[[float], float], low: float, high: float) -> float:
    """Where a rising function is zero, or `low` if it is not negative there."""
    at_low = rising(low)
    if at_low >= 0:
        return low
    while (at_high := rising(high)) < 0:
        low, at_low, high = high, at_high, 16 * high
    for _ in range(100):  # false position, in the Illinois form
        between = high - at_high * (high - low) / (at_high - at_low)
        value = rising(between)
        if value * at_high < 0:
            low, at_low = high, at_high
        else:
            at_low /= 2
        high, at_high = between, value
        if not value or abs(high - low) < 1e-10 * high:
            break
    return high
