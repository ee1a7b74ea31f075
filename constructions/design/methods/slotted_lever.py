"""The shaper and Whitworth mechanisms, from their limit positions."""

from __future__ import annotations

import math

from constructions.captions import say
from constructions.design.methods.timing import check, length_result
from constructions.design.quick_return import Wanted
from graphic.board import Board
from graphic.geometry import unit
from graphic.geometry.curves import flat_arc, flatness
from graphic.kit.dimension import DimensionLine
from graphic.marks import Angle, Curve, RightAngle, Ruled
from graphic.recording import Line, Point
from graphic.symbols.cycle import Bed
from graphic.symbols.links import Block, Body, Ground, Pin, hull
from graphic.text.words import Amount, Name, OnPaper, Words

_SIDES = (1, -1)  # right, then left


def construct(wanted: Wanted) -> Board:
    return _Design(wanted).draw()


class _Design:
    def __init__(self, wanted: Wanted) -> None:
        self.wanted = wanted
        self.type = wanted.file.type
        self.board = board = Board(say(f"design.{self.type}.title"))
        self.diagram = board.diagram("design", title=say("design.diagram"))
        self.given, self.half = board.given(wanted.length), board.given(wanted.stroke) / 2

    def draw(self) -> Board:
        board = self.board
        cranks = self._crank_lines()
        with board.step():
            pins = (
                self._from_centres(cranks)
                if self.wanted.given == "centres"
                else self._from_crank(cranks)
            )
            crank, centres = (board.distance(self.o2, point) for point in (pins[0], self.o4))
            board.circle(self.o2, crank, whole=True)
            words = {
                name: length_result(board, name, length, 1 if name != self.wanted.given else 3)
                for name, length in (("crank", crank), ("centres", centres))
            }
            board.explain(say(f"design.{self.type}.from_{self.wanted.given}", **words))
        with board.step():
            ends, ram = (
                self._shaper_lever(pins) if self.type == "shaper" else self._whitworth_lever()
            )
        rod = board.given(self.wanted.rod or 0.0)
        with board.step():
            key = "given" if self.wanted.file.rod else "chosen"
            board.explain(say(f"design.rod.{key}", rod=Amount(rod, "length")))
            if self.type == "shaper":
                board.explain(say("design.shaper.ram"))
                board.draw(Ruled(ram))
            rams = [board.crossing(ram, board.circle(end, rod), -1) for end in ends]
            length_result(board, "rod", board.distance(ends[0], rams[0]), 2)
            board.result(
                "ram_height",
                abs(board.along(self.o4, rams[0], self.down)),
                "length",
                say("design.symbol.ram_height"),
                rank=3,
            )
            self._ink(pins, ends, rams)
        check(board, self.wanted, self.o2, pins, board.distance(*rams))
        return board

    def _crank_lines(self) -> list[Line]:
        board, ratio = self.board, self.board.given(self.wanted.ratio)
        back = math.tau / (ratio + 1)
        angle = Amount(back, "angle")
        with board.step(say("design.return_angle", ratio=Amount(ratio), angle=angle)):
            self.o2 = board.point(self.diagram, name=Name("O2"))
            self.down = board.line_at(self.o2, -math.pi / 2)
            board.draw(
                Angle(self.o2, -math.pi / 2 - back.value / 2, back.value, angle, "accent", 10.0),
                passing=True,
            )
            return [board.line_at(self.o2, back * side / 2, self.down, colour=0) for side in _SIDES]

    def _from_centres(self, cranks: list[Line]) -> list[Point]:
        board = self.board
        self.o4 = board.lay_off(self.o2, self.down, self.given, name=Name("O4"))
        if self.type == "shaper":
            lines = [board.perpendicular(crank, self.o4, colour=2) for crank in cranks]
        else:
            lines = [board.perpendicular(self.down, self.o4)] * 2
        return [
            board.crossing(*pair, name=Name("A", str(n)))
            for n, pair in enumerate(zip(cranks, lines, strict=True), 1)
        ]

    def _from_crank(self, cranks: list[Line]) -> list[Point]:
        board = self.board
        pins = [
            board.lay_off(self.o2, crank, self.given, name=Name("A", str(n)))
            for n, crank in enumerate(cranks, 1)
        ]
        line = (
            board.perpendicular(cranks[0], pins[0], colour=2)
            if self.type == "shaper"
            else board.line(*pins)
        )
        self.o4 = board.crossing(line, self.down, name=Name("O4"))
        return pins

    def _shaper_lever(self, pins: list[Point]) -> tuple[list[Point], Line]:
        board, ends = self.board, []
        across = board.perpendicular(self.down, self.o4)
        for n, (side, pin) in enumerate(zip(_SIDES, pins, strict=True), 1):
            upright = board.parallel(self.down, board.lay_off(self.o4, across, self.half * side))
            ends.append(
                board.crossing(upright, board.line(self.o4, pin, colour=2), name=Name("C", str(n)))
            )
            board.draw(RightAngle(pin, self.o2, self.o4))
        lever = board.distance(self.o4, ends[0])
        self._explain_lever(length_result(board, "lever", lever))
        top = board.crossing(self.down, board.circle(self.o4, lever, ruled=False), -1)
        if lever.value < abs(self.o2.at - self.o4.at) + abs(self.o2.at - pins[0].at):
            board.explain(say("design.shaper.long_slot"))
        path = flat_arc(self.o4.at, ends[0].at, ends[1].at, flatness(lever.value))
        board.draw(Curve(path, None, "faint", "hairline"), on=self.diagram)
        return ends, board.perpendicular(
            self.down, board.between(top, board.between(ends[0], ends[1])), ruled=False
        )

    def _whitworth_lever(self) -> tuple[list[Point], Line]:
        board = self.board
        ram, circle = (
            board.perpendicular(self.down, self.o4),
            board.circle(self.o4, self.half, whole=True),
        )
        ends = [
            board.crossing(ram, circle, -side, name=Name("C", str(n)))
            for n, side in enumerate(_SIDES, 1)
        ]
        self._explain_lever(length_result(board, "lever", board.distance(self.o4, ends[0])))
        return ends, ram

    def _explain_lever(self, lever: Words) -> None:
        half, paper = Amount(self.half, "length"), OnPaper(self.half, self.diagram)
        self.board.explain(say(f"design.{self.type}.lever", half=half, paper=paper, lever=lever))

    def _ink(self, pins: list[Point], ends: list[Point], rams: list[Point]) -> None:
        """The mechanism in its first limit position, and dashed in its second."""
        o2, o4, (a, c, d) = self.o2.at, self.o4.at, (each[0].at for each in (pins, ends, rams))
        left, right = sorted((ram.at for ram in rams), key=lambda at: at.real)
        self.board.draw(
            Curve([o2, pins[1]], None, 0, dash="dashed"),
            Curve(hull([o4, pins[1].at, ends[1].at]), None, 2, dash="dashed"),
            Curve([ends[1], rams[1]], None, 3, dash="dashed"),
            Block(rams[1], 1 + 0j, 4, None, "dashed"),
            Bed(left, right, 1 + 0j, 3.0),
            Ground(o2, 1j),
            Ground(o4),
            Body([o4, a, c], 2, None, [a]),
            Block(a, unit(a - o4), 1),
            Block(d, 1 + 0j, 4),
            Body([o2, a], 0),
            Body([c, d], 3),
            *(Pin(at) for at in (o2, o4, a, c)),
            *(Pin(ram, Name("D", str(n)), n == 1, True) for n, ram in enumerate(rams, 1)),
            DimensionLine(
                left,
                right,
                Amount(abs(right - left), "length"),
                14 if self.type == "shaper" else -12,
            ),
            on=self.diagram,
        )
