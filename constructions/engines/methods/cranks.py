"""An engine's cranks on the board, and the polygons of their forces and couples."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from constructions.captions import say
from constructions.engines.model import CLOSED, ORDERS, Cylinder, Engine, whole_periods
from graphic.board import Board
from graphic.geometry import GRAZING_TOLERANCE, TOLERANCE, cross
from graphic.kit.dimension import DimensionLine
from graphic.kit.polygon import Polygon, Side
from graphic.marks import Arrow
from graphic.recording import Line, Number
from graphic.text.words import Amount, Name, Phrase, Words

_CALLED_OUT = 9.0  # how far from its sides a sum along them is dimensioned
_IN_LINE = 0.005  # of a sum's length: how near to it a corner counts as on it
# The dimension of a polygon's sides, and that of the same times ω².
DIMENSIONS = {"force": ("unbalance", "force"), "couple": ("unbalance_couple", "torque")}


class Crank(NamedTuple):
    cylinder: Cylinder
    colour: int
    unbalance: Number  # m r
    line: Line  # from the shaft to the crank pin
    plane: Number

    @property
    def name(self) -> Phrase:
        return say("rotor.symbol.name", mass=Name(self.cylinder.name)).tinted(self.colour)

    def side(self, order: int, reference: float | None = None) -> Number:
        """m r, over n for the secondary force, and times l for a couple about `reference`."""
        size, (crank, rod) = self.unbalance, (self.cylinder.crank, self.cylinder.rod)
        if order == 2 and rod:
            size = size / (rod / crank)
        return size if reference is None else size * (self.plane - reference)


def given_cranks(board: Board, engine: Engine, centre_line: Line, turn: float = 0.0) -> list[Crank]:
    """The cranks as they are given, with the shaft turned on by `turn`."""
    cranks = []
    for colour, each in enumerate(engine.cylinders):
        assert each.mass and each.angle is not None and each.plane is not None
        line = board.line_at(centre_line.stops[0], each.angle + turn, centre_line, ruled=False)
        unbalance = board.given(each.mass) * each.crank
        cranks.append(Crank(each, colour, unbalance, line, board.given(each.plane)))
    return cranks


class Unbalance(Polygon):
    """The polygon of one order's forces or couples. `name` is that of its greatest value."""

    def __init__(self, board: Board, engine: Engine, order: int, effect: str) -> None:
        self.name = f"{ORDERS[order]}_{effect}"
        title = say(f"engine.polygon.{self.name}")
        super().__init__(board, board.diagram(self.name, DIMENSIONS[effect][0], title=title))
        self.engine, self.order, self.effect = engine, order, effect
        self.reference = engine.reference if effect == "couple" else None
        self.symbol = say(f"engine.symbol.{self.name}")

    def add(
        self, cranks: Sequence[Crank], lines: Sequence[Line], share: float = 1, dash: str = "solid"
    ) -> Side:
        """Lay off a side for each crank, and give their sum, not yet drawn."""
        start = self.end
        if start is self.pole:
            self.mark_pole()
        for crank, line in zip(cranks, lines, strict=True):
            size = crank.side(self.order, self.reference)
            self.lay_off(size if share == 1 else size * share, line, crank.name, dash=dash)
        return Side(self.board, start, self.end)

    def closes(self, side: Side) -> bool:
        return side.size.value <= CLOSED * self.engine.size(self.effect)

    def show(self, total: Side, symbol: Words, step: int = 0) -> None:
        """Draw a sum. One that lies along its own sides would hide them, so it is called out."""
        tail, tip = total.tail, total.tip
        way = tip.at - tail.at
        aside = [cross(way, corner.at - tail.at) / abs(way) ** 2 for corner in self.corners]
        own = aside[self.corners.index(tail) : self.corners.index(tip)]
        if max(map(abs, own)) > _IN_LINE:
            self.board.draw(Arrow(tail, tip, symbol), step=step)
        else:
            offset = _CALLED_OUT if sum(aside) < -_IN_LINE else -_CALLED_OUT
            self.board.draw(DimensionLine(tail, tip, symbol, offset), step=step)

    def report(self, part: str, size: Number, symbol: Words, rank: int = 1) -> Words:
        """Make a result of a length of this polygon times ω², and give its amount."""
        engine, (drawn, dimension) = self.engine, DIMENSIONS[self.effect]
        scale = engine.size(self.effect)
        if engine.speed is None:
            if not part:
                name = f"{self.name}.unbalance"
                symbol = say("engine.symbol.over_speed", symbol=symbol)
                self.board.result(name, size, drawn, symbol, size=scale, tolerance=self._tolerance)
            return say("engine.times_speed", value=Amount(size, drawn))
        value = size * squared_speed(self.board, engine)
        self.board.result(
            f"{self.name}.{part}" if part else self.name,
            value,
            dimension,
            symbol,
            rank=rank,
            size=scale * engine.speed**2,
            tolerance=self._tolerance,
        )
        return Amount(value, dimension)

    def report_peak(self, crank_angle: Number) -> Words:
        """Make a result of where the datum crank is when the unbalance is greatest."""
        first = crank_angle - whole_periods(crank_angle.value, self.order)
        symbol = say("engine.symbol.peak", symbol=self.symbol)
        name = f"{self.name}.angle"
        self.board.result(name, first, "angle", symbol, rank=3, tolerance=GRAZING_TOLERANCE)
        return say(
            "engine.peak",
            crank=Name(self.engine.cylinders[self.engine.datum].name),
            angle=Amount(max(round(first.value, 9), 0.0), "angle"),
            period=Amount(math.pi / self.order, "angle"),
        )

    @property
    def _tolerance(self) -> float:
        return TOLERANCE if self.engine.known else self.engine.rotor().tolerance


def squared_speed(board: Board, engine: Engine) -> Number:
    speed = board.given(engine.speed or 0.0).tagged("driver-speed", "angular")
    return speed * speed
