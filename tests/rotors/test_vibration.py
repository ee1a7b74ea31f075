import math

import pytest
from support import worked

from constructions import ProblemError

SPRUNG = {"kind": "vibration", "mass": "2 kg", "stiffness": "800 N/m"}


def solved(table, method=None):
    done = worked(table, method)
    done.figure().sheet()
    return done.comparisons


def test_a_pivoted_bar():
    results = solved(
        {
            "kind": "vibration",
            "bar": {"mass": "10 kg", "length": 1000, "pivot": 250},
            "spring": [{"stiffness": "5 kN/m", "at": at} for at in (0, 1000)],
            "forcing": {"amplitude": "100 N m", "frequency": "1000 rpm"},
        }
    )
    assert results["natural_frequency"].analytic == pytest.approx(46.29, abs=0.005)
    assert results["amplitude"].drawn == pytest.approx(7.77e-3, abs=5e-6)
    assert results["phase"].drawn == pytest.approx(math.pi)


def test_at_resonance_the_damper_alone_holds_the_drive():
    forcing = {"amplitude": "8 N", "frequency": "20 rad/s"}
    results = solved(SPRUNG | {"damping": "4 N s/m", "forcing": forcing})
    assert (results["amplitude"].drawn, results["phase"].drawn) == pytest.approx((0.1, math.pi / 2))
    with pytest.raises(ProblemError, match="without limit"):
        worked(SPRUNG | {"forcing": forcing})


def test_an_unbalance_drives():
    forcing = {"unbalance": "0.06 kg m", "frequency": "10 rad/s"}
    assert solved(SPRUNG | {"forcing": forcing})["amplitude"].drawn == pytest.approx(0.01)


def test_the_decrement_is_measured_back_off_the_curve():
    results = solved(SPRUNG | {"decay": {"ratio": 8, "cycles": 3}})
    assert results["log_decrement"].drawn == pytest.approx(math.log(2))


@pytest.mark.parametrize("ratio", [0, 0.6, 0.99, 1, 3])
def test_any_damping(ratio):
    disc = {"kind": "vibration", "inertia": "2 kg m^2", "stiffness": "800 N m/rad"}
    results = solved(disc | {"damping_ratio": ratio})
    assert ("damped_frequency" in results) == (ratio < 1)
    if ratio < 1:
        assert results["damped_frequency"].drawn == pytest.approx(20 * math.sqrt(1 - ratio**2))


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"damping": "4 N s/m", "damping_ratio": 0.1}, "more than one way"),
        ({"stiffness": "800 N m/rad"}, "not a unit of stiffness"),
        ({"inertia": "1 kg m^2"}, "or else"),
        ({"spring": {"stiffness": "1 N/m", "at": 5}}, r"needs a \[bar\]"),
    ],
)
def test_refusals(more, words):
    with pytest.raises(ProblemError, match=words):
        worked(SPRUNG | more)
