"""A cam by the equations of its laws and the differential geometry of its pitch curve."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from constructions.cams.model import RATES, Cam, Motion
from constructions.numerics.searches import lowest
from graphic.geometry.arrays import Floats
from graphic.recording.results import Value


def _unit_rise(law: str, u: Floats, order: int) -> Floats:
    """A derivative of a rise of 1 over 0 ≤ u ≤ 1."""

    def cosine(rate: float, phase: float = 0.0) -> Floats:
        return np.asarray(rate**order * np.cos(rate * u + phase + order * math.pi / 2))

    def powers(*coefficients: float) -> Floats:
        return np.asarray(Polynomial(coefficients).deriv(order)(u))

    match law:
        case "uniform":
            return powers(0, 1)
        case "parabolic":
            return np.where(u < 0.5, powers(0, 0, 2), powers(-1, 4, -2))
        case "harmonic":
            return powers(0.5) - cosine(math.pi) / 2
        case "double-harmonic":
            return powers(3 / 8) - cosine(math.pi) / 2 + cosine(math.tau) / 8
        case "cycloidal":
            return powers(0, 1) - cosine(math.tau, -math.pi / 2) / math.tau
        case "polynomial":
            return powers(0, 0, 0, 10, -15, 6)
        case "4-5-6-7":
            return powers(0, 0, 0, 0, 35, -84, 70, -20)
    return powers(0)


def _travel(motion: Motion, u: Floats, order: int = 0) -> Floats:
    """The follower's travel, or a derivative by cam angle. A return is a rise run backwards."""
    way = -1 if motion.lift < 0 else 1
    shape = _unit_rise(motion.law, u if way > 0 else 1 - u, order)
    return abs(motion.lift) * shape * (way / motion.over) ** order + (0 if order else motion.low)


def _greatest(function: Callable[[Floats], Floats]) -> float:
    """Over 0 ≤ u ≤ 1."""
    return -lowest(lambda u: -function(u), 0, 1, (2001, 101, 101, 101, 101))[1]


class _Geometry(NamedTuple):
    pressure_angle: Floats
    sharpness: Floats  # the pitch curve's curvature; for a flat face, minus the cam's radius
    along_face: Floats


def _geometry(cam: Cam, motion: Motion, u: Floats) -> _Geometry:
    s, v, a = (_travel(motion, u, order) for order in range(3))
    follower, prime, sense = cam.follower, cam.prime_radius, cam.sense
    if follower.pivot is None:
        if follower.flat:
            return _Geometry(0 * u, -(prime + s + a), sense * v)
        place = follower.offset + 1j * (math.sqrt(prime**2 - follower.offset**2) + s)
        way, first, second = 1j + 0 * u, 1j * v, 1j * a
    else:
        # Mirrored if need be, and turned, so that the pivot is on +x and the arm above it.
        apart, arm, sense = abs(follower.pivot), follower.arm, sense * follower.hand
        if follower.flat:
            tilt = math.asin((prime - follower.offset) / apart) + s
            # The face's distance p from the axis, against the turning of its normal on the cam.
            p1 = apart * np.cos(tilt) * v
            p2 = apart * (np.cos(tilt) * a - np.sin(tilt) * v**2)
            rate = v + sense
            radius = apart * np.sin(tilt) + follower.offset + (p2 * rate - p1 * a) / rate**3
            reach = apart * np.cos(tilt) - p1 / rate
            return _Geometry(np.arctan(abs(follower.offset) / reach), -radius, reach)
        tilt = math.acos((apart**2 + arm**2 - prime**2) / (2 * apart * arm)) + s
        link = -arm * np.exp(-1j * tilt)
        place, way = apart + link, -1j * link / arm
        first, second = -1j * v * link, -(1j * a + v**2) * link
    tangent = first - 1j * sense * place
    bend = second - 2j * sense * first - place
    curvature = -sense * (tangent.conj() * bend).imag / np.abs(tangent) ** 3
    return _Geometry(np.arcsin(np.abs((tangent / way).real) / np.abs(tangent)), curvature, 0 * u)


def analyse_motion(cam: Cam) -> dict[str, Value]:
    results: dict[str, Value] = {"stroke": cam.stroke}
    for motion in cam.motions:
        for rate in motion.rates:
            results[cam.peak_name(rate, motion)] = _peak(cam, motion, RATES.index(rate) + 1)
    return results


def _peak(cam: Cam, motion: Motion, order: int) -> float:
    return _greatest(lambda u: np.abs(_travel(motion, u, order))) * (cam.speed or 1.0) ** order


def analyse_profile(cam: Cam) -> dict[str, Value]:
    def greatest(motion: Motion, part: str, sign: int = 1) -> float:
        return _greatest(lambda u: sign * getattr(_geometry(cam, motion, u), part))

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
        corner or radius < -1e-9 * cam.base_radius
    )
    return results


def _has_corner(cam: Cam) -> bool:
    """Whether the velocity drops suddenly anywhere, which puts a point on the pitch curve."""
    slopes = [m.lift / m.over if m.law == "uniform" else 0.0 for m in cam.motions]
    return any(slopes[i] < slopes[i - 1] - 1e-9 * cam.stroke for i in range(len(slopes)))
