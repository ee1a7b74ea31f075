"""The right construction, with a student's values on it or over their own drawing."""

from __future__ import annotations

import base64
import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from constructions.homework.keys.entries import Entry
from constructions.homework.keys.key import Key
from constructions.homework.submissions.submission import Picture, Placed
from graphic.geometry import Box, Vec, unit
from graphic.layout.panels import PanelPlan
from graphic.recording import Diagram
from graphic.render.svg import SvgWriter, number
from graphic.sheet import Arc, Shape, Sheet, Stroke
from graphic.sheet.style import Theme
from graphic.text.metrics import FONT_FAMILY
from graphic.text.typesetting import Typesetter

_RIGHT, _WRONG = "#0b63c5", "#d11a2a"
_FAR = 2000.0  # millimetres: a wild value is drawn no further


def one_colour(colour: str) -> Theme:
    return Theme(ink=colour, faint=colour, accent=colour, palette=(colour,), text_size=3.4)


def with_values(writer: SvgWriter, wrong: Sequence[Entry]) -> str:
    """The finished sheet, with a student's wrong vectors and points."""
    sheet = writer.sheet
    shapes: list[Shape] = []
    for entry in wrong:
        diagram = entry.quantity.diagram
        if diagram and diagram.name in sheet.panels:
            panel = sheet.panels[diagram.name]
            shapes += _students(entry, Placed(panel.origin, panel.scale), True)
    marks = SvgWriter(replace(sheet, theme=one_colour(_WRONG))).shapes(shapes)
    drawing, end, _ = writer.view().rpartition("</svg>")
    return f'{drawing}<g class="student">{marks}</g>{end}'


def over_picture(picture: Picture, key: Key, step: int | None, entries: Sequence[Entry]) -> str:
    """The student's page, one user unit to the millimetre."""
    width, height = number(picture.width), number(picture.height)
    data = f"data:{picture.media_type};base64,{base64.b64encode(picture.data).decode()}"
    right, wrong = (_writer(picture, colour) for colour in (_RIGHT, _WRONG))
    groups = []
    for diagram in key.board.diagrams:
        if placed := picture.placed.get(diagram.name):
            shapes = _construction(key, diagram, placed, picture)
            upright = placed._replace(turn=1)
            read = [e for e in entries if e.quantity.diagram is diagram]
            rings = [shape for entry in read for shape in _students(entry, upright, False)]
            turn = -math.degrees(cmath.phase(placed.turn))
            x, y = placed.origin.real, picture.height - placed.origin.imag
            slipped = wrong.shapes(shape for shape in shapes if shape.step == step)
            groups += [
                f'<g transform="rotate({number(turn)} {number(x)} {number(y)})">',
                right.shapes([*(s for s in shapes if s.step != step), *rings]),
                f'<g class="first-wrong">{slipped}</g></g>',
            ]
    return (
        f'<svg id="page" viewBox="0 0 {width} {height}" font-family="{FONT_FAMILY}" '
        'stroke-linecap="round" stroke-linejoin="round" xml:space="preserve">'
        f'<image width="{width}" height="{height}" preserveAspectRatio="none" href="{data}"/>'
        f'<g id="overlay">{"".join(groups)}</g><g id="clicks"></g></svg>'
    )


def _writer(picture: Picture, colour: str) -> SvgWriter:
    return SvgWriter(
        Sheet(picture.width, picture.height, "", one_colour(colour), (), (), (), (), {})
    )


def _construction(key: Key, diagram: Diagram, placed: Placed, picture: Picture) -> list[Shape]:
    marks = [
        (i, d) for i, d in enumerate(key.board.marks) if d.diagram is diagram and not d.passing
    ]
    setter = Typesetter(key.worked.problem.notation, {diagram: placed.scale})
    room = Box(0, 0, picture.width, picture.height).grown(20)
    plan = PanelPlan(diagram, marks, one_colour(_RIGHT), setter)
    shapes, _, _ = plan.finish({diagram: (placed.origin, placed.scale)}, room, setter)
    return [shape for shape in shapes if shape.role != "furniture"]


def _students(entry: Entry, placed: Placed, arrow: bool) -> Iterator[Shape]:
    """A ring where an entry puts its point, and perhaps its vector."""
    quantity, value = entry.quantity, entry.value
    if not isinstance(value, float | complex) or not isinstance(quantity.true, complex):
        return
    if not quantity.is_place and not quantity.ends:
        return
    start = quantity.ends[0].at if quantity.ends else 0j
    reach: Vec = (value if entry.directed else value * unit(quantity.true)) / placed.scale
    tail = placed.origin + start / placed.scale
    tip = tail + unit(reach) * min(abs(reach), _FAR)
    if arrow and quantity.ends:
        yield Stroke((tail, tip), width=0.5)
    if arrow or not start:
        yield Arc(tip, 1.4, width=0.35)
