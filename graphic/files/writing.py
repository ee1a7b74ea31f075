"""Writing files so that none is ever left half written."""

from __future__ import annotations

import os
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from graphic.errors import ProblemError


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch file to write, which takes the place of `path` only if all goes well."""
    # Short, since the name itself may be as long as a name can be.
    name = f".{os.getpid()}-{zlib.crc32(os.fsencode(path.name)):x}{path.suffix[:8]}"
    scratch = path.parent / name
    check_writable(path)
    try:
        with _reported(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            yield scratch
            scratch.replace(path)
    finally:
        with suppress(OSError):
            scratch.unlink()


def check_writable(path: Path) -> None:
    """Refuse a file that is locked or read-only now, and not after the work is done."""
    with _reported(path):
        if path.is_dir():
            raise ProblemError(f"Cannot write {path}: it is a folder. Choose another name.")
        if blocking := next((parent for parent in path.parents if parent.is_file()), None):
            raise ProblemError(f"{blocking} is a file, not a folder. Choose another name.")
        if path.is_file():
            path.open("r+b").close()


@contextmanager
def _reported(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise ProblemError(
            f"Cannot write {path}: {error.strerror or error}. "
            "Close it if it is open, or choose another place."
        ) from None


def create(path: Path, content: str | bytes) -> None:
    """Write a file that the user is to edit, and so never over an earlier one."""
    if os.path.lexists(path):
        raise ProblemError(f"{path} exists already. Give the new file another name with -o.")
    write(path, content)


def opening(path: Path) -> bytes:
    """The start of a file, by which to tell who wrote it. Empty if there is none."""
    try:
        with path.open("rb") as file:
            return file.read(4096)
    except OSError:
        return b""


def names_folder(path: str | os.PathLike[str]) -> bool:
    """Whether an output is a folder, whatever its suffix."""
    return os.fspath(path).endswith(("/", os.sep)) or os.path.isdir(path)  # noqa: PTH112 (never raises)


def write(path: Path, content: str | bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(content.encode() if isinstance(content, str) else content)
