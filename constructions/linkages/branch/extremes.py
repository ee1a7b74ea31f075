"""Where along its branch a linkage has its limit positions and its extreme transmission angles."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from constructions.linkages.assembly.dyads import Dyad, Hinge, LowerPair, Track
from constructions.linkages.branch import Branch
from constructions.linkages.cycle_question import Output, outputs
from constructions.linkages.model import Linkage
from constructions.numerics.derivatives import Varying
from constructions.numerics.newton import roots_between
from graphic.geometry import Vec, cross
from graphic.geometry.arrays import Floats

_SAMPLES = 720
_EVEN = 1e-7  # of the travel: two peaks that differ by less are equally high
_STILL = 1e-7  # an output that travels less does not move
_ADVANCES = 1e-6  # a quantity that gains more in a cycle has no extremes
_CONSTANT, _NOISE = 1e-9, 1e-14  # one that varies less, against its size or at all, has none either
_IN_LINE = 1 - 1e-13  # a cosine
_OFF_ROUND = 0.4  # of a step: the samples avoid round angles, where extremes like to lie


class Extreme(NamedTuple):
    value: float  # the driver's
    height: float
    dead: bool  # the driver is at the end of its own range
    alone: bool  # no other pose of the cycle reaches as far


Extremes = tuple[Extreme, Extreme]  # the least, then the greatest


class Loop(NamedTuple):
    """A `crank` on the frame, a `coupler` pinned to it, and a `follower` on the frame again."""

    crank: Output
    coupler: str
    follower: str
    pin: Hinge  # the coupler's, on the crank
    inner: LowerPair  # between coupler and follower
    base: LowerPair  # the follower's, on the frame

    def normal(self, linkage: Linkage) -> Vec:
        """For a follower that slides: square to its path, towards the crank's pivot."""
        assert isinstance(self.base, Track)
        pivot = linkage.links[linkage.frame].points[self.crank.point]
        side = cross(
            self.base.direction, pivot - self.wrist(linkage, self.follower) - self.base.shift
        )
        return self.base.direction * (1j if side >= 0 else -1j)

    def wrist(self, linkage: Linkage, link: str) -> Vec:
        """The inner pin in the own terms of one of its two links."""
        assert isinstance(self.inner, Hinge)
        return linkage.links[link].points[self.inner.point]


def loops(linkage: Linkage) -> Iterator[Loop]:
    """The driver's come first."""
    carried, frame = outputs(linkage), linkage.frame
    for crank in sorted(carried.values(), key=lambda each: each.link != linkage.drivers[0].link):
        pins = [point for point in linkage.links[crank.link].points if not linkage.fixed(point)]
        couplers = {k: None for point in pins for k in linkage.links_at[point] if k != crank.link}
        for coupler, follower in ((c, f) for c in couplers for f in carried if f != crank.link):
            dyad = Dyad.of(linkage, (coupler, follower), {frame, crank.link})
            if dyad and crank.along is None and dyad.links[0] == coupler:
                pin, base = dyad.outer
                if isinstance(pin, Hinge) and pin.host == crank.link and base.host == frame:
                    yield Loop(crank, coupler, follower, pin, dyad.inner, base)


def displacement(branch: Branch, output: Output, values: Floats, order: int = 0) -> Varying:
    """An output's turn, or its place along its guide."""
    poses = branch.place(values, order)
    if output.along is None:
        moved = branch.turn(output.link, values, poses)
    else:
        own = branch.linkage.links[output.link].points[output.point]
        moved = (poses[output.link].point(own) * output.along.conjugate()).real
    return Varying(*(moved[each] + np.zeros(len(values)) for each in range(order + 1)))


class Limits(NamedTuple):
    travels: dict[Output, Extremes]  # of each output that goes to and fro
    loop: Loop | None  # the driver's, if it has a transmission angle
    transmission: Extremes | None  # the heights are the angles


@lru_cache(maxsize=4)
def limits_of(branch: Branch) -> Limits:
    linkage, travels = branch.linkage, {}
    if not branch.bounded:
        return Limits({}, None, None)
    for output in outputs(branch.mechanism.linkage).values():
        found = _extremes(branch, partial(displacement, branch, output))
        if found and found[1].height - found[0].height > _STILL * (
            linkage.size if output.along else 1
        ):
            travels[output] = found
    driven = (each for each in loops(linkage) if each.crank.link == branch.driver.link)
    loop = next((each for each in driven if isinstance(each.inner, Hinge)), None)
    found = _extremes(branch, partial(_closeness, branch, loop)) if loop else None
    if found is None:
        return Limits(travels, None, None)
    least, most = (e._replace(height=_angle(-e.height)) for e in found)
    return Limits(travels, loop, (least, most))


def _angle(cosine: float) -> float:
    # With the links in line, the arc cosine would turn rounding noise into an angle.
    return math.acos(cosine if abs(cosine) < _IN_LINE else math.copysign(1, cosine))


def _closeness(branch: Branch, loop: Loop, values: Floats, order: int) -> Varying:
    """Minus the cosine of the transmission angle, which is smooth even at a change point."""
    linkage, base = branch.linkage, loop.base
    pivots = [
        linkage.links[link].points[loop.crank.point] for link in (linkage.frame, loop.crank.link)
    ]
    pin = Varying.variable(values, order).spin() * (loop.pin.hosts - pivots[1]) + pivots[0]
    rod, wrist = (
        abs(loop.wrist(linkage, loop.coupler) - loop.pin.own),
        loop.wrist(linkage, loop.follower),
    )
    if isinstance(base, Track):
        return ((pin - (wrist + base.shift)) * (loop.normal(linkage).conjugate() / -rod)).real
    arm = abs(wrist - base.own)
    return ((pin - base.hosts).squared_length() - (rod**2 + arm**2)) * (0.5 / (rod * arm))


def _extremes(branch: Branch, function: Callable[[Floats, int], Varying]) -> Extremes | None:
    """None for a quantity that grows from cycle to cycle, as a crank's angle does."""
    span, values = branch.high - branch.low, np.sort(branch.crowded(_SAMPLES))
    ends = np.array([branch.low, branch.high])
    heights = function(ends, 0)[0]
    if branch.closed:
        if abs(heights[1] - heights[0]) > _ADVANCES:
            return None
        values = branch.low + (np.arange(_SAMPLES + 1) - _OFF_ROUND) * (span / _SAMPLES)
    sampled = function(values, 1)
    slopes = sampled[1]
    if branch.closed and np.ptp(sampled[0]) < _CONSTANT * np.abs(sampled[0]).max() + _NOISE:
        return None
    turning = np.flatnonzero((slopes[:-1] > 0) != (slopes[1:] > 0))
    places = _roots(function, values[turning], values[turning + 1], slopes[turning] > 0)
    places = places if branch.closed else np.concatenate([ends, places])
    if not len(places):
        return None
    heights, found = function(places, 0)[0], []
    for way in (-1, 1):
        level = np.flatnonzero(heights * way >= (heights * way).max() - _EVEN * np.ptp(heights))
        best = int(max(level, key=lambda index: heights[index] * way))
        dead = not branch.closed and best < 2
        found.append(Extreme(float(places[best]), float(heights[best]), dead, len(level) == 1))
    return found[0], found[1]


def _roots(
    function: Callable[[Floats, int], Varying], low: Floats, high: Floats, rising: np.ndarray
) -> Floats:
    """Where the slope is nil in each bracket."""

    def slope(values: Floats) -> tuple[Floats, Floats]:
        found = function(values, 2)
        return found[1], found[2]

    return roots_between(slope, np.where(rising, high, low), np.where(rising, low, high))
