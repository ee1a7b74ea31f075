"""The forces in a group of class III, by one of Assur's special points."""

from __future__ import annotations

from constructions.captions import listed, say
from constructions.dynamics.methods.forces.balance import Balance
from constructions.dynamics.methods.forces.dyads import resolve_outer, show_parts
from constructions.dynamics.methods.forces.order import Triad
from constructions.dynamics.methods.forces.polygon import ForcePolygon
from graphic.kit.polygon import colour_of
from graphic.marks import Dot
from graphic.text.words import Name, Words


def solve_triad(balance: Balance, triad: Triad) -> None:
    """Its links are already set free, as one body."""
    board, space, body = balance.board, balance.space, balance.bodies[triad.base]
    legs, names = triad.members, balance.names(triad.links)
    outers = [
        resolve_outer(balance, leg, leg.links, inner.point)
        for leg, inner in zip(legs, triad.inner, strict=True)
    ]
    (first, second, third), (before, after, last) = legs, outers
    across = [force for outer in outers for force in outer.across]
    special = "S"
    while special in balance.linkage.links_at:
        special += "′"
    words: dict[str, Words] = {"first": before.rest[1], "second": after.rest[1], "p": Name(special)}
    with board.step(say("groups.special", **words, third=last.rest[1])):
        a, b = (
            body.rule(leg.outer.point, outer.rest[0], colour_of(outer.rest[1]))
            for leg, outer in ((first, before), (second, after))
        )
        point = board.crossing(a, b)
        board.draw(Dot(point, Name(special)))
        space.points[special] = board.transfer(space.origin, body.origin, point)
    with board.step(say("groups.moments", link=names, p=Name(special))):
        on = third.end(third.outer)
        along = balance.force(triad.links, special, on, third.outer.point, *last.rest, also=across)
        for force in (*across, along):
            body.show(force, passing=True)
    polygon = ForcePolygon(board, triad.links)
    polygon.diagram.weight = 1.4  # it has the forces of four links
    with board.step(say("forces.polygon.dyad", link=names)):
        begun = polygon.lay(before.across, "hairline")
        after_first = polygon.lay(balance.forces(first.links))
        after_base = polygon.lay(balance.forces([triad.base]))
        loaded = polygon.lay(balance.forces(third.links))
        polygon.lay(last.across, "hairline")
        polygon.shown = bool(last.across)  # else it is the whole force, which is drawn below
        after_third, polygon.shown = polygon.lay([along], "hairline"), True
        ended = polygon.lay(balance.forces(second.links))
        end = polygon.lay(after.across, "hairline")
        corner = polygon.cross(after.rest, before.rest)
    with board.step(say("forces.polygon.read")):
        show_parts(polygon, before, corner, polygon.pole, polygon.pole, begun)
        show_parts(polygon, after, end, corner, end, ended)
        sides = (corner, begun), (ended, corner), (loaded, after_third)
        for leg, side in zip(legs, sides, strict=True):
            balance.measure(polygon, leg.outer, leg.end(leg.outer), side)
    # The forces between its links do not act on the group as a whole.
    for link in triad.links:
        del balance.bodies[link]
    with board.step(say("groups.inner", legs=listed(balance.names(leg.links) for leg in legs))):
        sides = (after_first, corner), (corner, after_third), (after_third, after_base)
        for leg, inner, side in zip(legs, triad.inner, sides, strict=True):
            # On a leg with no load it would lie on the outer force.
            polygon.shown = len(balance.forces(leg.links)) > 1
            balance.measure(polygon, inner, leg.end(inner), side)
