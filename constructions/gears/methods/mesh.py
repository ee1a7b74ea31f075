"""A pair in mesh: the line of action, the path of contact, and the sliding.

The pitch point is the origin, with the driver below it. All is measured on the enlarged view.
"""

from __future__ import annotations

import math

from constructions.captions import say
from constructions.gears.methods.interference import Interference
from constructions.gears.methods.members import Bar, Member, Wheel
from constructions.gears.methods.mesh_views import Views
from constructions.gears.methods.naming import length, report, size
from constructions.gears.methods.rack import Rack, report_point, spare_rack
from constructions.gears.model import EXTERNAL, INTERNAL, RACK, Pair
from constructions.numerics.searches import least_enough
from graphic.board import Board
from graphic.recording import Line, Number, Scalar
from graphic.text.words import Amount, OnPaper, Words

_WIDEST_SPREAD = 8.0  # of the standard centre distance: no shifted teeth need so much
_CHAPTERS = {EXTERNAL: "mesh", INTERNAL: "internal", RACK: "rack"}  # of the captions


def construct(pair: Pair) -> Board:
    return _Mesh(pair).draw()


def _tight_spread(pair: Pair) -> float:
    """By trial, the centre distance over the standard one at which there is no backlash.

    A tooth then fills its mate's space, on the circles that roll on each other.
    """
    racks = [spare_rack(gear) for gear in pair.gears]
    pitch = racks[0].circular_pitch().value

    def too_near(spread: float) -> bool:
        widths = sum(r.gear.bend * r.thickness(r.radius * spread).value for r in racks)
        return widths > pitch * spread if pair.bend == EXTERNAL else widths < 0

    return least_enough(too_near, racks[0].base.value / racks[0].radius.value, _WIDEST_SPREAD)


def _title(pair: Pair) -> Words:
    first, second = pair.gears
    if pair.bend == EXTERNAL:
        return say("gear.title.pair", first=first.teeth, second=second.teeth)
    larger = max(first.teeth, second.teeth)
    return say(f"gear.{_CHAPTERS[pair.bend]}.title", pinion=pair.pinion.teeth, teeth=larger)


class _Mesh:
    def __init__(self, pair: Pair) -> None:
        self.pair, self.board = pair, Board(_title(pair))
        self.views = Views(self.board, pair)
        self.pitch = self.board.point(self.views.near)
        self.centres = self.board.line_at(self.pitch, math.pi / 2, ruled=False)

    def draw(self) -> Board:
        board = self.board
        for step in (self._pitch_circles, self._base_circles, self._teeth, self._path):
            with board.step():
                step()
        with board.step():
            self._contact_ratio()
        Interference(self.views, self.members, self.pitch, self.action).draw(self.paths)
        if self.pair.speed or self.pair.pitch_line_speed:
            with board.step():
                self._sliding()
        return board

    def _result(self, name: str, value: Number, dimension: str = "length", rank: int = 3) -> Words:
        return report(self.board, self.pair, name, value, dimension, rank)

    def _say(self, key: str, **words: Words) -> Words:
        """A caption as it is worded for this kind of pair."""
        other = next((gear for gear in self.pair.gears if gear.bend != EXTERNAL), None)
        numbers = {"n": other.suffix[1:], "pinion": self.pair.pinion.suffix[1:]} if other else {}
        return say(f"gear.{_CHAPTERS[self.pair.bend]}.{key}", **words, **numbers)

    def _pitch_circles(self) -> None:
        board, pair = self.board, self.pair
        racks = {
            g: Rack(board, board.diagram(f"cutting{g.suffix}"), g) for g in pair.gears if g.bend
        }
        spread: Scalar = 1.0
        if pair.centre_distance:
            first, second = (rack.radius * gear.bend for gear, rack in racks.items())
            spread = board.given(pair.centre_distance) / abs(first + second)
        elif pair.shift:
            spread = board.given(_tight_spread(pair))
        self.members: list[Member] = [
            Wheel(racks[gear], self.pitch, self.centres, up, spread)
            if gear.bend
            else Bar(board, gear, self.pitch, self.centres, up)
            for gear, up in zip(pair.gears, (1, -1), strict=True)
        ]
        self.wheels = wheels = [each for each in self.members if isinstance(each, Wheel)]
        said = self._radii("pitch_radius", [wheel.radius for wheel in wheels], 3)
        self._result("circular_pitch", wheels[0].rack.circular_pitch())
        if pair.bend != RACK:
            apart = board.distance(wheels[0].centre, wheels[1].centre)
            said["apart"] = self._result("centre_distance", apart, rank=1)
            self._result("speed_ratio", wheels[1].radius / wheels[0].radius, "number")
        key = "pitch" if pair.standard or pair.bend == RACK else "working_pitch"
        board.explain(self._say(key, size=size(pair.pinion), **said))
        self.views.pitch_circles(self.members)

    def _radii(self, name: str, radii: list[Number], rank: int) -> dict[str, Words]:
        return {
            key: self._result(name + wheel.gear.suffix, radius, rank=rank)
            for key, wheel, radius in zip(("first", "second"), self.wheels, radii, strict=False)
        }

    def _base_circles(self) -> None:
        board = self.board
        # It runs the way that the driver pushes.
        tangent = board.line_at(self.pitch, 0 if self.pair.flow > 0 else math.pi, ruled=False)
        self.action = self._line_of_action(tangent)
        self.touches = touches = [board.foot(wheel.centre, self.action) for wheel in self.wheels]
        self.bases = [
            board.distance(w.centre, t) for w, t in zip(self.wheels, touches, strict=True)
        ]
        said = self._radii("base_radius", self.bases, 2)
        self.angle = abs(board.angle(tangent, self.action))
        angle = self._result("pressure_angle", self.angle, "angle", 3 if self.pair.standard else 1)
        board.explain(self._say("base", angle=angle, **said))
        self.views.base_circles([t.at for t in touches], self.action.value.direction)

    def _line_of_action(self, tangent: Line) -> Line:
        board, wheel, flow = self.board, self.wheels[0], self.pair.flow
        if self.pair.standard:
            angle = board.given(wheel.gear.pressure_angle) * flow
            return board.line_at(self.pitch, angle, tangent, ruled=False)
        # The base circle is the one that the rack gave. A semicircle finds the tangent to it.
        base = board.circle(wheel.centre, wheel.rack.base, ruled=False)
        middle = board.between(wheel.centre, self.pitch)
        touch = board.crossing(base, board.circle(middle, wheel.radius / 2, ruled=False), flow)
        return board.line(*(touch, self.pitch)[:: wheel.out], ruled=False)

    def _teeth(self) -> None:
        said = {}
        if self.pair.path_share:
            self._addenda(self.pair.path_share)
        for place, wheel in enumerate(self.wheels, 1):
            for name, height in (("addendum", wheel.gear.addendum), ("root", -wheel.gear.dedendum)):
                radius = wheel.radius_at(height)
                said[f"{name}{place}"] = self._result(f"{name}_radius{wheel.gear.suffix}", radius)
        for gear in self.pair.gears:
            if gear.bend == RACK:
                said |= {"addendum": length(gear.addendum), "dedendum": length(gear.dedendum)}
        self.board.explain(self._say("teeth", **said))
        self.views.teeth()
        for index, member in enumerate(self.members):
            report_point(self.board, member.gear, point := member.point_height())
            if point:
                self.views.point(index)

    def _addenda(self, share: float) -> None:
        found = {}
        for key, wheel, touch in zip(
            ("first", "second"), self.wheels, self.touches[::-1], strict=True
        ):
            height = wheel.height_of(self.board.between(self.pitch, touch, share))
            found[key] = self._result(f"addendum{wheel.gear.suffix}", height, rank=1)
        self.board.explain(say("gear.mesh.addenda", share=Amount(100 * share), **found))

    def _path(self) -> None:
        board = self.board
        end, start = (member.crossing(self.action) for member in self.members)
        self.paths = {
            "approach": board.along(start, self.pitch, self.action),
            "recess": board.along(self.pitch, end, self.action),
        }
        self.path = board.distance(start, end)
        parts = {k: self._result(f"path_of_{k}", path, rank=2) for k, path in self.paths.items()}
        whole = self._result("path_of_contact", self.path, rank=1)
        paper = OnPaper(self.path, self.views.near)
        board.explain(
            say("gear.mesh.path"), say("gear.mesh.path_lengths", path=whole, paper=paper, **parts)
        )
        self.views.path(start.at, end.at)

    def _contact_ratio(self) -> None:
        base_pitch = self.bases[0] * math.tau / self.wheels[0].gear.teeth
        ratio, cosine = self.path / base_pitch, self.angle.apply("cos")
        self._result("arc_of_contact", self.path / cosine, rank=2)
        for name, path in self.paths.items():
            self._result(f"arc_of_{name}", path / cosine)
        for name, path in {"action": self.path, **self.paths}.items():
            for wheel, base in zip(self.wheels, self.bases, strict=True):
                self._result(f"angle_of_{name}{wheel.gear.suffix}", path / base, "angle")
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

    def _sliding(self) -> None:
        pair, first = self.pair, self.wheels[0]
        if pair.speed:
            given = self.board.given(pair.speed).tagged("driver-speed", "angular")
            rolling = given * first.radius * -first.out  # to the right
        else:
            rolling = self.board.given(pair.pitch_line_speed or 0.0) * pair.flow
        speeds = [rolling / wheel.radius * -wheel.out for wheel in self.wheels]
        if pair.speed:
            speeds[0] = given
        relative = speeds[0] - speeds[1] if speeds[1:] else speeds[0]
        said: dict[str, Words] = {}
        for wheel, speed in zip(self.wheels, speeds, strict=True):
            name, rank = f"omega{wheel.gear.suffix}", 3 if wheel is first and pair.speed else 2
            said = {"speed": self._result(name, speed, "angular_velocity", rank)}
        for name, path in self.paths.items():
            sliding = abs(relative * path)
            said[name] = self._result(f"sliding_velocity.{name}", sliding, "velocity", 2)
            self._result(f"sliding_to_rolling.{name}", sliding / abs(rolling), "number")
        line = abs(speeds[-1] * self.wheels[-1].radius)
        words = self._result("pitch_line_speed", line, "velocity", 2 if pair.bend == RACK else 3)
        if pair.bend == RACK:
            said["rolling"] = words
        self.board.explain(self._say("sliding", **said))
