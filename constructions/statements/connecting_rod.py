"""A connecting rod that is to be replaced by two masses."""

from __future__ import annotations

from functools import partial

from constructions.captions import say
from constructions.dynamics.rod import Rod
from constructions.statements import Statement
from graphic.board import Board
from graphic.kit.dimension import DimensionLine
from graphic.symbols.links import Body, Pin
from graphic.text.words import Name


def state(statement: Statement, rod: Rod) -> None:
    statement.note_each(
        "statement_dynamics.rod",
        statement.file,
        length="length",
        mass="mass",
        centre="length",
        inertia="inertia",
        radius_of_gyration="length",
    )
    statement.find = say(f"statement_dynamics.rod.{'equivalent' if rod.radius else 'ends'}")
    statement.figure = partial(_draw, statement, rod)


def _draw(statement: Statement, rod: Rod, board: Board) -> None:
    a, g, b = 0j, complex(rod.centre), complex(rod.length)
    board.draw(
        Body([a, b], 1),
        *(Pin(at, Name(name), name != "G") for at, name in ((a, "A"), (g, "G"), (b, "B"))),
        DimensionLine(a, g, statement.length(rod.centre), -9.0),
        DimensionLine(a, b, statement.length(rod.length), -18.0),
        on=board.diagram("problem", title=""),
    )
