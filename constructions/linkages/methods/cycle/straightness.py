"""Slide two parallels along a path, to find its straight part."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphic.geometry.arrays import Vectors

_TILTS = np.linspace(-1, 1, 9)[:, None]
_ROUNDS = 6  # of trying tilts, each four times closer together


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
    best, spread = 0.0, width / abs(chord)
    for _ in range(_ROUNDS):
        tilts = best + spread * _TILTS
        widths = np.ptp(arms.imag - tilts * arms.real, axis=1) / np.hypot(1, tilts[:, 0])
        if widths.min() <= width:
            return True
        best, spread = tilts[widths.argmin(), 0], spread / 4
    return False
