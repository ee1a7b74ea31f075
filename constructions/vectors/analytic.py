"""A vector equation by components and the law of cosines."""

from __future__ import annotations

import cmath
import math

import numpy as np

from constructions.vectors.model import Equation, Term
from graphic.recording.results import Value


def analyse(equation: Equation) -> dict[str, Value]:
    def weight(term: Term) -> int:
        return term.sign * (-1 if term.left else 1)

    known = [term for term in equation.terms if term.known]
    rest = -sum((weight(t) * cmath.rect(t.magnitude or 0, t.angle or 0) for t in known), 0j)
    # The term of unknown direction comes first: it orders the solutions.
    unknown = sorted((t for t in equation.terms if not t.known), key=lambda t: t.angle is not None)
    if len(unknown) == 1:
        return {f"vector.{unknown[0].name}": rest * weight(unknown[0])}
    first, second = unknown
    parts = _first_parts(first, second, rest)
    parts.sort(key=lambda part: (cmath.phase(part * weight(first)) + 1e-11) % math.tau)
    results: dict[str, Value] = {}
    for part, suffix in zip(parts, ("", ".2"), strict=False):
        results[f"vector.{first.name}{suffix}"] = part * weight(first)
        results[f"vector.{second.name}{suffix}"] = (rest - part) * weight(second)
    return results


def _first_parts(first: Term, second: Term, rest: complex) -> list[complex]:
    """The first term's share of `rest`, in each solution."""
    if first.angle is not None and second.angle is not None:
        angles = np.array([first.angle, second.angle])
        lengths = np.linalg.solve([np.cos(angles), np.sin(angles)], [rest.real, rest.imag])
        return [cmath.rect(float(lengths[0]), first.angle)]
    a = first.magnitude or 0.0
    if second.angle is None:
        cosine = (a**2 + abs(rest) ** 2 - (second.magnitude or 0.0) ** 2) / (2 * a * abs(rest))
        if abs(cosine) > 1 - 1e-14:
            return [rest / abs(rest) * math.copysign(a, cosine)]
        return [cmath.rect(a, cmath.phase(rest) + side * math.acos(cosine)) for side in (1, -1)]
    line = cmath.rect(1, second.angle)
    turned = rest / line
    square = a**2 - turned.imag**2
    roots = [math.sqrt(square), -math.sqrt(square)] if square > 2e-14 * a**2 else [0.0]
    return [rest - line * (turned.real + root) for root in roots]
