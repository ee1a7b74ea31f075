"""The layout that keeps its scales and its labels' sides."""

import pytest
from support import worked

from graphic.geometry import Box, cross
from graphic.layout.look import Look
from graphic.layout.redraw import Redraw
from graphic.sheet import Stroke, Text
from graphic.text.typesetting import plain


def posed(angle, name="four-bar", **changes):
    return worked(name, **{"driver.angle": angle}, **changes)


def labels(sheet):
    shown = (shape for shape, _ in sheet.view() if isinstance(shape, Text))
    return {(s.diagram, plain(s.runs)): s for s in shown if s.role == "label"}


def vector(sheet, term):
    arrows = (s for s in sheet.shapes if isinstance(s, Stroke) and s.measures and s.term == term)
    return next(arrows).measures


def scales(sheet):
    return {name: panel.scale for name, panel in sheet.panels.items()}


def test_the_same_pose_gives_the_same_labels():
    redraw = Redraw(Look())
    first, again = (labels(redraw.sheet(posed(60).board)) for _ in range(2))
    assert first.keys() == again.keys()
    assert max(abs(first[key].at - again[key].at) for key in first) < 1e-6


def test_a_new_pose_is_true_to_the_kept_scale_and_its_labels_keep_their_sides():
    redraw, sides = Redraw(Look()), set()
    first = redraw.sheet(posed(60, "watt-six-bar").board)
    for angle in range(62, 80, 4):
        done = posed(angle, "watt-six-bar")
        sheet = redraw.sheet(done.board)
        assert scales(sheet) == scales(first)
        tail, tip = vector(sheet, "v_B")
        speed = done.comparisons["velocity.B"].analytic
        assert (tip - tail) * sheet.panels["velocity"].scale == pytest.approx(speed)
        sides.add(cross(tip - tail, labels(sheet)["velocity", "v_B"].box.centre - tail) > 0)
    assert len(sides) == 1


def test_no_drawing_leaves_its_cell_in_a_whole_turn():
    redraw = Redraw(Look())
    for angle in range(0, 360, 20):
        sheet = redraw.sheet(posed(angle).board)
        for name, panel in sheet.panels.items():
            drawn = (s for s, _ in sheet.view() if s.diagram == name and s.role != "furniture")
            box = Box.around(point for shape in drawn for point in shape.outline())
            assert all(map(panel.box.grown(0.01).holds, box.corners)), (angle, name)


def test_a_drawing_that_outgrows_its_cell_gets_a_new_scale():
    redraw = Redraw(Look())
    slow = redraw.sheet(posed(60).board)
    fast = redraw.sheet(posed(60, **{"driver.speed": "1200 rpm ccw"}).board)
    assert scales(fast)["velocity"] > 5 * scales(slow)["velocity"]
