"""Instant centres from the links' velocities."""

from __future__ import annotations

import math
from itertools import combinations

from constructions.linkages.analytic.kinematics import Motion
from constructions.linkages.assembly import Mechanism
from constructions.linkages.centre_question import (
    INFINITE,
    STILL,
    UNDEFINED,
    driver_speeds,
    fixed_slider,
    result_name,
    transmission,
)
from graphic.geometry import AtInfinity, unit
from graphic.recording.results import Value


def analyse(mechanism: Mechanism) -> dict[str, Value]:
    linkage = mechanism.linkage
    motion, size = Motion(mechanism, driver_speeds(linkage)), linkage.size
    results = motion.results()
    middle = sum(motion.named(point)[0] for point in linkage.links_at) / len(linkage.links_at)
    omegas = [motion.turn(link)[1] for link in linkage.links]
    velocities = [motion.velocity_at(link, middle) for link in linkage.links]
    least = STILL * max(
        math.hypot(abs(v), omega * size) for v, omega in zip(velocities, omegas, strict=True)
    )

    def centre(i: int, j: int) -> Value:
        velocity, omega = velocities[j] - velocities[i], omegas[j] - omegas[i]
        if math.hypot(abs(velocity), omega * size) < least:
            return UNDEFINED
        if abs(omega) * size < least:
            return AtInfinity(unit(1j * velocity))
        return middle + 1j * velocity / omega

    def speed(link: str, radius: float | None) -> float:
        """Where the force acts; with no radius, the angular speed."""
        index = list(linkage.links).index(link)
        if fixed_slider(linkage, link):
            return abs(velocities[index]) if abs(velocities[index]) >= least else 0.0
        return abs(omegas[index]) * (radius or 1) if abs(omegas[index]) * size >= least else 0.0

    for links in combinations(range(len(linkage.links)), 2):
        results[result_name(linkage, links)] = centre(*links)
    if ends := transmission(linkage):
        driving, driven = (motion.turn(link)[1] for link in (ends.input, ends.output))
        if driving:
            results[f"speed_ratio.{ends.output}.{ends.input}"] = driven / driving
        effort, load = speed(ends.input, ends.input_radius), speed(ends.output, ends.output_radius)
        results["mechanical_advantage"] = effort / load if load else INFINITE
    return results
