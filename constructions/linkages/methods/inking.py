"""Ink in a linkage whose points are constructed, and mark its points of contact."""

from __future__ import annotations

import cmath
from collections.abc import Mapping, Sequence

from constructions.captions import say
from constructions.linkages.equivalent import stand_in
from constructions.linkages.methods.space import Space
from constructions.linkages.model import Contact, Placement
from constructions.linkages.picture import Picture, stand_in_marks
from graphic.marks import Dot, Ruled
from graphic.text.words import Name


def ink(space: Space, new_links: Mapping[int, Sequence[str]], stand_ins: bool) -> None:
    """Each link appears in the step that fixed it, and each point in the step that found it."""
    board, real = space.board, space.mechanism.linkage
    pose = {link: placement(space, link) for link in space.linkage.links}
    picture = Picture(real, pose)
    for step in sorted({*new_links, *(point.step for point in space.points.values())}):
        links = [link for link in new_links.get(step, ()) if link in real.links]
        found = [name for name, point in space.points.items() if point.step == step]
        # A link is drawn over the pins of earlier steps, so those are drawn again.
        again = {p: None for link in links for p in real.links[link].points if p not in found}
        marks = [mark for link in links for mark in picture.link(link)]
        marks += [*picture.pins(again, named=False), *picture.pins(found)]
        board.draw(*marks, on=space.diagram, step=step)
    for index, contact in enumerate(real.contacts):
        with board.step():
            _touch(space, contact, f"K{index + 1}" if len(real.contacts) > 1 else "K")
            if stand_ins and not contact.rolling:
                link = stand_in(real, index)
                board.draw(*stand_in_marks(space.linkage, link, pose), on=space.diagram)
                board.draw(*picture.pins(space.linkage.links[link].points, False), on=space.diagram)
                board.explain(
                    say(
                        f"linkage.contact.{'block' if contact.edge else 'link'}",
                        link=space.link_name(link),
                        centre=Name(contact.centre),
                        other=Name(contact.other_centre or ""),
                    )
                )


def placement(space: Space, link: str) -> Placement:
    """Where a link is, read off the drawing."""
    if link == space.linkage.frame:
        return Placement()
    axis, own = space.axes[link]
    turn = axis.value.direction / own
    point, at = next(iter(space.linkage.links[link].points.items()))
    return Placement(cmath.phase(turn), space.points[point].at - at * turn)


def _touch(space: Space, contact: Contact, name: str) -> None:
    board, centre = space.board, space.points[contact.centre]
    if contact.edge:
        normal = space.direction(contact.other, -1j * contact.edge.direction, centre)
    else:
        normal = space.line(contact.centre, contact.other_centre or "")
    pin = (
        contact.centre
        if not contact.radius
        else None
        if contact.other_radius
        else contact.other_centre
    )
    if pin is None:
        while name in space.points:
            name += "′"
        space.points[name] = board.lay_off(centre, normal, contact.radius)
        board.draw(Ruled(normal), Dot(space.points[name], Name(name), radius=0.7))
    space.touches[contact] = (pin or name, normal)
    key = "slot" if pin else "rolls" if contact.rolling else "slides"
    first, second = map(space.link_name, contact.links)
    board.explain(say(f"linkage.contact.{key}", first=first, second=second, p=Name(pin or name)))
