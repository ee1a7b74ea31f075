"""Lay a changed construction out as the last one was, quickly enough to follow a drag."""

from __future__ import annotations

from dataclasses import replace

from graphic.board import Board
from graphic.geometry import Box, Vec
from graphic.layout.compose import LAYERS, Attempt, Layout, fitted, patterned
from graphic.layout.labels import keep_sides
from graphic.layout.look import Look
from graphic.layout.panels import draw_marks
from graphic.marks.pen import Pen
from graphic.sheet import Panel, Shape, Sheet, Text
from graphic.text.typesetting import Typesetter

_LABEL_ROOM = 1.0  # in type sizes, round a drawing that is moved back into its cell


class Redraw:
    """Gives finished figures, with no captions or table, at kept scales and label sides.

    A drawing that leaves its cell is moved back in. If it has outgrown the cell, or the diagrams
    are others, the sheet is laid out afresh, and that layout is kept from then on.
    """

    def __init__(self, look: Look) -> None:
        self.look = replace(look, captions=False)
        self.layouts = 0  # how many were made afresh
        self._kept: Attempt | None = None
        self._panels: dict[str, Panel] = {}

    def sheet(self, board: Board) -> Sheet:
        if sheet := self._kept and self._as_kept(board, self._kept):
            return sheet
        self.layouts += 1
        self._kept = fitted(self.look, lambda look: Layout(board, look, {}))[0].attempt()
        self._panels = dict(self._kept.sheet.panels)
        return self._kept.sheet

    def _as_kept(self, board: Board, kept: Attempt) -> Sheet | None:
        only, theme = self.look.only, kept.sheet.theme
        lasting = [(n, drawn) for n, drawn in enumerate(board.marks) if not drawn.passing]
        diagrams = {d.diagram for _, d in lasting if not only or d.diagram.name in only}
        if {diagram.name for diagram in diagrams} != set(self._panels):
            return None
        panels = {d: self._panels[d.name] for d in board.diagrams if d in diagrams}
        if any(d.scale not in (None, panel.scale) for d, panel in panels.items()):
            return None
        frames = {d: (panel.origin, panel.scale) for d, panel in panels.items()}
        setter = Typesetter(self.look.notation, {d: panel.scale for d, panel in panels.items()})
        shapes: list[Shape] = [s for s in kept.sheet.shapes if s.role == "furniture"]
        for diagram, panel in panels.items():
            marks = [each for each in lasting if each[1].diagram is diagram]
            pen = draw_marks(marks, Pen(diagram, frames, theme, setter))
            room, sides = kept.rooms[diagram.name], kept.sides[diagram.name]
            shift = _way_in(pen, room)
            if shift is None:
                return None
            if shift:
                frames[diagram] = (panel.origin + shift, panel.scale)
                self._panels[diagram.name] = replace(panel, origin=panel.origin + shift)
                pen = draw_marks(marks, Pen(diagram, frames, theme, setter))
            shapes += (s for s in pen.shapes if self.look.construction or s.role != "construction")
            shapes += keep_sides(pen.labels, sides, room, theme)
        shapes.sort(key=lambda shape: (shape.step, LAYERS.get(shape.role, 2)))
        drawn = tuple(patterned(shapes, theme))
        return replace(kept.sheet, shapes=drawn, steps=(), rows=(), panels=dict(self._panels))


def _way_in(pen: Pen, room: Box) -> Vec | None:
    """The least shift that brings the drawing into its room. None if it is too large for it."""
    lines = (shape for shape in pen.shapes if not isinstance(shape, Text))
    box = Box.around(point for shape in lines for point in shape.outline())
    if box.width > room.width or box.height > room.height:
        return None
    if all(map(room.holds, box.corners)):
        return 0j
    spare = min(room.width - box.width, room.height - box.height) / 2
    return box.grown(min(spare, _LABEL_ROOM * pen.theme.text_size)).way_into(room)
