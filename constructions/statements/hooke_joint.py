"""Hooke's joint, seen square on to the plane of its shafts."""

from __future__ import annotations

from functools import partial

from constructions.captions import say
from constructions.design.hooke import Joint
from constructions.statements import Statement, equals, unknown
from constructions.statements.dimensioning import centre_line
from constructions.statements.schematics import draw_schematic
from graphic.geometry import polar
from graphic.geometry.curves import arc
from graphic.kit.dimension import DimensionArc
from graphic.marks import Curve, Mark, Note
from graphic.symbols.fittings import Sleeve
from graphic.symbols.links import Pin

_FORK, _SHAFT = 13.0, 62.0


def state(statement: Statement, joint: Joint) -> None:
    file, bend = statement.file, statement.angle(statement.file.shaft_angle)
    speed = statement.amount(file.speed, "angular_velocity")
    given = statement.datum(say("design.symbol.driving_speed"), speed)
    statement.tell("statement_design.hooke", angle=bend, speed=given)
    statement.datum(say("design.symbol.bend"), bend)
    statement.task.append(say("statement_design.task.hooke"))
    statement.find = say("statement_design.wanted.hooke")
    if file.angle is not None:
        turn = statement.datum(say("design.symbol.turn"), statement.angle(file.angle))
        statement.find = say("statement_design.wanted.hooke_at", turn=turn)
    out = polar(1, joint.bend)
    label = equals(say("design.symbol.bend"), statement.angle(joint.bend))
    marks: list[Mark] = [
        centre_line(0j, complex(_SHAFT)),
        DimensionArc(0j, 0.5 * _SHAFT, 0.0, joint.bend, label),
        Curve([complex(-_SHAFT), complex(-_FORK)], None, 0, "link"),
        Curve(arc(_FORK, 1.4, 4.88, 24), None, 0, "link"),
        Curve([-1j * _FORK, 1j * _FORK], None, "ink", "vector"),
        Curve([0j, out * _SHAFT], None, 2, "link"),
        Sleeve(complex(-0.75 * _SHAFT), 1 + 0j),
        Sleeve(out * 0.75 * _SHAFT, out),
        *map(Pin, (0j, 1j * _FORK, -1j * _FORK)),
        Note(complex(-_SHAFT, 3), given, 0, 1j),
        Note(out * _SHAFT, unknown(say("design.symbol.driven_speed")), 2, out),
    ]
    statement.figure = partial(draw_schematic, marks)
