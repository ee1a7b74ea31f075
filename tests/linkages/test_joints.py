"""What each kind of joint says of itself, and moving a linkage by formula."""

import math
from unittest.mock import patch

import numpy as np
import pytest
from support import problem

from constructions.linkages.analytic.kinematics import Motion
from constructions.linkages.assembly.closing import Closure
from constructions.linkages.assembly.moving import Mover
from constructions.linkages.structure import kutzbach


def mechanism(name, **changes):
    return problem(name, **changes).model


@pytest.mark.parametrize("name", ["shaper", "rolling-wheel", "direct-contact", "pin-in-slot"])
def test_the_freedoms_that_joints_take_are_those_of_the_solvers_equations(name):
    posed = mechanism(name)
    rows = Motion(posed).jacobian[: -len(posed.linkage.drivers)]
    assert rows.shape[1] - np.linalg.matrix_rank(rows) == kutzbach(posed.linkage) == 1


@pytest.mark.parametrize("name", ["watt-six-bar", "five-bar"])
@pytest.mark.parametrize("turn", [0.4, -2.5, 7.0])
def test_formulas_and_small_steps_move_a_linkage_alike(name, turn):
    mover = Mover(mechanism(name).equivalent)
    start = mover.as_shown()
    target = [turn / (1 + index) for index in range(len(start.values))]
    by_formula = mover.move(start, target)
    with patch.object(Mover, "_glide", lambda self, start, target: start):
        stepped = mover.move(start, target)
    assert by_formula.values == pytest.approx(stepped.values, abs=1e-7)
    for link, placement in stepped.pose.items():
        assert by_formula.pose[link] == pytest.approx(placement, abs=1e-3)


@pytest.mark.parametrize("name", ["watt-six-bar", "shaper", "slider-crank"])
def test_dyads_clear_of_a_toggle_need_no_iteration(name):
    with patch.object(Closure, "solve", side_effect=AssertionError):
        posed = mechanism(name, **{"driver.angle": 200})
    turn = posed.pose["2"].turn + posed.linkage.drivers[0].datum
    assert math.degrees(turn) % 360 == pytest.approx(200)
