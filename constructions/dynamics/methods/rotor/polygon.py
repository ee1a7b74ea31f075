"""One polygon of a rotor: the known sides tip to tail, closed by the unknown ones."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from constructions.captions import say
from constructions.dynamics.methods.rotor.state import Known
from graphic.board import Board
from graphic.errors import NoCrossing
from graphic.kit.polygon import Polygon, Side, Unknown
from graphic.recording import Circle, Line, Number, Point
from graphic.records import record
from graphic.text.words import Words

State = tuple[Known, ...]


@record
class Closure:
    """One way of closing a polygon: the sides that were unknown, and what they tell."""

    state: State
    sides: tuple[tuple[int, Point, Point], ...]  # the mass's index, tail and tip


class RotorPolygon(Polygon):
    """`kind` is "force" or "couple"."""

    def __init__(self, board: Board, kind: str, reference: float) -> None:
        dimension = "unbalance" if kind == "force" else "unbalance_couple"
        title = say(f"rotor.{kind}.title")
        super().__init__(board, board.diagram(kind, dimension, title=title, weight=1.2))
        self.kind = kind
        self.reference = reference
        self.ends: dict[tuple[int, Point, Number, Line], Point] = {}  # sides that solutions share

    def closures(self, state: State, solution: int, drawn: bool) -> list[Closure]:
        """Every way to close it. Nothing is put on the sheet unless it is `drawn`."""
        end, unknown, self.shown = self.pole, [], drawn
        if not solution:
            self.mark_pole()
        for index, known in enumerate(state):
            if self.kind == "couple" and known.mass.plane == self.reference:
                continue
            length = self._length(known)
            if length is None or known.line is None:
                unknown.append(index)
            else:
                end = self._lay_off(index, known, end, length, solution)
        if len(unknown) == 1:
            sides = ((unknown[0], end, self.pole),)
            return [Closure(each, sides) for each in self._read(state, *sides[0])]
        return list(self._two_unknown(state, unknown, end))

    def show(self, known: Known, tail: Point, tip: Point, solution: int) -> Words:
        """Draw a closing side, and say what it measures."""
        size, symbol = self.board.distance(tail, tip), known.symbol(self.kind, solution)
        if not size.value:
            return say("rotor.closed", side=symbol)
        self.arrow(tail, tip, symbol, dash="dashed" if solution else "solid")
        return say("rotor.measured", side=symbol, **self.sized(size))

    def _length(self, known: Known) -> Number | None:
        if self.kind == "force" or known.unbalance is None:
            return known.unbalance
        return None if known.plane is None else known.unbalance * (known.plane - self.reference)

    def _lay_off(
        self, index: int, known: Known, tail: Point, length: Number, solution: int
    ) -> Point:
        assert known.line and known.unbalance
        ends, key = self.ends if self.shown else {}, (index, tail, known.unbalance, known.line)
        if key not in ends:
            symbol = known.symbol(self.kind, solution if known.mass.unknowns else 0)
            dash = "dashed" if solution else "solid"
            ends[key] = self.lay_off(length, known.line, symbol, tail=tail, dash=dash)
        return ends[key]

    def _two_unknown(self, state: State, unknown: list[int], end: Point) -> Iterator[Closure]:
        first, second = unknown
        loci = self._locus(state[first], end), self._locus(state[second], self.pole)
        try:
            corners = self.crossings(*loci)
        except NoCrossing:
            names = " and ".join(state[index].mass.name for index in unknown)
            if all(isinstance(locus, Line) for locus in loci):
                raise NoCrossing(
                    f"The sides of {names} are parallel in the {self.kind} polygon, so they do not "
                    "fix one solution. Give one of their values, and leave out another."
                ) from None
            raise NoCrossing(
                f"The {self.kind} polygon cannot close: the sides of {names} do not meet, so there "
                "is no solution. Check their masses, angles and planes."
            ) from None
        for corner in corners:
            sides = ((first, end, corner), (second, corner, self.pole))
            for half in self._read(state, *sides[0]):
                yield from (Closure(each, sides) for each in self._read(half, *sides[1]))

    def _locus(self, known: Known, through: Point) -> Line | Circle:
        size = None if known.line else self._length(known)
        return self.locus(through, Unknown(None, known.line, size, known.colour))

    def _read(self, state: State, index: int, tail: Point, tip: Point) -> Iterator[State]:
        for known in self._meanings(state[index], tail, tip):
            yield (*state[:index], known, *state[index + 1 :])

    def _meanings(self, known: Known, tail: Point, tip: Point) -> Iterator[Known]:
        """What a measured side says of its mass. It may say nothing possible, or two things."""
        board = self.board
        arm = None if known.plane is None else known.plane - self.reference
        if known.line is None:
            backwards = self.kind == "couple" and arm is not None and arm.value < 0
            line = (Side(board, tip, tail) if backwards else Side(board, tail, tip)).line
            known = replace(known, line=line, either_way=self.kind == "couple" and arm is None)
        assert known.line
        side = board.along(tail, tip, known.line)
        if self.kind == "couple" and arm is None:
            if known.either_way and not side.value:
                raise NoCrossing(
                    f"The couple polygon closes without {known.mass.name}, so it fixes no angle "
                    "for it, and there is no one solution. Give that angle, and leave out "
                    "another value."
                )
            if known.unbalance is None:
                yield replace(known, couple=side)
            elif known.unbalance.value:
                yield replace(
                    known, plane=side / known.unbalance + self.reference, either_way=False
                )
                if known.either_way:
                    plane = self.reference - side / known.unbalance
                    yield replace(self._reversed(known), plane=plane)
            return
        if known.unbalance is not None:
            yield known
            return
        unbalance = side / arm if self.kind == "couple" and arm else side
        if known.couple is not None and unbalance.value:
            known = replace(known, plane=known.couple / unbalance + self.reference)
        if unbalance.value < 0 and known.either_way:
            known, unbalance = self._reversed(known), -unbalance
        if (unbalance.value >= 0 and known.plane is not None) or (
            self.kind == "force" and unbalance.value > 0
        ):
            yield replace(known, unbalance=unbalance, either_way=False)

    def _reversed(self, known: Known) -> Known:
        assert known.line
        line = self.board.line_at(self.pole, math.pi, known.line, ruled=False)
        return replace(known, line=line, either_way=False)
