import pytest
from spoiling import assert_check_can_fail

ROCKING = {
    "kind": "four-bar",
    "ground": 100,
    "crank": 70,
    "coupler": 60,
    "rocker": 55,
    "driver": {"angle": 40, "speed": "3 rad/s cw"},
}

CAM = {
    "kind": "cam",
    "base_radius": 40,
    "speed": "100 rpm",
    "follower": {"type": "knife-edge"},
    "motion": [
        {"rise": 20, "over": 110, "law": "cycloidal"},
        {"return": 8, "over": 100, "law": "parabolic"},
        {"return": 12, "over": 150, "law": "double-harmonic"},
    ],
}

CASES = [
    ("motion-diagrams", "diagrams", ""),
    ("four-bar", "diagrams", ""),
    (ROCKING, "diagrams", ""),
    (CAM, "motion", ""),
    # These give an ordinate's rates, which this sheet does not show.
    (CAM, "displacement", "add distance multiply power subtract"),
]


@pytest.mark.parametrize(("problem", "method", "decoration"), CASES)
def test_a_spoilt_graph_disagrees(problem, method, decoration):
    assert_check_can_fail(problem, method, decoration)
