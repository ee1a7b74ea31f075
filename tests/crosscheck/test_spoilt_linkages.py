"""A linkage's velocity and acceleration polygons, done wrongly at each kind of joint."""

import pytest
from cords import COLLAR, LIFTED_BAR, SLING
from mechanisms import CRANK_AND_SLIDER, FIVE_BAR, GEAR_TRAIN, OFFSET_ENGINE, linkage
from spoiling import assert_check_can_fail

GAINING = {"speed": "10 rad/s", "acceleration": "-45 rad/s^2"}
TWO_DRIVERS = [
    {"link": "2", **GAINING},
    {"link": "5", "speed": "0.4 m/s", "acceleration": "3 m/s^2"},
]
ON_THE_ROD = {"carried": {"C": {"on": ["A", "B"], "distance": 50}}}
STEPHENSON = linkage(
    {"O2": (5, 3), "O6": (130, 0), "A": (40, 20), "B": (0, 100), "C": (65, 65)}
    | {"D": (145, 120), "E": (85, 55)},
    ["O2 O6", "O2 A", "A B C", "B D", "C E", "O6 D E"],
    {"link": "2", **GAINING},
)
OFFSET_SLOT = """
kind = "linkage"
points = { O2 = [10, 5], O4 = [20, -90] }
sketch = { A = [45, 30], C = [40, 80] }
links = { 1 = ["O2", "O4"], 2 = ["O2", "A"], 3 = ["A"], 4 = ["O4", "C"] }
lengths = { O2-A = 40, O4-C = 170 }
slider = [{ block = "3", guide = "4", along = ["O4", "C"], offset = -12 }]
driver = { link = "2", angle = 35, speed = "9 rad/s", acceleration = "20 rad/s^2" }
"""
PLANET = """
kind = "linkage"
points = { O = [10, 20], A = [70, 100], P = [90, 110] }
links = { 1 = ["O"], 2 = ["O", "A"], 3 = ["A", "P"] }
driver = { link = "2", angle = 80, speed = "5 rad/s", acceleration = "7 rad/s^2" }
[[contact]]
motion = "rolling"
between = [{ link = "1", centre = "O", radius = 70 }, { link = "3", centre = "A", radius = 30 }]
"""

# In exact points, "line_at" rules only the frame's axis, from which no angle is then set off.
CASES = [
    ("four-bar-coupler-point", "polygons", ""),  # pins, and an image
    ("four-bar-right-triangle", "polygons", ""),
    (OFFSET_ENGINE, "polygons", ""),  # a fixed guide
    (OFFSET_ENGINE | ON_THE_ROD, "polygons", ""),  # an image in line
    ("shaper", "polygons", ""),  # Coriolis
    (OFFSET_SLOT, "polygons", ""),  # a tangent aims the guide
    (PLANET, "polygons", ""),  # a turn from equal arcs
    ("rolling-wheel", "polygons", ""),
    (GEAR_TRAIN, "polygons", "line_at"),  # circle rolling on circle
    # "meet" only tells whether the pitch point is near enough to draw. It is then found again.
    ("direct-contact", "polygons", "meet"),
    ("pin-in-slot", "polygons", "meet"),
    ("oscillating-cylinder", "polygons", ""),  # a guide through one point
    ("geneva-wheel", "polygons", "meet"),
    # What is idle here serves only captions, arrows, and terms that are zero.
    ("hoist", "polygons", "negate"),  # two parallel cords
    (LIFTED_BAR, "polygons", "abs"),  # a cord that swings, and is paid out
    (COLLAR, "polygons", "abs"),  # round a small pulley
    (SLING, "centres", "foot vector"),
    ("body-components", "polygons", "abs foot transfer"),
    # False position. "between" serves only the rehearsal that chooses the guesses.
    (STEPHENSON, "polygons", "between line_at"),
    (FIVE_BAR, "polygons", "line_at"),  # two drivers that turn
    (CRANK_AND_SLIDER | {"driver": TWO_DRIVERS}, "polygons", ""),  # and one that slides
]


@pytest.mark.parametrize(("source", "method", "decoration"), CASES, ids=range(len(CASES)))
def test_a_spoilt_operation_is_caught(source, method, decoration):
    assert_check_can_fail(source, method, decoration)
