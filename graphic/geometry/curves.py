"""Curves as chains of chords: how finely to sample them, and whether two are the same."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Sequence

import numpy as np

from graphic.geometry import Box, Vec, polar
from graphic.geometry.arrays import Floats, Vectors

FLAT = 0.05  # millimetres of paper by which a chord may stand off its curve
_LARGEST_SHEET = 1189.0  # the long side of A0
_MOST_HALVINGS = 44  # a step of the parameter is then at the end of a float's digits
_BENT = 8  # times the bulge allowed: the chord beside such a one is not trusted
_MOST_POINTS = 200_000
_FOLD = 0.8  # of a window's diagonal: how far from its centre remote points turn back
_MOST_OF = 0.7
_STALLED = 2  # rounds of halving that bring nothing
_BATCH = 96  # points that are tested at once, against the chords near them


def arc(radius: float, start: float, end: float, count: int = 48, centre: Vec = 0j) -> list[Vec]:
    """The ends of `count` chords, from the direction `start` to the direction `end`."""
    return [centre + polar(radius, start + (end - start) * i / count) for i in range(count + 1)]


def flat_arc(centre: Vec, start: Vec, end: Vec, within: float) -> list[Vec]:
    """The shorter arc about `centre` from `start` to `end`, in chords that follow it so closely."""
    radius, first = cmath.polar(start - centre)
    turn = cmath.phase((end - centre) / (start - centre))
    count = max(1, math.ceil(abs(turn) * math.sqrt(radius / (8 * within))))
    return [start, *arc(radius, first, first + turn, count, centre)[1:-1], end]


def flatness(span: float) -> float:
    """`FLAT` in a drawing's own units, at any scale that puts `span` on a sheet."""
    return FLAT * span / _LARGEST_SHEET


def flatness_to_cut(span: float) -> float:
    """The same for a part that is `span` metres across, and at its full size too."""
    return min(flatness(span), FLAT / 1000)


def flattened(
    places: Callable[[Floats], Vectors],
    stations: Sequence[float] | Floats,
    within: float,
    most: int = _MOST_POINTS,
) -> tuple[Floats, Vectors]:
    """Rising `stations`, with more between them until the chords follow the curve `within` so much.

    A chord is judged at the middle of its parameter, so that a sudden whip is found even where it
    runs along the chord at first.
    """
    at = np.asarray(stations, float)
    points = places(at)
    rough, usual, stalled = np.arange(len(at) - 1), np.inf, 0
    for _ in range(_MOST_HALVINGS):
        if not len(rough) or len(at) > most or stalled == _STALLED:
            break
        middles = (at[rough] + at[rough + 1]) / 2
        found = places(middles)
        bulges = np.abs(found - (points[rough] + points[rough + 1]) / 2)
        off, before, usual = bulges > within, usual, bulges.mean()
        if len(at) == len(stations):
            # A chord with an inflection at its middle has no bulge there, but its neighbours have.
            bent = np.pad(bulges > _BENT * within, 1)
            off |= bent[2:] | bent[:-2]
        # Halving all the chords of a curve quarters their bulges. If it does not, this is noise.
        noisy = off.sum() > _MOST_OF * (len(at) - 1) and usual > _MOST_OF * before
        stalled = stalled + 1 if noisy else 0
        at, points = np.insert(at, rough + 1, middles), np.insert(points, rough + 1, found)
        firsts = (rough + np.arange(len(rough)))[off]
        rough = np.sort(np.concatenate([firsts, firsts + 1]))
    return at, points


def folded_in(points: Vectors, window: Box) -> Vectors:
    """The points, smoothly bent so that remote ones come back towards a window's centre.

    A curve that passes through infinity becomes a finite one, which can be sampled and compared.
    Inside the window it keeps nearly its size and shape.
    """
    arms = np.where(np.isfinite(points), points - window.centre, 0)
    remote = np.abs(arms) / (_FOLD * window.diagonal)
    return np.asarray(window.centre + arms / np.hypot(1, remote**2), complex)


def same_curve(a: Sequence[Vec] | Vectors, b: Sequence[Vec] | Vectors, within: float) -> bool:
    """Whether every corner of each chain lies `within` so much of the other chain."""
    first, second = np.asarray(a, complex), np.asarray(b, complex)
    if not (len(first) and len(second) and np.isfinite(np.append(first, second)).all()):
        return False
    return _lies_on(first, second, within) and _lies_on(second, first, within)


def _lies_on(points: Vectors, chain: Vectors, within: float) -> bool:
    chords = np.diff(chain, append=chain[-1])
    middles, reach = chain + chords / 2, np.abs(chords) / 2 + within
    for first in range(0, len(points), _BATCH):
        batch = points[first : first + _BATCH, None]
        centre = batch.mean()
        near = np.abs(middles - centre) <= reach + np.abs(batch - centre).max()
        offsets, chord = batch - chain[near], chords[near]
        shares = (offsets * chord.conj()).real / np.maximum(np.abs(chord) ** 2, 1e-300)
        if not (np.abs(offsets - chord * shares.clip(0, 1)) <= within).any(axis=1).all():
            return False
    return True
