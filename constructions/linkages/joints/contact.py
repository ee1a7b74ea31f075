"""Two surfaces that touch: they slide (a cam, a pin in a slot) or they roll (a wheel, gears)."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar, NamedTuple

from constructions.linkages.joints import (
    Fact,
    Holds,
    Joint,
    Places,
    Quantity,
    StandIn,
    TurnOf,
    on_line,
)
from constructions.linkages.joints.reader import Reader
from constructions.linkages.joints.slider import Slider
from constructions.linkages.keys.file import ContactTable
from constructions.numerics.derivatives import magnitude, phase, spin_of
from constructions.problems.fields import FieldError, Key
from graphic.geometry import Straight, Vec, cross, dot, unit
from graphic.text.words import Amount, Name

_PRESSURE_ANGLE, _STEEPEST = math.radians(20), math.radians(45)


class Circle(NamedTuple):
    """With no radius, a pin or a knife edge.

    The radius is signed. Against an edge, it is positive if the centre is to the edge's left. Of
    two circles, one that lies inside the other is negative.
    """

    link: str
    centre: str
    at: Vec
    radius: float


class Edge(NamedTuple):
    link: str
    line: Straight


@dataclass(eq=False, repr=False)
class Contact(Joint):
    circle: Circle
    other: Circle | Edge

    motion: ClassVar[str]

    @property
    def links(self) -> tuple[str, str]:
        return self.circle.link, self.other.link

    @property
    def circles(self) -> list[Circle]:
        return [each for each in (self.circle, self.other) if isinstance(each, Circle)]

    @property
    def apart(self) -> float:
        """How far the first centre is from the other centre, or to the left of the edge."""
        return sum(circle.radius for circle in self.circles)

    @property
    def reach(self) -> float:
        return max(abs(circle.radius) for circle in self.circles)

    @property
    def bare_pins(self) -> list[str]:
        return [circle.centre for circle in self.circles if not circle.radius]

    def centre_path(self, edge: Edge) -> Straight:
        """The line of the edge's link to which the circle's centre keeps."""
        origin, direction = edge.line
        return Straight(origin + 1j * direction * self.circle.radius, direction)

    def facts(self, frame: str) -> Iterator[Fact]:
        yield self.motion, {"first": self.circle.link, "second": self.other.link}
        for link, centre, _, radius in self.circles:
            if radius:
                size = Amount(abs(radius), "length")
                yield "circle", {"link": link, "centre": Name(centre), "radius": size}


class SlidingContact(Contact):
    motion, has_centre = "sliding", False

    @property
    def holds(self) -> Holds | None:
        return Holds.NORMAL

    @property
    def takes(self) -> int:
        return 1

    def stand_in(self, name: str) -> StandIn:
        """Two circles get a link between their centres; a circle on an edge, a block at its own."""
        (_, centre, at, _), other = self.circle, self.other
        if isinstance(other, Edge):
            block = Slider(name, other.link, centre, at, self.centre_path(other))
            return StandIn({centre: at}, (block,))
        return StandIn({centre: at, other.centre: at + unit(other.at - at) * self.apart})


@dataclass(eq=False, repr=False)
class RollingContact(Contact):
    geared: bool  # other joints keep the surfaces touching, as the shafts of two gears do
    pressure_angle: float = _PRESSURE_ANGLE  # of its teeth, if it is geared

    motion = "rolling"

    @property
    def takes(self) -> int:
        return 1 if self.geared else 2

    @property
    def holds(self) -> Holds:
        return Holds.TEETH if self.geared else Holds.POINT

    def gaps(self, pose: Places, turn: TurnOf, size: float) -> tuple[Quantity, Quantity]:
        """How far apart the surfaces are, and how far they have slipped since the file's pose."""
        (link, _, at, radius), other = self.circle, self.other
        centre = pose[link].point(at)
        if isinstance(other, Edge):
            now = on_line(centre, pose[other.link], other.line)
            then = dot(at - other.line.origin, other.line.direction)
            lifted = now.imag - radius
            slipped = now.real - then + (turn(link) - turn(other.link)) * radius
        else:
            now, apart = pose[other.link].point(other.at) - centre, self.apart
            swung = (turn(link) * radius + turn(other.link) * other.radius) * (1 / apart)
            lifted = magnitude(now) - apart
            slipped = phase(now * (spin_of(swung) * (other.at - at)).conjugate()) * apart
        return lifted * (1 / size), slipped * (1 / size)


def read_contacts(reader: Reader, sliders: Sequence[Slider]) -> Iterator[Contact]:
    for index, table in enumerate(reader.file.contact):
        key = ("contact", index)
        circle, other = _surfaces(reader, table, key)
        if table.pressure_angle is not None:
            if table.motion == "sliding" or not _geared(reader, circle, other, sliders):
                raise FieldError(
                    key, 'Only gears, which roll, have a "pressure_angle". Leave it out.'
                )
            if not 0 <= table.pressure_angle <= _STEEPEST:
                raise FieldError((*key, "pressure_angle"), "Give an angle from 0° to 45°.")
        if table.motion == "sliding":
            yield SlidingContact(circle, other)
        else:
            contact = RollingContact(circle, other, _geared(reader, circle, other, sliders))
            _check_rolling(reader, contact, key)
            angle = table.pressure_angle
            yield contact if angle is None else replace(contact, pressure_angle=angle)


def _surfaces(reader: Reader, table: ContactTable, key: Key) -> tuple[Circle, Circle | Edge]:
    first, second = sorted(table.between, key=lambda surface: surface.centre is None)
    link, other = reader.link(first.link, key), reader.link(second.link, key)
    if first.centre is None or link == other:
        raise FieldError(key, 'A contact joins two links, and one side at least has a "centre".')
    for surface in (first, second):
        if surface.centre and (surface.along or surface.through or surface.angle is not None):
            raise FieldError(key, "Each side is a circle or an edge. Remove the keys of one.")
    centre = reader.shapes.point_of(link, first.centre, key)
    at, a, b = reader.points[link][centre], first.radius, second.radius
    touched: Circle | Edge
    if second.centre is None:
        origin, direction = reader.line(second, other, key, None, None if a else centre)
        apart = cross(direction, at - origin)
        a = math.copysign(a, apart)
        miss, exact = apart - a, centre in reader.shapes.exact and reader.in_place(other)
        touched = Edge(other, Straight(origin + 1j * direction * miss * exact, direction))
    else:
        far = reader.shapes.point_of(other, second.centre, key)
        apart = abs(reader.points[other][far] - at)
        if not a + b:
            raise FieldError(key, 'Two points cannot touch. Give one of them a "radius".')
        if a != b and abs(apart - abs(a - b)) < abs(apart - a - b):
            a, b = (-a, b) if a < b else (a, -b)
        miss, exact = apart - a - b, reader.shapes.exact.keys() >= {centre, far}
        grown = apart / (a + b) if exact else 1.0
        a, touched = a * grown, Circle(other, far, reader.points[other][far], b * grown)
    if exact and abs(miss) > reader.slack:
        raise FieldError(
            key,
            f"Links {link} and {other} miss touching by {reader.shapes.written(abs(miss))}, so "
            "the dimensions contradict each other. Correct a radius or a point.",
        )
    return Circle(link, centre, at, a), touched


def _geared(
    reader: Reader, circle: Circle, other: Circle | Edge, sliders: Sequence[Slider]
) -> bool:
    carriers = [link for link, points in reader.points.items() if circle.centre in points]
    if isinstance(other, Circle):
        return any(other.centre in reader.points[link] for link in carriers)
    return any({link, other.link} == set(slider.links) for link in carriers for slider in sliders)


def _check_rolling(reader: Reader, contact: Contact, key: Key) -> None:
    if contact.bare_pins:
        raise FieldError(key, 'A point cannot roll. Give each circle a "radius".')
    turned = [reader.frame, *(driver.link for driver in reader.file.driver)]
    # A bare wheel may have rolled any distance without changing the pose.
    bare = any(len(reader.points[link]) == 1 and link not in turned for link in contact.links)
    if not bare and not all(map(reader.in_place, contact.links)):
        raise FieldError(
            key,
            f"How far link {contact.circle.link} has rolled is missing: [sketch] points are only "
            f"rough. Give the points of links {' and '.join(contact.links)} in [points].",
        )
