"""The curves between the numbered stations, and their extremes, found on scrap paper.

The same constructions are repeated at many more stations, and only their places are kept.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from constructions.cams.methods.laws import Law, Ordinate
from constructions.cams.methods.stations import Inversion, Station
from constructions.cams.model import Cam, Motion
from graphic.board import Board
from graphic.geometry import Vec

# An extreme is closed in on until the stations are 10⁻⁵ of the motion apart.
TOLERANCE = 1e-4
_TRIALS = 16
_GOLDEN = (math.sqrt(5) - 1) / 2
_LEAST_STATIONS = 120  # to a rise or a return
_WIDEST_STEP = math.radians(0.5)


class Sample(NamedTuple):
    share: float
    angle: float
    travel: float
    rates: tuple[float, ...]
    trace: Vec
    normal: Vec
    contact: Vec
    pressure_angle: float
    sharpness: float
    along_face: float


def sample(cam: Cam, motion: Motion, shares: list[float]) -> list[Sample]:
    board = Board()
    diagram = board.diagram("scrap")
    law, inversion = Law(board, diagram, motion, cam.stroke), Inversion(board, diagram, cam)
    ordinates = [law.ordinate(share) for share in shares]
    return [_kept(u, o, inversion.station(o)) for u, o in zip(shares, ordinates, strict=True)]


def _kept(share: float, ordinate: Ordinate, station: Station) -> Sample:
    return Sample(
        share,
        ordinate.angle,
        ordinate.travel.value,
        tuple(rate.value for rate in ordinate.rates),
        station.trace.at,
        station.normal.value.direction,
        station.contact.at,
        station.pressure_angle.value,
        station.sharpness.value,
        station.along_face.value if station.along_face else 0.0,
    )


@lru_cache(maxsize=64)
def traced(cam: Cam, motion: Motion) -> tuple[Sample, ...]:
    """A motion from end to end, finely enough to cut."""
    count = max(_LEAST_STATIONS if motion.lift else 1, math.ceil(motion.over / _WIDEST_STEP))
    shares = [i / count for i in range(count + 1)]
    if motion.law == "parabolic":  # its acceleration jumps in the middle
        shares = sorted([u for u in shares if u != 0.5] + [0.5 - 1e-13, 0.5 + 1e-13])
    return tuple(sample(cam, motion, shares))


def crest(cam: Cam, motion: Motion, reading: Callable[[Sample], float]) -> Sample:
    """The station of a motion at which a reading is greatest."""
    samples = traced(cam, motion)
    at = max(range(len(samples)), key=lambda i: reading(samples[i]))
    best = samples[at]
    if not motion.lift:
        return samples[len(samples) // 2]
    low, high = samples[max(at - 1, 0)].share, samples[min(at + 1, len(samples) - 1)].share
    for _ in range(_TRIALS):
        step = _GOLDEN * (high - low)
        left, right = sample(cam, motion, [high - step, low + step])
        low, high = (low, right.share) if reading(left) > reading(right) else (left.share, high)
        best = max(best, left, right, key=reading)
    return best


def overall_crest(cam: Cam, reading: Callable[[Sample], float]) -> tuple[Motion, Sample]:
    crests = [(motion, crest(cam, motion, reading)) for motion in cam.motions]
    return max(crests, key=lambda each: reading(each[1]))


def jumps(cam: Cam, order: int) -> list[tuple[Sample, Sample]]:
    """The stations before and after each sudden change in velocity (0) or acceleration (1)."""
    samples = [each for motion in cam.motions for each in traced(cam, motion)]
    noise = 1e-6 * (max(abs(each.rates[order]) for each in samples) or 1)
    return [
        (before, after)
        for before, after in zip(samples[-1:] + samples[:-1], samples, strict=True)
        if after.share - before.share < 1e-8
        and abs(after.rates[order] - before.rates[order]) > noise
    ]
