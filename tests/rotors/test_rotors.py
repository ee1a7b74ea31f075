import cmath
import math
import random

import pytest
from support import drawn, problem, worked

from constructions import ProblemError
from graphic.sheet import Text
from graphic.text.typesetting import Typesetter, plain


def rotor(masses, **more):
    return {"kind": "rotor", "unit": "m", "masses": masses} | more


def mass(kilograms=None, radius=None, angle=None, plane=None):
    given = {
        "mass": kilograms and f"{kilograms} kg",
        "radius": radius,
        "angle": angle,
        "plane": plane,
    }
    return {key: value for key, value in given.items() if value is not None}


def balanced(rng, count):
    """Masses, radii, angles and planes of a rotor with no force and no couple."""
    planes = rng.sample(range(-9, 10), count)
    sides = [cmath.rect(rng.uniform(1, 4), rng.uniform(0, 6.28)) for _ in planes[2:]]
    second = -sum(u * (z - planes[0]) for u, z in zip(sides, planes[2:], strict=True)) / (
        planes[1] - planes[0]
    )
    sides = [-sum(sides) - second, second, *sides]
    return [
        [abs(u) / 0.2, 0.2, math.degrees(cmath.phase(u)), z]
        for u, z in zip(sides, planes, strict=True)
    ]


MASS, RADIUS, ANGLE, PLANE = range(4)
UNKNOWNS = {
    "two balancing masses": [(0, MASS), (0, ANGLE), (1, RADIUS), (1, ANGLE)],
    "three angles": [(0, MASS), (0, ANGLE), (1, ANGLE), (2, ANGLE)],
    "two planes": [(0, MASS), (0, ANGLE), (0, PLANE), (1, PLANE)],
    "a plane with its angle": [(0, MASS), (1, MASS), (1, ANGLE), (1, PLANE)],
    "either side": [(0, MASS), (0, ANGLE), (1, ANGLE), (1, PLANE)],
    "masses only": [(0, MASS), (0, ANGLE), (1, MASS), (2, MASS)],
    "a mass and an angle": [(0, MASS), (0, ANGLE), (1, MASS), (2, ANGLE)],
    "angles and planes": [(0, ANGLE), (1, ANGLE), (0, PLANE), (2, PLANE)],
}


@pytest.mark.parametrize("variant", UNKNOWNS)
def test_every_solution_leaves_no_force_and_no_couple(variant):
    for seed in range(10):
        rng = random.Random(seed)
        true = balanced(rng, rng.randint(4, 6))
        rows = [
            [None if (i, k) in UNKNOWNS[variant] else v for k, v in enumerate(row)]
            for i, row in enumerate(true)
        ]
        done = worked(rotor({f"M{i}": mass(*row) for i, row in enumerate(rows)}))
        found = {name: each.drawn for name, each in done.comparisons.items()}
        suffixes = {"".join(name.split(".")[2:]) for name in found}
        assert suffixes == {"".join(name.split(".")[2:]) for name in done.analytic}
        misses = []
        for suffix in suffixes:
            force = couple = miss = 0
            for i, row in enumerate(true):
                given = zip(
                    ("mass", "radius", "angle", "plane"),
                    (*row[:2], math.radians(row[2]), row[3]),
                    strict=True,
                )
                m, r, angle, plane = (
                    found.get(f"{k}.M{i}.{suffix}".rstrip("."), v) for k, v in given
                )
                side = cmath.rect(m * r, angle)
                force, couple = force + side, couple + side * plane
                miss += abs(side - cmath.rect(row[0] * row[1], math.radians(row[2])))
            assert abs(force) + abs(couple) < 1e-8
            misses.append(miss)
        assert min(misses) < 1e-8


def test_one_plane():
    found = drawn(rotor({"A": mass(3, 1, 0), "B": mass(4, 1, 90), "C": mass(radius=2)}))
    assert (found["mass.C"], found["angle.C"]) == pytest.approx((2.5, math.pi + math.atan2(4, 3)))


def test_a_rotor_that_is_in_balance_already_needs_no_mass():
    found = drawn(rotor({"A": mass(3, 1, 0), "B": mass(3, 1, 180), "C": mass(radius=2)}))
    assert found["mass.C"] == 0


def test_a_polygon_that_closes_by_itself_is_not_measured():
    done = worked(rotor({"A": mass(3, 1, 0), "B": mass(3, 1, 180), "C": mass(radius=2)}))
    said = Typesetter(done.problem.notation).plain(done.board.captions[-1][-1])
    assert "closes without" in said and "measures" not in said


def test_the_table_names_each_unit_once():
    shapes = worked("rotor-two-planes").figure().sheet().shapes
    cells = [plain(s.runs) for s in shapes if isinstance(s, Text) and s.diagram == "table"]
    assert [cell for cell in cells if "kg" in cell] == ["kg", "kg·m", "kg·m²"]


def test_bearings_that_all_but_coincide_are_refused():
    with pytest.raises(ProblemError, match="too close"):
        problem(rotor({"A": mass(2, 0.1, 90, 1)}, speed="10 rad/s", bearings=[0, 1e-9]))


def test_masses_that_balance_only_in_line():
    found = drawn(rotor({"A": mass(5, 1, 30), "B": mass(2, 1), "C": mass(3, 1)}))
    assert found == pytest.approx({"angle.B": math.radians(210), "angle.C": math.radians(210)})


def test_bearing_reactions():
    found = drawn(rotor({"A": mass(2, 0.1, 90, 1)}, speed="10 rad/s", bearings={"L": 0, "R": 4}))
    assert found == pytest.approx({"reaction.L": -15j, "reaction.R": -5j})


@pytest.mark.parametrize(
    ("masses", "words"),
    [
        ({"A": mass(9, 1, 0), "B": mass(2, 1), "C": mass(3, 1)}, "B and C do not meet"),
        ({"A": mass(9, 1, 0), "B": mass(None, 1, 30), "C": mass(None, 1, 300)}, "negative mass"),
        ({"A": mass(9, 1, 0), "B": mass(2, 1)}, r"has 1 \(the angle of B\)"),
        ({"A": mass(9, 1, 0), "B": mass(None, 1, 180), "C": mass(None, 1, 180)}, "parallel"),
        ({"A": mass(9, 1, 0)}, "has 0"),
        ({"A": mass(-9, 1, 0)}, "cannot be negative"),
    ],
)
def test_refusals(masses, words):
    with pytest.raises(ProblemError, match=words):
        worked(rotor(masses))


def test_a_mass_that_one_solution_does_without_keeps_its_given_angle():
    found = drawn(rotor({"A": mass(1, 1, 60), "B": mass(None, 1, 270), "C": mass(1, 1)}))
    assert (found["mass.B"], found["mass.B.2"]) == pytest.approx((math.sqrt(3), 0))


def test_no_plane_is_found_for_a_mass_of_nothing():
    found = drawn(rotor({"A": mass(1, 1, 0, 0), "B": mass(None, 1, 120), "C": mass(1, 1)}))
    assert (found["mass.B"], found["plane.B"]) == pytest.approx((1, 0))
    assert "mass.B.2" not in found


def test_a_couple_polygon_that_closes_by_itself_fixes_no_angle():
    masses = {"A": mass(3, 1, 270, 0), "B": mass(None, 1, None, 1), "C": mass(3, 1, 270, 2)}
    with pytest.raises(ProblemError, match="closes without D"):
        worked(rotor(masses | {"D": mass(2, 1)}))


def test_bearings_need_a_speed():
    with pytest.raises(ProblemError, match="need a speed"):
        problem(rotor({"A": mass(2, 0.1, 90, 1)}, bearings=[0, 4]))
