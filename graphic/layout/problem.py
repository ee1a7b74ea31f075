"""The sheet that states the problem: its figure, with the words beside or under it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from graphic.board import Board
from graphic.layout import heading
from graphic.layout.compose import Layout, fitted, words
from graphic.layout.footer import Footer
from graphic.layout.look import Look
from graphic.layout.parts import whole
from graphic.layout.script import Script
from graphic.recording import Diagram
from graphic.sheet import Sheet
from graphic.text.typesetting import Runs, Typesetter

_LARGER = 1.15  # words that have a sheet to themselves, against a caption's
_SHRINK = 0.92


def lay_out_problem(problem: Board, look: Look) -> Sheet:
    """The captions of the board are the statement. They are the footer of the finished figure."""
    look = replace(look, only=(), construction=True)
    if problem.marks:
        part = whole(problem, ())._replace(tabled=False, data=())
        sheet = fitted(look, lambda each: _Stated(problem, each, {}, part))[0].sheet()
    else:
        sheet = _words_alone(problem, look)
    (stated,) = sheet.steps
    return replace(sheet, summary=stated.footer, rows=(), statement=stated.caption)


class _Stated(Layout):
    def script(self, scales: Mapping[Diagram, float]) -> Script:
        return _script(self.board, Typesetter(self.look.notation, scales))


def _script(problem: Board, setter: Typesetter) -> Script:
    lines: tuple[Runs, ...] = tuple(setter.runs(line) for step in problem.captions for line in step)
    return Script([lines], (), {}, (), (), False)


def _words_alone(problem: Board, look: Look) -> Sheet:
    setter, paper, text = Typesetter(look.notation), look.sizes()[0], look.theme.text_size
    furniture, area = heading.head(problem.title, (), paper, text, look)
    script, size = _script(problem, setter), _LARGER * text
    while (footer := Footer(script, size, area.width, 0)).height > max(
        text, area.height - 2 * text
    ):
        size *= _SHRINK
    steps, title = footer.steps(complex(area.left, area.top - text)), setter.plain(problem.title)
    shapes = tuple(furniture)
    return Sheet(
        *paper, title, look.theme, shapes, steps, (), (), {}, look.transparent, words(setter)
    )
