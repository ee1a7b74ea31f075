"""`solve`, `sweep` and `check`, as a course's own script calls them."""

import copy
import dataclasses
import json
import tomllib
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from types import MappingProxyType

import numpy as np
import pint
import pytest

from constructions import ProblemError, check, solve, sweep
from constructions.examples import gallery

UNITS = pint.get_application_registry()
FOUR_BAR = {
    "kind": "four-bar",
    "ground": 100,
    "crank": 40,
    "coupler": 120,
    "rocker": 80,
    "driver": {"angle": 60, "speed": "10 rad/s ccw"},
}


def omega(problem, **options):
    return solve(problem, method="polygons", **options).results["omega.4"].drawn


@pytest.mark.parametrize("name", ["four-bar", "shaper", "cam-roller", "rotor-two-planes"])
def test_a_name_a_path_and_a_mapping_are_one_problem(name):
    path = gallery()[name]
    results = solve(path=path).results
    assert solve(problem=name).results == results
    assert solve(tomllib.loads(path.read_text(encoding="utf-8"))).results == results


def test_a_mapping_takes_pythons_own_values():
    driver = {"angle": np.pi / 3 * UNITS.rad, "speed": 10 * UNITS("rad/s"), "acceleration": None}
    lengths = {"ground": np.int64(100), "crank": 4 * UNITS.cm, "coupler": Decimal(120)}
    varied = FOUR_BAR | lengths | {"rocker": Fraction(160, 2), "driver": (driver,)}
    assert omega(MappingProxyType(varied)) == pytest.approx(omega(FOUR_BAR))
    assert omega(FOUR_BAR, changes={"crank": 4e-8 * UNITS.Mm}) == pytest.approx(omega(FOUR_BAR))


def test_points_may_be_tuples_arrays_or_complex_numbers():
    points = {"O": 0j, "A": np.array([3, 4]) * UNITS.cm, "B": (np.float32(100), 80), "Q": [100, 0]}
    links = {1: ("O", "Q"), 2: ("O", "A"), 3: ("A", "B"), 4: ("Q", "B")}
    driver = {"link": 2, "speed": "2 rad/s"}
    swept = sweep({"kind": "linkage", "points": points, "links": links, "driver": driver}, 12)
    assert np.abs(swept.velocity["A"]) == pytest.approx(0.1)


def test_the_callers_mapping_is_not_changed():
    problem = copy.deepcopy(FOUR_BAR)
    assert omega(problem, changes={"driver.angle": 90}) != pytest.approx(omega(problem))
    assert problem == FOUR_BAR


def test_a_solution_prints_as_the_command_does(graphic):
    printed = [line.rstrip() for line in graphic("solve", "four-bar").out.splitlines()]
    assert str(solve("four-bar")).splitlines() == printed


LOOP = {}
LOOP["driver"] = LOOP


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: solve(), "a gallery name"),
        (lambda: sweep(7), "not a value of type int"),
        (lambda: solve("four-bar", problem="four-bar"), "twice"),
        (lambda: solve("fourbar"), 'Did you mean "four-bar"'),
        (lambda: solve('kind = "cam"\n'), "tomllib.loads"),
        (lambda: solve(FOUR_BAR | {"crank": -4}), r"\(crank\): This cannot be negative"),
        (lambda: solve(FOUR_BAR | {"crank": 4 * UNITS.kg}), r"\(crank\).*not a unit of length"),
        (lambda: solve(FOUR_BAR | {"driver": {"angle": {60}}}), r"\(driver.angle\).*type set"),
        (lambda: solve(FOUR_BAR | {"crank": np.nan}), r"\(crank\).*not a finite"),
        (lambda: solve(LOOP), "holds itself"),
        (lambda: solve("four-bar", changes=["crank"]), "changes must be a mapping"),
        (lambda: solve("four-bar", method=3), "no method"),
        (lambda: solve("four-bar").save(3), "name of a file"),
        (lambda: check("four-bar", 0.52), "a mapping such as"),
        (lambda: check("four-bar", []), "not nothing"),
        (lambda: check("four-bar", {}), "nothing to mark"),
        (lambda: check("four-bar", "lost.csv"), "no file lost.csv"),
        (lambda: check("four-bar", {"Alpha": {"vB": 1}}), r"\(Alpha\): Give one value"),
        (lambda: check("four-bar", {"vB": 1}, roster=["Alpha"]), "class list"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ProblemError, match=message):
        call()


def test_a_mapping_is_marked():
    right = {"vA": "0.4 m/s at 150°", "ω2": 10 * UNITS("rad/s"), "position.A": (20, 34.64)}
    marks = check(FOUR_BAR, right | {"student": "Student Alpha"})
    assert (marks.verdict, marks.score, marks.student) == ("correct", 1, "Student Alpha")
    assert [finding["status"] for finding in marks.findings] == ["correct"] * 3
    wrong = check(FOUR_BAR, {"vA": "0.4 m/s at 330°", "omega4": f"{omega(FOUR_BAR)} rad/s cw"})
    assert (wrong.verdict, wrong.mistakes) == ("wrong", ["driver-reversed"])
    assert check(FOUR_BAR, {"vA": 0.4}).verdict == "unclear"  # it has no unit


def test_files_are_marked_as_the_command_marks_them(graphic):
    Path("class.csv").write_text("student,vB (m/s)\nStudent Alpha,0.52\nStudent Beta,0.9\n")
    Path("one.csv").write_text("vB,0.52,m/s\n")
    names = ["class.csv", "one.csv", "lost.csv"]
    printed = graphic("check", "four-bar", *names, "--json").out.splitlines()
    marks = check("four-bar", map(Path, names))
    assert list(map(dataclasses.asdict, marks)) == list(map(json.loads, printed))
    assert len(marks) == 4
    with pytest.raises(ProblemError, match="marks of 4 answers"):
        _ = marks.verdict
