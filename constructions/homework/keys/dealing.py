"""Deal each student a set of numbers that can be solved, and drawn well."""

from __future__ import annotations

from itertools import combinations

from constructions.homework.keys.key import Key
from constructions.homework.keys.variants import (
    OWN_NUMBERS,
    Variant,
    changes_for,
    dealt,
    signs_from,
)
from constructions.homework.submissions.roster import Student
from constructions.homework.submissions.submission import POLYGONS
from constructions.problems.quantities import Quantity
from constructions.solving.problem import Problem
from constructions.solving.solution import work
from graphic.errors import ProblemError
from graphic.geometry import cross, unit
from graphic.marks import Arrow

_TRIES, _MOST_CROWDED = 60, 8
_SLIGHT = 0.1  # the sine of an angle at which two lines run together
# As shares of a diagram's size. Where the problem's own numbers are worse, they set the bar.
_MOST_SCATTER = 0.06
_SHORTEST = 0.05
_LEEWAY = 1.5  # how much worse than the problem's own numbers
_MOST_GROWTH = 1.25  # of a diagram whose scale the problem fixes


class Dealer:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        changes_for(problem, OWN_NUMBERS)  # a fault in [homework.vary] is not one student's luck
        self._own = Key(work(problem, extent="plain"))
        self._usual_overlaps = _overlaps(self._own)

    def deal(self, student: Student) -> Variant:
        """The first of the student's seeds that passes, if possible with no more lines or centres
        on each other than the problem's own numbers give. It depends on no other student.
        """
        crowded: list[Variant] = []
        for attempt in range(_TRIES):
            seed = signs_from(6, self.problem.file.homework.seed, student.key, str(attempt))
            try:
                variant = dealt(self.problem, seed)
                self._check(key := Key(work(variant.problem, extent="plain")))
            except ProblemError as error:
                fault = error
                continue
            if _overlaps(key) <= self._usual_overlaps:
                return variant
            crowded.append(variant)
            if len(crowded) == _MOST_CROWDED:
                break
        if crowded:
            return crowded[0]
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


def _overlaps(key: Key) -> int:
    """How many pairs of sides, or of centres, could hardly be told apart on paper."""
    count = 0
    for diagram in key.board.diagrams:
        near = _SHORTEST * key.extents[diagram]
        if diagram.name in POLYGONS:
            marks = (drawn.mark for drawn in key.board.marks if drawn.diagram is diagram)
            sides = [mark.extent() for mark in marks if isinstance(mark, Arrow)]
            for (p, q), (r, s) in combinations(sides, 2):
                # The vectors of a sum may be drawn in any order.
                meet = diagram.name == "vectors" or {p, q} & {r, s}
                count += bool(meet) and abs(cross(unit(q - p), unit(s - r))) < _SLIGHT
        elif diagram.name == "centres":
            centres = (q.true for name, q in key.results.items() if name.startswith("centre."))
            places = [at for at in centres if isinstance(at, complex)]
            count += sum(abs(p - q) < near for p, q in combinations(places, 2))
    return count


def _scatter(key: Key, quantity: Quantity) -> float:
    if quantity.is_place and quantity.source and quantity.source.op == "meet":
        return 0.0  # a centre far off the paper is no fault of the numbers
    return float(key.right.scatter(quantity, {}).total ** 0.5) / (quantity.result.size or 1.0)


def _length(quantity: Quantity) -> float:
    true = quantity.true
    measurable = isinstance(true, complex) and quantity.is_vector and quantity.result.size
    return abs(true) / quantity.result.size if measurable and isinstance(true, complex) else 1.0
