"""Coupler curves, centrodes and an output's motion, from the sweep."""

from __future__ import annotations

import numpy as np

from constructions.linkages.analytic.sweep import Motions
from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import branch_of
from constructions.linkages.branch.stations import graph_stations, path_stations
from constructions.linkages.cycle_question import asked_output, centrode_link, traced_points
from constructions.linkages.straightness import straightest
from graphic.geometry.arrays import Floats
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


def output_motion(mechanism: Mechanism, values: Floats) -> tuple[Floats, Floats, Floats]:
    """The output's displacement from the first of the values, its velocity and its acceleration."""
    branch, output = branch_of(mechanism), asked_output(mechanism.linkage)
    motions = Motions(branch, values, branch.driver.speed or 1.0)
    if output.along is None:
        moved, rate, gain = motions.turn(output.link)
    else:
        moved, rate, gain = ((each / output.along).real for each in motions.named(output.point))
    return moved - moved[0], rate, gain


def diagrams(mechanism: Mechanism) -> dict[str, Value]:
    stations, output = graph_stations(branch_of(mechanism)), asked_output(mechanism.linkage)
    moved = enumerate(output_motion(mechanism, stations)[0].tolist())
    results: dict[str, Value] = {f"displacement.{output.link}.{n}": value for n, value in moved}
    _, *fine = output_motion(mechanism, np.linspace(stations[0], stations[-1], 7201))
    for name, values in zip(output.rates, fine, strict=True):
        results[f"max_{name}.{output.link}"] = float(np.abs(values).max())
    return results
