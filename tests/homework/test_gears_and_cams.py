"""Typed answers to gear and cam problems, under the names that the books use."""

import pytest
from homework.answering import marked


@pytest.mark.parametrize(
    ("source", "right", "wrong"),
    [
        ("gear-rack", "path of approach | 11.7 | mm", "path of recess | 11.7 | mm"),
        ("gear-train-torques", "holding torque | 398 | N m | cw", "torque on A | 60 | N m | cw"),
        ("gear-train-torques", "zD | 72", "T_D | 477 | N m | cw"),
        ("cam-tangent", "acceleration at apex | -94 | m/s^2", "nose radius | 18 | mm"),
    ],
)
def test_right_and_wrong(source, right, wrong):
    assert marked(source, right).verdict == "correct"
    assert marked(source, wrong).verdict == "wrong"
