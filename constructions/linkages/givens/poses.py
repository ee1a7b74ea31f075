"""Read what fixes the pose: a driver's own place, `[pose]`, or an angle between two links."""

from __future__ import annotations

import math
from collections.abc import Iterator

from constructions.linkages.givens.conditions import (
    Apart,
    Bend,
    Condition,
    Coordinate,
    CrankAngle,
    Setting,
)
from constructions.linkages.givens.dead_centres import engine_of, read_reckoning
from constructions.linkages.givens.travel import read_travel
from constructions.linkages.joints.driver import Driver
from constructions.linkages.joints.reader import Reader
from constructions.linkages.joints.slider import Slider
from constructions.linkages.keys.file import PlaceKeys, PoseTable
from constructions.linkages.shapes.angles import Corner
from constructions.linkages.shapes.points import only, readings
from constructions.problems.fields import FieldError, Key
from constructions.problems.spelling import choose
from graphic.geometry import polar

_MOST_TURNS = 10
_SAME_ANGLE = 1e-9
_ON_LINE = 1e-9  # a point this far to the side of a guide, against its distance, is on it
_KINDS = {
    "angle": ("link", "dead_centre", "relative_to"),
    "position": ("link",),
    "travel": ("link", "dead_centre"),
    "distance": ("between",),
    "x": ("point",),
    "y": ("point",),
}


class PoseReader:
    def __init__(self, reader: Reader, sliders: tuple[Slider, ...], senses: dict[str, int]) -> None:
        """`senses` are those of the links whose sense of rotation is given."""
        self.reader = reader
        self.sliders = sliders
        self.senses = senses

    def apart_from_drivers(self) -> Iterator[Condition]:
        file, shapes = self.reader.file, self.reader.shapes
        for index, table in enumerate(file.pose):
            yield self._table(table, ("pose", index))
        for text, corner in zip(file.angles, shapes.corners, strict=True):
            if not shapes.on_one_link(corner.points):
                yield self._corner(corner, ("angles", text))

    def place(self, table: PlaceKeys, link: str, slider: Slider | None, key: Key) -> Condition:
        """From a table with an `angle` or a `position`."""
        reader = self.reader
        if table.position is not None:
            if slider is None:
                raise FieldError((*key, "position"), 'This link turns. Give its "angle" instead.')
            if table.dead_centre:
                raise FieldError(key, "From a dead centre, write pose = { travel = 10, from = … }.")
            return Setting(key, Driver(link, slider, table.position, 0.0, None, 0.0))
        angle, datum = table.angle or 0.0, reader.angle(link)
        if abs(angle) > _MOST_TURNS * math.tau:
            raise FieldError((*key, "angle"), f"Give an angle within {_MOST_TURNS} turns of zero.")
        if table.dead_centre:
            since = read_reckoning(table.dead_centre, (*key, "angle"))
            engine = engine_of(reader, self.sliders, link, key)
            turned = (
                angle * since.turning(self.senses.get(engine.crank, 1))
                if angle > 0 or not since.sense
                else angle
            )
            return CrankAngle(key, engine, since, turned, reader.angle(engine.crank))
        if not reader.has_angle(link):
            raise FieldError((*key, "angle"), f"Link {link} has no angle. Give it a second point.")
        if table.relative_to:
            other = reader.link(table.relative_to, (*key, "relative_to"))
            if other == link or not reader.has_angle(other):
                raise FieldError((*key, "relative_to"), "Name another link, which has two points.")
            lines = polar(1, datum), polar(1, reader.angle(other))
            return Bend(key, link, other, lines, angle, None, other == reader.frame, datum)
        # An angle that only repeats what exact points say leaves them where they are.
        repeated = link in reader.posed and abs(angle - datum) < _SAME_ANGLE
        return Setting(
            key, Driver(link, None, 0.0 if repeated else angle - datum, datum, None, 0.0)
        )

    def _table(self, table: PoseTable, key: Key) -> Condition:
        reader = self.reader
        kinds = [kind for kind in _KINDS if getattr(table, kind) is not None]
        if len(kinds) != 1:
            raise FieldError(key, f"A pose gives one of: {', '.join(_KINDS)}.")
        (kind,) = kinds
        for name in {name for names in _KINDS.values() for name in names} - set(_KINDS[kind]):
            if getattr(table, name) is not None:
                typed = "from" if name == "dead_centre" else name
                raise FieldError((*key, typed), f'This does not go with "{kind}". Remove it.')
        if table.second and kind != "travel" and not reader.file.is_shorthand:
            raise FieldError((*key, "time"), "The sketch picks the pose here. Remove this key.")
        if table.distance is not None:
            return self._apart(table.between or "", table.distance, key)
        if kind in ("x", "y"):
            return self._coordinate(table.point, kind, getattr(table, kind), key)
        fixed = [each.block for each in self.sliders if each.guide == reader.frame]
        usual = fixed if kind != "angle" else list(reader.points)[1:] if table.dead_centre else []
        named = table.link or next(iter(usual), None)
        if not named:
            raise FieldError(key, 'The key "link" is missing. Name the link whose place is given.')
        link = reader.link(named, (*key, "link"))
        if link == reader.frame:
            raise FieldError((*key, "link"), f"Link {link} is the frame. Name a link that moves.")
        if table.travel is not None:
            return read_travel(reader, self.sliders, self.senses, table, link, key)
        return self.place(
            table, link, next((s for s in self.sliders if s.block == link), None), key
        )

    def _end(self, point: str) -> tuple[str, str, complex]:
        link = next(link for link, own in self.reader.points.items() if point in own)
        return link, point, self.reader.points[link][point]

    def _apart(self, between: str | tuple[str, str], distance: float, key: Key) -> Condition:
        shapes, at = self.reader.shapes, (*key, "between")
        text = between if isinstance(between, str) else "-".join(between)
        pair = only(readings(text, shapes.names, 2), at)
        if pair is None:
            raise FieldError(at, 'Name the two points, as in between = "AC".')
        if shapes.on_one_link(pair):
            raise FieldError(at, "These points are on one link. Give their distance in [lengths].")
        return Apart(key, (self._end(pair[0]), self._end(pair[1])), distance)

    def _coordinate(self, point: str | None, axis: str, value: float, key: Key) -> Condition:
        if point is None:
            raise FieldError(
                key, f'The key "point" is missing. Name the one whose {axis} is given.'
            )
        link, point, own = self._end(choose(point, self.reader.shapes.names, key, "point"))
        if link == self.reader.frame:
            raise FieldError((*key, "point"), f"{point} is fixed. Name a point that moves.")
        return Coordinate(key, link, self.reader.frame, point, own, axis, value)

    def _corner(self, corner: Corner, key: Key) -> Condition:
        """Each arm is two points of a link, or lies along a fixed guide from the frame's point."""
        reader = self.reader
        arms = {end: self._arm(corner.vertex, end, key) for end in (corner.first, corner.last)}
        if arms[corner.last][0] == reader.frame:
            corner = corner.towards(corner.first)
        (other, base), (link, line) = arms[corner.first], arms[corner.last]
        angle, fixed = corner.signed(reader.shapes.shown), other == reader.frame
        return Bend(key, link, other, (line, base), angle, corner, fixed, reader.angle(link))

    def _arm(self, vertex: str, end: str, key: Key) -> tuple[str, complex]:
        reader = self.reader
        for link, own in reader.points.items():
            if vertex in own and end in own:
                return link, own[end] - own[vertex]
        for slider in self.sliders:
            own, (origin, direction) = reader.points[slider.guide], slider.line
            for on_guide, rider, way in ((vertex, end, 1), (end, vertex, -1)):
                if rider == slider.point and on_guide in own:
                    aside = ((own[on_guide] - origin) / direction).imag
                    along = ((slider.rider - own[on_guide]) / direction).real
                    if abs(aside) <= _ON_LINE * abs(along):
                        return slider.guide, direction * math.copysign(1, along) * way
        raise FieldError(
            key,
            f"{vertex}-{end} is neither on a link nor along a guide, so this angle cannot be set. "
            "Give the angle between two links that meet at a pin.",
        )
