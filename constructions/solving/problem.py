"""A problem with its question: the search that settles its data, and the results that it wants."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from constructions.problems.fields import FieldError
from constructions.problems.source import Source
from constructions.problems.spelling import fold
from constructions.solving.stated import Stated
from graphic.board import Board

if TYPE_CHECKING:
    from constructions.solving.asking import Asking
    from constructions.solving.finding import Found


class Problem(Stated):
    """With `[find]`, its file and its model are those at the answer. Its source stays as typed."""

    def __init__(self, source: Source) -> None:
        self.found = None if source.get("find") is None else _search(source)
        super().__init__(self.found.source if self.found else source)
        self.source = source

    @classmethod
    def read(cls, path: str | Path, changes: Mapping[str, object] | None = None) -> Problem:
        return cls(Source.read(Path(path)).changed(changes or {}))

    @cached_property
    def asked(self) -> list[str]:
        """The results that the question wants, by their own names."""
        found = self.found
        names = [*found.results, *found.extreme] if found else []
        sought = {fold(name) for name in (*found.results, found.key)} if found else ()
        with self.located():
            for typed in self.file.asks:
                names += [] if fold(typed) in sought else self._asking.meanings(typed, ("ask",))[1]
        return list(dict.fromkeys(names))

    @cached_property
    def wanted(self) -> list[str]:
        """Those that are asked, and those that show a search to have ended rightly."""
        return list(dict.fromkeys([*self.asked, *(self.found.about if self.found else ())]))

    @cached_property
    def drawn_method(self) -> str:
        """The one that the file names, or else the one that gives what is wanted."""
        names = [name for name in self.wanted if not (self.found and name in self.found.results)]
        if self.file.method or not names:
            return self.usual_method
        return self._asking.best_method(names)

    def giving(self, name: str) -> str:
        """A method that gives one of the wanted results."""
        return self._asking.best_method([name])

    def construct(self, name: str) -> Board:
        board = super().construct(name)
        if self.found:
            self.found.put_on(board)
        return board

    @cached_property
    def _asking(self) -> Asking:
        from constructions.solving.asking import Asking

        return Asking(self)


def _search(source: Source) -> Found:
    from constructions.solving.finding import Found

    try:
        return Found(source)
    except FieldError as error:
        raise source.explain(error) from None
