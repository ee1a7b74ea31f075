import itertools
import math

import numpy as np
import pytest
from support import drawn, problem, worked

from graphic.errors import ProblemError

TANGENT = {"kind": "tangent-cam", "base_radius": 30, "follower": {"radius": 17.5}}
ARC = {"kind": "circular-arc-cam", "base_radius": 15}


def test_a_tangent_cam_by_the_textbook_formulas():
    results = drawn(TANGENT, ascent=75, lift=17.5, speed="600 rpm")
    alpha, omega = math.radians(75), 20 * math.pi
    apart = 0.0175 / (1 - math.cos(alpha))
    flank = math.atan(apart * math.sin(alpha) / 0.0475)
    assert results["centre_distance"] == pytest.approx(apart)
    assert results["nose_radius"] == pytest.approx(0.0239, abs=5e-5)
    assert results["flank_angle"] == pytest.approx(flank)
    assert results["acceleration.start"] == pytest.approx(omega**2 * 0.0475)
    bend = (2 - math.cos(flank) ** 2) / math.cos(flank) ** 3
    assert results["acceleration.flank"] == pytest.approx(omega**2 * 0.0475 * bend)
    apex = -(omega**2) * apart * (1 + apart / (0.065 - apart))
    assert results["acceleration.apex"] == pytest.approx(apex)


def test_a_circular_arc_cam_by_the_textbook_formulas():
    results = drawn(ARC, action=150, lift=20, nose_radius=5, speed="600 rpm cw")
    assert results["flank_radius"] == pytest.approx(
        0.015 + 0.0008 / (0.02 - 0.06 * math.cos(math.radians(75)))
    )
    crank, omega = results["flank_radius"] - 0.015, 20 * math.pi
    flank = math.asin(0.03 * math.sin(math.radians(75)) / (crank + 0.01))
    assert results["velocity.junction"] == pytest.approx(omega * crank * math.sin(flank))
    assert results["peak_acceleration"] == pytest.approx(omega**2 * crank)
    assert results["peak_retardation"] == pytest.approx(omega**2 * 0.03)


@pytest.mark.parametrize(("cam", "more"), [(TANGENT, {}), (ARC, {"flank_radius": 60})])
def test_any_dimensions_give_the_same_cam(cam, more):
    first = worked(cam, "template", lift=7, nose_radius=5, **more).analytic
    sizes = {key: 1000 * first[key] for key in ("lift", "nose_radius", "centre_distance", *more)}
    sizes["ascent"] = math.degrees(first["ascent"])
    for keys in itertools.combinations(sizes, len(sizes) - 2):
        table = cam | {key: sizes[key] for key in keys}
        if {"lift", "nose_radius", "centre_distance"} <= set(keys):
            continue
        for name, value in drawn(table, "template").items():
            assert value == pytest.approx(first[name]), keys


def test_the_angle_on_the_flank_may_be_given():
    found = drawn(ARC, action=150, lift=6, flank_angle=25)
    again = drawn(ARC, action=150, lift=6, nose_radius=1000 * found["nose_radius"])
    assert math.degrees(again["flank_angle"]) == pytest.approx(25)


@pytest.mark.parametrize("follower", [{}, {"radius": 8}])
def test_a_follower_on_the_drawn_outline_has_the_displacement(follower):
    angles = [10, 55, 80, 150]
    done = worked(ARC, ascent=70, dwell=20, lift=6, nose_radius=5, follower=follower, angles=angles)
    for number, angle in enumerate(angles, 1):
        seen = np.array(done.board.outlines["profile"].points) * np.exp(
            1j * np.radians(angle - 170)
        )
        roller = follower.get("radius", 0) / 1000
        if roller:
            seen = seen[abs(seen.imag) < roller]
            seen = seen + np.sqrt(roller**2 - seen.imag**2) - roller
        lift = done.comparisons[f"displacement.{number}"].drawn
        assert seen.real.max() - 0.015 == pytest.approx(lift, abs=2e-5)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (TANGENT | {"lift": 10}, "needs 2 of.*It has 1"),
        (ARC | {"lift": 6, "nose_radius": 5, "ascent": 70, "flank_radius": 50}, "Leave out"),
        (TANGENT | {"lift": 40, "ascent": 30}, "No nose fits"),
        (TANGENT | {"nose_radius": 5, "ascent": 90}, "under 90°"),
        (ARC | {"lift": 20, "nose_radius": 5, "ascent": 50}, "No convex flank"),
        (TANGENT | {"lift": 9, "ascent": 60, "follower": {"type": "flat"}}, "straight flank"),
        (TANGENT | {"lift": 9, "ascent": 60, "dwell": 250}, "Shorten the dwell"),
    ],
)
def test_refusals(table, words):
    with pytest.raises(ProblemError, match=words):
        problem(table)


def test_a_steep_tangent_cam_with_a_huge_retardation_agrees():
    steep = {"kind": "tangent-cam", "base_radius": 40, "ascent": 85, "nose_radius": 4, "dwell": 60}
    done = worked(steep | {"follower": {"radius": 10}}, "profile")
    assert abs(done.board.outlines["nose.2"].points[0].imag) == pytest.approx(math.asinh(173397.2))
