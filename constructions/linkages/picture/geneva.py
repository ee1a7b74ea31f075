"""The outlines of a Geneva wheel, and of the disc on its crank that locks it."""

from __future__ import annotations

import cmath
import math

from constructions.linkages.joints.geneva import Geneva
from graphic.geometry import Vec, polar, unit

_SLOT = 0.085  # half its width, as a share of the crank or of the wheel's radius
_TIP = 2.3  # from the middle of a slot to the locking arc, in half widths
_CLEARANCE = 1.03  # of the wheel's radius: the relief in the locking disc
_STEPS = 24


def _arc(centre: Vec, radius: float, start: float, sweep: float) -> list[Vec]:
    return [centre + polar(radius, start + sweep * step / _STEPS) for step in range(_STEPS + 1)]


def _sizes(joint: Geneva) -> tuple[float, float, float]:
    """The centre distance, half a slot's width, and the radius of the locking arcs."""
    centres = abs(joint.hub - joint.shaft)
    crank = centres * math.cos(joint.half_engaged)
    half = _SLOT * min(crank, joint.radius * 0.6)
    return centres, half, crank - _TIP * half


def wheel(joint: Geneva, pin: Vec) -> list[Vec]:
    (centres, half, lock), pitch = _sizes(joint), math.tau / joint.slots
    bottom = centres - lock - _TIP * half
    sector = [
        complex(joint.radius, -half),
        *_arc(bottom, half, -math.pi / 2, -math.pi),
        complex(joint.radius, half),
        *_arc(polar(centres, pitch / 2), lock, -math.pi / 2, -2 * joint.half_engaged),
    ]
    turns = (unit(pin - joint.hub) * polar(1, pitch * slot) for slot in range(joint.slots))
    return [joint.hub + at * turn for turn in turns for at in sector]


def locking_disc(joint: Geneva, pin: Vec) -> list[Vec]:
    """It is cut away on the pin's side, for the wheel's arms to pass."""
    (centres, _, lock), relief = _sizes(joint), joint.radius * _CLEARANCE
    horn = math.acos(min(1.0, (centres**2 + lock**2 - relief**2) / (2 * centres * lock)))
    seen = math.pi - cmath.phase(polar(lock, horn) - centres)
    outline = _arc(0j, lock, horn, math.pi - horn) + _arc(0j, lock, math.pi, math.pi - horn)
    outline += _arc(centres, relief, math.pi + seen, -2 * seen)
    return [joint.shaft + at * unit(pin - joint.shaft) for at in outline]
