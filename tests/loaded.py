"""Random loads on a linkage, and a check that its measured forces hold every link."""

import cmath
import math
import random

import pytest
from chains import KINDS, random_chain
from support import drawn, worked

from graphic.geometry import cross, dot
from graphic.text.typesetting import Typesetter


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


def captions(source, method=None):
    board = worked(source, method).board
    return " ".join(Typesetter().plain(line) for lines in board.captions for line in lines)
