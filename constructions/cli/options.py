"""Arguments that several commands share."""

from __future__ import annotations

import difflib
import glob
import tomllib
from pathlib import Path
from typing import Annotated

import typer

from constructions.examples import gallery
from constructions.solving.problem import Problem
from graphic.errors import ProblemError

_NOT_PROBLEMS = (".csv", ".tsv", ".xlsx", ".pdf", ".svg", ".dxf", ".png", ".jpg", ".jpeg", ".heic")

ProblemPath = Annotated[
    Path, typer.Argument(metavar="PROBLEM", help="A problem file, or a name from the gallery.")
]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Change a value, such as driver.angle=60."),
]
MethodName = Annotated[
    str | None, typer.Option("--method", help="One of the problem's methods, such as centres.")
]


def open_problem(path: Path, settings: list[str] | None = None) -> Problem:
    found = path if path.is_file() else _meant(path)
    try:
        return Problem.read(found, dict(map(_setting, settings or ())))
    except ProblemError:
        if found.suffix.lower() not in _NOT_PROBLEMS:
            raise
        raise ProblemError(
            f"{found.name} is not a problem file. Name the problem, a .toml file, first; "
            "answers come after it, and an output after -o."
        ) from None


def _meant(path: Path) -> Path:
    """The problem behind a name with no suffix, a gallery name, or a wildcard that Windows left."""
    name, examples = str(path), gallery()
    if (beside := Path(f"{name}.toml")).is_file():
        return beside
    if name in examples:
        return examples[name]
    if matches := sorted(glob.glob(name)):  # noqa: PTH207
        if matches[1:]:
            raise ProblemError(f"{name} matches {len(matches)} files. Name one problem at a time.")
        return Path(matches[0])
    near = glob.glob(f"{glob.escape(name.removesuffix(path.name))}*.toml")  # noqa: PTH207
    if likely := difflib.get_close_matches(name, near, 1, 0.85) or difflib.get_close_matches(
        path.stem, examples, 1, 0.8
    ):
        source = "" if likely[0] in near else ", from the gallery"
        raise ProblemError(f'There is no file {name}. Did you mean "{likely[0]}"{source}?')
    return path


def _setting(text: str) -> tuple[str, object]:
    key, equals, value = text.partition("=")
    if not equals or not key.strip():
        raise ProblemError(f'--set needs KEY=VALUE, such as driver.angle=60, not "{text}".')
    try:
        return key.strip(), tomllib.loads(f"value = {value}")["value"]
    except tomllib.TOMLDecodeError:
        return key.strip(), value.strip()
