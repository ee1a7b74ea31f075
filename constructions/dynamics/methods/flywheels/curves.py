"""Plotted curves on their axes: drawing them, levelling their strips, and their integrals."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from constructions.captions import say
from constructions.dynamics.flywheels.duty import squared
from constructions.dynamics.methods.flywheels.plots import Plot
from graphic.geometry import Vec
from graphic.geometry.arrays import Floats
from graphic.kit.axes import Axes, Range
from graphic.kit.calculus import Integration, level_of_arc
from graphic.marks import Curve
from graphic.recording import Number, Point
from graphic.text.words import Colour

DRIVE, RESISTANCE, ENERGY = 0, 2, 1  # colours
_OUTLINE = 0.01  # of a curve's height: how far it may lie from the solver's
_LEVEL = 1e-4  # of a curve's values: the least that counts as its height
_TOUCHING, _STRAIGHT_ON = 1e-4, 1e-6  # millimetres and radians: a point there adds nothing


def shown(name: str, dimension: str, *values: Sequence[float] | Floats) -> Range:
    """What an axis shows, by the name of its symbol."""
    return Range.of(say(f"flywheel.symbol.{name}"), dimension, *values)


def places(graph: Axes, plot: Plot) -> list[Vec]:
    """A curve's points, less those that lie on the line between their neighbours."""
    points = graph.places(plot.angles, plot.heights)
    points = points[np.append(True, np.abs(np.diff(points)) > _TOUCHING * graph.millimetre)]
    steps = np.diff(points)
    bends = np.abs(np.angle(steps[1:] / steps[:-1])) > _STRAIGHT_ON
    return [complex(p) for p in points[np.concatenate([[True], bends, [True]])[: len(points)]]]


def check(graph: Axes, name: str, plot: Plot, sign: int = 1) -> None:
    """Have the curve compared with the solver's, in which its values are times `sign`."""
    height = max(np.ptp(plot.heights), _LEVEL * np.abs(plot.heights).max())
    graph.board.outline(name, squared(plot.angles, sign * plot.heights), _OUTLINE * float(height))


def trace(graph: Axes, name: str, plot: Plot, colour: Colour, sign: int = 1) -> None:
    """Draw a curve that is checked."""
    check(graph, name, plot, sign)
    graph.draw(Curve(places(graph, plot), None, colour, "vector"))


def strip_tops(graph: Axes, plot: Plot, edges: Sequence[float], within: float) -> list[Point]:
    """The middle of the top of each strip's rectangle, constructed from points of the curve.

    A strip that no parabola follows `within` so much is split. The line that joins the tops of
    its two parts cuts its mid-ordinate at the height of the whole.
    """

    def top(arc: Plot) -> Point:
        if arc.is_parabola(within):
            return level_of_arc(graph.board, *(graph.point(*at) for at in arc.ends_and_middle))
        left, right = arc.halves()
        return graph.board.between(top(left), top(right), right.width / arc.width)

    return [top(plot.strip(low, high)) for low, high in pairwise(edges)]


class Integral(NamedTuple):
    edges: Sequence[float]
    points: list[Point]  # one on each edge
    fair: Plot  # the curve through them

    def at(self, angle: float) -> Point:
        return self.points[int(np.abs(np.subtract(self.edges, angle)).argmin())]


def integrate(
    graphs: tuple[Axes, Axes],
    edges: Sequence[float],
    tops: Sequence[Point],
    base: Number,
    plot: Plot,
    factor: float = 1,
) -> Integral:
    """Draw on the second graph the area under a plot that stands on `base`, times `factor`."""
    source, target = graphs
    board, area = source.board, Integration(source, target, edges, tops, base, factor)
    with board.step(say("flywheel.integrate.strips", count=len(tops))):
        board.explain(say("flywheel.integrate.levels"))
        area.rectangles()
    with board.step(say("flywheel.integrate.rays", distance=area.distance)):
        area.rectangles()
        area.rays(say("flywheel.symbol.pole"), say("flywheel.symbol.distance"))
    with board.step(say("flywheel.integrate.chords")):
        points = area.chords()
    return Integral(edges, points, plot.fair(edges, [target.value(p) for p in points], factor))
