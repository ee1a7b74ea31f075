"""The outline of a tooth as a rack cuts it: an involute above a trochoid."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable

from constructions.gears.model import Gear
from constructions.numerics.searches import least_enough
from graphic.errors import ProblemError
from graphic.geometry import Vec
from graphic.geometry.curves import arc


def _fillet(gear: Gear, slant: float) -> Vec:
    """The point that the cutter's corner cuts where its normal is at `slant` to the radius.

    The tooth stands on +x, and this is on its upper side.
    """
    angle, rounding = gear.pressure_angle, gear.rounding
    depth = gear.dedendum - rounding
    start = gear.thickness / 2 + depth * math.tan(angle) + rounding / math.cos(angle)
    # At the moment of cutting, that normal passes through the pitch point.
    centre = complex(gear.radius - depth, -depth * math.tan(slant))
    rolled = (start - centre.imag) / gear.radius
    return (centre - cmath.rect(rounding, slant)) * cmath.rect(1, rolled)


def _last_slant(gear: Gear) -> float:
    """Where the fillet gives way to the involute: tangent to it, or if undercut, across it."""

    def inside(slant: float) -> bool:
        radius, angle = cmath.polar(_fillet(gear, slant))
        return radius < gear.base_radius or angle < gear.half_angle(radius)

    tangent = math.pi / 2 - gear.pressure_angle
    return tangent if _overcut(gear) <= 0 else least_enough(inside, 0.0, tangent)


def _overcut(gear: Gear) -> float:
    """How far the cutter's flank reaches past the line of action's point of tangency."""
    return gear.flank_depth - gear.radius * math.sin(gear.pressure_angle) ** 2


def plainly_undercut(gear: Gear) -> bool:
    """More so than the customary pinion of 17 teeth, which loses a few microns."""
    return _overcut(gear) > 0.01 * gear.module


def form_radius(gear: Gear) -> float:
    """Where the involute begins."""
    return abs(_fillet(gear, _last_slant(gear)))


def fillet(gear: Gear, count: int) -> list[Vec]:
    last = _last_slant(gear)
    # The curve runs ever faster as the slant grows, so the steps shrink.
    return [_fillet(gear, last * math.sin(math.pi / 2 * i / count)) for i in range(count + 1)]


def involute(gear: Gear, start: float, count: int) -> list[Vec]:
    """The flank from the radius `start` out to the tip."""
    base = gear.base_radius
    low, high = (math.sqrt(max(0.0, r * r - base * base)) for r in (start, gear.tip_radius))
    radii = (math.hypot(base, low + (high - low) * i / count) for i in range(count + 1))
    return [cmath.rect(radius, gear.half_angle(radius)) for radius in radii]


def tooth(gear: Gear, count: int = 24) -> list[Vec]:
    """One pitch of the outline about +x, counter-clockwise from the middle of a space."""
    root = fillet(gear, count)
    if abs(root[-1]) >= gear.tip_radius or min(place.imag for place in root) <= 0:
        raise ProblemError(
            f"The undercut cuts right through the teeth of the gear of {gear.teeth}. "
            "Give it more teeth, a larger pressure angle or a positive shift."
        )
    space = arc(gear.root_radius, math.pi / gear.teeth, cmath.phase(root[0]), 2)
    flank = involute(gear, abs(root[-1]), count)
    land = arc(gear.tip_radius, cmath.phase(flank[-1]), 0, max(1, count // 6))
    if abs(space[0] - root[0]) < 1e-9 * gear.module:  # the two fillets meet
        space = []
    side = [*space[:-1], *root[:-1], *flank[:-1], *land]
    return [place.conjugate() for place in side[:-1]] + side[::-1]


def teeth(gear: Gear, facing: float, numbers: Iterable[int], count: int = 24) -> list[Vec]:
    """Neighbouring teeth about the origin. Tooth 0 points in the direction `facing`."""
    one = tooth(gear, count)
    turns = [cmath.rect(1, facing + math.tau * number / gear.teeth) for number in numbers]
    return [place * turn for turn in turns for place in one[:-1]] + [one[-1] * turns[-1]]


def whole(gear: Gear, facing: float, count: int) -> list[Vec]:
    return teeth(gear, facing, range(gear.teeth), count)[:-1]


def cutter_tooth(gear: Gear, rolled: float) -> list[Vec]:
    """The rack's tooth in a space that faces +x, when it has rolled through an angle."""
    angle, rounding = gear.pressure_angle, gear.rounding
    depth = gear.dedendum - rounding
    half = (math.pi * gear.module - gear.thickness) / 2
    corner = complex(-depth, half - depth * math.tan(angle) - rounding / math.cos(angle))
    side = [corner + place for place in arc(rounding, math.pi, math.pi / 2 + angle, 8)]
    side.append(complex(gear.addendum, half + gear.addendum * math.tan(angle)))
    outline = [place.conjugate() for place in side[::-1]] + side
    return [(p + gear.radius * (1 - 1j * rolled)) * cmath.rect(1, rolled) for p in outline]
