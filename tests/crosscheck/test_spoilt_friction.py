"""Spoil each operation of the constructions for friction and for groups beyond dyads."""

import pytest
from spoiling import assert_check_can_fail

# With inertia the construction is not direct.
REPEATED = """
kind = "slider-crank"
crank = 100
rod = 300
pins = 60
friction = 0.15
driver = { angle = 50, speed = "600 rpm ccw" }
load = [{ link = "4", force = "3 kN", angle = 180 }]
mass = [{ link = "3", mass = "4 kg", centre = 100, inertia = "0.05 kg m^2" }]
"""
SUPERPOSED = {
    "kind": "linkage",
    "points": {"O": [0, 0], "A": [10, 30], "B": [70, 60], "C": [130, 40], "D": [110, 130]}
    | {"E": [60, 120], "Q": [120, -10]},
    "links": {str(n): [*ends] for n, ends in enumerate(["OQ", "OA", "ABE", "BC", "ED", "QCD"], 1)},
    "load": [{"link": "6", "at": "D", "force": "500 N", "angle": 30}],
    "driver": {"link": "2"},
}
# "foot" only shows an arm, and "point" marks poles. "between" is the centre of Thales' circle: a
# point of tangency that slips along its friction circle leaves the tangent all but where it was.
CASES = [
    ("friction-circles", "forces", "between foot point"),
    (REPEATED, "forces", "foot point"),
    ("class-three-forces", "forces", "foot"),
    (SUPERPOSED, "forces", "foot"),
]


@pytest.mark.parametrize(("source", "method", "decoration"), CASES)
def test_the_check_can_fail(source, method, decoration):
    assert_check_can_fail(source, method, decoration)
