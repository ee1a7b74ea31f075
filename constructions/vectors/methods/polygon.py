"""The vector polygon: known vectors tip to tail, closed by lines and arcs."""

from __future__ import annotations

from dataclasses import dataclass

from constructions.captions import listed, say
from constructions.vectors.model import Equation, Term
from graphic.board import Board
from graphic.errors import NoCrossing, ProblemError
from graphic.geometry import bearing, dot, polar
from graphic.marks import Angle, Arrow, Dot
from graphic.recording import Circle, Line, Point
from graphic.text.words import Amount, Joined, Name, OnPaper, Phrase, Words, joined


def construct(equation: Equation) -> Board:
    return _Polygon(equation).draw()


@dataclass(frozen=True)
class _Side:
    """An unknown vector, hung on the end of the known ones."""

    term: Term
    anchor: Point
    outward: bool  # it runs, as written, from the anchor to the closing point

    def ends(self, corner: Point) -> tuple[Point, Point]:
        return (self.anchor, corner) if self.outward else (corner, self.anchor)

    def vector(self, corner: Point) -> complex:
        tail, tip = self.ends(corner)
        return (tip.at - tail.at) * self.term.sign


class _Polygon:
    """Both sides of the equation are paths from the pole to one and the same point."""

    def __init__(self, equation: Equation) -> None:
        self.equation = equation
        self.board = Board(say("vectors.title"))
        self.diagram = self.board.diagram(
            "vectors", equation.dimension, title=self._written(), scale=equation.scale
        )

    def draw(self) -> Board:
        board, terms = self.board, self.equation.terms
        with board.step(say("vectors.pole", equation=self._written()), self._unknowns()):
            pole = board.point(self.diagram)
            board.draw(Dot(pole, Name("O"), radius=0.8))
        ends = {True: pole, False: pole}
        for term in terms:
            if term.known:
                ends[term.left] = self._lay_off(term, ends[term.left], pole)
        first, *others = [term for term in terms if not term.known]
        near = _Side(first, ends[first.left], True)
        if not others:
            with board.step(say("vectors.close", vector=self._symbol(first, signed=True))):
                self._measure(near, ends[not first.left], "")
        else:
            far = _Side(others[0], ends[not first.left], others[0].left != first.left)
            self._close(near, far)
        return board

    def _lay_off(self, term: Term, tail: Point, pole: Point) -> Point:
        board, magnitude, angle = self.board, term.magnitude or 0.0, term.angle or 0.0
        with board.step(
            say(
                "vectors.first" if tail is pole else "vectors.next",
                vector=self._symbol(term, signed=True),
            ),
            say(
                "vectors.known" if term.sign > 0 else "vectors.subtracted",
                vector=self._symbol(term),
                magnitude=self._amount(magnitude),
                angle=Amount(angle, "angle"),
                length=OnPaper(magnitude, self.diagram),
            ),
        ):
            line = board.line_at(tail, board.given(angle), ruled=False)
            length = board.given(magnitude)
            tip = board.lay_off(
                tail, line, length if term.sign > 0 else (-length).tagged("relative")
            )
            board.draw(Arrow(tail, tip, self._symbol(term, signed=True), self._colour(term)))
            if magnitude and (turn := bearing(tip.at - tail.at)):
                level = tail.at + magnitude / 4
                protractor = Angle(tail, 0, turn, Amount(turn, "angle"), "faint")
                datum = Arrow(tail, level, colour="faint", weight="hairline")
                board.draw(datum, protractor, passing=True)
        return tip

    def _close(self, near: _Side, far: _Side) -> None:
        loci = self._locus(near), self._locus(far)
        lead = far if near.term.angle is not None else near
        try:
            sides = self._sides(loci, lead)
        except NoCrossing:
            raise self._no_solution(near, far) from None
        for side, suffix in zip(sides, ("", ".2"), strict=False):
            key = "second" if suffix else "first_of_two" if len(sides) > 1 else "crossing"
            with self.board.step(say(f"vectors.{key}")):
                corner = self.board.crossing(*loci, side).tagged("assembly")
                self.board.draw(Dot(corner))
                for each in (near, far):
                    self._measure(each, corner, suffix)

    def _sides(self, loci: tuple[Line | Circle, ...], lead: _Side) -> list[int]:
        """Which crossings are solutions, in the order of the leading vector's angle."""
        with self.board.rehearsal():
            corners = {side: self.board.crossing(loci[0], loci[1], side) for side in (1, -1)}
        if corners[1].at == corners[-1].at:
            return [1]
        return sorted(corners, key=lambda side: bearing(lead.vector(corners[side])))

    def _locus(self, side: _Side) -> Line | Circle:
        term, colour = side.term, self._colour(side.term)
        end = say("vectors.starts" if side.outward else "vectors.ends")
        with self.board.step():
            vector = self._symbol(term, signed=True)
            if term.angle is not None:
                angle = Amount(term.angle, "angle")
                self.board.explain(say("vectors.line", vector=vector, angle=angle, end=end))
                return self.board.line_at(side.anchor, self.board.given(term.angle), colour=colour)
            radius = term.magnitude or 0.0
            magnitude, length = self._amount(radius), OnPaper(radius, self.diagram)
            self.board.explain(
                say("vectors.arc", vector=vector, magnitude=magnitude, length=length, end=end)
            )
            return self.board.circle(side.anchor, self.board.given(radius), colour=colour)

    def _measure(self, side: _Side, corner: Point, suffix: str) -> None:
        board, term = self.board, side.term
        tail, tip = side.ends(corner)
        label = self._symbol(term, signed=True, second=bool(suffix))
        board.draw(
            Arrow(tail, tip, label, self._colour(term), dash="dashed" if suffix else "solid")
        )
        vector = board.vector(tail, tip) if term.sign > 0 else board.vector(tip, tail)
        symbol = self._symbol(term, second=bool(suffix))
        name, dimension = f"vector.{term.name}{suffix}", self.equation.dimension
        board.result(name, vector, dimension, symbol, size=self.diagram.size)
        against = term.angle is not None and dot(vector.value, polar(1, term.angle)) < 0
        board.explain(
            say(
                f"vectors.{'reversed' if against else 'measured' if vector.value else 'zero'}",
                vector=symbol,
                length=OnPaper(abs(vector.value), self.diagram),
                magnitude=self._amount(abs(vector.value)),
                angle=Amount(bearing(vector.value), "angle"),
            )
        )

    def _no_solution(self, near: _Side, far: _Side) -> ProblemError:
        a, b = near.term, far.term
        if a.angle is not None and b.angle is not None:
            return ProblemError(
                f"The lines of {a.name} and {b.name} are parallel, so they do not meet in one "
                "point. Check their angles."
            )
        if a.angle is None and b.angle is None:
            gap = abs(near.anchor.at - far.anchor.at)
            if a.magnitude == b.magnitude and gap < 1e-9 * (a.magnitude or 0):
                return ProblemError(
                    f"The arcs of {a.name} and {b.name} coincide, so there is no one solution: "
                    "any direction will do. Give the angle of one and leave out its magnitude."
                )
            return ProblemError(
                f"The arcs of {a.name} and {b.name} do not meet, so there is no solution. "
                "The gap that the known vectors leave must lie between the difference and the sum "
                "of those two magnitudes. Check the magnitudes."
            )
        arc, line = (a, b) if a.angle is None else (b, a)
        return ProblemError(
            f"The arc of {arc.name} does not meet the line of {line.name}: there is no solution. "
            f"Make {arc.name} longer, or check the angle of {line.name}."
        )

    def _unknowns(self) -> Words:
        parts = []
        for term in self.equation.terms:
            if not term.known:
                key = (
                    "magnitude"
                    if term.angle is not None
                    else "direction"
                    if term.magnitude
                    else "both"
                )
                parts.append(say(f"vectors.unknown.{key}", vector=self._symbol(term)))
        return say("vectors.to_find", unknowns=listed(parts))

    def _written(self) -> Words:
        sides: list[Words] = []
        for left in (True, False):
            parts: list[Words] = []
            for term in (t for t in self.equation.terms if t.left == left):
                sign = (" + ", " − ") if parts else ("", "−")
                parts += [sign[term.sign < 0], self._symbol(term)]
            sides.append(joined(parts, "") if parts else "0")
        return joined(sides, " = ")

    def _symbol(self, term: Term, signed: bool = False, second: bool = False) -> Phrase:
        stem, _, index = term.name.partition("_")
        name: Words = Name(stem, index)
        if second:
            name = say("vectors.second_solution", vector=name)
        if signed and term.sign < 0:
            name = Joined(("−", name), "")
        return say("vectors.symbol", name=name).tinted(self._colour(term))

    def _colour(self, term: Term) -> int:
        return self.equation.terms.index(term)

    def _amount(self, value: float) -> Amount:
        return Amount(value, self.equation.dimension)
