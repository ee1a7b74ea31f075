"""A rod replaced by two masses: at its ends, and so that its moment of inertia is kept too."""

from __future__ import annotations

import math

from constructions.captions import say
from constructions.dynamics.rod import Rod
from graphic.board import Board
from graphic.kit.dimension import DimensionLine
from graphic.marks import Curve, Dot, RightAngle
from graphic.recording import Diagram, Number, Point
from graphic.sheet.scales import round_up
from graphic.symbols.links import Body, Pin
from graphic.text.words import Amount, Name, OnPaper, Phrase, Words

_TALLEST = 0.4  # the triangle of masses, in lengths of the rod
_End = tuple[Point, str]  # a place for a mass, and its name


def construct(rod: Rod) -> Board:
    board = Board(say("forces.rod.heading"))
    ends = board.diagram("ends", title=say("forces.rod.ends"))
    with board.step(say("forces.rod.draw")):
        a, g, b = _draw_rod(board, rod, ends)
    shares = _share(board, rod, ends, (a, "A"), g, (b, "B"), "mass")
    if rod.radius:
        equivalent = board.diagram("equivalent", title=say("forces.rod.equivalent"))
        equivalent.same_scale_as = ends
        _equivalent(board, rod, equivalent, rod.radius)
        near, far = board.distance(a, g), board.distance(g, b)
        with board.step(say("forces.rod.correction")):
            pair = shares[0] * near * near + shares[1] * far * far
            own, symbol = board.given(rod.radius) ** 2 * rod.mass, say("forces.symbol.correction")
            board.result(
                "correction_inertia", own - pair, "inertia", symbol, size=rod.mass * rod.length**2
            )
            values = {"own": own, "pair": pair, "value": own - pair}
            amounts = {key: Amount(value, "inertia") for key, value in values.items()}
            board.explain(say("forces.rod.corrected", symbol=symbol, **amounts))
    return board


def _draw_rod(board: Board, rod: Rod, diagram: Diagram) -> tuple[Point, Point, Point]:
    a = board.point(diagram)
    axis = board.line_at(a, 0, ruled=False)
    g, b = (board.lay_off(a, axis, board.given(length)) for length in (rod.centre, rod.length))
    board.draw(Body([a.at, b.at], 1), on=diagram)
    board.draw(Pin(a, Name("A")), Pin(b, Name("B")), Pin(g, Name("G"), joint=False))
    return a, g, b


def _symbol(key: str, point: str) -> Phrase:
    return say(f"forces.symbol.{key}", of=Name(point)).tinted("accent")


def _share(
    board: Board, rod: Rod, diagram: Diagram, first: _End, g: Point, second: _End, key: str
) -> list[Number]:
    """The lever rule, as a triangle under the rod whose height is the whole mass."""
    (p, p_name), (q, q_name) = first, second
    density = round_up(rod.mass / (_TALLEST * rod.length))  # kilograms to a metre of the drawing
    diagram.also.append((say("forces.rod.mass"), "mass", density))
    with board.step(say("forces.rod.lever", p=Name(p_name), q=Name(q_name))):
        down = board.line_at(p, -math.pi / 2, ruled=False)
        whole = board.given(rod.mass) / density
        corner = board.lay_off(p, down, whole)
        under = board.parallel(down, g, ruled=False)
        cut = board.crossing(board.line(corner, q, ruled=False), under)
        base = board.crossing(board.perpendicular(down, corner), under)
        board.draw(
            Curve([p, corner, q], None, "ink", "outline"),
            DimensionLine(corner, p, say("forces.rod.mass")),
        )
        mass = Amount(rod.mass, "mass")
        board.explain(say("forces.rod.whole", mass=mass, paper=OnPaper(whole, diagram)))
    shares = []
    with board.step(say("forces.rod.cut", p=Name(p_name), q=Name(q_name))):
        for name, top, bottom in ((p_name, g, cut), (q_name, cut, base)):
            length, symbol = board.distance(top, bottom), _symbol(key, name)
            shares.append(length * density)
            board.draw(DimensionLine(top, bottom, symbol, 0.0, "accent"))
            board.result(f"{key}.{name}", shares[-1], "mass", symbol)
            words: dict[str, Words] = {
                "paper": OnPaper(length, diagram),
                "value": Amount(shares[-1], "mass"),
            }
            board.explain(say("forces.polygon.measured", symbol=symbol, **words))
    return shares


def _equivalent(board: Board, rod: Rod, diagram: Diagram, radius: float) -> None:
    with board.step():
        a, g, b = _draw_rod(board, rod, diagram)
        axis = board.line(a, b, ruled=False)
        top = board.lay_off(g, board.perpendicular(axis, g, ruled=False), board.given(radius))
        d = board.crossing(board.perpendicular(board.line(b, top), top), axis)
        distance, symbol = board.distance(g, d), say("forces.rod.distance")
        board.draw(
            DimensionLine(g, top, say("forces.rod.radius"), 0.0),
            Curve([a, d], None, "faint", "construction"),
            RightAngle(top, b, d),
            Dot(d, Name("D"), "accent", 0.8),
        )
        board.result("percussion_distance", distance, "length", symbol)
        lengths = {"radius": Amount(radius, "length"), "value": Amount(distance, "length")}
        board.explain(say("forces.rod.triangle", symbol=symbol, **lengths))
    _share(board, rod, diagram, (d, "D"), g, (b, "B"), "equivalent_mass")
