"""The pages of a talk or a handout: one a step, and the finished figure last."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from graphic.board import Board
from graphic.layout.compose import Layout, fitted
from graphic.layout.footer import measured_on
from graphic.layout.look import Look, Size
from graphic.recording import Diagram
from graphic.recording.results import Value
from graphic.sheet import Page, Sheet

_READABLE = 2  # of a slide's sizes, so many keep its labels readable in a hall


def lay_out_deck(board: Board, look: Look, analytic: Mapping[str, Value]) -> list[Page]:
    """All on one sheet, unless that is a slide too crowded to read: then a part at a time."""
    whole = fitted(board, look, analytic)
    if not look.for_slides or look.crop or len(whole.plans) == 1:
        return _pages(whole.sheet())
    if sheet := _clear(whole, whole.look.sizes()[:_READABLE]):
        return _pages(sheet)
    parts = _Parts(whole, look).pages()
    # If a part has type no larger than the whole would have, nothing is gained.
    widest = max(page.sheet.width / page.sheet.theme.text_size for page in parts)
    sizes = whole.look.sizes()[_READABLE:]
    sheet = _clear(
        whole, [s for s in sizes if s[0] / whole.look.theme.text_size < widest + 1e-6][:1]
    )
    return _pages(sheet) if sheet else parts


def _pages(sheet: Sheet) -> list[Page]:
    return [*(Page(sheet, step.number) for step in sheet.steps), Page(sheet, None)]


def _clear(layout: Layout, sizes: Sequence[Size]) -> Sheet | None:
    attempt = layout.best(sizes)
    return attempt.sheet if attempt and not attempt.faults else None


class _Parts:
    """Shows the diagram that is being drawn, and the first one beside it if there is room."""

    def __init__(self, whole: Layout, look: Look) -> None:
        self.look = look
        self.whole = whole
        self.first = next(iter(whole.plans))
        self._sheets: dict[frozenset[Diagram], Sheet] = {}

    def pages(self) -> list[Page]:
        pages: list[Page] = []
        for number, step in enumerate(self.whole.steps, 1):
            needed = self._needed(step)
            stays = pages and all(diagram.name in pages[-1].sheet.panels for diagram in needed)
            pages.append(Page(pages[-1].sheet if stays else self._sheet(needed), number))
        sheets = list({frozenset(page.sheet.panels): page.sheet for page in pages}.items())
        largest = [
            sheet for names, sheet in sheets if not any(names < other for other, _ in sheets)
        ]
        return pages + [Page(sheet, None) for sheet in largest]

    def _needed(self, step: int) -> frozenset[Diagram]:
        board = self.whole.board
        needed = {drawn.diagram for drawn in board.marks if drawn.step == step}
        for line in board.captions[step - 1] if board.captions else ():
            needed.update(each for each in board.diagrams if each in measured_on(line))
        return frozenset(needed.intersection(self.whole.plans))

    def _sheet(self, needed: frozenset[Diagram]) -> Sheet:
        needed = needed or frozenset([self.first])
        if needed not in self._sheets:
            beside = None
            if self.first not in needed:
                both = self._part(needed | {self.first})
                beside = _clear(both, both.look.sizes()[:_READABLE])
            self._sheets[needed] = beside or self._part(needed).sheet()
        return self._sheets[needed]

    def _part(self, diagrams: frozenset[Diagram]) -> Layout:
        return fitted(self.whole.board, self.look, self.whole.analytic, diagrams)
