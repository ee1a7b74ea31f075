"""The tabular method: turn the gears with the carrier held, then turn all of it together."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction

from constructions.captions import say
from constructions.gears.methods.proportion import solve_linear
from constructions.gears.methods.schematic import shaft_name
from constructions.gears.train import Mesh, Train, groups
from graphic.board import Board
from graphic.kit.table import Table
from graphic.recording import Number
from graphic.text.words import Amount, Words, joined

_LONGEST = 9999  # a fraction with a larger denominator is written as a decimal
_NOISE = 1e-11  # of the fastest speed
_TOLERANCE = 1e-6  # of a speed, or of the fastest given one
_MOST_COLUMNS = 6  # a longer train has its shafts down the side


@dataclass
class _Stage:
    """Gears that turn each other while one carrier, or the frame, stands still."""

    carrier: str | None
    turns: dict[str, Fraction]  # of each shaft, for one turn of the first
    x: Words
    y: Words

    def total(self, shaft: str) -> Words:
        turns = self.turns[shaft]
        if not self.carrier or not turns:
            return _times(turns, self.x) if turns else self.y
        return joined([self.y, " − " if turns < 0 else " + ", _times(abs(turns), self.x)], "")


def _fraction(value: Fraction) -> Words:
    if value.denominator > _LONGEST:
        return Amount(float(value), digits=5)
    return str(value).replace("-", "−")


def _times(factor: Fraction, symbol: Words) -> Words:
    if factor.denominator > _LONGEST:
        return joined([_fraction(factor), symbol], " ")
    over = {1: "", -1: "−"}.get(factor.numerator, _fraction(Fraction(factor.numerator)))
    return joined([over, symbol, f"/{factor.denominator}" if factor.denominator > 1 else ""], "")


def _turns(meshes: list[Mesh], first: str) -> dict[str, Fraction]:
    turns = {first: Fraction(1)}
    for _ in meshes:
        for mesh in meshes:
            for a, b in ((mesh.first, mesh.second), (mesh.second, mesh.first)):
                if a.shaft in turns:
                    turns.setdefault(b.shaft, turns[a.shaft] * mesh.sign * a.teeth / b.teeth)
    return turns


def _stages(train: Train) -> list[_Stage]:
    found = []
    for carrier in dict.fromkeys(mesh.carrier for mesh in train.meshes):
        meshes = [mesh for mesh in train.meshes if mesh.carrier == carrier]
        for group in groups(train.shafts, ([m.first.shaft, m.second.shaft] for m in meshes)):
            if len(group) > 1:
                shafts = [shaft for shaft in train.shafts if shaft in group]
                first = next((s for s in shafts if train.speeds.get(s) and s != carrier), shafts[0])
                found.append((carrier, _turns(meshes, first)))
    stages = []
    for number, (carrier, turns) in enumerate(found, 1):
        x, y = (say(f"gear.table.{key}", n=number if len(found) > 1 else "") for key in "xy")
        stages.append(_Stage(carrier, ({carrier: Fraction(0)} if carrier else {}) | turns, x, y))
    return stages


class Tabular:
    def __init__(self, board: Board, train: Train) -> None:
        self.board, self.train, self.stages = board, train, _stages(train)
        self.diagram = board.diagram("table", None, title=say("gear.table.title"))
        self.shafts = sorted(train.shafts, key=lambda shaft: shaft not in train.carriers)

    def draw(self) -> None:
        board, unknowns = self.board, self._solve()
        rows: list[list[Words]] = [["", *(shaft_name(self.train, s) for s in self.shafts)]]
        for stage in self.stages:
            rows += self._rows(stage)
        speeds = {
            shaft: float(turns) * x.value + y.value
            for stage, (x, y) in zip(self.stages, unknowns, strict=True)
            for shaft, turns in stage.turns.items()
        }
        # The last line is calculated, and is checked as a curve of speed against shaft.
        given = max(map(abs, self.train.speeds.values()))
        line = [complex(n, math.asinh(speeds[s] / given)) for n, s in enumerate(self.train.shafts)]
        board.outline("table", line, _TOLERANCE)
        noise = _NOISE * max(map(abs, speeds.values()))
        shown = [speeds[shaft] if abs(speeds[shaft]) > noise else 0.0 for shaft in self.shafts]
        rows.append([say("gear.table.speed"), *map(_speed, shown)])
        found = []
        for stage, (x, y) in zip(self.stages, unknowns, strict=True):
            for symbol, value in [(stage.x, x), (stage.y, y)][: 2 if stage.carrier else 1]:
                speed = _speed(value.value if abs(value.value) > noise else 0.0)
                found.append(say("gear.table.is", symbol=symbol, speed=speed))
        fill = say("gear.table.epicyclic" if self.train.carriers else "gear.table.fixed_axes")
        solve = say("gear.table.solve", found=joined(found))
        if len(self.shafts) > _MOST_COLUMNS:
            with board.step(fill, solve):
                board.draw(Table(list(zip(*rows, strict=True))), on=self.diagram)
            return
        for caption, show in ((fill, range(len(rows) - 1)), (solve, [len(rows) - 1])):
            with board.step(caption):
                board.draw(Table(rows, show), on=self.diagram)

    def _rows(self, stage: _Stage) -> list[list[Words]]:
        def row(key: str, cells: dict[str, Words]) -> list[Words]:
            first = next(shaft for shaft, turns in stage.turns.items() if turns)
            carrier = shaft_name(self.train, stage.carrier) if stage.carrier else ""
            names = {"first": shaft_name(self.train, first), "carrier": carrier}
            lead = say(f"gear.table.{key}", x=stage.x, y=stage.y, **names)
            return [lead, *(cells.get(shaft, "") for shaft in self.shafts)]

        once = {shaft: _fraction(turns) for shaft, turns in stage.turns.items()}
        totals = {shaft: stage.total(shaft) for shaft in stage.turns}
        if not stage.carrier:
            return [row("once", once), row("times", totals)][len(self.stages) > 1 :]
        if len(self.stages) > 1:
            return [row("held", once), row("both", totals)]
        times = {s: _times(turns, stage.x) if turns else "0" for s, turns in stage.turns.items()}
        locked = dict.fromkeys(stage.turns, stage.y)
        return [row("held", once), row("times", times), row("locked", locked), row("sum", totals)]

    def _solve(self) -> list[tuple[Number, Number]]:
        """Each stage's x and y: a shaft has its given speed, and one speed in all its stages."""
        count = 2 * len(self.stages)
        rows: list[list[float]] = []
        first: dict[str, list[float]] = {}
        for index, stage in enumerate(self.stages):
            before, after = [0.0] * 2 * index, [0.0] * (count - 2 * index - 2)
            if not stage.carrier:
                rows.append([*before, 0.0, 1.0, *after, 0.0])
            totals = [(shaft, float(turns)) for shaft, turns in stage.turns.items()]
            totals += [(stage.carrier, 0.0)] if stage.carrier else []
            # A loop of meshes that does not close lets nothing turn on the carrier.
            if any(self._binds(stage, mesh) for mesh in self.train.meshes):
                rows.append([*before, 1.0, 0.0, *after, 0.0])
            for shaft, turns in totals:
                row = [*before, turns, 1.0, *after]
                other = first.setdefault(shaft, row)
                if other != row:
                    rows.append([a - b for a, b in zip(row, other, strict=True)] + [0.0])
        rows += [[*first[shaft], speed] for shaft, speed in self.train.speeds.items()]
        solved = solve_linear([[self.board.given(entry) for entry in row] for row in rows])
        return list(zip(solved[::2], solved[1::2], strict=True))

    def _binds(self, stage: _Stage, mesh: Mesh) -> bool:
        a, b, turns = mesh.first, mesh.second, stage.turns
        within = mesh.carrier == stage.carrier and a.shaft in turns and b.shaft in turns
        return within and turns[a.shaft] * a.teeth * mesh.sign != turns[b.shaft] * b.teeth


def _speed(value: float) -> Amount:
    return Amount(value, "angular_velocity", digits=4)
