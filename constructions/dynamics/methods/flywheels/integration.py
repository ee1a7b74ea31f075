"""Graphical integration, by strips and a pole."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from constructions.captions import say
from constructions.dynamics.methods.flywheels.graph import Graph
from constructions.dynamics.methods.flywheels.plots import Plot
from graphic.kit.dimension import DimensionLine
from graphic.marks import Curve, Dot, Note
from graphic.recording import Line, Number, Point
from graphic.text.words import OnPaper

_MOST_RAYS = 32  # that stay on the finished sheet


class Integral(NamedTuple):
    edges: Sequence[float]
    points: list[Point]  # one on each edge
    fair: Plot  # the curve through them

    def at(self, angle: float) -> Point:
        return self.points[int(np.abs(np.subtract(self.edges, angle)).argmin())]


def integrate(
    source: Graph,
    base: Number,
    plot: Plot,
    edges: Sequence[float],
    target: Graph,
    factor: float = 1,
) -> Integral:
    """Draw on `target` the area under a plot that stands on the level `base`, times `factor`.

    Each strip's height gives a ray from a pole, and the parallel to that ray is the strip's chord.
    For a negative factor the pole is on the other side, so that the rays slope the other way.
    """
    board = source.board
    distance = source.per_value * source.per_angle / (target.per_value * factor)
    sides = list(pairwise(edges))
    with board.step(say("flywheel.integrate.strips", count=len(sides))):
        levels = zip(sides, plot.levels(list(edges)), strict=True)
        tops = [source.point((a + b) / 2, base + level) for (a, b), level in levels]
        rectangles = [
            _rectangle(source, *side, base.value, source.value(top))
            for side, top in zip(sides, tops, strict=True)
        ]
        source.draw(*rectangles, passing=True)
    with board.step(say("flywheel.integrate.rays", distance=OnPaper(distance, source.diagram))):
        source.draw(*rectangles, passing=True)
        upright, rays = _rays(source, base, tops, distance)
    with board.step(say("flywheel.integrate.chords")):
        points = [target.point(edges[0], 0.0)]
        for angle, ray in zip(edges[1:], rays, strict=True):
            edge = board.parallel(upright, target.point(angle, 0.0), ruled=False)
            points.append(board.crossing(board.parallel(ray, points[-1], ruled=False), edge))
        target.draw(Curve(points, None, "ink", "outline"), passing=True)
        target.draw(*(Dot(point, radius=0.35) for point in points), passing=True)
    values = [target.value(point) for point in points]
    return Integral(edges, points, _fair(plot.through(edges), edges, values, factor))


def _rectangle(graph: Graph, left: float, right: float, base: float, top: float) -> Curve:
    corners = ((left, base), (left, top), (right, top), (right, base))
    return Curve([graph.place(*corner) for corner in corners], None, "ink", "hairline")


def _rays(
    graph: Graph, base: Number, tops: list[Point], distance: float
) -> tuple[Line, list[Line]]:
    """The upright at `distance` from the pole, and the ray to each strip's height on it."""
    board, beyond = graph.board, 16 * graph.millimetre + max(0, -distance)
    pole = graph.point(graph.span[1] + beyond / graph.per_angle, base)
    across = board.line_at(pole, 0, ruled=False)
    foot = board.lay_off(pole, across, distance)
    upright = board.perpendicular(across, foot, ruled=False)
    marks = [board.crossing(board.parallel(across, top, ruled=False), upright) for top in tops]
    rays = [board.line(pole, mark, ruled=False) for mark in marks]
    heights = sorted([foot, *marks], key=lambda mark: mark.at.imag)
    kept = heights[:: -math.ceil(len(heights) / _MOST_RAYS)] + heights[:1]
    for top, mark in zip(tops, marks, strict=True):
        graph.draw(Curve([pole, mark], None, "faint", "construction"), passing=mark not in kept)
        graph.draw(Curve([top, mark], None, "faint", "construction", "dotted"), passing=True)
    under, name = complex(0, heights[0].at.imag - pole.at.imag), say("flywheel.symbol.distance")
    graph.draw(
        Curve([heights[0], heights[-1]], None, "ink", "hairline"),
        Curve([pole, pole.at + under], None, "faint", "construction"),
        DimensionLine(pole.at + under, foot.at + under, name, math.copysign(3.0, -distance)),
        Dot(pole),
        Note(pole, say("flywheel.symbol.pole"), towards=complex(-distance)),
    )
    return upright, rays


def _fair(plot: Plot, edges: Sequence[float], values: list[float], factor: float) -> Plot:
    """Between two of the points, the curve bulges from its chord as the area in the strip does."""
    areas = plot.areas * factor
    chords = np.interp(plot.angles, edges, np.interp(edges, plot.angles, areas))
    return Plot(plot.angles, np.interp(plot.angles, edges, values) + areas - chords)


def mean_height(graph: Graph, plot: Plot, edges: Sequence[float]) -> Number:
    """The strips' heights, measured and weighted by their widths."""
    base, total = graph.point(edges[0], 0.0), graph.board.given(0)
    for (a, b), level in zip(pairwise(edges), plot.levels(list(edges)), strict=True):
        total += graph.rise(base, graph.point((a + b) / 2, float(level))) * (b - a)
    return total / (edges[-1] - edges[0])
