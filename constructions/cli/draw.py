"""graphic draw"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from constructions.cli.options import MethodName, ProblemPath, Settings, open_problem
from constructions.solution import work


def command(
    path: ProblemPath,
    output: Annotated[Path | None, typer.Option("-o", "--output", help="A file or folder.")] = None,
    only: Annotated[str, typer.Option(help="Diagrams to show: velocity,acceleration")] = "",
    method: MethodName = None,
    settings: Settings = None,
    step: Annotated[int | None, typer.Option(help="One step, not the finished figure.")] = None,
    theme: str = "print",
    paper: str | None = None,
) -> None:
    """Draw the construction."""
    problem = open_problem(path, settings)
    output = output or Path(path.stem)
    names = tuple(name.strip() for name in only.split(",") if name.strip())
    work(problem, method).figure().save(output, step=step, theme=theme, paper=paper, only=names)
    print(f"Wrote {output}")
