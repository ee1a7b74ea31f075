"""Marks in the terminal."""

from __future__ import annotations

import re

from rich.console import Console
from rich.table import Table

from constructions.captions import say
from constructions.homework.marking.verdicts import Marked
from constructions.homework.report.gradebook import Gradebook
from constructions.homework.report.wording import Wording
from graphic.text.notation import Notation
from graphic.text.typesetting import plain

_STYLES = {"wrong": "red", "missing": "red", "carried": "cyan"}
_STYLES |= dict.fromkeys(("unclear", "unread", "not-found"), "yellow")


def print_answer(marked: Marked, notation: Notation) -> None:
    words, console = Wording(notation), _console()
    table = _table(words, "quantity", "given", "expected", "tolerance", "finding")
    for finding in marked.findings:
        cells = (plain(finding.symbol), finding.given, finding.expected, finding.tolerance)
        table.add_row(*map(_safe, cells), words.status(finding), style=_STYLES.get(finding.status))
    heading = f"{_safe(marked.answer)}: {words.verdict(marked)}"
    console.print(heading, style=f"bold {_STYLES.get(marked.verdict, 'green')}")
    if marked.findings:
        console.print(table)
    lines = [marked.reason, marked.decision.remark if marked.decision else ""]
    lines += [*(plain(f.message) for f in marked.findings if f.status == "not-found")]
    if marked.step:
        first = words.plain(say("homework.first_step", step=marked.step))
        lines += [*map(plain, marked.advice), f"{first} {plain(marked.step_caption)}"]
    if marked.mistakes:
        lines.insert(1, f"{words.column('mistake').capitalize()}: {', '.join(marked.mistakes)}")
    for line in filter(None, lines):
        console.print(_safe(line), soft_wrap=not console.is_terminal)


def print_class(book: Gradebook, notation: Notation) -> None:
    words, console = Wording(notation), _console()
    table = _table(words, "answer", "verdict", "score", "step", "mistake")
    for line in book.lines:
        cells = (words.who(line), *words.cells(line), line["mistakes"])
        table.add_row(*map(_safe, cells), style=_STYLES.get(line["verdict"]))
    console.print(table)
    for line, doubt in zip(book.lines, book.doubts, strict=True):
        if doubt:
            named = doubt.startswith(line["answer"])
            console.print(_safe(doubt if named else f"{line['answer']}: {doubt}"), soft_wrap=True)
    console.print(f"\n{words.counts(book)}", style="bold", soft_wrap=True)
    if absent := ", ".join(map(str, book.absent)):
        console.print(_safe(words("summary.absent", students=absent)), soft_wrap=True)
    for name, count in book.mistakes.most_common():
        console.print(f"{count:5}  {words.mistake(name)}")


def _console() -> Console:
    console = Console(markup=False, emoji=False, highlight=False)
    if not console.is_terminal:
        console.width = 160  # a file or a pipe has no edge to fold at
    return console


def _table(words: Wording, *columns: str) -> Table:
    table = Table(box=None)
    for column in columns:
        table.add_column(words.column(column), overflow="fold")
    return table


def _safe(text: str) -> str:
    """A student's text cannot move the cursor."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)
