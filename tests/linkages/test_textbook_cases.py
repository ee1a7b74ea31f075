"""Exercises of the kinds that textbooks set, and the ways in which people write them."""

import math

import pytest
from pytest import approx
from support import drawn, problem, worked

from constructions.linkages.picture import Picture
from graphic.errors import ProblemError
from graphic.symbols.fittings import Cylinder, FixedCircle, Piston, Sleeve
from graphic.symbols.links import Block, CurvedSlot, Ground
from graphic.text.typesetting import plain


def linkage(links, driver, **tables):
    named = {str(n): points.split() for n, points in enumerate(links.split(";"), 1)}
    return {"kind": "linkage", "links": named, "driver": {"link": "2", **driver}, **tables}


def slider(block, guide, **line):
    return {"block": str(block), "guide": str(guide), **line}


def circle(link, centre, radius):
    return {"link": str(link), "centre": centre, "radius": radius}


def rolling(first, second):
    return {"motion": "rolling", "between": [first, second]}


def captions(table, method=None):
    steps = worked(table, method).figure().sheet().steps
    return " ".join(plain(line) for step in steps for line in step.caption)


def symbols(table):
    mechanism = problem(table).model
    return {type(mark) for mark in Picture(mechanism.linkage, mechanism.pose).whole()}


GROUND = {"link": "1", "through": [0, 0], "angle": 0}
TURNING = {"angle": 30, "speed": "10 rad/s"}
FOUR_BAR = linkage(
    "O Q; O A; A B M; Q B",
    TURNING,
    points={"O": [0, 0], "Q": [100, 0]},
    sketch={"A": [20, 10], "B": [90, 70], "M": [40, 30]},
    lengths={"O-A": 25, "A-B": 100, "A-M": 33.33, "M-B": 66.66, "Q-B": 70},
)
LEVER = linkage(
    "O Q; O A; A; Q C",
    TURNING,
    points={"O": [0, 0], "Q": [0, -200]},
    sketch={"A": [90, 50], "C": [120, 180]},
    lengths={"O-A": 100, "Q-C": 450},
    slider=[slider(3, 4, along=["Q", "C"])],
)
RAM = linkage(
    "O Q; O A E; Q; A",
    {"link": "4", "speed": "0.1 m/s"},
    points={"O": [0, 0], "Q": [300, -200], "A": [600, 200], "E": [1200, 400]},
    slider=[slider(4, 3, angle=53.13)],
    load=[{"link": "2", "at": "E", "force": "5 kN", "angle": 270}],
)
OLDHAM = linkage(
    "O Q; O; M; Q",
    {"speed": "10 rad/s"},
    points={"O": [0, 0], "Q": [40, 0], "M": [30, 10 * math.sqrt(3)]},
    slider=[slider(3, 2, angle=30), slider(3, 4, angle=120)],
    load=[{"link": "4", "torque": "5 N m"}],
)
PLANET = linkage(
    "O; O C; C P",
    TURNING,
    points={"O": [0, 0], "C": [60, 0], "P": [100, 0]},
    contact=[rolling(circle(3, "C", 40), circle(1, "O", 100))],
)


def test_a_ladder_at_a_given_angle_is_constructed():
    ladder = linkage(
        "O; A; A B; B",
        {"link": "3", "angle": 150},
        points={"O": [0, 0]},
        sketch={"A": [80, 0], "B": [0, 50]},
        lengths={"A-B": 100},
        slider=[slider(2, 1, angle=0, through="O"), slider(4, 1, angle=90, through="O")],
    )
    assert drawn(ladder)["position.B"] == approx(0.05j)


def test_a_wheel_is_placed_by_the_arc_that_it_has_rolled():
    wheel = linkage(
        "; C P",
        {"angle": -360},
        points={"C": [0, 100], "P": [0, 200]},
        contact=[rolling(circle(2, "C", 100), GROUND)],
    )
    assert drawn(wheel)["position.P"] == approx(0.1 * 2.5 * math.pi + 0.1 + 0.1j)


def test_a_rack_is_placed_by_its_pinion():
    rack = linkage(
        "O; O P; R",
        {"angle": 90},
        points={"O": [0, 0], "P": [40, 0], "R": [80, -40]},
        slider=[slider(3, 1, angle=0)],
        contact=[rolling(circle(2, "O", 40), {"link": "3", "through": "R", "angle": 0})],
    )
    assert drawn(rack)["position.R"] == approx(0.08 + 0.02 * math.pi - 0.04j)


@pytest.mark.parametrize("links", ["O; O C; C P", "O; C P"])
def test_a_wheel_in_a_ring_is_constructed(links):
    # The arm turns 60° while the wheel turns 90° the other way.
    arm = links.count(";") == 2
    contact = [rolling(circle(3 if arm else 2, "C", 40), circle(1, "O", 100))]
    table = linkage(links, {"angle": 60 if arm else -90}, points=PLANET["points"], contact=contact)
    assert drawn(table)["position.P"] == approx(0.03 + 0.03j * math.sqrt(3) - 0.04j)


def test_a_wheel_on_the_end_of_a_rod_is_constructed():
    table = linkage(
        "O; O A; A C; C",
        {"angle": 90},
        points={"O": [0, 100]},
        sketch={"A": [30, 140], "C": [250, 55]},
        lengths={"O-A": 50, "A-C": 260},
        contact=[rolling(circle(4, "C", 50), GROUND)],
    )
    assert drawn(table)["position.C"] == approx(0.24 + 0.05j)


def test_three_points_in_line_may_have_rounded_lengths():
    a, b, m = (drawn(FOUR_BAR)[f"position.{point}"] for point in "ABM")
    assert (m - a) / (b - a) == approx(1 / 3, abs=1e-3)


def test_a_point_carried_on_exact_points_is_exact():
    table = linkage(
        "O Q; O A; A B; Q B; D E; E",
        {"speed": "1 rad/s"},
        points={"O": [0, 0], "Q": [90, 0], "A": [0, 30], "B": [80, 70], "E": [150, 120]},
        carried={"D": {"on": ["A", "B"], "distance": 40}},
        slider=[slider(6, 1, angle=0)],
    )
    assert drawn(table)["position.E"] == approx(0.15 + 0.12j)


def test_an_angle_that_repeats_exact_points_leaves_them_as_given():
    table = linkage("O; O A", {"angle": 60}, points={"O": [0, 0], "A": [100, 173.205080757]})
    assert problem(table).model.as_given


def test_a_sketch_does_not_give_the_angle_between_two_slots():
    table = OLDHAM | {
        "links": {"1": ["O", "Q"], "2": ["O", "A"], "3": ["M"], "4": ["Q", "B"]},
        "points": {"O": [0, 0], "Q": [40, 0]},
        "sketch": {"M": [30, 17], "A": [50, 30], "B": [10, 50]},
        "lengths": {"O-A": 60, "Q-B": 60},
        "slider": [slider(3, 2, along=["O", "A"]), slider(3, 4, along=["Q", "B"])],
    }
    with pytest.raises(ProblemError, match="angle between link 3 and this guide is missing"):
        problem(table, **{"driver.angle": 30})


@pytest.mark.parametrize(
    ("table", "changes", "cause"),
    [
        (LEVER, {"driver.angle": 1e9}, "10 turns"),
        (LEVER | {"sketch": {"A": [1e9, 0], "C": [0, 9]}}, {}, "from the origin"),
        (LEVER | {"lengths": {"O-A": 1e-9, "Q-C": 450}}, {}, "no scale shows both"),
        (RAM, {"driver.position": 1e9}, "times the linkage's size"),
        (RAM, {"driver.link": "3"}, "drive its block, link 4"),
    ],
)
def test_what_cannot_be_drawn_is_refused(table, changes, cause):
    with pytest.raises(ProblemError, match=cause):
        problem(table, **changes)


def test_klein_agrees_where_the_slider_has_no_acceleration():
    table = {"kind": "slider-crank", "crank": 2, "rod": 3, "offset": 2}
    table["driver"] = {"angle": 90, "speed": "10 rad/s"}
    assert drawn(table, "klein")["acceleration.B"] == approx(0)


def test_terms_that_vanish_are_not_laid_off():
    text = captions(LEVER | {"driver": {"link": "2", "angle": 30, "speed": 0}})
    assert "normal term is zero" in text
    assert "Turn the" not in text
    assert "drawn 0.0" not in text


def test_names_that_are_words_are_kept_apart():
    table = linkage("hub; hub tip", TURNING, points={"hub": [0, 0], "tip": [50, 0]})
    assert "hub\N{EN DASH}tip" in captions(table)


def test_a_block_on_two_guides_is_found_at_its_own_point():
    text = captions(OLDHAM, "polygons")
    assert "The two lines cross at m_3" in text
    assert "turns with its guide" in text


def test_a_ram_needs_no_polygon_of_its_own():
    done = worked(RAM, "forces")
    assert done.comparisons["driver_force"].drawn == approx(50_000 / 3, rel=1e-5)
    assert [d.name for d in done.board.diagrams if d.dimension == "force"] == ["forces-2"]


def test_a_coupling_passes_on_a_couple_with_no_polygon():
    done = worked(OLDHAM, "forces")
    assert done.comparisons["driver_torque"].drawn == approx(-5)
    assert not [d for d in done.board.diagrams if d.dimension == "force"]


def test_each_part_has_its_symbol():
    assert {Cylinder, Piston} <= symbols(RAM)
    assert Block in symbols(LEVER)
    assert FixedCircle in symbols(PLANET)
    knife_edge = linkage(
        "O; O A; F",
        {},
        points={"O": [0, 0], "A": [0, 20], "F": [0, 70]},
        slider=[slider(3, 1, angle=90)],
        contact=[{"between": [circle(2, "A", 50), circle(3, "F", 0)]}],
    )
    assert symbols(knife_edge) & {Sleeve, Block, CurvedSlot} == {Sleeve}
    over_a_peg = linkage(
        "W; A; A B",
        {"speed": "1 m/s"},
        points={"W": [0, 0], "A": [-200, -150], "B": [120, 90]},
        slider=[slider(2, 1, angle=0)],
        contact=[{"between": [circle(1, "W", 0), {"link": "3", "along": ["A", "B"]}]}],
    )
    assert Ground in symbols(over_a_peg)


@pytest.mark.parametrize(
    ("equation", "expected"), [("R = A - (B - C)", 4), ("R = -(A + (B) - (-C))", -10)]
)
def test_brackets_in_a_vector_equation(equation, expected):
    vectors = {name: {"magnitude": n, "angle": 0} for name, n in zip("ABC", (5, 3, 2), strict=True)}
    table = {"kind": "vectors", "equation": equation, "vectors": vectors}
    assert drawn(table)["vector.R"] == approx(expected)
    for wrong in (equation + ")", equation[:-1]):
        with pytest.raises(ProblemError, match="brackets"):
            problem(table | {"equation": wrong})


def test_a_vector_may_come_out_zero():
    vectors = {"A": {"magnitude": 4, "angle": 120}, "B": {"angle": 300}, "C": {"angle": 0}}
    table = {"kind": "vectors", "equation": "A = B - C", "vectors": vectors}
    assert "C is zero" in captions(table)
