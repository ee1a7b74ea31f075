"""A function generator, by inversion on the output link."""

from __future__ import annotations

import math

from constructions.captions import listed, say
from constructions.synthesis.methods.sheet import CRANK, ROCKER, Link, Sheet, numbered, primed
from constructions.synthesis.methods.spacing import precision_turns
from constructions.synthesis.methods.trial import Trial
from constructions.synthesis.model import Generator, sense_of, whole_turns
from graphic.board import Board
from graphic.geometry import bearing
from graphic.geometry.curves import arc
from graphic.marks import Curve, Dot
from graphic.recording import Number, Point
from graphic.text.words import Amount, Name, Words

_Pairs = list[tuple[Number, Number]]
_CHORDS = 60  # of an arc that only shows a turn


def construct(task: Generator) -> Board:
    sheet = Sheet(say("synthesis.title.function"), max(task.lengths.values()))
    board = sheet.board
    if task.function:
        turns = precision_turns(board, task)
    else:
        turns = [(board.given(one), board.given(other)) for one, other in task.turns]
    first, second = (start or 0.0 for start in task.starts)
    pairs = [(one + first, other + second) for one, other in turns]
    if task.starts[1] is not None and len(pairs) == 3:
        ground, length = _freudenstein(board, task, pairs)
    else:
        ground, length = (board.given(task.lengths[name]) for name in ("ground", "crank"))
    crank, o4 = _input(sheet, task, ground, length, pairs)
    turned = [angle - pairs[0][1] for _, angle in pairs[1:]]
    seen = [(crank.pins[0], numbered("A", 0)), *_inverted(sheet, crank, o4, turned)]
    line = board.line_at(o4, pairs[0][1], colour=ROCKER) if task.starts[1] is not None else None
    note = say("synthesis.function.on_output", angle=Amount(pairs[0][1], "angle"))
    wrist = sheet.centre(seen, line, numbered("B", 0), ROCKER, note)
    with board.step(say("synthesis.function.release")):
        wrists = [wrist, *(_turned(sheet, wrist, o4, turn) for turn in turned)]
        board.draw(*(Dot(at, numbered("B", index)) for index, at in enumerate(wrists) if index))
        rocker = Link(o4, wrists, "B")
        _angles(sheet, crank, "input", 3)
        angle = _angles(sheet, rocker, "output", 2)
        board.explain(say("synthesis.function.output", angle=Amount(angle, "angle")))
        if task.starts[1] is not None and math.cos(angle.value - pairs[0][1].value) < 0:
            board.explain(say("synthesis.function.opposite", link=say("design.symbol.rocker")))
    Trial(sheet, crank, rocker).run(sense_of(task), given=["O2", "O4"])
    return board


def _freudenstein(board: Board, task: Generator, pairs: _Pairs) -> tuple[Number, Number]:
    """The ground and the crank. Inversion needs them, and here the angles leave no choice."""
    with board.step():
        rows = [[angle.apply("cos") for angle in (b, a, a - b)] for a, b in pairs]
        (p, q, r), (s, t, u) = (
            [here - there for here, there in zip(rows[0], row, strict=True)] for row in rows[1:]
        )
        k1, k2 = (q * u - r * t) / (q * s - p * t), (p * u - r * s) / (q * s - p * t)
        k3 = rows[0][2] - k1 * rows[0][0] + k2 * rows[0][1]
        coupler = (1 + 1 / (k1 * k1) + 1 / (k2 * k2) - 2 * k3 / (k1 * k2)).apply("sqrt")
        shape = {"crank": abs(1 / k1), "coupler": coupler, "rocker": abs(1 / k2)}
        ((name, length),) = task.lengths.items()
        ground = board.given(length) / shape.get(name, 1.0)
        crank = ground / k1
        board.explain(
            say(
                "synthesis.function.freudenstein",
                **{f"k{number}": Amount(k, digits=4) for number, k in enumerate((k1, k2, k3), 1)},
                ground=Amount(ground, "length"),
                crank=Amount(abs(crank), "length"),
            )
        )
        if crank.value < 0:
            board.explain(say("synthesis.function.opposite", link=say("design.symbol.crank")))
    return ground, crank


def _input(
    sheet: Sheet, task: Generator, ground: Number, crank: Number, pairs: _Pairs
) -> tuple[Link, Point]:
    board = sheet.board
    caption = say(
        "synthesis.function.input",
        ground=Amount(ground, "length"),
        crank=Amount(abs(crank), "length"),
        angles=listed(Amount(angle, "angle", digits=4) for angle, _ in pairs),
    )
    with board.step(caption):
        o2 = sheet.place(0j, Name("O2"))
        o4 = board.lay_off(o2, board.line_at(o2, 0), ground, name=Name("O4"))
        pins = [
            board.lay_off(o2, board.line_at(o2, angle, colour=CRANK), crank, name=numbered("A", i))
            for i, (angle, _) in enumerate(pairs)
        ]
        if task.chosen:
            names = listed(say(f"synthesis.open.{name}") for name in task.chosen)
            board.explain(say("synthesis.function.chosen", names=names))
    return Link(o2, pins, "A"), o4


def _inverted(
    sheet: Sheet, crank: Link, o4: Point, turns: list[Number]
) -> list[tuple[Point, Words]]:
    board, seen = sheet.board, []
    for index, turn in enumerate(turns, 1):
        pin, label = crank.pins[index], primed(numbered("A", index), 1)
        with board.step(*[say("synthesis.function.hold")] * (index == 1)):
            copy = _turned(sheet, pin, o4, -turn)
            start = bearing(pin.at - o4.at)
            way = arc(abs(pin.at - o4.at), start, start - turn.value, _CHORDS, o4.at)
            board.draw(Curve(way, None, "faint", "construction"), on=sheet.diagram)
            board.draw(Curve([pin, o4, copy], None, "accent", "hairline"), passing=True)
            board.draw(Dot(copy, label, ROCKER))
            words = {"pin": numbered("A", index), "copy": label}
            board.explain(say("synthesis.function.back", turn=Amount(turn, "angle", True), **words))
        seen.append((copy, label))
    return seen


def _turned(sheet: Sheet, point: Point, about: Point, turn: Number) -> Point:
    board = sheet.board
    if not sheet.apart(point, about):
        return point
    ray = board.line_at(about, turn, board.line(about, point, ruled=False), ruled=False)
    return board.lay_off(about, ray, board.distance(about, point))


def _angles(sheet: Sheet, link: Link, name: str, rank: int) -> Number:
    """Measure a link's angle in each position, and give the first."""
    angles = []
    for number, pin in enumerate(link.pins, 1):
        angle = sheet.board.bearing(sheet.board.line(link.pivot, pin, ruled=False))
        angles.append(angle - whole_turns(angle.value))
        symbol = say(f"synthesis.symbol.{name}", number=number)
        sheet.report(f"{name}_angle.{number}", angles[-1], "angle", symbol, rank)
    return angles[0]
