"""Displacement, velocity, acceleration and jerk, one under another."""

from __future__ import annotations

import math

from constructions.cams.methods.displacement import colour, degree_ticks, motion_name, which
from constructions.cams.methods.laws import Law, aid
from constructions.cams.methods.tracing import TOLERANCE, Sample, crest, jumps, program, traced
from constructions.cams.model import RATES, Cam, Motion
from constructions.captions import say
from graphic.board import Board
from graphic.marks import Arrow, Curve, Dot, Mark, Note
from graphic.marks.charts import Axis, round_scale
from graphic.text.words import Amount, Phrase, Words, joined

# Millimetres, on A4 paper.
_WIDTH, _HEIGHT, _GAP = 215.0, 21.0, 9.0


def construct(cam: Cam) -> Board:
    return _Graphs(cam).draw()


class _Graphs:
    def __init__(self, cam: Cam) -> None:
        self.cam = cam
        self.board = Board(say("cam.title.motion"))
        self.millimetre = round_scale(cam.stroke, cam.travel, _HEIGHT + 4)
        self.across = _WIDTH * self.millimetre / math.tau
        self.diagram = self.board.diagram("motion", cam.travel, title="")
        self.laws = {m: Law(self.board, self.diagram, m, self.across) for m in cam.motions}
        self.speed = self.board.given(cam.speed or 1.0).tagged("driver-speed", "angular")

    def draw(self) -> Board:
        with self.board.step(say("cam.graph.displacement")):
            self._displacement()
            if any(law.calculated for law in self.laws.values()):
                self.board.explain(say("cam.graph.calculated"))
        for order, rate in enumerate(RATES):
            with self.board.step(self._lead(order)):
                self._rate(order, rate)
        return self.board

    def _put(self, *marks: Mark) -> None:
        self.board.draw(*marks, on=self.diagram)

    def _symbol(self, name: str) -> Phrase:
        family = "swinging" if self.cam.swinging else "sliding"
        timed = self.cam.speed or name == "displacement"
        return say(f"cam.{family}.{name if timed else f'{name}_per_radian'}")

    def _lead(self, order: int) -> Words:
        rate = RATES[order]
        if self.cam.speed is None:
            return say("cam.graph.no_speed", symbol=self._symbol(rate))
        return say(
            f"cam.graph.{rate}",
            symbol=self._symbol(rate),
            travel=self._symbol("displacement"),
            speed=Amount(self.cam.speed, "angular_velocity"),
        )

    def _displacement(self) -> None:
        cam = self.cam
        bottom = -3 * (_HEIGHT + _GAP) * self.millimetre - 3 * self.millimetre
        end, top = math.tau * self.across, 1j * cam.stroke
        ticks = degree_ticks(cam, self.across, bottom)
        self._put(Axis(1j * bottom, end + 1j * bottom, say("cam.symbol.theta"), ticks))
        self._put(*(aid(place, place.real + top) for place, _ in ticks))
        self._frame(self._symbol("displacement"), cam.travel, {0.0: 0.0, cam.stroke: cam.stroke})
        for motion in cam.motions:
            curve = [
                complex(each.angle * self.across, each.travel)
                for each in program(self.board, cam, motion)
            ]
            words: Words = motion_name(motion)
            if motion.lift:
                words = joined([words, say(f"cam.law.{motion.law}")])
            middle = (motion.start + motion.over / 2) * self.across
            self._put(Curve(curve, None, colour(motion), "vector"))
            self._put(Note(middle + top, words, colour(motion), 1j, 0.85))

    def _frame(self, symbol: Words, dimension: str, heights: dict[float, float]) -> None:
        """A graph's zero line, and its upright axis with the values that stand at `heights`."""
        ticks = [(1j * y, Amount(value, dimension)) for value, y in heights.items()]
        zero, low, high = heights[0.0], min(heights.values()), max(heights.values())
        end = complex(math.tau * self.across, zero)
        self._put(Axis(1j * low, 1j * high, "", ticks), Curve([1j * zero, end], weight="hairline"))
        self._put(Note(end + 2 * self.millimetre, symbol, towards=1))

    def _rate(self, order: int, rate: str) -> None:
        cam, factor = self.cam, self.speed.value ** (order + 1)
        peaks = {m: self._peak(m, order) for m in cam.motions if rate in m.rates}
        samples = [each for motion in cam.motions for each in traced(cam, motion)]
        values = [0.0, *(each.rates[order] for each in [*samples, *peaks.values()])]
        if not peaks:
            values = [-1.0, 1.0]
        per_unit = _HEIGHT * self.millimetre / (max(values) - min(values))
        zero = -(order + 1) * (_HEIGHT + _GAP) * self.millimetre - min(values) * per_unit

        def place(each: Sample) -> complex:
            return complex(each.angle * self.across, zero + each.rates[order] * per_unit)

        shown = [0.0, *(v for v in (min(values), max(values)) if peaks and abs(v) > 1e-9)]
        heights = {value * factor: zero + value * per_unit for value in shown}
        if peaks:
            self._frame(self._symbol(rate), cam.dimension(rate), heights)
        else:
            end = complex(math.tau * self.across, zero)
            self._put(Note(end + 2 * self.millimetre, self._symbol(rate), towards=1))
        for motion in cam.motions:
            curve = [place(each) for each in traced(cam, motion)]
            ends = [complex(curve[0].real, zero), complex(curve[-1].real, zero)]
            if motion in peaks:
                under = [ends[0], *curve, ends[1]]
                self._put(Curve(under, None, colour(motion), None, shaded=True))
                self._put(Dot(place(peaks[motion]), colour=colour(motion), radius=0.7))
            self._put(Curve(curve, None, colour(motion), "vector"))
        for before, after in jumps(cam, order):
            self._put(Curve([complex(place(after).real, place(before).imag), place(after)]))
        if order:
            self._impulses(order, zero)

    def _impulses(self, order: int, zero: float) -> None:
        """Where the graph above jumps, this one is infinite."""
        sudden = jumps(self.cam, order - 1)
        for before, after in sudden:
            foot = complex(after.angle * self.across, zero)
            way = math.copysign(1, after.rates[order - 1] - before.rates[order - 1])
            tip = foot + 0.42j * way * _HEIGHT * self.millimetre
            self._put(Arrow(foot, tip, colour="accent"), Note(tip, "∞", "accent", 1))
        if sudden:
            self.board.explain(say(f"cam.graph.infinite_{RATES[order]}"))

    def _peak(self, motion: Motion, order: int) -> Sample:
        cam, rate = self.cam, RATES[order]
        found = crest(cam, motion, lambda each: abs(each.rates[order]))
        law = self.laws[motion]
        value = abs(law.ordinate(found.share).rates[order])
        self.board.result(
            cam.peak_name(rate, motion),
            None if law.calculated else value * self.speed ** (order + 1),
            cam.dimension(rate),
            say("cam.symbol.peak", symbol=self._symbol(rate), way=which(cam, motion)),
            rank=1 if order < 2 else 2,
            tolerance=TOLERANCE,
        )
        return found
