"""Rosters, and each student's own numbers."""

import math

import pytest
from homework.answering import FOUR_BAR
from support import problem

from constructions.homework.keys.dealing import Dealer
from constructions.homework.keys.variants import changes_for, variant_of
from constructions.homework.submissions.roster import Student, read_roster
from constructions.solving.solution import work
from graphic.errors import ProblemError

CLASS = [Student(f"student-{n:02}") for n in range(1, 9)]
VARY = """
[homework.vary]
driver.angle = [100, 140]
"driver.speed" = ["500 rpm cw", "900 rpm cw"]
coupler = "5 %"
rocker = 0.25
ground = [5, 5.25, 5.5]
"""


@pytest.mark.parametrize(
    ("source", "code", "changes"),
    [
        (FOUR_BAR, "10000005Z4", {}),
        (FOUR_BAR, "17QK2MXTB1", {"driver.angle": "124", "driver.speed": "89 rad/s ccw"}),
        (
            FOUR_BAR + VARY,
            "17QK2MX44E",
            {
                "driver.angle": "131",
                "driver.speed": "630 rpm cw",
                "coupler": "8.26",
                "rocker": "5.31",
                "ground": "5.25",
            },
        ),
    ],
)
def test_printed_codes_keep_their_numbers(source, code, changes):
    """These are on paper somewhere. If this fails, add a version; never change these."""
    assert variant_of(problem(source), code).changes == changes


def test_each_student_has_their_own_numbers_and_a_code_rebuilds_them():
    base = problem(FOUR_BAR + VARY)
    variants = [Dealer(base).deal(student) for student in CLASS[:4]]
    assert len({str(variant.changes) for variant in variants}) == 4
    for variant in variants:
        sloppy = variant.code.lower().replace("1", "l").replace("0", "o")
        assert variant_of(base, f"{sloppy[:5]}-{sloppy[5:]}").changes == variant.changes
        assert 7.6 <= float(variant.changes["coupler"]) <= 8.4
    assert Dealer(base).deal(Student("STUDENT-01")).code == variants[0].code
    reseeded = problem(FOUR_BAR + VARY, **{"homework.seed": "spring"})
    assert Dealer(reseeded).deal(CLASS[0]).code != variants[0].code


def test_numbers_that_cannot_be_drawn_well_are_not_dealt(monkeypatch):
    # The linkage locks at 125.7°, and its polygon's lines cross ever more shallowly before that.
    rocker = 'kind = "four-bar"\nground = 100\ncrank = 60\ncoupler = 80\nrocker = 63.5\n'
    rocker += 'driver = { angle = 70, speed = "9 rad/s" }\nhomework.vary.driver.angle = [90, 130]'
    dealer = Dealer(problem(rocker))
    for variant in map(dealer.deal, CLASS[:5]):
        at = {name: c.drawn for name, c in work(variant.problem).comparisons.items()}
        turn = (at["position.B"] - at["position.A"]) / (at["position.B"] - 0.1)
        assert abs(turn.imag / abs(turn)) > math.sin(math.radians(20))
    monkeypatch.setattr("constructions.homework.keys.dealing._TRIES", 3)
    with pytest.raises(ProblemError, match="Narrow the ranges"):
        Dealer(problem(rocker.replace("[90, 130]", "[150, 170]"))).deal(CLASS[0])


def test_vectors_that_would_lie_along_each_other_are_dealt_only_if_all_do():
    def angles(vary):
        source = 'kind = "vectors"\nequation = "R = A + B"\n'
        source += "vectors.A = { magnitude = 60, angle = 0 }\n"
        source += "vectors.B = { magnitude = 24, angle = 90 }\n"
        dealer = Dealer(problem(f"{source}homework.vary.vectors.B.angle = {vary}"))
        return {float(dealer.deal(student).changes["vectors.B.angle"]) for student in CLASS}

    assert angles([70, 180, 100]) == {70, 100}
    assert angles([1, 2, 3]) <= {1, 2, 3}


def test_a_code_outlives_changes_to_the_marking_but_not_to_the_data():
    code = Dealer(problem(FOUR_BAR)).deal(CLASS[0]).code
    assert variant_of(problem(FOUR_BAR, title="New", **{"homework.tolerance": 2}), code).changes
    mistyped = code[:3] + ("A" if code[3] != "A" else "B") + code[4:]
    for source, typed in ((problem(FOUR_BAR, crank=3.9), code), (problem(FOUR_BAR), mistyped)):
        with pytest.raises(ProblemError, match="is not one of"):
            variant_of(source, typed)
    with pytest.raises(ProblemError, match="newer release"):
        variant_of(problem(FOUR_BAR), "2" + code[1:])


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        ('cranck = "5 %"', "no such key"),
        ("crank = []", "empty"),
        ('crank = ["3 in", "90 mm"]', "same unit"),
        ('driver.speed = "5 rpm"', "per cent"),
    ],
)
def test_a_fault_in_what_varies_is_named_with_its_line(vary, message):
    with pytest.raises(ProblemError, match=f"line .*{message}"):
        changes_for(problem(f"{FOUR_BAR}[homework.vary]\n{vary}"), "ABCDEF")


@pytest.mark.parametrize(
    ("text", "students"),
    [
        ("student-01\n\nstudent-02\n", ["student-01", "student-02"]),
        ("Group B\nName;ID\nstudent;1\nstudent;2\n", ["student (1)", "student (2)"]),
        (
            "First name,Surname,Email\nstudent,one,s1@example.org\n",
            ["student one (s1@example.org)"],
        ),
        ("1,student-01\n2,student-02\n", ["student-01 (1)", "student-02 (2)"]),
    ],
)
def test_rosters(tmp_path, text, students):
    (tmp_path / "class.csv").write_text(text, encoding="utf-16")
    assert list(map(str, read_roster(tmp_path / "class.csv"))) == students


@pytest.mark.parametrize(("text", "message"), [("name\n", "0 students"), ("a-1\nA-1\n", "twice")])
def test_a_bad_roster_is_refused(tmp_path, text, message):
    (tmp_path / "class.csv").write_text(text)
    with pytest.raises(ProblemError, match=message):
        read_roster(tmp_path / "class.csv")
