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
    try:
        if path.is_dir():
            raise ProblemError(f"Cannot write {path}: it is a folder. Choose another name.")
        if blocking := next((parent for parent in path.parents if parent.is_file()), None):
            raise ProblemError(f"{blocking} is a file, not a folder. Choose another name.")
        path.parent.mkdir(parents=True, exist_ok=True)
        yield scratch
        scratch.replace(path)
    except OSError as error:
        raise ProblemError(
            f"Cannot write {path}: {error.strerror or error}. "
            "Close it if it is open, or choose another place."
        ) from None
    finally:
        with suppress(OSError):
            scratch.unlink()


def write(path: Path, content: str | bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(content.encode() if isinstance(content, str) else content)
