import contextlib
import json
import math

import numpy as np
import pytest
from matplotlib.path import Path
from support import drawn, worked

from constructions.cli import app

SINE = math.sin(math.radians(20))


def pair(first, second, **keys):
    return {"kind": "gear-pair", "teeth": [first, second], "module": 4} | keys


def test_a_pointed_pinion_in_a_ring_has_the_textbook_path():
    results = drawn(pair(18, 72, internal=True, addendum=[8.5, 3.5]))
    assert results["path_of_approach"] == pytest.approx(0.01144, abs=1e-5)
    assert results["path_of_recess"] == pytest.approx(0.01660, abs=1e-5)
    assert results["centre_distance"] == pytest.approx(0.108)
    assert (results["pointed.1"], results["pointed.2"]) == (True, False)


def test_a_ring_that_drives_exchanges_approach_and_recess():
    forward = drawn(pair(24, -80, speed="100 rpm cw"))
    back = drawn(pair(80, 24, internal=True, speed="30 rpm cw"))
    assert back["path_of_recess"] == pytest.approx(forward["path_of_approach"])
    assert forward["omega.2"] == pytest.approx(-math.pi)
    assert back["omega.2"] == pytest.approx(forward["omega.1"])
    sliding = 70 * math.pi / 30 * forward["path_of_approach"]
    assert back["sliding_velocity.recess"] == pytest.approx(sliding)


@pytest.mark.parametrize(("teeth", "end"), [((20, "rack"), "approach"), (("rack", 20), "recess")])
def test_a_rack(teeth, end):
    results = drawn(pair(*teeth, speed="2 m/s"))
    assert results[f"path_of_{end}"] == pytest.approx(0.004 / SINE)
    assert results[f"sliding_velocity.{end}"] == pytest.approx(50 * 0.004 / SINE)
    assert results["teeth_limit"] == pytest.approx(2 / SINE**2)
    assert "centre_distance" not in results


def test_the_least_pressure_angle_for_a_rack():
    table = {"kind": "gear-pair", "teeth": [20, "rack"], "pitch_diameter": 125, "addendum": 6.25}
    assert math.sin(drawn(table)["least_pressure_angle"]) ** 2 == pytest.approx(0.1)


@pytest.mark.parametrize("mate", [50, -70, "rack"])
def test_at_each_limit_the_tips_just_reach_the_point_of_tangency(mate):
    results = drawn(pair(22, mate))
    for changed in (
        {"pressure_angle": math.degrees(results["least_pressure_angle"])},
        {"addendum": [4, 1000 * results["greatest_addendum.2"]]},
    ):
        at = drawn(pair(22, mate, **changed))
        assert at["path_of_approach"] == pytest.approx(at["greatest_path_of_approach"])


@pytest.mark.parametrize(("pinion", "fouls"), [(40, False), (51, False), (54, True)])
def test_tips_foul_when_the_drawn_outlines_overlap(pinion, fouls):
    done = worked(pair(pinion, -60))
    assert done.comparisons["tip_interference"].drawn is fouls
    small, large = (np.array(done.board.outlines[f"gear.{n}"].points) for n in (1, 2))
    tips = small[abs(small + 0.002j * pinion) > 0.002 * pinion + 0.0039] + 0.002j * pinion
    hollow, struck = Path(np.column_stack([large.real, large.imag])), False
    for share in np.linspace(0, math.tau, 12, endpoint=False):
        places = tips * np.exp(1j * share / pinion) - 0.002j * pinion
        places = (places + 0.12j) * np.exp(-1j * share / 60) - 0.12j
        inside = hollow.contains_points(np.column_stack([places.real, places.imag]), radius=4e-5)
        struck |= not inside.all()
    assert struck is fouls


def test_pointed_teeth_get_a_warning_and_an_answer(tmp_path, capsys):
    path = tmp_path / "pair.toml"
    path.write_text('kind = "gear-pair"\nteeth = [20, 40]\nmodule = 10\naddendum = [18, 6]')
    with contextlib.suppress(SystemExit):
        app()(["solve", str(path), "--json"])
    told = json.loads(capsys.readouterr().out)
    assert "gear of 20 are pointed" in told["notes"][0]
    assert told["results"]["tip_thickness.1"]["drawn"] == 0
    radius = 0.1 + told["results"]["point_height.1"]["drawn"]
    angle = math.acos(0.1 * math.cos(math.radians(20)) / radius)
    assert math.tan(angle) - angle == pytest.approx(math.pi / 40 + 0.0149044, abs=1e-7)
