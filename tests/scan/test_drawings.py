"""Drawings that are made here with plain trigonometry, and not by the construction."""

import cmath
import json
import math
import random
from itertools import pairwise

import pytest
from support import problem

from constructions.homework.drawings import read_drawings
from constructions.homework.keys.scheme import Scheme
from constructions.homework.marking.marker import mark
from graphic.geometry import Straight, cross_lines, dot, polar, unit

LEVER = """
kind = "linkage"
points = { O2 = [0, 0], O4 = [0, -90] }
sketch = { A = [40, 20], C = [50, 50] }
links = { 1 = ["O2", "O4"], 2 = ["O2", "A"], 3 = ["A"], 4 = ["O4", "C"] }
lengths = { O2-A = 45, O4-C = 160 }
slider = [{ block = "3", guide = "4", along = ["O4", "C"] }]
driver = { link = "2", angle = 10, speed = "20 rad/s" }
"""
SUM = """
kind = "vectors"
equation = "R = A + B - C"
vectors.A = { magnitude = 60, angle = 20 }
vectors.B = { magnitude = 44, angle = 105 }
vectors.C = { magnitude = 36, angle = 330 }
"""
A, B, C = (polar(size, math.radians(angle)) for size, angle in ((60, 20), (44, 105), (36, 330)))


def meet(p, along, q, across):
    return cross_lines(Straight(p, unit(along)), Straight(q, unit(across)))


def past(p, q, by=6):
    return p - unit(q - p) * by, q + unit(q - p) * by


def lever(coriolis=1, normal=1, sense=1):
    """The essential lines of both polygons, each about its own pole, in millimetres."""
    crank = polar(45, math.radians(10))
    arm = crank + 90j
    a2 = 20j * crank * sense
    a4 = meet(0j, 1j * arm, a2, arm)
    omega = dot(a4, 1j * unit(arm)) / abs(arm)
    velocity = [(0j, a2), past(a2, a4, 60), past(0j, a4, 60)]
    b2, bend = -400 * crank, -normal * omega**2 * arm
    corner = b2 - coriolis * 2j * omega * (a2 - a4)
    b4 = meet(corner, arm, bend, 1j * arm)
    acceleration = [(0j, b2), (corner, b2), (0j, bend), past(corner, b4, 900), past(bend, b4, 900)]
    return moved(velocity, 70 + 100j, 1 / 12), moved(acceleration, 255 + 120j, 1 / 200)


def moved(lines, by, times=1.0):
    return [(by + p * times, by + q * times) for p, q in lines]


def chain(*vectors):
    corners = [120 + 60j]
    for vector in vectors:
        corners.append(corners[-1] + vector)
    return [*pairwise(corners), (corners[0], corners[-1])]


def as_svg(lines):
    path = "".join(f"M{p.real},{210 - p.imag}L{q.real},{210 - q.imag}" for p, q in lines)
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" width="297mm" height="210mm" '
        f'viewBox="0 0 297 210"><path d="{path}" stroke="black" fill="none"/></svg>'
    )


@pytest.fixture
def check(tmp_path):
    def marked(source, lines, **changes):
        (tmp_path / "a.svg").write_text(as_svg(lines))
        asked = problem(source, **changes)
        submission = next(read_drawings(tmp_path / "a.svg", asked))
        return mark(Scheme(asked), submission), submission

    return marked


def test_the_essential_lines_are_enough_and_give_their_own_scales(check):
    velocity, acceleration = lever()
    marked, submission = check(LEVER, velocity + acceleration)
    assert marked.verdict == "correct"
    assert submission.scales == pytest.approx({"velocity": 0.012, "acceleration": 0.2}, rel=3e-3)
    assert "velocity.C" not in [reading.name for reading in submission.readings]


@pytest.mark.parametrize(
    ("slip", "name"),
    [
        ({"coriolis": 0}, "coriolis-omitted"),
        ({"coriolis": -1}, "coriolis-reversed"),
        ({"coriolis": 0.5}, "coriolis-halved"),
        ({"normal": -1}, "normal-reversed"),
        ({"sense": -1}, "driver-reversed"),
    ],
)
def test_a_mistake_is_read_as_it_is_drawn_and_named(check, slip, name):
    velocity, acceleration = lever(**slip)
    marked, _ = check(LEVER, velocity + acceleration)
    assert (marked.verdict, marked.mistakes) == ("wrong", (name,))


def test_a_normal_term_of_the_wrong_length_is_read_for_itself(check):
    velocity, acceleration = lever(normal=1.6)
    marked, _ = check(LEVER, velocity + acceleration)
    assert any(f.quantity.startswith("normal.") and f.status == "wrong" for f in marked.findings)


def test_what_is_asked_for_is_read_or_else_unclear(check):
    velocity, acceleration = lever()
    for ask, verdict in ((["vA4", "aA4"], "correct"), (["vA4", "vC"], "unclear")):
        assert check(LEVER, velocity + acceleration, homework={"ask": ask})[0].verdict == verdict


def test_a_stated_scale_must_be_kept(check):
    velocity, _ = lever()
    assert check(LEVER, velocity, scales={"velocity": "1 cm = 0.12 m/s"})[0].verdict == "correct"
    assert check(LEVER, velocity, scales={"velocity": "1 cm = 0.24 m/s"})[0].verdict == "wrong"


def test_a_diagram_that_is_not_there_is_not_found(check):
    velocity, _ = lever()
    marked, submission = check(LEVER, velocity)
    assert (marked.verdict, submission.missing) == ("correct", ("acceleration",))
    asked = {"homework": {"ask": ["omega.4", "alpha.4"]}}
    assert check(LEVER, velocity, **asked)[0].verdict == "wrong"


def test_a_diagram_that_cannot_be_followed_is_not_passed_over(check):
    velocity, acceleration = lever()
    assert check(LEVER, velocity + acceleration[:-1])[0].verdict == "unclear"


def test_nor_is_one_that_is_drawn_so_flat_as_to_be_one_line(check):
    _, acceleration = lever()
    assert check(LEVER, acceleration)[0].verdict == "correct"
    assert check(LEVER, [*acceleration, (70 + 100j, 57 + 174j)])[0].verdict == "unclear"


def test_a_second_answer_beside_the_right_one_is_unclear(check):
    velocity, right = lever()
    assert check(LEVER, velocity + right + lever(coriolis=0)[1])[0].verdict == "unclear"


def test_a_page_that_is_upside_down_is_unclear(check):
    velocity, acceleration = lever()
    marked, _ = check(LEVER, moved(velocity + acceleration, 297 + 210j, -1))
    assert marked.verdict == "unclear" and "upside down" in marked.doubt


def test_a_small_turn_of_the_whole_drawing_is_no_mistake(check):
    velocity, acceleration = lever()
    assert (
        check(LEVER, moved(velocity + acceleration, 0, cmath.rect(1, 0.04)))[0].verdict == "correct"
    )


@pytest.mark.parametrize("order", [(A, B, -C), (-C, A, B), (B, -C, A)])
def test_vectors_add_in_any_order(check, order):
    marked, submission = check(SUM, chain(*order))
    assert marked.verdict == "correct"
    assert submission.readings[0].value == pytest.approx(A + B - C, abs=0.2)


def test_a_vector_that_is_added_instead_of_subtracted(check):
    assert check(SUM, chain(A, B, C))[0].verdict == "wrong"


@pytest.mark.parametrize(("degrees", "verdict"), [(1, "correct"), (8, "unclear"), (30, "wrong")])
def test_a_line_that_is_plainly_askew_does_not_pass_on_its_small_effect(check, degrees, verdict):
    short = -C * 14 / 36 * polar(1, math.radians(degrees))
    marked, _ = check(SUM, chain(A, B, short), **{"vectors.C.magnitude": 14})
    assert marked.verdict == verdict
    assert ("within tolerance" in marked.doubt) == (verdict == "unclear")


def test_nor_does_a_line_of_plainly_the_wrong_length(check):
    marked, _ = check(SUM, chain(A, B, -C * 9.2 / 36), **{"vectors.C.magnitude": 7})
    assert marked.verdict == "unclear" and "within tolerance" in marked.doubt


@pytest.mark.parametrize("seed", range(6))
def test_scribbles_never_pass(check, seed):
    pick = random.Random(seed)
    places = [complex(pick.uniform(20, 270), pick.uniform(20, 190)) for _ in range(12)]
    lines = [pick.sample(places, 2) for _ in range(6 * seed)]
    assert check(LEVER, lines)[0].verdict != "correct"


def test_another_problem_s_drawing_does_not_pass(check):
    velocity, acceleration = lever()
    assert check(LEVER, velocity + acceleration, **{"driver.angle": 25})[0].verdict != "correct"


FOUR_BAR = """
kind = "four-bar"
method = "centres"
ground = 110
crank = 50
coupler = 55
rocker = 75
driver = { angle = 55, speed = "9 rad/s" }
"""


def test_a_side_that_is_ruled_along_its_link_is_measured_as_it_is_ruled(check):
    a, o4 = polar(45, math.radians(65)), 110 + 0j
    apart = abs(o4 - a)
    b = a + unit(o4 - a) * polar(105, math.acos((105**2 + apart**2 - 75**2) / (210 * apart)))
    va = 20j * a
    vb = meet(va, b - a, 0j, 1j * (b - o4))
    lines = moved([(0j, va), past(va, vb, 90), past(0j, vb, 90)], 200 + 80j, 1 / 15)
    four_bar = {"kind": "four-bar", "ground": 110, "crank": 45, "coupler": 105, "rocker": 75}
    marked, submission = check(four_bar | {"driver": {"angle": 65, "speed": "20 rad/s"}}, lines)
    read = {reading.name: reading.value for reading in submission.readings}
    assert abs(read["omega.3"]) == pytest.approx(abs(vb - va) / 105, rel=0.01)
    assert marked.mistakes == ("parallel-for-perpendicular",)


@pytest.mark.parametrize(("turn", "verdict"), [(0, "correct"), (0.15, "wrong")])
def test_instant_centres(check, turn, verdict):
    a, o4 = polar(50, math.radians(55)), 110 + 0j
    apart = abs(o4 - a)
    b = a + unit(o4 - a) * polar(55, math.acos((55**2 + apart**2 - 75**2) / (110 * apart)))
    i13, i24 = meet(0j, a, o4, b - o4), meet(0j, o4, a, (b - a) * polar(1, turn))
    lines = [(0j, a), (a, b), (b, o4), past(a, i13), past(b, i13), past(o4, i24), past(a, i24)]
    marked, submission = check(FOUR_BAR, moved(lines, 110 + 50j))
    read = {reading.name: reading.value * 1e3 for reading in submission.readings}
    assert read == pytest.approx({"centre.1.3": i13, "centre.2.4": i24}, abs=0.5)
    assert marked.verdict == verdict
    assert "is not found" in check(FOUR_BAR, moved(lines[:5], 110 + 50j))[0].doubt
    for drawn, ask, due in (
        (lines[:5], ["I13"], "correct"),
        (lines, ["I13"], "correct"),
        (lines, ["I24"], verdict),
        (lines[:3] + lines[5:], ["I24"], verdict),
        (lines[:5], ["I24"], "unclear"),
        (lines[:5], ["I13", "I24"], "unclear"),
        (lines[:4], ["I13"], "unclear"),
    ):
        marked, _ = check(FOUR_BAR, moved(drawn, 110 + 50j), homework={"ask": ask})
        assert marked.verdict == due, (len(drawn), ask)
        assert not marked.doubt.startswith("No construction")


@pytest.mark.parametrize("name", ["four-bar", "slider-crank", "slotted-lever", "vector-two-arcs"])
@pytest.mark.parametrize("suffix", ["svg", "dxf"])
def test_our_own_figure_is_correct(graphic, name, suffix):
    graphic("draw", name, "-o", f"figure.{suffix}")
    ran = graphic("check", name, f"figure.{suffix}", "--json")
    assert (ran.status, json.loads(ran.out)["verdict"]) == (0, "correct")


def test_a_kind_with_no_drawing_to_read_says_so(check):
    marked, _ = check("cam-roller", chain(A, B))
    assert marked.verdict == "unclear" and "typed answers" in marked.doubt


def test_a_mechanism_with_its_centre_lines_is_not_marked_as_an_acceleration_polygon(check):
    four_bar = {"kind": "four-bar", "ground": 120, "crank": 40, "coupler": 110, "rocker": 80}
    four_bar["driver"] = {"angle": 100, "speed": "300 rpm"}
    o2, a, b, o4 = 120 + 40j, 116.53 + 59.7j, 168.3 + 78.25j, 180 + 40j
    misplaced, outer = 52.29 + 503.4j, 61.57 + 40j
    lines = [*pairwise((outer, o2, a, b, o4, o2)), (a, misplaced), (b, misplaced), (a, outer)]
    marked, submission = check(four_bar, lines)
    assert marked.verdict != "correct"
    assert not [r.name for r in submission.readings if r.name.startswith("acceleration")]


@pytest.mark.parametrize("degrees", [20, 40, 65, 120, 310])
def test_a_slider_crank_beside_its_velocity_triangle_is_no_acceleration_polygon(check, degrees):
    a = polar(50, math.radians(degrees))
    b = a.real + math.sqrt(120**2 - a.imag**2) + 0j
    va = 30j * a
    vb = meet(va, 1j * (b - a), 0j, 1)
    velocity = moved([(0j, va), (va, vb), (0j, vb)], 70 + 60j, 1 / 30)
    source = {"kind": "slider-crank", "crank": 50, "rod": 120}
    source["driver"] = {"angle": degrees, "speed": "30 rad/s"}
    to_scale, sketched = (
        moved([(0j, a), (a, end), (0j, end)], 90 + 160j, 0.6) for end in (b, 0.75 * b)
    )
    marked, submission = check(source, velocity + to_scale)
    assert (marked.verdict, submission.missing) == ("correct", ("acceleration",))
    assert check(source, velocity + sketched)[0].verdict != "wrong"
    assert check(source, to_scale)[0].verdict == "unclear"


def arrow(tail, tip):
    barbs = (tip - 3 * unit(tip - tail) * polar(1, side) for side in (0.35, -0.35))
    return [(tail, tip), *((barb, tip) for barb in barbs)]


@pytest.mark.parametrize("degrees", [10, 50, 160])
def test_the_arrowheads_tell_which_end_of_a_triangle_is_its_pole(check, degrees):
    crank = polar(45, math.radians(degrees))
    arm, pole = crank + 90j, 150 + 100j
    a2 = pole + 20j * crank / 12
    exchanged, right = (meet(pole, way * arm, a2, way * 1j * arm) for way in (1, 1j))

    def marked(first, a4):
        lines = [*arrow(*first), past(a2, a4), past(pole, a4)]
        return check(LEVER, lines, **{"driver.angle": degrees})[0]

    assert marked((pole, a2), exchanged).mistakes == ("parallel-for-perpendicular",)
    assert marked((a2, pole), exchanged).mistakes == ("driver-reversed",)
    assert marked((pole, a2), right).verdict == "correct"
    assert marked((a2, pole), right).verdict == "unclear"
