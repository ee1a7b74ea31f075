"""The table of results, as the command and a `Solution` print it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

from graphic.board import Board
from graphic.board.crosscheck import Comparison
from graphic.text.notation import Notation
from graphic.text.typesetting import Typesetter

if TYPE_CHECKING:
    from rich.table import Table

AGREED = "Drawing and analysis agree."
_UNFOLDED = 1000  # columns: no cell is broken in so many


def results_table(
    comparisons: Mapping[str, Comparison],
    boards: Iterable[Board],
    notation: Notation,
    exact: Mapping[str, str] | None = None,
) -> Table:
    from rich.table import Table

    results = {name: result for board in boards for name, result in board.results.items()}
    setter, table = Typesetter(notation), Table(box=None)
    for heading in ("result", "measured", "analytic", *(["exact"] if exact else [])):
        table.add_column(heading, overflow="fold")
    for name, each in comparisons.items():
        words = (results[name].words(value, notation) for value in (each.drawn, each.analytic))
        cells = [*map(setter.plain, words), *([exact.get(name, "")] if exact else [])]
        table.add_row(name, *cells, style=None if each.agrees else "bold red")
    return table


def show(table: Table) -> None:
    """Print it to fit the terminal."""
    from rich.console import Console

    Console(markup=False, emoji=False, highlight=False).print(table)


def as_lines(table: Table) -> list[str]:
    from rich.console import Console

    lines = Console(width=_UNFOLDED, markup=False, emoji=False).render_lines(table, pad=False)
    return ["".join(piece.text for piece in line).rstrip() for line in lines]
