"""A coupler through two or three positions: by bisectors, and by inversion for a given pivot."""

from __future__ import annotations

from collections.abc import Sequence

from constructions.captions import listed, say
from constructions.synthesis.methods.dyad import add_dyad
from constructions.synthesis.methods.sheet import CRANK, ROCKER, Link, Sheet, numbered, primed
from constructions.synthesis.methods.trial import Trial
from constructions.synthesis.model import FIXED, Guidance, OnLine, Side, sense_of
from graphic.board import Board
from graphic.geometry import cross, unit
from graphic.marks import Dot
from graphic.recording import Point
from graphic.text.words import Name

_LEAST_TURN = 0.1  # its sine: with less, the pole is too far off to draw
_Lines = Sequence[tuple[Point, Point]]


def construct(task: Guidance) -> Board:
    count = len(task.body.places)
    sheet = Sheet(say(f"synthesis.title.positions_{count}"), task.body.size)
    board, lines = sheet.board, sheet.positions(task.body)
    ways = [unit(q - p) for p, q in task.body.places]
    if count == 2 and not task.file.pivots and abs(cross(*ways)) > _LEAST_TURN:
        _pole(sheet, lines)
    crank, rocker = (
        (_free if side.fixed is None else _inverted)(sheet, lines, side, name, colour)
        for side, name, colour in zip(task.sides, FIXED, (CRANK, ROCKER), strict=True)
    )
    trial = Trial(sheet, crank, rocker)
    trial.run(sense_of(task), on_coupler=lines[0], given=list(task.file.pivots))
    if task.dyad:
        add_dyad(sheet, task, trial)
    return board


def _pole(sheet: Sheet, lines: _Lines) -> None:
    name = say("synthesis.symbol.pole")
    pole, turn = sheet.pole(lines, name)
    sheet.report("pole", pole, "length", name, 2)
    sheet.report("rotation", turn, "angle", say("synthesis.symbol.rotation"), 2)


def _free(sheet: Sheet, lines: _Lines, side: Side, fixed: str, colour: int) -> Link:
    """The moving pivot is given, and its fixed one is the centre of its places."""
    board = sheet.board
    assert side.moving is not None
    labels = [numbered(side.name, index) for index in range(len(lines))]
    ends = [end for end in (0, 1) if side.name == sheet.names[end]]
    if ends:
        pins = [line[ends[0]] for line in lines]
    else:
        with board.step(say("synthesis.attach", pivot=labels[0], others=listed(labels[1:]))):
            pins = _follow(sheet, lines, sheet.place(side.moving, labels[0]), side.name)
    key = "chosen" if side.chosen else "frame" if isinstance(side.rule, OnLine) else None
    note = say(f"synthesis.centre.{key}") if key else None
    places = list(zip(pins, labels, strict=True))
    return Link(sheet.centre(places, side.rule, Name(fixed), colour, note), pins, side.name)


def _inverted(sheet: Sheet, lines: _Lines, side: Side, fixed: str, colour: int) -> Link:
    """The fixed pivot is given. With the body held still, it goes round the moving one."""
    board = sheet.board
    assert side.fixed is not None
    pivot, seen = None, []
    for index, line in enumerate(lines[1:], 1):
        label = primed(Name(fixed), index)
        words = {"pivot": Name(fixed), "copy": label}
        with board.step(*[say("synthesis.invert.hold", **words)] * (index == 1)):
            pivot = pivot or sheet.place(side.fixed, Name(fixed))
            seen.append((sheet.carry(pivot, line, lines[0]), label))
            board.draw(Dot(seen[-1][0], label, colour))
            board.explain(say("synthesis.invert.carry", number=index + 1, **words))
    assert pivot
    note = say(f"synthesis.centre.{'on_body' if isinstance(side.rule, OnLine) else 'chosen'}")
    first = numbered(side.name, 0)
    places = [(pivot, Name(fixed)), *seen]
    pin = sheet.centre(places, side.rule, first, colour, note if side.chosen else None)
    others = listed(numbered(side.name, index) for index in range(1, len(lines)))
    with board.step(say("synthesis.invert.back", pivot=first, others=others)):
        return Link(pivot, _follow(sheet, lines, pin, side.name), side.name)


def _follow(sheet: Sheet, lines: _Lines, pin: Point, name: str) -> list[Point]:
    pins = [pin, *(sheet.carry(pin, lines[0], line) for line in lines[1:])]
    sheet.board.draw(*(Dot(at, numbered(name, index)) for index, at in enumerate(pins) if index))
    return pins
