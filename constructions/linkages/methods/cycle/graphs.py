"""Graphs one under another on a single diagram, and the slope of one carried down to the next."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from constructions.captions import say
from graphic.board import Board
from graphic.geometry import Vec
from graphic.geometry.arrays import Floats
from graphic.kit.dimension import DimensionLine
from graphic.marks import Curve, Dot, Mark, Note
from graphic.marks.charts import Axis, multiples, round_scale
from graphic.recording import Diagram, Point
from graphic.sheet.scales import round_up
from graphic.text.words import Amount, Colour, Words

# Millimetres on an A4 sheet. On other paper the layout scales them all together.
_WIDTH, _FIRST, _TALLEST, _ALL_THREE, _GAP, _FURTHEST_POLE = 132.0, 32.0, 38.0, 88.0, 11.0, 36.0


@dataclass
class Graph:
    symbol: Words
    dimension: str
    factor: float  # the SI value of one unit of the diagram
    base: float  # the height of its zero line
    low: float  # how far it reaches from there
    high: float
    points: list[Point] = field(default_factory=list)


class Graphs:
    """The diagram has the first graph's scale, and `heights` are values that it must hold."""

    def __init__(self, board: Board, diagram: Diagram, symbol: Words, heights: Floats) -> None:
        self.board = board
        self.diagram = diagram
        self.millimetre = round_scale(float(np.ptp(heights)), diagram.dimension, _FIRST)
        self.width = _WIDTH * self.millimetre
        self.level = board.line_at(board.point(diagram), 0, ruled=False)
        dimension = diagram.dimension or "number"
        self.all = [Graph(symbol, dimension, 1.0, 0.0, heights.min(), heights.max())]

    def add(self, symbol: Words, dimension: str, values: Floats, seconds: float) -> float:
        """Make room for the last graph's derivative, and give the distance of its pole.

        That distance is what makes its scale round. The whole width stands for `seconds`.
        """
        above, pace = self.all[-1], self.width / seconds
        low, high = min(0.0, values.min()), max(0.0, values.max())
        free = _ALL_THREE - sum(graph.high - graph.low for graph in self.all) / self.millimetre
        room = min(_TALLEST, free / (1.8 if len(self.all) == 1 else 1))
        least = max((high - low) / room, above.factor * pace / _FURTHEST_POLE)
        factor = round_up(least) / self.millimetre
        base = above.base + above.low - _GAP * self.millimetre - high / factor
        self.all.append(Graph(symbol, dimension, factor, base, low / factor, high / factor))
        self.diagram.also.append((symbol, dimension, factor))
        return above.factor * pace / factor

    def mark_pole(self, distance: float) -> None:
        board, graph = self.board, self.all[-1]
        self._origin = origin = board.point(self.diagram, 0, graph.base)
        self._pole = pole = board.lay_off(origin, self.level, -distance)
        board.draw(Dot(pole, say("cycle.symbol.pole", n=len(self.all) - 1)))
        self._rule(pole.at, origin.at + self.width)
        self._rule(origin.at + 1j * graph.low, origin.at + 1j * graph.high)
        board.draw(DimensionLine(pole, origin, say("cycle.symbol.pole_distance"), -5), passing=True)

    def project(self, p: Point, q: Point, stressed: bool = False) -> Point:
        """The slope of a chord, as a height of the last graph under the chord's middle."""
        board, pole, middle = self.board, self._pole, self.board.between(p, q)
        ray = board.parallel(board.line(p, q, ruled=False), pole, ruled=False)
        cut = board.crossing(ray, board.perpendicular(self.level, self._origin, ruled=False))
        point = board.foot(cut, board.perpendicular(self.level, middle, ruled=False))
        marks: list[Mark] = [Curve([pole, cut, point], None, "faint", "construction")]
        if stressed:
            marks = [
                Curve([p, q], None, "accent", "link"),
                Curve([pole, cut], None, "accent", "vector"),
                Curve([cut, point, middle], None, "accent", "construction", "dashed"),
                Dot(point, None, "accent", 0.7),
            ]
        board.draw(*marks, passing=True)
        return point

    def plot(self, points: list[Point], colour: Colour, unit: float = 1.0) -> None:
        """Join the last graph's points. Its axis is figured in round numbers of `unit`."""
        board, graph, first = self.board, self.all[-1], len(self.all) == 1
        graph.points = points
        board.draw(Curve(points, None, colour), *(Dot(at, None, colour, 0.55) for at in points))
        reach = max(graph.high - graph.low, 8 * self.millimetre) * graph.factor
        step = round_up(reach / unit / 4.5) * unit / graph.factor
        ticks = [
            (1j * (graph.base + height), Amount(height * graph.factor, graph.dimension))
            for height in sorted(multiples(step, graph.low, graph.high), key=abs)
            if height or first
        ]
        bottom, top = (1j * (graph.base + end) for end in (graph.low, graph.high))
        axis = Axis(bottom, top, "", ticks)
        # Over its axis, a graph's name would stand among the figures of the one above.
        board.draw(Note(self.width + 1j * graph.base, graph.symbol, colour, 1), on=self.diagram)
        # The rays from the pole would run through the figures, so those come a step later.
        board.draw(axis, on=self.diagram, step=board.recording.step + (not first))

    def abscissa(self, title: Words, stations: Sequence[Words]) -> None:
        """Under all the graphs, in the first one's step, with faint ordinates."""
        first, last = self.all[0], self.all[-1]
        bottom, top = 1j * (last.base + last.low - 3 * self.millimetre), 1j * first.high
        places = np.linspace(0, self.width, len(stations)).tolist()
        every = math.ceil((len(places) - 1) / 8)
        ticks = [(x + bottom, "" if n % every else stations[n]) for n, x in enumerate(places)]
        marks: list[Mark] = [Axis(bottom, bottom + self.width, title, ticks)]
        marks.append(Curve([0j, complex(self.width)], None, "ink", "hairline"))
        for number, x in list(enumerate(places))[every::every]:
            marks.append(Curve([x + bottom, x + top], None, "faint", "construction", "dotted"))
            marks.append(Note(x + top, number, "faint", 1j, 0.75))
        self.board.draw(*marks, on=self.diagram, step=first.points[0].step)

    def lay_over(self, order: int, values: Floats, label: Words) -> None:
        graph = self.all[order]
        heights = graph.base + values / graph.factor
        places = (np.linspace(0, self.width, len(values)) + 1j * heights).tolist()
        curve = Curve(places, None, "ink", "hairline", "dashed")
        self.board.draw(
            curve, Note(places[int(values.argmax())], label, "ink", -1j, 0.8), on=self.diagram
        )

    def _rule(self, start: Vec, end: Vec) -> None:
        self.board.draw(Curve([start, end], None, "ink", "hairline"), on=self.diagram)
