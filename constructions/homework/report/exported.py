"""Moodle's grading worksheet or Canvas's gradebook, filled in as it was exported."""

from __future__ import annotations

import csv
import io
import re
from collections import defaultdict
from html import escape
from pathlib import Path

from constructions.homework.report.gradebook import Grade, Gradebook, inert
from constructions.homework.submissions.roster import student_in
from constructions.problems.spelling import fold
from graphic.errors import ProblemError
from graphic.files.reading import read_text

_PARTICIPANT = re.compile(r"\D+(\d+)")  # Moodle's first column, in any language
_ASSIGNMENT = re.compile(r"(.+) \(\d+\)")  # a heading in Canvas
_GRADE = re.compile(r"grade|bewertung|note|calificación|nota|valutazione|cijfer|ocena|оценка|成绩")
_COMMENTS = re.compile(r"feedback.*(comment|kommentar).*|coment.+(retro|feedback).*|commentaires?")


class Export:
    """It is read before the marking, so that a wrong file is refused at once."""

    def __init__(self, path: Path, column: str | None, title: str) -> None:
        self.name, text = path.name, read_text(path)
        self.delimiter = max(",;\t", key=text.partition("\n")[0].count)
        try:
            rows = [row for row in csv.reader(io.StringIO(text), delimiter=self.delimiter) if row]
        except csv.Error:
            rows = []
        self.headings, *rest = rows or [[]]
        self.rows = [row + [""] * (len(self.headings) - len(row)) for row in rest]
        if "ID" in self.headings[1:3]:
            self.site, at = "Canvas", self.headings.index("ID")
            self.ids = [row[at].strip() for row in self.rows]
        elif rest and all(found := [_PARTICIPANT.fullmatch(row[0]) for row in rest]):
            self.site, self.ids = "Moodle", [match[1] for match in found if match]
        else:
            raise ProblemError(
                f"{path.name} is neither Moodle's grading worksheet nor Canvas's gradebook. "
                "Give the CSV file as the site exported it."
            )
        self.column = self._column(column, title)
        self.most = [self._most(row) for row in self.rows]

    def _column(self, named: str | None, title: str) -> int:
        if self.site == "Moodle":
            fit = [h for h in self.headings if _GRADE.fullmatch(fold(h))]
        else:
            fit = [h for h in self.headings if _ASSIGNMENT.fullmatch(h)]

        def called(name: str) -> list[str]:
            forms = ((h, (h, _ASSIGNMENT.sub(r"\1", h))) for h in self.headings)
            return [heading for heading, each in forms if fold(name) in map(fold, each)]

        chosen = called(named) if named else fit if len(fit) == 1 else called(title)
        if len(chosen) != 1:
            raise ProblemError(
                f"Say which column of {self.name} takes the marks. Give --column and one of: "
                f"{'; '.join(fit or self.headings)}."
            )
        return self.headings.index(chosen[0])

    def _most(self, row: list[str]) -> str:
        """Moodle has the most marks beside each grade, and Canvas in a row that has no id."""
        cells = row[self.column + 1 : self.column + 2]
        if self.site == "Canvas":
            cells = [
                r[self.column] for r, id_ in zip(self.rows[:3], self.ids, strict=False) if not id_
            ]
        if most := [c.strip() for c in cells if re.fullmatch(r"\d+([.,]\d+)?", c.strip())]:
            return most[0]
        raise ProblemError(
            f'{self.name} does not say how many points "{self.headings[self.column]}" is out of. '
            "Set the assignment to be graded in points, and export it again."
        )

    def filled(self, book: Gradebook) -> tuple[str, list[str]]:
        """The file, and the marked answers that have no row in it. Other rows stay as they are."""
        rows, left = [list(row) for row in self.rows], []
        comments = [n for n, h in enumerate(self.headings) if _COMMENTS.fullmatch(fold(h))]
        taken: dict[int, list[tuple[float, dict[str, str]]]] = defaultdict(list)
        known = self._known()
        for grade, line in book.by_student():
            if grade.score is not None:
                if (number := self._row_of(grade, known)) is None:
                    left.append(line["answer"])
                else:
                    taken[number].append((grade.score, line))
        for number, ((score, line), *others) in taken.items():
            if others:
                left += [each["answer"] for _, each in taken[number]]
                continue
            most = self.most[number]
            mark = f"{score * float(most.replace(',', '.')):.2f}"
            rows[number][self.column] = mark.replace(".", ",") if "," in most else mark
            if self.site == "Moodle" and comments and not rows[number][comments[0]]:
                rows[number][comments[0]] = inert(escape(line["hint"], quote=False))  # it is HTML
        text = io.StringIO()
        csv.writer(text, delimiter=self.delimiter).writerows([self.headings, *rows])
        return "\ufeff" + text.getvalue(), left

    def _known(self) -> dict[str, set[int]]:
        """The rows that each name, id and address stands in."""
        known: dict[str, set[int]] = defaultdict(set)
        for number, row in enumerate(self.rows):
            student = student_in(self.headings, row)
            for each in (_name(student.name), student.number, student.mail, *student.other_numbers):
                if each and self.ids[number] and each != self.ids[number]:
                    known[fold(each)].add(number)
        return known

    def _row_of(self, grade: Grade, known: dict[str, set[int]]) -> int | None:
        if grade.sender and grade.sender.site == self.site:
            return self.ids.index(grade.sender.id) if grade.sender.id in self.ids else None
        who = grade.owner
        keys = [*who.other_numbers, who.number, who.mail, _name(who.name)] if who else []
        for key in keys or [_name(grade.student)]:
            if len(found := known.get(fold(key), ())) == 1:
                return min(found)
        return None


def _name(name: str) -> str:
    """The same whichever name comes first."""
    return "|".join(sorted(re.findall(r"\w+", name.casefold())))
