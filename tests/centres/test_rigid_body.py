import cmath
import math
import random

import pytest
from support import drawn, worked

from graphic.errors import ProblemError
from graphic.geometry import AtInfinity
from graphic.text.typesetting import Typesetter

BAR = {"kind": "rigid-body", "unit": "m", "points": {"A": [0, 0], "B": [2, 0], "C": [1, 1]}}


def whole(vector, unit):
    return [f"{vector.real!r} {unit}", f"{vector.imag!r} {unit}"]


def line(vector):
    return {"angle": math.degrees(cmath.phase(vector))}


def typed(form, vectors, unit):
    a, b = vectors["A"], vectors["B"]
    return {
        "two whole": {"A": whole(a, unit), "B": whole(b, unit)},
        "whole and line": {"A": line(a), "B": whole(b, unit)},
        "whole and rate": {"B": whole(b, unit)},
        "lines and rate": {"A": line(a), "B": line(-b)},
    }[form]


FORMS = ["two whole", "whole and line", "whole and rate", "lines and rate"]


@pytest.mark.parametrize("second", FORMS)
@pytest.mark.parametrize("first", FORMS)
@pytest.mark.parametrize("seed", range(4))
def test_a_motion_is_recovered_from_any_sufficient_data(seed, first, second):
    rng = random.Random(f"{seed} {first} {second}")
    a, b, c, centre, other = (complex(rng.uniform(-1, 1), rng.uniform(-1, 1)) for _ in range(5))
    omega, alpha, points = rng.uniform(-9, 9), rng.uniform(-50, 50), {"A": a, "B": b, "C": c}
    velocities = {name: 1j * omega * (at - centre) for name, at in points.items()}
    gains = {name: (1j * alpha - omega**2) * (at - other) for name, at in points.items()}
    table = BAR | {"points": {name: [at.real, at.imag] for name, at in points.items()}}
    table["velocity"] = typed(first, velocities, "m/s")
    table["acceleration"] = typed(second, gains, "m/s^2")
    table |= {"omega": f"{omega!r} rad/s"} if "rate" in first else {}
    table |= {"alpha": f"{alpha!r} rad/s^2"} if "rate" in second else {}
    results = drawn(table)
    names = ("omega", "alpha", "velocity.C", "acceleration.C", "centre", "acceleration_centre")
    expected = [omega, alpha, velocities["C"], gains["C"], centre, other]
    assert [results[name] for name in names] == pytest.approx(expected)


def test_two_accelerations_give_the_size_of_omega_but_not_its_sense():
    results = drawn(BAR | {"acceleration": {"A": [0, 0], "B": whole(-18 + 8j, "m/s^2")}})
    assert (results["angular_speed"], results["alpha"]) == pytest.approx((3, 4))
    assert "omega" not in results


def test_a_body_in_translation_has_its_centre_at_infinity():
    velocity = {"magnitude": "2 m/s", "angle": 30}
    results = drawn(BAR | {"velocity": {"A": velocity, "B": velocity}})
    assert results["omega"] == 0
    assert isinstance(results["centre"], AtInfinity)
    assert drawn(BAR | {"velocity": {"A": [0, 0], "B": [0, 0]}})["centre"] == "undefined"


def test_rounded_data_are_taken_and_the_rounding_is_stated():
    done = worked(BAR | {"velocity": {"A": whole(1 + 0j, "m/s"), "B": whole(1.01 + 4j, "m/s")}})
    assert done.comparisons["omega"].drawn == pytest.approx(2)
    text = " ".join(Typesetter().plain(line) for lines in done.board.captions for line in lines)
    assert "0.01 m/s from the one drawn" in text


def test_a_disc_has_normal_and_tangential_components():
    results, outwards = drawn("disc"), cmath.rect(1, math.radians(35))
    assert results["normal.A"] == pytest.approx(-5.4 * outwards)
    assert results["tangential.A"] == pytest.approx(-3j * outwards)
    assert results["velocity.A"] == pytest.approx(0.9j * outwards)


DISC = BAR | {"pivot": "A", "disc": {"centre": "A"}}


def test_a_disc_from_the_components_at_one_point():
    results = drawn(
        DISC | {"acceleration": {"B": {"normal": "50 m/s^2", "tangential": "-6 m/s^2"}}}
    )
    assert (results["angular_speed"], results["alpha"]) == pytest.approx((5, -3))
    assert results["normal.C"] == pytest.approx(-25 - 25j)


def test_a_pivoted_body_with_no_alpha_is_steady():
    results = drawn(DISC | {"velocity": {"B": {"tangential": "6 m/s"}}})
    assert (results["omega"], results["alpha"]) == pytest.approx((3, 0))
    assert results["acceleration.B"] == pytest.approx(-18)


def test_a_rolling_wheel():
    table = BAR | {"points": {"C": [0, 0.5], "K": [0, 0], "T": [0, 1]}, "disc": {"centre": "C"}}
    table["velocity"] = {"K": {"magnitude": 0}, "C": whole(2 + 0j, "m/s")}
    table["acceleration"] = {"C": whole(3 + 0j, "m/s^2"), "K": {"angle": 90}}
    results = drawn(table)
    assert [results[name] for name in ("omega", "alpha", "centre")] == pytest.approx([-4, -6, 0])
    assert results["acceleration.T"] == pytest.approx(6 - 8j)


ONE = whole(1 + 0j, "m/s")


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ({"velocity": {"A": ONE, "B": whole(2 + 1j, "m/s")}}, "inconsistent"),
        ({"velocity": {"A": ONE, "B": whole(1 + 2j, "m/s")}, "omega": "3 rad/s"}, "inconsistent"),
        ({"velocity": {"A": ONE, "B": ONE, "C": {"angle": 40}}}, "inconsistent"),
        ({"velocity": {"A": ONE, "B": {"angle": 90}}}, "perpendicular to AB"),
        ({"acceleration": {"A": [0, 0], "B": whole(5 + 1j, "m/s^2")}}, "accelerate away"),
        ({"acceleration": {"A": [0, 0], "B": {"angle": 160}}}, "need the angular velocity"),
        ({"velocity": {"A": ONE}}, "Too little"),
        ({"velocity": {"A": {"angle": 0}, "B": {"angle": 180}}, "omega": "1 rad/s"}, "Too little"),
        ({"velocity": {"A": ONE, "B": {"magnitude": "2 m/s"}}}, "Give its angle"),
        ({"velocity": {"A": ONE, "D": ONE}}, 'no point "D"'),
        ({"velocity": {"A": {"magnitude": "-1 m/s", "angle": 0}}}, "negative"),
        ({"velocity": {"A": {"tangential": "1 m/s"}}}, "Components need"),
        ({"pivot": "A", "acceleration": {"B": {"normal": "1 m/s^2"}}}, "tells nothing"),
        ({"points": {"A": [1, 1], "B": [1, 1]}}, "at one place"),
        ({"points": {"A": [1, 1]}}, "2 to 50 points"),
        ({}, "No motion"),
    ],
)
def test_bad_data_are_refused(data, words):
    with pytest.raises(ProblemError, match=words):
        worked(BAR | data)


LADDER = {"kind": "rigid-body", "unit": "m", "points": {"A": [3, 0], "B": [0, 4], "G": [1.5, 2]}}
GUIDED = {"A": {"angle": 0}, "B": {"angle": 90}}


def test_three_single_components_fix_the_motion():
    velocity, acceleration = GUIDED | {"G": {"x": "1 m/s"}}, GUIDED | {"G": {"x": 0}}
    found = drawn(LADDER | {"velocity": velocity, "acceleration": acceleration})
    assert (found["velocity.B"], found["omega"]) == pytest.approx((-1.5j, 0.5))
    assert found["acceleration.B"] == pytest.approx(-1j * 2**2 * 5**2 / 4**3)


@pytest.mark.parametrize(
    "data",
    [
        {"velocity": {"A": ["2 m/s", 0], "G": {"y": "-0.75 m/s"}}},
        {"velocity": {"A": {"x": "2 m/s", "angle": 0}, "B": {"x": 0}}},
        {"velocity": {"A": {"x": "2 m/s"}, "G": {"y": "-0.75 m/s"}}, "omega": "0.5 rad/s"},
        {"velocity": {"A": {"y": 0, "x": "2 m/s"}, "B": {"component": "-0.75 m/s", "along": 30}}},
    ],
)
def test_one_component_serves_as_a_line_does(data):
    assert drawn(LADDER | data)["velocity.G"] == pytest.approx(1 - 0.75j)


def test_a_spare_component_is_checked():
    with pytest.raises(ProblemError, match="inconsistent"):
        drawn(LADDER | {"velocity": GUIDED | {"A": ["2 m/s", 0], "G": {"x": "1.2 m/s"}}})
