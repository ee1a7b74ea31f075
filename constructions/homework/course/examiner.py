"""Take one piece of work from its file to its marks and its page."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from constructions.homework.course.collecting import Job
from constructions.homework.keys.dealing import Dealer
from constructions.homework.keys.scheme import Scheme
from constructions.homework.keys.variants import variant_of
from constructions.homework.marking.costs import check_costs
from constructions.homework.marking.marker import Marking
from constructions.homework.marking.verdicts import Marked
from constructions.homework.submissions.joining import join_pieces
from constructions.homework.submissions.owners import sender_of, whose
from constructions.homework.submissions.roster import Student
from constructions.homework.submissions.submission import Submission
from constructions.solving.problem import Problem
from graphic.errors import ProblemError
from graphic.files.writing import write
from graphic.text.typesetting import Run

if TYPE_CHECKING:
    from constructions.homework.report.page import Reporter


class Examiner:
    def __init__(self, problem: Problem, roster: list[Student], same_numbers: bool = False) -> None:
        self.problem, self.roster, self.same_numbers = problem, roster, same_numbers
        self.scheme = Scheme(problem)
        self.scheme.questions  # noqa: B018 (a fault in `ask` is the problem's, not a student's)
        check_costs(problem)
        self._scheme_of = lru_cache(maxsize=4)(self._varied)

    def read(self, job: Job, picture: Path | None = None) -> Job:
        """A page, read as far as to tell whose it is. Its picture is put by in a file."""
        if job.fault or job.typed or job.read:
            return job
        try:
            read = self._drawing(job, bool(picture))
        except ProblemError as error:
            return job._replace(fault=str(error))
        if not picture or not read.picture:
            return job._replace(read=read)
        write(picture, read.picture.data)
        light = replace(read, picture=replace(read.picture, data=b""))
        return job._replace(read=light, picture=picture)

    def examine(self, job: Job, page: Path | None = None) -> Marked:
        """Whatever is wrong with a file becomes its verdict, so that the rest go on."""
        pieces = [job] if job.fault else [self.read(piece) for piece in job.pieces]
        works = [_with_picture(piece) for piece in pieces]
        decision, owner = job.decision, job.owner
        unreadable = all(piece.fault for piece in pieces) and not decision
        by_hand = decision.read if decision else None
        try:
            if by_hand or not all(piece.fault for piece in pieces):
                works = self._with_own_numbers(job, pieces, works, bool(page))
            marking = self._marking(job, works, by_hand)
        except ProblemError as error:
            whole = join_pieces(works, job.label)
            reasons = f"{whole.unclear} {error}".strip()
            marking = Marking(self.scheme, replace(whole, unclear=reasons))
        marked = marking.marked
        if self.roster and not owner and marked.variant and not marked.student:
            owner = self._owners_of_codes.get(marked.variant)
        if decision and decision.verdict == "correct":  # what was found is overruled
            marked = Marked(marked.answer, marked.student, marked.variant)
        sender = sender_of(job.path)
        student = marked.student or str(owner or (sender.who if sender else ""))
        marked = replace(marked, student=student, owner=owner, sender=sender)
        marking.marked = replace(marked, unreadable=unreadable, decision=decision)
        if page:
            write(page, self._reporter.page(marking))
        return marking.marked

    def _marking(self, job: Job, works: list[Submission], by_hand: Submission | None) -> Marking:
        whole = join_pieces(works, job.label)
        if by_hand:
            whole = replace(
                by_hand,
                answer=job.label,
                student=whole.student,
                variant=whole.variant,
                picture=whole.picture,
                more_pictures=whole.more_pictures,
            )
        elif doubt := job.pieces[0].doubt:
            whole = replace(whole, unclear=doubt)
        scheme = self._scheme_of(whole.variant)
        marking = Marking(scheme, whole)
        unread = [work for work in works if work.unclear]
        if by_hand or whole.unclear or not unread:
            return marking
        # What seems to be missing may be on the page that could not be read.
        absent = {f.status for f in marking.marked.findings} & {"missing", "not-found"}
        doubts = [f"{work.answer}: {work.unclear}" for work in unread if not work.blank][:3]
        if (absent and scheme.questions) or (doubts and not scheme.questions):
            doubts = doubts or [f"{unread[0].answer}: {unread[0].unclear}"]
            return Marking(scheme, replace(whole, unclear=" ".join(doubts)))
        notes = tuple((Run(doubt),) for doubt in doubts)
        marking.marked = replace(marking.marked, advice=marking.marked.advice + notes)
        return marking

    @cached_property
    def _owners_of_codes(self) -> dict[str, Student | None]:
        """None for a code that two students have."""
        owners: dict[str, Student | None] = {}
        for student in self.roster:
            code = self._dealer.deal(student).code
            owners[code] = None if code in owners else student
        return owners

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

    def _with_own_numbers(
        self, job: Job, pieces: Sequence[Job], works: list[Submission], picture: bool
    ) -> list[Submission]:
        """A piece that names no variant has that of the others, or else its student's."""
        by_hand = [job.decision.read] if job.decision and job.decision.read else []
        codes = list(dict.fromkeys(work.variant for work in by_hand + works if work.variant))
        names = list(dict.fromkeys(work.student for work in works if work.student))
        if any(piece.vouched for piece in job.pieces):
            names = [str(job.owner)]
        elif self.roster and sender_of(job.path):
            for name in names:  # it may be another student's sheet
                whose(self.roster, name, job.path)
        name = next(iter(names), "")
        if codes[1:] and not by_hand:
            raise ProblemError(
                f"It bears the variants {codes[0]} and {codes[1]}. Decide which counts; or give "
                "--pages apart, if they are different students'."
            )
        if codes:
            variant = variant_of(self.problem, codes[0])
        elif self.same_numbers:
            name = str(job.owner or whose(self.roster, name, job.path)) if self.roster else name
            return [replace(work, student=name) for work in works]
        elif self.roster:
            student = job.owner or whose(self.roster, name, job.path)
            name, variant = str(student), self._dealer.deal(student)
        elif name and self.problem.file.homework.vary:
            raise ProblemError(
                f"The numbers vary from student to student, and {name} names no "
                "variant. Give --roster, or add a row: variant, and the code on the worksheet."
            )
        else:
            return [replace(work, student=name) for work in works]
        code, own = next(iter(codes), variant.code), []
        for piece, work in zip(pieces, works, strict=True):
            again = piece.read and not piece.fault and not work.variant and variant.changes
            read = self._drawing(piece, picture, variant.problem) if again else work
            own.append(replace(read, student=name, variant=code, from_roster=not work.variant))
        return own


def _with_picture(piece: Job) -> Submission:
    work = piece.submission
    if not work.picture or not piece.picture:
        return work
    return replace(work, picture=replace(work.picture, data=piece.picture.read_bytes()))
