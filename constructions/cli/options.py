"""Arguments that several commands share."""

from __future__ import annotations

import tomllib
from pathlib import Path
from typing import Annotated

import typer

from constructions.solving.opening import open_given
from constructions.solving.problem import Problem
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


def open_problem(path: Path, settings: list[str] | None = None) -> Problem:
    return open_given(path, dict(map(_setting, settings or ())))


def _setting(text: str) -> tuple[str, object]:
    key, equals, value = text.partition("=")
    if not equals or not key.strip():
        raise ProblemError(f'--set needs KEY=VALUE, such as driver.angle=60, not "{text}".')
    try:
        return key.strip(), tomllib.loads(f"value = {value}")["value"]
    except tomllib.TOMLDecodeError:
        return key.strip(), value.strip()
