"""A tooth, generated point by point by rolling the rack on the blank.

The cutter cuts where its normal passes through the pitch point. That point is found with the rack
slid along, and is then turned back with the blank.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterable

import numpy as np

from constructions.gears.methods.rack import crest_radius, spare_rack
from constructions.gears.model import EXTERNAL, HALVED, NEGLIGIBLE, Gear
from constructions.numerics.searches import least_enough
from graphic.board import Board
from graphic.geometry import Vec
from graphic.geometry.curves import flat_arc, flattened
from graphic.recording import Point, Scalar

_STRAY = 2  # the cross-check allows so many times the flatness, since both sides have chords
_MOST_POINTS = 5000  # to a flank; only a faulty construction never comes out smooth


class Tooth:
    """It stands upright on a spare sheet. Its chords follow its curves `within` so much.

    For an internal gear it is a space, whose involutes run on to both circles with no fillet.
    """

    def __init__(self, gear: Gear, within: float) -> None:
        self.gear, self.within = gear, within
        self.rack = rack = spare_rack(gear)
        self.board = board = rack.board
        self.corner_path = board.parallel(rack.level, rack.corner_centre, ruled=False)
        self.last_slant = math.pi / 2 - gear.pressure_angle
        if gear.bend == EXTERNAL:
            if rack.undercuts:
                self.last_slant = least_enough(self._undercuts, 0.0, self.last_slant)
            self.fillet = self._curve(self._by_corner, 0.0, self.last_slant)
            space = rack.middle
        else:
            self.fillet = [self._by_flank(self.along_action(gear.tip_radius)).at]
            tips = board.lay_off(rack.pitch, rack.upright, -gear.addendum)
            space = board.foot(rack.middle, board.parallel(rack.level, tips, ruled=False))
        self.form_radius = abs(self.fillet[-1])  # where the involute begins
        top = crest_radius(gear)
        flank = self.involute(self.form_radius, top)
        gap = self._onto_blank(space, -board.along(rack.pitch, space, rack.level))
        crest = board.lay_off(rack.pitch, rack.upright, top - gear.radius)
        root = self._rim(gap.at, self.fillet[0])
        side = [*root, *self.fillet[:-1], *flank[:-1], *self._rim(flank[-1], crest.at)]
        # Counter-clockwise, from the middle of one space to the middle of the next.
        self.outline = [*side, crest.at, *map(mirrored, side[::-1])]

    def _onto_blank(self, cut: Point, slid: Scalar) -> Point:
        """The blank has turned by as much of its pitch circle as the rack has slid."""
        board, centre = self.board, self.rack.centre
        moved = board.lay_off(cut, self.rack.level, slid)
        ray = board.line(centre, moved, ruled=False)
        turned = board.line_at(centre, slid / self.rack.radius, ray, ruled=False)
        return board.lay_off(centre, turned, board.distance(centre, moved))

    def _by_flank(self, along: float) -> Point:
        """The point that the straight flank cuts so far along the line of action."""
        board, rack = self.board, self.rack
        contact = board.lay_off(rack.pitch, rack.action, along)
        cut = board.crossing(board.parallel(rack.level, contact, ruled=False), rack.flank)
        return self._onto_blank(cut, board.along(cut, contact, rack.level))

    def _by_corner(self, slant: float) -> Point:
        """The point that the rounded corner cuts where its normal is at `slant` to the upright."""
        board, rack = self.board, self.rack
        normal = board.line_at(rack.pitch, -slant, rack.upright, ruled=False)
        centre = board.crossing(normal, self.corner_path)
        cut = board.lay_off(rack.corner_centre, normal, -rack.rounding)
        return self._onto_blank(cut, board.along(rack.corner_centre, centre, rack.level))

    def along_action(self, radius: float) -> float:
        """How far from the pitch point the line of action reaches a radius."""
        reached = self.rack.on_action(self.board.given(radius))
        return self.board.along(self.rack.pitch, reached, self.rack.action).value

    def _undercuts(self, slant: float) -> bool:
        """Whether the corner cuts deeper here than the flank does at the same radius."""
        cut = self._by_corner(slant).at
        if abs(cut) < self.rack.base.value:
            return True
        return cut.real < self._by_flank(self.along_action(abs(cut))).at.real

    def _curve(self, cut: Callable[[float], Point], start: float, end: float) -> list[Vec]:
        _, places = flattened(
            lambda stations: np.array([cut(each).at for each in stations.tolist()]),
            np.linspace(start, end, 3),
            HALVED * self.within,
            _MOST_POINTS,
        )
        return list(places.tolist())

    def _rim(self, start: Vec, end: Vec) -> list[Vec]:
        """An arc about the centre, short of its end. Where two fillets meet there is none."""
        if abs(end - start) < NEGLIGIBLE * self.gear.module:
            return []
        return flat_arc(0j, start, end, self.within)[:-1]

    def involute(self, low: float, high: float) -> list[Vec]:
        """The right flank between two radii."""
        return self._curve(self._by_flank, self.along_action(low), self.along_action(high))

    def neck(self, share: float) -> Vec:
        """A point of the left fillet."""
        return mirrored(self._by_corner(share * self.last_slant).at)

    def turn(self, first: float, number: int = 0) -> Vec:
        """The turning from upright to a tooth's place, if tooth 0 is turned by `first`."""
        angle = first + math.tau * number / self.gear.teeth
        return self.board.line_at(self.rack.centre, angle, ruled=False).value.direction

    def row(self, first: float, numbers: Iterable[int]) -> list[Vec]:
        """Neighbouring teeth about the origin, traced from this one."""
        turns = [self.turn(first, number) for number in numbers]
        places = [place * turn for turn in turns for place in self.outline[:-1]]
        return [*places, self.outline[-1] * turns[-1]]

    def checked(self, board: Board, name: str, places: list[Vec], centre: Vec = 0j) -> list[Vec]:
        """Hand a row of teeth about `centre` to the cross-check, and give it back to be drawn."""
        board.outline(name, [centre + place for place in places], _STRAY * self.within)
        return places

    def cutter(self, rolled: float) -> list[Vec]:
        """The rack's tooth in an upright space, when it has rolled through an angle."""
        board, rack = self.board, self.rack
        top = board.lay_off(rack.pitch, rack.upright, self.gear.addendum)
        start = board.crossing(rack.flank, board.parallel(rack.level, top, ruled=False))
        corner = [rack.tip_end.at]
        if rack.rounding.value:
            corner = flat_arc(rack.corner_centre.at, rack.flank_end.at, corner[0], self.within)
        side = [place - rack.middle.at.real for place in (start.at, *corner)]
        slid, turn = rolled * rack.radius.value, cmath.rect(1, rolled)
        return [(place + slid) * turn for place in (*side, *map(mirrored, side[::-1]))]


def mirrored(place: Vec) -> Vec:
    """About the upright through the centre."""
    return -place.conjugate()
