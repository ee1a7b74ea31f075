"""What rolling without slipping fixes of a position: the arcs rolled on two links are equal."""

from __future__ import annotations

import math

from constructions.linkages.methods.space import Space
from constructions.linkages.model import Contact
from graphic.geometry import Vec
from graphic.recording import Line, Number, Point


class Rolling:
    """Turns and travels are counted from the pose that the file gives."""

    def __init__(self, space: Space, contact: Contact) -> None:
        self.space = space
        self.board = space.board
        self.contact = contact
        links = space.linkage.links
        self.centres = {contact.link: contact.centre, contact.other: contact.other_centre}
        self.radii = {contact.link: contact.radius, contact.other: contact.other_radius}
        self.own = {k: links[k].points[centre] for k, centre in self.centres.items() if centre}

    def partner(self, link: str) -> str:
        return self.contact.other if link == self.contact.link else self.contact.link

    def fixes_turn(self, link: str) -> bool:
        space = self.space
        if link in space.axes or self.partner(link) not in space.axes or link not in self.own:
            return False
        return all(map(self._located, self.contact.links))

    def fixes_place(self, link: str) -> bool:
        turned = all(each in self.space.axes for each in self.contact.links)
        return turned and self._located(self.partner(link)) and not self._located(link)

    def turn(self, link: str) -> Number:
        """The turn of a circle whose centre is placed."""
        space, contact, partner = self.space, self.contact, self.partner(link)
        if contact.edge:
            centre, start = space.points[contact.centre], space.locate(partner, self.own[link])
            edge = space.direction(partner, contact.edge.direction, centre)
            return self._turned(partner) - self.board.along(start, centre, edge) / contact.radius
        pose, centres = space.mechanism.pose, space.line(contact.centre, contact.other_centre or "")
        about = sum(self.radii[k] * pose[k].turn for k in contact.links) / contact.centre_distance
        swing = self._since(self.own[contact.other] - self.own[contact.link], centres, about)
        return swing - (self._turned(partner) - swing) * self.radii[partner] / self.radii[link]

    def place(self, link: str) -> tuple[str, Point, Number]:
        """A point of a link whose turn is known, and the arc that has been rolled."""
        space, board, contact = self.space, self.board, self.contact
        first, second = map(self._turned, contact.links)
        if not contact.edge:
            partner, apart = self.partner(link), contact.centre_distance
            swing = (first * contact.radius + second * contact.other_radius) / apart
            start = space.points[self.centres[partner] or ""]
            was = space.direction(space.linkage.frame, self.own[link] - self.own[partner], start)
            point = board.lay_off(start, board.line_at(start, swing, was, ruled=False), apart)
            return self.centres[link] or "", point, (first - swing) * contact.radius
        arc, own = (first - second) * contact.radius, self.own[contact.link]
        if link == contact.link:
            name, start, travel = contact.centre, space.locate(contact.other, own), -arc
        else:
            name, at = next(iter(space.linkage.links[link].points.items()))
            centre, travel = space.points[contact.centre], arc
            arm = space.direction(link, (at - own) or 1, centre)
            start = board.lay_off(centre, arm, abs(at - own))
        edge = space.direction(contact.other, contact.edge.direction, start)
        return name, board.lay_off(start, edge, travel), arc

    def _located(self, link: str) -> bool:
        linkage, points = self.space.linkage, self.space.points
        if centre := self.centres[link]:
            return centre in points
        return link == linkage.frame or any(p in points for p in linkage.links[link].points)

    def _turned(self, link: str) -> Number:
        axis, own = self.space.axes[link]
        return self._since(own, axis, self.space.mechanism.pose[link].turn)

    def _since(self, own: Vec, now: Line, about: float) -> Number:
        """How far a line has turned. `about` tells the whole turns, which no protractor shows."""
        space = self.space
        angle = self.board.angle(space.direction(space.linkage.frame, own, space.origin), now)
        turns = round((about - angle.value) / math.tau)
        return angle + turns * math.tau if turns else angle
