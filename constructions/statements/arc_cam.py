"""A tangent or circular-arc cam. Its dimensions are the answer, so the figure has no scale."""

from __future__ import annotations

import cmath
import math
from functools import partial

from constructions.cams.arc_cam import ArcCam
from constructions.captions import listed, say
from constructions.statements import Statement
from constructions.statements.dimensioning import centre_line
from constructions.statements.schematics import draw_schematic
from graphic.geometry import polar
from graphic.geometry.curves import arc
from graphic.kit.dimension import DimensionArc
from graphic.marks import Curve, Mark, Note, Ring, Sense
from graphic.symbols.cams import Face, Roller, Stem
from graphic.symbols.links import Pin
from graphic.symbols.profile import Profile

_WORDS = "statement_cam.arcs"
_BASE, _APART, _ROLLER, _FLANK, _ASCENT = 25.0, 26.0, 8.0, 85.0, 1.2  # of the cam in the figure


def state(statement: Statement, cam: ArcCam) -> None:
    file, follower = statement.file, say(f"cam.follower.{cam.follower}")
    statement.tell(f"{_WORDS}.{'tangent' if cam.straight else 'arc'}", follower=follower)
    statement.note_each("statement_cam", file, base_radius="length")
    lengths = ("base_diameter", "lift", "nose_radius", "centre_distance", "flank_radius")
    angles = dict.fromkeys(("ascent", "action", "dwell", "flank_angle"), "angle")
    statement.note_each(_WORDS, file, **dict.fromkeys(lengths, "length"), **angles)
    statement.note_each("statement_cam", file.follower, radius="length", diameter="length")
    statement.tell(f"statement_cam.{'ccw' if cam.sense > 0 else 'cw'}")
    statement.note_each("statement_cam", file, speed="angular_velocity")
    if statement.method == "template":
        statement.task.append(say("statement_cam.task.template"))
    else:
        if cam.angles:
            statement.tell(f"{_WORDS}.angles", angles=listed(map(statement.angle, cam.angles)))
        statement.task.append(say(f"{_WORDS}.task"))
        statement.find = say(f"{_WORDS}.wanted")
    statement.figure = partial(draw_schematic, _marks(cam))


def _marks(cam: ArcCam) -> list[Mark]:
    start, q = math.pi / 2 - _ASCENT, 1j * _APART
    a, p = polar(_BASE, start), polar(_BASE - _FLANK, start)
    normal = start if cam.straight else cmath.phase(q - p)
    nose = _BASE - _APART * math.cos(_ASCENT) if cam.straight else _FLANK - abs(q - p)
    half = arc(_BASE, -math.pi / 2, start)
    half += [] if cam.straight else arc(_FLANK, start, normal, centre=p)
    half += arc(nose, normal, math.pi / 2, centre=q)
    apex, middle = half[-1], (a + q + polar(nose, normal)) / 2
    side = complex(cam.sense * -middle.real, middle.imag)
    marks: list[Mark] = [
        Profile(half + [-place.conjugate() for place in half[::-1]]),
        *(
            Ring(at, radius, None, "faint", "hairline", "chain")
            for at, radius in ((0j, _BASE), (q, nose))
        ),
        centre_line(0j, apex),
        Curve([0j, complex(cam.sense * -a.real, a.imag)], weight="hairline"),
        DimensionArc(
            0j, 0.35 * _BASE, math.pi / 2, cam.sense * _ASCENT, say("arc_cam.symbol.alpha")
        ),
        Note(side, say(f"{_WORDS}.flank"), towards=side),
        Note(q + polar(nose, 2.3), say(f"{_WORDS}.nose"), towards=-1),
        Note(polar(_BASE, -0.8), say("statement_cam.base_circle"), towards=1 - 1j),
        Sense(0j, -1j, cam.sense, say("cam.symbol.omega")),
        Pin(0j),
    ]
    roller = _ROLLER if cam.roller else 0.0
    marks.append(Stem(apex + 1j * roller, roller, cam.roller == 0))
    if cam.roller is None:
        return [*marks, Face(apex - 0.6 * _BASE, apex + 0.6 * _BASE, 1j)]
    return marks + ([Roller(apex + 1j * roller, roller), Pin(apex + 1j * roller)] if roller else [])
