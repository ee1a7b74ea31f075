"""A tooth's and its cutter's proportions, by the textbook's formulas."""

from __future__ import annotations

import math

import numpy as np

from constructions.gears.model import INTERNAL, RACK, Gear, Pair
from constructions.numerics.newton import roots_between


def inv(angle: float) -> float:
    """The involute function."""
    return math.tan(angle) - angle


def base_radius(gear: Gear) -> float:
    return gear.radius * math.cos(gear.pressure_angle)


def thickness(gear: Gear) -> float:
    """Along the standard pitch circle. For an internal gear it is the space's width."""
    return gear.module * (math.pi / 2 + 2 * gear.shift * math.tan(gear.pressure_angle))


def half_angle(gear: Gear, radius: float) -> float:
    """Half the angle that a tooth's involutes enclose at a radius."""
    there = math.acos(min(1.0, base_radius(gear) / radius))
    return thickness(gear) / (2 * gear.radius) + inv(gear.pressure_angle) - inv(there)


def _angle_of(involute: float) -> float:
    bounds = np.array(0.0), np.array(math.pi / 2)
    return float(roots_between(lambda a: (np.tan(a) - a - involute, np.tan(a) ** 2), *bounds))


def point_height(gear: Gear) -> float:
    """How far outside the standard pitch circle a tooth's flanks meet."""
    if gear.bend == RACK:
        return thickness(gear) / 2 / math.tan(gear.pressure_angle)
    there = _angle_of(half_angle(gear, base_radius(gear)))
    return base_radius(gear) / math.cos(there) - gear.radius


def pointed(gear: Gear) -> bool:
    """Whether the flanks meet before they reach the addendum circle."""
    return gear.bend != INTERNAL and point_height(gear) < gear.addendum


def height(gear: Gear) -> float:
    """Of a tooth as it can be made."""
    return point_height(gear) if pointed(gear) else gear.addendum


def deepest(gear: Gear) -> float:
    """The dedendum at which the flanks of the cutter, or of a rack's space, meet."""
    return (math.pi * gear.module - thickness(gear)) / 2 / math.tan(gear.pressure_angle)


def cutter_tip(gear: Gear) -> float:
    """The width of the cutter's tooth at its tip, before it is rounded."""
    return 2 * (deepest(gear) - gear.dedendum) * math.tan(gear.pressure_angle)


def rounding(gear: Gear) -> float:
    """The radius of the cutter's corners: as large as the clearance and the tip allow."""
    room = min(gear.clearance, cutter_tip(gear) / 2 * math.cos(gear.pressure_angle))
    return room / (1 - math.sin(gear.pressure_angle))


def rack_limit(gear: Gear) -> float:
    """The number of teeth below which the cutter's straight flank undercuts."""
    sine = math.sin(gear.pressure_angle)
    return 2 * (gear.dedendum - rounding(gear) * (1 - sine)) / gear.module / sine**2


def tight_involute(pair: Pair) -> float:
    """The involute function of the pressure angle at which two gears mesh with no backlash."""
    angle, teeth = pair.pinion.pressure_angle, abs(sum(g.bend * g.teeth for g in pair.gears))
    return inv(angle) + 2 * math.tan(angle) * pair.shift / teeth


def _base_span(pair: Pair) -> float:
    return abs(sum(gear.bend * base_radius(gear) for gear in pair.gears))


def working_angle(pair: Pair) -> float:
    """The pressure angle at which the gears run."""
    if pair.centre_distance:
        return math.acos(_base_span(pair) / pair.centre_distance)
    return _angle_of(tight_involute(pair)) if pair.shift else pair.pinion.pressure_angle


def centre_distance(pair: Pair) -> float:
    return _base_span(pair) / math.cos(working_angle(pair))


def pitch_radius(pair: Pair, gear: Gear) -> float:
    return base_radius(gear) / math.cos(working_angle(pair))


def path(pair: Pair, gear: Gear) -> float:
    """From the pitch point to where a gear's tips cross the line of action."""
    angle = working_angle(pair)
    if gear.bend == RACK:
        return gear.addendum / math.sin(angle)
    string = math.sqrt(gear.tip_radius**2 - base_radius(gear) ** 2)
    return gear.bend * (string - base_radius(gear) * math.tan(angle))
