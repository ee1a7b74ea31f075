"""An engine's table, its cranks seen from the end, its shaft from the side, and its cylinders."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from constructions.captions import say
from constructions.dynamics.methods.rotor.views import COLUMNS
from constructions.engines.methods.cranks import Crank
from constructions.engines.model import Cylinder, Engine
from graphic.board import Board
from graphic.geometry import Vec, bearing, cross, dot, polar
from graphic.kit.dimension import DimensionLine
from graphic.kit.table import Table
from graphic.marks import Curve, Dot, Mark, Note, Sense
from graphic.recording import Diagram, Line
from graphic.symbols.links import Block, Body, Pin
from graphic.text.words import Amount, Words, joined

_ARM = 13.0  # a crank in an end view, which has no scale
_BEYOND = 1.35  # of a crank: how far a centre line runs
_USUAL_RATIO = 4.0  # of a rod that is not given, for the picture
_THROW = 0.3  # of the least distance between cranks: half the width of one in the side view
_DIGITS = 13  # of an SI value: past them there is only rounding
_COLUMNS = COLUMNS | {
    "doubled": "angle",
    "secondary": "unbalance",
    "secondary_couple": "unbalance_couple",
}


def chain_line(start: Vec, end: Vec) -> Curve:
    return Curve([start, end], None, "faint", "construction", "chain")


class EndView:
    """Cranks about the shaft. `zero` is the direction of the engine's centre line."""

    def __init__(self, board: Board, name: str, zero: float = 0.0) -> None:
        self.board = board
        self.diagram = board.diagram(name, None, title=say(f"engine.view.{name}"))
        self.shaft = board.point(self.diagram)
        self.centre_line = board.line_at(self.shaft, zero, ruled=False)

    def draw(self, cranks: Sequence[Crank], lines: Sequence[Line], sense: float) -> None:
        along = self.centre_line.value.direction * _ARM * _BEYOND
        marks: list[Mark] = [chain_line(-end, end) for end in (along, along * 1j)]
        together: dict[Vec, list[Crank]] = {}
        for crank, line in zip(cranks, lines, strict=True):
            way = line.value.direction
            together.setdefault(complex(round(way.real, 4), round(way.imag, 4)), []).append(crank)
        for way, group in together.items():
            colour = group[0].colour if len(group) == 1 else "ink"
            names = joined(crank.name for crank in group)
            marks += [Curve([0j, way * _ARM], None, colour, "vector")]
            marks += [Dot(way * _ARM, None, colour, 0.9), Note(way * _ARM, names, colour, way)]
        marks += [Pin(0j), Sense(0j, _widest_gap(list(together)), sense, radius=1.1 * _ARM)]
        self.board.draw(*marks, on=self.diagram)


def _widest_gap(ways: list[Vec]) -> Vec:
    angles = sorted(map(bearing, ways))
    start, end = max(pairwise([*angles, angles[0] + math.tau]), key=lambda p: round(p[1] - p[0], 3))
    return polar(1, (start + end) / 2)


def tabulate(board: Board, engine: Engine, cranks: Sequence[Crank], on: Diagram) -> None:
    rows = [_row(engine, crank) for crank in cranks]
    keys = [key for key in _COLUMNS if key in rows[0]]
    heading: list[Words] = ["", *(say(f"engine.table.{key}") for key in keys)]
    cells: list[list[Words]] = [
        [crank.name, *(Amount(row[k], _COLUMNS[k], unit=_COLUMNS[k] == "angle") for k in keys)]
        for crank, row in zip(cranks, rows, strict=True)
    ]
    board.draw(Table([heading, *cells], dimensions=[_COLUMNS[key] for key in keys]), on=on)


def _row(engine: Engine, crank: Crank) -> dict[str, float]:
    way, radius, unbalance = crank.line.value.direction, crank.cylinder.crank, crank.unbalance.value
    row = {"mass": unbalance / radius, "radius": radius, "unbalance": unbalance}
    if engine.in_line:
        row["angle"] = round(bearing(way), _DIGITS)
    if crank.cylinder.rod:
        row["secondary"] = unbalance * radius / crank.cylinder.rod
        row |= {"doubled": round(bearing(way * way), _DIGITS)} if engine.in_line else {}
    if not engine.in_one_plane:
        arm = row["arm"] = round(crank.plane.value - engine.reference, _DIGITS)
        row["couple"] = unbalance * arm
        row |= {"secondary_couple": row["secondary"] * arm} if crank.cylinder.rod else {}
    return row


def side_view(board: Board, engine: Engine, cranks: Sequence[Crank], centre_line: Line) -> None:
    """The crankshaft, with the centre line upright, and the reference plane."""
    side = board.diagram("side", title=say("rotor.side_view"))
    planes: dict[float, list[Crank]] = {}
    for crank in cranks:
        planes.setdefault(crank.plane.value, []).append(crank)
    ordered = sorted(planes)
    half = _THROW * min(right - left for left, right in pairwise(ordered))
    # Only the planes are to scale: a long shaft would hide its cranks.
    high = (ordered[-1] - ordered[0] + 4 * half) / 9
    shaft, marks = [complex(ordered[0] - 2 * half)], list[Mark]()
    for plane in ordered:
        first = planes[plane][0]
        pin = complex(plane, high * dot(first.line.value.direction, centre_line.value.direction))
        shaft += [complex(plane - half), pin - half, pin + half, complex(plane + half)]
        top, names = complex(plane, 1.4 * high), joined(crank.name for crank in planes[plane])
        marks += [chain_line(top, top.conjugate()), Note(top, names, first.colour, 1j)]
        marks.append(Curve([pin - half, pin + half], None, first.colour, "link"))
    for left, right in pairwise(ordered):
        gap = Amount(right - left, "length", unit=False)
        marks.append(
            DimensionLine(complex(left, -1.4 * high), complex(right, -1.4 * high), gap, -4)
        )
    shaft.append(complex(ordered[-1] + 2 * half))
    board.draw(Curve(shaft), *marks, *reference_plane(engine, 2.4 * high, 1.4 * high), on=side)


def reference_plane(engine: Engine, above: float, below: float) -> list[Mark]:
    top, foot = complex(engine.reference, above), complex(engine.reference, -below)
    line = Curve([top, foot], None, "accent", "hairline", "dashed")
    return [line, Note(top, say("engine.view.reference"), "accent", 1j, 0.9)]


def mechanism(cranks: Sequence[Crank], centre_line: Line) -> list[Mark]:
    """Each crank, rod and piston, about the origin."""
    marks, pins = list[Mark](), [Pin(0j)]
    for crank in cranks:
        each = crank.cylinder
        axis = centre_line.value.direction * polar(1, each.axis)
        pin = crank.line.value.direction * each.crank
        piston = axis * (dot(pin, axis) + math.sqrt(_rod(each) ** 2 - cross(axis, pin) ** 2))
        marks.insert(0, chain_line(0j, axis * (_rod(each) + _BEYOND * each.crank)))
        marks += [Block(piston, axis, crank.colour, crank.name), Body([pin, piston], crank.colour)]
        marks.append(Body([0j, pin], "ink"))
        pins += [Pin(pin), Pin(piston)]
    return [*marks, *pins]


def _rod(cylinder: Cylinder) -> float:
    return cylinder.rod or _USUAL_RATIO * cylinder.crank
