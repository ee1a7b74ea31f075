"""Each piston's force m r ω² (cos θ + cos 2θ / n), summed as the shaft turns."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace

import numpy as np

from constructions.dynamics.analytic import rotor
from constructions.engines.model import ORDERS, Engine, whole_periods
from graphic.geometry import Vec, cross
from graphic.recording.results import Value


def shaking(engine: Engine, order: int, effect: str, crank_angle: float) -> Vec:
    """Over ω², along the centre line and across it, with the datum crank at `crank_angle`."""
    total, turn = 0j, crank_angle - (engine.cylinders[engine.datum].angle or 0.0)
    for each in engine.cylinders:
        assert each.mass is not None and each.angle is not None and each.plane is not None
        force = each.mass * each.crank * math.cos(order * (each.angle + turn - each.axis))
        if order == 2 and each.rod:
            force *= each.crank / each.rod
        arm = each.plane - engine.reference if effect == "couple" else 1.0
        total += cmath.rect(force * arm, each.axis)
    return total


def unbalance(engine: Engine) -> dict[str, Value]:
    """Each order's sum runs round an ellipse, whose axes are a matrix's singular values."""
    results: dict[str, Value] = {}
    squared = (engine.speed or 0.0) ** 2
    for order in engine.orders:
        for effect in engine.effects:
            name = f"{ORDERS[order]}_{effect}"
            a, b = (shaking(engine, order, effect, turn / order) for turn in (0, math.pi / 2))
            _, sizes, ways = np.linalg.svd([[a.real, b.real], [a.imag, b.imag]])
            most, least = sizes.tolist()
            peak = math.atan2(ways[0, 1], ways[0, 0]) / order
            forwards = math.copysign(least, cross(a, b))
            parts = {"direct": (most + forwards) / 2, "reverse": (most - forwards) / 2}
            now = shaking(engine, order, effect, engine.crank_angle or 0.0) * squared
            results |= {
                name: most * squared,
                f"{name}.unbalance": most,
                f"{name}.min": least * squared,
                f"{name}.angle": peak - whole_periods(peak, order),
                f"{name}.at": now.real if engine.in_line else abs(now),
                f"{name}.along": now.real,
                f"{name}.across": now.imag,
            }
            results |= {f"{name}.{way}": size * squared for way, size in parts.items()}
            if effect == "force" and engine.balance and not engine.in_line:
                results |= _balance_masses(engine, order, parts)
    return results


def _balance_masses(engine: Engine, order: int, parts: dict[str, float]) -> dict[str, Value]:
    assert engine.balance and engine.balance.radius
    per = engine.balance.radius * order**2
    masses = {f"balance_mass.{ORDERS[order]}_{way}": size / per for way, size in parts.items()}
    if order == 1:
        del masses["balance_mass.primary_direct"]
        masses["balance_mass"] = (parts["direct"] + engine.revolving(engine.cylinders[0])) / per
    return dict(masses)


def primary_balance(engine: Engine) -> dict[str, Value]:
    """The unknowns, and then the unbalance that is left with the first solution."""
    found = rotor.analyse(engine.rotor())
    if not found:
        return {}
    keys = ("mass", "angle", "plane")
    cylinders = [
        replace(each, **{key: found[f"{key}.{each.name}"] for key in keys})  # type: ignore[arg-type]
        for each in engine.cylinders
    ]
    return found | unbalance(replace(engine, cylinders=tuple(cylinders)))


def one_cylinder(engine: Engine) -> dict[str, Value]:
    table, (cylinder,) = engine.balance, engine.cylinders
    assert table and cylinder.mass
    piston, squared = cylinder.mass * cylinder.crank, (engine.speed or 0.0) ** 2
    share = table.fraction
    if share is None:
        share = ((table.mass or 0.0) * (table.radius or 0.0) - engine.revolving(cylinder)) / piston
    carried, angle = share * piston + engine.revolving(cylinder), engine.crank_angle or 0.0
    left = (shaking(engine, 1, "force", angle) - cmath.rect(share * piston, angle)) * squared
    extremes = sorted(abs(part) * piston * squared for part in (share, 1 - share))
    return {
        "fraction": share,
        "balance_mass": table.mass or carried / (table.radius or 1.0),
        "balance_radius": table.radius or carried / (table.mass or 1.0),
        "residual_force": abs(left),
        "residual_force.along": left.real,
        "residual_force.across": left.imag,
        "residual_force.min": extremes[0],
        "residual_force.max": extremes[1],
    }


def two_planes(engine: Engine) -> dict[str, Value]:
    """The balance masses, and what is left along the line of stroke and added across it."""
    table = engine.balance
    assert table and table.fraction is not None
    results, whole = rotor.analyse(engine.balanced_rotor()), unbalance(engine)
    for effect in engine.effects:
        greatest = whole[f"primary_{effect}"]
        assert isinstance(greatest, float)
        results[f"residual_{effect}"] = (1 - table.fraction) * greatest
    for name, other in zip(table.planes, reversed(table.planes.values()), strict=True):
        couple = unbalance(replace(engine, reference=other))["primary_couple"]
        assert isinstance(couple, float)
        results[f"hammer_blow.{name}"] = table.fraction * couple / abs(table.planes[name] - other)
    return results
