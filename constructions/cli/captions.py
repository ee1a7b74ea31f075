"""graphic captions"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, get_args

import typer

from constructions.cli.options import LanguageCode
from constructions.problems.notation import Language, Style, style_file
from constructions.problems.spelling import choose
from constructions.problems.translation import catalogue_text, worded
from graphic.files.writing import create
from graphic.text.notation import Notation


def command(
    output: Annotated[Path, typer.Option("-o", "--output", help="The file to write.")] = Path(
        "captions.toml"
    ),
    notation: Annotated[
        str | None, typer.Option(help="Start from american, british or russian notation.")
    ] = None,
    language: LanguageCode = None,
) -> None:
    """Write all captions and symbols to one file, to be translated or reworded.

    Example: graphic captions -o deutsch.toml
    """
    style = notation and style_file(choose(notation, get_args(Style), (), "notation"))
    code = language and choose(language, get_args(Language), (), "language")
    create(output, catalogue_text(worded(Notation(), style, code, None).templates))
    print(f'Wrote {output}. Name it in a problem file: [notation] captions = "{output.name}"')
