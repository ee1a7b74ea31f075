"""An engine's cylinders, cranks and balance masses, as far as they are given."""

from __future__ import annotations

import math
from fractions import Fraction
from functools import partial
from itertools import pairwise

from constructions.captions import listed, say
from constructions.engines.file import BalanceTable, CylinderTable, EngineFile
from constructions.engines.methods.cranks import given_cranks
from constructions.engines.methods.views import chain_line, mechanism, reference_plane
from constructions.engines.model import Engine
from constructions.statements import Statement, exactly
from graphic.board import Board
from graphic.kit.dimension import DimensionLine
from graphic.marks import Angle, Curve, Mark
from graphic.symbols.links import Block
from graphic.text.words import Name, Words, joined

_SHOWN = math.radians(50)  # a single crank's angle, where none is asked for
_HEIGHT = 0.3  # of the shaft's length: how far above it the pistons are shown
_THIRDS_AND_SO_ON = 9  # the largest denominator of a share that is told as a fraction
_DIMENSIONS = {
    "mass": "mass",
    "crank": "length",
    "stroke": "length",
    "rod": "length",
    "rod_ratio": "number",
    "angle": "angle",
    "plane": "length",
    "axis": "angle",
    "fraction": "number",
    "radius": "length",
    "revolving": "mass",
    "revolving_radius": "length",
}
_EXPLAINED = (
    *(
        f"{part}_{effect}"
        for part in ("primary", "secondary", "residual")
        for effect in ("force", "couple")
    ),
    "balance_mass",
)
_SHARED = ("mass", "crank", "stroke", "rod", "rod_ratio")


def state(statement: Statement, engine: Engine) -> None:
    file: EngineFile = statement.file
    count = len(engine.cylinders)
    if file.vee:
        statement.note(_key("vee"), count=count, angle=statement.angle(file.vee))
    else:
        layout = "radial" if file.radial else "in_line" if engine.in_line else "inclined"
        statement.tell(_key("single" if count == 1 else layout), count=count)
    if shared := _facts(statement, file, _SHARED):
        statement.tell(_key("single_has" if count == 1 else "each_has"), facts=listed(shared))
        statement.data += _facts(statement, file, _SHARED, "listed")
    for name, table in file.cylinders.items() if isinstance(file.cylinders, dict) else ():
        if facts := _facts(statement, table, CylinderTable.__struct_fields__):
            statement.tell(_key("cylinder"), name=Name(name), facts=listed(facts))
    _cranks(statement, file)
    if file.speed:
        statement.note(_key("speed"), speed=statement.amount(file.speed, "angular_velocity"))
    if not engine.in_one_plane:
        first = next(each for each in engine.cylinders if each.plane is not None)
        arm = exactly(engine.reference - (first.plane or 0.0), "length")
        statement.tell(_key("reference"), name=Name(first.name), arm=arm)
    if file.crank_angle is not None:
        datum = Name(engine.cylinders[engine.datum].name)
        statement.note(_key("crank_angle"), name=datum, angle=statement.angle(file.crank_angle))
    if file.balance:
        _balance(statement, file.balance)
    statement.task.append(say(_key(f"task.{statement.method}")))
    statement.find = _find(statement)
    if not engine.in_line or count == 1:
        statement.figure = partial(_from_the_end, statement, engine)
    elif not engine.in_one_plane:
        statement.figure = partial(_from_the_side, engine)


def _key(name: str) -> str:
    return f"statement_engines.{name}"


def _find(statement: Statement) -> Words | None:
    """An engine's symbols are not the same in all books, so each is given with its meaning."""
    sought = [
        say(_key(f"sought.{name}"), symbol=result.symbol) if name in _EXPLAINED else result.symbol
        for name, result in statement.results.items()
        if result.rank == 1
    ]
    return say("statement.find", results=listed(sought)) if sought else None


def _facts(
    statement: Statement, table: object, keys: tuple[str, ...], group: str = "fact"
) -> list[Words]:
    return [
        say(_key(f"{group}.{key}"), value=_value(statement, key, value))
        for key in keys
        if (value := getattr(table, key)) is not None
    ]


def _value(statement: Statement, key: str, value: float) -> Words:
    share = Fraction(value).limit_denominator(_THIRDS_AND_SO_ON)
    if key == "fraction" and share.denominator > 1 and math.isclose(share, value):
        return str(share)
    return statement.amount(value, _DIMENSIONS[key])


def _cranks(statement: Statement, file: EngineFile) -> None:
    if file.spacing is not None:
        gaps = file.spacing if isinstance(file.spacing, list) else [file.spacing]
        statement.note(_key("spacing"), gaps=listed(map(statement.length, gaps)))
    if file.angles:
        statement.note(_key("angles"), angles=listed(map(statement.angle, file.angles)))
    if order := file.firing_order:
        written = joined(order, "-") if isinstance(order, list) else order
        statement.note(_key("order"), order=written)
    if file.strokes:
        statement.note(_key(f"strokes_{file.strokes}"))
    if file.interval is not None:
        statement.note(_key("interval"), angle=statement.angle(file.interval))


def _balance(statement: Statement, table: BalanceTable) -> None:
    keys = ("revolving", "revolving_radius", "fraction", "mass", "radius")
    facts = _facts(statement, table, keys, "balance")
    facts += [
        say(_key("balance.plane"), name=Name(name), value=statement.length(plane))
        for name, plane in table.planes.items()
    ]
    statement.tell(_key("balance.told"), facts=listed(facts))
    statement.data += facts


def _from_the_end(statement: Statement, engine: Engine, board: Board) -> None:
    diagram = board.diagram("problem", title="")
    centre_line = board.line_at(
        board.point(diagram), 0 if engine.in_line else math.pi / 2, ruled=False
    )
    angle = _SHOWN if engine.crank_angle is None else engine.crank_angle
    turn = angle - (engine.cylinders[engine.datum].angle or 0.0)
    board.draw(*mechanism(given_cranks(board, engine, centre_line, turn), centre_line), on=diagram)
    if vee := statement.file.vee:
        board.draw(Angle(0j, (math.pi - vee) / 2, vee, statement.angle(vee), radius=30), on=diagram)


def _from_the_side(engine: Engine, board: Board) -> None:
    placed = [(k, c.name, c.plane) for k, c in enumerate(engine.cylinders) if c.plane is not None]
    planes = sorted({plane for _, _, plane in placed})
    high = _HEIGHT * (planes[-1] - planes[0]) or engine.cylinders[0].crank
    shaft = [complex(planes[0] - high / 2), complex(planes[-1] + high / 2)]
    marks: list[Mark] = [Curve(shaft, weight="link"), *reference_plane(engine, 1.6 * high, 0.0)]
    for colour, name, plane in placed:
        marks.append(chain_line(complex(plane), complex(plane, 1.3 * high)))
        marks.append(Block(complex(plane, high), 1j, colour, Name(name)))
    for left, right in pairwise(planes):
        marks.append(
            DimensionLine(complex(left), complex(right), exactly(right - left, "length"), -9)
        )
    board.draw(*marks, on=board.diagram("problem", title=""))
