"""Homework on linkages whose pose and speed are not simply the driver's."""

import pytest
from homework.answering import marked, statuses
from support import problem, worked
from worded import ENGINE, LADDER, ROBOT, SHAPER, WHEEL

from constructions.homework.keys.variants import dealt, variant_of


def test_a_wheels_turning_follows_from_its_centre():
    result = marked(WHEEL, "ω2 | 10 | rad/s | ccw", "α2 | 15 | rad/s^2 | cw", "vT | 4 | m/s | 180")
    assert result.verdict == "correct"
    assert marked(WHEEL, "ω2 | 5 | rad/s | ccw").verdict == "wrong"


def test_a_point_that_is_sent_the_wrong_way_is_a_reversed_driver():
    result = marked(LADDER, "vB | 4 | m/s | 180", "ω3 | 2.5 | rad/s | cw", "vG | 2.5 | m/s | 143")
    assert list(result.mistakes) == ["driver-reversed"]


def test_a_relative_rate_is_not_the_links_own():
    assert statuses(marked(ROBOT, "ω3 | 3 | rad/s | cw")) != statuses(
        marked(ROBOT, "ω3 | 5 | rad/s | cw")
    )


@pytest.mark.parametrize(
    ("table", "key"),
    [
        (ENGINE | {"driver": {"angle": "50 from inner dead centre"}}, "driver.angle"),
        (ENGINE | {"driver": {"angle": "50° after TDC"}}, "driver.angle"),
        (ENGINE | {"pose": {"travel": 30}}, "pose.travel"),
        (ENGINE | {"pose": {"travel": "30 % from ODC"}}, "pose.travel"),
        (SHAPER | {"pose": {"travel": "1/3 of the cutting stroke"}}, "pose.travel"),
    ],
)
def test_each_student_gets_a_pose_of_their_own(table, key):
    own, places = problem(table), set()
    for seed in ("AAAAAA", "BBBBBB", "CCCCCC"):
        variant = dealt(own, seed)
        assert variant_of(own, variant.code).changes == variant.changes
        places.add(worked(table, **{key: variant.changes[key]}).comparisons["position.A"].drawn)
    assert len(places) > 1
