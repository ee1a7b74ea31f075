"""A vector equation by components and the law of cosines."""

from __future__ import annotations

import cmath
import math

import numpy as np

from constructions.vectors.model import Equation, Term
from graphic.geometry import EPSILON
from graphic.recording.results import Value

_TOUCH = 1e-14  # of the equation's size: an arc that overlaps by less only touches
_CLEAR = 1e-9  # the least sine between two lines, or share of its size between two centres


def analyse(equation: Equation) -> dict[str, Value]:
    """Where an arc only touches, the second solution is the first again."""
    rest, unknown = _gap(equation)
    if len(unknown) == 1:
        return {f"vector.{unknown[0].name}": rest * _weight(unknown[0])}
    first, second = unknown
    results: dict[str, Value] = {}
    for vector, suffix in zip(_solutions(equation), ("", ".2"), strict=False):
        results[f"vector.{first.name}{suffix}"] = vector
        results[f"vector.{second.name}{suffix}"] = (rest - vector * _weight(first)) * _weight(
            second
        )
    return results


def outlines(equation: Equation) -> dict[str, list[complex]]:
    return {"solutions": _solutions(equation)} if _gap(equation)[1][1:] else {}


def solvable(equation: Equation) -> bool:
    rest, (first, *others) = _gap(equation)
    if not others:
        return True
    second = others[0]
    if first.angle is not None and second.angle is not None:
        return abs(math.sin(first.angle - second.angle)) > _CLEAR
    apart = second.angle is not None or abs(rest) > _CLEAR * equation.size
    return apart and _overlap(first, second, rest) >= 0


def _weight(term: Term) -> int:
    return term.sign * (-1 if term.left else 1)


def _gap(equation: Equation) -> tuple[complex, list[Term]]:
    """What the unknown terms add up to, and those terms, one of unknown direction first."""
    known = [term for term in equation.terms if term.known]
    rest = -sum((_weight(t) * cmath.rect(t.magnitude or 0, t.angle or 0) for t in known), 0j)
    unknown = [term for term in equation.terms if not term.known]
    return rest, sorted(unknown, key=lambda term: term.angle is not None)


def _overlap(first: Term, second: Term, rest: complex) -> float:
    """How far the first term's arc reaches across the second's line or arc."""
    a, b = first.magnitude or 0.0, second.magnitude or 0.0
    if second.angle is None:
        return min(a + b - abs(rest), abs(rest) - abs(a - b))
    return a - abs((rest / cmath.rect(1, second.angle)).imag)


def _solutions(equation: Equation) -> list[complex]:
    """The first unknown vector in each solution, in order of its angle."""
    rest, (first, second) = _gap(equation)
    if first.angle is not None and second.angle is not None:
        angles = np.array([first.angle, second.angle])
        lengths = np.linalg.solve([np.cos(angles), np.sin(angles)], [rest.real, rest.imag])
        return [cmath.rect(float(lengths[0]), first.angle) * _weight(first)]
    a, crosses = first.magnitude or 0.0, _overlap(first, second, rest) > _TOUCH * equation.size
    if second.angle is None:
        cosine = (a**2 + abs(rest) ** 2 - (second.magnitude or 0.0) ** 2) / (2 * a * abs(rest))
        turn = math.acos(max(-1, min(1, cosine)) if crosses else math.copysign(1, cosine))
        parts = [cmath.rect(a, cmath.phase(rest) + side * turn) for side in (1, -1)]
    else:
        line = cmath.rect(1, second.angle)
        across = (rest / line).imag
        along = math.sqrt(a**2 - across**2) if crosses else 0.0
        parts = [line * complex(side * along, across) for side in (1, -1)]
    vectors = [part * _weight(first) for part in parts]
    return sorted(vectors, key=lambda vector: (cmath.phase(vector) + EPSILON) % math.tau)
