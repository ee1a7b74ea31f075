"""SVG at true scale: one user unit is a millimetre."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import lru_cache
from html import escape
from itertools import groupby

from graphic.geometry import Vec, polar
from graphic.sheet import Arc, Shape, Sheet, Stroke, Text
from graphic.text.bidi import has_rtl
from graphic.text.metrics import FONT_FAMILY, Placed, place
from graphic.text.typesetting import plain

# How every document starts. By this, a folder's old steps are told from a user's own files.
OPENING = '<svg xmlns="http://www.w3.org/2000/svg" data-generator="graphic-constructions"'

Attributes = dict[str, str | bool]  # one that is empty or false is left out


def number(value: float) -> str:
    text = f"{value:.3f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text


class SvgWriter:
    """Writes the views of one sheet. Each shape is serialised once, however many views show it."""

    def __init__(self, sheet: Sheet, outlines: bool = False) -> None:
        self.sheet = sheet
        self.outlines = outlines
        # The shape is kept with its text, so that its id cannot pass to another.
        self._written: dict[int, tuple[Shape, str]] = {}

    def view(self, step: int | None = None) -> str:
        """A whole document: one step, or the finished figure."""
        parts = []
        seen = self.sheet.view(step)
        for (n, opacity), run in groupby(seen, lambda item: (item[0].step, item[1])):
            shapes = self.shapes(shape for shape, _ in run)
            faded = f' opacity="{number(opacity)}"' if opacity < 1 else ""
            parts.append(f'<g id="step-{n}"{faded}>\n{shapes}</g>\n' if n else shapes)
        return self.document("".join(parts))

    def document(self, body: str) -> str:
        sheet = self.sheet
        width, height = number(sheet.width), number(sheet.height)
        paper = f'<rect width="{width}" height="{height}" fill="{sheet.theme.paper}"/>\n'
        return (
            f'{OPENING} width="{width}mm" height="{height}mm" '
            f'viewBox="0 0 {width} {height}" font-family="{FONT_FAMILY}" xml:space="preserve" '
            'stroke-linecap="round" stroke-linejoin="round">\n'
            f"<title>{escape(sheet.title, quote=False)}</title>\n"
            f"{'' if sheet.transparent else paper}{body}</svg>\n"
        )

    def shapes(self, shapes: Iterable[Shape]) -> str:
        for shape in (listed := list(shapes)):
            if id(shape) not in self._written:
                self._written[id(shape)] = (shape, self._element(shape) + "\n")
        return "".join(self._written[id(shape)][1] for shape in listed)

    def _element(self, shape: Shape) -> str:
        shown = shape.role in ("vector", "furniture") and shape.diagram
        data: Attributes = {"data-term": shape.term, "data-diagram": shown}
        if isinstance(shape, Text):
            return (self._letters if self.outlines else self._text)(shape, data)
        return self._outline(shape, data)

    def _xy(self, at: Vec) -> str:
        return f"{number(at.real)},{number(self.sheet.height - at.imag)}"

    def _outline(self, shape: Stroke | Arc, data: Attributes) -> str:
        theme, fill = self.sheet.theme, shape.fill
        style = data | {
            "class": "leader" if shape.role == "label" else shape.role,
            "fill": "none" if fill is None else theme.colour(fill),
            "fill-opacity": fill is not None
            and shape.fill_opacity < 1
            and number(shape.fill_opacity),
            "stroke": shape.width > 0 and theme.colour(shape.colour),
            "stroke-width": shape.width > 0 and number(shape.width),
            "stroke-dasharray": " ".join(map(number, shape.dashes)),
        }
        if isinstance(shape, Stroke):
            return _path("M" + "L".join(map(self._xy, shape.points)) + "Z" * shape.closed, style)
        radius = number(shape.radius)
        if shape.closed:
            x, y = self._xy(shape.centre).split(",")
            return _tag("circle", style | {"cx": x, "cy": y, "r": radius})
        start, end = (
            self._xy(shape.centre + polar(shape.radius, angle))
            for angle in (shape.start, shape.start + shape.sweep)
        )
        flags = f"{abs(shape.sweep) > math.pi:d} {shape.sweep < 0:d}"
        return _path(f"M{start}A{radius},{radius} 0 {flags} {end}", style)

    def _text(self, shape: Text, data: Attributes) -> str:
        theme = self.sheet.theme
        line = place(shape.runs, shape.size)
        mixed = any(placed.rtl for placed in line)
        # Fonts for Arabic script differ much in width, so such a line is held by its own start.
        held = mixed and shape.flush_right
        spans, x, rise = [], 0.0, 0.0
        for placed in line:
            run = placed.run
            style: Attributes = {
                "dx": abs(placed.x - x) > 1e-3 and number(placed.x - x),
                "dy": placed.rise != rise and number(rise - placed.rise),
                "font-size": bool(run.script) and number(placed.size),
                "font-style": run.italic and "italic",
                "font-weight": run.bold and "bold",
                "fill": run.colour not in (None, shape.colour) and theme.colour(run.colour or 0),
                "data-term": run.term != shape.term and run.term,
            }
            text = _directed(placed, len(line) == 1) if mixed else run.text
            spans.append(_tag("tspan", style, escape(text, quote=False)))
            x, rise = placed.x + placed.width, placed.rise
        left, base = self._xy(shape.at + shape.box.width if held else shape.at).split(",")
        style = data | {
            "class": "label",
            "x": left,
            "y": base,
            "text-anchor": held and "end",
            "aria-label": mixed and len(line) > 1 and plain(shape.runs),
            "font-size": number(shape.size),
            "fill": theme.colour(shape.colour),
        }
        return _tag("text", style, "".join(spans))

    def _letters(self, shape: Text, data: Attributes) -> str:
        from graphic.render.glyphs import commands, outlines

        paths = (
            _path(
                "".join(key + " ".join(map(self._xy, points)) for key, points in commands(path)),
                {"fill": self.sheet.theme.colour(shape.colour_of(run))},
            )
            for run, path in outlines(shape)
        )
        group = {"class": "label", "role": "img", "aria-label": plain(shape.runs)}
        return _tag("g", data | group, "".join(paths))


def _tag(name: str, attributes: Attributes, inside: str = "") -> str:
    opening = name + _written(tuple(attributes.items()))
    return f"<{opening}>{inside}</{name}>" if inside else f"<{opening}/>"


def _path(commands: str, attributes: Attributes) -> str:
    return f'<path{_written(tuple(attributes.items()))} d="{commands}"/>'


@lru_cache(maxsize=2048)  # a sheet has few styles, and many shapes of each
def _written(attributes: tuple[tuple[str, str | bool], ...]) -> str:
    return "".join(f' {key}="{escape(str(value))}"' for key, value in sorted(attributes) if value)


def _directed(placed: Placed, alone: bool) -> str:
    """A piece's text, with the marks that hold it in its place and direction in any viewer.

    The pieces are written from left to right, since viewers misplace scripts in reordered text.
    """
    text = placed.run.text
    if not placed.rtl:
        return text if text.isalpha() else f"\u202d{text}\u202c"
    if alone and has_rtl(text[0]) and has_rtl(text[-1]):
        return text
    # The non-joiners keep its end letters from joining those of the pieces written beside it.
    return f"\u200e\u202b\u200c{text}\u200c\u202c\u200e"
