"""A class list."""

from __future__ import annotations

import re
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from constructions.problems.spelling import fold
from graphic.errors import ProblemError
from graphic.files.reading import read_rows
from graphic.units.quantities import tidy

MOST_STUDENTS = 5000

# Headings, folded, in the order in which they are preferred.
_NUMBER = re.compile(
    r"(your)?(student|user|candidate|roll|sisuser)?(id|no\.?|number|idnumber)|username"
)
_NAME = re.compile(r"student|(your)?(student|full)?name|nom|nombre|студент|фио|име|имя|نام|姓名")
_PART = re.compile(r"(first|given|last|family|sur|fore)name|vorname|nachname|prénom|фамилия")
_MAIL = re.compile(r"email(address)?")

_HEADING_WITHIN = 10  # rows


class Student(NamedTuple):
    name: str
    number: str = ""  # as the registry knows them, if the list has such a column

    @property
    def key(self) -> str:
        """What their numbers are dealt from."""
        return fold(self.number or self.name)

    def __str__(self) -> str:
        return f"{self.name} ({self.number})" if self.number not in ("", self.name) else self.name


@lru_cache(maxsize=1000)
def names_a_student(heading: str) -> bool:
    return any(pattern.fullmatch(fold(heading)) for pattern in (_NUMBER, _NAME, _PART, _MAIL))


def student_in(headings: list[str], row: list[str]) -> Student:
    """The student of a row, whose name may be spread over several columns."""

    def under(pattern: re.Pattern[str]) -> list[str]:
        cells = zip(headings, row, strict=False)
        return [tidy(cell) for heading, cell in cells if cell and pattern.fullmatch(fold(heading))]

    parts, number = under(_PART), (under(_NUMBER) or under(_MAIL) or [""])[0]
    number = number.removesuffix(".0")  # as a spreadsheet may write it
    name = " ".join(parts if len(parts) > 1 else parts + under(_NAME)[:1])
    return Student(name or number, number)


def _unheaded(row: list[str]) -> Student:
    cells = [tidy(cell) for cell in row if cell]
    number = next(filter(str.isdecimal, cells), "")
    return Student(" ".join(cell for cell in cells[:3] if cell != number) or number, number)


def read_roster(path: Path) -> list[Student]:
    """The students of a table with a heading such as name or id, or with no heading at all."""
    rows = [row for row in read_rows(path) if row]
    top = next(
        (i for i, row in enumerate(rows[:_HEADING_WITHIN]) if any(map(names_a_student, row))), None
    )
    if top is None:
        students = list(map(_unheaded, rows))
    else:
        students = [student_in(rows[top], row) for row in rows[top + 1 :]]
    students = [student for student in students if any(map(str.isalnum, student.key))]
    if not 0 < len(students) <= MOST_STUDENTS:
        raise ProblemError(
            f"{path.name} lists {len(students)} students. "
            f"Give from 1 to {MOST_STUDENTS}, one to a row."
        )
    seen = set()
    for student in students:
        if student.key in seen:
            raise ProblemError(
                f'{path.name} has "{student}" twice. Add an id column that tells them apart.'
            )
        seen.add(student.key)
    return students
