"""What the books call some results that have a name of their own, with no point or link in it."""

from __future__ import annotations

from itertools import product

_MOVING_PIVOTS = ("AB", "CD", "EF")


def _link(number: int, letter: str, *ends: tuple[str, str]) -> tuple[str, ...]:
    by_ends = (name for p, q in ends for name in (p + q, q + p))
    return (f"L{number}", f"r{number}", f"link {number}", letter, *by_ends)


def _unbalance(order: str, number: int, letter: str, *nouns: str) -> tuple[str, ...]:
    sizes = ("", "max", "maximum", "greatest")
    words = product(sizes, (order, f"unbalanced {order}", f"{order} unbalanced"), nouns)
    return (f"{letter}{order[0]}", f"{letter}{number}", *map(" ".join, words))


OTHER_NAMES: dict[str, tuple[str, ...]] = {
    "ground": _link(1, "d", ("O2", "O4")),
    "crank": ("input link", *_link(2, "a", *(("O2", pair[0]) for pair in _MOVING_PIVOTS))),
    "coupler": _link(3, "b", *((pair[0], pair[1]) for pair in _MOVING_PIVOTS)),
    "rocker": ("output link", *_link(4, "c", *(("O4", pair[1]) for pair in _MOVING_PIVOTS))),
    "efficiency": ("mechanical efficiency", "instantaneous efficiency"),
    "friction_power": ("power loss", "power lost in friction", "friction loss", "Pf"),
    "frictionless.driver_torque": ("T0", "M0", "ideal torque", "torque without friction"),
    "frictionless.driver_force": ("F0", "ideal force", "force without friction"),
    "frictionless.load.P": ("P0",),
    "balance_mass": ("balancing mass", "counterweight", "mB"),
    "residual_force": (
        "residual unbalanced force",
        "resultant unbalanced force",
        "tractive effort",
    ),
    "residual_couple": ("swaying couple",),
    "primary_force": _unbalance("primary", 1, "F", "force"),
    "primary_couple": _unbalance("primary", 1, "M", "couple", "moment"),
    "secondary_force": _unbalance("secondary", 2, "F", "force"),
    "secondary_couple": _unbalance("secondary", 2, "M", "couple", "moment"),
    "holding_torque": ("fixing torque", "braking torque", "reaction torque", "casing torque"),
    "path_of_approach": ("length of approach", "length of path of approach"),
    "path_of_recess": ("length of recess", "length of path of recess"),
    "path_of_contact": ("length of action", "length of path of contact"),
    "peak_velocity": ("v max", "max velocity"),
    "peak_acceleration": ("a max", "max acceleration"),
    "peak_retardation": ("max retardation", "maximum deceleration", "max deceleration"),
}
