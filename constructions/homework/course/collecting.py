"""From the ANSWER arguments to the pieces of work that are to be marked."""

from __future__ import annotations

import glob
import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from constructions.homework.course.unpacking import MOST_FILES, File, Unpacker, is_hidden
from constructions.homework.report.destinations import is_for_upload
from constructions.homework.report.gradebook import is_gradebook
from constructions.homework.submissions import tables
from constructions.homework.submissions.decisions import Decision
from constructions.homework.submissions.owners import is_receipt
from constructions.homework.submissions.roster import Student
from constructions.homework.submissions.submission import Submission
from graphic import scan
from graphic.errors import ProblemError

_NOT_WORK = (".toml", ".html", ".md", ".ini", ".db")  # what else a folder of answers collects


class Job(NamedTuple):
    """A typed answer, a page that has yet to be read, or a file that cannot be; or several."""

    label: str
    path: Path
    typed: Submission | None = None
    page: int = 0
    fault: str = ""
    of_pages: int = 1  # in its file
    read: Submission | None = None  # the page, once it has been read
    picture: Path | None = None  # where that page's picture waits, out of memory
    owner: Student | None = None
    vouched: bool = False  # the teacher has said whose it is
    doubt: str = ""  # about what belongs together
    decision: Decision | None = None
    parts: tuple[Job, ...] = ()  # of a submission that has several

    @property
    def pieces(self) -> tuple[Job, ...]:
        return self.parts or (self,)

    @property
    def file(self) -> str:
        return self.label.removesuffix(f", page {self.page + 1}")

    @property
    def submission(self) -> Submission:
        known = None if self.fault else self.typed or self.read
        return known or Submission(self.label, unclear=self.fault)


def pieces_in(files: dict[Path, str], scratch: Path) -> list[Job]:
    """The tables and pages of the files. Zips are unpacked into `scratch`."""
    unpacker, jobs = Unpacker(scratch), []
    for path, label in files.items():
        found = [File(path, label)]
        if path.suffix.lower() == ".zip" and path.is_file():
            prefix = f"{label}/" if len(files) > 1 else ""
            inside = unpacker.unpack(path, prefix, (path.parent.name,))
            found = [file for file in inside if _is_work(file.path)]
            found = found or [
                File(path, label, f"There are no answers in {label}. Check the file.")
            ]
        for file in found:
            faulty = [Job(file.label, file.path, fault=file.fault)]
            jobs += faulty if file.fault else jobs_in(file.path, file.label)
    return jobs


def _is_work(path: Path) -> bool:
    other = path.suffix.lower() in _NOT_WORK or is_receipt(path) or is_for_upload(path)
    return not other and not is_gradebook(path)


def answer_files(arguments: Sequence[str], besides: Collection[Path] = ()) -> dict[Path, str]:
    """Each file, with what to call it. Folders and wildcards are opened, leaving out `besides`."""
    skipped = {path.resolve() for path in besides}
    labels: dict[Path, str] = {}
    seen = set()
    for argument in arguments:
        for path, label in _expand(argument, skipped):
            if path.resolve() not in seen:
                seen.add(path.resolve())
                labels[path] = label
            if len(labels) > MOST_FILES:
                raise ProblemError(f"That is over {MOST_FILES:,} files. Name a smaller folder.")
    if not labels:
        raise ProblemError(f"There are no answers in {', '.join(arguments)}. Check the name.")
    counts = Counter(labels.values())
    return {
        path: label if counts[label] == 1 else path.as_posix() for path, label in labels.items()
    }


def _expand(argument: str, skipped: set[Path]) -> Iterator[tuple[Path, str]]:
    def is_work(path: Path) -> bool:
        return path.is_file() and path.resolve() not in skipped and _is_work(path)

    given = Path(argument)
    # A Windows shell leaves wildcards to the program.
    wild = re.search(r"[*?[]", argument) and not given.exists()
    matches = sorted(map(Path, glob.glob(argument, recursive=True))) if wild else []  # noqa: PTH207
    for path in matches or [given]:
        if path.is_dir():
            for inner in sorted(path.rglob("*")):
                within = inner.relative_to(path)
                if not is_hidden(within.parts) and is_work(inner):
                    yield inner, within.as_posix()
        elif not matches or is_work(path):
            yield path, path.name


def jobs_in(path: Path, label: str) -> list[Job]:
    suffix = path.suffix.lower()
    try:
        if not path.is_file():
            raise ProblemError(f"There is no file {path}. Check the name.")
        if suffix in tables.SUFFIXES:
            return [Job(typed.answer, path, typed) for typed in tables.read_answers(path, label)]
        if suffix not in scan.SUFFIXES:
            raise ProblemError(
                f"{path.name} is of a type that cannot be marked. Save a table as CSV or XLSX, "
                "and a drawing as PDF, JPEG, PNG, SVG or DXF."
            )
        count = scan.count_pages(path)
        if not count:
            raise ProblemError(f"{path.name} has no pages. Scan it again.")
    except ProblemError as error:
        return [Job(label, path, fault=str(error))]
    labels = [label + f", page {n + 1}" * (count > 1) for n in range(count)]
    return [Job(each, path, page=n, of_pages=count) for n, each in enumerate(labels)]
