"""The pages of a talk or a handout: one a step, and the finished figure last."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from graphic.board import Board
from graphic.layout import heading
from graphic.layout.compose import Layout, fitted, lay_out
from graphic.layout.look import Look
from graphic.layout.parts import Part, parts, whole
from graphic.layout.script import Script, write_results
from graphic.layout.tables import PITCH, Tables, line_of_type
from graphic.recording.results import Value
from graphic.sheet import Page, Row, Sheet, Stretch
from graphic.text.typesetting import Typesetter
from graphic.text.words import joined, say

_READABLE = 2  # of a slide's sizes, so many keep its labels readable in a hall
_TRIED = 3  # of the magnifications that fill a slide best
_BESIDE_DIAGRAMS = 3  # rows; a deeper table of results has a slide of its own
_SHRINK = 0.92


def lay_out_deck(board: Board, look: Look, analytic: Mapping[str, Value]) -> list[Page]:
    """On paper all the steps share a sheet. On slides each part has its own, and then a summary."""
    if not look.for_slides or look.crop:
        return lay_out(board, look, analytic).pages()
    deck = _Deck(board, look, analytic)
    return [*deck.steps(), *(Page(sheet, None) for sheet in deck.summary())]


def stretches(board: Board, look: Look) -> list[Stretch]:
    """The parts, for a player that arranges the diagrams of one sheet to suit its screen."""
    all_of_it, setter = whole(board, look.only), Typesetter(look.notation)
    found = []
    for diagrams, steps, _, data in parts(board, all_of_it):
        first, names = all_of_it.steps.index(steps[0]) + 1, tuple(d.name for d in diagrams)
        found.append(
            Stretch(range(first, first + len(steps)), names, tuple(map(setter.runs, data)))
        )
    return found


class _Deck:
    def __init__(self, board: Board, look: Look, analytic: Mapping[str, Value]) -> None:
        self.board = board
        self.look = look
        self.analytic = analytic
        self.setter = Typesetter(look.notation)
        self.whole = whole(board, look.only)
        self.parts = parts(board, self.whole)

    def steps(self) -> Iterator[Page]:
        for part in self.parts:
            layouts = self._layouts(part)
            sheet = _clear(layouts) or layouts[0].sheet()
            yield from (Page(sheet, self.whole.steps.index(step) + 1) for step in part.steps)

    def summary(self) -> list[Sheet]:
        """All the diagrams with the results. What one slide cannot hold goes on to the next."""
        look, finished = self.look, Part(self.whole.diagrams, ())
        script = write_results(
            self.board, self.whole.steps, self.analytic, self.setter, look.both_values
        )
        rows = script.ranked(1) if look.captions else []
        tables = Tables(script, 0.88 * look.theme.text_size, look.sizes()[0][0] - 2 * look.margin)
        short = tables.least_depth(rows, _BESIDE_DIAGRAMS) is not None
        if short and (sheet := _clear(self._layouts(finished))):
            return [sheet]
        finished = finished._replace(tabled=False)
        if sheet := _clear(self._layouts(finished)):
            sheets = [sheet]
        else:
            shown = dict.fromkeys(tuple(part.diagrams) for part in self.parts)
            largest = [each for each in shown if not any(set(each) < set(o) for o in shown)]
            tries = (self._layouts(finished._replace(diagrams=each)) for each in largest)
            sheets = [_clear(layouts) or layouts[0].sheet() for layouts in tries]
        return [*sheets, *(self._results(script, sheets[-1]) if rows else ())]

    def _layouts(self, part: Part) -> list[Layout]:
        return fitted(self.look, lambda look: Layout(self.board, look, self.analytic, part))

    def _results(self, script: Script, like: Sheet) -> Iterator[Sheet]:
        """Slides of results alone. The lesser ones come too if that takes no further slide."""
        look, paper, text = self.look, self.look.sizes()[0], self.look.theme.text_size
        title = joined(filter(None, [self.board.title, say("sheet.results")]), " – ")
        furniture, area = heading.head(title, (), paper, text, look)
        tables = Tables(script, text, area.width)
        while any(tables.width_of([row]) > area.width for row in script.ranked(1)):
            tables = Tables(script, tables.size * _SHRINK, area.width)
        depth = max(1, tables.depth(area.height - 2.5 * text))
        rows = [row for row in script.rows if script.ranks[row.name] <= 2]
        if not tables.fits(rows, depth):
            rows = script.ranked(1)
        corner = complex(area.left, area.top - 0.5 * text)
        while rows:
            count = next(
                n for n in range(len(rows), 0, -1) if tables.fits(rows[:n], depth) or n < 2
            )
            own, rows = rows[:count], rows[count:]
            shapes = tables.spread(own, _even_depth(tables, own, depth), corner)
            if rows:
                more = self.setter.runs(say("sheet.more_results", count=len(rows)))
                foot = complex(area.right, area.bottom + (PITCH + 0.3) * text)
                shapes.append(line_of_type(more, foot, 0, text, "more", True))
            yield replace(
                like,
                width=paper[0],
                height=paper[1],
                theme=look.theme,
                shapes=tuple(furniture),
                summary=tuple(shapes),
                rows=tuple(own),
                panels={},
            )


def _even_depth(tables: Tables, rows: Sequence[Row], most: int) -> int:
    """As few tables as the depth allows, all of about one length."""
    count = -(-len(rows) // most)
    depth = -(-len(rows) // count)
    return depth if tables.fits(rows, depth) else most


def _clear(layouts: Sequence[Layout]) -> Sheet | None:
    """A sheet with no fault and with type that can be read in a hall."""
    for size in range(_READABLE):
        for layout in layouts[:_TRIED]:
            attempt = layout.best(layout.look.sizes()[size : size + 1])
            if attempt and not attempt.faults:
                return attempt.sheet
    return None
