"""Turn the crank of a four-bar in small steps, and see which of its positions it comes to."""

from __future__ import annotations

import cmath
import math

import numpy as np

from constructions.linkages.analytic.mobility import grashof
from constructions.linkages.cycle_question import EQUAL_SUMS
from constructions.synthesis.model import FLAT, FourBar, crank_turn
from graphic.geometry import cross, unit
from graphic.recording.results import Value

_STEPS = 24  # between two positions, besides the two in which the crank lies along the frame


def run(linkage: FourBar, sense: int) -> dict[str, Value]:
    """`sense` is the way in which the crank has to turn, or 0 for either."""
    (o2, o4), (pins, wrists) = linkage
    angles = [cmath.phase((pin - o2) / (o4 - o2)) for pin in pins]
    turns = {way: [crank_turn(way * (each - angles[0])) for each in angles] for way in (1, -1)}
    free = {
        way: [_closes(linkage, angles[0], way * turn) for turn in turns[way]] for way in (1, -1)
    }
    reached = all(map(max, free[1], free[-1]))
    in_order = any(
        all(free[way]) and turns[way] == sorted(turns[way]) for way in ([sense] if sense else turns)
    )
    sines = [cross(unit(b - a), unit(b - o4)) for a, b in zip(pins, wrists, strict=True)]
    one_branch = min(sines) > -FLAT or max(sines) < FLAT
    name = grashof(*linkage.lengths.values())
    # The two branches join where the crank has to turn back, and at a change point.
    joined = name == "change-point" or not _closes(linkage, 0.0, math.tau)
    results: dict[str, Value] = {
        "grashof": name,
        "branch_defect": not (reached and one_branch),
        "circuit_defect": not (reached and (one_branch or joined)),
        "order_defect": reached and not in_order,
    }
    for number, (a, b) in enumerate(zip(pins, wrists, strict=True), 1):
        results[f"transmission_angle.{number}"] = abs(cmath.phase((a - b) / (o4 - b)))
    return results


def _closes(linkage: FourBar, start: float, turn: float) -> bool:
    """Whether the coupler and the rocker reach each other all the way."""
    ground, crank, coupler, rocker = linkage.lengths.values()
    low, high = sorted((start, start + turn))
    flat = np.arange(math.ceil(low / math.pi), math.floor(high / math.pi) + 1) * math.pi
    angles = np.append(np.linspace(low, high, _STEPS), flat)
    spans = np.abs(crank * np.exp(1j * angles) - ground)
    slack = EQUAL_SUMS * (ground + crank + coupler + rocker)
    return bool(
        np.all(abs(coupler - rocker) - slack <= spans) & np.all(spans <= coupler + rocker + slack)
    )
