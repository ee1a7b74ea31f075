"""A cam's peaks, pressure angles and curvature."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from constructions.cams.analytic.geometry import geometry, travel
from constructions.cams.model import NEGLIGIBLE, RATES, Cam, Motion
from constructions.numerics.searches import lowest
from graphic.geometry.arrays import Floats
from graphic.recording.results import Value

_GRIDS = (2001, 101, 101, 101, 101)  # the points of each search, within two steps of the last


def _greatest(function: Callable[[Floats], Floats]) -> float:
    """Over 0 ≤ u ≤ 1."""
    return -lowest(lambda u: -function(u), 0, 1, _GRIDS)[1]


def analyse_motion(cam: Cam) -> dict[str, Value]:
    results: dict[str, Value] = {"stroke": cam.stroke}
    for motion in cam.motions:
        for rate in motion.rates:
            results[cam.peak_name(rate, motion)] = _peak(cam, motion, RATES.index(rate) + 1)
    return results


def _peak(cam: Cam, motion: Motion, order: int) -> float:
    return _greatest(lambda u: np.abs(travel(motion, u, order))) * (cam.speed or 1.0) ** order


def analyse_profile(cam: Cam) -> dict[str, Value]:
    def greatest(motion: Motion, part: str, sign: int = 1) -> float:
        def reading(u: Floats) -> Floats:
            return np.asarray(sign * getattr(geometry(cam, motion, u), part))

        return _greatest(reading) if motion.lift else float(reading(np.zeros(1))[0])

    results: dict[str, Value] = {"stroke": cam.stroke}
    angles = {m.number: greatest(m, "pressure_angle") for m in cam.motions}
    results |= {f"greatest_pressure_angle.{number}": angle for number, angle in angles.items()}
    results["greatest_pressure_angle"] = max(angles.values())
    sharpest, corner = max(greatest(m, "sharpness") for m in cam.motions), _has_corner(cam)
    if cam.follower.flat:
        radius = -sharpest
        results["face_width"] = sum(
            max(greatest(m, "along_face", sign) for m in cam.motions) for sign in (1, -1)
        )
    else:
        radius = 1 / sharpest - cam.follower.radius
        results["least_pitch_radius_of_curvature"] = 0.0 if corner else 1 / sharpest
    results["least_radius_of_curvature"] = 0.0 if corner else radius
    results["undercut"] = cam.follower.type != "knife-edge" and (
        corner or radius < -NEGLIGIBLE * cam.base_radius
    )
    return results


def _has_corner(cam: Cam) -> bool:
    """Whether the velocity drops suddenly anywhere, which puts a point on the pitch curve."""
    slopes = [m.lift / m.over if m.law == "uniform" else 0.0 for m in cam.motions]
    return any(slopes[i] < slopes[i - 1] - NEGLIGIBLE * cam.stroke for i in range(len(slopes)))
