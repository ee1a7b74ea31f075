"""A problem worked by drawing and by analysis."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any, Literal, Unpack

from constructions.captions import say
from constructions.problems.spelling import choose
from constructions.solving.opening import Changes, Given, open_given
from constructions.solving.problem import Problem
from constructions.solving.table import AGREED, as_lines, results_table
from graphic.board import Board
from graphic.board.crosscheck import Comparison, compare, stray_outlines
from graphic.errors import NoCrossing, ProblemError
from graphic.files.writing import write
from graphic.output.figure import Figure
from graphic.output.options import LookOptions, SaveOptions
from graphic.recording.results import Value
from graphic.records import record
from graphic.text.typesetting import Typesetter

# A method's own results; those and what the problem asks for; or all the usual terms besides.
Extent = Literal["plain", "asked", "full"]


class Disagreement(ProblemError):
    """The drawing and the analysis differ, so neither can be trusted."""

    def __init__(self, names: Iterable[str]) -> None:
        super().__init__(
            f"The drawing and the analysis disagree on {', '.join(names)}. This is a fault in "
            "graphic-constructions, not in the problem: please report it with the problem file."
        )


@record
class Worked:
    """One method's construction and its cross-check."""

    problem: Problem
    board: Board
    analytic: Mapping[str, Value]
    comparisons: Mapping[str, Comparison]
    stray_outlines: list[str]
    method: str

    @property
    def disagreements(self) -> list[str]:
        wrong = [name for name, each in self.comparisons.items() if not each.agrees]
        return wrong + self.stray_outlines

    @property
    def language_notice(self) -> str:
        """Empty, unless the problem's language lacks some of this method's captions."""
        if not self.problem.notation.untranslated:
            return ""
        from constructions.problems.translation import fallback_notice

        lines = (line for caption in self.board.captions for line in caption)
        return fallback_notice(self.problem.notation, [self.board.title, *lines])

    def export(self, path: Path) -> bool:
        """Write the file if its suffix is one of the kind's own, such as a sweep's .csv."""
        make = self.problem.kind.exports.get(path.suffix.lower())
        if make:
            if self.disagreements:
                raise Disagreement(self.disagreements)
            if path.resolve() == self.problem.source.path.resolve():
                raise ProblemError(f"{path} is the problem file itself. Choose another name.")
            write(path, make(self.problem.model))
        return make is not None

    def figure(self) -> Figure:
        if self.disagreements:
            raise Disagreement(self.disagreements)
        from constructions.solving.stating import set_problem

        set_problem(self.problem, self.method, self.shown)
        return Figure(self.shown, self.analytic, self.problem.notation)

    @cached_property
    def shown(self) -> Board:
        """The construction as far as the question needs it. A search alone leaves out no step."""
        if not self.board.asked:
            return self.board
        from graphic.board.focusing import leading_with_asked, without_needless_steps

        found, led = self.problem.found, leading_with_asked(self.board)
        answers = self.problem.file.asks and {*led.asked} - {*(found.results if found else ())}
        if not answers:
            return led
        cut = without_needless_steps(led)
        last = max((drawn.diagram for drawn in cut.marks), key=cut.diagrams.index)
        title = self.problem.method(self.method).shorter_titles.get(last.name)
        cut.title = say(title) if title and not self.problem.file.title else cut.title
        return cut


def work(problem: Problem, method: str | None = None, extent: Extent = "asked") -> Worked:
    """Work one method: the one that the problem draws, unless another is named."""
    name = choose(method or problem.drawn_method, problem.kind.methods, (), "method")
    try:
        board = problem.construct(name)
    except NoCrossing:
        with problem.located():
            if problem.method(name).solvable(problem.model):
                raise Disagreement(["whether there is a solution"]) from None
        raise
    with problem.located():
        analytic = problem.method(name).analyse(problem.model)
        outlines = problem.method(name).outlines(problem.model)
    if problem.found:
        analytic = {**analytic, **problem.found.results}
    if extent == "full" or (extent == "asked" and problem.wanted):
        from constructions.solving.reporting import report

        used, wanted = problem.method(name), problem.wanted
        analytic = report(board, used, problem.model, analytic, wanted, extent == "full")
        board.asked = [each for each in wanted if each in board.results]
    comparisons = compare(board, analytic)
    return Worked(problem, board, analytic, comparisons, stray_outlines(board, outlines), name)


def work_all(problem: Problem, only: str | None = None) -> tuple[dict[str, Worked], list[str]]:
    """Every method that applies, or `only` one. Then the notes that go with their results."""
    worked, notes = {}, search_notes(problem)
    for name in [only] if only else problem.kind.methods:
        method = None if name == (only or problem.drawn_method) else problem.method(name)
        if method is None or (method.asked(problem.model) and method.applies(problem.model)):
            try:
                done = work(problem, name, "full")
                worked[done.method] = done
            except ProblemError as error:
                if method is None or not method.optional or isinstance(error, Disagreement):
                    raise
                notes.append(f'The method "{name}" is left out. {error}')
    for wanted in () if only else problem.wanted:
        if not any(wanted in each.comparisons for each in worked.values()):
            name = problem.giving(wanted)
            worked[name] = work(problem, name, "full")
    remarks = (remark for each in worked.values() for remark in each.board.remarks)
    notes += map(Typesetter(problem.notation).plain, remarks)
    return worked, notes + problem.kind.warnings(problem.model)


def search_notes(problem: Problem) -> list[str]:
    notes = problem.found.notes if problem.found else ()
    return [Typesetter(problem.notation).plain(note) for note in notes]


def merge(worked: Iterable[Worked]) -> dict[str, Comparison]:
    """All results by name. Where methods share one, the first stands, unless another disagrees."""
    results: dict[str, Comparison] = {}
    for each in worked:
        for name, comparison in each.comparisons.items():
            if name not in results or not comparison.agrees:
                results[name] = comparison
    return results


class Solution:
    """What `solve` gives. In a notebook it shows its construction, step by step."""

    def __init__(self, problem: Problem, method: str | None) -> None:
        worked, self._notes = work_all(problem, method)
        self._worked = list(worked.values())
        self._drawn = self._worked[0] if method else worked[problem.drawn_method]
        self.results: Mapping[str, Comparison] = merge(worked.values())
        self.agrees: bool = not any(each.disagreements for each in worked.values())

    def __repr__(self) -> str:
        """The table that `graphic solve` prints."""
        boards, problem = {each.method: each.board for each in self._worked}, self._drawn.problem
        table = results_table(self.results, boards, problem.wanted, problem.notation)
        wrong = [name for each in self._worked for name in each.disagreements]
        verdict = str(Disagreement(dict.fromkeys(wrong))) if wrong else AGREED
        return "\n".join([*as_lines(table), *self._notes, verdict])

    def save(self, path: str | Path, **options: Unpack[SaveOptions]) -> None:
        """Write the construction in the format of the path's suffix, or into a folder."""
        if not (isinstance(path, str | os.PathLike) and self._drawn.export(Path(path))):
            self._drawn.figure().save(path, **options)
            if notice := self._drawn.language_notice:
                warnings.warn(notice, stacklevel=2)

    def plot(self, ax: Any, step: int | None = None, **options: Unpack[LookOptions]) -> None:
        """Draw a step, or the finished figure, onto matplotlib axes."""
        self._drawn.figure().plot(ax, step, **options)

    def _repr_html_(self) -> str:
        return self._drawn.figure()._repr_html_()


def solve(
    path: Given | None = None,
    *,
    method: str | None = None,
    changes: Changes = None,
    problem: Given | None = None,
) -> Solution:
    """Work a problem by all its methods, or by one.

    `path` is a file's path, a gallery name, or a mapping with a problem file's keys.
    `changes` is like {"driver.angle": 60}. `problem` is another name for `path`.
    """
    return Solution(open_given(path, changes, problem), method)
