"""Two gears in mesh. Their sizes are among the answers, so the figure has no scale."""

from __future__ import annotations

import math
from functools import partial

from constructions.captions import listed, say
from constructions.gears.model import Pair
from constructions.statements import Statement
from constructions.statements.schematics import draw_schematic, gear
from graphic.kit.dimension import DimensionArc
from graphic.marks import Mark, Note
from graphic.text.words import Words

_SWEEP = 0.7  # of the arrow that shows the driver's sense
_ACROSS, _LARGEST = 65.0, 42.0  # between the centres, and the greatest radius


def state(statement: Statement, pair: Pair) -> None:
    file, (first, second) = statement.file, (each.teeth for each in pair.gears)
    statement.note("statement_gear.pair", first=first, second=second)
    tell_tooth(statement)
    statement.note_each("statement_gear", file, centre_distance="length", speed="angular_velocity")
    statement.task.append(say(f"statement_gear.task.{statement.method}"))
    statement.find = say(
        f"statement_gear.wanted.{'mesh' if statement.method == 'mesh' else 'tooth'}"
    )
    per_tooth = min(_ACROSS / (first + second), _LARGEST / max(first, second))
    far = complex(per_tooth * (first + second))
    marks: list[Mark] = [
        *gear(0j, per_tooth * first, first, 0),
        *gear(far, per_tooth * second, second, 2, math.pi + math.pi / second),
    ]
    for n, (centre, teeth) in enumerate(((0j, first), (far, second))):
        words = say("statement_gear.named", n=n + 1, teeth=teeth)
        marks.append(Note(centre - 1j * per_tooth * (teeth + 2), words, 2 * n, -1j))
    omega = say("gear.symbol.omega", n=1)
    reach, sweep = per_tooth * (first + 2) + 3, _SWEEP * pair.sense
    marks.append(DimensionArc(0j, reach, math.pi - sweep / 2, sweep, omega, 0, turned=True))
    statement.figure = partial(draw_schematic, marks)


def tell_tooth(statement: Statement) -> None:
    """The keys that a pair shares with a single gear."""
    file = statement.file
    statement.note_each(
        "statement_gear", file, module="length", circular_pitch="length", pressure_angle="angle"
    )
    if file.diametral_pitch:
        statement.note("statement_gear.diametral_pitch", value=file.diametral_pitch.split()[0])
    for key, dimension in (("addendum", "length"), ("dedendum", "length"), ("shift", "number")):
        typed = getattr(file, key)
        if isinstance(typed, tuple) and any(typed):
            first, second = (statement.amount(each, dimension) for each in typed)
            statement.note(f"statement_gear.both.{key}", first=first, second=second)
        elif typed and not isinstance(typed, tuple):
            statement.note_each("statement_gear", file, **{key: dimension})
    tell_radii(statement)


def tell_radii(statement: Statement) -> None:
    radii: list[Words] = [statement.length(radius) for radius in statement.file.radii]
    if radii:
        statement.note("statement_gear.radii", radii=listed(radii))
