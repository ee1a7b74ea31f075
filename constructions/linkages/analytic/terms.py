"""Relative motions, their parts and slowest points, each calculated when it is named."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations

import numpy as np

from constructions.linkages.analytic.constraints import reactions
from constructions.linkages.analytic.kinematics import Motion
from constructions.linkages.assembly import Mechanism
from constructions.linkages.equivalent import numbered
from constructions.linkages.joints.contact import Contact, Edge
from graphic.geometry import Vec, polar
from graphic.recording.results import Value

_TRANSLATES = 1e-7  # of a point's speed: a link whose points differ by less does not turn


def analyse_terms(mechanism: Mechanism, names: Iterable[str]) -> dict[str, Value]:
    """A name that means nothing here is left out."""
    terms = _Terms(mechanism)
    return {name: value for name in names if (value := terms.value(name)) is not None}


class _Terms:
    def __init__(self, mechanism: Mechanism) -> None:
        self.linkage, self.motion = mechanism.linkage, Motion(mechanism)
        self.places = {point: self.motion.named(point)[0] for point in self.linkage.links_at}
        self.turns = {link: self.motion.turn(link) for link in self.linkage.links}
        self.places |= self._points_of_contact()
        self.slots = dict(self._slots())

    def value(self, name: str) -> Value | None:
        part, _, rest = name.partition(".")
        if part == "slowest":
            link = rest.removesuffix(".distance")
            first, place = self._slowest(link)
            return self._at(link, place)[0] if link == rest else abs(place - first)
        sites = [self._site(label) for label in rest.split("/")]
        if name in self.slots or not all(sites):
            return self.slots.get(name)
        if part in ("velocity", "acceleration"):
            own, *base = (self._at(*site[0])[part == "acceleration"] for site in sites)
            return own - sum(base)
        on, base_on = map(dict, sites)
        if not (shared := [link for link in on if link in base_on]):
            return None  # only an equivalent link joins them
        link = shared[0]
        (_, omega, alpha), arm = self.turns[link], on[link] - base_on[link]
        return arm * (-(omega**2) if part == "normal" else 1j * alpha)

    def _site(self, label: str) -> list[tuple[str, Vec]]:
        """The links and the place of B, or of B4: the point of link 4 that is at B."""
        if label in self.linkage.links_at:
            return [(link, self.places[label]) for link in self.linkage.links_at[label]]
        splits = ((label[n:], label[:n]) for n in range(1, len(label)))
        found = [(k, self.places[p]) for k, p in splits if k in self.turns and p in self.places]
        return [] if found[1:] else found

    def _at(self, link: str, place: Vec) -> tuple[Vec, Vec]:
        """The velocity and the acceleration of a link's point."""
        origin, velocity, acceleration = self.motion.point(link, 0j)
        (_, omega, alpha), arm = self.turns[link], place - origin
        return velocity + 1j * omega * arm, acceleration + (1j * alpha - omega**2) * arm

    def _points_of_contact(self) -> dict[str, Vec]:
        places = {}
        for joint in self.linkage.higher_pairs:
            if isinstance(joint, Contact) and not joint.bare_pins:
                name = numbered("K", self.linkage, joint)
                if name not in self.places:
                    places[name] = reactions(joint, self.motion.equations).at
        return places

    def _slots(self) -> Iterable[tuple[str, Vec]]:
        for joint in self.linkage.higher_pairs:
            if isinstance(joint, Contact) and isinstance(joint.other, Edge):
                (pin, slot), place = joint.links, self.places[joint.circle.centre]
                slip, gain = np.subtract(self._at(pin, place), self._at(slot, place)).tolist()
                turn, omega, _ = self.turns[slot]
                along = joint.other.line.direction * polar(1, turn)
                yield f"coriolis.{pin}.{slot}", 2j * omega * slip
                yield f"slip_acceleration.{pin}.{slot}", along * (gain / along).real

    def _slowest(self, link: str) -> tuple[Vec, Vec]:
        """A link's first point, and its point that is nearest to its instant centre."""
        points = [self.places[point] for point in self.linkage.links[link].points]
        first, omega = points[0], self.turns[link][1]
        velocity = self._at(link, first)[0]
        if abs(omega) * max(abs(p - first) for p in points) <= _TRANSLATES * abs(velocity):
            return first, first
        centre = first + 1j * velocity / omega
        bearings = np.sort(np.angle(np.array(points) - centre))
        if np.diff(bearings, append=bearings[0] + 2 * np.pi).max() < np.pi:
            return first, centre  # the link's points stand all round it
        sides = ((p, q) for p, q in combinations(points, 2) if p != q)
        feet = (p + (q - p) * min(max(((centre - p) / (q - p)).real, 0), 1) for p, q in sides)
        return first, min(feet, key=lambda foot: abs(foot - centre), default=first)
