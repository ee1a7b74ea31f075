"""Balancing of reciprocating masses."""

import functools

from constructions.dynamics.analytic import rotor
from constructions.engines import analytic
from constructions.engines.file import EngineFile
from constructions.engines.methods import direct_reverse, in_line, partial
from constructions.engines.model import Engine
from constructions.engines.reading import read_engine
from constructions.kinds import Kind, Method

_METHODS: dict[str, Method[Engine]] = {
    "balance": Method(
        in_line.primary_balance,
        analytic.primary_balance,
        lambda engine: not engine.known,
        "masses, angles or planes to be left out",
        outlines=lambda engine: rotor.outlines(engine.rotor()),
        solvable=lambda engine: rotor.solvable(engine.rotor()),
    ),
    "partial": Method(
        partial.one_cylinder,
        analytic.one_cylinder,
        lambda engine: bool(engine.balance) and engine.in_line and len(engine.cylinders) == 1,
        "one cylinder, and a [balance] table",
    ),
    "two-planes": Method(
        partial.two_planes,
        analytic.two_planes,
        lambda engine: bool(engine.balance and engine.balance.planes),
        "an in-line engine, and a [balance] table with planes",
        outlines=lambda engine: rotor.outlines(engine.balanced_rotor()),
        solvable=lambda _: True,
    ),
    "in-line": Method(
        in_line.construct,
        analytic.unbalance,
        lambda engine: engine.known and engine.in_line,
        "cylinders in line, with every mass, angle and plane given",
    ),
    "direct-reverse": Method(
        lambda engine: direct_reverse.construct(engine, "force"),
        analytic.unbalance,
        lambda engine: not engine.in_line,
        '"vee", "radial", or cylinders with an "axis"',
    ),
    "direct-reverse-couples": Method(
        lambda engine: direct_reverse.construct(engine, "couple"),
        analytic.unbalance,
        lambda engine: not engine.in_line and not engine.in_one_plane,
        "a V or radial engine with cranks in several planes",
    ),
}


def _warnings(engine: Engine) -> list[str]:
    if (
        len({each.axis for each in engine.cylinders}) < len(engine.cylinders)
        and engine.in_one_plane
    ):
        return ['The cranks have no planes, so no couples are found. For those, add "spacing".']
    return []


KIND = Kind(
    EngineFile,
    read_engine,
    {name: functools.partial(_METHODS.__getitem__, name) for name in _METHODS},
    drawn=lambda engine: next(name for name, each in _METHODS.items() if each.applies(engine)),
    warnings=_warnings,
)
