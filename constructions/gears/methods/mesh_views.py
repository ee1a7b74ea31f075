"""What is seen of a pair: both gears whole, and the teeth in mesh enlarged."""

from __future__ import annotations

import cmath
import math

from constructions.captions import say
from constructions.gears.methods.bodies import REACH, Round, Straight
from constructions.gears.methods.members import Member, Wheel
from constructions.gears.methods.naming import base_in_view, circle
from constructions.gears.methods.undercut import lost_involutes
from constructions.gears.model import EXTERNAL, Pair
from graphic.board import Board
from graphic.geometry import Vec, bearing, dot, unit
from graphic.kit.dimension import DimensionArc, DimensionLine
from graphic.marks import Curve, Dot, Mark, Note, RightAngle, Ring
from graphic.text.words import Name

_NECK = 0.707  # of the way up the fillet: where the undercut is named
_HIGHEST = 3  # modules from the pitch line: a limit that is higher is not in view


class Views:
    def __init__(self, board: Board, pair: Pair) -> None:
        self.board, self.pair = board, pair
        self.far = board.diagram("pair", title=say("gear.whole"), weight=0.35)
        self.near = board.diagram("mesh", title=say("gear.enlarged"), weight=1.6)
        self.module = pair.pinion.module
        self.reach = REACH * self.module

    def _near(self, *marks: Mark, passing: bool = False) -> None:
        self.board.draw(*marks, on=self.near, passing=passing)

    def _far(self, *marks: Mark) -> None:
        self.board.draw(*marks, on=self.far)

    def pitch_circles(self, members: list[Member]) -> None:
        pair = self.pair
        self.bodies = [
            Round(m, pair) if isinstance(m, Wheel) else Straight(m, pair) for m in members
        ]
        self.rounds = {i: body for i, body in enumerate(self.bodies) if isinstance(body, Round)}
        for body in self.bodies:
            self._far(*body.blank())
            self._near(*body.line("pitch"))
        upright = 2.6j * self.module
        self._near(Curve([-upright, upright], None, "faint", "construction", "chain"))
        self._near(Dot(0j, Name("P"), radius=0.7))

    def base_circles(self, touches: list[Vec], along: Vec) -> None:
        """`along` the line of action is from approach to recess."""
        self.touches, self.along = dict(zip(self.rounds, touches, strict=True)), along
        self._far(Curve([0j, *touches]))
        back = self.reach
        for index, touch in self.touches.items():
            body, name = self.rounds[index], Name(f"T{index + 1}")
            centre, base = body.centre, abs(touch - body.centre)
            self._far(Ring(centre, base, None, body.tint, "construction", "dashed"))
            self._far(Curve([centre, touch], None, "faint", "construction"), Dot(touch))
            if base_in_view(body.gear, base):
                self._near(circle(body.gear, "base", centre, base, body.span))
            if abs(touch) < 1.2 * self.reach:
                back = max(back, -dot(touch, along))
                stub = touch + unit(centre - touch) * min(0.25 * self.reach, base)
                self._near(Curve([touch, stub], None, "faint", "construction"))
                self._near(Dot(touch, name, radius=0.6), RightAngle(touch, stub, 0j))
            else:
                self._far(Dot(touch, name), RightAngle(touch, centre, 0j))
        flow = self.pair.flow
        level, end = complex(flow * self.reach), 1.28 * self.reach * along
        self._near(Curve([-1.05 * back * along, end], weight="hairline"))
        self._near(Note(end, say("gear.line_of_action"), towards=flow, size=0.8))
        self._near(Curve([-0.2 * level, 1.08 * level], None, "faint", "construction"))
        turn, words = cmath.phase(along / level), say("gear.symbol.pressure_angle")
        self._near(DimensionArc(0j, 1.04 * abs(level), bearing(level), turn, words))

    def teeth(self) -> None:
        for body in self.bodies:
            self._near(*body.line("addendum", body.gear.addendum))
            self._near(*body.line("root", -body.gear.dedendum), *body.enlarged())
            self._far(*body.whole())

    def point(self, index: int) -> None:
        crest = self.bodies[index].crest()
        self._near(Dot(crest, None, "accent", 0.8))
        self._near(Note(crest, say("gear.pointed_here"), "accent", 1j * (1 - 2 * index), 0.9))

    def path(self, start: Vec, end: Vec) -> None:
        self.ends = start, end
        self._near(Curve([start, end], None, 1, "link"))
        self._near(Dot(start, Name("A"), 1, 0.8), Dot(end, Name("B"), 1, 0.8))
        self._far(Curve([start, end], None, 1, "vector"))

    def contacts(self, base_pitch: float) -> None:
        """The points at which teeth touch at this instant."""
        ends = list(self.ends)
        for index, touch in self.touches.items():
            if self.pair.gears[index].bend == EXTERNAL:
                ends[index] = min(ends[index], touch, key=abs)
        low, high = (dot(end, self.along) / base_pitch for end in ends)
        for n in range(math.ceil(low), math.floor(high) + 1):
            self._near(Dot(n * base_pitch * self.along, radius=0.8))
        words = say("gear.symbol.base_pitch")
        pitch = DimensionLine(0j, -base_pitch * self.along, words, 6 * self.pair.flow)
        self._near(pitch, passing=True)

    def interference(self, index: int) -> None:
        beyond = [self.touches[index], self.ends[index]]
        self._near(Curve(beyond, None, "accent", "link"))
        words = say("gear.interference_here")
        self._near(Note(sum(beyond) / 2, words, "accent", self.along * (2 * index - 1), 0.9))

    def undercut(self, index: int) -> None:
        body = self.rounds[index]
        tooth, centre = body.tooth, body.centre
        self._near(*lost_involutes(tooth, centre, [tooth.turn(body.turned, n) for n in body.shown]))
        neck = centre + tooth.neck(_NECK) * tooth.turn(body.turned)
        self._near(Note(neck, say("gear.undercut_here"), "accent", centre, 0.9))

    def greatest_addendum(self, index: int, height: float) -> None:
        """The circle through the other gear's point of tangency."""
        if height < _HIGHEST * self.module:
            self._near(*self.bodies[index].line("limit", height), passing=True)

    def leaving(self, place: Vec) -> None:
        """Where a pinion's tips leave the spaces of an internal gear."""
        for body in self.rounds.values():
            self._far(Curve([body.centre, place], None, "accent", "hairline"))
        self._far(Dot(place, Name("Q"), "accent", 0.7))
