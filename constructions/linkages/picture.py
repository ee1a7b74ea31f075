"""The symbols that show a linkage in a pose."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from constructions.linkages.model import Contact, Linkage, Pose
from constructions.linkages.symbols import Block, Body, CurvedSlot, FixedGuide, Ground, Pin, Rail
from graphic.geometry import Straight, Vec, cross, dot, foot, unit
from graphic.marks import Curve, Mark, Ring
from graphic.words import Colour, Name


def colour_of(linkage: Linkage, link: str) -> Colour:
    """A link has one colour in every diagram."""
    return "ink" if link == linkage.frame else list(linkage.links).index(link) - 1


class Picture:
    """`linkage` has the real links, and `pose` places them all."""

    def __init__(self, linkage: Linkage, pose: Pose) -> None:
        self.linkage = linkage
        self.pose = pose
        self.places = {point: linkage.place(point, pose) for point in linkage.links_at}

    def whole(self) -> list[Mark]:
        links = [mark for link in self.linkage.links for mark in self.link(link)]
        return [*links, *self.pins(self.places)]

    def pins(self, points: Iterable[str], named: bool = True) -> Iterator[Mark]:
        linkage = self.linkage
        on_blocks = {slider.point for slider in linkage.sliders}
        in_slots = {contact.centre for contact in linkage.contacts if not contact.radius}
        for point in points:
            joint = len(linkage.links_at[point]) > 1 or point in in_slots
            yield Pin(self.places[point], Name(point) if named else None, joint, point in on_blocks)

    def link(self, name: str) -> Iterator[Mark]:
        linkage, colour = self.linkage, colour_of(self.linkage, name)
        points = [self.places[point] for point in linkage.links[name].points]
        if name == linkage.frame:
            pivots = (p for p in linkage.links[name].points if len(linkage.links_at[p]) > 1)
            yield from (Ground(self.places[point], self._free_side(point)) for point in pivots)
            return
        label: str | None = name
        guided = [slider for slider in linkage.sliders if slider.guide == name]
        blocks = [self.places[slider.point] for slider in guided]
        slotted = False  # a slot that reaches all the link's points is its whole body
        for contact in linkage.contacts:
            for mark in self._surfaces(contact, name, label):
                yield mark
                slotted |= isinstance(mark, Rail) and mark.slot and list(mark.held) == points
                label = None if isinstance(mark, Ring | Rail) else label
        if len(set(points)) > 1 and not slotted:
            yield Body(points, colour, label, blocks)
            label = None
        for slider in guided:
            line = self.pose[name].line(slider.line)
            yield from self._rail(name, line, self.places[slider.point], label)
            label = None
        for slider in (slider for slider in linkage.sliders if slider.block == name):
            at, direction = self.places[slider.point], self.pose[name].line(slider.line).direction
            if slider.guide == linkage.frame:
                yield FixedGuide(at, self._upright(at, direction))
            yield Block(at, direction, colour, label)
            label = None

    def _rail(
        self, name: str, line: Straight, at: Vec, label: str | None, slot: bool = False
    ) -> Iterator[Mark]:
        linkage, colour = self.linkage, colour_of(self.linkage, name)
        points = [self.places[point] for point in linkage.links[name].points]
        held = [p for p in points if abs(foot(p, line) - p) < 1e-3 * linkage.size]
        if not held:
            nearest = min(points, key=lambda p: abs(foot(p, line) - p))
            held = [foot(nearest, line)]
            yield Body([nearest, *held], colour)
        blocks = [self.places[s.point] for s in linkage.sliders if s.guide == name]
        yield Rail(at, held, line.direction, colour, label, blocks, slot)

    def _surfaces(self, contact: Contact, name: str, label: str | None) -> Iterator[Mark]:
        """A contact's surface on a link. One on the frame comes with the link that touches it."""
        frame, centre = self.linkage.frame, self.places[contact.centre]
        if name not in contact.links:
            return
        circles = [(contact.link, centre, contact.radius, contact.other_centre)]
        if contact.other_centre:
            far = self.places[contact.other_centre]
            circles.append((contact.other, far, contact.other_radius, contact.centre))
        for link, middle, radius, facing in circles:
            colour = colour_of(self.linkage, link)
            if link not in (name, frame) or not radius:
                continue
            if facing and not contact.radius * contact.other_radius:
                yield CurvedSlot(self.places[facing], middle, colour)
            else:
                hollow = min(contact.radius, contact.other_radius) < 0 < radius and not contact.edge
                named = label if link == name else None
                yield Ring(middle, abs(radius), named, colour, "vector", shaded=not hollow)
        if contact.edge and contact.other in (name, frame):
            edge = self.pose[contact.other].line(contact.edge)
            at = foot(centre, edge)
            if contact.other == name:
                yield from self._rail(name, edge, at, label, slot=not contact.radius)
            elif contact.radius:
                yield FixedGuide(at, edge.direction * unit(contact.radius), 35.0, 0.0)
            else:
                yield from (FixedGuide(at, edge.direction * way, gap=1.6) for way in (1, -1))

    def _free_side(self, point: str) -> Vec:
        """Below the pivot, unless a link is in the way."""
        at, linkage = self.places[point], self.linkage
        moving = [link for link in linkage.links_at[point] if link != linkage.frame]
        ends = [self.places[other] for link in moving for other in linkage.links[link].points]
        ends += [self.places[s.point] for s in linkage.sliders if s.guide in moving]
        arms = [unit(end - at) for end in ends if end != at]
        sides = (-1j, 1j, -1 + 0j, 1 + 0j)
        return min(sides, key=lambda side: max([0.6, *(dot(arm, side) for arm in arms)]))

    def _upright(self, at: Vec, direction: Vec) -> Vec:
        """The way along a guide that puts its hatching below, or away from the linkage."""
        if abs(direction.real) > 0.3:
            return direction if direction.real > 0 else -direction
        middle = sum(self.places.values()) / len(self.places)
        return direction if cross(direction, middle - at) >= 0 else -direction


def stand_in_marks(equivalent: Linkage, link: str, pose: Pose) -> Iterator[Mark]:
    """An equivalent link, dashed."""
    colour = colour_of(equivalent, link)
    places = [equivalent.place(point, pose) for point in equivalent.links[link].points]
    if len(places) > 1:
        yield Curve(places, link, colour, "vector", "dashed")
    for slider in (slider for slider in equivalent.sliders if slider.block == link):
        direction = pose[slider.guide].line(slider.line).direction
        yield Block(places[0], direction, colour, link, "dashed")
