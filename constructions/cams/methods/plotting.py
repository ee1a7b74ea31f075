"""A motion's travel and rates at many ordinates, for its graphs. No cam is needed for them."""

from __future__ import annotations

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from constructions.cams.methods.laws import Law
from constructions.cams.model import Cam, Motion
from graphic.board import Board

# With so many steps the chords of every law's graphs keep within 0.05 mm of the curves on A0.
_STEPS = 128
_FINER = 16  # steps into which one at a crest is cut
_BESIDE = 1e-13  # of the motion: an ordinate on one side of a jump
_SUDDEN = 1e-6  # of a rate's peak: the least change that is a jump
_ON_CURVE = 1e-3  # of the stroke: how far the displacement curve may be from the calculated one


class Plotted(NamedTuple):
    share: float
    angle: float
    travel: float
    rates: tuple[float, ...]


def _constructed(cam: Cam, motion: Motion, shares: list[float]) -> list[Plotted]:
    board = Board()
    ordinates = map(Law(board, board.diagram("plotting"), motion, cam.stroke).ordinate, shares)
    return [
        Plotted(share, each.angle, each.travel.value, tuple(rate.value for rate in each.rates))
        for share, each in zip(shares, ordinates, strict=True)
    ]


@lru_cache(maxsize=64)
def plotted(cam: Cam, motion: Motion) -> tuple[Plotted, ...]:
    steps = _STEPS if motion.lift else 1
    shares = [i / steps for i in range(steps + 1)]
    if motion.law == "parabolic":  # its acceleration jumps in the middle
        shares[steps // 2 : steps // 2 + 1] = [0.5 - _BESIDE, 0.5 + _BESIDE]
    return tuple(_constructed(cam, motion, shares))


def program(board: Board, cam: Cam, motion: Motion) -> tuple[Plotted, ...]:
    """A displacement curve, which the cross-check is to compare with its law."""
    points = plotted(cam, motion)
    if motion.lift:
        curve = [complex(each.share, each.travel / cam.stroke) for each in points]
        board.outline(f"displacement.{motion.number}", curve, _ON_CURVE)
    return points


def peak(cam: Cam, motion: Motion, order: int) -> Plotted:
    """The ordinate at which a rate is greatest in size."""

    def height(each: Plotted) -> float:
        return abs(each.rates[order])

    best = max(plotted(cam, motion), key=height)
    near = (best.share + i / (_STEPS * _FINER) for i in range(-_FINER, _FINER + 1))
    return max(best, *_constructed(cam, motion, [u for u in near if 0 <= u <= 1]), key=height)


def sudden_changes(cam: Cam, order: int) -> list[tuple[Plotted, Plotted]]:
    """The ordinates before and after each jump of a rate."""
    points = [each for motion in cam.motions for each in plotted(cam, motion)]
    noise = _SUDDEN * (max(abs(each.rates[order]) for each in points) or 1)
    return [
        (before, after)
        for before, after in pairwise([points[-1], *points])
        if after.share - before.share < 3 * _BESIDE
        and abs(after.rates[order] - before.rates[order]) > noise
    ]
