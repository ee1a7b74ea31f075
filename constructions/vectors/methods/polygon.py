"""The vector polygon: known vectors tip to tail, closed by lines and arcs."""

from __future__ import annotations

from constructions.captions import listed, say
from constructions.vectors.model import Equation, Term
from graphic.board import Board
from graphic.errors import NoCrossing
from graphic.geometry import bearing, dot, polar
from graphic.kit.polygon import Polygon, Unknown
from graphic.marks import Angle, Arrow, Dot
from graphic.recording import Circle, Line, Point
from graphic.records import record
from graphic.text.words import Amount, Joined, Name, Phrase, Words, joined

_ONE_CENTRE = 1e-9  # of their radius: two arcs whose centres are closer coincide


def construct(equation: Equation) -> Board:
    return _Equation(equation).draw()


@record
class _Sought:
    """An unknown vector, hung on the end of the known ones."""

    term: Term
    anchor: Point
    outward: bool  # it runs, as written, from the anchor to the closing point

    def ends(self, corner: Point) -> tuple[Point, Point]:
        return (self.anchor, corner) if self.outward else (corner, self.anchor)

    def vector(self, corner: complex) -> complex:
        return (corner - self.anchor.at) * self.term.sign * (1 if self.outward else -1)


class _Equation:
    """Both sides of the equation are paths from the pole to one and the same point."""

    def __init__(self, equation: Equation) -> None:
        self.equation = equation
        self.board = Board(say("vectors.title"))
        diagram = self.board.diagram(
            "vectors", equation.dimension, title=self._written(), scale=equation.scale
        )
        self.polygon = Polygon(self.board, diagram)

    def draw(self) -> Board:
        board, terms = self.board, self.equation.terms
        with board.step(say("vectors.pole", equation=self._written()), self._unknowns()):
            self.polygon.mark_pole(Name("O"))
        ends = dict.fromkeys((True, False), self.polygon.pole)
        for term in terms:
            if term.known:
                ends[term.left] = self._lay_off(term, ends[term.left])
        first, *others = [term for term in terms if not term.known]
        near = _Sought(first, ends[first.left], True)
        if not others:
            with board.step(say("vectors.close", vector=self._symbol(first, signed=True))):
                self._measure(near, ends[not first.left], "")
        else:
            far = _Sought(others[0], ends[not first.left], others[0].left != first.left)
            self._close(near, far)
        return board

    def _lay_off(self, term: Term, tail: Point) -> Point:
        board, magnitude, angle = self.board, term.magnitude or 0.0, term.angle or 0.0
        with board.step(
            say(
                "vectors.first" if tail is self.polygon.pole else "vectors.next",
                vector=self._symbol(term, signed=True),
            ),
            say(
                "vectors.known" if term.sign > 0 else "vectors.subtracted",
                vector=self._symbol(term),
                angle=Amount(angle, "angle"),
                **self._sized(magnitude),
            ),
        ):
            length = board.given(magnitude)
            signed = length if term.sign > 0 else (-length).tagged("relative")
            label = self._symbol(term, signed=True)
            tip = self.polygon.lay_off(signed, board.given(angle), label, tail=tail)
            if magnitude and (turn := bearing(tip.at - tail.at)):
                level = tail.at + magnitude / 4
                protractor = Angle(tail, 0, turn, Amount(turn, "angle"), "faint")
                datum = Arrow(tail, level, colour="faint", weight="hairline")
                board.draw(datum, protractor, passing=True)
        return tip

    def _close(self, near: _Sought, far: _Sought) -> None:
        loci = self._locus(near), self._locus(far)
        lead = min(near, far, key=lambda side: side.term.angle is not None)
        try:
            ways = self.polygon.ways(*loci)
        except NoCrossing:
            raise self._no_solution(near, far) from None
        sides, found = sorted(ways, key=lambda side: bearing(lead.vector(ways[side]))), []
        for side, suffix in zip(sides, ("", ".2"), strict=False):
            key = "second" if suffix else "first_of_two" if len(sides) > 1 else "crossing"
            with self.board.step(say(f"vectors.{key}")):
                corner = self.board.crossing(*loci, side).tagged("assembly")
                self.board.draw(Dot(corner))
                for each in (near, far):
                    self._measure(each, corner, suffix)
                found.append(lead.vector(corner.at))
        # A solution that is left out has no result that could disagree.
        self.board.outline("solutions", found, self.equation.tolerance * self.equation.size)

    def _locus(self, side: _Sought) -> Line | Circle:
        board, term, vector = self.board, side.term, self._symbol(side.term, signed=True)
        end = say("vectors.starts" if side.outward else "vectors.ends")
        if term.angle is not None:
            angle = Amount(term.angle, "angle")
            with board.step(say("vectors.line", vector=vector, angle=angle, end=end)):
                return self.polygon.locus(side.anchor, Unknown(vector, board.given(term.angle)))
        radius = term.magnitude or 0.0
        with board.step(say("vectors.arc", vector=vector, end=end, **self._sized(radius))):
            return self.polygon.locus(side.anchor, Unknown(vector, size=board.given(radius)))

    def _measure(self, side: _Sought, corner: Point, suffix: str) -> None:
        board, term = self.board, side.term
        tail, tip = side.ends(corner)
        label = self._symbol(term, signed=True, second=bool(suffix))
        self.polygon.arrow(tail, tip, label, dash="dashed" if suffix else "solid")
        vector = board.vector(tail, tip) if term.sign > 0 else board.vector(tip, tail)
        symbol = self._symbol(term, second=bool(suffix))
        name, equation = f"vector.{term.name}{suffix}", self.equation
        board.result(
            name,
            vector,
            equation.dimension,
            symbol,
            tolerance=equation.tolerance,
            size=equation.size,
        )
        against = term.angle is not None and dot(vector.value, polar(1, term.angle)) < 0
        board.explain(
            say(
                f"vectors.{'reversed' if against else 'measured' if vector.value else 'zero'}",
                vector=symbol,
                angle=Amount(bearing(vector.value), "angle"),
                **self._sized(abs(vector.value)),
            )
        )

    def _no_solution(self, near: _Sought, far: _Sought) -> NoCrossing:
        a, b = near.term, far.term
        if a.angle is not None and b.angle is not None:
            return NoCrossing(
                f"The lines of {a.name} and {b.name} are parallel, so they do not meet in one "
                "point. Check their angles."
            )
        if a.angle is None and b.angle is None:
            gap = abs(near.anchor.at - far.anchor.at)
            if a.magnitude == b.magnitude and gap < _ONE_CENTRE * (a.magnitude or 0):
                return NoCrossing(
                    f"The arcs of {a.name} and {b.name} coincide, so there is no one solution: "
                    "any direction fits. Give the angle of one and leave out its magnitude."
                )
            return NoCrossing(
                f"The arcs of {a.name} and {b.name} do not meet, so there is no solution. "
                "The gap that the known vectors leave must lie between the difference and the sum "
                "of those two magnitudes. Check the magnitudes."
            )
        arc, line = (a, b) if a.angle is None else (b, a)
        return NoCrossing(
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
        return say("vectors.symbol", name=name).tinted(self.equation.terms.index(term))

    def _sized(self, value: float) -> dict[str, Words]:
        sized = self.polygon.sized(value)
        return {"magnitude": sized["value"], "length": sized["paper"]}
