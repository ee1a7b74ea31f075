import cmath
from itertools import pairwise

import pytest

from graphic.errors import ProblemError
from graphic.geometry import Box
from graphic.layout.clipping import clip
from graphic.layout.look import Look
from graphic.layout.motion import lay_out_motion
from graphic.render.timeline import backdrop
from graphic.sheet import Arc, Stroke, Text
from graphic.text.typesetting import plain


def labels(frame):
    return {plain(s.runs): s for s in frame.shapes if s.role == "label"}


def test_scales_and_origins_hold_for_all_frames(crank):
    frames = lay_out_motion(crank(), Look())
    panel = frames[0].panels["space"]
    assert len(frames) == 24
    for n, frame in enumerate(frames):
        link = next(shape for shape in frame.shapes if shape.role == "link")
        end = panel.origin + cmath.rect(0.05, n * cmath.tau / 24) / panel.scale
        assert link.points == pytest.approx((panel.origin, end))
        assert panel.box.holds(end)
    assert [plain(runs) for runs in frames[4].steps[0].caption] == ["θ = 60°", "x = 25 mm"]
    assert [plain(text.runs) for text in frames[4].summary] == ["θ = 60°", "x = 25 mm"]


def test_what_stands_still_is_stored_once(crank):
    frames = lay_out_motion(crank(), Look())
    shared = frames[0].shapes[: backdrop(frames)]
    assert [shape.role for shape in shared if shape.role != "furniture"] == ["symbol"]


def test_a_runaway_frame_is_cut_off_and_leaves_the_scale_alone(crank):
    calm, wild = (lay_out_motion(crank(speed), Look()) for speed in (None, 1e6))
    panel = wild[4].panels["plan"]
    assert panel.scale == calm[4].panels["plan"].scale
    [shaft] = [shape for shape in wild[4].shapes if shape.role == "vector"]
    assert panel.box.grown(1e-3).holds(shaft.points[1])
    assert not panel.box.grown(-1e-3).holds(shaft.points[1])


def test_labels_keep_off_the_lines_and_do_not_jump(crank):
    frames = lay_out_motion(crank(), Look())
    assert all(set(labels(frame)) == {"O", "A", "v", "o, p"} for frame in frames)
    struck = 0
    for before, after in pairwise([*frames, frames[0]]):
        assert abs(labels(after)["O"].at - labels(before)["O"].at) < 3
        lines = [s.points[:2] for s in after.shapes if s.role in ("link", "vector")]
        points = [p + (q - p) * k / 200 for p, q in lines for k in range(201)]
        boxes = [label.box.grown(-0.4) for label in labels(after).values()]
        struck += sum(any(box.holds(point) for point in points) for box in boxes)
    assert struck <= 4  # of 96: a label would rather be crossed for a moment than leap about


def test_a_motion_without_instants_is_refused(crank):
    board = crank()
    board.motion = list
    with pytest.raises(ProblemError, match="1 to 1000 instants"):
        lay_out_motion(board, Look())


def test_clipping():
    box = Box(0, 0, 10, 10)
    out_and_back = Stroke((5 + 5j, 15 + 5j, 15 + 8j, 5 + 8j), width=1)
    assert [s.points for s in clip(out_and_back, box)] == [(5 + 5j, 10 + 5j), (10 + 8j, 5 + 8j)]
    [plate] = clip(Stroke((5 + 5j, 25 + 5j, 5 + 25j), True, fill=0), box)
    assert set(plate.points) == {5 + 5j, 10 + 5j, 10 + 10j, 5 + 10j}
    [quarter] = clip(Arc(0j, 5, start=-1, sweep=4, width=1), box)
    assert (quarter.points[0], quarter.points[-1]) == pytest.approx((5, 5j), abs=0.05)
    assert not list(clip(Text((), 20j, 4), box))
