import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import constructions
from graphic.geometry import Straight
from graphic.recording import operations


def test_json(graphic):
    printed = json.loads(graphic("solve", "four-bar", "--json").out)
    assert (printed["format"], printed["kind"], printed["agrees"]) == (1, "four-bar", True)
    omega = pytest.approx(5.743, abs=1e-3)
    assert printed["results"]["omega.4"] == {"drawn": omega, "analytic": omega, "unit": "rad/s"}


def test_the_table_shows_measured_beside_analytic(graphic):
    assert graphic("solve", "four-bar").out.count("5.743 rad/s ccw") >= 2


def test_a_broken_construction_step_fails_the_cross_check(graphic, monkeypatch):
    def out_of_square(through, to):
        return Straight(through, to.direction * complex(1e-7, 1))

    monkeypatch.setitem(operations.OPERATIONS, "perpendicular", out_of_square)
    ran = graphic("solve", "four-bar", "--json")
    assert (ran.status, json.loads(ran.out)["agrees"]) == (4, False)
    assert "velocity.B" in ran.err
    assert graphic("draw", "four-bar").status == 4
    assert list(Path().iterdir()) == []


def test_set_changes_a_value(graphic):
    ran = graphic("solve", "four-bar", "--json", "--set", "driver.angle=90", "--set", "crank=4 cm")
    assert json.loads(ran.out)["results"]["position.A"]["drawn"] == pytest.approx([0, 0.04])


def test_new_lists_starts_and_never_overwrites(graphic):
    assert "Slotted lever" in graphic("new").out
    assert graphic("new", "four-bar").status == 0
    assert graphic("draw", "four-bar.toml").status == 0
    assert {"figure.svg", "step-01.svg", "index.html"} <= {
        p.name for p in Path("four-bar").iterdir()
    }
    assert "exists already" in graphic("new", "four-bar").err
    assert 'Did you mean "four-bar"' in graphic("new", "fuor-bar").err


def test_a_missing_file(graphic):
    ran = graphic("solve", "nowhere.toml")
    assert (ran.status, ran.out) == (2, "")
    assert "nowhere.toml" in ran.err


@pytest.mark.parametrize(
    "name", ["new", "solve", "draw", "worksheet", "check", "captions", "schema"]
)
def test_help_has_an_example(graphic, name):
    assert f"graphic {name}" in graphic(name, "--help").out.partition("Example")[2]


def in_a_process(script, **environment):
    command = [sys.executable, "-c", f"from constructions.cli import main\n{script}"]
    return subprocess.run(command, capture_output=True, env=os.environ | environment)


def test_a_console_that_is_not_utf8():
    ran = in_a_process("main(['solve', 'four-bar'])", PYTHONIOENCODING="ascii")
    assert (ran.returncode, ran.stderr) == (0, b"")
    assert b"rad/s^2" in ran.stdout


def test_drawing_imports_nothing_heavy(tmp_path):
    script = f"""
import sys
try:
    main(['draw', 'four-bar', '-o', {str(tmp_path)!r}])
finally:
    print(sorted({{'matplotlib', 'sympy', 'pint', 'cv2', 'pptx'}} & set(sys.modules)))
"""
    assert in_a_process(script).stdout.split()[-1] == b"[]"


def test_the_python_api(graphic):
    graphic("new", "four-bar")
    solution = constructions.solve("four-bar.toml", changes={"driver.angle": 90})
    assert solution.agrees
    assert solution.results["position.A"].drawn == pytest.approx(0.05j)
    assert "Four-bar linkage" in solution._repr_html_()
