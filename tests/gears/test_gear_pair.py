import math

import numpy as np
import pytest
from matplotlib.path import Path
from support import drawn, problem, worked

from constructions.gears.methods.generation import Tooth
from graphic.errors import ProblemError
from graphic.symbols.gears import Sector


def pair(first, second, **keys):
    return {"kind": "gear-pair", "teeth": [first, second], "module": 1} | keys


def clearance(points, outline):
    """The least distance from the points to a closed outline: negative if one is inside."""
    run = np.roll(outline, -1) - outline
    off = points[:, None] - outline
    apart = abs(off - run * (off / run).real.clip(0, 1)).min(axis=1)
    path = Path(np.column_stack([outline.real, outline.imag]))
    inside = path.contains_points(np.column_stack([points.real, points.imag]))
    return np.where(inside, -apart, apart).min()


@pytest.mark.parametrize(
    "table",
    [
        pair(17, 69),
        pair(10, 60),
        pair(150, 150, speed="10 rpm ccw"),
        pair(40, 12, pressure_angle=14.5),
        pair(12, 25, pressure_angle=25, shift=[0.3, 0.1]),
    ],
    ids=lambda table: str(table["teeth"]),
)
def test_the_drawn_gears_turn_through_a_pitch_touching_and_without_overlap(table):
    sectors = [each.mark for each in worked(table).board.marks if isinstance(each.mark, Sector)]
    for share in np.linspace(-0.5, 0.5, 5):
        first, second = (
            1000 * (s.centre + (np.array(s.extent()) - s.centre) * np.exp(1j * turn))
            for s, turn in zip(
                sectors, share * math.tau / np.array(table["teeth"]) * [1, -1], strict=True
            )
        )
        gap = min(clearance(a[abs(a) < 2][::3], b) for a, b in ((first, second), (second, first)))
        assert abs(gap) < 0.001  # of a module


@pytest.mark.parametrize("count", [8, 17, 150])
def test_the_outline_is_what_the_rolling_rack_leaves(count):
    gear = problem({"kind": "involute", "teeth": count, "module": 1}).model.gear
    tooth = Tooth(gear, gear.flatness)
    flanks = -1000j * np.array(tooth.row(-math.pi / count, (0, 1)))
    space = flanks[(abs(np.angle(flanks)) < math.pi / count) & (abs(flanks) < count / 2 + 0.99)]
    rolls = np.linspace(-8, 8, 321) / count
    cutters = [-1000j * np.array(tooth.cutter(roll)) for roll in rolls]
    for point in space[:: len(space) // 8]:
        assert abs(min(clearance(np.array([point]), cutter) for cutter in cutters)) < 0.004


def test_a_worked_example():
    results = drawn(pair(20, 40, module=5, speed="300 rpm cw"))
    assert results["path_of_approach"] == pytest.approx(0.012646, abs=1e-6)
    assert results["path_of_recess"] == pytest.approx(0.011490, abs=1e-6)
    assert results["contact_ratio"] == pytest.approx(1.6352, abs=1e-4)
    assert results["omega.2"] == pytest.approx(5 * math.pi)
    assert results["sliding_velocity.approach"] == pytest.approx(15 * math.pi * 0.012646, rel=1e-4)


@pytest.mark.parametrize(("small", "most"), [(13, 16), (14, 26), (15, 45), (16, 101)])
def test_the_largest_wheel_for_each_pinion_at_20_degrees(small, most):
    for order in (1, -1):
        assert drawn(pair(*(small, most)[::order]))["interference"] is False
        assert drawn(pair(*(small, most + 1)[::order]))["interference"] is True
    assert worked(pair(small, most)).analytic["least_teeth"] == small
    assert worked(pair(small, most + 1)).analytic["least_teeth"] == small + 1


@pytest.mark.parametrize(("angle", "least"), [(14.5, 32), (20, 18), (25, 12)])
def test_least_teeth_that_a_rack_does_not_undercut(angle, least):
    gear = {"kind": "involute", "module": 2, "pressure_angle": angle}
    assert drawn(gear, "tooth", teeth=least)["undercut"] is False
    assert drawn(gear, "tooth", teeth=least - 1)["undercut"] is True
    assert worked(gear, "tooth", teeth=50).analytic["least_teeth_uncut"] == least


def test_addenda_from_a_share_of_the_greatest_paths():
    results = drawn(pair(20, 40, module=10, path_share="50 %"))
    assert results["addendum.1"] == pytest.approx(0.0162, abs=5e-5)
    assert results["addendum.2"] == pytest.approx(0.0065, abs=5e-5)
    assert results["path_of_contact"] == pytest.approx(0.15 * math.sin(math.radians(20)))


def test_diametral_pitch_counts_teeth_to_the_inch():
    table = {"kind": "gear-pair", "teeth": [16, 40], "diametral_pitch": 2}
    assert drawn(table)["centre_distance"] == pytest.approx(14 * 0.0254)
    wider = drawn(table, centre_distance="14.25 in")
    assert math.degrees(wider["pressure_angle"]) == pytest.approx(22.60, abs=0.01)
    assert wider["base_radius.1"] == pytest.approx(drawn(table)["base_radius.1"])


def test_thickness_at_a_radius_goes_to_the_gear_that_has_it():
    table = pair(20, 40, module=5, radii=[55, 100])
    pinion, wheel = drawn(table, "pinion-tooth"), drawn(table, "wheel-tooth")
    assert pinion["thickness.1.1"] == pytest.approx(0.0034744, abs=1e-7)
    assert wheel["thickness.2.2"] == pytest.approx(0.0025 * math.pi)
    assert "thickness.1.2" not in pinion


def test_the_involute_function_is_measured():
    radius = 50 / math.cos(math.radians(20))
    results = drawn({"kind": "involute", "base_radius": 50, "radii": [radius, 50], "unwind": 360})
    assert results["involute.1"] == pytest.approx(0.014904, abs=1e-6)
    assert results["pressure_angle.2"] == pytest.approx(0, abs=1e-7)
    assert results["string_length"] is None  # it is laid off, not found
    assert results["end_radius"] == pytest.approx(0.05 * math.hypot(1, math.tau))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (pair(20, 40, diametral_pitch=8), "just one of"),
        (pair(2, 40), "5 to 1000 teeth"),
        (pair(20, 40, pressure_angle=60), "10° to 32°"),
        (pair(20, 40, centre_distance=29), "jam. Give more than 30 mm"),
        (pair(20, 40, centre_distance=33), "do not reach"),
        (pair(20, 40, addendum=5), "at most 4 modules"),
        (pair(12, -30), "inside its base circle.*addendum below 0.9046 mm"),
        (pair(40, -30), "more teeth than the pinion"),
        (pair("rack", "rack"), "needs a pinion"),
        (pair(20, "ring"), 'whole number, or "rack"'),
        (pair("rack", 20, speed="100 rpm"), "The rack drives"),
        (pair(20, "rack", centre_distance=30), "no centre"),
        (pair(20, -60, centre_distance=21), "runs only from"),
        (pair(20, 40, dedendum=0.8), "strike the roots"),
        (pair(20, 40, radii=[15]), "No flank crosses"),
        ({"kind": "involute"}, "base_radius"),
        ({"kind": "involute", "base_radius": 50, "radii": [40]}, "between the base circle"),
    ],
)
def test_refusals(table, words):
    with pytest.raises(ProblemError, match=words):
        problem(table)


@pytest.mark.parametrize("typed", [8, "8 /in", "8 1/in", "8 teeth per inch"])
def test_a_diametral_pitch_may_carry_its_unit(typed):
    table = {"kind": "gear-pair", "teeth": [24, 40], "diametral_pitch": typed}
    assert drawn(table)["centre_distance"] == pytest.approx(4 * 0.0254)
