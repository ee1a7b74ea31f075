"""The displacement diagram, motion by motion."""

from __future__ import annotations

import math

from constructions.cams.methods.laws import Law, Ordinate, aid
from constructions.cams.methods.tracing import program
from constructions.cams.model import Cam, Motion
from constructions.captions import say
from graphic.board import Board
from graphic.kit.dimension import DimensionLine
from graphic.marks import Curve, Dot, Note
from graphic.marks.charts import Axis, round_scale
from graphic.text.words import Amount, Phrase, Words

_RISE, _RETURN = 0, 2  # colours


def construct(cam: Cam) -> Board:
    board = Board(say("cam.title.displacement"))
    Displacement(board, cam, 235, 70).draw()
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


def degree_ticks(cam: Cam, across: float, y: float = 0.0) -> list[tuple[complex, Words]]:
    """A tick where each motion begins, and at the full turn."""
    angles = [motion.start for motion in cam.motions] + [math.tau]
    return [(complex(angle * across, y), Amount(angle, "angle")) for angle in angles]


def _fit(cam: Cam, width: float) -> tuple[float, float]:
    """The width of a radian, and how far a semicircle stands out past the last station."""
    harmonic = [motion for motion in cam.motions if "harmonic" in motion.law]
    # Each semicircle, by its radius and the cam angle between it and the end that it faces.
    left = [(m.lift / 2, m.start) for m in harmonic if m.lift > 0]
    right = [(-m.lift / 2, math.tau - m.start - m.over) for m in harmonic if m.lift < 0]

    def bulge(semicircles: list[tuple[float, float]], across: float) -> float:
        return max([0.0, *(radius - angle * across for radius, angle in semicircles)])

    across = (width - bulge(left, width / math.tau) - bulge(right, width / math.tau)) / math.tau
    return across, bulge(right, across)


class Displacement:
    """A diagram that is about `width` by at most `height` millimetres on A4 paper."""

    def __init__(self, board: Board, cam: Cam, width: float, height: float) -> None:
        self.board, self.cam = board, cam
        millimetre = round_scale(cam.stroke, cam.travel, height)
        self.across, self.beyond = _fit(cam, millimetre * width)
        self.diagram = board.diagram("displacement", cam.travel, title=say("cam.displacement"))
        self.laws: dict[Motion, Law] = {}
        self.ordinates: dict[Motion, dict[int, Ordinate]] = {}  # by the station's number

    def draw(self) -> None:
        board, cam = self.board, self.cam
        with board.step(say("cam.axes", divisions=cam.divisions)):
            number = 0
            for motion in cam.motions:
                law = self.laws[motion] = Law(board, self.diagram, motion, self.across)
                count = cam.divisions if motion.lift else 1
                self.ordinates[motion] = {
                    number + i: law.ordinate(i / count) for i in range(count + 1)
                }
                number += count
            self._axes()
        for motion in cam.motions:
            if motion.lift:
                self._motion(motion)

    def _axes(self) -> None:
        board, cam = self.board, self.cam
        every = {n: o for ordinates in self.ordinates.values() for n, o in ordinates.items()}
        end, top = complex(math.tau * self.across), 1j * cam.stroke
        ticks = [(ordinate.foot, str(number)) for number, ordinate in every.items()]
        board.draw(Axis(0j, end, say("cam.symbol.theta"), ticks), on=self.diagram)
        board.draw(aid(top, end + top), on=self.diagram)
        board.draw(*(aid(o.foot, o.foot.at + top) for o in every.values()))
        for motion, ordinates in self.ordinates.items():
            first, *_, last = ordinates.values()
            angle = Amount(motion.over, "angle")
            board.draw(
                DimensionLine(first.foot, last.foot, angle, -10.8, under=motion_name(motion))
            )
            if not motion.lift:
                board.draw(Curve([first.top, last.top], weight="vector"))
        highest = max(every.values(), key=lambda ordinate: ordinate.travel.value)
        symbol = say("cam.symbol.swing" if cam.swinging else "cam.symbol.stroke")
        board.result("stroke", highest.travel, cam.travel, symbol, rank=2)
        side = end + self.beyond
        stroke = Amount(cam.stroke, cam.travel)
        board.draw(DimensionLine(side, side + top, stroke, -3.0), on=self.diagram)

    def _motion(self, motion: Motion) -> None:
        board, cam, law = self.board, self.cam, self.laws[motion]
        lift, name = abs(motion.lift), say(f"cam.law.{motion.law}").tinted(colour(motion))
        given = say(
            "cam.motion",
            way=motion_name(motion),
            lift=Amount(lift, cam.travel),
            over=Amount(motion.over, "angle"),
            law=name,
            equation=say(f"cam.equation.{motion.law}"),
        )
        how = say(
            f"cam.how.{motion.law}",
            divisions=cam.divisions,
            radius=Amount(lift / math.tau, cam.travel),
        )
        with board.step(given, how):
            if motion.lift < 0:
                board.explain(say("cam.backwards"))
            board.draw(*law.frame(), on=self.diagram)
            ordinates = self.ordinates[motion].values()
            board.draw(*(mark for ordinate in ordinates for mark in ordinate.aids))
            curve = [
                complex(each.angle * self.across, each.travel)
                for each in program(board, cam, motion)
            ]
            board.draw(Curve(curve, None, colour(motion), "vector"), on=self.diagram)
            board.draw(*(Dot(o.top, colour=colour(motion), radius=0.6) for o in ordinates))
            above = complex((motion.start + motion.over / 2) * self.across, cam.stroke)
            board.draw(Note(above, name, colour(motion), 1j, 0.85), on=self.diagram)
