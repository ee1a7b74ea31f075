"""TOML as it comes from a word processor or a hurried hand."""

from __future__ import annotations

import tomllib
from typing import Any

from graphic.errors import ProblemError


def parse_toml(text: str, name: str) -> dict[str, Any]:
    try:
        try:
            return tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            return _parse_mended(text, name)
    except (RecursionError, ValueError):
        raise ProblemError(
            f"{name} has brackets too deep or a number too long. Check that it is the right file."
        ) from None


def _parse_mended(text: str, name: str) -> dict[str, Any]:
    from constructions.problems.toml_slips import explain, straighten  # slow to compile

    text = straighten(text)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise ProblemError(explain(text, name, str(error))) from None
