import math

import pytest
from support import worked

from graphic import Board
from graphic.marks import Arrow, Curve, Dot


@pytest.fixture(scope="session")
def four_bar():
    return worked("four-bar").figure().sheet()


@pytest.fixture(scope="session")
def small_board():
    """Makes a link, an arc about its end, and a line square to it on a second diagram."""

    def make(title="A link"):
        board = Board(title)
        space, plan = board.diagram("space", scale=0.001), board.diagram("plan", scale=0.001)
        with board.step(title):
            a, b = board.point(space, name="A"), board.point(space, 0.04, 0.03)
            link = board.line(a, b, ruled=False)
            board.draw(Curve([a, b], colour=0, weight="link"))
            board.circle(b, 0.02, colour=1, whole=True)
        with board.step("Across it."):
            pole = board.point(plan)
            board.lay_off(pole, board.perpendicular(link, pole, colour=2), 0.05, name="b")
        return board

    return make


@pytest.fixture(scope="session")
def crank():
    """Makes a turning crank. With `runaway`, its vector is that long in one frame."""

    def make(runaway=None, title="θ = {}°"):
        def instant(degrees):
            board = Board(title.format(degrees))
            space, plan = board.diagram("space"), board.diagram("plan", "velocity")
            way = complex(math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))
            speed = runaway if runaway and degrees == 60 else 2
            with board.step("The crank."):
                board.draw(Curve([-0.06 - 0.06j, 0.06 - 0.06j]), on=space)
                board.draw(Curve([0j, 0.05 * way], colour=0, weight="link"), on=space)
                board.draw(Dot(0j, "O"), Dot(0.05 * way, "A"), on=space)
                board.draw(Arrow(0j, speed * 1j * way, "v", 0), Dot(0j, "o"), Dot(0j, "p"), on=plan)
                board.result("x", board.given(0.05 * way.real), "length")
            return board

        board = instant(0)
        board.motion = lambda: [instant(degrees) for degrees in range(0, 360, 15)]
        return board

    return make
