"""What every quick-return design ends with: its check, and its mean speeds."""

from __future__ import annotations

import math

from constructions.captions import say
from constructions.design.quick_return import Wanted
from graphic.board import Board
from graphic.recording import Number, Point
from graphic.symbols.cycle import crank_arcs
from graphic.text.words import Amount, Words

SWEPT = 1e-6  # the tolerance of what the solver finds by a sweep of the design


def length_result(board: Board, name: str, length: Number, rank: int = 1) -> Words:
    board.result(name, length, "length", say(f"design.symbol.{name}"), rank=rank)
    return Amount(length, "length")


def check(board: Board, wanted: Wanted, pivot: Point, pins: list[Point], stroke: Number) -> None:
    """`pins` are the crank pin's limit positions."""
    first, second = (board.line(pivot, pin, ruled=False) for pin in pins)
    turn = board.angle(first, second)
    quick = abs(turn)
    slow = math.tau - quick
    ratio = slow / quick
    words = {"slow": Amount(slow, "angle"), "quick": Amount(quick, "angle")}
    with board.step(
        say("design.check", **words, ratio=Amount(ratio), stroke=Amount(stroke, "length"))
    ):
        sense = math.copysign(1, wanted.file.speed or 1)
        start = pins[0] if sense * turn.value > 0 else pins[1]
        board.draw(*crank_arcs(pivot.at, start.at, sense * quick.value, 0), on=pivot.diagram)
        board.result(
            "time_ratio", ratio, "number", say("design.symbol.time_ratio"), tolerance=SWEPT
        )
        board.result("stroke", stroke, "length", say("design.symbol.stroke"), tolerance=SWEPT)
        if wanted.has_lever:
            symbol = say("design.symbol.return_angle")
            board.result("return_angle", quick, "angle", symbol, rank=3, tolerance=SWEPT)
        if wanted.file.speed:
            speed = board.given(abs(wanted.file.speed)).tagged("driver-speed", "angular")
            times = {"working": slow / speed, "return": quick / speed}
            said: dict[str, Words] = {
                f"{name}_time": Amount(t, "time") for name, t in times.items()
            }
            for name, time in times.items():
                mean = stroke / time
                said[name] = Amount(mean, "velocity")
                board.result(
                    f"mean_speed.{name}",
                    mean,
                    "velocity",
                    say(f"design.symbol.{name}"),
                    rank=2,
                    tolerance=SWEPT,
                )
            board.explain(say("design.speeds", **said))
