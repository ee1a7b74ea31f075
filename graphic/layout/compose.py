"""Lay a construction out on a sheet."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from graphic.board import Board
from graphic.errors import ProblemError
from graphic.geometry import Box
from graphic.layout.angles import protracted
from graphic.layout.frames import Divider, Frame
from graphic.layout.look import Look, Size
from graphic.layout.panels import PanelPlan
from graphic.layout.parts import Part, whole
from graphic.layout.script import Captions, Script, write_results
from graphic.layout.sides import Sides
from graphic.recording import Diagram
from graphic.recording.results import Value
from graphic.sheet import Panel, Shape, Sheet, Stroke, Text
from graphic.sheet.style import Theme
from graphic.text.typesetting import Typesetter
from graphic.text.words import say

_SMALLEST = 30.0  # a drawing with a shorter diagonal is too small to read
LAYERS = {"furniture": 0, "construction": 1, "label": 3}
_LABEL_ROOM = 36  # in square type sizes: paper with less for each label is not tried
_HOPELESS = 25  # with more faults than this, only the largest paper is worth trying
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
        self._captions = Captions(board, self.steps, set(self.part.steps), self.setter)
        number = {step: n for n, step in enumerate(self.steps, 1)}
        own = self.part.steps
        last = own[-1] if own else self.steps[-1]
        self.plans: dict[Diagram, PanelPlan] = {}
        for diagram in self.part.diagrams:
            marks = [
                (index, drawn._replace(step=number[drawn.step]))
                for index, drawn in enumerate(board.marks)
                if drawn.diagram is diagram
                and (drawn.step in own if drawn.passing else drawn.step <= last)
            ]
            if marks:
                self.plans[diagram] = PanelPlan(diagram, marks, look.theme, self.setter)
        for diagram, plan in self.plans.items():
            leader = self.plans.get(diagram.same_scale_as or diagram)
            # A free body that is in hand is shown as large as it will go.
            in_hand = part and own and plan.extent and len(all_of_it.diagrams) > 2
            if leader and leader is not plan and not (in_hand and look.for_slides):
                plan.follow(leader)
        # Until the scales are chosen, the largest likely ones say how much room the numbers take.
        draft = self.script({d: plan.scale(4) for d, plan in self.plans.items()})
        self._divider = Divider(board.title, self.part, self.plans, draft, look)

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
        frame = next(iter(self._divider.divisions(self.look.sizes()[0])), None)
        if frame is None:
            return 0.0
        plans = [plan for d, plan in frame.plans.items() if d.dimension and plan.extent]
        if not plans:
            return 1.0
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
        for frame in self._divider.frames(sizes):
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

    def _fill(self, frame: Frame) -> Attempt:
        look, found, plans = self.look, frame.found, frame.plans
        scales = {d: plan.scale(found.levels[plan.claim]) for d, plan in plans.items()}
        cells = {d: found.cells[plan.claim] for d, plan in plans.items()}
        places = {d: (p.origin(scales[d], cells[d]), scales[d]) for d, p in plans.items()}
        setter = Typesetter(look.notation, scales)
        shapes, faults = list(frame.furniture), int(found.smallest < _SMALLEST * look.magnified)
        rooms = {d.name: plan.room(cells[d], scales[d]) for d, plan in plans.items()}
        sides = {}
        for diagram, plan in plans.items():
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
            {d.name: Panel(cells[d], *places[d], d.dimension) for d in plans},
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
        return replace(self.results, captions=self._captions.at(scales))


def words(setter: Typesetter) -> dict[str, str]:
    """What the player's controls say, and in what language."""
    keys = [key for key in say.templates() if key.startswith("player.")]
    keys += ["sheet.measured", "sheet.analytic"]
    page = {"language": setter.notation.language, "direction": setter.notation.direction}
    return page | {key.partition(".")[2]: setter.plain(say(key)) for key in keys}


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
