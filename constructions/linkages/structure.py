"""Split a linkage into Assur groups: the least sets of links that can be solved, in order."""

from __future__ import annotations

from collections.abc import Iterable
from collections.abc import Set as AbstractSet

from constructions.linkages.model import Linkage

Group = tuple[str, ...]
_MOST_TRIED = 4000  # sets of one size; past this, all that is left counts as one group


def freedom(linkage: Linkage, group: AbstractSet[str], known: AbstractSet[str]) -> int:
    """Kutzbach's count for `group`, once the `known` links are held. Drivers are not counted."""
    count = 3 * len(group)
    for point in {point for link in group for point in linkage.links[link].points}:
        at = linkage.links_at[point]
        count -= 2 * (sum(link in group for link in at) - known.isdisjoint(at))
    return count - sum(joint.takes for joint in linkage.joints if holds(joint.links, group, known))


def holds(joined: Iterable[str], group: Iterable[str], known: AbstractSet[str]) -> bool:
    """Whether a joint or a driver of these links is the group's own: known links hold the rest."""
    loose = set(joined) - known
    return bool(loose) and loose.issubset(group)


def kutzbach(linkage: Linkage) -> int:
    return freedom(linkage, set(linkage.links) - {linkage.frame}, {linkage.frame})


def groups(linkage: Linkage) -> list[Group]:
    neighbours: dict[str, set[str]] = {link: set() for link in linkage.links}
    for joined in (*linkage.links_at.values(), *(joint.links for joint in linkage.joints)):
        for link in joined:
            neighbours[link].update(joined)
    known, found = {linkage.frame}, []
    while len(known) < len(linkage.links):
        group = _least(linkage, known, neighbours)
        found.append(tuple(link for link in linkage.links if link in group))
        known |= group
    return found


def _least(linkage: Linkage, known: set[str], neighbours: dict[str, set[str]]) -> frozenset[str]:
    order = {link: index for index, link in enumerate(linkage.links)}
    sets = {frozenset([link]) for held in known for link in neighbours[held] - known}
    while 0 < len(sets) <= _MOST_TRIED:
        solvable = [group for group in sets if _undriven(linkage, group, known) <= 0]
        if solvable:
            return min(solvable, key=lambda group: sorted(order[link] for link in group))
        sets = {g | {n} for g in sets for link in g for n in neighbours[link] - known - g}
    return frozenset(linkage.links) - known


def _undriven(linkage: Linkage, group: frozenset[str], known: set[str]) -> int:
    held = sum(holds(driver.links, group, known) for driver in linkage.drivers)
    return freedom(linkage, group, known) - held
