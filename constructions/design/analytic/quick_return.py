"""A quick-return mechanism's dimensions by formula."""

from __future__ import annotations

import math

from constructions.design.quick_return import Wanted

Lengths = dict[str, float]


def lengths(wanted: Wanted) -> Lengths:
    if wanted.has_lever:
        return _lever(wanted)
    crank, rod = _crank_and_rod(wanted)
    pivot = _pivot(wanted, crank, rod)
    if wanted.rocker is None:
        return {"crank": crank, "rod": rod, "offset": abs(pivot.imag)}
    ground = abs(pivot - _rocker_pivot(wanted))
    return {"crank": crank, "coupler": rod, "rocker": wanted.rocker, "ground": ground}


def timing(wanted: Wanted, ratio: float, stroke: float) -> Lengths:
    """What follows from the time ratio and the stroke that a design is found to have."""
    back, speed = math.tau / (1 + ratio), abs(wanted.file.speed or 1.0)
    return {
        "time_ratio": ratio,
        "stroke": stroke,
        "return_angle": back,
        "mean_speed.working": stroke * speed / (math.tau - back),
        "mean_speed.return": stroke * speed / back,
    }


def _lever(wanted: Wanted) -> Lengths:
    cosine, half = math.cos(math.pi / (1 + wanted.ratio)), wanted.stroke / 2
    shaper = wanted.file.type == "shaper"
    crank_per_centres = cosine if shaper else 1 / cosine
    centres = wanted.length if wanted.given == "centres" else wanted.length / crank_per_centres
    lever = half / cosine if shaper else half
    return {
        "centres": centres,
        "crank": centres * crank_per_centres,
        "lever": lever,
        "rod": wanted.rod or 0.0,
        "ram_height": (lever + math.sqrt(lever**2 - half**2)) / 2 if shaper else 0.0,
    }


def _imbalance(wanted: Wanted) -> float:
    return math.pi * (wanted.ratio - 1) / (wanted.ratio + 1)


def _rocker_pivot(wanted: Wanted) -> complex:
    """The chord lies along the x axis, with its middle at the origin."""
    return -1j * math.sqrt((wanted.rocker or 0) ** 2 - wanted.stroke**2 / 4)


def _crank_and_rod(wanted: Wanted) -> tuple[float, float]:
    """By the law of cosines, (stroke/2)² = (crank cos θ/2)² + (rod sin θ/2)²."""
    angle, half, length = _imbalance(wanted), wanted.stroke / 2, wanted.length
    sine, cosine = math.sin(angle / 2), math.cos(angle / 2)
    if wanted.given == "crank":
        return length, math.sqrt(half**2 - (length * cosine) ** 2) / sine
    if wanted.given in ("rod", "coupler"):
        return math.sqrt(half**2 - (length * sine) ** 2) / cosine, length
    below = length
    if wanted.given == "ground":
        depth = -_rocker_pivot(wanted).imag
        if not angle:
            return half, math.sqrt(length**2 - depth**2)
        # Subtract the equation of the circle through the chord's ends from that of the arc.
        apart = half / math.tan(angle) - wanted.side * depth
        below = (length**2 - depth**2 - half**2) / (2 * apart)
    # Twice the triangle's area is (rod² − crank²) sin θ.
    excess = wanted.stroke * below / math.sin(angle)
    return math.sqrt(half**2 - excess * sine**2), math.sqrt(half**2 + excess * cosine**2)


def _pivot(wanted: Wanted, crank: float, rod: float) -> complex:
    below = (rod**2 - crank**2) * math.sin(_imbalance(wanted)) / wanted.stroke
    return complex(-2 * crank * rod / wanted.stroke, -wanted.side * below)
