"""Friction in linkages, against closed forms and against the law of friction itself."""

import math
import random

import pytest
from loaded import applied, captions, joint_point, loaded_chain
from pytest import approx
from support import drawn, problem, worked

from constructions import check
from constructions.solving.solution import work, work_all
from graphic.errors import ProblemError
from graphic.geometry import cross, dot

ENGINE = """
kind = "slider-crank"
crank = 100
rod = 400
pins = { O2 = 80, A = 60, B = 40 }
friction = { pins = 0.12, guides = 0.1 }
driver = { angle = 50, speed = "300 rpm ccw" }
load = [{ link = "4", force = "8 kN", angle = 180 }]
"""
WEDGE = """
kind = "linkage"
points = { A = [0, 0], B = [0, 0] }
links = { 1 = [], 2 = ["A"], 3 = ["B"] }
slider = [
  { block = "2", guide = "1", angle = 0 },
  { block = "3", guide = "1", angle = 90 },
  { block = "3", guide = "2", angle = -12 },
]
friction = { guides = "5 deg", sense = "forwards" }
driver = { link = "2" }
load = [{ link = "3", force = "10 kN", angle = 270 }]
"""
PULLEY = """
kind = "linkage"
points = { O = [0, 0], A = [-150, 0], B = [150, 0] }
links = { 1 = ["O"], 2 = ["O", "A", "B"] }
pins = 50
friction = { pins = 0.2, sense = "cw" }
driver = { link = "2", torque = "0 N m" }
load = [
  { link = "2", at = "A", force = "2 kN", angle = 270, name = "W" },
  { link = "2", at = "B", force = "?", angle = 270, name = "P" },
]
"""


def sine(coefficient):
    return math.sin(math.atan(coefficient))


def engine_torque(angle, sense):
    """The friction axis, for a crank that is above the line of stroke and short of 90°."""
    theta, (main, crank_pin, wrist) = (
        math.radians(angle),
        (r * sine(0.12) for r in (0.04, 0.03, 0.02)),
    )
    lean = math.asin(0.1 * math.sin(theta) / 0.4) - sense * math.asin((crank_pin + wrist) / 0.4)
    thrust = 8000 / (math.cos(lean) + sense * 0.1 * abs(math.sin(lean)))
    return -thrust * (0.1 * math.sin(theta + lean) - sense * (main + crank_pin))


def test_a_piston_drives_its_crank():
    found = drawn(ENGINE, "forces")
    assert found["driver_torque"] == approx(engine_torque(50, 1))
    smooth = drawn(ENGINE.replace("friction =", "# "), "forces")["driver_torque"]
    assert found["frictionless.driver_torque"] == approx(smooth)
    assert found["efficiency"] == approx(engine_torque(50, 1) / smooth)
    assert found["friction_power"] == approx((engine_torque(50, 1) - smooth) * 10 * math.pi)
    assert found["self_locking"] is False
    assert "not direct" not in captions(ENGINE)


def test_a_crank_drives_its_piston():
    found = drawn(ENGINE.replace("ccw", "cw"), "forces")
    assert found["driver_torque"] == approx(engine_torque(50, -1))
    assert found["efficiency"] == approx(
        found["frictionless.driver_torque"] / engine_torque(50, -1)
    )


def test_within_the_dead_angle_the_piston_cannot_turn_the_crank():
    """The friction axis passes below the line of stroke, so the guide's force changes sides."""
    source = ENGINE.replace("angle = 50", "angle = 2")
    found = drawn(source, "forces")
    assert found["driver_torque"] == approx(engine_torque(2, 1))
    assert found["self_locking"] is True and found["efficiency"] < 0
    assert "self-locking in this pose" in work_all(problem(source), "forces")[1][0]
    assert "comes out reversed" in captions(source)


def test_the_load_that_a_torque_overcomes():
    source = ENGINE.replace('"8 kN"', '"?"').replace(
        '"300 rpm ccw"', f'"300 rpm cw", torque = "{engine_torque(50, -1)} N m"'
    )
    found = drawn(source, "forces")
    assert found["load.P"] == approx(-8000)
    assert found["efficiency"] == approx(drawn(ENGINE.replace("ccw", "cw"), "forces")["efficiency"])


@pytest.mark.parametrize(("sense", "way"), [("forwards", 1), ("backwards", -1)])
@pytest.mark.parametrize("phi", [3, 8])
def test_a_wedge(sense, way, phi):
    found = drawn(WEDGE.replace("forwards", sense).replace("5 deg", f"{phi} deg"), "forces")
    alpha, friction = math.radians(12), way * math.radians(phi)
    push = 10_000 * math.tan(alpha + 2 * friction)
    assert found["driver_force"] == approx(push)
    assert found["efficiency"] == approx((10_000 * math.tan(alpha) / push) ** way)
    assert found["self_locking"] is (way < 0 and 2 * phi > 12)
    assert not any(name.startswith("couple") for name in found)


def test_a_steep_wedge_jams():
    source = WEDGE.replace("-12", "-70").replace("5 deg", "12 deg")
    found = worked(source).comparisons
    assert found["self_locking"].drawn is True and found["efficiency"].analytic == 0
    assert found["driver_force"].drawn == "infinite" and "force.2.3" not in found
    assert "no effort, however great" in captions(source)


@pytest.mark.parametrize(("sense", "way"), [('"cw"', 1), ('"ccw"', -1)])
def test_a_pulley_on_its_journal(sense, way):
    found, circle = drawn(PULLEY.replace('"cw"', sense), "forces"), 25 * sine(0.2)
    assert abs(found["load.P"]) == approx(2000 * ((150 + circle) / (150 - circle)) ** way)
    assert found["efficiency"] == approx((150 - circle) / (150 + circle))


@pytest.mark.parametrize(
    "friction",
    [
        "{ pins = { O2 = 0.12, A = 0.12, B = 0.12 }, guides = { 4 = 0.1 } }",
        f'{{ pins = "{math.atan(0.12)} rad", guides = "{math.degrees(math.atan(0.1))}°" }}',
        f"{{ pins = 0.12, circles = {{ A = {30 * sine(0.12)} }}, guides = 0.1 }}",
    ],
)
def test_friction_may_be_given_in_several_ways(friction):
    source = ENGINE.replace("{ pins = 0.12, guides = 0.1 }", friction)
    assert drawn(source, "forces")["driver_torque"] == approx(engine_torque(50, 1))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (", B = 40", "", "none for B"),
        ("0.12", "12", "from 0 to 1"),
        ("0.12", '"3 mm"', '"circles"'),
        ("0.12", "-0.1", "from 0 to 1"),
        ("pins = 0.12", "pins = { C = 0.1 }", "no pin"),
        (', speed = "300 rpm ccw"', "", "which way the driver moves"),
        ("guides = 0.1", 'sense = "cw"', "the other way"),
        ("guides = 0.1", 'sense = "forwards"', '"cw" or "ccw"'),
    ],
)
def test_bad_friction_is_refused(old, new, message):
    with pytest.raises(ProblemError, match=message):
        drawn(ENGINE.replace(old, new), "forces")


@pytest.mark.parametrize("method", ["zhukovsky", "flywheel", "reduction"])
def test_a_method_that_has_no_friction_refuses(method):
    with pytest.raises(ProblemError, match="friction"):
        work(problem(ENGINE), method)
    assert method not in work_all(problem(ENGINE))[0]


@pytest.mark.parametrize("seed", range(10))
def test_a_random_chain_balances_with_the_friction_that_its_forces_cause(seed):
    table = loaded_chain(seed, 1 + seed % 3)
    mu = random.Random(seed).choice((0.02, 0.1))
    table |= {"pins": 8, "friction": mu}
    found, motion = drawn(table, "forces"), drawn(table, "polygons")
    place = {name: complex(*xy) / 1000 for name, xy in table["points"].items()}
    acting = [*applied(table, motion), ("2", "O", 0j, found["driver_torque"])]
    forces = {tuple(n.split(".")[1:]): f for n, f in found.items() if n.startswith("force.")}
    noise = 1e-8 * max(map(abs, forces.values()))
    for (by, on), force in forces.items():
        couple = found.get(f"couple.{by}.{on}")
        if couple is None:
            spin = motion.get(f"omega.{on}", 0) - motion.get(f"omega.{by}", 0)
            couple = -math.copysign(0.004 * sine(mu), spin) * abs(force) * (abs(spin) > 1e-9)
        elif abs(slip := motion.get(f"slip.{on}.{by}", 0)) > 1e-9:
            assert dot(force, slip / abs(slip)) == approx(-sine(mu) * abs(force), abs=noise)
        acting.append((on, joint_point(table, by, on), force, couple))
    for link in list(table["links"])[1:]:
        own = [action for action in acting if action[0] == link]
        assert abs(sum(force for _, _, force, _ in own)) < noise
        assert abs(sum(cross(place[at], force) + couple for _, at, force, couple in own)) < noise


def test_the_centres_advantage_says_that_it_has_no_friction():
    found = drawn(ENGINE, "centres")
    assert "mechanical_advantage" not in found and "frictionless.mechanical_advantage" in found


def test_an_asked_torque_keeps_the_steps_that_tell_the_senses():
    done = worked('ask = ["T2"]' + ENGINE)
    assert len(done.shown.captions) == done.board.results["driver_torque"].step


@pytest.mark.parametrize(("torque", "verdict"), [(1560, "correct"), (1234, "wrong")])
def test_homework_that_forgets_friction_is_wrong(tmp_path, torque, verdict):
    rows = [f"T2,{torque},N m,cw", "T0,1230,N m,cw", "η,79,%,", "ρA,7.8,mm,", "self-locking,no,,"]
    answer = tmp_path / "alpha.csv"
    answer.write_text("\n".join(["quantity,value,unit,direction", *rows]), encoding="utf-8")
    assert check("friction-circles", answer).verdict == verdict
