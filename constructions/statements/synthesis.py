"""What a four-bar is to do: a body's positions, a rocker's swing, or a function."""

from __future__ import annotations

import math
from functools import partial
from itertools import pairwise

from constructions.captions import listed, say
from constructions.statements import Statement, exactly
from constructions.synthesis.file import SynthesisFile
from constructions.synthesis.formula import printed
from constructions.synthesis.methods.sheet import COUPLER, ROCKER, numbered
from constructions.synthesis.model import (
    FIXED,
    USUAL_ROD,
    AtLength,
    Body,
    Generator,
    Guidance,
    Rocking,
    Side,
    Task,
)
from graphic.board import Board
from graphic.geometry import bearing, polar
from graphic.marks import Angle, Arrow, Curve, Dot, Mark
from graphic.symbols.links import Ground, Pin
from graphic.text.words import Name, Words, joined

_AXES = 0.25  # of the body's travel: how long the axes at the origin are
_SKETCHED = 50.0  # millimetres: a rocker's length in a figure that has no scale
_ANY_FOUR_BAR = (0j, 20 + 32j, 102 + 52j, 85 + 0j)


def state(statement: Statement, task: Task) -> None:
    file: SynthesisFile = statement.file
    lengths = {key: getattr(file, key) for key in ("ground", "crank", "coupler", "rocker")}
    if isinstance(task, Generator):
        _generator(statement, task)
        lengths |= task.lengths
        statement.figure = _draw_generator
    elif task.body:
        _positions(statement, task.body, file.body)
        statement.figure = partial(_draw_body, task.body, file)
    elif isinstance(task, Rocking) and task.angles:
        angles = listed(exactly(angle, "angle") for angle in task.angles)
        statement.note(_key("swing"), angles=angles)
        statement.figure = partial(_draw_swing, task.angles)
    if isinstance(task, Guidance):
        # A length that was chosen is told, so that the question has one answer.
        for key, side in zip(("crank", "rocker"), task.sides, strict=True):
            if isinstance(side.rule, AtLength):
                lengths[key] = side.rule.length
                _which_side(statement, side, key, side.rule.side)
            elif side.chosen:
                statement.tell(_key("on_body"), point=Name(side.name))
    if not isinstance(task, Generator) and (dyad := task.dyad):
        statement.tell(_key("beyond_first" if dyad.side > 0 else "beyond_last"))
        if not (dyad.rod or dyad.ground):
            statement.tell(_key("usual_rod"), times=exactly(USUAL_ROD, "number"))
    _pivots(statement, file)
    if facts := [
        statement.datum(say(f"design.symbol.{key}"), statement.length(length))
        for key, length in lengths.items()
        if length
    ]:
        statement.tell(_key("lengths"), lengths=listed(facts))
    statement.task.append(
        say(_key("task.rocker" if isinstance(task, Rocking) else "task.four_bar"))
    )
    statement.task += [say(_key("task.dyad"))] * file.dyad
    main = [name for name, result in statement.results.items() if result.rank == 1]
    statement.find = statement.naming(name for name in main if not lengths.get(name))


def _key(name: str) -> str:
    return f"statement_synthesis.{name}"


def _place(statement: Statement, name: Words, at: complex) -> Words:
    return say(_key("place"), point=name, **statement.coordinates(at))


def _positions(statement: Statement, body: Body, link: str) -> None:
    line = joined(map(Name, body.names), "")
    statement.tell(_key(f"carries_{link}"), line=line, count=len(body.places))
    for index, typed in enumerate(statement.file.positions):
        facts = [
            _place(statement, numbered(name.removesuffix(str(index + 1)), index), complex(*value))
            if isinstance(value, tuple)
            else say(_key("line_at"), line=line, angle=statement.angle(value))
            for name, value in typed.items()
        ]
        statement.tell(_key("position"), number=index + 1, facts=listed(facts))
        statement.data.append(joined(facts))


def _which_side(statement: Statement, side: Side, link: str, way: int) -> None:
    fixed = Name(FIXED[link == "rocker"])
    if side.fixed is None:
        words = {"pivot": fixed, "p": numbered(side.name, 0), "q": numbered(side.name, 1)}
        statement.tell(_key("left" if way > 0 else "right"), **words)


def _pivots(statement: Statement, file: SynthesisFile) -> None:
    for name, at in file.pivots.items():
        place = _place(statement, Name(name) if name in FIXED else numbered(name, 0), complex(*at))
        statement.tell(_key("fixed" if name in FIXED else "moving"), place=place)
        statement.data.append(place)
    if line := file.frame_line:
        through = statement.coordinates(complex(*line.through))
        statement.note(_key("frame_line"), angle=statement.angle(line.angle), **through)
    if file.sense:
        statement.tell(_key(file.sense))


def _generator(statement: Statement, task: Generator) -> None:
    if function := task.function:
        low, high = (exactly(x, function.dimension) for x in function.x)
        statement.note(
            _key("function"), function=printed(statement.file.function), low=low, high=high
        )
        points = [exactly(x, function.dimension) for x in function.points]
        statement.tell(_key("points" if points else "chebyshev"), points=joined(points))
    else:
        statement.tell(_key("pairs"))
    for index, (name, start) in enumerate(zip(("input", "output"), task.starts, strict=True)):
        turns = [function.ranges[index]] if function else [pair[index] for pair in task.turns[1:]]
        words = {"link": say(_key(name)), "turns": listed(exactly(t, "angle") for t in turns)}
        if start is None:
            statement.note(_key("turns"), **words)
        else:
            statement.note(_key("turns_from"), start=exactly(start, "angle"), **words)


def _draw_body(body: Body, file: SynthesisFile, board: Board) -> None:
    marks: list[Mark] = [
        Arrow(0j, way * _AXES * body.size, Name(axis), weight="hairline")
        for way, axis in ((1 + 0j, "x"), (1j, "y"))
    ]
    for index, ends in enumerate(body.places):
        marks.append(Curve(ends, None, COUPLER, "link"))
        marks += [
            Pin(at, numbered(n, index), False) for n, at in zip(body.names, ends, strict=True)
        ]
    for name, place in file.pivots.items():
        at = complex(*place)
        marks += (
            [Ground(at), Pin(at, Name(name))] if name in FIXED else [Dot(at, numbered(name, 0))]
        )
    board.draw(*marks, on=board.diagram("problem", title=""))


def _draw_generator(board: Board) -> None:
    """Any four-bar: it only names the links and their angles."""
    o2, a, b, o4 = _ANY_FOUR_BAR
    marks: list[Mark] = [Ground(o2), Ground(o4)]
    for pivot, pin, name in ((o2, a, "input"), (o4, b, "output")):
        angle = Angle(pivot, 0, bearing(pin - pivot), say(_key(f"{name}_angle")), radius=11)
        marks += [Curve([pivot, pivot + _SKETCHED / 3], None, "faint", "construction"), angle]
    for colour, ends in enumerate(pairwise(_ANY_FOUR_BAR)):
        link = say(f"design.symbol.{('crank', 'coupler', 'rocker')[colour]}")
        marks.append(Curve(ends, link, colour, "link"))
    names = (Name(name) for name in ("O2", "A", "B", "O4"))
    marks += [Pin(at, name) for at, name in zip(_ANY_FOUR_BAR, names, strict=True)]
    board.draw(*marks, on=board.diagram("problem", None, title=""))


def _draw_swing(angles: tuple[float, float], board: Board) -> None:
    swing = math.remainder(angles[1] - angles[0], math.tau)
    marks: list[Mark] = [Ground(0j)]
    for angle, dash in zip(angles, ("solid", "dashed"), strict=True):
        marks.append(Curve([0j, polar(_SKETCHED, angle)], None, ROCKER, "link", dash))
    marks += [
        Angle(0j, angles[0], swing, exactly(abs(swing), "angle"), radius=20),
        Pin(0j, Name("O4")),
    ]
    board.draw(*marks, on=board.diagram("problem", None, title=""))
