"""One diagram in its cell: heading, drawing, labels and scale bar."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from copy import copy

from graphic.board import Drawn
from graphic.geometry import Box, Vec
from graphic.layout.arrange import Claim
from graphic.layout.labels import Placed, place_labels
from graphic.marks import Arrow
from graphic.marks.pen import Pen
from graphic.recording import Diagram
from graphic.sheet import Shape, Stroke, Text
from graphic.sheet.scales import rank_above, round_number, state_scale, unit_scale
from graphic.sheet.style import Theme
from graphic.text.metrics import measure
from graphic.text.typesetting import Runs, Typesetter
from graphic.text.words import joined, say

_FIRST_SPAN = 22.0  # the diagonal, at most, from which a drawing starts to grow
_NARROW = 14  # in type sizes
_MANY_MARKS = 26
_MARK_SHARE = 18  # in square type sizes: the least of its diagonal squared for each of so many
_FINE = 0.5  # of the diagonal: vectors that are mostly shorter call for more room
_MOST_LEADERS = 6
_ROOMY = 45  # in type sizes: a drawing with a longer diagonal may have any number of leaders


def draw_marks(marks: Sequence[tuple[int, Drawn]], pen: Pen) -> Pen:
    for index, (mark, diagram, step, passing) in marks:
        until = step if passing else None
        pen.stamp = {"step": step, "until": until, "diagram": diagram.name, "mark": index}
        mark.draw(pen)
    return pen


def lowered(plans: Mapping[Diagram, PanelPlan]) -> dict[Diagram, PanelPlan]:
    """The same plans, each with its scale beside its heading."""
    low = {diagram: copy(plan) for diagram, plan in plans.items()}
    claims: dict[Claim | None, Claim] = {}
    for diagram, plan in low.items():
        old, plan.low = plan.claim, not diagram.also
        plan.claim = claims[old] = Claim(plan.needs, old.span, old.growth, old.weight)
    for usual, new in zip(plans.values(), low.values(), strict=True):
        new.claim.leader = claims.get(usual.claim.leader)
    return low


class PanelPlan:
    """A diagram whose scale and place are still open. A `low` one has its scale by its heading."""

    def __init__(
        self,
        diagram: Diagram,
        marks: Sequence[tuple[int, Drawn]],
        theme: Theme,
        setter: Typesetter,
    ) -> None:
        self.low = False
        self.diagram = diagram
        self.marks = marks
        self.theme = theme
        self.setter = setter
        self.extent = Box.around(p for _, drawn in marks for p in drawn.mark.extent()).diagonal
        self.heading = setter.runs(diagram.title)
        self._rank = 0
        self._fixed = diagram.scale if diagram.dimension else theme.text_size**-1 * 4.0
        self._unit = unit_scale(diagram.dimension, setter.notation) if diagram.dimension else 1.0
        if self._fixed is None and self.extent > 1e-12:
            self._rank = rank_above(self.extent / _FIRST_SPAN / self._unit)
        elif self._fixed is None:
            self._fixed = self._unit
        span = 0.0 if self._fixed else self.extent / self.scale(0)
        self._bounds: dict[float, Box] = {}
        self._stated: dict[float, list[Runs]] = {}
        self.label_count = 0
        self._bounds_at(self.scale(0))
        # The more there is to name, the more room a drawing needs to stay readable.
        weight = diagram.weight * min(1.8, max(1.0, self.label_count / 8) ** 0.5)
        arrows = (drawn.mark for _, drawn in marks if isinstance(drawn.mark, Arrow))
        lengths = sorted(abs(ends[-1] - ends[0]) for arrow in arrows if (ends := arrow.extent()))
        self._polygon = len(lengths) > 3
        if self._polygon and (usual := lengths[len(lengths) // 2]):
            weight *= min(1.4, max(1.0, _FINE * self.extent / usual) ** 0.5)
        self.claim = Claim(self.needs, span, self._growth, weight)

    def follow(self, leader: PanelPlan) -> None:
        """Take another diagram's scale."""
        self._rank, self._fixed, self._unit = leader._rank, leader._fixed, leader._unit
        self.claim.leader, self.claim.span = leader.claim, 0.0

    def scale(self, level: int) -> float:
        return self._fixed or self._unit * round_number(self._rank - level)

    def crowded(self, level: int) -> bool:
        """Whether it is a polygon too small at that level for all its lines, and could grow."""
        diagonal = self.extent / self.scale(level) / self.theme.text_size
        count = sum(not drawn.passing for _, drawn in self.marks)
        many = self._polygon and self.claim.span > 0 and count >= _MANY_MARKS
        return many and diagonal**2 < _MARK_SHARE * count

    def origin(self, scale: float, cell: Box) -> Vec:
        """Where the diagram's origin goes, for the drawing to be centred in its cell."""
        return self.room(cell, scale).centre - self._bounds_at(scale).centre

    def finish(
        self, frames: Mapping[Diagram, tuple[Vec, float]], cell: Box, setter: Typesetter
    ) -> Placed:
        """The panel's shapes. Its clashes are its faults: of labels, and a thicket of leaders."""
        pen = self._draw(frames, setter)
        room = self.room(cell, pen.scale)
        room = Box(room.left + 0.5, room.bottom, room.right - 0.5, room.top)
        labels, clashes, sides = place_labels(pen.labels, pen.shapes, room, self.theme)
        leaders = sum(isinstance(shape, Stroke) and shape.until is None for shape in labels)
        small = self.claim.span > 0 and self.extent / pen.scale < _ROOMY * self.theme.text_size
        crowded = small and leaders > max(_MOST_LEADERS, 0.3 * self.label_count)
        shapes = [*self._furniture(pen.scale, cell), *pen.shapes, *labels]
        return Placed(shapes, clashes + crowded, sides)

    def _growth(self, level: int) -> float:
        return self.scale(0) / self.scale(level)

    def _draw(
        self, frames: Mapping[Diagram, tuple[Vec, float]], setter: Typesetter, sizing: bool = False
    ) -> Pen:
        pen = Pen(self.diagram, frames, self.theme, setter)
        pen.sizing = sizing
        return draw_marks(self.marks, pen)

    def _bounds_at(self, scale: float) -> Box:
        """The drawing, with a margin round each place that a label hangs on."""
        if scale not in self._bounds:
            pen = self._draw({self.diagram: (0j, scale)}, self.setter, sizing=True)
            places = [point for shape in pen.shapes for point in shape.outline()]
            self.label_count = sum(label.text.until is None for label in pen.labels)
            for label in pen.labels:
                box = measure(label.text.runs, label.text.size)
                at = label.start if label.end is None else (label.start + label.end) / 2
                # A long label can stand over its point, but must stand beside its line.
                beside = 3 if label.end is None else 5
                reach = complex(min(box.width, beside + 0.5 * box.width), box.height)
                reach += label.clear * (1 + 1j)
                places += [at - reach, at + reach]
                if abs(label.towards.real) > 2 * abs(label.towards.imag):
                    places.append(at + math.copysign(box.width + label.clear, label.towards.real))
            self._bounds[scale] = Box.around(places).grown(1.5)
        return self._bounds[scale]

    def needs(self, level: int) -> tuple[float, float]:
        scale = self.scale(level)
        return self._width(scale), self._bounds_at(scale).height + self._above + self._below(scale)

    def _width(self, scale: float) -> float:
        size = self.theme.text_size
        indent = self._heading_width * self.low + self._bar(scale) + 1.75 * size
        widths = [indent + measure(runs, 0.85 * size).width for runs in self._statements(scale)]
        return max(self._bounds_at(scale).width, self._heading_width, *widths)

    @property
    def _heading_width(self) -> float:
        size = self.theme.text_size
        return measure(self.heading, 1.15 * size).width + size if self.heading else 0.0

    @property
    def _above(self) -> float:
        scaled = self.low and self.diagram.dimension
        return 1.9 * self.theme.text_size if self.heading or scaled else 0.0

    def _below(self, scale: float) -> float:
        lines = 0 if self.low else len(self._statements(scale))
        return (0.7 + 1.1 * lines) * self.theme.text_size if lines else 0.0

    def _bar(self, scale: float) -> float:
        """Its length. Under a narrow drawing it is short, and takes no room from the others."""
        whole = 25.4 if self.setter.notation.paper_unit == "in" else 20.0
        narrow = self._bounds_at(scale).width < _NARROW * self.theme.text_size
        return whole / 2 if narrow and whole == 20 and not self.low else whole

    def room(self, cell: Box, scale: float) -> Box:
        return Box(cell.left, cell.bottom + self._below(scale), cell.right, cell.top - self._above)

    def _statements(self, scale: float) -> list[Runs]:
        if self.diagram.dimension is None or self.claim.leader or not self.diagram.to_scale:
            return []
        if scale not in self._stated:
            self._stated[scale] = self._state(scale, self.diagram.dimension)
        return self._stated[scale]

    def _state(self, scale: float, dimension: str) -> list[Runs]:
        notation = self.setter.notation
        stated = [state_scale(scale, dimension, notation)]
        for label, its_dimension, factor in self.diagram.also:
            other = state_scale(scale * factor, its_dimension, notation)
            stated.append(say("sheet.labelled_scale", label=label, scale=other))
        line = self.setter.runs(joined(stated, ";   "))
        if (
            self._bar(scale) + measure(line, 0.85 * self.theme.text_size).width
            < self._bounds_at(scale).width
        ):
            return [line]
        return [self.setter.runs(words) for words in stated]

    def _furniture(self, scale: float, cell: Box) -> list[Shape]:
        size = self.theme.text_size
        shapes: list[Shape] = []
        # Away from the sheet's margin, the heading and scale of a wide cell keep to its drawing.
        spare = (cell.width - self._width(scale)) / 2
        cell = cell._replace(left=cell.left + spare) if min(spare, cell.left) > 8 * size else cell
        if self.heading:
            shapes.append(
                Text(self.heading, complex(cell.left, cell.top - 1.5 * size), 1.15 * size)
            )
        start = complex(cell.left, cell.bottom + self._below(scale) - 1.1 * size)
        if self.low:
            start = complex(cell.left + self._heading_width, cell.top - 1.5 * size)
        statements, bar = self._statements(scale), self._bar(scale)
        for line, runs in enumerate(statements):
            shapes.append(Text(runs, start + bar + (0.75 - 1.1j * line) * size, 0.85 * size))
        if statements:
            end, middle, tick = start + bar, start + bar / 2, 1.2j
            for points in ((start + tick, start, end, end + tick), (middle, middle + tick)):
                shapes.append(Stroke(points, width=self.theme.width("outline")))
        for shape in shapes:
            shape.role, shape.diagram = "furniture", self.diagram.name
        return shapes
