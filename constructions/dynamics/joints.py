"""A linkage's joints as a force analysis sees them: each between two links."""

from __future__ import annotations

from dataclasses import dataclass

from constructions.dynamics.friction import Friction, read_friction
from constructions.linkages import joints as kinds
from constructions.linkages.assembly import Mechanism
from constructions.linkages.joints import Holds
from constructions.linkages.joints.cord import Run
from constructions.linkages.model import Slider


@dataclass(eq=False, repr=False)
class Joint:
    """A slider's force is taken at its block's point, together with a couple."""

    links: tuple[str, str]
    centre: str  # the pin, or the block's point; a contact has none until it is drawn
    point: str  # where the force acts: with friction, a point of the pin's friction circle
    pair: kinds.Joint
    friction: Friction | None
    # In a loop of sliders, as of a wedge, balance does not tell which of them takes the couples.
    in_loop: bool = False
    closes_loop: bool = False  # it is taken to have none

    @property
    def slider(self) -> Slider | None:
        return self.pair if isinstance(self.pair, Slider) else None

    @property
    def any_way(self) -> bool:
        """Whether its force may have any direction, as a pin's may."""
        return self.pair.holds is Holds.POINT

    @property
    def unknowns(self) -> int:
        return 2 if self.pair.holds in (Holds.POINT, Holds.GUIDE) and not self.closes_loop else 1

    def point_on(self, link: str) -> str:
        """A cord pulls each link where it leaves it."""
        if isinstance(self.pair, Run):
            return self.pair.places[self.pair.links.index(link)]
        return self.point

    def other(self, link: str) -> str:
        return self.links[link == self.links[0]]


def joints_of(mechanism: Mechanism) -> list[Joint]:
    """A pin through three links or more is fixed in the one that is assembled first."""
    linkage = mechanism.linkage
    friction = read_friction(linkage)
    order = [linkage.frame, *(link for group in mechanism.groups for link in group)]
    joints = []
    for point, links in linkage.links_at.items():
        holder = min(links, key=order.index)
        pins = linkage.pins(point, sorted(links, key=lambda link: link != holder))
        joints += [Joint(pin.links, point, point, pin, friction.get(point)) for pin in pins]
    for n, s in enumerate(sliders := linkage.sliders):
        loop = _joined(s, sliders[:n] + sliders[n + 1 :]), _joined(s, sliders[:n])
        joints.append(Joint((s.guide, s.block), s.point, s.point, s, friction.get(s), *loop))
    for pair in linkage.higher_pairs:
        first, *_, second = sorted(pair.links, key=order.index)
        joints.append(Joint((first, second), "", "", pair, friction.get(pair)))
    return joints


def _joined(slider: Slider, others: tuple[Slider, ...]) -> bool:
    """Whether the others lead from its block to its guide."""
    reached = {slider.block}
    while more := {k for s in others if reached & set(s.links) for k in s.links} - reached:
        reached |= more
    return slider.guide in reached


def determinate(mechanism: Mechanism, joints: list[Joint]) -> bool:
    """Whether the equations of balance are just enough for the force in every joint."""
    linkage = mechanism.linkage
    unknowns = sum(joint.unknowns for joint in joints) + len(linkage.drivers)
    single = len({frozenset(joint.links) for joint in joints}) == len(joints)
    told = all(joint.pair.holds for joint in joints)
    return single and told and unknowns == 3 * (len(linkage.links) - 1)


def has_friction(mechanism: Mechanism) -> bool:
    return bool(read_friction(mechanism.linkage))
