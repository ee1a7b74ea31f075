"""A flywheel's duty: the torques on its shaft over a cycle, and what is known of the wheel."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from constructions.dynamics.corners import Corners
from constructions.problems.common import ProblemFile, bare_unit
from constructions.problems.fields import FieldError, Key
from constructions.problems.spelling import fold
from graphic.errors import ProblemError
from graphic.sheet.scales import parse_scale


class Harmonic(NamedTuple):
    order: float
    sin: float
    cos: float


@dataclass(frozen=True)
class Torque:
    """What varies in a torque. With neither part, it is steady."""

    corners: Corners | None = None
    harmonics: tuple[Harmonic, ...] = ()

    @property
    def varies(self) -> bool:
        return bool(self.corners or self.harmonics)


@dataclass(frozen=True)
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


@dataclass(frozen=True)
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
