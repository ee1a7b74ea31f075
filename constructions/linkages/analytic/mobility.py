"""The true mobility, from the constraint equations, and a four-bar's class."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from constructions.linkages.analytic.constraints import Equations
from constructions.linkages.cycle_question import EQUAL_SUMS, GRASHOF_SUMS, four_bar
from constructions.linkages.model import Linkage, Pose
from constructions.linkages.structure import kutzbach
from constructions.numerics.newton import newton
from graphic.geometry import Vec
from graphic.geometry.arrays import Floats
from graphic.recording.results import Value

_FREE = 1e-7  # a singular value below this is a way to move
_LEAVE, _PROBE = 0.01, 1e-4  # the move out of a special pose, and those that are tried from there
_SURVIVES = 0.3  # of a tried move, once the joints are closed again


class _Joints:
    """The constraints without the drivers, in coordinates of like size."""

    def __init__(self, linkage: Linkage) -> None:
        self.linkage = replace(linkage, drivers=())
        self.units = np.tile([linkage.size, linkage.size, 1.0], len(linkage.links) - 1)

    def system(self, q: Floats) -> tuple[Floats, Floats]:
        gaps, slopes, _ = Equations(self.linkage, q * self.units, 0 * q).system()
        return gaps / self.linkage.size, slopes * self.units / self.linkage.size

    def free(self, q: Floats) -> Floats:
        """The ways in which the links can start to move."""
        _, singular, ways = np.linalg.svd(self.system(q)[1])
        return np.asarray(ways[int((singular > _FREE).sum()) :])

    def closed(self, q: Floats) -> Floats:
        return newton(self.system, q, solved=1e-14)[0]


def mobility(linkage: Linkage, pose: Pose) -> int:
    """The freedoms that last through a finite motion: a toggle's momentary one is not counted."""
    joints, start = _Joints(linkage), []
    for name, link in list(linkage.links.items())[1:]:
        at = pose[name].point(next(iter(link.points.values()))) / linkage.size
        start += [at.real, at.imag, pose[name].turn]
    pinned = any(len(links) > 1 for links in linkage.links_at.values())
    if not (pinned or linkage.joints):
        return len(start)
    q = np.array(start)
    ways = joints.free(q)
    if len(ways) in (0, kutzbach(linkage)):
        return len(ways)
    # Leave the pose, which may be a special one, and see which small moves the joints then allow.
    q = joints.closed(q + _LEAVE * np.random.default_rng(0).uniform(1, 2, len(ways)) @ ways)
    moves = [(joints.closed(q + _PROBE * way) - q) / _PROBE for way in joints.free(q)]
    return int((np.linalg.svd(np.array(moves), compute_uv=False) > _SURVIVES).sum()) if moves else 0


def chain(freedoms: int, drivers: int) -> str:
    if freedoms == 0:
        return "structure"
    return "mechanism" if freedoms <= max(1, drivers) else "unconstrained"


def grashof(ground: float, crank: float, coupler: float, rocker: float) -> str:
    """By the signs of the three sums that tell whether each side link passes the frame line."""
    sums = (
        ground + coupler - crank - rocker,
        ground + rocker - crank - coupler,
        coupler + rocker - crank - ground,
    )
    if min(map(abs, sums)) <= EQUAL_SUMS * (ground + crank + coupler + rocker):
        return "change-point"
    classes = {
        (True, True, True): "crank-rocker",
        (True, False, False): "crank-rocker",
        (False, False, True): "double-crank",
        (False, True, False): "double-rocker",
    }
    return classes.get((sums[0] > 0, sums[1] > 0, sums[2] > 0), "triple-rocker")


def analyse(linkage: Linkage, pose: Pose, drivers: int) -> dict[str, Value]:
    freedoms = mobility(linkage, pose)
    results: dict[str, Value] = {
        "kutzbach": kutzbach(linkage),
        "mobility": freedoms,
        "chain": chain(freedoms, drivers),
    }
    if loop := four_bar(linkage):
        results["grashof"] = grashof(*(length for _, length in loop))
    return results


def grashof_sums(linkage: Linkage) -> dict[str, list[Vec]]:
    """The two rows of links, each as a segment from the origin."""
    if not (lengths := [length for _, length in four_bar(linkage) or ()]):
        return {}
    extremes = min(lengths) + max(lengths)
    sums = zip(GRASHOF_SUMS, (extremes, sum(lengths) - extremes), strict=True)
    return {name: [0j, complex(each)] for name, each in sums}
