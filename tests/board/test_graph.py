import math

import pytest

from graphic import Board, ProblemError
from graphic.api.graph import Graph
from graphic.kit.axes import Axes, Range
from graphic.kit.calculus import level_of_arc, level_of_chords


def crank(board):
    points = [(f"{a} deg", 0.04 * (1 - math.cos(math.radians(a)))) for a in range(0, 361, 5)]
    return Graph(board, points, x=("θ", "angle"))


def test_chords_give_velocity_and_acceleration(tmp_path):
    board = Board()
    velocity = crank(board).differentiate("v", speed="10 rad/s")
    acceleration = velocity.differentiate("a", speed=10)
    assert velocity.peak().value == pytest.approx(0.4, rel=2e-3)
    assert acceleration.at("180 deg").value == pytest.approx(-4, rel=2e-3)
    board.save(tmp_path / "graphs.svg")
    assert "m/s²" in (tmp_path / "graphs.svg").read_text(encoding="utf-8")


def test_strips_give_the_area():
    points = [(0, 0), (2, 4), (5, 4), (6, -1), (8, 0)]
    velocity = Graph(Board(), points, y=("v", "velocity"))
    assert velocity.mean().value == pytest.approx(16.5 / 8)
    assert velocity.integrate("s", start="500 mm").at(8).value == pytest.approx(17)


def test_a_level_line_has_no_slope(tmp_path):
    board = Board()
    assert Graph(board, [(0, 1), (1, 1), (2, 1)]).differentiate("v").peak().value == 0
    board.save(tmp_path / "level.svg")


def test_a_strips_level_has_its_area():
    board = Board()
    axes = Axes.first(board, "g", Range("x", "time", 0, 4), Range("y", "length", 0, 16))
    chain = [axes.point(*at) for at in ((0, 0), (1, 4), (1, 2), (4, 2))]
    assert level_of_chords(board, chain).at == pytest.approx(axes.place(2, 2))
    parabola = [axes.point(x, x * x) for x in (0, 2, 4)]
    assert level_of_arc(board, *parabola).at == pytest.approx(axes.place(2, 16 / 3))


@pytest.mark.parametrize(
    ("slip", "told"),
    [
        (lambda board: Graph(board, []), "two or more points"),
        (lambda board: Graph(board, [(1, 0), (0, 1)]), "to the right"),
        (lambda board: Graph(board, [(0, 0), (1, 1)], y=("s", "lenght")), "no dimension"),
        (lambda board: crank(board).differentiate("v"), "speed="),
        (lambda board: crank(board).at(7), "runs from"),
    ],
)
def test_a_slip_is_named(slip, told):
    with pytest.raises(ProblemError, match=told):
        slip(Board())
