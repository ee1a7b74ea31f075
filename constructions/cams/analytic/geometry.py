"""The follower's travel by the laws' equations, and where it then touches the cam."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from constructions.cams.model import Cam, Motion
from graphic.geometry.arrays import Floats, Vectors


def _unit_rise(law: str, u: Floats, order: int) -> Floats:
    """A derivative of a rise of 1 over 0 ≤ u ≤ 1."""

    def cosine(rate: float, phase: float = 0.0) -> Floats:
        return np.asarray(rate**order * np.cos(rate * u + phase + order * math.pi / 2))

    def powers(*coefficients: float) -> Floats:
        return np.asarray(polynomial.polyval(u, polynomial.polyder(coefficients, order)))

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


def travel(motion: Motion, u: Floats, order: int = 0) -> Floats:
    """The follower's travel, or a derivative by cam angle. A return is a rise run backwards."""
    way = -1 if motion.lift < 0 else 1
    shape = _unit_rise(motion.law, u if way > 0 else 1 - u, order)
    return abs(motion.lift) * shape * (way / motion.over) ** order + (0 if order else motion.low)


class Geometry(NamedTuple):
    trace: Vectors  # the knife edge, the roller's centre, or the flat face's heel
    normal: Vectors  # out of the cam
    contact: Vectors
    pressure_angle: Floats
    sharpness: Floats  # the pitch curve's curvature; for a flat face, minus the cam's radius
    along_face: Floats


def geometry(cam: Cam, motion: Motion, u: Floats) -> Geometry:
    """At the shares `u` of a motion. Places are on the cam, as it stands at cam angle 0."""
    follower = cam.follower
    s, v, a = (travel(motion, u, order) for order in range(3))
    face = _swinging_face if cam.swinging else _sliding_face
    # These work in the frame, mirrored if need be and turned so that a pivot is on +x.
    found = (face if follower.flat else _point)(cam, cam.sense * follower.hand, s, v, a)
    back = np.exp(
        1j * (np.angle(follower.pivot or 1) - cam.sense * (motion.start + u * motion.over))
    )
    trace, normal, contact = ((p if follower.hand > 0 else p.conj()) * back for p in found[:3])
    return found._replace(trace=trace, normal=normal, contact=contact)


def _point(cam: Cam, sense: int, s: Floats, v: Floats, a: Floats) -> Geometry:
    follower, prime = cam.follower, cam.prime_radius
    if follower.pivot is None:
        place = follower.offset + 1j * (math.sqrt(prime**2 - follower.offset**2) + s)
        way, first, second = 1j + 0 * s, 1j * v, 1j * a
    else:
        apart, arm = abs(follower.pivot), follower.arm
        tilt = math.acos((apart**2 + arm**2 - prime**2) / (2 * apart * arm)) + s
        link = -arm * np.exp(-1j * tilt)
        place, way = apart + link, -1j * link / arm
        first, second = -1j * v * link, -(1j * a + v**2) * link
    tangent = first - 1j * sense * place
    bend = second - 2j * sense * first - place
    curvature = -sense * (tangent.conj() * bend).imag / np.abs(tangent) ** 3
    normal = 1j * sense * tangent / np.abs(tangent)
    contact = np.asarray(place - follower.radius * normal)
    pressure = np.arcsin(np.abs((normal / way).imag))
    return Geometry(np.asarray(place), np.asarray(normal), contact, pressure, curvature, 0 * s)


def _sliding_face(cam: Cam, sense: int, s: Floats, v: Floats, a: Floats) -> Geometry:
    heel = np.asarray(1j * (cam.base_radius + s))
    return Geometry(
        heel,
        np.asarray(1j + 0 * s),
        np.asarray(heel + sense * v),
        0 * s,
        -(heel.imag + a),
        sense * v,
    )


def _swinging_face(cam: Cam, sense: int, s: Floats, v: Floats, a: Floats) -> Geometry:
    apart, offset = abs(cam.follower.pivot or 0), cam.follower.offset
    tilt = math.asin((cam.base_radius - offset) / apart) + s
    # The face's distance p from the axis, against the turning of its normal on the cam.
    p1 = apart * np.cos(tilt) * v
    p2 = apart * (np.cos(tilt) * a - np.sin(tilt) * v**2)
    rate = v + sense
    radius = apart * np.sin(tilt) + offset + (p2 * rate - p1 * a) / rate**3
    reach = apart * np.cos(tilt) - p1 / rate
    normal = 1j * np.exp(-1j * tilt)
    heel, pressure = apart + offset * normal, np.arctan(abs(offset) / reach)
    return Geometry(heel, normal, heel + 1j * normal * reach, pressure, -radius, reach)
