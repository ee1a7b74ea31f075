import pytest
from spoiling import assert_check_can_fail

ENGINE = {"kind": "engine", "crank": 50, "rod": 200, "speed": "100 rad/s", "spacing": 100}
EQUAL = ENGINE | {"mass": "2 kg"}
UNEVEN = EQUAL | {"angles": [10, 100, 230], "crank_angle": 35}
OUTER = {"1": {"mass": "4 kg", "angle": 20}, "2": {}, "3": {}, "4": {"mass": "5 kg", "angle": 130}}
WHEELS = {"fraction": 0.6, "revolving": "1 kg", "radius": 90, "planes": {"L": -80, "R": 190}}

POSITIONS = [
    {"C": [5, 60], "angle": 17},
    {"C": [35, 80], "angle": -8},
    {"C": [78, 70], "angle": -50},
]
THREE = {"kind": "synthesis", "coupler": 50, "positions": POSITIONS}
TWO = THREE | {"positions": POSITIONS[:2]}
ROCKER = {"body": "rocker", "rocker": 40, "ground": 120}

# "point" marks poles and origins, and "line_at" a centre line, from which all else is turned.
CASES = [
    (UNEVEN, "in-line", "point"),
    (ENGINE | {"cylinders": OUTER}, "balance", "point"),
    (UNEVEN | {"vee": 70}, "direct-reverse-couples", "line_at point"),
    ("engine-vee", "direct-reverse", "line_at point"),
    ("engine-partial", "partial", "bearing line_at point"),
    (EQUAL | {"angles": [0, 90], "balance": WHEELS}, "two-planes", "point"),
    # Sums of lengths and the bisectors' radii decide no value.
    ("synthesis-three-positions", "design", "add multiply subtract"),
    (THREE | {"pivots": {"O2": [20, 5], "O4": [80, 0]}}, "design", "add multiply subtract"),
    (TWO | {"dyad": True}, "design", "add subtract"),
    ({"kind": "synthesis", "positions": POSITIONS[:2]} | ROCKER, "design", "add multiply subtract"),
    ("synthesis-function", "design", "point"),
    ({"kind": "synthesis", "pairs": [[30, 60], [60, 75], [100, 100]]}, "design", "point sqrt"),
]


@pytest.mark.parametrize(("source", "method", "decoration"), CASES)
def test_the_check_can_fail(source, method, decoration):
    assert_check_can_fail(source, method, decoration)
