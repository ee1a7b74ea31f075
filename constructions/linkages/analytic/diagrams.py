"""An output's displacement, velocity and acceleration, from the sweep."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from constructions.linkages.analytic.sweep import Motions
from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import Branch, branch_of
from constructions.linkages.branch.output import asked_output, chord_outline
from constructions.linkages.branch.stations import graph_stations
from constructions.linkages.cycle_question import Output
from constructions.numerics.searches import lowest
from graphic.geometry import Vec
from graphic.geometry.arrays import Floats
from graphic.recording.results import Value

_SAMPLES = 7200
_CRESTS = 4  # the highest of the samples' crests are closed in on: a spike may hide beside any
_GRIDS = (201, 41, 41)


def output_motion(branch: Branch, output: Output, values: Floats) -> tuple[Floats, Floats, Floats]:
    """The output's place, velocity and acceleration at the driver's values."""
    motions = Motions(branch, values, branch.driver.speed or 1.0)
    if output.along is None:
        return motions.turn(output.link)
    place, rate, gain = ((each / output.along).real for each in motions.named(output.point))
    return place, rate, gain


def diagrams(mechanism: Mechanism) -> dict[str, Value]:
    branch = branch_of(mechanism)
    stations, output = graph_stations(branch), asked_output(branch)
    places = output_motion(branch, output, stations)[0]
    moved = enumerate((places - places[0]).tolist())
    results: dict[str, Value] = {f"displacement.{output.link}.{n}": value for n, value in moved}
    for order, name in enumerate(output.rates, 1):
        results[f"max_{name}.{output.link}"] = _greatest(branch, output, order, stations)
    return results


def chord_graphs(mechanism: Mechanism) -> dict[str, Sequence[Vec]]:
    """What chords must give: each step's mean velocity, and the mean acceleration between two."""
    branch = branch_of(mechanism)
    stations, output = graph_stations(branch), asked_output(branch)
    seconds = abs((stations[1] - stations[0]) / (branch.driver.speed or 1.0))
    places = output_motion(branch, output, stations)[0]
    shares, rates = np.linspace(0, 1, len(stations)), np.diff(places) / seconds
    gains = np.diff(rates, prepend=rates[-1], append=rates[0]) / seconds
    known = slice(None) if branch.closed else slice(1, -1)
    graphs = {
        "displacement": (shares, places - places[0]),
        output.rates[0]: ((shares[1:] + shares[:-1]) / 2, rates),
        output.rates[1]: (shares[known], gains[known]),
    }
    return {
        f"{name}.{output.link}": chord_outline(branch, output, order, *graph, seconds)
        for order, (name, graph) in enumerate(graphs.items())
    }


def _greatest(branch: Branch, output: Output, order: int, stations: Floats) -> float:
    def depth(values: Floats) -> Floats:
        return -np.abs(output_motion(branch, output, values)[order])

    values, step = np.linspace(stations[0], stations[-1], _SAMPLES + 1, retstep=True)
    depths = depth(values)
    if not branch.closed:
        return -float(depths.min())
    crests = np.flatnonzero((depths <= np.roll(depths, 1)) & (depths <= np.roll(depths, -1)))
    highest = values[crests[depths[crests].argsort()[:_CRESTS]]]
    return -min(lowest(depth, at - step, at + step, _GRIDS)[1] for at in highest)
