"""The symbols that show a linkage in a pose."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from constructions.linkages.model import Contact, Linkage, Pose, Slider
from graphic.geometry import Straight, Vec, cross, dot, foot, unit
from graphic.marks import Curve, Mark, Ring
from graphic.symbols.fittings import Cylinder, FixedCircle, Piston, Sleeve
from graphic.symbols.links import Block, Body, CurvedSlot, FixedGuide, Ground, Pin, Rail
from graphic.text.words import Colour, Name


def colour_of(linkage: Linkage, link: str) -> Colour:
    """A link has one colour in every diagram."""
    return "ink" if link == linkage.frame else list(linkage.links).index(link) - 1


class Picture:
    """`linkage` has the real links, and `pose` places them all."""

    def __init__(self, linkage: Linkage, pose: Pose) -> None:
        self.linkage = linkage
        self.pose = pose
        self.places = {point: linkage.place(point, pose) for point in linkage.links_at}
        self.in_slots = {c.centre for c in linkage.contacts if not c.radius}
        self.in_slots |= {c.other_centre or "" for c in linkage.contacts if not c.other_radius}
        self.rams = {slider: ram for slider in linkage.sliders if (ram := self._ram(slider))}
        self.stems = {slider: stem for slider in linkage.sliders if (stem := self._stem(slider))}

    def whole(self) -> list[Mark]:
        links = [mark for link in self.linkage.links for mark in self.link(link)]
        return [*links, *self.pins(self.places)]

    def pins(self, points: Iterable[str], named: bool = True) -> Iterator[Mark]:
        linkage = self.linkage
        on_blocks = {s.point for s in linkage.sliders if s not in self.rams and s not in self.stems}
        for point in points:
            joint = len(linkage.links_at[point]) > 1 or point in self.in_slots
            yield Pin(self.places[point], Name(point) if named else None, joint, point in on_blocks)

    def link(self, name: str) -> Iterator[Mark]:
        linkage, colour = self.linkage, colour_of(self.linkage, name)
        points = [self.places[point] for point in linkage.links[name].points]
        if name == linkage.frame:
            yield from self._frame()
            return
        if ram := next((slider for slider in self.rams if name in slider.links), None):
            base, piston, mouth, pin = self.rams[ram]
            if name == ram.guide:
                yield Cylinder(base, mouth, colour, name)
            else:
                yield Piston(pin, piston, colour, name)
            return
        label: str | None = name
        guided = [slider for slider in linkage.sliders if slider.guide == name]
        blocks = self._blocks_on(name)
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
            if slider in self.stems:
                sleeve, end = self.stems[slider]
                yield from (Sleeve(sleeve, direction), Body([at, end], colour, label))
            else:
                if slider.guide == linkage.frame:
                    yield FixedGuide(at, self._upright(at, direction))
                yield Block(at, direction, colour, label)
            label = None

    def _frame(self) -> Iterator[Mark]:
        linkage = self.linkage
        for point in linkage.links[linkage.frame].points:
            if len(linkage.links_at[point]) > 1 or point in self.in_slots:
                yield Ground(self.places[point], self._free_side(point))
        for slider in (slider for slider in linkage.sliders if slider.block == linkage.frame):
            line = self.pose[slider.guide].line(slider.line)
            yield Sleeve(self.places[slider.point], line.direction)

    def _blocks_on(self, link: str) -> list[Vec]:
        sliders, frame = self.linkage.sliders, self.linkage.frame
        return [self.places[s.point] for s in sliders if s.guide == link and s.block != frame]

    def _ram(self, slider: Slider) -> tuple[Vec, Vec, Vec, Vec] | None:
        """The cylinder's base, the piston, the mouth and the rod's pin, if the links are a ram.

        They are if each is pinned at one end of the guide line and joined to nothing else, and
        either the block is driven or a further point of it marks the piston.
        """
        linkage, links = self.linkage, slider.links
        pairs = [each.links for each in linkage.sliders] + [each.links for each in linkage.contacts]
        joints = [pair for pair in pairs if set(pair) & set(links)]
        block, guide = (linkage.links[link].points for link in links)
        pins = [p for p in (*block, *guide) if len(linkage.links_at[p]) > 1]
        if linkage.frame in links or len(joints) > 1 or len(pins) != 2 or pins[1] not in guide:
            return None
        line, pin, base = self.pose[slider.guide].line(slider.line), *(self.places[p] for p in pins)
        places = [self.places[point] for point in (*block, *guide)]
        off_line = any(abs(foot(at, line) - at) > 1e-3 * linkage.size for at in places)
        if pins[0] not in block or off_line or pin == base:
            return None
        along, length = unit(pin - base), abs(pin - base)
        rod, barrel = (
            [dot(self.places[p] - base, along) for p in own if p not in pins]
            for own in (block, guide)
        )
        driven = any(driver.slider is slider for driver in linkage.drivers)
        if not (rod or driven) or not all(0 < reach < length for reach in (*rod, *barrel)):
            return None
        given = abs(block[pins[0]] - guide[pins[1]])  # parts keep their lengths as the ram moves
        piston = min(rod, default=max(length - 0.6 * given, 0.2 * length))
        mouth = max([*barrel, piston + 0.1 * length] if barrel else [0.65 * given, 1.15 * piston])
        mouth = min(mouth, (piston + 4 * length) / 5)
        return base, base + along * piston, base + along * mouth, pin

    def _stem(self, slider: Slider) -> tuple[Vec, Vec] | None:
        """A follower's bearing and the end of its stem, if a block would cover the contact."""
        linkage, at = self.linkage, self.places[slider.point]
        if slider.guide != linkage.frame or len(linkage.links[slider.block].points) > 1:
            return None
        for contact in linkage.contacts:
            centre, roller = self.places[contact.centre], 0.0
            if contact.edge and contact.other == slider.block:
                edge = self.pose[contact.other].line(contact.edge)
                clear = abs(foot(at, edge) - at) > 0.1 * linkage.size
                normal = 0j if clear else foot(centre, edge) - centre
            elif contact.other_centre == slider.point:
                normal, roller = at - centre, abs(contact.other_radius)
            elif contact.other_centre and contact.centre == slider.point:
                normal, roller = at - self.places[contact.other_centre], abs(contact.radius)
            else:
                continue
            if abs(push := dot(normal, slider.line.direction)) > 0.3 * abs(normal):
                away = slider.line.direction * unit(push)
                sleeve = at + away * (roller + 0.2 * linkage.size)
                return sleeve, sleeve + away * 0.15 * linkage.size
        return None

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
        yield Rail(at, held, line.direction, colour, label, self._blocks_on(name), slot)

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
            if facing in self.in_slots and not self._eccentric(link, middle, radius):
                yield CurvedSlot(self.places[facing], middle, colour, fixed=link == frame)
            else:
                hollow = min(contact.radius, contact.other_radius) < 0 < radius and not contact.edge
                named = label if link == name else None
                shaded = not hollow and link != frame
                yield Ring(middle, abs(radius), named, colour, "vector", shaded=shaded)
                if link == frame:
                    yield FixedCircle(middle, abs(radius), hollow)
        if contact.edge and contact.other in (name, frame):
            edge = self.pose[contact.other].line(contact.edge)
            at = foot(centre, edge)
            if contact.other == name:
                yield from self._rail(name, edge, at, label, slot=not contact.radius)
            elif contact.radius:
                yield FixedGuide(at, edge.direction * unit(contact.radius), 35.0, 0.0)
            else:
                yield from (FixedGuide(at, edge.direction * way, gap=1.6) for way in (1, -1))

    def _eccentric(self, link: str, centre: Vec, radius: float) -> bool:
        """Whether a circle turns about a pivot inside it, so that a point rides on its rim."""
        linkage = self.linkage
        pivots = [self.places[p] for p in linkage.links[link].points if linkage.fixed(p)]
        return link != linkage.frame and any(abs(p - centre) < 0.8 * abs(radius) for p in pivots)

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
