"""What a worksheet asks."""

from __future__ import annotations

from constructions.homework.worksheet.code import METHODS
from constructions.linkages.assembly import Mechanism
from constructions.problems.spelling import choose
from constructions.solving.problem import Problem
from constructions.vectors.model import Equation
from graphic.errors import ProblemError


def drawn_method(problem: Problem, named: str | None = None) -> str:
    """The construction that a student draws: the one that is named, asked for or usual."""
    if named:
        method = choose(named, problem.kind.methods, (), "method")
    else:
        method, asked = problem.drawn_method, asked_for(problem)
        if asked and all(name.startswith("centre.") for name in asked):
            method = "centres"
    mechanism = problem.model
    if method not in METHODS or not isinstance(mechanism, Equation | Mechanism):
        raise ProblemError(
            "Worksheets and drawings are for vector, velocity and acceleration polygons and "
            f'instant centres, not for "{method}". Take typed answers for this problem.'
        )
    drivers = mechanism.linkage.drivers if isinstance(mechanism, Mechanism) else ()
    if method == "polygons" and all(d.speed is None for d in drivers):
        raise ProblemError("There is no polygon to draw without a speed. Give the driver one.")
    return method


def asked_for(problem: Problem) -> list[str]:
    """The names of the results that the problem lists, if it lists any."""
    if not (problem.file.homework.ask or problem.file.asks):
        return []
    from constructions.homework.keys.scheme import Scheme

    return list(Scheme(problem).asked)
