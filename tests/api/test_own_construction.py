"""A lecturer's own construction: units, measurements, the kit and the analytic check."""

import cmath
import math
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pint
import pytest

import graphic
from graphic import (
    Angle,
    Arrow,
    Block,
    Board,
    Dimension,
    Graph,
    Ground,
    Link,
    Pin,
    Polygon,
    ProblemError,
    Table,
    Unknown,
    bisector,
)
from graphic.board import Board as MethodsBoard

UNITS = pint.get_application_registry()
DOCS = Path(__file__).parents[2] / "docs"


class Triangle:
    """Sides of 3, 4 and 5 m, with the right angle at o."""

    def __init__(self):
        self.board = board = Board("Triangle")
        self.space = board.diagram("space")
        with board.step("Draw it."):
            self.o = board.point(self.space, name="O")
            self.level = board.line_at(self.o, 0)
            self.a = board.lay_off(self.o, self.level, "3 m")
            upright = board.line_at(self.o, 90 * UNITS.deg)
            self.b = board.crossing(upright, board.circle(self.a, 500 * UNITS.cm))
        self.side = board.distance(self.o, self.b)


@pytest.fixture
def t():
    return Triangle()


def text_of(board, tmp_path):
    board.save(tmp_path / "own.svg")
    svg = (tmp_path / "own.svg").read_text(encoding="utf-8")
    return re.sub("<[^>]+>", "", svg).replace("\u00a0", " ")


def test_a_measurement_compares_formats_and_is_a_float(t):
    side = t.side
    assert (float(side), math.sqrt(side), round(side, 3)) == pytest.approx((4, 2, 4))
    assert (f"{side:.2f}", f"{side}", f"{side - '50 cm'}") == ("4.00", "4 m", "3.5 m")
    assert f"{t.board.angle(t.level, t.board.line(t.o, t.b))}" == "90°"
    assert side == "400 cm" and side == 4 + 1e-12 and side != 4.001 and side != "long"
    assert "13 ft" < side < 4.1 * UNITS.m and side <= 4 and not side < 4 + 1e-12
    assert max(t.board.distance(t.o, t.a), side) is side
    assert (side * "60 rpm", "1 m" - side, 2 / side) == (8 * math.pi, -3, 0.5)
    vector = t.board.vector(t.a, t.b)
    assert (complex(vector), str(abs(vector))) == (pytest.approx(-3 + 4j), "5 m")


def test_equal_measurements_are_different_keys(t):
    assert len({t.side, t.board.distance(t.b, t.o)}) == 2


def test_a_method_cannot_take_a_number_out_of_its_recording_unawares():
    with pytest.raises(TypeError):
        math.sqrt(MethodsBoard().given(4))


@pytest.mark.parametrize(
    ("use", "message"),
    [
        (lambda t: t.board.point(t.space, "2 kg"), "not a unit of length"),
        (lambda t: t.board.point(t.space, 0, np.nan), "finite number"),
        (lambda t: t.board.point(1, 2), "diagram must be a diagram"),
        (lambda t: t.board.parallel(t.o, t.level), "to must be a line, not this Point"),
        (lambda t: t.board.line(t.o, q=(1, 2)), "q must be a point"),
        (lambda t: t.board.line(t.o, t.board.point(t.board.diagram("b"))), "different diagrams"),
        (lambda t: t.board.diagram("b", scale=2 * UNITS.mm), "not a scale"),
        (lambda t: t.board.draw(Arrow(t.o, (1, 2))), "Arrow needs points"),
        (lambda t: t.board.draw(Arrow(t.o, t.a, weight="bold")), 'no weight "bold"'),
        (lambda t: t.board.result("h", [4]), "is a measurement"),
        (lambda t: Board().explain("So."), "no step"),
        (lambda t: t.board.line_at(t.o, "2 m"), "not a unit of angle"),
        (lambda t: t.board.circle(t.o, 2 * UNITS("m/s")), "not a unit of length"),
        (lambda t: t.board.lay_off(t.o, t.level, "2"), "needs its unit"),
        (lambda t: t.board.between(t.o, t.a, "1 m"), "plain number"),
        (lambda t: t.side + "1 N", "not a unit of length"),
        (lambda t: t.side < "1 s", "not a unit of length"),
        (lambda t: t.side * "2 zorks", "not a unit"),
        (lambda t: t.side / 0, "divides by zero"),
        (lambda t: Angle(t.o, 0, "1 m"), "not a unit of angle"),
        (lambda t: Ground((0, 0)), "needs points"),
        (lambda t: Link(t.o), "two or more"),
        (lambda t: Table([["a", "b"], [1]]), "rows of one length"),
        (lambda t: t.board.draw(t.o), "takes marks"),
        (lambda t: bisector(t.board, t.o, t.o), "fall on each other"),
        (lambda t: Polygon(t.board, t.space).lay_off("1 N", 0), "not a unit of length"),
        (lambda t: Graph(t.board, [(0, 0), (1 * UNITS.m, 1)]), "not a unit of time"),
        (lambda t: t.board.result("h", t.side, analytic="4 N"), "not a unit of length"),
        (lambda t: t.board.result("h", t.side, analytic=t.side), "not from the drawing"),
        (lambda t: t.board.result("h", t.side, analytic=5, tolerance=0.5), "at most 0.01"),
        (lambda t: t.board.result("h", t.side * 2, analytic="8 N m"), "Give the dimension"),
        (lambda t: t.board.result("b", t.b, analytic=4), "a pair"),
    ],
)
def test_refusals(t, use, message):
    with pytest.raises(ProblemError, match=message):
        use(t)


def test_the_analytic_check_is_on_the_sheet(t, tmp_path):
    t.board.result("height", t.side, analytic="4.01 m", tolerance="0.5 %")
    t.board.result("corner", t.b, analytic=(0, "4 m"))
    t.board.result("unchecked", t.board.distance(t.a, t.b))
    text = text_of(t.board, tmp_path)
    assert all(part in text for part in ("analytic", "4.01", "5 m"))


@pytest.mark.parametrize("analytic", [4.001, "-4 m"])
def test_no_figure_is_written_against_its_check(t, tmp_path, analytic):
    t.board.result("height", t.side, analytic=analytic)
    for show in (lambda: t.board.save(tmp_path / "own.svg"), t.board._repr_html_):
        with pytest.raises(ProblemError, match="height measures 4 m, and its analytic value is"):
            show()
    assert list(tmp_path.iterdir()) == []


def test_a_zero_is_checked_to_the_rounding_of_its_terms(t, tmp_path):
    t.board.result("gap", t.side - (4 + 1e-14), analytic=0)
    assert "gap" in text_of(t.board, tmp_path)
    t.board.result("gap", t.side - 3.999, analytic=0)
    with pytest.raises(ProblemError, match="disagree"):
        text_of(t.board, tmp_path)


def test_the_bisector_of_a_segment(t):
    line = bisector(t.board, t.a, t.b)
    assert t.board.crossing(line, bisector(t.board, t.o, t.a)).at == pytest.approx(1.5 + 2j)
    assert line.value.direction == pytest.approx((-3 + 4j) * 1j / 5)


@pytest.mark.parametrize("degrees", [0, 1, 60, 90, 135, 179, 180, -30, -90, -170])
def test_the_bisector_of_an_angle(t, degrees):
    end = t.board.lay_off(t.o, t.board.line_at(t.o, f"{degrees} deg"), 7)
    line = bisector(t.board, t.a, t.o, end)
    assert line.value.direction == pytest.approx(cmath.rect(1, math.radians(degrees) / 2))


def test_a_polygon_is_closed_and_measured(t):
    polygon = Polygon(t.board, t.board.diagram("forces", "force"))
    polygon.lay_off("8 kN", "-90 deg")
    strut, tie = Unknown(direction=t.board.line(t.a, t.b)), Unknown(direction="0 deg")
    [sides] = polygon.close_with(strut, tie)
    assert [str(side.size) for side in sides] == ["10 kN", "6 kN"]
    [(_, total)] = polygon.close_with(strut, tie, resultant=True)
    assert (complex(sides[1].vector), complex(total.vector)) == pytest.approx((6000, -6000))
    assert complex(polygon.close().vector) == pytest.approx(8000j)


def test_the_kits_marks_are_drawn(t, tmp_path):
    t.board.draw(Link(t.a, t.b, label="rod"), Ground(t.o), Pin(t.b, "pin"), Dimension(t.a, t.b))
    t.board.draw(Block(t.a, "slider", along=t.level), Arrow(t.o, t.b, t.side))
    t.board.draw(Table([["side", "length"], ["OA", t.side - 1], ["third", 1 / 3]], "Sides"))
    text = text_of(t.board, tmp_path)
    assert all(p in text for p in ("rod", "pin", "slider", "5 m", "4 m", "3 m", "0.3333", "Sides"))


def test_the_manuals_picture_is_what_its_code_draws(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (DOCS / "own-construction.md").read_text(encoding="utf-8")
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], {})
    stale = Path("funicular.svg").read_bytes() != (DOCS / "funicular.svg").read_bytes()
    assert not stale, "run python tools/redraw.py"


def test_every_public_name_is_there_and_is_loaded_only_when_used():
    assert [getattr(graphic, name).__name__ for name in graphic.__all__] == graphic.__all__
    code = "import graphic, sys; print([m for m in sys.modules if m.startswith('graphic.')])"
    assert subprocess.check_output([sys.executable, "-c", code]).strip() == b"[]"
