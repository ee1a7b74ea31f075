"""Instant centres, velocities from them, and Klein's construction, each done wrongly."""

import pytest
from mechanisms import (
    CRANK_AND_SLIDER,
    FIVE_BAR,
    GEAR_TRAIN,
    OFFSET_ENGINE,
    four_bar,
)
from spoiling import assert_check_can_fail, operations, spoiling
from support import problem, worked

from constructions.solving.solution import Disagreement, work
from graphic.recording.operations import OPERATIONS

# "vector" reads velocities off the auxiliary polygon, which only plans the work. In exact points,
# "line_at" rules only the frame's axis, from which no angle is then set off.
CASES = [
    ("six-bar-centres", "centres", "vector"),
    ("four-bar-centres", "centres", "vector"),  # mechanical advantage
    ("shaper", "centres", "vector"),  # a turning guide
    ("direct-contact", "centres", "vector"),  # a common normal
    # False position. With no speed in the file, only that polygon is "given" one.
    ("double-butterfly-centres", "centres", "given line_at vector"),
    (FIVE_BAR, "centres", "line_at vector"),  # a ratio of speeds
    (CRANK_AND_SLIDER, "centres", "vector"),  # by the polygon
    (GEAR_TRAIN, "centres", "line_at vector"),  # rolling, and centres in line
    ("centre-velocities", "centre-velocities", ""),  # the rotating radius
    ("six-bar-centres", "centre-velocities", ""),
    ("direct-contact", "centre-velocities", ""),
    ("rolling-wheel", "centre-velocities", ""),
    (CRANK_AND_SLIDER, "centre-velocities", ""),
    (four_bar((5, 5), (25, 40), (125, 50), (105, 15)), "centre-velocities", "line_at"),  # parallel
    (OFFSET_ENGINE, "klein", ""),
    # So short a rod gives no common chord.
    (
        OFFSET_ENGINE | {"points": OFFSET_ENGINE["points"] | {"A": [20, 90], "B": [45, 10]}},
        "klein",
        "",
    ),
]


@pytest.mark.parametrize(("source", "method", "decoration"), CASES)
def test_a_spoilt_operation_is_caught(source, method, decoration):
    assert_check_can_fail(source, method, decoration)


@pytest.mark.parametrize("method", ["centres", "centre-velocities"])
@pytest.mark.parametrize("moved", [1e-6, 0.05, 1e4])
def test_a_moved_centre_is_caught_and_widens_no_tolerance(method, moved):
    true, meet = worked("six-bar-centres", method), OPERATIONS["meet"]
    with operations({"meet": lambda a, b: meet(a, b) + moved}):
        spoilt = work(problem("six-bar-centres"), method)
    found = [name for name, result in true.board.results.items() if result.measured.op == "meet"]
    assert found
    assert set(found) <= set(spoilt.disagreements)
    assert tolerances(spoilt) == tolerances(true)
    assert max(tolerances(true).values()) < 1e-6


def tolerances(done):
    return {name: result.tolerance for name, result in done.board.results.items()}


NEARLY = {
    "parallel": lambda gap: four_bar((0, 0), (20, 35), (120 + gap, 35), (100, 0)),
    "at a limit": lambda gap: four_bar((0, 0), (30, 40 + gap), (90, 120), (140, 0)),
    "at a limit, with a very long rocker": lambda gap: four_bar(
        (0, 0), (30, 40 + gap), (90, 120), (9e4, 1e3)
    ),
}


@pytest.mark.parametrize("shape", NEARLY)
def test_slight_motions_agree_within_the_cap(shape):
    for power in range(8, 24):
        for method in ("centres", "centre-velocities"):
            done = worked(NEARLY[shape](0.93 * 10 ** (-power / 2)), method)
            assert max(tolerances(done).values()) <= 1e-3


@pytest.mark.parametrize("method", ["polygons", "centres", "centre-velocities"])
@pytest.mark.parametrize("gap", [3, 0.3, 0.12])
def test_a_pose_near_a_toggle_agrees_within_the_cap(method, gap):
    done = worked(four_bar((0, 0), (20, 40), (80, 40 + gap), (150, 40)), method)
    assert max(tolerances(done).values()) <= 1e-3


@pytest.mark.parametrize("slip", [0.01, 0.5])
def test_a_wrong_auxiliary_polygon_is_a_disagreement_and_no_detour(slip):
    with spoiling("cross_lines", slip), pytest.raises(Disagreement):
        work(problem("six-bar-centres"), "centres")
