"""Forces in linkages whose answers can be worked by hand."""

import cmath
import math

import pytest
from loaded import captions
from pytest import approx
from support import drawn, problem, worked

from constructions.solving.solution import work_all
from graphic.errors import ProblemError
from graphic.recording import true_hand

# The crank is a 3-4-5 triangle, and the rod falls 3 in 10.
ENGINE = """
kind = "linkage"
unit = "m"
points = { O2 = [0, 0], A = [4, 3], B = [14, 0] }
links = { 1 = ["O2"], 2 = ["O2", "A"], 3 = ["A", "B"], 4 = ["B"] }
slider = [{ block = "4", guide = "1", angle = 0 }]
"""
PISTON_LOAD = 'load = [{ link = "4", force = "50 N", angle = 180 }]\n'
HELD = ENGINE + PISTON_LOAD + 'driver = { link = "2" }\n'
CRANK = """
kind = "linkage"
points = { O = [0, 0], A = [100, 0] }
links = { 1 = ["O"], 2 = ["O", "A"] }
load = [{ link = "2", at = "A", force = "544 N", angle = 270 }]
driver = { link = "2", speed = "10 rad/s" }
"""
METHODS = pytest.mark.parametrize("method", ["forces", "zhukovsky"])


def test_a_piston_load_reaches_every_joint_in_both_orders():
    found = drawn(HELD)
    assert found["driver_torque"] == approx(-210)
    for pair, force in {"1.4": 15j, "3.4": 50 - 15j, "2.3": 50 - 15j, "1.2": 50 - 15j}.items():
        assert found[f"force.{pair}"] == approx(force)
        assert found[f"force.{pair[::-1]}"] == approx(-force)
    assert found["couple.1.4"] == approx(0, abs=1e-9)


def test_two_and_three_force_members_are_taught_as_such():
    told = captions("four-bar-forces")
    assert "Only two forces act on link 3" in told
    assert "Three forces hold link 4" in told


def test_a_load_off_the_pin_gives_the_guide_a_couple():
    source = HELD.replace("B = [14, 0]", "B = [14, 0], C = [14, 2]").replace('["B"]', '["B", "C"]')
    found = drawn(source.replace('link = "4",', 'link = "4", at = "C",'))
    assert (found["couple.1.4"], found["couple.4.1"]) == approx((-100, 100))


@METHODS
def test_a_given_torque_finds_the_load(method):
    load = 'load = [{ link = "4", force = "?", angle = 180 }]\n'
    found = drawn(ENGINE + load + 'driver = { link = "2", torque = "420 N m cw" }', method)
    assert found["load.P"] == approx(-100)


@METHODS
def test_a_sliding_driver_has_a_force(method):
    load = 'load = [{ link = "2", torque = "210 N m cw" }]\n'
    assert drawn(ENGINE + load + 'driver = { link = "4" }', method)["driver_force"] == approx(-50)


@METHODS
@pytest.mark.parametrize("speed", ["", ', speed = "0.2 m/s"'])
def test_a_ram_lifts_a_boom(method, speed):
    source = f"""
    kind = "linkage"
    unit = "m"
    points = {{ O = [0, 0], Q = [0, -3], A = [4, 0], B = [6, 0] }}
    links = {{ 1 = ["O", "Q"], 2 = ["Q"], 3 = ["A"], 4 = ["O", "A", "B"] }}
    slider = [{{ block = "3", guide = "2", angle = {math.degrees(math.atan2(3, 4))} }}]
    load = [{{ link = "4", at = "B", force = "1200 N", angle = 270 }}]
    driver = {{ link = "3"{speed} }}
    """
    assert drawn(source, method)["driver_force"] == approx(1200 * 6 / 4 / 0.6)
    given = source.replace('"1200 N"', '"?"').replace('link = "3"', 'link = "3", force = "1 kN"')
    assert drawn(given, method)["load.P"] == approx(-400j)
    heavy = source + 'gravity = "10 m/s^2"\nmass = [{ link = "3", mass = "30 kg" }]'
    if not speed:
        assert drawn(heavy, method)["driver_force"] == approx(3000 + 300 / 0.6)


@METHODS
def test_two_drivers_have_a_torque_each(method):
    source = """
    kind = "linkage"
    unit = "m"
    points = { O = [0, 0], A = [0, 1], B = [1, 2], C = [2, 1], Q = [2, 0] }
    links = { 1 = ["O", "Q"], 2 = ["O", "A"], 3 = ["A", "B"], 4 = ["B", "C"], 5 = ["Q", "C"] }
    load = [{ link = "3", at = "B", force = "100 N", angle = 270 }]
    driver = [{ link = "2" }, { link = "5" }]
    """
    found = drawn(source, method)
    assert (found["driver_torque.2"], found["driver_torque.5"]) == approx((-50, 50))


def test_the_forces_of_a_pin_on_its_three_links_add_up_to_nothing():
    source = """
    kind = "linkage"
    points = { O = [0, 0], A = [0, 40], B = [100, 80], Q = [100, 0], C = [180, 20] }
    slider = [{ block = "6", guide = "1", angle = 0 }]
    load = [{ link = "6", force = "80 N", angle = 180 }]
    driver = { link = "2" }
    [links]
    1 = ["O", "Q"]
    2 = ["O", "A"]
    3 = ["A", "B"]
    4 = ["Q", "B"]
    5 = ["B", "C"]
    6 = ["C"]
    """
    found = drawn(source)
    assert found["pin.B.5"] == found["force.3.5"] == approx(80 - 60j)
    assert found["pin.B.4"] == approx(92j)
    assert sum(found[f"pin.B.{link}"] for link in "345") == approx(0, abs=1e-9)


def test_a_group_of_class_three_is_drawn():
    source = """
    kind = "linkage"
    load = [{ link = "6", torque = "10 N m cw" }]
    driver = { link = "2", speed = "3 rad/s" }
    [points]
    O = [0, 0]
    A = [10, 30]
    B = [70, 60]
    C = [130, 50]
    D = [110, 110]
    Q = [120, -10]
    R = [190, 130]
    [links]
    1 = ["O", "Q", "R"]
    2 = ["O", "A"]
    3 = ["A", "B"]
    4 = ["B", "C", "D"]
    5 = ["Q", "C"]
    6 = ["R", "D"]
    """
    found = worked(source).comparisons
    assert found["driver_torque"].drawn == approx(10 * drawn(source, "polygons")["omega.6"] / 3)
    assert found["force.3.4"].drawn == approx((3000 + 1500j) / 17)
    assert found["force.3.4"].analytic == approx(found["force.1.2"].analytic)
    assert "a special point of the group" in captions(source)


@pytest.mark.parametrize(("motion", "torque"), [("rolling", 30 / 2), ("sliding", 0)])
def test_a_contact_passes_the_torque_on(motion, torque):
    follower = '["Q"]' if motion == "rolling" else '["Q", "C"]'
    centre = "Q" if motion == "rolling" else "C"
    place = "Q = [90, 0]" if motion == "rolling" else "Q = [90, 70], C = [90, 0]"
    source = f"""
    kind = "linkage"
    points = {{ O = [0, 0], {place} }}
    links = {{ 1 = ["O", "Q"], 2 = ["O"], 3 = {follower} }}
    load = [{{ link = "3", torque = "30 N m" }}]
    driver = {{ link = "2" }}
    [[contact]]
    motion = "{motion}"
    between = [
      {{ link = "2", centre = "O", radius = 30 }},
      {{ link = "3", centre = "{centre}", radius = 60 }}
    ]
    """
    assert drawn(source)["driver_torque"] == approx(torque, abs=1e-9)


AT_DEAD_CENTRE = """
kind = "slider-crank"
crank = 300
rod = 1200
driver = { angle = 0, speed = "10 rad/s" }
"""


def test_the_piston_s_inertia_force_at_dead_centre():
    found = drawn(AT_DEAD_CENTRE + 'mass = [{ link = "4", mass = "2 kg" }]')
    assert found["inertia_force.4"] == approx(2 * 10**2 * 0.3 * (1 + 0.3 / 1.2))
    assert found["driver_torque"] == approx(0, abs=1e-9)


@pytest.mark.parametrize("inertia", ["", ', inertia = "2 kg m^2"'])
def test_two_masses_act_like_the_rod_that_they_stand_for(inertia):
    source = AT_DEAD_CENTRE.replace("angle = 0", "angle = 50")
    rod = 'mass = [{ link = "3", mass = "12 kg", centre = "0.3 m"'
    pair = drawn(source + rod + inertia + ", two_masses = true }]")
    rigid = drawn(source + rod + (inertia or ', inertia = "3.24 kg m^2"') + " }]")
    assert (pair["mass.3.A"], pair["mass.3.B"]) == approx((9, 3))
    assert pair["inertia_force.3.A"] == approx(cmath.rect(9 * 30, math.radians(50)))
    assert pair["force.1.4"] == approx(rigid["force.1.4"])


def test_a_rod_on_its_own_as_two_masses():
    source = 'kind = "connecting-rod"\nmass = "12 kg"\nlength = "1.2 m"\ncentre = "0.3 m"\n'
    assert drawn(source) == approx({"mass.A": 9, "mass.B": 3})
    found = drawn(source + "radius_of_gyration = 450")
    assert found["percussion_distance"] == approx(0.225)
    assert (found["equivalent_mass.B"], found["equivalent_mass.D"]) == approx((2.4, 9.6))
    assert found["correction_inertia"] == approx(12 * (0.45**2 - 0.3 * 0.9))


def test_the_offset_inertia_force_has_the_couple_s_moment():
    found = drawn("inertia-forces")
    moment = abs(found["inertia_force.3"]) * worked("inertia-forces").analytic["inertia_offset.3"]
    assert moment == approx(0.01 * abs(found["alpha.3"]))


@METHODS
def test_the_shaft_for_a_torque(method):
    shaft = 'shaft = { shear_stress = "40 MPa", length = "1 m", shear_modulus = "80 GPa" }'
    found = drawn(CRANK + shaft, method)
    assert found["driver_torque"] == approx(54.4)
    assert found["shaft_diameter"] == approx(19.06e-3, abs=5e-6)
    assert found["shaft_twist"] == approx(2 * 40e6 / (80e9 * 19.06e-3), rel=1e-3)


def test_the_motor_through_a_ratio_and_an_efficiency():
    drive = 'motor = { ratio = 4, efficiency = "80 %" }\nshaft = { diameter = 20 }'
    found = drawn(CRANK + drive, "zhukovsky")
    assert (found["power.P"], found["power"], found["motor_power"]) == approx((-544, 544, 680))
    speed = worked(CRANK + drive, "zhukovsky").analytic["motor_speed"]
    assert (found["motor_torque"], speed) == approx((17, 40))
    assert found["shaft_stress"] == approx(16 * 17 / (math.pi * 0.02**3))


@pytest.mark.parametrize(
    ("keys", "torque"),
    [
        ('force = "50 N", acts = "resisting"', 0),
        ('force = "-50 N", acts = "resisting"', 210),
        ('force = "50 N", during = [350, 40]', -210),
        ('force = "50 N", during = [40, 350]', 0),
        ('curve = [[0, 50], [90, 50], [360, 0]], unit = "N"', -210),
        ('pressure = "200 Pa", bore = 1', -210 * math.pi),
    ],
)
def test_a_load_that_depends_on_the_stroke(keys, torque):
    assert drawn(HELD.replace('force = "50 N"', keys))["driver_torque"] == approx(torque, abs=1e-9)


def test_the_answer_is_measured_off_the_polygon():
    board = worked(HELD).board

    def blunt(node, args):
        missed = node.op == "cross_lines" and node.diagram.dimension == "force"
        return true_hand(node, args) + 1j if missed else true_hand(node, args)

    replayed = board.recording.replay(blunt)
    assert abs(replayed[board.results["driver_torque"].measured.index] + 210) > 1


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (HELD.replace('"50 N"', '"?"'), "This load has no size"),
        (HELD.replace('"50 N"', "50"), "needs its unit"),
        (HELD.replace(", angle = 180", ""), '"angle" is missing'),
        (HELD.replace('link = "4",', 'link = "3",'), '"at" is missing'),
        (HELD.replace('link = "4",', 'link = "4", at = "A",'), "A is not on link 4"),
        (HELD.replace('link = "4",', 'link = "1",'), "is the frame"),
        (HELD.replace('link = "2"', 'link = "2", torque = "1 N m"'), "nothing is left to find"),
        (HELD + 'mass = [{ link = "3", mass = "1 kg" }]', '"centre" is missing'),
        (
            HELD + 'mass = [{ link = "3", mass = "1 kg", centre = 11, two_masses = true }]',
            "between",
        ),
        (HELD + "motor = { efficiency = 80 }", "over 1"),
        (HELD + 'shaft = { shear_stress = "4 MPa", length = 1 }', "shear_modulus"),
        (
            AT_DEAD_CENTRE.replace("angle = 0", 'angle = 0, torque = "5 N m"')
            + 'load = [{ link = "4", force = "?", angle = 0 }]',
            "does no work",
        ),
    ],
)
def test_a_faulty_load_is_refused_with_its_cause(source, message):
    with pytest.raises(ProblemError, match=message):
        work_all(problem(source))
