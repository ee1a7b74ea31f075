"""Flywheels whose answers are known in closed form."""

import math
import random

import pytest
from pytest import approx
from support import problem

from constructions.solving.solution import merge, work_all
from graphic.errors import ProblemError

KIND = 'kind = "flywheel"\n'
ENGINE = """
kind = "flywheel"
speed = "150 rpm"
inertia = "1000 kg m^2"
drive = { mean = "15000 N m", harmonics = [{ order = 3, sin = "3600 N m" }] }
"""
STEPS = "[[0, 0], [360, 0], [360, 1350], [540, 1350], [540, 675], [720, 675]]"
PRESS = KIND + f'resistance = {{ unit = "N m", curve = {STEPS} }}\n'


def check(source, **expected):
    """Every method agrees with the solver, and both have the expected results."""
    worked, notes = work_all(problem(source))
    results = merge(worked.values())
    assert not notes and [name for name, each in results.items() if not each.agrees] == []
    for name, value in expected.items():
        assert results[name].analytic == approx(value, rel=1e-6), name
        assert results[name].drawn == approx(value, rel=2e-3), name
    return results


def test_an_engine_with_one_harmonic():
    omega, swing = 5 * math.pi, 3600 / (9 * 1000 * (5 * math.pi) ** 2)
    check(
        ENGINE,
        mean_torque=15000,
        power=15000 * omega,
        energy_fluctuation=2400,
        speed_fluctuation=2400 / (1000 * omega**2),
        max_speed=omega + 1.2 / omega,
        lead_angle=swing,
        lag_angle=swing,
        max_acceleration=3.6,
    )


def test_a_press_with_steps_in_its_load():
    energy = 506.25 * math.tau
    check(PRESS, mean_torque=506.25, energy_fluctuation=energy, energy_coefficient=0.5)
    wheel = 'max_speed = "21 rad/s"\nmin_speed = "19 rad/s"\nradius_of_gyration = 500\n'
    check(
        PRESS + wheel, inertia=energy / 40, mass=energy / 10, max_retardation=843.75 * 40 / energy
    )


def test_geared_shafts_count_by_the_square_of_their_ratio():
    wheel = 'speed = "20 rad/s"\nspeed_fluctuation = "10 %"\n'
    geared = 'geared = [{ ratio = 10, inertia = "0.5 kg m^2" }]'
    check(PRESS + wheel + geared, inertia=506.25 * math.tau / 40 - 50)
    assert check(PRESS + wheel + geared.replace("0.5", "5"))["inertia"].drawn == 0


def test_drive_and_resistance_may_both_vary():
    # sin 2θ − sin θ crosses zero at 60°, 180° and 300°.
    source = """
    kind = "flywheel"
    drive = { mean = "5 kN m", harmonics = [{ order = 2, sin = "500 N m" }] }
    resistance = { harmonics = [{ order = 1, amplitude = "500 N m" }] }
    """
    check(source, mean_torque=5000, energy_fluctuation=500 * 2.25)


def test_a_short_curve_repeats_against_a_long_one():
    drive = 'drive = { unit = "N m", curve = [[0, 0], [90, 0], [90, 1012.5], [180, 1012.5]] }'
    check(PRESS + drive, work=506.25 * 4 * math.pi, energy_fluctuation=1181.25 * math.pi)


def test_a_half_order_makes_the_cycle_two_turns():
    drive = 'drive = { mean = "10 N m", harmonics = [{ order = 0.5, cos = "8 N m" }] }'
    check(KIND + drive, work=40 * math.pi, energy_fluctuation=32)


def test_the_cylinders_of_an_engine_add_up():
    one = "[[0, 0], [60, 80], [180, 0], [360, 0]]"
    source = KIND + f'drive = {{ unit = "N m", cylinders = 3, curve = {one} }}'
    check(source, mean_torque=60, energy_fluctuation=10 * math.pi / 3)
    harmonics = '[{ order = 1, sin = "9 N m" }, { order = 3, sin = "6 N m" }]'
    check(KIND + f"drive = {{ cylinders = 3, harmonics = {harmonics} }}", energy_fluctuation=12)


def test_loop_areas_on_a_scaled_drawing():
    source = """
    kind = "flywheel"
    speed = "600 rpm"
    speed_fluctuation = 0.03
    [drive]
    areas = [52, -124, 92, -140, 85, -72, 107]
    torque_scale = "1 mm = 600 N m"
    angle_scale = "1 mm = 3 deg"
    """
    energy = 172 * 10 * math.pi
    check(source, energy_fluctuation=energy, inertia=energy / (0.03 * (20 * math.pi) ** 2))
    check(KIND + 'resistance = { areas = [3, -5, 4, -2], unit = "kJ" }', energy_fluctuation=5000)


@pytest.mark.parametrize("seed", range(16))
def test_random_torques_are_drawn_as_they_are_computed(seed):
    rng = random.Random(seed)
    if seed % 2:
        angles = sorted(rng.choices(range(-30, 330, 5), k=rng.choice((3, 10, 150))))
        curve = [[angle, rng.randint(-200, 900)] for angle in (-30, *angles, 330)]
        torque = {"unit": "N m", "curve": curve}
    else:
        orders = rng.sample([0.5, 1, 1.5, 2, 3, 6, 12, 24], 3)
        waves = [
            {"order": n, "amplitude": f"{rng.randint(1, 900)} N m", "phase": rng.randint(0, 359)}
            for n in orders
        ]
        torque = {"mean": f"{rng.randint(0, 900)} N m", "harmonics": waves}
    table = {"kind": "flywheel", "speed": "300 rpm", "inertia": "40 kg m^2"}
    assert check(table | {rng.choice(("drive", "resistance")): torque})["lag_angle"].drawn > 0


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (KIND, "Neither torque varies"),
        (PRESS + 'drive = { mean = "600 N m" }', "would not repeat"),
        (PRESS + "speed_fluctuation = 0.02", 'needs the mean "speed"'),
        (PRESS + 'inertia = "3 kg m^2"\nspeed = "10 rpm"', "would stop"),
        (PRESS + 'speed = "10 rpm"\nspeed_fluctuation = 2', "share of the mean speed"),
        (PRESS + "cycle = 360", "covers 720°"),
        (ENGINE + "speed_fluctuation = 0.1", "Leave out the one to be found"),
        (ENGINE.replace("order = 3", "order = 3.1416"), "whole number of waves"),
        (KIND + 'drive = { areas = [5, 5], unit = "J" }', "minus sign"),
        (KIND + "drive = { areas = [5, -5] }", "what an area stands for"),
        (KIND + 'drive = { curve = [[0, 4], [360, 4]], unit = "N m" }', "does not fluctuate"),
    ],
)
def test_a_faulty_flywheel_is_refused_with_its_cause(source, message):
    with pytest.raises(ProblemError, match=message):
        work_all(problem(source))


def test_an_inertia_without_a_speed_gives_the_accelerations():
    check(ENGINE.replace('speed = "150 rpm"', ""), energy_fluctuation=2400, max_acceleration=3.6)


def test_a_quick_harmonic_is_integrated_as_closely_as_a_slow_one():
    check(ENGINE.replace("order = 3", "order = 97"), energy_fluctuation=7200 / 97)
