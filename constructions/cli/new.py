"""graphic new"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from constructions.examples import gallery
from constructions.problems.source import Source
from constructions.problems.spelling import choose
from graphic.files.writing import create, names_folder


def command(
    name: Annotated[str | None, typer.Argument(help="A gallery problem; none lists them.")] = None,
    output: Annotated[
        str, typer.Option("-o", "--output", metavar="PATH", help="The new file, or its folder.")
    ] = "",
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
    target = Path(output)
    if not output or names_folder(output):
        target /= source.name
    elif not target.suffix:
        target = target.with_suffix(".toml")
    create(target, source.read_bytes())
    print(f'Wrote {target}. Edit it, then run: graphic draw "{target}"')
