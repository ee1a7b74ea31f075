"""The right triangle of a gear's radii, from which undercut and thickness are measured."""

from __future__ import annotations

import math

from constructions.gears.methods.naming import symbol
from constructions.gears.model import Gear
from constructions.gears.teeth import (
    plainly_undercut,
)
from graphic.board import Board
from graphic.recording import Diagram, Number, Point


class Triangle:
    """A gear's centre, its pitch point, and the point where the line of action touches the base."""

    def __init__(self, board: Board, diagram: Diagram, gear: Gear) -> None:
        self.board, self.gear = board, gear
        self.centre = board.point(diagram)
        self.upright = board.line_at(self.centre, math.pi / 2, ruled=False)
        self.radius = board.given(gear.module) * gear.teeth / 2
        self.pitch = board.lay_off(self.centre, self.upright, self.radius)
        self.action = board.line_at(self.pitch, board.given(gear.pressure_angle), ruled=False)
        self.touch = board.foot(self.centre, self.action)

    def undercut(self) -> bool:
        """The cutter undercuts if its flank reaches deeper than the point of tangency."""
        board, gear = self.board, self.gear
        depth = board.along(self.touch, self.pitch, self.upright)
        undercut = depth.value < gear.flank_depth * (1 - 1e-9)
        name, rank = f"undercut{gear.suffix}", 1 if plainly_undercut(gear) else 3
        board.result(name, undercut, symbol=symbol("undercut", gear), rank=rank)
        return undercut

    def thickness(self, radius: Number) -> Number:
        """The arc across the tooth, from the string that reaches this radius."""
        board = self.board
        base = board.distance(self.centre, self.touch)
        normal = board.line(self.centre, self.touch, ruled=False)

        def polar_angle(end: Point) -> Number:
            ray = board.line(self.centre, end, ruled=False)
            return board.distance(self.touch, end) / base - board.angle(ray, normal)

        ring = board.circle(self.centre, radius.apply("max", base), ruled=False)
        taper = polar_angle(self.pitch) - polar_angle(board.crossing(self.action, ring))
        return radius * (board.given(self.gear.thickness) / self.radius + 2 * taper)
