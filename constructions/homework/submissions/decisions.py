"""What a teacher has decided, kept in a file beside the submissions."""

from __future__ import annotations

import math
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Literal, NamedTuple

from constructions.homework.submissions.submission import Submission
from constructions.homework.submissions.tables import answers_in
from graphic.errors import ProblemError
from graphic.files.reading import read_text

NAME = "decisions.toml"
_KEYS = ("verdict", "mark", "remark", "student", "points", "values")


class Decision(NamedTuple):
    verdict: Literal["correct", "wrong"] | None = None
    score: float | None = None  # from 0 to 1
    remark: str = ""
    student: str = ""  # whose work it is
    read: Submission | None = None  # what a person read off the work, to be marked in its place


def files_beside(arguments: Iterable[str]) -> list[Path]:
    """A zip has a file of its own, since the downloads of several tasks may share a folder."""
    found = []
    for path in map(Path, arguments):
        if path.suffix.lower() == ".zip":
            found.append(path.with_suffix(f".{NAME}"))
        else:
            found.append(path / NAME if path.is_dir() else path.parent / NAME)
    return [path for path in dict.fromkeys(found) if path.is_file()]


def read_decisions(path: Path, total: float) -> dict[str, Decision]:
    """By the name of an answer or of a student."""
    try:
        tables = tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise ProblemError(f"{path.name} cannot be read: {error}. Correct that line.") from None
    decisions = {}
    for name, table in tables.items():
        try:
            decisions[name] = _decision(name, table, total)
        except ProblemError as error:
            raise ProblemError(f'{path.name}, ["{name}"]: {error}') from None
    return decisions


def _decision(name: str, table: Any, total: float) -> Decision:
    if not isinstance(table, dict) or not set(table) <= set(_KEYS):
        raise ProblemError(
            'Begin each decision with a name in quotes, like ["scan.pdf"], and give only: '
            f"{', '.join(_KEYS)}."
        )
    verdict: Any = table.get("verdict")
    mark = table.get("mark")
    if verdict not in (None, "correct", "wrong"):
        raise ProblemError('The verdict must be "correct" or "wrong".')
    if mark is not None and not (type(mark) in (int, float) and 0 <= mark <= total * (1 + 1e-9)):
        raise ProblemError(f"The mark must be a number from 0 to {total:g}.")
    if verdict == "wrong" and mark is None:
        raise ProblemError(f"Give the wrong answer its mark, from 0 to {total:g}.")
    score = mark / total if mark is not None else 1.0 if verdict else None
    if score is not None and not verdict:
        verdict = "correct" if math.isclose(score, 1) else "wrong"
    remark, student = (str(table.get(key, "")) for key in ("remark", "student"))
    return Decision(verdict, score, remark, student, _read(name, table))


def _read(name: str, table: dict[str, Any]) -> Submission | None:
    given = [table[key] for key in ("points", "values") if key in table]
    if not given:
        return None
    rows = [["quantity", "value"], *([["source", "drawing"]] if "points" in table else [])]
    for each in given:
        rows += _rows(each, "") if isinstance(each, dict) else []
    if len(read := answers_in(rows, name)) != 1:
        raise ProblemError('Write points and values like { vB = "0.52 m/s at 150°" }.')
    return read[0]


def _rows(table: dict[str, Any], prefix: str) -> Iterable[list[str]]:
    for key, value in table.items():
        if isinstance(value, dict):  # as TOML reads velocity.B with no quotes
            yield from _rows(value, f"{prefix}{key}.")
        elif isinstance(value, list):
            yield [prefix + key, f"({'; '.join(map(str, value))})"]
        else:
            yield [prefix + key, str(value)]
