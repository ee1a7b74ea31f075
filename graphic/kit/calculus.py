"""Graphical differentiation and integration, by a pole and its rays."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from graphic.board import Board
from graphic.kit.axes import Axes, Range
from graphic.kit.dimension import DimensionLine
from graphic.marks import Curve, Dot, Mark, Note
from graphic.recording import Line, Number, Point, Scalar
from graphic.text.words import OnPaper, Words

_FURTHEST_POLE = 36.0  # millimetres to the left of a derivative's axis
_BESIDE = 16.0  # millimetres from a graph to the rays that integrate it
_MOST_RAYS = 32  # that stay on the finished sheet


class Differentiation:
    """The slopes of the chords of `source`, as the heights of a new graph `under` it.

    With the `speed` at which x grows, they are rates in time. The pole's distance is what makes
    the new scale round.
    """

    def __init__(
        self,
        source: Axes,
        y: Range,
        height: float | None = None,
        speed: float = 1.0,
        under: Axes | None = None,
    ) -> None:
        self.board = board = source.board
        pace = speed * source.per_x / source.per_y
        y = y._replace(low=min(y.low, 0.0), high=max(y.high, 0.0))
        finest = pace / _FURTHEST_POLE
        self.axes = axes = (under or source).below(y, height, close=True, finest=finest)
        self.distance = OnPaper(pace * axes.per_y, axes.diagram)
        self.origin = axes.point(axes.x.low, 0.0)
        self.level = board.line_at(self.origin, 0, ruled=False)
        self.upright = board.perpendicular(self.level, self.origin, ruled=False)
        self.pole = board.lay_off(self.origin, self.level, -pace * axes.per_y)

    def mark_pole(self, name: Words, distance: Words) -> None:
        axes = self.axes
        ends = [axes.place(axes.x.low, y) for y in (axes.y.low, axes.y.high)]
        axes.draw(
            Dot(self.pole, name),
            Curve([self.pole, axes.place(axes.x.high, 0)], None, "ink", "hairline"),
            Curve(ends, None, "ink", "hairline"),
        )
        axes.draw(DimensionLine(self.pole, self.origin, distance, -5), passing=True)

    def slope(self, p: Point, q: Point, stressed: bool = False) -> Point:
        """Carry a chord's slope to the new graph, under the chord's middle."""
        board, pole, middle = self.board, self.pole, self.board.between(p, q)
        ray = board.parallel(board.line(p, q, ruled=False), pole, ruled=False)
        cut = board.crossing(ray, self.upright)
        point = board.foot(cut, board.parallel(self.upright, middle, ruled=False))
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

    def show_steepest(self, points: Sequence[Point]) -> None:
        """One chord in bold, to show how it is done."""
        p, q = max(pairwise(points), key=lambda chord: abs((chord[1].at - chord[0].at).imag))
        self.slope(p, q, stressed=True)

    def slopes(self, points: Sequence[Point]) -> list[Point]:
        return [self.slope(p, q) for p, q in pairwise(points)]


def level_of_chords(board: Board, points: Sequence[Point]) -> Point:
    """The middle of the top of the rectangle that has the area under a chain of chords.

    Each chord's middle draws the level towards itself by its share of the width so far.
    """
    top, start = board.between(points[0], points[1]), points[0].at.real
    for p, q in pairwise(points[1:]):
        if (width := q.at.real - p.at.real) > 0:
            top = board.between(top, board.between(p, q), width / (q.at.real - start))
    return top


def level_of_arc(board: Board, left: Point, middle: Point, right: Point) -> Point:
    """The same under a smooth arc: two thirds of the way from its chord to its middle."""
    return board.between(board.between(left, right), middle, 2 / 3)


def mean_height(axes: Axes, edges: Sequence[float], tops: Sequence[Point]) -> Number:
    """The strips' heights, measured and weighted by their widths."""
    base, total = axes.point(edges[0], 0.0), axes.board.given(0)
    for (left, right), top in zip(pairwise(edges), tops, strict=True):
        total += axes.rise(base, top) * (right - left)
    return total / (edges[-1] - edges[0])


class Integration:
    """The area between a curve of `source` and its level `base`, times `factor`, on `target`.

    The strips lie between the `edges`, and `tops` are their levels. Each level gives a ray from
    the pole, and the parallel to that ray is the strip's chord. For a negative factor the pole is
    on the other side, so that the rays slope the other way.
    """

    def __init__(
        self,
        source: Axes,
        target: Axes,
        edges: Sequence[float],
        tops: Sequence[Point],
        base: Scalar = 0.0,
        factor: float = 1.0,
    ) -> None:
        self.board, self.source, self.target = source.board, source, target
        self.edges, self.tops, self.base = edges, tops, base
        self._distance = source.per_y * source.per_x / (target.per_y * factor)
        self.distance = OnPaper(abs(self._distance), source.diagram)
        self._rays: list[Line] = []

    def rectangles(self) -> None:
        """Show each strip as the rectangle that has its area, in this step only."""
        source = self.source
        base = self.base.value if isinstance(self.base, Number) else self.base
        for (left, right), top in zip(pairwise(self.edges), self.tops, strict=True):
            y = source.value(top)
            corners = [
                source.place(*c) for c in ((left, base), (left, y), (right, y), (right, base))
            ]
            source.draw(Curve(corners, None, "ink", "hairline"), passing=True)

    def rays(self, name: Words, distance: Words) -> None:
        """Mark the pole and an upright, carry each level across to it, and join it to the pole."""
        board, source, reach = self.board, self.source, self._distance
        beyond = _BESIDE * source.millimetre + max(0, -reach)
        pole = source.point(source.x.high + beyond / source.per_x, self.base)
        across = board.line_at(pole, 0, ruled=False)
        foot = board.lay_off(pole, across, reach)
        upright = board.perpendicular(across, foot, ruled=False)
        cuts = [board.crossing(board.parallel(across, t, ruled=False), upright) for t in self.tops]
        self._rays = [board.line(pole, cut, ruled=False) for cut in cuts]
        heights = sorted([foot, *cuts], key=lambda cut: cut.at.imag)
        kept = heights[:: -math.ceil(len(heights) / _MOST_RAYS)] + heights[:1]
        for top, cut in zip(self.tops, cuts, strict=True):
            source.draw(Curve([pole, cut], None, "faint", "construction"), passing=cut not in kept)
            source.draw(Curve([top, cut], None, "faint", "construction", "dotted"), passing=True)
        under = complex(0, heights[0].at.imag - pole.at.imag)
        source.draw(
            Curve([heights[0], heights[-1]], None, "ink", "hairline"),
            Curve([pole, pole.at + under], None, "faint", "construction"),
            DimensionLine(pole.at + under, foot.at + under, distance, math.copysign(3.0, -reach)),
            Dot(pole),
            Note(pole, name, towards=complex(-reach)),
        )

    def chords(self, start: Scalar = 0.0) -> list[Point]:
        """Go from strip to strip, parallel to each one's ray. Gives a point on every edge."""
        board, target = self.board, self.target
        points = [target.point(self.edges[0], start)]
        for x, ray in zip(self.edges[1:], self._rays, strict=True):
            edge = board.line_at(target.point(x, 0.0), math.pi / 2, ruled=False)
            points.append(board.crossing(board.parallel(ray, points[-1], ruled=False), edge))
        target.draw(Curve(points, None, "ink", "outline"), passing=True)
        target.draw(*(Dot(point, radius=0.35) for point in points), passing=True)
        return points
