"""A construction, ready to be shown or saved in any format."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from graphic.board import Board
from graphic.errors import ProblemError
from graphic.files import write
from graphic.layout.compose import Look, lay_out
from graphic.notation import Notation
from graphic.render import html
from graphic.render.svg import SvgWriter
from graphic.results import Value
from graphic.sheet import Sheet
from graphic.style import THEMES


class Figure:
    """A board with the analytic values and the notation that go on its sheet."""

    def __init__(
        self,
        board: Board,
        analytic: Mapping[str, Value] | None = None,
        notation: Notation | None = None,
    ) -> None:
        self.board = board
        self.analytic = analytic or {}
        self.notation = notation or Notation()

    def sheet(
        self, *, theme: str = "print", paper: str | None = None, only: tuple[str, ...] = ()
    ) -> Sheet:
        return lay_out(self.board, Look(THEMES[theme], self.notation, paper, only), self.analytic)

    def save(self, path: str | Path, *, step: int | None = None, **look: Any) -> None:
        """Write the format that the path's suffix names. A folder gets the figure and its steps."""
        path, sheet = Path(path), self.sheet(**look)
        suffix = path.suffix.lower()
        if suffix == ".svg":
            write(path, SvgWriter(sheet).view(step))
        elif suffix == ".html":
            write(path, html.page(sheet))
        elif suffix in (".png", ".pdf"):
            from graphic.render import mpl

            write(path, mpl.image(sheet, suffix[1:], step))
        elif suffix and not path.is_dir():
            raise ProblemError(f"There is no format {suffix}. Use .svg, .html, .png or .pdf.")
        else:
            writer = SvgWriter(sheet)
            write(path / "figure.svg", writer.view())
            for each in sheet.steps:
                write(path / f"step-{each.number:02}.svg", writer.view(each.number))
            write(path / "index.html", html.page(sheet))

    def plot(self, ax: Any, step: int | None = None, **look: Any) -> None:
        """Draw a step, or the finished figure, onto matplotlib axes."""
        from graphic.render import mpl

        mpl.plot(self.sheet(**look), ax, step)

    def _repr_html_(self) -> str:
        return html.inline(self.sheet())
