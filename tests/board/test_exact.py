import json

from support import worked

from graphic.exact import closed_forms
from graphic.text.notation import Notation

RIGHT_ANGLE = """
kind = "vectors"
equation = "vB = vA + vBA"
[vectors]
vA = { magnitude = "20 in/s", angle = 0 }
vB = { magnitude = "20 in/s", angle = 90 }
"""


def test_two_velocities_at_right_angles_differ_by_a_root(graphic, problem_file):
    assert "20√2 in/s" in graphic("solve", problem_file(RIGHT_ANGLE), "--exact").out


def test_json_has_the_form_in_si(graphic, problem_file):
    results = json.loads(graphic("solve", problem_file(RIGHT_ANGLE), "--exact", "--json").out)
    assert results["results"]["vector.vBA"]["exact"] == ["-127/250", "127/250"]


def test_a_linkage_has_closed_forms():
    done = worked(
        'kind = "slider-crank"\ncrank = 30\nrod = 50\n[driver]\nangle = 90\nspeed = "60 rpm"'
    )
    forms, _ = closed_forms([done.board], done.problem.notation, seconds=60)
    assert forms["velocity.B"][1] == "3π/50 m/s"
    assert forms["alpha.3"] == ("3*pi**2", "3π² rad/s²")


def test_an_odd_angle_gives_no_closed_form_and_says_so():
    board = worked("vector-sum").board
    forms, note = closed_forms([board], Notation(), seconds=60)
    assert not forms
    assert "no short closed form" in note


def test_the_replay_is_stopped_when_time_is_up():
    forms, note = closed_forms([worked("four-bar").board], Notation(), seconds=0.01)
    assert not forms
    assert "too long" in note
