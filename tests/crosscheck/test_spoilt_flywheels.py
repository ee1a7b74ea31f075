"""The cross-check of every flywheel method can fail."""

import pytest
from spoiling import assert_check_can_fail

BOTH_VARY = """
kind = "flywheel"
drive = { mean = "5 kN m", harmonics = [{ order = 2, sin = "500 N m" }] }
resistance = { harmonics = [{ order = 1, amplitude = "500 N m" }] }
"""
CASES = [
    ("flywheel-harmonics", "turning-moment", ""),
    ("flywheel-punch", "turning-moment", ""),
    # The loops are stepped off from the origin, where there is nothing to spoil.
    ("flywheel-loops", "turning-moment", "add point"),
    # With no speed, the only given number is a zero.
    (BOTH_VARY, "turning-moment", "given"),
    # These size the flywheel, which is given here.
    ("flywheel-lead-and-lag", "lead-and-lag", "max min"),
    # Only parts of the velocities are read, never a whole vector.
    ("pump-flywheel", "flywheel", "vector"),
    ("pump-flywheel", "wittenbauer", "vector"),
    ("pump-flywheel", "lead-and-lag", "vector"),
    # Weights and the gears' resistance are negated, and the pump has neither.
    ("pump-flywheel", "reduction", "negate vector"),
]


@pytest.mark.parametrize(("source", "method", "decoration"), CASES)
def test_a_spoilt_construction_disagrees(source, method, decoration):
    assert_check_can_fail(source, method, decoration)
