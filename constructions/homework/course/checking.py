"""Marking from Python, for a course's own scripts."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeAlias

from constructions.homework.course.batch import do_one
from constructions.homework.course.collecting import Job, answer_files, pieces_in
from constructions.homework.course.examiner import Examiner
from constructions.homework.course.gathering import Gatherer
from constructions.homework.course.grouping import Pages
from constructions.homework.marking.verdicts import Verdict
from constructions.homework.submissions.roster import read_roster
from constructions.homework.submissions.tables import answers_in
from constructions.problems.fields import FieldError
from constructions.problems.mappings import plain_value, sort_of
from constructions.solving.opening import Changes, Given, open_given
from graphic.errors import ProblemError

Answer: TypeAlias = str | os.PathLike[str] | Mapping[str, Any]

_MOST_FAULTS = 10  # that one message lists
_EXAMPLE = '{"vB": "0.52 m/s"}'


@dataclass(frozen=True)
class MarkedAnswer:
    """One student's marks. Its fields are those of a line of `graphic check --json`."""

    answer: str
    verdict: Verdict
    score: float | None
    mistakes: list[str]
    findings: list[dict[str, Any]]
    first_wrong_step: int | None
    advice: list[str]
    reason: str | None
    student: str | None
    variant: str | None


class Marks(tuple[MarkedAnswer, ...]):
    """What `check` gives: an item for each answer. With only one, it has that one's fields too."""

    def __getattr__(self, name: str) -> Any:
        if name not in MarkedAnswer.__annotations__:
            raise AttributeError(f"The marks have no {name!r}.")
        if len(self) > 1:
            raise ProblemError(
                f"These are the marks of {len(self)} answers, each with its own {name}. "
                f"Write: [each.{name} for each in marks]"
            )
        return getattr(self[0], name)


def check(
    problem: Given,
    answers: Answer | Iterable[Answer],
    *,
    roster: str | os.PathLike[str] | None = None,
    changes: Changes = None,
    pages: Pages = "auto",
    same_numbers: bool = False,
) -> Marks:
    """Mark a file, a folder, a zip, a mapping such as {"vB": "0.52 m/s"}, or a list of those."""
    opened = open_given(problem, changes)
    if not isinstance(roster, str | os.PathLike | None):
        raise ProblemError(f"roster must be the path of a class list, not {sort_of(roster)}.")
    examiner = Examiner(opened, read_roster(Path(roster)) if roster else [], same_numbers)
    if pages not in ("auto", "together", "apart"):
        raise ProblemError(f'pages must be "auto", "together" or "apart", not {pages!r}.')
    names, typed = _sorted(answers)
    besides = [opened.source.path, *([Path(roster)] if roster else [])]
    gatherer = Gatherer(examiner, names)
    # In this process: workers would each run the caller's script again.
    with TemporaryDirectory() as scratch:
        pieces = pieces_in(answer_files(names, besides), Path(scratch)) if names else []
        read = (do_one(Examiner.read, examiner, (piece, None)) for piece in pieces)
        jobs = [*gatherer.submissions(read, pages), *typed]
        marks = [do_one(Examiner.examine, examiner, (job, None)) for job in jobs]
    if all(marked.unreadable for marked in marks):
        raise ProblemError("\n".join(marked.doubt for marked in marks[:_MOST_FAULTS]))
    return Marks(MarkedAnswer(**marked.as_json()) for marked in marks)


def _sorted(answers: Any) -> tuple[list[str], list[Job]]:
    """The names of the files, and the jobs of the mappings."""
    several = isinstance(answers, Iterable) and not isinstance(answers, str | bytes | Mapping)
    listed: list[Any] = list(answers) if several else [answers]
    for each in listed or [None]:
        if not isinstance(each, str | os.PathLike | Mapping) or each == "":
            raise ProblemError(
                f"Give the answers as a file's path, a mapping such as {_EXAMPLE}, or a list of "
                f"those, not {sort_of(each) if listed and each != '' else 'nothing'}."
            )
    names = [os.fsdecode(each) for each in listed if not isinstance(each, Mapping)]
    mappings = ((n, each) for n, each in enumerate(listed, 1) if isinstance(each, Mapping))
    return names, [job for n, each in mappings for job in _typed(each, f"answer {n}")]


def _typed(answer: Mapping[str, Any], label: str) -> list[Job]:
    """A mapping is read as a table with a row for each item."""
    try:
        rows = [[name, _cell(name, value)] for name, value in plain_value(answer).items()]
    except FieldError as error:
        raise ProblemError(f"{label} ({'.'.join(map(str, error.key[:1]))}): {error}") from None
    typed = answers_in([["quantity", "value"], *rows], label)
    fault = f"There is nothing to mark in {label}. Write it like {_EXAMPLE}."
    return [Job(label, Path(label), each) for each in typed] or [Job(label, Path(), fault=fault)]


def _cell(name: str, value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list) and len(value) == 2 and not any(map(_is_nested, value)):
        return "({}; {})".format(*value)
    if _is_nested(value):
        raise FieldError(
            (name,), 'Give one value, such as "0.52 m/s at 150°", or a pair of coordinates.'
        )
    return str(value)


def _is_nested(value: object) -> bool:
    return isinstance(value, list | dict)
