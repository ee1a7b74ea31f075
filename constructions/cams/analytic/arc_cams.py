"""A tangent or circular-arc cam, by the textbook's formulas."""

from __future__ import annotations

import cmath
import math
from typing import NamedTuple

import numpy as np

from constructions.cams.arc_cam import STEPS, ArcCam
from graphic.geometry import Vec
from graphic.geometry.arrays import Floats
from graphic.geometry.curves import flattened
from graphic.recording.results import Value

_DENSE = 4001  # places on a flank or a nose, among which a peak is sought
_AT_JUNCTION = 1e-9  # radians


class Dimensions(NamedTuple):
    nose: float
    distance: float
    lift: float
    ascent: float
    flank: float  # infinite if it is straight


def dimensions(cam: ArcCam) -> Dimensions:
    """From the triangle of the three centres. `k` is base less nose, and `e` flank less base."""
    base, lift, d, angle = cam.base_radius, cam.lift, cam.centre_distance, cam.ascent
    k = base - cam.nose_radius if cam.nose_radius else d - lift if d and lift else None
    d = d or (k + lift if k and lift else None)
    e = cam.flank_radius - base if cam.flank_radius else math.inf
    if k is not None and d:
        if angle:
            e = (d**2 - k**2) / (2 * (k - d * math.cos(angle)))
        else:
            angle = math.acos(k / d - (d**2 - k**2) / (2 * e * d))
    else:
        assert angle
        k, d, e = _nose(cam, angle, k, e)
    return Dimensions(base - k, d, d - k, angle, base + e)


def _nose(cam: ArcCam, angle: float, k: float | None, e: float) -> tuple[float, float, float]:
    c, s, lift, d = math.cos(angle), math.sin(angle), cam.lift or 0.0, cam.centre_distance
    if cam.flank_angle:
        flank, rest = math.sin(cam.flank_angle), math.sin(angle - cam.flank_angle)
        d = lift * flank / (flank + rest - s)
        return d - lift, d, d * rest / flank
    if k is not None:
        return k, k / c if cam.straight else math.sqrt((e + k) ** 2 - (e * s) ** 2) - e * c, e
    if d:
        return d * c if cam.straight else math.hypot(e + d * c, d * s) - e, d, e
    k = lift * (lift / e + 2 * c) / (2 * (1 - c - lift / e))
    return k, k + lift, e


class _Solver:
    def __init__(self, cam: ArcCam) -> None:
        self.cam, self.size = cam, dimensions(cam)
        # With the start of lift on +x:
        self.nose = cmath.rect(self.size.distance, self.size.ascent)
        self.flank = cam.base_radius - self.size.flank
        self.normal = 0.0 if cam.straight else cmath.phase(self.nose - self.flank)
        self.junction = self.normal
        if cam.roller is not None:
            self.junction = cmath.phase(
                self.nose + cmath.rect(self.size.nose + cam.roller, self.normal)
            )
        self.spans = {"flank": (0.0, self.junction), "nose": (self.junction, self.size.ascent)}

    def motion(self, part: str, angle: Floats | float) -> Floats:
        """Travel, and its first two derivatives by cam angle."""
        cam, size = self.cam, self.size
        prime = cam.base_radius + (cam.roller or 0.0)
        if part == "flank" and cam.straight:
            reach, slope = prime / np.cos(angle), np.tan(angle)
            return np.array([reach - prime, reach * slope, reach * (1 + 2 * slope**2)])
        crank, radius = (self.flank, size.flank) if part == "flank" else (size.distance, size.nose)
        turned = angle - (0.0 if part == "flank" else size.ascent)
        x, y = crank * np.cos(turned), crank * np.sin(turned)
        if cam.roller is None:
            return np.array([x + radius - prime, -y, -x])
        rod = np.sqrt((radius + cam.roller) ** 2 - y**2)
        bending = (x**2 - y**2) / rod + (x * y) ** 2 / rod**3
        return np.array([x + rod - prime, -y - x * y / rod, -x - bending])

    def anywhere(self, angle: float) -> Floats:
        """At a junction it is that of the part that ends there."""
        ascent, back = self.size.ascent, 2 * self.size.ascent + self.cam.dwell - angle
        if angle <= ascent + _AT_JUNCTION:
            return self.motion("flank" if angle <= self.junction + _AT_JUNCTION else "nose", angle)
        if back >= ascent - _AT_JUNCTION or back < -_AT_JUNCTION:
            return np.array([self.size.lift * (back > 0), 0.0, 0.0])
        part = "flank" if back < self.junction - _AT_JUNCTION else "nose"
        return np.asarray(self.motion(part, back) * [1, -1, 1])


def analyse_shape(cam: ArcCam) -> dict[str, Value]:
    solver = _Solver(cam)
    size = solver.size
    return {
        "nose_radius": size.nose,
        "centre_distance": size.distance,
        "lift": size.lift,
        "ascent": size.ascent,
        "action": 2 * size.ascent + cam.dwell,
        "flank_radius": size.flank,
        "flank_length": solver.nose.imag,
        "flank_angle": solver.junction,
        "nose_angle": size.ascent - solver.junction,
    }


def analyse(cam: ArcCam) -> dict[str, Value]:
    solver, results = _Solver(cam), analyse_shape(cam)
    speed = cam.speed or 1.0
    places = {
        "start": solver.motion("flank", 0.0),
        "flank": solver.motion("flank", solver.junction),
        "nose": solver.motion("nose", solver.junction),
        "apex": solver.motion("nose", solver.size.ascent),
    }
    places["junction"] = places["flank"]
    places |= {str(number): solver.anywhere(angle) for number, angle in enumerate(cam.angles, 1)}
    for place, (travel, slope, bend) in places.items():
        results[f"displacement.{place}"] = float(travel)
        results[f"{cam.rate('velocity')}.{place}"] = float(slope) * speed
        results[f"{cam.rate('acceleration')}.{place}"] = float(bend) * speed**2
    rise = [solver.motion(part, np.linspace(*span, _DENSE)) for part, span in solver.spans.items()]
    _, slopes, bends = np.hstack(rise)
    return results | {
        cam.rate("peak_velocity"): float(slopes.max()) * speed,
        cam.rate("peak_acceleration"): float(bends.max()) * speed**2,
        cam.rate("peak_retardation"): float(-bends.min()) * speed**2,
    }


def profile(cam: ArcCam) -> dict[str, list[Vec]]:
    """Each point is a radius away from its arc's centre, along the normal."""
    solver = _Solver(cam)
    size, top = solver.size, solver.size.ascent + cam.dwell / 2

    def arc(centre: Vec, radius: float, start: float, end: float) -> Floats:
        normals = np.linspace(start, end, 5)
        return np.asarray(
            flattened(lambda a: centre + radius * np.exp(1j * a), normals, cam.flatness)[1]
        )

    arcs = [arc(0j, cam.base_radius, top - math.pi, 0.0)]
    arcs += [] if cam.straight else [arc(solver.flank, size.flank, 0.0, solver.normal)]
    arcs.append(arc(solver.nose, size.nose, solver.normal, size.ascent))
    arcs.append(arc(0j, cam.base_radius + size.lift, size.ascent, top))
    half = np.concatenate(arcs) * cmath.rect(1, math.pi / 2 - top)
    return {"profile": [*half.tolist(), *(-half.conj()[::-1]).tolist()]}


def curves(cam: ArcCam) -> dict[str, list[Vec]]:
    """The profile, and the graphs against the cam angle, as the arsinh of base radii."""
    solver, found = _Solver(cam), profile(cam)
    action = 2 * solver.size.ascent + cam.dwell
    for part, span in solver.spans.items():
        angles = np.linspace(*span, STEPS + 1)
        for order, values in enumerate(np.arcsinh(solver.motion(part, angles) / cam.base_radius)):
            found[f"{part}.{order}"] = (angles + 1j * values).tolist()
            found[f"return_{part}.{order}"] = (
                action - angles + 1j * values * (-1) ** order
            ).tolist()
    return found
