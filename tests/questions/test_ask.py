"""The top-level `ask`, the table of `solve`, and the units of results."""

import pytest
from support import problem, worked

from constructions import check, solve
from constructions.solving.table import Row, _set
from graphic.errors import ProblemError
from graphic.text.typesetting import Typesetter

LOADED = {
    "kind": "slider-crank",
    "unit": "in",
    "crank": 3,
    "rod": 12,
    "driver": {"angle": 90, "speed": "100 rpm"},
    "load": [{"link": "4", "at": "B", "force": "200 lb", "angle": 180}],
}


def first_lines(board):
    return [Typesetter().plain(caption[0]) for caption in board.captions]


def diagrams(board):
    return {each.diagram.name for each in board.marks}


@pytest.mark.parametrize(
    ("typed", "names"),
    [
        ("vB", ["velocity.B"]),
        ("v_B/A", ["velocity.B/A"]),
        ("angular velocity of AB", ["omega.3"]),
        ("I13", ["centre.1.3"]),
        ("aBx", ["acceleration.B.x"]),
        ("velocities", ["velocity.A", "velocity.B", "omega.3", "omega.4"]),
        ("time ratio", ["time_ratio.4"]),
    ],
)
def test_names_as_books_write_them(typed, names):
    assert problem("four-bar", ask=typed).asked == names


def test_the_parts_of_a_shorthand_go_by_their_names():
    asked = ["velocity of piston", "angular velocity of the connecting rod", "piston acceleration"]
    assert problem("slider-crank", ask=asked).asked == ["velocity.B", "omega.3", "acceleration.B"]


def test_a_misspelt_name_is_refused_with_its_line(graphic, problem_file):
    text = 'kind = "hooke-joint"\nshaft_angle = 20\nspeed = "9 rpm"\nask = ["fluctation"]'
    ran = graphic("solve", problem_file(text))
    assert ran.status == 2
    assert "line 4 (ask)" in ran.err
    assert "Did you mean fluctuation?" in ran.err


def test_the_method_that_gives_it_is_drawn():
    assert problem("four-bar", ask="I24").drawn_method == "centres"
    assert problem("four-bar", ask="time ratio").drawn_method == "limits"
    assert problem(LOADED, ask="vB").drawn_method == "polygons"
    assert problem("four-bar", ask="vB", method="centres").drawn_method == "centres"


def test_steps_that_nothing_asked_needs_are_left_out():
    shown = worked("shaper", ask=["ω4", "vC"]).shown
    assert diagrams(shown) == {"position", "velocity"}
    assert [name for name, result in shown.results.items() if result.rank == 1] == [
        "omega.4",
        "velocity.C",
    ]
    assert "velocity.D" not in shown.results
    assert first_lines(shown) == first_lines(worked("shaper").board)[: len(shown.captions)]
    assert {each.step for each in shown.marks} == set(range(1, len(shown.captions) + 1))


@pytest.mark.parametrize(
    ("name", "typed", "words"),
    [
        ("four-bar", "aB", "Mark the pole o′"),
        ("four-bar-centres", "I13", "primary centres"),
        ("gear-pair", "contact ratio", "addendum circles"),
    ],
)
def test_a_step_that_only_marks_what_is_needed_stays(name, typed, words):
    done = worked(name, ask=typed)
    assert len(done.shown.captions) < len(done.board.captions)
    assert any(words in line for line in first_lines(done.shown))


def test_solve_leads_with_what_is_asked_and_groups_the_rest():
    lines = [
        line.split()
        for line in repr(solve("four-bar", changes={"ask": ["I13", "vB/A"]})).split("\n")
    ]
    heads = [line[0] for line in lines if line]
    assert heads[1:5] == ["Asked", "centre.1.3", "velocity.B/A", "Method:"]
    assert ["Method:", "limits"] in lines
    assert heads.count("velocity.B/A") == 1
    assert "velocity.A/B" not in heads


def test_a_narrow_terminal_breaks_no_name():
    rows = [Row(("slip_acceleration.block.lever", "1.961 m/s² at 287.1°", "1.961 m/s² at 287.1°"))]
    ((_, text),) = _set(rows, 50)
    assert text.split("\n")[0] == " slip_acceleration.block.lever"
    assert max(map(len, text.split("\n"))) <= 50


def test_draw_says_what_else_can_be_drawn(graphic):
    assert "--method polygons" in graphic("draw", "four-bar-forces", "-o", "a.svg").out
    assert graphic("draw", "four-bar", "-o", "a.svg").out == "Wrote a.svg\n"
    ran = graphic("draw", "four-bar", "--set", 'ask=["vB", "aB", "I24"]', "-o", "a.svg")
    assert "For centre.2.4, draw it again with --method centres." in ran.out


def test_homework_asks_what_the_problem_asks(graphic, problem_file):
    rows = ["vB,3.0,m/s,0", "vBA,2.95,m/s,78", "w3,6.14,rad/s,ccw", "rubbing O2,1.005,m/s,"]
    rows += ["rubbing velocity at A,1.09,m/s,", "rubbing B,0.138,m/s,", "slowest point,2.97,m/s,"]
    text = "\n".join(["quantity,value,unit,direction", *rows])
    (marked,) = check("rubbing-and-slowest", problem_file(text, "a.csv"))
    assert marked.score == pytest.approx(7 / 8)  # where the slowest point is, is left out


@pytest.mark.parametrize(
    ("source", "shown"),
    [
        (LOADED, ["600 in·lb", " lb at "]),
        (LOADED | {"unit": "ft"}, ["600 ft·lb"]),
        (
            {
                "kind": "flywheel",
                "speed": "300 rpm",
                "speed_fluctuation": 0.02,
                "drive": {"mean": "100 lbf ft", "harmonics": [{"order": 2, "sin": "50 lbf ft"}]},
            },
            ["100 lbf·ft", "628.3 ft·lbf", " hp", "lb·ft²"],
        ),
    ],
)
def test_pounds_in_give_pounds_out(source, shown):
    table = repr(solve(source))
    assert [each for each in shown if each not in table] == []
    assert not any(unit in table for unit in (" N", " kg", " J", " W", " kW"))


def test_an_ask_that_no_method_knows_is_refused():
    with pytest.raises(ProblemError, match='no quantity "vZ"'):
        solve("rigid-body", changes={"ask": ["vZ"]})
