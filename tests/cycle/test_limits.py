import math

import pytest
from chains import random_chain
from support import drawn, problem, worked

from constructions.linkages.branch import extremes
from constructions.solving.solution import work, work_all
from graphic.recording import true_hand
from graphic.symbols.cycle import Bed

CRANK_ROCKER = {"ground": 100, "crank": 40, "coupler": 120, "rocker": 80}
LEVER = """
kind = "linkage"
points = { O2 = [0, 0], O4 = [0, -100], A = [40, 0], C = [80, 100] }
links = { 1 = ["O2", "O4"], 2 = ["O2", "A"], 3 = ["A"], 4 = ["O4", "C"] }
slider = [{ block = "3", guide = "4", angle = 68.19859051364818 }]
driver = { link = "2" }
"""
YOKE = """
kind = "linkage"
points = { O = [0, 0], A = [30, 40], Y = [90, 0] }
links = { 1 = ["O"], 2 = ["O", "A"], 3 = ["A"], 4 = ["Y"] }
slider = [{ block = "3", guide = "4", angle = 60 }, { block = "4", guide = "1", angle = 0 }]
driver = { link = "2" }
"""
SIX_BAR = {
    "kind": "linkage",
    "points": {
        "O2": [0, 0], "A": [0, 30], "B": [90, 70], "O4": [100, 0], "C": [40, 90], "D": [200, 110],
    },
    "driver": {"link": "2"},
    "slider": [{"block": "6", "guide": "1", "angle": 0}],
}  # fmt: skip


def four_bar(**keys):
    return {"kind": "four-bar", "driver": {"angle": 40}, **CRANK_ROCKER, **keys}


def six_bar(carrier):
    links = {"1": ["O2", "O4"], "2": ["O2", "A"], "3": ["A", "B"], "4": ["O4", "B"]}
    links[carrier].append("C")
    return SIX_BAR | {"links": links | {"5": ["C", "D"], "6": ["D"]}}


def corner(p, q, opposite):
    return math.acos((p * p + q * q - opposite**2) / (2 * p * q))


@pytest.mark.parametrize("assembly", ["open", "crossed"])
def test_a_crank_rocker(assembly):
    results = drawn(four_bar(assembly=assembly), "limits")
    extra = corner(100, 80, 80) - corner(100, 160, 80)
    assert results["swing.4"] == pytest.approx(corner(100, 80, 160) - corner(100, 80, 80))
    assert results["time_ratio.4"] == pytest.approx((math.pi + extra) / (math.pi - extra))
    assert results["transmission_angle.min"] == pytest.approx(corner(120, 80, 60))
    assert results["transmission_angle.max"] == pytest.approx(corner(120, 80, 140))


def test_the_swing_is_measured_off_the_arcs():
    board = worked(four_bar(), "limits").board

    def longer_rocker(node, args):
        return 0.081 if node.op == "given" and abs(args[0] - 0.08) < 1e-9 else true_hand(node, args)

    swing = board.recording.replay(longer_rocker)[board.results["swing.4"].measured.index]
    assert swing == pytest.approx(corner(100, 81, 160) - corner(100, 81, 80))


@pytest.mark.parametrize("offset", [20, -20])
def test_an_offset_slider_crank(offset):
    table = {"kind": "slider-crank", "crank": 40, "rod": 100, "offset": offset}
    results = drawn(table | {"driver": {"angle": 10, "speed": "5 rad/s cw"}}, "limits")
    extra = math.asin(20 / 60) - math.asin(20 / 140)
    assert results["stroke.4"] * 1000 == pytest.approx(19200**0.5 - 3200**0.5)
    assert results["time_ratio.4"] == pytest.approx((math.pi + extra) / (math.pi - extra))
    assert results["transmission_angle.min"] == pytest.approx(math.acos(0.6))


def test_a_slotted_lever():
    results = drawn(LEVER, "limits")
    assert results["swing.4"] == pytest.approx(2 * math.asin(0.4))
    assert results["time_ratio.4"] == pytest.approx(math.pi / math.acos(0.4) - 1)


def test_a_lever_whose_slot_misses_its_pivot_is_constructed_too():
    results = worked(LEVER.replace("68.19859051364818", "60"), "limits").board.results
    assert results["swing.4"].drawn is not None
    assert results["swing.4"].tolerance == 1e-9


def test_a_scotch_yoke_with_a_slanting_slot():
    results = drawn(YOKE, "limits")
    assert results["stroke.4"] == pytest.approx(0.1 / math.sin(math.radians(60)))
    assert results["time_ratio.4"] == pytest.approx(1)


def test_a_slider_that_follows_a_rocker_shares_its_limits():
    results = drawn(six_bar("4"), "limits")
    assert results["time_ratio.6"] == pytest.approx(results["time_ratio.4"], abs=1e-12)


def test_a_slider_that_follows_a_coupler_point_is_found_by_trial():
    done = worked(six_bar("3"), "limits")
    keys = [line.key for caption in done.board.captions for line in caption]
    assert keys.count("cycle.condition.trial") == 2
    for name in ("stroke.6", "time_ratio.6"):
        assert done.comparisons[name].drawn == pytest.approx(done.analytic[name], rel=1e-6)


@pytest.mark.parametrize(
    ("table", "name"), [(four_bar(), "time_ratio.4"), (six_bar("3"), "time_ratio.6")]
)
def test_a_solver_that_misplaces_a_limit_does_not_move_the_drawing(table, name, monkeypatch):
    true, roots = drawn(table, "limits")[name], extremes._roots

    def astray(function, low, high, rising):
        return roots(function, low, high, rising) + 1e-3 * rising

    monkeypatch.setattr(extremes, "_roots", astray)
    done = work(problem(table), "limits")
    assert done.comparisons[name].drawn == pytest.approx(true, rel=1e-7)
    assert name in done.disagreements


def test_links_in_line_have_a_transmission_angle_of_exactly_nothing():
    for coupler in (30, 35, 41, 47):
        table = four_bar(crank=90, coupler=coupler)
        assert worked(table, "limits").analytic["transmission_angle.min"] == 0


def test_a_yoke_has_its_bed_under_its_whole_stroke():
    board = worked(YOKE.replace("[90, 0]", "[30, 40]"), "limits").board
    (bed,) = (each.mark for each in board.marks if isinstance(each.mark, Bed))
    assert abs(bed.end - bed.start) == pytest.approx(0.1 / math.sin(math.pi / 3), rel=1e-2)


def test_a_rocking_driver_has_a_swing_and_no_time_ratio():
    results = drawn(four_bar(crank=70, coupler=60), "limits")
    assert results["swing.2"] == pytest.approx(2 * corner(100, 70, 140))
    assert results["transmission_angle.max"] == pytest.approx(math.pi)
    assert not [name for name in results if name.startswith("time_ratio")]


def test_a_drag_link_has_only_transmission_angles():
    names = drawn(four_bar(ground=30, crank=70, coupler=90), "limits")
    assert set(names) == {"transmission_angle.min", "transmission_angle.max"}


@pytest.mark.parametrize(
    "lengths", [(100, 40, 100, 40), (20, 100, 100, 20), (40, 40, 100, 100), (60, 50, 30, 40)]
)
def test_change_points_do_not_spoil_the_limits(lengths):
    table = four_bar(**dict(zip(CRANK_ROCKER, lengths, strict=True)))
    assert worked(table, "limits").analytic["transmission_angle.min"] == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("seed", range(30))
def test_solving_any_chain_agrees_and_leaves_no_note_on_its_limits(seed):
    done, notes = work_all(problem(random_chain(seed)))
    assert [name for each in done.values() for name in each.disagreements] == []
    assert not [note for note in notes if "limits" in note]
    assert not {"coupler-curve", "centrodes", "diagrams", "motion"} & set(done)


@pytest.mark.parametrize("driver", ["2", "4"])
def test_a_slot_that_misses_its_pivot_is_square_to_the_offset_at_a_dead_position(driver):
    table = {
        "kind": "linkage",
        "points": {"O": [0, 0], "A": [50, 0], "Q": [0, -60]},
        "links": {"1": ["O", "Q"], "2": ["O", "A"], "3": ["A"], "4": ["Q"]},
        "slider": [{"block": "3", "guide": "4", "angle": 90}],
        "driver": {"link": "2"},
    }
    if driver == "4":  # the same pose is then a limit of the crank
        table |= {"driver": {"link": "4"}, "slider": [{"block": "3", "guide": "4", "angle": 80}]}
    done = worked(table, "limits")
    assert "cycle.condition.dead_slot" in [line.key for c in done.board.captions for line in c]
    if driver == "2":
        assert done.comparisons["swing.2"].drawn == pytest.approx(2 * (math.pi - math.acos(0.6)))
        assert done.comparisons["swing.4"].drawn == pytest.approx(2 * math.atan(3))


def test_a_slot_whose_offset_equals_the_crank():
    table = LEVER.replace("68.19859051364818", "90")
    assert drawn(table, "limits")["swing.4"] == pytest.approx(math.asin(0.8))
