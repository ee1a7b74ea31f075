import math

import pytest

from graphic import Arrow, Board, ProblemError
from graphic.recording import true_hand


def triangle():
    board = Board("Triangle")
    plan = board.diagram("plan")
    with board.step("The base"):
        a, b = board.point(plan, name="A"), board.point(plan, 0.05, 0, name="B")
    with board.step("The apex"):
        side = board.given(0.03).tagged("side")
        c = board.crossing(board.circle(a, side), board.circle(b, 0.04), name="C")
        board.draw(Arrow(a, c, "AC"))
        board.result("height", board.y(c), "length")
    return board, c


def test_a_result_is_measured_off_the_drawing():
    board, _ = triangle()
    assert board.results["height"].drawn == pytest.approx(0.024)


def test_a_replay_carries_one_changed_operation_through():
    board, apex = triangle()
    values = board.recording.replay(lambda n, args: 0.04 if n.tags else true_hand(n, args))
    assert values[apex.index] == pytest.approx(complex(0.025, math.sqrt(0.04**2 - 0.025**2)))
    assert board.recording.replay()[apex.index] == apex.at


def test_a_rehearsal_leaves_no_trace():
    board, apex = triangle()
    circle = apex.args[0]
    before = (len(board.recording.nodes), len(board.marks), list(circle.stops), apex.diagram.size)
    with board.rehearsal(), board.step("Scrap"):
        board.crossing(circle, board.line_at(apex, 1), name="X")
        board.result("far", board.x(board.point(apex.diagram, 9, 9)))
    assert (len(board.recording.nodes), len(board.marks), circle.stops, apex.diagram.size) == before
    assert (list(board.results), len(board.captions)) == (["height"], 2)


def test_lines_of_different_diagrams_do_not_cross():
    board, apex = triangle()
    pole = board.point(board.diagram("velocity", "velocity"))
    with pytest.raises(ValueError, match="different diagrams"):
        board.crossing(board.line_at(apex, 0), board.line_at(pole, 1))


def test_the_number_of_steps_is_limited():
    board = Board()
    with pytest.raises(ProblemError, match="at most 3000 steps"):
        for _ in range(3001):
            with board.step("Again"):
                pass
