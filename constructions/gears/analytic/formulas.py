"""A tooth's and its cutter's proportions, by the textbook's formulas."""

from __future__ import annotations

import math

import numpy as np

from constructions.gears.model import Gear, Pair
from constructions.numerics.newton import roots_between


def inv(angle: float) -> float:
    """The involute function."""
    return math.tan(angle) - angle


def base_radius(gear: Gear) -> float:
    return gear.radius * math.cos(gear.pressure_angle)


def thickness(gear: Gear) -> float:
    """Along the standard pitch circle."""
    return gear.module * (math.pi / 2 + 2 * gear.shift * math.tan(gear.pressure_angle))


def half_angle(gear: Gear, radius: float) -> float:
    """Half the angle that a tooth's involutes enclose at a radius."""
    there = math.acos(min(1.0, base_radius(gear) / radius))
    return thickness(gear) / (2 * gear.radius) + inv(gear.pressure_angle) - inv(there)


def cutter_tip(gear: Gear) -> float:
    """The width of the cutter's tooth at its tip, before it is rounded."""
    slope = math.tan(gear.pressure_angle)
    return math.pi * gear.module - thickness(gear) - 2 * gear.dedendum * slope


def rounding(gear: Gear) -> float:
    """The radius of the cutter's corners: as large as the clearance and the tip allow."""
    room = min(gear.clearance, cutter_tip(gear) / 2 * math.cos(gear.pressure_angle))
    return room / (1 - math.sin(gear.pressure_angle))


def rack_limit(gear: Gear) -> float:
    """The number of teeth below which the cutter's straight flank undercuts."""
    sine = math.sin(gear.pressure_angle)
    return 2 * (gear.dedendum - rounding(gear) * (1 - sine)) / gear.module / sine**2


def tight_involute(first: Gear, second: Gear) -> float:
    """The involute function of the pressure angle at which two gears mesh with no backlash."""
    angle, shift = first.pressure_angle, first.shift + second.shift
    return inv(angle) + 2 * math.tan(angle) * shift / (first.teeth + second.teeth)


def working_angle(pair: Pair) -> float:
    """The pressure angle at which the gears run."""
    first, second = pair.gears
    if pair.centre_distance:
        return math.acos((base_radius(first) + base_radius(second)) / pair.centre_distance)
    if not first.shift + second.shift:
        return first.pressure_angle
    wanted, bounds = tight_involute(first, second), (np.array(0.0), np.array(math.pi / 2))
    return float(roots_between(lambda a: (np.tan(a) - a - wanted, np.tan(a) ** 2), *bounds))


def centre_distance(pair: Pair) -> float:
    return sum(map(base_radius, pair.gears)) / math.cos(working_angle(pair))
