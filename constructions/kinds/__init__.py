"""One module for each kind of problem file, named after it, with a `KIND`.

Only here does a method meet its analytic solver.
"""

from __future__ import annotations

import pkgutil
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import field
from importlib import import_module
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from constructions.problems.common import ProblemFile
from graphic.board import Board
from graphic.geometry import Vec
from graphic.recording.results import Value
from graphic.records import record

if TYPE_CHECKING:
    from constructions.problems.quantities import Term

Model = TypeVar("Model")


@record
class Method(Generic[Model]):
    """One sheet's construction, and the solver that checks it."""

    construct: Callable[[Model], Board]
    analyse: Callable[[Model], Mapping[str, Value]]
    applies: Callable[[Model], bool] = lambda _: True
    # For a method that does not apply: what it needs, to follow "It needs".
    needs: str = ""
    # An optional method that has no solution is left out of `solve`, with a note.
    optional: bool = False
    # Whether `solve` works it unbidden. It can always be named, with `--method` or in the file.
    asked: Callable[[Model], bool] = lambda _: True
    # The solver's curves, by the names that the construction gives to `Board.outline`.
    outlines: Callable[[Model], Mapping[str, Sequence[Vec]]] = lambda _: {}
    # By result name, where only the solver can tell how much the data magnify rounding.
    tolerances: Callable[[Model], Callable[[str], float]] | None = None
    # Whether the solver is sure of a solution. Then lines that fail to cross are a disagreement.
    solvable: Callable[[Model], bool] = lambda _: False
    # Caption keys, by the last diagram that is left when a question needs only part of the sheet.
    shorter_titles: Mapping[str, str] = field(default_factory=dict)
    # What more its finished drawing shows, and the solver's values for those that are named.
    terms: Callable[[Model, Board], Iterable[Term]] = lambda *_: ()
    analyse_terms: Callable[[Model, Iterable[str]], Mapping[str, Value]] = lambda *_: {}


@record
class Kind(Generic[Model]):
    file: type[ProblemFile]
    model: Callable[..., Model]  # made from the file
    # By name, the main one first. A function, so that a method is imported only when it is used.
    methods: Mapping[str, Callable[[], Method[Model]]]
    drawn: Callable[[Model], str | None] = lambda _: None  # the method to draw, if not the first
    units: Callable[[Model], dict[str, str]] = lambda _: {}  # units that the data suggest
    # Files other than figures, by suffix: each function gives the file's text.
    exports: Mapping[str, Callable[[Model], str]] = field(default_factory=dict)
    folder: bool = False  # `model` takes the file's folder too, to read files that it names
    statement: str = ""  # the module of `statements` that words it, if not the one of its own name
    # What `solve` must say besides its answer, such as that the teeth are pointed.
    warnings: Callable[[Model], list[str]] = lambda _: []


def names_in(path: Iterable[str]) -> list[str]:
    """The modules of a package, as a problem file spells them."""
    return [m.name.replace("_", "-") for m in pkgutil.iter_modules(list(path)) if not m.ispkg]


def kind_names() -> list[str]:
    return names_in(__path__)


def load_kind(name: str) -> Kind[Any]:
    kind: Kind[Any] = import_module(f"{__name__}.{name.replace('-', '_')}").KIND
    return kind
