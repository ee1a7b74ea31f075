"""Coupler curves and centrodes, from the sweep."""

from __future__ import annotations

import numpy as np

from constructions.linkages.analytic.sweep import Motions
from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import branch_of
from constructions.linkages.branch.stations import path_stations
from constructions.linkages.cycle_question import centrode_link, traced_points
from constructions.linkages.straightness import straightest
from graphic.recording.results import Value


def coupler_curve(mechanism: Mechanism) -> dict[str, Value]:
    branch, deviation = branch_of(mechanism), mechanism.linkage.file.cycle.deviation
    stations, fine = Motions(branch, path_stations(branch)), Motions(branch, branch.crowded(2000))
    results: dict[str, Value] = {}
    for point in traced_points(mechanism.linkage):
        for number, at in enumerate(stations.named(point)[0].tolist()):
            results[f"path.{point}.{number}"] = at
        path = fine.named(point)[0]
        results[f"path_width.{point}"] = float(np.ptp(path.real))
        results[f"path_height.{point}"] = float(np.ptp(path.imag))
        if deviation:
            stretch = straightest(path.tolist(), branch.closed, deviation)
            results[f"straight_length.{point}"] = stretch.length
    return results


def centrodes(mechanism: Mechanism) -> dict[str, Value]:
    branch, link = branch_of(mechanism), centrode_link(mechanism.equivalent)
    motions = Motions(branch, path_stations(branch))
    (origins, velocities, _), (turns, omegas, _) = motions.point(link, 0j), motions.turn(link)
    results: dict[str, Value] = {}
    for number in np.flatnonzero(omegas):
        arm = complex(1j * velocities[number] / omegas[number])
        own = arm * complex(np.exp(-1j * turns[number]))
        results[f"fixed_centrode.{link}.{number}"] = complex(origins[number]) + arm
        results[f"moving_centrode.{link}.{number}"] = mechanism.pose[link].point(own)
    return results
