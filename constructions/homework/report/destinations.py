"""Where `-o` puts the gradebook, the summary and each student's page."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from constructions.homework.report.gradebook import is_gradebook
from graphic.errors import ProblemError
from graphic.files.writing import check_writable, names_folder, opening
from graphic.units.quantities import tidy

GENERATOR = '<meta name="generator" content="graphic-constructions check">'
_RESERVED = re.compile(r"(?i)con|prn|aux|nul|(com|lpt)[\d¹²³]")  # by Windows
GRADES, FEEDBACK = "upload-grades.csv", "upload-feedback.zip"  # for the course's web site


def is_for_upload(path: Path) -> bool:
    return path.name in (GRADES, FEEDBACK)


@dataclass(frozen=True)
class Destinations:
    pages: Sequence[Path | None]
    gradebook: Path | None = None
    summary: Path | None = None

    @classmethod
    def at(cls, output: str | None, labels: Sequence[str]) -> Destinations:
        if output is None:
            return cls([None] * len(labels))
        path = Path(output)
        suffix = "" if names_folder(output) else path.suffix.lower()
        if suffix == ".csv":
            return cls([None] * len(labels), path)
        if suffix in (".html", ".htm") and len(labels) == 1:
            return cls([path])
        if suffix in (".html", ".htm"):
            return cls(_pages(path.with_suffix(""), labels), None, path)
        if re.fullmatch(r"\.[a-z]+", suffix):
            raise ProblemError(
                f"Marks cannot be written as {suffix}. Give a .csv for the gradebook, a .html for "
                "a report, or a folder for both."
            )
        summary, *pages = _pages(path, ["index", *labels])
        return cls(pages, path / "gradebook.csv", summary)

    def spare(self, inputs: Iterable[Path]) -> None:
        """Refuse to write over a submission, or any table that is not an earlier gradebook."""
        targets = {path.resolve() for path in (*self.pages, self.gradebook, self.summary) if path}
        taken = [path for path in inputs if path.resolve() in targets]
        if self.gradebook and self.gradebook.is_file() and not is_gradebook(self.gradebook):
            taken += [self.gradebook] if self.gradebook.stat().st_size else []
        if taken:
            raise ProblemError(f"That would write over {taken[0]}. Choose another name for -o.")
        if self.gradebook:  # it may be open in a spreadsheet, and is the last thing to be written
            check_writable(self.gradebook)


def _pages(folder: Path, labels: Sequence[str]) -> list[Path]:
    """A name for each label, which no other has, nor any file but an earlier report."""
    pages, used = [], set()
    for label in labels:
        bare = re.sub(r"\.[A-Za-z]{3,4}(?=$|: |, )", "", tidy(label))
        name = stem = "-".join(re.findall(r"\w+", bare))[-60:] or "answer"
        count = 1
        while name.casefold() in used or _is_taken(folder / f"{name}.html"):
            count += 1
            name = f"{stem}-{count}"
        used.add(name.casefold())
        pages.append(folder / f"{name}.html")
    return pages


def _is_taken(page: Path) -> bool:
    if _RESERVED.fullmatch(page.stem):
        return True
    return bool(start := opening(page)) and GENERATOR.encode() not in start
