"""One of a pair, placed at the pitch point: a wheel, external or internal, or a rack."""

from __future__ import annotations

import math
from collections.abc import Iterable

from constructions.gears.methods.rack import Rack, point_height
from constructions.gears.model import EXTERNAL, Gear
from graphic.board import Board
from graphic.geometry import Vec
from graphic.recording import Circle, Line, Number, Point, Scalar


class Wheel:
    """Its teeth point `up` (+1) or down (−1) the line of `centres`."""

    def __init__(self, rack: Rack, pitch: Point, centres: Line, up: int, spread: Scalar) -> None:
        self.board, self.gear, self.rack = rack.board, rack.gear, rack
        self.centres, self.up = centres, up
        self.out = up * self.gear.bend  # from its centre to the pitch point
        self.centre = self.board.lay_off(pitch, centres, rack.radius * spread * -self.out)
        self.radius = self.board.distance(self.centre, pitch)

    def radius_at(self, height: float) -> Number:
        reach = self.rack.radius * self.out + height * self.up
        return self.board.distance(
            self.centre, self.board.lay_off(self.centre, self.centres, reach)
        )

    def tips(self) -> Circle:
        return self.board.circle(self.centre, self.radius_at(self.gear.addendum), ruled=False)

    def crossing(self, action: Line) -> Point:
        """Where its tips cross the line of action."""
        return self.board.crossing(action, self.tips(), self.out)

    def height_of(self, point: Point) -> Number:
        return (self.board.distance(self.centre, point) - self.radius) * self.gear.bend

    def point_height(self) -> Number | None:
        return point_height(self.board, self.rack) if self.gear.bend == EXTERNAL else None


class Bar:
    """A rack, with its teeth `up` or down. It is built about the middle of one tooth."""

    def __init__(self, board: Board, gear: Gear, pitch: Point, centres: Line, up: int) -> None:
        self.board, self.gear, self.pitch, self.centres, self.up = board, gear, pitch, centres, up
        self.level = board.perpendicular(centres, pitch, ruled=False)
        self.half_pitch = board.given(gear.module) * (math.pi / 2)
        # On its datum line, a rack's teeth are as wide as its spaces.
        datum = board.lay_off(
            self._above(gear.shift * gear.module), self.level, self.half_pitch / 2
        )
        self.flank = board.line_at(datum, -up * gear.pressure_angle, centres, ruled=False)

    def _above(self, height: Scalar) -> Point:
        return self.board.lay_off(self.pitch, self.centres, height * self.up)

    def _line(self, height: Scalar) -> Line:
        return self.board.parallel(self.level, self._above(height), ruled=False)

    def tips(self) -> Line:
        return self._line(self.gear.addendum)

    def crossing(self, action: Line) -> Point:
        return self.board.crossing(action, self.tips())

    def height_of(self, point: Point) -> Number:
        return self.board.along(self.pitch, point, self.centres) * self.up

    def point_height(self) -> Number | None:
        height = self.height_of(self.board.crossing(self.flank, self.centres))
        return height if height.value < self.gear.addendum else None

    def row(self, flow: int, numbers: Iterable[int]) -> list[Vec]:
        """Its outline, when the flank that works for this `flow` is on the pitch point."""
        board, gear = self.board, self.gear
        with board.rehearsal():
            heights = -gear.dedendum, self.point_height() or gear.addendum, 0.0
            root, tip, edge = (board.crossing(self.flank, self._line(h)).at for h in heights)
            space = board.lay_off(self._above(-gear.dedendum), self.level, self.half_pitch).at
        tooth = [space, root, tip, *(-place.conjugate() for place in (tip, root, space))]
        start, step = flow * self.up * edge.real, -2 * space.real
        return [place + start + n * step for n in numbers for place in tooth]


Member = Wheel | Bar
