"""A rigid body's motion from its linear equations."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from constructions.bodies.model import ROUNDING, STILL, UNDEFINED, Body, Data
from constructions.problems.fields import FieldError
from graphic.geometry import AtInfinity, Vec, cross, dot, unit
from graphic.recording.results import Value

_NOISE = 1e-13  # of the first point's vector: turning that adds less is rounding


def analyse(body: Body) -> dict[str, Value]:
    results: dict[str, Value] = {}
    omega = body.omega
    if body.velocities:
        base, omega = _solve(body, body.velocities, 0.0)
        results |= _field(body, body.velocities, base, 1j * omega, "centre")
        results["omega"] = omega
    if data := body.accelerations:
        if omega is None:
            omega = results["angular_speed"] = _angular_speed(body, data)
        base, alpha = _solve(body, data, omega**2)
        results |= _field(body, data, base, 1j * alpha - omega**2, "acceleration_centre")
        results["alpha"] = alpha
        for name, at in body.points.items():
            arm = at - body.points[body.hub or body.pivot or data.first.point]
            results[f"normal.{name}"] = -(omega**2) * arm
            results[f"tangential.{name}"] = 1j * alpha * arm
    return results


def _angular_speed(body: Body, data: Data) -> float:
    """From two whole accelerations."""
    first, second = data.first, data.second
    assert second
    arm = body.points[second.point] - body.points[first.point]
    normal = dot(first.vector - second.vector, unit(arm))
    largest = max(first.magnitude or 0, second.magnitude or 0)
    if normal < -ROUNDING * largest:
        raise FieldError(
            (data.quantity, second.point),
            f"As seen from {first.point}, {second.point} would accelerate away from it, and "
            "on a rigid body it cannot. Check the magnitudes and the angles.",
        )
    return math.sqrt(normal / abs(arm)) if normal > STILL * largest else 0.0


def _solve(body: Body, data: Data, square: float) -> tuple[Vec, float]:
    """The first point's vector and the rate, where every vector is base + (i rate − square) arm."""
    first, second, origin = data.first, data.second, body.points[data.first.point]
    ways = [1j * first.direction] if first.magnitude is None else [1, 1j]
    conditions = [(first, way) for way in ways]
    if second and (data.rate is None or first.magnitude is None):
        along = second.direction if second.magnitude is None else body.points[second.point] - origin
        conditions.append((second, 1j * unit(along)))
    if data.third:
        conditions.append((data.third, 1j * data.third.direction))
    rows, right = ([], []) if data.rate is None else ([[0.0, 0.0, 1.0]], [data.rate])
    for known, way in conditions:
        arm = body.points[known.point] - origin
        rows.append([way.real, way.imag, dot(way, 1j * arm)])
        right.append(dot(way, known.vector + square * arm))
    x, y, rate = np.linalg.solve(rows, right)
    base = complex(x, y)
    # Squared, the rounding in a zero ω would pass for the whole of a zero acceleration.
    return base, float(rate) if abs(rate) * body.size > _NOISE * abs(base) else 0.0


def _field(body: Body, data: Data, base: Vec, factor: Vec, centre: str) -> dict[str, Value]:
    origin = body.points[data.first.point]
    vectors = {name: base + factor * (at - origin) for name, at in body.points.items()}
    _check_spare_data(data, vectors)
    results: dict[str, Value] = {f"{data.quantity}.{name}": v for name, v in vectors.items()}
    if abs(factor) * body.size > STILL * max(map(abs, vectors.values())):
        results[centre] = origin - base / factor
    elif data.quantity == "velocity":
        results[centre] = AtInfinity(unit(1j * base)) if base else UNDEFINED
    return results


def _check_spare_data(data: Data, vectors: dict[str, Vec]) -> None:
    """They must agree with the motion, to the rounding of typed values."""
    largest = max(*(abs(known.vector) for known in data.known), *map(abs, vectors.values()))
    for known in data.known:
        off = vectors[known.point] - known.vector
        gap = abs(cross(off, known.direction) if known.magnitude is None else off)
        if gap > ROUNDING * largest:
            raise FieldError(
                (data.quantity, known.point),
                f"These data are inconsistent: no rigid body moves so. The other data make "
                f"the {data.quantity} of {known.point} differ from this by {gap / largest:.1%} "
                "of the largest. Correct a value, or leave out what is to be found.",
            )


def analyse_terms(body: Body, names: Iterable[str]) -> dict[str, Value]:
    """One point's motion relative to another's, such as normal.B/A. Other names are left out."""
    whole, terms = analyse(body), dict[str, Value]()
    for name in names:
        part, _, pair = name.partition(".")
        point, _, base = pair.partition("/")
        quantity = "velocity" if part == "velocity" else "acceleration"
        own, other = (whole.get(f"{quantity}.{each}") for each in (point, base))
        if isinstance(own, complex) and isinstance(other, complex):
            way = unit(body.points[point] - body.points[base]) * (1j if part == "tangential" else 1)
            terms[name] = own - other if part == quantity else way * dot(own - other, way)
    return terms
