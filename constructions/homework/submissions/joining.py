"""A student's sheets, pages and files, as one answer."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from constructions.homework.submissions.submission import Reading, Row, Submission

_SAME = 0.05  # of a value: two drawings of it that differ by less are one answer
_MOST_PICTURES = 6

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


def join_pieces(pieces: Sequence[Submission], label: str) -> Submission:
    """All that could be read of one student's pages and files."""
    if len(pieces) == 1:
        return replace(pieces[0], answer=label)
    read = [piece for piece in pieces if not piece.unclear]
    telling = [piece for piece in pieces if not piece.blank] or pieces[:1]
    doubts = [] if read else [f"{piece.answer}: {piece.unclear}" for piece in telling[:3]]
    rows: dict[str, list[Row]] = {}
    readings: dict[str, Reading] = {}
    for piece in read:
        own: dict[str, list[Row]] = {}
        for row in piece.rows:
            own.setdefault(row.name, []).append(row)
        again = [n for n, r in own.items() if _cells(rows.setdefault(n, r)) != _cells(r)]
        again += [r.name for r in piece.readings if not _agree(readings.setdefault(r.name, r), r)]
        if again:
            doubts.append(
                f"{piece.answer} gives {again[0]} again, with another value. Decide which counts; "
                "or give --pages apart, if they are different students'."
            )
    drawn = [piece for piece in read if piece.readings]
    pictures = [piece.picture for piece in telling if piece.picture][:_MOST_PICTURES]
    return replace(
        (drawn or read or pieces)[0],
        answer=label,
        rows=tuple(row for same in rows.values() for row in same),
        decimal_comma=any(piece.decimal_comma for piece in read),
        readings=tuple(readings.values()),
        scales={name: scale for piece in read[::-1] for name, scale in piece.scales.items()},
        missing=tuple(
            name for p in drawn[:1] for name in p.missing if all(name in q.missing for q in drawn)
        ),
        unclear=" ".join(doubts[:3]),
        suspect=next((piece.suspect for piece in read if piece.suspect), ""),
        askew=any(piece.askew for piece in read),
        picture=next(iter(pictures), None),
        more_pictures=tuple(pictures[1:]),
        clicked=any(piece.clicked for piece in read),
        from_roster=any(piece.from_roster for piece in drawn),
    )


def _cells(rows: list[Row]) -> list[tuple[str, str, str]]:
    return [(row.value, row.unit, row.direction) for row in rows]


def _agree(one: Reading, other: Reading) -> bool:
    a, b = one.value, other.value
    if isinstance(a, float | complex) and isinstance(b, float | complex):
        return abs(a - b) <= _SAME * abs(a) + one.uncertainty + other.uncertainty
    return a == b
