"""The pen with which a mark draws itself, in millimetres on the sheet."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from graphic.geometry import Vec, cross, dot, polar, unit
from graphic.recording import Diagram, Point
from graphic.sheet import Arc, Shape, Stroke, Text
from graphic.sheet.style import Theme
from graphic.text.metrics import measure
from graphic.text.typesetting import Runs, Typesetter, plain
from graphic.text.words import Colour, Phrase, Words

Where = Point | Vec  # a recorded point, or a place in the diagram's own units

_ROLES = {"construction": "construction", "vector": "vector", "link": "link"}
_HEAD = 3.0
_NESTED = 0.62  # of a head that lies on an earlier one, so that both are seen

NO_LENGTH = 1e-6  # millimetres: a shorter vector or radius leaves no mark
_OVERLAP = 1.0  # vectors that run together for longer,
_TOUCH = 0.5  # and closer than this, share a line


@dataclass
class Label:
    """Text that still needs its place: by the point `start`, or beside the line on to `end`."""

    text: Text
    start: Vec
    end: Vec | None
    clear: float
    towards: Vec  # the side that it would rather be on; zero for any
    shared: bool  # joins the labels of other points that fall on its own


class Pen:
    """Collects the shapes and labels of one diagram."""

    def __init__(
        self,
        diagram: Diagram,
        frames: Mapping[Diagram, tuple[Vec, float]],
        theme: Theme,
        typesetter: Typesetter,
    ) -> None:
        self.diagram = diagram
        self.frames = frames  # the origin and scale of each diagram on the sheet
        self.scale = frames[diagram][1]
        self.theme = theme
        self.zoom = theme.zoom  # multiply the size of any symbol by this
        self.typesetter = typesetter
        self.shapes: list[Shape] = []
        self.labels: list[Label] = []
        self.stamp: dict[str, Any] = {}  # the step and mark being drawn
        self.sizing = False  # only the room that the marks take is wanted, so they may save effort
        self._vectors: list[tuple[Vec, Vec, Label | None]] = []

    def at(self, where: Where) -> Vec:
        """A point's place on the sheet."""
        if isinstance(where, Point):
            origin, scale = self.frames[where.diagram or self.diagram]
            return origin + where.at / scale
        return self.frames[self.diagram][0] + where / self.scale

    def line(
        self,
        points: Iterable[Vec],
        weight: str | None = "outline",
        colour: Colour = "ink",
        *,
        dash: str = "solid",
        closed: bool = False,
        fill: Colour | None = None,
        tint: float = 1.0,
    ) -> Stroke:
        """`weight` is construction, hairline, outline, vector or link; `tint` thins the fill."""
        style = self._style(weight, colour, dash, fill, tint)
        stroke = Stroke(tuple(points), closed or fill is not None, **style)
        self.shapes.append(stroke)
        return stroke

    def arc(
        self,
        centre: Vec,
        radius: float,
        weight: str | None = "outline",
        colour: Colour = "ink",
        *,
        start: float = 0.0,
        sweep: float = math.tau,
        dash: str = "solid",
        fill: Colour | None = None,
        tint: float = 1.0,
    ) -> None:
        style = self._style(weight, colour, dash, fill, tint)
        self.shapes.append(Arc(centre, radius, start, sweep, **style))

    def head(self, tip: Vec, direction: Vec, colour: Colour, length: float = _HEAD) -> Stroke:
        back = -unit(direction) * length * self.zoom
        corners = (tip, tip + back * (1 + 0.3j), tip + back * (1 - 0.3j))
        return self.line(corners, None, colour, fill=colour)

    def arrow(
        self,
        tail: Vec,
        tip: Vec,
        colour: Colour = "ink",
        label: Words | None = None,
        *,
        weight: str = "vector",
        dash: str = "solid",
    ) -> None:
        """A vector, from point to point. Where it shares its line, its label keeps to its head."""
        length = abs(tip - tail)
        if length < NO_LENGTH:
            return
        along = unit(tip - tail)
        shared = self._sharing(tail, tip) if weight == "vector" else []
        size = min(_HEAD if weight == "vector" else 2.4, 0.7 * length / self.zoom)
        if any(abs(q - tip) < _TOUCH and dot(q - p, along) > 0 for p, q, _ in shared):
            size *= _NESTED
        # The shaft stops inside the head, which keeps the tip sharp and in its true place.
        shaft = self.line((tail, tip - along * size * self.zoom * 0.7), weight, colour, dash=dash)
        shaft.measures = (tail, tip)
        head = self.head(tip, along, colour, size)
        head.role = shaft.role
        named = None if label is None else self.label(label, tail, tip, colour)
        if named:
            shaft.term = head.term = named.text.term
        for p, q, other in shared:
            self._keep_to_head(named, p, q)
            self._keep_to_head(other, tail, tip)
        if weight == "vector":
            self._vectors.append((tail, tip, named))

    def turning_arrow(
        self, centre: Vec, radius: float, start: float, sweep: float, colour: Colour = "ink"
    ) -> None:
        """An arc with a head at its end."""
        head = math.copysign(min(2.4 * self.zoom / radius, 0.7 * abs(sweep)), sweep)
        self.arc(centre, radius, "outline", colour, start=start, sweep=sweep - 0.8 * head)
        tip = polar(radius, start + sweep)
        direction = tip - polar(radius, start + sweep - head)
        self.head(centre + tip, direction, colour, abs(direction) / self.zoom)

    def label(
        self,
        words: Words,
        start: Vec,
        end: Vec | None = None,
        colour: Colour = "ink",
        *,
        clear: float = 1.0,
        towards: Vec = 0j,
        shared: bool = False,
        size: float = 1.0,
    ) -> Label:
        """Ask for a label by a point, or beside a line. The layout finds it a free place."""
        runs = self.typesetter.runs(words)
        tinted = isinstance(words, Phrase) and words.colour is not None
        term = plain(runs) if tinted or end is not None else ""
        text = self._text(runs, start, size, colour, term)
        label = Label(text, start, end, clear * self.zoom, towards, shared)
        if runs:
            self.labels.append(label)
        return label

    def text(
        self, words: Words, at: Vec, colour: Colour = "ink", *, align: float = 0, size: float = 1.0
    ) -> None:
        """Text in a fixed place on a baseline: `align` 0 starts at `at`, 0.5 centres, 1 ends."""
        start = at - align * self.width(words, size)
        self.shapes.append(self._text(self.typesetter.runs(words), start, size, colour, ""))

    def width(self, words: Words, size: float = 1.0) -> float:
        return measure(self.typesetter.runs(words), size * self.theme.text_size).width

    def _text(self, runs: Runs, at: Vec, size: float, colour: Colour, term: str) -> Text:
        size *= self.theme.text_size
        return Text(runs, at, size, colour=colour, role="label", term=term, **self.stamp)

    def _style(
        self, weight: str | None, colour: Colour, dash: str, fill: Colour | None, tint: float
    ) -> dict[str, Any]:
        return self.stamp | {
            "colour": colour,
            "role": _ROLES.get(weight or "", "symbol"),
            "width": self.theme.width(weight) if weight else 0.0,
            "dashes": self.theme.dashes(dash),
            "fill": fill,
            "fill_opacity": tint,
        }

    def _sharing(self, tail: Vec, tip: Vec) -> list[tuple[Vec, Vec, Label | None]]:
        """The earlier vectors that run along this one."""
        along, found = unit(tip - tail), []
        for p, q, label in self._vectors:
            (s, u), (t, v) = sorted((dot(e - tail, along), cross(along, e - tail)) for e in (p, q))
            low, high = max(s, 0.0), min(t, abs(tip - tail))
            if high - low > _OVERLAP:
                gaps = (abs(u + (v - u) * (x - s) / (t - s)) for x in (low, high))
                if max(gaps) < _TOUCH * self.zoom:
                    found.append((p, q, label))
        return found

    def _keep_to_head(self, label: Label | None, *other: Vec) -> None:
        """Leave a label only the stretch of its vector from the last end of the `other` on."""
        if label is None or label.end is None:
            return
        along, least = unit(label.end - label.start), 2 * label.text.size
        length = abs(label.end - label.start)
        ends = (dot(label.end - end, along) for end in other)
        stretch = min((way for way in ends if _OVERLAP < way < length - _OVERLAP), default=length)
        label.start = label.end - along * min(length, max(stretch, least))
