"""From the ANSWER arguments to a job for each submission, with its owner and any decision."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from constructions.homework.course.collecting import Job
from constructions.homework.course.examiner import Examiner
from constructions.homework.course.grouping import Pages, grouped
from constructions.homework.submissions.decisions import Decision, files_beside, read_decisions
from constructions.homework.submissions.owners import sender_of, whose
from constructions.homework.submissions.roster import Student
from constructions.problems.spelling import fold
from graphic.errors import ProblemError


class Gatherer:
    def __init__(self, examiner: Examiner, arguments: Sequence[str]) -> None:
        self.examiner, self.roster = examiner, examiner.roster
        self.decisions: dict[str, Decision] = {}
        for path in files_beside(arguments):
            self.decisions |= read_decisions(path, examiner.scheme.total)
        self.unused = set(self.decisions)
        # The work of a student who handed in nothing may be elsewhere, unless this is all of it.
        self.whole = any(Path(a).is_dir() or a.lower().endswith(".zip") for a in arguments)

    def submissions(self, pieces: Iterable[Job], pages: Pages) -> list[Job]:
        jobs = grouped([self._owned(piece) for piece in pieces], pages)
        students = {name: self._named(name) for name in self.decisions}
        jobs = [self._decided(job, students) for job in jobs]
        return [*jobs, *self._on_paper(students)] if self.whole else jobs

    def _owned(self, piece: Job) -> Job:
        told = (self.decisions.get(name, Decision()).student for name in (piece.label, piece.file))
        if name := next(filter(None, told), ""):
            owner = self._named(name) if self.roster else Student(name)
            if owner is None:
                raise ProblemError(
                    f'The decision on {piece.label} names "{name}", who is not one student on '
                    "the roster. Give their id."
                )
            return piece._replace(owner=owner, vouched=True)
        with suppress(ProblemError):  # it is told when the piece is marked
            named = "" if sender_of(piece.path) else piece.submission.student
            if self.roster:
                return piece._replace(owner=whose(self.roster, named, piece.path))
        return piece

    def _named(self, name: str) -> Student | None:
        def forms(s: Student) -> Iterator[str]:
            return map(fold, filter(None, (str(s), s.name, s.number, s.mail)))

        found = [student for student in self.roster if fold(name) in forms(student)]
        return found[0] if len(found) == 1 else None

    def _decided(self, job: Job, students: Mapping[str, Student | None]) -> Job:
        if not self.decisions:
            return job
        names = {job.label, *(piece.label for piece in job.pieces)}
        names |= {piece.file for piece in job.pieces if piece.of_pages <= len(job.pieces)}
        if not self.roster:
            sender = sender_of(job.path)
            names |= {sender.who} if sender else {p.submission.student for p in job.pieces}
        found = [n for n, s in students.items() if n in names or (s and s == job.owner)]
        self.unused -= set(found)
        deciding = [n for n in found if self.decisions[n]._replace(student="") != Decision()]
        if deciding[1:]:
            raise ProblemError(
                f'The decisions on "{deciding[0]}" and "{deciding[1]}" are about the same work. '
                "Keep one."
            )
        return job._replace(decision=self.decisions[deciding[0]]) if deciding else job

    def _on_paper(self, students: Mapping[str, Student | None]) -> Iterator[Job]:
        """A student who has no file may have been given a mark all the same."""
        for name, student in students.items():
            decision = self.decisions[name]
            if student and name in self.unused and (decision.verdict or decision.read):
                self.unused.remove(name)
                fault = "Nothing was handed in."
                yield Job(name, Path(), fault=fault, owner=student, decision=decision)
