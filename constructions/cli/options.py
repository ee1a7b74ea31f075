"""Arguments that several commands share."""

from __future__ import annotations

import sys
import tomllib
from pathlib import Path
from typing import Annotated, get_args

import typer

from constructions.problems.notation import Language
from constructions.problems.spelling import choose
from constructions.solving.opening import open_given
from constructions.solving.problem import Problem
from constructions.solving.solution import Worked
from graphic.errors import ProblemError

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
LanguageCode = Annotated[
    str | None,
    typer.Option(
        "--language",
        metavar="CODE",
        help="ar (Arabic), bg (Bulgarian), fa (Persian), ru (Russian) or en.",
    ),
]


def open_problem(
    path: Path, settings: list[str] | None = None, language: str | None = None
) -> Problem:
    changes = dict(map(_setting, settings or ()))
    if language is not None:
        changes["notation.language"] = choose(language, get_args(Language), (), "language")
    return open_given(path, changes)


def tell_of_english(worked: Worked) -> None:
    if notice := worked.language_notice:
        print(notice, file=sys.stderr)


def _setting(text: str) -> tuple[str, object]:
    key, equals, value = text.partition("=")
    if not equals or not key.strip():
        raise ProblemError(f'--set needs KEY=VALUE, such as driver.angle=60, not "{text}".')
    try:
        return key.strip(), tomllib.loads(f"value = {value}")["value"]
    except tomllib.TOMLDecodeError:
        return key.strip(), value.strip()
