"""The numbered positions of the driver, which a sheet and its solver must agree on."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import Branch
from graphic.geometry import Box
from graphic.geometry.arrays import Floats
from graphic.geometry.curves import flatness

_CLEAR = 0.06  # of a rocking driver's range: speeds have no bound at its ends
_SHORT = 1e-11  # of a dead position: a curve ends there, where a slot still has a direction
_BESIDE_CHANGE = 1e-4  # nearer to a change point, two normals are too nearly in line to cross
CURVE_TOLERANCE = 3  # bulges: a drawn curve and the solver's each have one, and more at a cusp
CENTRODE_MARGIN = 0.75  # of the linkage's size: how far beyond the linkage a centrode is drawn
_INSTANTS = 72  # of a motion: to a turn, or there and back
_MOST_LAPS = 2
_OFF_CHANGE = 0.01  # an instant is moved so far off a change point, where no polygon exists


def path_stations(branch: Branch) -> Floats:
    return branch.values(branch.linkage.file.cycle.station_count(12))


def graph_stations(branch: Branch) -> Floats:
    return steady_values(branch, branch.linkage.file.cycle.station_count(24))


def steady_values(branch: Branch, steps: int) -> Floats:
    """Both ends of each of the even steps, over a range through which the speed can be steady."""
    if branch.closed:
        end = branch.start + branch.sense * (branch.high - branch.low)
        return np.linspace(branch.start, end, steps + 1)
    low, high = (_CLEAR * (branch.high - branch.low) * (stop is not None) for stop in branch.stops)
    return np.linspace(branch.low + low, branch.high - high, steps + 1)[:: branch.sense]


def bulge(branch: Branch) -> float:
    """How far a curve may stand off a chord that is then halved, and so quartered in its bulge."""
    return 2 * flatness(branch.linkage.size)


def curve_values(branch: Branch, shares: Floats) -> Floats:
    return branch.through(shares, _SHORT)


def centrode_values(branch: Branch, shares: Floats) -> Floats:
    values, beside = curve_values(branch, shares), _BESIDE_CHANGE * branch.unit
    for change in branch.changes:
        values = np.where(abs(values - change) < beside, change + beside, values)
    return values


def instants(branch: Branch) -> list[tuple[float, Mechanism]]:
    """The driver's value and the problem at each instant of the motion, at a steady speed.

    A rocking driver goes there and back.
    """
    rocks = any(branch.stops)
    laps = min(_MOST_LAPS, round((branch.high - branch.low) / math.tau)) if branch.closed else 1
    values = steady_values(branch, _INSTANTS // 2 if rocks else _INSTANTS * laps)
    off = _OFF_CHANGE * branch.unit
    for change in branch.changes:
        values = values + off * (abs(values - change) < off / 2)
    runs = [(1, values[:-1]), *([(-1, values[:0:-1])] if rocks else [])]
    return [
        (value, _steady(mechanism, way))
        for way, run in runs
        for value, mechanism in zip(run.tolist(), branch.mechanisms(run), strict=True)
    ]


def _steady(mechanism: Mechanism, way: int) -> Mechanism:
    driver = mechanism.linkage.drivers[0]
    speed = driver.speed and driver.speed * way
    drivers = (replace(driver, speed=speed, acceleration=0.0, stated=None),)
    linkage, equivalent = (
        replace(each, drivers=drivers) for each in (mechanism.linkage, mechanism.equivalent)
    )
    return replace(mechanism, linkage=linkage, equivalent=equivalent)


def room(branch: Branch, margin: float) -> Box:
    """What the linkage's points sweep, with a `margin` in units of its size."""
    linkage, poses = branch.linkage, branch.place(branch.values(24))
    paths = [
        np.atleast_1d(poses[name].point(own)[0])
        for name, link in linkage.links.items()
        for own in link.points.values()
    ]
    return Box.around(np.concatenate(paths).tolist()).grown(margin * linkage.size)
