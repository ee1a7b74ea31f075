"""Engines whose unbalance has a closed form, worded as the books word them."""

import math

import pytest
from pytest import approx
from support import drawn, problem, worked

from constructions import ProblemError
from graphic.sheet import Text
from graphic.text.typesetting import plain

ENGINE = {"kind": "engine", "crank": 50, "rod": 200, "mass": "2 kg", "speed": "100 rad/s"}
FORCE, SECOND, PITCH = 1000.0, 250.0, 0.1  # m r ω², the same over n, and the spacing
ROW = ENGINE | {"spacing": 100}
ROOT2, ROOT3 = math.sqrt(2), math.sqrt(3)
FOUR = "primary_force secondary_force primary_couple secondary_couple"


def pick(results, names):
    return [results[name] for name in names.split()]


def without(table, *keys):
    return {key: value for key, value in table.items() if key not in keys}


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"angles": [0, 180]}, [0, 2 * SECOND, FORCE * PITCH, 0]),
        ({"cylinders": 3, "interval": 120}, [0, 0, ROOT3 * FORCE * PITCH, ROOT3 * SECOND * PITCH]),
        ({"firing_order": "1-3-4-2", "strokes": 4}, [0, 4 * SECOND, 0, 0]),
        ({"firing_order": 1423, "strokes": 2}, [0, 0, ROOT2 * FORCE * PITCH, 4 * SECOND * PITCH]),
        ({"firing_order": ["A", "C", "D", "B"], "strokes": 4}, [0, 4 * SECOND, 0, 0]),
        (
            {"firing_order": [1, 4, 2, 6, 3, 5], "strokes": 4, "spacing": [90, 90, 140, 90, 90]},
            [0, 0, 0, 0],
        ),
    ],
)
def test_the_usual_in_line_engines(keys, expected):
    assert pick(drawn(ROW | keys), FOUR) == approx(expected, abs=1e-9)


@pytest.mark.parametrize(("reference", "arm"), [(1, 0.15), ("middle", 0), ("-50 mm", 0.2)])
def test_a_force_has_its_couple_about_the_reference_plane(reference, arm):
    found = drawn(ROW | {"angles": [0, 180, 180, 0], "reference": reference})
    assert found["secondary_couple"] == approx(4 * SECOND * arm, abs=1e-9)


@pytest.mark.parametrize(("sense", "peak"), [("ccw", 30), ("cw", 150)])
def test_later_cylinders_lag_in_the_sense_of_rotation(sense, peak):
    found = drawn(ROW | {"firing_order": "1-2-3", "strokes": 2, "speed": f"100 rad/s {sense}"})
    assert math.degrees(found["primary_couple.angle"]) == approx(peak)


def test_the_unbalance_at_a_crank_angle_is_the_sum_over_the_pistons():
    cylinders = {
        "A": {"angle": 10, "plane": 0, "stroke": 140, "rod_ratio": 5},
        "B": {"angle": 110, "plane": 300, "mass": "3 kg"},
    }
    found = drawn(ENGINE | {"cylinders": cylinders, "crank_angle": 160, "datum": "B"})
    a, b = math.radians(60), math.radians(160)
    assert found["primary_force.at"] == approx(1400 * math.cos(a) + 1500 * math.cos(b))
    couple = 0.15 * (375 * math.cos(2 * b) - 280 * math.cos(2 * a))
    assert found["secondary_couple.at"] == approx(couple)


def test_without_a_speed_or_a_rod_the_primary_polygons_are_still_drawn():
    found = drawn(without(ROW, "speed", "rod") | {"angles": [0, 180]})
    assert found["primary_couple.unbalance"] == approx(0.01)
    assert not any(name.startswith("secondary") for name in found)


def test_primary_balance_and_the_secondary_force_that_it_leaves():
    """With equal outer masses at ±α and inner ones at ±β, tan β = tan α × outer / inner arm."""
    outer = {"mass": "4 kg"}
    cylinders = {"1": outer | {"angle": 30}, "2": {}, "3": {}, "4": outer | {"angle": -30}}
    found = drawn(without(ROW, "mass") | {"cylinders": cylinders})
    beta = math.pi / 3
    inner = 4 * math.cos(math.pi / 6) / math.cos(beta)
    assert pick(found, "mass.2 mass.3") == approx([inner, inner])
    assert pick(found, "angle.2 angle.3") == approx([math.pi + beta, math.pi - beta])
    assert found["secondary_force"] == approx(125 * abs(4 + 2 * inner * math.cos(2 * beta)))


def test_with_no_angle_given_the_first_crank_is_at_zero():
    masses = ({"mass": "50 kg"}, {"mass": "60 kg"}, {}, {"mass": "50 kg"})
    cylinders = dict(zip("1234", masses, strict=True))
    found = drawn({"kind": "engine", "crank": 150, "spacing": 200, "cylinders": cylinders})
    # The couples 100, 60 and 50 about plane 3 make a triangle.
    assert math.cos(found["angle.2"]) == approx((50**2 - 100**2 - 60**2) / (2 * 100 * 60))
    assert found["angle.2"] + found["angle.2.2"] == approx(math.tau)


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"vee": 90}, [FORCE, FORCE, ROOT2 * SECOND, 0]),
        ({"vee": 60}, [1.5 * FORCE, FORCE / 2, ROOT3 / 2 * SECOND, ROOT3 / 2 * SECOND]),
        ({"radial": 3}, [1.5 * FORCE, 1.5 * FORCE, 1.5 * SECOND, 1.5 * SECOND]),
        ({"radial": 5}, [2.5 * FORCE, 2.5 * FORCE, 0, 0]),
        (
            {"cylinders": {"L": {"axis": 60}, "M": {"axis": 0}, "R": {"axis": -60}}},
            [1.5 * FORCE, 1.5 * FORCE, 1.5 * SECOND, SECOND / 2],
        ),
    ],
)
def test_v_radial_and_w_engines(keys, expected):
    names = "primary_force primary_force.min secondary_force secondary_force.min"
    assert pick(drawn(ENGINE | keys), names) == approx(expected, abs=1e-9)


def test_the_secondary_force_of_a_right_angled_twin_is_across_the_engine():
    found = drawn(ENGINE | {"vee": 90, "crank_angle": 20})
    across = ROOT2 * SECOND * math.sin(math.radians(40))
    assert pick(found, "secondary_force.along secondary_force.across") == approx([0, across])
    assert found["secondary_force.angle"] == approx(math.pi / 4)


def test_a_cross_plane_v8_has_only_a_turning_primary_couple():
    v8 = ROW | {"vee": 90, "angles": [0, 90, 270, 180]}
    found = drawn(v8) | drawn(v8, "direct-reverse-couples")
    assert pick(found, FOUR) == approx([0, 0, math.sqrt(10) * FORCE * PITCH, 0], abs=1e-9)
    assert found["primary_couple.reverse"] == approx(0, abs=1e-9)


def test_the_balance_masses_of_a_radial_engine():
    found = drawn(ENGINE | {"radial": 3, "balance": {"radius": 75, "revolving": "1.5 kg"}})
    assert found["balance_mass"] == approx((3 + 1.5) * 50 / 75)
    assert found["balance_mass.secondary_reverse"] == approx(3 * 50 / 16 / 75)


@pytest.mark.parametrize(
    ("given", "name", "value"),
    [
        ({"fraction": "2/3", "radius": 100}, "balance_mass", 7 / 6),
        ({"fraction": "2/3", "mass": "1 kg"}, "balance_radius", 0.7 / 6),
        ({"radius": 100, "mass": "7/6 kg"}, "fraction", 2 / 3),
    ],
)
def test_partial_balance_of_one_cylinder(given, name, value):
    done = worked(ENGINE | {"crank_angle": 60, "balance": given | {"revolving": "1 kg"}})
    assert done.board.results[name].value == approx(value)
    assert done.comparisons["residual_force"].drawn == approx(FORCE * math.sqrt(1 / 36 + 1 / 3))
    assert done.analytic["residual_force.max"] == approx(FORCE * 2 / 3)


def test_a_locomotive():
    balance = {"fraction": "2/3", "revolving": "1 kg", "radius": 100}
    balance["planes"] = {"L": -400, "R": 1100}
    found = drawn(ENGINE | {"angles": [0, 90], "spacing": 700, "balance": balance})
    share = math.hypot(400, 1100) / 1500
    assert pick(found, "mass.L mass.R") == approx([7 / 6 * share] * 2)
    assert found["hammer_blow.L"] == approx(FORCE * 2 / 3 * share)
    left = ROOT2 * FORCE / 3
    assert pick(found, "residual_force residual_couple") == approx([left, left * 0.35])


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"firing_order": "1-3-4-2"}, "strokes = 2 or strokes = 4"),
        ({"firing_order": "1-3-3-2", "strokes": 4}, "each cylinder once"),
        ({"firing_order": "1-2", "strokes": 4, "angles": [0, 90]}, "set twice"),
        ({"cylinders": 4}, "firing_order"),
        ({"cylinders": 3, "vee": 90}, "multiple of 2"),
        ({"angles": [0, 90, 180], "spacing": [100]}, "one distance, or 2"),
        ({"rod": 40}, "longer than the crank"),
        ({"stroke": 100}, "not both"),
        ({"cylinders": 4, "vee": 90}, "angles"),
        ({"balance": {"fraction": 60, "radius": 90}}, "from 0 to 1"),
        ({"balance": {"radius": 90}}, "fraction"),
        ({"angles": [0, 90], "balance": {"fraction": 0.5, "radius": 90}}, "two planes"),
    ],
)
def test_refusals(keys, words):
    with pytest.raises(ProblemError, match=words):
        problem(ROW | keys)


def test_cylinders_in_line_are_not_taken_to_lie_in_one_plane():
    found = worked(ENGINE | {"angles": [0, 180]})
    assert "primary_couple" not in found.comparisons
    assert "spacing" in " ".join(found.problem.kind.warnings(found.problem.model))


def test_the_table_shows_no_rounding_in_its_angles():
    sheet = worked(ROW | {"firing_order": "1-3-4-2", "strokes": 4}).figure().sheet()
    texts = [plain(shape.runs) for shape in sheet.shapes if isinstance(shape, Text)]
    assert {text for text in texts if text.endswith("°")} == {"0°", "180°"}


def test_typed_homework(graphic, problem_file):
    rows = "quantity,value,unit\nFp,0,N\nMp,380,N m\nunbalanced secondary couple,{},N m\n"
    for couple, status in ((1050, 0), (4250, 1)):
        answer = problem_file(rows.format(couple), "answer.csv")
        assert graphic("check", "engine-in-line", answer).status == status
