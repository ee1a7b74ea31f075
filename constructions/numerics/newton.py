"""Newton's method: for a system of equations, and for one unknown between two bounds."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from graphic.geometry.arrays import Floats

_SOLVED = 1e-15  # gaps of about 1 cannot be made smaller than this
_SETTLED = 1e-13  # a step this short is rounding
_SINGULAR = 1e-9  # of the greatest singular value: a direction that the equations leave free
_DAMPING = 1e-13
_RETREATS = 5  # how often a step that made things worse is cut to a third
_SLOW, _MOST_SLOW = 0.9, 3  # a round that leaves this share of the squared gaps, and how many


def least_squares(slopes: Floats, gaps: Floats, singular: float = _SINGULAR) -> Floats:
    """The shortest step that best closes the gaps, for one system or a stack of them."""
    if slopes.ndim == 2:
        return np.asarray(np.linalg.lstsq(slopes, gaps, rcond=singular)[0])
    return np.asarray((np.linalg.pinv(slopes, rcond=singular) @ gaps[..., None])[..., 0])


def damped_least_squares(slopes: Floats, gaps: Floats) -> Floats:
    """Much quicker for a large stack, but with half the digits where a system is near singular."""
    normal = slopes.mT @ slopes + _DAMPING * np.eye(slopes.shape[-1])
    return np.asarray(np.linalg.solve(normal, slopes.mT @ gaps[..., None])[..., 0])


def newton(
    system: Callable[[Floats], tuple[Floats, Floats]],
    start: Floats,
    *,
    rounds: int = 40,
    solved: float = _SOLVED,
    longest: Floats | float = math.inf,
    solve: Callable[[Floats, Floats], Floats] = least_squares,
    downhill: Callable[[Floats], Floats] | None = None,
) -> tuple[Floats, Floats]:
    """The unknowns at the end, and the widest gap that is left: the caller judges it.

    `system` gives the gaps and their slopes against the unknowns. A `start` with several rows is
    as many systems, solved at once. No step changes an unknown by more than `longest`.

    `downhill` gives the gaps alone. With it, one system is solved from a rough start: a step has
    to narrow the gaps, and the search ends as soon as it stalls.
    """
    x, slow = start, 0
    gaps, slopes = (downhill(x), None) if downhill else system(x)
    for _ in range(rounds):
        if np.abs(gaps).max(initial=0) < solved or slow > _MOST_SLOW:
            break
        step = -solve(system(x)[1] if slopes is None else slopes, gaps)
        step /= (np.abs(step) / longest).max(axis=-1, keepdims=True, initial=1.0)
        if downhill is None:
            gaps, slopes = system(x + step)
        else:
            for _ in range(_RETREATS):
                after = downhill(x + step)
                if after @ after < gaps @ gaps:
                    break
                step /= 3
            else:
                break
            slow, gaps = slow + bool(after @ after > _SLOW * (gaps @ gaps)), after
        x = x + step
    return x, np.asarray(np.abs(gaps).max(axis=-1, initial=0))


def roots_between(
    function: Callable[[Floats], tuple[Floats, Floats]], negative: Floats, positive: Floats
) -> Floats:
    """A root between each place where a function is `negative` and one where it is `positive`.

    `function` gives values and slopes. Where a step would leave the bracket, that is halved.
    """
    here = (negative + positive) / 2
    for _ in range(60 if here.size else 0):
        value, slope = function(here)
        above = value > 0
        negative, positive = np.where(above, negative, here), np.where(above, here, positive)
        with np.errstate(all="ignore"):
            step = here - value / slope
            inside = (step - negative) * (step - positive) <= 0
        last, here = here, np.where(inside, step, (negative + positive) / 2)
        if np.abs(here - last).max() < _SETTLED:
            break
    return here
