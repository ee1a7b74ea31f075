"""Split a linkage into Assur groups: the least sets of links that can be solved, in order."""

from __future__ import annotations

from collections.abc import Set as AbstractSet

from constructions.linkages.model import Contact, Linkage

Group = tuple[str, ...]
_MOST_TRIED = 4000  # sets of one size; past this, all that is left counts as one group


def freedom(linkage: Linkage, group: AbstractSet[str], known: AbstractSet[str]) -> int:
    """Kutzbach's count for `group`, once the `known` links are held. Drivers are not counted."""
    present = {*group, *known}
    count = 3 * len(group)
    for point in {point for link in group for point in linkage.links[link].points}:
        at = linkage.links_at[point]
        count -= 2 * (sum(link in group for link in at) - known.isdisjoint(at))
    for slider in linkage.sliders:
        count -= 2 * (present.issuperset(slider.links) and not group.isdisjoint(slider.links))
    for contact in linkage.contacts:
        if present.issuperset(contact.links) and not group.isdisjoint(contact.links):
            count -= 1 + (contact.rolling and not held_apart(linkage, contact))
    return count


def held_apart(linkage: Linkage, contact: Contact) -> bool:
    """Whether other joints keep the surfaces touching, as the shafts of two gears do."""
    carriers = set(linkage.links_at[contact.centre])
    if contact.other_centre:
        return not carriers.isdisjoint(linkage.links_at[contact.other_centre])
    return any(
        contact.other in slider.links
        and not carriers.isdisjoint(set(slider.links) - {contact.other})
        for slider in linkage.sliders
    )


def kutzbach(linkage: Linkage) -> int:
    return freedom(linkage, set(linkage.links) - {linkage.frame}, {linkage.frame})


def groups(linkage: Linkage) -> list[Group]:
    neighbours: dict[str, set[str]] = {link: set() for link in linkage.links}
    joints = [s.links for s in linkage.sliders] + [c.links for c in linkage.contacts]
    for joined in (*linkage.links_at.values(), *joints):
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
    driven = [d.slider.links if d.slider else (d.link,) for d in linkage.drivers]
    held = sum(
        (group | known).issuperset(links) and not group.isdisjoint(links) for links in driven
    )
    return freedom(linkage, group, known) - held
