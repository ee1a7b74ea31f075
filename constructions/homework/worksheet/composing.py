"""Compose a worksheet, and its key: the same page with the construction and the results on it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from constructions.captions import say
from constructions.homework.keys.tolerance import NO_SIZE
from constructions.homework.keys.variants import Variant
from constructions.homework.worksheet.code import Code
from constructions.homework.worksheet.diagrams import parts
from constructions.homework.worksheet.placing import Cell, share
from constructions.homework.worksheet.task import asked_for
from constructions.solving.solution import Disagreement, work
from constructions.solving.stating import given_words, state
from graphic.errors import ProblemError
from graphic.geometry import Box, Vec
from graphic.layout.panels import PanelPlan
from graphic.recording.results import Result
from graphic.scan import markers
from graphic.sheet import Arc, Panel, Shape, Sheet, Stroke, Text
from graphic.sheet.style import Theme, paper_size
from graphic.text.bidi import is_rtl
from graphic.text.metrics import measure, wrap
from graphic.text.typesetting import Runs, Typesetter
from graphic.text.words import Words, joined

_THEME = Theme()
_BLACK = replace(_THEME, ink="#000000")
_SIZE, _PITCH = 3.6, 4.9  # of the type, and from line to line
_RESULT_WIDTH, _RESULT_PITCH, _MOST_RESULTS = 54.0, 7.5, 10
_INSET = markers.MARGIN + markers.SIDE + 4
_CLEAR = 2.5  # between a dot of the grid and any print
_SMALLEST = 35.0  # a polygon with a shorter diagonal is too small to draw by hand

_LEAST_HEIGHT = 40  # that is left to draw in
_PER_CENTRE = 1.2  # millimetres more for each mark of a diagram
_PER_MARK = 0.5


class Worksheet(NamedTuple):
    blank: Sheet
    key: Sheet
    code: Code
    paper: str


def compose(variant: Variant, method: str, student: str = "", paper: str = "") -> Worksheet:
    """On the problem's paper, or a larger if that is cramped; or on `paper`, if it fits at all."""
    composer = _Composer(variant, method, student)
    wanted = max(paper_size(paper or variant.problem.file.homework.paper))
    first = min(markers.SHEETS, key=lambda name: abs(markers.SHEETS[name][0] - wanted))
    larger = [name for name in ("A3", "A2") if markers.SHEETS[name] > markers.SHEETS[first]]
    for each in (first, *larger):
        if sheet := composer.on(each, however_cramped=bool(paper) or each == "A2"):
            return sheet
    raise ProblemError(
        "The diagrams do not fit on a worksheet of A2, the largest. "
        "Leave out the problem's scales, so that they are chosen to fit."
    )


class _Composer:
    def __init__(self, variant: Variant, method: str, student: str) -> None:
        problem, worked = variant.problem, work(variant.problem, method, "plain")
        if worked.disagreements:
            raise Disagreement(worked.disagreements)
        self.variant, self.method, self.student = variant, method, student
        self.board, self.setter = worked.board, Typesetter(problem.notation)
        asked = asked_for(problem)
        statement = state(problem, method, self.board)
        self.parts = list(parts(problem, self.board, asked, statement))
        names = [part.need.diagram.name for part in self.parts]
        task = "velocity" if names[-1] == "velocity" else method
        self.text = [*given_words(problem, statement), say(f"worksheet.task.{task}")]
        results = self.board.results
        usual = [name for name in results if results[name].rank == 1 and method != "centres"]
        usual = [name for name in usual if not name.startswith("coriolis.")]  # no hints
        self.results = [results[name] for name in asked or usual[:_MOST_RESULTS] if name in results]

    def on(self, paper: str, however_cramped: bool) -> Worksheet | None:
        width, height = markers.SHEETS[paper]
        inner = width - 2 * markers.MARGIN
        lines = [
            line for words in self.text for line in wrap(self.setter.runs(words), _SIZE, inner)
        ]
        top = height - _INSET - _SIZE + 0.5
        shapes: list[Shape] = [
            _line(runs, complex(markers.MARGIN, top - _PITCH * n), inner)
            for n, runs in enumerate(lines)
        ]
        top -= _PITCH * len(lines) - 2
        rows = math.ceil(len(self.results) / (inner // _RESULT_WIDTH))
        bottom = _INSET - 1 + rows * _RESULT_PITCH
        body = Box(markers.MARGIN, bottom + 1.5, width - markers.MARGIN, top - 1)
        needs = [part.need for part in self.parts]
        cells = share(needs, body, self.setter.notation) if body.height > _LEAST_HEIGHT else None
        if cells is None or (not however_cramped and self._cramped(cells)):
            return None
        shapes += [_rule(complex(body.left, y), inner) for y in (top, bottom)]
        beside = len(needs) > 1 and needs[0].printed
        area = body._replace(left=cells[0].box.right) if beside else body
        placed = {need.diagram.name: cell.placed for need, cell in zip(needs, cells, strict=True)}
        code = Code(self.variant.code, self.method, area, placed)
        shapes += self._marks(width, height, code)
        sheets = []
        for key in (False, True):
            own = [*self._head(width, height, key), *self._results(body, bottom, key)]
            sheets.append(self._sheet(width, height, cells, shapes + own, key))
        blank, worked = (_dotted(sheet, body, sheets[0]) for sheet in sheets)
        return Worksheet(blank, worked, code, paper)

    def _cramped(self, cells: Sequence[Cell]) -> bool:
        """Whether a drawing whose scale is free comes out too small for all its points."""
        for part, cell in zip(self.parts, cells, strict=True):
            diagram, size = part.need.diagram, part.need.box.diagonal
            least = _SMALLEST + len(part.worked) * (
                _PER_CENTRE if diagram.name == "centres" else _PER_MARK
            )
            if not diagram.scale and size > NO_SIZE and size / cell.placed.scale < least:
                return True
        return False

    def _sheet(
        self, width: float, height: float, cells: Sequence[Cell], shapes: list[Shape], key: bool
    ) -> Sheet:
        diagrams = [part.need.diagram for part in self.parts]
        frames = {
            d: (c.placed.origin, c.placed.scale) for d, c in zip(diagrams, cells, strict=True)
        }
        setter = Typesetter(self.setter.notation, {d: frame[1] for d, frame in frames.items()})
        panels = {}
        for part, diagram, cell in zip(self.parts, diagrams, cells, strict=True):
            marks = list(enumerate(part.worked if key else part.given))
            drawn, _, _ = PanelPlan(diagram, marks, _THEME, setter).finish(frames, cell.box, setter)
            drawn.sort(key=lambda shape: (shape.role == "label", shape.role != "construction"))
            drawn = [shape for shape in drawn if shape.until is None and shape.role != "furniture"]
            # The heading and the scale stay at the cell's edge, whatever is drawn in it.
            edge = cell.box._replace(right=cell.box.left + 40)
            drawn += PanelPlan(diagram, [], _THEME, setter).finish(frames, edge, setter)[0]
            shapes += [replace(shape, step=0) for shape in drawn]
            panels[diagram.name] = Panel(cell.box, *frames[diagram], diagram.dimension)
        title = self.setter.plain(self.board.title)
        return Sheet(width, height, title, _BLACK, tuple(shapes), (), (), (), panels)

    def _marks(self, width: float, height: float, code: Code) -> Iterator[Shape]:
        codes = [
            code.pack(),
            *([self.student.encode()[: markers.CAPACITY]] if self.student else []),
        ]
        for box in markers.black_boxes(width, height, codes):
            low, high = box.corners
            corners = (low, complex(box.right, box.bottom), high, complex(box.left, box.top))
            yield Stroke(corners, closed=True, fill="ink", role="furniture")
        start = complex(markers.code_boxes(width)[0].right + 3, markers.MARGIN)
        room = markers.code_boxes(width)[1].left - start.real - 3
        yield self._text(say("worksheet.variant", code=code.variant), start + 5.8j, _SIZE, room)
        yield self._text(say("worksheet.photograph"), start + 1j, 0.85 * _SIZE, room)

    def _head(self, width: float, height: float, key: bool) -> Iterator[Shape]:
        start = complex(_INSET, height - markers.MARGIN - 0.72 * markers.SIDE)
        room, name = width - 2 * _INSET, 92.0
        yield self._text(self.board.title, start, 1.45 * _THEME.text_size, room - name - 6)
        at = start + room - name
        if key:
            whose = say("worksheet.key_for", student=self.student)
            yield self._text(whose if self.student else say("worksheet.key"), at, 4.0, name, True)
        elif self.student:
            yield self._text(self.student, at, 4.0, name, True)
        else:
            yield from self._blank(joined([say("worksheet.name"), " "], ""), at, name)

    def _results(self, body: Box, top: float, key: bool) -> Iterator[Shape]:
        across = int(body.width // _RESULT_WIDTH)
        for index, result in enumerate(self.results):
            row, column = divmod(index, across)
            room = body.width / across
            at = complex(body.left + column * room, top - (row + 0.85) * _RESULT_PITCH)
            if key:
                yield self._text(self._answer(result), at, _SIZE, room - 3)
            else:
                yield from self._blank(say("worksheet.result", symbol=result.symbol), at, room - 6)

    def _answer(self, result: Result) -> Words:
        value = result.words(result.value, self.setter.notation)
        return say("worksheet.answer", symbol=result.symbol, value=value)

    def _blank(self, words: Words, at: Vec, room: float) -> Iterator[Shape]:
        rtl = is_rtl(self.setter.runs(words))
        yield (text := self._text(words, at + 15 * rtl, _SIZE, room - 15, rtl))
        taken = text.box.width + 1
        line = _rule(at + taken * (not rtl) - 0.6j, room - taken)
        yield replace(line, colour="faint", width=_THEME.width("hairline"))

    def _text(self, words: Words, at: Vec, size: float, room: float, right: bool = False) -> Text:
        """One line, made smaller if it would not fit."""
        runs = tuple(r._replace(text=r.text.replace("\n", " ")) for r in self.setter.runs(words))
        needed = measure(runs, size).width
        start = at + max(0.0, room - needed) * right
        return Text(runs, start, size * min(1.0, room / (needed or 1.0)), role="furniture")


def _dotted(sheet: Sheet, body: Box, blank: Sheet) -> Sheet:
    """With the grid by which a photograph is flattened, clear of type and of the blank's print."""
    printed = [*blank.shapes, *(shape for shape in sheet.shapes if isinstance(shape, Text))]
    taken = [Box.around(shape.outline()).grown(_CLEAR) for shape in printed]
    places = filter(body.holds, markers.dot_places(sheet.width, sheet.height))
    clear = (at for at in places if not any(box.holds(at) for box in taken))
    dots = (Arc(at, markers.DOT / 2, fill="ink", role="furniture") for at in clear)
    return replace(sheet, shapes=(*dots, *sheet.shapes))


def _line(runs: Runs, start: Vec, room: float) -> Text:
    """A line of the statement, flush with the margin that it reads from."""
    rtl = is_rtl(runs)
    at = start + (room - measure(runs, _SIZE).width) * rtl
    return Text(runs, at, _SIZE, flush_right=rtl, role="furniture")


def _rule(start: Vec, length: float) -> Stroke:
    return Stroke((start, start + length), width=1.4 * _THEME.width("hairline"), role="furniture")
