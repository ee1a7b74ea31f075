"""The range of one length that keeps a crank-rocker, from the poses in which all links lie flat."""

from __future__ import annotations

from constructions.captions import say
from constructions.design.grashof import OpenLength
from graphic.board import Board
from graphic.geometry import Vec
from graphic.kit.dimension import DimensionLine
from graphic.recording import Circle, Point
from graphic.symbols.links import Body, Pin
from graphic.text.words import Amount, Words

_COLOURS: dict[str, int | str] = {"ground": "ink", "crank": 0, "coupler": 1, "rocker": 2}


def construct(link: OpenLength) -> Board:
    return _Range(link).draw()


class _Range:
    def __init__(self, link: OpenLength) -> None:
        self.link = link
        self.board = Board(say("design.grashof.title"))
        title = say("design.grashof.diagram", link=_named(link.name))
        self.diagram = self.board.diagram("design", title=title)
        self.base, self.second, *third = link.others
        self.first = third[0] if third else ("crank", link.crank or 0.0)
        self.words = {
            "base": _named(self.base[0]),
            "first": _named(self.first[0]),
            "second": _named(self.second[0]),
            "link": _named(link.name),
        }

    def draw(self) -> Board:
        board, (base, length) = self.board, self.base
        with board.step(say("design.grashof.base", **self.words, length=Amount(length, "length"))):
            start = board.point(self.diagram)
            line = board.line_at(start, 0)
            end = board.lay_off(start, line, board.given(length))
            self._bar(base, start.at, end.at)
        sizes = {"a": Amount(self.first[1], "length"), "b": Amount(self.second[1], "length")}
        with board.step(say("design.grashof.circles", **self.words, **sizes)):
            first = self._circle(start, *self.first, 0.5 + 0.866j)
            second = self._circle(end, *self.second, -0.34 + 0.94j)
        if self.link.crank is None:
            with board.step():
                board.result("crank.min", None, "length", self._symbol("min"), rank=3)
                ends = board.crossing(line, second, -1), board.crossing(line, first)
                self._bound("max", "overlap", *ends, -10)
            return board
        for which, side, offset in (("min", -1, -9), ("max", 1, -19)):
            with board.step():
                p, q = (board.crossing(line, circle, side) for circle in (first, second))
                self._bound(which, which, p, q, offset)
        return board

    def _bar(self, name: str, start: Vec, end: Vec) -> None:
        body = Body([start, end], _COLOURS[name], _named(name))
        self.board.draw(body, Pin(start), Pin(end), on=self.diagram)

    def _circle(self, centre: Point, name: str, length: float, way: Vec) -> Circle:
        board = self.board
        circle = board.circle(centre, board.given(length), colour=_COLOURS[name], whole=True)
        self._bar(name, centre.at, centre.at + way * length)
        return circle

    def _symbol(self, which: str) -> Words:
        return say(f"design.symbol.{which}", link=self.words["link"])

    def _bound(self, which: str, key: str, p: Point, q: Point, offset: float) -> None:
        board, name = self.board, self.link.name
        measured = board.distance(p, q)
        length = Amount(measured, "length")
        board.explain(say(f"design.grashof.{key}", **self.words, length=length))
        board.draw(DimensionLine(p, q, length, offset, _COLOURS[name]))
        board.result(f"{name}.{which}", measured, "length", self._symbol(which))


def _named(link: str) -> Words:
    return say(f"design.symbol.{link}").tinted(_COLOURS[link])
