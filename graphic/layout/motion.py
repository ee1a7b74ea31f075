"""Lay out the instants of a motion on one sheet, at scales and origins that hold for them all."""

from __future__ import annotations

import statistics
from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace

from graphic.board import Board
from graphic.errors import ProblemError
from graphic.geometry import Box, Vec
from graphic.layout.clipping import clip
from graphic.layout.compose import LAYERS, Layout, patterned
from graphic.layout.look import Look
from graphic.layout.steady_labels import place_steadily
from graphic.marks import Mark
from graphic.marks.pen import Label, Pen
from graphic.recording import Diagram
from graphic.records import record
from graphic.sheet import Arc, Shape, Sheet, Step, Stroke, Text
from graphic.text.metrics import measure
from graphic.text.typesetting import Run, Runs, Typesetter

_MOST_FRAMES = 1000
_MOST_READINGS = 8
_SAMPLES = 8  # frames that are drawn to learn how much room the symbols take
_SUBJECT = 1.7  # the claim of the thing that moves, against that of its diagrams
_RUNAWAY = 3.0  # a place this many times further out than is usual does not count for the scale


def lay_out_motion(board: Board, look: Look) -> tuple[Sheet, ...]:
    """A sheet for each instant. Its one caption has the instant, and then a line for each reading.

    The shapes that never move come first, and are the same objects on every sheet.
    """
    instants = board.motion() if board.motion else []
    if not 1 <= len(instants) <= _MOST_FRAMES:
        raise ProblemError(f"A motion needs 1 to {_MOST_FRAMES} instants, not {len(instants)}.")
    # A motion is only ever seen on a screen.
    look = replace(look, theme=replace(look.theme, sheet="16:9"))
    layout = Layout(_stage(board, instants), look, {})
    # A turning polygon sweeps far more room than it fills, so large labels give some up.
    roomy = layout.best(look.sizes()[2:]) if look.for_slides and look.theme.zoom > 1 else None
    base = roomy.sheet if roomy else layout.sheet()
    drawn = _draw(instants, base, look)
    still = _still([shapes for shapes, _ in drawn])
    moving = [[s for s in shapes if _identity(s) not in still] for shapes, _ in drawn]
    behind = [*(s for s in base.shapes if s.role == "furniture"), *still.values()]
    labels = place_steadily(drawn, {name: panel.box for name, panel in base.panels.items()})
    captions = _captions(instants, Typesetter(look.notation))
    sheets = []
    for shapes, texts, caption, footer in zip(
        moving, labels, captions, _footers(captions, base), strict=True
    ):
        steps = (Step(1, caption, footer),)
        sheets.append(replace(base, shapes=(*behind, *shapes, *texts), steps=steps, summary=footer))
    return tuple(sheets)


@record
class _Room(Mark):
    """Claims, unseen, the room that a diagram takes in the course of the motion."""

    reach: Box
    samples: Sequence[Mark]
    diagrams: Sequence[Diagram]  # the diagram, as it is on the board of each instant

    def extent(self) -> list[Vec]:
        return list(self.reach.corners)

    def draw(self, pen: Pen) -> None:
        places = dict.fromkeys(self.diagrams, pen.frames[pen.diagram])
        points: list[Vec] = []
        for mark in self.samples:
            trial = Pen(self.diagrams[0], places, pen.theme, pen.typesetter)
            mark.draw(trial)
            points += (point for shape in trial.shapes for point in shape.outline())
        margin = 1.5 * pen.theme.text_size
        room = Box.around(map(pen.at, self.extent())).grown(margin)
        pen.line(Box.around([*room.corners, *points]).corners, None)


def _stage(board: Board, instants: Sequence[Board]) -> Board:
    """A board that the usual layout can arrange in place of the moving one."""
    stage, copies = Board(board.title), dict[str, Diagram]()
    names = dict.fromkeys(diagram.name for instant in instants for diagram in instant.diagrams)
    # The caption only keeps three lines of the footer free.
    with stage.step(*["0"] * 3):
        for name in names:
            diagrams = [d for instant in instants for d in instant.diagrams if d.name == name]
            marks = [list(_marks(instant, name)) for instant in instants]
            if not any(marks):
                continue
            leader = diagrams[0].same_scale_as
            copies[name] = replace(diagrams[0], same_scale_as=leader and copies.get(leader.name))
            copies[name].weight *= _SUBJECT if copies[name].dimension == "length" else 1
            stage.diagrams.append(copies[name])
            stage.draw(_room(marks, diagrams), on=copies[name])
    return stage


def _marks(instant: Board, diagram: str) -> Iterator[Mark]:
    return (d.mark for d in instant.marks if d.diagram.name == diagram and not d.passing)


def _room(marks: list[list[Mark]], diagrams: list[Diagram]) -> _Room:
    distinct = {id(mark): mark for frame in marks for mark in frame}
    boxes = {key: Box.around(places) for key, m in distinct.items() if (places := m.extent())}
    frames = [[p for m in frame if id(m) in boxes for p in boxes[id(m)].corners] for frame in marks]
    places = [place for frame in frames for place in frame] or [0j]
    middle = complex(*map(statistics.median, zip(*((p.real, p.imag) for p in places), strict=True)))
    radii = sorted(max((abs(p - middle) for p in frame), default=0.0) for frame in frames)
    limit = _RUNAWAY * radii[3 * len(radii) // 4] or radii[-1]
    tame = {key for key, box in boxes.items() if all(abs(p - middle) <= limit for p in box.corners)}
    sampled = {id(mark) for frame in marks[:: max(1, len(marks) // _SAMPLES)] for mark in frame}
    return _Room(
        Box.around(corner for key in tame for corner in boxes[key].corners),
        [mark for key, mark in distinct.items() if key in tame and key in sampled],
        diagrams,
    )


def _draw(
    instants: Sequence[Board], base: Sheet, look: Look
) -> list[tuple[list[Shape], list[Label]]]:
    """Each instant's shapes and labels, cut off at the edges of their cells."""
    places = {
        diagram: (panel.origin, panel.scale)
        for instant in instants
        for diagram in instant.diagrams
        if (panel := base.panels.get(diagram.name))
    }
    setter = Typesetter(look.notation, {diagram: scale for diagram, (_, scale) in places.items()})
    known: dict[tuple[int, str], tuple[list[Shape], list[Label]]] = {}
    frames = []
    for instant in instants:
        shapes: list[Shape] = []
        labels: list[Label] = []
        for mark, diagram, _, passing in instant.marks:
            if passing or diagram not in places:
                continue
            if (key := (id(mark), diagram.name)) not in known:
                # A pen of its own: labels must not jump when vectors overlap for an instant.
                pen = Pen(diagram, places, look.theme, setter)
                pen.stamp = {"diagram": diagram.name}
                mark.draw(pen)
                known[key] = _finish(pen, base.panels[diagram.name].box, look)
            shapes += known[key][0]
            labels += known[key][1]
        frames.append((sorted(shapes, key=lambda shape: LAYERS.get(shape.role, 2)), labels))
    return frames


def _finish(pen: Pen, cell: Box, look: Look) -> tuple[list[Shape], list[Label]]:
    wanted = (s for s in pen.shapes if look.construction or s.role != "construction")
    shapes = [part for shape in wanted for part in clip(shape, cell)]
    return list(patterned(shapes, look.theme)), pen.labels


def _identity(shape: Shape) -> Hashable:
    if isinstance(shape, Text):
        return shape.runs, shape.at, shape.colour
    form = shape.points if isinstance(shape, Stroke) else (shape.centre, shape.radius, shape.sweep)
    return form, getattr(shape, "start", 0), shape.colour, shape.fill, shape.width, shape.dashes


def _still(frames: Sequence[Sequence[Shape]]) -> Mapping[Hashable, Shape]:
    """What every frame has, but for pins and dots: those must be painted over what moves."""
    counts = Counter(key for shapes in frames for key in set(map(_identity, shapes)))
    return {
        _identity(shape): shape
        for shape in frames[0]
        if counts[_identity(shape)] == len(frames)
        and not (isinstance(shape, Arc) and shape.radius < 3)
    }


def _captions(instants: Sequence[Board], setter: Typesetter) -> list[tuple[Runs, ...]]:
    main = {
        name: setter.runs(result.symbol)
        for instant in instants
        for name, result in instant.results.items()
        if result.rank == 1 and result.drawn is not None
    }
    captions = []
    for instant in instants:
        lines = [setter.runs(instant.title)]
        for name, symbol in list(main.items())[:_MOST_READINGS]:
            result = instant.results.get(name)
            value = result.words(result.drawn, setter.notation) if result else "–"
            lines.append((*symbol, Run(" = "), *setter.runs(value)))
        captions.append(tuple(lines))
    return captions


def _footers(captions: Sequence[tuple[Runs, ...]], base: Sheet) -> Iterator[tuple[Shape, ...]]:
    """The instant, and under it the readings in columns that are wide enough for every frame."""
    lines = [shape for shape in base.steps[0].footer if isinstance(shape, Text)]
    if not lines:
        yield from [()] * len(captions)
        return
    first, size = lines[0], lines[0].size
    pitch = first.at.imag - lines[1].at.imag
    # The footer is a band under the diagrams, or a column to their right.
    cells = Box.around(corner for panel in base.panels.values() for corner in panel.box.corners)
    left = cells.left if first.at.imag < cells.bottom else cells.right + 2.5 * size
    readings = (measure(runs, size).width for caption in captions for runs in caption[1:])
    width = max(readings, default=0.0) + 1.5 * size
    columns = max(1, int((base.width - cells.left - left + 1.5 * size) / width))
    rows = int((first.at.imag - 0.4 * size) / pitch)
    for title, *rest in captions:
        places = [(0, 0), *((1 + n // columns, n % columns) for n in range(rows * columns))]
        yield tuple(
            Text(runs, complex(left + x * width, first.at.imag - y * pitch), size, role="furniture")
            for runs, (y, x) in zip([title, *rest], places, strict=False)
            if runs
        )
