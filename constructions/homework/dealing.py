"""Deal each student a set of numbers that can be solved, and drawn well."""

from __future__ import annotations

from constructions.homework.key import Key
from constructions.homework.quantities import Quantity
from constructions.homework.roster import Student
from constructions.homework.variants import OWN_NUMBERS, Variant, changes_for, dealt, signs_from
from constructions.problem import Problem
from constructions.solution import work
from graphic.errors import ProblemError

_TRIES = 60
# As shares of a diagram's size. Where the problem's own numbers are worse, they set the bar.
_MOST_SCATTER = 0.06
_SHORTEST = 0.05
_LEEWAY = 1.5  # how much worse than the problem's own numbers
_MOST_GROWTH = 1.25  # of a diagram whose scale the problem fixes


class Dealer:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        changes_for(problem, OWN_NUMBERS)  # a fault in [homework.vary] is not one student's luck
        self._own = Key(work(problem))

    def deal(self, student: Student) -> Variant:
        """The first of the student's seeds that passes. It depends on no other student."""
        for attempt in range(_TRIES):
            seed = signs_from(6, self.problem.file.homework.seed, student.key, str(attempt))
            try:
                variant = dealt(self.problem, seed)
                self._check(Key(work(variant.problem)))
            except ProblemError as error:
                fault = error
            else:
                return variant
        raise ProblemError(
            f"None of {_TRIES} sets of numbers for {student} can be drawn well. "
            f"Narrow the ranges in [homework.vary]. Of the last set: {fault}"
        )

    def _check(self, key: Key) -> None:
        own = self._own
        for name, usual in own.results.items():
            if usual.result.rank > 1 or not usual.nodes or not usual.result.size:
                continue
            quantity = key.results.get(name)
            if quantity is None:
                raise ProblemError(f"It has no {name}.")
            if _scatter(key, quantity) > max(_MOST_SCATTER, _LEEWAY * _scatter(own, usual)):
                raise ProblemError(f"A pencil cannot find {name} accurately.")
            if _length(quantity) < min(_SHORTEST, _length(usual) / 2):
                raise ProblemError(f"{name} is too short to measure.")
        for diagram, usual_diagram in zip(key.board.diagrams, own.board.diagrams, strict=False):
            if diagram.scale and key.extents[diagram] > _MOST_GROWTH * own.extents[usual_diagram]:
                raise ProblemError(f"The {diagram.name} diagram outgrows its scale.")


def _scatter(key: Key, quantity: Quantity) -> float:
    if quantity.is_place and quantity.source and quantity.source.op == "meet":
        return 0.0  # a centre far off the paper is no fault of the numbers
    return float(key.right.scatter(quantity, {}).total ** 0.5) / (quantity.result.size or 1.0)


def _length(quantity: Quantity) -> float:
    true = quantity.true
    measurable = isinstance(true, complex) and quantity.is_vector and quantity.result.size
    return abs(true) / quantity.result.size if measurable and isinstance(true, complex) else 1.0
