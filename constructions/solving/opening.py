"""Open a problem however it is given: as a file, a gallery name or a mapping."""

from __future__ import annotations

import difflib
import glob
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

from constructions.examples import gallery
from constructions.problems.fields import FieldError
from constructions.problems.mappings import plain_value, sort_of
from constructions.problems.source import Source
from constructions.solving.problem import Problem
from graphic.errors import ProblemError

Given: TypeAlias = str | os.PathLike[str] | Mapping[str, Any]
Changes: TypeAlias = Mapping[str, object] | None

_NOT_PROBLEMS = (".csv", ".tsv", ".xlsx", ".pdf", ".svg", ".dxf", ".png", ".jpg", ".jpeg", ".heic")
# How alike two names must be for one to be offered in place of the other.
_LIKE_A_FILE, _LIKE_AN_EXAMPLE = 0.85, 0.8
_LONGEST_NAME = 1000
# Messages call it this, and the files that it names are looked for in the current folder.
_MAPPING = Source(Path("the problem"), "", {})


def open_given(given: Given | None, changes: Changes = None, again: Given | None = None) -> Problem:
    """The problem may come as `again`, since `solve` and `sweep` have two names for it."""
    if given is not None and again is not None:
        raise ProblemError("The problem is given twice. Leave out problem=.")
    given = again if given is None else given
    if not isinstance(changes, Mapping | None):
        raise ProblemError(
            f'changes must be a mapping such as {{"driver.angle": 60}}, not {sort_of(changes)}.'
        )
    changed = _plain(changes or {}, Source(Path("changes"), "", {}))
    if isinstance(given, Mapping):
        return Problem(Source(_MAPPING.path, "", _plain(given, _MAPPING)).changed(changed))
    if not isinstance(given, str | os.PathLike):
        raise ProblemError(
            'Give the problem as a file\'s path, a gallery name such as "four-bar", or a mapping '
            f"with a problem file's keys, not {sort_of(given)}."
        )
    found = _meant(os.fsdecode(given))
    try:
        return Problem.read(found, changed)
    except ProblemError:
        if found.suffix.lower() not in _NOT_PROBLEMS:
            raise
        raise ProblemError(
            f"{found.name} is not a problem file. Name the problem, a .toml file, first; "
            "answers come after it, and an output after -o."
        ) from None


def _plain(mapping: Mapping[str, Any], called: Source) -> dict[str, Any]:
    try:
        return dict(plain_value(mapping))
    except FieldError as error:
        raise called.explain(error) from None


def _meant(name: str) -> Path:
    """The file behind a name with no suffix, a gallery name, or a wildcard that Windows left."""
    if not name or "\n" in name or len(name) > _LONGEST_NAME:
        raise ProblemError(
            "That is not the name of a problem. For a problem's text, give tomllib.loads(text)."
        )
    # Unlike Path.is_file, this takes a name that no file could have for a missing file.
    if found := next(filter(os.path.isfile, (name, f"{name}.toml")), None):
        return Path(found)
    path, examples = Path(name), gallery()
    if name in examples:
        return examples[name]
    if matches := sorted(glob.glob(name)):  # noqa: PTH207
        if matches[1:]:
            raise ProblemError(f"{name} matches {len(matches)} files. Name one problem at a time.")
        return Path(matches[0])
    near = glob.glob(f"{glob.escape(name.removesuffix(path.name))}*.toml")  # noqa: PTH207
    likely = difflib.get_close_matches(name, near, 1, _LIKE_A_FILE)
    if likely := likely or difflib.get_close_matches(path.stem, examples, 1, _LIKE_AN_EXAMPLE):
        source = "" if likely[0] in near else ", from the gallery"
        raise ProblemError(f'There is no file {name}. Did you mean "{likely[0]}"{source}?')
    return path
