"""Instant centres from the links' velocities, and how closely a drawing must give them."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from constructions.linkages.analytic.kinematics import Motion
from constructions.linkages.assembly import Mechanism
from constructions.linkages.centre_question import (
    FRAME,
    INFINITE,
    STILL,
    UNDEFINED,
    Pair,
    advantage_name,
    driver_speeds,
    fixed_slider,
    result_name,
    transmission,
    turns,
)
from graphic.geometry import AtInfinity, Vec, unit
from graphic.recording.results import Value

_WIDEST = 1e-3  # the cap on every tolerance
_NEGLECTED = 10 * STILL  # covers the motions that count as none


class _Relative(NamedTuple):
    """One link's motion on another, as a share of the fastest link's."""

    velocity: Vec  # at the linkage's middle
    turning: float  # ω times the linkage's size

    @property
    def whole(self) -> float:
        return math.hypot(abs(self.velocity), self.turning)

    @property
    def finite(self) -> bool:
        return turns(self.turning, self.whole)


class _Motions(NamedTuple):
    motion: Motion
    middle: Vec
    fastest: float
    relative: dict[Pair, _Relative]


@lru_cache(maxsize=1)
def _motions(mechanism: Mechanism) -> _Motions:
    linkage = mechanism.linkage
    motion = Motion(mechanism, driver_speeds(linkage))
    middle = sum(motion.named(point)[0] for point in linkage.links_at) / len(linkage.links_at)
    own = [
        _Relative(motion.velocity_at(link, middle), motion.turn(link)[1] * linkage.size)
        for link in linkage.links
    ]
    fastest = max(each.whole for each in own)
    relative = {
        (i, j): _Relative((b.velocity - a.velocity) / fastest, (b.turning - a.turning) / fastest)
        for (i, a), (j, b) in combinations(enumerate(own), 2)
    }
    return _Motions(motion, middle, fastest, relative)


def analyse(mechanism: Mechanism) -> dict[str, Value]:
    linkage, (motion, middle, _, relative) = mechanism.linkage, _motions(mechanism)

    def centre(two: _Relative) -> Value:
        if two.finite:
            return middle + 1j * two.velocity / two.turning * linkage.size
        return AtInfinity(unit(1j * two.velocity)) if two.whole >= STILL else UNDEFINED

    def speed(link: str, radius: float | None) -> float:
        """Where the force acts; with no radius, the angular speed."""
        own = relative[FRAME, list(linkage.links).index(link)]
        if fixed_slider(linkage, link):
            return abs(own.velocity) if own.whole >= STILL else 0.0
        return abs(own.turning) / linkage.size * (radius or 1) if own.finite else 0.0

    results = motion.results()
    results |= {result_name(linkage, links): centre(two) for links, two in relative.items()}
    if ends := transmission(linkage):
        driving, driven = (motion.turn(link)[1] for link in (ends.input, ends.output))
        if driving:
            results[f"speed_ratio.{ends.output}.{ends.input}"] = driven / driving
        effort, load = speed(ends.input, ends.input_radius), speed(ends.output, ends.output_radius)
        results[advantage_name(linkage)] = effort / load if load else INFINITE
    return results


def tolerances(mechanism: Mechanism) -> Callable[[str], float]:
    """By result name. Rounding counts for more in a centre the less its links move on each other.

    Whatever is carried through the centres gets the tolerance of the slightest motion.
    """
    motion, _, fastest, relative = _motions(mechanism)
    moving = {links: two for links, two in relative.items() if two.whole >= STILL}
    of_centres = {
        result_name(mechanism.linkage, links): (
            STILL / abs(two.turning) if two.finite else _NEGLECTED / two.whole
        )
        for links, two in moving.items()
    }
    # In a very long linkage, even the fastest point's speed is a slight motion.
    top_speed = max(abs(motion.named(point)[1]) for point in mechanism.linkage.links_at) / fastest
    carried = _NEGLECTED / min(top_speed or 1.0, *(two.whole for two in moving.values()))

    def tolerance(name: str) -> float:
        return 0.0 if name.startswith("position.") else min(_WIDEST, of_centres.get(name, carried))

    return tolerance
