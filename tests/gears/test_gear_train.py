import math
import random

import pytest
from support import drawn, problem, worked

from graphic.errors import ProblemError
from graphic.kit.table import Table


def train(gears, meshes, keys=None, **speeds):
    table = {"kind": "gear-train", "gears": gears, "meshes": [row.split() for row in meshes]}
    return table | {"speeds": {n: f"{rpm} rpm" for n, rpm in speeds.items()}} | (keys or {})


def rpm(table):
    """The drawn speeds, once the table's last line is found to give the same."""
    done = worked(table)
    speeds = {n[6:]: c.drawn for n, c in done.comparisons.items() if n.startswith("omega.")}
    rows = next(each.mark.rows for each in done.board.marks if isinstance(each.mark, Table))
    last = rows[-1] if hasattr(rows[-1][1], "value") else [row[-1] for row in rows]
    wanted = sorted(speeds[shaft] for shaft in done.problem.model.shafts)
    assert sorted(cell.value for cell in last[1:]) == pytest.approx(wanted, abs=1e-7)
    return {name: speed * 60 / math.tau for name, speed in speeds.items()}


def planet(teeth, carrier="arm", **keys):
    return {"teeth": teeth, "carrier": carrier} | keys


def ring(teeth, **keys):
    return {"teeth": teeth, "internal": True} | keys


SIMPLE = {"S": 30, "P": planet(20), "R": ring(70)}


def test_an_idler_changes_only_the_sense():
    speeds = rpm(train({"A": 20, "B": 33, "C": 50}, ["A B C"], A=100))
    assert speeds == pytest.approx({"A": 100, "B": -2000 / 33, "C": 40})


def test_an_internal_gear_keeps_the_sense():
    assert rpm(train({"A": 20, "B": ring(80)}, ["B A"], A=100))["B"] == pytest.approx(25)


def test_a_reverted_train_is_drawn_with_its_ends_in_line():
    done = worked("gear-train-reverted", title="")
    assert done.board.title.key == "gear.title.reverted"
    assert done.comparisons["speed_ratio"].drawn == pytest.approx(3)


def test_coaxial_gears_of_two_modules():
    gears = {"A": 20, "B": 40, "C": {"teeth": 18, "shaft": "B"}, "D": 54}
    speeds = rpm(train(gears, ["A B", "C D"], {"coaxial": [["A", "D"]]}, A=600))
    assert speeds["D"] == pytest.approx(100)


@pytest.mark.parametrize(
    "given", [("S", "R"), ("S", "arm"), ("R", "arm"), ("P", "arm"), ("S", "P"), ("S", "R", "arm")]
)
def test_any_two_speeds_fix_a_planetary_train(given):
    speeds = {"S": 1000, "R": -100, "arm": 230, "P": -925}
    table = train(SIMPLE, ["S P R"], **{name: speeds[name] for name in given})
    assert rpm(table) == pytest.approx(speeds)


def test_a_ring_that_one_planet_must_have_inside_it_needs_no_marking():
    table = train(SIMPLE | {"R": 70}, ["S P R"], {"fixed": "R"}, S=1000)
    assert rpm(table)["arm"] == pytest.approx(300)
    assert worked(table).analytic["internal.R"] is True


def test_an_unmarked_gear_of_a_compound_planet_is_external_and_says_so():
    gears = {"A": 20, "B": planet(40), "C": planet(30, shaft="B"), "D": 90}
    table = train(gears, ["A B", "C D"], A=700, D=0)
    assert rpm(table)["arm"] == pytest.approx(-140)
    assert worked(table).analytic["internal.D"] is False
    assert rpm(table | {"gears": gears | {"D": ring(90)}})["arm"] == pytest.approx(100)


def test_fergusons_paradox():
    gears = {"A": 100, "B": 101, "C": 99, "P": planet(20)}
    speeds = rpm(train(gears, ["A P", "B P", "C P"], A=0, arm=1))
    assert (speeds["B"], speeds["C"]) == pytest.approx((1 / 101, -1 / 99))


def test_a_closed_differential_is_found_by_trial():
    gears = SIMPLE | {
        "A": {"teeth": 40, "shaft": "R"},
        "B": 30,
        "C": {"teeth": 45, "shaft": "B"},
        "D": {"teeth": 25, "shaft": "arm"},
    }
    speeds = rpm(train(gears, ["S P R", "A B", "C D"], S=1000))
    assert speeds["arm"] == pytest.approx(2.4 * speeds["R"])
    assert 100 * speeds["arm"] == pytest.approx(30 * 1000 + 70 * speeds["R"])


def test_a_long_train():
    gears = {f"G{n}": 20 + n for n in range(40)}
    assert rpm(train(gears, [" ".join(gears)], G0=59))["G39"] == pytest.approx(-20)


@pytest.mark.parametrize("seed", range(40))
def test_coupled_planetary_stages_agree_with_willis(seed):
    pick = random.Random(seed)
    gears, meshes, shafts = {}, [], ["a", "b", "c"]
    for n in range(pick.randint(1, 3)):
        sun, outer, arm = pick.sample([*pick.sample(shafts[:-1], 2), shafts[-1]], 3)
        shafts.append(f"d{n}")
        gears[f"S{n}"] = {"teeth": pick.randint(15, 40), "shaft": sun}
        gears[f"P{n}"] = planet(pick.randint(12, 30), arm)
        gears[f"Q{n}"] = planet(pick.randint(12, 30), arm)
        gears[f"R{n}"] = {"teeth": pick.randint(70, 120), "shaft": outer, "internal": seed % 3 > 0}
        compound = pick.random() < 0.5
        gears[f"Q{n}"] |= {"shaft": f"P{n}"} if compound else {}
        meshes += [f"S{n} P{n}", f"Q{n} R{n}"] if compound else [f"S{n} P{n} Q{n} R{n}"]
    rpm(train(gears, meshes, a=pick.randint(1, 900), b=pick.choice([0, -200])))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (train(SIMPLE, ["S P R"], S=100), "Too few speeds: this train needs 2 and has 1"),
        (train(SIMPLE, ["S P R"], S=100, R=0, arm=50), "contradict.* arm turns at 30 rpm"),
        (train(SIMPLE, ["S P R"], S=0, R=0), "Nothing turns"),
        (train(SIMPLE, ["S P R"], S=100, Arn=0), 'Did you mean "arm"'),
        (train(SIMPLE, ["S P R"], {"output": "R"}, S=100, R=0), "stands still"),
        (train(SIMPLE, ["S P R", "S R"], S=100), "about one axis"),
        (train(SIMPLE | {"R": ring(20)}, ["S P R"], S=100, R=0), "needs more teeth"),
        (train({"A": 20, "B": 30, "C": 40}, ["A B C A"], A=100), "locked"),
        (train({"A": 20, "B": 30, "C": 40}, ["A B"], A=100), "Nothing joins C"),
        (train({"A": 20, "B": {"teeth": 30, "shaft": "A"}}, ["A B"], A=100), "on one shaft"),
        (train({"A": 20, "B": 30}, ["A B"]) | {"speeds": {"A": 100}}, "needs its unit"),
    ],
)
def test_refusals(table, words):
    with pytest.raises(ProblemError, match=words):
        problem(table)


def test_every_gear_shaft_and_carrier_has_a_speed():
    names = {name.removeprefix("omega.") for name in drawn("gear-train-two-inputs")}
    assert names == {"A", "B", "C", "D", "planet", "arm"}


def test_the_suns_of_fergusons_paradox_stand_side_by_side():
    gears = {"A": 100, "B": 101, "C": 99, "P": planet(20)}
    shapes = worked(train(gears, ["A P", "B P", "C P"], A=0, arm=100)).figure().sheet().shapes
    bars = [
        s.points for s in shapes if s.diagram == "train" and getattr(s, "fill_opacity", 0) == 0.25
    ]
    *suns, wide = ((min(p.real for p in bar), max(p.real for p in bar)) for bar in bars)
    assert suns[0][1] < suns[1][0] and suns[1][1] < suns[2][0]
    assert wide == pytest.approx((suns[0][0], suns[2][1]))
