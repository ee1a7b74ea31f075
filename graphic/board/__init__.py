"""The drawing board: a construction's diagrams, steps, marks and results."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

from graphic.board.instruments import Instruments
from graphic.errors import ProblemError
from graphic.geometry import Vec
from graphic.marks import Mark
from graphic.recording import Diagram, Number, Point, Vector
from graphic.recording.results import Outline, Result
from graphic.sheet.scales import parse_scale
from graphic.text.words import Words, joined
from graphic.units import DIMENSIONS

MOST_STEPS = 3000


class Drawn(NamedTuple):
    """A mark, with where and when it is on the sheet."""

    mark: Mark
    diagram: Diagram
    step: int
    passing: bool


class Board(Instruments):
    """A construction, recorded as it is made."""

    def __init__(self, title: Words = "") -> None:
        super().__init__()
        self.title = title
        self.diagrams: list[Diagram] = []
        self.captions: list[list[Words]] = []
        self.marks: list[Drawn] = []
        self.results: dict[str, Result] = {}
        self.asked: list[str] = []  # the results that the question wants, if it says
        self.remarks: list[Words] = []  # sentences that must go with the results
        self.outlines: dict[str, Outline] = {}
        # For a subject that moves: gives a board for each instant, titled with that instant.
        self.motion: Callable[[], list[Board]] | None = None
        # Gives the problem's figure, whose one step is the statement. It opens every lecture.
        self.problem: Callable[[], Board] | None = None
        self.data: list[Words] = []  # the givens, in short items, for the finished sheet

    def diagram(
        self,
        name: str,
        dimension: str | None = "length",
        *,
        title: Words | None = None,
        scale: float | str | None = None,
        weight: float = 1.0,
    ) -> Diagram:
        """Start a diagram. Without a `scale`, the layout picks a round one that fills the sheet."""
        if dimension is not None and dimension not in DIMENSIONS:
            raise ProblemError(f'"{dimension}" is no dimension. Use: {", ".join(DIMENSIONS)}.')
        if isinstance(scale, str):
            scale = parse_scale(scale, dimension or "number")
        heading = name.capitalize() if title is None else title
        self.diagrams.append(Diagram(name, dimension, heading, scale, weight))
        return self.diagrams[-1]

    @contextmanager
    def step(self, *caption: Words) -> Iterator[None]:
        """One step of the construction. Each argument is a line of its caption."""
        if len(self.captions) >= MOST_STEPS:
            raise ProblemError(f"A construction has at most {MOST_STEPS} steps. Split it in two.")
        self.captions.append(list(caption))
        self.recording.step = len(self.captions)
        yield

    @contextmanager
    def rehearsal(self) -> Iterator[None]:
        """Try something on scrap paper: all that is done inside is rubbed out afterwards."""
        nodes, marks, steps = len(self.recording.nodes), len(self.marks), len(self.captions)
        step, results = self.recording.step, dict(self.results)
        sizes = [(diagram, diagram.size) for diagram in self.diagrams]
        try:
            yield
        finally:
            del self.recording.nodes[nodes:], self.marks[marks:], self.captions[steps:]
            self.recording.step, self.results = step, results
            for diagram, size in sizes:
                diagram.size = size
            for node in self.recording.nodes:
                if node.stops:
                    node.stops = [stop for stop in node.stops if stop.index < nodes]

    @contextmanager
    def aside(self, shown: Diagram | None = None) -> Iterator[None]:
        """Fold all that is done inside into the current step. Only `shown` keeps its marks."""
        recording, results = self.recording, dict(self.results)
        step, nodes, marks = recording.step, len(recording.nodes), len(self.marks)
        yield
        self.marks[marks:] = [
            drawn._replace(step=step)
            for drawn in self.marks[marks:]
            if drawn.diagram is shown and not drawn.passing
        ]
        del self.captions[step:]
        recording.step, self.results = step, results
        for node in recording.nodes[nodes:]:
            node.step = step

    @contextmanager
    def unreported(self) -> Iterator[None]:
        """What is done inside is only a means: its steps and marks stay, but not its results."""
        results = dict(self.results)
        yield
        self.results = results

    @contextmanager
    def off_sheet(self, diagram: Diagram) -> Iterator[None]:
        """Points that are found inside may be remote, and do not count in the diagram's size."""
        size = diagram.size
        yield
        diagram.size = size

    @contextmanager
    def passing_on(self, diagram: Diagram) -> Iterator[None]:
        """What is drawn on `diagram` inside is shown in its own step only."""
        before = len(self.marks)
        yield
        self.marks[before:] = [
            drawn._replace(passing=drawn.passing or drawn.diagram is diagram)
            for drawn in self.marks[before:]
        ]

    def put_last(self, dimension: str) -> None:
        """Have the diagrams of one dimension stand together, after all the others."""
        self.diagrams.sort(key=lambda diagram: diagram.dimension == dimension)

    def explain(self, *lines: Words) -> None:
        """Add to the current step's caption, now that its numbers are known."""
        self.captions[-1] += lines

    def remark(self, words: Words) -> None:
        """Add a line to the caption that a table of the results must not be without."""
        self.explain(words)
        self.remarks.append(words)

    def go_on(self, words: Words) -> None:
        """Add to the last line of the current step's caption."""
        self.captions[-1][-1] = joined([self.captions[-1][-1], words], " ")

    def draw(
        self, *marks: Mark, on: Diagram | None = None, step: int = 0, passing: bool = False
    ) -> None:
        """Put marks on the diagram of their points, in this step or an earlier one.

        A `passing` mark is shown in its own step only.
        """
        for mark in marks:
            diagram = on or mark.diagram()
            self.marks.append(Drawn(mark, diagram, step or self.recording.step, passing))

    def result(
        self,
        name: str,
        measured: Number | Vector | Point | bool | str | None,
        dimension: str = "number",
        symbol: Words | None = None,
        *,
        sense: bool = False,
        rank: int = 1,
        tolerance: float = 1e-9,
        size: float = 0.0,
        calculated: bool = False,
    ) -> None:
        """Name an answer. See `Result` for the arguments."""
        shown = name if symbol is None else symbol
        step = self.recording.step
        self.results[name] = Result(
            name, measured, dimension, shown, step, sense, rank, tolerance, size, calculated
        )

    def size_results(self, names: Sequence[str], extent: float) -> None:
        """Give results their `extent`, which only the finished diagram tells."""
        self.results |= {name: replace(self.results[name], extent=extent) for name in names}

    def allow(self, tolerance: Callable[[str], float]) -> None:
        """Widen each result's tolerance to what its name is given, where the data call for it."""
        for name, result in self.results.items():
            if (wider := tolerance(name)) > result.tolerance:
                self.results[name] = replace(result, tolerance=wider)

    def extent(self) -> list[Vec]:
        """The places that the marks reach so far."""
        return [place for drawn in self.marks for place in drawn.mark.extent()]

    def outline(self, name: str, points: Sequence[Vec], within: float) -> Sequence[Vec]:
        """Name a curve for the cross-check. Its points come back, to be drawn as they are."""
        self.outlines[name] = Outline(points, within)
        return points
