"""How one of a pair looks, whole and enlarged. The pitch point is the origin."""

from __future__ import annotations

import cmath
import math

from constructions.captions import say
from constructions.gears.methods.generation import Tooth
from constructions.gears.methods.members import Bar, Wheel
from constructions.gears.methods.naming import DASHES, circle, colour, symbol
from constructions.gears.model import EXTERNAL, INTERNAL, MOST_DRAWN, NEAR_MESH, Pair
from graphic.geometry import Vec
from graphic.geometry.curves import arc
from graphic.marks import Arrow, Curve, Dot, Mark, Note, Ring
from graphic.symbols.gears import GearSense, NamedArc, Sector
from graphic.text.words import Name

REACH = 3.75  # modules: half the width of the enlarged view
_PAST, _PAST_RING = 1.12, 1.25  # of that: how far the circles go
_WIDEST = 1.0  # radians on either side of the pitch point, for a small pinion
_RIM = 0.9  # modules of metal that are shown behind the roots
_WHOLE_RIM = 0.12  # of the pinion's radius: the same in the whole view, besides


class Round:
    """A wheel, external or internal."""

    def __init__(self, wheel: Wheel, pair: Pair) -> None:
        self.wheel, self.pair, self.gear, self.centre = wheel, pair, wheel.gear, wheel.centre.at
        self.tooth, self.tint = Tooth(self.gear, self.gear.flatness), colour(self.gear)
        rack, radius, gear = self.tooth.rack, abs(self.centre), self.gear
        # From the pitch point to the middle of the tooth that touches there.
        lead = pair.flow * rack.thickness(rack.board.given(radius)).value / radius / 2
        self.turned = lead + (math.pi if wheel.out < 0 else 0.0)
        # A ring's path of contact is longer, so its last tooth in view need not fit whole.
        spare = 0.0 if pair.bend == INTERNAL else 0.4 * math.pi / gear.teeth
        half = min(_PAST * REACH * gear.module / gear.radius - spare, _WIDEST)
        self.shown = [n for n in NEAR_MESH if not n or abs(lead + math.tau * n / gear.teeth) < half]
        # Its arcs end, with their names, away from the line of action.
        reach = (_PAST_RING if pair.bend == INTERNAL else _PAST) * REACH * gear.module
        half = min(reach / radius, 1.25 * _WIDEST) * pair.flow * gear.bend
        middle = cmath.phase(-self.centre)
        self.span = middle + half, middle - half
        self.back = gear.root_radius + _RIM * gear.module + _WHOLE_RIM * pair.pinion.radius

    def blank(self) -> list[Mark]:
        gear, sense = self.gear, -self.pair.flow * self.wheel.out
        edge = gear.tip_radius if gear.bend == EXTERNAL else self.back
        return [
            Curve([self.centre, 0j], None, "faint", "construction", "chain"),
            Ring(self.centre, abs(self.centre), None, self.tint, "construction", "chain"),
            Dot(self.centre, Name(f"O{gear.suffix[1:]}"), radius=0.7),
            GearSense(self.centre, edge, sense, symbol("omega", gear), self.tint),
        ]

    def line(self, name: str, height: float | None = None) -> list[Mark]:
        """One of its circles, by name."""
        gear = self.gear
        radius = abs(self.centre) if height is None else gear.radius + gear.bend * height
        if name == "limit":
            return [NamedArc(self.centre, radius, *self.span[::-1], None, "accent")]
        return [circle(gear, name, self.centre, radius, self.span)]

    def whole(self) -> list[Mark]:
        gear, centre = self.gear, self.centre
        if gear.teeth > MOST_DRAWN:
            edge = arc(gear.tip_radius, 0, math.tau, 360, centre)
        else:
            tooth = Tooth(gear, self.pair.flatness)
            row = tooth.row(self.turned, range(gear.teeth))
            tooth.checked(self.wheel.board, f"gear{gear.suffix}", row, centre)
            edge = [centre + place for place in row]
        if gear.bend == EXTERNAL:
            return [Curve(edge[:-1], None, self.tint, "hairline", shaded=True)]
        start = cmath.phase(edge[0] - centre)
        back = arc(self.back, start + math.tau, start, 360, centre)
        lines = (Curve(each, None, self.tint, "hairline") for each in (edge, back))
        return [Curve(edge + back, None, self.tint, None, shaded=True), *lines]

    def enlarged(self) -> list[Mark]:
        tooth, gear = self.tooth, self.gear
        row, each = tooth.row(self.turned, NEAR_MESH), len(tooth.outline) - 1
        tooth.checked(self.wheel.board, f"teeth{gear.suffix}", row, self.centre)
        first, last = (NEAR_MESH.index(self.shown[end]) for end in (0, -1))
        rim = max(gear.root_radius - gear.bend * _RIM * gear.module, gear.root_radius / 2)
        return [Sector(self.centre, row[first * each : (last + 1) * each + 1], rim, self.tint)]

    def crest(self) -> Vec:
        """Of the tooth in contact."""
        outline = self.tooth.outline
        return self.centre + outline[len(outline) // 2] * self.tooth.turn(self.turned)


class Straight:
    """A rack."""

    def __init__(self, bar: Bar, pair: Pair) -> None:
        self.bar, self.pair, self.gear, self.tint = bar, pair, bar.gear, colour(bar.gear)
        self.rim = _RIM * self.gear.module

    def blank(self) -> list[Mark]:
        radius, flow = self.pair.pinion.radius, self.pair.flow
        behind = -1j * self.bar.up * (self.gear.dedendum + self.rim + 2 * _WHOLE_RIM * radius)
        words = say("gear.symbol.rack_speed").tinted(self.tint)
        return [
            Curve(
                [-1.2 * radius + 0j, 1.2 * radius + 0j], None, self.tint, "construction", "chain"
            ),
            Arrow(behind - 0.3 * flow * radius, behind + 0.3 * flow * radius, words, self.tint),
        ]

    def line(self, name: str, height: float = 0.0) -> list[Mark]:
        level = 1j * self.bar.up * height
        way = self.pair.flow * self.bar.up
        ends = [level + side * way * _PAST * REACH * self.gear.module for side in (-1, 1)]
        if name == "limit":
            return [Curve(ends, None, "accent", "hairline")]
        words = Note(ends[1], say(f"gear.rack.line.{name}"), self.tint, way, 0.8)
        return [Curve(ends, None, self.tint, "hairline", DASHES[name]), words]

    def _row(self, name: str, numbers: range) -> list[Vec]:
        row = self.bar.row(self.pair.flow, numbers)
        self.bar.board.outline(name + self.gear.suffix, row, self.gear.flatness)
        return row

    def _body(self, row: list[Vec], weight: str) -> list[Mark]:
        level = -self.bar.up * (self.gear.dedendum + self.rim)
        back = [complex(end.real, level) for end in (row[-1], row[0])]
        return [
            Curve(row + back, None, self.tint, None, shaded=True),
            Curve(row, None, self.tint, weight),
        ]

    def whole(self) -> list[Mark]:
        return self._body(self._row("gear", self.pair.all_teeth(self.gear)), "hairline")

    def enlarged(self) -> list[Mark]:
        reach = _PAST * REACH * self.gear.module
        row = [place for place in self._row("teeth", NEAR_MESH) if abs(place.real) < reach]
        return self._body(row, "outline")

    def crest(self) -> Vec:
        return self.bar.row(self.pair.flow, [0])[2]
