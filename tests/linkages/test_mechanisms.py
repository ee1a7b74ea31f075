"""Mechanisms whose motion is known in closed form, and poses that trouble linkage programs."""

import cmath
import math

import pytest
from support import drawn, worked

from graphic.symbols.fittings import Piston
from graphic.text.typesetting import Typesetter


def linkage(points, links, driver, **more):
    named = {str(i): list(link.split()) for i, link in enumerate(links, 1)}
    return {
        "kind": "linkage",
        "unit": "m",
        "points": points,
        "links": named,
        "driver": driver,
    } | more


def turning(speed=10, acceleration=0, link=2, **more):
    return {
        "link": link,
        "speed": f"{speed} rad/s",
        "acceleration": f"{acceleration} rad/s^2",
    } | more


def slider_crank(angle, crank=1, rod=3, offset=0, speed=10, acceleration=0):
    table = {"kind": "slider-crank", "unit": "m", "crank": crank, "rod": rod, "offset": offset}
    return table | {"driver": turning(speed, acceleration, angle=angle)}


def polygons(table, **changes):
    """The drawn results, once the sheet has been laid out too."""
    done = worked(table, "polygons", **changes)
    done.figure().sheet()
    return {name: each.drawn for name, each in done.comparisons.items()}


def captions(table):
    board = worked(table, "polygons").board
    return " ".join(Typesetter().plain(line) for step in board.captions for line in step)


@pytest.mark.parametrize("angle", [0, 35, 90, 180, 270])
def test_slider_crank_with_its_guide_through_the_pivot(angle):
    found, theta = polygons(slider_crank(angle)), math.radians(angle)
    root = math.sqrt(9 - math.sin(theta) ** 2)
    assert found["position.B"] == pytest.approx(math.cos(theta) + root)
    assert found["velocity.B"] == pytest.approx(
        -10 * math.sin(theta) * (1 + math.cos(theta) / root)
    )
    assert found["omega.3"] == pytest.approx(-10 * math.cos(theta) / root, abs=1e-12)


def test_a_driver_at_rest_that_is_speeding_up():
    found = polygons(slider_crank(90, speed=0, acceleration=5))
    assert (found["velocity.B"], found["acceleration.B"]) == (0, pytest.approx(-5))


def test_a_driver_wholly_at_rest():
    assert polygons(slider_crank(40, speed=0))["alpha.3"] == 0


@pytest.mark.parametrize("angle", [90, 89.95, 270])
def test_a_guide_at_or_near_the_vertical(angle):
    table = linkage(
        {"O": [0, 0], "A": [1, 0], "B": [0, 2]},
        ["O", "O A", "A B", "B"],
        turning(),
        slider=[{"block": 4, "guide": 1, "angle": angle}],
    )
    way = cmath.rect(1, math.radians(angle))
    assert polygons(table)["velocity.B"] == pytest.approx(way * 20 / (2 * way.imag - way.real))


PARALLELOGRAM = linkage(
    {"O": [0, 0], "Q": [4, 0], "A": [0.6, 0.8], "B": [4.6, 0.8]},
    ["O Q", "O A", "A B", "Q B"],
    turning(),
)


@pytest.mark.parametrize("angle", [70, 179, 200, -30])
def test_a_parallelogram_stays_one_past_its_change_points(angle):
    found = polygons(PARALLELOGRAM, **{"driver.angle": angle})
    assert (found["omega.3"], found["omega.4"]) == pytest.approx((0, 10), abs=1e-7)


def test_a_redundant_link_that_special_geometry_lets_move():
    points = PARALLELOGRAM["points"] | {"R": [2, -1], "C": [2.6, -0.2]}
    table = linkage(points, ["O Q R", "O A", "A B C", "Q B", "R C"], turning())
    assert polygons(table)["omega.5"] == pytest.approx(10)


def test_a_near_rhombus():
    points = {"O": [4.1, 3.75], "Q": [0.165, 1.322], "A": [1.244, 0.196], "B": [-2.32, -2.293]}
    table = linkage(points, ["O Q", "O A", "A B", "Q B"], turning())
    for angle in (232, 250, 300, 100):
        found = polygons(table, **{"driver.angle": angle})
        coupler = abs(found["position.B"] - found["position.A"])
        assert coupler == pytest.approx(
            abs(complex(*points["A"]) - complex(*points["B"])), rel=1e-12
        )


def test_three_pins_in_line_on_one_link():
    table = linkage(
        {"O": [0, 0], "Q": [4, 0], "R": [0, 5]},
        ["O Q R", "O A", "A C B", "Q B", "C D", "R D"],
        turning(angle=80),
        sketch={"A": [0, 1], "C": [2, 2], "B": [4, 3], "D": [2, 5]},
        lengths={"O-A": 1, "A-C": 1.7, "C-B": 2.4, "A-B": 4.1, "Q-B": 3, "C-D": 3, "R-D": 2},
    )
    found = polygons(table)
    expected = (
        found["acceleration.A"] + (found["acceleration.B"] - found["acceleration.A"]) * 17 / 41
    )
    assert found["acceleration.C"] == pytest.approx(expected)


def test_the_coriolis_term():
    found = drawn("slotted-lever")
    assert found["coriolis.3.4"] == pytest.approx(2j * found["omega.4"] * found["slip.3.4"])
    assert "Turn the sliding velocity 90° in the sense of ω_4" in captions("slotted-lever")


def test_the_sketch_picks_the_assembly():
    assert (
        drawn("four-bar")["position.B"].imag
        > 0
        > drawn("four-bar", assembly="crossed")["position.B"].imag
    )


def test_a_slider_drives_a_trammel():
    table = linkage(
        {"A": [3, 0], "B": [0, 4]},
        ["", "A", "A B", "B"],
        {"link": 2, "speed": "2 m/s", "position": 1},
        slider=[{"block": 2, "guide": 1, "angle": 0}, {"block": 4, "guide": 1, "angle": 90}],
    )
    found = polygons(table)
    assert (found["position.B"], found["velocity.B"]) == pytest.approx((3j, -8j / 3))
    assert found["acceleration.B"] == pytest.approx(-100j / 27)


@pytest.mark.parametrize("length", [5, 6])
def test_a_ram_lifts_a_boom(length):
    table = linkage(
        {"O": [0, 0], "Q": [0, -3], "B": [4, 0]},
        ["O Q", "Q", "B", "O B"],
        {"link": 3, "speed": "0.5 m/s", "position": length},
        slider=[{"block": 3, "guide": 2, "through": "Q", "angle": math.degrees(math.atan2(3, 4))}],
    )
    # length² = 25 + 24 sin θ
    sine = (length**2 - 25) / 24
    cosine = math.sqrt(1 - sine**2)
    omega = length * 0.5 / (12 * cosine)
    found = polygons(table)
    assert found["omega.4"] == pytest.approx(omega)
    assert found["alpha.4"] == pytest.approx((0.25 / 12 + sine * omega**2) / cosine)


def test_two_drivers():
    points = {"O": [0, 0], "Q": [4, 0], "A": [0, 1], "C": [4, 1], "B": [2, 3]}
    table = linkage(points, ["O Q", "O A", "A B", "B C", "Q C"], [turning(), turning(-10, link=5)])
    assert polygons(table)["velocity.B"] == pytest.approx(-10j)


STEPHENSON = {
    "O": [0, 0], "Q": [10, 1], "A": [0, 3], "B": [1, 7], "C": [3, 4], "D": [8, 8], "E": [6, 5.5],
}  # fmt: skip
STEPHENSON_LINKS = ["O Q", "O A", "A B C", "B D", "C E", "Q D E"]


@pytest.mark.parametrize("frame", range(6))
def test_a_stephenson_chain_from_any_frame_and_driver(frame):
    links = [STEPHENSON_LINKS[frame], *(k for i, k in enumerate(STEPHENSON_LINKS) if i != frame)]
    for driver in range(2, 7):
        found = drawn(linkage(STEPHENSON, links, turning(3, 7, driver)), "polygons")
        assert None not in found.values()


def test_a_position_found_numerically_is_said_to_be_and_is_not_drawn():
    table = linkage(STEPHENSON, STEPHENSON_LINKS, turning(angle=85))
    found = polygons(table)
    assert found["position.A"] is not None
    assert found["position.D"] is None
    assert found["velocity.D"] is not None
    assert "found numerically" in captions(table)
    assert "false position" in captions(table)


BUTTERFLY = {
    "A": [0, 0], "B": [9, -1], "C": [4, -3], "D": [-1, 3], "E": [1.5, 2.5], "F": [10, 3],
    "G": [1, 7], "H": [5, 2], "J": [7, 6], "K": [4, 9],
}  # fmt: skip


@pytest.mark.parametrize("driver", range(2, 9))
def test_a_double_butterfly_from_any_driver(driver):
    links = ["A B C", "A D E", "D G", "E H", "G K J", "B F", "C H K", "F J"]
    assert None not in drawn(linkage(BUTTERFLY, links, turning(2, 5, driver)), "polygons").values()


def circle(link, centre, radius=0):
    return {"link": link, "centre": centre, "radius": radius}


def test_a_wheel_rolls():
    contact = {
        "motion": "rolling",
        "between": [circle(2, "C", 2), {"link": 1, "through": [0, 0], "angle": 0}],
    }
    table = linkage({"C": [0, 2], "B": [0, 4]}, ["", "C B"], turning(-3, -1), contact=[contact])
    found = polygons(table)
    assert (found["velocity.B"], found["acceleration.B"]) == pytest.approx((12, 4 - 18j))
    assert polygons(table, **{"driver.angle": 0})["velocity.B"] == pytest.approx(6 - 6j)


@pytest.mark.parametrize(("far", "ratio"), [(4, -1 / 3), (2, 1 / 3)])
def test_gears_as_pitch_circles(far, ratio):
    contact = {"motion": "rolling", "between": [circle(2, "O", 1), circle(3, "Q", 3)]}
    table = linkage(
        {"O": [0, 0], "Q": [far, 0]}, ["O Q", "O", "Q"], turning(6, 9), contact=[contact]
    )
    found = polygons(table)
    assert (found["omega.3"], found["alpha.3"]) == pytest.approx((6 * ratio, 9 * ratio))
    assert found["speed_ratio.3.2"] == pytest.approx(ratio)


def test_a_planet_rolls_on_a_fixed_sun():
    contact = {"motion": "rolling", "between": [circle(1, "O", 3), circle(3, "A", 1)]}
    points = {"O": [0, 0], "A": [0, 4], "B": [1, 4]}
    found = polygons(linkage(points, ["O", "O A", "A B"], turning(2, 1), contact=[contact]))
    assert (found["omega.3"], found["alpha.3"]) == pytest.approx((8, 4))


def test_an_eccentric_lifts_a_flat_follower():
    table = linkage(
        {"O": [0, 0], "A": [0.6, 0.8], "F": [0, 6]},
        ["O", "O A", "F"],
        turning(),
        slider=[{"block": 3, "guide": 1, "angle": 90}],
        contact=[{"between": [circle(2, "A", 2), {"link": 3, "through": [0, 2.8], "angle": 0}]}],
    )
    found = polygons(table)
    assert (found["velocity.F"], found["acceleration.F"]) == pytest.approx((6j, -80j))
    assert found["slip.2.3"] == pytest.approx(-28)


def test_a_pin_in_a_straight_slot_moves_as_a_block_would():
    points, links = {"O": [0, 0], "Q": [0, -3], "A": [1, 1], "C": [1.5, 3]}, ["O Q", "O A", "Q C"]
    slot = {"between": [circle(2, "A"), {"link": 3, "along": ["Q", "C"]}]}
    pin = polygons(linkage(points, links, turning(), contact=[slot]))
    slider = {"block": 4, "guide": 3, "along": ["Q", "C"]}
    block = polygons(linkage(points, [*links, "A"], turning(), slider=[slider]))
    assert (pin["alpha.3"], pin["slip.2.3"]) == pytest.approx((block["alpha.3"], block["slip.4.3"]))


def test_a_pin_in_a_circular_slot_moves_as_a_four_bar_would():
    points, links = {"O": [0, 0], "Q": [5, 0], "A": [0, 1], "C": [4, 4]}, ["O Q", "O A", "Q C"]
    slot = {"between": [circle(2, "A"), circle(3, "C", 5)]}
    pin = polygons(linkage(points, links, turning(), contact=[slot]))
    assert pin["alpha.3"] == pytest.approx(
        polygons(linkage(points, [*links, "A C"], turning()))["alpha.3"]
    )


def test_a_ram_whose_block_starts_at_its_piston_has_a_rod_to_its_pin():
    done = worked("hydraulic-ram")
    (piston,) = (each.mark for each in done.board.marks if isinstance(each.mark, Piston))
    expected = done.analytic["position.P"], done.analytic["position.B"]
    assert (piston.at, piston.pin) == pytest.approx(expected)
