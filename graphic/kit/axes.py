"""Axes one under another on a diagram, with a round scale for each."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import field, replace
from typing import NamedTuple

import numpy as np

from graphic.board import Board
from graphic.geometry import Vec
from graphic.geometry.arrays import Floats, Vectors
from graphic.geometry.curves import flatness
from graphic.kit.dimension import DimensionLine
from graphic.marks import Curve, Mark, Note
from graphic.marks.charts import Axis, multiples, round_scale
from graphic.recording import Diagram, Number, Point, Scalar
from graphic.records import record
from graphic.sheet.scales import round_up
from graphic.text.words import Amount, Colour, OnPaper, Words
from graphic.units import si_factor

# The room for graphs on an A4 sheet, in millimetres. A method asks for shares of it.
WIDTH, HEIGHT = 250.0, 150.0
_WIDE, _TALL, _LOW, _TWO_HIGH = 185 / WIDTH, 60 / HEIGHT, 30 / HEIGHT, 98 / HEIGHT
_GAP, _GAP_FOR_FIGURES = 10.0, 21.0  # millimetres between two graphs
_CLEAR = 4.0  # millimetres between a curve and the figured axis under it
_SHORTEST = 8.0  # millimetres: a lower axis is figured as if it were so high
_LEVELS, _MOST_TICKS = 4.5, 12.5  # round figures up an axis, and along one
_DEGREES = (1, 2, 5, 10, 15, 30, 60, 90, 180, 360, 720, 3600)
_NOISE = 1e-7  # of an axis's range: a figure below it is zero

Ticks = Iterable[tuple[float, Words]]


class Range(NamedTuple):
    """What an axis shows. One that is not `scaled` fills its room, and no scale is stated."""

    symbol: Words
    dimension: str
    low: float
    high: float
    scaled: bool = True

    @classmethod
    def of(cls, symbol: Words, dimension: str, *values: Iterable[float]) -> Range:
        """The range that holds all the values."""
        every = np.concatenate([np.fromiter(each, float) for each in values])
        return cls(symbol, dimension, float(every.min()), float(every.max()))

    @property
    def size(self) -> float:
        return self.high - self.low

    def scale(self, millimetres: float) -> float:
        """SI units to the millimetre, for it to fit in so much paper."""
        size = self.size or abs(self.high) or 1.0
        return round_scale(size, self.dimension, millimetres) if self.scaled else size / millimetres


@record
class Axes:
    """One graph of a stack. The diagram is recorded in the unit of the first graph's values."""

    board: Board
    diagram: Diagram
    x: Range
    y: Range
    per_x: float  # the diagram's units to an SI unit of x
    millimetre: float  # in the diagram's units
    per_y: float = 1.0
    zero: float = 0.0  # the height at which y is zero
    top: float = 0.0  # the height of the whole stack's top
    taken: float = 0.0  # the share of the sheet's height that the graphs down to this one fill
    scales: Mapping[str, float] = field(default_factory=dict)

    @classmethod
    def first(
        cls,
        board: Board,
        name: str,
        x: Range,
        y: Range,
        *,
        width: float = _WIDE,
        height: float = _TALL,
        title: Words = "",
        weight: float = 1.0,
        scales: Mapping[str, float] | None = None,
    ) -> Axes:
        """Start a diagram. The graph takes at most these shares of the sheet's width and height.

        `scales` are the user's, by dimension. Unless it is None the diagram keeps its size on any
        paper, so that all its scales stay round.
        """
        chosen = scales or {}
        millimetre = chosen.get(y.dimension) or y.scale(height * HEIGHT)
        fixed = None if scales is None else millimetre
        diagram = board.diagram(name, y.dimension, title=title, scale=fixed, weight=weight)
        per_x = millimetre / (chosen.get(x.dimension) or x.scale(width * WIDTH))
        if x.scaled:
            diagram.also.append((x.symbol, x.dimension, 1 / per_x))
        taken = y.size / millimetre / HEIGHT
        return cls(board, diagram, x, y, per_x, millimetre, 1.0, 0.0, y.high, taken, chosen)

    def below(
        self, y: Range, height: float | None = None, *, close: bool = False, finest: float = 0.0
    ) -> Axes:
        """Another graph under this one, on the same x, at most `height` of the sheet high.

        It comes `close` if this one has no figures under it. Its scale is at least `finest`.
        """
        room = HEIGHT * (height or min(_TALL, max(_LOW, _TWO_HIGH - self.taken)))
        chosen = None if y.dimension == self.x.dimension else self.scales.get(y.dimension)
        scale = chosen or y._replace(low=0, high=max(y.size, finest * room)).scale(room)
        per_y = self.millimetre / scale
        if y.scaled:
            self.diagram.also.append((y.symbol, y.dimension, 1 / per_y))
        above = self.place(0, self.y.low).imag if close else self.floor
        zero = above - (_GAP if close else _GAP_FOR_FIGURES) * self.millimetre - y.high * per_y
        return replace(
            self, y=y, per_y=per_y, zero=zero, taken=self.taken + y.size / scale / HEIGHT
        )

    @property
    def width(self) -> float:
        return self.x.size * self.per_x

    @property
    def floor(self) -> float:
        """The height of the figured axis: at zero, or clear of the curve."""
        return self.place(0, self.y.low).imag - (_CLEAR * self.millimetre if self.y.low else 0.0)

    @property
    def flatness(self) -> float:
        """How closely chords must follow a curve here, in the diagram's units."""
        return flatness(self.width)

    def place(self, x: float, y: float) -> Vec:
        return complex((x - self.x.low) * self.per_x, self.zero + y * self.per_y)

    def places(self, x: Floats | Sequence[float], y: Floats | Sequence[float]) -> Vectors:
        across = (np.asarray(x, float) - self.x.low) * self.per_x
        return np.asarray(across + 1j * (self.zero + np.asarray(y, float) * self.per_y))

    def foot(self, x: float) -> Vec:
        return complex(self.place(x, 0).real, self.floor)

    def point(self, x: float, y: Scalar) -> Point:
        """Plot a point."""
        return self.board.point(self.diagram, self.place(x, 0).real, y * self.per_y + self.zero)

    def value(self, point: Point | Vec) -> float:
        """Where a point stands, for arranging the drawing. An answer is measured with `rise`."""
        return ((point.at if isinstance(point, Point) else point).imag - self.zero) / self.per_y

    def rise(self, low: Point, high: Point) -> Number:
        """Measure the difference in y from one point up to another."""
        return (self.board.y(high) - self.board.y(low)) / self.per_y

    def peak(self, points: Sequence[Point]) -> Number:
        """Measure the ordinate that is longest, up or down."""
        origin = self.point(self.x.low, 0.0)
        first, *rest = (abs(self.rise(origin, point)) for point in points)
        return first.apply("max", *rest)

    def paper(self, y: Scalar) -> OnPaper:
        return OnPaper(y * self.per_y, self.diagram)

    def draw(self, *marks: Mark, passing: bool = False, step: int = 0) -> None:
        self.board.draw(*marks, on=self.diagram, passing=passing, step=step)

    def abscissa(self, ticks: Ticks | None = None, title: Words | None = None) -> Axis:
        """The axis under the graph, figured at round values of x unless `ticks` are given."""
        x = self.x
        if ticks is None:
            ticks = [(at, Amount(at, x.dimension)) for at in self.round_stations()]
        figures = [(self.foot(at), words) for at, words in ticks]
        named = x.symbol if title is None else title
        return Axis(self.foot(x.low), self.foot(x.high), named, figures)

    def ordinate(self, values: Iterable[float], *, stacked: bool = False) -> Axis:
        """The upright axis, figured at the values. Of two that touch, the first is written.

        Where graphs are `stacked` closely, it keeps to its range, and `name` gives the symbol.
        """
        y, left = self.y, self.x.low
        shown = [(self.place(left, v), v if abs(v) > _NOISE * y.size else 0.0) for v in values]
        ticks = [(at, Amount(v, y.dimension, unit=stacked or bool(v))) for at, v in shown]
        start = self.place(left, y.low) if stacked else self.foot(left)
        return Axis(start, self.place(left, y.high), "" if stacked else y.symbol, ticks)

    def round_stations(self) -> list[float]:
        """About a dozen round values of x."""
        x, step = self.x, round_up(self.x.size / _MOST_TICKS)
        if x.dimension == "angle":
            steps = map(math.radians, _DEGREES)
            step = next((each for each in steps if x.size / each < _MOST_TICKS), step)
        return multiples(step, x.low, x.high)

    def round_values(self, unit: str | None = None) -> list[float]:
        """A few round values of y, from zero outwards."""
        y = self.y
        unit = unit or ("deg" if y.dimension == "angle" else None)
        one = si_factor(unit, y.dimension) if unit else 1.0
        size = max(y.size, _SHORTEST * self.millimetre / self.per_y)
        return sorted(multiples(one * round_up(size / one / _LEVELS), y.low, y.high), key=abs)

    def name(self, colour: Colour = "ink") -> Note:
        """The symbol, at the right-hand end of the zero line."""
        return Note(self.place(self.x.high, 0) + 2 * self.millimetre, self.y.symbol, colour, 1)

    def level(self, y: float, colour: Colour = "faint", weight: str = "construction") -> Curve:
        return Curve([self.place(x, y) for x in (self.x.low, self.x.high)], None, colour, weight)

    def name_level(self, y: float, name: Words, colour: Colour = "ink") -> Note:
        return Note(self.place(self.x.low, y), name, colour, -1 + 0j, 0.9)

    def upright(self, x: float, dash: str = "solid") -> Curve:
        """A faint line from this graph's foot to the top of the stack."""
        foot = self.foot(x)
        return Curve([foot, complex(foot.real, self.top)], None, "faint", "construction", dash)

    def project(self, point: Vec, below: Point) -> None:
        """A projection line down to the next graph, broken where it passes the figures."""
        axis = complex(point.real, self.floor)
        for ends in ((point, axis), (axis - 7j * self.millimetre, below.at)):
            self.draw(Curve(ends, None, "faint", "construction", "dashed"))

    def call_out(
        self, low: Point | Vec, high: Point | Vec, label: Words, near: bool = False
    ) -> None:
        """The height between two points, dimensioned to the right of the graph."""
        x = self.width + (8 if near else 16) * self.millimetre
        places = [each.at if isinstance(each, Point) else each for each in (high, low)]
        ends = [complex(x, place.imag) for place in places]
        for place, end in zip(places, ends, strict=True):
            self.draw(Curve([place, end + self.millimetre], None, "faint", "construction"))
        self.draw(DimensionLine(ends[0], ends[1], label, 0.0, "accent"))
