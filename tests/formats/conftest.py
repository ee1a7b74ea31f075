import math

import pytest

from graphic import Angle, Arrow, Board, Curve, Dot, markup


@pytest.fixture
def triangle():
    """Makes a two-step board at 1:2: a vector of 200 mm, then a link of 120 mm and an angle."""

    def make(title="Triangle", caption="Lay off the base."):
        board = Board(title)
        plan = board.diagram("plan", scale="1:2")
        with board.step(caption):
            name = markup("*a*^[n]_[B]")
            board.draw(Arrow(0j, 0.2 + 0j, name, 0), Dot(0j, "O"), on=plan)
        with board.step("Raise the side."):
            side = Curve([0.2 + 0j, 0.2 + 0.12j], colour=2, weight="link")
            board.draw(side, Angle(0j, math.pi / 2, -math.pi / 3), on=plan)
        return board

    return make


@pytest.fixture(
    params=['<b>&"100%_\\x', "$a$ {b} #1 ~c ^d --e", "Кривошипно-ползунный механизм"],
    ids=["markup", "tex", "cyrillic"],
)
def awkward_title(request):
    return request.param
