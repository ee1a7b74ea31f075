"""The curves between the numbered stations, and their extremes.

The same constructions are repeated at many more stations on a spare sheet. Only places are kept.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from constructions.cams.methods.laws import Law
from constructions.cams.methods.stations import Inversion
from constructions.cams.model import Cam, Motion
from graphic.board import Board
from graphic.geometry import Vec
from graphic.geometry.curves import flatness, flattened

TOLERANCE = 1e-4  # of an extreme, in the cross-check
_NEAR_ENOUGH = 1e-5  # of the motion: how far apart the last stations round an extreme are
_RIVAL = 0.01  # a crest that is this share lower at the stations may be the higher between them
_MOST_CRESTS = 3
_GOLDEN = (math.sqrt(5) - 1) / 2
# The first stations. Each step is then halved, and again where a curve needs it.
_LEAST_STEPS, _WIDEST_STEP = 32, math.radians(2)
_MOST_STATIONS = 5000  # to a motion; only a faulty construction never comes out smooth
_GRAPH = flatness(24)  # radians of pressure angle; one radian is under a sixth of the sheet
_BESIDE = 1e-13  # of the motion: a station on one side of a jump
_SUDDEN = 1e-6  # of a rate's peak: the least change that is a jump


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


class _Tracer:
    """One motion's stations, each of which is constructed once."""

    def __init__(self, cam: Cam, motion: Motion) -> None:
        self.board = Board()
        diagram = self.board.diagram("tracing")
        self.law = Law(self.board, diagram, motion, cam.stroke)
        self.inversion = Inversion(self.board, diagram, cam)
        self.found: dict[float, Sample] = {}

    def at(self, share: float) -> Sample:
        if share not in self.found:
            with self.board.rehearsal():
                ordinate = self.law.ordinate(share)
                station = self.inversion.station(ordinate)
            self.found[share] = Sample(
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
        return self.found[share]

    def follow(self, place: Callable[[Sample], Vec], shares: list[float], within: float) -> None:
        """Add stations until the curve of a place is flat enough."""
        flattened(
            lambda more: np.array([place(self.at(share)) for share in more.tolist()]),
            shares,
            within,
            _MOST_STATIONS,
        )


@lru_cache(maxsize=64)
def traced(cam: Cam, motion: Motion) -> tuple[Sample, ...]:
    """A motion from end to end, finely enough to cut and to plot."""
    tracer = _Tracer(cam, motion)
    steps = max(_LEAST_STEPS if motion.lift else 2, math.ceil(motion.over / _WIDEST_STEP))
    # A parabolic motion's acceleration jumps in the middle.
    parts = [(0, 0.5 - _BESIDE), (0.5 + _BESIDE, 1)] if motion.law == "parabolic" else [(0, 1)]
    for start, end in parts:
        shares = np.linspace(start, end, steps // len(parts) + 1).tolist()
        tracer.follow(lambda each: each.contact, shares, cam.flatness)
        if cam.follower.radius:
            tracer.follow(lambda each: each.trace, shares, cam.flatness)
    return tuple(sorted(tracer.found.values()))


def pressure_curve(cam: Cam, motion: Motion) -> list[Sample]:
    """The traced stations, with more where the graph of the pressure angle needs them."""
    tracer = _Tracer(cam, motion)
    tracer.found = {each.share: each for each in traced(cam, motion)}
    shares = list(tracer.found)
    tracer.follow(lambda each: complex(each.pressure_angle), [*shares[:-1:2], shares[-1]], _GRAPH)
    return sorted(tracer.found.values())


def crest(cam: Cam, motion: Motion, reading: Callable[[Sample], float]) -> Sample:
    """The station of a motion at which a reading is greatest."""
    samples = traced(cam, motion)
    if not motion.lift:
        return samples[len(samples) // 2]
    heights = np.array([-math.inf, *map(reading, samples), -math.inf])
    middle, top = heights[1:-1], heights.max()
    rivals = (middle > heights[:-2]) & (middle >= heights[2:]) & (middle >= top - _RIVAL * abs(top))
    tracer, found = _Tracer(cam, motion), [samples[middle.argmax()]]
    crests: list[int] = np.flatnonzero(rivals).tolist()
    for at in sorted(crests, key=lambda i: -middle[i])[:_MOST_CRESTS]:
        low, high = samples[max(at - 1, 0)].share, samples[min(at + 1, len(samples) - 1)].share
        best = tracer.at(low + _GOLDEN * (high - low))
        while high - low > _NEAR_ENOUGH:
            left, right = sorted([best, tracer.at(low + high - best.share)])
            if reading(left) > reading(right):
                best, high = left, right.share
            else:
                best, low = right, left.share
        found.append(best)
    return max(found, key=reading)


def overall_crest(cam: Cam, reading: Callable[[Sample], float]) -> tuple[Motion, Sample]:
    crests = [(motion, crest(cam, motion, reading)) for motion in cam.motions]
    return max(crests, key=lambda each: reading(each[1]))


def jumps(cam: Cam, order: int) -> list[tuple[Sample, Sample]]:
    """The stations before and after each sudden change in velocity (0) or acceleration (1)."""
    samples = [each for motion in cam.motions for each in traced(cam, motion)]
    noise = _SUDDEN * (max(abs(each.rates[order]) for each in samples) or 1)
    return [
        (before, after)
        for before, after in zip(samples[-1:] + samples[:-1], samples, strict=True)
        if coincide(before, after) and abs(after.rates[order] - before.rates[order]) > noise
    ]


def coincide(before: Sample, after: Sample) -> bool:
    """Whether two neighbouring stations are at one cam angle."""
    return after.share - before.share < 3 * _BESIDE
