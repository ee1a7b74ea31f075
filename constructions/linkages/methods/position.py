"""Draw a mechanism's position, from whatever fixes its pose."""

from __future__ import annotations

from constructions.linkages.assembly import Mechanism
from constructions.linkages.givens.conditions import RamTravel
from constructions.linkages.methods.placing import Position
from constructions.linkages.methods.space import Space
from graphic.board import Board


def draw_position(board: Board, mechanism: Mechanism, brief: bool = False) -> Space:
    """Draw the mechanism. A `brief` drawing takes one step, and rules no construction lines."""
    space = Space(board, mechanism)
    if any(isinstance(each, RamTravel) for each in mechanism.linkage.poses):
        from constructions.linkages.methods.ram_travel import FromEndOfStroke

        return FromEndOfStroke(space, brief).draw()
    return Position(space, brief).draw()
