"""What a sliding contact adds to the velocity polygon: its speed ratio and its sliding velocity."""

from __future__ import annotations

from constructions.captions import say
from constructions.linkages.methods.velocity import VelocityPolygon
from constructions.linkages.model import Contact
from graphic.geometry import cross
from graphic.marks import Dot
from graphic.text.words import Amount, Name, joined

_FARTHEST = 2.0  # times the linkage's size; a pitch point further off is measured but not drawn


def draw_contact(polygon: VelocityPolygon, contact: Contact) -> None:
    _speed_ratio(polygon, contact)
    if not contact.rolling:
        _sliding(polygon, contact)


def _sliding(polygon: VelocityPolygon, contact: Contact) -> None:
    board, plan, space = polygon.board, polygon.plan, polygon.space
    place = space.touches[contact][0]
    sites = [plan.site(link, place) for link in contact.links]
    for site, link in zip(sites, contact.links, strict=True):
        if site not in polygon.points and not plan.fixed(site):
            polygon.follow([plan.reach(site, link)])
    own, other = map(polygon.at, sites)
    symbol = polygon.names.vector(sites[0], sites[1], "accent")
    # A pin's sliding in its slot is in the polygon already.
    if all(site.link for site in sites):
        with board.step(say("linkage.contact.sliding", p=Name(place))):
            polygon.measured(other, own, symbol)
    a, b = contact.links
    board.result(f"slip.{a}.{b}", board.vector(other, own), "velocity", symbol)
    reverse = polygon.names.vector(sites[1], sites[0], "accent")
    board.result(f"slip.{b}.{a}", board.vector(own, other), "velocity", reverse, rank=3)


def _speed_ratio(polygon: VelocityPolygon, contact: Contact) -> None:
    """The common normal divides the line of centres inversely as the speeds."""
    board, space, linkage = polygon.board, polygon.space, polygon.linkage
    order = [link for group in space.mechanism.groups for link in group]
    if not set(contact.links) <= set(order):
        return
    driving, driven = sorted(contact.links, key=order.index)
    pivots = [
        p for link in (driving, driven) for p in linkage.links[link].points if linkage.fixed(p)
    ]
    if len(set(pivots)) != 2 or not polygon.rates[driving].value:
        return
    first, second = (space.points[pivot] for pivot in pivots)
    normal, centres = space.touches[contact][1], space.line(*pivots[:2])
    place = space.touches[contact][0]
    # Rolling circles touch on their line of centres, and the normal lies along it.
    pitch = space.points[place] if contact.rolling else board.meet(normal, centres)
    if not pitch.finite or abs(pitch.at - second.at) < 1e-9 * linkage.size:
        return
    if abs(cross(centres.value.direction, pitch.at - first.at)) > 1e-10 * linkage.size:
        return
    name = place if contact.rolling else "P" if "P" not in space.points else "P′"
    with board.step():
        if not contact.rolling and abs(pitch.at - first.at) < _FARTHEST * linkage.size:
            ruled = board.parallel(normal, space.points[contact.centre])
            pitch = board.crossing(ruled, board.line(first, second))
            board.draw(Dot(pitch, Name(name), radius=0.7))
        near, far = (board.along(pivot, pitch, centres) for pivot in (first, second))
        near, far = (-near, -far) if far.value < 0 else (near, far)
        ratio = near / far
        symbol = joined([polygon.names.rate(driven), polygon.names.rate(driving)], "/")
        board.explain(
            say(
                "linkage.contact.ratio",
                p=Name(name),
                centres=space.pair(*pivots[:2]),
                ratio=symbol,
                near=space.pair(pivots[0], name),
                far=space.pair(pivots[1], name),
                near_length=Amount(near, "length"),
                far_length=Amount(far, "length"),
                value=Amount(ratio),
            )
        )
        board.result(f"speed_ratio.{driven}.{driving}", ratio, "number", symbol, size=1.0)
