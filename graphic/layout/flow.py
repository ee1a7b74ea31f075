"""Headings, paragraphs and pictures, set one under another on as many pages as they need."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from graphic.geometry import Box
from graphic.layout.look import Size
from graphic.layout.plates import Plate, moved
from graphic.sheet import Shape, Sheet, Stroke, Text
from graphic.sheet.style import PAPERS, Theme
from graphic.text.bidi import is_rtl
from graphic.text.metrics import measure, wrap
from graphic.text.typesetting import Run, Runs

TYPE, PITCH, MARGIN, INDENT = 3.7, 4.9, 16.0, 8.0  # millimetres
HEADINGS = (1.5, 1.15)  # the type of the title and of a heading, against the text's
_GAP, _GUTTER = 1.3, 8.0  # between paragraphs, and between columns
_MOST_COLUMNS = 3
_KEPT = 12  # lines: a longer paragraph or table may be broken between pages


class Heading(NamedTuple):
    runs: Runs
    level: int  # 0 for the title


class Paragraph(NamedTuple):
    parts: Sequence[Runs]  # each starts a line
    label: Runs = ()  # a step's number, which hangs beside it


class Columns(NamedTuple):
    """Names and their values, in as many columns as there is room for."""

    rows: Sequence[tuple[Runs, Runs]]

    def widths(self) -> tuple[float, float]:
        names, values = (
            max(measure(r, TYPE).width for r in each) for each in zip(*self.rows, strict=True)
        )
        return names + 0.9 * TYPE, values

    def lines(self, width: float) -> list[Sequence[tuple[Runs, Runs]]]:
        """The rows that stand side by side. They read down each column."""
        count = max(1, min(_MOST_COLUMNS, int((width + _GUTTER) // (sum(self.widths()) + _GUTTER))))
        deep = math.ceil(len(self.rows) / count)
        return [self.rows[n::deep] for n in range(deep)]


Block = Heading | Paragraph | Columns | Plate


def text_area(paper: Size) -> Box:
    return Box(MARGIN, MARGIN, paper[0] - MARGIN, paper[1] - MARGIN)


def own_paper(plate: Plate, paper: Size) -> Size | None:
    """The page of a picture that is too large for the text's."""
    sizes = [size for name, each in PAPERS.items() if name[0] == "A" for size in (each[::-1], each)]
    sizes = [paper, (paper[1], paper[0]), *(size for size in sizes if max(size) > max(paper))]
    fits = (s for s in sizes if all(s[n] - 2 * MARGIN + 2 >= plate.size[n] for n in (0, 1)))
    found = next(fits, sizes[-1])
    return None if found == paper else found


class Flow:
    def __init__(self, paper: Size, theme: Theme) -> None:
        self.paper, self.theme, self.area = paper, theme, text_area(paper)
        self.pages: list[tuple[Size, list[Shape]]] = [(paper, [])]
        self.y = self.area.top

    @property
    def left(self) -> float:
        """The height that is still free on the last page."""
        return self.y - self.area.bottom

    def set(self, blocks: Sequence[Block]) -> Flow:
        for block, after in zip(blocks, (*blocks[1:], None), strict=False):
            if isinstance(block, Heading):
                lines = len(after.lines(self.area.width)) + 1 if isinstance(after, Columns) else 3
                self._need((min(lines, _KEPT) + 2.5) * PITCH)
                self._heading(block)
            elif isinstance(block, Paragraph):
                self._paragraph(block)
            elif isinstance(block, Columns):
                self._columns(block)
            else:
                self._plate(block)
        return self

    def sheets(self, title: str) -> list[Sheet]:
        sheets = []
        for number, (size, shapes) in enumerate(self.pages, 1):
            runs = (Run(f"{number} / {len(self.pages)}"),)
            at = complex((size[0] - measure(runs, 0.85 * TYPE).width) / 2, 0.55 * MARGIN)
            folio = Text(runs, at, 0.85 * TYPE, role="furniture")
            sheets.append(Sheet(*size, title, self.theme, (*shapes, folio), (), (), (), {}))
        return sheets

    def _need(self, height: float) -> None:
        if height > self.left and self.pages[-1][1]:
            self.pages.append((self.paper, []))
            self.y = self.area.top

    def _put(self, runs: Runs, inset: float, size: float, rtl: bool) -> None:
        """On the current baseline, `inset` from the side that reading starts on."""
        x = self.area.right - inset - measure(runs, size).width if rtl else self.area.left + inset
        text = Text(runs, complex(x, self.y + 0.25 * PITCH), size, "", rtl, role="furniture")
        self.pages[-1][1].append(text)

    def _lines(self, lines: Iterable[Runs], inset: float, size: float, rtl: bool) -> None:
        for runs in lines:
            self._need(PITCH)
            self.y -= PITCH * size / TYPE
            self._put(runs, inset, size, rtl)

    def _heading(self, heading: Heading) -> None:
        size = HEADINGS[heading.level] * TYPE
        runs = tuple(run._replace(bold=bool(heading.level)) for run in heading.runs)
        self.y -= 2 * _GAP * (self.y < self.area.top)
        self._lines(wrap(runs, size, self.area.width), 0.0, size, is_rtl(runs))
        self.y -= _GAP
        if not heading.level:
            ends = tuple(complex(x, self.y) for x in (self.area.left, self.area.right))
            rule = Stroke(ends, width=1.4 * self.theme.width("hairline"), role="furniture")
            self.pages[-1][1].append(rule)

    def _paragraph(self, paragraph: Paragraph) -> None:
        inset, rtl = INDENT * bool(paragraph.label), any(map(is_rtl, paragraph.parts))
        width = self.area.width - inset
        lines = [line for part in paragraph.parts for line in wrap(part, TYPE, width)] or [()]
        self._need(PITCH * (len(lines) if len(lines) <= _KEPT else 2))
        self.y -= PITCH
        for runs, at in ((paragraph.label, 0.0), (lines[0], inset)):
            if runs:
                self._put(runs, at, TYPE, rtl)
        self._lines(lines[1:], inset, TYPE, rtl)
        self.y -= _GAP

    def _columns(self, columns: Columns) -> None:
        lines, (names, _) = columns.lines(self.area.width), columns.widths()
        across = (self.area.width + _GUTTER) / len(lines[0])
        rtl = any(is_rtl(runs) for row in columns.rows for runs in row)
        for line in lines:
            self._need(1.15 * PITCH)
            self.y -= 1.15 * PITCH
            for n, (name, value) in enumerate(line):
                self._put(name, n * across, TYPE, rtl)
                self._put(value, n * across + names, TYPE, rtl)
        self.y -= _GAP

    def _plate(self, plate: Plate) -> None:
        width, height = plate.size
        if paper := own_paper(plate, self.paper):
            self.pages.append((paper, []))
            corner, self.y = complex(paper[0] - width, paper[1] - height) / 2, -math.inf
        else:
            self._need(height + _GAP)
            self.y -= height + 2 * _GAP * (self.y < self.area.top)
            corner = complex((self.paper[0] - width) / 2, self.y)
            self.y -= _GAP
        self.pages[-1][1].extend(moved(shape, corner) for shape in plate.shapes)
