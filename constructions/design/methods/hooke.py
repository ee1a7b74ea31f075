"""Hooke's joint: the cross as seen along the driving shaft, and the polar diagram of speed."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import product

import numpy as np

from constructions.captions import say
from constructions.design.hooke import Joint
from graphic.board import Board
from graphic.geometry import Vec, polar
from graphic.geometry.arrays import Floats, Vectors
from graphic.geometry.curves import flatness, flattened
from graphic.marks import Angle, Arrow, Curve, Dot, Note, RightAngle, Ring
from graphic.recording import Line, Number, Point, Scalar
from graphic.text.words import Amount, Name, OnPaper, Words

_ARM = 31.0  # the cross's, in a view with no scale: the joint's own size does not matter
_FIRST_CHORDS = 48  # of a curve, before they are halved
_CURVE_TOLERANCE = 3  # times the flatness: the drawn curve's, the solver's and a margin
_LABELLED = math.radians(209)  # where the ellipse is named
_SHOWN = math.radians(50)  # the position that is worked if none is asked for


def construct(joint: Joint) -> Board:
    return _Joint(joint).draw()


class _Joint:
    def __init__(self, joint: Joint) -> None:
        self.joint = joint
        self.board = board = Board(say("design.hooke.title"))
        self.view = board.diagram("projection", None, title=say("design.hooke.projection"))
        self.polar = board.diagram("speed", "angular_velocity", title=say("design.hooke.polar"))
        self.bend = board.given(joint.bend)
        self.speed = board.given(joint.speed).tagged("driver-speed", "angular")
        self.turns = [math.tau * n / joint.stations for n in range(joint.stations)]

    def draw(self) -> Board:
        self._circles()
        self._ellipse()
        self._one_position()
        self._steady()
        self._extremes()
        self._polar_curve()
        self._equal_speeds()
        return self.board

    def _circles(self) -> None:
        board, angle = self.board, Amount(self.bend, "angle")
        with board.step(say("design.hooke.circle")):
            self.centre = board.point(self.view, name=Name("O"))
            self.level = board.line_at(self.centre, 0)
            self.upright = board.perpendicular(self.level, self.centre)
            self.outer = board.circle(self.centre, _ARM, ruled=False)
            for axis, side in product((self.level, self.upright), (1, -1)):
                board.crossing(axis, self.outer, side)
            board.draw(Ring(self.centre, _ARM, say("design.hooke.driving"), 0, label_at=2.3))
        with board.step(say("design.hooke.tilt", angle=angle)):
            slant = board.line_at(self.centre, -self.bend, self.upright, ruled=False)
            tip = board.lay_off(self.centre, slant, -_ARM)
            foot = board.foot(tip, self.upright)
            self.short = board.distance(self.centre, foot)
            self.inner = board.circle(self.centre, self.short, whole=True)
            board.draw(
                Curve([self.centre, tip, foot], None, "accent", "hairline"),
                RightAngle(foot, self.centre, tip),
            )
            board.draw(self._bend_at(self.centre, -math.pi / 2))

    def _bend_at(self, vertex: Point, start: float) -> Angle:
        return Angle(vertex, start, -self.joint.bend, say("design.symbol.bend"), "accent", 14.0)

    def _ellipse(self) -> None:
        board = self.board
        with board.step(say("design.hooke.ellipse")):
            for turn in self.turns:
                outer, inner, seen = self._seen(board.line_at(self.centre, turn, ruled=False))
                board.draw(
                    Curve([self.centre, outer, seen, inner], None, "faint", "construction"),
                    passing=True,
                )
                board.draw(Dot(seen, None, 2, 0.5))
            places = self._curve("ellipse", self._on_ellipse, _ARM)
            label = Note(
                self._place(self._on_ellipse, _LABELLED), say("design.hooke.driven"), 2, 1 + 1j
            )
            board.draw(Curve(places, None, 2), label, on=self.view)

    def _on_ellipse(self, turn: Scalar) -> Point:
        return self._seen(self.board.line_at(self.centre, turn, ruled=False))[2]

    def _place(self, point: Callable[[float], Point], turn: float) -> Vec:
        with self.board.rehearsal():
            return point(turn).at

    def _curve(self, name: str, point: Callable[[float], Point], unit: float) -> list[Vec]:
        """A turn's worth of points on tracing paper. They are checked in terms of `unit`."""

        def places(turns: Floats) -> Vectors:
            with self.board.rehearsal():
                return np.array([point(turn).at / unit for turn in turns.tolist()])

        within = flatness(2)  # each curve is at least two units across
        found = flattened(places, np.linspace(0, math.tau, _FIRST_CHORDS + 1), within)[1].tolist()
        return [at * unit for at in self.board.outline(name, found, _CURVE_TOLERANCE * within)]

    def _seen(self, ray: Line) -> tuple[Point, Point, Point]:
        """Where a true direction meets both circles, and where the arm's end is then seen."""
        board = self.board
        outer, inner = (board.crossing(ray, circle) for circle in (self.outer, self.inner))
        return outer, inner, board.foot(inner, board.parallel(self.upright, outer, ruled=False))

    def _true(self, turn: Scalar) -> tuple[Line, Line]:
        """The driven arm's direction as it is seen, and as it is in its own plane."""
        board = self.board
        ray = board.line_at(self.centre, turn, ruled=False)
        outer, inner = (board.crossing(ray, circle) for circle in (self.outer, self.inner))
        corner = board.foot(outer, board.parallel(self.upright, inner, ruled=False))
        return ray, board.line(self.centre, corner, ruled=False)

    def _driven_speed(self, turn: Scalar) -> Number:
        radius = self.board.distance(self.centre, self._seen(self._true(turn)[1])[2])
        return self.speed * radius**2 / (self.short * _ARM)

    def _one_position(self) -> None:
        board, asked = self.board, self.joint.angle is not None
        turn = board.given(_SHOWN if self.joint.angle is None else self.joint.angle)
        with board.step():
            ray, true = self._true(turn)
            outer, _, seen = self._seen(true)
            driven = turn + board.angle(ray, true)
            angles = {"turn": Amount(turn, "angle"), "driven": Amount(driven, "angle")}
            board.explain(say("design.hooke.position", **angles))
            board.draw(
                Curve([self.centre, seen], None, 2, "link"),
                Curve([seen, outer, self.centre], None, "ink", "hairline"),
            )
            board.draw(Dot(seen, Name("C1"), radius=0.7), Dot(outer, Name("C2"), radius=0.7))
            for name, angle, radius in (("turn", turn, 10.0), ("driven_turn", driven, 19.0)):
                board.draw(
                    Angle(self.centre, 0, angle.value, say(f"design.symbol.{name}"), radius=radius)
                )
            if asked:
                board.result("angle.driven", driven, "angle", say("design.symbol.driven_turn"))

    def _steady(self) -> None:
        board, speed = self.board, Amount(self.speed, "angular_velocity")
        paper, name = OnPaper(self.speed, self.polar), say("design.symbol.driving_speed")
        with board.step(say("design.hooke.steady", speed=speed, paper=paper)):
            self.pole = board.point(self.polar)
            self.polar_axes = board.line_at(self.pole, 0), board.line_at(self.pole, math.pi / 2)
            board.draw(Ring(self.pole, self.joint.speed, name, 0, label_at=math.pi / 2 + 0.25))

    def _extremes(self) -> None:
        board, dimension = self.board, "angular_velocity"
        pole, (level, upright) = self.pole, self.polar_axes
        with board.step():
            slope = board.line_at(pole, -self.bend, ruled=False)
            tip = board.lay_off(pole, slope, self.speed)
            fastest = board.crossing(level, board.perpendicular(slope, tip, ruled=False))
            foot = board.foot(tip, level)
            most, least = board.distance(pole, fastest), board.distance(pole, foot)
            slowest = board.lay_off(pole, upright, least)
            board.draw(
                Curve([pole, tip, fastest], None, "accent", "hairline"),
                Curve([tip, foot], None, "accent", "hairline", "dashed"),
            )
            board.draw(RightAngle(tip, pole, fastest), self._bend_at(pole, 0))
            said: dict[str, Words] = {}
            for name, end, speed in (("max", fastest, most), ("min", slowest, least)):
                symbol = say(f"design.symbol.omega_{name}").tinted(2)
                said[name] = Amount(speed, dimension)
                board.draw(Arrow(pole, end, symbol, 2))
                board.result(f"omega.{name}", speed, dimension, symbol)
            board.result("fluctuation", most - least, dimension, say("design.symbol.fluctuation"))
            board.explain(say("design.hooke.extremes", **said))

    def _on_polar(self, turn: Scalar) -> Point:
        ray = self.board.line_at(self.pole, turn, ruled=False)
        return self.board.lay_off(self.pole, ray, self._driven_speed(turn))

    def _polar_curve(self) -> None:
        board = self.board
        with board.step(say("design.hooke.speeds")):
            for point in map(self._on_polar, self.turns):
                board.draw(Curve([self.pole, point], None, "faint", "construction"), passing=True)
                board.draw(Dot(point, None, 2, 0.5))
            places = self._curve("speed", self._on_polar, self.joint.speed)
            name = say("design.symbol.driven_speed")
            label = Note(self._place(self._on_polar, math.pi), name, 2, -1)
            board.draw(Curve(places, None, 2, "vector"), label, on=self.polar)
            board.result(
                "alpha.max", None, "angular_acceleration", say("design.symbol.alpha_max"), rank=2
            )
            if self.joint.angle is not None:
                speed = board.distance(self.pole, point := self._on_polar(self.joint.angle))
                board.draw(Curve([self.pole, point], None, 2), Dot(point, Name("C"), radius=0.7))
                board.result(
                    "omega.driven", speed, "angular_velocity", say("design.symbol.driven_speed")
                )
                gain = say("design.symbol.driven_gain")
                board.result("alpha.driven", None, "angular_acceleration", gain, rank=2)

    def _equal_speeds(self) -> None:
        board = self.board
        with board.step():
            mean = (self.short * _ARM).apply("sqrt")
            corner = board.lay_off(board.crossing(self.level, self.outer), self.upright, mean)
            angle = board.bearing(board.line(self.centre, corner, ruled=False))
            board.explain(say("design.hooke.equal", angle=Amount(angle, "angle")))
            for turn in (angle.value, -angle.value):
                ends = [polar(way * self.joint.speed, turn) for way in (1, -1)]
                board.draw(
                    Curve(ends, None, "faint", "construction", "chain"),
                    *(Dot(end, radius=0.8) for end in ends),
                    on=self.polar,
                )
            board.draw(Angle(self.pole, math.pi, -angle.value, Amount(angle, "angle"), radius=12.0))
            board.result("equal_speed_angle", angle, "angle", say("design.symbol.equal"))
