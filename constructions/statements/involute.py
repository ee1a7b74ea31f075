"""A base circle, or a gear, whose involute is to be drawn."""

from __future__ import annotations

from functools import partial

from constructions.captions import say
from constructions.gears.model import Involute
from constructions.statements import Statement
from constructions.statements.dimensioning import Radius
from constructions.statements.gear_pair import tell_radii, tell_tooth
from constructions.statements.schematics import draw_schematic, gear
from graphic.geometry import polar
from graphic.marks import Curve, Dot, Mark, Ring

_RADIUS = 36.0


def state(statement: Statement, involute: Involute) -> None:
    marks: list[Mark]
    if involute.gear:
        statement.note("statement_gear.one", teeth=involute.gear.teeth)
        tell_tooth(statement)
        marks = gear(0j, _RADIUS, involute.gear.teeth, 0)
    else:
        radius = statement.length(involute.base_radius)
        statement.note("statement_gear.base_radius", value=radius)
        tell_radii(statement)
        top = 1j * _RADIUS
        marks = [
            Ring(0j, _RADIUS, shaded=True),
            Radius(0j, polar(_RADIUS, 3.7), say("statement.radius_mark", radius=radius)),
            Curve([top, top + 1.4 * _RADIUS], say("statement_gear.string"), 0, "vector"),
            *map(Dot, (0j, top + 1.4 * _RADIUS)),
        ]
    if statement.method == "unwinding":
        statement.note_each("statement_gear", statement.file, unwind="angle")
    statement.task.append(say(f"statement_gear.task.{statement.method}"))
    wanted = "unwinding" if statement.method == "unwinding" else "tooth"
    statement.find = say(f"statement_gear.wanted.{wanted}")
    statement.figure = partial(draw_schematic, marks)
