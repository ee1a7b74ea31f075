"""Deal each student a set of numbers that can be solved, and drawn well."""

from __future__ import annotations

from constructions.homework.roster import Student
from constructions.homework.variants import OWN_NUMBERS, Variant, changes_for, dealt, signs_from
from constructions.problem import Problem
from constructions.solution import work
from graphic.errors import ProblemError

_TRIES = 60


class Dealer:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        changes_for(problem, OWN_NUMBERS)  # a fault in [homework.vary] is no bad luck of a student

    def deal(self, student: Student) -> Variant:
        """The first of the student's seeds that passes. It depends on no other student."""
        for attempt in range(_TRIES):
            seed = signs_from(6, self.problem.file.homework.seed, student.key, str(attempt))
            try:
                variant = dealt(self.problem, seed)
                if not work(variant.problem).disagreements:
                    return variant
            except ProblemError as error:
                fault = str(error)
        raise ProblemError(f"No numbers for {student} can be drawn well. {fault}")
