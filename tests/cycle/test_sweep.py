import csv
import math
from dataclasses import replace

import numpy as np
import pytest
from chains import random_chain
from support import problem

import constructions
from constructions.examples import gallery
from constructions.linkages.analytic.kinematics import Motion
from constructions.linkages.analytic.sweep import Motions, sweep
from constructions.linkages.branch import branch_of

# The second loop closes on a ternary link, so no dyad solves it.
STEPHENSON = {
    "kind": "linkage",
    "points": {
        "O2": [0, 0], "A": [0, 15], "B": [70, 50], "C": [110, 80], "D": [130, 35],
        "O5": [100, 150], "O6": [140, -40],
    },
    "links": {
        "1": ["O2", "O5", "O6"], "2": ["O2", "A"], "3": ["A", "B"], "4": ["B", "C", "D"],
        "5": ["O5", "C"], "6": ["O6", "D"],
    },
    "driver": {"link": "2", "speed": "2 rad/s"},
}  # fmt: skip
GEARED = """
kind = "linkage"
points = { O2 = [0, 0], O3 = [50, 0], A = [10, 0], B = [60, 10] }
links = { 1 = ["O2", "O3"], 2 = ["O2", "A"], 3 = ["O3", "B"] }
driver = { link = "2", speed = "3 rad/s" }
[[contact]]
motion = "rolling"
between = [{ link = "2", centre = "O2", radius = 20 }, { link = "3", centre = "O3", radius = 30 }]
"""


def four_bar(ground, crank, coupler, rocker, angle=50, speed="4 rad/s", **keys):
    lengths = {"ground": ground, "crank": crank, "coupler": coupler, "rocker": rocker}
    driver = {"angle": angle, "speed": speed}
    return problem({"kind": "four-bar", "driver": driver, **lengths, **keys}).model


@pytest.mark.parametrize("table", [*map(random_chain, range(25)), STEPHENSON, GEARED])
def test_the_sweep_agrees_with_the_constraint_equations(table):
    branch = branch_of(problem(table).model)
    values = branch.values(7)[1:-1]
    motions = Motions(branch, values)
    for index, posed in enumerate(branch.mechanisms(values)):
        steady = replace(posed.linkage.drivers[0], acceleration=0.0)
        motion = Motion(replace(posed, linkage=replace(posed.linkage, drivers=(steady,))), [1.0])
        for point in posed.linkage.links_at:
            swept = [each[index] for each in motions.named(point)]
            assert swept == pytest.approx(motion.named(point), rel=1e-7, abs=1e-9)


@pytest.mark.parametrize("table", [*map(random_chain, range(25, 45)), STEPHENSON])
def test_no_point_ever_jumps(table):
    swept = sweep(problem(table).model, 2000)
    for point, places in swept.position.items():
        speeds = np.abs(swept.velocity[point])
        most = 1.01 * swept.time[1] * np.maximum(speeds[1:], speeds[:-1]) + 1e-7
        assert (np.abs(np.diff(places)) <= most).all()


def test_a_rocking_driver_stops_at_its_dead_positions():
    swept = sweep(four_bar(100, 70, 60, 80))
    dead = math.acos((100**2 + 70**2 - 140**2) / (2 * 100 * 70))
    assert swept.limits == pytest.approx((-dead, dead), abs=1e-12)
    assert swept.driver[[0, -1]] == pytest.approx(swept.limits, abs=2e-4)
    assert np.isfinite(swept.alpha["4"]).all()


def test_a_gap_narrower_than_the_survey_still_stops_the_driver():
    swept = sweep(four_bar(100, 40, 80, 59.9999, angle=50.7))
    assert 179.5 < math.degrees(swept.limits[1]) < 180


def test_a_group_that_runs_off_to_infinity_ends_the_branch():
    branch = branch_of(problem(random_chain(3019) | {"driver": {"link": "5"}}).model)
    assert not branch.bounded
    assert any(stop.runs_away for stop in branch.stops)


def test_a_parallelogram_passes_its_change_points():
    swept = sweep(four_bar(100, 40, 100, 40, angle=90))
    assert swept.limits is None
    assert 180 in np.degrees(swept.driver).round(9)
    assert swept.angle["4"] == pytest.approx(swept.driver, abs=1e-9)
    assert swept.omega["4"] == pytest.approx(4, abs=1e-7)
    assert swept.alpha["4"] == pytest.approx(0, abs=1e-4)


def test_a_crossed_parallelogram_stays_crossed():
    swept = sweep(four_bar(100, 40, 100, 40, angle=90, assembly="crossed"))
    assert (swept.omega["4"] < 0).all()


def test_a_kite_needs_two_turns_to_come_round():
    swept = sweep(four_bar(40, 40, 100, 100))
    assert swept.driver[1] - swept.driver[0] == pytest.approx(math.radians(2))
    assert (swept.omega["4"] > 0).all()


def test_gears_come_round_when_both_have_made_whole_turns():
    swept = sweep(problem(GEARED).model, 90)
    assert swept.driver[30] == pytest.approx(math.tau)
    assert swept.angle["3"] - swept.angle["3"][0] == pytest.approx(-2 / 3 * swept.driver)


def test_a_clockwise_driver_meets_the_same_poses_in_reverse():
    there, back = (sweep(four_bar(100, 40, 120, 80, speed=f"5 rad/s {s}")) for s in ("ccw", "cw"))
    assert (np.diff(back.driver) < 0).all()
    assert (np.diff(back.time) > 0).all()
    assert back.position["B"][1:] == pytest.approx(there.position["B"][:0:-1])
    assert back.velocity["B"][1:] == pytest.approx(-there.velocity["B"][:0:-1])


def test_the_public_function_gives_a_pistons_motion():
    changes = {"crank": 50, "rod": 200, "offset": 0, "driver.angle": 0, "driver.speed": "10 rad/s"}
    swept = constructions.sweep(gallery()["slider-crank"], 8, changes=changes)
    assert swept.position["B"][[0, 4]] == pytest.approx([0.25, 0.15])
    assert swept.acceleration["B"][[0, 4]] == pytest.approx([-6.25, 3.75])


@pytest.mark.parametrize(
    ("name", "poses", "words"),
    [("vector-sum", 9, "Only a linkage"), ("four-bar", 1, "from 2"), ("four-bar", 10**9, "from 2")],
)
def test_what_cannot_be_swept_is_refused(name, poses, words):
    with pytest.raises(constructions.ProblemError, match=words):
        constructions.sweep(gallery()[name], poses)


def test_the_command_writes_the_sweep_as_a_table(graphic, tmp_path):
    assert graphic("draw", "four-bar", "-o", "sweep.csv", "--set", "cycle.poses=12").status == 0
    rows = list(csv.DictReader((tmp_path / "sweep.csv").read_text(encoding="utf-8").splitlines()))
    assert [float(row["driver (deg)"]) for row in rows] == list(range(60, 420, 30))
    assert float(rows[1]["position.A.y (m)"]) == 0.05
    assert float(rows[1]["velocity.A.x (m/s)"]) == pytest.approx(-0.05 * 4 * math.pi)


def test_a_kite_that_is_driven_at_its_elbow_goes_straight_through_its_change_points():
    kite = {"kind": "four-bar", "ground": 120, "crank": 30, "coupler": 30, "rocker": 120}
    kite |= {"assembly": "crossed", "ground_angle": 90}
    kite["pose"] = {"link": "3", "relative_to": "2", "angle": 300}
    kite["driver"] = {"link": "3", "speed": "960 rpm cw"}
    branch = branch_of(problem(kite).model)
    values = branch.start + np.linspace(-2 * np.pi, 2 * np.pi, 1441)
    turns = np.unwrap([each.pose["2"].turn for each in branch.mechanisms(values)])
    # On the other branch the crank turns at another rate, which shows as a kink.
    assert np.abs(np.diff(turns, 2)).max() < 1e-4
