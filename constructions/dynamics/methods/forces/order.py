"""The order in which a linkage is taken apart: group by group, the last built first."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import permutations
from typing import NamedTuple

from constructions.dynamics.joints import Joint
from constructions.dynamics.loading import Load
from constructions.linkages.assembly import Mechanism
from constructions.linkages.model import Driver
from graphic.geometry import AtInfinity, cross, join, meet

_FARTHEST = 1.5  # that a special point may be from its link, in sizes of the linkage
_CLEAR = 0.08  # and how far it had better be from any other point
_CLEAN = 0.05  # the sine of the least angle at which the legs that give it may cross

Effort = Driver | Load
Outer = dict[str, list[Joint]]  # of each link that is left, its joints to those before it


class Single(NamedTuple):
    """A link with one joint to those before it, and an effort or a contact's force to find."""

    link: str
    joint: Joint
    effort: Effort | Joint

    @property
    def links(self) -> tuple[str, ...]:
        return (self.link,)


class Member(NamedTuple):
    """Half a dyad: one link, or the two links of a ram."""

    links: tuple[str, ...]
    outer: Joint
    ram: Single | None

    def end(self, joint: Joint) -> str:
        """Its link that has the joint."""
        return next(link for link in joint.links if link in self.links)


class Dyad(NamedTuple):
    members: tuple[Member, ...]
    inner: Joint

    @property
    def links(self) -> tuple[str, ...]:
        return self.members[0].links + self.members[1].links


class Triad(NamedTuple):
    """A group of class III: a link on three legs. The first two cross at its special point."""

    base: str
    members: tuple[Member, ...]
    inner: tuple[Joint, ...]

    @property
    def links(self) -> tuple[str, ...]:
        return tuple(sorted((self.base, *(link for m in self.members for link in m.links))))


class Loose(NamedTuple):
    """A link with one joint and nothing else to find. It balances only if the rest is right."""

    link: str
    joint: Joint

    @property
    def links(self) -> tuple[str, ...]:
        return (self.link,)


class Group(NamedTuple):
    """Any other group. It comes apart once its `cut` joints and efforts have trial values."""

    parts: list[Single | Dyad | Triad | Loose]
    cut: list[Joint | Effort]

    @property
    def links(self) -> tuple[str, ...]:
        return tuple(sorted(link for part in self.parts for link in part.links))


Part = Single | Dyad | Triad | Loose | Group


def singles_in(part: Part) -> list[Single]:
    """Itself, or its rams."""
    if isinstance(part, Dyad | Triad):
        return [member.ram for member in part.members if member.ram]
    return [part] if isinstance(part, Single) else []


def take_apart(
    mechanism: Mechanism, joints: Sequence[Joint], efforts: Sequence[Effort]
) -> list[Part] | None:
    """None if some link is held by no pin, guide or rolling contact."""
    linkage = mechanism.linkage
    known, left, parts = {linkage.frame}, list(efforts), list[Part]()
    group = Group([], [])
    while len(known) < len(linkage.links):
        outer: Outer = {k: [] for k in linkage.links if k not in known}
        for joint in joints:
            for link in joint.links:
                if link in outer and joint.other(link) in known:
                    outer[link].append(joint)
        members = _members(outer, joints, left)
        part = (
            next(_singles(outer, [] if group.parts else left), None)
            or next(_dyads(members, joints), None)
            or _triad(mechanism, outer, members, joints)
            or _loosen(outer, linkage.drivers, group)
        )
        if part is None:
            return None
        left = [e for e in left if all(e is not single.effort for single in singles_in(part))]
        known.update(part.links)
        if not group.parts and not isinstance(part, Loose):
            parts.append(part)
            continue
        group.parts.insert(0, part)
        passed = [e for e in left if e.link in group.links]
        left = [e for e in left if e not in passed]
        group.cut.extend(passed)
        unknowns = sum(each.unknowns if isinstance(each, Joint) else 1 for each in group.cut)
        if unknowns == sum(isinstance(each, Loose) for each in group.parts):
            parts.append(group)
            group = Group([], [])
    return None if left or group.parts else parts[::-1]


def _singles(outer: Outer, efforts: list[Effort]) -> Iterator[Single]:
    for effort in efforts:
        slider = effort.slider if isinstance(effort, Driver) else None
        is_force = isinstance(effort, Load) and effort.point
        for link in slider.links if slider else (effort.link,):
            held = outer.get(link, [])
            if [j.unknowns for j in held] == [2] and (is_force or held[0].slider is slider):
                yield Single(link, held[0], effort)
    for link, held in outer.items():
        if sorted(joint.unknowns for joint in held) == [1, 2]:
            yield Single(link, *sorted(held, key=lambda joint: -joint.unknowns))


def _members(outer: Outer, joints: Sequence[Joint], efforts: list[Effort]) -> dict[str, Member]:
    rams = {
        link: Single(effort.link, joint, effort)
        for effort in efforts
        for joint in joints
        if isinstance(effort, Driver) and effort.slider and joint.slider is effort.slider
        for link in joint.links
    }
    members = {}
    for link in outer:
        links = rams[link].joint.links if link in rams else (link,)
        held = [joint for each in links for joint in outer.get(each, ())]
        if [joint.unknowns for joint in held] == [2] and all(each in outer for each in links):
            members[link] = Member(links, held[0], rams.get(link))
    return members


def _dyads(members: dict[str, Member], joints: Sequence[Joint]) -> Iterator[Dyad]:
    for inner in joints:
        first, second = (members.get(link) for link in inner.links)
        if not first or not second or first == second or inner.unknowns < 2:
            continue
        if not (inner.slider and first.outer.slider and second.outer.slider):
            yield Dyad((first, second), inner)


def _triad(
    mechanism: Mechanism, outer: Outer, members: dict[str, Member], joints: Sequence[Joint]
) -> Triad | None:
    """One whose legs are pinned at both ends, with the nearest of its special points."""
    linkage, found = mechanism.linkage, list[tuple[float, Triad]]()
    for base in (link for link, held in outer.items() if not held):
        legs = []
        for inner in joints:
            leg = members.get(inner.other(base)) if base in inner.links else None
            if leg and all(j.any_way and j.pair.lower for j in (inner, leg.outer)):
                ends = (linkage.place(j.centre, mechanism.pose) for j in (inner, leg.outer))
                legs.append((leg, inner, join(*ends)))
        for three in permutations(legs, 3):
            held_by, inners = tuple(leg[0] for leg in three), tuple(leg[1] for leg in three)
            first, second = three[0][2], three[1][2]
            place = meet(first, second)
            if abs(cross(first.direction, second.direction)) > _CLEAN:
                assert not isinstance(place, AtInfinity)
                away = abs(place - (first.origin + second.origin) / 2) / linkage.size
                pins = (linkage.place(point, mechanism.pose) for point in linkage.links_at)
                crowded = any(abs(place - pin) < _CLEAR * linkage.size for pin in pins)
                if away < _FARTHEST:
                    found.append((round(away, 9) + crowded, Triad(base, held_by, inners)))
    return min(found, key=lambda each: each[0])[1] if found else None


def _loosen(outer: Outer, drivers: Sequence[Driver], group: Group) -> Loose | None:
    """Keep one joint of a link, and cut its others. A link that is held too firmly goes first."""

    def claim(link: str) -> tuple[int, bool]:
        firmness = sum(joint.unknowns for joint in outer[link])
        return firmness, any(driver.link == link for driver in drivers)

    links = [link for link, held in outer.items() if any(joint.unknowns == 2 for joint in held)]
    if not links:
        return None
    link = max(links, key=claim)
    kept, *others = sorted(outer[link], key=lambda joint: (-joint.unknowns, not joint.any_way))
    group.cut.extend(others)
    return Loose(link, kept)
