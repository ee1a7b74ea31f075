"""Σ m r = 0 and Σ m r l = 0, solved for whatever is unknown by Newton's method."""

from __future__ import annotations

import cmath
import math
from functools import lru_cache, partial

import numpy as np
from numpy.typing import NDArray

from constructions.dynamics.rotor import ANGLE_DIGITS, Rotor, suffix
from constructions.numerics.newton import least_squares, newton
from graphic.geometry.arrays import Floats
from graphic.recording.results import Value

_STARTS = 48
# In units of the largest given unbalance and of the farthest plane, and in radians:
_CLOSED = 1e-12  # what the sums may come to
_NO_MASS = 1e-11
_SHORT_OF_A_TURN = 1e-7  # an angle that is closer to 360° is 0
_SAME = 1e-5  # two solutions
_FIRM = 1e-4  # the least singular value of the slopes, at a solution that stands alone


def analyse(rotor: Rotor) -> dict[str, Value]:
    results: dict[str, Value] = {}
    for index, rows in enumerate(_solutions(rotor)):
        for mass, (unbalance, angle, plane) in zip(rotor.masses, rows.tolist(), strict=True):
            found: dict[str, Value] = {"unbalance": unbalance, "angle": angle, "plane": plane}
            if mass.radius:
                found["mass"] = unbalance / mass.radius
            if mass.mass:
                found["radius"] = unbalance / mass.mass
            found["reaction"] = complex(unbalance * np.exp(1j * angle)) * (rotor.speed or 0.0) ** 2
            results |= {f"{key}.{mass.name}{suffix(index)}": value for key, value in found.items()}
    return results


def outlines(rotor: Rotor) -> dict[str, list[complex]]:
    """The m r of each mass that is sought, in every solution."""
    return {
        f"solutions.{mass.name}": [cmath.rect(*rows[index, :2]) for rows in _solutions(rotor)]
        for index, mass in enumerate(rotor.masses)
        if mass.unknowns
    }


def solvable(rotor: Rotor) -> bool:
    """Whether there is a solution that is not one of a whole family."""
    _, free, units = _data(rotor)
    slopes = (
        _equations(rows[None] / units)[1][0, : rotor.unknowns, free] for rows in _solutions(rotor)
    )
    return any(np.linalg.svd(each, compute_uv=False).min() > _FIRM for each in slopes)


def _data(rotor: Rotor) -> tuple[Floats, NDArray[np.bool_], Floats]:
    """What is given, where it is not, and a unit for each column."""
    given = np.array([[m.unbalance, m.angle, m.plane] for m in rotor.masses], dtype=float)
    units = np.array([rotor.largest, 1.0, np.nanmax(np.abs(given[:, 2])) or 1.0])
    return given, np.isnan(given), units


@lru_cache(1)
def _solutions(rotor: Rotor) -> list[Floats]:
    """Each has a row for each mass: m r, angle and plane. They are in order of their angles."""
    given, free, units = _data(rotor)
    equations = 4 if rotor.unknowns == 4 else 2
    random = np.random.default_rng(0)
    rows = np.where(free, random.uniform(-3, 3, (_STARTS, *given.shape)), given / units)

    def system(unknowns: Floats) -> tuple[Floats, Floats]:
        rows[:, free] = unknowns
        gaps, slopes = _equations(rows)
        return gaps[:, :equations], slopes[:, :equations, free]

    solve = partial(least_squares, singular=1e-13)
    rows[:, free], gaps = newton(system, rows[:, free], rounds=70, longest=50, solve=solve)
    found: list[Floats] = []
    for each in rows[gaps < _CLOSED]:
        # A negative m r is a positive one on the other side, where the angle is free to go.
        flipped = (each[:, 0] < 0) & free[:, 1]
        each[flipped] = each[flipped] * [-1, 1, 1] + [0, math.pi, 0]
        angles = (each[:, 1] + _SHORT_OF_A_TURN) % math.tau - _SHORT_OF_A_TURN
        needless = each[:, 0] < _NO_MASS
        each[:, 1] = np.where(needless & free[:, 1], 0.0, angles)
        if (needless & free[:, 2]).any():
            continue  # a mass of nothing has no plane to find
        if each[:, 0].min() > -_NO_MASS and not any(
            np.allclose(each, f, atol=_SAME) for f in found
        ):
            found.append(each)
    return [
        each * units for each in sorted(found, key=lambda f: f[:, 1].round(ANGLE_DIGITS).tolist())
    ]


def _equations(rows: Floats) -> tuple[Floats, Floats]:
    """The four sums for each start, and their slopes by each mass's three values."""
    size, way, plane = rows[..., 0], np.exp(1j * rows[..., 1]), rows[..., 2]
    force = size * way
    by_force = np.stack([way, 1j * force, 0 * force], axis=-1)
    by_couple = np.stack([way * plane, 1j * force * plane, force], axis=-1)
    sums = (force.sum(axis=1), (force * plane).sum(axis=1))
    gaps = np.stack([part for total in sums for part in (total.real, total.imag)], axis=1)
    slopes = [part for by in (by_force, by_couple) for part in (by.real, by.imag)]
    return gaps, np.stack(slopes, axis=1)
