"""The sheets of a workbook, as one answer for each student."""

from __future__ import annotations

from dataclasses import replace

from constructions.homework.submissions.submission import Submission

_TWICE = (
    'The sheet "{sheet}" gives {name} again. If each sheet is another student\'s, give each a row: '
    "student, and the name. If not, keep one of the two."
)


def join_sheets(sheets: dict[str, list[Submission]], label: str) -> list[Submission]:
    """A student's rows on several sheets are one answer, unless they give a quantity twice."""
    if len(sheets) < 2:
        return [each for found in sheets.values() for each in found]
    joined: dict[str, Submission] = {}
    named = {each.student for found in sheets.values() for each in found} - {""}
    for sheet, found in sheets.items():
        for each in found:
            student = each.student or (min(named) if len(named) == 1 else "")
            first = joined.setdefault(student, replace(each, student=student, rows=()))
            twice = {row.name for row in first.rows} & {row.name for row in each.rows}
            doubt = _TWICE.format(sheet=sheet, name=min(twice)) if twice else ""
            joined[student] = replace(
                first,
                variant=first.variant or each.variant,
                rows=first.rows + each.rows,
                unclear=first.unclear or each.unclear or doubt,
            )
    several = len(joined) > 1
    return [
        replace(s, answer=f"{label}: {n}" if several and n else label) for n, s in joined.items()
    ]
