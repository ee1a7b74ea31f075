"""Kutzbach's diagram: along the line of centres, each rigid part's velocities end on one line."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from constructions.gears.methods.proportion import solve_linear
from constructions.gears.methods.section import Section
from graphic.recording import Line, Number, Point, Scalar

_APART = 1e-9  # of the train's height: two points nearer than this fix no line


class Known(NamedTuple):
    """A point of the line of centres whose velocity two parts share. None is the frame."""

    at: Point
    other: str | None
    why: str  # axis, pin, planet or mesh


class Move(NamedTuple):
    """How one shaft's line is found: from its speed and one point, or from two points."""

    shaft: str
    points: tuple[Known, ...]


class Ruling(NamedTuple):
    line: Line
    tips: list[Point]  # the ends of the velocities that it was ruled through


class VelocityLines:
    """A velocity is drawn level, as long as the way that it covers in the time `exposure`."""

    def __init__(self, section: Section) -> None:
        self.section, self.board, self.train = section, section.board, section.train
        self.level = self.board.perpendicular(
            section.upright, section.axes[next(iter(section.axes))], ruled=False
        )
        self.span = max(abs(point.at) for point in section.pitch_points.values())
        self.trials: list[str] = []  # shafts whose speed has to be tried
        self.moves = self._plan()

    def shared(self, shaft: str) -> Iterator[Known]:
        section, carrier = self.section, self.train.shafts[shaft]
        yield Known(section.axes[shaft], carrier, "pin" if carrier else "axis")
        for mesh, point in section.pitch_points.items():
            pair = [mesh.first.shaft, mesh.second.shaft]
            if shaft in pair:
                yield Known(point, pair[pair[0] == shaft], "mesh")
        for planet, rides_on in self.train.shafts.items():
            if rides_on == shaft:
                yield Known(section.axes[planet], planet, "planet")

    def _plan(self) -> list[Move]:
        moves: dict[str, Move] = {}
        while waiting := [shaft for shaft in self.train.shafts if shaft not in moves]:
            waiting.sort(key=lambda shaft: shaft not in self.train.speeds)
            move = next(filter(None, (self._move(shaft, moves) for shaft in waiting)), None)
            if move:
                moves[move.shaft] = move
            else:
                self.trials.append(next(s for s in waiting if not self.train.shafts[s]))
        return list(moves.values())

    def _move(self, shaft: str, done: Mapping[str, Move]) -> Move | None:
        known = [each for each in self.shared(shaft) if each.other is None or each.other in done]
        if known and (shaft in self.train.speeds or shaft in self.trials):
            return Move(shaft, (known[0],))
        for other in known[1:]:
            if abs(other.at.at - known[0].at.at) > _APART * self.span:
                return Move(shaft, (known[0], other))
        return None

    def tip(self, line: Line, at: Point) -> Point:
        """The end of the velocity that a line gives to a point."""
        return self.board.crossing(line, self.board.parallel(self.level, at, ruled=False))

    def rule(self, speeds: Mapping[str, Scalar], exposure: float) -> dict[str, Ruling]:
        board, found = self.board, dict[str, Ruling]()
        for shaft, points in self.moves:
            tips = [self.tip(found[k.other].line, k.at) if k.other else k.at for k in points]
            through = tips[-1]
            if len(tips) == 1:
                # v = ωr, at any convenient radius
                above = board.lay_off(tips[0], self.section.upright, self.span)
                through = board.lay_off(above, self.level, speeds[shaft] * self.span * exposure)
            found[shaft] = Ruling(board.line(tips[0], through, ruled=False), tips)
        return found

    def tried(self, given: Mapping[str, Number], exposure: float) -> dict[str, Number]:
        """The trial shafts' speeds. Every miss is linear in them, so proportion finds them."""
        if not self.trials:
            return {}
        guess = 1 / exposure
        still = dict.fromkeys(self.trials, 0.0)
        start = self._misses({**given, **still}, exposure)
        moved = [self._misses({**given, **still, s: guess}, exposure) for s in self.trials]
        rows = [[*((m[i] - miss) / guess for m in moved), -miss] for i, miss in enumerate(start)]
        return dict(zip(self.trials, solve_linear(rows), strict=True))

    def _misses(self, speeds: Mapping[str, Scalar], exposure: float) -> list[Number]:
        """By how much two lines differ at each point that they should share."""
        lines = {shaft: ruling.line for shaft, ruling in self.rule(speeds, exposure).items()}
        return [
            self.board.along(self.tip(lines[shaft], at), self.tip(lines[other], at), self.level)
            for shaft in lines
            for at, other, _ in self.shared(shaft)
            if other is not None
        ]
