"""Vectors, bodies, forces, rotors and vibration: a spoilt construction is a disagreement."""

from unittest.mock import patch

import pytest
from spoiling import assert_check_can_fail, spoiling
from support import problem, worked

from constructions.solving.solution import Disagreement, work
from graphic.kit.polygon import Polygon
from graphic.recording.operations import OPERATIONS

ARC_AND_LINE = {
    "kind": "vectors",
    "equation": "T = R - S + U",
    "vectors": {
        "T": {"magnitude": 30, "angle": 20},
        "R": {"magnitude": 26},
        "S": {"magnitude": 7, "angle": 110},
        "U": {"angle": 65},
    },
}
PLATE = {"kind": "rigid-body", "points": {"A": [10, 20], "B": [240, 70], "C": [170, -110]}}
TWO_LINES = PLATE | {"omega": "3 rad/s", "velocity": {"A": {"angle": 10}, "B": {"angle": 55}}}
NO_VELOCITIES = PLATE | {
    "acceleration": {
        "A": {"magnitude": "9 m/s^2", "angle": 40},
        "B": {"magnitude": "7 m/s^2", "angle": 160},
    }
}
CREEP = {"kind": "vibration", "mass": "8 kg", "stiffness": "5 kN/m", "damping_ratio": 1.4}
DRIVEN = {
    "kind": "slider-crank",
    "crank": 75,
    "rod": 260,
    "driver": {"angle": 50, "speed": "300 rpm", "acceleration": "40 rad/s^2"},
    "load": [{"link": "4", "force": "900 N", "angle": 170}],
    "mass": [{"link": "2", "mass": "2 kg", "centre": 30, "inertia": "0.01 kg m^2"}],
    "motor": {"ratio": 5, "efficiency": 0.8},
    "shaft": {"shear_stress": "40 MPa"},
}

# Where "point" is listed, it only marks poles and origins, which may be anywhere.
CASES = [
    ("vector-sum", "polygon", "point"),
    ("vector-two-directions", "polygon", "point"),
    ("vector-two-arcs", "polygon", "point"),
    (ARC_AND_LINE, "polygon", "point"),
    # Sizes and misfits for the captions, and arrows that are carried over to the body.
    ("rigid-body", "polygons", "abs foot transfer"),
    (TWO_LINES, "polygons", "abs foot"),
    # Likewise. Its pivot is its centre, and has a vector of no length and any direction.
    ("disc", "polygons", "abs divide line_at transfer"),
    (NO_VELOCITIES, "polygons", ""),
    # "foot" only shows an arm, which "along" measures. "distance" gives the captions' sizes.
    ("four-bar-forces", "forces", "distance foot"),
    ("engine-forces", "forces", "foot point"),
    # "between" finds a velocity on which no force depends.
    ("shaper-forces", "forces", "between distance foot"),
    (DRIVEN, "forces", "foot point"),
    ("inertia-forces", "inertia", ""),
    # The lever's velocities are not among the results.
    ("zhukovsky-lever", "zhukovsky", "foot vector"),
    ("two-mass-rod", "two-masses", "point"),
    # "distance" gives the captions' sizes. In one plane no mass has an arm.
    ("rotor-one-plane", "balance", "distance point subtract"),
    ("rotor-two-planes", "balance", "distance point"),
    ("rotor-unknown-angles", "balance", "distance point"),
    ("rotor-bearings", "bearings", "distance point"),
    ("vibration-decay", "decay", ""),
    (CREEP, "decay", ""),
    # The phase is measured from the first side, whichever way that is laid.
    ("vibration-forced", "forced", "line_at point"),
]


@pytest.mark.parametrize(("source", "method", "decoration"), CASES)
def test_the_check_can_fail(source, method, decoration):
    assert_check_can_fail(source, method, decoration)


def disagrees(posed, method=None):
    try:
        return bool(work(posed, method).disagreements)
    except Disagreement:
        return True


@pytest.mark.parametrize("slip", [0.01, 0.5])
@pytest.mark.parametrize(
    "name",
    [
        "vector-two-arcs",
        "rigid-body",
        "rotor-unknown-angles",
        "four-bar-forces",
        "vibration-decay",
        "vibration-forced",
    ],
)
def test_a_spoilt_drawing_does_not_blame_the_data(name, slip):
    posed = problem(name)
    with spoiling("lay_off", slip):
        assert disagrees(posed)


@pytest.mark.parametrize("name", ["vector-two-arcs", "rotor-unknown-angles"])
@pytest.mark.parametrize("side", [1, -1])
def test_a_solution_that_is_left_out_is_a_disagreement(name, side):
    true = Polygon.ways
    with patch.object(Polygon, "ways", lambda *args: {side: true(*args)[1]}):
        assert disagrees(problem(name))


def test_an_inertia_force_on_the_wrong_side_is_a_disagreement():
    posed, true = problem("inertia-forces"), OPERATIONS["lay_off"]
    point = worked("inertia-forces").board.results["inertia_offset.3"].measured.args[0].args[0]

    def mirrored(start, line, length):
        return true(start, line, -length if length == point.args[2].value else length)

    with patch.dict(OPERATIONS, lay_off=mirrored):
        assert work(posed).disagreements == ["inertia_offset.3"]


@pytest.mark.parametrize(
    ("source", "method", "calculated", "measured"),
    [
        ("vibration-decay", "decay", "period log_decrement", "damped_frequency"),
        (DRIVEN, "forces", "motor_speed inertia_couple.2", "driver_torque motor_torque"),
        ("inertia-forces", "inertia", "inertia_offset.3", "inertia_couple.3"),
    ],
)
def test_only_what_is_measured_is_shown_as_measured(source, method, calculated, measured):
    found = worked(source, method).comparisons
    assert all(found[name].drawn is None for name in calculated.split())
    assert all(found[name].drawn for name in measured.split())


@pytest.mark.parametrize(
    "ratio", [0, 0.02, 0.269, 0.5, 0.95, 0.99999, 0.9999999, 1, 1.0000001, 30, 9000]
)
def test_the_decay_curve_is_the_solvers_at_any_damping(ratio):
    assert "decay" in worked(CREEP | {"damping_ratio": ratio}).board.outlines
