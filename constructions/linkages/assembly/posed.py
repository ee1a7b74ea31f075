"""Put a linkage together in a pose that its drivers do not give, and see where they then are."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from constructions.linkages.assembly import refusals
from constructions.linkages.assembly.driven import TOGGLE, Mechanism, by_drivers, tolerance_at
from constructions.linkages.assembly.moving import Mover, State
from constructions.linkages.assembly.rates import driven_in
from constructions.linkages.equivalent import equivalent
from constructions.linkages.givens.conditions import (
    Condition,
    CrankAngle,
    PistonTravel,
    RamTravel,
    Setting,
)
from constructions.linkages.model import Driver, Link, Linkage, Pose
from constructions.linkages.structure import kutzbach
from constructions.problems.fields import FieldError
from graphic.errors import ProblemError
from graphic.units import si_factor

_SAME_POSE = 1e-5  # of the linkage's size
_TRIES = 16  # starts from which a group with no formula is closed, to find all its closures
_SAMPLES = 180  # poses from which the range of a quantity is told


def by_conditions(linkage: Linkage) -> Mechanism:
    if kutzbach(linkage) > len(linkage.drivers):
        raise refusals.wrong_mobility(linkage, kutzbach(linkage))
    held = Mover(_held(linkage))
    values = [driver.value for driver in held.linkage.drivers]
    conditions, others = linkage.poses, tuple[float, ...]()
    first = conditions[0]
    as_given = linkage.all_exact and all(isinstance(c, Setting) and not c.typed for c in conditions)
    if as_given:
        pose = held.as_shown().pose
    elif settings := _plain_settings(linkage):
        plain = by_drivers(replace(linkage, drivers=settings, poses=()), driving=False)
        pose, as_given = plain.pose, plain.as_given
    elif linkage.file.is_shorthand:
        pose, others = _in_turn(linkage, held, values)
    else:
        closed = held.close(values)
        if not isinstance(closed, State):
            raise _out_of_reach(linkage, first)
        pose = closed.pose
    pose = dict(pose)
    firmness = 1.0
    if not as_given:
        pose = dict.fromkeys(held.linkage.links, pose[linkage.frame]) | pose
        firmness = min(closure.firmness(pose, values) for closure in held.closures)
    if firmness < TOGGLE:
        raise FieldError(
            first.key,
            "This is the greatest or the least that it can be, or a toggle pose, or very near to "
            "one, so it does not fix the linkage. Give another link's angle, or all the points "
            "exactly in [points].",
        )
    mechanism = driven_in(linkage, pose)
    links = mechanism.equivalent.links
    placing = (tuple(link for link in group if link in links) for group in held.groups)
    return replace(
        mechanism,
        as_given=as_given,
        tolerance=max(mechanism.tolerance, tolerance_at(firmness)),
        placing=tuple(filter(None, placing)),
        other_poses=others,
    )


def _held(linkage: Linkage) -> Linkage:
    """The equivalent linkage, held still by its conditions in place of its drivers."""
    plain = equivalent(linkage)
    links, joints, drivers = dict(plain.links), list(plain.joints), []
    for number, condition in enumerate(linkage.poses):
        name = f"\0{number}"  # no link of a file has such a name
        if condition.setting:
            drivers.append(condition.setting)
        elif stand_in := condition.stand_in(name):
            links[name] = Link(name, stand_in.points, equivalent=True)
            joints += stand_in.joints
        else:
            joints.append(condition)
    return replace(plain, links=links, joints=tuple(joints), drivers=tuple(drivers), poses=())


def _plain_settings(linkage: Linkage) -> tuple[Driver, ...]:
    """Drivers that give the same pose, if there are such and they leave no choice to be made."""
    settings = [
        c.crank if isinstance(c, PistonTravel | RamTravel) else c.setting for c in linkage.poses
    ]
    found = tuple(each for each in settings if each)
    if len(found) < len(settings):
        return ()
    first, crank = linkage.poses[0], list(linkage.links)[1]
    on_crank = isinstance(first, CrankAngle | PistonTravel | RamTravel) or found[0].links == (
        crank,
    )
    return found if on_crank or not linkage.file.is_shorthand else ()


def _cranked(linkage: Linkage) -> Mover:
    """The linkage with its first link on the frame as the driver."""
    frame = linkage.links[linkage.frame].points
    pivoted = (k for k in list(linkage.links.values())[1:] if frame.keys() & k.points.keys())
    crank, driver = next(pivoted, None), linkage.drivers[0]
    if crank:
        driver = Driver(crank.name, None, 0.0, crank.datum, None, 0.0)
    return Mover(equivalent(replace(linkage, drivers=(driver,), poses=())))


def _in_turn(linkage: Linkage, held: Mover, values: list[float]) -> tuple[Pose, tuple[float, ...]]:
    """A shorthand has no sketch: of the poses in its assembly, that which the crank meets first."""
    cranked, driver = _cranked(linkage), linkage.drivers[0]
    crank = cranked.linkage.drivers[0]
    sense = -1 if driver.links == crank.links and (driver.speed or 0) < 0 else 1
    found: dict[float, Pose] = {}
    for pose in _closures(held, {linkage.frame: held.as_shown().pose[linkage.frame]}, values):
        turn = pose[crank.link].turn
        state = cranked.close([turn])
        if isinstance(state, State) and _same(linkage, state.pose, pose):
            found[round(sense * (turn + crank.datum), 5) % round(math.tau, 5)] = pose
    poses = [found[angle] for angle in sorted(found)]
    poses = [p for i, p in enumerate(poses) if not any(_same(linkage, p, q) for q in poses[:i])]
    if not poses:
        raise _out_of_reach(linkage, linkage.poses[0])
    second = any(table.second for table in linkage.file.pose)
    if second >= len(poses):
        raise FieldError(("pose", "time"), "The linkage has this pose only once. Remove this key.")
    chosen = poses.pop(second)
    return chosen, tuple((pose[crank.link].turn + crank.datum) % math.tau for pose in poses)


def _closures(held: Mover, known: Pose, values: list[float], done: int = 0) -> Iterator[Pose]:
    if done == len(held.closures):
        yield known
        return
    for pose in held.closures[done].closures(known, values, _TRIES):
        yield from _closures(held, {**known, **pose}, values, done + 1)


def _same(linkage: Linkage, a: Pose, b: Pose) -> bool:
    gaps = (abs(linkage.place(point, a) - linkage.place(point, b)) for point in linkage.links_at)
    return max(gaps) < _SAME_POSE * linkage.size


def _out_of_reach(linkage: Linkage, condition: Condition) -> ProblemError:
    mend = "Check it and the lengths."
    if len(linkage.poses) == 1:
        cranked = _cranked(linkage)
        turns = (
            (index / _SAMPLES - 0.5) * math.tau * cranked.units[0] for index in range(_SAMPLES)
        )
        states = (cranked.close([turn], tries=1) for turn in turns)
        seen = [condition.reading(state.pose) for state in states if isinstance(state, State)]
        if seen and condition.dimension == "angle":
            low, high = _arc(sorted(math.degrees(each) % 360 for each in seen))
            mend = f"It goes from about {low:.0f}° to {high:.0f}°. Give a value in that range."
        elif seen:
            unit = linkage.file.unit
            low, high = (each(seen) / si_factor(unit, "length") for each in (min, max))
            mend = f"It goes from about {low:.3g} to {high:.3g} {unit}. Give a value in that range."
    return FieldError(condition.key, f"The linkage cannot be put together in this pose. {mend}")


def _arc(degrees: list[float]) -> tuple[float, float]:
    """The ends of the shortest arc that holds them all, counter-clockwise."""
    pairs = zip(degrees[1:] + degrees[:1], degrees, strict=True)
    return max(pairs, key=lambda pair: (pair[0] - pair[1]) % 360)
