"""A system with one degree of freedom, along a line or about a pivot."""

from __future__ import annotations

import math
from typing import Annotated

from constructions.problems.common import ProblemFile
from constructions.problems.fields import (
    FieldError,
    Inertia,
    Key,
    Length,
    Mass,
    Offset,
    Positive,
    Table,
    Text,
    Unbalance,
    quantity,
)
from graphic.geometry.arrays import Floats
from graphic.records import record

Ratio = Annotated[float, quantity("number", "not negative")]
MOST_PARTS = 20
CYCLES = 3  # of a decay curve
RESONANT = 1e-6  # of the static force: a drive that needs less for its amplitude finds no limit
_CRITICAL = 1 - 1e-6  # past this damping ratio, the period is beyond the reach of the arithmetic
_RELEASE, _RELEASE_ANGLE = 0.01, math.radians(5)  # unless the file gives one
_ON_THE_BAR = 1e-12  # metres by which a change of unit may put a place past its end
_MOST_RATIO = 1e4  # of the damping to the critical, and of the forcing to the natural frequency


class BarTable(Table):
    """A uniform bar on a pivot. Places on it are measured from its left end."""

    length: Length
    pivot: Offset
    mass: Annotated[float, quantity("mass", "not negative")] = 0.0


class SpringTable(Table):
    """A spring to the frame. On a bar it is `at` a place."""

    stiffness: Annotated[float, quantity("stiffness", "positive")]
    at: Offset | None = None


class DamperTable(Table):
    """A dashpot to the frame. On a bar it is `at` a place."""

    damping: Annotated[float, quantity("damping", "not negative")]
    at: Offset | None = None


class WeightTable(Table):
    """A point mass on the bar."""

    mass: Mass
    at: Offset


class DecayTable(Table):
    """The amplitude was seen to fall to 1/`ratio` in so many `cycles`."""

    ratio: Positive
    cycles: Positive = 1.0


class ForcingTable(Table):
    """A harmonic force or torque, or a turning unbalance. A force on a bar is `at` a place."""

    frequency: Annotated[float, quantity("angular_velocity", "positive")]
    amplitude: Text | None = None
    unbalance: Unbalance | None = None
    at: Offset | None = None


class VibrationFile(ProblemFile, kw_only=True):
    """Vibration with one degree of freedom. It has a `mass`, an `inertia` or a `[bar]`."""

    mass: Mass | None = None
    inertia: Inertia | None = None
    bar: BarTable | None = None
    weight: list[WeightTable] = []
    stiffness: Text | None = None
    spring: list[SpringTable] = []
    damping: Text | None = None
    damper: list[DamperTable] = []
    damping_ratio: Ratio | None = None
    log_decrement: Ratio | None = None
    decay: DecayTable | None = None
    release: Text | None = None  # the displacement from which the free vibration starts
    forcing: ForcingTable | None = None


@record
class Oscillator:
    """About a pivot, these are a moment of inertia, torsional constants, an angle and a torque."""

    turns: bool
    mass: float
    stiffness: float
    damping: float
    release: float
    force: float | None
    frequency: float
    file: VibrationFile

    @property
    def swings(self) -> bool:
        return self.damping < _CRITICAL * 2 * math.sqrt(self.stiffness * self.mass)

    @property
    def creep_time(self) -> float:
        """How long to follow one that does not swing: until it is all but at rest."""
        lag = self.damping / self.stiffness
        return 3.5 * lag + 1.5 * math.sqrt(max(0.0, lag**2 - 4 * self.mass / self.stiffness))

    def in_own_units(self, times: Floats, places: Floats) -> list[complex]:
        """A curve as pure numbers, so that one tolerance serves along and across it."""
        scaled = times / math.sqrt(self.mass / self.stiffness) + 1j * places / self.release
        return list(map(complex, scaled))

    def dimension(self, of: str) -> str:
        """The dimension of "mass", "stiffness", "damping", "length" or "force" for this system."""
        return _about_a_pivot(of) if self.turns else of


def _about_a_pivot(dimension: str) -> str:
    others = {"mass": "inertia", "length": "angle", "force": "torque"}
    return others.get(dimension, f"torsional_{dimension}")


def read_oscillator(file: VibrationFile) -> Oscillator:
    turns = file.mass is None
    if (file.mass is None) == (file.inertia is None and file.bar is None):
        raise FieldError(
            (), 'Give a "mass" for motion along a line, or else an "inertia" or a [bar].'
        )
    if max(len(file.spring), len(file.damper), len(file.weight)) > MOST_PARTS:
        raise FieldError((), f"Give at most {MOST_PARTS} springs, dampers or weights.")
    mass = file.mass or file.inertia or 0.0
    if bar := file.bar:
        mass += bar.mass * (bar.length**2 / 12 + _arm(file, bar.length / 2, ("bar",)) ** 2)
    mass += sum(w.mass * _arm(file, w.at, ("weight", i)) ** 2 for i, w in enumerate(file.weight))
    stiffness = _typed(file, ("stiffness",), file.stiffness, "stiffness")
    stiffness += sum(
        s.stiffness * _arm(file, s.at, ("spring", i)) ** 2 for i, s in enumerate(file.spring)
    )
    if not mass or not stiffness:
        lacks = "stiffness" if mass else "inertia"
        raise FieldError((), f"The system has no {lacks}, so it cannot vibrate. Give it some.")
    damping = _typed(file, ("damping",), file.damping, "damping")
    damping += sum(
        d.damping * _arm(file, d.at, ("damper", i)) ** 2 for i, d in enumerate(file.damper)
    )
    damping += _damping_ratio(file) * 2 * math.sqrt(stiffness * mass)
    release = _typed(file, ("release",), file.release, "length") or (
        _RELEASE_ANGLE if turns else _RELEASE
    )
    force, frequency = (
        (_force(file, file.forcing), file.forcing.frequency) if file.forcing else (None, 0.0)
    )
    system = Oscillator(turns, mass, stiffness, damping, release, force, frequency, file)
    _check_proportions(system)
    return system


def _typed(file: VibrationFile, key: Key, text: str | None, dimension: str) -> float:
    """A quantity whose dimension depends on whether the system turns."""
    value = file.quantity(key, text or "0", dimension if file.mass else _about_a_pivot(dimension))
    if value < 0:
        raise FieldError(key, f"This cannot be negative, and it is {text}. Remove the sign.")
    return value


def _force(file: VibrationFile, forcing: ForcingTable) -> float:
    """As it is given, or that of an unbalance, or of a force at a place on the bar."""
    if (forcing.amplitude is None) == (forcing.unbalance is None):
        raise FieldError(("forcing",), 'Give the forcing an "amplitude" or an "unbalance".')
    if forcing.amplitude is not None and forcing.at is None:
        return _typed(file, ("forcing", "amplitude"), forcing.amplitude, "force")
    push = (forcing.unbalance or 0) * forcing.frequency**2
    push += file.quantity(("forcing", "amplitude"), forcing.amplitude or "0", "force")
    return abs(push * _arm(file, forcing.at, ("forcing",)))


def _check_proportions(system: Oscillator) -> None:
    natural = math.sqrt(system.stiffness / system.mass)
    if system.force == 0:
        raise FieldError(("forcing",), "This forcing moves nothing. Check its size and place.")
    for name, ratio, limit in (
        ("damping", system.damping / (2 * system.mass * natural), "the critical damping"),
        ("forcing", system.frequency / natural, "the natural frequency"),
    ):
        if ratio > _MOST_RATIO:
            raise FieldError(
                (),
                f"The {name} is at over {_MOST_RATIO:,.0f} times {limit}. Check its unit, and "
                "those of the mass and the stiffness.",
            )


def _arm(file: VibrationFile, at: float | None, key: Key) -> float:
    """How far a place moves for a unit of the system's own motion."""
    if file.mass is not None and at is None:
        return 1.0
    if file.bar is None:
        raise FieldError(key, 'This needs a [bar] to be "at" a place on. Add one, or remove it.')
    if at is None or not -_ON_THE_BAR <= at <= file.bar.length + _ON_THE_BAR:
        raise FieldError(key, 'Say where on the bar this is "at": from 0 to its length.')
    return at - file.bar.pivot


def _damping_ratio(file: VibrationFile) -> float:
    ways = (file.damping or file.damper or None, file.damping_ratio, file.log_decrement, file.decay)
    if sum(way is not None for way in ways) > 1:
        raise FieldError((), "The damping is given in more than one way. Keep one.")
    decrement = file.log_decrement or 0.0
    if file.decay:
        if file.decay.ratio < 1:
            raise FieldError(("decay", "ratio"), "Divide the earlier amplitude by the later one.")
        decrement = math.log(file.decay.ratio) / file.decay.cycles
    return file.damping_ratio or decrement / math.hypot(math.tau, decrement)
