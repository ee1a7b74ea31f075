"""The public board: it takes quantities with units, checks itself, and writes its figures."""

from __future__ import annotations

from numbers import Complex
from typing import TYPE_CHECKING, Any, Unpack

from graphic.api.guards import check_mark, guarded
from graphic.api.marks import Block, Ground, Link, Pin, Table
from graphic.api.quantities import (
    ROUNDING,
    Given,
    MeasuredVector,
    Measurement,
    OwnRecording,
    has_unit,
    known_dimension,
    plain_si,
)
from graphic.board import Board as PlainBoard
from graphic.board.crosscheck import LOOSEST
from graphic.errors import ProblemError
from graphic.marks import Mark
from graphic.output.options import LookOptions, SaveOptions
from graphic.recording import Circle, Diagram, Line, Node, Number, Point, Vector
from graphic.recording.results import Value
from graphic.text.typesetting import Typesetter
from graphic.text.words import Colour, Words

if TYPE_CHECKING:
    from pathlib import Path

    from graphic.output.figure import Figure


@guarded
class Board(PlainBoard):
    """A construction, recorded as it is made.

    A number is in SI, with angles in radians, unless it has its unit: "30 deg", or from pint.
    """

    recording: OwnRecording

    def __init__(self, title: Words = "") -> None:
        super().__init__(title)
        self.recording = OwnRecording()
        self._analytic: dict[str, Value] = {}
        self._pinned: set[Point] = set()

    def diagram(
        self,
        name: str,
        dimension: str | None = "length",
        *,
        title: Words | None = None,
        scale: Given | None = None,
        weight: float = 1.0,
    ) -> Diagram:
        """Start a diagram. A `scale` is like "1 cm = 5 kN"; without one, a round one is chosen."""
        if not isinstance(scale, str | None):
            if has_unit(scale) or not plain_si(scale, None) > 0:
                raise ProblemError(f'{scale} is not a scale. Write it like "1 cm = 5 m/s".')
            scale = plain_si(scale, None)
        return super().diagram(name, dimension, title=title, scale=scale, weight=weight)

    def explain(self, *lines: Words) -> None:
        """Add to the current step's caption, now that its numbers are known."""
        if not self.captions:
            raise ProblemError("There is no step to explain yet. Open one: with board.step(…):")
        super().explain(*lines)

    def given(self, value: Given) -> Measurement:
        return self.recording.add(Measurement, "given", plain_si(value, None))

    def point(
        self, diagram: Diagram, x: Given = 0, y: Given = 0, *, name: Words | None = None
    ) -> Point:
        """Mark a point by its coordinates."""
        on = self.recording.on
        return super().point(diagram, on(diagram, x), on(diagram, y), name=name)

    def line_at(
        self,
        through: Point,
        angle: Given,
        base: Line | None = None,
        *,
        colour: Colour = "faint",
        ruled: bool = True,
    ) -> Line:
        """Rule a line at an angle to `base`, or to the horizontal."""
        return super().line_at(
            through, self.recording.si(angle, "angle"), base, colour=colour, ruled=ruled
        )

    def circle(
        self,
        centre: Point,
        radius: Given,
        *,
        colour: Colour = "faint",
        ruled: bool = True,
        whole: bool = False,
    ) -> Circle:
        """Swing an arc: short ones at its crossings, or with `whole=True` the circle."""
        size = self.recording.on(centre.diagram, radius)
        return super().circle(centre, size, colour=colour, ruled=ruled, whole=whole)

    def lay_off(
        self, start: Point, along: Line, length: Given, *, name: Words | None = None
    ) -> Point:
        """Step off a signed length from `start` in the direction of a line of any diagram."""
        return super().lay_off(start, along, self.recording.on(start.diagram, length), name=name)

    def between(
        self, p: Point, q: Point, ratio: Given = 0.5, *, name: Words | None = None
    ) -> Point:
        """The point that lies `ratio` of the way from `p` to `q`."""
        return super().between(p, q, self.recording.si(ratio, "number"), name=name)

    if TYPE_CHECKING:  # the recording gives these

        def distance(self, p: Point, q: Point) -> Measurement: ...
        def along(self, p: Point, q: Point, line: Line) -> Measurement: ...
        def angle(self, start: Line, end: Line) -> Measurement: ...
        def vector(self, p: Point, q: Point) -> MeasuredVector: ...

    def draw(
        self, *marks: Mark, on: Diagram | None = None, step: int = 0, passing: bool = False
    ) -> None:
        """Ink in marks, each on the diagram of its points. A table gets a place of its own."""
        for mark in marks:
            check_mark(mark)
            place = on
            if isinstance(mark, Table) and not on:
                place = self.diagram(f"table {len(self.diagrams) + 1}", None, title=mark.title)
            super().draw(mark, on=place, step=step, passing=passing)
            if isinstance(mark, Pin | Ground | Block) and not passing:
                self._pinned.update(mark.points)
            elif isinstance(mark, Link):  # its pins stay on top of it
                pins = (Pin(point) for point in mark.points if point in self._pinned)
                super().draw(*pins, step=step, passing=passing)

    def result(
        self,
        name: Words,
        measured: Number | Vector | Point | bool | str | None,
        dimension: str | None = None,
        symbol: Words | None = None,
        *,
        analytic: Given | complex | tuple[Given, Given] | None = None,
        tolerance: Given = ROUNDING,
        sense: bool = False,
        rank: int = 1,
        size: float = 0.0,
        calculated: bool = False,
    ) -> None:
        """Put a measurement in the table, by default in the dimension that it was measured in.

        Its `analytic` value is shown beside it. No figure is written while the two differ by more
        than rounding, or than a `tolerance` such as 0.005.
        """
        if not isinstance(measured, Number | Vector | Point | Complex | str | None):
            raise ProblemError("A result is a measurement, such as board.distance(p, q).")
        key, own = Typesetter().plain(name), _dimension_of(measured)
        if dimension is None and own is None and isinstance(measured, Node) and has_unit(analytic):
            raise ProblemError(f'Give the dimension of {key}: result(name, measured, "torque")')
        dimension = known_dimension(dimension or own or "number")
        self._analytic.pop(key, None)
        tolerance = plain_si(tolerance, "number")
        if analytic is not None:
            if not 0 < tolerance <= LOOSEST:
                raise ProblemError(f"A tolerance must be above 0 and at most {LOOSEST}, or 1 %.")
            self._analytic[key] = self._expected(analytic, measured, dimension)
            if not self._analytic[key]:  # a zero has no size of its own to be judged by
                size = size or _size_of_sources(measured)
        if isinstance(measured, Measurement):
            measured.dimension = own or dimension
        super().result(
            key,
            measured,
            dimension,
            name if symbol is None else symbol,
            sense=sense,
            rank=rank,
            tolerance=tolerance,
            size=size,
            calculated=calculated,
        )

    def save(self, path: str | Path, **options: Unpack[SaveOptions]) -> None:
        """Write the construction in the format of the path's suffix, or into a folder."""
        self._figure().save(path, **options)

    def plot(self, ax: Any, step: int | None = None, **options: Unpack[LookOptions]) -> None:
        """Draw a step, or the finished figure, onto matplotlib axes."""
        self._figure().plot(ax, step, **options)

    def _repr_html_(self) -> str:
        return self._figure()._repr_html_()

    def _expected(self, analytic: Any, measured: object, dimension: str) -> Value:
        if isinstance(measured, bool | str):
            return analytic if isinstance(analytic, str) else bool(analytic)
        paired = isinstance(analytic, complex | tuple | list)
        parts: Any = [analytic.real, analytic.imag] if isinstance(analytic, complex) else analytic
        parts = parts if paired else [parts]
        if any(isinstance(part, Node) for part in parts):
            raise ProblemError("An analytic value must come from the data, not from the drawing.")
        if isinstance(measured, Point | Vector):
            if len(parts) != 2:
                raise ProblemError("The analytic value of a vector or a point is a pair (x, y).")
            return complex(*(self.recording.number(part, dimension) for part in parts))
        if paired:
            raise ProblemError("The analytic value of a measurement is one number.")
        return self.recording.number(analytic, dimension)

    def _figure(self) -> Figure:
        from graphic.board.crosscheck import compare
        from graphic.output.figure import Figure

        notation, compared = self.recording.notation(), compare(self, self._analytic)
        faults = []
        for name, analytic in self._analytic.items():
            if not compared[name].agrees:
                result = self.results[name]
                both = (result.words(value, notation) for value in (result.value, analytic))
                drawn, given = map(Typesetter(notation).plain, both)
                close = ", which differs in later figures" if drawn == given else ""
                faults.append(f"{name} measures {drawn}, and its analytic value is {given}{close}")
        if faults:
            raise ProblemError(
                f"The drawing and the analysis disagree: {'; '.join(faults)}. Correct one of them, "
                "or give a rounded value a tolerance, such as tolerance=0.005."
            )
        return Figure(self, self._analytic, notation)


def _size_of_sources(measured: object) -> float:
    """How large the things are that a measurement is a difference of."""
    if not isinstance(measured, Node):
        return 0.0
    if measured.diagram:
        return measured.diagram.size
    terms = measured.args if measured.op in ("add", "subtract") else ()
    return max((abs(term.value) for term in terms if isinstance(term, Number)), default=0.0)


def _dimension_of(measured: object) -> str | None:
    if isinstance(measured, Measurement):
        return measured.dimension
    return measured.diagram.dimension if isinstance(measured, Node) and measured.diagram else None
