"""Figures that are not to scale, because the sizes are the answer."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping

from constructions.captions import say
from graphic.board import Board
from graphic.geometry import Vec, polar
from graphic.marks import Curve, Mark, Ring
from graphic.symbols.links import Body, Ground, Pin
from graphic.text.words import Colour, Words

_MOST_TEETH = 120  # a gear with more is shown by its pitch circle
# A tooth and its gap: shares of the pitch, and heights in modules.
_TOOTH = ((-0.32, -1.25), (-0.26, 0.0), (-0.11, 1.0), (0.11, 1.0), (0.26, 0.0), (0.32, -1.25))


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


def gear(centre: Vec, radius: float, teeth: int, colour: Colour, turn: float = 0.0) -> list[Mark]:
    """A gear with a tooth in the direction `turn`, and its pitch circle."""
    pitch = Ring(centre, radius, None, colour, "construction", "chain")
    if teeth > _MOST_TEETH:
        return [Ring(centre, radius, None, colour, shaded=True), Pin(centre)]
    module = 2 * radius / teeth
    outline = [
        centre + polar(radius + height * module, turn + (n + share) * math.tau / teeth)
        for n in range(teeth)
        for share, height in _TOOTH
    ]
    return [Curve(outline, None, colour, closed=True, shaded=True), pitch, Pin(centre)]
