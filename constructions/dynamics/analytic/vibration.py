"""m ẍ + c ẋ + k x = F cos ωt, by its characteristic roots and its complex impedance."""

from __future__ import annotations

import cmath
import math

import numpy as np

from constructions.dynamics.vibration import CYCLES, RESONANT, Oscillator
from graphic.geometry.arrays import Floats
from graphic.geometry.curves import flattened
from graphic.recording.results import Value

_FLAT = 2e-5  # of the release: how closely the chords follow the curve
_CHORDS = 96  # a cycle, to begin with: a long chord across an inflection would pass for flat


def analyse(system: Oscillator) -> dict[str, Value]:
    m, c, k = system.mass, system.damping, system.stiffness
    root = (-c + cmath.sqrt(c * c - 4 * m * k)) / (2 * m)
    results: dict[str, Value] = {
        "natural_frequency": math.sqrt(k / m),
        "critical_damping": 2 * math.sqrt(k * m),
        "damping_ratio": c / (2 * math.sqrt(k * m)),
        "damping": c,
    }
    if root.imag:
        results["damped_frequency"] = root.imag
        results["period"] = math.tau / root.imag
        results["log_decrement"] = abs(math.tau * root.real / root.imag)
    omega = system.frequency
    impedance = complex(k - m * omega**2, c * omega)
    if system.force and impedance:
        amplitude = system.force / abs(impedance)
        results["amplitude"] = amplitude
        results["phase"] = cmath.phase(impedance)
        results["magnification"] = k / abs(impedance)
        results["transmitted"] = amplitude * math.hypot(k, c * omega)
        results["transmissibility"] = math.hypot(k, c * omega) / abs(impedance)
    return results


def solvable(system: Oscillator) -> bool:
    """Whether the forcing is well clear of an undamped resonance."""
    omega = system.frequency
    impedance = complex(system.stiffness - system.mass * omega**2, system.damping * omega)
    return abs(impedance) > 2 * RESONANT * system.stiffness


def outlines(system: Oscillator) -> dict[str, list[complex]]:
    """The motion after it is let go from rest."""
    m, c, k = system.mass, system.damping, system.stiffness
    apart = cmath.sqrt(c * c - 4 * m * k) / m
    slow = -2 * k / (c + m * apart)

    def places(times: Floats) -> Floats:
        # Written so that it holds as the two roots come together.
        lag = -np.expm1(-apart * times) / apart if apart else times
        return np.asarray(system.release * (np.exp(slow * times) * (1 - slow * lag)).real)

    duration = CYCLES * math.tau / abs(slow.imag) if system.swings else system.creep_time
    stations = np.linspace(0, duration, _CHORDS * CYCLES + 1)
    times, curve = flattened(
        lambda at: places(at).astype(complex), stations, _FLAT * system.release
    )
    return {"decay": system.in_own_units(times, curve.real)}
