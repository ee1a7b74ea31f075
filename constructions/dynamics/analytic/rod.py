"""Two masses for a rod, from the sums that they must keep."""

from __future__ import annotations

from constructions.dynamics.rod import Rod
from graphic.recording.results import Value


def analyse(rod: Rod) -> dict[str, Value]:
    mass, near, far = rod.mass, rod.centre, rod.length - rod.centre
    results: dict[str, Value] = {
        "mass.A": mass * far / rod.length,
        "mass.B": mass * near / rod.length,
    }
    if rod.radius:
        square = rod.radius**2
        results |= {
            "correction_inertia": mass * (square - near * far),
            "percussion_distance": square / far,
            "equivalent_mass.B": mass * square / (square + far**2),
            "equivalent_mass.D": mass * far**2 / (square + far**2),
        }
    return results
