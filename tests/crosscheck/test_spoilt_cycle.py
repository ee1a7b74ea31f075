"""The methods of a linkage's cycle, and the designs, each done wrongly."""

from itertools import count

import pytest
from mechanisms import four_bar, linkage, slider_crank
from spoiling import assert_check_can_fail, operations, spoiling
from support import problem

from constructions.linkages.methods.poses.conditions import Conditions
from constructions.solving.solution import Disagreement, work
from graphic.recording.operations import OPERATIONS

CRANK_ROCKER = four_bar((5, 10), (25, 45), (120, 90), (110, 15))
STRETCHED_DEAD = four_bar((5, 10), (45, 65), (100, 80), (105, 15))
FOLDED_DEAD = four_bar((5, 10), (15, 70), (130, 70), (75, 20))
ENGINE = slider_crank((20, 35), (130, 25), 5)
SHORT_ROD = slider_crank((60, 25), (95, 10), 5)
BY_SLIDER = ENGINE | {"driver": {"link": "4", "speed": "1 m/s"}}


def lever(pivot, angle, driver="2"):
    points, slider = {"O": (5, 10), "A": (50, 25), "Q": pivot}, {"block": "3", "guide": "4"}
    links, driving = ["O Q", "O A", "A", "Q"], {"link": driver, "speed": "10 rad/s"}
    return linkage(points, links, driving, slider=[slider | {"angle": angle}])


def six_bar(coupler, rocker):
    points = {"O2": (5, 5), "A": (10, 35), "B": (90, 70), "O4": (100, 10), "C": (50, 90)}
    links = ["O2 O4", "O2 A", coupler, rocker, "C D", "D"]
    slider = [{"block": "6", "guide": "1", "angle": 5}]
    return linkage(points | {"D": (200, 110)}, links, slider=slider)


YOKE = linkage(
    {"O": (5, 10), "A": (30, 40), "Y": (90, 5)},
    ["O", "O A", "A", "Y"],
    slider=[{"block": "3", "guide": "4", "angle": 60}, {"block": "4", "guide": "1", "angle": 10}],
)
FROM_ROCKER, FROM_COUPLER = six_bar("A B", "O4 B C"), six_bar("A B C", "O4 B")
TRACED = {"carried": {"P": {"on": ["A", "B"], "distance": 50, "angle": 30}}}
SHAPER = {"kind": "quick-return", "time_ratio": 1.6, "stroke": 280, "speed": "45 rpm"}
ROCKER = SHAPER | {"type": "crank-rocker", "time_ratio": 1.25, "stroke": 100, "rocker": 110}
SLIDER = SHAPER | {"type": "slider-crank", "time_ratio": 1.25, "stroke": 100}
RANGE = {"kind": "grashof", "ground": 102, "rocker": 63.5}

# In exact points, "line_at" may rule only the frame's axis, from which no angle is set off.
# A design, a range and Grashof's rows may lie anywhere and any way round: "line_at point".
CASES = [
    (CRANK_ROCKER, "limits", "line_at"),  # stretched, folded, and along the frame
    (STRETCHED_DEAD, "limits", "line_at"),
    (FOLDED_DEAD, "limits", "line_at"),
    (ENGINE, "limits", ""),
    (SHORT_ROD, "limits", ""),  # dead with the rod square to the guide
    (BY_SLIDER, "limits", "cross_circles"),  # which only inks the given pose
    ("shaper", "limits", "abs"),  # of a radius, for the caption
    (lever((0, -120), 80), "limits", "abs line_at"),  # an offset slot
    (lever((0, -50), 90), "limits", "abs line_at"),  # dead on the offset's circle
    # With the lever driving, the given pose is inked by a parallel and an arc.
    (lever((0, -50), 80, "4"), "limits", "abs cross_line_circle line_at parallel"),
    (YOKE, "limits", "circle"),  # the crank's circle is only shown
    (FROM_ROCKER, "limits", ""),
    (FROM_COUPLER, "limits", ""),  # by trial
    (STRETCHED_DEAD | TRACED, "coupler-curve", ""),
    (ENGINE, "centrodes", ""),  # a crank's normal and a guide's
    (lever((0, -120), 80), "centrodes", ""),  # a slot's normal
    (CRANK_ROCKER | TRACED, "motion", ""),
    # The upright only shows which row is longer.
    (CRANK_ROCKER, "mobility", "foot line_at perpendicular point"),
    (CRANK_ROCKER | {"kind": "mobility"}, "mobility", "foot line_at perpendicular point"),
    (SHAPER | {"centres": 200}, "design", "line_at point"),
    (SHAPER | {"crank": 70}, "design", "line_at point"),
    # A Whitworth mechanism's ram is level with its pivot, so "along" reads nothing.
    (SHAPER | {"type": "whitworth", "centres": 50}, "design", "along line_at point"),
    (SHAPER | {"type": "whitworth", "crank": 150}, "design", "along line_at point"),
    (ROCKER, "design", "line_at point"),
    (ROCKER | {"ground": 150}, "design", "line_at point"),
    (ROCKER | {"crank": 47}, "design", "line_at point"),
    (ROCKER | {"time_ratio": 1}, "design", "line_at point"),
    (SLIDER | {"offset": 30}, "design", "line_at point"),
    (RANGE | {"crank": 31.8}, "range", "line_at point"),
    (RANGE | {"coupler": 90}, "range", "line_at point"),
    (
        {"kind": "hooke-joint", "shaft_angle": 30, "speed": "9 rpm", "angle": 40},
        "projection",
        "point",
    ),
]


@pytest.mark.parametrize(("source", "method", "decoration"), CASES)
def test_the_check_can_fail(source, method, decoration):
    assert_check_can_fail(source, method, decoration)


def assert_disagrees(source, method):
    with pytest.raises(Disagreement):
        work(problem(source), method).figure()


@pytest.mark.parametrize("slip", [0.01, 0.5])
@pytest.mark.parametrize(
    ("source", "length"),
    [
        *((each, "_rod") for each in (CRANK_ROCKER, STRETCHED_DEAD, FOLDED_DEAD, SHORT_ROD)),
        *((each, "_rod") for each in (ENGINE, BY_SLIDER, FROM_ROCKER)),
        *((each, "_arm") for each in (CRANK_ROCKER, STRETCHED_DEAD, FOLDED_DEAD)),
        (lever((0, -120), 80), "_offset"),
        (lever((0, -50), 90), "_offset"),
    ],
)
def test_a_limit_that_misses_is_a_disagreement(source, length, slip, monkeypatch):
    true = getattr(Conditions, length)
    monkeypatch.setattr(Conditions, length, lambda *args: true(*args) * (1 + slip))
    assert_disagrees(source, "limits")


@pytest.mark.parametrize("slip", [0.01, 0.5])
@pytest.mark.parametrize(
    ("method", "op", "use"),
    [
        ("coupler-curve", "cross_circles", 100),
        ("centrodes", "meet", 5),
        ("motion", "cross_lines", 40),
        ("motion", "meet", 20),
    ],
)
def test_one_wrong_pose_between_the_stations_is_a_disagreement(method, op, use, slip):
    true, uses = OPERATIONS[op], count()
    with operations({op: lambda *args: true(*args) * (1 + 1j * slip * (next(uses) == use))}):
        assert_disagrees(CRANK_ROCKER | TRACED, method)


def test_a_straight_part_that_is_misread_is_a_disagreement():
    with spoiling("distance"):
        assert_disagrees("watt-straight-line", "coupler-curve")
