"""A flywheel's fluctuations, by numerical integration over the cycle."""

from __future__ import annotations

from itertools import accumulate

import numpy as np

from constructions.dynamics.corners import Corners
from constructions.dynamics.flywheels.duty import Duty, Torque, Wheel, squared, stalls
from graphic.geometry import Vec
from graphic.geometry.arrays import Floats
from graphic.recording.results import Value

_CELLS = 60_000
_CURVE_CELLS, _CURVE_CELLS_IN_A_WAVE = 1440, 60
INSIDE = 1e-10  # radians within a cell, where its ends are read
_CELLS_IN_A_WAVE = 4_000  # of the quickest harmonic: its integral is then good to 10⁻⁶


def analyse(duty: Duty) -> dict[str, Value]:
    if duty.loops:
        levels = [0.0, *accumulate(duty.loops[:-1])]
        return sizing(max(levels) - min(levels), duty.mean, duty.cycle, duty.wheel)
    sides = (duty.drive, duty.resistance)
    edges = _edges(duty, _CELLS, _CELLS_IN_A_WAVE)
    widths, middles = np.diff(edges), (edges[1:] + edges[:-1]) / 2
    torques = [_torque(side, middles) for side in sides]
    means = [float(t @ widths / duty.cycle) for t in torques]
    plotted = (mean for mean, side in zip(means, sides, strict=True) if side.corners)
    mean = next(plotted, None) if duty.mean is None else duty.mean
    excess = torques[0] - means[0] - torques[1] + means[1]
    results = fluctuations(edges, excess, mean, duty.wheel)
    if inertia := total_inertia(results, duty.wheel):
        # A straight piece has its extremes at its ends, not its middle.
        ends = np.concatenate([edges[:-1] + INSIDE, edges[1:] - INSIDE])
        excess = _torque(duty.drive, ends) - means[0] - _torque(duty.resistance, ends) + means[1]
        results["max_acceleration"] = float(excess.max()) / inertia
        results["max_retardation"] = float(-excess.min()) / inertia
    return results


def curves(duty: Duty, ahead: bool = False) -> dict[str, list[Vec]]:
    """The torques, a resistance as negative, and the energy. With `ahead`, the angle gained too."""
    if duty.loops:
        return {}
    sides = (duty.drive, duty.resistance)
    edges = _edges(duty, _CURVE_CELLS, _CURVE_CELLS_IN_A_WAVE)
    ends, middles = both_ends(edges), (edges[1:] + edges[:-1]) / 2
    means = [side.corners.mean if side.corners else 0.0 for side in sides]
    level = next((side.corners.mean for side in sides if side.corners), duty.mean or 0.0)
    found = {
        name: squared(ends, sign * (_torque(side, ends) - mean + level))
        for name, sign, side, mean in zip(
            ("drive", "resistance"), (1, -1), sides, means, strict=True
        )
        if side.varies
    }
    excess = _torque(duty.drive, middles) - means[0] - _torque(duty.resistance, middles) + means[1]
    return found | integral_curves(edges, excess, duty.wheel if ahead else None)


def integral_curves(edges: Floats, excess: Floats, wheel: Wheel | None) -> dict[str, list[Vec]]:
    """The energy from the cycle's start, and with a wheel the angle that it gains."""
    energy = _swing(excess, np.diff(edges))
    found = {"energy": squared(edges, energy - energy[0])}
    if wheel and wheel.speed:
        inertia = total_inertia(sizing(float(np.ptp(energy)), None, 0.0, wheel), wheel)
        ahead = _swing((energy[1:] + energy[:-1]) / 2, np.diff(edges)) / (inertia * wheel.speed**2)
        found["ahead"] = squared(edges, ahead - ahead[0])
    return found


def both_ends(edges: Floats) -> Floats:
    return np.column_stack([edges[:-1] + INSIDE, edges[1:] - INSIDE]).ravel()


def cells(start: float, end: float, count: int, corners: list[float]) -> Floats:
    """Edges so placed that no torque jumps or bends inside a cell."""
    edges = np.union1d(np.linspace(start, end, count + 1), corners)
    return np.asarray(edges[np.append(np.diff(edges) > 1e-9, True)])


def repeated(curve: Corners, angles: Floats) -> Floats:
    first = curve.angles[0]
    return np.interp(first + (angles - first) % curve.period, curve.angles, curve.values)


def _edges(duty: Duty, least: int, in_a_wave: int) -> Floats:
    """Of the cells of one cycle: enough for its quickest harmonic, and one at every corner."""
    start, end = duty.start, duty.start + duty.cycle
    sides = (duty.drive, duty.resistance)
    corners = [a for side in sides if side.corners for a in side.corners.within(start, end)]
    order = max((harmonic.order for side in sides for harmonic in side.harmonics), default=0)
    count = max(least, round(in_a_wave * order * duty.cycle / (2 * np.pi)))
    return cells(start, end, count, corners)


def _torque(torque: Torque, angles: Floats) -> Floats:
    values = repeated(torque.corners, angles) if torque.corners else np.zeros(len(angles))
    for order, sine, cosine in torque.harmonics:
        values += np.hypot(sine, cosine) * np.sin(order * angles + np.arctan2(cosine, sine))
    return values


def fluctuations(
    edges: Floats, excess: Floats, mean: float | None, wheel: Wheel
) -> dict[str, Value]:
    """`excess` is the drive less the resistance, in the middle of each cell."""
    widths, cycle = np.diff(edges), float(edges[-1] - edges[0])
    energy = _swing(excess, widths)
    results = sizing(float(np.ptp(energy)), mean, cycle, wheel)
    if (inertia := total_inertia(results, wheel)) and wheel.speed:
        # For a small fluctuation, (ω − ω̄) / ω̄ = (E − Ē) / I ω̄².
        ahead = _swing((energy[1:] + energy[:-1]) / 2, widths) / (inertia * wheel.speed**2)
        results |= {"lead_angle": float(ahead.max()), "lag_angle": float(-ahead.min())}
    return results


def _swing(rates: Floats, widths: Floats) -> Floats:
    """The integral at each edge, about its own mean."""
    integral = np.concatenate([[0.0], np.cumsum(rates * widths)])
    return np.asarray(integral - np.average((integral[1:] + integral[:-1]) / 2, weights=widths))


def total_inertia(results: dict[str, Value], wheel: Wheel) -> float:
    own = results.get("inertia", wheel.inertia)
    return own + wheel.others if isinstance(own, float) else 0.0


def sizing(energy: float, mean: float | None, cycle: float, wheel: Wheel) -> dict[str, Value]:
    results: dict[str, Value] = {"energy_fluctuation": energy}
    if mean is not None:
        results |= {"mean_torque": mean, "work": mean * cycle, "power": mean * (wheel.speed or 0)}
        if mean:
            results["energy_coefficient"] = energy / abs(mean * cycle)
    if wheel.speed and wheel.fluctuation:
        needed = energy / (wheel.speed**2 * wheel.fluctuation) - wheel.others
        results["inertia"] = max(0.0, needed)
        if wheel.radius:
            results["mass"] = max(0.0, needed) / wheel.radius**2
    elif wheel.speed and (inertia := total_inertia(results, wheel)):
        share = results["speed_fluctuation"] = energy / (inertia * wheel.speed**2)
        if share >= 2:
            raise stalls()
        results["max_speed"] = wheel.speed * (1 + share / 2)
        results["min_speed"] = wheel.speed * (1 - share / 2)
    return results
