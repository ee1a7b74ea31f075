"""Where an output's velocity or acceleration is greatest, and how short its chords must be there.

Only the assembly's positions are asked, and only to choose stations.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from constructions.linkages.branch import Branch
from constructions.linkages.branch.extremes import displacement
from constructions.linkages.branch.output import travel_size
from constructions.linkages.cycle_question import Output
from graphic.geometry.arrays import Floats

TOLERANCE = 5e-3  # of a greatest value
NEGLIGIBLE = 1e-3  # of a rate that is large by the data: below it, the tolerance shrinks no more
_SETTLED = TOLERANCE / 5  # steps are short enough when shorter ones add less than this share
_STEPS = 720  # to the cycle, at first
_ASIDE = 0.37  # of a step: it keeps stations off round angles, where change points tend to lie
_CRESTS = 6  # the highest are looked into
_FINER, _MOST_ROUNDS = 4, 8
_WINDOW = np.arange(-3 * _FINER, 3 * _FINER + 1) + _ASIDE


class Peak(NamedTuple):
    height: float
    stations: Floats  # the ends of one step for a velocity, of two for an acceleration
    settled: bool  # if not, it is a blow: rounding noise comes before steps that are short enough


def find_peak(branch: Branch, output: Output, order: int) -> Peak:
    """The short steps over which that derivative is greatest."""
    floor = NEGLIGIBLE * travel_size(branch, output) / branch.unit**order

    def means(values: Floats) -> Floats:
        places = displacement(branch, output, values)[0]
        return np.asarray(np.abs(np.diff(places, order) / (values[1] - values[0]) ** order))

    def closed_in(height: float, stations: Floats) -> Peak:
        for _ in range(_MOST_ROUNDS):
            values = stations.mean() + _WINDOW * (stations[1] - stations[0]) / _FINER
            heights = means(values)
            at = int(heights.argmax())
            if abs(heights[at] - height) < _SETTLED * max(height, floor):
                return Peak(height, stations, True)
            height, stations = heights[at], values[at : at + order + 1]
        return Peak(height, stations, False)

    step = branch.sense * (branch.high - branch.low) / _STEPS
    values = branch.start + (np.arange(_STEPS + order) + _ASIDE) * step
    heights = means(values)
    crests = np.flatnonzero((heights >= np.roll(heights, 1)) & (heights >= np.roll(heights, -1)))
    highest = crests[heights[crests].argsort()[-_CRESTS:]]
    found = (closed_in(heights[at], values[at : at + order + 1]) for at in highest)
    return max(found, key=lambda each: each.height)
