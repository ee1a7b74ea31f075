"""Reading a text file that a person saved."""

from __future__ import annotations

from pathlib import Path

from graphic.errors import ProblemError


def read_text(path: Path) -> str:
    """The file's text, with line feeds for line ends."""
    try:
        return path.read_text(encoding="utf-8-sig")
    except OSError as error:
        raise ProblemError(f"Cannot read {path}: {error.strerror}. Check the name.") from None
    except UnicodeDecodeError:
        raise ProblemError(f"{path.name} is not UTF-8 text. Save it as UTF-8.") from None
