"""m ẍ + c ẋ + k x = F cos ωt, by its characteristic roots and its complex impedance."""

from __future__ import annotations

import cmath
import math

from constructions.dynamics.vibration import Oscillator
from graphic.recording.results import Value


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
