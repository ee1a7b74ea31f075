"""Where the drivers are in a known pose, and which way they turn for the speeds that are given."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from constructions.linkages.assembly.driven import Mechanism, firmness_of, tolerance_at
from constructions.linkages.assembly.moving import Mover, State
from constructions.linkages.equivalent import equivalent
from constructions.linkages.givens.speeds import along_path
from constructions.linkages.joints.driver import Motor, PointSpeed
from constructions.linkages.model import Driver, Linkage, Pose
from constructions.problems.fields import FieldError
from graphic.errors import ProblemError
from graphic.geometry import Vec, unit

_NUDGE = 1e-4  # radians through which a driver is turned, to see which way a point goes
_AT_REST = 1e-3  # of the linkage's size, or of a radian, for each radian of the driver


def driven_in(linkage: Linkage, pose: Pose) -> Mechanism:
    refusal = None
    for drivers in _choices(linkage):
        placed = tuple(replace(driver, value=_value(driver, pose)) for driver in drivers)
        mover = Mover(equivalent(replace(linkage, drivers=placed)))
        state = State(tuple(d.value for d in placed), {k: pose[k] for k in mover.linkage.links})
        try:
            tolerance = tolerance_at(firmness_of(mover, state))
        except ProblemError as toggle:
            refusal = refusal or toggle
            continue
        rated: list[Driver] = []
        for index in range(len(placed)):
            rated.append(_rated(mover, state, index, rated))
        real, plain = (replace(each, drivers=tuple(rated)) for each in (linkage, mover.linkage))
        return Mechanism(real, plain, tuple(mover.groups), state.pose, False, tolerance)
    assert refusal
    raise refusal


def _choices(linkage: Linkage) -> Iterator[tuple[Driver, ...]]:
    """A trial polygon may start from any link that turns. One on a fixed pivot is easiest."""
    driver = linkage.drivers[0]
    if not driver.by_trial:
        yield linkage.drivers
        return
    links = list(linkage.links.values())[1:]
    for link in sorted(links, key=lambda link: not any(map(linkage.fixed, link.points))):
        yield (replace(driver, link=link.name, datum=link.datum),)


def _value(driver: Driver, pose: Pose) -> float:
    return float(driver.slider.on_guide(pose).real) if driver.slider else pose[driver.link].turn


def _rated(mover: Mover, state: State, index: int, earlier: list[Driver]) -> Driver:
    linkage, key = mover.linkage, ("driver", index)
    driver = linkage.drivers[index]
    stated = driver.stated
    if stated is None:
        return driver
    if isinstance(stated, Motor) and stated.direct:
        base = next(each for each in earlier if each.links == (stated.other,))
        speed, gain = (base.speed or 0.0) + stated.speed, base.acceleration + stated.acceleration
        return replace(driver, speed=speed, acceleration=gain)
    if isinstance(stated, Motor):
        link, other = stated.link, stated.other
        ratio = _slope(mover, state, index, lambda pose: pose[link].turn - pose[other].turn).real
        still = abs(ratio) < _AT_REST
    else:
        stated, ratio = _directed(mover, state, index, stated)
        still = not ratio
    if still:
        raise FieldError(
            key,
            "In this pose that motion stops for an instant, however fast the linkage runs, so it "
            "does not fix the other speeds. Give the speed of a link.",
        )
    speed, gain = stated.speed / ratio, stated.acceleration / ratio
    return replace(driver, speed=speed, acceleration=gain, stated=stated)


def _directed(
    mover: Mover, state: State, index: int, stated: PointSpeed
) -> tuple[PointSpeed, float]:
    """With both its way and its sense, and its speed for each rad/s of the driver."""
    linkage, point = mover.linkage, stated.point
    if point is None:
        return stated, stated.sense * (stated.radius or 0.0)
    tangent = _slope(mover, state, index, lambda pose: linkage.place(point, pose))
    if not stated.radius and abs(tangent) < _AT_REST * linkage.size:
        return stated, 0.0
    sense = stated.sense or along_path(stated, tangent, ("driver", index))
    ratio = sense * (stated.radius or abs(tangent))
    return stated._replace(way=unit(tangent) * sense, sense=sense), ratio


def _slope(mover: Mover, state: State, index: int, of: Callable[[Pose], Vec]) -> Vec:
    values = [value + _NUDGE * (i == index) for i, value in enumerate(state.values)]
    return (of(mover.move(state, values).pose) - of(state.pose)) / _NUDGE
