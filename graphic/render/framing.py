"""What of a sheet the player shows. A screen, unlike paper, has no use for empty margins."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from graphic.geometry import Box, Vec
from graphic.sheet import Shape, Sheet

View = list[float]  # an SVG viewBox
_HEADING, _DRAWING, _SCALE = range(3)


class Tiles:
    """A sheet's diagrams, each in three pieces that the player places: heading, drawing, scale.

    The diagrams are numbered from `first`, and the pieces from three times that.
    """

    def __init__(self, sheet: Sheet, first: int = 0) -> None:
        self.sheet = sheet
        self.numbers = {name: n for n, name in enumerate(sheet.panels, first)}
        places: dict[int, list[Vec]] = defaultdict(list)
        for shape in sheet.shapes:
            if shape.diagram:
                places[self.piece(shape)] += shape.outline()
        pieces = range(3 * first, 3 * (first + len(sheet.panels)))
        self.views = [_view(sheet, places[n], 1) if places[n] else None for n in pieces]

    def piece(self, shape: Shape) -> int:
        sort = _DRAWING
        if shape.role == "furniture":
            above = shape.outline()[0].imag > self.sheet.panels[shape.diagram].box.centre.imag
            sort = _HEADING if above else _SCALE
        return 3 * self.numbers[shape.diagram] + sort

    def drawing(self, diagram: str) -> int:
        return 3 * self.numbers[diagram] + _DRAWING


def whole(sheet: Sheet) -> View:
    """All the diagrams, without the title and the footer."""
    return _view(sheet, (p for panel in sheet.panels.values() for p in panel.box.corners), 3)


def _view(sheet: Sheet, points: Iterable[Vec], margin: float) -> View:
    box = Box.around(points).grown(margin)
    return [round(v, 2) for v in (box.left, sheet.height - box.top, box.width, box.height)]
