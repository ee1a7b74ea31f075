"""The words that the terminal and the pages share."""

from __future__ import annotations

from collections.abc import Mapping
from statistics import fmean

from constructions.captions import say
from constructions.homework.marking.verdicts import Finding, Marked
from constructions.homework.report.gradebook import Gradebook
from graphic.text.notation import Notation
from graphic.text.typesetting import Typesetter
from graphic.text.words import Words, joined


class Wording:
    def __init__(self, notation: Notation) -> None:
        self.setter = Typesetter(notation)
        self.plain = self.setter.plain

    def __call__(self, key: str, **args: Words) -> str:
        return self.plain(say(f"homework.{key}", **args))

    def column(self, name: str) -> str:
        return self(f"column.{name}")

    def mistake(self, name: str) -> str:
        return self(f"mistake.{name}" if name else "summary.unnamed")

    def score(self, score: float) -> str:
        return self("report.score", score=round(100 * score))

    def verdict(self, marked: Marked) -> str:
        verdict, score = self(f"verdict.{marked.verdict}"), marked.score
        settled = score is not None and marked.verdict != "unclear"
        return self.plain(joined([verdict, self.score(score or 0)])) if settled else verdict

    def status(self, finding: Finding) -> str:
        status = self(f"status.{finding.status}")
        unmarked = finding.step and not finding.marks and finding.status != "unread"
        return f"{status} ({self('report.unmarked')})" if unmarked else status

    def who(self, line: Mapping[str, str]) -> str:
        answer, student = line["answer"], line["student"]
        return answer if student in answer else f"{answer}: {student}"

    def cells(self, line: Mapping[str, str]) -> tuple[str, str, str]:
        """The verdict, the score and the first wrong step of a line of the gradebook."""
        score = line["score"] and self.score(float(line["score"]))
        return self(f"verdict.{line['verdict']}"), score, line["step"]

    def counts(self, book: Gradebook) -> str:
        counts = {verdict: book.verdicts[verdict] for verdict in ("correct", "wrong", "unclear")}
        told = self("summary.counts", total=len(book.lines), **counts)
        mean = self("summary.mean", score=round(100 * fmean(book.scores))) if book.scores else ""
        return f"{told} {mean}".strip()
