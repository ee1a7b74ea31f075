import math

import pytest
from support import drawn, problem, worked

from constructions.solving.solution import solve
from graphic.errors import ProblemError

PLANET = {"carrier": "arm"}


def planetary(sun=16, planet="?", ring=64, **keys):
    gears = {"S": sun, "P": {"teeth": planet, **PLANET}, "R": {"teeth": ring, "internal": True}}
    table = {"kind": "gear-train", "gears": gears, "meshes": [["S", "P", "R"]], "fixed": "R"}
    return table | {"speeds": {"S": "500 rpm"}} | keys


def reverted(a, b, c, d, modules=(2, 2), **keys):
    gears = {
        "A": {"teeth": a, "module": modules[0]},
        "B": b,
        "C": {"teeth": c, "shaft": "B", "module": modules[1]},
        "D": d,
    }
    table = {"kind": "gear-train", "gears": gears, "meshes": [["A", "B"], ["C", "D"]]}
    return table | {"coaxial": [["A", "D"]], "speeds": {"A": "900 rpm"}, "output": "D"} | keys


def teeth(table):
    return [wheel.teeth for wheel in worked(table).problem.model.wheels]


def test_teeth_from_the_geometry():
    assert teeth(planetary()) == [16, 24, 64]
    assert teeth(planetary("?", 20, 72)) == [32, 20, 72]
    assert teeth(reverted(20, 40, 15, "?", (3, 2))) == [20, 40, 15, 75]
    compound = planetary(30, 25, "?", meshes=[["S", "P"], ["Q", "R"]])
    compound["gears"]["Q"] = {"teeth": 18, "shaft": "P", **PLANET}
    assert teeth(compound) == [30, 25, 73, 18]


def test_teeth_for_a_ratio():
    table = planetary("?", "?", "?", ratio=5, output="arm", module=4)
    assert teeth(table) == [12, 18, 48]
    table["gears"]["R"]["pitch_diameter"] = 216
    assert teeth(table) == [14, 21, 56]
    a, b, c, d = teeth(
        reverted(*"????", (3.125, 2.5), ratio=12, centre_distance=200, least_teeth=24)
    )
    assert (a + b, c + d, b * d) == (128, 160, 12 * a * c)
    a, b, c, d = teeth(reverted(*"????", ratio=18))
    assert (a + b, b * d) == (c + d, 18 * a * c)


def test_a_second_speed_is_a_wanted_ratio():
    table = {
        "kind": "gear-train",
        "gears": {"A": "?", "B": "?"},
        "meshes": [["A", "B"]],
        "speeds": {"A": "360 rpm", "B": "120 rpm"},
        "circular_pitch": 25,
        "centre_distance": 600,
    }
    assert teeth(table) == [38, 114]


def test_a_ratio_that_is_only_neared_is_told():
    assert "give the ratio 4.37" in repr(solve(planetary(20, "?", "?", ratio=4.37, output="arm")))


@pytest.mark.parametrize("given", [{"S": "100 N m"}, {"arm": "500 N m cw"}, {"R": "400 N m"}])
def test_any_one_torque_gives_the_others(given):
    results = drawn(planetary(torques=given, module=5))
    found = [results[f"torque.{name}"] for name in ("S", "arm", "R")]
    assert found == pytest.approx([100, -500, 400])
    assert results["tooth_force.S.P"] == pytest.approx(100 / 0.04)


def test_power_and_efficiency():
    entering = 5000 / (500 * math.pi / 30)
    results = drawn(planetary(power="5 kW", efficiency="90 %"))
    assert results["torque.arm"] == pytest.approx(-4.5 * entering)
    assert results["torque.R"] == pytest.approx(3.5 * entering)
    results = drawn(planetary(power={"arm": "4.5 kW"}, efficiency=0.9))
    assert results["torque.S"] == pytest.approx(entering)


def test_the_casing_holds_a_train_on_fixed_axes():
    results = drawn(reverted(20, 40, 15, 45, torques={"A": "10 N m"}))
    assert (results["torque.D"], results["holding_torque"]) == pytest.approx((-60, 50))


def test_two_inputs_and_a_second_planet():
    table = planetary(16, 24, fixed=[], torques={"S": "10 N m"}, output="arm")
    table["speeds"]["R"] = "50 rpm cw"
    table["gears"]["Q"] = {"teeth": 24, **PLANET}
    table["meshes"].append(["S", "Q", "R"])
    results = drawn(table)
    assert (results["torque.R"], results["holding_torque"]) == pytest.approx((40, 0))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (planetary(15), "would need 24.5 teeth"),
        (planetary("?"), "does not fix the teeth"),
        (planetary(ratio=5, output="arm"), "no teeth to choose"),
        (planetary("?", ratio=5), 'and the "output"'),
        (planetary("?", ratio=50, output="arm"), "No gears of 12 teeth or more"),
        (planetary(gears={"S": 20, "P": {"teeth": 20, **PLANET}, "R": "?"}), "Is S or R the ring"),
        (planetary(torques={"S": "1 N m", "R": "4 N m"}), "Give just one"),
        (planetary(torques={"P": "1 N m"}), "is a planet"),
        (planetary(torques={"arm": "1 N m"}, efficiency=0.9), 'Add "cw" or "ccw"'),
        (planetary(power="1 kW", efficiency=95), "per cent"),
    ],
)
def test_refusals(table, words):
    with pytest.raises(ProblemError, match=words):
        problem(table)
