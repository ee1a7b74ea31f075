"""Typed answers: a table for one student or a class, with a quantity to a row or to a column."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from constructions.homework.submissions.joining import join_sheets
from constructions.homework.submissions.roster import Student, names_a_student, student_in
from constructions.homework.submissions.submission import NO_VALUE, Row, Submission
from constructions.problems.spelling import fold
from graphic.errors import ProblemError
from graphic.files.reading import read_sheets
from graphic.units.quantities import plain_signs

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")
MOST_ROWS = 2000  # for one student

_HEADINGS = {
    "quantity": "quantity result symbol variable item grösse grandeur magnitud "
    "величина کمیت الكمية",
    "value": "value magnitude answer measured wert valeur valor значение стойност مقدار القيمة",
    "unit": "unit units einheit unité unidad единица واحد الوحدة",
    "direction": "direction sense angle dir richtung dirección направление посока جهت الاتجاه",
    "variant": "variant code вариант",
    "x": "x",
    "y": "y",
    "aside": "timestamp date time starttime completiontime lastmodifiedtime submitted group "
    "section class comment comments note notes remark remarks feedback bemerkung bemerkungen "
    "kommentar remarque remarques commentaire observaciones comentarios примечание комментарий "
    "забележка توضیحات ملاحظات 备注",
}
_ROLES = {word: role for role, words in _HEADINGS.items() for word in words.split()}
_BRACKETED = re.compile(r"(.+?)\s*(?:\((.+)\)|\[(.+)\]|, (.+))")
_QUALIFIED = re.compile(r"(?i)(.+?)[\s._]+(direction|dir|sense|angle|units?)")
_NUMERIC = re.compile(r"[-+(\[]? ?[.,]?\d")
_BARE = re.compile(r"[-+]?[\d.,]+([eE][-+]?\d+)?")
_FULL_WIDTH = {0xFF01 + i: 0x21 + i for i in range(94)}
# Decimal marks that cannot be taken for the marks between thousands.
_COMMA, _POINT = (
    re.compile(rf"(?<![\d.,])(0{m}\d|\d+{m}(\d\d?|\d{{4,}})(?![\d.,]))") for m in (",", r"\.")
)
_THOUSANDS = re.compile(r"^([-+]?[1-9]\d{0,2}),(\d{3})(?![\d,])")
# Between a name and its value in one cell. A space counts before a number that has a unit.
_EQUALS = re.compile(r"[=:≈~]|\s(?=[-+]?[\d.,]+ ?(?:[^\W\d]+/|°|(?:[mc]?m|in|rpm|k?N|deg)\b))")
_AS_PRINTED = re.compile(r"(?i)^(variant) (?=\w{10}$)")  # on the worksheet
_BLANK = re.compile(r"(?i)-*|n/a")
_NOBODY = ("total", "sum", "mean", "average")

_HEADING_WITHIN = 30  # rows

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
        elif not all(map(_BLANK.fullmatch, (row.value, row.direction))):
            self.rows.append(row._replace(value=row.value or NO_VALUE))

    def answers(self) -> tuple[Row, ...]:
        """A dash for a direction means that there is none, unless some other row has a plus."""
        rows = self.rows[:MOST_ROWS]
        if any(row.direction == "+" for row in rows):
            return tuple(rows)
        return tuple(r._replace(direction="") if _BLANK.fullmatch(r.direction) else r for r in rows)


def read_answers(path: Path, label: str) -> list[Submission]:
    """A submission for each student in the table. `label` is what to call the file."""
    sheets = {name: answers_in(rows, label) for name, rows in read_sheets(path).items()}
    if submissions := join_sheets({name: found for name, found in sheets.items() if found}, label):
        return submissions
    raise ProblemError(
        f"{path.name} has no answers in it. Give it the columns quantity, value, unit and "
        "direction, and a row for each quantity."
    )


def answers_in(table: Iterable[list[str]], label: str) -> list[Submission]:
    lines = [
        (number, list(map(_plain_cell, _rejoined(row))))
        for number, row in enumerate(table, 1)
        if len(row) > 1 or (row and not row[0].startswith(("#", "```")))
    ]
    if not _COMMA.search(everything := _values(lines)) and _POINT.search(everything):
        lines = [(n, [_THOUSANDS.sub(r"\1\2", cell) for cell in row]) for n, row in lines]
    papers = [paper for paper in _papers(lines) if paper.student.key not in _NOBODY]
    if not any(paper.rows for paper in papers):
        return []
    comma = bool(_COMMA.search(everything) and not _POINT.search(everything))
    return [
        Submission(
            f"{label}: {paper.student}" if len(papers) > 1 else label,
            str(paper.student),
            paper.variant,
            paper.answers(),
            comma,
            unclear=f"It has over {MOST_ROWS} rows." if len(paper.rows) > MOST_ROWS else "",
            clicked=paper.clicked,
        )
        for paper in papers
    ]


def _rejoined(cells: list[str]) -> Iterator[str]:
    """A point that is typed with no quotes round it is parted at its delimiter."""
    waiting = cells[::-1]
    while waiting:
        cell = waiting.pop()
        parted = waiting and re.search(r"\([^()]*$", cell) and re.match(r"[^()]*\)", waiting[-1])
        yield f"{cell}; {waiting.pop()}" if parted else cell


def _plain_cell(cell: str) -> str:
    return _AS_PRINTED.sub(r"\1=", plain_signs(cell).translate(_FULL_WIDTH))


def _values(lines: list[Line]) -> str:
    """The cells that show the table's decimal mark. A pair of coordinates does not."""
    return " ".join(cell for _, row in lines for cell in row if re.match(r"[-+]?\d", cell))


def _papers(lines: list[Line]) -> Iterator[_Paper]:
    top = next((i for i in range(min(len(lines), _HEADING_WITHIN)) if _is_heading(lines, i)), None)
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


@lru_cache(maxsize=1000)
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
    if any(_role(cell) in ("quantity", "value") for row in below[:_HEADING_WITHIN] for cell in row):
        return False
    if "student" in roles and len(cells) > 2:
        return True
    if "student" in roles:  # "student, vB" heads a class; "student, student-01" names one
        return bool(re.search(r"[(\[]", cells[1]))
    return bool(below) and bool(_NUMERIC.match(below[-1][0]))


def _plain_row(line: Line) -> Row:
    number, cells = line
    while not cells[0]:
        cells = cells[1:]
    if len(cells) == 1:
        cells = [part.strip() for part in _EQUALS.split(cells[0], maxsplit=1)]
    name, value, unit, direction = [*cells, "", "", ""][:4]
    return Row(name, value, unit, direction, number)


def _cells(roles: list[str], cells: list[str]) -> dict[str, str]:
    return {role: cell for role, cell in reversed(list(zip(roles, cells, strict=False))) if cell}


def _unit_in(heading: str) -> tuple[str, str]:
    bracketed = _BRACKETED.fullmatch(heading)
    return (bracketed[1], bracketed[bracketed.lastindex or 2]) if bracketed else (heading, "")


def _in_unit(direction: str, unit: str) -> str:
    """A bare number takes the unit of angle that its column's heading names."""
    named = re.search(r"(?i)\b(rad|radians?|grad|gon|rev)\b", unit)
    return f"{direction} {named[1].lower()}" if named and _BARE.fullmatch(direction) else direction


def _copy(shared: _Paper, student: Student) -> _Paper:
    return _Paper(student, shared.variant, shared.clicked, list(shared.rows))


def _long(
    headings: list[str], roles: list[str], body: list[Line], shared: _Paper
) -> Iterator[_Paper]:
    who = [h if role == "student" else "" for h, role in zip(headings, roles, strict=True)]
    usual = _unit_in(headings[roles.index("value" if "value" in roles else "x")])[1]
    turned = _unit_in(headings[roles.index("direction")])[1] if "direction" in roles else ""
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
        if re.search("[=≈]", name) and not value:
            paper.add(_plain_row((number, [name])))
        elif not value and re.search(r"\s[-+]?\d\S*\s", name):  # a whole row in its first cell
            paper.add(Row(name, NO_VALUE, line=number))
        else:
            unit = cells.get("unit", "" if "=" in value else usual)
            paper.add(Row(name, value, unit, _in_unit(cells.get("direction", ""), turned), number))
    yield from papers.values() if papers else [shared]


def _wide(
    headings: list[str], roles: list[str], body: list[Line], shared: _Paper
) -> Iterator[_Paper]:
    units: list[str] = []
    if body and not student_in(headings, body[0][1]).key and not _values(body[:1]):
        units, body = body[0][1], body[1:]
    columns = list(_columns(headings, roles, units))
    for number, cells in body:
        student = student_in(headings, cells)
        unnamed = Student(f"line {number}") if len(body) > 1 else shared.student
        paper = _copy(shared, student if student.key else unnamed)
        typed: dict[str, dict[str, str]] = defaultdict(dict)
        for (name, role, unit), cell in zip(columns, cells, strict=False):
            own_unit = re.search(r"[^\W\d]|°", re.sub(r"(?i)\de|[ac]?cw", "", cell))
            if role == "value" and cell and unit and not own_unit:
                typed[name].setdefault("unit", unit)
            elif role == "direction" and cell and not own_unit:
                cell = f"{cell} {unit}" if _NUMERIC.match(cell) else cell
            if role and cell:
                typed[name][role] = cell
        for name, parts in typed.items():
            value, unit, direction = (parts.get(r, "") for r in ("value", "unit", "direction"))
            paper.add(Row(name, value, unit, direction, number))
        yield paper


def _columns(
    headings: list[str], roles: list[str], units: list[str]
) -> Iterator[tuple[str, str, str]]:
    """For each column of a wide table: its quantity, what it says of that, and in which unit."""
    split = list(map(_unit_in, headings))
    names, name = {bare for bare, _ in split}, ""
    for i, ((bare, unit), role) in enumerate(zip(split, roles, strict=True)):
        unit = unit or "".join(units[i : i + 1])
        qualified = _QUALIFIED.fullmatch(bare)
        if role in ("student", "aside"):
            yield "", "", ""
        elif qualified and qualified[1] in names:
            yield qualified[1], _ROLES[qualified[2].lower()], unit
        elif role in ("direction", "unit") and name:
            yield name, role, unit
        else:
            name = bare
            yield name, "value", unit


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
