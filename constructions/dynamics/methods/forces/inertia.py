"""Inertia forces from the acceleration polygon, each set off so that it carries its couple too."""

from __future__ import annotations

import math

from constructions.captions import say
from constructions.dynamics.loading import Loading
from constructions.dynamics.methods.forces.actions import TOLERANCE, Couple, Force
from constructions.dynamics.methods.forces.applied import Applied
from constructions.linkages.methods.acceleration import AccelerationPolygon
from constructions.linkages.methods.position import draw_position
from constructions.linkages.methods.velocity import VelocityPolygon
from graphic.board import Board
from graphic.kit.dimension import DimensionLine
from graphic.kit.polygon import colour_of
from graphic.marks import Ring
from graphic.symbols.loads import Push
from graphic.text.words import Amount, Name, OnPaper

_LEAST_OFFSET, _MOST_OFFSET = 1e-6, 0.6  # that is drawn, in sizes of the linkage


def construct(loading: Loading) -> Board:
    board = Board(say("forces.inertia.heading"))
    applied = Applied(loading, draw_position(board, loading.mechanism, brief=True))
    velocity = VelocityPolygon(applied.plan)
    with board.step(say("forces.inertia.velocity")), board.aside(velocity.diagram):
        velocity.draw()
    polygon = AccelerationPolygon(velocity)
    applied.space.diagram.weight, velocity.diagram.weight = 1.3, 0.85
    # The mechanism is to carry the forces, so the senses of α leave it after their steps.
    with board.passing_on(applied.space.diagram):
        polygon.draw()
    for mass in loading.masses:
        match applied.inertia(polygon, mass):
            case [Force() as force, Couple() as couple] if _can_offset(loading, force, couple):
                for action in (force, couple):
                    board.draw(applied.arrows.mark(action, keep=False), passing=True)
                _offset(applied, force, couple)
            case actions:
                applied.show(*actions)
    return board


def _can_offset(loading: Loading, force: Force, couple: Couple) -> bool:
    """Whether the force, moved aside, stays near the mechanism."""
    moment = force.size.value * loading.linkage.size
    return _LEAST_OFFSET * moment < abs(couple.size.value) < _MOST_OFFSET * moment


def _offset(applied: Applied, force: Force, couple: Couple) -> None:
    board, space = applied.board, applied.space
    centre, name = space.points[force.point], say("forces.symbol.offset", link=force.link)
    with board.step():
        offset = couple.size / force.size
        square = board.perpendicular(force.line, centre, ruled=False)
        point = board.lay_off(centre, square, -offset)
        board.draw(
            Ring(centre, abs(offset.value), None, "faint", "construction"),
            DimensionLine(centre, point, name, 0.0),
            Push(point, force.direction, force.symbol, colour_of(force.symbol), True, 0.0),
        )
        # Read back with its sign, so that a force on the wrong side fails the check.
        distance = board.along(point, centre, square) * math.copysign(1, couple.size.value)
        board.result(
            f"inertia_offset.{force.link}",
            distance,
            "length",
            name,
            tolerance=TOLERANCE,
            calculated=True,
        )
        board.explain(
            say(
                "forces.inertia.move", force=force.symbol, couple=couple.symbol, p=Name(force.point)
            ),
            say(
                "forces.inertia.offset",
                name=name,
                force=force.symbol,
                couple=couple.symbol,
                moment=Amount(abs(couple.size.value), "torque"),
                size=Amount(force.size, "force"),
                value=Amount(distance, "length"),
                paper=OnPaper(distance, space.diagram),
            ),
        )
