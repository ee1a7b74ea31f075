"""The marking scheme of a problem: its answer keys, and what it asks for."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from constructions.homework.keys.key import Key
from constructions.problems.fields import FieldError
from constructions.problems.names import loose, unknown_name
from constructions.problems.quantities import Quantity
from constructions.solving.asking import MANY_RESULTS
from constructions.solving.problem import Problem
from constructions.solving.solution import Disagreement, work
from graphic.errors import ProblemError


class Question(NamedTuple):
    key: Key
    quantity: Quantity
    marks: float
    named: bool  # asked for by its own name, not as part of a diagram


class Scheme:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.main = Key(work(problem, extent="plain"))
        self._keys: dict[str, Key | None] = {problem.drawn_method: self.main}

    def each_key(self) -> Iterator[Key]:
        """The drawn method's key first. The others are worked only if they are come to."""
        problem, small = self.problem, len(self.main.results) <= MANY_RESULTS
        for name in dict.fromkeys([problem.drawn_method, *problem.kind.methods]):
            if name not in self._keys:
                try:
                    method, model = problem.method(name), problem.model
                    applies = (small or method.asked(model)) and method.applies(model)
                    self._keys[name] = Key(work(problem, name, "plain")) if applies else None
                except Disagreement:
                    raise
                except ProblemError:
                    self._keys[name] = None
            if key := self._keys[name]:
                yield key

    def find(self, typed: str) -> tuple[Key, Quantity]:
        for key in self.each_key():
            if quantity := key.results.get(typed) or key.names.find(typed) or key.names.side(typed):
                return key, quantity
        raise unknown_name(typed, [q.result for k in self.each_key() for q in k.results.values()])

    @cached_property
    def questions(self) -> dict[str, Question]:
        """What `ask` lists. A diagram stands for its main results, which share its marks."""
        file = self.problem.file
        ask = file.homework.ask or (self.problem.asked if file.asks else [])
        questions: dict[str, Question] = {}
        for typed in ask:
            marks = ask[typed] if isinstance(ask, dict) else None
            if listed := self._on_diagram(typed):
                for key, quantity in listed:
                    share = marks / len(listed) if marks else 1.0
                    questions.setdefault(quantity.name, Question(key, quantity, share, False))
                continue
            with self.problem.located():
                try:
                    key, quantity = self.find(typed)
                except ProblemError as error:
                    raise FieldError(("homework", "ask"), str(error)) from None
            questions[quantity.name] = Question(key, quantity, marks or 1.0, True)
        return questions

    @property
    def asked(self) -> dict[str, float]:
        """The marks of each quantity that is asked for."""
        return {name: question.marks for name, question in self.questions.items()}

    @property
    def total(self) -> float:
        """What a mark is out of."""
        return self.problem.file.homework.total or round(sum(self.asked.values()), 9) or 100.0

    def _on_diagram(self, typed: str) -> list[tuple[Key, Quantity]]:
        named = [d for d in self.main.board.diagrams if loose(d.name) == loose(typed)]
        on_it = [q for q in self.main.results.values() if q.diagram in named]
        best = min((q.result.rank for q in on_it), default=0)
        return [(self.main, q) for q in on_it if q.result.rank == best]
