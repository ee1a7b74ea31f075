"""The head of a sheet: its title, and under that the values that the reader needs."""

from __future__ import annotations

from collections.abc import Sequence

from graphic.geometry import Box, Vec
from graphic.layout.look import Look, Size
from graphic.layout.tables import PITCH, line_of_type
from graphic.sheet import Shape, Stroke, Text
from graphic.sheet.style import Theme
from graphic.text.bidi import RIGHT_MARK, has_rtl, is_rtl
from graphic.text.metrics import measure, wrap
from graphic.text.typesetting import Run, Runs, Typesetter
from graphic.text.words import Words

_BETWEEN = {False: Run(";   "), True: Run(f";{RIGHT_MARK}   ")}  # by whether it reads leftwards


def head(
    title: Words, data: Sequence[Words], paper: Size, text: float, look: Look
) -> tuple[list[Shape], Box]:
    """The head of a paper whose type is of size `text`, and the room that is left under it."""
    (width, height), setter, margin = paper, Typesetter(look.notation), look.margin
    # A slide needs its height for the drawing, and no printer's margin.
    edge, size = (0.55 * margin, 1.2 * text) if look.for_slides else (margin - 2, 1.42 * text)
    page = Box(margin, edge, width - margin, height - edge)
    if look.crop:
        return [], page
    shapes, top = _title(setter.runs(title), page, size, look.theme)
    lines, top = _data([setter.runs(item) for item in data], page._replace(top=top), 0.9 * text)
    return shapes + lines, page._replace(top=top)


def _title(runs: Runs, page: Box, size: float, theme: Theme) -> tuple[list[Shape], float]:
    """The title and its rule at the top of the page, and the height at which they end."""
    if measure(runs, size).width > page.width:
        size *= 0.8
    rtl, y = is_rtl(runs), page.top
    shapes: list[Shape] = []
    for line in wrap(runs, size, page.width):
        y -= 1.2 * size if shapes else size
        x = page.left + rtl * (page.width - measure(line, size).width)
        shapes.append(Text(line, complex(x, y), size, "title", rtl, role="furniture"))
    if shapes:
        y -= 0.55 * size
        shapes.append(rule(complex(page.left, y), complex(page.right, y), theme))
    return shapes, y


def _data(items: Sequence[Runs], page: Box, size: float) -> tuple[list[Shape], float]:
    """Short items in lines from the top of the page, each whole, and the height where they end."""
    lines: list[Runs] = []
    rtl = any(has_rtl(run.text) for item in items for run in item)
    for item in filter(None, items):
        longer = (*lines[-1], _BETWEEN[rtl], *item) if lines else ()
        if longer and measure(longer, size).width <= page.width:
            lines[-1] = longer
        else:
            lines += wrap(item, size, page.width)
    if not lines:
        return [], page.top
    corner = complex(page.right if rtl else page.left, page.top)
    texts = (line_of_type(runs, corner, n, size, "data", rtl) for n, runs in enumerate(lines))
    return [*texts], page.top - size * (PITCH * len(lines) + 0.3)


def rule(start: Vec, end: Vec, theme: Theme) -> Stroke:
    return Stroke((start, end), width=theme.width("hairline") * 1.4, role="furniture")
