"""Typed answers: a table for one student or a class, with a quantity to a row or to a column."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from constructions.homework.roster import Student, names_a_student, student_in
from constructions.homework.submission import Row, Submission
from constructions.problems.spelling import fold
from graphic.errors import ProblemError
from graphic.quantities import plain_signs
from graphic.reading import read_rows

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")
MOST_ROWS = 2000  # for one student

_HEADINGS = {
    "quantity": "quantity result symbol variable item grösse grandeur magnitud величина کمیت",
    "value": "value magnitude answer measured wert valeur valor значение стойност مقدار",
    "unit": "unit units einheit unité unidad единица واحد",
    "direction": "direction sense angle dir richtung dirección направление посока جهت",
    "variant": "variant code вариант",
    "x": "x",
    "y": "y",
    "aside": "timestamp date time group section class comment comments note notes",
}
_ROLES = {word: role for role, words in _HEADINGS.items() for word in words.split()}
_BRACKETED = re.compile(r"(.+?)\s*(?:\((.+)\)|\[(.+)\]|, (.+))")
_QUALIFIED = re.compile(r"(?i)(.+?)[\s._]+(direction|dir|sense|angle|units?)")
_NUMERIC = re.compile(r"[-+(\[]? ?[.,]?\d")

Line = tuple[int, list[str]]


@dataclass
class _Paper:
    """What one student has typed so far."""

    student: Student
    variant: str = ""
    clicked: bool = False
    rows: list[Row] = field(default_factory=list)

    def add(self, row: Row) -> None:
        word = fold(row.name).rstrip(":")
        if _ROLES.get(word) == "variant":
            self.variant = row.value or self.variant
        elif word == "source":
            self.clicked = fold(row.value) == "drawing"
        elif names_a_student(word):
            named = student_in([word], [row.value])
            name = self.student.name if named.number else named.name
            self.student = Student(name or named.name, named.number or self.student.number)
        elif row.value or row.direction:
            self.rows.append(row._replace(value=row.value or "?"))


def read_answers(path: Path, label: str) -> list[Submission]:
    """A submission for each student in the table. `label` is what to call the file."""
    lines = [(n, list(map(plain_signs, row))) for n, row in enumerate(read_rows(path), 1) if row]
    lines = [line for line in lines if not line[1][0].startswith("#") or len(line[1]) > 1]
    papers = list(_papers(lines))
    if not any(paper.rows for paper in papers):
        raise ProblemError(
            f"{path.name} has no answers in it. Give it the columns quantity, value, unit and "
            "direction, and a row for each quantity."
        )
    typed = " ".join(
        row.value for paper in papers for row in paper.rows if row.value[0] not in "(["
    )
    comma = bool(re.search(r"(?<![\d,])(0,\d|\d+,(\d{1,2}|\d{4,})(?![\d,]))", typed))
    return [
        Submission(
            f"{label}: {paper.student}" if len(papers) > 1 else label,
            str(paper.student),
            paper.variant,
            tuple(paper.rows[:MOST_ROWS]),
            comma and not re.search(r"\d\.(\d{1,2}|\d{4,})(?!\d)", typed),
            unclear=f"It has over {MOST_ROWS} rows." if len(paper.rows) > MOST_ROWS else "",
            clicked=paper.clicked,
        )
        for paper in papers
    ]


def _papers(lines: list[Line]) -> Iterator[_Paper]:
    top = next((i for i in range(min(len(lines), 30)) if _is_heading(lines, i)), None)
    shared = _Paper(Student(""))
    if top is None:
        rows = [_plain_row(line) for line in lines]
        start = next((i for i, row in enumerate(rows) if row.value), 0)
        foreign = len(lines) > 1 and len(lines[start][1]) > 2
        foreign = foreign and not re.search(r"\d", "".join(lines[start][1]))
        for row in rows[start + foreign :]:
            shared.add(row)
        yield shared
        return
    for line in lines[:top]:
        # Above the heading stand titles, but also a name, a variant or a scale.
        row = _plain_row(line)
        if (
            len(line[1]) > 1
            or not _NUMERIC.match(row.value)
            or re.match(r"(?i)scale|variant", row.name)
        ):
            shared.add(row)
    shared.rows = [row for row in shared.rows if _NUMERIC.match(row.value)]
    headings = lines[top][1]
    roles = [_role(heading) for heading in headings]
    if "quantity" not in roles and "value" in roles:
        roles[next((i for i, h in enumerate(headings) if fold(h) == "name"), 0)] = "quantity"
    body = [line for line in lines[top + 1 :] if line[1] != headings]
    if "quantity" not in roles:
        yield from _wide(headings, roles, body, shared)
    elif "value" in roles or "x" in roles:
        yield from _long(headings, roles, body, shared)
    else:
        yield from _student_to_a_column(headings, roles, body, shared)


def _role(heading: str) -> str:
    bracketed = _BRACKETED.fullmatch(heading)
    word = fold(bracketed[1] if bracketed else heading)
    return "student" if names_a_student(heading) else _ROLES.get(word, "")


def _is_heading(lines: list[Line], at: int) -> bool:
    cells = lines[at][1]
    roles = {_role(cell) for cell in cells}
    if len(cells) < 2 or any(map(_NUMERIC.match, cells[1:])):
        return "quantity" in roles and len(cells) > 1
    if roles & {"quantity", "value"}:
        return True
    below = [row for _, row in lines[at + 1 :]]
    if any(_role(cell) in ("quantity", "value") for row in below[:30] for cell in row):
        return False
    if "student" in roles and len(cells) > 2:
        return True
    if "student" in roles:  # "student, vB" heads a class; "student, student-01" names one
        return bool(re.search(r"[(\[]", cells[1]))
    return bool(below) and all(_NUMERIC.match(row[0]) for row in below[-1:]) and len(below) < 3


def _plain_row(line: Line) -> Row:
    number, cells = line
    while not cells[0]:
        cells = cells[1:]
    if len(cells) == 1:
        cells = [part.strip() for part in re.split(r"[=:]", cells[0], maxsplit=1)]
    name, value, unit, direction = [*cells, "", "", ""][:4]
    return Row(name, value, unit, direction, number)


def _cells(roles: list[str], cells: list[str]) -> dict[str, str]:
    return {role: cell for role, cell in reversed(list(zip(roles, cells, strict=False))) if cell}


def _unit_in(heading: str) -> tuple[str, str]:
    bracketed = _BRACKETED.fullmatch(heading)
    return (bracketed[1], bracketed[bracketed.lastindex or 2]) if bracketed else (heading, "")


def _copy(shared: _Paper, student: Student) -> _Paper:
    return _Paper(student, shared.variant, shared.clicked, list(shared.rows))


def _long(
    headings: list[str], roles: list[str], body: list[Line], shared: _Paper
) -> Iterator[_Paper]:
    who = [h if role == "student" else "" for h, role in zip(headings, roles, strict=True)]
    usual = _unit_in(headings[roles.index("value" if "value" in roles else "x")])[1]
    papers: dict[str, _Paper] = {}
    paper = shared
    for number, row in body:
        # A name that is written once holds for the rows below it.
        if (student := student_in(who, row)).key:
            paper = papers.setdefault(student.key, _copy(shared, student))
        cells = _cells(roles, row)
        paper.variant = cells.get("variant", paper.variant)
        pair = (
            f"({cells['x']}; {cells['y']})" if "x" in cells and "y" in cells else cells.get("x", "")
        )
        name, value = cells.get("quantity", ""), cells.get("value", pair)
        if "=" in name and not value:
            paper.add(_plain_row((number, [name])))
        elif not value and re.search(r"\s[-+]?\d\S*\s", name):  # a whole row in its first cell
            paper.add(Row(name, "?", line=number))
        else:
            unit = cells.get("unit", "" if "=" in value else usual)
            paper.add(Row(name, value, unit, cells.get("direction", ""), number))
    yield from papers.values() if papers else [shared]


def _wide(
    headings: list[str], roles: list[str], body: list[Line], shared: _Paper
) -> Iterator[_Paper]:
    units: list[str] = []
    if (
        body
        and not any(map(_NUMERIC.match, body[0][1]))
        and not student_in(headings, body[0][1]).key
    ):
        units, body = body[0][1], body[1:]
    for number, cells in body:
        student = student_in(headings, cells)
        paper = _copy(
            shared, student if student.key or len(body) == 1 else Student(f"line {number}")
        )
        paper.student = paper.student if paper.student.key else shared.student
        rows: dict[str, Row] = {}
        name = ""
        for i, (heading, role, cell) in enumerate(zip(headings, roles, cells, strict=False)):
            if role in ("student", "aside"):
                continue
            bare, unit = _unit_in(heading)
            qualified = _QUALIFIED.fullmatch(bare)
            if qualified and qualified[1] in rows:
                name, role = qualified[1], _ROLES[qualified[2].lower()]
            if role == "direction" and name:
                rows[name] = rows[name]._replace(direction=cell and f"{cell} {unit}".strip())
            elif role == "unit" and name:
                rows[name] = rows[name]._replace(unit=cell)
            else:
                name, unit = bare, unit or "".join(units[i : i + 1])
                own_unit = re.search(r"[^\W\d]", re.sub(r"(?i)\de|c?cw|acw", "", cell))
                rows[name] = Row(name, cell, "" if own_unit else unit, "", number)
        for row in rows.values():
            paper.add(row)
        yield paper


def _student_to_a_column(
    headings: list[str], roles: list[str], body: list[Line], shared: _Paper
) -> Iterator[_Paper]:
    for i, heading in enumerate(headings):
        if heading and not roles[i]:
            paper = _copy(shared, Student(heading))
            for number, row in body:
                cells = _cells(roles, row)
                name, value = cells.get("quantity", ""), "".join(row[i : i + 1])
                paper.add(
                    Row(name, value, cells.get("unit", ""), cells.get("direction", ""), number)
                )
            yield paper
