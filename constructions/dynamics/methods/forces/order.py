"""The order in which a linkage is taken apart: dyads and single links, the last built first."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from constructions.dynamics.joints import Joint
from constructions.dynamics.loading import Load
from constructions.linkages.model import Driver, Linkage


class Single(NamedTuple):
    """A link with one joint to those before it, and an effort to find."""

    link: str
    joint: Joint
    effort: Driver | Load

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
    members: tuple[Member, Member]
    inner: Joint

    @property
    def links(self) -> tuple[str, ...]:
        return self.members[0].links + self.members[1].links


def take_apart(
    linkage: Linkage, joints: Sequence[Joint], efforts: Sequence[Driver | Load]
) -> list[Single | Dyad] | None:
    """None if the linkage does not come apart into dyads for these unknown efforts."""
    known, left, parts = {linkage.frame}, list(efforts), list[Single | Dyad]()
    while len(known) < len(linkage.links):
        outer: dict[str, list[Joint]] = {k: [] for k in linkage.links if k not in known}
        for joint in joints:
            for link in joint.links:
                if link in outer and joint.other(link) in known:
                    outer[link].append(joint)
        part = next(_singles(outer, left), None) or next(_dyads(outer, joints, left), None)
        if part is None:
            return None
        singles = [part] if isinstance(part, Single) else [m.ram for m in part.members if m.ram]
        left = [effort for effort in left if all(effort is not s.effort for s in singles)]
        known.update(part.links)
        parts.append(part)
    return None if left else parts[::-1]


def _singles(outer: dict[str, list[Joint]], efforts: list[Driver | Load]) -> Iterator[Single]:
    for effort in efforts:
        slider = effort.slider if isinstance(effort, Driver) else None
        is_force = isinstance(effort, Load) and effort.point
        for link in slider.links if slider else (effort.link,):
            if len(outer.get(link, ())) == 1 and (is_force or outer[link][0].slider is slider):
                yield Single(link, outer[link][0], effort)


def _dyads(
    outer: dict[str, list[Joint]], joints: Sequence[Joint], efforts: list[Driver | Load]
) -> Iterator[Dyad]:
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
        if len(held) == 1 and all(each in outer for each in links):
            members[link] = Member(links, held[0], rams.get(link))
    for inner in joints:
        first, second = (members.get(link) for link in inner.links)
        if not first or not second or first == second:
            continue
        if not (inner.slider and first.outer.slider and second.outer.slider):
            yield Dyad((first, second), inner)
