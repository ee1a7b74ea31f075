"""Any contact in the constructions, and a sliding one, which its stand-in solves."""

from __future__ import annotations

from typing import ClassVar, TypeVar

from constructions.captions import say
from constructions.linkages.equivalent import numbered, stand_in_name
from constructions.linkages.joints.contact import Contact, Edge, SlidingContact
from constructions.linkages.methods.joints.drawing import JointDrawing
from constructions.linkages.methods.polygon import Polygon
from constructions.linkages.picture import Picture, stand_in_marks
from graphic.geometry import cross
from graphic.marks import Dot, Ruled
from graphic.text.words import Amount, Name, joined

_FARTHEST = 2.0  # times the linkage's size; a pitch point further off is measured but not drawn
_AT_PIVOT, _ON_CENTRES = 1e-9, 1e-10  # a pitch point's distance from each, as a share of the size

Kind = TypeVar("Kind", bound=Contact)


class ContactDrawing(JointDrawing[Kind]):
    verb: ClassVar[str]

    def ink(self, picture: Picture, stand_ins: bool) -> None:
        """The point of contact and the common normal."""
        board, space, contact = self.board, self.space, self.joint
        (_, centre, _, radius), other = contact.circle, contact.other
        if isinstance(other, Edge):
            normal = space.direction(other.link, -1j * other.line.direction, space.points[centre])
        else:
            normal = space.line(centre, other.centre)
        if contact.bare_pins:
            key, name = "slot", contact.bare_pins[0]
        else:
            key, name = self.verb, numbered("K", picture.linkage, contact)
            while name in space.points:
                name += "′"
            space.points[name] = board.lay_off(space.points[centre], normal, radius)
            board.draw(Ruled(normal), Dot(space.points[name], Name(name), radius=0.7))
        space.touches[contact] = (name, normal)
        first, second = map(space.link_name, contact.links)
        board.explain(say(f"linkage.contact.{key}", first=first, second=second, p=Name(name)))

    def read_off(self, velocity: Polygon) -> None:
        """The common normal divides the line of centres inversely as the speeds."""
        board, space, linkage = velocity.board, velocity.space, velocity.linkage
        contact = self.joint
        order = [link for group in space.mechanism.groups for link in group]
        if not set(contact.links) <= set(order):
            return
        driving, driven = sorted(contact.links, key=order.index)
        pivots = [
            p for link in (driving, driven) for p in linkage.links[link].points if linkage.fixed(p)
        ]
        if len(set(pivots)) != 2 or not velocity.rates[driving].value:
            return
        first, second = (space.points[pivot] for pivot in pivots)
        (place, normal), centres = space.touches[contact], space.line(*pivots[:2])
        # Rolling circles touch on their line of centres, and the normal lies along it.
        pitch = space.points[place] if contact.has_centre else board.meet(normal, centres)
        if not pitch.finite or abs(pitch.at - second.at) < _AT_PIVOT * linkage.size:
            return
        aside = abs(cross(centres.value.direction, pitch.at - first.at))
        if contact.has_centre and aside > _ON_CENTRES * linkage.size:
            return
        name = place if contact.has_centre else "P" if "P" not in space.points else "P′"
        with board.step():
            if not contact.has_centre and abs(pitch.at - first.at) < _FARTHEST * linkage.size:
                ruled = board.parallel(normal, space.points[contact.circle.centre])
                pitch = board.crossing(ruled, board.line(first, second))
                board.draw(Dot(pitch, Name(name), radius=0.7))
            near, far = (board.along(pivot, pitch, centres) for pivot in (first, second))
            near, far = (-near, -far) if far.value < 0 else (near, far)
            ratio = near / far
            symbol = joined([velocity.names.rate(driven), velocity.names.rate(driving)], "/")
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


class SlidingDrawing(ContactDrawing[SlidingContact]):
    verb = "slides"

    def ink(self, picture: Picture, stand_ins: bool) -> None:
        super().ink(picture, stand_ins)
        if stand_ins:
            board, space, link = self.board, self.space, stand_in_name(picture.linkage, self.joint)
            pins = space.linkage.links[link].points
            board.draw(*stand_in_marks(space.linkage, link, picture.pose), on=space.diagram)
            board.draw(*picture.pins(pins, named=False), on=space.diagram)
            centre, other = map(Name, [*pins, ""][:2])
            key = f"linkage.contact.{'link' if len(pins) > 1 else 'block'}"
            board.explain(say(key, link=space.link_name(link), centre=centre, other=other))

    def read_off(self, velocity: Polygon) -> None:
        """The speed ratio, and the velocity of sliding."""
        super().read_off(velocity)
        board, plan, space, contact = self.board, velocity.plan, self.space, self.joint
        place = space.touches[contact][0]
        sites = [plan.site(link, place) for link in contact.links]
        for site, link in zip(sites, contact.links, strict=True):
            if site not in velocity.points and not plan.fixed(site):
                velocity.follow([plan.reach(site, link)])
        own, other = map(velocity.at, sites)
        symbol = velocity.names.vector(sites[0], sites[1], "accent")
        # A pin's sliding in its slot is in the polygon already.
        if all(site.link for site in sites):
            with board.step(say("linkage.contact.sliding", p=Name(place))):
                velocity.measured(other, own, symbol)
        a, b = contact.links
        board.result(f"slip.{a}.{b}", board.vector(other, own), "velocity", symbol)
        reverse = velocity.names.vector(sites[1], sites[0], "accent")
        board.result(f"slip.{b}.{a}", board.vector(own, other), "velocity", reverse, rank=3)
