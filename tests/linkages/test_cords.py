"""Cords, against closed forms."""

import math
import tomllib

import pytest
from cords import COLLAR, LIFTED_BAR, SLING
from pytest import approx
from support import drawn, problem, worked

from graphic.errors import ProblemError


def corded(links, paths, driver, **tables):
    links = {str(n): points.split() for n, points in enumerate(links, 1)}
    cords = [{"path": path} for path in paths]
    return {"kind": "linkage", "links": links, "cord": cords, "driver": driver, **tables}


def wheel(centre, radius, **keys):
    return {"centre": centre, "radius": radius, **keys}


def test_a_moving_pulley_halves_the_speed():
    found = drawn("hoist")
    assert found["velocity.C"] == approx(0.2j)
    assert found["acceleration.C"] == approx(0.45j)
    assert found["omega.3"] == approx(-0.4 / 0.24)
    assert drawn("hoist", "centres")["centre.1.3"] == approx(0.12 - 0.33j)
    assert worked("hoist", "mobility").analytic["mobility"] == 1


def test_a_pulley_in_two_cords_takes_four_links_and_no_slider():
    found = drawn(
        corded(
            ["", "A", "B", "C"],
            [["A", wheel("C", 100), "B"]],
            [{"link": "2", "speed": "2 m/s"}, {"link": "3", "speed": "-0.5 m/s"}],
            points={"C": [0, 0]},
            sketch={"A": [-90, 400], "B": [110, 300]},
        )
    )
    assert (found["velocity.C"], found["omega.4"]) == approx((0.75j, -12.5))


def test_a_differential_pulley_block():
    path = [wheel("O", 150, side="left"), wheel("C", 125), wheel("O", 100, side="right")]
    driver = {"link": "2", "speed": "2 rad/s cw"}
    table = corded(["O", "O", "C"], [path], driver, points={"O": [0, 0], "C": [-25, -500]})
    assert drawn(table)["velocity.C"] == approx(2j * (0.15 - 0.1) / 2)


def test_two_moving_pulleys_in_a_row_quarter_the_speed():
    points = {"F": [-100, 600], "G": [-200, 600], "C": [0, 200], "D": [-100, -200]}
    paths = [["F", wheel("C", 100), "A"], ["G", wheel("D", 100), "C"]]
    driver = {"link": "2", "speed": "2 m/s", "acceleration": "4 m/s^2"}
    table = corded(["F G", "A", "C", "D"], paths, driver, points=points, sketch={"A": [90, 500]})
    found = drawn(table)
    assert (found["velocity.D"], found["acceleration.D"]) == approx((0.5j, 1j))


def test_a_block_and_tackle_of_three_falls():
    points = {"C": [0, 0], "O": [50, 500], "Q": [0, 800]}
    path = ["C", wheel("O", 50), wheel("C", 100, link="3"), wheel("Q", 100, side="top"), "A"]
    table = corded(
        ["O Q", "O", "C", "Q", "C", "A"],
        [[{"point": "C", "link": "5"}, *path[1:]]],
        {"link": "6", "speed": "3 m/s"},
        points=points | {"A": [400, 900]},
    )
    assert drawn(table)["velocity.C"] == approx(1j)


@pytest.mark.parametrize(("height", "ratio"), [(140, 2), (470, 2 / 3)])
def test_a_spool_rolls_towards_the_cord_that_pulls_it(height, ratio):
    ground = {"link": "1", "through": [0, 0], "angle": 0}
    found = drawn(
        corded(
            ["", "O", "A"],
            [[wheel("O", 150), "A"]],
            {"link": "3", "speed": "1 m/s", "acceleration": "3 m/s^2"},
            points={"O": [0, 300]},
            sketch={"A": [900, height]},
            contact=[{"motion": "rolling", "between": [wheel("O", 300, link="2"), ground]}],
        )
    )
    assert (found["velocity.O"], found["acceleration.O"]) == approx((ratio, 3 * ratio))


def test_a_cord_over_a_small_pulley_swings():
    found, (x, h, v, a) = drawn(COLLAR), (0.4, 0.3, 2, 3)
    length = math.hypot(x, h)
    assert found["velocity.W"] == approx(1j * x * v / length)
    assert found["acceleration.W"] == approx(1j * (x * a / length + (h * v) ** 2 / length**3))


def test_the_rates_are_those_of_the_constructed_positions():
    step = 0.01
    low, here, high = (drawn(LIFTED_BAR, **{"driver.angle": 50 + n * step}) for n in (-1, 0, 1))
    before, now, after = (each["position.W"] for each in (low, here, high))
    slope = (after - before) / math.radians(2 * step)
    bend = (after - 2 * now + before) / math.radians(step) ** 2
    assert here["velocity.W"] == approx(2 * slope, rel=1e-6)
    assert here["acceleration.W"] == approx(4 * bend + 3 * slope, rel=1e-5)


def test_a_pulley_in_spreading_cords():
    def rise(centre, step):
        """The vertical part of a cord's direction, from the pulley at C."""
        reach = centre - (10 + 20j)
        return math.sin(math.atan2(reach.imag, abs(reach.real)) + math.asin(step / abs(reach)))

    pulls = rise(-300 + 400j, 80) + rise(200 + 500j, 20)
    assert drawn(SLING)["velocity.C"] == approx(0.18j / pulls)


def test_a_sketched_bar_is_placed_by_its_pose_and_driven_by_the_winch():
    found = drawn(
        corded(
            ["O Q", "Q", "O B"],
            [["B", wheel("Q", 50, side="top")]],
            {"link": "2", "speed": "4 rad/s"},
            points={"O": [0, 0], "Q": [0, 250]},
            sketch={"B": [380, 60]},
            lengths={"OB": 600},
            pose={"link": "3", "angle": 30},
        )
    )
    assert found["omega.3"] == approx(0.2 / 0.3)  # the cord is level, 300 mm above the pivot


def test_a_free_end_takes_the_angle_of_its_incline():
    path = [{"point": "W", "angle": 210}, wheel("O", 50), "A"]
    sketch = {"W": [-400, -150], "A": [40, -300]}
    driver = {"link": "4", "speed": "2 m/s"}
    table = corded(["O", "O", "W", "A"], [path], driver, points={"O": [0, 0]}, sketch=sketch)
    assert drawn(table)["velocity.W"] == approx(math.sqrt(3) + 1j)


@pytest.mark.parametrize(
    ("path", "words"),
    [
        (["B"], "2 to 10 stops"),
        (["B", wheel("O", 60, link="1"), "W"], "a link of its own"),
        (["B", {"centre": "Q"}, "W"], 'a "centre" and a "radius"'),
        (["W", "B", "O"], "needs a pulley there"),
        (["B", wheel("Q", 900), "W"], "overlap"),
        (["B", wheel("Q", 60)], "either side"),
        (["O", "Q"], "to itself"),
        (["B", wheel("Q", 60), {"point": "W", "angle": 270}], "follows from the points"),
    ],
)
def test_a_faulty_path_is_refused(path, words):
    with pytest.raises(ProblemError, match=words):
        problem(tomllib.loads(LIFTED_BAR) | {"cord": [{"path": path}]})


def test_a_rough_sketch_never_gives_a_cord_its_length():
    table = corded(
        ["O Q", "Q", "O B"],
        [["B", wheel("Q", 50, side="top")]],
        {"link": "2", "speed": "4 rad/s"},
        points={"O": [0, 0], "Q": [0, 250]},
        sketch={"B": [380, 60]},
        lengths={"OB": 600},
    )
    with pytest.raises(ProblemError, match="length is missing"):
        problem(table)


def test_a_pulley_in_cords_that_are_not_parallel_needs_a_guide():
    with pytest.raises(ProblemError, match="only if they are parallel"):
        problem("hoist", **{"points.F": [200, 0]})
