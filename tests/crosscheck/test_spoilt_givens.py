"""A pose and a speed that are not the driver's own, constructed wrongly."""

import pytest
from spoiling import assert_check_can_fail
from worded import (
    ABCD,
    AT_60,
    FOUR_BAR,
    GAINING,
    LADDER,
    OFFSET,
    ON_THE_COUPLER,
    ROBOT,
    SHAPER,
    WHEEL,
)

# Arcs alone fix a four-bar's points: lines only note how its links then lie.
CASES = [
    (OFFSET | {"driver": {"angle": "35 from ODC", **GAINING}}, "polygons", ""),
    (OFFSET | {"pose": {"travel": "30 %"}, "driver": GAINING}, "polygons", ""),
    (FOUR_BAR | {"pose": {"between": "AO4", "distance": 110}}, "polygons", "line line_at"),
    (FOUR_BAR | {"angles": {"ABO4": 60}}, "polygons", "line line_at"),
    (FOUR_BAR | AT_60 | {"driver": ON_THE_COUPLER}, "polygons", ""),  # trial polygons
    (SHAPER | {"pose": {"travel": "1/3 of the cutting stroke"}}, "polygons", "abs"),
    (ABCD, "polygons", ""),
    (LADDER, "polygons", ""),
    (ROBOT, "polygons", ""),
    (WHEEL, "polygons", ""),
]


@pytest.mark.parametrize(("source", "method", "decoration"), CASES, ids=range(len(CASES)))
def test_a_spoilt_operation_is_caught(source, method, decoration):
    assert_check_can_fail(source, method, decoration)
