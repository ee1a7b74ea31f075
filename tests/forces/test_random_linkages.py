"""Whatever the linkage and its loads, the measured forces hold every link, and power balances."""

import cmath
import math
import random

import pytest
from chains import KINDS, random_chain
from support import drawn

from graphic.geometry import cross, dot


def loaded_chain(seed, dyads=None, kinds=KINDS, masses=True):
    table, rng = random_chain(seed, dyads, kinds), random.Random(seed)
    links = list(table["links"].items())[1:]
    table |= {"load": [], "mass": [], "gravity": "9.81 m/s^2"}
    share = rng.choice((0.0, 0.25, 0.7))  # few loads leave two- and three-force members
    for link, points in links:
        if rng.random() < share or link == links[-1][0]:
            force = {"force": f"{rng.randint(10, 900)} N", "angle": rng.randint(0, 359)}
            table["load"].append({"link": link, "at": rng.choice(points), **force})
        if rng.random() < share / 2:
            table["load"].append({"link": link, "torque": f"{rng.randint(-40, 40)} N m"})
        if masses and rng.random() < share:
            mass = {"mass": f"{rng.randint(1, 9)} kg", "inertia": f"{rng.randint(0, 9)}e-3 kg m^2"}
            table["mass"].append({"link": link, "centre": rng.choice(points), **mass})
    return table


def number(text):
    return float(text.split()[0])


def applied(table, motion):
    """(link, point, force, couple) of each load, weight and inertia, worked out from the table."""
    for load in table["load"]:
        if "torque" in load:
            yield load["link"], "O", 0j, number(load["torque"])
        else:
            force = cmath.rect(number(load["force"]), math.radians(load["angle"]))
            yield load["link"], load["at"], force, 0
    for mass in table["mass"]:
        link, centre = mass["link"], mass["centre"]
        force = -number(mass["mass"]) * (motion.get(f"acceleration.{centre}", 0) + 9.81j)
        yield link, centre, force, -number(mass["inertia"]) * motion[f"alpha.{link}"]


def joint_point(table, by, on):
    for slider in table["slider"]:
        if {slider["block"], slider["guide"]} == {by, on}:
            return table["links"][slider["block"]][0]
    (point,) = set(table["links"][by]) & set(table["links"][on])
    return point


def assert_in_balance(table):
    found, motion = drawn(table, "forces"), drawn(table, "polygons")
    place = {name: complex(*xy) / 1000 for name, xy in table["points"].items()}
    acting = [*applied(table, motion), ("2", "O", 0j, found["driver_torque"])]
    power = sum(
        dot(force, motion.get(f"velocity.{point}", 0j)) + couple * motion[f"omega.{link}"]
        for link, point, force, couple in acting
    )
    for name, force in found.items():
        if name.startswith("force."):
            _, by, on = name.split(".")
            acting.append(
                (on, joint_point(table, by, on), force, found.get(f"couple.{by}.{on}", 0))
            )
    noise = 1e-9 * max(abs(force) for _, _, force, _ in acting)
    assert abs(power) < 100 * noise
    for link in list(table["links"])[1:]:
        own = [action for action in acting if action[0] == link]
        assert abs(sum(force for _, _, force, _ in own)) < noise
        assert abs(sum(cross(place[at], force) + couple for _, at, force, couple in own)) < noise
    lever = drawn(table, "zhukovsky")
    assert lever["driver_torque"] == pytest.approx(found["driver_torque"], abs=noise)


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
