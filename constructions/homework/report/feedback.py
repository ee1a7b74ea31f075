"""A file for each student, in the zip that Moodle or Canvas takes back."""

from __future__ import annotations

import io
import re
import zipfile
from html import escape
from pathlib import Path

from constructions.homework.marking.verdicts import Marked
from constructions.homework.report.markup import document, paragraph, table, typeset
from constructions.homework.report.wording import Wording


class Feedback:
    def __init__(self, words: Wording, title: str, hints_only: bool) -> None:
        self.words, self.title, self.hints_only = words, title, hints_only
        self.files: dict[str, str | Path] = {}

    def add(self, marked: Marked, page: Path) -> None:
        """Work that still needs a person's look gets none."""
        if marked.verdict == "unclear":
            return
        stem = name = _name(marked, page)
        count = 1
        while f"{name}.html" in self.files:
            count += 1
            name = f"{stem}-{count}"
        self.files[f"{name}.html"] = self._hints(marked) if self.hints_only else page

    def as_zip(self) -> bytes:
        data = io.BytesIO()
        with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, page in self.files.items():
                archive.writestr(name, page.read_bytes() if isinstance(page, Path) else page)
        return data.getvalue()

    def _hints(self, marked: Marked) -> str:
        """No right value, nor how far off a value is, nor a caption or a figure."""
        words, name = self.words, marked.student or marked.answer
        rows = [
            (f.status, (typeset(f.symbol), escape(f.given), escape(words.status(f))))
            for f in marked.findings
        ]
        mistakes = "; ".join(map(words.mistake, marked.mistakes))
        advice = f"<h2>{escape(mistakes[:1].upper() + mistakes[1:])}</h2>" if mistakes else ""
        advice += "".join(map(paragraph, marked.hints))
        columns = map(words.column, ("quantity", "given", "finding"))
        return document(
            words.setter.notation,
            f"{name}: {self.title}",
            f'<header><div><h1 dir="auto">{escape(name)}</h1>'
            f'<p class="about" dir="auto">{escape(self.title)}</p></div>'
            f'<div class="verdict {marked.verdict}">{escape(words.verdict(marked))}</div></header>'
            + (f'<div class="advice {marked.verdict}">{advice}</div>' if advice else "")
            + (table(columns, rows) if rows else ""),
        )


def _name(marked: Marked, page: Path) -> str:
    """Each site finds the student by the numbers between the underscores."""
    sender, owner = marked.sender, marked.owner
    who = "-".join(re.findall(r"[^\W_]+", sender.who if sender else marked.student)) or page.stem
    if sender and sender.site == "Canvas":
        return f"{who}_{sender.id}_{sender.file}_feedback"
    if sender and sender.site == "Moodle":
        return f"{who}_{sender.id}_assignsubmission_file_feedback"
    # Work on paper: a roster that is Moodle's worksheet has the number.
    for number in (owner.number, *owner.other_numbers) if owner else ():
        if match := re.fullmatch(r"Participant (\d+)", number):
            return f"{who}_{match[1]}_assignsubmission_file_feedback"
    return who
