"""Each law of motion by its classic construction, one ordinate at a time.

The auxiliary circle or ray that gives an ordinate also gives the derivatives there.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from constructions.cams.model import Motion
from graphic.board import Board
from graphic.geometry import Vec
from graphic.geometry.curves import arc
from graphic.marks import Curve, Dot, Mark
from graphic.recording import Diagram, Line, Number, Point, Scalar

_POWERS = {"polynomial": {3: 10, 4: -15, 5: 6}, "4-5-6-7": {4: 35, 5: -84, 6: 70, 7: -20}}


class Ordinate(NamedTuple):
    """The follower at one cam angle."""

    angle: float
    foot: Point
    top: Point
    travel: Number
    rates: tuple[Number, ...]  # the first three derivatives by cam angle
    aids: list[Mark]  # the lines that found it


_Found = tuple[Point, tuple[Scalar, Scalar, Scalar], list[Mark]]


def aid(*points: Point | Vec) -> Mark:
    return Curve(points, colour="faint", weight="construction")


class Law:
    """One motion's box on the displacement diagram, `across` wide for each radian of cam angle.

    A return is built like a rise, from its low corner, which is on the right.
    """

    def __init__(self, board: Board, diagram: Diagram, motion: Motion, across: float) -> None:
        self.board, self.diagram, self.motion, self.across = board, diagram, motion, across
        self.way = -1 if motion.lift < 0 else 1
        self.lift = board.given(abs(motion.lift))
        self.over = board.given(motion.over)
        ends = [motion.start * across, (motion.start + motion.over) * across][:: self.way]
        self.low = board.point(diagram, ends[0], motion.low)
        self.level = board.line_at(self.low, 0, ruled=False)
        self.upright = board.perpendicular(self.level, self.low, ruled=False)
        beside = board.point(diagram, ends[1], motion.low)
        self.high = board.lay_off(beside, self.upright, self.lift)

    @property
    def calculated(self) -> bool:
        """Whether the law has no construction, so that no drawing gives its derivatives."""
        return self.motion.law in _POWERS

    def ordinate(self, u: float) -> Ordinate:
        """At the share `u` of the motion's cam angle."""
        board, motion = self.board, self.motion
        angle = motion.start + u * motion.over
        foot = board.point(self.diagram, angle * self.across, 0)
        line = board.parallel(self.upright, foot, ruled=False)
        construct = {
            "dwell": self._dwell,
            "uniform": self._uniform,
            "parabolic": self._parabolic,
            "harmonic": self._harmonic,
            "double-harmonic": self._double_harmonic,
            "cycloidal": self._cycloidal,
        }.get(motion.law, self._polynomial)
        top, by_share, aids = construct(u if self.way > 0 else 1 - u, line)
        per_radian = self.way / self.over
        rates = tuple(per_radian ** (n + 1) * rate for n, rate in enumerate(by_share))
        return Ordinate(angle, foot, top, board.along(foot, top, line), rates, aids)

    def frame(self) -> list[Mark]:
        """What all the motion's ordinates are found from."""
        low, high, lift = self.low.at, self.high.at, self.lift.value

        def circle(centre: Vec, radius: float, turn: float) -> Mark:
            return aid(*arc(radius, -math.pi / 2, -math.pi / 2 - self.way * turn, centre=centre))

        semicircle = [circle(low + 0.5j * lift, lift / 2, math.pi), aid(low, low + 1j * lift)]
        match self.motion.law:
            case "harmonic":
                return semicircle
            case "double-harmonic":
                return [*semicircle, circle(low + 1j * lift / 8, lift / 8, math.tau)]
            case "cycloidal":
                radius = lift / math.tau
                diameter = aid(high - 1j * radius, high + 1j * radius)
                return [aid(low, high), circle(high, radius, math.tau), diameter]
            case "parabolic":
                middle = complex((low + high).real / 2, low.imag)
                return [aid(middle, middle + 1j * lift)]
        return []

    def _dwell(self, _: float, line: Line) -> _Found:
        return self.board.crossing(self.level, line), (0, 0, 0), []

    def _uniform(self, _: float, line: Line) -> _Found:
        diagonal = self.board.line(self.low, self.high, ruled=False)
        rise = self.board.along(self.low, self.high, self.upright)
        return self.board.crossing(diagonal, line), (rise, 0, 0), []

    def _parabolic(self, share: float, line: Line) -> _Found:
        board = self.board
        corner, part, sign = (self.low, share, 1) if share < 0.5 else (self.high, 1 - share, -1)
        centre = board.between(self.low, self.high)
        start = board.foot(corner, board.parallel(self.upright, centre, ruled=False))
        division = board.between(start, centre, 2 * part)
        top = board.crossing(board.line(corner, division, ruled=False), line)
        # A parabola's tangent is twice as steep as the ray from its vertex.
        rates = 4 * board.distance(start, division), 8 * sign * board.distance(start, centre), 0
        return top, rates, [aid(corner, division), _tick(division)]

    def _on_circle(self, radius: Number, turn: float) -> tuple[Point, Number, Number]:
        """A point of a circle that stands on the low corner, with its r sin and r cos."""
        board = self.board
        centre = board.lay_off(self.low, self.upright, radius)
        spoke = board.line_at(centre, -math.pi / 2 - self.way * turn, ruled=False)
        point = board.lay_off(centre, spoke, radius)
        aside = board.along(point, centre, self.level) * self.way
        return point, aside, board.along(point, centre, self.upright)

    def _harmonic(self, share: float, line: Line) -> _Found:
        point, sine, cosine = self._on_circle(self.lift / 2, math.pi * share)
        top = self.board.crossing(self.board.parallel(self.level, point, ruled=False), line)
        rates = sine * math.pi, cosine * math.pi**2, sine * -(math.pi**3)
        centre = self.low.at + 0.5j * self.lift.value
        return top, rates, [aid(centre, point, top), _tick(point)]

    def _double_harmonic(self, share: float, line: Line) -> _Found:
        simple, (first, second, third), aids = self._harmonic(share, line)
        point, sine, cosine = self._on_circle(self.lift / 8, math.tau * share)
        top = self.board.lay_off(simple, line, self.board.along(point, self.low, self.upright))
        rates = first - sine * math.tau, second - cosine * math.tau**2, third + sine * math.tau**3
        return top, rates, [*aids, aid(simple, top), _tick(simple), _tick(point)]

    def _cycloidal(self, share: float, line: Line) -> _Found:
        board, radius = self.board, self.lift / math.tau
        spoke = board.line_at(self.high, -math.tau * share, ruled=False)
        point = board.lay_off(self.high, spoke, radius)
        projected = board.foot(point, board.parallel(self.upright, self.high, ruled=False))
        diagonal = board.line(self.low, self.high, ruled=False)
        top = board.crossing(board.parallel(diagonal, projected, ruled=False), line)
        sine = board.along(point, self.high, self.upright)
        cosine = board.along(self.high, point, self.level)
        rates = (radius - cosine) * math.tau, sine * math.tau**2, cosine * math.tau**3
        return top, rates, [aid(point, projected, top), _tick(point)]

    def _polynomial(self, share: float, line: Line) -> _Found:
        """There is no construction for it: the ordinate is worked out and laid off."""
        terms = _POWERS[self.motion.law].items()
        height, first, second, third = (
            self.lift * sum(c * math.perm(n, order) * share ** (n - order) for n, c in terms)
            for order in range(4)
        )
        top = self.board.lay_off(self.board.crossing(self.level, line), line, height)
        return top, (first, second, third), []


def _tick(point: Point) -> Mark:
    return Dot(point, colour="faint", radius=0.35)
