"""A pair in mesh: the line of action, the path of contact, and interference.

The pitch point is the origin, with the driver below it. All is measured on the enlarged view.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from constructions.captions import say
from constructions.gears.methods.mesh_views import Views
from constructions.gears.methods.naming import length, size, symbol
from constructions.gears.methods.rack import Rack, spare_rack
from constructions.gears.model import NEGLIGIBLE, Gear, Pair
from constructions.numerics.searches import least_enough
from graphic.board import Board
from graphic.recording import Line, Number, Point, Scalar
from graphic.text.words import Amount, OnPaper, Words

_WIDEST_SPREAD = 2.0  # of the standard centre distance: no shifted teeth jam so far apart


def construct(pair: Pair) -> Board:
    return _Mesh(pair).draw()


@dataclass
class _Wheel:
    gear: Gear
    rack: Rack
    centre: Point
    radius: Number
    way: int  # along the line of action, from the pitch point to where its tips cross it


def _tight_spread(pair: Pair) -> float:
    """By trial, the centre distance over the standard one at which there is no backlash.

    A tooth of each gear then fills the pitch, on the circles that roll on each other.
    """
    racks = [spare_rack(gear) for gear in pair.gears]
    pitch = racks[0].circular_pitch().value

    def jams(spread: float) -> bool:
        return sum(rack.thickness(rack.radius * spread).value for rack in racks) > pitch * spread

    return least_enough(jams, racks[0].base.value / racks[0].radius.value, _WIDEST_SPREAD)


class _Mesh:
    def __init__(self, pair: Pair) -> None:
        self.pair = pair
        first, second = pair.gears
        self.board = Board(say("gear.title.pair", first=first.teeth, second=second.teeth))
        self.views = Views(self.board, pair)
        self.pitch = self.board.point(self.views.near)
        self.centres = self.board.line_at(self.pitch, math.pi / 2, ruled=False)

    def draw(self) -> Board:
        board = self.board
        with board.step():
            self._pitch_circles()
        with board.step():
            self._base_circles()
        with board.step():
            self._teeth()
        with board.step():
            self._path()
        with board.step():
            self._contact_ratio()
        with board.step():
            self._interference()
        if self.pair.standard:
            with board.step():
                self._least_teeth()
        if self.pair.speed:
            with board.step():
                self._sliding(self.pair.speed)
        return board

    def _result(self, name: str, value: Number, dimension: str = "length", rank: int = 3) -> Words:
        """Name a result by the symbol of the same name, and give it back for a caption."""
        key, _, index = name.partition(".")
        words = say(f"gear.symbol.{name}") if not index.isdigit() else None
        words = words or symbol(key, self.pair.gears[int(index) - 1])
        self.board.result(name, value, dimension, words, rank=rank, sense=key == "omega")
        return Amount(value, dimension, key == "omega", digits=4)

    def _pitch_circles(self) -> None:
        board, pair, first = self.board, self.pair, self.pair.gears[0]
        racks = [Rack(board, board.diagram(f"cutting{g.suffix}"), g) for g in pair.gears]
        spread: Scalar = 1.0
        if pair.centre_distance:
            spread = board.given(pair.centre_distance) / (racks[0].radius + racks[1].radius)
        elif sum(gear.shift for gear in pair.gears):
            spread = board.given(_tight_spread(pair))
        self.wheels, radii = [], []
        for gear, rack, way in zip(pair.gears, racks, (1, -1), strict=True):
            centre = board.lay_off(self.pitch, self.centres, rack.radius * spread * -way)
            self.wheels.append(_Wheel(gear, rack, centre, board.distance(centre, self.pitch), way))
            radii.append(self._result(f"pitch_radius{gear.suffix}", self.wheels[-1].radius))
        driver, driven = self.wheels
        apart = self._result(
            "centre_distance", board.distance(driver.centre, driven.centre), rank=1
        )
        self._result("circular_pitch", driver.rack.circular_pitch())
        self._result("speed_ratio", driven.radius / driver.radius, "number")
        key = "gear.mesh.pitch" if pair.standard else "gear.mesh.working_pitch"
        board.explain(say(key, size=size(first), first=radii[0], second=radii[1], apart=apart))
        self.views.pitch_circles([wheel.centre.at for wheel in self.wheels])

    def _base_circles(self) -> None:
        board = self.board
        # It runs the way that the driver pushes.
        tangent = board.line_at(self.pitch, 0 if self.pair.sense < 0 else math.pi, ruled=False)
        self.action = self._line_of_action(tangent)
        self.touches = [board.foot(wheel.centre, self.action) for wheel in self.wheels]
        self.bases = [
            board.distance(w.centre, t) for w, t in zip(self.wheels, self.touches, strict=True)
        ]
        first, second = (
            self._result(f"base_radius.{n}", base, rank=2) for n, base in enumerate(self.bases, 1)
        )
        self.angle = abs(board.angle(tangent, self.action))
        angle = self._result("pressure_angle", self.angle, "angle", 3 if self.pair.standard else 1)
        board.explain(say("gear.mesh.base", angle=angle, first=first, second=second))
        self.views.base_circles([touch.at for touch in self.touches], self.angle.value)

    def _line_of_action(self, tangent: Line) -> Line:
        board, driver, way = self.board, self.wheels[0], -self.pair.sense
        if self.pair.standard:
            angle = board.given(driver.gear.pressure_angle) * way
            return board.line_at(self.pitch, angle, tangent, ruled=False)
        # The base circle is the one that the rack gave. A semicircle finds the tangent to it.
        base = board.circle(driver.centre, driver.rack.base, ruled=False)
        middle = board.between(driver.centre, self.pitch)
        touch = board.crossing(base, board.circle(middle, driver.radius / 2, ruled=False), way)
        return board.line(touch, self.pitch, ruled=False)

    def _teeth(self) -> None:
        board, self.tips, said = self.board, [], {}
        for n, wheel in enumerate(self.wheels, 1):
            rims = {"addendum": wheel.gear.addendum, "root": -wheel.gear.dedendum}
            for name, height in rims.items():
                rim = board.lay_off(
                    wheel.centre, self.centres, (wheel.rack.radius + height) * wheel.way
                )
                radius = board.distance(wheel.centre, rim)
                said[f"{name}{n}"] = self._result(f"{name}_radius.{n}", radius)
                if name == "addendum":
                    self.tips.append(board.circle(wheel.centre, radius, ruled=False))
        board.explain(say("gear.mesh.teeth", **said))
        self.views.teeth()

    def _path(self) -> None:
        board = self.board
        end, start = (
            board.crossing(self.action, tip, wheel.way)
            for wheel, tip in zip(self.wheels, self.tips, strict=True)
        )
        self.approach = board.along(start, self.pitch, self.action)
        self.recess = board.along(self.pitch, end, self.action)
        self.path = board.distance(start, end)
        board.explain(
            say("gear.mesh.path"),
            say(
                "gear.mesh.path_lengths",
                approach=self._result("path_of_approach", self.approach, rank=2),
                recess=self._result("path_of_recess", self.recess, rank=2),
                path=self._result("path_of_contact", self.path, rank=1),
                paper=OnPaper(self.path, self.views.near),
            ),
        )
        self.views.path(start.at, end.at)

    def _contact_ratio(self) -> None:
        base_pitch = self.bases[0] * math.tau / self.pair.gears[0].teeth
        ratio = self.path / base_pitch
        self._result("arc_of_contact", self.path / self.angle.apply("cos"), rank=2)
        for n, base in enumerate(self.bases, 1):
            self._result(f"angle_of_action.{n}", self.path / base, "angle")
        self.board.explain(
            say(
                "gear.mesh.ratio",
                pitch=self._result("base_pitch", base_pitch, rank=2),
                path=length(self.path),
                ratio=self._result("contact_ratio", ratio, "number", 1),
            )
        )
        if ratio.value < 1:
            self.board.explain(say("gear.mesh.gaps"))
        self.views.contacts(base_pitch.value)

    def _interference(self) -> None:
        board = self.board
        overruns = [
            path.value > board.distance(self.pitch, touch).value * (1 + NEGLIGIBLE)
            for path, touch in zip((self.approach, self.recess), self.touches, strict=True)
        ]
        board.result("interference", any(overruns), symbol=say("gear.symbol.interference"))
        if not any(overruns):
            board.explain(say("gear.mesh.clear"))
        for index, rack in enumerate(wheel.rack for wheel in self.wheels):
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
        board = self.board
        room = [
            board.distance(wheel.centre, touch) - wheel.radius
            for wheel, touch in zip(self.wheels, self.touches[::-1], strict=True)
        ]
        shares = [w.gear.addendum / most for w, most in zip(self.wheels, room, strict=True)]
        worst = int(shares[1].value > shares[0].value)
        teeth = min(gear.teeth for gear in self.pair.gears)
        limit = shares[worst] * teeth
        board.result("least_teeth", None, symbol=say("gear.symbol.least_teeth"))
        board.explain(
            say(
                "gear.mesh.least",
                n=worst + 1,
                other=2 - worst,
                room=length(room[worst]),
                addendum=length(self.pair.gears[worst].addendum),
                teeth=teeth,
                limit=self._result("teeth_limit", limit, "number"),
                least=math.ceil(limit.value - NEGLIGIBLE),
            )
        )
        self.views.greatest_addendum(worst, (room[worst] + self.wheels[worst].radius).value)

    def _sliding(self, given: float) -> None:
        speed = self.board.given(given).tagged("driver-speed", "angular")
        other = -speed * self.wheels[0].radius / self.wheels[1].radius
        relative = speed - other
        self._result("omega.1", speed, "angular_velocity")
        slides = {
            name: self._result(f"sliding_velocity.{name}", abs(relative * path), "velocity", 2)
            for name, path in (("approach", self.approach), ("recess", self.recess))
        }
        driven = self._result("omega.2", other, "angular_velocity", 2)
        self.board.explain(say("gear.mesh.sliding", speed=driven, **slides))
