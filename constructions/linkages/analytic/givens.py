"""The solver's equations for a pose or a speed that is not the driver's own."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator

from constructions.linkages.analytic.constraints import constraints
from constructions.linkages.analytic.coordinates import Coordinates, Term
from constructions.linkages.givens.conditions import (
    Apart,
    Bend,
    Coordinate,
    CrankAngle,
    PistonTravel,
    RamTravel,
    Setting,
)
from constructions.linkages.givens.dead_centres import Engine
from constructions.linkages.joints.driver import Motor, PointSpeed
from graphic.geometry import dot, unit
from graphic.geometry.arrays import Floats


@constraints.register(Setting)
@constraints.register(RamTravel)  # whose place comes from where the sweep's velocity vanishes
def _setting(given: Setting | RamTravel, q: Coordinates) -> Iterator[Term]:
    return constraints(given.setting, q)


def _obliquity(engine: Engine, far: bool) -> tuple[float, float]:
    """At a dead centre: the rod's angle to the line of stroke, and the piston's place along it."""
    reach = engine.rod + engine.radius if far else engine.rod - engine.radius
    angle = math.asin(engine.offset / reach)
    return angle, reach * math.cos(angle)


@constraints.register(CrankAngle)
def _crank_angle(given: CrankAngle, q: Coordinates) -> Iterator[Term]:
    engine, far = given.engine, given.since.far
    own = q.linkage.links[engine.crank].points
    start = cmath.phase(engine.head) + _obliquity(engine, far)[0] + (0 if far else math.pi)
    lies = cmath.phase(own[engine.pin] - own[engine.pivot])
    yield q.as_length(q.turn(engine.crank).less(start + given.turned - lies))


@constraints.register(PistonTravel)
def _piston_travel(given: PistonTravel, q: Coordinates) -> Iterator[Term]:
    engine = given.engine
    farthest, nearest = (_obliquity(engine, far)[1] for far in (True, False))
    travel = given.travel if given.fraction is None else given.fraction * (farthest - nearest)
    place = q.named(engine.slider.block, engine.wrist).less(engine.shaft).times(1 / engine.head)
    yield place.less(farthest - travel if given.since.far else nearest + travel)


@constraints.register(Apart)
def _apart(given: Apart, q: Coordinates) -> Iterator[Term]:
    start, end = (q.point(link, own) for link, _, own in given.ends)
    arm = end.plus(start, -1)
    yield arm.times(1 / unit(arm.value)).less(given.distance)


@constraints.register(Coordinate)
def _coordinate(given: Coordinate, q: Coordinates) -> Iterator[Term]:
    yield q.point(given.link, given.own).times(1 if given.axis == "x" else -1j).less(given.value)


@constraints.register(Bend)
def _bend(given: Bend, q: Coordinates) -> Iterator[Term]:
    line, other = map(cmath.phase, given.lines)
    bent = q.turn(given.link).plus(q.turn(given.other), -1)
    yield q.as_length(bent.less(given.angle - line + other))


def stated_motion(stated: PointSpeed | Motor, q: Coordinates, turning: Floats) -> Term:
    """What has the stated speed. `turning` are the rates when only its driver moves."""
    if isinstance(stated, Motor):
        return q.turn(stated.link).plus(q.turn(stated.other), -1)
    if stated.point is None or stated.way is None:
        return q.turn(stated.link).times(stated.sense * (stated.radius or 0.0))
    point = q.named(stated.link, stated.point)
    tangent = unit(complex(point.gradient @ turning))
    return point.times(math.copysign(1, dot(tangent, stated.way)) / tangent)
