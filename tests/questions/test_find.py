"""`[find]`, and the scan that it searches with."""

import math

import pytest
from support import problem, worked

from constructions import check, solve
from constructions.numerics.scanning import Scan
from graphic.errors import ProblemError
from graphic.text.typesetting import Typesetter

ENGINE = {"kind": "slider-crank", "crank": 100, "rod": 400, "driver": {"speed": "10 rad/s"}}
HOOKE = {"kind": "hooke-joint", "speed": "100 rad/s"}
ROCKING = {"kind": "four-bar", "ground": 100, "crank": 70, "coupler": 50, "rocker": 60}
ROCKING |= {"driver": {"speed": "10 rad/s"}}


def found(source, vary, between, until, **changes):
    find = {"vary": vary, "until": until} | ({"between": between} if between else {})
    return list(problem(source, find=find, **changes).found.results.values())


@pytest.mark.parametrize(
    ("function", "roots"),
    [
        (lambda x: math.sin(x), [0, math.pi, 2 * math.pi, 3 * math.pi]),
        (lambda x: (x - 3.21) ** 2, [3.21]),  # it touches
        (lambda x: abs(x - 3.21), [3.21]),
        (lambda x: (x - 3.21) * (x - 3.23), [3.21, 3.23]),  # between two places of the scan
        (lambda x: (x - 3.21) ** 2 + 1e-3, []),
        (lambda x: 1 / (x - 3.21) if x != 3.21 else None, []),
        (lambda x: math.floor(x) - 4.5, []),
        (lambda x: math.sqrt(x - 3.21) - 0.1 if x > 3.21 else None, [3.22]),  # beside a gap
    ],
)
def test_roots(function, roots):
    assert Scan(function, 0, 10, False).roots(0) == pytest.approx(roots, abs=1e-7)


def test_every_equal_peak_is_found():
    peaks = Scan(math.sin, 0, 10, False).lowest(-1)
    assert peaks == pytest.approx([math.pi / 2, 5 * math.pi / 2], abs=1e-8)


def test_both_crank_angles_for_a_piston_position():
    angle = math.acos((100**2 + 450**2 - 400**2) / (2 * 100 * 450))
    solutions = found(ENGINE, "driver.angle", None, "position.B.x = 450")
    assert solutions == pytest.approx([angle, math.tau - angle])


def test_the_rocker_is_fastest_where_it_has_no_acceleration():
    done = worked("find-rocker-speed")
    assert done.comparisons["alpha.4"].drawn == pytest.approx(0, abs=1e-5)
    assert done.comparisons["found"].drawn is None
    assert Typesetter().plain(done.shown.captions[0][0]).startswith("A calculated search from 0°")


def test_a_shaft_angle_for_a_greatest_speed():
    find = {"vary": "shaft_angle", "between": [1, 60], "until": "omega.max = 125 rad/s"}
    solution = solve(HOOKE | {"find": find})
    assert solution.agrees
    assert solution.results["found"].analytic == pytest.approx(math.acos(0.8))
    assert solution.results["omega.max"].drawn == pytest.approx(125)


def test_a_bare_range_takes_the_unit_and_sense_of_the_problem():
    driver = {"angle": 90, "speed": "300 rpm cw"}
    speeds = found(ENGINE, "driver.speed", [100, 900], "vB = 5 m/s", driver=driver)
    assert speeds == pytest.approx([-50])


def test_a_length():
    crank = found(ENGINE, "crank", [10, 200], "stroke.4 = 150", **{"driver.angle": 30})
    assert crank == pytest.approx([0.075])


def test_the_fewest_teeth_that_do_not_interfere():
    pair = {"kind": "gear-pair", "module": 4, "pressure_angle": 20, "teeth": [20, 100]}
    # A pinion of 16 teeth takes a wheel of up to 101, and one of 15 only 45.
    assert found(pair, "teeth.1", [10, 25], "interference = no") == [16]


def test_part_of_the_range_has_no_solution():
    find = {"vary": "driver.angle", "between": [-180, 180], "until": "ω4 = 0"}
    search = problem(ROCKING, find=find).found
    assert search.value == pytest.approx(math.acos((120**2 + 100**2 - 60**2) / (2 * 120 * 100)))
    assert "78.46° to 180°" in Typesetter().plain(search.notes[-1])


@pytest.mark.parametrize(
    ("source", "vary", "between", "until", "words"),
    [
        (HOOKE, "shaft_angle", [0, 60], "omega.max = 300 rad/s", "from 100 rad/s to 200 rad/s"),
        (HOOKE, "shaft_angle", [0, 60], "omega.max >= 50 rad/s", "holds for every"),
        (HOOKE, "shaft_angle", [0, 60], "omega.max", "does not say when to stop"),
        (HOOKE, "shaft_angle", [0, 60], "omega.max = 3", "needs its unit"),
        (HOOKE, "shaft_angel", [0, 60], "omega.max = 3 rpm", 'Did you mean "shaft_angle"'),
        (HOOKE, "shaft_angle", [5, 5], "omega.max = 3 rpm", "are the same"),
        (ENGINE, "driver.angle", [0, 90], "vA = 2 m/s", "does not change"),
        (ENGINE, "driver.angle", [0, 90], "position.B = 2", r"position\.B\.x"),
        (ROCKING, "driver.angle", [0, 90], "ω4 is greatest", "no limit near"),
    ],
)
def test_refusals(source, vary, between, until, words):
    with pytest.raises(ProblemError, match=words):
        found(source, vary, between, until)


@pytest.mark.parametrize(("angle", "verdict"), [(36.9, "correct"), (50, "wrong")])
def test_the_number_that_is_found_is_marked(problem_file, angle, verdict):
    find = {"vary": "shaft_angle", "between": [1, 60], "until": "omega.max = 125 rad/s"}
    answer = problem_file(f"quantity,value,unit\nshaft angle,{angle},deg\n", "a.csv")
    (marked,) = check(HOOKE | {"find": find}, answer)
    assert marked.verdict == verdict
