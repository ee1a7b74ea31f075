"""A problem's data, read and checked, and the methods that can be worked on them."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from constructions.kinds import Method, kind_names, load_kind
from constructions.problems.common import FORMAT, bare_unit
from constructions.problems.conform import Units, conform
from constructions.problems.fields import FieldError
from constructions.problems.notation import followed, notation
from constructions.problems.other_kinds import choose_kind
from constructions.problems.pounds import pound_units
from constructions.problems.source import Source
from constructions.problems.spelling import choose
from graphic.board import Board
from graphic.errors import ProblemError
from graphic.sheet.scales import parse_scale
from graphic.units import DIMENSIONS, si_factor
from graphic.units.quantities import tidy


class Stated:
    def __init__(self, source: Source) -> None:
        self.source = source
        with self.located():
            self.kind_name = _kind_name(source)
            self.kind = load_kind(self.kind_name)
            typed = Units(_unit(source))
            self.file = conform(source.table, self.kind.file, typed)
            self.spelt = typed.spelt
            self.scales = dict(self._scales())
            folder = source.path.parent
            self.model = self.kind.model(self.file, *([folder] if self.kind.folder else []))
            units = self._units(typed)
            self.notation = notation(self.file.notation, self.file.unit, units, folder)
            drawn = self.file.method or self.kind.drawn(self.model) or next(iter(self.kind.methods))
            self.usual_method = choose(drawn, self.kind.methods, ("method",), "method")

    @contextmanager
    def located(self) -> Iterator[None]:
        """Give a fault in a key its line in the file."""
        try:
            yield
        except FieldError as error:
            raise self.source.explain(error) from None

    def method(self, name: str) -> Method[Any]:
        return self.kind.methods[name]()

    def construct(self, name: str) -> Board:
        """The method's board, with the problem's title and scales."""
        method = self.method(name)
        if not method.applies(self.model):
            raise ProblemError(
                f'The method "{name}" does not fit this problem. It needs {method.needs}.'
            )
        with self.located():
            board = method.construct(self.model)
            if method.tolerances:
                board.allow(method.tolerances(self.model))
        board.title = self.file.title or board.title
        for diagram in board.diagrams:
            diagram.scale = diagram.scale or self.scales.get(diagram.dimension or "")
        return board

    def _units(self, typed: Units) -> dict[str, str]:
        """Those that the data suggest for the results."""
        own, usual = followed(typed.typed), self.kind.units(self.model)
        length = typed.length if self.source.get("unit") else typed.typed.get("length", "")
        if not (pounds := pound_units(self.source.table, usual.get("length", length), typed.typed)):
            return own | usual
        return pounds | own | {name: unit for name, unit in usual.items() if name != "power"}

    def _scales(self) -> Iterator[tuple[str, float]]:
        for key, text in self.file.scales.items():
            dimension = choose(key, DIMENSIONS, ("scales", key), "scale")
            try:
                yield dimension, parse_scale(text, dimension, bare_unit(dimension, self.file.unit))
            except ProblemError as error:
                raise FieldError(("scales", key), str(error)) from None


def _kind_name(source: Source) -> str:
    if str(source.get("format", FORMAT)) != str(FORMAT):
        raise FieldError(("format",), f"This version reads format {FORMAT}. Install a newer one.")
    if source.get("kind") is None:
        raise FieldError((), f'The key "kind" is missing. Add one of: {", ".join(kind_names())}.')
    return choose_kind(source.get("kind"), kind_names())


def _unit(source: Source) -> str:
    unit = tidy(str(source.get("unit", "mm")))
    try:
        si_factor(unit, "length")
    except ProblemError as error:
        raise FieldError(("unit",), str(error)) from None
    return unit
