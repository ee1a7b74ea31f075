"""Joints' forces in groups beyond dyads, at contacts, and in cords."""

import cmath
import math

import pytest
from loaded import assert_in_balance, captions
from pytest import approx
from support import drawn

POINTS = {"O": [0, 0], "A": [10, 30], "B": [70, 60], "C": [130, 50], "D": [110, 110]}
POINTS |= {"Q": [120, -10], "R": [190, 130], "E": [60, 120]}
GROUPS = {
    "special point": ["OQR", "OA", "AB", "BCD", "QC", "RD"],
    "superposition": ["OQ", "OA", "ABE", "BC", "ED", "QCD"],
}


def group(kind, loaded):
    links = {str(n): list(points) for n, points in enumerate(GROUPS[kind], 1)}
    loads = [
        {"link": link, "at": links[link][-1], "force": f"{link}00 N", "angle": 70 * int(link)}
        for link in loaded
    ]
    loads += [{"link": link, "torque": f"{link} N m"} for link in loaded]
    return {
        "kind": "linkage",
        "points": {p: at for p, at in POINTS.items() if p in "".join(GROUPS[kind])},
        "links": links,
        "slider": [],
        "load": loads,
        "mass": [],
        "driver": {"link": "2", "speed": "3 rad/s"},
    }


@pytest.mark.parametrize("kind", GROUPS)
@pytest.mark.parametrize("loaded", ["2", "4", "3456"])
def test_every_link_of_a_higher_group_is_in_balance(kind, loaded):
    assert_in_balance(group(kind, loaded))
    assert kind in captions(group(kind, loaded))


GEARS = """
kind = "linkage"
points = { O = [0, 0], Q = [90, 0] }
links = { 1 = ["O", "Q"], 2 = ["O"], 3 = ["Q"] }
load = [{ link = "3", torque = "30 N m" }]
driver = { link = "2" }
[[contact]]
motion = "rolling"
between = [{ link = "2", centre = "O", radius = 30 }, { link = "3", centre = "Q", radius = 60 }]
"""


@pytest.mark.parametrize("torque", [30, -30])
@pytest.mark.parametrize(("key", "angle"), [("", 20), ("pressure_angle = 25", 25)])
def test_teeth_push_their_wheels_apart(torque, key, angle):
    found = drawn(GEARS.replace("30 N m", f"{torque} N m") + key)
    assert found["force.2.3"] == approx(complex(500 * math.tan(math.radians(angle)), torque / 0.06))
    assert found["force.1.3"] == approx(-found["force.2.3"])


@pytest.mark.parametrize(("first", "second", "outwards"), [(30, 120, -1), (120, 30, -1)])
def test_a_ring_and_its_pinion_are_pushed_towards_one_centre(first, second, outwards):
    found = drawn(GEARS.replace("= 30 }", f"= {first} }}").replace("= 60 }", f"= {second} }}"))
    tangential = 30 / (second / 1000)
    assert found["force.2.3"].real == approx(outwards * tangential * math.tan(math.radians(20)))


ECCENTRIC = """
kind = "linkage"
points = { O = [0, 0], C = [20, 0], F = [0, 50] }
links = { 1 = ["O"], 2 = ["O", "C"], 3 = ["F"] }
slider = [{ block = "3", guide = "1", angle = 90 }]
contact = [{ between = [
  { link = "2", centre = "C", radius = 50 }, { link = "3", through = "F", angle = 0 }
] }]
load = [{ link = "3", force = "400 N", angle = 270 }]
driver = { link = "2", speed = "10 rad/s ccw" }
"""


def test_an_eccentric_lifts_a_flat_face():
    found = drawn(ECCENTRIC)
    assert (found["force.2.3"], found["driver_torque"]) == approx((400j, 8))
    assert found["couple.1.3"] == approx(-8)


def test_friction_on_a_flat_face_and_in_its_guide():
    found = drawn(ECCENTRIC + "friction = 0.1")
    normal = 400 / (1 - 0.1**2)
    assert found["force.2.3"] == approx(normal * (1j - 0.1))
    assert found["driver_torque"] == approx(normal * (0.02 + 0.1 * 0.05))


def test_the_road_pushes_a_driving_wheel():
    found = drawn("""
    kind = "linkage"
    points = { C = [0, 300] }
    links = { 1 = [], 2 = ["C"] }
    load = [{ link = "2", force = "1 kN", angle = 240 }]
    driver = { link = "2" }
    [[contact]]
    motion = "rolling"
    between = [
      { link = "2", centre = "C", radius = 300 }, { link = "1", through = [0, 0], angle = 0 }
    ]
    """)
    assert found["force.1.2"] == approx(cmath.rect(1000, math.radians(60)))
    assert found["driver_torque"] == approx(-150)


def test_a_planet_shares_the_carrier_s_load_between_sun_and_ring():
    def mesh(link, radius):
        planet = {"link": "3", "centre": "C", "radius": 20}
        wheel = {"link": link, "centre": "O", "radius": radius}
        return {"motion": "rolling", "between": [wheel, planet]}

    train = {"kind": "linkage", "points": {"O": [0, 0], "C": [60, 0]}, "driver": {"link": "2"}}
    train["links"] = {"1": ["O"], "2": ["O"], "3": ["C"], "4": ["O", "C"]}
    train |= {
        "contact": [mesh("2", 40), mesh("1", 80)],
        "load": [{"link": "4", "torque": "-30 N m"}],
    }
    found, apart = drawn(train), 250 * math.tan(math.radians(20))
    assert (found["force.2.3"], found["force.1.3"]) == approx((apart + 250j, -apart + 250j))
    assert (found["force.3.4"], found["driver_torque"]) == approx((500j, 10))


def test_a_pinion_presses_its_rack_onto_a_rough_guide():
    found = drawn("""
    kind = "linkage"
    points = { C = [0, 50], R = [0, 0] }
    links = { 1 = ["C"], 2 = ["C"], 3 = ["R"] }
    slider = [{ block = "3", guide = "1", angle = 0 }]
    friction = 0.1
    driver = { link = "2", speed = "10 rad/s" }
    load = [{ link = "3", force = "1 kN", angle = 180 }]
    [[contact]]
    motion = "rolling"
    between = [{ link = "2", centre = "C", radius = 50 }, { link = "3", through = "R", angle = 0 }]
    """)
    assert found["efficiency"] == approx(1 - 0.1 * math.tan(math.radians(20)))


def test_a_drum_on_a_rough_axle_winds_up_a_load():
    found = drawn("""
    kind = "linkage"
    points = { O = [0, 0], W = [-100, -300] }
    links = { 1 = ["O"], 2 = ["O"], 3 = ["W"] }
    cord = [{ path = ["W", { link = "2", centre = "O", radius = 100 }] }]
    friction = { circles = 4 }
    driver = { link = "2", speed = "2 rad/s cw" }
    load = [{ link = "3", force = "500 N", angle = 270 }]
    """)
    assert (found["force.2.3"], found["driver_torque"]) == approx((500j, -52))
