"""A construction, ready to be shown or saved in any format."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from graphic.board import Board
from graphic.errors import ProblemError
from graphic.files.extras import needs_extra
from graphic.files.writing import names_folder, write
from graphic.layout.compose import lay_out
from graphic.layout.deck import lay_out_deck, stretches
from graphic.layout.look import Look
from graphic.layout.problem import lay_out_problem
from graphic.output.options import LookOptions, SaveOptions, check
from graphic.recording.results import Value
from graphic.sheet import Page, Sheet
from graphic.sheet.style import PAPERS, paper_size, theme_named
from graphic.text.notation import Notation

if TYPE_CHECKING:
    from matplotlib.axes import Axes

PROBLEM = "problem"  # among the names of diagrams, it asks for the problem's sheet alone
_SLIDE_DPI = 200
_FOLDER = "a folder"
# Each format, with the options that it takes beyond the look.
_FORMATS = {
    ".svg": ("step", "animate", "outlines"),
    ".html": ("steps", "animate"),
    ".pdf": ("step", "steps", "outlines", "solution"),
    ".png": ("step", "dpi", "outlines"),
    ".pptx": ("step", "steps"),
    ".tex": ("step", "steps", "outlines", "solution"),
    ".dxf": ("step", "outlines", "full_size"),
    ".mp4": ("dpi", "animate"),
    ".gif": ("dpi", "animate"),
    _FOLDER: ("steps", "animate", "outlines"),
}
_SPECIAL = {name for names in _FORMATS.values() for name in names}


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

    def sheet(self, **options: Unpack[LookOptions]) -> Sheet:
        check(options, LookOptions.__annotations__)
        return self._pages(self._look(options), None, False)[0].sheet

    def plot(self, ax: Axes, step: int | None = None, **options: Unpack[LookOptions]) -> None:
        """Draw a step, or the finished figure, onto matplotlib axes."""
        from graphic.render import mpl

        if not hasattr(ax, "add_artist") or not hasattr(ax, "set_axis_off"):
            raise ProblemError("plot needs matplotlib axes, as in: figure, ax = plt.subplots()")
        sheet = self.sheet(**options)
        _check_step(step, sheet)
        mpl.plot(sheet, ax, step)

    def save(self, path: str | Path, **options: Unpack[SaveOptions]) -> None:
        """Write the format that the path's suffix names. A folder gets the figure and its steps."""
        kind = _format(path)
        _check_use(kind, options)
        if options.get("solution"):
            from graphic.output.handout import save_handout

            save_handout(self.board, self._look(options), self.analytic, Path(path), options)
            return
        path, steps = Path(path), options.get("steps")
        if steps is None:
            whole = options.get("step") is None and not (kind == ".tex" and options.get("crop"))
            steps = whole and kind in (".pptx", ".tex")
        look = self._look(options, kind in (".pptx", ".mp4", ".gif") or (kind == ".tex" and steps))
        look = replace(look, trim=look.trim and kind != ".pdf")  # a PDF is for a printer's paper
        if self._problem_alone(look):
            self._save_problem(path, kind, look, options)
        elif kind == _FOLDER:
            self._save_folder(path, look, options)
        elif kind in (".html", ".mp4", ".gif") or options.get("animate"):
            self._save_moving(path, kind, look, options)
        else:
            pages = self._pages(look, options.get("step"), steps)
            write(path, _still(kind, pages, options, look))
            if kind == ".pdf":
                _tell_of_paper(pages[-1].sheet, look)

    def _repr_html_(self) -> str:
        from graphic.render import html

        sheet, look = self.sheet(), self._look({})
        return html.inline(
            self._player(sheet, self._frames(look), self._problem(look), look), sheet
        )

    def _look(self, options: LookOptions, on_screen: bool = False) -> Look:
        named, paper, only = options.get("theme"), options.get("paper"), options.get("only") or ()
        theme = theme_named(("slide" if on_screen else "print") if named is None else named)
        if paper is not None:
            paper_size(paper)
        return Look(
            replace(theme, sheet="16:9") if on_screen else theme,
            self.notation,
            paper,
            diagram_names(only),
            crop=options.get("crop", False),
            captions=options.get("captions", True),
            construction=options.get("construction", True),
            transparent=options.get("transparent", False),
            analytic=options.get("analytic"),
            trim=not on_screen,
        )

    def _pages(self, look: Look, step: int | None, steps: bool) -> list[Page]:
        if self._problem_alone(look):
            return self._problem(look)
        if step is None and not steps:
            return [Page(lay_out(self.board, look, self.analytic), None)]
        deck = lay_out_deck(self.board, look, self.analytic)
        _check_step(step, deck[0].sheet)
        return [*self._problem(look), *deck] if step is None else [deck[step - 1]]

    def _problem(self, look: Look) -> list[Page]:
        """The page that opens a lecture, if the board has one."""
        problem = self.board.problem
        return [Page(lay_out_problem(problem(), look), None)] if problem else []

    def _problem_alone(self, look: Look) -> bool:
        if PROBLEM not in look.only or not self.board.problem:
            return False
        if len(look.only) > 1:
            raise ProblemError(f'"{PROBLEM}" is a sheet of its own. Ask for it alone.')
        return True

    def _save_problem(self, path: Path, kind: str, look: Look, options: SaveOptions) -> None:
        if kind in (".html", ".mp4", ".gif") or options.get("animate") or options.get("step"):
            raise ProblemError(
                "The problem alone is one still sheet, with no steps. "
                "Write it as .svg, .pdf, .png, .pptx, .tex or .dxf."
            )
        if kind == _FOLDER:
            path, kind = path / f"{PROBLEM}.svg", ".svg"
        write(path, _still(kind, self._problem(look), options, look))

    def _frames(self, look: Look) -> tuple[Sheet, ...]:
        if self.board.motion is None:
            return ()
        from graphic.layout.motion import lay_out_motion

        return lay_out_motion(self.board, look)

    def _player(
        self, sheet: Sheet, frames: Sequence[Sheet], problem: Sequence[Page], look: Look
    ) -> str:
        from graphic.render import html

        stated = problem[0].sheet if problem else None
        return html.page(sheet, frames, stated, stretches(self.board, look), bool(look.analytic))

    def _save_moving(self, path: Path, kind: str, look: Look, options: SaveOptions) -> None:
        frames = self._frames(look)
        if kind == ".html":
            sheet = lay_out(self.board, look, self.analytic)
            write(path, self._player(sheet, frames, self._problem(look), look))
        elif kind == ".svg":
            from graphic.render import animated_svg

            write(path, animated_svg.document(lay_out(self.board, look, self.analytic), frames))
        else:
            from graphic.render import video

            # A GIF of a motion is one lap that never ends, so it has no beginning for the problem.
            opening = self._problem(look) if frames and kind == ".mp4" else []
            pages = opening if frames else self._pages(look, None, True)
            dpi, slides = options.get("dpi"), look.for_slides and not look.crop
            high = PAPERS["16:9"][1] if slides else (frames or pages[-1])[0].height
            height = round(dpi * high / 25.4) if dpi else None
            video.write(pages, path, frames, height=height, progress=options.get("progress"))

    def _save_folder(self, path: Path, look: Look, options: SaveOptions) -> None:
        from graphic.output.folder import write_folder
        from graphic.render.svg import SvgWriter

        deck = lay_out_deck(self.board, look, self.analytic)
        in_parts = any(page.sheet is not deck[0].sheet for page in deck)
        problem = self._problem(look)
        whole = lay_out(self.board, look, self.analytic) if in_parts else deck[0].sheet
        outlines, frames = options.get("outlines", False), self._frames(look)
        writer = SvgWriter(whole, outlines)
        files = {
            "figure.svg": writer.view(),
            "index.html": self._player(whole, frames, problem, look),
        }
        if problem:
            files[f"{PROBLEM}.svg"] = SvgWriter(problem[0].sheet, outlines).view()
        if options.get("animate"):
            from graphic.render import animated_svg

            files["figure.svg"] = animated_svg.document(whole, frames)
        digits = max(2, len(str(len(whole.steps))))
        for sheet, step in deck[: len(whole.steps)]:
            writer = writer if writer.sheet is sheet else SvgWriter(sheet, outlines)
            files[f"step-{step:0{digits}}.svg"] = writer.view(step)
        write_folder(path, files)


def diagram_names(only: object) -> tuple[str, ...]:
    """The names in "velocity, acceleration", or in a list."""
    names = only if isinstance(only, list | tuple | set) else str(only).split(",")
    return tuple(filter(None, (str(name).strip() for name in names)))


def _still(kind: str, pages: list[Page], options: SaveOptions, look: Look) -> str | bytes:
    (sheet, step), outlines = pages[0], options.get("outlines", False)
    if kind == ".png":
        from graphic.render import mpl

        # However a slide was magnified, its picture has the size of every other slide's.
        dpi, magnified = options.get("dpi"), sheet.theme.text_size / look.theme.text_size
        return mpl.png(sheet, step, dpi if magnified == 1 else (dpi or _SLIDE_DPI) / magnified)
    if kind == ".pdf":
        from graphic.render import pdf

        return pdf.document(pages, outlines)
    if kind == ".tex":
        from graphic.render import tikz

        return tikz.document(pages, outlines)
    if kind == ".pptx":
        with needs_extra("slides", "A .pptx file"):
            from graphic.render import pptx
        return pptx.presentation(pages)
    if kind == ".dxf":
        with needs_extra("cad", "A .dxf file"):
            from graphic.render import dxf
        return dxf.drawing(sheet, step, outlines, options.get("full_size", False))
    from graphic.render.svg import SvgWriter

    return SvgWriter(sheet, outlines).view(step)


def _tell_of_paper(sheet: Sheet, look: Look) -> None:
    """A printer would shrink a larger sheet without a word, and its scales would be wrong."""
    size = (max(sheet.width, sheet.height), min(sheet.width, sheet.height))
    name = next((name for name, paper in PAPERS.items() if paper == size), None)
    if name not in (None, look.theme.sheet) and not look.paper:
        import logging

        logging.getLogger("graphic").warning(
            "The diagrams need %s paper. Print at actual size, or ask for paper A4.", name
        )


def _format(path: str | Path) -> str:
    if not isinstance(path, str | os.PathLike):
        raise ProblemError(
            f'Give the name of a file or a folder, such as "figure.svg", not {path}.'
        )
    suffix = Path(path).suffix.lower()
    if names_folder(path):
        return _FOLDER
    if (name := Path(path).name.lower()) in _FORMATS:
        raise ProblemError(f"{name} is only a suffix. Give the file a name, such as figure{name}.")
    if suffix in _FORMATS:
        return suffix
    # "lecture.3" and "v1.2-final" are folders; "figure.jpg" is a format that there is not.
    if re.fullmatch(r"\.[a-z]{2}[a-z0-9]{0,2}", suffix):
        raise ProblemError(
            f"There is no format {suffix}. Use {', '.join(list(_FORMATS)[:-1])}; "
            f"or for a folder, end the name with a slash: {path}/"
        )
    return _FOLDER


def _check_use(kind: str, options: SaveOptions) -> None:
    check(options, SaveOptions.__annotations__)
    given = [name for name, value in options.items() if value is not None and value is not False]
    for name in given:
        if name in _SPECIAL and name not in _FORMATS[kind]:
            takers = ", ".join(each for each, names in _FORMATS.items() if name in names)
            raise ProblemError(
                f'The option "{name.replace("_", "-")}" is for {takers}, not for {kind}. '
                "Leave it out, or choose another format."
            )
    if kind in (".mp4", ".gif") and "transparent" in given:
        raise ProblemError("A video cannot be transparent. Choose a light or a dark theme.")
    for pair in (("step", "steps"), ("step", "animate"), ("outlines", "animate")):
        if all(name in given for name in pair):
            raise ProblemError('The options "{}" and "{}" clash. Give only one.'.format(*pair))


def _check_step(step: object, sheet: Sheet) -> None:
    count = len(sheet.steps)
    if step is not None and not (type(step) is int and 1 <= step <= count):
        raise ProblemError(f"There is no step {step!r}. The steps go from 1 to {count}.")
