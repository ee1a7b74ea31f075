"""When each shape of a sheet is drawn, and with what. All animated formats play this."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from graphic.geometry import Vec, cross, dot, unit
from graphic.records import record
from graphic.render.angles import protractions
from graphic.render.gestures import Draughtsman, Key, Segment, Span, distances
from graphic.render.instruments import Instrument
from graphic.sheet import Arc, Shape, Sheet, Step, Stroke, Text
from graphic.text.typesetting import Runs

LOOP = 6.0  # seconds for one cycle of a motion

_READING = 24  # characters a second
_IN_FULL = 2  # in a long step, so many uses of each instrument are shown at the full pace
_SHORT_STEP, _LONG_STEP = 5, 16  # in uses of instruments; beyond the second, repeats just appear
_QUICK = 0.3
_CASCADE = 4.0  # seconds that a step may spend on marks that just appear
_FADE = 0.3
_STILL, _LONGEST_STILL = 4.0, 20.0  # seconds for a finished figure, or to read a problem
_LAYERS = ("glow", "ruler", "set-square", "protractor", "compass", "pencil")


class Cue(NamedTuple):
    """A shape fades in from `start` to `end`, or if `traced` it grows uniformly along its line."""

    start: float
    end: float
    traced: bool = False


class Scene(NamedTuple):
    """A step, or with `step` None the finished figure. From `drawn` on, nothing moves."""

    step: int | None
    start: float
    drawn: float
    end: float
    sources: tuple[Vec, ...] = ()  # the ends of the lines that a set square starts from


@record
class Timeline:
    scenes: tuple[Scene, ...]
    cues: Mapping[int, Cue]  # by place in `Sheet.shapes`; a shape without one is always there
    tracks: Mapping[Instrument, Sequence[Key]]  # in painting order

    @property
    def duration(self) -> float:
        return self.scenes[-1].end


def plan(sheet: Sheet, steps: Sequence[int | None] | None = None) -> Timeline:
    """The timeline of a sheet's steps and then of its finished figure, or of some `steps` only."""
    marks: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for index, shape in enumerate(sheet.shapes):
        marks[shape.step][shape.mark].append(index)
    director, scenes = _Director(sheet), []
    for number in [page.step for page in sheet.pages()] if steps is None else steps:
        if number is None:
            start = director.draughtsman.now
            director.draughtsman.now += max(_STILL, min(_reading(sheet.statement), _LONGEST_STILL))
            scenes.append(Scene(None, start, start, director.draughtsman.now))
        else:
            own = marks[number]
            scenes.append(director.scene(sheet.steps[number - 1], [own[m] for m in sorted(own)]))
    tracks = sorted(
        director.draughtsman.tracks.items(), key=lambda item: _LAYERS.index(item[0].name)
    )
    return Timeline(tuple(scenes), director.cues, dict(tracks))


def backdrop(frames: Sequence[Sheet]) -> int:
    """How many of their first shapes all frames of a motion share."""
    for count, shapes in enumerate(zip(*(frame.shapes for frame in frames), strict=False)):
        if any(shape is not shapes[0] for shape in shapes):
            return count
    return min(len(frame.shapes) for frame in frames)


def length(shape: Stroke | Arc) -> float:
    if isinstance(shape, Arc):
        return shape.radius * abs(shape.sweep)
    return distances(shape.outline())[-1]


class _Director:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.draughtsman = Draughtsman(sheet)
        self.cues: dict[int, Cue] = {}
        straight = [s for s in sheet.shapes if isinstance(s, Stroke) and len(s.points) == 2]
        self.links = [line for line in straight if line.role == "link"]
        self.guides = [line for line in straight if line.role == "construction"]

    def scene(self, step: Step, marks: list[list[int]]) -> Scene:
        draughtsman, shapes, start = self.draughtsman, self.sheet.shapes, self.draughtsman.now
        # A stroke that retraces the one before it, as an inlay does, is drawn along with it.
        twins = {j: i for mark in marks for i, j in pairwise(mark) if _same(shapes[i], shapes[j])}
        marks = [[index for index in mark if index not in twins] for mark in marks]
        ways = {i: way for mark in marks for i in mark if (way := self._way(i, mark))}
        paces = _paces(ways)
        lines = {i: line for i in paces if not isinstance(line := shapes[i], Text)}
        largest: dict[str, float] = defaultdict(float)
        for index, line in lines.items():
            size = line.radius if isinstance(line, Arc) else length(line)
            largest[ways[index]] = max(largest[ways[index]], size)
        wait = min(_FADE, _CASCADE / max(1, len(marks)))
        draughtsman.now += 0.8
        angles = protractions(self.sheet, step, marks)
        for n, mark in enumerate([*marks, []]):
            for angle in angles.get(n, ()):
                draughtsman.pace = 1.0
                draughtsman.protract(angle)
            for index in (index for index in mark if index in paces):
                draughtsman.pace, way = paces[index], ways[index]
                span = self._draw(lines[index], way, largest[way])
                self.cues[index] = Cue(*span, traced=way != "prick")
            if rest := [index for index in mark if index not in paces]:
                if not any(index in paces for soon in marks[n : n + 3] for index in soon):
                    draughtsman.clear()
                # On a grid of times, so that hundreds of marks share a few dozen cues.
                begins = math.ceil(draughtsman.now * 10) / 10
                self.cues.update(dict.fromkeys(rest, Cue(begins, begins + _FADE)))
                draughtsman.now += wait
        for twin, index in twins.items():
            self.cues[twin] = self.cues[index]
        draughtsman.pace = 1.0
        draughtsman.clear()
        drawn = draughtsman.now + _FADE + 0.1
        draughtsman.now = max(drawn + 1.2, start + min(_reading(step.caption), 12))
        straight = (line for line in lines.values() if isinstance(line, Stroke))
        sources = tuple(end for line in straight for end in self._source(line) or ())
        return Scene(step.number, start, drawn, draughtsman.now, sources)

    def _way(self, index: int, mark: list[int]) -> str | None:
        """How a draughtsman would make the shape. Symbols and lettering just appear."""
        shape, zoom = self.sheet.shapes[index], self.sheet.theme.zoom
        if isinstance(shape, Text) or shape.role in ("label", "furniture"):
            return None
        if isinstance(shape, Arc) and shape.closed and shape.radius < 1.5 * zoom:
            named = len(mark) < 4 and any(isinstance(self.sheet.shapes[i], Text) for i in mark)
            return "prick" if named else None
        panel = self.sheet.panels.get(shape.diagram)
        symbol = shape.role == "symbol"
        if not shape.width or (symbol and not (panel and panel.dimension)):
            return None
        if isinstance(shape, Arc):
            small = shape.radius < (4 if shape.closed else 15) * zoom
            if (symbol and small) or length(shape) < 1:
                return None
            # A compass needs a place for its needle, and must not fill the sheet.
            sheet, at = self.sheet, shape.centre
            reached = 0 < at.real < sheet.width and 0 < at.imag < sheet.height
            return "swing" if reached and shape.radius < 0.7 * sheet.height else "sketch"
        if len(shape.points) > 2:
            least = 60 if shape.fill is not None and len(shape.points) < 8 else 20
            return "sketch" if length(shape) > least * zoom else None
        if length(shape) < {"symbol": 16, "construction": 7}.get(shape.role, 2) * zoom:
            return None
        return "carry" if self._source(shape) else "rule"

    def _source(self, line: Stroke) -> Segment | None:
        """The line that gives this one its direction. For a vector that is not drawn along a
        construction line, it is the link of its colour, if that is parallel or square to it.
        """
        if line.source or line.role != "vector" or line.colour == "ink" or len(line.points) > 2:
            return line.source
        start, end = line.points
        along = unit(end - start)
        for guide in self.guides:
            earlier = guide.diagram == line.diagram and guide.mark < line.mark
            if earlier and all(abs(cross(along, point - start)) < 0.01 for point in guide.points):
                return None
        for link in self.links:
            if link.colour == line.colour and link.diagram != line.diagram:
                p, q = link.points
                way = unit(q - p)
                if link.step <= line.step and abs(dot(along, way) * cross(along, way)) < 1e-6:
                    return p, q
        return None

    def _draw(self, shape: Stroke | Arc, way: str, largest: float) -> Span:
        draughtsman = self.draughtsman
        draughtsman.on = shape.diagram
        if way == "sketch":
            return draughtsman.sketch(shape)
        if isinstance(shape, Arc):
            return (
                draughtsman.prick(shape.centre)
                if way == "prick"
                else draughtsman.swing(shape, largest)
            )
        source = self._source(shape)
        return draughtsman.carry(shape, source) if source else draughtsman.rule(shape, largest)


def _reading(paragraphs: Sequence[Runs]) -> float:
    return 1 + sum(len(run.text) for runs in paragraphs for run in runs) / _READING


def _same(a: Shape, b: Shape) -> bool:
    return isinstance(a, Stroke) and isinstance(b, Stroke) and a.points == b.points


def _paces(ways: Mapping[int, str]) -> dict[int, float]:
    """The shapes that get an instrument, each with its pace. Repetition speeds up."""
    used: Counter[str] = Counter()
    paces = {}
    for index, way in ways.items():
        used[way] += 1
        if len(ways) <= _SHORT_STEP or used[way] <= _IN_FULL:
            paces[index] = 1.0
        elif len(ways) <= _LONG_STEP or used[way] <= 2 * _IN_FULL:
            paces[index] = _QUICK
    return paces
