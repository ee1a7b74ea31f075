"""A follower is run over the curve that is on the sheet, and must give back its program."""

import math
import random

import numpy as np
import pytest
from support import drawn, worked

from graphic.errors import ProblemError

SHAPES = {
    "uniform": lambda u: u,
    "parabolic": lambda u: 2 * u**2 if u < 0.5 else 1 - 2 * (1 - u) ** 2,
    "harmonic": lambda u: math.sin(math.pi * u / 2) ** 2,
    "double-harmonic": lambda u: math.sin(math.pi * u / 2) ** 4,
    "cycloidal": lambda u: u - math.sin(math.tau * u) / math.tau,
    "polynomial": lambda u: 10 * u**3 - 15 * u**4 + 6 * u**5,
    "4-5-6-7": lambda u: 35 * u**4 - 84 * u**5 + 70 * u**6 - 20 * u**7,
}
FOLLOWERS = {
    "knife": {"type": "knife-edge"},
    "offset knife": {"type": "knife-edge", "offset": -12},
    "offset roller": {"type": "roller", "radius": 10, "offset": 15},
    "flat": {"type": "flat-faced"},
    "swinging knife": {"type": "knife-edge", "pivot": 110, "arm": 90},
    "swinging roller": {"type": "roller", "radius": 10, "pivot": [-100, 40], "arm": 80},
    "swinging flat": {"type": "flat-faced", "pivot": 140, "offset": 8},
}
BASE, LIFT = 60, 10


def cam(follower, sense="cw", rise="cycloidal", fall="harmonic", lift=LIFT, **keys):
    motion = [
        {"rise": lift, "over": 150, "law": rise},
        {"dwell": 30},
        {"return": lift, "over": 140, "law": fall},
        {"dwell": 40},
    ]
    table = {"kind": "cam", "base_radius": BASE, "speed": f"100 rpm {sense}", "motion": motion}
    return table | {"follower": follower} | keys


def program(degrees, rise, fall):
    if degrees < 180:
        return LIFT * SHAPES[rise](min(1, degrees / 150))
    return LIFT * SHAPES[fall](max(0, 1 - (degrees - 180) / 140))


def outline(table, method="template"):
    """The profile on the finished sheet, in millimetres of the cam."""
    sheet = worked(table, method).figure().sheet()
    (stroke,) = [shape for shape in sheet.shapes if shape.role == "profile"]
    assert stroke.closed
    panel = sheet.panels["cam"]
    return (np.array(stroke.points) - panel.origin) * panel.scale * 1000


def crossings(points, gap):
    """Where the closed curve crosses gap = 0."""
    after, gap_after = np.roll(points, -1), np.roll(gap, -1)
    at = gap * gap_after <= 0
    return points[at] + (after - points)[at] * gap[at] / (gap - gap_after)[at]


def resting_place(points, follower):
    """Lower the follower onto the cam: its height, or its arm's angle in degrees."""
    radius, offset = follower.get("radius", 0), follower.get("offset", 0)
    if "pivot" not in follower:
        if follower["type"] == "flat-faced":
            return points.imag.max()
        if not radius:
            return crossings(points, points.real - offset).imag.max()
        under = points[abs(points.real - offset) < radius]
        return (under.imag + np.sqrt(radius**2 - (under.real - offset) ** 2)).max()
    pivot = complex(*np.atleast_1d(follower["pivot"]))
    seen = (points - pivot) / -pivot * abs(pivot)
    seen = seen.conj() if pivot.real > 0 else seen
    if follower["type"] == "flat-faced":
        return np.degrees(np.angle(seen) - np.arcsin(offset / abs(seen))).max()
    arm = follower["arm"]
    if not radius:
        return np.degrees(np.angle(crossings(seen, abs(seen) - arm))).max()
    near = seen[abs(abs(seen) - arm) < radius]
    spread = np.arccos((abs(near) ** 2 + arm**2 - radius**2) / (2 * arm * abs(near)))
    return np.degrees(np.angle(near) + spread).max()


def errors(table, rise, fall, sense, method="template"):
    corners = outline(table, method)
    between = np.linspace(0, 1, 8, endpoint=False)
    points = (corners[:, None] + (np.roll(corners, -1) - corners)[:, None] * between).ravel()
    angles = np.arange(0.001, 360, 2.5)
    turns = np.exp(1j * np.radians(angles) * (1 if sense == "ccw" else -1))
    circle = BASE * np.exp(1j * np.linspace(0.001, math.tau + 0.001, 20000, endpoint=False))
    lowest = resting_place(circle, table["follower"])
    travel = np.array([resting_place(points * turn, table["follower"]) for turn in turns]) - lowest
    return travel - [program(angle, rise, fall) for angle in angles]


@pytest.mark.parametrize("sense", ["cw", "ccw"])
@pytest.mark.parametrize("name", FOLLOWERS)
def test_each_follower_gives_back_its_program(name, sense):
    table = cam(FOLLOWERS[name], sense)
    assert abs(errors(table, "cycloidal", "harmonic", sense)).max() < 0.002


@pytest.mark.parametrize("law", SHAPES)
def test_each_law_is_on_the_profile_of_the_inversion(law):
    table = cam(FOLLOWERS["offset knife" if law == "uniform" else "offset roller"], "cw", law, law)
    assert abs(errors(table, law, law, "cw", "profile")).max() < 0.002


@pytest.mark.parametrize("name", ["offset roller", "flat"])
def test_an_undercut_cam_falls_short_and_says_so(name):
    table = cam(FOLLOWERS[name], "cw", "uniform", "uniform")
    short = errors(table, "uniform", "uniform", "cw")
    assert short.max() < 0.002 < -short.min()
    assert drawn(table)["undercut"] is True


def test_the_loop_of_an_undercut_profile_is_cut_away():
    sheet = worked("cam-undercut").figure().sheet()
    (stroke,) = [shape for shape in sheet.shapes if shape.role == "profile"]
    edges = np.diff(np.array(stroke.outline()))
    turning = np.angle(edges / np.roll(edges, 1))
    assert abs(turning).sum() == pytest.approx(math.tau, abs=1e-3)  # convex, and once round
    labels = [run.text for shape in sheet.shapes for run in getattr(shape, "runs", ())]
    assert "undercut" in labels


def test_flat_face_by_the_textbook():
    # Harmonic: ρ = r + s + s″ is least at the top of the quicker motion.
    results = drawn(cam(FOLLOWERS["flat"], rise="harmonic", lift=20, base_radius=25))
    assert results["greatest_pressure_angle"] == pytest.approx(0, abs=1e-12)
    assert results["face_width"] * 1000 == pytest.approx(10 * (180 / 150 + 180 / 140))
    assert results["least_radius_of_curvature"] * 1000 == pytest.approx(25)
    steep = drawn("cam-flat-faced", motion=_quick(16, 60))
    assert steep["least_radius_of_curvature"] * 1000 == pytest.approx(30 + 16 - 8 * 9)
    assert steep["undercut"] is True


def _quick(lift, over):
    rise = {"over": over, "law": "shm"}
    return [{"rise": lift} | rise, {"return": lift} | rise, {"dwell": "rest"}]


def test_an_offset_against_the_turning_eases_the_rise():
    def on_rise(sense):
        return drawn(cam(FOLLOWERS["offset roller"], sense, lift=50))["greatest_pressure_angle.1"]

    assert on_rise("ccw") < on_rise("cw") - 0.2


@pytest.mark.parametrize("name", ["offset roller", "swinging roller", "swinging flat"])
def test_least_radius_is_that_of_the_drawn_curve(name):
    table = cam(FOLLOWERS[name], "ccw", lift=12 if "flat" in name else 35, base_radius=50)
    b = outline(table)
    a, c = np.roll(b, 1), np.roll(b, -1)
    bend = 2 * ((b - a).conj() * (c - b)).imag / abs((b - a) * (c - b) * (c - a))
    least = drawn(table)["least_radius_of_curvature"] * 1000
    assert 1 / (-bend).max() == pytest.approx(least, rel=0.01)


@pytest.mark.parametrize("seed", range(12))
def test_drawing_and_analysis_agree_on_any_cam(seed):
    pick = random.Random(seed)
    laws = pick.choices(list(SHAPES), k=2)
    follower = pick.choice(list(FOLLOWERS.values()))
    table = cam(follower, pick.choice(["cw", "ccw"]), *laws, lift=pick.uniform(3, 25))
    worked(table, "profile")
    worked(table, "motion")


def test_a_face_that_outruns_the_cam_is_refused():
    with pytest.raises(ProblemError, match="as fast as the cam"):
        worked(cam(FOLLOWERS["swinging flat"], motion=_quick(30, 30)))
