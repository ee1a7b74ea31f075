"""A folder with the finished figure, each step, and the player."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path

from graphic.errors import ProblemError
from graphic.files.writing import opening, replacing
from graphic.render.svg import OPENING

_STEP = re.compile(r"step-\d{2,}\.svg")
_GENERATOR = re.compile(rb'generator"? ?(content)?="graphic-constructions"')


def write_folder(folder: Path, files: Mapping[str, str]) -> None:
    """Write all the files or none, then clear away the steps of an earlier, longer drawing."""
    for name in files:
        if opening(folder / name) and not _GENERATOR.search(opening(folder / name)):
            raise ProblemError(
                f"{folder / name} was not drawn by this program, and would be lost. "
                "Move it, or choose another folder."
            )
    with ExitStack() as stack:
        for name, content in files.items():
            stack.enter_context(replacing(folder / name)).write_bytes(content.encode())
    for path in folder.iterdir():
        # A step that was edited and saved again starts otherwise, and is now the user's.
        stale = path.name not in files and _STEP.fullmatch(path.name)
        if stale and opening(path).startswith(OPENING.encode()):
            try:
                path.unlink()
            except OSError as error:
                raise ProblemError(f"Cannot remove the old {path}: {error.strerror}.") from None
