"""A curve as the pencil leaves it: points joined by short straight lines."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from constructions.dynamics.flywheels.duty import Duty, Torque
from graphic.geometry.arrays import Floats
from graphic.geometry.curves import flatness, flattened
from graphic.records import record

_JUMP = 1e-10  # radians to each side of a corner, where the curve is read
_SAME = 1e-9  # radians between two angles that are one
_NARROWEST = 1e-7  # of the cycle: a strip
_LEVEL = 1e-9  # of a curve's height: a strip that varies less is not cut up
_STRIPS, _PLOTTED, _IN_A_WAVE = 24, 360, 16  # the fewest strips and points, and to a harmonic
_FEW = 40  # corners or loops: up to so many, each has a strip's edge of its own


@record
class Plot:
    angles: Floats
    heights: Floats

    @property
    def areas(self) -> Floats:
        """Under the curve, up to each of its points."""
        pieces = np.diff(self.angles) * (self.heights[1:] + self.heights[:-1]) / 2
        return np.concatenate([[0.0], np.cumsum(pieces)])

    def less(self, heights: Floats | float) -> Plot:
        return Plot(self.angles, self.heights - heights)

    def through(self, angles: Iterable[float]) -> Plot:
        """The same curve, with a point at each of the angles too."""
        more = np.union1d(self.angles, list(angles))
        return Plot(more, np.interp(more, self.angles, self.heights))

    @property
    def width(self) -> float:
        return float(self.angles[-1] - self.angles[0])

    @property
    def ends_and_middle(self) -> list[tuple[float, float]]:
        at = np.linspace(self.angles[0], self.angles[-1], 3)
        return list(
            zip(at.tolist(), np.interp(at, self.angles, self.heights).tolist(), strict=True)
        )

    def is_parabola(self, within: float) -> bool:
        """Whether it stands off the parabola through its ends and middle so little, on average."""
        if len(self.angles) < 3:
            return True
        (_, left), (_, middle), (_, right) = self.ends_and_middle
        return bool(abs(self.areas[-1] / self.width - (left + 4 * middle + right) / 6) <= within)

    def halves(self) -> tuple[Plot, Plot]:
        """Parted at one of its own points, so that a corner is reached in the end."""
        i = len(self.angles) // 2
        return Plot(self.angles[: i + 1], self.heights[: i + 1]), Plot(
            self.angles[i:], self.heights[i:]
        )

    def strip(self, low: float, high: float) -> Plot:
        """Its ends are read just inside the edges, at which it may jump."""
        ends = (low + _SAME, high - _SAME)
        angles = np.concatenate(
            [ends[:1], self.angles[slice(*np.searchsorted(self.angles, ends))], ends[1:]]
        )
        return Plot(angles, np.interp(angles, self.angles, self.heights))

    def fair(self, edges: Sequence[float], values: list[float], factor: float) -> Plot:
        """Its integral through the values, bulging from each chord as the strip's area does."""
        bulges = np.abs(np.diff(self.heights)) * np.diff(self.angles) / 8
        parts = np.ceil(np.sqrt(bulges / flatness(float(np.ptp(self.areas)) or 1.0))).astype(int)
        more = (
            np.linspace(self.angles[i], self.angles[i + 1], parts[i] + 1)
            for i in np.flatnonzero(parts > 1)
        )
        plot = self.through(np.concatenate([np.asarray(edges), *more]))
        areas = plot.areas * factor
        chords = np.interp(plot.angles, edges, np.interp(edges, plot.angles, areas))
        return Plot(plot.angles, np.interp(plot.angles, edges, values) + areas - chords)

    def crossings(self, noise: float) -> list[float]:
        """Where it passes from one side of zero to the other."""
        clear = np.flatnonzero(np.abs(self.heights) > noise)
        above = self.heights[clear] > 0
        before = clear[:-1][above[1:] != above[:-1]]
        (x, y), (next_x, next_y) = ((self.angles[i], self.heights[i]) for i in (before, before + 1))
        share = (y / (y - next_y)).clip(0, 1)
        return [float(angle) for angle in x + (next_x - x) * share]

    def turning_points(self, noise: float) -> list[float]:
        """The crossings, or of very many those at which the area is greatest and least."""
        crossings = self.crossings(noise)
        if len(crossings) <= _FEW:
            return crossings
        plot = self.through(crossings)
        areas = np.interp(crossings, plot.angles, plot.areas)
        return sorted(crossings[i] for i in (areas.argmin(), areas.argmax()))

    def between(self, start: float, end: float) -> Plot:
        plot = self.through((start, end))
        inside = (plot.angles >= start) & (plot.angles <= end)
        return Plot(plot.angles[inside], plot.heights[inside])


def stations(start: float, cycle: float, count: int, corners: Iterable[float]) -> Floats:
    """Even steps, and a pair astride each corner, so that a jump is drawn upright."""
    even = np.linspace(start + _JUMP / 10, start + cycle - _JUMP / 10, count + 1)
    inner = np.array([c for c in corners if start + _SAME < c < start + cycle - _SAME])
    if len(inner):
        inner = np.unique(inner.round(10))
        nearest = np.searchsorted(inner, even - _SAME).clip(0, len(inner) - 1)
        even = even[np.abs(inner[nearest] - even) > _SAME]
    return np.unique(np.concatenate([even, inner - _JUMP, inner + _JUMP]))


def refined(angles: Floats, curves: Iterable[Callable[[Floats], Floats]]) -> Floats:
    """More angles between these, until chords follow every curve at any scale that fits a sheet."""

    def flat(curve: Callable[[Floats], Floats]) -> Floats:
        height = float(np.ptp(curve(angles)))
        return (
            flattened(lambda at: np.asarray(1j * curve(at), complex), angles, flatness(height))[0]
            if height
            else angles
        )

    more = np.concatenate([flat(curve) for curve in curves])
    after = np.searchsorted(angles, more).clip(1, len(angles) - 1)
    return np.union1d(angles, more[angles[after] - angles[after - 1] > _SAME])  # none in a jump


def corners_of(duty: Duty) -> list[float]:
    curves = [side.corners for side in (duty.drive, duty.resistance) if side.corners]
    return sorted(
        {a for curve in curves for a in curve.within(duty.start, duty.start + duty.cycle)}
    )


def plot_torques(duty: Duty) -> tuple[Plot, Plot]:
    """The drive and the resistance at the same angles. Harmonics are plotted about zero."""
    orders = [h.order for side in (duty.drive, duty.resistance) for h in side.harmonics]
    waves = round(max(orders, default=0) * duty.cycle / math.tau)
    angles = stations(duty.start, duty.cycle, max(_PLOTTED, _IN_A_WAVE * waves), corners_of(duty))

    def heights(torque: Torque, at: Floats) -> Floats:
        values = np.array([torque.corners.at(a) if torque.corners else 0.0 for a in at.tolist()])
        for order, sine, cosine in torque.harmonics:
            values += sine * np.sin(order * at) + cosine * np.cos(order * at)
        return values

    if curved := [side for side in (duty.drive, duty.resistance) if side.harmonics]:
        angles = refined(angles, (partial(heights, side) for side in curved))
    return Plot(angles, heights(duty.drive, angles)), Plot(angles, heights(duty.resistance, angles))


def strips(
    plot: Plot, corners: list[float], crossings: list[float], count: int = _STRIPS
) -> list[float]:
    """The strips' edges: at every crossing, at the corners if they are few, and in between."""
    start, end = float(plot.angles[0]), float(plot.angles[-1])
    fixed, near = [start], _NARROWEST * (end - start)
    for angle in sorted([*crossings, *(corners if len(corners) <= _FEW else ())]):
        if fixed[-1] + near < angle < end - near:
            fixed.append(angle)
    edges = [start]
    for low, high in pairwise([*fixed, end]):
        inside = plot.heights[(plot.angles > low + near) & (plot.angles < high - near)]
        level = len(inside) and np.ptp(inside) <= _LEVEL * np.abs(plot.heights).max()
        parts = 1 if level else math.ceil(count * (high - low) / (end - start) - 1e-6)
        edges += [low + (high - low) * (n + 1) / max(1, parts) for n in range(max(1, parts))]
    return edges
