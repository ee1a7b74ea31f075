"""What marking gives: a verdict, a score and findings."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from constructions.homework.submissions.decisions import Decision
from constructions.homework.submissions.owners import Sender
from constructions.homework.submissions.roster import Student
from graphic.text.typesetting import Run, Runs, plain

Verdict: TypeAlias = Literal["correct", "wrong", "unclear"]
# carried: right given an earlier error. missing: asked for and not given. unread: not understood.
Status: TypeAlias = Literal["correct", "carried", "wrong", "missing", "not-found", "unread"]


@dataclass(frozen=True)
class Finding:
    quantity: str
    status: Status
    symbol: Runs
    given: str = ""
    expected: str = ""
    tolerance: str = ""
    message: Runs = ()
    step: int | None = None
    marks: float = 0.0  # that it can earn
    mistake: str | None = None

    @property
    def earned(self) -> float:
        return self.marks if self.status in ("correct", "carried") else 0.0

    def as_json(self) -> dict[str, object]:
        return {
            "quantity": self.quantity,
            "status": self.status,
            "given": self.given,
            "expected": self.expected,
            "tolerance": self.tolerance,
            "step": self.step,
            "marks": round(self.earned, 4),
            "out_of": round(self.marks, 4),
            "mistake": self.mistake,
            "message": plain(self.message),
        }


@dataclass(frozen=True)
class Marked:
    answer: str
    student: str = ""
    variant: str = ""
    findings: tuple[Finding, ...] = ()
    mistakes: tuple[str, ...] = ()
    step: int | None = None  # the first that went wrong
    step_caption: Runs = ()
    advice: tuple[Runs, ...] = ()  # sentences for the student
    doubt: str = ""  # why a person must look
    unreadable: bool = False  # the file itself could not be read
    extra_cost: float = 0.0  # of the score: what its mistakes cost beyond their findings' marks
    decision: Decision | None = None  # a teacher's, which stands above all else
    owner: Student | None = None  # on the roster
    sender: Sender | None = None

    @property
    def reason(self) -> str:
        """The doubt, unless a teacher has settled it."""
        return "" if self.decision and self.decision.verdict else self.doubt

    @property
    def told(self) -> tuple[Runs, ...]:
        """The teacher's remark, and then the advice."""
        remark = self.decision.remark if self.decision else ""
        return ((Run(remark),), *self.advice) if remark else self.advice

    @property
    def hints(self) -> tuple[Runs, ...]:
        """What is told, less the advice on a wrong scale, whose factor gives the answers away."""
        return tuple(
            s for s in self.told if "wrong-scale" not in self.mistakes or s not in self.advice
        )

    @property
    def verdict(self) -> Verdict:
        if self.decision and self.decision.verdict:
            return self.decision.verdict
        counted = {finding.status for finding in self.findings if finding.marks}
        if counted & {"wrong", "carried"}:
            return "wrong"
        # A row that was not understood may be the very one that seems to be missing.
        return "unclear" if self.doubt else "wrong" if "missing" in counted else "correct"

    @property
    def score(self) -> float | None:
        if self.decision and self.decision.verdict:
            return self.decision.score
        total = sum(finding.marks for finding in self.findings)
        earned = sum(finding.earned for finding in self.findings)
        return min(max(earned / total - self.extra_cost, 0.0), 1.0) if total else None

    def as_json(self) -> dict[str, Any]:
        return {
            "answer": self.answer,
            "verdict": self.verdict,
            "score": None if self.score is None else round(self.score, 4),
            "mistakes": list(self.mistakes),
            "findings": [finding.as_json() for finding in self.findings],
            "first_wrong_step": self.step,
            "advice": [plain(sentence) for sentence in self.told],
            "reason": self.reason or None,
            "student": self.student or None,
            "variant": self.variant or None,
        }
