"""The involute, a tooth and a pair in mesh, by the textbook's formulas."""

from __future__ import annotations

import math

from constructions.gears.analytic.formulas import (
    base_radius,
    centre_distance,
    half_angle,
    height,
    inv,
    path,
    pitch_radius,
    pointed,
    rack_limit,
    thickness,
    working_angle,
)
from constructions.gears.model import EXTERNAL, INTERNAL, NEGLIGIBLE, RACK, Gear, Involute, Pair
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
        return max(0.0, 2 * radius * half_angle(gear, radius))

    n = gear.suffix
    results: dict[str, Value] = {
        f"tooth_thickness{n}": thickness(gear),
        f"tip_thickness{n}": across(gear.tip_radius),
        f"base_thickness{n}": across(base_radius(gear)),
        f"undercut{n}": _undercut(gear),
        **_point(gear),
    }
    if not gear.shift:
        results[f"least_teeth_uncut{n}"] = _whole(rack_limit(gear))
    return results | {f"thickness{n}.{number}": across(r) for number, r in gear.radii}


def _point(gear: Gear) -> dict[str, Value]:
    return {f"pointed{gear.suffix}": pointed(gear), f"point_height{gear.suffix}": height(gear)}


def _undercut(gear: Gear) -> bool:
    return gear.teeth < rack_limit(gear) * (1 - NEGLIGIBLE)


def _whole(teeth: float) -> float:
    return float(math.ceil(teeth - NEGLIGIBLE))


def analyse_pair(pair: Pair) -> dict[str, Value]:
    (first, second), angle = pair.gears, working_angle(pair)
    recess, approach = path(pair, first), path(pair, second)
    whole, base_pitch = recess + approach, math.pi * first.module * math.cos(first.pressure_angle)
    results: dict[str, Value] = {
        "pressure_angle": angle,
        "circular_pitch": math.pi * first.module,
        "base_pitch": base_pitch,
        "path_of_approach": approach,
        "path_of_recess": recess,
        "path_of_contact": whole,
        "arc_of_approach": approach / math.cos(angle),
        "arc_of_recess": recess / math.cos(angle),
        "arc_of_contact": whole / math.cos(angle),
        "contact_ratio": whole / base_pitch,
        "interference": False,
    }
    for gear, reach, end in ((first, approach, "approach"), (second, recess, "recess")):
        n, limit = gear.suffix, base_radius(gear) * math.tan(angle)
        results |= _point(gear) | {f"addendum{n}": gear.addendum}
        if gear.bend != RACK:
            results |= {
                f"pitch_radius{n}": pitch_radius(pair, gear),
                f"base_radius{n}": base_radius(gear),
                f"addendum_radius{n}": gear.tip_radius,
                f"root_radius{n}": gear.root_radius,
                f"angle_of_action{n}": whole / base_radius(gear),
                f"angle_of_approach{n}": approach / base_radius(gear),
                f"angle_of_recess{n}": recess / base_radius(gear),
            }
        if gear.bend == EXTERNAL:
            results |= {f"undercut{n}": _undercut(gear), f"greatest_path_of_{end}": limit}
            results["interference"] = results["interference"] or reach > limit * (1 + NEGLIGIBLE)
    if pair.bend != RACK:
        results["centre_distance"] = centre_distance(pair)
        results["speed_ratio"] = second.teeth / first.teeth
    if pair.bend == INTERNAL:
        results["tip_interference"] = _tips_foul(pair)
    return results | (_limits(pair) if pair.standard else {}) | _speeds(pair, approach, recess)


def _limits(pair: Pair) -> dict[str, Value]:
    """Where a gear's tips just reach the point at which its mate's involute begins."""
    results: dict[str, Value] = {}
    shares, sine = [], math.sin(pair.pinion.pressure_angle)
    squares = []
    for gear, mate in (pair.gears, pair.gears[::-1]):
        if mate.bend == EXTERNAL:
            curvature, tips = gear.bend and gear.bend / gear.radius, gear.addendum
            span = mate.radius * (mate.radius * curvature + 2)
            most = span * sine**2 / (1 + math.sqrt(1 + curvature * span * sine**2))
            results[f"greatest_addendum{gear.suffix}"] = most
            shares.append(tips / most)
            squares.append(min(1.0, tips * (tips * curvature + 2) / span))
    limit = pair.pinion.teeth * max(shares)
    results["least_pressure_angle"] = math.asin(math.sqrt(max(squares)))
    return results | {"teeth_limit": limit, "least_teeth": _whole(limit)}


def _speeds(pair: Pair, approach: float, recess: float) -> dict[str, Value]:
    speed = pair.pitch_line_speed or abs(pair.speed or 0) * pitch_radius(pair, pair.gears[0])
    if not speed:
        return {}
    first, second = (
        gear.bend and -up * pair.flow * gear.bend * speed / pitch_radius(pair, gear)
        for gear, up in zip(pair.gears, (1, -1), strict=True)
    )
    return {
        "pitch_line_speed": speed,
        "omega.1": first,
        "omega.2": second,
        "sliding_velocity.approach": abs((first - second) * approach),
        "sliding_velocity.recess": abs((first - second) * recess),
        "sliding_to_rolling.approach": abs((first - second) * approach) / speed,
        "sliding_to_rolling.recess": abs((first - second) * recess) / speed,
    }


def _tips_foul(pair: Pair) -> bool:
    """Whether a pinion's tip leaves a space before the internal gear's tip is out of its way."""
    pinion, ring = sorted(pair.gears, key=lambda gear: gear.teeth)
    small, large, apart = pinion.radius + height(pinion), ring.tip_radius, centre_distance(pair)
    cosine = (large**2 - small**2 - apart**2) / (2 * apart * small)
    if abs(cosine) >= 1:
        return cosine < 0
    working = inv(working_angle(pair))
    turned = math.acos(cosine) + inv(math.acos(base_radius(pinion) / small)) - working
    ahead = working - inv(math.acos(base_radius(ring) / large))
    needed = math.acos((apart**2 + large**2 - small**2) / (2 * apart * large))
    return turned * pinion.teeth / ring.teeth + ahead < needed
