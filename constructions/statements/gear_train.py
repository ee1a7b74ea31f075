"""A gear train: its gears, how they are joined, and the speeds that are given."""

from __future__ import annotations

from functools import partial

from constructions.captions import listed, say
from constructions.gears.methods.schematic import Schematic
from constructions.gears.methods.section import Section
from constructions.gears.train import Train
from constructions.statements import Statement, exactly
from graphic.board import Board
from graphic.text.words import Name

_WORDS = "statement_gear.train"


def state(statement: Statement, train: Train) -> None:
    file = statement.file
    teeth = [
        statement.datum(
            say(f"{_WORDS}.z", gear=Name(w.name)), "?" if w.name in train.found else w.teeth
        )
        for w in train.wheels
    ]
    statement.tell(f"{_WORDS}.teeth", teeth=listed(teeth))
    meshes = [
        say(f"{_WORDS}.mesh", first=Name(m.first.name), second=Name(m.second.name))
        for m in train.meshes
    ]
    statement.tell(f"{_WORDS}.meshes", meshes=listed(meshes))
    for wheel in train.wheels:
        if wheel.internal:
            statement.tell(f"{_WORDS}.internal", gear=Name(wheel.name))
        if wheel.module and getattr(file.gears[wheel.name], "module", None):
            module = statement.length(wheel.module)
            statement.note(f"{_WORDS}.module", gear=Name(wheel.name), value=module)
        if size := getattr(file.gears[wheel.name], "pitch_diameter", None):
            statement.note(
                f"{_WORDS}.diameter", gear=Name(wheel.name), value=statement.length(size)
            )
    sizes = {"module": "length", "circular_pitch": "length", "diametral_pitch": "number"}
    statement.note_each("statement_gear", file, **sizes, centre_distance="length")
    for shaft, carrier in train.shafts.items():
        names = [Name(wheel.name) for wheel in train.on(shaft)]
        together = names + [Name(shaft)] * (shaft in train.carriers and Name(shaft) not in names)
        if together[1:]:
            statement.tell(f"{_WORDS}.together", gears=listed(together))
        if carrier and names:
            statement.tell(f"{_WORDS}.planet", gear=names[0], carrier=Name(carrier))
    for shafts in file.coaxial:
        statement.tell(f"{_WORDS}.coaxial", gears=listed(map(Name, shafts)))
    for name in [file.fixed] if isinstance(file.fixed, str) else file.fixed:
        statement.note(f"{_WORDS}.fixed", gear=Name(name))
    for name, typed in file.speeds.items():
        speed = statement.typed(typed, "angular_velocity", sense=True)
        turns = file.quantity((), typed, "angular_velocity")
        statement.note(f"{_WORDS}.{'speed' if turns else 'fixed'}", gear=Name(name), speed=speed)
    if file.ratio:
        ratio = statement.amount(file.ratio, "number")
        statement.note(f"{_WORDS}.ratio", value=ratio, gear=Name(file.output))
    if train.found and train.wanted:
        statement.tell(f"{_WORDS}.least", teeth=file.least_teeth)
    _tell_loads(statement)
    statement.task.append(say(f"{_WORDS}.task"))
    held = {f"omega.{name}" for name, shaft in train.names.items() if shaft in train.speeds}
    main = [name for name, result in statement.results.items() if result.rank == 1]
    statement.find = statement.naming(name for name in main if name not in held)
    statement.figure = partial(_draw, train)


def _tell_loads(statement: Statement) -> None:
    file = statement.file
    for name, typed in file.torques.items():
        torque = statement.typed(typed, "torque", sense=True)
        statement.note(f"{_WORDS}.torque", gear=Name(name), value=torque)
    if isinstance(file.power, str):
        statement.note_each(_WORDS, file, power="power")
    else:
        for name, typed in file.power.items():
            power = statement.typed(typed, "power")
            statement.note(f"{_WORDS}.power_at", gear=Name(name), value=power)
    if file.efficiency != 1:
        statement.note(f"{_WORDS}.efficiency", value=exactly(100 * file.efficiency, "number"))


def _draw(train: Train, board: Board) -> None:
    diagram = board.diagram("problem", title="")
    diagram.to_scale = all(wheel.module for wheel in train.wheels) and not train.found
    board.draw(Schematic(Section(board, diagram, train), 0.0, train.found), on=diagram)
