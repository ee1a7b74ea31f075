"""The displacement diagram, motion by motion."""

from __future__ import annotations

import math
from dataclasses import replace

from constructions.cams.methods.laws import Law, Ordinate
from constructions.cams.methods.plotting import program
from constructions.cams.model import Cam, Motion
from constructions.captions import say
from graphic.board import Board
from graphic.kit.axes import Axes, Range
from graphic.kit.dimension import DimensionLine
from graphic.marks import Curve, Dot, Note
from graphic.text.words import Amount, Phrase, Words

_RISE, _RETURN = 0, 2  # colours
_ALONE, _BESIDE, _ABOVE_ANGLES = (0.94, 0.467), (0.488, 0.267), (0.488, 0.214)  # of the sheet
_UNDER_NUMBERS = -10.8  # the offset of the motions' dimensions
_EXACT = 1e-7  # of the stroke: how far a numbered ordinate may be from the calculated one


def construct(cam: Cam) -> Board:
    board = Board(say("cam.title.displacement"))
    Displacement(board, cam).draw()
    return board


def colour(motion: Motion) -> int | str:
    return "ink" if not motion.lift else _RISE if motion.lift > 0 else _RETURN


def motion_name(motion: Motion) -> Phrase:
    way = "dwell" if not motion.lift else "rise" if motion.lift > 0 else "return"
    return say(f"cam.way.{way}").tinted(colour(motion))


def which(cam: Cam, motion: Motion) -> Words:
    """A motion's name, with its number if there are several of that name."""
    if sum(motion_name(other) == motion_name(motion) for other in cam.motions) == 1:
        return motion_name(motion)
    return say("cam.numbered", way=motion_name(motion), number=motion.number)


def turn_axes(
    board: Board, cam: Cam, name: str, symbol: Words, width: float, height: float, title: Words = ""
) -> Axes:
    """The follower's travel against one turn of the cam, in these shares of the sheet."""
    turn = Range(say("cam.symbol.theta"), "angle", 0.0, math.tau, scaled=False)
    travel = Range(symbol, cam.travel, 0.0, cam.stroke)
    return Axes.first(board, name, turn, travel, width=width, height=height, title=title)


def _bulges(cam: Cam, per_radian: float) -> tuple[float, float]:
    """How far a harmonic motion's semicircle stands out to the left of the turn, and the right."""
    harmonic = [motion for motion in cam.motions if "harmonic" in motion.law]
    left = (m.lift / 2 - m.start * per_radian for m in harmonic)
    right = (-m.lift / 2 - (math.tau - m.start - m.over) * per_radian for m in harmonic)
    return max([0.0, *left]), max([0.0, *right])


class Displacement:
    def __init__(self, board: Board, cam: Cam, beside_profile: bool = False) -> None:
        self.board, self.cam = board, cam
        # Unless the follower is flat, the graph of its pressure angle comes under it.
        room = (_BESIDE if cam.follower.flat else _ABOVE_ANGLES) if beside_profile else _ALONE
        axes = turn_axes(board, cam, "displacement", "", *room, say("cam.displacement"))
        width = axes.width - sum(_bulges(cam, axes.per_x))
        self.axes = replace(axes, per_x=width / math.tau)
        self.laws: dict[Motion, Law] = {}
        self.ordinates: dict[Motion, dict[int, Ordinate]] = {}  # by the station's number

    def draw(self) -> None:
        with self.board.step(say("cam.axes", divisions=self.cam.divisions)):
            self._divide()
            self._number_stations()
            self._name_motions()
            self._stroke()
        for motion in self.cam.motions:
            if motion.lift:
                with self.board.step(*self._caption(motion)):
                    self._motion(motion)

    def _divide(self) -> None:
        number = 0
        for motion in self.cam.motions:
            law = self.laws[motion] = Law(self.board, self.axes.diagram, motion, self.axes.per_x)
            count = self.cam.divisions if motion.lift else 1
            self.ordinates[motion] = {number + i: law.ordinate(i / count) for i in range(count + 1)}
            number += count

    def _number_stations(self) -> None:
        axes = self.axes
        angles = {n: o.angle for ordinates in self.ordinates.values() for n, o in ordinates.items()}
        axes.draw(axes.abscissa((angle, str(number)) for number, angle in angles.items()))
        axes.draw(axes.level(self.cam.stroke), *map(axes.upright, angles.values()))

    def _name_motions(self) -> None:
        for motion, ordinates in self.ordinates.items():
            first, *_, last = ordinates.values()
            angle, name = Amount(motion.over, "angle"), motion_name(motion)
            self.axes.draw(DimensionLine(first.foot, last.foot, angle, _UNDER_NUMBERS, under=name))
            if not motion.lift:
                self.axes.draw(Curve([first.top, last.top], weight="vector"))

    def _stroke(self) -> None:
        cam, axes = self.cam, self.axes
        travels = (o.travel for ordinates in self.ordinates.values() for o in ordinates.values())
        highest = max(travels, key=lambda travel: travel.value)
        symbol = say("cam.symbol.swing" if cam.swinging else "cam.symbol.stroke")
        self.board.result("stroke", highest, cam.travel, symbol, rank=2)
        ends = (axes.place(math.tau, y) + _bulges(cam, axes.per_x)[1] for y in (0, cam.stroke))
        axes.draw(DimensionLine(next(ends), next(ends), Amount(cam.stroke, cam.travel), -3.0))

    def _motion(self, motion: Motion) -> None:
        """The law's own construction gives a point on each ordinate, and a curve joins them."""
        board, cam, axes, tint = self.board, self.cam, self.axes, colour(motion)
        ordinates = self.ordinates[motion].values()
        axes.draw(*self.laws[motion].frame(), *(mark for each in ordinates for mark in each.aids))
        curve = [axes.place(each.angle, each.travel) for each in program(board, cam, motion)]
        axes.draw(Curve(curve, None, tint, "vector"))
        axes.draw(*(Dot(each.top, colour=tint, radius=0.6) for each in ordinates))
        tops = [complex(o.top.at.real / axes.width, o.top.at.imag / cam.stroke) for o in ordinates]
        board.outline(f"ordinates.{motion.number}", tops, _EXACT)
        above = axes.place(motion.start + motion.over / 2, cam.stroke)
        axes.draw(Note(above, _law_name(motion), tint, 1j, 0.85))

    def _caption(self, motion: Motion) -> list[Words]:
        cam, lift = self.cam, abs(motion.lift)
        given = say(
            "cam.motion",
            way=motion_name(motion),
            lift=Amount(lift, cam.travel),
            over=Amount(motion.over, "angle"),
            law=_law_name(motion),
            equation=say(f"cam.equation.{motion.law}"),
        )
        radius = Amount(lift / math.tau, cam.travel)
        how = say(f"cam.how.{motion.law}", divisions=cam.divisions, radius=radius)
        return [given, how, say("cam.backwards")] if motion.lift < 0 else [given, how]


def _law_name(motion: Motion) -> Phrase:
    return say(f"cam.law.{motion.law}").tinted(colour(motion))
