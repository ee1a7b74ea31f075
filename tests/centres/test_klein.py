import math

import pytest
from support import drawn, worked

from graphic.errors import ProblemError
from graphic.text.typesetting import Typesetter

NAMES = [f"{q}.{p}" for q in ("velocity", "acceleration") for p in "ABG"] + ["omega.3", "alpha.3"]


@pytest.mark.parametrize("angle", [0, 0.001, 42, 89.99, 90, 135, 180, 270, 311])
@pytest.mark.parametrize(
    "changes",
    [{}, {"offset": 35, "carried.G.angle": 40}, {"driver.acceleration": "4000 rad/s^2"}],
    ids=["in-line", "offset", "gaining"],
)
def test_klein_agrees_with_the_polygons(angle, changes):
    changes = changes | {"driver.angle": angle}
    klein, polygons = drawn("klein", **changes), drawn("klein", "polygons", **changes)
    expected = pytest.approx([polygons[name] for name in NAMES], rel=1e-8, abs=1e-7)
    assert [klein[name] for name in NAMES] == expected


def test_the_piston_at_dead_centre_has_the_textbook_acceleration():
    omega = 1200 * math.tau / 60
    expected = -(omega**2) * 0.06 * (1 + 60 / 170)
    assert drawn("klein", **{"driver.angle": 0})["acceleration.B"] == pytest.approx(expected)


def test_circles_that_do_not_cross_are_said_not_to():
    done = worked("klein", rod=50, **{"driver.angle": 15, "carried.G.distance": 20})
    text = " ".join(Typesetter().plain(line) for lines in done.board.captions for line in lines)
    assert "no clear common chord" in text


def test_any_names_and_any_guide_will_do():
    table = {
        "kind": "linkage",
        "points": {"M": [10, 5], "N": [40, 35], "L": [-20, 160]},
        "links": {"frame": ["M"], "piston": ["L"], "rod": ["L", "N"], "crank": ["M", "N"]},
        "slider": [{"block": "piston", "guide": "frame", "angle": 100}],
        "driver": {"link": "crank", "speed": "30 rad/s"},
    }
    expected = drawn(table, "polygons")["alpha.rod"]
    assert drawn(table, "klein")["alpha.rod"] == pytest.approx(expected)


def test_it_is_for_the_slider_crank_only():
    with pytest.raises(ProblemError, match="It needs a slider-crank"):
        worked("four-bar", "klein")
