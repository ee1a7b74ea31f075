"""Coupler curves and centrodes, from the sweep."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache, partial

import numpy as np

from constructions.linkages.analytic.straight_part import straight_length
from constructions.linkages.analytic.sweep import Motions
from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import Branch, branch_of
from constructions.linkages.branch.stations import (
    CENTRODE_MARGIN,
    bulge,
    centrode_values,
    path_stations,
    room,
)
from constructions.linkages.cycle_question import centrode_link, traced_points
from constructions.numerics.searches import lowest
from graphic.geometry import Vec
from graphic.geometry.arrays import Floats, Vectors
from graphic.geometry.curves import flattened, folded_in
from graphic.recording.results import Value

_SHARES = np.linspace(0, 1, 258)  # of the motion; no drawing starts from the same ones
_MOST_PEAKS = 4  # of about one height, that are each looked at closely
_AT_REST = 1e-9  # a link's speed, against the driver's
_CENTRODES = ("fixed_centrode", "moving_centrode")


def coupler_curve(mechanism: Mechanism) -> dict[str, Value]:
    branch, deviation = branch_of(mechanism), mechanism.linkage.file.cycle.deviation
    stations = Motions(branch, path_stations(branch))
    results: dict[str, Value] = {}
    for point in traced_points(mechanism.linkage):
        for number, at in enumerate(stations.named(point)[0].tolist()):
            results[f"path.{point}.{number}"] = at
        for name, way in (("width", 1), ("height", 1j)):
            results[f"path_{name}.{point}"] = sum(_reach(branch, point, w) for w in (way, -way))
        if deviation:
            places, size = partial(_places, branch, point), branch.linkage.size
            results[f"straight_length.{point}"] = straight_length(
                places, _path(branch, point)[0], branch.closed, deviation, size
            )
    return results


def traced_outlines(mechanism: Mechanism) -> dict[str, list[Vec]]:
    branch, points = branch_of(mechanism), traced_points(mechanism.linkage)
    return {f"path.{point}": _path(branch, point)[1].tolist() for point in points}


def coupler_outlines(mechanism: Mechanism) -> dict[str, list[Vec]]:
    found = traced_outlines(mechanism)
    if other := branch_of(mechanism).beyond():
        for point in traced_points(mechanism.linkage):
            found[f"other_path.{point}"] = _path(other, point)[1].tolist()
    return found


def _places(branch: Branch, point: str, shares: Floats) -> Vectors:
    linkage, poses = branch.linkage, branch.place(branch.through(shares))
    link = linkage.links_at[point][0]
    return np.full(len(shares), poses[link].point(linkage.links[link].points[point])[0], complex)


@lru_cache(maxsize=8)
def _path(branch: Branch, point: str) -> tuple[Floats, Vectors]:
    return flattened(partial(_places, branch, point), _SHARES, bulge(branch))


def _reach(branch: Branch, point: str, way: complex) -> float:
    """How far the path goes in a direction."""

    def depth(shares: Floats) -> Floats:
        return -(_places(branch, point, shares) / way).real

    shares, path = _path(branch, point)
    depths = np.pad(-(path / way).real, 1, constant_values=np.inf)
    inner, ends = depths[1:-1], np.pad(shares, 1, "edge")
    deep = inner <= inner.min() + bulge(branch)
    peaks = np.flatnonzero(deep & (inner <= depths[:-2]) & (inner <= depths[2:]))
    peaks = peaks[np.argsort(inner[peaks])[:_MOST_PEAKS]]
    return -min(lowest(depth, ends[each], ends[each + 2], [65, 65])[1] for each in peaks)


def centrodes(mechanism: Mechanism) -> dict[str, Value]:
    branch, link = branch_of(mechanism), centrode_link(mechanism.equivalent)
    both = _centres(branch, link, path_stations(branch))
    return {
        f"{kind}.{link}.{number}": complex(centres[number])
        for kind, centres in zip(_CENTRODES, both, strict=True)
        for number in np.flatnonzero(np.isfinite(centres))
    }


def centrode_outlines(mechanism: Mechanism) -> dict[str, list[Vec]]:
    branch, link = branch_of(mechanism), centrode_link(mechanism.equivalent)
    window = room(branch, CENTRODE_MARGIN)

    def curve(which: int) -> Callable[[Floats], Vectors]:
        return lambda at: folded_in(
            _centres(branch, link, centrode_values(branch, at))[which], window
        )

    return {
        f"{kind}.{link}": flattened(curve(which), _SHARES, bulge(branch))[1].tolist()
        for which, kind in enumerate(_CENTRODES)
    }


def _centres(branch: Branch, link: str, values: Floats) -> tuple[Vectors, Vectors]:
    """On the frame, and on the link as it lies in the problem's pose."""
    motions, shown = Motions(branch, values, branch.unit), branch.mechanism.pose[link]
    (origins, velocities, gains), (turns, omegas, alphas) = (
        motions.point(link, 0j),
        motions.turn(link),
    )
    # A link that is at rest for an instant starts again about the centre that it had.
    resting = np.abs(velocities) / branch.linkage.size + np.abs(omegas) < _AT_REST
    with np.errstate(all="ignore"):
        arms = 1j * np.where(resting, gains / alphas, velocities / omegas)
        return origins + arms, shown.shift + arms * np.exp(1j * (shown.turn - turns))
