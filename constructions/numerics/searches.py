"""Close in on a place of a function of one variable."""

from __future__ import annotations

from collections.abc import Callable, Iterable

import numpy as np

from graphic.geometry.arrays import Floats


def lowest(
    function: Callable[[Floats], Floats], low: float, high: float, grids: Iterable[int]
) -> tuple[float, float]:
    """The place and height of the least value, from ever finer grids of so many points."""
    for count in grids:
        places = np.linspace(low, high, count)
        heights = function(places)
        index = int(heights.argmin())
        low, high = places[max(index - 1, 0)], places[min(index + 1, count - 1)]
    return float(places[index]), float(heights[index])


def edge(function: Callable[[Floats], Floats], inside: float, outside: float) -> float:
    """The last place, coming from `inside`, at which the function is not negative."""
    for _ in range(8):
        places = np.linspace(inside, outside, 65)
        index = int(np.append(function(places[1:-1]) < 0, True).argmax())
        inside, outside = places[index], places[index + 1]
    return float(inside)


def least_enough(too_small: Callable[[float], bool], low: float, high: float) -> float:
    """The least value that is not too small, by halving."""
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if too_small(middle) else (low, middle)
    return high
