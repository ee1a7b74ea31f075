"""All that a sheet says besides its labels: the captions and the results, typeset."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from graphic.board import Board
from graphic.recording.results import Result, Value
from graphic.sheet import Row
from graphic.text.bidi import is_rtl
from graphic.text.typesetting import Runs, Typesetter
from graphic.text.words import Joined, OnPaper, Phrase, Scaled, Words, joined, keys_in, say


@dataclass(frozen=True)
class Script:
    """All that a footer may say, typeset but not yet broken into lines."""

    captions: Sequence[tuple[Runs, ...]]  # a step that is on another sheet has none
    rows: Sequence[Row]
    ranks: Mapping[str, int]
    heads: tuple[Runs, ...]  # of the measured and the analytic column; none for one value a row
    checked: Runs  # says, under single values, that they were checked
    rtl: bool

    def ranked(self, most: int) -> list[Row]:
        rows = (row for row in self.rows if self.ranks[row.name] <= most)
        return sorted(rows, key=lambda row: self.ranks[row.name])


class Captions:
    """The captions of a board's `steps`, numbered afresh. Those not `shown` are empty."""

    def __init__(
        self, board: Board, steps: Sequence[int], shown: Collection[int], setter: Typesetter
    ) -> None:
        self.setter, rtl = setter, setter.notation.direction == "rtl"
        self._steps: list[tuple[Words, list[tuple[Words, list[Scaled]]]] | None] = []
        for n, step in enumerate(steps, 1):
            lines = board.captions[step - 1] if board.captions else []
            lead = say("sheet.step", n=n, total=len(steps))
            if rtl and setter.notation.untranslated.intersection(keys_in(joined(lines[:1]))):
                lead = replace(lead, key="")  # an English line must start in English to read so
            stated = [(line, [*measured_on(line)]) for line in lines]
            self._steps.append((lead, stated) if step in shown else None)

    def at(self, scales: Mapping[Any, float]) -> list[tuple[Runs, ...]]:
        """Only the lines that state a length on the paper are set anew."""
        scaled, captions = Typesetter(self.setter.notation, scales), list[tuple[Runs, ...]]()
        for step in self._steps:
            lead, lines = step or ("", [])
            # A diagram that is not on the sheet has no scale, so nothing has a length on it.
            first, *rest = [
                (scaled if diagrams else self.setter).runs(line)
                for line, diagrams in lines
                if all(diagram in scales for diagram in diagrams)
            ] or [()]
            captions.append(((*self.setter.runs(lead), *first), *rest) if step else ())
        return captions


def write_results(
    board: Board,
    steps: Sequence[int],
    analytic: Mapping[str, Value],
    setter: Typesetter,
    both: bool,
) -> Script:
    """The results of the board's `steps`: `both` values of each, or one and a line of assurance."""
    results = [result for result in board.results.values() if result.step in steps]
    rows = [_row(r, steps.index(r.step) + 1, analytic.get(r.name), setter) for r in results]
    measured, solved = (setter.runs(say(f"sheet.{key}")) for key in ("measured", "analytic"))
    checked = [result.name in analytic for result in results if result.drawn is not None]
    # One line cannot say that only some of the values were checked.
    heads = (measured, solved if analytic else ()) if both or any(checked) > all(checked) else ()
    note = setter.runs(say("sheet.checked")) if any(checked) and all(checked) else ()
    ranks = {result.name: result.rank for result in results}
    return Script((), rows, ranks, heads, note, is_rtl(measured))


def _row(result: Result, step: int, analytic: Value | None, setter: Typesetter) -> Row:
    symbol, notation = setter.runs(result.symbol), setter.notation
    own = result.words(result.value, notation)
    measured = single = setter.runs(own)
    if analytic is None:
        return Row(result.name, symbol, measured, (), step, single)
    solved = result.words(analytic, notation)
    if result.drawn is None:
        single = setter.runs(say("sheet.only_calculated", value=solved))
    elif setter.runs(solved) != measured:
        single = setter.runs(say("sheet.differing", measured=own, analytic=solved))
    if result.calculated:
        measured = setter.runs(say("sheet.calculated"))
    beside = setter.runs(result.words(analytic, notation, result.drawn is None))
    return Row(result.name, symbol, measured, beside, step, single)


def measured_on(words: Words) -> Iterator[Scaled]:
    """The diagrams on which the words state a length."""
    if isinstance(words, OnPaper):
        yield words.diagram
    elif isinstance(words, Phrase | Joined):
        for part in words.parts if isinstance(words, Joined) else words.args.values():
            yield from measured_on(part)
