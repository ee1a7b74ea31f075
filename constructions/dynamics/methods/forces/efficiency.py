"""What friction costs: the power lost, the efficiency, and whether the linkage locks."""

from __future__ import annotations

import math
from collections.abc import Mapping

from constructions.captions import listed, say
from constructions.dynamics.loading import Load
from constructions.dynamics.methods.forces.actions import (
    NOTHING,
    TOLERANCE,
    by_formula,
    effort_line,
    effort_symbol,
)
from constructions.dynamics.methods.forces.applied import Applied
from constructions.dynamics.methods.forces.order import Effort
from constructions.dynamics.methods.forces.virtual import VirtualVelocities
from constructions.linkages.centre_question import INFINITE
from constructions.linkages.methods.moves import Site
from graphic.recording import Number
from graphic.text.words import Amount

_TOLERANCE = 1e-6  # of the efficiency, which is a ratio of efforts that may both be small


def _dimension(effort: Effort) -> str:
    if isinstance(effort, Load):
        return effort.dimension
    return "force" if effort.slider else "torque"


def report_frictionless(applied: Applied, efforts: Mapping[Effort, Number]) -> None:
    loading = applied.loading
    for effort, size in efforts.items():
        turns = _dimension(effort) == "torque"
        applied.board.result(
            f"frictionless.{loading.result_name(effort)}",
            size,
            _dimension(effort),
            say("friction.symbol.frictionless", effort=effort_symbol(effort)),
            sense=turns,
            tolerance=TOLERANCE,
            size=loading.typical_force * (loading.linkage.size if turns else 1),
            calculated=by_formula(size),
        )


def report_jam(applied: Applied) -> None:
    board = applied.board
    with board.step(say("friction.no_closing")):
        board.remark(say("friction.jammed"))
        for effort in applied.loading.sought:
            name = applied.loading.result_name(effort)
            board.result(name, INFINITE, "number", effort_symbol(effort))
        _report(applied, board.given(0), True)


def _report(applied: Applied, efficiency: Number, locks: bool) -> None:
    applied.board.result(
        "efficiency",
        efficiency,
        "number",
        say("friction.symbol.efficiency"),
        tolerance=_TOLERANCE,
        size=1.0,
        calculated=by_formula(efficiency),
    )
    applied.board.result("self_locking", locks, "number", say("friction.symbol.self_locking"))


def report_efficiency(
    applied: Applied, velocity: VirtualVelocities, smooth: Mapping[Effort, Number]
) -> None:
    """What was to be found stands on one side, and all that was given on the other."""
    board, loading, sizes = applied.board, applied.loading, applied.sizes
    typical = loading.typical_force * loading.typical_speed
    with board.step():
        rates = {effort: _rate(applied, velocity, effort) for effort in smooth}
        ideal, real = (
            sum((each[effort] * rate for effort, rate in rates.items()), board.given(0))
            for each in (smooth, sizes)
        )
        lost = real - ideal
        if velocity.real:
            symbol = say("friction.symbol.lost")
            board.result("friction_power", lost, "power", symbol, tolerance=TOLERANCE, size=typical)
        sought = listed(map(effort_symbol, smooth))
        if abs(ideal.value) <= NOTHING * typical:
            board.remark(say("friction.no_power", effort=sought))
            _report(applied, board.given(0), False)
            return
        drives, (effort, *others) = ideal.value > 0, smooth
        board.explain(say("friction.drives" if drives else "friction.driven", effort=sought))
        name, dimension = say("forces.symbol.power"), "power"
        if not others:  # the speed cancels
            ideal, real = smooth[effort], sizes[effort]
            name, dimension = effort_symbol(effort), _dimension(effort)
        terms = [(ideal, say("friction.symbol.smooth", effort=name)), (real, name)]
        (got_out, above), (put_in, below) = terms if drives else terms[::-1]
        efficiency, sign = got_out / put_in, math.copysign(1, put_in.value)
        locks = efficiency.value <= NOTHING
        _report(applied, efficiency, locks)
        out, spent = (Amount(sign * each.value, dimension) for each in (got_out, put_in))
        numbers = {"out": out, "put_in": spent, "value": Amount(efficiency)}
        board.explain(say("friction.efficiency", above=above, below=below, **numbers))
        if locks:
            board.remark(say("friction.locked", effort=sought))
        elif velocity.real:
            board.explain(say("friction.lost", value=Amount(lost, "power")))


def _rate(applied: Applied, velocity: VirtualVelocities, effort: Effort) -> Number:
    """Its point's speed along it, or its link's ω."""
    if not isinstance(effort, Load):
        return velocity.given(effort)
    if acting := effort_line(applied.space, effort):
        return applied.board.along(velocity.pole, velocity.at(Site(acting[0])), acting[1])
    return velocity.rates[effort.link]
