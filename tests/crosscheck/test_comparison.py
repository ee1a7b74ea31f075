"""What the cross-check lets pass, and what not."""

import math

import pytest

from graphic.board import Board
from graphic.board.crosscheck import compare
from graphic.geometry import AtInfinity


def point_agrees(at, analytic, **options):
    board = Board()
    board.result("P", board.point(board.diagram("plan"), at.real, at.imag), "length", **options)
    return compare(board, {"P": analytic})["P"].agrees


@pytest.mark.parametrize("dimension", ["length", "velocity"])
def test_a_wild_point_does_not_widen_the_tolerance(dimension):
    board = Board()
    diagram = board.diagram("plan", dimension)
    board.point(diagram, 1e6, 0)
    board.result("x", board.x(board.point(diagram, 1.5, 0)), dimension, tolerance=1e-3)
    assert not compare(board, {"x": 1.0})["x"].agrees


def test_a_remote_centre_does_not_widen_the_tolerance_of_a_near_one():
    board = Board()
    diagram = board.diagram("plan")
    for name, x in (("near", 1.5), ("far", 1e12)):
        board.result(name, board.point(diagram, x, 0), "length", size=1.0)
    found = compare(board, {"near": 1 + 0j, "far": 1e12 + 0j})
    assert [each.agrees for each in found.values()] == [False, True]


def test_a_zero_is_compared_with_the_size_of_its_like():
    board = Board()
    for name, value in (("zero", 3e-16), ("other", 2.0)):
        board.result(name, board.given(value), "length")
    assert compare(board, {"zero": 0.0, "other": 2.0})["zero"].agrees


@pytest.mark.parametrize(
    ("at", "size", "agrees"),
    [(1e4 + 0j, 1.0, False), (1e9 + 0j, 1.0, True), (1e9j, 1.0, False), (1 + 0j, 0.0, False)],
)
def test_only_a_very_remote_point_passes_for_one_at_infinity(at, size, agrees):
    assert point_agrees(at, AtInfinity(-1 + 0j), size=size, tolerance=1e-3) == agrees


@pytest.mark.parametrize("analytic", [math.inf, math.nan])
def test_a_value_that_is_not_finite_lets_nothing_pass(analytic):
    board = Board()
    for name in "ab":
        board.result(name, board.given(5), "velocity")
    assert not any(each.agrees for each in compare(board, {"a": analytic, "b": 1.0}).values())
