"""A rocker between two positions, and the crank and rod that drive it in equal times."""

from __future__ import annotations

from constructions.captions import say
from constructions.synthesis.methods.sheet import DYAD, ROCKER, Link, Sheet, numbered
from constructions.synthesis.methods.trial import Trial
from constructions.synthesis.model import (
    USUAL_ROD,
    Dyad,
    Guidance,
    Rocking,
    dyad_names,
    moving_names,
    takes_dyad,
)
from graphic.board import Board
from graphic.geometry import bearing
from graphic.marks import Angle, Curve, Dot
from graphic.recording import Line, Point
from graphic.symbols.links import Body, Ground, Pin
from graphic.text.words import Amount, Name, Words


def construct(task: Rocking) -> Board:
    size = task.body.size if task.body else task.file.rocker or task.file.crank or 0.0
    sheet = Sheet(say("synthesis.title.rocker"), size)
    board, (crank_pin, pin) = sheet.board, moving_names(task)
    held: tuple[Point, ...] = ()
    if task.body:
        lines = sheet.positions(task.body)
        pivot, held = sheet.pole(lines, Name("O4"))[0], lines[0]
    with board.step():
        if task.body:
            end = 0 if sheet.apart(pivot, lines[0][0]) else 1
            rays = [board.line(pivot, line[end], colour=ROCKER) for line in lines]
            towards = lines[0][end]
        else:
            pivot = towards = sheet.place(task.pivot, Name("O4"))
            rays = [board.line_at(pivot, angle, colour=ROCKER) for angle in task.angles or ()]
        rocker = Link(pivot, _pins(sheet, task, pivot, rays, towards, pin), pin)
    crank = _dyad(sheet, rocker, task.dyad, "O2", crank_pin)
    Trial(sheet, crank, rocker).run(0, on_rocker=held, given=[] if task.body else ["O4"])
    return board


def _pins(
    sheet: Sheet, task: Rocking, pivot: Point, rays: list[Line], towards: Point, name: str
) -> list[Point]:
    board, turn = sheet.board, sheet.board.angle(*rays)
    if task.dyad.crank:
        length = task.dyad.crank / (abs(turn) / 2).apply("sin")
        board.explain(say("synthesis.rocker.by_crank"))
    else:
        length = (
            board.given(task.file.rocker) if task.file.rocker else board.distance(pivot, towards)
        )
    swing = Amount(abs(turn), "angle")
    board.draw(Angle(pivot, bearing(rays[0].value.direction), turn.value, swing, ROCKER, 12.0))
    sheet.report("swing", abs(turn), "angle", say("design.symbol.swing"), 2)
    board.explain(
        say("synthesis.rocker.pins", swing=swing, pin=Name(name), length=Amount(length, "length"))
    )
    return [board.lay_off(pivot, ray, length, name=numbered(name, i)) for i, ray in enumerate(rays)]


def _dyad(sheet: Sheet, rocker: Link, dyad: Dyad, fixed: str, name: str, last: int = 1) -> Link:
    """With its pivot on the chord, the crank is in line with the rod at both ends of the swing."""
    board, ends = sheet.board, rocker.pins
    words: dict[str, Words] = {"p": numbered(rocker.name, 0), "q": numbered(rocker.name, last)}
    with board.step():
        chord = board.line(ends[1], ends[0])
        middle = board.crossing(chord, sheet.bisect(ends[0], ends[1], "faint"))
        crank = board.distance(middle, ends[0])
        board.explain(say("synthesis.dyad.chord", crank=Amount(crank, "length"), **words))
    with board.step():
        if dyad.ground:
            arc = board.circle(rocker.pivot, board.given(dyad.ground))
            shaft, length = board.crossing(chord, arc, dyad.side), board.given(dyad.ground)
        else:
            length = board.given(dyad.rod) if dyad.rod else crank * USUAL_ROD
            shaft = board.lay_off(middle, chord, length * dyad.side)
        key = "ground" if dyad.ground else "rod" if dyad.rod else "chosen"
        words |= {"pivot": Name(fixed), "length": Amount(length, "length"), "pin": Name(name)}
        circle = board.circle(shaft, crank, whole=True)
        pins = [board.crossing(chord, circle, way) for way in (1, -1)]
        board.draw(Dot(shaft, Name(fixed)), Dot(pins[0], numbered(name, 0)))
        board.draw(Dot(pins[1], numbered(name, last)))
        board.explain(say(f"synthesis.dyad.{key}", **words), say("synthesis.dyad.circle", **words))
    return Link(shaft, pins, name)


def add_dyad(sheet: Sheet, task: Guidance, trial: Trial) -> None:
    """Drive link 2 by its middle, from its first position to its last and back."""
    board, link, (crank_pin, pin) = sheet.board, trial.crank, dyad_names(task)
    assert task.dyad
    if not takes_dyad(trial.found, trial.verdicts):
        board.explain(say("synthesis.dyad.none"))
        return
    last = len(link.pins) - 1
    with board.step(say("synthesis.dyad.attach", pin=Name(pin))):
        ends = [board.between(link.pivot, link.pins[i], name=numbered(pin, i)) for i in (0, last)]
    shaft, pins, _ = _dyad(sheet, Link(link.pivot, ends, pin), task.dyad, "O6", crank_pin, last)
    with board.step():
        board.draw(Curve([shaft, pins[1], ends[1]], None, DYAD, dash="dashed"), Ground(shaft))
        bars = Body([pins[0].at, ends[0].at], DYAD), Body([shaft.at, pins[0].at], DYAD + 1)
        board.draw(*bars, Pin(shaft), Pin(pins[0]), Pin(ends[0]), on=sheet.diagram)
        lengths = {
            "crank": board.distance(shaft, pins[0]),
            "coupler": board.distance(pins[0], ends[0]),
        }
        for name, length in lengths.items():
            sheet.report(f"dyad.{name}", length, "length", say(f"synthesis.symbol.dyad_{name}"))
        sheet.report("position.O6", shaft, "length", Name("O6"))
        for name, at in ((crank_pin, pins[0]), (pin, ends[0])):
            sheet.report(f"position.{name}", at, "length", numbered(name, 0), 3)
        said = {name: Amount(length, "length") for name, length in lengths.items()}
        board.explain(say("synthesis.dyad.done", **said))
