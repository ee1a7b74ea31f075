"""Whatever the linkage and its loads, the measured forces hold every link, and power balances."""

import random

import pytest
from chains import KINDS
from loaded import applied, assert_in_balance, loaded_chain, number
from support import drawn

from graphic.geometry import dot


@pytest.mark.parametrize("seed", range(40))
def test_every_link_of_a_random_chain_is_in_balance(seed):
    assert_in_balance(loaded_chain(seed))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(4))
def test_each_kind_of_dyad_is_in_balance(kind, seed):
    assert_in_balance(loaded_chain(seed, 1, [kind]))


def test_a_chain_of_sixty_links_is_in_balance():
    assert_in_balance(loaded_chain(5, 29))


@pytest.mark.parametrize("seed", range(25))
def test_the_torque_that_a_load_needs_gives_that_load_back(seed):
    table = loaded_chain(seed)
    table["load"].append({"link": "2", "torque": "7 N m"})
    forwards, motion = drawn(table, "forces"), drawn(table, "polygons")
    moving = [
        load
        for load, (link, point, force, couple) in zip(
            table["load"], applied(table, motion), strict=False
        )
        if abs(dot(force, motion.get(f"velocity.{point}", 0j)) + couple * motion[f"omega.{link}"])
        > 0.1
    ]

    load = random.Random(seed).choice(moving)
    word = "torque" if "torque" in load else "force"
    size = number(load[word])
    load |= {word: "?", "name": "X"}
    table["driver"]["torque"] = f"{forwards['driver_torque']!r} N m"
    backwards = drawn(table, "forces")
    for found in (backwards, drawn(table, "zhukovsky")):
        assert abs(found["load.X"]) == pytest.approx(abs(size), rel=1e-6)
    for name in (name for name in forwards if name.startswith("force.")):
        assert backwards[name] == pytest.approx(forwards[name], rel=1e-6, abs=1e-4)
