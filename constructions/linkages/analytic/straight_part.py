"""The length of the straight part of a path, by a search that shares nothing with the drawing."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from constructions.numerics.searches import lowest
from graphic.geometry.arrays import Floats, Vectors

_STEPS_TO_SIZE = 600  # along the path, in a length like the linkage's size
_COUNTS = 2000, 8000  # the fewest and the most places


def straight_length(
    places: Callable[[Floats], Vectors], shares: Floats, closed: bool, deviation: float, size: float
) -> float:
    """From each place in turn, try to reach further than from any before."""
    gone = np.abs(np.diff(rough := places(shares), prepend=rough[0])).cumsum()
    count = int(np.clip(gone[-1] / size * _STEPS_TO_SIZE, *_COUNTS))
    path = places(np.interp(np.linspace(0, gone[-1], count, endpoint=not closed), gone, shares))
    path, best = np.tile(path, 1 + closed), 0.0
    for first in range(count):
        arms = path[first : first + count] - path[first]
        reach = np.maximum.accumulate(np.abs(arms))
        while (last := np.searchsorted(reach, best, "right")) < len(arms):
            if not _is_narrow(arms[: last + 1] * (reach[last] / arms[last]), 2 * deviation):
                break
            best = float(reach[last])
    return best


def _is_narrow(arms: Vectors, width: float) -> bool:
    """Whether a band of this width holds a stretch whose chord runs from 0 along the x axis."""
    across = np.ptp(arms.imag)
    if not width < across < 4 * width:
        return bool(across <= width)

    def breadth(tilts: Floats) -> Floats:
        return np.asarray(np.ptp((arms * np.exp(1j * tilts[:, None])).imag, axis=1))

    most = np.arcsin(min(1, width / arms[-1].real))
    return lowest(breadth, -most, most, [9] * 6)[1] <= width
