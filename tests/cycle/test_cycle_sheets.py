import math

import numpy as np
import pytest
from chains import random_chain
from support import drawn, problem, worked

from constructions.linkages.methods.cycle.straightness import straightest
from constructions.solving.solution import work, work_all
from graphic.errors import ProblemError
from graphic.geometry.curves import same_curve
from graphic.marks import Curve, Dot
from graphic.symbols.links import Ground
from graphic.text.notation import Notation
from graphic.text.typesetting import Typesetter

# A rod as long as its crank: its middle draws an ellipse, and it rolls as Cardan's circles do.
ISOSCELES = {
    "kind": "slider-crank",
    "crank": 60,
    "rod": 60,
    "driver": {"angle": 20, "speed": "2 rad/s"},
    "carried": {"P": {"on": ["A", "B"], "distance": 30}},
}


def test_a_coupler_curve_runs_on_through_change_points():
    results = drawn(ISOSCELES, "coupler-curve")
    for number in range(12):
        angle = math.radians(20 + 30 * number)
        ellipse = complex(0.09 * math.cos(angle), 0.03 * math.sin(angle))
        assert results[f"path.P.{number}"] == pytest.approx(ellipse)
    assert results["path_width.P"] == pytest.approx(0.18, rel=1e-4)


def test_the_straight_part_of_a_circle_is_the_chord_of_its_sagitta():
    circle = np.exp(1j * np.linspace(0, math.tau, 1500, endpoint=False)).tolist()
    assert straightest(circle, True, 0.01).length == pytest.approx(2 * 0.0396**0.5, rel=0.012)


def test_watts_straight_part_grows_as_the_fifth_root_of_the_deviation():
    coarse, fine = (
        drawn("watt-straight-line", **{"cycle.deviation": deviation})["straight_length.P"]
        for deviation in (0.032, 0.001)
    )
    assert coarse / fine == pytest.approx(2, rel=0.06)


def test_centrodes_are_cardans_circles():
    results = drawn(ISOSCELES, "centrodes")
    pin = 0.06 * np.exp(1j * math.radians(20))
    fixed = [abs(at) for name, at in results.items() if name.startswith("fixed")]
    moving = [abs(at - pin) for name, at in results.items() if name.startswith("moving")]
    assert fixed == pytest.approx([0.12] * 12)
    assert moving == pytest.approx([0.06] * 11)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("method", ["coupler-curve", "diagrams"])
def test_sheets_need_no_further_keys(seed, method):
    assert worked(random_chain(seed, 2, ("RRR", "RRP", "RPR")), method).comparisons


def test_solve_works_the_sheets_that_the_table_asks_for():
    asked = problem("four-bar", **{"cycle.trace": "B", "cycle.output": "4"})
    assert asked.drawn_method == "coupler-curve"
    assert {"coupler-curve", "diagrams"} <= set(work_all(asked)[0])


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("trace", "O2", "moving point"),
        ("output", "3", "output link"),
        ("centrodes", "4", "Choose link 3"),
        ("deviation", "1e-9", "larger deviation"),
    ],
)
def test_a_faulty_table_is_refused(key, value, words):
    with pytest.raises(ProblemError, match=words):
        work(problem("four-bar", **{f"cycle.{key}": value}))


def test_too_many_stations_are_refused():
    with pytest.raises(ProblemError, match="6 to 72"):
        work(problem("coupler-curve", **{"cycle.stations": 5000}))


def test_each_instant_of_the_motion_is_constructed():
    frames, plain = worked("four-bar-in-motion").board.motion(), Typesetter(Notation()).plain
    assert len(frames) == 72
    assert plain(frames[6].title).endswith("90°")
    alone = drawn("four-bar-in-motion", "polygons", **{"driver.angle": 90})
    assert frames[6].results["alpha.4"].drawn == pytest.approx(alone["alpha.4"])
    centre = drawn("four-bar-in-motion", "centres", **{"driver.angle": 90})["centre.2.4"]
    dots = [d.mark for f in frames for d in f.marks if isinstance(d.mark, Dot)]
    assert any(dot.colour == "accent" and abs(dot.at.imag - centre.imag) < 1e-9 for dot in dots)
    assert len({d.mark for f in frames for d in f.marks if isinstance(d.mark, Ground)}) == 2


def test_a_rocking_driver_goes_there_and_back():
    frames = worked("four-bar-in-motion", crank=80).board.motion()
    there, back = frames[10].results, frames[-10].results
    assert there["position.B"].drawn == pytest.approx(back["position.B"].drawn)
    assert there["omega.4"].drawn == pytest.approx(-back["omega.4"].drawn)


def test_a_parallelogram_has_polygons_at_every_instant():
    frames = worked("four-bar-in-motion", coupler=110, rocker=35).board.motion()
    assert [frame.results["omega.4"].drawn for frame in frames] == pytest.approx([10] * 72)


def coupler(ground, crank, coupler, rocker, distance, angle):
    lengths = {"ground": ground, "crank": crank, "coupler": coupler, "rocker": rocker}
    carried = {"P": {"on": ["A", "B"], "distance": distance, "angle": angle}}
    return {"kind": "four-bar", **lengths, "carried": carried, "driver": {"angle": 60}}


def test_a_path_is_flat_where_the_coupler_whips_round():
    table = coupler(46.2, 45.6, 43.5, 43.9, 44, -45)
    dead = math.acos((46.2**2 + 45.6**2 - 87.4**2) / (2 * 46.2 * 45.6)) - 1e-12
    pins = 0.0456 * np.exp(1j * dead * np.sin(np.linspace(-1, 1, 4001) ** 3 * math.pi / 2))
    apart = np.abs(0.0462 - pins)
    lift = np.arccos((apart**2 + 0.0435**2 - 0.0439**2) / (2 * apart * 0.0435))
    true = pins + 0.044 * (0.0462 - pins) / apart * np.exp(1j * (lift - math.pi / 4))
    done = worked(table, "coupler-curve")
    assert same_curve(done.board.outlines["path.P"].points, true, 1e-5)  # 0.05 mm at 5:1
    assert done.analytic["path_width.P"] == pytest.approx(np.ptp(true.real), rel=1e-5)


def test_a_path_reaches_both_dead_positions():
    done = worked(coupler(120, 45, 70, 65, 52, 28), "coupler-curve")
    dead = math.acos((120**2 + 45**2 - 135**2) / (2 * 120 * 45))
    pins = 0.045 * np.exp([-1j * dead, 1j * dead])
    ends = pins + 0.052 * np.exp(1j * (np.angle(0.12 - pins) + math.radians(28)))
    for name in ("path.P", "other_path.P"):
        first, *_, last = done.board.outlines[name].points
        assert [first, last] == pytest.approx(ends, abs=1e-6)


def test_the_tolerances_of_a_path_do_not_depend_on_its_shape():
    smooth, whipping = (
        worked(coupler(*lengths), "coupler-curve", **{"cycle.deviation": 1}).board.results
        for lengths in ((110, 40, 100, 80, 75, 45), (46.2, 45.6, 43.5, 43.9, 44, -45))
    )
    for name in ("path_width.P", "straight_length.P"):
        assert smooth[name].tolerance == whipping[name].tolerance <= 0.01


def test_a_centrode_is_followed_through_infinity():
    """A crossed parallelogram on a long link rolls one hyperbola on another."""
    table = coupler(100, 40, 100, 40, 50, 0) | {"assembly": "crossed"}
    marks = [each.mark for each in worked(table, "centrodes").board.marks]
    fixed = [
        m for m in marks if isinstance(m, Curve) and (m.colour, m.weight) == ("accent", "vector")
    ]
    places = np.concatenate([curve.points for curve in fixed])
    difference = np.abs(places) - np.abs(places - 0.1)
    assert np.abs(difference) == pytest.approx(0.04, abs=1e-6)
    assert difference.min() < 0 < difference.max()


def test_a_link_that_only_slides_has_no_centrodes():
    with pytest.raises(ProblemError, match="barely turns"):
        work(problem(coupler(100, 40, 100, 40, 50, 0)), "centrodes")
