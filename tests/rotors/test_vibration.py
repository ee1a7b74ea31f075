import math

import pytest
from support import worked

from constructions import ProblemError
from graphic.kit.dimension import DimensionLine
from graphic.marks import Sense
from graphic.text.typesetting import Typesetter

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


def test_a_bar_is_dimensioned_and_its_sums_are_written_out():
    done = worked("vibration-forced")
    marks = [each.mark for each in done.board.marks if isinstance(each.mark, DimensionLine)]
    assert [mark.label.value for mark in marks] == pytest.approx([0.3, 0.6])
    said = Typesetter(done.problem.notation).plain(done.board.captions[0][0])
    assert "k = 4000 N/m × (600 mm)² = 1440" in " ".join(said.split())


def test_the_damped_frequency_is_measured_on_a_triangle():
    results = worked(SPRUNG | {"damping_ratio": 0.6}).board.results
    measured = results["damped_frequency"].measured
    assert (measured.diagram.name, measured.value) == ("frequencies", pytest.approx(16))


def test_without_damping_no_step_draws_a_damper():
    driven = SPRUNG | {"forcing": {"amplitude": "8 N", "frequency": "5 rad/s"}}
    steps = [len(worked(driven | {"damping_ratio": ratio}).board.captions) for ratio in (0, 0.1)]
    assert steps[0] == steps[1] - 1


def test_the_free_vibration_shows_no_drive():
    def driven(method):
        return any(
            isinstance(each.mark, Sense) for each in worked("vibration-forced", method).board.marks
        )

    assert driven("forced") and not driven("decay")


def test_at_resonance_the_damper_alone_holds_the_drive():
    forcing = {"amplitude": "8 N", "frequency": "20 rad/s"}
    results = solved(SPRUNG | {"damping": "4 N s/m", "forcing": forcing})
    assert (results["amplitude"].drawn, results["phase"].drawn) == pytest.approx((0.1, math.pi / 2))
    with pytest.raises(ProblemError, match="without limit"):
        worked(SPRUNG | {"forcing": forcing})


def test_an_unbalance_drives():
    forcing = {"unbalance": "0.06 kg m", "frequency": "10 rad/s"}
    assert solved(SPRUNG | {"forcing": forcing})["amplitude"].drawn == pytest.approx(0.01)


def test_the_decrement_comes_from_the_observed_decay():
    results = solved(SPRUNG | {"decay": {"ratio": 8, "cycles": 3}})
    assert results["log_decrement"].analytic == pytest.approx(math.log(2))


@pytest.mark.parametrize("ratio", [0, 0.6, 0.99, 1, 3])
def test_any_damping(ratio):
    disc = {"kind": "vibration", "inertia": "2 kg m^2", "stiffness": "800 N m/rad"}
    results = solved(disc | {"damping_ratio": ratio})
    assert ("damped_frequency" in results) == (ratio < 1)
    if 0 < ratio < 1:
        assert results["damped_frequency"].drawn == pytest.approx(20 * math.sqrt(1 - ratio**2))


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"damping": "4 N s/m", "damping_ratio": 0.1}, "more than one way"),
        ({"stiffness": "800 N m/rad"}, "not a unit of stiffness"),
        ({"damping_ratio": 1e14}, "times the critical"),
        ({"forcing": {"amplitude": "1 N", "frequency": "1e14 rad/s"}}, "times the natural"),
        ({"inertia": "1 kg m^2"}, "or else"),
        ({"spring": {"stiffness": "1 N/m", "at": 5}}, r"needs a \[bar\]"),
    ],
)
def test_refusals(more, words):
    with pytest.raises(ProblemError, match=words):
        worked(SPRUNG | more)
