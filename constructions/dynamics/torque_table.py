"""A torque against angle, from a CSV file or a workbook."""

from __future__ import annotations

import math
import re
from pathlib import Path
from unicodedata import normalize

from constructions.dynamics.corners import MOST_CORNERS
from graphic.errors import ProblemError
from graphic.files.reading import read_rows
from graphic.units import dimension_of, si_factor
from graphic.units.quantities import take_apart, tidy

_ANGLE = re.compile(r"(?i)angle|winkel|ángulo|угол|\b(theta|phi|deg|degrees)\b|[θφ°]")
_TORQUE = re.compile(r"(?i)torque|moment|couple|момент|^[TM]\b")
_SUMMARY = re.compile(r"(?i)#|```|(grand )?(total|sum|mean|average)\b")
_CERTAIN_COMMA = re.compile(r"[-+]?(\d+,(\d{1,2}|\d{4,})|0,\d+|\d{4,},\d+|[\d.]+\.\d{3},\d+)\b")
_CERTAIN_POINT = re.compile(r"[-+]?([\d,]+\.(\d{1,2}|\d{4,})|[\d,]+,\d{3}\.\d+)$")

Row = tuple[int, list[str]]  # with its line


def read_torques(path: Path, unit: str | None, column: str | None) -> list[tuple[float, float]]:
    """Angle and torque in SI. A table that stops one step short of its cycle is closed."""
    rows = [
        (n, [tidy(normalize("NFKC", c)) for c in row])
        for n, row in enumerate(read_rows(path), 1)
        if any(row)
    ]
    first = next((i for i, (_, row) in enumerate(rows) if _is_data(row)), None)
    if first is None or len(rows) > MOST_CORNERS:
        raise ProblemError(
            f"{path.name} needs a column of angles and one of torques, with at most "
            f"{MOST_CORNERS:,} rows. Check the file."
        )
    above = [row for _, row in rows[:first] if sum(map(bool, row)) > 1][-2:]
    data = [(n, row) for n, row in rows[first:] if row not in above]
    data = [(n, row) for n, row in data if not _SUMMARY.match(next(filter(None, row), ""))]
    headings = _headings(above, max(len(row) for _, row in data))
    angle, torque = _columns(path, headings, data, column)
    stated = _unit_in(headings[torque], "torque")
    if stated and unit and not math.isclose(*(si_factor(u, "torque") for u in (stated, unit))):
        raise ProblemError(
            f'{path.name} has its torques in {stated}, not {unit}. Leave "unit" out.'
        )
    angles = _read(path, data, angle, _unit_in(headings[angle], "angle") or "deg", "angle")
    torques = _read(path, data, torque, stated or unit, "torque")
    pairs = list(zip(angles, torques, strict=True))
    if angles == sorted(angles, reverse=True):
        pairs.reverse()
    return _closed(pairs)


def _is_number(cell: str) -> bool:
    return bool(re.match(r"[-+]? ?[.,]?\d", cell))


def _is_data(row: list[str]) -> bool:
    """A row that starts with a bare number is data, even if its torque is not one."""
    first = next(filter(None, row), "")
    return sum(map(_is_number, row)) > 1 or bool(re.fullmatch(r"-?[\d.,]+", first) and len(row) > 1)


def _headings(above: list[list[str]], width: int) -> list[str]:
    """The row above the numbers, with the one above that if it holds only units."""
    rows = [[*row, *[""] * width][:width] for row in above] or [[""] * width]
    units = not _ANGLE.search(" ".join(rows[-1])) or any(
        dimension_of(cell.strip("()[]"), ("angle",)) for cell in rows[-1] if cell
    )
    return [" ".join(cells).strip() for cells in zip(*rows[0 if units else -1 :], strict=True)]


def _columns(path: Path, headings: list[str], data: list[Row], name: str | None) -> tuple[int, int]:
    filled = sorted({i for _, row in data for i, cell in enumerate(row) if _is_number(cell)})
    named = [i for i, h in enumerate(headings) if _ANGLE.search(h) or _unit_in(h, "angle")]
    angle = (named or filled)[0]
    rest = [i for i in filled if i != angle]
    if name:
        found = [i for i in rest if name.casefold() in headings[i].casefold()]
    else:
        found = [i for i in rest if _TORQUE.search(headings[i]) or _unit_in(headings[i], "torque")]
        found = found or rest
    if len(found) != 1:
        listed = ", ".join(f'"{headings[i]}"' for i in rest if headings[i])
        mend = f'Set "column" to one of: {listed}' if listed else "Keep only angles and torques"
        raise ProblemError(f"It is not clear which column of {path.name} is the torque. {mend}.")
    return angle, found[0]


def _unit_in(heading: str, dimension: str) -> str | None:
    """The unit that ends a heading: Torque (N m), T / kN·m, torque_Nm."""
    words = re.findall(r"[^\s()\[\],/_]+", heading)
    endings = (" ".join(words[-count:]) for count in (2, 1) if count <= len(words))
    return next((e for e in endings if len(e) < 20 and dimension_of(e, (dimension,))), None)


def _read(path: Path, data: list[Row], column: int, unit: str | None, kind: str) -> list[float]:
    cells = [(line, row[column] if column < len(row) else "") for line, row in data]
    everything = [cell for _, row in data for cell in row]
    comma = any(map(_CERTAIN_COMMA.match, everything))
    point = any(map(_CERTAIN_POINT.match, everything))
    values = []
    for line, cell in cells:
        try:
            if comma != point:  # the other sign then groups thousands
                cell = re.sub(rf"(?<=\d)[{'.' if comma else ','}](?=\d{{3}}(?!\d))", "", cell)
            if not cell:
                raise ProblemError(f"The {kind} is missing. Fill it in, or remove the row.")
            number, own, _ = take_apart(cell, decimal_comma=comma)
            if not (own or unit):
                raise ProblemError('The torques have no unit. Add a key like unit = "N m".')
            values.append(number * si_factor(own or unit or "", kind))
        except ProblemError as error:
            raise ProblemError(f"{path.name}, line {line}: {error}") from None
    return values


def _closed(pairs: list[tuple[float, float]]) -> list[tuple[float, float]]:
    if len(pairs) < 3:
        return pairs
    span, step = pairs[-1][0] - pairs[0][0], pairs[-1][0] - pairs[-2][0]
    halves = round((span + step) / math.pi)
    if halves and abs(span + step - halves * math.pi) < 0.1 * step < 0.1 * math.pi:
        return [*pairs, (pairs[0][0] + halves * math.pi, pairs[0][1])]
    return pairs
