"""The machines' shorthands and guides through one point, against closed forms."""

import cmath
import math

import pytest
from pytest import approx
from support import drawn, problem, worked

from graphic.errors import ProblemError


def machine(kind, angle, speed="10 rad/s", **keys):
    return {"kind": kind, "driver": {"angle": angle, "speed": speed}, **keys}


def lever_rates(crank, centres, angle):
    """ω and α of a slotted lever, for a crank at 10 rad/s and `angle` from pointing at it."""
    apart = crank**2 + centres**2 - 2 * crank * centres * math.cos(angle)
    omega = 10 * crank * (crank - centres * math.cos(angle)) / apart
    return omega, 100 * crank * centres * (centres**2 - crank**2) * math.sin(angle) / apart**2


@pytest.mark.parametrize(
    ("kind", "keys", "link", "frame"),
    [
        ("slotted-lever", {}, "4", -90),
        ("slotted-lever", {"lever": 400, "ground_angle": 20}, "4", 20),
        ("shaper", {"lever": 400, "rod": 150}, "4", -90),
        ("oscillating-cylinder", {}, "4", 0),
        ("oscillating-cylinder", {"rod": 180}, "3", 0),
        ("geneva-wheel", {"slots": 6}, "3", 0),
    ],
)
def test_the_slotted_links_turn_as_the_formula_says(kind, keys, link, frame):
    found = drawn(machine(kind, 40, crank=100, centres=200, **keys))
    expected = lever_rates(0.1, 0.2, math.radians(40 - frame))
    assert (found[f"omega.{link}"], found[f"alpha.{link}"]) == approx(expected)


def test_a_slot_through_one_point_adds_no_point():
    found = drawn(machine("slotted-lever", 40, crank=100, centre_distance=200, offset=30))
    assert [name for name in found if name.startswith("velocity.")] == ["velocity.A"]
    pin, slip = found["position.A"] + 0.2j, found["slip.3.4"]
    assert abs((pin / slip).imag * abs(slip)) == approx(0.03)


def test_a_slot_through_one_point_has_an_angle():
    table = machine("slotted-lever", 0, crank=100, centres=200)
    table |= {"driver": {"speed": "10 rad/s"}, "pose": {"link": "4", "angle": 70}}
    assert cmath.phase(drawn(table)["position.A"] + 0.2j) == approx(math.radians(70))


def test_a_ram_between_two_pins():
    found = drawn(
        {
            "kind": "linkage",
            "points": {"C": [0, -300], "O": [0, 0]},
            "sketch": {"B": [380, 90]},
            "links": {"1": ["C", "O"], "2": ["C"], "3": ["B"], "4": ["O", "B"]},
            "lengths": {"OB": 400},
            "slider": [{"block": "3", "guide": "2"}],
            "driver": {"link": "3", "position": 500, "speed": "0.12 m/s"},
        }
    )
    assert (found["position.B"], found["omega.4"]) == approx((0.4, 0.5 * 0.12 / (0.3 * 0.4)))


def test_the_shaper_of_the_textbooks():
    """Centres 240 mm, crank 120 mm, lever 450 mm: the ratio is 2 and the stroke 450 mm."""
    found = drawn(machine("shaper", 30, crank=120, centres=240, lever=450, rod=150), "limits")
    assert (found["time_ratio.6"], found["stroke.6"]) == approx((2, 0.45))


def test_the_whitworth_of_the_textbooks():
    """Centres 50 mm, crank 75 mm, lever 100 mm: the ratio is 2.735 and the stroke 200 mm."""
    found = drawn(machine("whitworth", 30, crank=75, centres=50, lever=100, rod=135), "limits")
    assert (found["time_ratio.6"], found["stroke.6"]) == approx((2.735, 0.2), rel=1e-3)


@pytest.mark.parametrize("slot", [90, 60])
def test_a_scotch_yoke_is_harmonic(slot):
    found = drawn(machine("scotch-yoke", 20, crank=50, slot_angle=slot))
    phase, reach = math.radians(slot - 20), 0.05 / math.sin(math.radians(slot))
    assert found["position.B"] == approx(reach * math.sin(phase))
    assert found["velocity.B"] == approx(-10 * reach * math.cos(phase))
    assert found["acceleration.B"] == approx(-100 * reach * math.sin(phase))


def test_a_toggle_with_equal_links():
    found = drawn("toggle-press", **{"rod": 160})
    knee = found["position.B"] - (0.28 + 0.15j)
    assert knee.real < 0
    assert found["position.D"] == approx(0.28 + 0.15j + 2j * knee.imag)
    assert found["velocity.D"] == approx(2j * knee.real * found["omega.4"])


def test_a_geneva_wheel_is_fastest_on_the_line_of_centres():
    found = drawn(machine("geneva-wheel", 0, slots=4, crank=50))
    assert found["omega.3"] == approx(-10 * (1 + math.sqrt(2)))


def test_a_geneva_wheel_starts_from_rest():
    found = drawn(machine("geneva-wheel", -60, slots=6, crank=50))
    assert found["omega.3"] == approx(0, abs=1e-9)
    assert abs(found["alpha.3"]) == approx(100 * math.tan(math.pi / 6))


def test_a_geneva_wheel_is_followed_through_one_step_only():
    from constructions.linkages.branch import Branch

    branch = Branch(problem("geneva-wheel").model)
    assert math.degrees(branch.high - branch.low) == approx(108)
    assert worked("geneva-wheel", "diagrams").board.outlines


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (machine("geneva-wheel", 50, slots=4, crank=50), "out of engagement.*-45° and 45°"),
        (machine("geneva-wheel", 0, slots=2, crank=50), "3 to 36 slots"),
        (machine("geneva-wheel", 0, slots=4), "size is missing"),
        (machine("geneva-wheel", 0, slots=6, crank=60, centres=100), "crank is 50 mm"),
        (machine("shaper", 0, crank=75, centres=50, lever=100, rod=135), "whitworth"),
        (machine("whitworth", 0, crank=50, centres=75, lever=100, rod=135), '"shaper"'),
        (machine("scotch-yoke", 0, crank=50, slot_angle=180), "must cross"),
        (machine("toggle", 0, crank=1, coupler=3, rocker=2, rod=2, stroke_angle=0), "Place O4"),
    ],
)
def test_refusals(table, words):
    with pytest.raises(ProblemError, match=words):
        problem(table)
