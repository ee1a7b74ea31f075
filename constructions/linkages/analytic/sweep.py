"""Position, velocity and acceleration through the cycle, as arrays."""

from __future__ import annotations

import cmath
import csv
import io
from collections.abc import Mapping
from typing import Any

import numpy as np

from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import Branch, branch_of
from constructions.linkages.keys.cycle import MOST_POSES
from constructions.numerics.derivatives import Varying
from graphic.errors import ProblemError
from graphic.geometry.arrays import Floats, Vectors
from graphic.records import record

_MOST_VALUES = 6_000_000  # poses times links or points
_BLOCK = 6000  # poses at a time, which keeps the work in the processor's cache


class Motions:
    """Every link at each of the driver's `values`, while it moves at a steady `speed`."""

    def __init__(self, branch: Branch, values: Floats, speed: float = 1.0) -> None:
        self.branch = branch
        self.values = values
        self.speed = speed
        self._poses = branch.place(values, 2)

    def turn(self, link: str) -> tuple[Floats, Floats, Floats]:
        """A link's turn from its own coordinates, its ω and its α."""
        return self._timed(self.branch.turn(link, self.values, self._poses))

    def point(self, link: str, own: complex) -> tuple[Vectors, Vectors, Vectors]:
        """The position, velocity and acceleration of a point in the link's own coordinates."""
        return self._timed(self._poses[link].point(own), 0j)

    def named(self, point: str) -> tuple[Vectors, Vectors, Vectors]:
        linkage = self.branch.linkage
        link = linkage.links_at[point][0]
        return self.point(link, linkage.links[link].points[point])

    def _timed(self, varying: Varying, zero: complex = 0.0) -> tuple[Any, Any, Any]:
        terms = (varying[order] * self.speed**order for order in range(3))
        a, b, c = (t if np.ndim(t) else np.full(len(self.values), t + zero) for t in terms)
        return a, b, c


@record
class Sweep:
    """A linkage through its cycle, in SI. Each array has one entry for each pose.

    Vectors are complex, x + iy. `limits` are the driver's, if it does not come round.
    """

    driver: Floats  # its angle, or its place along its guide
    time: Floats
    position: Mapping[str, Vectors]  # by point
    velocity: Mapping[str, Vectors]
    acceleration: Mapping[str, Vectors]
    angle: Mapping[str, Floats]  # by link, whole turns included
    omega: Mapping[str, Floats]
    alpha: Mapping[str, Floats]
    limits: tuple[float, float] | None


def sweep(mechanism: Mechanism, poses: int | None = None) -> Sweep:
    """The driver keeps its given speed, or else 1 rad/s or 1 m/s."""
    linkage, branch = mechanism.linkage, branch_of(mechanism)
    count = linkage.file.cycle.poses if poses is None else poses
    most = min(MOST_POSES, _MOST_VALUES // max(len(linkage.links), len(linkage.links_at)))
    if not isinstance(count, int | np.integer) or not 2 <= count <= most:
        raise ProblemError(f"A sweep of this linkage takes from 2 to {most} poses, not {count}.")
    values, speed = branch.values(count), branch.driver.speed or 1.0
    points, links = list(linkage.links_at), list(linkage.links)[1:]
    vectors, turns = np.empty((3, len(points), count), complex), np.empty((3, len(links), count))
    for block in (slice(first, first + _BLOCK) for first in range(0, count, _BLOCK)):
        motions = Motions(branch, values[block], speed)
        for table, names, find in ((vectors, points, motions.named), (turns, links, motions.turn)):
            for row, name in enumerate(names):
                for order, array in enumerate(find(name)):
                    table[order, row, block] = array
    turns[0] += [[_lie(mechanism, link)] for link in links]
    position, velocity, acceleration = (dict(zip(points, each, strict=True)) for each in vectors)
    angle, omegas, alphas = (dict(zip(links, each, strict=True)) for each in turns)
    datum = 0.0 if branch.driver.slider else branch.driver.datum
    limits = (branch.low + datum, branch.high + datum) if any(branch.stops) else None
    time = np.abs((values - values[0]) / speed)
    return Sweep(
        values + datum, time, position, velocity, acceleration, angle, omegas, alphas, limits
    )


def _lie(mechanism: Mechanism, link: str) -> float:
    """A link's angle in its own coordinates. One with a single point lies as its guide does."""
    places = list(mechanism.linkage.links[link].points.values())
    if len(places) > 1:
        return cmath.phase(places[1] - places[0])
    guides = (s.line.direction for s in mechanism.linkage.sliders if link in s.links)
    return cmath.phase(next(guides, 1))


def sweep_csv(mechanism: Mechanism) -> str:
    """The sweep as a table in SI, with its angles in degrees."""
    swept, linkage = sweep(mechanism), mechanism.linkage
    columns = {"driver (deg)": np.degrees(swept.driver)}
    if linkage.drivers[0].slider:
        columns = {"driver (m)": swept.driver}
    columns["time (s)"] = swept.time
    for link, angle in swept.angle.items():
        columns[f"angle.{link} (deg)"] = np.degrees(angle)
        columns[f"omega.{link} (rad/s)"] = swept.omega[link]
        columns[f"alpha.{link} (rad/s^2)"] = swept.alpha[link]
    for point in (point for point in swept.position if not linkage.fixed(point)):
        for name, unit in (("position", "m"), ("velocity", "m/s"), ("acceleration", "m/s^2")):
            vectors = getattr(swept, name)[point]
            columns[f"{name}.{point}.x ({unit})"] = vectors.real
            columns[f"{name}.{point}.y ({unit})"] = vectors.imag
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerow(columns)
    np.savetxt(text, np.column_stack(list(columns.values())).round(12) + 0.0, "%.10g", ",")
    return text.getvalue()
