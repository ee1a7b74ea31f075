"""The problem as a textbook sets it: one module for each kind, named after it.

A module has `state(statement, model)`. It tells what is given and what is to be done, and leaves a
function that draws the problem figure. Neither may give away an answer.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from constructions.captions import listed, say
from constructions.problems.common import bare_unit
from graphic.board import Board
from graphic.errors import ProblemError
from graphic.geometry import Vec
from graphic.marks import Mark
from graphic.recording.results import Result
from graphic.text.notation import Notation
from graphic.text.words import Amount, Words, joined
from graphic.text.words import say as sheet_words
from graphic.units.quantities import split_sense, take_apart, tidy

_TYPED, _DERIVED = 8, 5  # significant figures: of a datum, and of what follows from the data
_ROUNDING = 13  # decimals of an SI value, past which only rounding is left
_FORMULA = re.compile(r"[√π±/°]|sqrt|pi")  # a number with one of these is printed as it was typed
_MOST_NAMED = 24  # results that are named one by one


class Statement:
    """What is given and asked in one problem, for one of its methods."""

    def __init__(
        self,
        file: Any,
        method: str,
        results: Mapping[str, Result],
        notation: Notation,
        spelt: Mapping[tuple[str, float], str],
    ) -> None:
        self.file = file  # as it was typed: a shorthand is not expanded
        self.method = method
        self.results = results  # for their names and symbols, never their values
        self.notation = notation
        self._spelt = spelt
        self.given: list[Words] = []  # sentences
        self.data: list[Words] = []  # short items, for the finished sheet
        self.task: list[Words] = []  # sentences: what to draw
        self.find: Words | None = None  # a sentence; with none, the main results are listed
        self.figure: Callable[[Board], None] | None = None
        # The figure for a worksheet, with no lines that a photograph would show as a student's.
        self.unruled: Callable[[], list[Mark]] = list

    def tell(self, key: str, /, **args: Words) -> None:
        """Add a sentence about what is given."""
        self.given.append(say(key, **args))

    def datum(self, symbol: Words, value: Words) -> Words:
        """List "symbol = value" on the finished sheet. The same words come back."""
        self.data.append(equals(symbol, value))
        return self.data[-1]

    def note(self, key: str, /, **values: Words) -> None:
        """Tell the sentence `key.told`, and list its short form `key.listed` on the sheet."""
        self.tell(f"{key}.told", **values)
        self.data.append(say(f"{key}.listed", **values))

    def note_each(self, section: str, table: object, **dimensions: str) -> None:
        """A `note` of `section.KEY` with {value}, for each of these keys that the table gives."""
        for key, dimension in dimensions.items():
            if value := getattr(table, key, None):
                write = self.typed if isinstance(value, str) else self.amount
                self.note(f"{section}.{key}", value=write(value, dimension))

    def amount(self, value: float, dimension: str, sense: bool = False) -> Words:
        """A given value, as it was typed. Changing its unit is part of the exercise."""
        if text := self._spelt.get((dimension, value)):
            return self._as_typed(text, value, dimension, sense)
        return exactly(value, dimension, sense)

    def typed(self, text: str, dimension: str, sense: bool = False) -> Words:
        """The same for a key that is declared as `Text`."""
        try:
            value = self.file.quantity((), text, dimension)
        except ProblemError:
            return text
        return self._as_typed(text, value, dimension, sense)

    def length(self, value: float) -> Words:
        return self.amount(value, "length")

    def angle(self, value: float) -> Words:
        return self.amount(value, "angle")

    def coordinates(self, at: Vec) -> dict[str, Words]:
        x, y = (exactly(part, "length", unit=False) for part in (at.real, at.imag))
        return {"x": x, "y": y, "unit": self.notation.written(self.notation.unit("length"))}

    def naming(self, names: Iterable[str], key: str = "statement.find") -> Words | None:
        """The sentence that asks for these results."""
        symbols = [self.results[name].symbol for name in names if name in self.results]
        return say(key, results=listed(symbols)) if symbols else None

    def main_results(self) -> Words | None:
        # That there is a Coriolis term is for the student to see.
        main = [n for n, r in self.results.items() if r.rank == 1 and not n.startswith("coriolis")]
        quantities = list(dict.fromkeys(name.partition(".")[0] for name in main))
        main.sort(key=lambda name: quantities.index(name.partition(".")[0]))
        return self.naming(main[:_MOST_NAMED])

    def _as_typed(self, text: str, value: float, dimension: str, sense: bool) -> Words:
        number, unit, turning = take_apart(text)
        figures = split_sense(tidy(text))[0].removesuffix(unit).strip()
        sense, unit = (sense or bool(turning)) and bool(value), unit or self._bare(dimension)
        if _FORMULA.search(figures):
            parts: list[Words] = [figures.replace("sqrt", "√").replace("pi", "π")]
            sense = bool(turning)
        elif unit and value:
            parts = [exactly(abs(number) if sense else number, "number")]
        else:
            return exactly(value, dimension, sense)
        written = self.notation.written(unit)
        parts += [written if written == "°" else f"\u00a0{written}"] * bool(unit)
        if sense:
            parts += ["\u00a0", sheet_words("sheet.ccw" if value > 0 else "sheet.cw")]
        return joined(parts, "")

    def _bare(self, dimension: str) -> str:
        return bare_unit(dimension, self.file.unit) or ""


def exactly(value: float, dimension: str, sense: bool = False, unit: bool = True) -> Amount:
    """A given value in the notation's unit. One that was typed keeps all its figures."""
    # A degree has no exact decimal in radians, so an angle is judged in degrees.
    figures = math.degrees(value) if dimension == "angle" else value
    figures = round(figures, _ROUNDING)
    typed = math.isclose(float(f"{figures:.{_TYPED}g}"), figures, rel_tol=1e-11)
    shown = math.radians(figures) if dimension == "angle" else figures
    return Amount(shown, dimension, sense, unit, -(_TYPED if typed else _DERIVED))


def equals(symbol: Words, value: Words) -> Words:
    return say("worksheet.data.equals", name=symbol, value=value)


def unknown(symbol: Words) -> Words:
    return say("statement.unknown", symbol=symbol)
