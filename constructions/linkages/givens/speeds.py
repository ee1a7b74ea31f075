"""Read a driver's speed: a link's own, a point's, a pitch line's, or one relative to a link."""

from __future__ import annotations

import math
from collections.abc import Sequence

from constructions.linkages.joints import Joint
from constructions.linkages.joints.contact import Circle, RollingContact
from constructions.linkages.joints.driver import Driver, Motor, PointSpeed
from constructions.linkages.joints.reader import Reader
from constructions.linkages.joints.slider import Slider
from constructions.linkages.keys.file import DriverTable
from constructions.problems.fields import FieldError, Key
from constructions.problems.spelling import choose, fold
from graphic.errors import ProblemError
from graphic.geometry import Vec, bearing, dot, polar, unit
from graphic.units import dimension_of
from graphic.units.quantities import split_sense, take_apart

_WAYS = {"right": 1 + 0j, "up": 1j, "left": -1 + 0j, "down": -1j}
_ASKEW = math.radians(1.5)  # a direction may miss the point's path by this
_ASKEW_WORD = math.radians(80)  # and a word such as "up" by this


def along_path(stated: PointSpeed, tangent: Vec, key: Key) -> int:
    """+1 if the point's direction is that of its path's `tangent`, and −1 if it is against it."""
    ways = " or ".join(f"{math.degrees(bearing(tangent * k)) % 360:.4g}" for k in (1, -1))
    if stated.way is None:
        raise FieldError(key, f"Which way does {stated.point} move? Add direction = {ways}.")
    cosine = dot(stated.way, unit(tangent))
    if abs(cosine) < math.cos(_ASKEW_WORD if stated.rough else _ASKEW):
        raise FieldError(
            (*key, "direction"),
            f"The joints do not let {stated.point} move that way. Write direction = {ways}, or a "
            f"word that tells the two apart: {', '.join(_WAYS)}.",
        )
    return 1 if cosine > 0 else -1


class SpeedReader:
    """Its drivers are at the value 0 until the pose is read."""

    def __init__(self, reader: Reader, joints: Sequence[Joint]) -> None:
        self.reader = reader
        self.sliders = [joint for joint in joints if isinstance(joint, Slider)]
        self.rolling = [joint for joint in joints if isinstance(joint, RollingContact)]
        self.turning: set[str] = set()

    def driver(self, table: DriverTable, key: Key) -> Driver:
        if table.speed is None and table.acceleration is not None:
            raise FieldError(
                key, 'The key "speed" is missing. Write speed = 0 for a start from rest.'
            )
        driver = self._point(table, key) if table.point else self._link(table, key)
        if driver.by_trial and len(self.reader.file.driver) > 1:
            raise FieldError(
                key,
                "With several drivers, give each speed on a link, on a block, on a point of a "
                "crank, or relative to a link that an earlier [[driver]] turns.",
            )
        if not driver.slider:
            self.turning.add(driver.link)
        return driver

    def _link(self, table: DriverTable, key: Key) -> Driver:
        reader = self.reader
        if table.link is None:
            raise FieldError(key, 'The key "link" is missing. Name the link that drives.')
        link = reader.link(table.link, (*key, "link"))
        if link == reader.frame:
            raise FieldError((*key, "link"), f"Link {link} is the frame. Name a link that moves.")
        other = table.relative_to and reader.link(table.relative_to, (*key, "relative_to"))
        guides = [each for each in self.sliders if each.block == link]
        if _slides(table, key, bool(guides)):
            between = (each for each in self.sliders if set(each.links) == {link, other})
            slider = next(between, None) if other else next(iter(guides), None)
            if slider and other and slider.block != link:
                raise FieldError(key, f'Link {other} is the block. Swap "link" and "relative_to".')
            if other and not slider:
                raise FieldError((*key, "relative_to"), f"Link {link} does not slide on this link.")
            return self._block(table, slider, key) if slider else self._rim(table, link, key)
        if table.direction or table.radius or table.diameter:
            raise FieldError(key, 'A "direction" or a "radius" goes with a speed such as "2 m/s".')
        speed, gain = self._rates(table, key, "angular_")
        if other == link:
            raise FieldError((*key, "relative_to"), "Name another link than the one that drives.")
        motor = None
        if other and other != reader.frame and speed is not None:
            motor = Motor(link, other, speed, gain, other in self.turning)
        return Driver(link, None, 0.0, reader.angle(link), speed, gain, motor)

    def _block(self, table: DriverTable, slider: Slider, key: Key) -> Driver:
        speed, gain = self._rates(table, key, "")
        if table.direction and speed is not None:
            if slider.guide != self.reader.frame:
                raise FieldError(
                    (*key, "direction"), "This guide moves. Give the way along it by a sign."
                )
            stated = self._stated(table, slider.block, slider.point, key)
            way = along_path(stated, slider.line.direction, key)
            speed, gain = speed * way, gain * way
        return Driver(slider.block, slider, 0.0, self.reader.angle(slider.block), speed, gain)

    def _rim(self, table: DriverTable, link: str, key: Key) -> Driver:
        """A pitch-line speed: at the radius that is given, or that of the link's pitch circle."""
        circles = [c for contact in self.rolling for c in contact.circles if c.link == link]
        radii = {abs(circle.radius) for circle in circles}
        radius = table.radius or (table.diameter or 0.0) / 2 or (len(radii) == 1 and radii.pop())
        if not radius or not self._pivot(link):
            guided = next((each.block for each in self.sliders if each.guide == link), None)
            other = f", or drive its block, link {guided}" if guided else ""
            raise FieldError(
                key,
                f"Link {link} is no block, so it turns. Give its speed in rad/s{other}, or name "
                'the "point" that has this speed'
                + ', or its "radius"' * bool(self._pivot(link))
                + ".",
            )
        if table.direction:
            raise FieldError((*key, "direction"), 'Give a rim its sense, as in "2 m/s cw".')
        stated = self._stated(table, link, None, key)
        return self._turning(stated._replace(radius=radius, sense=stated.sense or 1))

    def _point(self, table: DriverTable, key: Key) -> Driver:
        reader = self.reader
        point = choose(table.point, reader.shapes.names, (*key, "point"), "point")
        links = [link for link, own in reader.points.items() if point in own]
        if reader.frame in links:
            raise FieldError((*key, "point"), f"{point} is fixed. Name a point that moves.")
        if table.speed is None or table.relative_to or table.radius or table.diameter:
            raise FieldError(key, 'A "point" takes a "speed", a "direction" and an "acceleration".')
        stated = self._stated(table, links[0], point, key)
        for slider in self.sliders:
            if slider.block in links and slider.guide == reader.frame:
                along_path(stated, slider.line.direction, key)
                return self._block(table, slider, key)
        for link in links:
            if pivot := self._pivot(link):
                radius = abs(reader.points[link][point] - reader.points[link][pivot])
                return self._turning(stated._replace(link=link, radius=radius or None))
            if wheel := self._wheel(link, point):
                rolls = stated._replace(link=link, radius=abs(wheel.radius), rolls=True)
                return self._turning(rolls)
        if stated.sense:
            raise FieldError(key, f'{point} is on no crank. Give its "direction", not cw or ccw.')
        return self._turning(stated)

    def _turning(self, stated: PointSpeed) -> Driver:
        datum = self.reader.angle(stated.link)
        return Driver(stated.link, None, 0.0, datum, stated.speed, stated.acceleration, stated)

    def _pivot(self, link: str) -> str | None:
        points = self.reader.points
        return next((point for point in points[link] if point in points[self.reader.frame]), None)

    def _wheel(self, link: str, centre: str) -> Circle | None:
        """The link's circle about this point, if that rolls on the frame."""
        fixed = (
            c for each in self.rolling if self.reader.frame in each.links for c in each.circles
        )
        return next((c for c in fixed if (c.link, c.centre) == (link, centre)), None)

    def _rates(self, table: DriverTable, key: Key, prefix: str) -> tuple[float | None, float]:
        def read(name: str, typed: str, dimension: str) -> float:
            return self.reader.file.quantity((*key, name), typed, prefix + dimension)

        speed = None if table.speed is None else read("speed", table.speed, "velocity")
        return speed, read("acceleration", table.acceleration or "0", "acceleration")

    def _stated(self, table: DriverTable, link: str, point: str | None, key: Key) -> PointSpeed:
        file = self.reader.file
        (typed, sense), (gaining, own) = (
            split_sense(text or "0") for text in (table.speed, table.acceleration)
        )
        speed = file.quantity((*key, "speed"), typed, "velocity")
        gain = file.quantity((*key, "acceleration"), gaining, "acceleration")
        sense = sense or own
        if sense and table.direction:
            raise FieldError((*key, "direction"), "Give a direction, or cw or ccw. Remove one.")
        word = next(
            (way for word, way in _WAYS.items() if word in fold(table.direction or "")), None
        )
        way = word
        if table.direction and not word:
            way = polar(1, file.quantity((*key, "direction"), table.direction, "angle"))
        return PointSpeed(link, point, speed, gain * (own * sense or 1), way, bool(word), sense)


def _slides(table: DriverTable, key: Key, is_block: bool) -> bool:
    for name, typed in (("speed", table.speed), ("acceleration", table.acceleration)):
        try:
            typed_unit = take_apart(typed or "0").unit
        except ProblemError as error:
            raise FieldError((*key, name), str(error)) from None
        if typed_unit:
            return dimension_of(typed_unit, ("velocity", "acceleration")) is not None
    return is_block and table.angle is None
