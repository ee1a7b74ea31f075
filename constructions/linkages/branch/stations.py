"""The numbered positions of the driver, which a sheet and its solver must agree on."""

from __future__ import annotations

import numpy as np

from constructions.linkages.branch import Branch
from graphic.geometry.arrays import Floats

_CLEAR = 0.06  # of a rocking driver's range: speeds have no bound at its ends


def path_stations(branch: Branch) -> Floats:
    return branch.values(branch.linkage.file.cycle.station_count(12))


def graph_stations(branch: Branch) -> Floats:
    return steady_values(branch, branch.linkage.file.cycle.station_count(24))


def steady_values(branch: Branch, steps: int) -> Floats:
    """Both ends of each of the even steps, over a range through which the speed can be steady."""
    if branch.closed:
        end = branch.start + branch.sense * (branch.high - branch.low)
        return np.linspace(branch.start, end, steps + 1)
    low, high = (_CLEAR * (branch.high - branch.low) * (stop is not None) for stop in branch.stops)
    return np.linspace(branch.low + low, branch.high - high, steps + 1)[:: branch.sense]
