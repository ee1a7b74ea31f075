"""Displacement, velocity, acceleration and jerk, one under another."""

from __future__ import annotations

import math
from collections.abc import Sequence

from constructions.cams.methods.displacement import colour, motion_name, turn_axes, which
from constructions.cams.methods.laws import Law
from constructions.cams.methods.plotting import Plotted, peak, plotted, program, sudden_changes
from constructions.cams.model import RATES, Cam, Motion
from constructions.captions import say
from graphic.board import Board
from graphic.geometry import Vec
from graphic.kit.axes import Axes, Range
from graphic.marks import Arrow, Curve, Dot, Note
from graphic.text.words import Amount, Phrase, Words, joined

_WIDTH, _FIRST, _OTHERS = 0.86, 1 / 6, 0.135  # shares of the sheet
_IMPULSE = 0.42  # of a graph's height: the arrow that stands for an infinite value
_NOISE = 1e-9  # of a graph's height: an extreme below it is zero
_TOLERANCE = 1e-4  # of a peak
_ON_CURVE = 1e-3  # how far a rate's curve may be from the calculated one; see `Motion.reduced`


def construct(cam: Cam) -> Board:
    return _Graphs(Board(say("cam.title.motion")), cam).draw()


class _Graphs:
    def __init__(self, board: Board, cam: Cam) -> None:
        self.board, self.cam = board, cam
        self.travel = turn_axes(board, cam, "motion", self._symbol("displacement"), _WIDTH, _FIRST)
        self.laws = {m: Law(board, self.travel.diagram, m, self.travel.per_x) for m in cam.motions}
        self.speed = board.given(cam.speed or 1.0).tagged("driver-speed", "angular")
        self.crests = {(m, n): peak(cam, m, n) for m in cam.motions for n in range(len(m.rates))}
        self.rates: list[Axes] = []
        for order in range(len(RATES)):
            above = self.rates[-1] if order else self.travel
            self.rates.append(above.below(self._range(order), _OTHERS, close=True))

    def draw(self) -> Board:
        with self.board.step(say("cam.graph.displacement")):
            self._cam_angles()
            self._displacement()
        for order in range(len(RATES)):
            with self.board.step(self._caption(order)):
                self._rate(order)
                self._jumps(order)
        return self.board

    def _cam_angles(self) -> None:
        """Under all the graphs: where each motion begins, and the full turn."""
        lowest, angles = self.rates[-1], [*(motion.start for motion in self.cam.motions), math.tau]
        lowest.draw(lowest.abscissa((angle, Amount(angle, "angle")) for angle in angles))
        lowest.draw(*map(lowest.upright, angles))

    def _displacement(self) -> None:
        cam, graph = self.cam, self.travel
        _frame(graph, [0.0, cam.stroke])
        for motion in cam.motions:
            curve = [graph.place(at.angle, at.travel) for at in program(self.board, cam, motion)]
            words: Words = motion_name(motion)
            if motion.lift:
                words = joined([words, say(f"cam.law.{motion.law}")])
            above = graph.place(motion.start + motion.over / 2, cam.stroke)
            graph.draw(Curve(curve, None, colour(motion), "vector"))
            graph.draw(Note(above, words, colour(motion), 1j, 0.85))
        if any(law.calculated for law in self.laws.values()):
            self.board.explain(say("cam.graph.calculated"))

    def _rate(self, order: int) -> None:
        graph, rate = self.rates[order], RATES[order]
        if self._has_peaks(order):
            ends = (graph.y.low, graph.y.high)
            _frame(graph, [0.0, *(end for end in ends if abs(end) > _NOISE * graph.y.size)])
        else:
            graph.draw(graph.name())
        for motion in self.cam.motions:
            curve, tint = self._curve(motion, order), colour(motion)
            if rate in motion.rates:
                start, end = (complex(at.real, graph.zero) for at in (curve[0], curve[-1]))
                graph.draw(Curve([start, *curve, end], None, tint, None, shaded=True))
                graph.draw(Dot(self._peak(motion, order), colour=tint, radius=0.7))
            graph.draw(Curve(curve, None, tint, "vector"))

    def _curve(self, motion: Motion, order: int) -> list[Vec]:
        """A rate's curve, which the cross-check is to compare with its law."""
        samples = plotted(self.cam, motion)
        if motion.lift:
            curve = [complex(at.share, motion.reduced(at.rates[order], order)) for at in samples]
            self.board.outline(f"{RATES[order]}.{motion.number}", curve, _ON_CURVE)
        return [self._place(each, order) for each in samples]

    def _peak(self, motion: Motion, order: int) -> Vec:
        """Construct the ordinate at which a rate is greatest, and read the rate from it."""
        cam, rate, law = self.cam, RATES[order], self.laws[motion]
        found = self.crests[motion, order]
        self.board.result(
            cam.peak_name(rate, motion),
            abs(law.ordinate(found.share).rates[order]) * self.speed ** (order + 1),
            cam.dimension(rate),
            say("cam.symbol.peak", symbol=self._symbol(rate), way=which(cam, motion)),
            rank=2 if rate == "jerk" else 1,
            tolerance=_TOLERANCE,
            calculated=law.calculated,
        )
        return self._place(found, order)

    def _jumps(self, order: int) -> None:
        """A jump is drawn upright. Where the graph above jumps, this one is infinite."""
        graph = self.rates[order]
        for sides in sudden_changes(self.cam, order):
            before, after = (self._place(side, order) for side in sides)
            graph.draw(Curve([complex(after.real, before.imag), after]))
        sudden = sudden_changes(self.cam, order - 1) if order else []
        for left, right in sudden:
            way = right.rates[order - 1] - left.rates[order - 1]
            tip = graph.place(right.angle, math.copysign(_IMPULSE * graph.y.size, way))
            graph.draw(Arrow(graph.place(right.angle, 0), tip, colour="accent"))
            graph.draw(Note(tip, "∞", "accent", 1))
        if sudden:
            self.board.explain(say(f"cam.graph.infinite_{RATES[order]}"))

    def _has_peaks(self, order: int) -> bool:
        return any(RATES[order] in motion.rates for motion in self.cam.motions)

    def _range(self, order: int) -> Range:
        cam = self.cam
        samples = [each for motion in cam.motions for each in plotted(cam, motion)]
        samples += [found for (_, each), found in self.crests.items() if each == order]
        values = [self._in_time(each, order) for each in samples]
        values = values if self._has_peaks(order) else [-1.0, 1.0]
        rate = RATES[order]
        return Range.of(self._symbol(rate), cam.dimension(rate), values, [0])._replace(scaled=False)

    def _in_time(self, each: Plotted, order: int) -> float:
        return float(each.rates[order] * self.speed.value ** (order + 1))

    def _place(self, each: Plotted, order: int) -> Vec:
        return self.rates[order].place(each.angle, self._in_time(each, order))

    def _symbol(self, name: str) -> Phrase:
        family = "swinging" if self.cam.swinging else "sliding"
        timed = self.cam.speed or name == "displacement"
        return say(f"cam.{family}.{name if timed else f'{name}_per_radian'}")

    def _caption(self, order: int) -> Words:
        symbol, speed = self._symbol(RATES[order]), self.cam.speed
        if speed is None:
            return say("cam.graph.no_speed", symbol=symbol)
        given = Amount(speed, "angular_velocity")
        return say(
            f"cam.graph.{RATES[order]}", symbol=symbol, travel=self.travel.y.symbol, speed=given
        )


def _frame(graph: Axes, figures: Sequence[float]) -> None:
    graph.draw(graph.ordinate(figures, stacked=True), graph.level(0, "ink", "hairline"))
    graph.draw(graph.name())
