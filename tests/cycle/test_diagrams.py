import math
from unittest.mock import patch

import pytest
from support import drawn, problem, worked

from constructions.solving.solution import work
from graphic.errors import ProblemError
from graphic.kit.calculus import Differentiation

DRIVER = {"angle": 7.5, "speed": "2 rad/s"}
# A rod as long as its crank gives harmonic motion.
HARMONIC = {"kind": "slider-crank", "crank": 60, "rod": 60, "driver": DRIVER}
# Links 5 and 6 make a rigid triangle with the frame.
BRACED = """
kind = "linkage"
[points]
O2 = [0, 0]
A = [20, 30]
B = [110, 70]
O4 = [100, 0]
C = [50, -60]
[links]
1 = ["O2", "O4"]
2 = ["O2", "A"]
3 = ["A", "B"]
4 = ["O4", "B"]
5 = ["O2", "C"]
6 = ["O4", "C"]
[driver]
link = "2"
speed = "2 rad/s"
"""


def test_chords_round_off_harmonic_motion_as_theory_says():
    done = worked(HARMONIC, "diagrams")
    half, size = math.pi / 24, done.board.outlines["displacement.4"].points[11].imag
    step = max(abs(point.imag) for point in done.board.outlines["velocity.4"].points)
    travel = 0.12 * (math.cos(23 * half) - math.cos(half))
    assert step / size == pytest.approx(0.24 * math.sin(half) / travel)


@pytest.mark.parametrize("stations", [6, 24, 72])
def test_the_peaks_do_not_depend_on_the_numbered_stations(stations):
    results = drawn(HARMONIC, "diagrams", **{"cycle.stations": stations})
    assert results["max_velocity.4"] == pytest.approx(0.24, rel=1e-3)
    assert results["max_acceleration.4"] == pytest.approx(0.48, rel=1e-3)


@pytest.mark.parametrize("rod", [61, 60.01, 60.0001])
def test_a_sharp_peak_is_constructed(rod):
    # With the crank upright, a = ω² r² / √(l² − r²), and the peak is hardly more.
    upright = 4 * 0.06**2 / math.sqrt((rod / 1000) ** 2 - 0.06**2)
    results = drawn(HARMONIC, "diagrams", rod=rod)
    assert results["max_acceleration.4"] == pytest.approx(upright, rel=0.015)


def test_a_blow_is_only_calculated():
    assert drawn(HARMONIC, "diagrams", rod=60.00000001)["max_acceleration.4"] is None


def test_a_steady_output_has_no_acceleration():
    lengths = {"ground": 100, "crank": 40, "coupler": 100, "rocker": 40}
    results = drawn({"kind": "four-bar", **lengths, "driver": DRIVER}, "diagrams")
    assert (results["max_omega.4"], results["max_alpha.4"]) == pytest.approx((2, 0), abs=1e-5)


@pytest.mark.parametrize("slip", [1.01, 1.5, 3])
def test_a_misplaced_pole_is_a_disagreement(slip):
    true = Differentiation.__init__

    def misplaced(rays, *args):
        true(rays, *args)
        rays.pole = rays.board.between(rays.origin, rays.pole, slip)

    with patch.object(Differentiation, "__init__", misplaced):
        wrong = work(problem("motion-diagrams")).disagreements
    assert {"max_velocity.4", "max_acceleration.4", "velocity.4", "acceleration.4"} <= set(wrong)


def test_the_usual_output_is_one_that_moves():
    assert "max_omega.4" in drawn(BRACED, "diagrams")
    with pytest.raises(ProblemError, match=r"Link 6 does not move\. Name link 4"):
        work(problem(BRACED, **{"cycle.output": "6"}))


def test_with_no_output_no_key_is_blamed():
    with pytest.raises(ProblemError, match="none that moves") as refusal:
        work(
            problem(
                BRACED.replace('3 = ["A", "B"]\n4 = ["O4", "B"]\n', "").replace(
                    "B = [110, 70]\n", ""
                )
            ),
            "diagrams",
        )
    assert "cycle.output" not in str(refusal.value)
