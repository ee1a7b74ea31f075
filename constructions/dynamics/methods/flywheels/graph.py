"""Graphs against the crank angle, one below another on a diagram."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from constructions.captions import say
from constructions.dynamics.methods.flywheels.plots import Plot
from graphic.board import Board
from graphic.geometry import Vec
from graphic.kit.dimension import DimensionLine
from graphic.marks import Curve, Mark, Note
from graphic.marks.charts import Axis, multiples, round_scale
from graphic.recording import Diagram, Number, Point, Scalar
from graphic.text.words import Amount, Colour, OnPaper, Words

# Millimetres, to suit A4.
_HEIGHT, _BOTH_HEIGHTS, _GAP = 60.0, 98.0, 21.0


@dataclass(frozen=True)
class Graph:
    board: Board
    diagram: Diagram
    dimension: str
    span: tuple[float, float]  # of the angles
    reach: tuple[float, float]  # of the values
    per_angle: float  # the diagram's units to a radian
    per_value: float  # and to an SI unit of the values
    zero: float  # the height at which a value is zero
    millimetre: float
    scales: Mapping[str, float]

    @classmethod
    def first(
        cls,
        board: Board,
        name: str,
        dimension: str,
        span: tuple[float, float],
        reach: tuple[float, float],
        title: Words = "",
        width: float = 185.0,
        scales: Mapping[str, float] | None = None,
    ) -> Graph:
        """The graph whose values give the diagram its unit.

        Unless `scales` is None, the diagram keeps its size, so that all its scales stay round.
        """
        chosen = scales or {}
        millimetre = chosen.get(dimension) or _scale(reach, dimension, _HEIGHT)
        scale = None if scales is None else millimetre
        diagram = board.diagram(name, dimension, title=title, scale=scale, weight=2.0)
        per_angle = millimetre / (chosen.get("angle") or _scale(span, "angle", width))
        diagram.also.append((say("flywheel.symbol.angle"), "angle", 1 / per_angle))
        return cls(board, diagram, dimension, span, reach, per_angle, 1.0, 0.0, millimetre, chosen)

    def below(self, symbol: Words, dimension: str, reach: tuple[float, float]) -> Graph:
        """Another graph under this one, with the same angles and a round scale of its own."""
        taken = (self.reach[1] - self.reach[0]) * self.per_value / self.millimetre
        height = min(_HEIGHT, max(30.0, _BOTH_HEIGHTS - taken))
        chosen = None if dimension == "angle" else self.scales.get(dimension)
        per_value = self.millimetre / (chosen or _scale(reach, dimension, height))
        zero = self.floor - _GAP * self.millimetre - reach[1] * per_value
        self.diagram.also.append((symbol, dimension, 1 / per_value))
        sizes = self.per_angle, per_value, zero, self.millimetre, self.scales
        return Graph(self.board, self.diagram, dimension, self.span, reach, *sizes)

    @property
    def floor(self) -> float:
        """The height of the axis of angles: at zero, or clear of the curve."""
        clear = 0.0 if self.reach[0] == 0 and self.dimension != "energy" else 4.0
        return self.place(0, self.reach[0]).imag - clear * self.millimetre

    def place(self, angle: float, value: float) -> Vec:
        return complex((angle - self.span[0]) * self.per_angle, self.zero + value * self.per_value)

    def point(self, angle: float, value: Scalar) -> Point:
        x = self.place(angle, 0).real
        return self.board.point(self.diagram, x, value * self.per_value + self.zero)

    def value(self, point: Point) -> float:
        return (point.at.imag - self.zero) / self.per_value

    def rise(self, low: Point, high: Point) -> Number:
        """The difference in value from one point up to another."""
        return (self.board.y(high) - self.board.y(low)) / self.per_value

    def paper(self, value: float) -> OnPaper:
        return OnPaper(value * self.per_value, self.diagram)

    def draw(self, *marks: Mark, passing: bool = False) -> None:
        self.board.draw(*marks, on=self.diagram, passing=passing)

    def places(self, plot: Plot) -> list[Vec]:
        """A curve's points, less those that lie on the line between their neighbours."""
        points = np.array(
            [self.place(a, h) for a, h in zip(plot.angles, plot.heights, strict=True)]
        )
        points = points[np.append(True, np.abs(np.diff(points)) > 1e-4 * self.millimetre)]
        steps = np.diff(points)
        bends = np.abs(np.angle(steps[1:] / steps[:-1])) > 1e-6
        return [complex(p) for p in points[np.concatenate([[True], bends, [True]])[: len(points)]]]

    def axes(self, title: Words, values: Iterable[float]) -> None:
        """The axes, with a tick at each of the values."""
        (start, end), left = self.span, self.place(self.span[0], 0).real
        steps = (math.radians(d) for d in (5, 10, 15, 30, 60, 90, 180, 360, 720, 3600))
        step = next(step for step in steps if (end - start) / step < 12.5)
        ticks = [(self.foot(at), Amount(at, "angle")) for at in multiples(step, start, end)]
        noise = 1e-7 * (self.reach[1] - self.reach[0])
        levels = [(self.place(start, v), v if abs(v) > noise else 0.0) for v in values]
        heights = [(at, Amount(v, self.dimension, unit=bool(v))) for at, v in levels]
        self.draw(
            Axis(self.foot(start), self.foot(end), say("flywheel.symbol.angle"), ticks),
            Axis(complex(left, self.floor), self.place(start, self.reach[1]), title, heights),
        )

    def name_level(self, value: float, name: Words, colour: Colour = "ink") -> None:
        self.draw(Note(self.place(self.span[0], value), name, colour, -1 + 0j, 0.9))

    def project(self, point: Vec, below: Point) -> None:
        """A projection line down to the next graph, broken where it passes the angles' numbers."""
        axis = complex(point.real, self.floor)
        for ends in ((point, axis), (axis - 7j * self.millimetre, below.at)):
            self.draw(Curve(ends, None, "faint", "construction", "dashed"))

    def foot(self, angle: float) -> Vec:
        return complex(self.place(angle, 0).real, self.floor)

    def level(self, value: float, colour: Colour = "faint", weight: str = "construction") -> Curve:
        return Curve([self.place(angle, value) for angle in self.span], None, colour, weight)

    def call_out(self, low: Point | Vec, high: Point | Vec, label: Words, aside: float = 8) -> None:
        """The height between two points, dimensioned to the right of the graph."""
        x = self.place(self.span[1], 0).real + (aside + 8) * self.millimetre
        places = [each.at if isinstance(each, Point) else each for each in (high, low)]
        ends = [complex(x, place.imag) for place in places]
        for place, end in zip(places, ends, strict=True):
            self.draw(Curve([place, end + self.millimetre], None, "faint", "construction"))
        self.draw(DimensionLine(ends[0], ends[1], label, 0.0, "accent"))


def _scale(reach: tuple[float, float], dimension: str, height: float) -> float:
    return round_scale((reach[1] - reach[0]) or 1.0, dimension, height)


def reach_of(*heights: Iterable[float]) -> tuple[float, float]:
    values = np.concatenate([np.fromiter(each, float) for each in heights])
    return float(values.min()), float(values.max())
