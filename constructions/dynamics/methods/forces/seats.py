"""Where each joint's force acts, and along which line, as friction and teeth have it."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable
from dataclasses import replace

from constructions.dynamics.joints import Joint
from constructions.linkages.joints import Holds
from constructions.linkages.joints.contact import Circle, RollingContact
from constructions.linkages.methods.space import Space
from graphic.geometry import Vec, cross, dot, unit
from graphic.recording import Line, Number, Point

_EQUAL = 1e-9  # friction circles that differ by this share of their distance are the same size


class Seats:
    """Each try takes the forces' directions from the one before. The first has no friction."""

    def __init__(self, space: Space, joints: Iterable[Joint]) -> None:
        self.space = space
        self.board = space.board
        self.joints = [self._named(joint) for joint in joints]
        # All are of a joint's second link, against its first.
        self.senses: dict[Joint, int] = {}  # of its turning, or its sliding along `surface`
        self.ways: dict[Joint, Vec] = {}  # of the force on it; at a surface, of the normal force
        self.sizes: dict[Joint, Number] = {}  # friction circles' radii, and friction angles
        self.direct = False  # whether a tangent that can be ruled at once replaces the last try's
        self.guessed: set[Joint] = set()  # pins whose point of tangency is the last try's
        self.centred: set[Joint] = set()  # sliders that have no couple without friction

    def _named(self, joint: Joint) -> Joint:
        points = self.space.points
        if not joint.centre:
            name = self.space.touches[joint.pair][0] if joint.pair in self.space.touches else ""
            return replace(joint, centre=name, point=name)
        if not (joint.friction and joint.any_way):
            return joint
        name = joint.centre
        while name in points:
            name += "′"
        points[name] = points[joint.centre]
        return replace(joint, point=name)

    def leans(self, joint: Joint) -> bool:
        """Whether the line of its force depends on that force's sense."""
        return bool(self.senses.get(joint)) or joint.pair.holds is Holds.TEETH

    def rubs(self, joint: Joint) -> bool:
        return bool(self.senses.get(joint) and self.ways.get(joint))

    def smooth(self, joint: Joint) -> Line:
        """The normal to a surface. For teeth, the tangent to the pitch circles."""
        at = self.space.points[joint.point]
        if joint.slider:
            return self.board.perpendicular(self.space.guide(joint.slider), at, ruled=False)
        rule = self.board.perpendicular if joint.pair.holds is Holds.TEETH else self.board.parallel
        return rule(self.space.touches[joint.pair][1], at, ruled=False)

    def surface(self, joint: Joint) -> Vec:
        """The direction that is 90° clockwise of the normal."""
        with self.board.rehearsal():
            return -1j * self.smooth(joint).value.direction

    def normal(self, joint: Joint) -> Line:
        """The line of a surface's force: it leans against the sliding, or pushes teeth apart."""
        line, at, pair = self.smooth(joint), self.space.points[joint.point], joint.pair
        way = dot(self.ways.get(joint, 0j), line.value.direction)
        lean: Number | float
        if way and isinstance(pair, RollingContact):
            inwards = self.space.points[pair.circle.centre].at - at.at
            ring = isinstance(pair.other, Circle) and pair.other.radius < 0
            apart = -inwards if ring == (pair.circle.link == joint.links[1]) else inwards
            lean = math.copysign(pair.pressure_angle, way * cross(line.value.direction, apart))
        elif self.rubs(joint):
            lean = self.sizes[joint] * (self.senses[joint] * math.copysign(1, way))
        else:
            return line
        return self.board.line_at(at, lean, line, ruled=False)

    def learn(self, joint: Joint, force: Vec) -> float:
        """Note a try's force for the next. Gives how much of it the try left out of account."""
        if not joint.any_way:
            normal = 1j * self.surface(joint)
            force = normal * dot(force, normal)
        missed = abs(force) - dot(force, self.ways.get(joint, 0j))
        self.ways[joint] = unit(force) if force else 0j
        return missed

    def begin(self) -> None:
        """Put each pin's force where the last try's would touch its friction circle."""
        self.guessed.clear()
        for joint in (joint for joint in self.joints if joint.point != joint.centre):
            centre = self.space.points[joint.point] = self.space.points[joint.centre]
            if self.rubs(joint):
                way = self.board.line_at(centre, cmath.phase(self.ways[joint]), ruled=False)
                self._touch(joint, way)
                self.guessed.add(joint)

    def touch_along(self, joint: Joint, line: Line) -> None:
        """The tangent that is parallel to a line."""
        if self.direct and joint.any_way and self.rubs(joint):
            self._touch(joint, line)
            self.guessed.discard(joint)

    def _touch(self, joint: Joint, line: Line) -> None:
        centre = self.space.points[joint.centre]
        across = self.board.perpendicular(line, centre, ruled=False)
        radius = self.sizes[joint] * self._side(joint, line.value.direction)
        self.space.points[joint.point] = self.board.lay_off(centre, across, radius)

    def touch_from(self, joint: Joint, point: Point) -> None:
        """The tangent from a point of the space diagram."""
        if self.direct and self.rubs(joint):
            centre = self.space.points[joint.centre]
            side = self._side(joint, centre.at - point.at)
            self.touch_along(joint, self._tangent(point, centre, self.sizes[joint] * side))

    def touch_both(self, first: Joint, second: Joint) -> None:
        """The common tangent: parallel to that from one centre to a circle of their difference."""
        if self.direct and (self.rubs(first) or self.rubs(second)):
            start, end = (self.space.points[joint.centre] for joint in (first, second))
            near, far = (
                self.sizes[joint] * self._side(joint, end.at - start.at)
                if self.rubs(joint)
                else self.board.given(0)
                for joint in (first, second)
            )
            line = self._tangent(start, end, far - near)
            self.touch_along(first, line)
            self.touch_along(second, line)

    def _side(self, joint: Joint, heading: Vec) -> int:
        """+1 if the force passes the pin's centre on the left, as seen along `heading`."""
        return self.senses[joint] * (1 if dot(heading, self.ways[joint]) > 0 else -1)

    def _tangent(self, start: Point, centre: Point, left: Number) -> Line:
        """The line from `start` that passes a centre at a distance, by Thales' circle."""
        board = self.board
        if abs(left.value) < _EQUAL * abs(centre.at - start.at):
            return board.line(start, centre, ruled=False)
        thales = board.circle(
            board.between(start, centre), board.distance(start, centre) / 2, ruled=False
        )
        circle = board.circle(centre, left, ruled=False)
        return board.line(
            start, board.crossing(circle, thales, -1 if left.value > 0 else 1), ruled=False
        )
