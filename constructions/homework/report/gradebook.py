"""A class's marks: the gradebook, and the tally of what went wrong."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from constructions.homework.marking.verdicts import Marked
from constructions.homework.submissions.owners import Sender
from constructions.homework.submissions.roster import Student
from graphic.files.writing import opening
from graphic.text.typesetting import Runs, plain

_COLUMNS = ("answer", "student", "variant", "verdict", "score", "mistakes", "step", "remark")
_APART = ("name", "id", "email", "mark", "out_of")
_OPENING = ("\ufeff" + ",".join(_COLUMNS)).encode()
SEVERAL = "This student has several answers, with different marks. Decide which counts."
# A spreadsheet that splits on another sign than the comma would find a cell's start there.
_CELL_START = re.compile(r"""(^|[;\t\r\n])(?=[\s"]*[-=+@＝＋－＠])""")


class Grade(NamedTuple):
    owner: Student | None
    sender: Sender | None
    score: float | None
    student: str


class Gradebook:
    """Keeps a line for each answer, and no more of it."""

    def __init__(self, roster: Sequence[Student] = (), total: float = 100.0) -> None:
        self.roster, self.total = roster, total
        self.entries: list[Grade] = []  # for each line
        self.lines: list[dict[str, str]] = []
        self.doubts: list[str] = []  # for each line, what a person should look at
        self.verdicts: Counter[str] = Counter()
        self.mistakes: Counter[str] = Counter()  # "" counts the wrong answers that fit none
        self.lost: Counter[str] = Counter()  # by quantity: the students who lost its marks
        self.symbols: dict[str, Runs] = {}
        self.scores: list[float] = []

    def add(self, marked: Marked) -> None:
        verdict = marked.verdict
        score = None if verdict == "unclear" else marked.score
        cells = [marked.answer, marked.student, marked.variant, verdict, _number(score)]
        cells += [" ".join(marked.mistakes), _number(marked.step), remark(marked)]
        earned: dict[str, float] = {}
        decided = marked.decision and marked.decision.verdict
        for finding in marked.findings if score is not None and not decided else ():
            if finding.marks:
                earned[finding.quantity] = earned.get(finding.quantity, 0) + finding.earned
                self.symbols.setdefault(finding.quantity, finding.symbol)
        marks = {f"marks.{name}": _number(value) for name, value in earned.items()}
        hint = {"hint": " ".join(map(plain, marked.hints))}  # for the student, and no column
        self.lines.append(dict(zip(_COLUMNS, cells, strict=True)) | marks | hint)
        self.entries.append(Grade(marked.owner, marked.sender, score, marked.student))
        self.doubts.append(marked.reason)
        self.verdicts[verdict] += 1
        self.scores += [] if score is None else [score]
        if verdict == "wrong":
            self.mistakes.update(marked.mistakes or [""])
            self.lost.update({f.quantity: 1 for f in marked.findings if f.earned < f.marks})

    @property
    def absent(self) -> list[Student]:
        """Those on the roster to whom no answer belongs."""
        present = {grade.owner for grade in self.entries}
        return [student for student in self.roster if student not in present]

    def by_student(self) -> list[tuple[Grade, dict[str, str]]]:
        """The lines, with all of one student's as one. Marks that differ are left to a person."""
        rows: dict[object, tuple[Grade, dict[str, str]]] = {}
        for number, (grade, line) in enumerate(zip(self.entries, self.lines, strict=True)):
            key = grade.owner or (grade.sender[:3] if grade.sender else number)
            if key not in rows:
                rows[key] = grade, line
                continue
            first, earlier = rows[key]
            both = earlier | {"answer": f"{earlier['answer']} + {line['answer']}"}
            if first.score != grade.score:
                both = {name: both[name] for name in _COLUMNS[:2]}
                both |= {"verdict": "unclear", "remark": SEVERAL}
                first = first._replace(score=None)
            rows[key] = first, both
        return list(rows.values())

    def as_csv(self) -> str:
        """With a byte-order mark, by which Excel knows UTF-8."""
        rows = self.by_student()
        rows += [
            (Grade(each, None, None, ""), {"student": str(each), "verdict": "missing"})
            for each in self.absent
        ]
        lines = [line | self._apart(grade) for grade, line in rows]
        marks = (key for line in lines for key in line if key.startswith("marks."))
        columns = list(dict.fromkeys([*_COLUMNS, *_APART, *marks]))
        text = io.StringIO()
        writer = csv.writer(text)
        writer.writerow(map(inert, columns))
        writer.writerows([inert(line.get(key, "")) for key in columns] for line in lines)
        return "\ufeff" + text.getvalue()

    def _apart(self, grade: Grade) -> dict[str, str]:
        who = grade.owner or Student(grade.sender.who if grade.sender else grade.student)
        mark = "" if grade.score is None else f"{round(grade.score * self.total, 2):g}"
        # Moodle's number for a participant differs from task to task, so any other id is better.
        ids = [each for each in (who.number, *who.other_numbers) if each != who.mail]
        number = min(ids, key=lambda each: each.startswith("Participant "), default="")
        cells = (who.name, number, who.mail, mark)
        return dict(zip(_APART, (*cells, _number(self.total)), strict=True))


def is_gradebook(path: Path) -> bool:
    return opening(path).startswith(_OPENING)


def remark(marked: Marked) -> str:
    missing = [plain(f.message) for f in marked.findings if f.status == "missing"]
    return " ".join(filter(None, [marked.reason, *map(plain, marked.told), *missing[:3]]))


def _number(value: float | None) -> str:
    return "" if value is None else f"{round(value, 3):g}"


def inert(cell: str) -> str:
    """No cell may run as a formula."""
    printable = re.sub(r"[\x00-\x1f\x7f\ud800-\udfff]", " ", cell)
    return _CELL_START.sub(r"\1'", printable)
