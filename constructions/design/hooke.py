"""Hooke's joint. Both shafts' turns count from where the driving fork lies in their plane."""

from __future__ import annotations

import math
from typing import NamedTuple

from constructions.problems.common import ProblemFile
from constructions.problems.fields import Angle, AngularVelocity, FieldError

_STEEPEST = 80  # degrees
_STATIONS = range(8, 73, 4)


class HookeFile(ProblemFile, kw_only=True):
    """A universal joint between two shafts, of which one turns steadily."""

    shaft_angle: Angle
    speed: AngularVelocity
    angle: Angle | None = None  # a turn of the driving shaft, at which to find the driven one's
    stations: int = 24


class Joint(NamedTuple):
    bend: float  # between the shafts: zero when they are in line
    speed: float  # without its sense
    angle: float | None
    stations: int


def read_joint(file: HookeFile) -> Joint:
    bend = abs(math.remainder(file.shaft_angle, math.pi))
    if bend > math.radians(_STEEPEST) + 1e-12:
        raise FieldError(
            ("shaft_angle",),
            f"A Hooke's joint locks as its shafts near a right angle. Give at most {_STEEPEST}°.",
        )
    if not file.speed:
        raise FieldError(("speed",), "The driving shaft has to turn. Give its speed.")
    if file.stations not in _STATIONS:
        raise FieldError(
            ("stations",), f"Give a multiple of 4 from {_STATIONS[0]} to {_STATIONS[-1]}."
        )
    angle = None if file.angle is None else round(file.angle % math.tau, 12) % round(math.tau, 12)
    return Joint(bend, abs(file.speed), angle, file.stations)
