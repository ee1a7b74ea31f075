"""Diagrams at true scale, as pictures that a page of text can hold."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from graphic.board import Board
from graphic.errors import ProblemError
from graphic.geometry import Box, Vec
from graphic.layout.arrange import Arrangement, arrange
from graphic.layout.compose import LAYERS, patterned
from graphic.layout.cropping import close_up
from graphic.layout.look import Look, Size
from graphic.layout.panels import PanelPlan
from graphic.recording import Diagram
from graphic.sheet import Arc, Shape, Stroke
from graphic.text.typesetting import Typesetter

_MEASURABLE = 42.0  # millimetres: a drawing with a shorter diagonal is too small to measure
_SPARES = (10.0, 4.0, 0.0)  # millimetres round a diagram, for its labels
_SAME_PAPER = 3  # of the rooms; a later one is taken only by what does not fit at all


class Plate(NamedTuple):
    """Its shapes reach from the origin to `size`."""

    shapes: Sequence[Shape]
    size: Size
    scales: Mapping[Diagram, float]
    faults: int  # labels that clash, and drawings that are too small


def plate(board: Board, diagrams: Sequence[Diagram], look: Look, room: Size) -> Plate | None:
    """The finished diagrams, as large as they go in the room. None if they do not fit."""
    setter, plans = Typesetter(look.notation), {}
    for diagram in diagrams:
        marks = [(n, drawn) for n, drawn in enumerate(board.marks) if drawn.diagram is diagram]
        plans[diagram] = PanelPlan(diagram, marks, look.theme, setter)
    for diagram, plan in plans.items():
        if diagram.same_scale_as in plans:
            plan.follow(plans[diagram.same_scale_as])
    found = arrange([plan.claim for plan in plans.values()], Box(0, 0, *room))
    if found is None:
        return None
    scales = {d: plan.scale(found.levels[plan.claim]) for d, plan in plans.items()}
    tighter = (close_up(found, spare, 0.0, 0j) for spare in _SPARES)
    closed = next((each for each in tighter if _within(each, room)), found)
    cells = {d: closed.cells[plan.claim] for d, plan in plans.items()}
    frames = {d: (plan.origin(scales[d], cells[d]), scales[d]) for d, plan in plans.items()}
    setter, faults = Typesetter(look.notation, scales), int(found.smallest < _MEASURABLE)
    shapes: list[Shape] = []
    for diagram, plan in plans.items():
        placed = plan.finish(frames, cells[diagram], setter)
        shapes += [shape for shape in placed.shapes if _stays(shape, look)]
        faults += placed.clashes
    shapes.sort(key=lambda shape: (shape.step, LAYERS.get(shape.role, 2)))
    box = Box.around(at for shape in shapes for at in shape.outline()).grown(0.5)
    kept = [moved(shape, -box.corners[0]) for shape in patterned(shapes, look.theme)]
    return Plate(kept, (box.width, box.height), scales, faults)


def plates(
    board: Board, diagrams: Sequence[Diagram], look: Look, rooms: Sequence[Size]
) -> Iterator[Plate]:
    """As few as keep every diagram readable. Only a lone diagram may take a later of the rooms."""
    found = plate(board, diagrams, look, rooms[0])
    if len(diagrams) > 1 and (found is None or found.faults):
        half = (len(diagrams) + 1) // 2
        apart = [
            p
            for part in (diagrams[:half], diagrams[half:])
            for p in plates(board, part, look, rooms)
        ]
        if found is None or sum(each.faults for each in apart) < found.faults:
            yield from apart
            return
    for nth, room in enumerate(rooms[1:], 1):
        if found and not (found.faults and len(diagrams) == 1 and nth < _SAME_PAPER):
            break
        other = plate(board, diagrams, look, room)
        found = other if other and (not found or other.faults < found.faults) else found
    if found is None:
        raise ProblemError(
            f'The diagram "{diagrams[0].name}" does not fit on the largest paper. Leave out the '
            "problem's scales, so that they are chosen to fit."
        )
    yield found


def moved(shape: Shape, by: Vec) -> Shape:
    """A copy that is there from the start, in another place."""
    if isinstance(shape, Stroke):
        points = tuple(at + by for at in shape.points)
        return replace(shape, points=points, source=None, measures=None, step=0)
    if isinstance(shape, Arc):
        return replace(shape, centre=shape.centre + by, step=0)
    return replace(shape, at=shape.at + by, step=0)


def _within(found: Arrangement, room: Size) -> bool:
    box = Box.around(at for cell in found.cells.values() for at in cell.corners)
    return box.width <= room[0] and box.height <= room[1]


def _stays(shape: Shape, look: Look) -> bool:
    empty = not getattr(shape, "runs", True)
    return shape.until is None and not empty and (look.construction or shape.role != "construction")
