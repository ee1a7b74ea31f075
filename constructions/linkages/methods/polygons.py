"""The whole graphical solution: position, velocity polygon, acceleration polygon."""

from __future__ import annotations

from constructions.captions import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.methods.acceleration import AccelerationPolygon
from constructions.linkages.methods.joints import drawing_of
from constructions.linkages.methods.plan import Plan
from constructions.linkages.methods.position import draw_position
from constructions.linkages.methods.velocity import VelocityPolygon
from graphic.board import Board


def construct(mechanism: Mechanism) -> Board:
    """A linkage with no speed given has only its position drawn."""
    moving = any(driver.speed is not None for driver in mechanism.linkage.drivers)
    board = Board(say("linkage.title" if moving else "linkage.position.title"))
    space = draw_position(board, mechanism)
    if moving:
        velocity = VelocityPolygon(Plan(space))
        velocity.draw()
        for joint in mechanism.linkage.joints:
            drawing_of(space, joint).read_off(velocity)
        if mechanism.linkage.file.pins:
            from constructions.linkages.methods.rubbing import find_rubbing

            find_rubbing(velocity)
        AccelerationPolygon(velocity).draw()
    return board
