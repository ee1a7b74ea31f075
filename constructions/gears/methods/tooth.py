"""One gear's tooth: how a rack generates it, whether it is undercut, and its thickness."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator

from constructions.captions import say
from constructions.gears.methods.naming import base_in_view, circle, colour, length, size, symbol
from constructions.gears.methods.triangle import Triangle
from constructions.gears.methods.undercut import lost_involute
from constructions.gears.model import Gear
from constructions.gears.teeth import (
    cutter_tooth,
    fillet,
    form_radius,
    plainly_undercut,
    teeth,
    whole,
)
from graphic.board import Board
from graphic.geometry.curves import arc
from graphic.marks import Curve, Dot, Mark, Note, Ring
from graphic.recording import Diagram, Number
from graphic.symbols.cams import Profile
from graphic.symbols.gears import NamedArc, Sector
from graphic.text.words import Amount, Words

_UP = math.pi / 2
_POSITIONS = 12  # of the cutter, on each side of the middle one


def construct(gear: Gear) -> Board:
    board = Board(say("gear.title.tooth", teeth=gear.teeth))
    cutting = board.diagram("generation", title=say("gear.generation"))
    _generate(board, cutting, gear)
    section = board.diagram("tooth", title=say("gear.thickness"))
    section.same_scale_as = cutting
    _thicknesses(board, section, gear)
    return board


def _generate(board: Board, diagram: Diagram, gear: Gear) -> None:
    def put(*marks: Mark) -> None:
        board.draw(*marks, on=diagram)

    half, angle = math.pi / gear.teeth, gear.pressure_angle
    radii = {"addendum": gear.tip_radius, "pitch": gear.radius, "root": gear.root_radius}
    radii |= {"base": gear.base_radius} if base_in_view(gear) else {}
    numbers = {name: length(radius) for name, radius in radii.items()}
    with board.step(say("gear.cut.blank", teeth=gear.teeth, size=size(gear), **numbers)):
        triangle = Triangle(board, diagram, gear)
        span = (_UP + 1.7 * half, _UP - 2.1 * half)
        put(*(circle(gear, name, 0j, radius, span) for name, radius in radii.items()))
    with board.step(say("gear.cut.rack", angle=Amount(angle, "angle"))):
        put(*_cutter_positions(gear))
    with board.step(say("gear.cut.envelope")):
        put(Sector(0j, teeth(gear, _UP - half, (0, 1)), _inner(gear), colour(gear)))
        undercut = triangle.undercut()
        depth = length(triangle.pitch.at.imag - triangle.touch.at.imag)
        key = "undercut" if plainly_undercut(gear) else "slight" if undercut else "sound"
        board.explain(say(f"gear.cut.{key}", reach=length(gear.flank_depth), depth=depth))
        if key == "undercut":
            put(*lost_involute(gear, 0j, _UP - half), *lost_involute(gear, 0j, _UP + half))
            neck = fillet(gear, 4)[3] * cmath.rect(1, _UP + half)
            put(Note(neck, say("gear.undercut_here"), "accent", -1, 0.9))
        if not gear.shift:
            words = say("gear.symbol.least_uncut")
            board.result(f"least_teeth_uncut{gear.suffix}", None, symbol=words, rank=2)


def _cutter_positions(gear: Gear) -> Iterator[Mark]:
    angle = gear.pressure_angle
    # Far enough for the cutter's flank to have reached the tip of the tooth.
    string = math.sqrt(gear.tip_radius**2 - gear.base_radius**2) - gear.radius * math.sin(angle)
    roll = (string / math.cos(angle) + gear.module * math.pi / 4) / gear.radius
    roll = max(roll, gear.flank_depth / math.tan(angle) / gear.radius)
    blank = 1.04 * gear.addendum + gear.radius
    for i in range(-_POSITIONS, _POSITIONS + 1):
        places = [1j * p for p in cutter_tooth(gear, roll * i / _POSITIONS)]
        yield Curve(_within(places, blank), None, "faint", "construction")
    yield Curve([1j * place for place in cutter_tooth(gear, 0)], None, 1, shaded=True)
    yield Note(1j * gear.tip_radius, say("gear.cutter"), 1, 1j, 0.9)


def _within(places: list[complex], radius: float) -> list[complex]:
    """The cutter's outline with its two straight flanks cut short at the blank's edge."""
    ends = []
    for inner, outer in ((places[1], places[0]), (places[-2], places[-1])):
        way = (outer - inner) / abs(outer - inner)
        local = inner / way
        reach = math.sqrt(max(0.0, radius**2 - local.imag**2)) - local.real
        ends.append(inner + way * min(max(reach, 0.0), abs(outer - inner)))
    return [ends[0], *places[1:-1], ends[1]]


def _inner(gear: Gear) -> float:
    return max(gear.root_radius - 0.5 * gear.module, gear.root_radius / 2)


def _thicknesses(board: Board, diagram: Diagram, gear: Gear) -> None:
    def measure(name: str, radius: Number, words: Words, tint: int | str, rank: int = 1) -> Number:
        thickness = triangle.thickness(radius)
        board.result(name, thickness, "length", words, rank=rank)
        if radius.value > gear.root_radius:
            half = thickness.value / radius.value / 2
            curve = arc(radius.value, _UP + half, _UP - half, 16)
            side = -1 if tint == "accent" else 1
            reach = _UP - side * 0.8 * math.pi / gear.teeth
            marks = [
                Curve(curve, None, tint, "vector"),
                *(Dot(curve[i], None, tint) for i in (0, -1)),
            ]
            marks.append(NamedArc(0j, radius.value, _UP - side * half, reach, words, tint))
            board.draw(*marks, on=diagram)
        return thickness

    n = gear.suffix
    with board.step(say("gear.thick.pitch", thickness=length(gear.thickness))):
        triangle = Triangle(board, diagram, gear)
        board.draw(Sector(0j, teeth(gear, _UP, [0], 40), _inner(gear), colour(gear)), on=diagram)
        ends = [1j * _inner(gear), 1j * (gear.tip_radius + 0.2 * gear.module)]
        board.draw(Curve(ends, None, "faint", "construction", "chain"), on=diagram)
        measure(f"tooth_thickness{n}", triangle.radius, symbol("thickness", gear), "ink")
    with board.step(say("gear.thick.rule")):
        outside = triangle.radius + gear.addendum
        base = board.distance(triangle.centre, triangle.touch)
        tip = measure(f"tip_thickness{n}", outside, symbol("tip_thickness", gear), "ink")
        low = measure(f"base_thickness{n}", base, symbol("base_thickness", gear), "ink", 2)
        board.explain(say("gear.thick.ends", tip=length(tip), base=length(low)))
    for number, radius in gear.radii:
        with board.step():
            words = say("gear.symbol.thickness_at", radius=length(radius))
            found = measure(f"thickness{n}.{number}", board.given(radius), words, "accent")
            board.explain(say("gear.thick.at", radius=length(radius), thickness=length(found)))
            if radius < form_radius(gear):
                board.explain(say("gear.thick.below", radius=length(form_radius(gear))))


def construct_template(gear: Gear) -> Board:
    """The whole gear at full size, to be cut."""
    board = Board(say("gear.title.template", teeth=gear.teeth))
    diagram = board.diagram("gear", title="", scale="full size")
    with board.step(say("gear.template", size=size(gear), radius=length(gear.radius))):
        board.draw(Profile(whole(gear, _UP, 24)), Dot(0j), on=diagram)
        board.draw(Ring(0j, gear.radius, None, "faint", "construction", "chain"), on=diagram)
        Triangle(board, diagram, gear).undercut()
    return board
