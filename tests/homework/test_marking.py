"""Tolerances, carried-forward credit, and what is asked."""

import pytest
from homework.answering import FOUR_BAR, SLOTTED_LEVER, marked, scheme, statuses, typed
from support import drawn

from constructions.examples import gallery
from constructions.homework.marking.marker import mark
from constructions.homework.submissions.submission import Reading, Submission
from graphic.errors import ProblemError

FINE, COARSE = "scale.velocity | 1 in = 4 ft/s", "scale.velocity | 1 in = 30 ft/s"
PARALLELOGRAM = """
kind = "four-bar"
ground = 100
crank = 40
coupler = 100
rocker = 40
driver = { angle = 60, speed = "10 rad/s" }
"""


def test_a_pencil_drawing_passes_though_its_short_line_is_8_per_cent_out():
    result = marked(
        FOUR_BAR,
        "scale.velocity | 1 in = 10 ft/s",
        "scale.acceleration | 1 in = 1000 ft/s^2",
        "V_B | 34 | ft/s",
        "V_B/A | 20 | ft/s",
        "ω4 | 74.2 | rad/s | ccw",
        "α3 | 180 | rad/s^2",
        "α4 | 2510 | rad/s^2",
    )
    assert (result.verdict, result.score, result.step) == ("correct", 1, None)


def test_the_same_share_fails_on_a_long_line():
    assert marked(FOUR_BAR, "ω4 | 68.4 | rad/s").verdict == "wrong"


def test_the_tolerance_follows_the_students_scale():
    assert marked(FOUR_BAR, COARSE, "vB | 36.1 | ft/s").verdict == "correct"
    assert marked(FOUR_BAR, FINE, "vB | 36.1 | ft/s").verdict == "wrong"


def test_an_absurd_scale_excuses_nothing():
    assert marked(FOUR_BAR, "scale.velocity | 1 mm = 90 m/s", "vB | 45 | ft/s").verdict == "wrong"


def test_the_lecturer_tightens_and_loosens():
    assert marked(FOUR_BAR, "vB | 35.0 | ft/s").verdict == "correct"
    assert marked(FOUR_BAR, "vB | 35.0 | ft/s", homework="tolerance = 0.3").verdict == "wrong"
    assert marked(FOUR_BAR, "vB | 37.0 | ft/s", homework="tolerance = 3").verdict == "correct"


@pytest.mark.parametrize(
    ("line", "verdict"),
    [
        ("vB | 10 | m/s", "correct"),
        ("vB | 9.80 | m/s", "wrong"),
        ("vA | 10 | m/s", "correct"),
        ("vA | 10.00 | m/s", "wrong"),
        ("vB | 0 | km/s", "wrong"),
        ("vB | 34 | ft/s | 347", "wrong"),
        ("vB | 34 | ft/s | 175", "wrong"),
        ("vB | 34 ft/s at -193°", "correct"),
        ("vB | (-33.2, 7.8) | ft/s", "correct"),
        ("vBx | -33.2 | ft/s", "correct"),
        ("vBx | 33.2 | ft/s", "wrong"),
        ("α4 | 2450 | rad/s^2", "correct"),
        ("α4 | -2450 | rad/s^2", "correct"),
        ("α4 | +2450 | rad/s^2", "wrong"),
        ("α4 | 2450 | rad/s^2 | anticlockwise", "wrong"),
        ("ω4 | 710 rpm ccw", "correct"),
        ("position.A | (-1.56; 3.68)", "correct"),
        ("position.A | 1.56, 3.68 | in", "wrong"),
        ("vB | 34", "unclear"),
        ("vB | 34 | kg", "unclear"),
        ("vB | 86 | mm", "unclear"),
        ("vB | 34 | ft/s | sideways", "unclear"),
        ("ω4 | 74 | rad/s | 90", "unclear"),
        ("vZ | 34 | ft/s", "unclear"),
    ],
)
def test_one_row(line, verdict):
    assert marked(FOUR_BAR, line).verdict == verdict


def test_a_length_on_paper_is_multiplied_by_its_scale():
    scale = "scale.velocity | 1 mm = 0.1 m/s"
    assert marked(FOUR_BAR, scale, "vB | 104 | mm").verdict == "correct"
    assert marked(FOUR_BAR, scale, "vB | 10.4 | mm").verdict == "wrong"


def test_an_unknown_name_is_told_among_right_answers():
    result = marked(FOUR_BAR, "vB | 34 | ft/s", "velocty.B | 34 | ft/s")
    assert result.verdict == "unclear"
    assert "Did you mean velocity.B?" in result.doubt


def test_work_that_follows_from_a_wrong_point_earns_its_marks():
    # b is 25 % too far out along its line: ω4 = v / 5.5 in, and aⁿ = v² / 5.5 in.
    lines = ["vA | 377 | in/s", "vB | 511 | in/s", "ω4 | 92.9 | rad/s", "a^n_B | 47500 | in/s^2"]
    result = marked(FOUR_BAR, *lines)
    assert list(statuses(result).values()) == ["correct", "wrong", "carried", "carried"]
    assert (result.verdict, result.score, result.mistakes) == ("wrong", 0.75, ())
    assert result.step == scheme(FOUR_BAR).main.board.results["velocity.B"].step


def test_a_second_error_is_not_carried():
    result = marked(FOUR_BAR, "vB | 511 | in/s", "ω4 | 120 | rad/s")
    assert list(statuses(result).values()) == ["wrong", "wrong"]


def test_a_wrong_rate_carries_to_the_points_that_follow():
    result = marked(SLOTTED_LEVER, "α4 | 4400 | rad/s^2 | ccw", "aC | 503 | m/s^2")
    assert statuses(result) == {"alpha.4": "wrong", "acceleration.C": "carried"}


def test_what_is_asked_must_be_given_and_carries_its_marks():
    ask = 'ask = { vB = 3, "ω3" = 1 }'
    result = marked(FOUR_BAR, "vB | 34 | ft/s", "α4 | 9 | rad/s^2", homework=ask)
    assert (result.verdict, result.score, statuses(result)["omega.3"]) == ("wrong", 0.75, "missing")
    whole = marked(FOUR_BAR, "vB | 34 | ft/s", "ω3 | 31 | rad/s", "α4 | 9 | rad/s^2", homework=ask)
    assert (whole.verdict, whole.score) == ("correct", 1)


def test_an_error_that_is_not_asked_for_still_costs_what_it_spoils():
    result = marked(FOUR_BAR, "vB | 511 | in/s", "ω4 | 92.9 | rad/s", homework='ask = ["w4"]')
    assert (result.verdict, result.score) == ("wrong", 0)


def test_a_diagram_can_be_asked_for():
    asked = scheme(FOUR_BAR, 'ask = ["velocity"]').asked
    assert set(asked) == {"velocity.A", "velocity.B", "omega.3", "omega.4"}
    with pytest.raises(ProblemError, match=r"line 11 .*no quantity \"vQ\""):
        scheme(FOUR_BAR, 'ask = ["vQ"]').asked  # noqa: B018


@pytest.mark.parametrize(
    ("ask", "verdict"), [("", "correct"), ('ask = ["ω3"]', "correct"), ('ask = ["aB"]', "wrong")]
)
def test_a_diagram_that_is_not_on_the_page_is_wrong_only_if_asked_for(ask, verdict):
    values = drawn(FOUR_BAR)
    readings = tuple(Reading(name, values[name]) for name in ("velocity.A", "velocity.B"))
    result = mark(
        scheme(FOUR_BAR, ask), Submission("page", readings=readings, missing=("acceleration",))
    )
    assert (result.verdict, statuses(result)["acceleration"]) == (verdict, "not-found")


@pytest.mark.parametrize(
    ("line", "verdict"),
    [
        ("I13 | infinity", "correct"),
        ("I31 | ∞ | | 240", "correct"),
        ("I13 | at infinity | | 0", "wrong"),
        ("I13 | (9000; 15600)", "correct"),
        ("I13 | (100; 173)", "wrong"),
        ("I12 | infinity", "wrong"),
    ],
)
def test_centres_at_infinity(line, verdict):
    assert marked(PARALLELOGRAM, line).verdict == verdict


def test_either_solution_of_a_vector_equation_may_come_first():
    results = scheme("vector-two-arcs").main.results
    firsts = [name for name in results if f"{name}.2" in results]
    seconds = [typed(name, results[name], results[f"{name}.2"].true) for name in firsts]
    mixed = [seconds[0], typed(firsts[1], results[firsts[1]], results[firsts[1]].true)]
    verdicts = [
        mark(scheme("vector-two-arcs"), Submission("", rows=r)).verdict for r in (seconds, mixed)
    ]
    assert verdicts == ["correct", "wrong"]


@pytest.mark.parametrize("name", gallery())
def test_every_gallery_problem_takes_typed_answers(name):
    marks = scheme.__wrapped__(name)
    results = (marks.main.results | {n: q.quantity for n, q in marks.questions.items()}).values()
    right = mark(marks, Submission("", rows=tuple(typed(q.name, q, q.true) for q in results)))
    assert [(f.quantity, f.status) for f in right.findings if f.status != "correct"] == []
    assert right.verdict == "correct"
    numbers = [q for q in results if isinstance(q.true, float | complex) and q.dimension != "angle"]
    largest = max(
        numbers, key=lambda q: abs(q.true) / (q.result.size or abs(q.true) or 1), default=None
    )
    if largest:
        row = typed(largest.name, largest, 3.3 * largest.true)
        assert mark(marks, Submission("", rows=(row,))).verdict == "wrong"
