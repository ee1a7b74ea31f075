"""Ink in a linkage whose points are constructed, and mark where its higher pairs touch."""

from __future__ import annotations

import cmath
from collections.abc import Mapping, Sequence

from constructions.linkages.methods.joints import drawing_of
from constructions.linkages.methods.space import Space
from constructions.linkages.model import Placement
from constructions.linkages.picture import Picture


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
    for joint in real.higher_pairs:
        with board.step():
            drawing_of(space, joint).ink(picture, stand_ins)


def placement(space: Space, link: str) -> Placement:
    """Where a link is, read off the drawing."""
    if link == space.linkage.frame:
        return Placement()
    axis, own = space.axes[link]
    turn = axis.value.direction / own
    point, at = next(iter(space.linkage.links[link].points.items()))
    return Placement(cmath.phase(turn), space.points[point].at - at * turn)
