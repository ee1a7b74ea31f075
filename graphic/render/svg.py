"""SVG at true scale: one user unit is a millimetre."""

from __future__ import annotations

import math
from collections.abc import Iterable
from html import escape
from itertools import groupby
from typing import Any

import svgwrite

from graphic.geometry import Vec, polar
from graphic.sheet import Arc, Shape, Sheet, Stroke, Text
from graphic.text.bidi import has_rtl
from graphic.text.metrics import FONT_FAMILY, Placed, place
from graphic.text.typesetting import plain

# How every document starts. By this, a folder's old steps are told from a user's own files.
OPENING = '<svg xmlns="http://www.w3.org/2000/svg" data-generator="graphic-constructions"'


def number(value: float) -> str:
    return f"{round(value, 3) + 0.0:.3f}".rstrip("0").rstrip(".")


class SvgWriter:
    """Writes the views of one sheet. Each shape is serialised once, however many views show it."""

    def __init__(self, sheet: Sheet, outlines: bool = False) -> None:
        self.sheet = sheet
        self.outlines = outlines
        self._make = svgwrite.Drawing(debug=False)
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
                self._written[id(shape)] = (shape, _markup(self.element(shape)) + "\n")
        return "".join(self._written[id(shape)][1] for shape in listed)

    def element(self, shape: Shape) -> Any:
        """The svgwrite element of a shape."""
        if isinstance(shape, Text):
            element = self._letters(shape) if self.outlines else self._text(shape)
        else:
            element = self._outline(shape)
        if shape.term:
            element["data-term"] = shape.term
        if shape.diagram and shape.role in ("vector", "furniture"):
            element["data-diagram"] = shape.diagram
        return element

    def _xy(self, at: Vec) -> tuple[str, str]:
        return number(at.real), number(self.sheet.height - at.imag)

    def _outline(self, shape: Stroke | Arc) -> Any:
        theme = self.sheet.theme
        if isinstance(shape, Stroke):
            path = "M" + "L".join(",".join(self._xy(point)) for point in shape.points)
            element = self._make.path(d=path + "Z" * shape.closed)
        elif shape.closed:
            element = self._make.circle(self._xy(shape.centre), number(shape.radius))
        else:
            start, end = (
                ",".join(self._xy(shape.centre + polar(shape.radius, angle)))
                for angle in (shape.start, shape.start + shape.sweep)
            )
            radius, flags = number(shape.radius), (abs(shape.sweep) > math.pi, shape.sweep < 0)
            element = self._make.path(
                d=f"M{start}A{radius},{radius} 0 {flags[0]:d} {flags[1]:d} {end}"
            )
        element["class"] = "leader" if shape.role == "label" else shape.role
        element["fill"] = "none" if shape.fill is None else theme.colour(shape.fill)
        if shape.fill is not None and shape.fill_opacity < 1:
            element["fill-opacity"] = number(shape.fill_opacity)
        if shape.width:
            element["stroke"] = theme.colour(shape.colour)
            element["stroke-width"] = number(shape.width)
        if shape.dashes:
            element["stroke-dasharray"] = " ".join(map(number, shape.dashes))
        return element

    def _text(self, shape: Text) -> Any:
        theme = self.sheet.theme
        line = place(shape.runs, shape.size)
        mixed = any(placed.rtl for placed in line)
        # Fonts for Arabic script differ much in width, so such a line is held by its own start.
        held = mixed and shape.flush_right
        at = shape.at + shape.box.width if held else shape.at
        element = self._make.text("", self._xy(at), class_="label")
        if held:
            element["text-anchor"] = "end"
        if mixed and len(line) > 1:
            element["aria-label"] = plain(shape.runs)
        element["font-size"] = number(shape.size)
        element["fill"] = theme.colour(shape.colour)
        x = rise = 0.0
        for placed in line:
            run = placed.run
            span = self._make.tspan(_directed(placed, len(line) == 1) if mixed else run.text)
            attributes = {
                "dx": abs(placed.x - x) > 1e-3 and number(placed.x - x),
                "dy": placed.rise != rise and number(rise - placed.rise),
                "font-size": run.script and number(placed.size),
                "font-style": run.italic and "italic",
                "font-weight": run.bold and "bold",
                "fill": run.colour not in (None, shape.colour) and theme.colour(run.colour or 0),
                "data-term": run.term != shape.term and run.term,
            }
            span.update({name: value for name, value in attributes.items() if value})
            element.add(span)
            x, rise = placed.x + placed.width, placed.rise
        return element

    def _letters(self, shape: Text) -> Any:
        from graphic.render.glyphs import commands, outlines

        group = self._make.g(class_="label", role="img")
        group["aria-label"] = plain(shape.runs)
        for run, path in outlines(shape):
            data = "".join(
                letter + " ".join(",".join(self._xy(point)) for point in points)
                for letter, points in commands(path)
            )
            colour = self.sheet.theme.colour(shape.colour_of(run))
            group.add(self._make.path(d=data, fill=colour))
        return group


def _markup(element: Any) -> str:
    """As svgwrite's `tostring`, without its slow detour through ElementTree."""
    name, text = element.elementname, getattr(element, "text", "")
    attributes = "".join(f' {k}="{escape(str(v))}"' for k, v in sorted(element.attribs.items()))
    if name == "path":
        attributes += f' d="{"".join(element.commands)}"'
    inside = escape(text, quote=False) + "".join(map(_markup, element.elements))
    return f"<{name}{attributes}>{inside}</{name}>" if inside else f"<{name}{attributes}/>"


def _directed(placed: Placed, alone: bool) -> str:
    """A piece's text, with the marks that hold it in its place and direction in any viewer.

    The pieces are written from left to right, since viewers misplace scripts in reordered text.
    """
    text = placed.run.text
    if not placed.rtl:
        return text if text.isalpha() else f"\u202d{text}\u202c"
    if alone and has_rtl(text[0]) and has_rtl(text[-1]):
        return text
    return f"\u200e\u202b{text}\u202c\u200e"
