"""A rotor's masses. One whose angle or plane is to be found is left out of that view."""

from __future__ import annotations

import math
from functools import partial
from itertools import pairwise

from constructions.captions import listed, say
from constructions.dynamics.methods.rotor.views import Bob
from constructions.dynamics.rotor import Rotor
from constructions.statements import Statement
from constructions.statements.dimensioning import Bearing, centre_line
from graphic.board import Board
from graphic.geometry import polar
from graphic.kit.dimension import DimensionLine
from graphic.kit.table import Table
from graphic.marks import Curve, Note
from graphic.symbols.links import Ground
from graphic.text.words import Name, Words, joined

_WORDS = "statement_dynamics.rotor"
_KEYS = {"mass": "mass", "radius": "length", "unbalance": "unbalance", "angle": "angle"}


def state(statement: Statement, rotor: Rotor) -> None:
    tables, flat = statement.file.masses, rotor.in_one_plane and not rotor.bearings
    keys = _KEYS | {"plane": "length"}
    keys = {
        k: d for k, d in keys.items() if any(getattr(t, k) is not None for t in tables.values())
    }
    statement.tell(f"{_WORDS}.{'one_plane' if flat else 'planes'}")
    rows: list[list[Words]] = [["", *(say(f"{_WORDS}.heading.{key}") for key in keys)]]
    for colour, (name, table) in enumerate(tables.items()):
        given = {
            key: statement.amount(value, dimension)
            for key, dimension in keys.items()
            if (value := getattr(table, key)) is not None
        }
        facts = [
            statement.datum(say(f"rotor.symbol.{k}", mass=Name(name)), v) for k, v in given.items()
        ]
        if facts:
            statement.tell(f"{_WORDS}.mass", mass=Name(name), facts=listed(facts))
        # Of m, r and mr, one that the others do not fix is not asked for.
        open_ = {"angle", "plane"} | (
            {"mass", "radius"} if len(given.keys() & {*_KEYS} - {"angle"}) < 2 else set()
        )
        cells = [given.get(key, "?" if key in open_ else "") for key in keys]
        rows.append([say("rotor.symbol.name", mass=Name(name)).tinted(colour), *cells])
    for bearing in rotor.bearings:
        plane = statement.length(bearing.plane or 0.0)
        statement.note(f"{_WORDS}.bearing", name=Name(bearing.name), plane=plane)
    statement.note_each(_WORDS, statement.file, speed="angular_velocity")
    statement.task.append(say(f"{_WORDS}.task.{'flat' if flat else statement.method}"))
    # Named one by one, the results would tell how many solutions there are.
    first = [n for n, r in statement.results.items() if r.rank == 1 and n.count(".") < 2]
    statement.find = statement.naming(first)
    statement.figure = partial(_draw, statement, rotor, rows, flat)


def _draw(
    statement: Statement, rotor: Rotor, rows: list[list[Words]], flat: bool, board: Board
) -> None:
    usual = max((mass.radius for mass in rotor.masses if mass.radius), default=0.1)
    end = board.diagram("problem", title=say("rotor.end_view"))
    for way in (1.15 * usual + 0j, 1.15j * usual):
        board.draw(centre_line(-way, way), on=end)
    placed = [(n, mass) for n, mass in enumerate(rotor.masses) if mass.angle is not None]
    for nth, (colour, mass) in enumerate(placed):
        angle = mass.angle or 0.0
        board.draw(Bob(0j, polar(mass.radius or usual, angle), colour, Name(mass.name)), on=end)
        if math.fmod(angle, math.tau):
            arc = Bearing(0j, angle, statement.angle(angle), 0.0, 3.0 + 4 * nth, colour)
            board.draw(arc, on=end)
    board.draw(Table(rows), on=board.diagram("table", None, title=""))
    if not flat:
        _side_view(statement, rotor, board)


def _side_view(statement: Statement, rotor: Rotor, board: Board) -> None:
    names: dict[float, list[Words]] = {}
    for mass in (*rotor.masses, *rotor.bearings):
        if mass.plane is not None:
            names.setdefault(mass.plane, []).append(Name(mass.name))
    if len(names) < 2:
        return
    side, span = board.diagram("side", title=say("rotor.side_view")), max(names) - min(names)
    ends, high = [complex(min(names) - span / 15), complex(max(names) + span / 15)], 1j * span / 7
    board.draw(Curve(ends, weight="link"), on=side)
    board.draw(*(Ground(complex(each.plane or 0.0)) for each in rotor.bearings), on=side)
    for plane, there in names.items():
        board.draw(centre_line(plane - high, plane + high), on=side)
        board.draw(Note(plane + high, joined(there), towards=1j), on=side)
    for left, right in pairwise(sorted(names)):
        gap = statement.length(right - left)
        board.draw(DimensionLine(left - high, right - high, gap, -3.0), on=side)
