"""One module for each method that works on a linkage, named after it, with a `METHOD`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from importlib import import_module

from constructions.kinds import Kind, Method, names_in
from constructions.linkages.assembly import Mechanism, assemble
from constructions.linkages.building import build
from constructions.linkages.centre_question import check_centres
from constructions.linkages.keys.file import LinkageFile, SharedKeys
from graphic.board import Board


def _load(name: str) -> Method[Mechanism]:
    method: Method[Mechanism] = import_module(f"{__name__}.{name.replace('-', '_')}").METHOD
    return replace(method, construct=partial(_construct, method))


def _construct(method: Method[Mechanism], mechanism: Mechanism) -> Board:
    board = method.construct(mechanism)
    board.allow(lambda _: mechanism.tolerance)
    return board


def linkage_kind(file: type[SharedKeys], expand: Callable[..., LinkageFile]) -> Kind[Mechanism]:
    """The kind whose files `expand` to a general linkage."""
    names = sorted(names_in(__path__), key=lambda name: name != "polygons")
    return Kind(
        file,
        lambda typed: _mechanism(expand(typed)),
        {name: partial(_load, name) for name in names},
        drawn=_drawn,
        exports={".csv": _sweep_table},
        statement="linkage",
    )


def _mechanism(file: LinkageFile) -> Mechanism:
    linkage = build(file)
    check_centres(linkage)
    return assemble(linkage)


def _drawn(mechanism: Mechanism) -> str | None:
    file = mechanism.linkage.file
    return file.load_method or file.cycle.method


def _sweep_table(mechanism: Mechanism) -> str:
    from constructions.linkages.analytic.sweep import sweep_csv

    return sweep_csv(mechanism)
