"""A curve as the pencil leaves it: points joined by short straight lines."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from constructions.dynamics.flywheels.duty import Duty, Torque
from graphic.geometry.arrays import Floats

_JUMP = 1e-11  # how far to each side of a corner the curve is read
_FEW = 40  # corners or loops: up to so many, each has a strip's edge of its own


@dataclass(frozen=True)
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

    def levels(self, edges: list[float]) -> Floats:
        """For each strip, the height of the rectangle that has its area."""
        plot = self.through(edges)
        return np.asarray(np.diff(np.interp(edges, plot.angles, plot.areas)) / np.diff(edges))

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
    even = np.linspace(start + _JUMP, start + cycle - _JUMP, count + 1)
    inner = np.array([c for c in corners if start + 1e-9 < c < start + cycle - 1e-9])
    if len(inner):
        nearest = np.searchsorted(inner := np.unique(inner.round(10)), even - 1e-9).clip(
            0, len(inner) - 1
        )
        even = even[np.abs(inner[nearest] - even) > 1e-9]
    return np.unique(np.concatenate([even, inner - 10 * _JUMP, inner + 10 * _JUMP]))


def corners_of(duty: Duty) -> list[float]:
    curves = [side.corners for side in (duty.drive, duty.resistance) if side.corners]
    return sorted(
        {a for curve in curves for a in curve.within(duty.start, duty.start + duty.cycle)}
    )


def plot_torques(duty: Duty) -> tuple[Plot, Plot]:
    """The drive and the resistance at the same angles. Harmonics are plotted about zero."""
    orders = [h.order for side in (duty.drive, duty.resistance) for h in side.harmonics]
    waves = round(max(orders, default=0) * duty.cycle / math.tau)
    angles = stations(duty.start, duty.cycle, max(360, 120 * waves), corners_of(duty))

    def plot(torque: Torque) -> Plot:
        heights = np.array([torque.corners.at(a) if torque.corners else 0.0 for a in angles])
        for order, sine, cosine in torque.harmonics:
            heights += sine * np.sin(order * angles) + cosine * np.cos(order * angles)
        return Plot(angles, heights)

    return plot(duty.drive), plot(duty.resistance)


def strips(
    plot: Plot, corners: list[float], crossings: list[float], count: int = 24
) -> list[float]:
    """The strips' edges: at every crossing, at the corners if they are few, and in between."""
    start, end = float(plot.angles[0]), float(plot.angles[-1])
    fixed, near = [start], 1e-7 * (end - start)
    for angle in sorted([*crossings, *(corners if len(corners) <= _FEW else ())]):
        if fixed[-1] + near < angle < end - near:
            fixed.append(angle)
    edges = [start]
    for low, high in pairwise([*fixed, end]):
        inside = plot.heights[(plot.angles > low + near) & (plot.angles < high - near)]
        level = len(inside) and np.ptp(inside) <= 1e-9 * np.abs(plot.heights).max()
        parts = 1 if level else math.ceil(count * (high - low) / (end - start) - 1e-6)
        edges += [low + (high - low) * (n + 1) / max(1, parts) for n in range(max(1, parts))]
    return edges
