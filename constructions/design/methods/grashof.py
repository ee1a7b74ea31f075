"""The range of one length that keeps a crank-rocker, from the poses in which all links lie flat."""

from __future__ import annotations

from constructions.catalogue import say
from constructions.design.grashof import OpenLength
from constructions.linkages.symbols import Body, Pin
from graphic.board import Board
from graphic.marks import DimensionLine
from graphic.recording import Number, Point
from graphic.words import Amount, Words

_COLOURS: dict[str, int | str] = {"ground": "ink", "crank": 0, "coupler": 1, "rocker": 2}


def construct(link: OpenLength) -> Board:
    board = Board(say("design.grashof.title"))
    diagram = board.diagram("design", title=say("design.grashof.diagram", link=_named(link.name)))
    (base, length), (second, radius), *third = link.others
    first, reach = third[0] if third else ("crank", link.crank or 0.0)
    words = {
        "base": _named(base),
        "first": _named(first),
        "second": _named(second),
        "link": _named(link.name),
    }
    with board.step(say("design.grashof.base", **words, length=Amount(length, "length"))):
        start = board.point(diagram)
        line = board.line_at(start, 0)
        end = board.lay_off(start, line, board.given(length))
        board.draw(
            Body([start.at, end.at], _COLOURS[base], _named(base)), Pin(start), Pin(end), on=diagram
        )
    sizes = {"a": Amount(reach, "length"), "b": Amount(radius, "length")}
    with board.step(say("design.grashof.circles", **words, **sizes)):
        circles = []
        for centre, name, size, way in (
            (start, first, reach, 0.5 + 0.866j),
            (end, second, radius, -0.34 + 0.94j),
        ):
            circles.append(
                board.circle(centre, board.given(size), colour=_COLOURS[name], whole=True)
            )
            tip = centre.at + way * size
            board.draw(
                Body([centre.at, tip], _COLOURS[name], _named(name)),
                Pin(centre),
                Pin(tip),
                on=diagram,
            )

    def bound(which: str, key: str, p: Point, q: Point, offset: float) -> None:
        measured: Number = board.distance(p, q)
        board.explain(say(f"design.grashof.{key}", **words, length=Amount(measured, "length")))
        board.draw(DimensionLine(p, q, Amount(measured, "length"), offset, _COLOURS[link.name]))
        board.result(
            f"{link.name}.{which}",
            measured,
            "length",
            say(f"design.symbol.{which}", link=_named(link.name)),
        )

    if link.crank is None:
        with board.step():
            board.result(
                "crank.min", None, "length", say("design.symbol.min", link=_named("crank")), rank=3
            )
            bound(
                "max",
                "overlap",
                board.crossing(line, circles[1], -1),
                board.crossing(line, circles[0]),
                -10,
            )
        return board
    for which, side, offset in (("min", -1, -9), ("max", 1, -19)):
        with board.step():
            p, q = (board.crossing(line, circle, side) for circle in circles)
            bound(which, which, p, q, offset)
    return board


def _named(link: str) -> Words:
    return say(f"design.symbol.{link}").tinted(_COLOURS[link])
