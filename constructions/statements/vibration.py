"""A vibrating system's parts, its damping and what drives it."""

from __future__ import annotations

from functools import partial

from constructions.captions import say
from constructions.dynamics.methods.vibration.system import system_marks
from constructions.dynamics.vibration import Oscillator
from constructions.statements import Statement
from graphic.board import Board

_WORDS = "statement_dynamics.vibration"


def state(statement: Statement, system: Oscillator) -> None:
    file, turns = system.file, "pivot" if system.turns else "line"
    if bar := file.bar:
        length, pivot = map(statement.length, (bar.length, bar.pivot))
        statement.note(f"{_WORDS}.bar", length=length, pivot=pivot)
        statement.note_each(f"{_WORDS}.own", bar, mass="mass")
    else:
        statement.tell(f"{_WORDS}.{turns}.system")
    statement.note_each(_WORDS, file, mass="mass", inertia="inertia")
    for parts, key in ((file.weight, "mass"), (file.spring, "stiffness"), (file.damper, "damping")):
        for part in parts:
            value = statement.amount(getattr(part, key), key)
            place = {} if part.at is None else {"at": statement.length(part.at)}
            statement.note(f"{_WORDS}.{'placed' if place else 'part'}.{key}", value=value, **place)
    statement.note_each(
        _WORDS,
        file,
        stiffness=system.dimension("stiffness"),
        damping=system.dimension("damping"),
        damping_ratio="number",
        log_decrement="number",
    )
    if file.decay:
        ratio, cycles = (
            statement.amount(n, "number") for n in (file.decay.ratio, file.decay.cycles)
        )
        statement.note(f"{_WORDS}.decay", ratio=ratio, cycles=cycles)
    if statement.method == "forced" and (forcing := file.forcing):
        load = "force" if forcing.at is not None else system.dimension("force")
        statement.note_each(
            _WORDS, forcing, amplitude=load, unbalance="unbalance", frequency="angular_velocity"
        )
        if forcing.at is not None:
            statement.note(f"{_WORDS}.at", value=statement.length(forcing.at))
    else:
        dimension = system.dimension("length")
        release = statement.amount(system.release, dimension)
        typed = statement.typed(file.release, dimension) if file.release else release
        statement.note(f"{_WORDS}.release", value=typed)
    statement.task.append(say(f"{_WORDS}.task.{statement.method}"))
    statement.find = say(f"{_WORDS}.wanted.{statement.method}")
    statement.figure = partial(_draw, system)


def _draw(system: Oscillator, board: Board) -> None:
    diagram = board.diagram("problem", "length" if system.file.bar else None, title="")
    board.draw(*system_marks(system), on=diagram)
