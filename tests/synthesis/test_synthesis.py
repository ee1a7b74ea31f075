"""Positions are taken from known four-bars, which the synthesis has to find again."""

import cmath
import math

import pytest
from pytest import approx
from support import drawn, problem, worked

from constructions import ProblemError, solve
from constructions.synthesis.formula import read_formula
from constructions.synthesis.reading_angles import press

CRANK_ROCKER, TRIPLE_ROCKER = (100, 35, 110, 80), (100, 70, 60, 55)
DOUBLE_ROCKER = (100, 80, 30, 90)
LINKS = "ground crank coupler rocker"
DEFECTS = "branch_defect circuit_defect order_defect"


def pose(lengths, degrees, side=1):
    """A and B in millimetres, by the law of cosines."""
    ground, crank, coupler, rocker = lengths
    a = cmath.rect(crank, math.radians(degrees))
    span = abs(ground - a)
    turn = math.acos((coupler**2 + span**2 - rocker**2) / (2 * coupler * span))
    return a, a + cmath.rect(coupler, cmath.phase(ground - a) + side * turn)


def xy(at):
    return [at.real, at.imag]


def through(lengths, angles, sides=(1, 1, 1), **keys):
    poses = [pose(lengths, *each) for each in zip(angles, sides, strict=False)]
    return {"kind": "synthesis", "positions": [{"A": xy(a), "B": xy(b)} for a, b in poses]} | keys


def on_coupler(lengths, angles):
    """Positions of a line CD of the coupler that is not AB."""
    poses = [pose(lengths, angle) for angle in angles]
    lines = [{"C": xy(a + (b - a) * 0.4j), "D": xy(a + (b - a) * (0.6 + 0.5j))} for a, b in poses]
    return {"kind": "synthesis", "positions": lines}


def pick(results, names):
    return [results[name] for name in names.split()]


def millimetres(results):
    return [length * 1000 for length in pick(results, LINKS)]


def test_three_positions():
    found = drawn(through(CRANK_ROCKER, (40, 100, 170)))
    assert pick(found, "position.O2 position.O4") == approx([0, 0.1], abs=1e-12)
    assert found["grashof"] == "crank-rocker"
    assert not any(pick(found, DEFECTS))


@pytest.mark.parametrize("given", ["O2 O4", "E F", "O2 F"])
def test_given_pivots_fixed_or_moving(given):
    a, b = pose(CRANK_ROCKER, 40)
    places = {"O2": [0, 0], "O4": [100, 0], "E": xy(a), "F": xy(b)}
    pivots = {name: places[name] for name in given.split()}
    found = drawn(on_coupler(CRANK_ROCKER, (40, 100, 170)) | {"pivots": pivots})
    assert millimetres(found) == approx(CRANK_ROCKER)


@pytest.mark.parametrize("keys", [{"frame_line": {}}, {"pivots": {"O2": [0, 0], "O4": [100, 0]}}])
def test_two_positions_with_a_condition(keys):
    assert millimetres(drawn(through(CRANK_ROCKER, (50, 130), **keys))) == approx(CRANK_ROCKER)


def test_two_positions_have_a_pole_and_take_given_lengths():
    lines = [{"A1": [40, 0], "B1": [40, 30]}, {"A2": [0, 40], "B2": [-30, 40]}]
    found = drawn({"kind": "synthesis", "positions": lines, "crank": 45, "rocker": 70})
    assert pick(found, "pole rotation") == approx([0, math.pi / 2], abs=1e-12)
    assert pick(found, "crank rocker") == approx([0.045, 0.07])
    assert not any(pick(found, DEFECTS))


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        (through(CRANK_ROCKER, (40, 100, 170), (1, 1, -1)), [True, True, False]),
        (through(TRIPLE_ROCKER, (20, 50, 70), (1, 1, -1)), [True, False, False]),
        # Folded the same way in all three, but the third is across the frame from the others.
        (through(DOUBLE_ROCKER, (45, 70, -60)), [True, True, False]),
        (through(TRIPLE_ROCKER, (20, 70, 45)), [False, False, True]),
        (through(TRIPLE_ROCKER, (60, 10, -70)), [False, False, False]),
        (through(CRANK_ROCKER, (40, 170, 100)), [False, False, False]),
        (through(CRANK_ROCKER, (40, 170, 100), sense="ccw"), [False, False, True]),
    ],
)
def test_defects(table, expected):
    done = worked(table)
    assert [done.comparisons[name].drawn for name in DEFECTS.split()] == expected
    told = " ".join(line.key for line in done.board.captions[-1])
    assert ("sound" in told) != any(expected)


@pytest.mark.parametrize(
    "keys", [{"rocker": 80, "coupler": 150}, {"crank": 40, "ground": math.sqrt(150**2 + 4800)}]
)
def test_a_rocker_and_its_dyad(keys):
    found = drawn({"kind": "synthesis", "swing": 60} | keys)
    assert millimetres(found) == approx([math.sqrt(150**2 + 4800), 40, 150, 80])


@pytest.mark.parametrize("far", [[40, 30], [70, 0]], ids=["two bisectors", "one bisector"])
def test_a_body_on_the_rocker_turns_about_the_pole(far):
    lines = [{"C": [40, 0], "D": far}, {"C": [0, 40], "D": [-far[1], far[0]]}]
    found = drawn({"kind": "synthesis", "body": "rocker", "positions": lines})
    assert pick(found, "position.O4 crank") == approx([0, 0.04 / math.sqrt(2)], abs=1e-12)


def angle_pairs(angles=(40, 80, 130)):
    return [[a, math.degrees(cmath.phase(pose(CRANK_ROCKER, a)[1] - 100))] for a in angles]


@pytest.mark.parametrize(("name", "length"), list(zip(LINKS.split(), CRANK_ROCKER, strict=True)))
def test_three_pairs_of_angles_and_any_one_length(name, length):
    found = drawn({"kind": "synthesis", "pairs": angle_pairs(), name: length})
    assert millimetres(found) == approx(CRANK_ROCKER)


def test_turns_of_the_output_and_a_given_crank():
    (_, start), *later = angle_pairs()
    output = {"turns": [angle - start for _, angle in later]}
    found = drawn(
        {"kind": "synthesis", "input": [40, 80, 130], "output": output, "ground": 100, "crank": 35}
    )
    assert millimetres(found) == approx(CRANK_ROCKER)
    assert math.degrees(found["output_angle.1"]) == approx(start)


def test_a_link_that_comes_out_negative_stands_opposite():
    pairs = [[a + 180, b] for a, b in angle_pairs()]
    found = drawn({"kind": "synthesis", "pairs": pairs, "ground": 100})
    assert millimetres(found) == approx(CRANK_ROCKER)
    assert math.degrees(found["input_angle.1"]) == approx(40)


def test_chebyshev_spacing():
    found = drawn("synthesis-function")
    xs = [2.5 - 1.5 * math.sqrt(3) / 2, 2.5, 2.5 + 1.5 * math.sqrt(3) / 2]
    assert pick(found, "x.1 x.2 x.3") == approx(xs)
    turn = found["output_angle.3"] - found["output_angle.1"]
    assert turn == approx(math.pi / 2 * (xs[2] ** 1.5 - xs[0] ** 1.5) / 7)


@pytest.mark.parametrize(
    ("typed", "at_2"),
    [
        ("y = 2x² − 1", 7),
        ("x^-1,5", 2**-1.5),
        ("log10 x", math.log10(2)),
        ("e^(-x) + ln x", math.exp(-2) + math.log(2)),
        ("sin 2x - 3(x + 1)", math.sin(4) - 9),
        ("1e-1x", 0.2),
        ("√x / x", 2**-0.5),
    ],
)
def test_a_function_as_it_is_printed(typed, at_2):
    assert read_formula(typed).at(2.0, press) == approx(at_2)


@pytest.mark.parametrize("typed", ["__import__('os')", "x.real", "5", "t^2", "x +", "(" * 150])
def test_anything_else_is_no_function(typed):
    with pytest.raises(ProblemError, match="function of x"):
        read_formula(typed)


def test_the_saved_linkage_comes_to_the_last_position(tmp_path):
    table = on_coupler(CRANK_ROCKER, (40, 100, 170)) | {"pivots": {"O2": [0, 0], "O4": [100, 0]}}
    solve(table | {"speed": "60 rpm"}).save(tmp_path / "found.toml")
    moved = solve(tmp_path / "found.toml", method="polygons", changes={"driver.angle": 170})
    assert moved.results["position.C"].drawn * 1000 == approx(complex(*table["positions"][2]["C"]))


def test_a_linkage_is_not_saved_in_a_dead_position(tmp_path):
    lines = [{"A": [0, 30], "B": [20, 15]}, *through((40, 30, 25, 25), (60, 30))["positions"]]
    solve({"kind": "synthesis", "positions": lines}).save(tmp_path / "found.toml")
    assert problem((tmp_path / "found.toml").read_text()).file.driver[0].angle == approx(
        math.pi / 3
    )


def test_a_dyad_swings_link_2_between_its_positions_in_equal_times(tmp_path):
    solve(through(TRIPLE_ROCKER, (10, 35, 60), dyad=True)).save(tmp_path / "six.toml")
    found = solve(tmp_path / "six.toml", method="limits", changes={"cycle.output": "2"}).results
    assert found["swing.2"].drawn == approx(math.radians(50))
    assert found["time_ratio.2"].drawn == approx(1)


LINE = [{"A": [x, 0], "angle": x} for x in (0, 20, 50)]
FUNCTION = {"input": [30, 120], "output": [60, 150], "x": [0, 90]}


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, "Say what"),
        ({"positions": LINE, "coupler": 50}, "straight line"),
        ({"positions": LINE}, "coupler"),
        ({"positions": LINE, "coupler": 50, "crank": 30}, "no choice"),
        ({"positions": LINE[:1] * 2, "coupler": 50}, "are the same"),
        ({"positions": LINE[1:], "coupler": 50, "crank": 10}, "too short"),
        ({"positions": [{"A": [0, 0], "B": [9, 0]}, {"A": [0, 5], "B": [20, 5]}]}, "rigid"),
        ({"swing": 200, "rocker": 50}, "half a turn"),
        ({"swing": 60, "rocker": 50, "coupler": 20}, "longer than the crank"),
        ({"pairs": angle_pairs(), "ground": 100, "crank": 30}, "one length only"),
        ({"pairs": [[10, 20], [50, 40], [30, 70]]}, "one way"),
        (FUNCTION | {"function": "sin x"}, "unit of these angles"),
        (FUNCTION | {"function": "1/x"}, "no value"),
        (FUNCTION | {"function": "1/(x - 45.01)"}, "a full turn"),
    ],
)
def test_refusals(keys, words):
    with pytest.raises(ProblemError, match=words):
        problem({"kind": "synthesis"} | keys)


def test_typed_homework(graphic, problem_file):
    true = drawn("synthesis-three-positions")
    rows = f"quantity,value,unit\nO2A,{true['crank'] * 1000:.0f},mm\nbranch defect,no\nL4,{{}},mm\n"
    for factor, status in ((1.01, 0), (1.5, 1)):
        answer = problem_file(rows.format(round(true["rocker"] * 1000 * factor)), "answer.csv")
        assert graphic("check", "synthesis-three-positions", answer).status == status
