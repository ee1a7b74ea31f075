"""A plotted curve that can be differentiated, integrated and read, for one's own constructions."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from graphic.api.board import Board
from graphic.api.quantities import Given, Measurement, known_dimension
from graphic.errors import ProblemError
from graphic.kit.axes import Axes, Range
from graphic.kit.calculus import Differentiation, Integration, mean_height
from graphic.marks import Curve, Dot, Mark
from graphic.marks.pen import Pen
from graphic.recording import Number, Point
from graphic.records import record
from graphic.text.words import Name, Words, say

_WIDE, _HIGH, _INTEGRAL = 0.6, 0.22, 0.33  # shares of the sheet
# For each dimension of x, rows in which every dimension is the slope of the one before.
_SLOPES = {
    "time": (
        ("length", "velocity", "acceleration", "jerk"),
        ("angle", "angular_velocity", "angular_acceleration", "angular_jerk"),
        ("energy", "power"),
    ),
    "angle": (("energy", "torque"),),
    "length": (("energy", "force"), ("length", "number")),
}


@record
class _Abscissa(Mark):
    """The one axis of x, under whichever graph is the lowest when the sheet is laid out."""

    stack: list[Axes]

    def draw(self, pen: Pen) -> None:
        lowest = self.stack[-1]
        lowest.abscissa().draw(pen)
        for x in lowest.round_stations():
            lowest.upright(x, "dotted").draw(pen)


class Graph:
    """Points joined by chords. Values are SI, or have a unit, such as "30 deg".

    `x` and `y` each give an axis's symbol and dimension. Every verb draws its own steps.
    """

    def __init__(
        self,
        board: Board,
        points: Iterable[tuple[Given, Given]],
        x: tuple[Words, str] = ("t", "time"),
        y: tuple[Words, str] = ("s", "length"),
    ) -> None:
        self._recording = board.recording
        try:
            pairs = [(self._si(across, x[1]), self._si(up, y[1])) for across, up in points]
        except (TypeError, ValueError):
            raise ProblemError('Give the points as pairs, such as [("0 s", "2 m"), …].') from None
        xs, ys = np.array(pairs).reshape(-1, 2).T
        if len(xs) < 2 or (np.diff(xs) <= 0).any():
            raise ProblemError("A graph needs two or more points, each to the right of the last.")
        ranges = Range.of(_symbol(x[0]), x[1], xs), Range.of(_symbol(y[0]), y[1], ys, [0.0])
        name = f"graph {len(board.diagrams) + 1}" if board.diagrams else "graph"
        axes = Axes.first(board, name, *ranges, width=_WIDE, height=_HIGH)
        self._stack: list[Axes] = []
        with board.step(say("graph.plot", y=axes.y.symbol, x=axes.x.symbol)):
            self._join(axes, xs.tolist(), [axes.point(*pair) for pair in pairs])
            axes.draw(_Abscissa(self._stack))

    def differentiate(
        self, symbol: Words, dimension: str | None = None, *, speed: Given | None = None
    ) -> Graph:
        """The graph of this one's slope. With the `speed` at which x grows, of its rate in time."""
        axes, points = self._axes, self._points
        if len(points) < 3:
            raise ProblemError("Two points have only one slope. Plot more, to differentiate.")
        pace, dimension = self._pace(speed), self._dimension(dimension, 1, speed)
        slopes = np.diff([axes.value(point) for point in points]) / np.diff(self._xs) * pace
        y = Range.of(_symbol(symbol), dimension, slopes)
        rays = Differentiation(axes, y, _HIGH, pace, under=self._stack[-1])
        words = {"y": y.symbol, "of": axes.y.symbol}
        with axes.board.step(say("graph.pole", **words, distance=rays.distance)):
            rays.mark_pole(Name(f"P{len(self._stack)}"), Name("H"))
            rays.show_steepest(points)
        with axes.board.step(say("graph.slopes", **words)):
            middles = [(a + b) / 2 for a, b in pairwise(self._xs)]
            return self._next(rays.axes, middles, rays.slopes(points))

    def integrate(
        self,
        symbol: Words,
        dimension: str | None = None,
        *,
        start: Given = 0.0,
        speed: Given | None = None,
    ) -> Graph:
        """The graph of the area under this one, from the value `start`."""
        axes, board, xs = self._axes, self._axes.board, self._xs
        pace, dimension = self._pace(speed), self._dimension(dimension, -1, speed)
        first = self._si(start, dimension)
        with board.step(say("graph.strips", of=axes.y.symbol)):
            tops = self._tops()
            areas = np.cumsum(np.diff(xs) * [axes.value(top) for top in tops]) / pace
            y = Range.of(_symbol(symbol), dimension, first + areas, [0.0, first])
            target = self._stack[-1].below(y, _INTEGRAL, close=True)
            strips = Integration(axes, target, xs, tops, factor=1 / pace)
            strips.rectangles()
        with board.step(say("graph.rays", distance=strips.distance)):
            strips.rectangles()
            strips.rays(Name(f"P{len(self._stack)}"), Name("H"))
        with board.step(say("graph.chords", y=y.symbol)):
            return self._next(target, xs, strips.chords(first))

    def peak(self) -> Measurement:
        """Measure the longest ordinate, up or down."""
        axes = self._axes
        point = max(self._points, key=lambda each: abs(axes.value(each)))
        self._stress(point)
        return self._reading(axes.peak(self._points))

    def at(self, x: Given) -> Measurement:
        """Measure the ordinate at a value of x."""
        axes, board, xs = self._axes, self._axes.board, self._xs
        where = self._si(x, axes.x.dimension)
        if not xs[0] <= where <= xs[-1]:
            raise ProblemError(f"The curve runs from {xs[0]:.4g} to {xs[-1]:.4g}, so not to {x}.")
        after, foot = max(1, int(np.searchsorted(xs, where))), axes.point(where, 0.0)
        chord = board.line(*self._points[after - 1 : after + 1], ruled=False)
        point = board.crossing(chord, board.line_at(foot, np.pi / 2, ruled=False))
        self._stress(point)
        return self._reading(axes.rise(foot, point))

    def mean(self) -> Measurement:
        """Measure the height of the rectangle that has the curve's area."""
        mean = mean_height(self._axes, self._xs, self._tops())
        self._axes.draw(self._axes.level(mean.value, "accent", "hairline"))
        return self._reading(mean)

    def _reading(self, number: Number) -> Measurement:
        assert isinstance(number, Measurement)
        number.dimension = self._axes.y.dimension
        return number

    def _si(self, value: Given, dimension: str) -> float:
        return self._recording.number(value, known_dimension(dimension))

    def _tops(self) -> list[Point]:
        return [self._axes.board.between(p, q) for p, q in pairwise(self._points)]

    def _stress(self, point: Point) -> None:
        foot = complex(point.at.real, self._axes.zero)
        self._axes.draw(Curve([foot, point], None, "accent"), Dot(point, None, "accent", 0.8))

    def _next(self, axes: Axes, xs: Sequence[float], points: list[Point]) -> Graph:
        graph = Graph.__new__(Graph)
        graph._recording, graph._stack = self._recording, self._stack
        graph._join(axes, xs, points)
        return graph

    def _join(self, axes: Axes, xs: Sequence[float], points: list[Point]) -> None:
        self._axes, self._xs, self._points, colour = axes, xs, points, len(self._stack)
        self._stack.append(axes)
        # A pole's line runs where the figure 0 would stand.
        values = [value for value in axes.round_values() if value or not colour]
        axes.draw(axes.ordinate(values, stacked=True), axes.level(0.0), axes.name(colour))
        axes.draw(Curve(points, None, colour, "vector"), *(Dot(at, None, colour) for at in points))

    def _pace(self, speed: Given | None) -> float:
        if speed is None:
            return 1.0
        turning = self._axes.x.dimension == "angle"
        pace = self._si(speed, "angular_velocity" if turning else "velocity")
        if not pace > 0:
            raise ProblemError("The speed must be greater than zero.")
        return pace

    def _dimension(self, given: str | None, way: int, speed: Given | None) -> str:
        if given:
            return known_dimension(given)
        x, y = self._axes.x.dimension if speed is None else "time", self._axes.y.dimension
        for row in _SLOPES.get(x, ()):
            if y in row and 0 <= row.index(y) + way < len(row):
                return row[row.index(y) + way]
        raise ProblemError(
            f"For {y} against {x}, name the new graph's dimension, or give speed= for one in time."
        )


def _symbol(symbol: Words) -> Words:
    return Name(symbol) if isinstance(symbol, str) else symbol
