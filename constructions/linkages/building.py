"""From a linkage file to its model."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace

from constructions.linkages.keys.file import DriverTable, LineKeys, LinkageFile, SliderTable
from constructions.linkages.model import Contact, Driver, Link, Linkage, Slider
from constructions.linkages.shapes import Shapes
from constructions.problems.fields import FieldError, Key
from constructions.problems.spelling import choose, fold
from graphic.errors import ProblemError
from graphic.geometry import Box, Straight, cross, dot, polar, unit
from graphic.units import dimension_of
from graphic.units.quantities import take_apart

_MISS = 3e-3  # of the linkage's size: how far rounded coordinates may miss a line or a circle
_MOST_TURNS = 10


def build(file: LinkageFile) -> Linkage:
    return _Builder(file).linkage()


class _Builder:
    def __init__(self, file: LinkageFile) -> None:
        self.file = file
        self.shapes = Shapes(file)
        self.points = {link: self.shapes.points[link] for link in file.links}
        self.frame = next(iter(file.links))
        self.slack = _MISS * Box.around(self.shapes.shown.values()).diagonal + 1e-12
        # The links that lie in the given pose exactly, and not only as sketched.
        self.posed = {link for link in self.points if self._exact_points(link) > 1}
        self.posed |= {link for link, points in self.points.items() if len(points) == 1}
        self.posed.add(self.frame)

    def linkage(self) -> Linkage:
        sliders = self._sliders()
        contacts = tuple(self._contact(index) for index in range(len(self.file.contact)))
        drivers = [self._driver(i, table, sliders) for i, table in enumerate(self.file.driver)]
        if len({(driver.link, driver.slider) for driver in drivers}) < len(drivers):
            raise FieldError(("driver",), "One link is named as the driver twice. Keep one table.")
        links = {name: Link(name, points) for name, points in self.points.items()}
        return Linkage(links, sliders, contacts, tuple(drivers), self.shapes.exact, self.file)

    def _exact_points(self, link: str) -> int:
        return sum(point in self.shapes.exact for point in self.points[link])

    def _in_place(self, link: str) -> bool:
        return link == self.frame or self._exact_points(link) >= min(2, len(self.points[link]))

    def _link(self, name: str, key: Key) -> str:
        return choose(name, self.points, key, "link")

    def _sliders(self) -> tuple[Slider, ...]:
        tables = dict(enumerate(self.file.slider))
        made: dict[int, Slider] = {}
        while tables:
            # A block takes its turn from its guide, so a guide that is itself a block comes first.
            blocks = [table.block for table in tables.values()]
            index = next((i for i, t in tables.items() if t.guide not in blocks), min(tables))
            table = tables.pop(index)
            held = any(fold(slider.block) == fold(table.block) for slider in made.values())
            made[index] = self._slider(table, ("slider", index), held)
        return tuple(made[index] for index in sorted(made))

    def _slider(self, table: SliderTable, key: Key, held: bool) -> Slider:
        """A block that is `held` has its turn already, from another guide."""
        block = self._link(table.block, (*key, "block"))
        guide = self._link(table.guide, (*key, "guide"))
        if block == guide or not self.points[block]:
            raise FieldError(key, "A block needs a point, and another link as its guide.")
        point, *others = self.points[block]
        at = self.points[block][point]
        exact = point in self.shapes.exact and self._in_place(guide)
        line = self._line(table, guide, key, at if exact else None)
        if held or block == self.frame:
            if not (block in self.posed and guide in self.posed):
                rough = guide if block in self.posed else block
                raise FieldError(
                    key,
                    f"The angle between link {block} and this guide is missing: [sketch] points "
                    f"are only rough. Give the points of link {rough}, and of any guide that it "
                    f"slides on, in [points], or make link {guide} the block.",
                )
        elif others and table.block_angle is not None:
            lies = unit(self.points[block][others[0]] - at) / line.direction
            turn = polar(1, table.block_angle) / lies
            self.points[block] = {n: at + (p - at) * turn for n, p in self.points[block].items()}
        elif others and not (block in self.posed and guide in self.posed):
            raise FieldError(
                key,
                f"The angle of block {block} to its guide is missing: [sketch] points are only "
                f"rough. Add block_angle (0 if {point}-{others[0]} lies along the guide).",
            )
        if guide in self.posed:
            self.posed.add(block)
        else:
            self.posed.discard(block)
        if exact:
            miss = cross(line.direction, at - line.origin)
            if abs(miss) > self.slack:
                raise FieldError(
                    key,
                    f"{point} is {self.shapes.written(abs(miss))} off the guide line of block "
                    f"{block}, so the dimensions contradict each other. Correct one of them.",
                )
            line = Straight(line.origin + 1j * line.direction * miss, line.direction)
        return Slider(block, guide, point, line)

    def _line(self, keys: LineKeys, link: str, key: Key, default: complex | None) -> Straight:
        """A line of `link`. Failing `through`, it passes through `default`."""
        points = self.points[link]
        if (keys.along is None) == (keys.angle is None):
            raise FieldError(key, 'Give the line either "along" two points or at an "angle".')
        origin = default
        if keys.along:
            origin, end = (
                points[self.shapes.point_of(link, p, (*key, "along"))] for p in keys.along
            )
            if origin == end:
                raise FieldError((*key, "along"), "These points coincide. Name two that are apart.")
            direction = unit(end - origin)
        else:
            direction = polar(1, (keys.angle or 0.0) - self._turn_to_given_pose(link, key))
        if isinstance(keys.through, str):
            origin = points[self.shapes.point_of(link, keys.through, (*key, "through"))]
        elif keys.through is not None:
            origin = complex(*keys.through) if self._in_place(link) else None
        if origin is None:
            how = "coordinates" if self._in_place(link) else "one of its points"
            raise FieldError(
                key,
                f"The place of this line on link {link} is missing: [sketch] points are only "
                f'rough. Add "through", with {how}.',
            )
        return Straight(origin + 1j * direction * keys.offset, direction)

    def _turn_to_given_pose(self, link: str, key: Key) -> float:
        if link in self.posed:
            return 0.0
        for driver in self.file.driver:
            if driver.link == link and driver.angle is not None:
                return driver.angle - self._angle(link)
        raise FieldError(
            (*key, "angle"),
            f'Link {link} is only sketched, so an angle does not fix this line on it. Use "along".',
        )

    def _angle(self, link: str) -> float:
        places = list(self.points[link].values())
        return cmath.phase(places[1] - places[0]) if len(places) > 1 else 0.0

    def _contact(self, index: int) -> Contact:
        table, key = self.file.contact[index], ("contact", index)
        first, second = sorted(table.between, key=lambda surface: surface.centre is None)
        link, other = self._link(first.link, key), self._link(second.link, key)
        if first.centre is None or link == other:
            raise FieldError(
                key, 'A contact joins two links, and one side at least has a "centre".'
            )
        for surface in (first, second):
            if surface.centre and (surface.along or surface.through or surface.angle is not None):
                raise FieldError(key, "Each side is a circle or an edge. Remove the keys of one.")
        centre = self.shapes.point_of(link, first.centre, key)
        at, rolling = self.points[link][centre], table.motion == "rolling"
        exact = centre in self.shapes.exact and self._in_place(other)
        if second.centre is None:
            edge = self._line(second, other, key, None)
            apart = cross(edge.direction, at - edge.origin)
            radius = math.copysign(first.radius, apart)
            miss = apart - radius
            if exact:
                edge = Straight(edge.origin + 1j * edge.direction * miss, edge.direction)
            contact = Contact(rolling, link, centre, radius, other, edge=edge)
        else:
            other_centre = self.shapes.point_of(other, second.centre, key)
            apart, a, b = abs(self.points[other][other_centre] - at), first.radius, second.radius
            if not a + b:
                raise FieldError(key, 'Two points cannot touch. Give one of them a "radius".')
            if a != b and abs(apart - abs(a - b)) < abs(apart - a - b):
                a, b = (-a, b) if a < b else (a, -b)
            miss = apart - a - b
            contact = Contact(rolling, link, centre, a, other, other_centre, b)
            if exact := centre in self.shapes.exact and other_centre in self.shapes.exact:
                grown = apart / (a + b)
                contact = replace(contact, radius=a * grown, other_radius=b * grown)
        if exact and abs(miss) > self.slack:
            raise FieldError(
                key,
                f"Links {link} and {other} miss touching by {self.shapes.written(abs(miss))}, so "
                "the dimensions contradict each other. Correct a radius or a point.",
            )
        if rolling:
            self._check_rolling(contact, key)
        return contact

    def _check_rolling(self, contact: Contact, key: Key) -> None:
        if not contact.radius or not (contact.edge or contact.other_radius):
            raise FieldError(key, 'A point cannot roll. Give each circle a "radius".')
        turned = [self.frame, *(driver.link for driver in self.file.driver)]
        # A bare wheel may have rolled any distance without changing the pose.
        bare = any(len(self.points[link]) == 1 and link not in turned for link in contact.links)
        if not bare and not all(map(self._in_place, contact.links)):
            raise FieldError(
                key,
                f"How far link {contact.link} has rolled is missing: [sketch] points are only "
                f"rough. Give the points of links {' and '.join(contact.links)} in [points].",
            )

    def _driver(self, index: int, table: DriverTable, sliders: tuple[Slider, ...]) -> Driver:
        key = ("driver", index)
        if table.link is None:
            raise FieldError(key, 'The key "link" is missing. Name the link that drives.')
        link = self._link(table.link, (*key, "link"))
        if link == self.frame:
            raise FieldError((*key, "link"), f"Link {link} is the frame. Name a link that moves.")
        slider = next((slider for slider in sliders if slider.block == link), None)
        if not self._slides(table, key, slider is not None):
            slider = None
        elif slider is None:
            guided = next((each.block for each in sliders if each.guide == link), None)
            other = f", or drive its block, link {guided}" if guided else ""
            other += (
                ". A wheel's is its centre's speed over its radius"
                if self.file.contact and not guided
                else ""
            )
            raise FieldError(
                key, f"Link {link} is no block, so it turns. Give its speed in rad/s{other}."
            )
        prefix = "" if slider else "angular_"
        speed, acceleration = (
            None if typed is None else self.file.quantity((*key, name), typed, prefix + dimension)
            for name, dimension, typed in (
                ("speed", "velocity", table.speed),
                ("acceleration", "acceleration", table.acceleration),
            )
        )
        if speed is None and acceleration is not None:
            raise FieldError(
                key, 'The key "speed" is missing. Write speed = 0 for a start from rest.'
            )
        value = self._travel(table, slider, key) if slider else self._turn(table, link, key)
        return Driver(link, slider, value, self._angle(link), speed, acceleration or 0.0)

    def _slides(self, table: DriverTable, key: Key, is_block: bool) -> bool:
        for name, typed in (("speed", table.speed), ("acceleration", table.acceleration)):
            try:
                typed_unit = take_apart(typed or "0").unit
            except ProblemError as error:
                raise FieldError((*key, name), str(error)) from None
            if typed_unit:
                return dimension_of(typed_unit, ("velocity", "acceleration")) is not None
        return is_block and table.angle is None

    def _travel(self, table: DriverTable, slider: Slider, key: Key) -> float:
        if table.angle is not None:
            raise FieldError((*key, "angle"), 'This driver slides. Give its "position" instead.')
        if table.position is not None:
            return table.position
        if slider.point not in self.shapes.exact or not self._in_place(slider.guide):
            raise FieldError(
                key, 'The driver\'s place is missing. Add "position", its distance along the guide.'
            )
        at = self.points[slider.block][slider.point]
        return dot(at - slider.line.origin, slider.line.direction)

    def _turn(self, table: DriverTable, link: str, key: Key) -> float:
        if table.position is not None:
            raise FieldError((*key, "position"), 'This driver turns. Give its "angle" instead.')
        if table.angle is None and link not in self.posed:
            raise FieldError(
                key, f'The angle of link {link} is missing. Add "angle" to the driver.'
            )
        if table.angle is not None and len(self.points[link]) < 2:
            raise FieldError((*key, "angle"), f"Link {link} has no angle. Give it a second point.")
        if abs(table.angle or 0.0) > _MOST_TURNS * math.tau:
            raise FieldError((*key, "angle"), f"Give an angle within {_MOST_TURNS} turns of zero.")
        turn = 0.0 if table.angle is None else table.angle - self._angle(link)
        # An angle that only repeats what exact points say leaves them where they are.
        repeated = link in self.posed and abs(turn) < 1e-9
        return 0.0 if repeated else turn
