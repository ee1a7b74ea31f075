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

CASES = [
    ("motion-diagrams", "diagrams", ""),
    ("four-bar", "diagrams", ""),
    (ROCKING, "diagrams", ""),
    ("hydraulic-ram", "diagrams", ""),
]


@pytest.mark.parametrize(("problem", "method", "decoration"), CASES)
def test_a_spoilt_graph_disagrees(problem, method, decoration):
    assert_check_can_fail(problem, method, decoration)
