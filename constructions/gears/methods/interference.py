"""Whether the teeth of a pair interfere, and the limits within which they do not."""

from __future__ import annotations

import math
from collections.abc import Mapping

from constructions.captions import say
from constructions.gears.methods.members import Member, Wheel
from constructions.gears.methods.mesh_views import Views
from constructions.gears.methods.naming import length, report
from constructions.gears.methods.rack import crest_radius
from constructions.gears.model import EXTERNAL, INTERNAL, NEGLIGIBLE
from graphic.recording import Line, Number, Point
from graphic.text.words import Amount


class Interference:
    def __init__(self, views: Views, members: list[Member], pitch: Point, action: Line) -> None:
        self.views, self.board, self.pair = views, views.board, views.pair
        self.members, self.pitch, self.action = members, pitch, action
        # Only an external gear has a flank that goes on inside its base circle.
        self.external = {
            index: each
            for index, each in enumerate(members)
            if isinstance(each, Wheel) and each.gear.bend == EXTERNAL
        }

    def draw(self, paths: Mapping[str, Number]) -> None:
        board = self.board
        with board.step():
            self.touches = {i: board.foot(w.centre, self.action) for i, w in self.external.items()}
            self._overruns(paths)
        if self.pair.standard:
            with board.step():
                self._least_teeth()
                self._least_angle()
        if self.pair.bend == INTERNAL:
            wheels = (each for each in self.members if isinstance(each, Wheel))
            with board.step():
                self._tips(*sorted(wheels, key=lambda wheel: wheel.gear.teeth))

    def _overruns(self, paths: Mapping[str, Number]) -> None:
        board, overruns = self.board, {}
        for index, touch in self.touches.items():
            name, most = list(paths)[index], board.distance(self.pitch, touch)
            report(board, self.pair, f"greatest_path_of_{name}", most)
            overruns[index] = paths[name].value > most.value * (1 + NEGLIGIBLE)
        board.result("interference", any(overruns.values()), symbol=say("gear.symbol.interference"))
        if not any(overruns.values()):
            key = "clear" if self.pair.bend == EXTERNAL else "clear_of_one"
            board.explain(say(f"gear.mesh.{key}", n=min(overruns) + 1))
        for index, wheel in self.external.items():
            rack = wheel.rack
            rack.report_undercut()
            if overruns[index]:
                board.explain(say("gear.mesh.interferes", n=index + 1, other=2 - index))
                self.views.interference(index)
            if rack.undercuts and not rack.plainly_undercuts:
                board.explain(say("gear.mesh.slight", n=index + 1))
            elif rack.undercuts:
                key = "gear.mesh.undercut" if overruns[index] else "gear.mesh.only_undercut"
                board.explain(say(key, n=index + 1))
                self.views.undercut(index)

    def _least_teeth(self) -> None:
        board, gears = self.board, self.pair.gears
        room = {1 - i: self.members[1 - i].height_of(touch) for i, touch in self.touches.items()}
        for index, most in sorted(room.items()):
            report(board, self.pair, f"greatest_addendum.{index + 1}", most)
        worst = max(sorted(room), key=lambda index: gears[index].addendum / room[index].value)
        teeth = self.pair.pinion.teeth
        limit = gears[worst].addendum / room[worst] * teeth
        board.result("least_teeth", None, symbol=say("gear.symbol.least_teeth"))
        board.explain(
            say(
                "gear.mesh.least" if gears[worst].bend else "gear.rack.least",
                n=worst + 1,
                other=2 - worst,
                room=length(room[worst]),
                addendum=length(gears[worst].addendum),
                teeth=teeth,
                limit=report(board, self.pair, "teeth_limit", limit, "number"),
                least=math.ceil(limit.value - NEGLIGIBLE),
            )
        )
        self.views.greatest_addendum(worst, room[worst].value)

    def _least_angle(self) -> None:
        """At any pressure angle, a point of tangency lies on the circle over the pitch radius."""
        board, angles = self.board, []
        for index, wheel in self.external.items():
            mate = self.members[1 - index]
            if mate.gear.addendum >= wheel.gear.radius:
                return
            middle = board.between(wheel.centre, self.pitch)
            touch = board.crossing(mate.tips(), board.circle(middle, wheel.radius / 2, ruled=False))
            radii = (board.line(wheel.centre, end, ruled=False) for end in (touch, self.pitch))
            angles.append(abs(board.angle(*radii)))
        least = angles[0].apply("max", *angles)
        angle = report(board, self.pair, "least_pressure_angle", least, "angle")
        board.explain(say("gear.mesh.least_angle", angle=angle))

    def _tips(self, pinion: Wheel, ring: Wheel) -> None:
        """The tips part where the addendum circles cross. The ring's must get there first."""
        board, words = self.board, say("gear.symbol.tip_interference")
        small, large = board.given(crest_radius(pinion.gear)), ring.radius_at(ring.gear.addendum)
        apart = board.distance(pinion.centre, ring.centre).value
        if not abs(small.value - apart) < large.value < small.value + apart:
            fouls = large.value < small.value + apart
        else:
            side = self.pair.flow * pinion.out
            leave = board.crossing(
                board.circle(pinion.centre, small, ruled=False), ring.tips(), side
            )
            turned, needed = (self._turn(w, leave, r) for w, r in ((pinion, small), (ring, large)))
            turned = turned * pinion.gear.teeth / ring.gear.teeth
            fouls = turned.value < needed.value
            angles = {"turned": Amount(turned, "angle"), "needed": Amount(needed, "angle")}
            board.explain(say("gear.internal.tips", **angles))
            self.views.leaving(leave.at)
        board.explain(say("gear.internal.fouls" if fouls else "gear.internal.passes"))
        board.result("tip_interference", fouls, symbol=words, rank=1 if fouls else 2)

    def _turn(self, wheel: Wheel, to: Point, tip: Number) -> Number:
        """From contact at the pitch point, until the corner of that flank's tip reaches a point."""
        radii = (self.board.line(wheel.centre, end, ruled=False) for end in (self.pitch, to))
        low, high = (wheel.rack.thickness(radius) / radius / 2 for radius in (wheel.radius, tip))
        return abs(self.board.angle(*radii)) + low - high
