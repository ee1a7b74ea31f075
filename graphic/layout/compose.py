"""Lay a construction out on a sheet."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from graphic.board import Board
from graphic.errors import ProblemError
from graphic.geometry import Box
from graphic.layout import heading
from graphic.layout.angles import protracted
from graphic.layout.arrange import Arrangement, arrange
from graphic.layout.cropping import close_up
from graphic.layout.footer import Footer
from graphic.layout.look import Look, Size
from graphic.layout.panels import PanelPlan
from graphic.layout.parts import Part, whole
from graphic.layout.script import Script, write_captions, write_results
from graphic.layout.sides import Sides
from graphic.recording import Diagram
from graphic.recording.results import Value
from graphic.sheet import Panel, Shape, Sheet, Stroke, Text
from graphic.sheet.style import Theme
from graphic.text.typesetting import Typesetter
from graphic.text.words import say

_SMALLEST = 30.0  # a drawing with a shorter diagonal is too small to read
LAYERS = {"furniture": 0, "construction": 1, "label": 3}
_WORTH_IT = 1.35  # how much larger drawings must come out, to leave the usual paper
_AMPLE = 105.0  # a drawing with a longer diagonal stays on the usual paper
_LABEL_ROOM = 36  # in square type sizes: paper with less for each label is not tried
_CROP_MARGIN = 3.0
_HOPELESS = 25  # with more faults than this, only the largest paper is worth trying
_TABLE_ROOM = 0.27  # of a sheet's height: a table that needs more takes smaller type
_LEAST_TABLE_ROOM = 0.1
# A slide's sizes: steps across the leap from one round scale to the next.
_MAGNIFIED = (1.0, 1.12, 1.26, 1.41, 1.59, 1.78, 0.89, 0.79, 0.71, 0.63)
_WORTH_MAGNIFYING = 1.03


class Attempt(NamedTuple):
    sheet: Sheet
    faults: int  # labels that clash, drawings that are too small
    rooms: Mapping[str, Box]  # by diagram: its cell, less the heading and the scale
    sides: Mapping[str, Sides]


def lay_out(board: Board, look: Look, analytic: Mapping[str, Value] | None = None) -> Sheet:
    """Choose scales and places. The `analytic` values go in the table, beside the measured."""
    return fitted(look, lambda each: Layout(board, each, analytic or {}))[0].sheet()


def fitted(look: Look, layout: Callable[[Look], Layout]) -> list[Layout]:
    """A slide has no true size, so it may take any. Those that round scales fill best are first."""
    if not look.for_slides or look.crop:
        return [layout(look)]
    plain, *others = (layout(look.times(factor)) for factor in _MAGNIFIED)
    return sorted(
        (plain, *others),
        key=lambda each: -each.filling * (_WORTH_MAGNIFYING if each is plain else 1),
    )


class _Frame(NamedTuple):
    """A sheet, divided between the title, the diagrams and the footer."""

    size: Size
    furniture: list[Shape]
    found: Arrangement
    footer: Footer
    corner: complex  # the footer's upper left
    depth: float  # the footer's height


class Layout:
    """A board's diagrams, ready to be tried on paper of any size.

    The sheet of a `part` keeps the numbers that its steps have in the whole.
    """

    def __init__(
        self, board: Board, look: Look, analytic: Mapping[str, Value], part: Part | None = None
    ) -> None:
        self.board = board
        self.look = look
        self.setter = Typesetter(look.notation)
        all_of_it = whole(board, look.only)
        self.part, self.steps = part or all_of_it, all_of_it.steps
        self.results = write_results(board, self.steps, analytic, self.setter, look.both_values)
        number = {step: n for n, step in enumerate(self.steps, 1)}
        own = self.part.steps
        last = own[-1] if own else self.steps[-1]
        # With few diagrams a slide has width to spare, and never height.
        low = look.for_slides and part is not None and len(part.diagrams) < 3
        self.plans: dict[Diagram, PanelPlan] = {}
        for diagram in self.part.diagrams:
            marks = [
                (index, drawn._replace(step=number[drawn.step]))
                for index, drawn in enumerate(board.marks)
                if drawn.diagram is diagram
                and (drawn.step in own if drawn.passing else drawn.step <= last)
            ]
            if marks:
                self.plans[diagram] = PanelPlan(diagram, marks, look.theme, self.setter, low)
        for diagram, plan in self.plans.items():
            leader = self.plans.get(diagram.same_scale_as or diagram)
            # A free body that is in hand is shown as large as it will go.
            in_hand = part and own and plan.extent and len(all_of_it.diagrams) > 2
            if leader and leader is not plan and not (in_hand and look.for_slides):
                plan.follow(leader)
        # Until the scales are chosen, the largest likely ones say how much room the numbers take.
        self._draft = self.script({d: plan.scale(4) for d, plan in self.plans.items()})

    def sheet(self) -> Sheet:
        return self.attempt().sheet

    def attempt(self) -> Attempt:
        best = self.best(self.look.sizes(lone=len(self.plans) == 1))
        if best is None:
            raise ProblemError(
                f"The diagrams do not fit on {self.look.paper or 'the largest'} paper. Take larger "
                "paper, show fewer diagrams, or leave out the problem's scales so that they are "
                "chosen to fit."
            )
        return best

    @cached_property
    def filling(self) -> float:
        """The drawings' mean size as a share of the first paper. Zero if they do not fit on it."""
        frame = self._frame(self.look.sizes()[0])
        plans = [plan for d, plan in self.plans.items() if d.dimension and plan.extent]
        if frame is None or not plans:
            return 0.0
        levels = frame.found.levels
        shortness = sum(p.claim.weight**2 * p.scale(levels[p.claim]) / p.extent for p in plans)
        return len(plans) / shortness / frame.size[0]

    def best(self, sizes: Sequence[Size]) -> Attempt | None:
        """The first sheet with no fault, or else the one with fewest. None if nothing fits."""
        best: Attempt | None = None
        labels = sum(plan.label_count for plan in self.plans.values())
        least = labels * _LABEL_ROOM * self.look.theme.text_size**2
        if not self.look.for_slides:
            sizes = [size for size in sizes[:-1] if size[0] * size[1] > least] + [*sizes[-1:]]
        for frame in self._frames(sizes):
            if (
                best
                and best.faults > _HOPELESS
                and not self.look.crop
                and max(frame.size) < sizes[-1][0]
            ):
                continue
            attempt = self._fill(frame)
            if best is None or attempt.faults < best.faults:
                best = attempt
            if not best.faults:
                break
        return best

    def _frames(self, sizes: Sequence[Size]) -> Iterator[_Frame]:
        frames = filter(None, map(self._frame, sizes))
        if self.look.crop:
            for frame in frames:
                yield from (self._cropped(frame.found, spare) for spare in (0.0, 8.0, 24.0))
            return
        yield from frames

    def _frame(self, size: Size) -> _Frame | None:
        """A lone diagram has its footer beside it, or upright paper, if that serves it better."""
        look, frame = self.look, self._divide(size, column=False)
        if len(self.plans) > 1 and not (look.for_slides and len(self.plans) == 2):
            return frame
        if look.captions and not look.crop and size[0] > size[1]:
            both = (frame, self._divide(size, column=True))
            frames = filter(None, both[::-1] if look.for_slides else both)  # the first wins a tie
            frame = min(frames, key=lambda each: each.found.smallness, default=None)
        cramped = frame is None or frame.found.smallest < _AMPLE
        if cramped and not look.paper and not look.for_slides:
            upright = self._divide((size[1], size[0]), column=False)
            least = _WORTH_IT * frame.found.smallest if frame else 0.0
            if upright and upright.found.smallest > least:
                return upright
        return frame

    def _divide(self, size: Size, column: bool, share: float = _TABLE_ROOM) -> _Frame | None:
        (width, height), margin = size, self.look.margin
        inner, text = width - 2 * margin, self.look.theme.text_size
        if self.look.for_slides:
            # A slide that has grown is shown smaller, so its words grow with it.
            text *= width / self.look.sizes()[0][0]
        data = self.part.data if self.look.captions else ()
        furniture, area = heading.head(self.board.title, data, size, text, self.look)
        top, room = area.top, area.height - text if column else share * height
        across = inner * ((0.38 if len(self.plans) == 1 else 0.3) if column else 1)
        if area.height < 3 * text:
            return None
        footer = Footer(self._draft, 0.95 * text, across, room * self.part.tabled, column)
        if column:
            depth = room
            if footer.height > depth or footer.shrunk:
                return None
            corner = complex(area.right - footer.width, top - 0.2 * text)
            area = area._replace(right=corner.real - 2.4 * text)
            x = corner.real - 1.2 * text
            furniture.append(self._rule(complex(x, top - 0.7 * text), complex(x, area.bottom)))
        else:
            depth = footer.height if self.look.captions else 0.0
            corner = complex(margin, area.bottom + 0.5 + depth)
            if depth:
                furniture.append(self._rule(corner + 0.5j, corner + 0.5j + inner))
                area = area._replace(bottom=corner.imag + 1.5)
        claims = [plan.claim for plan in self.plans.values()]
        found = arrange(claims, area) if area.height > 0 else None
        if found:
            return _Frame(size, furniture, found, footer, corner, depth)
        # On paper that cannot grow, a long table yields to the drawings.
        yields = self.look.paper and not column and share > _LEAST_TABLE_ROOM
        return self._divide(size, column, 0.7 * share) if yields else None

    def _cropped(self, found: Arrangement, spare: float) -> _Frame:
        """The same scales, on no more paper than the diagrams and their captions need."""
        text, margin = self.look.theme.text_size, _CROP_MARGIN
        least = 27 * text if self.look.captions else 0.0
        width = Box.around(_corners(close_up(found, spare, least, 0j))).width
        footer = Footer(self._draft, 0.95 * text, width, 20 * text * self.part.tabled)
        depth = footer.height if self.look.captions else 0.0
        corner = complex(margin, margin + depth)
        furniture: list[Shape] = [self._rule(corner + 0.5j, corner + 0.5j + width)] if depth else []
        found = close_up(found, spare, least, corner + 1.5j * bool(depth))
        top = Box.around(_corners(found)).top
        return _Frame((width + 2 * margin, top + margin), furniture, found, footer, corner, depth)

    def _fill(self, frame: _Frame) -> Attempt:
        look, found = self.look, frame.found
        scales = {d: plan.scale(found.levels[plan.claim]) for d, plan in self.plans.items()}
        cells = {d: found.cells[plan.claim] for d, plan in self.plans.items()}
        places = {d: (p.origin(scales[d], cells[d]), scales[d]) for d, p in self.plans.items()}
        setter = Typesetter(look.notation, scales)
        shapes, faults = list(frame.furniture), int(found.smallest < _SMALLEST * look.magnified)
        rooms = {d.name: plan.room(cells[d], scales[d]) for d, plan in self.plans.items()}
        sides = {}
        for diagram, plan in self.plans.items():
            drawn, clashes, sides[diagram.name] = plan.finish(places, cells[diagram], setter)
            shapes += filter(self._wanted, drawn)
            faults += clashes
        shapes.sort(key=lambda shape: (shape.step, LAYERS.get(shape.role, 2)))
        footer = frame.footer.saying(self.script(scales))
        angles = protracted(self.board, places)
        steps = tuple(
            replace(step, angles=tuple(angles[own]))
            for step, own in zip(footer.steps(frame.corner), self.steps, strict=False)
        )
        sheet = Sheet(
            *frame.size,
            self.setter.plain(self.board.title),
            look.theme,
            tuple(patterned(shapes, look.theme)),
            steps if look.captions else tuple(replace(step, footer=()) for step in steps),
            footer.summary(frame.corner, frame.depth) if look.captions else (),
            tuple(footer.script.rows),
            {d.name: Panel(cells[d], *places[d], d.dimension) for d in self.plans},
            look.transparent,
            words(self.setter),
            checked=self.results.checked,
        )
        return Attempt(sheet, faults, rooms, sides)

    def _wanted(self, shape: Shape) -> bool:
        if isinstance(shape, Text):
            return bool(shape.runs)
        return self.look.construction or shape.role != "construction"

    def script(self, scales: Mapping[Diagram, float]) -> Script:
        setter = Typesetter(self.look.notation, scales)
        captions = write_captions(self.board, self.steps, set(self.part.steps), setter)
        return replace(self.results, captions=captions)

    def _rule(self, start: complex, end: complex) -> Stroke:
        return heading.rule(start, end, self.look.theme)


def words(setter: Typesetter) -> dict[str, str]:
    """What the player's controls say."""
    keys = [key for key in say.templates() if key.startswith("player.")]
    keys += ["sheet.measured", "sheet.analytic"]
    return {key.partition(".")[2]: setter.plain(say(key)) for key in keys}


def _corners(found: Arrangement) -> Iterator[complex]:
    return (corner for cell in found.cells.values() for corner in cell.corners)


def patterned(shapes: Iterable[Shape], theme: Theme) -> Iterator[Shape]:
    """The shapes, with each straight link and vector in the pattern that stands for its colour."""
    for shape in shapes:
        pattern = theme.pattern(shape.colour)
        if not pattern or not isinstance(shape, Stroke) or len(shape.points) != 2 or shape.dashes:
            yield shape
            continue
        dashes = tuple(length * theme.width("vector") for length in pattern)
        if shape.role == "link":
            # A broken line would not look like a rigid bar, so the dashes are inlaid.
            yield replace(shape, width=1.3 * shape.width)
            yield replace(shape, width=0.6 * shape.width, colour="paper", dashes=dashes)
        else:
            yield replace(shape, dashes=dashes) if shape.role == "vector" else shape
