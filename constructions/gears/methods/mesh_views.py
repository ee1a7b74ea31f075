"""What is seen of a pair: both gears whole, and the teeth in mesh enlarged."""

from __future__ import annotations

import cmath
import math

from constructions.captions import say
from constructions.gears.methods.generation import Tooth
from constructions.gears.methods.naming import base_in_view, circle, colour, symbol
from constructions.gears.methods.undercut import lost_involutes
from constructions.gears.model import MOST_DRAWN, NEAR_MESH, Pair
from graphic.board import Board
from graphic.geometry import Vec, bearing, dot, unit
from graphic.kit.dimension import DimensionArc, DimensionLine
from graphic.marks import Curve, Dot, Mark, Note, RightAngle, Ring
from graphic.sheet.scales import round_up
from graphic.symbols.gears import GearSense, NamedArc, Sector
from graphic.text.words import Name

# The enlarged view on A4 paper, in millimetres: the largest module, and half the width.
_MODULE, _REACH = 16.5, 62.0
_WIDEST = 1.0  # radians on either side of the pitch point, for a small pinion
_NECK = 0.707  # of the way up the fillet: where the undercut is named


class Views:
    def __init__(self, board: Board, pair: Pair) -> None:
        self.board, self.pair = board, pair
        self.far = board.diagram("pair", title=say("gear.whole"), weight=0.35)
        self.near = board.diagram("mesh", title=say("gear.enlarged"), weight=1.6)
        self.reach = _REACH * round_up(pair.gears[0].module / _MODULE)
        self.way = -pair.sense  # +1 if the teeth pass the pitch point from left to right
        self.cut = [Tooth(gear, gear.flatness) for gear in pair.gears]

    def _near(self, *marks: Mark, passing: bool = False) -> None:
        self.board.draw(*marks, on=self.near, passing=passing)

    def _far(self, *marks: Mark) -> None:
        self.board.draw(*marks, on=self.far)

    def _span(self, index: int) -> tuple[float, float]:
        """Of a gear's arcs. They end, with their names, away from the line of action."""
        half = min(1.12 * self.reach / abs(self.centres[index]), 1.25 * _WIDEST)
        middle = cmath.phase(-self.centres[index])
        return middle + self.way * half, middle - self.way * half

    def _circle(self, index: int, name: str, radius: float) -> None:
        gear = self.pair.gears[index]
        self._near(circle(gear, name, self.centres[index], radius, self._span(index)))

    def _lead(self, index: int) -> float:
        """The angle from the pitch point to the middle of the tooth that touches there."""
        rack, radius = self.cut[index].rack, abs(self.centres[index])
        return self.way * rack.thickness(rack.board.given(radius)).value / radius / 2

    def _in_view(self, index: int) -> list[int]:
        gear, lead = self.pair.gears[index], self._lead(index)
        half = min(1.12 * self.reach / gear.radius - 0.4 * math.pi / gear.teeth, _WIDEST)
        return [n for n in NEAR_MESH if not n or abs(lead + math.tau * n / gear.teeth) < half]

    def _turned(self, index: int) -> float:
        """That tooth's angle from upright. The second gear's points down."""
        return index * math.pi + self._lead(index)

    def pitch_circles(self, centres: list[Vec]) -> None:
        self.centres = centres
        self._far(Curve(centres, None, "faint", "construction", "chain"))
        for index, (gear, centre) in enumerate(zip(self.pair.gears, centres, strict=True)):
            tint, sense = colour(gear), self.pair.sense * (1 - 2 * index)
            self._far(Ring(centre, abs(centre), None, tint, "construction", "chain"))
            self._far(Dot(centre, Name(f"O{index + 1}"), radius=0.7))
            self._far(GearSense(centre, gear.tip_radius, sense, symbol("omega", gear), tint))
            self._circle(index, "pitch", abs(centre))
        upright = 2.6j * self.pair.gears[0].module
        self._near(Curve([-upright, upright], None, "faint", "construction", "chain"))
        self._near(Dot(0j, Name("P"), radius=0.7))

    def base_circles(self, touches: list[Vec], angle: float) -> None:
        self.touches = touches
        self.along = unit(touches[1] - touches[0])
        self._far(Curve(touches))
        for index, (gear, touch) in enumerate(zip(self.pair.gears, touches, strict=True)):
            centre, name = self.centres[index], Name(f"T{index + 1}")
            base = abs(touch - centre)
            self._far(Ring(centre, base, None, colour(gear), "construction", "dashed"))
            self._far(Curve([centre, touch], None, "faint", "construction"), Dot(touch))
            if base_in_view(gear, base):
                self._circle(index, "base", base)
            if abs(touch) < 1.2 * self.reach:
                stub = touch + unit(centre - touch) * min(0.25 * self.reach, base)
                self._near(Curve([touch, stub], None, "faint", "construction"))
                self._near(Dot(touch, name, radius=0.6), RightAngle(touch, stub, 0j))
            else:
                self._far(Dot(touch, name), RightAngle(touch, centre, 0j))
        level, end = complex(self.way * self.reach), 1.28 * self.reach * self.along
        back = abs(touches[0]) * 1.05 if abs(touches[0]) < 1.2 * self.reach else 0.0
        start = -max(back, 1.05 * self.reach) * self.along
        self._near(Curve([start, end], weight="hairline"))
        self._near(Note(end, say("gear.line_of_action"), towards=self.way, size=0.8))
        self._near(Curve([-0.2 * level, 1.08 * level], None, "faint", "construction"))
        turn = self.way * angle
        words = say("gear.symbol.pressure_angle")
        self._near(DimensionArc(0j, 1.04 * abs(level), bearing(level), turn, words))

    def teeth(self) -> None:
        for index, (gear, centre) in enumerate(zip(self.pair.gears, self.centres, strict=True)):
            self._circle(index, "addendum", gear.tip_radius)
            self._circle(index, "root", gear.root_radius)
            self._teeth_in_mesh(index)
            if gear.teeth > MOST_DRAWN:
                self._far(
                    Ring(centre, gear.tip_radius, None, colour(gear), "hairline", shaded=True)
                )
            else:
                tooth = Tooth(gear, self.pair.flatness)
                whole = tooth.row(self._turned(index), range(gear.teeth))
                tooth.checked(self.board, f"gear{gear.suffix}", whole, centre)
                moved = [centre + place for place in whole[:-1]]
                self._far(Curve(moved, None, colour(gear), "hairline", shaded=True))

    def _teeth_in_mesh(self, index: int) -> None:
        tooth, gear, centre = self.cut[index], self.pair.gears[index], self.centres[index]
        row = tooth.row(self._turned(index), NEAR_MESH)
        tooth.checked(self.board, f"teeth{gear.suffix}", row, centre)
        shown, each = [NEAR_MESH.index(n) for n in self._in_view(index)], len(tooth.outline) - 1
        outline = row[shown[0] * each : (shown[-1] + 1) * each + 1]
        inner = max(gear.root_radius - 0.9 * gear.module, gear.root_radius / 2)
        self._near(Sector(centre, outline, inner, colour(gear)))

    def path(self, start: Vec, end: Vec) -> None:
        self.ends = start, end
        self._near(Curve([start, end], None, 1, "link"))
        self._near(Dot(start, Name("A"), 1, 0.8), Dot(end, Name("B"), 1, 0.8))
        self._far(Curve([start, end], None, 1, "vector"))

    def contacts(self, base_pitch: float) -> None:
        """The points at which teeth touch at this instant."""
        low = max(dot(self.ends[0], self.along), -abs(self.touches[0]))
        high = min(dot(self.ends[1], self.along), abs(self.touches[1]))
        for n in range(math.ceil(low / base_pitch), math.floor(high / base_pitch) + 1):
            self._near(Dot(n * base_pitch * self.along, radius=0.8))
        self._near(
            DimensionLine(
                0j, -base_pitch * self.along, say("gear.symbol.base_pitch"), 6 * self.way
            ),
            passing=True,
        )

    def interference(self, index: int) -> None:
        beyond = [self.touches[index], self.ends[index]]
        self._near(Curve(beyond, None, "accent", "link"))
        words = say("gear.interference_here")
        self._near(Note(sum(beyond) / 2, words, "accent", self.along * (2 * index - 1), 0.9))

    def undercut(self, index: int) -> None:
        tooth, centre, first = self.cut[index], self.centres[index], self._turned(index)
        turns = [tooth.turn(first, number) for number in self._in_view(index)]
        self._near(*lost_involutes(tooth, centre, turns))
        neck = centre + tooth.neck(_NECK) * tooth.turn(first)
        self._near(Note(neck, say("gear.undercut_here"), "accent", centre, 0.9))

    def greatest_addendum(self, index: int, radius: float) -> None:
        """The circle through the other gear's point of tangency."""
        if radius - abs(self.centres[index]) < 3 * self.pair.gears[index].module:
            end, start = self._span(index)
            limit = NamedArc(self.centres[index], radius, start, end, None, "accent")
            self._near(limit, passing=True)
