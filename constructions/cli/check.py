"""graphic check"""

from __future__ import annotations

import json
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from constructions.cli.options import (
    LanguageCode,
    ProblemPath,
    Settings,
    open_problem,
    tell_of_english,
)
from constructions.homework.course.batch import mark_all
from constructions.homework.course.collecting import answer_files, jobs_in
from constructions.homework.course.examiner import Examiner
from constructions.homework.marking.verdicts import Marked
from constructions.homework.report.destinations import Destinations
from constructions.homework.report.gradebook import Gradebook
from constructions.homework.submissions.roster import read_roster
from graphic.files.writing import write


def command(
    path: ProblemPath,
    answers: Annotated[
        list[str],
        typer.Argument(metavar="ANSWER...", help="Tables, drawings or photographs, or folders."),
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
    settings: Settings = None,
    language: LanguageCode = None,
) -> None:
    """Mark homework, and say what went wrong.

    The exit status is 0 if all is correct, 1 if some is wrong, 3 if some needs a person's look.

    \b
    Examples:
    graphic check four-bar.toml answer.csv
    graphic check four-bar.toml handed-in/ --roster class.csv -o marks/
    graphic check four-bar.toml *.jpg --set homework.tolerance=1.5
    """
    problem = open_problem(path, settings, language)
    examiner = Examiner(problem, read_roster(roster) if roster else [])
    others = [problem.source.path, *([roster] if roster else [])]
    files = answer_files(answers, others)
    jobs = [job for file, label in files.items() for job in jobs_in(file, label)]
    destinations = Destinations.at(output, [job.label for job in jobs])
    destinations.spare([*files, *others])
    book, faults = Gradebook(), []
    marks = mark_all(examiner, list(zip(jobs, destinations.pages, strict=True)))
    for marked in _with_progress(marks, len(jobs), as_json):
        book.add(marked)
        faults += [marked.doubt] if marked.unreadable else []
        if as_json:
            print(json.dumps(marked.as_json(), allow_nan=False), flush=True)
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
    if problem.notation.untranslated:
        tell_of_english(examiner.scheme.main.worked)
    if output and not as_json:
        print(f"Wrote {destinations.summary or output}")
    raise typer.Exit(3 if book.verdicts["unclear"] else 1 if book.verdicts["wrong"] else 0)


def _with_progress(marks: Iterable[Marked], total: int, printing: bool) -> Iterable[Marked]:
    """No bar where it would be mixed up with the lines of JSON."""
    if total == 1 or not sys.stderr.isatty() or (printing and sys.stdout.isatty()):
        yield from marks
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        yield from bar.track(marks, total, description="Marking")
