"""v²/r without a calculator: in a right triangle, the altitude is a mean proportional."""

from __future__ import annotations

from constructions.linkages.methods.moves import Site, Turn
from constructions.linkages.methods.polygon import Polygon
from graphic.marks import Curve, RightAngle
from graphic.recording import Number
from graphic.sheet.scales import round_up
from graphic.text.words import Amount

_HEIGHT = 0.35  # of the link's length, at the least


def normal_by_triangle(polygon: Polygon, site: Site, turn: Turn, speed: Number) -> Number:
    board, space = polygon.board, polygon.space
    pivot, point = space.points[turn.base.place], space.points[site.place]
    colour = space.colour(turn.link)
    space.diagram.weight = 1.4  # the triangles are measured on it
    # A velocity goes on the mechanism as the distance that it covers in a round time.
    time = round_up(_HEIGHT * abs(point.at - pivot.at) / speed.value)
    with polygon.step():
        arm = board.line(point, pivot, ruled=False)
        height = speed * time
        apex = board.lay_off(point, board.perpendicular(arm, point, ruled=False), height)
        square = board.perpendicular(board.line(pivot, apex, ruled=False), apex, colour=colour)
        foot = board.crossing(arm, square)
        length = board.distance(point, foot)
        size = length / (time * time)
        board.draw(
            Curve([pivot, apex, point], None, colour, "hairline"),
            Curve([point, foot], None, colour, "outline"),
            RightAngle(apex, pivot, foot),
        )
        words = polygon.turn_words(site, turn) | polygon.sized(size)
        words |= {"time": Amount(time, "time"), "height": Amount(height, "length")}
        polygon.explain("triangle", **words, length=Amount(length, "length"))
    return size
