"""Lengths, angles and points, as a drawing dimensions them."""

import cmath
import math

import pytest
from pytest import approx
from support import drawn, problem

from graphic.errors import ProblemError
from graphic.units.quantities import parse_quantity


def lever(**tables):
    """A plate O, A, B with OA along +x, and B sketched above it."""
    return {
        "kind": "linkage",
        "unit": "m",
        "points": {"O": [0, 0]},
        "sketch": {"A": [4, 0], "B": [3.5, 2.5]},
        "links": {"1": ["O"], "2": ["O", "A", "B"]},
        "driver": {"link": "2", "angle": 0},
    } | tables


SMALL = math.degrees(math.atan2(3, 4))


@pytest.mark.parametrize(
    ("lengths", "angles"),
    [
        ({"OA": 4, "ab": 3, "B-O": 5}, {}),
        ({"OA": 4, "AB": 3}, {"OAB": 90}),
        ({"OA": 4, "OB": 5}, {"B-A-O": "π/2"}),
        ({"OB": 5, "AB": 3}, {"OBA": 90 - SMALL}),
        ({"OA": 4}, {"OAB": 270, "AOB": SMALL}),
        ({"OA": 4}, {"OAB": 90, "OBA": 90 - SMALL}),
    ],
)
def test_any_three_dimensions_fix_a_triangle(lengths, angles):
    assert drawn(lever(lengths=lengths, angles=angles))["position.B"] == approx(4 + 3j)


def test_the_sketch_picks_the_side_of_an_angle():
    table = lever(
        lengths={"OA": 4, "AB": 3}, angles={"OAB": 90}, sketch={"A": [4, 0], "B": [4, -1]}
    )
    assert drawn(table)["position.B"] == approx(4 - 3j)


@pytest.mark.parametrize(
    ("keys", "place"),
    [
        ({"fraction": "3/4"}, 3),
        ({"beyond": 1.5}, 5.5),
        ({"distance": 1, "offset": -2}, 1 - 2j),
        ({"distances": [5, 3], "side": "right"}, 4 - 3j),
    ],
)
def test_a_point_along_a_link(keys, place):
    table = lever(lengths={"OA": 4, "AB": 3, "OB": 5}, carried={"P": {"on": ["O", "A"], **keys}})
    assert drawn(table)["position.P"] == approx(place)


def test_points_are_measured_from_each_other_in_any_order():
    points = {"B": {"from": "A", "x": -1, "y": 2}, "A": {"from": "O", "radius": 2, "angle": 30}}
    table = lever(points=points | {"O": [1, 1]}, sketch={}, driver={"link": "2"})
    assert drawn(table)["position.B"] == approx(3j + cmath.rect(2, math.pi / 6))


TWO_WAYS = {
    "points": {"A": [0, 0], "AB": [1, 0], "BC": [0, 1], "C": [1, 1]},
    "sketch": {},
    "links": {"1": ["A"], "2": ["A", "AB", "BC", "C"]},
    "lengths": {"ABC": 1},
}


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        (TWO_WAYS, "could be A-BC or AB-C"),
        ({"lengths": {"OA": 4, "AB": 3, "OB": 5}, "angles": {"OAB": 80}}, "contradicts"),
        ({"lengths": {"OA": 4}, "angles": {"OAB": 100, "AOB": 100}}, "no triangle"),
        ({"lengths": {"OA": 4}, "angles": {"OA": 90}}, "three points"),
        ({"points": {"O": {"from": "A", "x": 1}}}, "A is only sketched"),
        ({"points": {"O": {"from": "O", "x": 1}}}, "in a ring"),
        ({"points": {"O": {"radius": 1}}}, '"radius" and "angle"'),
    ],
)
def test_refusals_name_the_cause(tables, message):
    with pytest.raises(ProblemError, match=message):
        problem(lever(**tables))


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("50√2", "length", 50 * math.sqrt(2)),
        ("100/sqrt(3) mm", "length", 0.1 / math.sqrt(3)),
        ("25(1 + √2)", "length", 25 * (1 + math.sqrt(2))),
        ("-√3/2 m", "length", -math.sqrt(3) / 2),
        ("2π/3", "angle", math.tau / 3),
        ("10 pi rad/s cw", "angular_velocity", -10 * math.pi),
        ("2 tonnes", "mass", 2000),
        ("2 long tons", "force", 4480 * 4.4482216152605),
        ("1 short ton", "mass", 907.18474),
    ],
)
def test_numbers_as_books_print_them(text, dimension, value):
    assert parse_quantity(text, dimension, "m") == approx(value)


@pytest.mark.parametrize(("text", "message"), [("3 tons", "Which ton"), ("√(2 kg", "not a number")])
def test_a_doubtful_quantity_is_refused(text, message):
    with pytest.raises(ProblemError, match=message):
        parse_quantity(text, "mass")


def test_a_swing_either_way_is_half_the_fluctuation():
    half = drawn("flywheel-loops", speed_fluctuation="±1 %")
    assert half == approx(drawn("flywheel-loops", speed_fluctuation=0.02))
