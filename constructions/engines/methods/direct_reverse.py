"""A V or radial engine: half of each mass on a direct crank, and half on a reverse crank."""

from __future__ import annotations

import math

from constructions.captions import say
from constructions.engines.methods.cranks import Unbalance, given_cranks
from constructions.engines.methods.in_line import opening
from constructions.engines.methods.views import EndView, mechanism, side_view, tabulate
from constructions.engines.model import ORDERS, Engine
from graphic.board import Board
from graphic.kit.polygon import Side
from graphic.marks import Sense
from graphic.recording import Line
from graphic.text.words import Amount, Name, Words

_UPRIGHT = math.pi / 2  # the engine's centre line
_WAYS = {"direct": 1, "reverse": -1}
_SIDES = {
    (1, "force"): "unbalance",
    (1, "couple"): "couple",
    (2, "force"): "secondary",
    (2, "couple"): "secondary_couple",
}


def construct(engine: Engine, effect: str) -> Board:
    return _Cranks(engine, effect).draw()


class _Cranks:
    def __init__(self, engine: Engine, effect: str) -> None:
        self.engine, self.effect = engine, effect
        self.board = board = Board(say(f"engine.cranks.{effect}_title"))
        self.sense = engine.speed or 1
        given = engine.cylinders[engine.datum].angle or 0.0
        self.crank_angle = given if engine.crank_angle is None else engine.crank_angle
        self.picture = board.diagram("engine", title=say("engine.view.engine"), weight=1.2)
        shaft = board.point(self.picture)
        self.centre_line = board.line_at(shaft, _UPRIGHT, ruled=False)
        self.cranks = given_cranks(board, engine, self.centre_line, self.crank_angle - given)
        self.axes = [
            board.line_at(shaft, each.axis, self.centre_line, ruled=False)
            for each in engine.cylinders
        ]

    def draw(self) -> Board:
        board, engine = self.board, self.engine
        datum = Name(engine.cylinders[engine.datum].name)
        first = say("engine.cranks.opening", crank=datum, angle=Amount(self.crank_angle, "angle"))
        with board.step(first, *opening(engine)[: 2 if self.effect == "couple" else 1]):
            away = -self.cranks[engine.datum].line.value.direction
            turning = Sense(0j, away, self.sense, radius=6.0)
            board.draw(*mechanism(self.cranks, self.centre_line), turning, on=self.picture)
            table = board.diagram("table", None, title=say("engine.table.title"))
            tabulate(board, engine, self.cranks, table)
            if self.effect == "couple":
                side_view(board, engine, self.cranks, self.centre_line)
        for order in engine.orders:
            lines = {way: self._end_view(order, way) for way in _WAYS}
            polygon = Unbalance(board, engine, order, self.effect)
            direct, reverse = (self._sum(polygon, way, lines[way]) for way in _WAYS)
            # Each goes in its own step, once both tell where there is room.
            for way, total in zip(_WAYS, (direct, reverse), strict=True):
                if not polygon.closes(total):
                    symbol = say(f"engine.symbol.{way}", symbol=polygon.symbol)
                    polygon.show(total, symbol, total.tip.step)
            with board.step():
                self._extremes(polygon, direct, reverse)
            if engine.crank_angle is not None:
                with board.step():
                    self._now(polygon, steady=polygon.closes(direct) or polygon.closes(reverse))
        return board

    def _end_view(self, order: int, way: str) -> list[Line]:
        """Each crank's angle from its own line of stroke is laid off `order` times, either way."""
        board, name = self.board, f"{ORDERS[order]}_{way}"
        with board.step(say(f"engine.cranks.{name}")):
            view, lines = EndView(board, name, _UPRIGHT), []
            for crank, axis in zip(self.cranks, self.axes, strict=True):
                line, like = axis, (axis, crank.line) if way == "direct" else (crank.line, axis)
                for _ in range(order):
                    line = board.copy_angle(view.shaft, line, like, ruled=False)
                lines.append(line)
            view.draw(self.cranks, lines, self.sense * _WAYS[way])
        return lines

    def _sum(self, polygon: Unbalance, way: str, lines: list[Line]) -> Side:
        board, symbol = self.board, say(f"engine.symbol.{way}", symbol=polygon.symbol)
        side = say(f"engine.table.{_SIDES[polygon.order, self.effect]}")
        with board.step(say(f"engine.cranks.lay_off_{way}", side=side)):
            total = polygon.add(self.cranks, lines, 0.5, "solid" if way == "direct" else "dashed")
            value = polygon.report(way, total.size, symbol, rank=2)
            if polygon.closes(total):
                board.explain(say("engine.cranks.closed", symbol=symbol))
            else:
                sizes = polygon.sized(total.size)
                board.explain(say("engine.cranks.sum", symbol=symbol, result=value, **sizes))
            if self.engine.balance and self.effect == "force":
                self._balance(polygon, way, total)
        return total

    def _balance(self, polygon: Unbalance, way: str, total: Side) -> None:
        """A mass opposite the sum, that turns with it. At twice the speed a quarter will do."""
        engine, key = self.engine, f"{ORDERS[polygon.order]}_{way}"
        assert engine.balance and engine.balance.radius
        on_shaft, radius = key == "primary_direct", engine.balance.radius
        revolving = engine.revolving(engine.cylinders[0]) if on_shaft else 0.0
        mass = (total.size + revolving) / (radius * polygon.order**2)
        symbol, needed = say(f"engine.symbol.balance_{key}"), revolving or not polygon.closes(total)
        name = "balance_mass" if on_shaft else f"balance_mass.{key}"
        size = engine.size("force") / radius
        self.board.result(name, mass, "mass", symbol, rank=1 if needed else 3, size=size)
        if needed:
            words = {"mass": Amount(mass, "mass"), "radius": Amount(radius, "length")}
            key = "revolving" if revolving else ORDERS[polygon.order]
            self.board.explain(say(f"engine.cranks.balance_{key}", symbol=symbol, **words))

    def _extremes(self, polygon: Unbalance, direct: Side, reverse: Side) -> None:
        board, symbol = self.board, polygon.symbol
        least = say("engine.symbol.least", symbol=symbol)
        closed = [polygon.closes(each) for each in (direct, reverse)]
        words: dict[str, Words] = {
            "symbol": symbol,
            "most": polygon.report("", direct.size + reverse.size, symbol),
            "least": polygon.report("min", abs(direct.size - reverse.size), least, rank=2),
        }
        key = "balanced" if all(closed) else "steady" if any(closed) else "extremes"
        board.explain(say(f"engine.cranks.{key}", **words))
        if not any(closed):
            apart = board.angle(direct.line, reverse.line)
            board.explain(polygon.report_peak(apart / (2 * polygon.order) + self.crank_angle))

    def _now(self, polygon: Unbalance, steady: bool) -> None:
        """A `steady` unbalance is one of the two sums, which is drawn already."""
        board, symbol = self.board, say("engine.symbol.at", symbol=polygon.symbol)
        polygon.shown = not steady
        total = polygon.resultant(symbol, colour="accent")
        across = board.perpendicular(self.centre_line, polygon.pole, ruled=False)
        words = {"value": polygon.report("at", total.size, symbol)}
        for part, line in (("along", self.centre_line), ("across", across)):
            size = board.along(total.tail, total.tip, line)
            named = say(f"engine.symbol.{part}", symbol=polygon.symbol)
            words[part] = polygon.report(part, size, named, rank=3)
        board.explain(say("engine.cranks.now", symbol=symbol, **words))
