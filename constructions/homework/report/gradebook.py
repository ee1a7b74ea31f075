"""A class's marks: the gradebook, and the tally of what went wrong."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from pathlib import Path

from constructions.homework.marking.verdicts import Marked
from graphic.files.writing import opening
from graphic.text.typesetting import Runs, plain

_COLUMNS = ("answer", "student", "variant", "verdict", "score", "mistakes", "step", "remark")
_OPENING = ("\ufeff" + ",".join(_COLUMNS)).encode()
# A spreadsheet that splits on another sign than the comma would find a cell's start there.
_CELL_START = re.compile(r"""(^|[;\t\r\n])(?=[\s"]*[-=+@＝＋－＠])""")


class Gradebook:
    """Keeps a line for each answer, and no more of it."""

    def __init__(self) -> None:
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
        for finding in marked.findings if score is not None else ():
            if finding.marks:
                earned[finding.quantity] = earned.get(finding.quantity, 0) + finding.earned
                self.symbols.setdefault(finding.quantity, finding.symbol)
        marks = {f"marks.{name}": _number(value) for name, value in earned.items()}
        self.lines.append(dict(zip(_COLUMNS, cells, strict=True)) | marks)
        self.doubts.append(marked.doubt)
        self.verdicts[verdict] += 1
        self.scores += [] if score is None else [score]
        if verdict == "wrong":
            self.mistakes.update(marked.mistakes or [""])
            self.lost.update({f.quantity: 1 for f in marked.findings if f.earned < f.marks})

    def as_csv(self) -> str:
        """With a byte-order mark, by which Excel knows UTF-8."""
        columns = list(dict.fromkeys([*_COLUMNS, *(key for line in self.lines for key in line)]))
        text = io.StringIO()
        writer = csv.writer(text)
        writer.writerow(map(_inert, columns))
        writer.writerows([_inert(line.get(key, "")) for key in columns] for line in self.lines)
        return "\ufeff" + text.getvalue()


def is_gradebook(path: Path) -> bool:
    return opening(path).startswith(_OPENING)


def remark(marked: Marked) -> str:
    missing = [plain(f.message) for f in marked.findings if f.status == "missing"]
    return " ".join(filter(None, [marked.doubt, *map(plain, marked.advice), *missing[:3]]))


def _number(value: float | None) -> str:
    return "" if value is None else f"{round(value, 3):g}"


def _inert(cell: str) -> str:
    """No cell may run as a formula."""
    printable = re.sub(r"[\x00-\x1f\x7f\ud800-\udfff]", " ", cell)
    return _CELL_START.sub(r"\1'", printable)
