"""Two gears in mesh. Their sizes are among the answers, so the figure has no scale."""

from __future__ import annotations

import cmath
import math
from functools import partial

from constructions.captions import listed, say
from constructions.gears.methods.naming import colour
from constructions.gears.model import EXTERNAL, INTERNAL, RACK, Pair
from constructions.statements import Statement, exactly
from constructions.statements.schematics import BACK, draw_schematic, gear, rack
from graphic.kit.dimension import DimensionArc
from graphic.marks import Arrow, Mark, Note
from graphic.text.words import Words

_SWEEP = 0.7  # of the arrow that shows the driver's sense
_ACROSS, _LARGEST = 65.0, 42.0  # between the centres, and the greatest radius


def state(statement: Statement, pair: Pair) -> None:
    file, (first, second) = statement.file, pair.gears
    if pair.bend == EXTERNAL:
        statement.note("statement_gear.pair", first=first.teeth, second=second.teeth)
    else:
        mate = "internal" if pair.bend == INTERNAL else "rack"
        role = "driven" if pair.pinion is first else "driving"
        teeth = max(first.teeth, second.teeth)
        statement.note(f"statement_gear.{mate}.{role}", pinion=pair.pinion.teeth, teeth=teeth)
    tell_tooth(statement)
    statement.note_each("statement_gear", file, centre_distance="length")
    if pair.path_share:
        statement.note("statement_gear.path_share", value=exactly(100 * pair.path_share, "number"))
    if pair.pitch_line_speed:
        statement.note("statement_gear.pitch_line", value=statement.typed(file.speed, "velocity"))
    else:
        statement.note_each("statement_gear", file, speed="angular_velocity")
    statement.task.append(say(f"statement_gear.task.{statement.method}"))
    statement.find = say(
        f"statement_gear.wanted.{'mesh' if statement.method == 'mesh' else 'tooth'}"
    )
    statement.figure = partial(draw_schematic, _marks(pair))


def _marks(pair: Pair) -> list[Mark]:
    """The pitch point is the origin, with the driver's body to the left of it."""
    counts = [each.teeth for each in pair.gears]
    per_tooth = min(_ACROSS / sum(counts), _LARGEST / max(counts))
    marks: list[Mark] = []
    for n, (each, side) in enumerate(zip(pair.gears, (-1, 1), strict=True)):
        radius, tint = per_tooth * each.teeth, colour(each)
        if each.bend == RACK:
            reach = 1.2 * per_tooth * pair.pinion.teeth
            marks += rack(side, 2 * per_tooth, reach, tint)
            behind = complex(side * (BACK * 2 * per_tooth + 4))
            if not n:
                way = -0.3j * reach * pair.flow
                marks.append(Arrow(behind - way, behind + way, say("gear.symbol.rack_speed"), tint))
            continue
        centre = complex(side * each.bend * radius)
        # The pinion has a tooth on the pitch point, and its mate a space.
        turn = cmath.phase(-centre) + (0 if each is pair.pinion else math.pi / each.teeth)
        marks += gear(centre, radius, each.teeth, tint, turn, each.bend == INTERNAL)
        edge = radius + 2 * per_tooth * (1 if each.bend == EXTERNAL else BACK)
        words = say("statement_gear.named", n=n + 1, teeth=each.teeth)
        marks.append(Note(centre - 1j * edge, words, tint, -1j))
        if not n:
            omega, sweep = say("gear.symbol.omega", n=1), _SWEEP * pair.sense
            start = cmath.phase(centre) - sweep / 2
            marks.append(DimensionArc(centre, edge + 3, start, sweep, omega, tint, turned=True))
    return marks


def tell_tooth(statement: Statement) -> None:
    """The keys that a pair shares with a single gear."""
    file = statement.file
    statement.note_each(
        "statement_gear",
        file,
        module="length",
        circular_pitch="length",
        pitch_diameter="length",
        pressure_angle="angle",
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
