"""graphic check"""

from __future__ import annotations

import json
import sys
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Literal, TypeVar

import typer

from constructions.cli.options import (
    LanguageCode,
    ProblemPath,
    Settings,
    open_problem,
    tell_of_english,
)
from constructions.homework.course.batch import mark_all, read_all
from constructions.homework.course.collecting import answer_files, pieces_in
from constructions.homework.course.examiner import Examiner
from constructions.homework.course.gathering import Gatherer
from constructions.homework.course.grouping import Pages
from constructions.homework.report.destinations import FEEDBACK, GRADES, Destinations
from constructions.homework.report.exported import Export
from constructions.homework.report.feedback import Feedback
from constructions.homework.report.gradebook import SEVERAL, Gradebook
from constructions.homework.report.wording import Wording
from constructions.homework.submissions.roster import read_roster
from graphic.errors import ProblemError
from graphic.files.writing import check_writable, write

Item = TypeVar("Item")


def command(
    path: ProblemPath,
    answers: Annotated[
        list[str],
        typer.Argument(
            metavar="ANSWER...", help="Tables, drawings or photographs; folders or zips."
        ),
    ],
    as_json: Annotated[
        bool, typer.Option("--json", help="Print one JSON object a line for each answer.")
    ] = False,
    output: Annotated[
        str | None,
        typer.Option(
            "-o",
            "--output",
            metavar="PATH",
            help="A .csv gradebook, a .html report, or a folder for both.",
        ),
    ] = None,
    roster: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="The class list that the worksheets were printed from."),
    ] = None,
    same_numbers: Annotated[
        bool,
        typer.Option("--same-numbers", help="All on the roster had the problem's own numbers."),
    ] = False,
    pages: Annotated[
        Pages,
        typer.Option(help="together: a file is one student's. apart: each page is another's."),
    ] = "auto",
    grades: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Moodle's grading worksheet or Canvas's gradebook, to fill in."
        ),
    ] = None,
    column: Annotated[
        str | None, typer.Option(metavar="NAME", help="Its column that takes the marks.")
    ] = None,
    feedback: Annotated[
        Literal["full", "hints"] | None,
        typer.Option(help="Write a zip with a file for each student. hints: no right answers."),
    ] = None,
    settings: Settings = None,
    language: LanguageCode = None,
) -> None:
    """Mark homework, and say what went wrong.

    The exit status is 0 if all is correct, 1 if some is wrong, 3 if some needs a person's look.

    \b
    Examples:
    graphic check four-bar.toml answer.csv
    graphic check four-bar.toml handed-in/ --roster class.csv -o marks/
    graphic check four-bar.toml moodle.zip --grades worksheet.csv --feedback hints -o marks/
    graphic check four-bar.toml *.jpg --set homework.tolerance=1.5
    """
    problem = open_problem(path, settings, language)
    examiner = Examiner(problem, read_roster(roster) if roster else [], same_numbers)
    others = [problem.source.path, *filter(None, (roster, grades))]
    files = answer_files(answers, others)
    words = Wording(problem.notation)
    title = words.plain(examiner.scheme.main.board.title)
    export = Export(grades, column, title) if grades else None
    letters = Feedback(words, title, feedback == "hints") if feedback else None
    if column and not grades:
        raise ProblemError("--column names a column of the file that --grades gives. Give both.")
    gatherer = Gatherer(examiner, answers)
    book, faults = Gradebook(examiner.roster, examiner.scheme.total), []
    with TemporaryDirectory() as folder:
        scratch = Path(folder)
        pieces = pieces_in(files, scratch)
        # A bad -o is refused before the long work of reading.
        first = Destinations.at(output, [piece.label for piece in pieces])
        first.spare([*files, *others])
        uploads = [name for name, wanted in ((GRADES, export), (FEEDBACK, letters)) if wanted]
        if uploads and not (first.gradebook and first.summary):
            raise ProblemError("--grades and --feedback write into a folder. Add: -o marks/")
        for name in uploads:
            check_writable(Path(output or "", name))
        read = read_all(examiner, pieces, scratch if any(first.pages) else None)
        jobs = gatherer.submissions(_with_progress(read, len(pieces), "Reading"), pages)
        destinations = Destinations.at(output, [job.label for job in jobs])
        destinations.spare([*files, *others])
        marks = mark_all(examiner, list(zip(jobs, destinations.pages, strict=True)))
        shown = _with_progress(marks, len(jobs), "Marking", as_json)
        for marked, page in zip(shown, destinations.pages, strict=True):
            book.add(marked)
            if letters and page:
                letters.add(marked, page)
            faults += [marked.doubt] if marked.unreadable else []
            if as_json:
                print(json.dumps(marked.as_json(), allow_nan=False), flush=True)
    for name in sorted(gatherer.unused) if gatherer.whole else ():
        print(f"The decision on {name!r} fits no answer. Check the name.", file=sys.stderr)
    if len(faults) == len(jobs):
        print(*faults[:10], sep="\n", file=sys.stderr)
        raise typer.Exit(2)
    if not as_json:
        from constructions.homework.report.terminal import print_answer, print_class

        print_class(book, problem.notation) if jobs[1:] else print_answer(marked, problem.notation)
    if destinations.gradebook:
        write(destinations.gradebook, book.as_csv())
    if destinations.summary:
        from constructions.homework.report.summary import summary_page

        write(destinations.summary, summary_page(book, destinations, examiner.scheme))
    for _, line in book.by_student():
        if line["remark"] == SEVERAL:
            print(f"{line['answer']!r}: {SEVERAL}", file=sys.stderr)
    if export:
        filled, left = export.filled(book)
        write(Path(output or "", GRADES), filled)
        for answer in left:
            print(
                f"{answer!r} has no row of its own in {export.name}. Enter its mark by hand.",
                file=sys.stderr,
            )
    if letters:
        write(Path(output or "", FEEDBACK), letters.as_zip())
    if problem.notation.untranslated:
        tell_of_english(examiner.scheme.main.worked)
    if output and not as_json:
        print(f"Wrote {', '.join([str(destinations.summary or output), *uploads])}")
    raise typer.Exit(3 if book.verdicts["unclear"] else 1 if book.verdicts["wrong"] else 0)


def _with_progress(
    items: Iterable[Item], total: int, doing: str, printing: bool = False
) -> Iterable[Item]:
    """No bar where it would be mixed up with the lines of JSON."""
    if total == 1 or not sys.stderr.isatty() or (printing and sys.stdout.isatty()):
        yield from items
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        yield from bar.track(items, total, description=doing)
