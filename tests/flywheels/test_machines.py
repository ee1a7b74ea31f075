"""Loaded linkages over their cycle."""

import math
import random

import pytest
from pytest import approx
from support import drawn, worked

from graphic.errors import ProblemError

# The yoke moves as 0.1 cos θ, so its 50 kg have the reduced inertia 0.5 sin²θ.
YOKE = """
kind = "linkage"
points = { O = [0, 0], A = [60, 80], B = [60, 0] }
links = { 1 = ["O"], 2 = ["O", "A"], 3 = ["A"], 4 = ["B"] }
slider = [{ block = "3", guide = "4", angle = 90 }, { block = "4", guide = "1", angle = 0 }]
driver = { link = "2", speed = "10 rad/s" }
"""
HEAVY = 'mass = [{ link = "4", mass = "50 kg" }]\n'
PUMPING = 'load = [{ link = "4", force = "1 kN", angle = 0, acts = "resisting" }]\n'


def test_moment_and_inertia_are_reduced_through_linkage_and_gears():
    geared = 'geared = [{ ratio = -0.5, inertia = "8 kg m^2", resistance = "20 N m" }]\n'
    motor = 'motor = { ratio = 10, inertia = "0.01 kg m^2" }'
    found = drawn(YOKE + HEAVY + PUMPING + geared + motor, "reduction")
    assert found["reduced_moment"] == approx(-1000 * 0.08 - 10)
    assert found["reduced_inertia"] == approx(50 * 0.08**2 + 2 + 1)
    assert (found["min_reduced_inertia"], found["max_reduced_inertia"]) == approx((3, 3.5))


@pytest.mark.parametrize("speed", ["10 rad/s", "10 rad/s cw"])
def test_the_turning_moment_of_a_single_acting_pump(speed):
    found = drawn(YOKE.replace("10 rad/s", speed) + PUMPING, "flywheel")
    crossing = math.asin(1 / math.pi)
    energy = 200 * math.cos(crossing) - 100 / math.pi * (math.pi - 2 * crossing)
    assert (found["work"], found["mean_power"]) == approx((200, 1000 / math.pi), rel=1e-4)
    assert found["energy_fluctuation"] == approx(energy, rel=1e-4)


def test_a_machine_that_coasts_keeps_its_energy():
    found = drawn(YOKE + HEAVY + 'flywheel = { inertia = "0.4 kg m^2" }', "wittenbauer")
    assert (found["max_speed"], found["min_speed"]) == approx((12, 8))  # as √(0.9 / 0.4)
    assert found["speed.30"] == approx(12 * math.sqrt(0.4 / 0.525))
    needed = drawn(YOKE + HEAVY + "flywheel = { speed_fluctuation = 0.4 }", "wittenbauer")
    assert needed["inertia"] == approx(0.4)


def test_with_a_steady_inertia_wittenbauer_gives_the_simple_answer():
    source = YOKE + PUMPING + "flywheel = { speed_fluctuation = 0.05 }"
    simple = drawn(source, "flywheel")["estimated_inertia"]
    assert drawn(source, "wittenbauer")["inertia"] == approx(simple, rel=1e-4)


def test_a_machine_that_is_heavy_enough_needs_no_flywheel():
    crank = 'mass = [{ link = "2", inertia = "100 kg m^2" }]\n'
    found = drawn(YOKE + PUMPING + crank + "flywheel = { speed_fluctuation = 0.05 }", "wittenbauer")
    assert found["inertia"] == 0 and found["speed_fluctuation"] == approx(0.011, abs=1e-3)


def test_a_four_stroke_engine_works_once_in_two_turns():
    gas = "[[0, 0], [360, 0], [360, 1], [540, 1], [540, 0], [720, 0]]"
    load = f'load = [{{ link = "4", angle = 180, unit = "kN", curve = {gas} }}]'
    assert drawn(YOKE + load, "flywheel")["mean_torque"] == approx(200 / (4 * math.pi), rel=1e-4)


def test_a_parallelogram_goes_through_its_change_points():
    source = """
    kind = "four-bar"
    ground = 200
    coupler = 200
    crank = 50
    rocker = 50
    gravity = "10 m/s^2"
    driver = { angle = 60 }
    mass = [{ link = "3", mass = "4 kg", centre = 100 }]
    """
    assert drawn(source, "flywheel")["energy_fluctuation"] == approx(4, rel=1e-4)


@pytest.mark.parametrize("seed", range(8))
def test_the_diagram_gives_the_speeds_of_the_equation_of_motion(seed):
    rng = random.Random(seed)
    wheel = {"speed_fluctuation": rng.uniform(0.01, 0.3)} if seed % 2 else {"inertia": "3 kg m^2"}
    table = {
        "kind": "four-bar",
        "ground": 300,
        "crank": rng.randint(60, 110),
        "coupler": rng.randint(230, 320),
        "rocker": rng.randint(200, 260),
        "gravity": "9.81 m/s^2",
        "driver": {"angle": 40, "speed": f"{rng.choice((-20, 15, 60))} rad/s"},
        "mass": [{"link": k, "mass": "9 kg", "centre": 120, "inertia": "0.1 kg m^2"} for k in "34"],
        "load": [
            {
                "link": "4",
                "torque": "90 N m",
                "during": [rng.randint(0, 99), rng.randint(150, 350)],
            },
            {"link": "3", "at": "B", "force": "700 N", "angle": 10, "acts": "resisting"},
        ],
        "flywheel": wheel,
    }
    for method in ("flywheel", "reduction", "lead-and-lag"):
        worked(table, method)
    found = worked(table, "wittenbauer").comparisons
    swing = found["max_speed"].analytic - found["min_speed"].analytic
    for angle in range(0, 360, 30):
        speed = found[f"speed.{angle}"]
        assert speed.drawn == approx(speed.analytic, abs=1e-3 * swing)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (YOKE + PUMPING + 'flywheel = { inertia = "0.01 kg m^2" }', "would stop"),
        (
            YOKE.replace(', speed = "10 rad/s"', "") + PUMPING + "flywheel = { inertia = 0 }",
            "speed",
        ),
        (
            'kind = "four-bar"\nground = 200\ncrank = 150\ncoupler = 100\nrocker = 100\n'
            'driver = { angle = 30, speed = "1 rad/s" }\nflywheel = { inertia = "1 kg m^2" }',
            "cannot make a full turn",
        ),
    ],
)
def test_a_machine_that_cannot_run_is_refused(source, message):
    with pytest.raises(ProblemError, match=message):
        worked(source, "wittenbauer")


ENGINE = 'kind = "slider-crank"\ncrank = 50\nflywheel = { speed_fluctuation = 0.05 }\n'
ENGINE += 'driver = { angle = 210, speed = "120 rpm" }\n'


def test_a_pose_keeps_its_turn_of_a_motion_that_takes_two():
    load = 'rod = 70\noffset = 20\nload = [{ link = "4", force = "1 kN", angle = 180 }]'
    # F dx/dθ, for x = r cos θ + √(l² − (r sin θ − e)²).
    rate = -0.025 + 0.045 * 0.05 * math.cos(math.pi / 6) / math.sqrt(0.07**2 - 0.045**2)
    assert drawn(ENGINE + load, "reduction")["reduced_moment"] == approx(1000 * rate)


def test_a_level_piston_s_weight_does_no_work():
    level = ENGINE + 'rod = 200\ngravity = "9.81 m/s^2"\n' + HEAVY
    assert drawn(level, "reduction")["reduced_moment"] == approx(0, abs=1e-12)


@pytest.mark.parametrize(
    "source",
    [
        ENGINE + 'rod = 200\nmass = [{ link = "2", mass = "2 kg", centre = 25 }]',
        'kind = "four-bar"\nground = 150\ncrank = 60\ncoupler = 60\nrocker = 150\n'
        'driver = { angle = 330, speed = "120 rpm" }\nload = [{ link = "4", torque = "20 N m" }]',
    ],
)
def test_a_steady_machine_needs_no_flywheel(source):
    with pytest.raises(ProblemError, match="no flywheel is needed"):
        worked(source, "flywheel")
