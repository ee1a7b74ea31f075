"""graphic captions"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, get_args

import typer

from constructions.problems.notation import Style, style_file
from constructions.problems.spelling import choose
from constructions.problems.translation import catalogue_text
from graphic.files.writing import create


def command(
    output: Annotated[Path, typer.Option("-o", "--output", help="The file to write.")] = Path(
        "captions.toml"
    ),
    notation: Annotated[
        str | None, typer.Option(help="Start from american, british or russian notation.")
    ] = None,
) -> None:
    """Write all captions and symbols to one file, to be translated or reworded.

    Example: graphic captions -o deutsch.toml
    """
    style = notation and style_file(choose(notation, get_args(Style), (), "notation"))
    create(output, catalogue_text(style))
    print(f'Wrote {output}. Name it in a problem file: [notation] captions = "{output.name}"')
