"""Lay a construction out on a sheet."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from graphic.board import Board
from graphic.errors import ProblemError
from graphic.geometry import Box
from graphic.layout.arrange import arrange
from graphic.layout.footer import Footer
from graphic.layout.panels import PanelPlan
from graphic.metrics import wrap
from graphic.notation import Notation
from graphic.recording import Diagram
from graphic.results import Value
from graphic.sheet import Panel, Shape, Sheet, Stroke, Text
from graphic.style import PAPERS, Theme
from graphic.typesetting import Typesetter

_MARGIN = 11.0
_SMALLEST = 30.0  # a drawing with a shorter diagonal is too small to read
_LAYERS = {"furniture": 0, "construction": 1, "label": 3}


@dataclass(frozen=True)
class Look:
    """How a sheet is to look. With no `paper`, it is the theme's, or larger if need be."""

    theme: Theme = field(default_factory=Theme)
    notation: Notation = field(default_factory=Notation)
    paper: str | None = None
    only: tuple[str, ...] = ()  # the names of the diagrams to show; none shows all


def lay_out(board: Board, look: Look, analytic: Mapping[str, Value] | None = None) -> Sheet:
    """Choose scales and places. The `analytic` values go in the table, beside the measured."""
    layout = _Layout(board, look, analytic or {})
    best: tuple[Sheet, int] | None = None
    for width, height in _sizes(look):
        attempt = layout.on(width, height)
        if attempt and (best is None or attempt[1] < best[1]):
            best = attempt
        if best and not best[1]:
            break
    if best is None:
        raise ProblemError(
            f"The diagrams do not fit on {look.paper or 'the largest'} paper. Take larger paper, "
            "show fewer diagrams, or leave out the problem's scales so that they are chosen to fit."
        )
    return best[0]


def _sizes(look: Look) -> list[tuple[float, float]]:
    if look.paper:
        return [PAPERS[look.paper]]
    width, height = PAPERS[look.theme.sheet]
    if look.theme.sheet == "A4":
        return [PAPERS[name] for name in ("A4", "A3", "A2", "A1", "A0")]
    return [(width * factor, height * factor) for factor in (1, 1.2, 1.5, 2, 3, 4)]


class _Layout:
    def __init__(self, board: Board, look: Look, analytic: Mapping[str, Value]) -> None:
        self.board = board
        self.look = look
        self.analytic = analytic
        self.setter = Typesetter(look.notation)
        diagrams = self._diagrams()
        # A step that draws only on diagrams that are left out is left out with them.
        shown = {drawn.step for drawn in board.marks if drawn.diagram in diagrams}
        hidden = {drawn.step for drawn in board.marks} - shown
        self.steps = [n for n in range(1, max(1, len(board.captions)) + 1) if n not in hidden]
        number = {step: n for n, step in enumerate(self.steps, 1)}
        self.plans: dict[Diagram, PanelPlan] = {}
        for diagram in diagrams:
            marks = [
                (index, drawn._replace(step=number[drawn.step]))
                for index, drawn in enumerate(board.marks)
                if drawn.diagram is diagram
            ]
            self.plans[diagram] = PanelPlan(diagram, marks, look.theme, self.setter)
        for diagram, plan in self.plans.items():
            if diagram.same_scale_as in self.plans:
                plan.follow(self.plans[diagram.same_scale_as])

    def _diagrams(self) -> list[Diagram]:
        used = {drawn.diagram for drawn in self.board.marks}
        diagrams = [diagram for diagram in self.board.diagrams if diagram in used]
        if not diagrams:
            raise ProblemError("Nothing is drawn on the board yet. Mark a point or rule a line.")
        names = [diagram.name for diagram in diagrams]
        for name in self.look.only:
            if name not in names:
                raise ProblemError(
                    f'There is no diagram "{name}". Choose from: {", ".join(names)}.'
                )
        return [d for d in diagrams if not self.look.only or d.name in self.look.only]

    def on(self, width: float, height: float) -> tuple[Sheet, int] | None:
        """The sheet on paper of this size, and a count of its faults. None if it does not fit."""
        theme, inner = self.look.theme, width - 2 * _MARGIN
        shapes, top = self._title(height, inner)
        lines = self._footer(self.setter, inner).lines
        bottom = _MARGIN - 1 + lines * self._footer_pitch
        area = Box(_MARGIN, bottom + 1, width - _MARGIN, top)
        claims = [plan.claim for plan in self.plans.values()]
        found = arrange(claims, area) if area.height > 0 else None
        if found is None:
            return None
        scales = {d: plan.scale(found.levels[plan.claim]) for d, plan in self.plans.items()}
        cells = {d: found.cells[plan.claim] for d, plan in self.plans.items()}
        frames = {d: (p.origin(scales[d], cells[d]), scales[d]) for d, p in self.plans.items()}
        setter = Typesetter(self.look.notation, scales)
        faults = int(found.smallest < _SMALLEST)
        for diagram, plan in self.plans.items():
            drawn, clashes = plan.finish(frames, cells[diagram], setter)
            shapes += drawn
            faults += clashes
        shapes.append(self._rule(bottom, inner))
        shapes.sort(key=lambda shape: (shape.step, _LAYERS.get(shape.role, 2)))
        footer, corner = self._footer(setter, inner), complex(_MARGIN, bottom - 0.5)
        sheet = Sheet(
            width,
            height,
            self.setter.plain(self.board.title),
            theme,
            tuple(shapes),
            footer.steps(corner),
            footer.summary(corner, lines),
            tuple(footer.rows),
            {d.name: Panel(cells[d], *frames[d], d.dimension) for d in self.plans},
        )
        return sheet, faults

    def _footer(self, setter: Typesetter, width: float) -> Footer:
        footer = Footer(self.board, self.steps, self.analytic, setter, self.look.theme, width)
        self._footer_pitch = footer.pitch
        return footer

    def _title(self, height: float, width: float) -> tuple[list[Shape], float]:
        size, y = 1.45 * self.look.theme.text_size, height - _MARGIN + 2
        shapes: list[Shape] = []
        for runs in wrap(self.setter.runs(self.board.title), size, width):
            y -= 1.2 * size if shapes else size
            shapes.append(Text(runs, complex(_MARGIN, y), size, role="furniture"))
        if shapes:
            y -= 0.6 * size
            shapes.append(self._rule(y, width))
        return shapes, y

    def _rule(self, y: float, width: float) -> Stroke:
        ends = (complex(_MARGIN, y), complex(_MARGIN + width, y))
        return Stroke(ends, width=self.look.theme.width("hairline") * 1.4, role="furniture")
