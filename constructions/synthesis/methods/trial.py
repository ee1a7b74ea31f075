"""Ink in the four-bar that was found, measure it, and try it through its positions."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise

from constructions.captions import listed, say
from constructions.linkages.cycle_question import EQUAL_SUMS
from constructions.linkages.methods.cycle.mobility import grashof_class
from constructions.synthesis.methods.sheet import COUPLER, CRANK, ROCKER, Link, Sheet, numbered
from constructions.synthesis.model import DEAD, FIXED, FLAT, FourBar, crank_turn, place_name
from graphic.geometry import Box, bearing, unit
from graphic.geometry.curves import arc
from graphic.marks import Angle, Curve, Dot
from graphic.recording import Number, Point
from graphic.symbols.links import Body, Ground, Pin
from graphic.text.words import Amount, Name, Words

_COLOURS: dict[str, int | str] = {
    "ground": "ink",
    "crank": CRANK,
    "coupler": COUPLER,
    "rocker": ROCKER,
}
_MARGIN = 0.15  # of the linkage's size
_CHORDS = 90  # of an arc that only shows a pin's way


class Trial:
    def __init__(self, sheet: Sheet, crank: Link, rocker: Link) -> None:
        self.sheet, self.board, self.crank, self.rocker = sheet, sheet.board, crank, rocker
        self.found = FourBar(
            (crank.pivot.at, rocker.pivot.at),
            ([pin.at for pin in crank.pins], [pin.at for pin in rocker.pins]),
        )
        # Each position's pivots, round the loop.
        self.loops = [
            (crank.pivot, a, b, rocker.pivot) for a, b in zip(crank.pins, rocker.pins, strict=True)
        ]
        self.verdicts: dict[str, bool] = {}

    def run(
        self,
        sense: int,
        given: Sequence[str],
        on_coupler: Sequence[Point] = (),
        on_rocker: Sequence[Point] = (),
    ) -> None:
        """`given` names the pivots that were not sought. The other points are a body's."""
        with self.board.step():
            self._ink(on_coupler, on_rocker)
            lengths = self._measure(given)
        with self.board.step():
            name = self._grashof(lengths)
        with self.board.step():
            one_branch = self._transmission()
        with self.board.step():
            stops = self._dead_positions(lengths)
            reached, way = self._ways(stops, sense)
            self.verdicts = {
                "branch_defect": not (reached and one_branch),
                "order_defect": reached and not way,
                "circuit_defect": self._changes_circuit(name, lengths),
            }
            self._tell(way)

    def _ink(self, on_coupler: Sequence[Point], on_rocker: Sequence[Point]) -> None:
        board, (o2, a, b, o4) = self.board, self.loops[0]
        for loop in self.loops[1:]:
            for ends, colour in zip(pairwise(loop), (CRANK, COUPLER, ROCKER), strict=True):
                board.draw(Curve(ends, None, colour, dash="dashed"))
        for link in (self.crank, self.rocker):
            away = -sum(unit(pin.at - link.pivot.at) for pin in link.pins)
            board.draw(Ground(link.pivot, -1j if away.imag <= 0 else 1j))
        links = ((o2, a), (a, b, *on_coupler), (o4, b, *on_rocker))
        for points, colour in zip(links, (CRANK, COUPLER, ROCKER), strict=True):
            board.draw(Body([point.at for point in points], colour), on=self.sheet.diagram)
        board.draw(*(Pin(at) for at in dict.fromkeys(at for loop in self.loops for at in loop)))

    def _measure(self, given: Sequence[str]) -> dict[str, Number]:
        sheet, (o2, a, b, o4) = self.sheet, self.loops[0]
        for link, fixed in zip((self.crank, self.rocker), FIXED, strict=True):
            sought = fixed not in given
            sheet.report(f"position.{fixed}", link.pivot, "length", Name(fixed), 1 if sought else 3)
            for index, pin in enumerate(link.pins):
                rank = 3 if sought or index or not sheet.names else 1
                name = place_name(link.name, index)
                sheet.report(name, pin, "length", numbered(link.name, index), rank)
        ends = {"ground": (o2, o4), "crank": (o2, a), "coupler": (a, b), "rocker": (o4, b)}
        lengths = {name: self.board.distance(*pair) for name, pair in ends.items()}
        for name, length in lengths.items():
            sheet.report(name, length, "length", _named(name))
        said = {name: Amount(length, "length") for name, length in lengths.items()}
        self.board.explain(say("synthesis.trial.ink", **said))
        return lengths

    def _grashof(self, lengths: dict[str, Number]) -> str:
        short, p, q, long = sorted(lengths, key=lambda name: lengths[name].value)
        first, second = lengths[short] + lengths[long], lengths[p] + lengths[q]
        name = grashof_class(first.value, second.value, list(lengths).index(short))
        sums = {"first": Amount(first, "length"), "second": Amount(second, "length")}
        self.board.explain(
            say("synthesis.trial.grashof"), say(f"cycle.grashof.{name}", link=_named(short), **sums)
        )
        self.board.result("grashof", name, symbol=say("cycle.symbol.grashof"))
        return name

    def _corner(self, loop: Sequence[Point], joint: int) -> Number:
        """The angle at a joint, from the link before it to the link after."""
        at, board = loop[joint], self.board
        return board.angle(*(board.line(at, loop[(joint + k) % 4], ruled=False) for k in (-1, 1)))

    def _keeps_side(self, joint: int) -> bool:
        sines = [math.sin(self._corner(loop, joint).value) for loop in self.loops]
        return min(sines) > -FLAT or max(sines) < FLAT

    def _transmission(self) -> bool:
        """Gives whether the coupler and the rocker are folded the same way in all positions."""
        said, dead = list[Words](), list[Words]()
        for number, loop in enumerate(self.loops, 1):
            angle, symbol = self._corner(loop, 2), say("synthesis.symbol.mu", number=number)
            start = bearing(loop[1].at - loop[2].at)
            self.board.draw(Angle(loop[2], start, angle.value, symbol, "accent", 6.0), passing=True)
            self.sheet.report(f"transmission_angle.{number}", abs(angle), "angle", symbol, 3)
            said.append(Amount(abs(angle), "angle"))
            if abs(math.sin(angle.value)) <= DEAD:
                dead.append(say("synthesis.trial.dead", number=number))
        same = self._keeps_side(2)
        self.board.explain(
            say("synthesis.trial.transmission", angles=listed(said)),
            say(f"synthesis.trial.{'same_side' if same else 'other_side'}"),
            *dead,
        )
        return same

    def _dead_positions(self, lengths: dict[str, Number]) -> list[float]:
        """Mark where the crank must turn back. Gives the middle of each arc it cannot enter."""
        board, (o2, o4) = self.board, (self.crank.pivot, self.rocker.pivot)
        ground, crank, coupler, rocker = lengths.values()
        slack, stops = EQUAL_SUMS * sum(each.value for each in lengths.values()), []
        path, dead = board.circle(o2, crank, ruled=False), say("synthesis.symbol.dead")
        for reach, way in ((abs(coupler - rocker), 1), (coupler + rocker, -1)):
            if way * (reach.value - abs(ground.value - way * crank.value)) > slack:
                limit = board.circle(o4, reach, ruled=False)
                with board.off_sheet(self.sheet.diagram):
                    ends = [board.crossing(path, limit, side) for side in (1, -1)]
                for end in self._in_view(ends):
                    arm = Curve([o2, end], None, "accent", "hairline")
                    board.draw(arm, Dot(end, dead, "accent", 0.9), passing=True)
                stops.append(bearing(way * (o4.at - o2.at)))
        board.explain(say(f"synthesis.trial.{'rocks' if stops else 'turns'}"))
        return stops

    def _in_view(self, ends: list[Point]) -> list[Point]:
        """A dead position that is far from the rest would only shrink the figure."""
        box = Box.around(at.at for loop in self.loops for at in loop)
        return [end for end in ends if box.grown(_MARGIN * box.diagonal).holds(end.at)]

    def _ways(self, stops: list[float], sense: int) -> tuple[bool, int]:
        """Whether the crank gets to all its positions, and which way it meets them in order."""
        pivot, pins = self.found.fixed[0], self.found.moving[0]
        start, radius = cmath.phase(pins[0] - pivot), abs(pins[0] - pivot)
        turns, room = {}, {}
        for way in (1, -1):
            turns[way] = [crank_turn(way * (cmath.phase(pin - pivot) - start)) for pin in pins]
            room[way] = min((way * (stop - start) % math.tau for stop in stops), default=math.inf)
        reached = all(any(turns[w][i] < room[w] for w in turns) for i in range(len(pins)))
        for way in [sense] if sense else sorted(turns, key=lambda way: turns[way][-1]):
            if turns[way] == sorted(turns[way]) and turns[way][-1] < room[way]:
                path = arc(radius, start, start + way * turns[way][-1], _CHORDS, pivot)
                self.board.draw(Curve(path, None, CRANK, "hairline"), on=self.sheet.diagram)
                return reached, way
        return reached, 0

    def _changes_circuit(self, name: str, lengths: dict[str, Number]) -> bool:
        """In a Grashof linkage, the joints off the shortest link never come straight."""
        shortest = min(range(4), key=lambda link: [*lengths.values()][link].value)
        two_circuits = name not in ("triple-rocker", "change-point")
        return two_circuits and not self._keeps_side((shortest + 1) % 4)

    def _tell(self, way: int) -> None:
        board, verdicts = self.board, self.verdicts
        for name, found in verdicts.items():
            rank = 3 if name == "circuit_defect" and not found else 1
            board.result(name, found, symbol=say(f"synthesis.symbol.{name}"), rank=rank)
        if verdicts["branch_defect"]:
            key = "circuit_defect" if verdicts["circuit_defect"] else "branch_defect"
            board.explain(say(f"synthesis.trial.{key}"))
        if verdicts["order_defect"]:
            board.explain(say("synthesis.trial.order_defect"))
        if not any(verdicts.values()):
            board.explain(say(f"synthesis.trial.sound_{'ccw' if way > 0 else 'cw'}"))


def _named(link: str) -> Words:
    return say(f"design.symbol.{link}").tinted(_COLOURS[link])
