"""The equivalent linkage: each sliding contact replaced by a link and two lower pairs."""

from __future__ import annotations

from dataclasses import replace

from constructions.linkages.model import Link, Linkage, Slider
from graphic.geometry import Straight, unit


def stand_in(linkage: Linkage, index: int) -> str:
    """The name of the link that stands in for a contact."""
    name = "e" if len(linkage.contacts) == 1 else f"e{index + 1}"
    while name in linkage.file.links:
        name += "′"
    return name


def equivalent(linkage: Linkage) -> Linkage:
    """Two circles get a link between their centres; a circle on an edge, a block at its centre."""
    links, sliders = dict(linkage.links), list(linkage.sliders)
    for index, contact in enumerate(linkage.contacts):
        if contact.rolling:
            continue
        name, at = stand_in(linkage, index), links[contact.link].points[contact.centre]
        points = {contact.centre: at}
        if contact.edge:
            origin, direction = contact.edge
            path = Straight(origin + 1j * direction * contact.radius, direction)
            sliders.append(Slider(name, contact.other, contact.centre, path))
        elif contact.other_centre:
            towards = unit(links[contact.other].points[contact.other_centre] - at)
            points[contact.other_centre] = at + towards * contact.centre_distance
        links[name] = Link(name, points, equivalent=True)
    rolling = tuple(contact for contact in linkage.contacts if contact.rolling)
    return replace(linkage, links=links, sliders=tuple(sliders), contacts=rolling)
