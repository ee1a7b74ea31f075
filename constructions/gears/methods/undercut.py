"""What is seen of an undercut tooth."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from constructions.gears.methods.generation import Tooth, mirrored
from graphic.geometry import Vec, unit
from graphic.marks import Curve, Mark


def lost_involutes(tooth: Tooth, centre: Vec, turns: Iterable[Vec]) -> Iterator[Mark]:
    """The trochoids that undercut some teeth, and the involutes that they cut away."""
    lost = tooth.involute(tooth.rack.base.value, tooth.form_radius)
    lost.insert(0, unit(lost[0]) * tooth.gear.root_radius)
    for turn in turns:
        for curve, weight, dash in (
            (tooth.fillet, "vector", "solid"),
            (lost, "hairline", "dotted"),
        ):
            for side in (map(mirrored, curve), curve):
                yield Curve([centre + place * turn for place in side], None, "accent", weight, dash)
