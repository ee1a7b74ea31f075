"""The precision points of a function, by Chebyshev's half hexagon, and the angles for them."""

from __future__ import annotations

import math

from constructions.captions import listed, say
from constructions.synthesis.formula import printed
from constructions.synthesis.model import Function, Generator
from graphic.board import Board
from graphic.geometry.curves import arc
from graphic.kit.table import Table
from graphic.marks import Curve, Dot, Note
from graphic.recording import Number, Scalar
from graphic.text.words import Amount, Name, Words

_RADIUS = 30.0  # of the semicircle, which has no scale
_CORNERS = (5 * math.pi / 6, math.pi / 2, math.pi / 6)
_CHORDS = 90


def precision_turns(board: Board, task: Generator) -> list[tuple[Number, Number]]:
    """How far the input and the output have turned from their starts, at each precision point."""
    function = task.function
    assert function

    def value(x: Number) -> Number:
        return function.formula.at(x, lambda key, *parts: _press(board, key, *parts))

    xs = [board.given(x) for x in function.points] or _chebyshev(board, function)
    with board.step(say("synthesis.spacing.angles", function=printed(task.file.function or ""))):
        (x0, x1), (across, up) = map(board.given, function.x), function.ranges
        y0, y1, ys = value(x0), value(x1), [value(x) for x in xs]
        turns = [
            ((x - x0) / (x1 - x0) * across, (y - y0) / (y1 - y0) * up)
            for x, y in zip(xs, ys, strict=True)
        ]
        heading = [say(f"synthesis.spacing.{key}") for key in ("x", "y", "input", "output")]
        rows: list[list[Words]] = [["", *heading]]
        for number, (x, y, pair) in enumerate(zip(xs, ys, turns, strict=True), 1):
            cells = [(x, function.dimension), (y, "number"), *((each, "angle") for each in pair)]
            rows.append([number, *(Amount(*cell, digits=4) for cell in cells)])
            size = abs(y1.value - y0.value)
            name = Name("y", str(number))
            board.result(f"y.{number}", y, "number", name, rank=3, size=size, calculated=True)
        title = say("synthesis.spacing.table")
        board.draw(Table(rows), on=board.diagram("table", None, title=title))
    return turns


def _press(board: Board, key: str, first: Scalar, *others: Scalar) -> Number:
    return (first if isinstance(first, Number) else board.given(first)).apply(key, *others)


def _chebyshev(board: Board, function: Function) -> list[Number]:
    diagram = board.diagram("spacing", None, title=say("synthesis.spacing.title"))
    (low, high), xs = function.x, []
    with board.step(say("synthesis.spacing.hexagon")):
        centre = board.point(diagram)
        level = board.line_at(centre, 0, ruled=False)
        circle = board.circle(centre, _RADIUS, ruled=False)
        start, end = (board.crossing(level, circle, side) for side in (-1, 1))
        rays = (board.line_at(centre, angle, ruled=False) for angle in _CORNERS)
        corners = [board.crossing(ray, circle) for ray in rays]
        feet = [board.foot(corner, level) for corner in corners]
        board.draw(Curve(arc(_RADIUS, 0, math.pi, _CHORDS), None, "ink", "hairline"), on=diagram)
        board.draw(Curve([start, end]), Curve([feet[0], *corners, feet[-1]], None, "accent"))
        board.draw(Curve([corners[1], feet[1]], None, "accent", "hairline", "dashed"))
        for at, x, way in ((start, low, -1), (end, high, 1)):
            board.draw(Note(at, Amount(x, function.dimension), towards=way))
        for number, foot in enumerate(feet, 1):
            name = Name("x", str(number))
            xs.append(board.along(start, foot, level) / (2 * _RADIUS) * (high - low) + low)
            board.draw(Dot(foot, radius=0.7), Note(foot, name, towards=-1j))
            size = abs(high - low)
            board.result(f"x.{number}", xs[-1], function.dimension, name, rank=3, size=size)
        places = listed(Amount(x, function.dimension, digits=4) for x in xs)
        board.explain(say("synthesis.spacing.points", places=places))
    return xs
