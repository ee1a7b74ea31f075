"""A cam or a gear that is drawn wrongly must disagree with its solver."""

from dataclasses import replace

import pytest
from spoiling import assert_check_can_fail, forget
from support import problem

from constructions.cams.methods import tracing
from constructions.cams.methods.stations import Inversion
from constructions.gears.methods import generation, unwinding
from constructions.solving.solution import work


def cam(**follower):
    motion = [
        {"rise": 20, "over": 80, "law": "cycloidal"},
        {"return": 20, "over": 280, "law": "harmonic"},
    ]
    return {"kind": "cam", "base_radius": 60, "follower": follower, "motion": motion}


ROLLER = cam(type="roller", radius=10, offset=12)
GEAR = {"kind": "involute", "teeth": 10, "module": 5, "shift": 0.1, "radii": [28]}
PAIR = {"kind": "gear-pair", "teeth": [11, 19], "module": 4, "speed": "90 rpm ccw"}
SHIFTED = PAIR | {"shift": [0.3, 0.1]}

# "point" only marks the origin, which no slip in proportion can move.
CASES = [
    (ROLLER, "profile", ""),
    # A swinging face is set by angles, and never meets the prime circle.
    (cam(type="flat", pivot=140, offset=8), "profile", "circle"),
    # These measure the pressure angle, which a template does not give.
    (ROLLER, "template", "abs angle min"),
    (GEAR, "unwinding", "point"),
    (GEAR, "tooth", "point"),
    # The first three only tell here that the teeth are not pointed.
    (GEAR, "template", "add angle subtract point"),
    (SHIFTED, "mesh", "point"),
    (PAIR | {"teeth": [-45, 20]}, "mesh", "point"),
    (PAIR | {"teeth": [20, "rack"]}, "mesh", "point"),
    (PAIR, "pinion-tooth", "point"),
    (SHIFTED, "wheel-tooth", "point"),
    # "abs" only sizes the side view, and no speed depends on its size.
    ("gear-train-epicyclic", "velocity-lines", "abs"),
    ("gear-train-torques", "velocity-lines", "abs"),
    ("cam-tangent", "profile", "point"),
    ("cam-circular-arc", "profile", "point"),
    # "between" mirrors the centres of the descent, on which only the follower's motion depends.
    ("cam-tangent", "template", "between point"),
]


@pytest.fixture(autouse=True)
def _give_up_early(monkeypatch):
    """A spoilt curve never comes out smooth, so it is refined as far as is allowed."""
    monkeypatch.setattr(tracing, "_MOST_STATIONS", 160)
    monkeypatch.setattr(generation, "_MOST_POINTS", 60)
    monkeypatch.setattr(unwinding, "_MOST_POINTS", 200)
    forget()
    yield
    forget()


@pytest.mark.parametrize(("source", "method", "decoration"), CASES)
def test_each_operation_counts(source, method, decoration):
    assert_check_can_fail(source, method, decoration)


@pytest.mark.parametrize("method", ["profile", "template"])
@pytest.mark.parametrize("fault", ["inverted the wrong way", "far side of the roller"])
def test_a_wrong_cam_disagrees(monkeypatch, method, fault):
    true = Inversion.station

    def station(self, ordinate):
        if fault == "inverted the wrong way":
            return true(self, ordinate._replace(angle=-ordinate.angle))
        found = true(self, ordinate)
        return found._replace(contact=self.board.between(found.contact, found.trace, 2))

    monkeypatch.setattr(Inversion, "station", station)
    assert "profile" in work(problem(ROLLER), method).disagreements


@pytest.mark.parametrize("thinner", [0.01, 0.3])
@pytest.mark.parametrize(
    ("source", "method", "curve"),
    [(GEAR, "template", "profile"), (GEAR, "tooth", "tooth"), (PAIR, "mesh", "teeth.2")],
)
def test_thin_teeth_disagree(monkeypatch, source, method, curve, thinner):
    true = generation.spare_rack
    # A shift of the rack alone takes 2 tan 20° modules off π/2, and leaves the circles as they are.
    less = thinner * 1.571 / 0.728
    monkeypatch.setattr(generation, "spare_rack", lambda g: true(replace(g, shift=g.shift - less)))
    assert curve in work(problem(source), method).disagreements


def test_teeth_out_of_phase_disagree(monkeypatch):
    true = generation.Tooth.row
    monkeypatch.setattr(generation.Tooth, "row", lambda self, at, ns: true(self, 1.01 * at, ns))
    assert "teeth.1" in work(problem(PAIR), "mesh").disagreements
