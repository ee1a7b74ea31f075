"""What friction costs: the power lost, the efficiency, and whether the linkage locks."""

from __future__ import annotations

from collections.abc import Mapping

from constructions.captions import say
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
from constructions.linkages.methods.moves import Site
from graphic.recording import Number
from graphic.text.words import Amount, Phrase, Words

_TOLERANCE = 1e-6  # of the efficiency, which is a ratio of efforts that may both be small


def _dimension(effort: Effort) -> str:
    if isinstance(effort, Load):
        return effort.dimension
    return "force" if effort.slider else "torque"


def _smooth_symbol(effort: Effort) -> Phrase:
    return say("friction.symbol.frictionless", effort=effort_symbol(effort))


def report_frictionless(applied: Applied, efforts: Mapping[Effort, Number]) -> None:
    loading = applied.loading
    for effort, size in efforts.items():
        turns = _dimension(effort) == "torque"
        applied.board.result(
            f"frictionless.{loading.result_name(effort)}",
            size,
            _dimension(effort),
            _smooth_symbol(effort),
            sense=turns,
            tolerance=TOLERANCE,
            size=loading.typical_force * (loading.linkage.size if turns else 1),
            calculated=by_formula(size),
        )


def report_jam(applied: Applied) -> None:
    board = applied.board
    with board.step(say("friction.jammed")):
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
    """The loads count as one: they take or give what the drivers would without friction."""
    board, loading, sizes = applied.board, applied.loading, applied.sizes
    typical = loading.typical_force * loading.typical_speed
    with board.step():
        speeds = {driver: velocity.given(driver) for driver in loading.linkage.drivers}
        rates = {
            e: _rate(applied, velocity, e) if isinstance(e, Load) else speeds[e] for e in smooth
        }
        zero = board.given(0)
        lost = sum(((sizes[e] - smooth[e]) * rate for e, rate in rates.items()), zero)
        driven = sum((sizes[driver] * speed for driver, speed in speeds.items()), zero)
        ideal = sum(smooth.get(d, sizes[d]).value * speed.value for d, speed in speeds.items())
        if velocity.real:
            symbol = say("friction.symbol.lost")
            board.result("friction_power", lost, "power", symbol, tolerance=TOLERANCE, size=typical)
        if abs(ideal) <= NOTHING * typical:
            board.explain(say("friction.no_power"))
            _report(applied, zero, False)
            return
        forwards = ideal > 0
        board.explain(say("friction.driver_drives" if forwards else "friction.loads_drive"))
        # Each is of the driver's side, and then of the loads'.
        terms: list[tuple[Number, Words]] = [
            (driven, say("friction.symbol.driver_power")),
            (driven - lost, say("friction.symbol.load_power")),
        ]
        (effort, *others), dimension = smooth, "power"
        alone = len(applied.loading.loads) == 1 and not applied.loading.masses
        if not others and (alone or not isinstance(effort, Load)):
            terms = [
                (sizes[effort], effort_symbol(effort)),
                (smooth[effort], _smooth_symbol(effort)),
            ]
            terms, dimension = (
                terms[::-1] if isinstance(effort, Load) else terms,
                _dimension(effort),
            )
        (put_in, below), (got_out, above) = terms if forwards else terms[::-1]
        efficiency = got_out / put_in
        locks = efficiency.value <= NOTHING
        _report(applied, efficiency, locks)
        sign = -1 if put_in.value < 0 else 1
        numbers = {
            "out": Amount(sign * got_out.value, dimension),
            "put_in": Amount(sign * put_in.value, dimension),
            "value": Amount(efficiency),
        }
        board.explain(say("friction.efficiency", above=above, below=below, **numbers))
        if locks:
            board.explain(say("friction.driver_locked" if forwards else "friction.loads_locked"))
        elif velocity.real:
            board.explain(say("friction.lost", value=Amount(lost, "power")))


def _rate(applied: Applied, velocity: VirtualVelocities, load: Load) -> Number:
    """Its point's speed along it, or its link's ω."""
    if acting := effort_line(applied.space, load):
        return applied.board.along(velocity.pole, velocity.at(Site(acting[0])), acting[1])
    return velocity.rates[load.link]
