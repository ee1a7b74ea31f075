"""Relative motions, rubbing velocities, slowest points and components, against closed forms."""

import cmath
import math

import pytest
from spoiling import spoiling
from support import drawn, problem, worked

from constructions import solve
from constructions.solving.solution import work
from graphic.errors import ProblemError
from graphic.marks import Dot
from graphic.text.typesetting import Typesetter

R, L, THETA, OMEGA = 0.1, 0.35, math.radians(50), 20.0
ENGINE = {
    "kind": "slider-crank",
    "crank": 100,
    "rod": 350,
    "driver": {"angle": 50, "speed": "20 rad/s"},
}
PHI = -math.asin(R * math.sin(THETA) / L)  # of the rod
OMEGA3 = -OMEGA * R * math.cos(THETA) / (L * math.cos(PHI))
ALPHA3 = (OMEGA**2 * R * math.sin(THETA) + OMEGA3**2 * L * math.sin(PHI)) / (L * math.cos(PHI))
ROD, V_A = cmath.rect(L, PHI), 1j * OMEGA * cmath.rect(R, THETA)


def test_solve_gives_the_relative_terms_of_a_link_in_either_order():
    results = solve(ENGINE, method="polygons").results
    normal, tangential = -(OMEGA3**2) * ROD, 1j * ALPHA3 * ROD
    terms = {"velocity": 1j * OMEGA3 * ROD, "normal": normal, "tangential": tangential}
    for part, value in (terms | {"acceleration": normal + tangential}).items():
        assert results[f"{part}.B/A"].drawn == pytest.approx(value)
        assert results[f"{part}.A/B"].drawn == pytest.approx(-value)


def test_terms_stay_off_a_sheet_that_does_not_ask_for_them():
    assert not [name for name in worked(ENGINE).board.results if "/" in name]
    assert len(solve(ENGINE)._drawn.board.marks) == len(worked(ENGINE).board.marks)


def test_a_pair_that_the_polygon_does_not_join_is_resolved():
    carried = {"G": {"on": ["A", "B"], "distance": 140, "angle": 30}}
    arm = cmath.rect(0.14, PHI + math.radians(30)) - ROD
    found = drawn(ENGINE, carried=carried, ask=["a^n_G/B", "a^t_GB", "vG/B", "vGy"])
    assert found["normal.G/B"] == pytest.approx(-(OMEGA3**2) * arm)
    assert found["tangential.G/B"] == pytest.approx(1j * ALPHA3 * arm)
    assert found["velocity.G/B"] == pytest.approx(1j * OMEGA3 * arm)
    assert found["velocity.G.y"] == pytest.approx((1j * OMEGA3 * arm).imag)


def test_rubbing_adds_opposite_senses():
    found = drawn(ENGINE, pins={"O2": 50, "A": 60, "B": 30})
    assert found["rubbing.O2"] == pytest.approx(OMEGA * 0.025)
    assert found["rubbing.A"] == pytest.approx((OMEGA + abs(OMEGA3)) * 0.03)
    assert found["rubbing.B"] == pytest.approx(abs(OMEGA3) * 0.015)
    with pytest.raises(ProblemError, match='no pin "Q"'):
        drawn(ENGINE, pins={"Q": 50})
    with pytest.raises(ProblemError, match="needs the pin's diameter"):
        drawn("disc", ask="rubbing velocity at A")


def test_three_links_at_a_pin_rub_in_pairs():
    twin = {
        "kind": "linkage",
        "points": {"O": [0, 0], "A": [60, 80], "B": [360, 0], "C": [0, 480]},
        "links": {1: ["O"], 2: ["O", "A"], 3: ["A", "B"], 4: ["B"], 5: ["A", "C"], 6: ["C"]},
        "slider": [{"block": 4, "guide": 1, "angle": 0}, {"block": 6, "guide": 1, "angle": 90}],
        "driver": {"link": 2, "speed": "10 rad/s"},
        "pins": {"A": 40},
    }
    results = solve(twin, method="polygons").results
    # The rods turn at −600/300 and −800/400 rad/s.
    for pair, speed in {".2.3": 0.24, ".2.5": 0.24, ".3.5": 0, "": 0.24}.items():
        assert results[f"rubbing.A{pair}"].drawn == pytest.approx(speed, abs=1e-12)


def test_the_slowest_point_moves_along_the_rod():
    found, along = drawn(ENGINE, ask="slowest point"), ROD / L
    assert found["slowest.3"] == pytest.approx(along * (V_A / along).real)
    assert found["slowest.3.distance"] == pytest.approx(-(V_A / along).imag / OMEGA3)


@pytest.mark.parametrize(("angle", "distance"), [(0, L), (90, 0), (85, 0)])
def test_the_slowest_point_may_be_an_end(angle, distance):
    found = drawn(ENGINE, ask="slowest.3", **{"driver.angle": angle})
    assert found["slowest.3.distance"] == pytest.approx(distance)


def test_a_link_that_translates_has_its_first_point_for_the_slowest():
    carried = {"P": {"on": ["B", "A"], "distance": 500, "angle": 40}}
    found = drawn(ENGINE, carried=carried, ask="slowest.3", **{"driver.angle": 90})
    assert (found["slowest.3"], found["slowest.3.distance"]) == (pytest.approx(-R * OMEGA), 0)


def test_a_plate_that_covers_its_centre_has_a_point_at_rest():
    corners = {
        "P": {"on": ["A", "B"], "distance": 2000, "angle": 50},
        "Q": {"on": ["A", "B"], "distance": 2000, "angle": 90},
    }
    found = drawn(ENGINE, carried=corners, ask="slowest.3")
    assert found["slowest.3"] == 0
    assert found["slowest.3.distance"] == pytest.approx(abs(V_A / OMEGA3))


def test_a_pin_in_a_slot_has_the_terms_of_a_block():
    frame = {"O": [0, 0], "C": [0, -200], "A": [60, 80], "E": [90, 220]}
    links = {"1": ["O", "C"], "2": ["O", "A"], "3": ["C", "E"]}
    common = {"kind": "linkage", "points": frame, "driver": {"link": "2", "speed": "10 rad/s"}}
    sides = [{"link": "2", "centre": "A"}, {"link": "3", "along": ["C", "E"]}]
    pin = drawn(common, links=links, contact={"between": sides}, ask=["coriolis", "a^s_A"])
    arm, pace = 0.06 + 0.28j, 10j * (0.06 + 0.08j)
    omega, slip = (pace / arm).imag, arm * (pace / arm).real
    assert pin["coriolis.2.3"] == pytest.approx(2j * omega * slip)
    gain = -100 * (0.06 + 0.08j) + omega**2 * arm
    assert pin["slip_acceleration.2.3"] == pytest.approx(arm * (gain / arm).real)


def test_a_wheels_point_of_contact_accelerates_towards_its_centre():
    found = drawn("rolling-wheel", ask=["aK", "vC", "ω2"])
    assert found["acceleration.K2"] == pytest.approx(
        1j * abs(found["omega.2"] * found["velocity.C"])
    )


def test_a_rigid_body_has_relative_terms_too():
    found = drawn("rigid-body", ask=["vC/B", "a^n_C/B"])
    arm = (0.17 - 0.11j) - (0.24 + 0.07j)
    assert found["velocity.C/B"] == pytest.approx(1j * found["omega"] * arm)
    assert found["normal.C/B"] == pytest.approx(-(found["omega"] ** 2) * arm)


@pytest.mark.parametrize(
    ("name", "op"),
    [
        ("velocity.A/B", "vector"),
        ("normal.G/B", "cross_lines"),
        ("tangential.G/B", "perpendicular"),
        ("velocity.G.x", "line_at"),
        ("slowest.3", "perpendicular"),
        ("slowest.3.distance", "between"),
        ("rubbing.O2", "along"),
        ("rubbing.A", "subtract"),
    ],
)
def test_the_check_of_a_term_can_fail(name, op):
    posed = problem("slider-crank", pins=40, ask=name)
    assert not work(posed).disagreements
    with spoiling(op):
        assert name in work(posed).disagreements


def labels(source, **changes):
    marks = [each.mark for each in worked(source, **changes).board.marks]
    return {
        (type(mark), Typesetter().plain(mark.label)) for mark in marks if getattr(mark, "label", 0)
    }


def test_the_pole_is_not_named_like_a_moving_point():
    ladder = {
        "kind": "linkage",
        "points": {"O": [300, 0], "B": [0, 400]},
        "links": {"1": [], "2": ["O"], "3": ["O", "B"], "4": ["B"]},
        "slider": [{"block": 2, "guide": 1, "angle": 0}, {"block": 4, "guide": 1, "angle": 90}],
        "driver": {"link": 2, "speed": "3 m/s"},
    }
    assert {(Dot, "o"), (Dot, "p")} <= labels(ladder)


def test_a_link_named_by_a_word_stands_apart_in_a_subscript():
    lever = {
        "kind": "linkage",
        "points": {"O": [0, 0], "C": [0, -200], "B": [60, 80], "E": [90, 220]},
        "links": {"frame": ["O", "C"], "crank": ["O", "B"], "block": ["B"], "lever": ["C", "E"]},
        "slider": [{"block": "block", "guide": "lever", "along": ["C", "E"]}],
        "driver": {"link": "crank", "speed": "10 rad/s"},
    }
    assert "v_B(crank)/B(lever)" in {text for _, text in labels(lever)}
