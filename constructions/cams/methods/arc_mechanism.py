"""The follower's velocity and acceleration, from the mechanism that is equivalent to the cam.

The cam is held still, and the line of stroke is carried round it. The common normal cuts the
perpendicular to that line at the instant centre I, so v = ω OI. A point N on it gives a = ω² NO.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from constructions.cams.methods.arc_profile import FLANK, NOSE, Part, Shape
from constructions.captions import say
from graphic.geometry import cross
from graphic.marks import Arrow, Curve, Dot, Mark, RightAngle, Ring
from graphic.recording import Line, Number, Point, Scalar
from graphic.symbols.cams import FOLLOWER, Face
from graphic.text.words import Name

_FACE = 0.3  # of the base radius: how far a flat face is drawn past its stem and its contact


class Station(NamedTuple):
    mechanism: str  # yoke, crank or slot
    o: Point
    stroke: Line
    b: Point  # the roller's centre, or where the face crosses the line of stroke
    c: Point | None  # the centre of the arc that is touched
    i: Point
    k: Point  # the corner of the right angle that leads to N; the point of contact of a face
    n: Point
    rates: tuple[Number, Number, Number]  # travel, and its first two derivatives by cam angle


def station(shape: Shape, part: Part, angle: Scalar, o: Point) -> Station:
    """Construct it about `o`, which may be on any diagram."""
    board, cam = shape.board, shape.cam
    stroke = board.line_at(o, angle * cam.way, shape.start, ruled=False)
    across = board.perpendicular(stroke, o, ruled=False)
    c = part.centre and board.transfer(o, shape.o, part.centre)
    reach = part.radius + (cam.roller or 0.0)
    if c and cam.roller is None:
        mechanism, i, n = "yoke", board.foot(c, across), board.foot(c, stroke)
        b, k = board.lay_off(n, stroke, reach), board.lay_off(c, stroke, reach)
    elif c:
        # Klein's construction: CK = CI² / CB stands for the rod's normal acceleration.
        mechanism, b = "crank", board.crossing(stroke, board.circle(c, reach, ruled=False))
        rod = board.line(c, b, ruled=False)
        i = board.crossing(rod, across)
        k = board.lay_off(c, rod, board.distance(c, i) ** 2 / reach)
        n = board.crossing(board.perpendicular(rod, k, ruled=False), stroke)
    else:
        assert part.normal
        slot = board.perpendicular(part.normal, board.lay_off(o, part.normal, reach), ruled=False)
        mechanism, b = "slot", board.crossing(stroke, slot)
        i = board.crossing(board.parallel(part.normal, b, ruled=False), across)
        k = board.crossing(board.parallel(slot, i, ruled=False), stroke)
        n = board.between(b, k, 2)
    travel = board.along(o, b, stroke) - (shape.base + (cam.roller or 0.0))
    rates = travel, board.along(o, i, across) * cam.way, board.along(n, o, stroke)
    return Station(mechanism, o, stroke, b, c, i, k, n, rates)


def colour(part: Part) -> int | str:
    return FLANK if "flank" in part.name else NOSE if "nose" in part.name else "ink"


def marks(shape: Shape, part: Part, at: Station) -> list[Mark]:
    """The follower, the equivalent mechanism, and the lines that give v and a."""
    cam, tint, out = shape.cam, colour(part), at.stroke.value.direction
    beyond = at.b.at + out * ((cam.roller or 0.0) + _FACE * cam.base_radius)
    found: list[Mark] = [Curve([at.n, at.o, beyond], None, "faint", "construction", "chain")]
    found.append(Curve([at.b, beyond], None, FOLLOWER, "link"))
    if at.mechanism == "yoke":
        side = out * 1j * math.copysign(_FACE, cross(out, at.k.at - at.b.at)) * cam.base_radius
        found.append(Face(at.b.at - side, at.k.at + side / 2, out))
        assert at.c
        found += [
            Curve([at.k, at.i, at.c, at.n], None, tint, "hairline"),
            RightAngle(at.n, at.c, at.b),
        ]
    else:
        found += [Ring(at.b, cam.roller, None, FOLLOWER, shaded=True)] if cam.roller else []
        found += [Curve([at.b, at.i, at.k], None, tint, "hairline"), Dot(at.k, Name("K"))]
        found.append(Dot(at.b, Name("B"), FOLLOWER, 0.7))
        if at.c:
            found += [Curve([at.k, at.n], None, tint, "hairline"), RightAngle(at.k, at.n, at.i)]
            found.append(Curve([at.c, at.b], None, tint, "vector"))
        else:
            found.append(RightAngle(at.i, at.b, at.k))
    if at.c and tint != "ink":
        found.append(Curve([at.o, at.c], None, tint, "vector"))
        found.append(Dot(at.c, Name("P" if tint == FLANK else "Q"), tint, 0.7))
    return [
        *found,
        Arrow(at.o, at.i, say("arc_cam.symbol.slope"), "ink"),
        Arrow(at.n, at.o, say("arc_cam.symbol.bend"), "accent"),
        *(Dot(point, Name(name)) for point, name in ((at.o, "O"), (at.i, "I"), (at.n, "N"))),
    ]
