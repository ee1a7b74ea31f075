"""The involute, traced by the end of a string that is unwound from the base circle."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from constructions.captions import say
from constructions.gears.methods.naming import length, size
from constructions.gears.model import Involute
from graphic.board import Board
from graphic.geometry import Vec, bearing, polar
from graphic.geometry.curves import arc, flatness, flattened
from graphic.kit.dimension import DimensionArc
from graphic.marks import Curve, Dot, Mark, Note, RightAngle, Ring
from graphic.recording import Line, Number, Point, Scalar
from graphic.text.words import Amount, Name, OnPaper

_STRING, _CURVE = 0, 2  # colours
_MOST_POINTS = 5000  # only a faulty construction never comes out smooth
_NEAR_BASE = 1e-7  # a tolerance: at the base circle, a tangent's length loses half its digits


def construct(involute: Involute) -> Board:
    return _Unwinding(involute).draw()


class _Unwinding:
    def __init__(self, involute: Involute) -> None:
        self.involute = involute
        self.board = Board(say("gear.title.involute"))
        self.diagram = self.board.diagram("involute", title="")
        self.centre = self.board.point(self.diagram)
        # The string comes off so that the stations lie about the top of the circle.
        start = max(0.0, math.pi / 2 - 0.75 * involute.unwind)
        self.datum = self.board.line_at(self.centre, start, ruled=False)
        self.start = start
        self.within = flatness(involute.base_radius * math.hypot(1, involute.unwind))

    def draw(self) -> Board:
        board, involute = self.board, self.involute
        with board.step():
            base = self._base_circle()
        step = involute.unwind / involute.stations
        with board.step(say("gear.unwind.divide", count=involute.stations, step=_angle(step))):
            strings = [self._string(base, step * i) for i in range(involute.stations + 1)]
            for number, (touch, _, _) in enumerate(strings):
                board.draw(Curve([self.centre, touch], None, "faint", "construction"), Dot(touch))
                board.draw(Note(touch, str(number), towards=-touch.at, size=0.8))
        chord = base.value * step
        with board.step(
            say("gear.unwind.tangents"),
            say("gear.unwind.arc", arc=length(chord), paper=OnPaper(chord, self.diagram)),
        ):
            for number, (touch, _, end) in enumerate(strings[1:], 1):
                board.draw(Curve([touch, end], None, _STRING), Dot(end, None, _CURVE, 0.6))
                board.draw(Note(end, f"{number}′", _CURVE, end.at - touch.at, 0.8))
            touch, _, end = strings[-1]
            board.draw(RightAngle(touch, self.centre, end))
        with board.step(say("gear.unwind.curve")):
            board.draw(Curve(self._curve(base), None, _CURVE, "link"), on=self.diagram)
            self._check("stations", [each.at for _, _, each in strings])
            # The last string was laid off, so only its end's radius is found by drawing.
            words = say("gear.symbol.string_length")
            string = board.distance(touch, end)
            board.result("string_length", string, "length", words, rank=2, calculated=True)
            words = say("gear.symbol.end_radius")
            board.result("end_radius", board.distance(self.centre, end), "length", words, rank=2)
        for number, radius in enumerate(involute.radii, 1):
            with board.step():
                self._at_radius(base, number, radius)
        return board

    def _curve(self, base: Number) -> list[Vec]:
        with self.board.rehearsal():
            _, ends = flattened(
                lambda angles: np.array([self._string(base, a)[2].at for a in angles.tolist()]),
                np.linspace(0, self.involute.unwind, self.involute.stations + 1),
                self.within,
                _MOST_POINTS,
            )
        curve: list[Vec] = ends.tolist()
        self._check("involute", curve)
        return curve

    def _check(self, name: str, places: Sequence[Vec]) -> None:
        """The solver's string starts on +x."""
        self.board.outline(name, [place * polar(1, -self.start) for place in places], self.within)

    def _base_circle(self) -> Number:
        board, gear = self.board, self.involute.gear
        if gear:
            pitch = board.lay_off(self.centre, self.datum, board.given(gear.radius))
            action = board.line_at(
                pitch, math.pi / 2 + gear.pressure_angle, self.datum, ruled=False
            )
            base = board.distance(self.centre, board.foot(self.centre, action))
            angle, radius = _angle(gear.pressure_angle), length(gear.radius)
            board.explain(
                say(
                    "gear.unwind.gear",
                    teeth=gear.teeth,
                    size=size(gear),
                    radius=radius,
                    angle=angle,
                )
            )
        else:
            given = board.lay_off(self.centre, self.datum, board.given(self.involute.base_radius))
            base = board.distance(self.centre, given)
        board.explain(say("gear.unwind.base", radius=length(base)))
        board.result("base_radius", base, "length", say("gear.symbol.base_radius", n=""))
        name, end = say("gear.circle.base"), self.start + self.involute.unwind
        marks: list[Mark] = [Ring(self.centre, base.value, name, shaded=True, label_at=end + 0.6)]
        if self.involute.unwind < 2.2:  # most of the circle would be wasted paper
            rim = arc(base.value, self.start - 0.2, end + 0.3, 180)
            marks = [Curve([0j, *rim], None, "faint", None, shaded=True), Curve(rim)]
            marks.append(Note(rim[-1], name, towards=rim[-1] * 1j, size=0.9))
        board.draw(*marks, Dot(self.centre, Name("O")), on=self.diagram)
        return base

    def _string(self, base: Number, unwound: Scalar) -> tuple[Point, Line, Point]:
        """Where the string leaves the circle, the radius to there, and the string's end."""
        board = self.board
        radius = board.line_at(self.centre, unwound, self.datum, ruled=False)
        touch = board.lay_off(self.centre, radius, base)
        tangent = board.perpendicular(radius, touch, ruled=False)
        return touch, radius, board.lay_off(touch, tangent, -base * unwound)

    def _at_radius(self, base: Number, number: int, given: float) -> None:
        board = self.board
        start = board.lay_off(self.centre, self.datum, base)
        circle = board.circle(self.centre, board.given(given), ruled=False)
        reached = board.crossing(board.perpendicular(self.datum, start, ruled=False), circle)
        string = board.distance(start, reached)
        touch, radius, end = self._string(base, string / base)
        ray = board.line(self.centre, end, ruled=False)
        pressure = board.angle(ray, radius)
        turned = string / base - pressure
        name, symbol = Name(f"P{number}"), say("gear.symbol.pressure_at", n=number)
        board.draw(
            Curve([self.centre, end, touch], None, "accent"),
            Curve([self.centre, touch], None, "accent"),
            RightAngle(touch, self.centre, end),
            DimensionArc(
                0j, base.value * (0.25 + 0.09 * number), bearing(end.at), pressure.value, symbol
            ),
            Dot(end, name, "accent", 0.8),
            on=self.diagram,
        )
        function = say("gear.symbol.involute", angle=symbol)
        board.result(f"pressure_angle.{number}", pressure, "angle", symbol, tolerance=_NEAR_BASE)
        board.result(f"involute.{number}", turned, "number", function, size=1.0)
        rho = say("gear.symbol.curvature", n=number)
        board.result(
            f"radius_of_curvature.{number}", string, "length", rho, rank=2, tolerance=_NEAR_BASE
        )
        board.explain(
            say("gear.unwind.radius", point=name, radius=length(given), string=length(string)),
            say(
                "gear.unwind.function",
                symbol=symbol,
                angle=_angle(pressure),
                function=function,
                value=Amount(turned, digits=4),
            ),
        )


def _angle(value: Scalar) -> Amount:
    return Amount(value, "angle", digits=4)
