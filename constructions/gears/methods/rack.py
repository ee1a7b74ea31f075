"""The rack that cuts a gear, drawn against the blank. The tooth's proportions are measured here."""

from __future__ import annotations

import math

from constructions.captions import say
from constructions.gears.methods.naming import length, symbol
from constructions.gears.model import NEGLIGIBLE, Gear
from constructions.numerics.searches import least_enough
from graphic.board import Board
from graphic.recording import Diagram, Number, Point

_VISIBLE = 0.01  # modules of undercut: the customary pinion of 17 teeth has less


class Rack:
    """The blank is about the origin. The rack lies on top, with a space over the pitch point."""

    def __init__(self, board: Board, diagram: Diagram, gear: Gear) -> None:
        self.board, self.gear = board, gear
        self.module = board.given(gear.module)
        self.radius = self.module * gear.teeth / 2
        self.centre = board.point(diagram)
        self.upright = board.line_at(self.centre, math.pi / 2, ruled=False)
        self.pitch = board.lay_off(self.centre, self.upright, self.radius)
        self.level = board.line_at(self.pitch, 0, ruled=False)
        self.action = board.line_at(self.pitch, board.given(gear.pressure_angle), ruled=False)
        self.touch = board.foot(self.centre, self.action)
        self.base = board.distance(self.centre, self.touch)
        self._cutter()

    def _cutter(self) -> None:
        """The left half of the rack's tooth that is to the right of the pitch point."""
        board, gear, level = self.board, self.gear, self.level
        # On its datum line, the rack's teeth are as wide as its spaces.
        quarter = self.module * (math.pi / 4)
        datum = board.lay_off(self.pitch, self.upright, self.module * gear.shift)
        on_datum = board.lay_off(datum, level, quarter)
        self.flank = board.perpendicular(self.action, on_datum, ruled=False)
        self.edge = board.crossing(self.flank, level)
        self.space = 2 * board.along(self.pitch, self.edge, level)
        root = board.lay_off(self.pitch, self.upright, -gear.dedendum)
        self.middle = board.lay_off(root, level, 2 * quarter)
        corner = board.crossing(self.flank, board.parallel(level, root, ruled=False))
        # The corner is rounded as far as the clearance and the width of the tip allow.
        clear = board.lay_off(root, self.upright, gear.clearance)
        highest = board.crossing(self.flank, board.parallel(level, clear, ruled=False))
        tangent = board.distance(corner, highest).apply(
            "min", board.along(corner, self.middle, level)
        )
        self.flank_end = board.lay_off(corner, self.flank, tangent)
        self.tip_end = board.lay_off(corner, level, tangent)
        self.corner_centre = board.crossing(
            board.parallel(self.action, self.flank_end, ruled=False),
            board.parallel(self.upright, self.tip_end, ruled=False),
        )
        self.rounding = board.distance(self.corner_centre, self.tip_end)
        # How far inside the pitch circle the straight flank ends, and the base circle is touched.
        self.reach = board.along(self.flank_end, self.pitch, self.upright)
        self.depth = board.along(self.touch, self.pitch, self.upright)

    @property
    def undercuts(self) -> bool:
        return self.depth.value < self.reach.value * (1 - NEGLIGIBLE)

    @property
    def plainly_undercuts(self) -> bool:
        return self.reach.value - self.depth.value > _VISIBLE * self.gear.module

    def report_undercut(self) -> None:
        name, rank = f"undercut{self.gear.suffix}", 1 if self.plainly_undercuts else 3
        self.board.result(name, self.undercuts, symbol=symbol("undercut", self.gear), rank=rank)

    def circular_pitch(self) -> Number:
        """Flanks are a base pitch apart on the line of action. Follow one to the pitch line."""
        board = self.board
        following = board.lay_off(self.pitch, self.action, self.base * math.tau / self.gear.teeth)
        flank = board.parallel(self.flank, following, ruled=False)
        return board.distance(self.pitch, board.crossing(flank, self.level))

    def on_action(self, radius: Number) -> Point:
        """Where the line of action reaches a radius."""
        ring = self.board.circle(self.centre, radius.apply("max", self.base), ruled=False)
        return self.board.crossing(self.action, ring)

    def thickness(self, radius: Number) -> Number:
        """The arc across the tooth, from the string that reaches this radius."""
        board = self.board
        normal = board.line(self.centre, self.touch, ruled=False)

        def polar_angle(end: Point) -> Number:
            ray = board.line(self.centre, end, ruled=False)
            return board.distance(self.touch, end) / self.base - board.angle(ray, normal)

        taper = polar_angle(self.pitch) - polar_angle(self.on_action(radius))
        return radius * (self.space / self.radius + 2 * taper)


def spare_rack(gear: Gear) -> Rack:
    """On a sheet of its own, for trials and for the many points of a curve."""
    board = Board()
    return Rack(board, board.diagram("rack"), gear)


def crest_radius(gear: Gear) -> float:
    """The radius of the tips or, if that is less, the one at which trial finds no thickness."""
    rack = spare_rack(gear)

    def thick(radius: float) -> bool:
        return rack.thickness(rack.board.given(radius)).value > 0

    outer = gear.outer_radius
    return outer if thick(outer) else least_enough(thick, rack.base.value, outer)


def point_height(board: Board, rack: Rack) -> Number | None:
    """How far outside the pitch circle the flanks meet, if that is short of the tips."""
    radius = crest_radius(rack.gear)
    if radius == rack.gear.outer_radius:
        return None
    return board.distance(rack.centre, rack.on_action(board.given(radius))) - rack.radius


def report_point(board: Board, gear: Gear, height: Number | None) -> None:
    words = symbol("pointed", gear)
    board.result(f"pointed{gear.suffix}", bool(height), symbol=words, rank=1 if height else 3)
    if height:
        words = symbol("point_height", gear)
        board.result(f"point_height{gear.suffix}", height, "length", words, rank=2)
        board.explain(say("gear.pointed", height=length(height), addendum=length(gear.addendum)))
