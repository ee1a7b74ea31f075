"""A pose and a speed that are given as the book gives them."""

import cmath
import math

import pytest
from pytest import approx
from support import drawn, problem, worked
from worded import (
    ABCD,
    AT_60,
    ENGINE,
    FOUR_BAR,
    GAINING,
    GEARED_CRANKS,
    LADDER,
    OFFSET,
    ON_THE_COUPLER,
    ROBOT,
    SHAPER,
    WHEEL,
)

from constructions.solving.solution import work
from graphic.errors import ProblemError


def at(radius, degrees):
    return cmath.rect(radius, math.radians(degrees))


def degrees(vector):
    return math.degrees(cmath.phase(vector))


def assert_same_motion(found, expected):
    for name in ("position.A", "position.B", "omega.2", "omega.3", "alpha.2", "acceleration.B"):
        assert found[name] == approx(expected[name], rel=1e-7, abs=1e-9), name


def test_the_angle_between_crank_and_frame_fixes_the_pose():
    found = drawn(ABCD)
    assert found["position.B"] == approx(at(0.04, 60))
    assert found["omega.4"] == approx(-4.8, abs=0.05)  # as the books print it


def test_a_ladder_by_the_height_and_the_speed_of_its_top():
    found = drawn(LADDER)
    assert found["position.G"] == approx(0.6 + 0.8j)
    assert found["velocity.B"] == approx(3 * 1.6 / 1.2)
    assert found["acceleration.B"] == approx(-(3**2 + 4**2) / 1.2)


def test_a_ladder_by_the_speed_of_its_middle():
    found = drawn(LADDER, **{"driver.point": "G", "driver.acceleration": "2 m/s^2"})
    # The middle goes round the corner at half the ladder's length, as fast as the ladder turns.
    assert (found["omega.3"], found["alpha.3"]) == approx((3.0, 2.0))


def test_a_wheel_by_its_centre_and_by_its_top():
    found = drawn(WHEEL)
    assert (found["omega.2"], found["alpha.2"]) == approx((10, -15))
    assert found["acceleration.T"] == approx(6 - 20j)
    found = drawn(WHEEL, **{"driver.point": "T"})
    assert (found["omega.2"], found["alpha.2"]) == approx((5, -7.5))


def test_a_motor_between_two_links_adds_its_rates():
    found = drawn(ROBOT)
    assert (found["omega.3"], found["alpha.3"]) == approx((-3, 4))
    assert found["acceleration.P"] == approx(at(0.4, 30) * (1j - 4) + 0.3j * (4j - 9))


def test_geared_cranks_from_lengths_and_angles():
    found = drawn(GEARED_CRANKS)
    assert found["position.C"] == approx(0.09 + at(0.025, 150))
    assert found["omega.5"] == approx(-20)


@pytest.mark.parametrize(
    ("words", "speed", "angle"),
    [
        ("50 from inner dead centre", "cw", -50),
        ("50° past I.D.C.", "ccw", 50),
        ("30 from outer dead center", "cw", 150),
        ("20 before TDC", "cw", 20),
        ("20 BTDC", "ccw", -20),
        ("40 ABDC", "ccw", 220),
        ("40 ccw from the top dead centre", "cw", 40),
        ("bottom dead centre", "cw", 180),
    ],
)
def test_crank_angles_from_a_dead_centre(words, speed, angle):
    table = ENGINE | {"ground_angle": 90, "driver": {"angle": words, "speed": f"60 rpm {speed}"}}
    assert drawn(table)["position.A"] == approx(at(0.05, 90 + angle))


@pytest.mark.parametrize(("name", "reach", "start"), [("inner", 250, 0), ("outer", 150, 180)])
def test_an_offset_engines_dead_centres_are_off_its_line_of_stroke(name, reach, start):
    driver = {"angle": f"35 from {name} dead centre", "speed": "60 rpm cw"}
    angle = 25 + start + math.degrees(math.asin(30 / reach)) - 35
    assert drawn(OFFSET | {"driver": driver})["position.A"] == approx(at(0.05, angle))


@pytest.mark.parametrize(
    ("pose", "x", "side"),
    [
        ({"travel": 10}, 240, -1),
        ({"travel": 10, "time": "second"}, 240, 1),
        ({"travel": "10 before IDC"}, 240, 1),
        ({"travel": "1/4 of the stroke", "from": "outer dead centre"}, 175, 1),
        ({"travel": "60 % from IDC"}, 190, -1),
        ({"travel": "half stroke"}, 200, -1),
        ({"travel": "100 %"}, 150, 0),
    ],
)
def test_a_pistons_travel_in_the_sense_of_rotation(pose, x, side):
    found = drawn(ENGINE | {"pose": pose, "driver": {"speed": "60 rpm cw"}})
    crank = math.acos((x * x + 50**2 - 200**2) / (2 * 50 * x))
    assert found["position.B"] == approx(x / 1000)
    assert found["position.A"] == approx(cmath.rect(0.05, side * crank or math.pi))


@pytest.mark.parametrize(
    ("pose", "sense", "crank"),
    [
        ({"travel": "half of the cutting stroke"}, "cw", 90),
        ({"travel": "50 % of the return stroke"}, "cw", -90),
        ({"travel": 200, "from": "left end"}, "ccw", -90),
        ({"travel": "200 from the left end", "time": "second"}, "ccw", 90),
    ],
)
def test_a_shapers_ram_at_mid_stroke(pose, sense, crank):
    # So long a rod hardly tilts. Then the ram is at mid-stroke when the lever is upright.
    found = drawn(SHAPER | {"rod": 5000, "pose": pose, "driver": {"speed": f"30 rpm {sense}"}})
    assert degrees(found["position.A"]) == approx(crank, abs=0.2)


def test_a_yoke_from_the_end_of_its_stroke():
    table = {"kind": "scotch-yoke", "crank": 50, "driver": {"speed": "10 rad/s cw"}}
    found = drawn(table | {"pose": {"travel": 25, "from": "right end"}})
    assert found["position.A"] == approx(at(0.05, -60))


@pytest.fixture(scope="module")
def usual():
    return drawn(FOUR_BAR | {"driver": {"angle": 60, **GAINING}})


def test_every_way_of_giving_one_pose_gives_that_pose(usual):
    a, b, o4 = usual["position.A"], usual["position.B"], 0.12
    for keys in (
        {"pose": {"link": "4", "angle": degrees(b - o4)}},
        {"pose": {"link": "3", "angle": degrees(b - a)}},
        {"pose": {"between": "AO4", "distance": 1000 * abs(a - o4)}},
        {"pose": {"point": "A", "x": 20}},
        {"pose": {"link": "3", "relative_to": "2", "angle": degrees((b - a) / a)}},
        {"angles": {"ABO4": abs(degrees((a - b) / (o4 - b)))}},
        {"angles": {"AO2O4": 60}},
    ):
        done = worked(FOUR_BAR | {"driver": GAINING} | keys)
        assert_same_motion({name: c.drawn for name, c in done.comparisons.items()}, usual)


def test_a_rocker_has_an_angle_twice_in_a_turn(usual):
    pose = {"link": "4", "angle": degrees(usual["position.B"] - 0.12), "time": "second"}
    found = drawn(FOUR_BAR | {"pose": pose})
    # The two places of the crank pin mirror each other in the line from O2 to B.
    assert degrees(found["position.A"]) == approx(2 * degrees(usual["position.B"]) - 60)


def test_every_way_of_giving_one_motion_gives_that_motion(usual):
    def of(point):
        velocity, gain = usual[f"velocity.{point}"], usual[f"acceleration.{point}"]
        along = (gain * abs(velocity) / velocity).real
        rates = {"speed": f"{abs(velocity)} m/s", "acceleration": f"{along} m/s^2"}
        return {"point": point, "direction": degrees(velocity), **rates}

    def turning(link, other):
        omega, alpha = (
            usual[f"{k}.{link}"] - usual.get(f"{k}.{other}", 0) for k in ("omega", "alpha")
        )
        rates = {"speed": f"{omega} rad/s", "acceleration": f"{alpha} rad/s^2"}
        return {"link": link, "relative_to": other, **rates}

    rim = {"diameter": 200, "speed": "1 m/s ccw", "acceleration": "4.5 m/s^2 cw"}
    for driver in (*map(of, "ABC"), turning("4", "1"), turning("3", "1"), turning("4", "3"), rim):
        assert_same_motion(drawn(FOUR_BAR | AT_60 | {"driver": driver}), usual)


def test_the_pistons_speed_with_the_cranks_angle():
    driver = {"point": "B", "direction": "left", "speed": "2 m/s"}
    assert drawn(ENGINE | {"pose": {"link": "2", "angle": 90}, "driver": driver})[
        "omega.2"
    ] == approx(40)


def test_the_angle_between_the_rod_and_the_line_of_stroke():
    found = drawn(ENGINE | {"angles": {"ABO2": 10}})
    assert found["position.A"].imag == approx(0.2 * math.sin(math.radians(10)))


def test_the_position_is_constructed_from_what_is_given():
    pose = {"link": "4", "angle": 100}
    board = worked(FOUR_BAR | {"pose": pose, "driver": GAINING}).board
    first, then = (board.results[f"position.{point}"].measured for point in "BA")
    assert first.step < then.step


@pytest.mark.parametrize("method", ["klein", "centre-velocities", "forces", "zhukovsky", "limits"])
def test_other_methods_start_from_the_same_givens(method):
    load = {"load": {"link": "4", "at": "B", "force": "1 kN", "angle": 205}}
    worded = {"angle": "35 from IDC", "point": "A", "speed": "0.5 m/s cw"}
    plain = {"angle": 25 + math.degrees(math.asin(30 / 250)) - 35, "speed": "10 rad/s cw"}
    found, expected = (drawn(OFFSET | load | {"driver": d}, method) for d in (worded, plain))
    assert found.keys() == expected.keys()
    for name, value in expected.items():
        if isinstance(value, float | complex):
            assert found[name] == approx(value, abs=1e-7), name


@pytest.mark.parametrize(
    ("source", "method", "why"),
    [
        (FOUR_BAR | AT_60 | {"driver": ON_THE_COUPLER}, "diagrams", "speed of one link"),
        (ROBOT + '[[load]]\nlink = "3"\ntorque = "5 N m"', "forces", "against the frame"),
    ],
)
def test_a_method_that_cannot_start_from_such_a_speed_says_why(source, method, why):
    with pytest.raises(ProblemError, match=why):
        work(problem(source), method)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (ENGINE | {"pose": {"travel": 120}}, "The stroke is 100 mm"),
        (ENGINE | {"pose": {"travel": "1/4"}}, "1/4 of the stroke"),
        (ENGINE | {"pose": {"travel": 5}, "driver": {"angle": 30}}, "given 2 times"),
        (ENGINE | {"pose": {"link": "3", "angle": 40}}, "from about 346° to 14°"),
        (ENGINE | {"pose": {"link": "3", "angle": 5, "x": 3}}, "one of: angle"),
        (ENGINE | {"driver": {"angle": "30 from the top"}}, "names no dead centre"),
        (ENGINE | {"pose": {"point": "A", "y": 50}}, "the greatest or the least"),
        (ENGINE | {"pose": {"travel": 0}, "driver": {"link": "4", "speed": "1 m/s"}}, "toggle"),
        (SHAPER | {"pose": {"travel": 20}}, "which end"),
        (SHAPER | {"pose": {"travel": "500 from the left end"}}, "The stroke is 400 mm"),
        (ENGINE | {"pose": {"travel": "20 % of the cutting stroke"}}, "two ends"),
        (FOUR_BAR | {"driver": {"angle": "30 from IDC"}}, "no dead centres"),
        (FOUR_BAR | {"pose": {"between": "AO4", "distance": 170}}, "about 80 to 160 mm"),
        (FOUR_BAR | AT_60 | {"driver": {"point": "A", "speed": "1 m/s"}}, "direction = 150 or 330"),
        (FOUR_BAR | AT_60 | {"driver": ON_THE_COUPLER | {"direction": 90}}, "do not let C move"),
    ],
)
def test_refusals_name_the_cause(table, message):
    with pytest.raises(ProblemError, match=message):
        problem(table)
