"""What of a sheet the player shows. A screen, unlike paper, has no use for empty margins."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from graphic.geometry import Box, Vec
from graphic.render.timeline import Timeline
from graphic.sheet import Shape, Sheet, Stroke, Text

_CLEAR = 12.0  # left above and below the drawings, for the instruments

View = list[float]  # an SVG viewBox


def closed_up(sheet: Sheet) -> Sheet:
    """With the headings and scale bars moved in on the drawings, if these stand in one row."""
    cells = [panel.box for panel in sheet.panels.values()]
    if len({(round(cell.bottom), round(cell.top)) for cell in cells}) > 1:
        return sheet
    drawn = Box.around(point for shape in sheet.shapes if shape.step for point in shape.outline())
    fittings = [shape for shape in sheet.shapes if shape.diagram and not shape.step]
    heights = [point.imag for shape in fittings for point in shape.outline()]
    middle = drawn.centre.imag
    ceiling = min((y for y in heights if y > middle), default=cells[0].top)
    floor = max((y for y in heights if y < middle), default=cells[0].bottom)
    down, up = max(0, ceiling - drawn.top - _CLEAR), max(0, drawn.bottom - floor - _CLEAR)

    def moved(at: Vec) -> Vec:
        return at + 1j * (-down if at.imag > middle else up)

    def fitted(shape: Shape) -> Shape:
        if isinstance(shape, Text):
            return replace(shape, at=moved(shape.at))
        if isinstance(shape, Stroke):
            return replace(shape, points=tuple(map(moved, shape.points)))
        return shape

    return replace(
        sheet,
        shapes=tuple(s if s.step or not s.diagram else fitted(s) for s in sheet.shapes),
        panels={
            name: replace(panel, box=Box.around(map(moved, panel.box.corners)))
            for name, panel in sheet.panels.items()
        },
    )


def whole(sheet: Sheet) -> View:
    """All the diagrams, without the title and the footer."""
    return _view(sheet, (panel.box for panel in sheet.panels.values()))


def parts(sheet: Sheet, timeline: Timeline) -> Iterator[View]:
    """For each scene, the drawings that it works on: all that a small screen need show."""
    places: dict[str, list[Vec]] = defaultdict(list)
    used: dict[int | None, set[str]] = defaultdict(set)
    for shape in sheet.shapes:
        if shape.step:
            places[shape.diagram] += shape.outline()
            used[shape.step].add(shape.diagram)
    drawings = {name: Box.around(points).grown(6) for name, points in places.items()}
    for scene in timeline.scenes:
        boxes = [drawings[name] for name in used[scene.step]]
        boxes += (Box.around([end]).grown(10) for end in scene.sources)
        yield _view(sheet, boxes) if boxes else whole(sheet)


def _view(sheet: Sheet, boxes: Iterable[Box]) -> View:
    box = Box.around(corner for box in boxes for corner in box.corners).grown(3)
    return [round(v, 2) for v in (box.left, sheet.height - box.top, box.width, box.height)]
