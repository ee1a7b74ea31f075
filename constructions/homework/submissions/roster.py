"""A class list."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from constructions.problems.spelling import fold
from graphic.errors import ProblemError
from graphic.files.reading import read_rows
from graphic.units.quantities import tidy

MOST_STUDENTS = 5000

# Headings, folded.
_NUMBER = re.compile(
    r"(your)?(student|user|candidate|roll|sisuser|sislogin)?(id|no\.?|number|idnumber)|username"
    r"|identifier|(reg(istration)?\.?|enrol+ment)(no\.?|number)|matrikel(nummer|nr\.?)?|matr[ií]cul[ae]"
    r"|matricola|numéro(d'?)?étudiant|(öğrenci)(no|numarası)|nralbumu|(номер)?зач[её]тн(ой|ая)книжк[иа]"
    r"|фак(ултетен|\.)(номер|№)|شماره\W?دانشجو[یي]{2}|الرقمالجامعي|学号|學號|学籍番号|학번"
)
_COUNTER = re.compile(r"(s[rl]?\.?)?no\.?|number|nr\.?|lp\.?|#|№|no?п/п|序号|ردیف")
_NAME = re.compile(
    r"student(in)?|(your)?(student|full)?name|vollständigername|nom(complet)?|nombre(completo)?"
    r"|nome(completo)?|ad[ıi]?soyad[ıi]?|imięinazwisko|jméno|студент|ф\.?и\.?о\.?|име|имя"
    r"|نام|نامونام\W?خانوادگی|الاسم|اسمالطالب|姓名|氏名|이름|성명"
)
_PART = re.compile(
    r"(first|given|last|family|sur|fore)name|vorname|nachname|prénom|apellidos?|sobrenome|cognome"
    r"|soyad[ıi]?|imię|nazwisko|příjmení|фамилия|отчество|نام\W?خانوادگی"
)
_MAIL = re.compile(r"e?mail(address|adresse)?|correo(electrónico)?|courriel|почта|имейл|ایمیل|邮箱")
_NOBODY = ("pointspossible", "student,test", "teststudent")  # rows of Canvas's gradebook

_HEADING_WITHIN = 10  # rows


class Student(NamedTuple):
    name: str
    number: str = ""  # as the registry knows them, if the list has such a column
    mail: str = ""
    other_numbers: tuple[str, ...] = ()  # such as a login, or the id in a course's web site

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

    parts, mails = under(_PART), under(_MAIL)
    # A spreadsheet may write 4711 as 4711.0.
    numbers = [number.removesuffix(".0") for number in under(_NUMBER)]
    number, *others = numbers or mails[:1] or [""]
    name = " ".join(parts if len(parts) > 1 else parts + under(_NAME)[:1])
    return Student(name or number, number, "".join(mails[:1]), tuple(others))


def _counts_the_rows(rows: list[list[str]], column: int) -> bool:
    cells = [re.sub(r"\.0?$", "", "".join(row[column : column + 1])) for row in rows]
    return cells == [str(count) for count in range(1, len(rows) + 1)]


def _without_counters(headings: list[str], rows: list[list[str]]) -> list[str]:
    """A running number is no id, as long as something else tells the students apart."""
    others = [each for each in headings if not _COUNTER.fullmatch(fold(each))]
    has_id = any(_NUMBER.fullmatch(fold(each)) for each in others)
    return [
        ""
        if heading not in others
        and (has_id or (any(map(names_a_student, others)) and _counts_the_rows(rows, column)))
        else heading
        for column, heading in enumerate(headings)
    ]


def _unheaded(rows: list[list[str]]) -> Iterator[Student]:
    has_id = all(any(map(str.isdecimal, row[1:])) for row in rows)
    counted = has_id and _counts_the_rows(rows, 0)
    for row in rows:
        cells = [tidy(cell) for cell in row[counted:] if cell]
        number = next(filter(str.isdecimal, cells), "")
        yield Student(" ".join(cell for cell in cells[:3] if cell != number) or number, number)


def read_roster(path: Path) -> list[Student]:
    """The students of a table with a heading such as name or id, or with no heading at all."""
    rows = [row for row in read_rows(path) if row]
    top = next(
        (i for i, row in enumerate(rows[:_HEADING_WITHIN]) if any(map(names_a_student, row))), None
    )
    if top is None:
        students = list(_unheaded(rows))
    else:
        headings = _without_counters(rows[top], rows[top + 1 :])
        students = [student_in(headings, row) for row in rows[top + 1 :]]
    students = [s for s in students if any(map(str.isalnum, s.key)) and fold(s.name) not in _NOBODY]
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
