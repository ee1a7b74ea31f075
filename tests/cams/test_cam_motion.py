import math

import pytest
from support import drawn, problem, worked

from graphic.errors import ProblemError
from graphic.kit.dimension import DimensionLine
from graphic.recording import true_hand


def cam(law="shm", **keys):
    motion = [
        {"rise": 20, "over": 90, "law": law},
        {"return": 20, "over": 180, "law": law},
        {"dwell": 90},
    ]
    return {"kind": "cam", "base_radius": 50, "speed": "60 rpm", "motion": motion} | keys


# The peak factors of velocity, acceleration and jerk that the handbooks list.
@pytest.mark.parametrize(
    ("law", "factors"),
    [
        ("Constant velocity", [1]),
        ("uniform acceleration & retardation", [2, 4]),
        ("S.H.M.", [math.pi / 2, math.pi**2 / 2, math.pi**3 / 2]),
        ("modified harmonic", [2.0405, math.pi**2, 42.414]),
        ("cycloidal motion", [2, math.tau, math.tau**2]),
        ("3–4–5", [1.875, 5.7735, 60]),
        ("4-5-6-7 polynomial", [2.1875, 7.5132, 52.5]),
    ],
)
def test_peaks_of_each_law(law, factors):
    results = {n: each.analytic for n, each in worked(cam(law), "motion").comparisons.items()}
    for number, rate in ((1, 4), (2, 2)):  # ω / β
        names = [f"peak_{name}.{number}" for name in ("velocity", "acceleration", "jerk")]
        wanted = [0.02 * factor * rate**n for n, factor in enumerate(factors, 1)]
        assert [results[n] for n in names if n in results] == pytest.approx(wanted, rel=1e-4)


def test_with_no_speed_the_peaks_are_by_cam_angle():
    table = cam("uniform")
    del table["speed"]
    assert drawn(table, "motion") == {
        "peak_velocity_per_radian.1": pytest.approx(0.04 / math.pi),
        "peak_velocity_per_radian.2": pytest.approx(0.02 / math.pi),
    }


def test_times_diameters_and_the_rest_of_the_turn():
    motion = [
        {"rise": 20, "over": "0.25 s", "law": "harmonic"},
        {"fall": 20, "over": "0.5 rev", "law": "harmonic"},
        {"dwell": "rest"},
    ]
    typed = cam(motion=motion, follower={"type": "Roller", "diameter": 20}, prime_radius=60)
    del typed["base_radius"]
    assert drawn(typed) == pytest.approx(drawn(cam(follower={"type": "roller", "radius": 10})))


def test_a_program_may_start_at_the_top():
    table = cam()
    turned = cam(motion=table["motion"][1:] + table["motion"][:1])
    name = "greatest_pressure_angle"
    assert drawn(turned)[name] == pytest.approx(drawn(table)[name])


def test_more_stations_are_numbered():
    sheet = worked(cam(stations=24), "displacement").figure().sheet()
    assert "24" in [run.text for shape in sheet.shapes for run in getattr(shape, "runs", ())]


def test_results_come_from_the_recording():
    board = worked(cam(), "profile").board
    result = board.results["greatest_pressure_angle"].measured

    def larger_base(node, args):
        return 0.06 if node.op == "given" and args == [0.05] else true_hand(node, args)

    assert board.recording.replay(larger_base)[result.index] < 0.9 * result.value


RISE = {"rise": 20, "over": 180, "law": "shm"}
FALL = {"return": 20, "over": 180, "law": "shm"}


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"motion": [RISE, FALL | {"over": 120}]}, "take 300°, not 360°"),
        ({"motion": [RISE, FALL | {"return": 15}]}, "does not close"),
        ({"motion": [RISE | {"law": "modified sine"}, FALL]}, "no law .* cycloidal"),
        ({"motion": [RISE | {"dwell": 5}, FALL]}, "just one"),
        ({"motion": [{"rise": 20, "over": 180}, FALL]}, 'needs its "law"'),
        ({"motion": [RISE, FALL | {"over": 0}]}, "1° or more"),
        ({"motion": [{"dwell": 180}, {"dwell": 180}]}, "never moves"),
        ({"follower": {"type": "roller"}}, "radius"),
        ({"follower": {"offset": 50}}, "misses the prime circle"),
        ({"follower": {"pivot": 200, "arm": 20}}, "cannot bring"),
        ({"follower": {"pivot": 30, "arm": 40}}, "too near"),
        ({"follower": {"pivot": 52, "type": "flat"}}, "cannot swing"),
        ({"speed": "60 rpm cw", "sense": "ccw"}, "Keep one"),
        ({"stations": 6}, "from 12"),
    ],
)
def test_refusals(keys, words):
    with pytest.raises(ProblemError, match=words):
        problem(cam(**keys))


def test_a_dwell_of_nothing_keeps_its_number():
    table = cam()
    table["motion"].insert(1, {"dwell": 0})
    assert drawn(table, "motion")["peak_velocity.3"] == pytest.approx(
        drawn(cam(), "motion")["peak_velocity.2"]
    )


def test_a_law_with_no_construction_has_no_drawn_peak():
    assert drawn(cam("3-4-5"), "motion")["peak_velocity.1"] is None


def test_the_stroke_is_dimensioned_clear_of_a_semicircle_past_the_last_dwell():
    motion = [{"rise": 40, "over": 170, "law": "shm"}, {"return": 40, "over": 185, "law": "shm"}]
    marks = [
        each.mark
        for each in worked(cam(motion=[*motion, {"dwell": 5}]), "displacement").board.marks
    ]
    line = next(mark for mark in marks if isinstance(mark, DimensionLine) and not mark.under)
    assert max(place.real for mark in marks for place in mark.extent()) <= line.p.real + 1e-9
