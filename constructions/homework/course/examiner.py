"""Take one piece of work from its file to its marks and its page."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from constructions.homework.course.collecting import Job
from constructions.homework.keys.dealing import Dealer
from constructions.homework.keys.scheme import Scheme
from constructions.homework.keys.variants import variant_of
from constructions.homework.marking.marker import Marking
from constructions.homework.marking.verdicts import Marked
from constructions.homework.submissions.owners import whose
from constructions.homework.submissions.roster import Student
from constructions.homework.submissions.submission import Submission
from constructions.solving.problem import Problem
from graphic.errors import ProblemError
from graphic.files.writing import write

if TYPE_CHECKING:
    from constructions.homework.report.page import Reporter


class Examiner:
    def __init__(self, problem: Problem, roster: list[Student]) -> None:
        self.problem, self.roster = problem, roster
        self.scheme = Scheme(problem)
        self.scheme.questions  # noqa: B018 (a fault in `ask` is the problem's, not a student's)
        self._scheme_of = lru_cache(maxsize=4)(self._varied)

    def examine(self, job: Job, page: Path | None = None) -> Marked:
        """Whatever is wrong with a file becomes its verdict, so that the rest go on."""
        submission = Submission(job.label, unclear=job.fault)
        try:
            submission = submission if job.fault else job.typed or self._drawing(job, bool(page))
        except ProblemError as error:
            submission, job = (
                replace(submission, unclear=str(error)),
                job._replace(fault=str(error)),
            )
        try:
            if not submission.variant and not job.fault:
                submission = self._with_own_numbers(submission, job, bool(page))
            marking = Marking(self._scheme_of(submission.variant), submission)
        except ProblemError as error:
            reasons = f"{submission.unclear} {error}".strip()
            marking = Marking(self.scheme, replace(submission, unclear=reasons))
        if page:
            write(page, self._reporter.page(marking))
        return replace(marking.marked, unreadable=bool(job.fault))

    @cached_property
    def _reporter(self) -> Reporter:
        from constructions.homework.report.page import Reporter

        return Reporter()

    @cached_property
    def _dealer(self) -> Dealer:
        return Dealer(self.problem)

    def _varied(self, code: str) -> Scheme:
        variant = variant_of(self.problem, code) if code else None
        return Scheme(variant.problem) if variant and variant.changes else self.scheme

    def _drawing(self, job: Job, picture: bool, problem: Problem | None = None) -> Submission:
        from constructions.homework.drawings import read_drawings

        pages = range(job.page, job.page + 1)
        read = read_drawings(job.path, problem or self.problem, pages, picture)
        return replace(next(read), answer=job.label)

    def _with_own_numbers(self, submission: Submission, job: Job, picture: bool) -> Submission:
        """Work that names no variant has its student's, if the class has a roster."""
        if not self.roster:
            if submission.student and self.problem.file.homework.vary:
                raise ProblemError(
                    f"The numbers vary from student to student, and {submission.student} names no "
                    "variant. Give --roster, or add a row: variant, and the code on the worksheet."
                )
            return submission
        student = whose(self.roster, submission.student, job.path)
        variant = self._dealer.deal(student)
        if not job.typed:
            submission = self._drawing(job, picture, variant.problem)
        return replace(submission, student=str(student), variant=variant.code, from_roster=True)
