"""A gear train: its gears, how they are joined, and the speeds that are given."""

from __future__ import annotations

from functools import partial

from constructions.captions import listed, say
from constructions.gears.methods.schematic import Schematic
from constructions.gears.methods.section import Section
from constructions.gears.train import Train
from constructions.statements import Statement
from graphic.board import Board
from graphic.text.words import Name

_WORDS = "statement_gear.train"


def state(statement: Statement, train: Train) -> None:
    file = statement.file
    teeth = [statement.datum(say(f"{_WORDS}.z", gear=Name(w.name)), w.teeth) for w in train.wheels]
    statement.tell(f"{_WORDS}.teeth", teeth=listed(teeth))
    meshes = [
        say(f"{_WORDS}.mesh", first=Name(m.first.name), second=Name(m.second.name))
        for m in train.meshes
    ]
    statement.tell(f"{_WORDS}.meshes", meshes=listed(meshes))
    for wheel in train.wheels:
        if wheel.internal:
            statement.tell(f"{_WORDS}.internal", gear=Name(wheel.name))
        if wheel.module and wheel.module != file.module:
            module = statement.length(wheel.module)
            statement.note(f"{_WORDS}.module", gear=Name(wheel.name), value=module)
    statement.note_each("statement_gear", file, module="length")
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
    statement.task.append(say(f"{_WORDS}.task"))
    held = {f"omega.{name}" for name, shaft in train.names.items() if shaft in train.speeds}
    main = [name for name, result in statement.results.items() if result.rank == 1]
    statement.find = statement.naming(name for name in main if name not in held)
    statement.figure = partial(_draw, train)


def _draw(train: Train, board: Board) -> None:
    diagram = board.diagram("problem", title="")
    diagram.to_scale = all(wheel.module for wheel in train.wheels)
    board.draw(Schematic(Section(board, diagram, train), 0.0), on=diagram)
