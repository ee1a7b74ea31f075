"""A flywheel's duty: the torques on its shaft over a cycle, and what is known of the wheel."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from constructions.dynamics.corners import Corners
from constructions.problems.common import ProblemFile, bare_unit
from constructions.problems.fields import FieldError, Key
from constructions.problems.spelling import fold
from graphic.errors import ProblemError
from graphic.geometry import Vec
from graphic.geometry.arrays import Floats
from graphic.records import record
from graphic.sheet.scales import parse_scale

# A compared curve keeps a point each time it has turned so many radians, or run such a share of
# its height. It then stays within a quarter of one per cent of that height.
_TURN, _CHORD = 0.25, 0.04


class Harmonic(NamedTuple):
    order: float
    sin: float
    cos: float


@record
class Torque:
    """What varies in a torque. With neither part, it is steady."""

    corners: Corners | None = None
    harmonics: tuple[Harmonic, ...] = ()

    @property
    def varies(self) -> bool:
        return bool(self.corners or self.harmonics)


@record
class Wheel:
    speed: float | None = None  # the mean
    inertia: float | None = None  # the flywheel's own
    fluctuation: float | None = None  # of speed, that is allowed
    radius: float | None = None  # of gyration
    others: float = 0.0  # the inertia of whatever else turns with it

    @property
    def fixed(self) -> bool:
        """Whether its inertia is given, or follows from the fluctuation."""
        return self.inertia is not None or self.fluctuation is not None


@dataclass(eq=False, repr=False)
class Duty:
    """Both torques have one mean. It is `mean`, or else that of the first that has corners."""

    drive: Torque
    resistance: Torque
    mean: float | None
    start: float
    cycle: float
    wheel: Wheel
    scales: Mapping[str, float]  # that the file asks for, by dimension
    loops: tuple[float, ...] = ()  # the energies between the torques, where only they are known
    energy_of_area: float | None = None  # of a square millimetre, if they were given as areas

    @property
    def has_mean(self) -> bool:
        return self.mean is not None or bool(self.drive.corners or self.resistance.corners)


def chosen_scales(file: ProblemFile) -> dict[str, float]:
    """Graphs that share a diagram need their scales before they are drawn."""
    texts = {fold(key): text for key, text in file.scales.items()}
    wanted = (name for name in ("angle", "torque", "energy", "inertia") if name in texts)
    return {name: parse_scale(texts[name], name, bare_unit(name, file.unit)) for name in wanted}


def squared(x: Floats, y: Floats) -> list[Vec]:
    """A graph's curve made as wide as it is high, so that one distance serves to compare it."""
    height = np.ptp(y)
    points = (x - x.min()) / (np.ptp(x) or 1.0) * height + 1j * y
    steps = np.diff(points)
    turns = np.abs(np.diff(np.unwrap(np.angle(steps)), prepend=np.angle(steps[0])))
    chords = np.cumsum(turns / _TURN + np.abs(steps) / (_CHORD * (height or 1.0))).astype(int)
    return list(map(complex, points[np.append(np.diff(chords, prepend=-1) > 0, True)]))


def stalls() -> ProblemError:
    return ProblemError(
        "The machine would stop within the cycle: it has too little inertia for this speed. "
        "Give it a larger flywheel or a higher speed."
    )


def check_wheel(speed: float, inertia: float | None, fluctuation: float | None, key: Key) -> None:
    if inertia is not None and fluctuation:
        raise FieldError(
            (*key, "speed_fluctuation"),
            "The flywheel's inertia fixes the fluctuation of speed. Leave out the one to be found.",
        )
    if (inertia is not None or fluctuation) and not speed:
        raise FieldError(key, 'A flywheel needs the mean "speed" of its shaft. Add it.')
    if fluctuation and fluctuation >= 1:
        raise FieldError(
            (*key, "speed_fluctuation"),
            'This is a share of the mean speed, below 1. Write it like 0.02 or "2 %".',
        )
