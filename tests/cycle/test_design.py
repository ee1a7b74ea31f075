import json
import math
import re

import pytest
from support import drawn, problem, worked

from graphic.errors import ProblemError
from graphic.symbols.cycle import CrankArc

SHAPER = {"type": "shaper", "time_ratio": 2, "stroke": 300, "centres": 200}
WHITWORTH = SHAPER | {"type": "whitworth"}
ROCKER = {"type": "crank-rocker", "time_ratio": 1.25, "rocker": 100, "swing": 60}
SLIDER = {"type": "slider-crank", "time_ratio": 1.25, "stroke": 100}
BY_CRANK = {"time_ratio": "1:2", "stroke": 300, "crank": 100}


def design(table, **keys):
    return {"kind": "quick-return"} | table | keys


def test_a_shaper():
    results = drawn(design(SHAPER, speed="60 rpm"))
    assert (results["crank"], results["lever"]) == pytest.approx((0.1, 0.3))
    assert results["mean_speed.working"] == pytest.approx(0.45)
    assert results["mean_speed.return"] == pytest.approx(0.9)


def test_a_whitworth_mechanism():
    results = drawn(design(WHITWORTH))
    assert (results["crank"], results["lever"]) == pytest.approx((0.4, 0.15))


@pytest.mark.parametrize(("kind", "centres"), [("shaper", 0.2), ("whitworth", 0.05)])
def test_the_crank_may_be_given_instead(kind, centres):
    assert drawn(design(BY_CRANK, type=kind))["centres"] == pytest.approx(centres)


@pytest.mark.parametrize(
    ("table", "output"),
    [
        (SHAPER, "stroke.6"),
        (SHAPER | {"time_ratio": 12}, "stroke.6"),
        (
            WHITWORTH | {"unit": "in", "speed": "50 rpm cw", "title": 'A "quoted"\\ title'},
            "stroke.6",
        ),
        (ROCKER, "swing.4"),
        (ROCKER | {"ground": 150}, "swing.4"),
        (ROCKER | {"ground": 110}, "swing.4"),
        (ROCKER | {"crank": 47}, "swing.4"),
        (ROCKER | {"coupler": 120}, "swing.4"),
        (ROCKER | {"time_ratio": 1, "ground": 150}, "swing.4"),
        (ROCKER | {"time_ratio": 1}, "swing.4"),
        (SLIDER, "stroke.4"),
        (SLIDER | {"offset": 30}, "stroke.4"),
        (SLIDER | {"rod": 120}, "stroke.4"),
        (SLIDER | {"time_ratio": 1, "rod": 200}, "stroke.4"),
    ],
)
def test_the_saved_design_solves_to_what_was_asked(graphic, problem_file, table, output):
    text = "\n".join(f"{key} = {json.dumps(value)}" for key, value in design(table).items())
    assert graphic("draw", problem_file(text), "-o", "design.toml").status == 0
    results = json.loads(graphic("solve", "design.toml", "--json").out)["results"]
    per = 0.0254 if "unit" in table else 0.001
    travel = math.radians(60) if "swing" in table else table["stroke"] * per
    assert results[output]["drawn"] == pytest.approx(travel)
    assert results[f"time_ratio.{output[-1]}"]["drawn"] == pytest.approx(table["time_ratio"])


def test_a_free_length_is_chosen_for_the_transmission_angle():
    def worst(**keys):
        found = worked(design(ROCKER, **keys)).analytic
        return min(found["transmission_angle.min"], math.pi - found["transmission_angle.max"])

    assert worst() > max(worst(coupler=length) for length in (70, 150, 200))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (SHAPER | {"time_ratio": 1}, "always returns quicker"),
        (SHAPER | {"time_ratio": -2}, "Give a time ratio"),
        (SHAPER | {"crank": 50}, "fix each other"),
        (SHAPER | {"offset": 5}, 'does not take "offset"'),
        (WHITWORTH | {"rod": 100}, "longer than 151"),
        (ROCKER | {"stroke": 50}, "two of"),
        (ROCKER | {"crank": 80}, "lie between about"),
        (SLIDER | {"time_ratio": 4}, "Ask for less"),
        ({"time_ratio": 2, "stroke": 50}, '"centres" is missing'),
    ],
)
def test_what_cannot_be_designed_is_refused(table, words):
    with pytest.raises(ProblemError, match=words):
        problem(design(table))


def test_hookes_joint():
    results = drawn({"kind": "hooke-joint", "shaft_angle": 60, "speed": "10 rad/s", "angle": 45})
    assert (results["omega.max"], results["omega.min"]) == pytest.approx((20, 5))
    assert results["angle.driven"] == pytest.approx(math.atan(2))
    assert results["omega.driven"] == pytest.approx(8)


@pytest.mark.parametrize("angle", [0, 90, 135, 180, 270, 359, 360, -30])
@pytest.mark.parametrize("bend", [0, 25, 160, 80])
def test_the_projection_holds_all_the_way_round(bend, angle):
    table = {"kind": "hooke-joint", "shaft_angle": bend, "speed": "50 rpm cw", "angle": angle}
    assert abs(drawn(table)["angle.driven"] - math.radians(angle % 360)) < math.pi / 4


def test_the_greatest_acceleration_is_the_greatest():
    table = {"kind": "hooke-joint", "shaft_angle": 40, "speed": "10 rad/s"}
    found = [worked(table | {"angle": angle}).analytic for angle in range(26, 38)]
    most = max(abs(each["alpha.driven"]) for each in found)
    assert most <= found[0]["alpha.max"] < 1.001 * most


def test_shafts_at_a_right_angle_are_refused():
    with pytest.raises(ProblemError, match="locks"):
        problem({"kind": "hooke-joint", "shaft_angle": 90, "speed": "1 rpm"})


@pytest.mark.parametrize(
    "data",
    [
        {"type": "crank-rocker", "time_ratio": 1.25, "rocker": 100, "swing": 45},
        {"type": "crank-rocker", "time_ratio": 1, "rocker": 100, "swing": 60},
        {"type": "slider-crank", "time_ratio": 1.5, "stroke": 100, "offset": 20},
    ],
)
def test_a_design_measures_its_transmission_angles(data):
    done = worked({"kind": "quick-return", **data})
    for name in ("transmission_angle.min", "transmission_angle.max"):
        assert done.comparisons[name].drawn == pytest.approx(done.analytic[name], rel=1e-6)


@pytest.mark.parametrize(("sense", "sign"), [("ccw", 1), ("cw", -1)])
def test_the_crank_is_shown_turning_the_way_of_its_speed(sense, sign):
    data = {"time_ratio": 2, "stroke": 200, "centres": 150, "speed": f"40 rpm {sense}"}
    marks = worked({"kind": "quick-return", **data}).board.marks
    quick, slow = (each.mark for each in marks if isinstance(each.mark, CrankArc))
    assert [quick.sweep, slow.sweep] == pytest.approx([sign * math.tau / 3, sign * math.tau / 1.5])
    assert sign * quick.pin.real < 0


def test_a_frame_arc_that_is_the_circle_of_the_pivots_leaves_the_pivot_free():
    results = drawn(design(ROCKER, time_ratio=1.4, ground=100))
    assert [results[name] for name in ("ground", "time_ratio")] == pytest.approx([0.1, 1.4])


@pytest.mark.parametrize(
    ("table", "key", "length"),
    [
        (ROCKER | {"time_ratio": 1.3}, "ground", 100),
        (ROCKER | {"time_ratio": 1.4}, "ground", 300),
        (ROCKER, "crank", 80),
        (ROCKER, "coupler", 40),
        (SLIDER, "offset", 400),
        (SLIDER | {"time_ratio": 1}, "rod", 30),
    ],
)
def test_the_ranges_in_a_refusal_work_and_leave_out_the_refused_length(table, key, length):
    with pytest.raises(ProblemError) as refusal:
        problem(design(table | {key: length}))
    ranges = re.findall(r"between about (\S+) mm and (\S+) mm", str(refusal.value))
    assert ranges
    for low, high in ((float(low), float(high)) for low, high in ranges):
        assert not low <= length <= high
        for each in (low, (low + high) / 2, high):
            assert drawn(design(table | {key: each}))[key] == pytest.approx(each / 1000)
