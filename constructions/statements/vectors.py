"""A vector equation, and its given vectors drawn from one point."""

from __future__ import annotations

from functools import partial

from constructions.captions import listed, say
from constructions.statements import Statement, equals, exactly, unknown
from constructions.statements.dimensioning import LineOfAction
from constructions.vectors.model import Equation, Term
from graphic.board import Board
from graphic.geometry import polar
from graphic.marks import Arrow, Curve, Dot, Ring
from graphic.text.words import Name, Words, joined
from graphic.units.quantities import tidy


def state(statement: Statement, equation: Equation) -> None:
    facts, sought, sizes = [], [], {}
    typed = {tidy(name).casefold(): table for name, table in statement.file.vectors.items()}
    for term in equation.terms:
        words = {"vector": _symbol(term), "angle": statement.angle(term.angle or 0.0)}
        if term.magnitude is not None:
            table = typed.get(term.name.casefold())
            words["magnitude"] = sizes[term.name] = (
                statement.typed(table.magnitude, equation.dimension)
                if table and table.magnitude
                else exactly(term.magnitude, equation.dimension)
            )
        if term.magnitude is not None or term.angle is not None:
            key = "vector" if term.known else "magnitude" if term.angle is None else "direction"
            facts.append(say(f"worksheet.data.{key}", **words))
        if not term.known:
            key = (
                "magnitude"
                if term.angle is not None
                else "direction"
                if "magnitude" in words
                else "both"
            )
            sought.append(say(f"vectors.unknown.{key}", **words))
    statement.tell("worksheet.data.equation", equation=_written(equation), vectors=listed(facts))
    statement.data += facts
    statement.task.append(say("statement.task.polygon"))
    statement.find = say("statement.find", results=listed(sought))
    statement.figure = partial(_draw, statement, equation, sizes)


def _symbol(term: Term) -> Words:
    stem, _, index = term.name.partition("_")
    return say("vectors.symbol", name=Name(stem, index))


def _written(equation: Equation) -> Words:
    sides = []
    for left in (True, False):
        parts: list[Words] = []
        for term in (term for term in equation.terms if term.left == left):
            sign = "−" if term.sign < 0 else "+" if parts else ""
            parts += [f" {sign} " if parts else sign, _symbol(term)]
        sides.append(joined(parts or ["0"], ""))
    return joined(sides, " = ")


def _draw(statement: Statement, equation: Equation, sizes: dict[str, Words], board: Board) -> None:
    """A vector of unknown direction is a circle, and one of unknown magnitude is a line."""
    diagram = board.diagram("problem", equation.dimension, title="")
    reach = max(term.magnitude or 0.0 for term in equation.terms)
    board.draw(Curve([0j, complex(reach)], None, "faint", "construction", "chain"), on=diagram)
    for colour, term in enumerate(equation.terms):
        symbol, angle = _symbol(term), statement.angle(term.angle or 0.0)
        if term.magnitude and term.angle is not None:
            label = say("statement.at_angle", size=equals(symbol, sizes[term.name]), angle=angle)
            board.draw(Arrow(0j, polar(term.magnitude, term.angle), label, colour), on=diagram)
        elif term.magnitude:
            size, way = equals(symbol, sizes[term.name]), 0.8 + 1.1 * colour
            ring = Ring(0j, term.magnitude, size, colour, "hairline", "dashed", label_at=way)
            board.draw(ring, on=diagram)
        elif term.angle is not None and term.magnitude is None:
            label = say("statement.along", size=unknown(symbol), angle=angle)
            board.draw(LineOfAction(0j, term.angle, label, colour, 35.0), on=diagram)
    board.draw(Dot(0j), on=diagram)
