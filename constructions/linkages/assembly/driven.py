"""Put a linkage together with its drivers at their own values."""

from __future__ import annotations

import math
from dataclasses import dataclass

from constructions.linkages.assembly import refusals
from constructions.linkages.assembly.closing import Closure
from constructions.linkages.assembly.moving import Mover, State
from constructions.linkages.equivalent import equivalent
from constructions.linkages.model import Linkage, Pose
from constructions.linkages.structure import Group, kutzbach
from constructions.problems.fields import FieldError

# Nearer to a toggle than this, rounding in the position spoils the cross-check.
TOGGLE = 4e-4
_AS_SKETCHED = math.radians(15)
_FARTHEST = 70  # that a driver is moved, in radians or in the linkage's size
_THERE = 1e-12  # a driver this near to its value has reached it, in the same units
_TOLERANCE = 1e-9  # of the cross-check, away from a toggle
_ROUNDING = 2e-14  # of a position
_TRIAL_MOVE, _TRIAL_FINEST = 0.01, 1e-4  # to see whether a driver can move at all
_CONTRADICTS = 1e-3  # of the linkage's size: an exact point is this far from where it comes out


@dataclass(eq=False, repr=False)
class Mechanism:
    """A linkage in one pose."""

    linkage: Linkage
    equivalent: Linkage  # with lower pairs in place of those higher pairs that allow it
    groups: tuple[Group, ...]  # of the equivalent linkage
    pose: Pose
    as_given: bool  # every point is where the file says, exactly
    tolerance: float = _TOLERANCE  # wider only next to a toggle
    placing: tuple[Group, ...] = ()  # the groups of the position, if the drivers do not fix it
    other_poses: tuple[float, ...] = ()  # the crank angles at which a shorthand fits as well


def by_drivers(linkage: Linkage, driving: bool = True) -> Mechanism:
    """Drivers that are not `driving` only hold the pose, so their toggles are not judged here."""
    mover = Mover(equivalent(linkage))
    mobility, drivers = kutzbach(linkage), len(linkage.drivers)
    if mobility > drivers:
        raise refusals.wrong_mobility(linkage, mobility)
    shown = mover.as_shown()
    target = [driver.value for driver in linkage.drivers]
    if not mover.linkage.higher_pairs:
        target = [
            v if d.slider else math.remainder(v, math.tau)
            for v, d in zip(target, linkage.drivers, strict=True)
        ]
    as_given = linkage.all_exact and mover.distance(shown.values, target) < _THERE
    state = shown if as_given else _reach(mover, shown, target, mobility)
    if mobility < drivers and not _moves(mover, state):
        raise refusals.wrong_mobility(linkage, mobility)
    tolerance = tolerance_at(firmness_of(mover, state) if driving else 1.0)
    return Mechanism(linkage, mover.linkage, tuple(mover.groups), state.pose, as_given, tolerance)


def tolerance_at(firmness: float) -> float:
    """Position, velocity and acceleration each divide the rounding error by the firmness."""
    return max(_TOLERANCE, _ROUNDING / firmness**3)


def firmness_of(mover: Mover, state: State) -> float:
    """That of the group which is nearest to a toggle. One that is in a toggle is refused."""
    firmness = {closure: closure.firmness(state.pose, state.values) for closure in mover.closures}
    loosest = min(firmness, key=firmness.__getitem__)
    if firmness[loosest] < TOGGLE:
        raise refusals.toggle(loosest)
    return firmness[loosest]


def _reach(mover: Mover, shown: State, target: list[float], mobility: int) -> State:
    linkage, away = mover.linkage, mover.distance(shown.values, target)
    if away > _FARTHEST:
        raise FieldError(
            ("driver",),
            f"This position is over {_FARTHEST} times the linkage's size from the pose that its "
            "points show. Check its unit, or move the points nearer to it.",
        )
    start: State | Closure | None = None
    if linkage.all_exact:
        start = shown
    elif away > _AS_SKETCHED:
        start = mover.close(shown.values)
    if isinstance(start, State):
        if linkage.all_exact:
            firmness_of(mover, start)  # a toggle would show no assembly to follow
        for way in _ways(linkage, target):
            state = mover.move(start, way)
            if mover.distance(state.values, way) < _THERE:
                return state
    closed = mover.close(target)
    if isinstance(closed, State) and not linkage.all_exact:
        if away < _THERE:
            _check_exact_points(linkage, closed.pose)
        return closed
    if mobility < len(linkage.drivers):
        raise refusals.wrong_mobility(linkage, mobility)
    stuck = closed if isinstance(closed, Closure) else None
    raise refusals.cannot_close(mover, stuck, shown if linkage.all_exact else None)


def _ways(linkage: Linkage, target: list[float]) -> list[list[float]]:
    """The short way round, then the long."""
    if len(target) != 1 or linkage.drivers[0].slider or linkage.higher_pairs:
        return [target]
    return [target, [target[0] - math.copysign(math.tau, target[0])]]


def _moves(mover: Mover, state: State) -> bool:
    """Whether special geometry lets each driver move, though the count says that it cannot."""
    for index, unit in enumerate(mover.units):
        ways = [
            [v + step * unit * (i == index) for i, v in enumerate(state.values)]
            for step in (_TRIAL_MOVE, -_TRIAL_MOVE)
        ]
        ends = ((mover.move(state, way, _TRIAL_FINEST).values, way) for way in ways)
        if all(mover.distance(*end) > _THERE for end in ends):
            return False
    return True


def _check_exact_points(linkage: Linkage, pose: Pose) -> None:
    for point, given in linkage.exact.items():
        if abs(linkage.place(point, pose) - given) > _CONTRADICTS * linkage.size:
            raise FieldError(
                ("points", point),
                f"The lengths put {point} elsewhere, so the dimensions contradict each other. "
                f"Move {point} to [sketch], or correct a length.",
            )
