"""What counts as the straight part of a path."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphic.geometry.arrays import Vectors

_TILTS = np.linspace(-1, 1, 101)[:, None]


class Stretch(NamedTuple):
    """The places from `first` to `last`. On a closed path they may run into a second lap."""

    first: int
    last: int
    length: float  # from end to end, in a straight line


def straightest(path: Sequence[complex], closed: bool, deviation: float) -> Stretch:
    """The longest stretch that keeps within `deviation` of some straight line."""
    count, places = len(path), np.tile(path, 1 + closed)
    best, last = Stretch(0, 0, 0.0), 0
    for first in range(count):
        last, end = max(last, first), min(first + count, len(places)) - 1
        while last < end and _fits(places[first : last + 2], 2 * deviation):
            last += 1
        # Where the path doubles back on itself, its furthest place is the end.
        reach = np.abs(places[first : last + 1] - places[first])
        if reach.max() > best.length:
            best = Stretch(first, first + int(reach.argmax()), float(reach.max()))
    return best


def _fits(places: Vectors, width: float) -> bool:
    """Whether two parallels `width` apart can enclose the places."""
    arms = places - places[0]
    chord = arms[np.abs(arms).argmax()]
    if abs(chord) <= width:
        return True
    arms *= abs(chord) / chord
    if np.abs(arms.imag).max() > 2 * width:
        return False
    if np.ptp(arms.imag) <= width:
        return True
    tilted = arms.imag - _TILTS * (width / abs(chord)) * arms.real
    return bool(np.ptp(tilted, axis=1).min() <= width)
