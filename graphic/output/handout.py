"""Write a worked solution: as PDF, or as a LaTeX article whose text can be edited."""

from __future__ import annotations

import logging
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from graphic.board import Board
from graphic.errors import ProblemError
from graphic.files.writing import write
from graphic.layout import flow
from graphic.layout.flow import Block, Columns, Flow, Heading, Paragraph
from graphic.layout.handout import write_handout
from graphic.layout.look import Look, Size
from graphic.layout.plates import Plate
from graphic.output.options import SaveOptions
from graphic.recording.results import Value
from graphic.render import tikz
from graphic.render.tex_text import can_set, latex
from graphic.sheet import Page, Sheet, Text
from graphic.sheet.style import Theme, paper_size
from graphic.text.typesetting import Run, Runs, Typesetter

_CLASHING = ("step", "steps", "crop", "transparent")
_ARTICLE = r"""\documentclass{{article}}
\usepackage[paperwidth={0:g}mm, paperheight={1:g}mm, margin={margin:g}mm, footskip=8mm]{{geometry}}
\setlength\parindent{{0pt}}
\setlength\parskip{{1.3mm}}
\raggedright\raggedbottom
\newcommand\type[1]{{\fontsize{{\dimexpr{type:g}mm*#1/100}}{{\dimexpr{pitch:g}mm*#1/100}}\selectfont}}
\newcommand\heading[1]{{\par\medskip\pagebreak[2]{{\type{{{heading}}}\bfseries#1\par}}\nopagebreak}}
\newcommand\step[2]{{\par{{\leftskip={indent:g}mm\leavevmode
  \llap{{\makebox[{indent:g}mm][l]{{#1}}}}#2\par}}}}
% A picture on a page of its own: the page's width and height, and the picture's corner.
\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi
% It is no macro's argument, since copies of a page of outlines would fill pdfTeX's memory.
\newenvironment{{ownpage}}[4]{{\clearpage\pdfpagewidth=#1mm\pdfpageheight=#2mm
  \edef\across{{#3mm}}\edef\down{{#4mm}}\setbox0\hbox\bgroup\ignorespaces}}{{\egroup\ht0=0pt\dp0=0pt
  \shipout\vbox{{\kern\dimexpr\down-1in\relax\hbox{{\kern\dimexpr\across-1in\relax\box0}}}}%
  \stepcounter{{page}}}}
"""


def save_handout(
    board: Board, look: Look, analytic: Mapping[str, Value], path: Path, options: SaveOptions
) -> None:
    _check(look, options)
    short, long = sorted(paper_size(look.paper or "A4"))
    paper, outlines = (short, long), options.get("outlines", False)
    blocks = write_handout(board, look, analytic, paper)
    sheets = (
        Flow(paper, look.theme).set(blocks).sheets(Typesetter(look.notation).plain(board.title))
    )
    if path.suffix.lower() == ".pdf":
        from graphic.render import pdf

        write(path, pdf.document([Page(sheet, None) for sheet in sheets], outlines))
    else:
        # A script that LaTeX cannot set is drawn, and then each whole page is a picture.
        drawn = outlines or not all(can_set(Text(runs, 0j, 1)) for runs in _all_runs(blocks))
        article = _Article(look.theme, paper, outlines)
        write(
            path,
            article.document(map(article.page, sheets) if drawn else map(article.block, blocks)),
        )
    for number, sheet in enumerate(sheets, 1):
        if max(sheet.width, sheet.height) > long:
            logging.getLogger("graphic").warning(
                "Page %d is %g by %g mm, to keep its scale. Print it at actual size.",
                *(number, sheet.width, sheet.height),
            )


def _check(look: Look, options: SaveOptions) -> None:
    for name in _CLASHING:
        if options.get(name):
            raise ProblemError(f'The options "solution" and "{name}" clash. Give only one.')
    if "problem" in look.only:
        raise ProblemError('A worked solution has the problem already. Leave it out of "only".')
    if not look.captions:
        raise ProblemError('A worked solution is made of the captions. Leave out "no-captions".')
    if look.theme.sheet == "16:9" or look.paper == "16:9":
        raise ProblemError(
            "A worked solution is for printing. Use the theme print or black-and-white, "
            "on paper such as A4 or Letter."
        )


def _all_runs(blocks: Sequence[Block]) -> Iterator[Runs]:
    for block in blocks:
        if isinstance(block, Heading):
            yield block.runs
        elif isinstance(block, Paragraph):
            yield from (*block.parts, block.label)
        elif isinstance(block, Columns):
            yield from (runs for row in block.rows for runs in row)


class _Article:
    def __init__(self, theme: Theme, paper: Size, outlines: bool) -> None:
        self.theme, self.paper, self.outlines = theme, paper, outlines

    def document(self, parts: Iterator[str]) -> str:
        head = _ARTICLE.format(
            *self.paper,
            margin=flow.MARGIN,
            type=flow.TYPE,
            pitch=flow.PITCH,
            indent=flow.INDENT,
            heading=round(100 * flow.HEADINGS[1]),
        )
        body = "\n".join(parts)
        return (
            f"{head}{tikz.preamble(self.theme)}\\begin{{document}}\\type{{100}}\\color{{ink}}\n\n"
            f"{body}\\end{{document}}\n"
        )

    def page(self, sheet: Sheet) -> str:
        return self._own_page((sheet.width, sheet.height), sheet)

    def block(self, block: Block) -> str:
        if isinstance(block, Heading):
            if block.level:
                return f"\\heading{{{self._text(block.runs)}}}\n"
            size = round(100 * flow.HEADINGS[0])
            return f"{{\\type{{{size}}}{self._text(block.runs)}\\par}}\\smallskip\\hrule\n"
        if isinstance(block, Paragraph):
            lines = (self._text(line) for part in block.parts for line in _split(part))
            text = "\\newline\n".join(filter(None, lines))
            return (
                f"\\step{{{self._text(block.label)}}}{{{text}}}\n" if block.label else f"{text}\n"
            )
        return self._columns(block) if isinstance(block, Columns) else self._plate(block)

    def _text(self, runs: Runs) -> str:
        text = Text(runs, 0j, 1)
        colours = map(text.colour_of, runs)
        return latex(text, {colour: tikz.colour_name(self.theme, colour) for colour in colours})

    def _columns(self, columns: Columns) -> str:
        width = flow.text_area(self.paper).width
        lines, (names, _) = columns.lines(width), columns.widths()
        value = width / len(lines[0]) - names - 0.1
        rows = (
            "%\n".join(
                f"\\makebox[{room:.1f}mm][l]{{{self._text(runs)}}}"
                for row in line
                for runs, room in zip(row, (names, value), strict=True)
            )
            for line in lines
        )
        return "\\par\\nopagebreak[3]\n".join(rows) + "\\par\\nopagebreak\n"

    def _plate(self, plate: Plate) -> str:
        sheet = Sheet(*plate.size, "", self.theme, tuple(plate.shapes), (), (), (), {})
        if paper := flow.own_paper(plate, self.paper):
            return self._own_page(paper, sheet)
        return f"\\medskip\\centerline{{%\n{self._picture(sheet)}}}\n"

    def _own_page(self, paper: Size, sheet: Sheet) -> str:
        left, bottom = (paper[0] - sheet.width) / 2, (paper[1] + sheet.height) / 2
        numbers = "".join(f"{{{number:.2f}}}" for number in (*paper, left, bottom))
        return f"\\begin{{ownpage}}{numbers}%\n{self._picture(sheet)}\\end{{ownpage}}\n"

    def _picture(self, sheet: Sheet) -> str:
        return tikz.picture(replace(sheet, transparent=True), self.outlines)


def _split(runs: Runs) -> Iterator[Runs]:
    """At each line feed."""
    line: list[Run] = []
    for run in runs:
        first, *others = run.text.split("\n")
        line.append(run._replace(text=first))
        for text in others:
            yield tuple(line)
            line = [run._replace(text=text)]
    yield tuple(line)
