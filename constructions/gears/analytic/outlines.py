"""The curves that the gear sheets must show, by the equations of involute and trochoid."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Sequence

import numpy as np

from constructions.gears.analytic.formulas import (
    base_radius,
    half_angle,
    height,
    pitch_radius,
    point_height,
    rack_limit,
    rounding,
    thickness,
)
from constructions.gears.model import (
    EXTERNAL,
    HALVED,
    MOST_DRAWN,
    NEAR_MESH,
    RACK,
    Gear,
    Involute,
    Pair,
)
from constructions.numerics.searches import least_enough
from graphic.errors import ProblemError
from graphic.geometry import Vec
from graphic.geometry.curves import flatness, flattened


def string(involute: Involute) -> dict[str, list[Vec]]:
    """The involute from its start on +x."""
    base = involute.base_radius

    def end(angle: float) -> Vec:
        return cmath.rect(base, angle) * (1 - 1j * angle)

    angles = np.linspace(0, involute.unwind, involute.stations + 1).tolist()
    curve = _curve(end, 0, involute.unwind, flatness(base) / HALVED)
    return {"involute": curve, "stations": [end(angle) for angle in angles]}


def cutting(gear: Gear) -> dict[str, list[Vec]]:
    """The two teeth beside an upright space, and one tooth upright."""
    tooth = _tooth(gear, gear.flatness)
    return {
        "teeth": _teeth(gear, tooth, math.pi / 2 - math.pi / gear.teeth, range(2)),
        "tooth": _teeth(gear, tooth, math.pi / 2, range(1)),
    }


def template(gear: Gear) -> dict[str, list[Vec]]:
    tooth = _tooth(gear, gear.flatness_to_cut)
    return {"profile": _teeth(gear, tooth, math.pi / 2, range(gear.teeth))}


def mesh(pair: Pair) -> dict[str, list[Vec]]:
    """The driver is below. A tooth of each has its working flank on the pitch point, the origin."""
    curves = {}
    for gear, up in zip(pair.gears, (1, -1), strict=True):
        views = {"teeth": (gear.flatness, NEAR_MESH)}
        if gear.teeth <= MOST_DRAWN:
            views["gear"] = pair.flatness, pair.all_teeth(gear)
        for name, (within, numbers) in views.items():
            if gear.bend == RACK:
                curves[name + gear.suffix] = [up * p for p in _rack(gear, pair.flow, numbers)]
                continue
            radius, out = pitch_radius(pair, gear), up * gear.bend
            facing = out * math.pi / 2 + pair.flow * half_angle(gear, radius)
            places = _teeth(gear, _tooth(gear, within), facing, numbers)
            curves[name + gear.suffix] = [place - 1j * out * radius for place in places]
    return curves


def _rack(gear: Gear, flow: int, numbers: Sequence[int]) -> list[Vec]:
    """Teeth upright, numbered from right to left, with a leading flank on the origin."""
    pitch, half, slope = math.pi * gear.module, thickness(gear) / 2, math.tan(gear.pressure_angle)
    side = [complex(half - y * slope, y) for y in (-gear.dedendum, height(gear))]
    side.insert(0, complex(pitch / 2, -gear.dedendum))
    tooth = side + [-place.conjugate() for place in side[::-1]]
    return [place - flow * half - n * pitch for n in numbers for place in tooth]


def _teeth(gear: Gear, tooth: list[Vec], facing: float, numbers: Sequence[int]) -> list[Vec]:
    turns = np.exp(1j * (facing + math.tau * np.array(numbers) / gear.teeth))
    return list(np.outer(turns, tooth).ravel().tolist())


def _curve(place: Callable[[float], Vec], start: float, end: float, within: float) -> list[Vec]:
    stations = np.linspace(start, end, 3)
    found = flattened(lambda at: np.array([*map(place, at.tolist())]), stations, HALVED * within)[1]
    return list(found.tolist())


def _tooth(gear: Gear, within: float) -> list[Vec]:
    """One pitch of the outline about +x, counter-clockwise from the middle of a space."""
    base = base_radius(gear)

    def flank(roll: float) -> Vec:
        radius = base * math.hypot(1, roll)
        return cmath.rect(radius, half_angle(gear, radius))

    def rim(radius: float, start: float, end: float) -> list[Vec]:
        return _curve(lambda angle: cmath.rect(radius, angle), start, end, within)

    crest = min(gear.outer_radius, gear.radius + point_height(gear))
    if gear.bend == EXTERNAL:
        root = _curve(lambda slant: _fillet(gear, slant), 0, _last_slant(gear), within)
    else:
        root = [cmath.rect(gear.tip_radius, half_angle(gear, gear.tip_radius))]
    if abs(root[-1]) >= crest or min(place.imag for place in root) <= 0:
        raise ProblemError(
            f"The undercut cuts right through the teeth of the gear of {gear.teeth}. "
            "Give it more teeth, a larger pressure angle or a positive shift."
        )
    low, high = (math.sqrt(max(0.0, (r / base) ** 2 - 1)) for r in (abs(root[-1]), crest))
    side = [
        *rim(abs(root[0]), math.pi / gear.teeth, cmath.phase(root[0])),
        *root,
        *_curve(flank, low, high, within),
        *rim(crest, half_angle(gear, crest), 0),
    ]
    return [place.conjugate() for place in side] + side[::-1]


def _fillet(gear: Gear, slant: float) -> Vec:
    """The point that the cutter's corner cuts where its normal is at `slant` to the radius."""
    angle, corner = gear.pressure_angle, rounding(gear)
    depth = gear.dedendum - corner
    start = thickness(gear) / 2 + depth * math.tan(angle) + corner / math.cos(angle)
    # At the moment of cutting, that normal passes through the pitch point.
    centre = complex(gear.radius - depth, -depth * math.tan(slant))
    rolled = (start - centre.imag) / gear.radius
    return (centre - cmath.rect(corner, slant)) * cmath.rect(1, rolled)


def _last_slant(gear: Gear) -> float:
    """Where the fillet gives way to the involute: tangent to it, or if undercut, across it."""

    def inside(slant: float) -> bool:
        radius, angle = cmath.polar(_fillet(gear, slant))
        return radius < base_radius(gear) or angle < half_angle(gear, radius)

    tangent = math.pi / 2 - gear.pressure_angle
    return tangent if gear.teeth >= rack_limit(gear) else least_enough(inside, 0.0, tangent)
