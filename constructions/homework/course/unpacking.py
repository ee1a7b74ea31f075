"""The zip that a course's web site gives, unpacked into a scratch folder."""

from __future__ import annotations

import re
import stat
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath
from tempfile import mkdtemp
from typing import NamedTuple

from graphic.errors import ProblemError

MOST_FILES = 20_000
MOST_BYTES = 4_000_000_000  # unpacked, in one run
MOST_BYTES_EACH = 200_000_000
_DEEPEST = 2  # the site's zip, and a student's own inside it
_MOST_FOLDERS = 12
_UTF8, _ENCRYPTED = 0x800, 0x1  # a member's flags
_UNFIT = re.compile(r'[<>:"|?*\x00-\x1f]|[. ]$')  # in a name on Windows
_DEVICE = re.compile(r"(?i)^(?=(con|prn|aux|nul|com\d|lpt\d) *(\.|$))")


class File(NamedTuple):
    path: Path
    label: str
    fault: str = ""


def is_hidden(parts: tuple[str, ...]) -> bool:
    return any(part.startswith((".", "~$", "__MACOSX")) and part != ".." for part in parts)


class Unpacker:
    """Its limits hold for all the zips of a run together."""

    def __init__(self, scratch: Path) -> None:
        self.scratch, self.files, self.size = scratch, 0, 0

    def unpack(self, path: Path, prefix: str, around: tuple[str, ...] = ()) -> Iterator[File]:
        """Its files, labelled from `prefix`. `around` names the folders that say whose it is."""
        yield from self._members(path, prefix, (*around, path.name), 1)

    def _members(
        self, path: Path, prefix: str, around: tuple[str, ...], depth: int
    ) -> Iterator[File]:
        try:
            archive = zipfile.ZipFile(path)
        except (OSError, ValueError, zipfile.BadZipFile, NotImplementedError):
            fault = f"{path.name} is not a whole zip file. Download it again."
            yield File(path, prefix.rstrip("/") or path.name, fault)
            return
        with archive:
            self.files += len(archive.infolist())
            self.size += sum(m.file_size for m in archive.infolist() if not _too_large(m))
            if self.files > MOST_FILES or self.size > MOST_BYTES:
                raise ProblemError(
                    f"With {path.name}, that is over {MOST_FILES:,} files or "
                    f"{MOST_BYTES / 1e9:g} GB unpacked. Mark the class in parts."
                )
            for member in sorted(archive.infolist(), key=_name):
                name = PurePosixPath(_name(member))
                if _name(member).endswith("/") or not name.parts or is_hidden(name.parts):
                    continue
                within = (*around, *name.parts)
                file = self._extract(archive, member, within, prefix + str(name))
                if name.suffix.lower() == ".zip" and not file.fault and depth < _DEEPEST:
                    yield from self._members(file.path, f"{file.label}/", within, depth + 1)
                else:
                    yield file

    def _extract(
        self, archive: zipfile.ZipFile, member: zipfile.ZipInfo, within: tuple[str, ...], label: str
    ) -> File:
        # A folder for each, since two names may be the same or differ only in case.
        parts = (_DEVICE.sub("_", _UNFIT.sub("_", p)) for p in within if p.strip("/"))
        path = Path(mkdtemp(dir=self.scratch), *parts)
        if not (cause := _refusal(member)):
            try:
                path.parent.mkdir(parents=True, exist_ok=True)
                with archive.open(member) as packed, path.open("wb") as file:
                    while block := packed.read(1 << 20):  # never more than its stated size
                        file.write(block)
                return File(path, label)
            except Exception as error:  # each decompressor has errors of its own
                cause = f"cannot be unpacked ({getattr(error, 'strerror', None) or 'damaged'})"
        return File(path, label, f"{label} {cause}. Ask for the file again.")


def _name(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & _UTF8:  # macOS writes UTF-8, and does not say so
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return name.replace("\\", "/")


def _too_large(member: zipfile.ZipInfo) -> bool:
    return member.file_size > MOST_BYTES_EACH


def _refusal(member: zipfile.ZipInfo) -> str:
    name = PurePosixPath(_name(member))
    if name.is_absolute() or ".." in name.parts or stat.S_ISLNK(member.external_attr >> 16):
        return "points outside the zip"
    if len(name.parts) > _MOST_FOLDERS:
        return f"lies over {_MOST_FOLDERS} folders deep"
    if member.flag_bits & _ENCRYPTED:
        return "needs a password"
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return "is packed in an unusual way"  # whose size cannot be bounded while it is read
    return f"is over the limit of {MOST_BYTES_EACH / 1e6:g} MB" if _too_large(member) else ""
