"""A worked solution: the problem, the numbered steps, the diagrams and the answers."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from graphic.board import Board
from graphic.layout.flow import TYPE, Block, Columns, Flow, Heading, Paragraph, text_area
from graphic.layout.look import Look, Size
from graphic.layout.parts import Part, whole
from graphic.layout.plates import Plate, plate, plates
from graphic.layout.script import measured_on, write_results
from graphic.recording import Diagram
from graphic.recording.results import Value
from graphic.sheet.style import PAPERS
from graphic.text.typesetting import Typesetter
from graphic.text.words import say

_LABELS = 0.92  # the type in the diagrams, against that of the text
_PROBLEM_SHARES = (0.3, 0.42, 0.6)  # of a page's height, that the problem figure may take
_WORTH_SHARING = 0.4  # of a page: with so much left under the steps, the diagrams may go there
_MOST_ANSWERS = 12  # with more, only the main results are listed
_SLACK = 4 * TYPE  # TeX breaks its lines elsewhere, and a step's numbers are not yet final


def write_handout(
    board: Board, look: Look, analytic: Mapping[str, Value], paper: Size
) -> list[Block]:
    zoom = _LABELS * TYPE / look.theme.text_size * look.theme.zoom
    look = replace(look, theme=replace(look.theme, text_size=_LABELS * TYPE, zoom=min(1.0, zoom)))
    part, setter, area = whole(board, look.only), Typesetter(look.notation), text_area(paper)
    opening = [Heading(setter.runs(board.title), 0), *_problem(board, look, paper)]
    answers = list(_answers(board, part, analytic, setter))

    # The scales are not yet known, but the steps take the same room at any.
    draft = Typesetter(look.notation, dict.fromkeys(part.diagrams, 0.0))
    left = Flow(paper, look.theme).set([*opening, *_steps(board, part, draft)]).left
    closing = area.height - Flow(paper, look.theme).set(answers).left + _SLACK
    found = _diagrams(board, part.diagrams, look, paper, left, closing)
    scales = {diagram: scale for each in found for diagram, scale in each.scales.items()}
    opening += _steps(board, part, Typesetter(look.notation, scales))
    # The answers come last, unless they would then need a page of their own.
    orders = [*opening, *found, *answers], [*opening, *answers, *found]
    return min(orders, key=lambda blocks: len(Flow(paper, look.theme).set(blocks).pages))


def _diagrams(
    board: Board, diagrams: Sequence[Diagram], look: Look, paper: Size, left: float, closing: float
) -> list[Plate]:
    """So much height is `left` under the steps, and the answers take `closing` under the last."""
    area, rooms, found = text_area(paper), _rooms(paper), list[Plate]()
    half = len(diagrams) // 2
    for count, height in ((len(diagrams), left - closing), (half, left - _SLACK)):
        if count and not found and height > _WORTH_SHARING * area.height:
            first = plate(board, diagrams[:count], look, (area.width, height))
            if first and not first.faults:
                found, diagrams = [first], diagrams[count:]
    if closing < _WORTH_SHARING * area.height:
        rooms.insert(0, (area.width, area.height - closing))
    return found + list(plates(board, diagrams, look, rooms) if diagrams else ())


def _rooms(paper: Size) -> list[Size]:
    """For diagrams: on the page, on the page turned, and on each larger paper."""
    larger = [size for name, size in PAPERS.items() if name[0] == "A" and size[0] > max(paper) + 20]
    areas = (text_area(size) for each in (paper[::-1], *larger) for size in (each[::-1], each))
    return [(area.width, area.height) for area in areas]


def _problem(board: Board, look: Look, paper: Size) -> Iterator[Block]:
    if not board.problem:
        return
    problem, setter, area = board.problem(), Typesetter(look.notation), text_area(paper)
    yield Heading(setter.runs(say("handout.problem")), 1)
    yield from (Paragraph((setter.runs(line),)) for step in problem.captions for line in step)
    if problem.marks:
        look, diagrams = replace(look, construction=True), whole(problem, ()).diagrams
        rooms = ((area.width, share * area.height) for share in _PROBLEM_SHARES)
        tried = filter(None, (plate(problem, diagrams, look, room) for room in rooms))
        clear = next((each for each in tried if not each.faults), None)
        yield from [clear] if clear else plates(problem, diagrams, look, _rooms(paper))


def _steps(board: Board, part: Part, setter: Typesetter) -> Iterator[Block]:
    yield Heading(setter.runs(say("handout.solution")), 1)
    if any(diagram.dimension for diagram in part.diagrams):
        yield Paragraph((setter.runs(say("handout.true_scale")),))
    for number, step in enumerate(part.steps if board.captions else (), 1):
        # A diagram that is left out has no scale, so nothing has a length on it.
        lines = board.captions[step - 1]
        kept = [line for line in lines if all(d in setter.scales for d in measured_on(line))]
        label = setter.runs(say("handout.number", n=number))
        yield Paragraph(tuple(map(setter.runs, kept)), label)


def _answers(
    board: Board, part: Part, analytic: Mapping[str, Value], setter: Typesetter
) -> Iterator[Block]:
    script = write_results(board, part.steps, analytic, setter, both=False)
    asked: Sequence[str] = board.asked
    rows = [row for name in asked for row in script.rows if row.name == name]
    rows = rows or script.ranked(2 if len(script.ranked(2)) <= _MOST_ANSWERS else 1)
    if rows:
        yield Heading(setter.runs(say("handout.answers")), 1)
        yield Columns([(row.symbol, row.single) for row in rows])
        if script.checked:
            yield Paragraph((script.checked,))
