"""graphic worksheet"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from constructions.cli.options import LanguageCode, MethodName, ProblemPath, open_problem


def command(
    path: ProblemPath,
    roster: Annotated[
        Path | None, typer.Option(help="A class list. Each student gets their own numbers.")
    ] = None,
    output: Annotated[
        str | None, typer.Option("-o", "--output", help="A .pdf, .svg or .png file, or a folder.")
    ] = None,
    method: MethodName = None,
    language: LanguageCode = None,
) -> None:
    """Print a worksheet that can be photographed and marked, and its answer key.

    Example: graphic worksheet four-bar.toml --roster class.csv -o sheets.pdf
    """
    from rich.console import Console
    from rich.progress import track

    from constructions.homework.keys.dealing import Dealer
    from constructions.homework.keys.variants import variant_of
    from constructions.homework.submissions.roster import read_roster
    from constructions.homework.worksheet.composing import compose
    from constructions.homework.worksheet.printing import destinations, write_worksheets
    from constructions.homework.worksheet.task import drawn_method

    problem = open_problem(path, language=language)
    drawn = drawn_method(problem, method)
    students = read_roster(roster) if roster else []
    paths = destinations(output or f"{path.stem}/", len(students))
    sheets = [compose(variant_of(problem, ""), drawn)]
    if students:
        dealer, console, paper = Dealer(problem), Console(stderr=True), sheets[0].paper
        quiet = not console.is_terminal
        dealing = track(students, "Dealing", console=console, transient=True, disable=quiet)
        sheets = [compose(dealer.deal(each), drawn, str(each), paper) for each in dealing]
    write_worksheets(sheets, paths)
    pages = f"{len(sheets)} pages" if len(sheets) > 1 else "1 page"
    papers = " and ".join(sorted({sheet.paper for sheet in sheets}))
    print(f"Wrote {paths[0]} ({pages} of {papers}) and {paths[1]}. Print at actual size.")
