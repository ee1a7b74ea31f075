import cmath
import json
import math
import random
from itertools import combinations

import pytest
from chains import random_chain
from mechanisms import (
    CRANK_AND_SLIDER,
    DOUBLE_BUTTERFLY,
    FIVE_BAR,
    GEAR_TRAIN,
    SINGLE_FLIER,
    four_bar,
    linkage,
    slider_crank,
)
from support import drawn, problem, worked

from constructions.solving.solution import work_all
from graphic.errors import ProblemError
from graphic.geometry import AtInfinity, cross, unit
from graphic.marks import Dot
from graphic.recording import true_hand
from graphic.text.typesetting import Typesetter


def captions(done):
    return [" ".join(map(Typesetter().plain, lines)) for lines in done.board.captions]


def centres(results):
    return {name[7:]: value for name, value in results.items() if name.startswith("centre.")}


def marks(done, kind):
    return [each.mark for each in done.board.marks if type(each.mark).__name__ == kind]


def along(centre, direction):
    return isinstance(centre, AtInfinity) and abs(cross(centre.direction, unit(direction))) < 1e-9


def homogeneous(centre):
    if isinstance(centre, AtInfinity):
        return centre.direction.real, centre.direction.imag, 0.0
    length = math.hypot(abs(centre), 0.1)
    return centre.real / length, centre.imag / length, 0.1 / length


def check_against_the_polygon(table):
    """Each triple is in line, and two links have the same velocity at their centre."""
    found, polygon = centres(drawn(table, "centres")), drawn(table, "polygons")
    links = table["links"]
    assert list(combinations(links, 2)) == sorted(
        (tuple(name.split(".")) for name in found), key=lambda two: tuple(map(int, two))
    )

    def velocity(link, place):
        if link == "1":
            return 0j
        point = links[link][0]
        arm = place - complex(*table["points"][point]) / 1000
        return polygon.get(f"velocity.{point}", 0j) + 1j * polygon[f"omega.{link}"] * arm

    speed = max(abs(v) for name, v in polygon.items() if name.startswith("velocity."))
    for name, centre in found.items():
        i, j = name.split(".")
        if isinstance(centre, complex):
            slack = 1e-7 * speed * max(1, abs(centre) / 0.1)
            assert abs(velocity(i, centre) - velocity(j, centre)) < slack, name
            continue
        here, there = (velocity(i, at) - velocity(j, at) for at in (0j, 0.1 + 0j))
        assert abs(here - there) < 1e-7 * speed, name
        assert abs(here) < 1e-7 * speed if centre == "undefined" else along(centre, 1j * here)
    for i, j, k in combinations(links, 3):
        three = [found[name] for name in (f"{i}.{j}", f"{j}.{k}", f"{i}.{k}")]
        if "undefined" not in three:
            (a, b, c), (d, e, f), (g, h, m) = map(homogeneous, three)
            assert abs(a * (e * m - f * h) - b * (d * m - f * g) + c * (d * h - e * g)) < 1e-8
    return found


def check_velocities(table):
    by_centres, by_polygon = drawn(table, "centre-velocities"), drawn(table, "polygons")
    names = [name for name in by_polygon if name.startswith(("velocity.", "omega."))]
    assert {n: by_centres[n] for n in names} == pytest.approx(
        {n: by_polygon[n] for n in names}, rel=1e-7, abs=1e-7
    )


@pytest.mark.parametrize("seed", range(40))
def test_random_linkages_keep_kennedys_theorem(seed):
    table = random_chain(seed)
    check_against_the_polygon(table)
    check_velocities(table)


@pytest.mark.parametrize("table", [SINGLE_FLIER, DOUBLE_BUTTERFLY], ids=["flier", "butterfly"])
@pytest.mark.parametrize("seed", range(3))
def test_a_stall_is_passed_by_false_position(table, seed):
    rng = random.Random(seed)
    shaken = {n: [x + rng.uniform(-6, 6) for x in at] for n, at in table["points"].items()}
    table = table | {"points": shaken}
    assert len(check_against_the_polygon(table)) == 28
    stalls = [text for text in captions(worked(table, "centres")) if "is not enough" in text]
    assert len(stalls) == 1
    assert "false position" in stalls[0]
    check_velocities(table)


def test_two_drivers_go_on_by_their_speed_ratio():
    assert check_against_the_polygon(FIVE_BAR)["2.5"] == pytest.approx(0.05)
    assert any("speed ratio" in text for text in captions(worked(FIVE_BAR, "centres")))
    check_velocities(FIVE_BAR)


def test_two_drivers_at_one_speed_have_their_centre_at_infinity():
    drivers = [{"link": link, "speed": "6 rad/s"} for link in "25"]
    assert along(check_against_the_polygon(FIVE_BAR | {"driver": drivers})["2.5"], 1)


def test_two_drivers_need_their_speeds():
    with pytest.raises(ProblemError, match="speeds of the drivers"):
        worked(FIVE_BAR | {"driver": [{"link": "2"}, {"link": "5"}]}, "centres")


def test_gears_in_line_go_on_by_their_speed_ratio():
    found = check_against_the_polygon(GEAR_TRAIN)
    assert found["2.3"] == pytest.approx(0.02)
    assert found["2.4"] == pytest.approx(-0.26)
    done = worked(GEAR_TRAIN, "centres")
    assert any("Carried from the driver" in text for text in captions(done))
    assert done.comparisons["speed_ratio.4.2"].drawn == pytest.approx(2 / 3)
    check_velocities(GEAR_TRAIN)


def test_the_polygon_is_the_last_way_on():
    """Two drivers, of which one slides: no ratio of angular speeds will serve."""
    table = CRANK_AND_SLIDER
    check_against_the_polygon(table)
    assert any("with the velocity polygon" in text for text in captions(worked(table, "centres")))
    check_velocities(table)


def test_a_ram_gives_centres_but_starts_no_link_off():
    table = linkage(
        {"O": (0, 0), "P": (100, 0), "A": (80, 60)},
        ["O P", "O", "A", "P A"],
        {"link": "3", "speed": "0.1 m/s"},
        slider=[{"block": "3", "guide": "2", "angle": math.degrees(math.atan2(60, 80))}],
    )
    check_against_the_polygon(table)
    assert list(work_all(problem(table))[0].keys() & {"centres", "centre-velocities"}) == [
        "centres"
    ]


def test_a_sliding_contact_gives_its_common_normal():
    cam = {"link": "2", "centre": "A", "radius": 30}
    table = linkage(
        {"O": (0, 0), "A": (12, 9), "F": (0, 39), "G": (0, 90)},
        ["O", "O A", "F G"],
        slider=[{"block": "3", "guide": "1", "angle": 90}],
        contact=[{"between": [cam, {"link": "3", "through": "F", "angle": 0}]}],
    )
    assert check_against_the_polygon(table)["2.3"] == pytest.approx(0.012)
    assert any("lies on the common normal" in text for text in captions(worked(table, "centres")))
    check_velocities(table)


TILT = cmath.rect(1, math.radians(89.95))
AWKWARD = {
    "guide through the pivot": slider_crank((30, 40), (150, 0), 0),
    "dead centre": slider_crank((50, 0), (200, 0), 0),
    "guide nearly vertical": slider_crank((30, 40), (150 * TILT.real, 150 * TILT.imag), 89.95),
    "crank square to the guide": slider_crank((0, 50), (120, 0), 0),
    "parallelogram": four_bar((0, 0), (20, 35), (120, 35), (100, 0)),
    "near rhombus": four_bar((4.1, 3.75), (1.244, 0.196), (-2.32, -2.293), (0.165, 1.322)),
    "rocker at its limit": four_bar((0, 0), (30, 40), (90, 120), (140, 0)),
    "three pins in line": linkage(
        {"O2": (0, 0), "O4": (100, 0), "A": (10, 30), "B": (100, 60), "C": (55, 45)}
        | {"D": (70, 120), "O6": (150, 130)},
        ["O2 O4 O6", "O2 A", "A C B", "O4 B", "C D", "D O6"],
    ),
    "three links on one pin": linkage(
        {"O2": (0, 0), "O4": (100, 0), "A": (10, 30), "B": (90, 70), "D": (170, 90)}
        | {"O6": (180, 10)},
        ["O2 O4 O6", "O2 A", "A B", "O4 B", "B D", "D O6"],
    ),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_geometry_needs_only_kennedy(name):
    check_against_the_polygon(AWKWARD[name])
    check_velocities(AWKWARD[name])
    assert not any("is not enough" in text for text in captions(worked(AWKWARD[name], "centres")))


def test_a_rod_square_to_its_guide():
    """From the crank this is a toggle; from the slider the crank stands still."""
    table = slider_crank((30, 40), (30, -60), 0)
    with pytest.raises(ProblemError, match="toggle"):
        worked(table, "centres")
    found = check_against_the_polygon(table | {"driver": {"link": "4", "speed": "1 m/s"}})
    assert found["1.2"] == "undefined"
    assert found["1.3"] == pytest.approx(0.03 + 0.04j)


def test_no_link_is_stretched_to_fit():
    with pytest.raises(ProblemError):
        worked("four-bar-centres", coupler=5)


@pytest.mark.parametrize("power", range(2, 15))
def test_lines_that_are_nearly_parallel_still_agree(power):
    table = four_bar((0, 0), (20, 35), (120 + 10.0**-power, 35), (100, 0))
    assert worked(table, "centres").comparisons["speed_ratio.4.2"].drawn == pytest.approx(1, 1e-2)
    worked(table, "centre-velocities")


@pytest.mark.parametrize("power", range(2, 15))
def test_links_that_are_nearly_at_rest_still_agree(power):
    table = four_bar((0, 0), (30, 40 + 10.0**-power), (90, 120), (140, 0))
    assert abs(drawn(table, "centres")["speed_ratio.4.2"]) < 1e-3
    worked(table, "centre-velocities")


def test_centres_at_infinity_get_arrows():
    done = worked(AWKWARD["parallelogram"], "centres")
    assert along(done.comparisons["centre.1.3"].drawn, 20 + 35j)
    assert along(done.comparisons["centre.2.4"].drawn, 1)
    labels = [Typesetter().plain(mark.label) for mark in marks(done, "ToInfinity")]
    assert labels == ["I_13 ∞", "I_24 ∞"]


def test_links_with_no_relative_motion_have_no_centre():
    done = worked(AWKWARD["crank square to the guide"], "centres")
    assert done.comparisons["centre.3.4"].drawn == "undefined"
    assert any("undefined" in text and "I_34" in text for text in captions(done))


def test_a_far_centre_does_not_shrink_the_mechanism():
    done = worked(four_bar((0, 0), (20, 35), (121, 36), (100, 0)), "centres")
    far = done.comparisons["centre.2.4"].drawn
    assert far == pytest.approx(-3.515)
    labels = [Typesetter().plain(mark.label) for mark in marks(done, "BrokenLine")]
    assert "I_24: 3515 mm from I_12" in labels
    shown = [each.mark for each in done.board.marks if each.diagram.name == "centres"]
    assert max(abs(place) for mark in shown for place in mark.extent()) < 0.5


def test_a_caption_names_both_triples():
    text = next(text for text in captions(worked("four-bar-centres")) if "fix I_13" in text)
    assert "Links 1, 2, 3: I_13 lies on the line through I_12 and I_23" in text
    assert "Links 1, 3, 4: I_13 lies on the line through I_14 and I_34" in text


@pytest.mark.parametrize("typed", ["15", "1.5", "I51", ["1,5"], [[5, 1]], 15])
def test_one_centre_draws_only_those_that_it_needs(typed):
    done = worked("six-bar-centres", **{"centres.find": typed})
    assert set(centres(done.comparisons)) == {"1.4", "4.5", "1.6", "5.6", "1.5"}
    named = [each for each in done.board.marks if isinstance(each.mark, Dot) and each.mark.label]
    assert len(named) == 4  # and one arrow to infinity


def test_one_velocity_finds_only_the_links_that_lead_to_it():
    results = drawn("six-bar-centres", "centre-velocities", **{"centres.points": ["B"]})
    assert [name for name in results if name.startswith(("velocity", "omega"))] == [
        "omega.2",
        "omega.3",
        "velocity.B",
    ]


def test_centres_do_not_depend_on_the_speed():
    still = centres(drawn("four-bar-centres"))
    assert centres(drawn("four-bar-centres", **{"driver.speed": "90 rpm cw"})) == still
    assert centres(drawn("four-bar-centres", **{"driver.speed": "0 rpm"})) == still


def test_mechanical_advantage_is_the_inverse_ratio_of_speeds():
    speeds = drawn("four-bar-centres", "polygons", **{"driver.speed": "1 rad/s"})
    results = drawn("four-bar-centres")
    assert results["speed_ratio.4.2"] == pytest.approx(speeds["omega.4"])
    expected = abs(speeds["velocity.A"] / speeds["velocity.B"])
    assert results["mechanical_advantage"] == pytest.approx(expected)


def test_mechanical_advantage_of_a_slider_and_at_a_limit():
    table = AWKWARD["guide through the pivot"]
    speeds = drawn(table, "polygons")
    expected = abs(speeds["velocity.A"] / speeds["velocity.B"])
    assert drawn(table, "centres")["mechanical_advantage"] == pytest.approx(expected)
    from_slider = table | {"driver": {"link": "4"}}
    assert drawn(from_slider, "centres")["mechanical_advantage"] == pytest.approx(1 / expected)
    assert drawn(AWKWARD["dead centre"], "centres")["mechanical_advantage"] == "infinite"


def test_a_trammels_sliders_are_compared_by_their_directions():
    sliders = [{"block": b, "guide": "1", "angle": angle} for b, angle in (("2", 0), ("4", 90))]
    table = linkage(
        {"A": (30, 0), "B": (0, 40)},
        ["", "A", "A B", "B"],
        {"link": "2", "speed": "2 m/s"},
        slider=sliders,
    )
    assert drawn(table, "centres")["mechanical_advantage"] == pytest.approx(4 / 3)
    check_velocities(table)


def test_a_long_chain_gives_only_the_centres_that_are_asked_for():
    table = random_chain(3, dyads=9, kinds=("RRR",))
    assert "centres" not in work_all(problem(table))[0]
    assert "1.20" in centres(drawn(table | {"centres": {"find": ["1.20"]}}, "centres"))


def test_the_centres_are_measured_off_the_drawing():
    board = worked("four-bar-centres").board
    centre = board.results["centre.1.3"].measured

    def longer_crank(node, args):
        return 0.041 if node.op == "given" and args == [0.04] else true_hand(node, args)

    assert abs(board.recording.replay(longer_crank)[centre.index] - centre.value) > 1e-4


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("find", ["19"], "does not name the centre"),
        ("find", [[2, 2]], "twice"),
        ("find", [[2, 7]], 'no link "7"'),
        ("output", "2", 'no driven link "2"'),
        ("output_radius", 20, "slides"),
        ("points", ["Z"], 'no point "Z"'),
        ("points", ["O2"], "on the frame"),
    ],
)
def test_a_faulty_table_is_refused(key, value, words):
    method = "centre-velocities" if key == "points" else "centres"
    with pytest.raises(ProblemError, match=words):
        worked("six-bar-centres", method, **{f"centres.{key}": value})


def test_solve_gives_every_centre_unasked(graphic):
    ran = graphic("solve", "slider-crank", "--json", "--set", "driver.angle=90")
    results = json.loads(ran.out)["results"]
    assert results["centre.2.4"]["drawn"] == pytest.approx([0, 0.05])
    assert abs(results["centre.1.3"]["drawn"]["at_infinity"][1]) == pytest.approx(1)
    assert results["centre.3.4"]["drawn"] == results["centre.3.4"]["analytic"] == "undefined"
