"""What a joint exerts, for the solver: its reactions, and the drag that grows with them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from constructions.dynamics.joints import Joint
from constructions.linkages.analytic.constraints import reactions
from constructions.linkages.analytic.kinematics import Motion
from graphic.geometry import dot, unit

_AT_REST = 1e-9  # of the typical speed: slower rubbing has no friction


class Wrench(NamedTuple):
    link: str
    at: complex
    force: complex = 0j
    couple: float = 0.0

    def times(self, factor: float) -> Wrench:
        return self._replace(force=self.force * factor, couple=self.couple * factor)

    def reaction(self, link: str) -> Wrench:
        return self.times(-1)._replace(link=link)

    def power(self, motion: Motion) -> float:
        velocity = motion.velocity_at(self.link, self.at)
        return dot(self.force, velocity) + self.couple * motion.turn(self.link)[1]


class Seat:
    """A joint's wrench on its second link: Σ sizeₖ · wayₖ + |pressing force| · drag.

    The drag is a pin's friction couple, a surface's friction force, or teeth's separating force.
    """

    def __init__(self, joint: Joint, going: Motion, typical_speed: float) -> None:
        self.joint = joint
        self.going = going
        first, link = joint.links
        at, ways, apart = reactions(joint.pair, going.equations)
        self.ways = ways[: joint.unknowns]
        self.drag = Wrench(link, at, apart if link == joint.pair.links[0] else -apart)
        self.sizes = [0.0] * len(self.ways)
        self.heading = 0j  # of the pressing force, about which its magnitude is linearised
        if given := joint.friction:
            mu = given.coefficient or math.tan(given.angle)
            self.arm = given.circle or given.pin_radius * mu / math.hypot(1, mu)
            self.angle = math.atan(mu)
            spin = going.turn(link)[1] - going.turn(first)[1]
            slip = going.velocity_at(link, at) - going.velocity_at(first, at)
            if joint.any_way and abs(spin) * going.linkage.size > _AT_REST * typical_speed:
                self.drag = Wrench(link, at, couple=-math.copysign(self.arm, spin))
            elif not joint.any_way and abs(slip) > _AT_REST * typical_speed:
                along = 1j * self.ways[0][0]
                self.drag = Wrench(link, at, -along * math.copysign(mu, dot(slip, along)))

    @property
    def drags(self) -> bool:
        return bool(self.drag.force or self.drag.couple)

    @property
    def pressing(self) -> complex:
        return sum((way * size for (way, _), size in zip(self.ways, self.sizes, strict=True)), 0j)

    def linearise(self, noise: float) -> None:
        self.heading = unit(self.pressing) if abs(self.pressing) > noise else 0j

    def error(self) -> float:
        """Of the linearised magnitude."""
        return (abs(self.pressing) - dot(self.pressing, self.heading)) * self.drags

    def units(self) -> Iterator[Wrench]:
        for force, couple in self.ways:
            drag = self.drag.times(dot(force, self.heading))
            yield drag._replace(force=force + drag.force, couple=couple + drag.couple)

    def wrench(self) -> Wrench:
        parts = [each.times(size) for each, size in zip(self.units(), self.sizes, strict=True)]
        force, couple = sum(part.force for part in parts), sum(part.couple for part in parts)
        return self.drag._replace(force=force, couple=couple)

    def loss(self) -> float:
        """The power that it turns into heat."""
        drag = self.drag.times(abs(self.pressing))
        return -drag.power(self.going) - drag.reaction(self.joint.links[0]).power(self.going)

    def friction_results(self) -> Iterator[tuple[str, float]]:
        if self.joint.friction and self.joint.any_way:
            yield f"friction_circle.{self.joint.centre}", self.arm
        elif self.joint.friction:
            yield "friction_angle.{}.{}".format(*self.joint.links), self.angle
