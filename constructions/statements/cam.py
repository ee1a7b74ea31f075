"""A cam's base circle, its follower and its program. The profile is the answer."""

from __future__ import annotations

import cmath
import math
from functools import partial

from constructions.cams.file import MotionTable
from constructions.cams.model import Cam, Motion
from constructions.captions import say
from constructions.statements import Statement, equals
from constructions.statements.dimensioning import Radius, centre_line
from graphic.board import Board
from graphic.geometry import Round, Vec, cross_circles, polar, unit
from graphic.kit.dimension import DimensionArc, DimensionLine
from graphic.kit.table import Table
from graphic.marks import Curve, Mark, Ring
from graphic.symbols.cams import FOLLOWER, Face, Roller, Stem
from graphic.symbols.links import Ground, Pin
from graphic.text.words import Words
from graphic.units import dimension_of
from graphic.units.quantities import take_apart

_BEHIND = 2.7  # the direction in which the arrow of the cam's sense stands


def state(statement: Statement, cam: Cam) -> None:
    file, follower = statement.file, cam.follower
    moves = "swinging" if cam.swinging else "sliding"
    statement.tell(f"statement_cam.{moves}.{follower.type}")
    statement.note_each("statement_cam", file, base_radius="length", prime_radius="length")
    statement.note_each(
        "statement_cam", file.follower, radius="length", diameter="length", arm="length"
    )
    if isinstance(pivot := file.follower.pivot, tuple):
        statement.note("statement_cam.pivot_at", **statement.coordinates(complex(*pivot)))
    elif pivot:
        statement.note("statement_cam.pivot", value=statement.length(abs(pivot)))
    if follower.offset:
        side = "face" if cam.swinging else "right" if follower.offset > 0 else "left"
        offset = follower.offset if cam.swinging else abs(follower.offset)
        statement.note(f"statement_cam.offset.{side}", value=statement.length(offset))
    elif not cam.swinging:
        statement.tell("statement_cam.in_line")
    sense = "ccw" if cam.sense > 0 else "cw"
    statement.tell(f"statement_cam.{sense}")
    statement.note_each("statement_cam", file, speed="angular_velocity")
    rows = [_motion(statement, cam, each, file.motion[each.number - 1]) for each in cam.motions]
    statement.task.append(say(f"statement_cam.task.{statement.method}"))
    profile = statement.method in ("profile", "template")
    wanted = ("flat" if follower.flat else "profile") if profile else "motion"
    statement.find = say(f"statement_cam.wanted.{wanted}")
    statement.figure = partial(_draw, statement, cam, rows)


def _motion(statement: Statement, cam: Cam, motion: Motion, table: MotionTable) -> list[Words]:
    """Tell it, and give its row of the table."""
    over, typed = statement.angle(motion.over), table.dwell or table.over
    if typed and not typed.isalpha():
        timed = (name := take_apart(typed).unit) and dimension_of(name, ("time",))
        over = statement.typed(typed, timed or "angle")
    if not motion.lift:
        statement.note("statement_cam.dwell", over=over)
        return [say("statement_cam.table.dwell"), "", over, ""]
    way, law = "rise" if motion.lift > 0 else "return", say(f"cam.law.{motion.law}")
    lift = statement.amount(abs(motion.lift), cam.travel)
    statement.note(f"statement_cam.{way}", lift=lift, over=over, law=law)
    return [say(f"statement_cam.table.{way}"), lift, over, law]


def _draw(statement: Statement, cam: Cam, rows: list[list[Words]], board: Board) -> None:
    base, follower = cam.base_radius, cam.follower
    radius = say("statement.radius_mark", radius=statement.length(base))
    omega: Words = say("cam.symbol.omega")
    if statement.file.speed:
        omega = equals(omega, statement.amount(statement.file.speed, "angular_velocity"))
    marks: list[Mark] = [
        Ring(0j, base, say("statement_cam.base_circle"), "ink", "outline", "dashed", True, -0.8),
        Ground(0j),
        Pin(0j),
        Radius(0j, polar(base, 3.6), radius),
        DimensionArc(
            0j, 1.25 * base, _BEHIND - 0.3 * cam.sense, 0.6 * cam.sense, omega, turned=True
        ),
    ]
    marks += _swinging(statement, cam) if follower.pivot else _sliding(statement, cam)
    board.draw(*marks, on=board.diagram("problem", title=""))
    heading = [say(f"statement_cam.table.{key}") for key in ("motion", "lift", "over", "law")]
    board.draw(Table([heading, *rows]), on=board.diagram("program", None, title=""))


def _roller(statement: Statement, cam: Cam, at: Vec) -> list[Mark]:
    if not (radius := cam.follower.radius):
        return []
    label = say("statement.radius_mark", radius=statement.length(radius))
    return [Roller(at, radius), Pin(at), Radius(at, polar(radius, 2.6), label)]


def _sliding(statement: Statement, cam: Cam) -> list[Mark]:
    follower, base, offset = cam.follower, cam.base_radius, cam.follower.offset
    height = base if follower.flat else math.sqrt(max(0.0, cam.prime_radius**2 - offset**2))
    at = complex(offset, height)
    marks: list[Mark] = [Stem(at, cam.stroke + follower.radius, follower.type == "knife-edge")]
    if follower.flat:
        ends = (min(offset, 0) - 0.7 * base, max(offset, 0) + 0.7 * base)
        marks.append(Face(complex(ends[0], base), complex(ends[1], base), 1j))
    if offset:
        low = -1.15j * base
        marks += [centre_line(at, low + offset), centre_line(0j, low)]
        side = -math.copysign(3.0, offset)
        marks.append(DimensionLine(low, low + offset, statement.length(abs(offset)), side))
    return marks + _roller(statement, cam, at)


def _swinging(statement: Statement, cam: Cam) -> list[Mark]:
    follower, hand = cam.follower, cam.follower.hand
    pivot = follower.pivot or 0j
    marks: list[Mark] = [Ground(pivot, unit(pivot)), centre_line(0j, pivot)]
    apart = statement.length(float(f"{abs(pivot):.5g}"))
    marks.append(DimensionLine(0j, pivot, apart, -14.0 * hand))
    if follower.flat:
        # The face touches the base circle, and passes the pivot at its offset.
        out = polar(
            1,
            cmath.phase(pivot) + hand * math.acos((cam.base_radius - follower.offset) / abs(pivot)),
        )
        heel, touch = pivot + out * follower.offset, out * cam.base_radius
        marks += [Curve([pivot, heel], None, FOLLOWER, "link")]
        marks += [Face(heel, touch + unit(touch - heel) * 0.6 * cam.base_radius, out)]
        return [*marks, Pin(pivot)]
    at = cross_circles(Round(0j, cam.prime_radius), Round(pivot, follower.arm), hand)
    marks.append(Curve([pivot, at], None, FOLLOWER, "link"))
    marks.append(DimensionLine(pivot, at, statement.length(follower.arm), -9.0 * hand))
    return [*marks, *_roller(statement, cam, at), Pin(pivot)]
