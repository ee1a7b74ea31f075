"""The kit's vector polygon, on triangles whose sides are known by heart."""

import math

import pytest

from graphic.board import Board
from graphic.errors import NoCrossing, ProblemError
from graphic.kit.polygon import Polygon, Unknown
from graphic.marks import Arrow
from graphic.text.words import markup

UP = math.pi / 2


def begun(size=5):
    board = Board()
    polygon = Polygon(board, board.diagram("forces", "force"))
    polygon.lay_off(size, 0, markup("F").tinted(2))
    return polygon


def arrows(polygon):
    return [drawn.mark for drawn in polygon.board.marks if isinstance(drawn.mark, Arrow)]


def test_one_side_closes_it_and_the_resultant_is_its_opposite():
    polygon = begun(3)
    polygon.lay_off(4, UP)
    assert polygon.close().vector.value == pytest.approx(-3 - 4j)
    assert polygon.resultant().size.value == pytest.approx(5)
    assert [corner.at for corner in polygon.corners] == pytest.approx([0, 3, 3 + 4j])
    assert [arrow.colour for arrow in arrows(polygon)[:2]] == [2, "ink"]


@pytest.mark.parametrize(
    ("first", "second", "solutions"),
    [
        (Unknown(direction=UP), Unknown(direction=math.pi / 4), [5j]),
        (Unknown(direction=UP), Unknown(size=13), [-12j, 12j]),
        (Unknown(size=13), Unknown(direction=UP), [-5 + 12j, -5 - 12j]),
        (Unknown(size=3), Unknown(size=4), [-1.8 + 2.4j, -1.8 - 2.4j]),
        (Unknown(size=2), Unknown(size=3), [-2]),
    ],
)
def test_two_sides_close_it_in_every_way(first, second, solutions):
    polygon = begun()
    found = polygon.close_with(first, second)
    assert [a.vector.value for a, _ in found] == pytest.approx(solutions)
    assert [b.vector.value for _, b in found] == pytest.approx([-5 - a for a in solutions])
    assert (arrows(polygon)[-1].dash == "dashed") == (len(solutions) == 2)


def test_sides_that_cannot_close_it_are_refused():
    with pytest.raises(NoCrossing, match="falls short"):
        begun().close_with(Unknown(size=1), Unknown(size=1))
    with pytest.raises(ProblemError, match="its direction or else its size"):
        begun().close_with(Unknown("A"), Unknown(size=1))


def test_a_trial_leaves_no_marks():
    polygon = begun()
    before, polygon.shown = len(polygon.board.marks), False
    polygon.mark_pole()
    polygon.lay_off(1, UP)
    polygon.close_with(Unknown(size=5), Unknown(direction=UP))
    assert len(polygon.board.marks) == before
