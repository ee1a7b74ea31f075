"""The table of results, as the command and a `Solution` print it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from graphic.board import Board
from graphic.board.crosscheck import Comparison
from graphic.text.notation import Notation
from graphic.text.typesetting import Typesetter

AGREED = "Drawing and analysis agree."
_LAST_RANK = 3  # of the results that are listed though nobody asks for them
_GAP = "  "


class Row(NamedTuple):
    """With one cell, it is the heading of a group."""

    cells: tuple[str, ...]
    agrees: bool = True


def results_table(
    comparisons: Mapping[str, Comparison],
    boards: Mapping[str, Board],
    asked: Sequence[str],
    notation: Notation,
    exact: Mapping[str, str] | None = None,
) -> list[Row]:
    """What is asked, and then the rest under the first method that gives each."""
    results = {n: r for board in reversed([*boards.values()]) for n, r in board.results.items()}
    left = {
        n for n, each in comparisons.items() if results[n].rank <= _LAST_RANK or not each.agrees
    }
    left |= comparisons.keys() & asked
    groups = {"Asked": asked} | {f"Method: {name}": [*b.results] for name, b in boards.items()}
    setter = Typesetter(notation)
    rows = [Row(("result", "measured", "analytic", *(["exact"] if exact else [])))]
    for heading, names in groups.items():
        listed = [name for name in names if name in left]
        left -= {*listed}
        rows += [Row((heading,))] if listed and (asked or len(boards) > 1) else []
        for name in listed:
            each = comparisons[name]
            words = (results[name].words(value, notation) for value in (each.drawn, each.analytic))
            cells = (name, *map(setter.plain, words), *([exact.get(name, "")] if exact else []))
            rows.append(Row(cells, each.agrees))
    return rows


def show(table: Sequence[Row]) -> None:
    """Print it to fit the terminal."""
    from rich.console import Console

    console = Console(markup=False, emoji=False, highlight=False, soft_wrap=True)
    for row, line in _set(table, console.width if console.is_terminal else None):
        console.print(
            line, style="bold red" if not row.agrees else None if row.cells[1:] else "bold"
        )


def as_lines(table: Sequence[Row]) -> list[str]:
    return [line for _, line in _set(table, None)]


def _set(table: Sequence[Row], room: int | None) -> Iterator[tuple[Row, str]]:
    """No cell is ever broken. Where there is no room, a row's values go under its name."""
    from rich.cells import cell_len

    columns = zip(*(row.cells for row in table if row.cells[1:]), strict=True)
    widths = [max(map(cell_len, column)) for column in columns]
    narrow = room is not None and sum(widths[:3]) + 3 * len(_GAP) > room
    for row in table:
        if not row.cells[1:]:
            yield row, f"\n{row.cells[0]}"
            continue
        padded = zip(row.cells, widths, strict=True)
        name, *values = (cell + " " * (width - cell_len(cell)) for cell, width in padded)
        lead = f"{name.rstrip()}\n " if narrow else name
        yield row, f" {_GAP.join([lead, *values])}".rstrip()
