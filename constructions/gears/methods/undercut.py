"""What is seen of an undercut tooth."""

from __future__ import annotations

import cmath

from constructions.gears.model import Gear
from constructions.gears.teeth import (
    fillet,
    form_radius,
    involute,
)
from graphic.marks import Curve, Mark


def lost_involute(gear: Gear, centre: complex, facing: float) -> list[Mark]:
    """The trochoids that undercut a tooth, and the involute that they cut away."""
    turn, marks = cmath.rect(1, facing), list[Mark]()
    cut = form_radius(gear)
    lost = [p for p in involute(gear, gear.base_radius, 96) if abs(p) < cut]
    lost = [complex(lost[0]) * gear.root_radius / gear.base_radius, *lost] if lost else []
    for curve, weight, dash in (
        (fillet(gear, 24), "vector", "solid"),
        (lost, "hairline", "dotted"),
    ):
        for side in (curve, [p.conjugate() for p in curve]) if curve else ():
            marks.append(Curve([centre + p * turn for p in side], None, "accent", weight, dash))
    return marks
