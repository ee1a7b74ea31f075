"""Cut the loops off a closed curve that crosses itself, as a cutter's path does at an undercut."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphic.geometry import EPSILON, Vec
from graphic.geometry.arrays import Vectors


def cut_loops(points: Sequence[Vec] | Vectors) -> tuple[list[Vec], list[list[Vec]]]:
    """What is left of a closed curve, and its loops. Its point nearest the origin is on no loop.

    Neither the curve nor what is left repeats its first point.
    """
    corners = np.asarray(points, complex)
    # Across a doubled point, the two neighbouring chords would seem to cross.
    corners = corners[np.abs(corners - np.roll(corners, 1)) > EPSILON * np.abs(corners).max()]
    chain = np.roll(corners, -int(np.abs(corners).argmin()))
    chain = np.append(chain, chain[0])
    places: list[Vec] = chain.tolist()
    left, loops, reached = places[:1], [], 0.0
    for leave, rejoin in _crossings(chain):
        if leave > reached:
            last, share = int(leave), leave % 1
            point = places[last] + (places[last + 1] - places[last]) * share
            left += [*places[int(reached) + 1 : last + 1], point]
            loops.append([point, *places[last + 1 : int(rejoin) + 1], point])
            reached = rejoin
    return left + places[int(reached) + 1 : -1], loops


def _crossings(chain: Vectors) -> list[tuple[float, float]]:
    """Each crossing by its two places along the chain, counted in chords, in order."""
    starts, chords = chain[:-1], np.diff(chain)
    low, high = np.sort([starts.real, chain[1:].real], axis=0)
    # Only chords that overlap from left to right can cross.
    order = low.argsort()
    ranks = np.arange(len(order))
    counts = np.searchsorted(low[order], high[order], "right") - ranks - 1
    firsts = np.repeat(ranks, counts)
    seconds = firsts + 1 + np.arange(len(firsts)) - np.repeat(counts.cumsum() - counts, counts)
    a, b = np.sort([order[firsts], order[seconds]], axis=0)
    gap, sine = starts[b] - starts[a], (chords[a].conj() * chords[b]).imag
    with np.errstate(divide="ignore", invalid="ignore"):
        on_a, on_b = ((gap.conj() * chords[other]).imag / sine for other in (b, a))
    apart = (b - a > 1) & (b - a < len(order) - 1)
    met = apart & (on_a >= 0) & (on_a < 1) & (on_b >= 0) & (on_b < 1)
    return sorted(zip((a + on_a)[met].tolist(), (b + on_b)[met].tolist(), strict=True))
