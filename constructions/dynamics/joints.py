"""A linkage's lower pairs, each between two links."""

from __future__ import annotations

from dataclasses import dataclass

from constructions.linkages.assembly import Mechanism
from constructions.linkages.joints.pin import Pin
from constructions.linkages.model import Slider


@dataclass(frozen=True, eq=False)
class Joint:
    """A pin, or a slider, whose force is taken at its block's point together with a couple."""

    links: tuple[str, str]
    point: str
    pair: Pin | Slider

    @property
    def slider(self) -> Slider | None:
        return self.pair if isinstance(self.pair, Slider) else None

    def other(self, link: str) -> str:
        return self.links[link == self.links[0]]


def joints_of(mechanism: Mechanism) -> list[Joint]:
    """A pin through three links or more is fixed in the one that is assembled first."""
    linkage = mechanism.linkage
    order = [linkage.frame, *(link for group in mechanism.groups for link in group)]
    joints = []
    for point, links in linkage.links_at.items():
        holder = min(links, key=order.index)
        pins = linkage.pins(point, sorted(links, key=lambda link: link != holder))
        joints += [Joint(pin.links, point, pin) for pin in pins]
    return joints + [Joint((s.guide, s.block), s.point, s) for s in linkage.sliders]


def determinate(mechanism: Mechanism) -> bool:
    """Whether the equations of balance are just enough for the force in every joint."""
    linkage = mechanism.linkage
    unknowns = 2 * len(joints_of(mechanism)) + len(linkage.drivers)
    pairs = [frozenset(joint.links) for joint in joints_of(mechanism)]
    single = len(set(pairs)) == len(pairs)
    return single and not linkage.higher_pairs and unknowns == 3 * (len(linkage.links) - 1)
