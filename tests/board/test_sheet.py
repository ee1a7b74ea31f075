"""The written SVG, read back as a student with a ruler would."""

import re
import xml.etree.ElementTree as ET

import pytest
from chains import random_chain
from support import collisions, worked

from graphic import Arrow, Board
from graphic.output.figure import Figure
from graphic.render.svg import SvgWriter
from graphic.sheet import Stroke, Text
from graphic.sheet.scales import round_up


def corners(path):
    return [
        complex(float(x), -float(y)) for x, y in re.findall(r"([\d.]+),([\d.]+)", path.get("d"))
    ]


@pytest.mark.parametrize(
    ("term", "diagram", "result"),
    [("v_B", "velocity", "velocity.B"), ("a_B", "acceleration", "acceleration.B")],
)
def test_a_ruler_and_the_stated_scale_give_the_analytic_value(graphic, term, diagram, result):
    assert graphic("draw", "four-bar", "-o", "figure.svg").status == 0
    root = ET.parse("figure.svg").getroot()
    assert (root.get("width"), root.get("viewBox")) == ("297mm", "0 0 297 210")
    texts = [
        "".join(e.itertext()) for e in root.iterfind(f".//{{*}}text[@data-diagram='{diagram}']")
    ]
    per_cm = next(float(m[1]) for text in texts if (m := re.match(r"1 cm = ([\d.]+)\sm/s", text)))
    shaft, head = root.iterfind(f".//{{*}}path[@data-term='{term}']")
    measured = (corners(head)[0] - corners(shaft)[0]) / 10 * per_cm
    assert measured == pytest.approx(worked("four-bar").analytic[result], rel=1e-4)
    assert per_cm == round_up(per_cm)


def test_nothing_moves_between_steps():
    sheet = worked("slotted-lever").figure().sheet()
    groups = [
        dict(re.findall(r'<g id="step-(\d+)"[^>]*>(.*?)</g>', SvgWriter(sheet).view(n), re.DOTALL))
        for n in (9, 10, None)
    ]
    assert groups[0]["8"] == groups[1]["8"] == groups[2]["8"]
    assert "10" not in groups[0]


def test_a_construction_line_is_heavier_in_its_own_step():
    sheet = worked("four-bar").figure().sheet()
    new, old = (
        next(s.width for s, _ in sheet.view(step) if s.role == "construction" and s.step == 6)
        for step in (6, 7)
    )
    assert new == 2 * old


def test_coincident_points_share_a_label_once_both_are_there():
    board = Board()
    plan = board.diagram("plan")
    with board.step("One"):
        board.draw(Arrow(board.point(plan, name="p"), board.point(plan, 1, 1)))
    with board.step("Two"):
        board.point(plan, name="q")
    sheet = Figure(board).sheet()

    def labels(step):
        shapes = (shape for shape, _ in sheet.view(step) if shape.role == "label")
        return ["".join(run.text for run in s.runs) for s in shapes if isinstance(s, Text)]

    assert (labels(1), labels(2), labels(None)) == (["p"], ["p, q"], ["p, q"])


def test_collinear_vectors_share_their_line_and_a_short_one_gets_a_leader():
    board = Board()
    plan = board.diagram("plan", scale="1:1")
    with board.step("Three vectors"):
        pole = board.point(plan)
        for name, x, y in (("long", 0.08, 0), ("half", 0.04, 0), ("short", 0, 0.001)):
            board.draw(Arrow(pole, board.point(plan, x, y), name))
    shapes = Figure(board).sheet().shapes
    strokes = [s for s in shapes if isinstance(s, Stroke)]
    long, half, _ = (s.measures for s in strokes if s.measures)
    assert [end - long[0] for end in (*half, long[1])] == pytest.approx([0, 40, 80])
    heads = {s.term: s.points[0] for s in strokes if s.fill and s.term}
    assert (heads["long"], heads["half"]) == (long[1], half[1])
    places = {s.term: s.box.centre - long[0] for s in shapes if isinstance(s, Text) and s.term}
    assert 0 < places["half"].real < 40 < places["long"].real < 80
    assert sum(s.role == "label" for s in strokes) == 1


@pytest.mark.parametrize("seed", range(24))
def test_no_label_collides_on_a_random_linkage(browser, seed):
    writer = SvgWriter(worked(random_chain(seed), "polygons").figure().sheet())
    with browser.new_page() as page:
        for step in (None, len(writer.sheet.steps) * 3 // 4):
            assert collisions(page, writer.view(step)) == []


def test_the_collision_check_sees_each_kind_of_fault(browser):
    svg = """<svg viewBox="0 0 50 50" font-size="4"><path class="vector" d="M0,29L50,29"/>
    <text class="label" x="5" y="10">one</text><text class="label" x="7" y="11">two</text>
    <text class="label" x="5" y="30">three</text>
    <text class="label" x="48" y="45">four</text></svg>"""
    with browser.new_page() as page:
        faults = collisions(page, svg)
    assert faults == ["two overlaps one", "four leaves the sheet", "three is struck through"]
