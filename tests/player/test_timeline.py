import cmath
import math
from itertools import pairwise

import pytest
from support import worked

from graphic import Board
from graphic.geometry import cross, unit
from graphic.marks import Curve, Dot, Ring
from graphic.output.figure import Figure
from graphic.render.gestures import as_swung, distances, leading, pose_at
from graphic.render.timeline import plan
from graphic.sheet import Arc, Text


def in_sight(timeline, time):
    poses = ((i, pose_at(keys, time)) for i, keys in timeline.tracks.items())
    return {i.name: (i, pose) for i, pose in poses if pose and pose.opacity > 0.999}


def traced(sheet, timeline):
    return [(sheet.shapes[i], cue) for i, cue in timeline.cues.items() if cue.traced]


@pytest.mark.parametrize("name", ["four-bar", "slotted-lever", "cam-roller", "gear-pair"])
def test_every_line_grows_from_the_point_of_its_instrument(name):
    sheet = worked(name).figure().sheet()
    timeline = plan(sheet)
    assert set(timeline.cues) == {i for i, shape in enumerate(sheet.shapes) if shape.step}
    for index, cue in timeline.cues.items():
        scene = timeline.scenes[sheet.shapes[index].step - 1]
        assert scene.start < cue.start < cue.end <= scene.drawn
    for keys in timeline.tracks.values():
        assert all(a.time <= b.time for a, b in pairwise(keys))
        assert not any(pose_at(keys, scene.drawn) for scene in timeline.scenes)
    assert len(traced(sheet, timeline)) > 10
    for shape, cue in traced(sheet, timeline):
        held = in_sight(timeline, cue.start + 0.4 * (cue.end - cue.start))
        points = (as_swung(shape) if isinstance(shape, Arc) else shape).outline()
        if "compass" in held:
            compass, pose = held["compass"]
            assert pose.at == pytest.approx(shape.centre)
            tip = pose.at + cmath.rect(2 * compass.parts[1].pivot * math.cos(pose.bend), pose.angle)
        else:
            tip = held["pencil"][1].at
        slack = 0.1 if len(points) <= 80 else 4  # the pencil cuts the corners of a gear's teeth
        assert abs(tip - leading(points, distances(points), 0.4)[-1]) < slack


def test_the_set_square_slides_from_the_link_without_turning(four_bar):
    timeline = plan(four_bar)
    lines = [(s, cue) for s, cue in traced(four_bar, timeline) if getattr(s, "source", None)]
    assert len(lines) >= 2
    for line, cue in lines:
        square, laid = in_sight(timeline, cue.start + 0.01)["set-square"]
        before = [key.pose for key in timeline.tracks[square] if key.time <= cue.start]
        taken = next(pose for pose in reversed(before) if pose.at != laid.at)
        along = cmath.rect(1, laid.angle)
        assert taken.angle == laid.angle
        assert all(abs(cross(along, point - laid.at)) < 1e-6 for point in line.points)
        assert any(
            all(abs(cross(leg, point - taken.at)) < 1e-6 for point in line.source)
            for leg in (along, 1j * along)
        )


def test_a_vector_takes_its_direction_from_the_link_of_its_colour(four_bar):
    timeline = plan(four_bar)
    shaft = next(s for s, _ in traced(four_bar, timeline) if s.term == "v_A")
    crank = next(s for s in four_bar.shapes if s.role == "link" and s.colour == shaft.colour)
    assert timeline.scenes[shaft.step - 1].sources[:2] == crank.points
    assert abs(cross(*(unit(q - p) for p, q in (crank.points, shaft.points)))) == pytest.approx(1)


def test_a_point_is_named_after_its_line_is_ruled(small_board):
    sheet = Figure(small_board()).sheet()
    cues = {
        type(sheet.shapes[i]): c for i, c in plan(sheet).cues.items() if sheet.shapes[i].step == 2
    }
    line = next(cue for cue in cues.values() if cue.traced)
    assert line.end <= cues[Arc].start < cues[Text].start


def test_a_step_of_hundreds_of_shapes_is_soon_done():
    board = Board()
    paper = board.diagram("fan", scale=0.001)
    with board.step("A fan."):
        for k in range(300):
            end = cmath.rect(0.06, k / 50)
            board.draw(Curve([0j, end]), Ring(end, 0.01), Dot(end), on=paper)
    timeline = plan(Figure(board).sheet())
    assert timeline.scenes[0].drawn < 25
    assert len(set(timeline.cues.values())) < 80
    assert {"ruler", "compass"} <= {instrument.name for instrument in timeline.tracks}


def test_a_long_caption_gets_time_to_be_read(small_board):
    def hold(caption):
        board = small_board()
        with board.step(caption):
            pass
        scene = plan(Figure(board).sheet()).scenes[2]
        return scene.end - scene.start

    assert hold("Look at this line. " * 10) > hold("Look.") + 4


@pytest.mark.parametrize("degrees", [60, 90, 200])
def test_the_protractor_sets_the_driver_out_before_it_is_ruled(degrees):
    sheet = worked("four-bar", **{"driver.angle": degrees}).figure().sheet()
    timeline = plan(sheet)
    crank, cue = next((s, cue) for s, cue in traced(sheet, timeline) if s.role == "link")
    keys = next(keys for i, keys in timeline.tracks.items() if i.name == "protractor")
    lifted = max(key.time for key in keys if key.pose.opacity and key.time < cue.start)
    held = in_sight(timeline, lifted - 0.01)
    assert held["protractor"][1].at == pytest.approx(crank.points[0])
    arm = held["pencil"][1].at - crank.points[0]
    assert math.degrees(cmath.phase(arm)) % 360 == pytest.approx(degrees)
