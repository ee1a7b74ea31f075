"""Mistakes are named when the evidence singles them out, and only then."""

import pytest
from homework.answering import FOUR_BAR, SLOTTED_LEVER, marked, scheme, statuses
from homework.students import MISTAKES, Student, set_problem

from constructions.homework.marking.marker import mark
from constructions.homework.submissions.submission import Reading, Row, Submission
from graphic.text.typesetting import plain

ROCKING_BLOCK = """
kind = "linkage"
points = { O = [0, 0], C = [90, 0] }
sketch = { A = [-20, 20], E = [110, -10] }
links = { 0 = ["O", "C"], 1 = ["O", "A"], 2 = ["A", "E"], 3 = ["C"] }
lengths = { O-A = 35, A-E = 140 }
carried.M = { on = ["A", "E"], distance = 50, angle = 45 }
slider = [{ block = "3", guide = "2", along = ["A", "E"] }]
driver = { link = "1", angle = 135, speed = "50 rad/s" }
scales.velocity = "1 mm = 0.05 m/s"
"""
DIFFERENCE = """
kind = "vectors"
equation = "R = A - B"
vectors.A = { magnitude = 40, angle = 0 }
vectors.B = { magnitude = 30, angle = 90 }
"""


def simulated(mechanism, seed, mistake=None):
    data, text = set_problem(mechanism, 1)
    rows = Student(mechanism, data, seed, mistake).rows()
    return mark(scheme(text), Submission("", rows=tuple(Row(*row) for row in rows)))


@pytest.mark.parametrize("mechanism", MISTAKES)
def test_honest_students_pass(mechanism):
    assert [simulated(mechanism, seed).verdict for seed in range(40)].count("correct") >= 39


@pytest.mark.parametrize(("mechanism", "mistake"), [(k, m) for k in MISTAKES for m in MISTAKES[k]])
def test_a_students_mistake_is_named_and_no_other(mechanism, mistake):
    named = [simulated(mechanism, seed, mistake).mistakes for seed in range(4)]
    assert set(named) <= {(mistake,), ()}
    assert named.count((mistake,)) >= 2


@pytest.mark.parametrize(
    ("alpha", "acceleration", "mistake"),
    [
        ("2500", "286 | m/s^2 | 246", "coriolis-omitted"),
        ("1440", "166 | m/s^2 | 249", "coriolis-reversed"),
    ],
)
def test_the_coriolis_step_is_named_and_the_velocities_earn_their_marks(
    alpha, acceleration, mistake
):
    lines = (
        "omega.4 | 13.2 | rad/s | cw",
        f"alpha.4 | {alpha} | rad/s^2 | ccw",
        f"aC | {acceleration}",
    )
    result = marked(SLOTTED_LEVER, *lines)
    assert result.mistakes == (mistake,)
    assert list(statuses(result).values()) == ["correct", "wrong", "carried"]
    assert "Coriolis term appears" in plain(result.step_caption)


@pytest.mark.parametrize("scale", ["", 'scales.length = "1:1"'])
def test_one_length_that_fits_one_of_many_wrong_lines_names_nothing(scale):
    rows = ["scale.velocity | 1 mm = 0.05 m/s"] if scale else []
    result = marked(ROCKING_BLOCK + scale, *rows, "vA | 35 | mm", "vM | 65 | mm")
    assert statuses(result) == {"velocity.A": "correct", "velocity.M": "wrong"}
    assert result.findings[1].expected.endswith("drawn 34.6 mm")
    assert result.mistakes == ()


def test_mistakes_that_fit_alike_are_offered_but_not_claimed():
    result = marked(FOUR_BAR, "ω3 | 30.8 | rad/s | cw")
    assert result.mistakes == ()
    assert "driver reversed" in plain(result.advice[0])
    assert "relative vector reversed" in plain(result.advice[0])
    settled = marked(FOUR_BAR, "ω3 | 30.8 | rad/s | cw", "vA | 377 | in/s | 203")
    assert settled.mistakes == ("relative-reversed",)


def test_rpm_is_blamed_only_where_the_speed_was_in_rpm():
    assert marked(SLOTTED_LEVER, "vA | 1200 | in/s").mistakes == ("rpm-as-rad-per-s",)
    assert "rpm-as-rad-per-s" not in marked(FOUR_BAR, "vA | 3598 | in/s").mistakes


def test_two_mistakes_are_both_named_and_each_costs_once():
    # All is 60/2π times too fast, and the Coriolis term is left out: α4 = 2500 × 91.2.
    result = marked(
        SLOTTED_LEVER,
        "vA | 1200 | in/s | 134",
        "ω4 | 126 | rad/s | cw",
        "α4 | 228000 | rad/s^2 | ccw",
        "aC | 26100 | m/s^2 | 246",
        "a^t_A4 | 684000 | in/s^2 | 242",
    )
    assert result.mistakes == ("rpm-as-rad-per-s", "coriolis-omitted")
    assert list(statuses(result).values()).count("wrong") == 2


def test_a_vector_that_is_added_in_place_of_subtracted():
    assert marked(DIFFERENCE, "R | 50 | | 323").verdict == "correct"
    assert marked(DIFFERENCE, "R | 50 | | 37").mistakes == ("relative-reversed",)


def test_a_drawing_that_only_just_passes_and_fits_a_mistake_needs_a_look():
    key = scheme(FOUR_BAR).main
    names = ("velocity.B", "acceleration.A", "acceleration.B", "alpha.3", "alpha.4")
    slipped = next(
        m
        for m in key.mistakes
        if m.name == "normal-omitted"
        and len(m.changes) == 1
        and key.board.recording.nodes[min(m.changes)].op == "divide"
    )
    values = slipped.replay(key.board.recording)
    readings = tuple(Reading(name, key.results[name].value(values)) for name in names)
    verdicts = [
        mark(scheme(FOUR_BAR, f"tolerance = {factor}"), Submission("", readings=readings)).verdict
        for factor in (1, 6.5, 20)
    ]
    assert verdicts == ["wrong", "unclear", "correct"]


def test_one_misread_force_is_given_no_mistakes_name():
    for newtons in range(1300, 2400, 50):
        result = marked("engine-forces", f"F14 | {newtons} | N")
        assert (result.verdict, result.mistakes) == ("wrong", ())


def test_normal_terms_left_out_throughout_are_named_from_a_direction():
    source = """kind = "four-bar"
    ground = 120
    crank = 40
    coupler = 110
    rocker = 80
    driver = { angle = 60, speed = "300 rpm ccw" }"""
    rows = "aA | 39.5 | m/s² | 240", "aB | 35.2 | m/s² | 180", "α3 | 340 | rad/s² | ccw"
    assert marked(source, *rows).mistakes == ("normal-omitted",)


def test_one_doubled_value_gets_a_hint_and_no_claim():
    result = marked(FOUR_BAR, "vB | 68.2 | ft/s")
    assert result.mistakes == ()
    assert "wrong scale" in plain(result.advice[0])
    assert "perhaps by chance" in plain(marked(FOUR_BAR, "vA | 62.8 | ft/s").advice[0])
