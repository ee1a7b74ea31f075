"""The follower at one station of the inversion: the cam stands, and the frame goes round."""

from __future__ import annotations

import cmath
import math
from typing import NamedTuple

from constructions.cams.methods.laws import Ordinate
from constructions.cams.model import Cam
from graphic.board import Board
from graphic.recording import Diagram, Line, Number, Point


class Station(NamedTuple):
    guide: Point  # the pivot, or where the line of stroke touches the offset circle
    zero: Point  # the tracing point at its lowest
    trace: Point  # the knife edge, the roller's centre, or a point of the flat face
    path: Line  # the way that the follower's point moves as it rises
    normal: Line  # the common normal, out of the cam
    contact: Point
    pressure_angle: Number
    sharpness: Number  # the pitch curve's curvature; for a flat face, minus the cam's radius
    along_face: Number | None


class Inversion:
    """The cam's fixed circles, from which every station is built."""

    def __init__(self, board: Board, diagram: Diagram, cam: Cam) -> None:
        self.board, self.cam, follower = board, cam, cam.follower
        self.axis = board.point(diagram)
        self.roller = board.given(follower.radius)
        self.radius = board.given(cam.base_radius) + self.roller
        self.prime = board.circle(self.axis, self.radius, ruled=False)
        self.offset = board.given(follower.offset)
        self.arm = board.given(follower.arm)
        self.apart = board.given(abs(follower.pivot or 0))

    def station(self, ordinate: Ordinate) -> Station:
        cam, turn = self.cam, cmath.phase(self.cam.follower.pivot or 1)
        datum = self.board.line_at(self.axis, turn - cam.sense * ordinate.angle, ruled=False)
        if cam.follower.flat:
            return (self._swinging_face if cam.swinging else self._sliding_face)(datum, ordinate)
        return (self._swinging_point if cam.swinging else self._sliding_point)(datum, ordinate)

    def _sliding_point(self, datum: Line, ordinate: Ordinate) -> Station:
        board = self.board
        guide = board.lay_off(self.axis, datum, self.offset)
        stroke = board.perpendicular(datum, guide, ruled=False)
        zero = board.crossing(stroke, self.prime)
        trace = board.lay_off(zero, stroke, ordinate.travel)
        first, second = (board.lay_off(self.axis, stroke, rate) for rate in ordinate.rates[:2])
        return self._touch(guide, zero, trace, stroke, first, second)

    def _swinging_point(self, datum: Line, ordinate: Ordinate) -> Station:
        board, hand, (rate, gain, _) = self.board, self.cam.follower.hand, ordinate.rates
        pivot = board.lay_off(self.axis, datum, self.apart)
        zero = board.crossing(self.prime, board.circle(pivot, self.arm, ruled=False), hand)
        lowest = board.line(pivot, zero, ruled=False)
        arm = board.line_at(pivot, ordinate.travel * -hand, lowest, ruled=False)
        trace = board.lay_off(pivot, arm, self.arm)
        path = board.line_at(trace, -hand * math.pi / 2, arm, ruled=False)
        first = board.lay_off(self.axis, path, rate * self.arm)
        inward = board.lay_off(self.axis, arm, -rate * rate * self.arm)
        second = board.lay_off(inward, path, gain * self.arm)
        return self._touch(pivot, zero, trace, path, first, second)

    def _touch(
        self, guide: Point, zero: Point, trace: Point, path: Line, first: Point, second: Point
    ) -> Station:
        """`first` and `second` end the tracing point's velocity and acceleration, for ω = 1."""
        board, axis, sense = self.board, self.axis, self.cam.sense
        # The cam's point that has the tracing point's velocity lies on the common normal.
        across = board.line_at(axis, -sense * math.pi / 2, path, ruled=False)
        speed = board.along(axis, first, path)
        centre = board.lay_off(axis, across, speed)
        normal = board.line(centre, trace, ruled=False)
        contact = board.lay_off(trace, normal, -self.roller)
        # As seen from the cam: its own acceleration, the Coriolis term and the centripetal term.
        seen = board.transfer(board.transfer(second, axis, centre, 2), trace, axis)
        curvature = board.along(seen, axis, normal) / board.distance(centre, trace) ** 2
        slant = abs(board.angle(path, normal))
        pressure = slant.apply("min", math.pi - slant)
        return Station(guide, zero, trace, path, normal, contact, pressure, curvature, None)

    def _sliding_face(self, datum: Line, ordinate: Ordinate) -> Station:
        board, (rate, gain, _) = self.board, ordinate.rates
        stroke = board.perpendicular(datum, self.axis, ruled=False)
        zero = board.crossing(stroke, self.prime)
        trace = board.lay_off(zero, stroke, ordinate.travel)
        contact = board.lay_off(trace, datum, rate * self.cam.sense)
        normal = board.perpendicular(datum, contact, ruled=False)
        radius = board.distance(self.axis, trace) + gain
        pressure, aside = abs(board.angle(stroke, normal)), board.along(trace, contact, datum)
        return Station(self.axis, zero, trace, stroke, normal, contact, pressure, -radius, aside)

    def _swinging_face(self, datum: Line, ordinate: Ordinate) -> Station:
        board, hand, (rate, gain, _) = self.board, self.cam.follower.hand, ordinate.rates
        relative = rate + self.cam.sense * hand
        pivot = board.lay_off(self.axis, datum, self.apart)
        tilt = ((self.radius - self.offset) / self.apart).apply("asin") + ordinate.travel
        arm = board.line_at(pivot, math.pi - hand * tilt, datum, ruled=False)
        out = board.line_at(pivot, -hand * math.pi / 2, arm, ruled=False)
        heel = board.lay_off(pivot, out, self.offset)
        face = board.parallel(arm, heel, ruled=False)
        # The instant centre of cam and follower divides the line of centres as their speeds.
        share = rate / relative
        centre = board.between(self.axis, pivot, share)
        contact = board.foot(centre, face)
        normal = board.parallel(out, contact, ruled=False)
        height, reach = board.along(self.axis, pivot, out), board.along(pivot, self.axis, arm)
        bend = reach * gain * (1 - share) / relative**2 - height * share**2
        radius = board.along(self.axis, heel, out) + bend
        lever = board.line(pivot, contact, ruled=False)
        path = board.line_at(contact, -hand * math.pi / 2, lever, ruled=False)
        pressure, aside = abs(board.angle(path, normal)), board.along(heel, contact, arm)
        return Station(pivot, pivot, heel, path, normal, contact, pressure, -radius, aside)
