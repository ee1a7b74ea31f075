"""The names that students type."""

from contextlib import suppress

import pytest
from chains import random_chain
from homework.answering import FOUR_BAR, SLOTTED_LEVER, marked, scheme
from hypothesis import given
from hypothesis import strategies as st
from support import drawn, problem

from constructions.homework.keys.scheme import Scheme
from constructions.solving.solution import work
from graphic.errors import ProblemError

SPELLINGS = [
    (
        FOUR_BAR,
        "velocity.B",
        r"vB; V_B; v b; VB; $\vec{v}_{B}$; |vB|; velocity of B; Vв; vB4; v_B/O4; ob; pb; o4b",
    ),
    (FOUR_BAR, "velocity.B/A", "V_B/A; v_BA; vba; v_{B/A}; velocity of B relative to A"),
    (FOUR_BAR, "velocity.A/B", "vAB; V_A/B"),
    (FOUR_BAR, "omega.3", r"ω3; w3; omega_3; ω₃; \omega_3; Omega 3; ω_AB; wBA; N3; ω۳"),
    (FOUR_BAR, "alpha.4", "α4; alpha4; ε4; α_BO4; angular acceleration of link 4"),
    (FOUR_BAR, "acceleration.B", "aB; A_B; fB; acc B; o′b′"),
    (FOUR_BAR, "normal.B/A", "a^n_BA; aⁿ_B/A; anBA; a_BA^n; A^r_B/A; normal.B/A"),
    (FOUR_BAR, "tangential.B/A", "a^t_B/A; atBA; a^τ_BA"),
    (FOUR_BAR, "normal.B/O4", "a^n_B; anBO4"),
    (FOUR_BAR, "centre.1.3", "I13; I_31; I1,3; IC13; center.1.3; P13"),
    (SLOTTED_LEVER, "acceleration.C", "aC; a_C; ac"),
    (SLOTTED_LEVER, "coriolis.3.4", "Coriolis; a^c; a^k; a_cor; a^c_A3/A4; Coriolis acceleration"),
    (SLOTTED_LEVER, "slip.3.4", "v_A3/A4; vA2A4; slip; sliding velocity; v34"),
    (SLOTTED_LEVER, "velocity.A", "vA; vA2; vA3"),
    (SLOTTED_LEVER, "velocity.A4", "vA4"),
    ("slider-crank", "velocity.B", "vB; v_B"),
    ("slider-crank", "acceleration.B", "aB"),
    ("vector-sum", "vector.R", "R; r"),
]


@pytest.mark.parametrize(("source", "name", "spellings"), SPELLINGS, ids=[s[1] for s in SPELLINGS])
def test_spellings(source, name, spellings):
    found = {typed: scheme(source).find(typed)[1].name for typed in spellings.split("; ")}
    assert found == dict.fromkeys(found, name)


def test_terms_have_the_textbooks_values():
    results, find = drawn(FOUR_BAR), lambda name: scheme(FOUR_BAR).find(name)[1].true
    arm = results["position.B"] - results["position.A"]
    assert find("vBA") == pytest.approx(1j * results["omega.3"] * arm)
    assert find("anBA") == pytest.approx(-(results["omega.3"] ** 2) * arm)
    assert find("atAB") == pytest.approx(-1j * results["alpha.3"] * arm)
    assert find("anA") == pytest.approx(results["acceleration.A"])
    assert find("atA") == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("name", ["vQ", "ω9", "v", "", "I15", "B/A", "v" * 5000])
def test_a_name_that_means_nothing_is_refused(name):
    with pytest.raises(ProblemError, match="no quantity"):
        scheme(FOUR_BAR).find(name)


PIECES = st.sampled_from(
    [*"vVaAωαwIBO234xy_^/.,;()[]{}\\$ -+e∞°@ⁿ₃", "scale", "inf", "cw", "m/s", "mm", "1e400"]
)
TEXT = st.one_of(st.lists(PIECES, max_size=7).map("".join), st.text(max_size=12))
NAMES = st.sampled_from(["vB", "ω3", "I13", "position.A", "vBx", "scale.velocity"])


@given(TEXT)
def test_any_name_is_found_or_refused(name):
    with suppress(ProblemError):
        assert scheme(FOUR_BAR).find(name)[1].name


@given(st.one_of(NAMES, TEXT), TEXT, TEXT, TEXT)
def test_any_row_gets_a_verdict(name, value, unit, direction):
    line = " | ".join(cell.replace("|", "") for cell in (name, value, unit, direction))
    assert marked(FOUR_BAR, line).as_json()["verdict"] in ("correct", "wrong", "unclear")


@pytest.mark.parametrize(
    ("rows", "name"),
    [
        (["ab | 20.5 | ft/s"], "velocity.B/A"),
        (["ab | 20.5 ft/s"], "velocity.B/A"),
        (["ab | 2770 | ft/s^2"], "acceleration.B"),
        (["scale.velocity | 1 in = 10 ft/s", "oa | 3.14 | in", "ab | 2.05 | in"], "velocity.B/A"),
        (["scale.acceleration | 1 in = 1000 ft/s^2", "ab | 2.77 | in"], "acceleration.B"),
    ],
)
def test_ab_is_a_side_or_an_acceleration(rows, name):
    last = marked(FOUR_BAR, *rows).findings[-1]
    assert (last.quantity, last.status) == (name, "correct")


def test_a_long_chain_is_not_swept_in_search_of_a_name(monkeypatch):
    long, methods = Scheme(problem(random_chain(1, 10))), []
    monkeypatch.setattr(
        "constructions.homework.keys.scheme.work",
        lambda p, name, extent: methods.append(name) or work(p, name, extent),
    )
    with pytest.raises(ProblemError, match="no quantity"):
        long.find("zork")
    assert methods and not {"motion", "centrodes", "coupler-curve", "diagrams"} & set(methods)
