"""A rigid body's motion from its linear equations."""

from __future__ import annotations

import math

import numpy as np

from constructions.bodies.model import STILL, UNDEFINED, Body, Data
from graphic.geometry import AtInfinity, Vec, dot, unit
from graphic.recording.results import Value


def analyse(body: Body) -> dict[str, Value]:
    results: dict[str, Value] = {}
    omega = body.omega
    if body.velocities:
        base, omega = _solve(body, body.velocities, 0.0)
        results |= _field(body, body.velocities, base, 1j * omega, "centre")
        results["omega"] = omega
    if data := body.accelerations:
        if omega is None:
            assert data.second
            arm = body.points[data.second.point] - body.points[data.first.point]
            square = max(0.0, -((data.second.vector - data.first.vector) / arm).real)
            largest = max(data.first.magnitude or 0, data.second.magnitude or 0)
            omega = math.sqrt(square) if square * abs(arm) > STILL * largest else 0.0
            results["angular_speed"] = omega
        base, alpha = _solve(body, data, omega**2)
        results |= _field(body, data, base, 1j * alpha - omega**2, "acceleration_centre")
        results["alpha"] = alpha
        for name, at in body.points.items():
            arm = at - body.points[body.hub or body.pivot or data.first.point]
            results[f"normal.{name}"] = -(omega**2) * arm
            results[f"tangential.{name}"] = 1j * alpha * arm
    return results


def _solve(body: Body, data: Data, square: float) -> tuple[Vec, float]:
    """The first point's vector and the rate, where every vector is base + (i rate − square) arm."""
    first, second, origin = data.first, data.second, body.points[data.first.point]
    ways = [1j * first.direction] if first.magnitude is None else [1, 1j]
    conditions = [(first, way) for way in ways]
    if second and (data.rate is None or first.magnitude is None):
        along = second.direction if second.magnitude is None else body.points[second.point] - origin
        conditions.append((second, 1j * unit(along)))
    rows, right = ([], []) if data.rate is None else ([[0.0, 0.0, 1.0]], [data.rate])
    for known, way in conditions:
        arm = body.points[known.point] - origin
        rows.append([way.real, way.imag, dot(way, 1j * arm)])
        right.append(dot(way, known.vector + square * arm))
    x, y, rate = np.linalg.solve(rows, right)
    base = complex(x, y)
    # Squared, the rounding in a zero ω would pass for the whole of a zero acceleration.
    return base, float(rate) if abs(rate) * body.size > 1e-13 * abs(base) else 0.0


def _field(body: Body, data: Data, base: Vec, factor: Vec, centre: str) -> dict[str, Value]:
    origin = body.points[data.first.point]
    vectors = {name: base + factor * (at - origin) for name, at in body.points.items()}
    results: dict[str, Value] = {f"{data.quantity}.{name}": v for name, v in vectors.items()}
    if abs(factor) * body.size > STILL * max(map(abs, vectors.values())):
        results[centre] = origin - base / factor
    elif data.quantity == "velocity":
        results[centre] = AtInfinity(unit(1j * base)) if base else UNDEFINED
    return results
