"""LaTeX: one TikZ picture at true scale, or a Beamer frame with an overlay for each step."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from graphic.geometry import Vec, polar
from graphic.render.svg import number
from graphic.render.tex_text import can_set, latex
from graphic.sheet import Arc, Page, Shape, Sheet, Stroke, Text
from graphic.sheet.style import Theme
from graphic.text.typesetting import plain

if TYPE_CHECKING:
    from matplotlib.path import Path

_PREAMBLE = r"""\usepackage[T1]{fontenc}
\usepackage{mathptmx}
\usepackage{tikz}
% A subscript and a superscript, one over the other.
\providecommand\scripts[2]{\rlap{\raisebox{.38em}{\scalebox{.72}{#2}}}%
  \setbox0\hbox{\raisebox{-.22em}{\scalebox{.72}{#1}}}\setbox2\hbox{\scalebox{.72}{#2}}%
  \ifdim\wd2>\wd0 \wd0=\wd2 \fi\box0\relax}
\tikzset{
  sheet/.style={x=1mm, y=1mm, line cap=round, line join=round},
  type/.style={anchor=base west, inner sep=0, outer sep=0,
    font=\rmfamily\fontsize{#1mm}{#1mm}\selectfont}}
"""
_BEAMER = r"""\documentclass[aspectratio=169]{beamer}
\usefonttheme{serif}
\setbeamertemplate{navigation symbols}{}
\setbeamersize{text margin left=0pt, text margin right=0pt}
"""
_SLIDE = (160.0, 90.0)
_POINTS = 72 / 25.4
_PER_LINE = 6  # points of a long curve: TeX limits the length of a line
_LONGEST_RADIUS = 2000.0  # TeX has no length over 5.7 m


def document(pages: Sequence[Page], outlines: bool = False) -> str:
    theme = pages[0].sheet.theme
    names = _colour_names(theme)
    colours = preamble(theme)
    if len(pages) == 1:
        head, body = "\\documentclass{standalone}\n", _Picture(pages, outlines).text()
    else:
        head = _BEAMER
        # Beamer keeps copies of a frame, and all its captions as outlines would not fit pdfTeX.
        footers = (shape for page in pages for step in page.sheet.steps for shape in step.footer)
        apart = any(isinstance(shape, Text) and not can_set(shape) for shape in footers)
        parts = (list(g) for _, g in groupby(pages, lambda page: id(page if apart else page.sheet)))
        body = "".join(_frame(part, outlines, apart) for part in parts)
        if not pages[0].sheet.transparent:
            colours += "\\setbeamercolor{background canvas}{bg=paper}\n"
    fade = "".join(
        f"\\colorlet{{{name}}}{{{name}!{round(100 * theme.faded)}!paper}}"
        for name in names.values()
        if name != "paper"
    )
    return (
        f"{head}{colours}% What earlier steps drew is paler.\n"
        f"\\providecommand\\earlier{{{fade}}}\n\\begin{{document}}\n{body}\\end{{document}}\n"
    )


def preamble(theme: Theme) -> str:
    """What a document needs before it can hold a `picture`."""
    return _PREAMBLE + "".join(
        f"\\definecolor{{{name}}}{{HTML}}{{{theme.colour(colour)[1:].upper()}}}\n"
        for colour, name in _colour_names(theme).items()
    )


def picture(sheet: Sheet, outlines: bool = False) -> str:
    return _Picture([Page(sheet, None)], outlines).text()


def colour_name(theme: Theme, colour: int | str) -> str:
    return colour if isinstance(colour, str) else f"link{colour % len(theme.palette)}"


def _colour_names(theme: Theme) -> dict[int | str, str]:
    named: dict[int | str, str] = {name: name for name in ("paper", "ink", "faint", "accent")}
    return named | {index: f"link{index}" for index in range(len(theme.palette))}


def _frame(pages: Sequence[Page], outlines: bool, apart: bool) -> str:
    sheet = pages[0].sheet
    scale = min(_SLIDE[0] / sheet.width, _SLIDE[1] / sheet.height) * 0.98
    options = "[plain,fragile=singleslide]" if apart else f"<1-{len(pages)}>[plain]"
    return (
        f"\\begin{{frame}}{options}\n\\centering\\scalebox{{{scale:.4f}}}{{%\n"
        f"{_Picture(pages, outlines).text()}}}\n\\end{{frame}}\n"
    )


class _Picture:
    """The views of one sheet. Each shape is written once, with the overlays that show it."""

    def __init__(self, pages: Sequence[Page], outlines: bool) -> None:
        self.pages = pages
        self.sheet: Sheet = pages[0].sheet
        self.outlines = outlines

    def text(self) -> str:
        paper = "" if self.sheet.transparent else ", fill=paper"
        corner = _xy(complex(self.sheet.width, self.sheet.height))
        return (
            "\\begin{tikzpicture}[sheet]\n"
            f"\\path[use as bounding box{paper}] (0,0) rectangle {corner};\n"
            f"{''.join(self._layers())}\\end{{tikzpicture}}%\n"
        )

    def _layers(self) -> Iterator[str]:
        sheet = self.sheet
        views = [{id(s): opacity for s, opacity in sheet.view(step)} for _, step in self.pages]
        footers = (shape for step in sheet.steps for shape in step.footer)
        for opacities, shapes in groupby(
            (*sheet.stressed.values(), *sheet.shapes, *footers, *sheet.summary),
            lambda shape: [view.get(id(shape), 0.0) for view in views],
        ):
            if not any(opacities):
                continue
            code = "".join(map(self._shape, shapes))
            if any(pale := [0 < opacity < 1 for opacity in opacities]):
                fade = "\\earlier" if all(pale) else f"\\only<{_overlays(pale)}>{{\\earlier}}"
                code = f"\\begin{{scope}}{fade}\n{code}\\end{{scope}}\n"
            shown = [opacity > 0 for opacity in opacities]
            yield code if all(shown) else f"\\only<{_overlays(shown)}>{{\n{code}}}\n"

    def _colour(self, colour: int | str) -> str:
        return colour_name(self.sheet.theme, colour)

    def _shape(self, shape: Shape) -> str:
        if not isinstance(shape, Text):
            return f"\\path[{', '.join(self._style(shape))}] {_path(shape)};\n"
        if self.outlines or not can_set(shape):
            return self._letters(shape)
        colours = {shape.colour_of(run): self._colour(shape.colour_of(run)) for run in shape.runs}
        style = f"type={number(shape.size)}, text={self._colour(shape.colour)}"
        at = shape.at + shape.flush_right * shape.box.width
        style += ", anchor=base east" * shape.flush_right
        return f"\\node[{style}] at {_xy(at)} {{{latex(shape, colours)}}};\n"

    def _style(self, shape: Stroke | Arc) -> Iterator[str]:
        if shape.width:
            yield f"draw={self._colour(shape.colour)}, line width={number(shape.width)}mm"
        if shape.dashes:
            lengths = enumerate(map(number, shape.dashes))
            yield "dash pattern=" + " ".join(
                f"{'off' if i % 2 else 'on'} {n}mm" for i, n in lengths
            )
        if shape.fill is not None:
            yield f"fill={self._colour(shape.fill)}"
            if shape.fill_opacity < 1:
                yield f"fill opacity={number(shape.fill_opacity)}"

    def _letters(self, shape: Text) -> str:
        """Outlines, as PDF operators: TikZ would take minutes to parse so many curves."""
        from graphic.render.glyphs import outlines

        code = f"% {' '.join(plain(shape.runs).split())}\n"
        for run, path in outlines(shape):
            code += (
                f"\\begin{{scope}}[fill={self._colour(shape.colour_of(run))}]"
                f"\\csname pgfsys@invoke\\endcsname{{\n{_operators(path)}f}}\\end{{scope}}\n"
            )
        return code


def _operators(path: Path) -> str:
    from graphic.render.glyphs import commands

    lines, last = [], 0j
    for letter, points in commands(path):
        if letter == "Q":
            points = [(last + 2 * points[0]) / 3, (points[1] + 2 * points[0]) / 3, points[1]]
        numbers = "".join(f"{p.real * _POINTS:.2f} {p.imag * _POINTS:.2f} " for p in points)
        lines.append(numbers + {"M": "m ", "L": "l ", "Z": "h\n"}.get(letter, "c "))
        last = points[-1] if points else last
    return "".join(lines)


def _overlays(chosen: Sequence[bool]) -> str:
    """Such as 2-5,7."""
    spans = [
        [n for n, _ in group]
        for on, group in groupby(enumerate(chosen, 1), lambda item: item[1])
        if on
    ]
    return ",".join(f"{span[0]}-{span[-1]}" if len(span) > 1 else str(span[0]) for span in spans)


def _xy(at: Vec) -> str:
    return f"({number(at.real)},{number(at.imag)})"


def _path(shape: Stroke | Arc) -> str:
    if isinstance(shape, Stroke) or shape.radius > _LONGEST_RADIUS:
        points = shape.points if isinstance(shape, Stroke) else shape.outline()
        places = [*map(_xy, points), *["cycle"] * shape.closed]
        rows = (places[i : i + _PER_LINE] for i in range(0, len(places), _PER_LINE))
        return "\n  -- ".join(" -- ".join(row) for row in rows)
    radius = f"radius={number(shape.radius)}mm"
    if shape.closed:
        return f"{_xy(shape.centre)} circle[{radius}]"
    start, sweep = number(math.degrees(shape.start) % 360), number(math.degrees(shape.sweep))
    begin = _xy(shape.centre + polar(shape.radius, shape.start))
    return f"{begin} arc[{radius}, start angle={start}, delta angle={sweep}]"
