"""Figures that are not to scale, because the sizes are the answer."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping

from constructions.captions import say
from graphic.board import Board
from graphic.geometry import Vec, polar
from graphic.geometry.curves import arc
from graphic.marks import Curve, Mark, Ring
from graphic.symbols.links import Body, Ground, Pin
from graphic.text.words import Colour, Words

BACK = 3.0  # modules from the pitch line to the back of a rack or a ring
_MOST_TEETH = 120  # a gear with more is shown by its pitch circle
# A tooth and its gap: shares of the pitch, and heights in modules.
_TOOTH = ((-0.32, -1.25), (-0.26, 0.0), (-0.11, 1.0), (0.11, 1.0), (0.26, 0.0), (0.32, -1.25))
_RACK_TOOTH = ((-0.39, -1.25), (-0.13, 1.0), (0.13, 1.0), (0.39, -1.25))


def draw_schematic(marks: Iterable[Mark], board: Board) -> None:
    diagram = board.diagram("problem", title=say("statement.not_to_scale"))
    diagram.to_scale = False
    board.draw(*marks, on=diagram)


def four_bar(labels: Mapping[str, Words], b: Vec = 84 + 52j) -> list[Mark]:
    """The labels are those of ground, crank, coupler and rocker."""
    o2, a, o4 = 0j, polar(26, 1.1), 100 + 0j
    return [
        Curve([o2, o4], labels["ground"], "ink", "construction", "chain"),
        *map(Ground, (o2, o4)),
        Body([o2, a], 0, labels["crank"]),
        Body([a, b], 1, labels["coupler"]),
        Body([o4, b], 2, labels["rocker"]),
        *map(Pin, (o2, a, b, o4)),
    ]


def gear(
    centre: Vec, radius: float, teeth: int, colour: Colour, turn: float = 0.0, ring: bool = False
) -> list[Mark]:
    """A gear with a tooth in the direction `turn`, and its pitch circle."""
    pitch = Ring(centre, radius, None, colour, "construction", "chain")
    if teeth > _MOST_TEETH:
        return [Ring(centre, radius, None, colour, shaded=not ring), Pin(centre)]
    module = 2 * radius / teeth * (-1 if ring else 1)
    outline = [
        centre + polar(radius + height * module, turn + (n + share) * math.tau / teeth)
        for n in range(teeth)
        for share, height in _TOOTH
    ]
    if not ring:
        return [Curve(outline, None, colour, closed=True, shaded=True), pitch, Pin(centre)]
    back = arc(radius - BACK * module, turn + math.tau, turn, 180, centre)
    body = Curve([*outline, outline[0], *back], None, colour, None, shaded=True)
    edges = (Curve(edge, None, colour, closed=True) for edge in (outline, back))
    return [body, *edges, pitch, Pin(centre)]


def rack(side: int, module: float, reach: float, colour: Colour) -> list[Mark]:
    """An upright rack on one `side` of the origin, with a space there."""
    count = math.ceil(reach / module / math.pi)
    outline = [
        module * complex(-side * height, (n + 0.5 + share) * math.pi)
        for n in range(-count, count)
        for share, height in _RACK_TOOTH
    ]
    back = [complex(side * BACK * module, end.imag) for end in (outline[-1], outline[0])]
    return [Curve(outline + back, None, colour, closed=True, shaded=True)]
