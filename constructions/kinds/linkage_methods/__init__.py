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
from constructions.linkages.givens.conditions import RamTravel
from constructions.linkages.keys.file import LinkageFile, SharedKeys
from graphic.board import Board
from graphic.errors import ProblemError

_ANY_SPEED = ("polygons", "mobility", "centres", "coupler-curve", "centrodes")
_DRIVE_AT_SHAFT = ("forces", "zhukovsky", "reduction", "flywheel", "wittenbauer", "lead-and-lag")


def _load(name: str) -> Method[Mechanism]:
    method: Method[Mechanism] = import_module(f"{__name__}.{name.replace('-', '_')}").METHOD
    return replace(
        method,
        construct=partial(_construct, name, method),
        asked=partial(_asked, name, method),
    )


def _asked(name: str, method: Method[Mechanism], mechanism: Mechanism) -> bool:
    """Whoever gives loads is told why they cannot be worked. Other methods are just left out."""
    return (name in _DRIVE_AT_SHAFT or not _unfit(name, mechanism)) and method.asked(mechanism)


def _unfit(name: str, mechanism: Mechanism) -> str | None:
    """Why a method cannot start from the speeds as they are given, if it cannot."""
    drivers = mechanism.linkage.drivers
    if name not in _ANY_SPEED and any(driver.by_trial for driver in drivers):
        return (
            "It starts from the speed of one link, and here that changes as the linkage moves. "
            'Give [driver] a "link" and its speed, which the method "polygons" finds.'
        )
    if name in _DRIVE_AT_SHAFT and not all(driver.at_shaft for driver in drivers):
        return (
            "It needs a drive that turns a link against the frame, or pushes a block. Give "
            '[driver] a "link" and its own speed, which the method "polygons" finds.'
        )
    return None


def _construct(name: str, method: Method[Mechanism], mechanism: Mechanism) -> Board:
    if why := _unfit(name, mechanism):
        raise ProblemError(f'The method "{name}" does not fit this problem. {why}')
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
    if linkage.poses and isinstance(linkage.poses[0], RamTravel):
        from constructions.linkages.branch.stroke import with_ram_placed

        linkage = with_ram_placed(linkage, linkage.poses[0])
    mechanism = assemble(linkage)
    for joint in linkage.joints:
        joint.check(mechanism.pose)
    return mechanism


def _drawn(mechanism: Mechanism) -> str | None:
    file = mechanism.linkage.file
    return file.load_method or file.cycle.method


def _sweep_table(mechanism: Mechanism) -> str:
    from constructions.linkages.analytic.sweep import sweep_csv

    if why := _unfit("sweep", mechanism):
        raise ProblemError(f"A table of the cycle does not fit this problem. {why}")
    return sweep_csv(mechanism)
