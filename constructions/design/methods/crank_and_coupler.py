"""A crank-rocker or a slider-crank: the crank's pivot sees the stroke under a known angle."""

from __future__ import annotations

import cmath
import math
from itertools import pairwise

from constructions.captions import listed, say
from constructions.design.methods.timing import SWEPT, check, length_result
from constructions.design.quick_return import Wanted
from graphic.board import Board
from graphic.geometry import bearing, cross
from graphic.geometry.curves import arc, flat_arc, flatness
from graphic.kit.dimension import DimensionLine
from graphic.marks import Angle, Curve, Dot, Mark
from graphic.recording import Circle, Line, Number, Point
from graphic.symbols.cycle import Bed
from graphic.symbols.links import Block, Body, Ground, Pin
from graphic.text.words import Amount, Name, OnPaper, Words, joined

_OVERRUN = 0.15, 0.25  # radians by which the circle of the pivots is drawn past its points
_PARTS = 3  # of that arc, so that each is under half a turn


def construct(wanted: Wanted) -> Board:
    return _Design(wanted).draw()


class _Design:
    """The pivot is taken on the left, so the crank and coupler are stretched out to `far`."""

    def __init__(self, wanted: Wanted) -> None:
        self.wanted = wanted
        self.board = board = Board(say(f"design.{wanted.file.type}.title"))
        self.diagram = board.diagram("design", title=say("design.diagram"))
        self.rod_name = "coupler" if wanted.rocker else "rod"
        self.o4: Point | None = None

    def draw(self) -> Board:
        board, wanted = self.board, self.wanted
        self._limits()
        locus = self._locus()
        with board.step():
            if wanted.chosen and (wanted.file.ground or wanted.file.centres):
                board.explain(say("design.pivot.concentric"))
            if wanted.chosen:
                board.explain(say("design.pivot.chosen", name=say(f"design.symbol.{wanted.given}")))
            o2 = self._pivot(locus)
            board.draw(Dot(o2, Name("O2")))
        if isinstance(locus, Circle):
            board.draw(self._arc(locus), on=self.diagram, step=locus.step)
        with board.step():
            pins = self._lengths(o2)
            board.draw(*self._ink(o2, pins), on=self.diagram)
        check(board, wanted, o2, pins, board.distance(self.near, self.far))
        with board.step(say(f"design.{wanted.file.type}.transmission")):
            self._transmission(o2, pins[0])
        return board

    def _limits(self) -> None:
        board, wanted = self.board, self.wanted
        stroke = board.given(wanted.stroke)
        words: dict[str, Words] = {
            "stroke": Amount(stroke, "length"),
            "paper": OnPaper(stroke, self.diagram),
        }
        with board.step():
            self.near = board.point(self.diagram, name=Name("B", "2"))
            self.chord = board.line_at(self.near, 0)
            self.far = board.lay_off(self.near, self.chord, stroke, name=Name("B", "1"))
            if wanted.rocker:
                rocker = board.given(wanted.rocker)
                arcs = (board.circle(end, rocker) for end in (self.near, self.far))
                self.o4 = board.crossing(next(arcs), next(arcs), -1, name=Name("O4"))
                first, second = (
                    board.line(self.o4, end, colour=2) for end in (self.far, self.near)
                )
                swing = board.angle(first, second)
                words |= {"rocker": Amount(rocker, "length"), "swing": Amount(swing, "angle")}
                start = cmath.phase(first.value.direction)
                board.draw(Angle(self.o4, start, swing.value, words["swing"], 2, 12.0))
                board.result(
                    "swing", swing, "angle", say("design.symbol.swing"), rank=2, tolerance=SWEPT
                )
            board.explain(say(f"design.{wanted.file.type}.limits", **words))

    def _locus(self) -> Circle | Line:
        board, ratio, side = self.board, self.board.given(self.wanted.ratio), self.wanted.side
        if ratio.value == 1:
            with board.step(say("design.pivot.even")):
                return self.chord
        angle = math.pi * (ratio - 1) / (ratio + 1)
        said, rest = Amount(angle, "angle"), math.pi / 2 - angle
        with board.step(
            say("design.pivot.circle", ratio=Amount(ratio), angle=said, rest=Amount(rest, "angle"))
        ):
            self.axis = board.perpendicular(self.chord, board.between(self.near, self.far))
            centre = board.crossing(
                self.axis, board.line_at(self.near, rest * -side, self.chord), name=Name("M")
            )
            board.draw(
                Angle(self.near, 0, -side * rest.value, Amount(rest, "angle"), "accent"),
                passing=True,
            )
            return board.circle(centre, board.distance(centre, self.near), ruled=False)

    def _pivot(self, locus: Circle | Line) -> Point:
        board, given, side = self.board, self.wanted.given, self.wanted.side
        length = board.given(self.wanted.length)
        key = "rod" if given == "coupler" else given
        if isinstance(locus, Line) and given != "ground":
            key = "even_rod"
        twice = Amount(2 * length.value, "length")
        board.explain(say(f"design.pivot.{key}", length=Amount(length, "length"), twice=twice))
        if given == "ground":
            assert self.o4
            frame = board.circle(self.o4, length)
            above = isinstance(locus, Circle) and locus.value.centre.imag > self.o4.at.imag
            return board.crossing(frame, locus, 1 if above else -1)
        if isinstance(locus, Line):
            return board.lay_off(self.near, locus, board.distance(self.near, self.far) / 2 - length)
        if given == "offset":
            level = board.parallel(self.chord, board.lay_off(self.near, self.axis, length * -side))
            return board.crossing(level, locus, -1)
        # The points at the sum, or the difference, of the two distances lie on a circle too.
        way = side if given == "crank" else -side
        middle = board.crossing(self.axis, locus, way, name=Name("K"))
        helper = board.circle(middle, board.distance(middle, self.far))
        end = board.crossing(board.circle(self.far, 2 * length), helper, way, name=Name("E"))
        return board.crossing(board.line(self.far, end), locus, 1)

    def _lengths(self, o2: Point) -> list[Point]:
        """Measure the links, and give the crank pin's two limit positions."""
        board = self.board
        lines = [board.line(o2, end) for end in (self.far, self.near)]
        long, short = (board.distance(o2, end) for end in (self.far, self.near))
        crank, rod = (long - short) / 2, (long + short) / 2
        words = {"long": Amount(long, "length"), "short": Amount(short, "length")}
        found = {
            "crank": length_result(board, "crank", crank),
            "rod": length_result(board, self.rod_name, rod),
        }
        name = say(f"design.symbol.{self.rod_name}")
        board.explain(say("design.pivot.lengths", **words, **found, name=name))
        if self.o4:
            length_result(board, "ground", board.distance(o2, self.o4))
            length_result(board, "rocker", board.distance(self.o4, self.far), 2)
        else:
            length_result(board, "offset", board.distance(o2, board.foot(o2, self.chord)))
        circle = board.circle(o2, crank, whole=True)
        return [
            board.crossing(line, circle, side, name=Name("A", str(n)))
            for n, (line, side) in enumerate(zip(lines, (1, -1), strict=True), 1)
        ]

    def _transmission(self, o2: Point, pin: Point) -> None:
        """At its extremes the crank points to the rocker's pivot or the slider's line, or away."""
        board, crank = self.board, self.board.distance(o2, pin)
        if self.o4:
            line = board.line(o2, self.o4, ruled=False)
        else:
            line = board.perpendicular(self.chord, o2, ruled=False)
        poses = [board.lay_off(o2, line, crank * way) for way in (1, -1)]
        rod = board.distance(pin, self.far)
        angles = [self._angle(o2, board.circle(at, rod, ruled=False), at) for at in poses]
        said: list[Words] = []
        for end, angle in zip(("min", "max"), sorted(angles, key=lambda a: a.value), strict=True):
            symbol = say(f"cycle.symbol.transmission_{end}")
            board.result(
                f"transmission_angle.{end}", angle, "angle", symbol, rank=2, tolerance=SWEPT
            )
            said.append(joined([symbol, Amount(angle, "angle")], " = "))
        board.explain(say("design.transmission", angles=listed(said)))

    def _angle(self, o2: Point, reach: Circle, pin: Point) -> Number:
        """The transmission angle with the crank at `pin`, about which the rod has its `reach`."""
        board = self.board
        if self.o4:
            path = board.circle(self.o4, board.distance(self.o4, self.far), ruled=False)
            side = cross(self.o4.at - o2.at, self.far.at - o2.at)
            wrist = board.crossing(reach, path, 1 if side > 0 else -1)
            base = self.o4
        else:
            wrist = board.crossing(self.chord, reach)
            upright = board.perpendicular(self.chord, wrist, ruled=False)
            base = board.lay_off(wrist, upright, -self.wanted.side * self.wanted.stroke / 5)
        datum, rod = (board.line(wrist, end, ruled=False) for end in (base, pin))
        angle, start = board.angle(datum, rod), cmath.phase(datum.value.direction)
        links = [
            Curve([o2, pin, wrist, base], None, "accent", dash="dashed"),
            Angle(wrist, start, angle.value, Amount(abs(angle), "angle"), "accent", 6.0),
        ]
        board.draw(*links, Dot(pin), Dot(wrist), passing=True)
        return abs(angle)

    def _arc(self, locus: Circle) -> Mark:
        """As much of the circle as is used: from the stroke's far end round to its other points."""
        centre, way = locus.value.centre, self.wanted.side
        start = self.far.at - centre
        reach = max(bearing(((p.at - centre) / start) ** way) for p in locus.stops)
        radius, first = cmath.polar(start)
        turns = first - _OVERRUN[0] * way, first + (reach + _OVERRUN[1]) * way
        ends = arc(radius, *turns, _PARTS, centre)
        within = flatness(self.wanted.stroke)
        places = [at for p, q in pairwise(ends) for at in flat_arc(centre, p, q, within)]
        return Curve(places, None, "accent", "hairline")

    def _ink(self, o2: Point, pins: list[Point]) -> list[Mark]:
        """The mechanism stretched out, and dashed where it is folded."""
        near, far, pin = self.near.at, self.far.at, pins[0].at
        marks: list[Mark] = [
            Curve([pins[1], near], None, 1, dash="dashed"),
            Curve([o2, pins[1]], None, 0, dash="dashed"),
        ]
        if self.o4:
            marks += [
                Curve([self.o4, near], None, 2, dash="dashed"),
                Ground(self.o4),
                Body([self.o4.at, far], 2),
                Pin(self.o4),
            ]
        else:
            marks += [
                Bed(near, far, 1 + 0j, 3.0),
                Block(near, 1 + 0j, 2, None, "dashed"),
                Block(far, 1 + 0j, 2),
            ]
        marks += [
            Ground(o2),
            Body([o2.at, pin], 0),
            Body([pin, far], 1),
            Pin(o2),
            Pin(pin),
            Pin(far),
        ]
        return [*marks, DimensionLine(near, far, Amount(abs(far - near), "length"), 12)]
