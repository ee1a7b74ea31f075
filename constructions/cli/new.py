"""graphic new"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from constructions.examples import gallery
from constructions.problems.source import Source
from constructions.problems.spelling import choose
from graphic.errors import ProblemError
from graphic.files import write


def command(
    name: Annotated[str | None, typer.Argument(help="A gallery problem; none lists them.")] = None,
    output: Annotated[Path | None, typer.Option("-o", "--output", help="The new file.")] = None,
) -> None:
    """Start a problem file from the gallery.

    Example: graphic new four-bar -o homework-1.toml
    """
    problems = gallery()
    if name is None:
        width = max(map(len, problems))
        for each, path in problems.items():
            print(f"{each:{width}}  {Source.read(path).get('title', '')}")
        return
    source = problems[choose(name.removesuffix(".toml"), problems, (), "gallery problem")]
    target = output or Path(source.name)
    if target.exists():
        raise ProblemError(f"{target} exists already. Give the new file another name with -o.")
    write(target, source.read_bytes())
    print(f'Wrote {target}. Edit it, then run: graphic draw "{target}"')
