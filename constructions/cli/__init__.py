"""The `graphic` command. Each subcommand is a module with a `command` function."""

from __future__ import annotations

import sys
from importlib import import_module

import typer

from constructions.cli.console import spell_what_cannot_be_shown
from constructions.solving.solution import Disagreement
from graphic.errors import ProblemError

_COMMANDS = ("new", "solve", "draw", "worksheet", "check", "captions", "schema")


def app(wanted: str = "") -> typer.Typer:
    """The application. Only the `wanted` command is imported, if there is one of that name."""
    made = typer.Typer(add_completion=False, pretty_exceptions_enable=False)

    @made.callback()
    def graphic(
        version: bool = typer.Option(
            False, "--version", callback=_tell_version, help="Show the version and exit."
        ),
    ) -> None:
        """The ruler-and-compass methods of a Theory of Machines course, step by step.

        \b
        Examples:
        graphic new four-bar
        graphic draw four-bar.toml -o lecture.pptx
        graphic check four-bar.toml answer.csv
        """

    for name in (wanted,) if wanted in _COMMANDS else _COMMANDS:
        made.command(name)(import_module(f"{__name__}.{name}").command)
    return made


def _tell_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print("graphic-constructions", version("graphic-constructions"))
        raise typer.Exit


def main(arguments: list[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    spell_what_cannot_be_shown()
    try:
        app(*arguments[:1])(arguments or ["--help"], prog_name="graphic")
    except ProblemError as error:
        print(error, file=sys.stderr)
        sys.exit(4 if isinstance(error, Disagreement) else 2)
