"""The involute, a tooth and a pair in mesh, by the textbook's formulas."""

from __future__ import annotations

import math

from constructions.gears.analytic.formulas import (
    base_radius,
    centre_distance,
    half_angle,
    inv,
    rack_limit,
    thickness,
    working_angle,
)
from constructions.gears.model import NEGLIGIBLE, Gear, Involute, Pair
from graphic.recording.results import Value


def analyse_involute(involute: Involute) -> dict[str, Value]:
    base = involute.base_radius
    results: dict[str, Value] = {
        "base_radius": base,
        "string_length": base * involute.unwind,
        "end_radius": base * math.hypot(1, involute.unwind),
    }
    for number, radius in enumerate(involute.radii, 1):
        angle = math.acos(base / radius)
        results[f"pressure_angle.{number}"] = angle
        results[f"involute.{number}"] = inv(angle)
        results[f"radius_of_curvature.{number}"] = base * math.tan(angle)
    return results


def analyse_tooth(gear: Gear) -> dict[str, Value]:
    def across(radius: float) -> float:
        return 2 * radius * half_angle(gear, radius)

    n = gear.suffix
    results: dict[str, Value] = {
        f"tooth_thickness{n}": thickness(gear),
        f"tip_thickness{n}": across(gear.tip_radius),
        f"base_thickness{n}": across(base_radius(gear)),
        f"undercut{n}": _undercut(gear),
    }
    if not gear.shift:
        results[f"least_teeth_uncut{n}"] = _whole(rack_limit(gear))
    return results | {f"thickness{n}.{number}": across(r) for number, r in gear.radii}


def _undercut(gear: Gear) -> bool:
    return gear.teeth < rack_limit(gear) * (1 - NEGLIGIBLE)


def _whole(teeth: float) -> float:
    return float(math.ceil(teeth - NEGLIGIBLE))


def analyse_pair(pair: Pair) -> dict[str, Value]:
    (first, second), angle = pair.gears, working_angle(pair)
    results: dict[str, Value] = {}
    paths, limits = [], []
    for gear in pair.gears:
        radius = base_radius(gear) / math.cos(angle)
        limits.append(radius * math.sin(angle))
        paths.append(math.sqrt(gear.tip_radius**2 - base_radius(gear) ** 2) - limits[-1])
        results |= {
            f"pitch_radius{gear.suffix}": radius,
            f"base_radius{gear.suffix}": base_radius(gear),
            f"addendum_radius{gear.suffix}": gear.tip_radius,
            f"root_radius{gear.suffix}": gear.root_radius,
            f"undercut{gear.suffix}": _undercut(gear),
        }
    recess, approach = paths
    path, base_pitch = recess + approach, math.pi * first.module * math.cos(first.pressure_angle)
    results |= {
        "centre_distance": centre_distance(pair),
        "pressure_angle": angle,
        "circular_pitch": math.pi * first.module,
        "base_pitch": base_pitch,
        "path_of_approach": approach,
        "path_of_recess": recess,
        "path_of_contact": path,
        "arc_of_contact": path / math.cos(angle),
        "angle_of_action.1": path / base_radius(first),
        "angle_of_action.2": path / base_radius(second),
        "contact_ratio": path / base_pitch,
        "interference": max(approach / limits[0], recess / limits[1]) > 1 + NEGLIGIBLE,
        "speed_ratio": second.teeth / first.teeth,
    }
    if pair.standard:
        limit = min(first.teeth, second.teeth) * max(_growth(first, second), _growth(second, first))
        results |= {"teeth_limit": limit, "least_teeth": _whole(limit)}
    if pair.speed:
        other = -pair.speed * first.teeth / second.teeth
        results |= {
            "omega.1": pair.speed,
            "omega.2": other,
            "sliding_velocity.approach": abs((pair.speed - other) * approach),
            "sliding_velocity.recess": abs((pair.speed - other) * recess),
        }
    return results


def _growth(gear: Gear, mate: Gear) -> float:
    """By what factor both counts of teeth could change before this one's tips interfere."""
    ratio, sine = mate.teeth / gear.teeth, math.sin(gear.pressure_angle)
    least = 2 * gear.addendum / gear.module / (math.sqrt(1 + ratio * (ratio + 2) * sine**2) - 1)
    return least / gear.teeth
