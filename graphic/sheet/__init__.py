"""The finished sheet: all that a renderer reads.

Places are millimetres from the sheet's lower left corner, with y upwards.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from graphic.geometry import Box, Vec, polar
from graphic.records import record
from graphic.sheet.style import Theme
from graphic.text.metrics import measure
from graphic.text.typesetting import Run, Runs
from graphic.text.words import Colour


@dataclass(kw_only=True, slots=True)
class _Shape:
    colour: Colour = "ink"
    # construction, vector, link, symbol, label, or furniture (titles, scale bars, captions)
    role: str = "symbol"
    step: int = 0  # the step that draws it; 0 is there from the start
    until: int | None = None  # the last step that shows it, if it does not stay
    diagram: str = ""
    mark: int = -1  # the shapes of one mark share this, and marks are made in its order
    term: str = ""  # as in `Run.term`


@dataclass(kw_only=True, slots=True)
class _Outline(_Shape):
    width: float = 0.0  # zero for no outline
    dashes: tuple[float, ...] = ()
    fill: Colour | None = None
    fill_opacity: float = 1.0


@dataclass(slots=True)
class Stroke(_Outline):
    """Straight lines from point to point."""

    points: tuple[Vec, ...]
    closed: bool = False
    source: tuple[Vec, Vec] | None = None  # the line from which a set square brought its direction
    measures: tuple[Vec, Vec] | None = None  # for a vector's shaft: its true tail and tip

    def outline(self) -> tuple[Vec, ...]:
        return self.points + self.points[:1] if self.closed else self.points


@dataclass(slots=True)
class Arc(_Outline):
    """An arc from angle `start` through `sweep`, counter-clockwise positive."""

    centre: Vec
    radius: float
    start: float = 0.0
    sweep: float = math.tau

    @property
    def closed(self) -> bool:
        return abs(self.sweep) >= math.tau

    def outline(self) -> tuple[Vec, ...]:
        """Chords that stay within about 0.03 mm of the arc."""
        count = min(360, max(4, math.ceil(abs(self.sweep) * 2 * math.sqrt(self.radius))))
        angles = (self.start + self.sweep * i / count for i in range(count + 1))
        return tuple(self.centre + polar(self.radius, angle) for angle in angles)


@dataclass(slots=True)
class Text(_Shape):
    """One line of type. `at` is the left end of its baseline."""

    runs: Runs
    at: Vec
    size: float
    block: str = ""  # lines that belong together, such as the "title" or the "caption", share this
    flush_right: bool = False  # in a font of other widths, it is the right end that stays put

    def colour_of(self, run: Run) -> Colour:
        return self.colour if run.colour is None else run.colour

    @property
    def box(self) -> Box:
        return Box.around(self.at + corner for corner in measure(self.runs, self.size).corners)

    def outline(self) -> tuple[Vec, ...]:
        box = self.box
        low, high = box.corners
        return low, complex(box.right, box.bottom), high, complex(box.left, box.top), low


Shape = Stroke | Arc | Text


class Protracted(NamedTuple):
    """An angle that is set out with the protractor, or `read` with it, on a diagram."""

    diagram: str
    vertex: Vec
    start: float
    sweep: float
    read: bool = False


@record
class Step:
    number: int
    caption: tuple[Runs, ...]  # a paragraph each; none if the step is on another sheet
    footer: tuple[Shape, ...]  # the caption and this step's results, set on the sheet
    angles: tuple[Protracted, ...] = ()


@record
class Row:
    """A line of the results table."""

    name: str
    symbol: Runs
    measured: Runs
    analytic: Runs
    step: int
    single: Runs = ()  # the one value of a slide; it has both where they differ


@record
class Panel:
    """Where a diagram is: the recorded point p lies at `origin + p / scale`."""

    box: Box
    origin: Vec
    scale: float
    dimension: str | None


@record
class Sheet:
    width: float
    height: float
    title: str
    theme: Theme
    shapes: tuple[Shape, ...]  # in painting order, which goes by step
    steps: tuple[Step, ...]
    summary: tuple[Shape, ...]  # the footer of the finished figure
    rows: tuple[Row, ...]
    panels: Mapping[str, Panel]
    transparent: bool = False
    words: Mapping[str, str] = field(default_factory=dict)  # for the player's controls
    statement: tuple[Runs, ...] = ()  # of the problem's own sheet, a paragraph each
    checked: Runs = ()  # says that every measured value was checked, if it was

    @cached_property
    def stressed(self) -> dict[int, Shape]:
        """By a construction line's `id`: how its own step shows it, heavy enough to look new."""
        lines = (s for s in self.shapes if s.role == "construction" and not isinstance(s, Text))
        return {id(s): replace(s, width=2 * s.width) for s in lines if s.until is None}

    def view(self, step: int | None = None) -> Iterator[tuple[Shape, float]]:
        """What is seen at a step, or on the finished figure, each shape with its opacity."""
        for shape in self.shapes:
            if step is None:
                if shape.until is None:
                    yield shape, 1.0
            elif shape.step <= step <= (shape.until or step):
                shown = self.stressed.get(id(shape), shape) if shape.step == step else shape
                yield shown, self.theme.faded if 0 < shape.step < step else 1.0
        for shape in self.summary if step is None else self.steps[step - 1].footer:
            yield shape, 1.0

    def pages(self) -> list[Page]:
        return [*(Page(self, step.number) for step in self.steps), Page(self, None)]


class Stretch(NamedTuple):
    """A part of a lecture: its steps, the diagrams that they need, and the values that they use."""

    steps: range
    diagrams: tuple[str, ...]
    data: tuple[Runs, ...]


class Page(NamedTuple):
    """A step on its sheet, or with no step the finished figure."""

    sheet: Sheet
    step: int | None
