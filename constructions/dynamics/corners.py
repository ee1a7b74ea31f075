"""A quantity that repeats, given by straight lines between corners."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise

from constructions.problems.fields import FieldError, Key
from graphic.records import record

MOST_CORNERS = 20_000
MOST_TURNS = 100


@record
class Corners:
    """Two corners at one angle make a jump. The first and last angles are one cycle apart."""

    angles: tuple[float, ...]
    values: tuple[float, ...]

    @property
    def period(self) -> float:
        return self.angles[-1] - self.angles[0]

    @property
    def mean(self) -> float:
        sides = zip(pairwise(self.angles), pairwise(self.values), strict=True)
        return sum((b - a) * (p + q) / 2 for (a, b), (p, q) in sides) / self.period

    def at(self, angle: float) -> float:
        """At a jump, the value after it."""
        first = self.angles[0]
        angle = first + (angle - first + 1e-12) % self.period
        i = min(bisect_right(self.angles, angle), len(self.angles) - 1)
        share = (angle - self.angles[i - 1]) / (self.angles[i] - self.angles[i - 1] or 1)
        return self.values[i - 1] + share * (self.values[i] - self.values[i - 1])

    def within(self, start: float, end: float) -> list[float]:
        """The angles of all corners from `start` to `end`, as the curve repeats."""
        first = math.floor((start - self.angles[0]) / self.period)
        repeats = range(first, math.ceil((end - self.angles[0]) / self.period))
        angles = (angle + n * self.period for n in repeats for angle in self.angles)
        return [angle for angle in angles if start < angle < end]


def read_corners(pairs: Sequence[tuple[float, float]], key: Key) -> Corners:
    if len(pairs) > MOST_CORNERS:
        raise FieldError(key, f"A curve may have {MOST_CORNERS:,} corners at most. Thin it out.")
    angles = tuple(angle for angle, _ in pairs)
    for before, angle in pairwise(angles):
        if angle < before:
            raise FieldError(
                key,
                f"The angle {math.degrees(angle):g}° comes after {math.degrees(before):g}°. "
                "List the corners in order of rising angle.",
            )
    if len(angles) < 2 or not math.radians(1) <= angles[-1] - angles[0] <= MOST_TURNS * math.tau:
        raise FieldError(
            key,
            f"A curve must cover one cycle, of between 1° and {MOST_TURNS} turns. "
            "Give its corners from the cycle's first angle to its last.",
        )
    return Corners(angles, tuple(value for _, value in pairs))


def common_cycle(periods: Sequence[float], key: Key) -> float:
    """The least angle after which things with these periods all repeat."""
    for times in range(1, 13):
        cycle = times * max(periods)
        if all(abs(math.remainder(cycle, period)) < 1e-6 * cycle for period in periods):
            if cycle / min(periods) <= 360:
                return cycle
            break
    listed = " and ".join(f"{math.degrees(period):g}°" for period in sorted(set(periods)))
    raise FieldError(
        key, f"Cycles of {listed} do not fit into each other. Give each curve over a whole cycle."
    )
