"""What every synthesis draws with: pivots in their positions, and the centre through them."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

from constructions.captions import listed, say
from constructions.synthesis.model import SAME, TOLERANCE, AtLength, Body, OnLine
from graphic.board import Board
from graphic.kit.bisector import bisector
from graphic.marks import Curve, Dot, RightAngle, Ruled
from graphic.recording import Line, Number, Point
from graphic.text.words import Amount, Colour, Name, Words, joined

CRANK, COUPLER, ROCKER, DYAD = range(4)  # colours
_SLIGHT = 0.02  # the sine of an angle at which two bisectors fix no point


class Link(NamedTuple):
    """Link 2 or link 4: its fixed pivot, and its moving one in each position."""

    pivot: Point
    pins: list[Point]
    name: str  # of the moving pivot


def numbered(name: str, index: int) -> Name:
    return Name(name, str(index + 1))


def primed(name: Words, index: int) -> Words:
    """A point that is carried back from a later position."""
    return say("synthesis.symbol.carried", point=name, primes="′" * index)


class Sheet:
    """`size` is that of the data."""

    def __init__(self, title: Words, size: float) -> None:
        self.board = Board(title)
        self.diagram = self.board.diagram("design", title=say("synthesis.diagram"), weight=2)
        self.size = size
        self.names: tuple[str, ...] = ()  # of the body's points, once it is drawn

    def place(self, at: complex, name: Words | None = None) -> Point:
        return self.board.point(self.diagram, at.real, at.imag, name=name)

    def report(
        self, name: str, value: Number | Point, dimension: str, symbol: Words, rank: int = 1
    ) -> None:
        size = self.size if dimension == "length" else 0.0
        self.board.result(name, value, dimension, symbol, rank=rank, tolerance=TOLERANCE, size=size)

    def apart(self, p: Point, q: Point) -> bool:
        return abs(p.at - q.at) > SAME * self.size

    def positions(self, body: Body) -> list[tuple[Point, Point]]:
        """Draw the body's line in each of its positions."""
        lines, self.names = [], body.names
        named = joined(map(Name, body.names), "")
        with self.board.step(say("synthesis.positions", line=named)):
            for index, places in enumerate(body.places):
                p, q = (self.place(at) for at in places)
                self.board.draw(Curve([p, q], None, COUPLER, "vector"))
                self.board.draw(Dot(p, numbered(body.names[0], index), radius=0.7))
                self.board.draw(Dot(q, numbered(body.names[1], index), radius=0.7))
                lines.append((p, q))
        return lines

    def carry(self, point: Point, start: Sequence[Point], end: Sequence[Point]) -> Point:
        """Copy the triangle that a point makes with the line `start` onto the line `end`."""
        board = self.board
        for here, there in zip(start, end, strict=True):
            if not self.apart(point, here):
                return there
        old, new = (board.line(*line, ruled=False) for line in (start, end))
        like = old, board.line(start[0], point, ruled=False)
        ray = board.copy_angle(end[0], new, like, ruled=False)
        copy = board.lay_off(end[0], ray, board.distance(start[0], point))
        for corners in ([*start, point], [*end, copy]):
            board.draw(Curve(corners, None, "accent", "hairline", closed=True), passing=True)
        return copy

    def bisect(self, p: Point, q: Point, colour: Colour) -> Line:
        """The perpendicular bisector. Its arcs show in this step only, or they crowd the sheet."""
        board = self.board
        with board.passing_on(self.diagram), board.off_sheet(self.diagram):
            line = bisector(board, p, q, colour=colour)
        middle = board.crossing(board.line(p, q, ruled=False), line)
        square = RightAngle(middle, q, middle.at + (q.at - p.at) * 0.5j)
        board.draw(Curve([p, q], None, "faint", "construction"), square, Ruled(line, colour))
        return line

    def centre(
        self,
        places: Sequence[tuple[Point, Words]],
        rule: OnLine | AtLength | Line | None,
        name: Words,
        colour: Colour,
        note: Words | None = None,
    ) -> Point:
        """The pivot that is equally far from all the places. With two, the `rule` picks it."""
        board, lines = self.board, []
        different = [
            (point, label)
            for index, (point, label) in enumerate(places)
            if all(self.apart(point, earlier) for earlier, _ in places[:index])
        ]
        points, labels = zip(*different, strict=True)
        with board.step(say("synthesis.centre.equal", pivot=name, places=listed(labels))):
            for index in range(len(points) - 1):
                lines.append(self.bisect(points[index], points[index + 1], colour))
                board.explain(say("synthesis.centre.bisect", p=labels[index], q=labels[index + 1]))
        with board.step(*([note] if note and len(lines) == 1 else [])):
            if len(lines) == 2:
                board.explain(say("synthesis.centre.cross", pivot=name))
                return board.crossing(lines[0], lines[1], name=name)
            if isinstance(rule, AtLength):
                length = Amount(rule.length, "length")
                board.explain(say("synthesis.centre.arc", pivot=name, p=labels[0], length=length))
                arc = board.circle(points[0], board.given(rule.length), colour=colour)
                return board.crossing(lines[0], arc, rule.side, name=name)
            board.explain(say("synthesis.centre.line", pivot=name))
            if isinstance(rule, OnLine):
                rule = board.line_at(self.place(rule.through), rule.angle)
            assert rule
            return board.crossing(lines[0], rule, name=name)

    def pole(self, lines: Sequence[tuple[Point, Point]], name: Words) -> tuple[Point, Number]:
        """The point about which a line turns from position 1 to position 2, and the turn."""
        board, (first, second) = self.board, lines
        with board.step():
            turn = board.angle(*(board.line(*line, ruled=False) for line in lines))
            (p, q), *_ = moving = [
                pair for pair in zip(first, second, strict=True) if self.apart(*pair)
            ]
            across = [self.bisect(*pair, "faint") for pair in moving]
            if len(across) == 2 and _cross_well(*across):
                pole = board.crossing(across[0], across[1], name=name)
                board.explain(say("synthesis.pole.bisectors", pole=name))
            else:
                # The bisectors are one line, or an end stays put: the pole sees the chord under
                # the turn.
                chord = board.line(p, q, ruled=False)
                ray = board.line_at(p, math.pi / 2 - turn / 2, chord)
                pole = board.crossing(across[0], ray, name=name)
                board.explain(say("synthesis.pole.angle", pole=name))
            board.explain(say("synthesis.pole.turn", turn=Amount(turn, "angle", sense=True)))
        return pole, turn


def _cross_well(first: Line, second: Line) -> bool:
    return abs(math.sin(cmath.phase(first.value.direction / second.value.direction))) > _SLIGHT
