"""One gear's tooth: how a rack generates it, whether it is undercut, and its thickness."""

from __future__ import annotations

import math
from collections.abc import Iterator

from constructions.captions import say
from constructions.gears.methods.generation import Tooth
from constructions.gears.methods.naming import base_in_view, circle, colour, length, size, symbol
from constructions.gears.methods.rack import Rack, point_height, report_point
from constructions.gears.methods.undercut import lost_involutes
from constructions.gears.model import Gear
from graphic.board import Board
from graphic.geometry import polar
from graphic.geometry.curves import flat_arc
from graphic.marks import Curve, Dot, Mark, Note, Ring
from graphic.recording import Diagram, Number
from graphic.symbols.gears import NamedArc, Sector
from graphic.symbols.profile import Profile
from graphic.text.words import Amount, Words

_UP = math.pi / 2
_NECK = 0.924  # of the way up the fillet: where the undercut is named
_POSITIONS = 12  # of the cutter, on each side of the middle one


def construct(gear: Gear) -> Board:
    board = Board(say("gear.title.tooth", teeth=gear.teeth))
    cutting = board.diagram("generation", title=say("gear.generation"))
    tooth = Tooth(gear, gear.flatness)
    _generate(board, cutting, tooth)
    section = board.diagram("tooth", title=say("gear.thickness"))
    section.same_scale_as = cutting
    _thicknesses(board, section, tooth)
    return board


def _generate(board: Board, diagram: Diagram, tooth: Tooth) -> None:
    def put(*marks: Mark) -> None:
        board.draw(*marks, on=diagram)

    gear, base = tooth.gear, tooth.rack.base.value
    half, angle = math.pi / gear.teeth, gear.pressure_angle
    radii = {"addendum": gear.tip_radius, "pitch": gear.radius, "root": gear.root_radius}
    radii |= {"base": base} if base_in_view(gear, base) else {}
    numbers = {name: length(radius) for name, radius in radii.items()}
    with board.step(say("gear.cut.blank", teeth=gear.teeth, size=size(gear), **numbers)):
        rack = Rack(board, diagram, gear)
        span = (_UP + 1.7 * half, _UP - 2.1 * half)
        put(*(circle(gear, name, 0j, radius, span) for name, radius in radii.items()))
    with board.step(say("gear.cut.rack", angle=Amount(angle, "angle"))):
        put(*_cutter_positions(tooth))
    with board.step(say("gear.cut.envelope")):
        teeth = tooth.checked(board, "teeth", tooth.row(-half, range(2)))
        put(Sector(0j, teeth, _inner(gear), colour(gear)))
        rack.report_undercut()
        key = "undercut" if rack.plainly_undercuts else "slight" if rack.undercuts else "sound"
        board.explain(say(f"gear.cut.{key}", reach=length(rack.reach), depth=length(rack.depth)))
        if key == "undercut":
            put(*lost_involutes(tooth, 0j, (tooth.turn(-half), tooth.turn(half))))
            neck = tooth.neck(_NECK) * tooth.turn(half)
            put(Note(neck, say("gear.undercut_here"), "accent", -1, 0.9))
        if not gear.shift:
            words = say("gear.symbol.least_uncut")
            board.result(f"least_teeth_uncut{gear.suffix}", None, symbol=words, rank=2)


def _cutter_positions(tooth: Tooth) -> Iterator[Mark]:
    gear, rack, angle = tooth.gear, tooth.rack, tooth.gear.pressure_angle
    # Far enough for the cutter's flank to have reached the tip of the tooth.
    string = tooth.along_action(gear.tip_radius)
    roll = (string / math.cos(angle) + gear.module * math.pi / 4) / gear.radius
    roll = max(roll, rack.reach.value / math.tan(angle) / gear.radius)
    blank = 1.04 * gear.addendum + gear.radius
    for i in range(-_POSITIONS, _POSITIONS + 1):
        places = tooth.cutter(roll * i / _POSITIONS)
        yield Curve(_within(places, blank), None, "faint", "construction")
    yield Curve(tooth.cutter(0), None, 1, shaded=True)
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


def _thicknesses(board: Board, diagram: Diagram, tooth: Tooth) -> None:
    def measure(name: str, radius: Number, words: Words, tint: int | str, rank: int = 1) -> Number:
        thickness = rack.thickness(radius).apply("max", 0.0)
        board.result(name, thickness, "length", words, rank=rank)
        if radius.value > gear.root_radius and thickness.value:
            half = thickness.value / radius.value / 2
            curve = flat_arc(
                0j, polar(radius.value, _UP + half), polar(radius.value, _UP - half), tooth.within
            )
            side = -1 if tint == "accent" else 1
            reach = _UP - side * 0.8 * math.pi / gear.teeth
            marks = [
                Curve(curve, None, tint, "vector"),
                *(Dot(curve[i], None, tint) for i in (0, -1)),
            ]
            marks.append(NamedArc(0j, radius.value, _UP - side * half, reach, words, tint))
            board.draw(*marks, on=diagram)
        return thickness

    gear, n = tooth.gear, tooth.gear.suffix
    with board.step():
        rack = Rack(board, diagram, gear)
        board.explain(say("gear.thick.pitch", thickness=length(rack.space)))
        outline = tooth.checked(board, "tooth", tooth.outline)
        board.draw(Sector(0j, outline, _inner(gear), colour(gear)), on=diagram)
        ends = [1j * _inner(gear), 1j * (gear.tip_radius + 0.2 * gear.module)]
        board.draw(Curve(ends, None, "faint", "construction", "chain"), on=diagram)
        measure(f"tooth_thickness{n}", rack.radius, symbol("thickness", gear), "ink")
    with board.step(say("gear.thick.rule")):
        outside = rack.radius + gear.addendum
        tip = measure(f"tip_thickness{n}", outside, symbol("tip_thickness", gear), "ink")
        low = measure(f"base_thickness{n}", rack.base, symbol("base_thickness", gear), "ink", 2)
        board.explain(say("gear.thick.ends", tip=length(tip), base=length(low)))
        report_point(board, gear, point_height(board, rack))
    for number, radius in gear.radii:
        with board.step():
            words = say("gear.symbol.thickness_at", radius=length(radius))
            found = measure(f"thickness{n}.{number}", board.given(radius), words, "accent")
            board.explain(say("gear.thick.at", radius=length(radius), thickness=length(found)))
            if radius < tooth.form_radius:
                board.explain(say("gear.thick.below", radius=length(tooth.form_radius)))


def construct_template(gear: Gear) -> Board:
    """The whole gear at full size, to be cut."""
    board = Board(say("gear.title.template", teeth=gear.teeth))
    diagram = board.diagram("gear", title="", scale="full size")
    with board.step(say("gear.template", size=size(gear), radius=length(gear.radius))):
        tooth = Tooth(gear, gear.flatness_to_cut)
        outline = tooth.checked(board, "profile", tooth.row(0, range(gear.teeth)))
        board.draw(Profile(outline[:-1]), Dot(0j), on=diagram)
        board.draw(Ring(0j, gear.radius, None, "faint", "construction", "chain"), on=diagram)
        rack = Rack(board, diagram, gear)
        rack.report_undercut()
        report_point(board, gear, point_height(board, rack))
    return board
