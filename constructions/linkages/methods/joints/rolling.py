"""Rolling without slipping: the arcs rolled on two links are equal, and so are their velocities.

Turns and travels are counted from the pose that the file gives.
"""

from __future__ import annotations

from collections.abc import Iterator

from constructions.linkages.joints.contact import (
    Circle,
    Edge,
    RollingContact,
)
from constructions.linkages.methods.joints.contact import ContactDrawing
from constructions.linkages.methods.joints.drawing import PrimaryCentre
from constructions.linkages.methods.loci import About, Along, Locus, Pencil
from constructions.linkages.methods.moves import Shift
from constructions.linkages.methods.polygon import Polygon
from graphic.recording import Number, Point
from graphic.text.words import Amount, Name


class RollingDrawing(ContactDrawing[RollingContact]):
    verb = "rolls"

    def loci(self, pencil: Pencil, link: str, point: str) -> Iterator[Locus]:
        contact, (own, partner) = self.joint, self._sides(link)
        if contact.geared or partner.link not in pencil.placed:
            return
        if isinstance(own, Circle) and own.centre == point:
            if isinstance(partner, Circle):
                yield About(link, partner.centre, contact.apart, "roll_circle", partner.link)
            else:
                path = contact.centre_path(partner)
                yield Along(link, partner.link, path, "roll_edge", abs(own.radius))

    def advance(self, pencil: Pencil, link: str) -> bool:
        """The link's turn from its place, or its place from its turn."""
        space, (own, partner) = self.space, self._sides(link)
        if partner.link not in space.axes or not self._located(partner):
            return False
        names = {"link": space.link_name(link), "other": space.link_name(partner.link)}
        if link not in space.axes and isinstance(own, Circle) and self._located(own):
            with pencil.step():
                turn = self._turn(own, partner)
                space.orient(link, self.board.line_at(space.origin, turn, ruled=False), 1)
                pencil.explain("rolled_turn", **names, angle=Amount(turn, "angle", sense=True))
                if unknown := pencil.unknown(link):
                    pencil.lay_off(link, pencil.known(link)[0], unknown[0])
            return True
        if link in space.axes and not self._located(own):
            with pencil.step():
                name, point, arc = self._place(own, partner)
                pencil.mark(name, point)
                length = pencil.length(abs(arc.value))
                pencil.explain("rolled_place", **names, p=Name(name), **length)
            return True
        return False

    def velocity(self, polygon: Polygon, move: Shift) -> Point:
        first, second = map(self.space.link_name, self.joint.links)
        words = {"point": polygon.names.point(move.site), "start": polygon.names.point(move.base)}
        polygon.explain("roll", first=first, second=second, p=Name(move.site.place), **words)
        return polygon.at(move.base)

    def acceleration(self, polygon: Polygon, velocity: Polygon, move: Shift) -> Point:
        """The coincident points differ in acceleration along the common normal."""
        board, start, circle, other = (
            self.board,
            polygon.at(move.base),
            self.joint.circle,
            self.joint.other,
        )
        spin = velocity.rates[circle.link] - velocity.rates[other.link]
        radius = board.given(circle.radius)
        if isinstance(other, Circle):
            radius = radius * other.radius / (radius + other.radius)
        size = (spin * spin * radius).tagged("normal")
        line = board.parallel(self.space.touches[self.joint][1], start, ruled=False)
        part = polygon.names.vector(move.site, move.base, self.space.colour(move.link))
        first, second = map(self.space.link_name, self.joint.links)
        polygon.explain("roll", first=first, second=second, p=Name(move.site.place))
        polygon.explain(
            "roll_circles" if isinstance(other, Circle) else "roll_edge",
            **polygon.sized(size),
            part=part,
            omega=Amount(abs(spin.value), "angular_velocity"),
            radius=Amount(abs(radius.value), "length"),
        )
        return polygon.lay_off(-size if move.link == circle.link else size, line, part, tail=start)

    def primary_centre(self) -> PrimaryCentre:
        place = self.space.touches[self.joint][0]
        return PrimaryCentre("rolling", place, self.space.points[place])

    def _sides(self, link: str) -> tuple[Circle | Edge, Circle | Edge]:
        """A link's surface, and the one that it rolls on."""
        circle, other = self.joint.circle, self.joint.other
        return (circle, other) if link == circle.link else (other, circle)

    def _turn(self, own: Circle, partner: Circle | Edge) -> Number:
        """The turn of a circle whose centre is placed."""
        space, link = self.space, partner.link
        if isinstance(partner, Edge):
            centre, start = space.points[own.centre], space.locate(link, own.at)
            edge = space.direction(link, partner.line.direction, centre)
            return self.turned(link) - self.board.along(start, centre, edge) / own.radius
        (first, second), pose = self.joint.circles, space.mechanism.pose
        about = sum(c.radius * pose[c.link].turn for c in (first, second)) / self.joint.apart
        swing = self.since(second.at - first.at, space.line(first.centre, second.centre), about)
        return swing - (self.turned(link) - swing) * partner.radius / own.radius

    def _place(self, own: Circle | Edge, partner: Circle | Edge) -> tuple[str, Point, Number]:
        """A point of a link whose turn is known, and the arc that has been rolled."""
        space, board, circle, other = self.space, self.board, self.joint.circle, self.joint.other
        first, second = map(self.turned, self.joint.links)
        if isinstance(other, Circle):
            assert isinstance(own, Circle) and isinstance(partner, Circle)
            apart, start = self.joint.apart, space.points[partner.centre]
            swing = (first * circle.radius + second * other.radius) / apart
            was = space.direction(space.linkage.frame, own.at - partner.at, start)
            point = board.lay_off(start, board.line_at(start, swing, was, ruled=False), apart)
            return own.centre, point, (first - swing) * circle.radius
        arc = (first - second) * circle.radius
        if own is circle:
            name, start, travel = circle.centre, space.locate(other.link, circle.at), -arc
        else:
            name, at = next(iter(space.linkage.links[own.link].points.items()))
            centre, travel = space.points[circle.centre], arc
            arm = space.direction(own.link, (at - circle.at) or 1, centre)
            start = board.lay_off(centre, arm, abs(at - circle.at))
        edge = space.direction(other.link, other.line.direction, start)
        return name, board.lay_off(start, edge, travel), arc

    def _located(self, surface: Circle | Edge) -> bool:
        linkage, points, link = self.space.linkage, self.space.points, surface.link
        if isinstance(surface, Circle):
            return surface.centre in points
        return link == linkage.frame or any(p in points for p in linkage.links[link].points)
