"""The constructions that find a crank's place at a limit, a dead position or an extreme angle.

Each marks the crank pin on a blank space, and returns its caption. The branch's pose only tells
which of two crossings is meant.
"""

from __future__ import annotations

import math

from constructions.captions import say
from constructions.linkages.assembly.dyads import Hinge, Track
from constructions.linkages.branch.extremes import Loop
from constructions.linkages.methods.placing import Position
from constructions.linkages.methods.space import Space
from graphic.geometry import Vec, cross, dot, polar, unit
from graphic.marks import RightAngle
from graphic.recording import Circle, Line, Number, Point
from graphic.text.words import Amount, Name, OnPaper, Phrase, Words

_NIL = 1e-9  # of the linkage's size: a shorter offset or radius is none


class Conditions:
    def __init__(self, space: Space, loop: Loop, suffix: str) -> None:
        self.space = space
        self.board = space.board
        self.loop = loop
        self.linkage = linkage = space.linkage
        self.pivot = space.points[loop.crank.point]
        self.pin = self._hint(loop.pin.point)
        self.radius = abs(loop.pin.hosts - linkage.links[loop.crank.link].points[loop.crank.point])
        self.words: dict[str, Words] = {
            "crank": space.link_name(loop.crank.link),
            "coupler": space.link_name(loop.coupler),
            "follower": space.link_name(loop.follower),
            "o": Name(loop.crank.point),
            "a": Name(loop.pin.point, suffix),
        }
        if isinstance(loop.inner, Hinge):
            self.words["b"] = Name(loop.inner.point, suffix)
        if isinstance(loop.base, Hinge):
            self.words["q"] = Name(loop.base.point)

    def limit(self) -> Phrase:
        """The follower is at rest for an instant."""
        inner, base = self.loop.inner, self.loop.base
        if isinstance(inner, Hinge):
            return self._in_line(inner)
        if isinstance(base, Hinge):
            return self._tangent(inner, base)
        return self._square(inner.direction, "yoke")

    def dead(self) -> Phrase:
        """The crank can go no further."""
        board, inner, base = self.board, self.loop.inner, self.loop.base
        if isinstance(inner, Track):
            assert isinstance(base, Hinge)  # a yoke never stops its crank
            return self._dead_slot(inner, base)
        wrist, rod = self._hint(inner.point), self._rod()
        if isinstance(base, Track):
            path = self._path(base)
            across = board.perpendicular(path, path.stops[0], ruled=False)
            aside = rod if dot(across.value.direction, self.pin - wrist) > 0 else -rod
            level = board.parallel(path, board.lay_off(path.stops[0], across, aside))
            pin = self._mark_pin(self._cross(level, self._crank_circle(), self.pin))
            self.space.points[inner.point] = board.foot(pin, path)
            return self._say("dead_slider", rod)
        pivot, arm = self.space.points[base.point], self._arm(base)
        stretched = dot(self.pin - wrist, pivot.at - wrist) < 0
        reach = rod + arm if stretched else abs(rod - arm)
        pin = self._mark_pin(self._cross(self._about(base, reach), self._crank_circle(), self.pin))
        line = board.line(pin, pivot, ruled=False)
        ahead = dot(line.value.direction, wrist - self.pin) > 0
        self.space.points[inner.point] = board.lay_off(pin, line, rod if ahead else -rod)
        return self._say("dead_stretched" if stretched else "dead_folded", reach)

    def transmission(self) -> Phrase:
        """The crank pin is nearest to the follower's pivot or path, or furthest from it."""
        base = self.loop.base
        if isinstance(base, Track):
            self._path(base)
            return self._square(base.direction, "square")
        self._lay_crank(self.board.line(self.pivot, self.space.points[base.point]))
        return say("cycle.condition.frame_line", **self.words)

    def _dead_slot(self, inner: Track, base: Hinge) -> Phrase:
        """The pin is on the circle that the slot touches, so the slot is square to its radius."""
        board, space, lever = self.board, self.space, self.loop.follower
        reach = board.given(self._offset(inner, base))
        pin = self._mark_pin(self._cross(self._about(base, reach), self._crank_circle(), self.pin))
        radius = board.line(space.points[base.point], pin, ruled=False)
        slot = board.perpendicular(radius, pin, ruled=False)
        lies = inner.direction * polar(1, space.mechanism.pose[lever].turn)
        space.orient(lever, slot, inner.direction * dot(slot.value.direction, lies))
        return self._say("dead_slot", reach)

    def _in_line(self, inner: Hinge) -> Phrase:
        board, base, wrist = self.board, self.loop.base, self._hint(inner.point)
        stretched = dot(self.pin - self.pivot.at, wrist - self.pin) > 0
        crank, rod = board.given(self.radius), self._rod()
        reach = rod + crank if stretched else abs(rod - crank)
        path = self._path(base) if isinstance(base, Track) else self._about(base, self._arm(base))
        point = self._cross(board.circle(self.pivot, reach), path, wrist)
        self.space.points[inner.point] = point
        self._lay_crank(board.line(self.pivot, point, ruled=False))
        self._crank_circle()
        lengths = {"r": Amount(crank, "length"), "l": Amount(rod, "length")}
        return self._say("stretched" if stretched else "folded", reach, **lengths)

    def _tangent(self, inner: Track, base: Hinge) -> Phrase:
        board, far = self.board, self.space.points[base.point]
        out, offset = unit(self.pin - self.pivot.at), self._offset(inner, base)
        radius = board.given(self.radius)
        if offset > _NIL * self.linkage.size:
            radius = radius - board.given(math.copysign(offset, dot(out, self.pin - far.at)))
        if abs(radius.value) < _NIL * self.linkage.size:  # the tangent is the line of centres
            self._lay_crank(board.perpendicular(board.line(self.pivot, far), self.pivot))
            return self._say("offset_tangent", abs(radius))
        middle = board.between(self.pivot, far)
        thales = board.circle(middle, board.distance(middle, far))
        circle = board.circle(self.pivot, radius, whole=True)
        touch = self._cross(circle, thales, self.pivot.at + out * radius.value)
        self._lay_crank(board.line(self.pivot, touch, ruled=False))
        board.draw(RightAngle(touch, self.pivot, far))
        return self._say(
            "tangent" if radius.value == self.radius else "offset_tangent", abs(radius)
        )

    def _square(self, direction: Vec, key: str) -> Phrase:
        guide = self.space.direction(self.linkage.frame, direction, self.pivot)
        self._lay_crank(self.board.perpendicular(guide, self.pivot))
        self._crank_circle()
        return say(f"cycle.condition.{key}", **self.words)

    def _lay_crank(self, line: Line) -> None:
        crank = self.board.given(self.radius)
        ahead = dot(line.value.direction, self.pin - self.pivot.at) > 0
        self._mark_pin(self.board.lay_off(self.pivot, line, crank if ahead else -crank))

    def _mark_pin(self, point: Point) -> Point:
        self.space.points[self.loop.pin.point] = point
        return point

    def _crank_circle(self) -> Circle:
        return self.board.circle(self.pivot, self.board.given(self.radius), whole=True)

    def _about(self, base: Hinge, radius: Number) -> Circle:
        return self.board.circle(self.space.points[base.point], radius)

    def _path(self, base: Track) -> Line:
        """The straight path of the inner pin."""
        frame, own = self.linkage.frame, self.loop.wrist(self.linkage, self.loop.follower)
        origin = own + base.shift
        near = origin + base.direction * dot(base.direction, self.pivot.at - origin)
        return self.space.direction(frame, base.direction, self.space.locate(frame, near), True)

    def _rod(self) -> Number:
        return self.board.given(
            abs(self.loop.wrist(self.linkage, self.loop.coupler) - self.loop.pin.own)
        )

    def _arm(self, base: Hinge) -> Number:
        return self.board.given(abs(self.loop.wrist(self.linkage, self.loop.follower) - base.own))

    def _offset(self, inner: Track, base: Hinge) -> float:
        return abs(cross(inner.direction, base.own + inner.shift - self.loop.pin.own))

    def _hint(self, point: str) -> Vec:
        return self.linkage.place(point, self.space.mechanism.pose)

    def _cross(self, a: Line | Circle, b: Line | Circle, near: Vec) -> Point:
        return Position(self.space, True).nearest(a, b, near)

    def _say(self, key: str, length: Number, **more: Words) -> Phrase:
        size: dict[str, Words] = {"length": Amount(length, "length")}
        size["paper"] = OnPaper(length, self.space.diagram)
        return say(f"cycle.condition.{key}", **self.words, **size, **more)
