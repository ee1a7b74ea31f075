"""Shapes and text in DrawingML, the drawing language of a .pptx."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from html import escape
from itertools import count, groupby

from graphic.geometry import Box, Vec, polar
from graphic.sheet import Arc, Shape, Sheet, Stroke, Text
from graphic.text import bidi
from graphic.text.metrics import place
from graphic.text.typesetting import Run, Runs, plain

_EMU = 36_000  # to the millimetre
_TURN = 21_600_000
_FONT = '<a:latin typeface="Times New Roman"/><a:cs typeface="Times New Roman"/>'
_SCRIPT = {-1: ' baseline="-19000"', 0: "", 1: ' baseline="33000"'}
_SCRIPT_ZOOM = 1.12  # slide programs set scripts smaller than the sheet has them
_PERSIAN = frozenset("پچژگکی")


class Slide:
    """Writes the views of a sheet, which is centred on a slide and made to fill it."""

    def __init__(self, sheet: Sheet, width: int, height: int) -> None:
        self.sheet = sheet
        self.theme = sheet.theme
        self.width = width
        self.scale = min(width / sheet.width, height / sheet.height)  # EMU to a millimetre
        self._left = (width - sheet.width * self.scale) / 2
        self._bottom = (height + sheet.height * self.scale) / 2
        self._ids = count(2)

    def shapes(self, step: int | None) -> Iterator[str]:
        """A mark's lines are one group, and a block's lines are one text box."""

        def together(seen: tuple[Shape, float]) -> tuple[object, float]:
            shape, opacity = seen
            if isinstance(shape, Text):
                return shape.block or -id(shape), opacity
            return (shape.mark, shape.diagram), opacity

        for (_, opacity), group in groupby(self.sheet.view(step), together):
            shapes = [shape for shape, _ in group]
            if texts := [shape for shape in shapes if isinstance(shape, Text)]:
                yield from (self._text_box(lines, opacity) for lines in _boxes(texts))
            else:
                yield self._group([s for s in shapes if not isinstance(s, Text)], opacity)

    def _xy(self, at: Vec) -> tuple[int, int]:
        return round(self._left + at.real * self.scale), round(self._bottom - at.imag * self.scale)

    def _frame(self, box: Box) -> tuple[int, int, int, int]:
        (left, bottom), (right, top) = map(self._xy, box.corners)
        return left, top, right - left, bottom - top

    def _name(self, name: str) -> str:
        return f'<p:cNvPr id="{next(self._ids)}" name="{escape(name[:60])}"/>'

    def _fill(self, colour: int | str, opacity: float, tint: float = 1.0) -> str:
        alpha = f'<a:alpha val="{round(tint * 1e5)}"/>' if tint < 1 else ""
        value = self.theme.colour(colour, opacity)[1:].upper()
        return f'<a:solidFill><a:srgbClr val="{value}">{alpha}</a:srgbClr></a:solidFill>'

    def _group(self, shapes: Sequence[Stroke | Arc], opacity: float) -> str:
        members = "".join(self._outline(shape, opacity) for shape in shapes)
        if len(shapes) == 1:
            return members
        box = Box.around(corner for shape in shapes for corner in _bounds(shape).corners)
        x, y, width, height = self._frame(box)
        return (
            f"<p:grpSp><p:nvGrpSpPr>{self._name(_called(shapes[0]))}<p:cNvGrpSpPr/><p:nvPr/>"
            f'</p:nvGrpSpPr><p:grpSpPr><a:xfrm><a:off x="{x}" y="{y}"/>'
            f'<a:ext cx="{width}" cy="{height}"/><a:chOff x="{x}" y="{y}"/>'
            f'<a:chExt cx="{width}" cy="{height}"/></a:xfrm></p:grpSpPr>{members}</p:grpSp>'
        )

    def _outline(self, shape: Stroke | Arc, opacity: float) -> str:
        frame, name = self._frame(_bounds(shape)), self._name(_called(shape))
        line = self._line(shape, opacity)
        if isinstance(shape, Stroke) and len(shape.points) == 2:
            run = shape.points[1] - shape.points[0]
            flips = f' flipH="{run.real < 0:d}" flipV="{run.imag > 0:d}"'
            return (
                f"<p:cxnSp><p:nvCxnSpPr>{name}<p:cNvCxnSpPr/><p:nvPr/></p:nvCxnSpPr>"
                f"<p:spPr>{_transform(frame, flips)}{_preset('line')}{line}</p:spPr></p:cxnSp>"
            )
        round_ = isinstance(shape, Arc) and shape.closed
        geometry = _preset("ellipse") if round_ else self._freeform(shape, frame)
        fill = "<a:noFill/>"
        if shape.fill is not None:
            fill = self._fill(shape.fill, opacity, shape.fill_opacity)
        return (
            f"<p:sp><p:nvSpPr>{name}<p:cNvSpPr/><p:nvPr/></p:nvSpPr>"
            f"<p:spPr>{_transform(frame)}{geometry}{fill}{line}</p:spPr></p:sp>"
        )

    def _line(self, shape: Stroke | Arc, opacity: float) -> str:
        if not shape.width:
            return "<a:ln><a:noFill/></a:ln>"
        lengths = [round(1e5 * length / shape.width) for length in shape.dashes]
        pairs = zip(lengths[::2], lengths[1::2], strict=True)
        # Here a dash's length includes its round ends.
        dashes = "".join(f'<a:ds d="{d + 100_000}" sp="{max(0, g - 100_000)}"/>' for d, g in pairs)
        return (
            f'<a:ln w="{round(shape.width * self.scale)}" cap="{"flat" if dashes else "rnd"}">'
            f"{self._fill(shape.colour, opacity)}"
            f"{dashes and f'<a:custDash>{dashes}</a:custDash>'}<a:round/></a:ln>"
        )

    def _freeform(self, shape: Stroke | Arc, frame: tuple[int, int, int, int]) -> str:
        def to(command: str, at: Vec) -> str:
            x, y = self._xy(at)
            return f'<a:{command}><a:pt x="{x - frame[0]}" y="{y - frame[1]}"/></a:{command}>'

        if isinstance(shape, Stroke):
            path = to("moveTo", shape.points[0]) + "".join(to("lnTo", p) for p in shape.points[1:])
            path += "<a:close/>" * shape.closed
        else:
            radius = round(shape.radius * self.scale)
            start, sweep = (round(-a / math.tau * _TURN) for a in (shape.start, shape.sweep))
            path = to("moveTo", shape.centre + polar(shape.radius, shape.start))
            path += (
                f'<a:arcTo wR="{radius}" hR="{radius}" stAng="{start % _TURN}" swAng="{sweep}"/>'
            )
        return (
            '<a:custGeom><a:avLst/><a:gdLst/><a:ahLst/><a:cxnLst/><a:rect l="0" t="0" r="r" b="b"/>'
            f'<a:pathLst><a:path w="{frame[2] or 1}" h="{frame[3] or 1}">{path}</a:path>'
            "</a:pathLst></a:custGeom>"
        )

    def _text_box(self, lines: Sequence[Text], opacity: float) -> str:
        first = lines[0]
        pitch = first.at.imag - lines[1].at.imag if len(lines) > 1 else 1.2 * first.size
        box = Box.around(corner for line in lines for corner in line.box.corners)
        top = first.at.imag + 0.8 * pitch
        x, y, width, height = self._frame(box._replace(top=top, bottom=top - pitch * len(lines)))
        # Room to spare, so that a font of other widths does not break the lines anew.
        spare = round(0.3 * width + first.size * self.scale)
        spare = max(0, min(spare, x if first.flush_right else self.width - x - width))
        frame = (x - spare * first.flush_right, y, width + spare, height)
        spacing = f'<a:lnSpc><a:spcPts val="{self._hundredths(pitch)}"/></a:lnSpc>'
        spacing += '<a:spcBef><a:spcPts val="0"/></a:spcBef>'
        size = max(100, self._hundredths(first.size))
        paragraphs = "".join(
            paragraph(
                line.runs,
                line.flush_right,
                spacing,
                size,
                {run.colour: self._fill(line.colour_of(run), opacity) + _FONT for run in line.runs},
            )
            for line in lines
        )
        title = first.block == "title"
        kind = '<p:cNvSpPr/><p:nvPr><p:ph type="title"/></p:nvPr>'
        return (
            f"<p:sp><p:nvSpPr>{self._name(first.block or plain(first.runs))}"
            + (kind if title else '<p:cNvSpPr txBox="1"/><p:nvPr/>')
            + f"</p:nvSpPr><p:spPr>{_transform(frame)}{_preset('rect')}<a:noFill/></p:spPr>"
            '<p:txBody><a:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="t">'
            f"<a:noAutofit/></a:bodyPr><a:lstStyle/>{paragraphs}</p:txBody></p:sp>"
        )

    def _hundredths(self, millimetres: float) -> int:
        """In hundredths of a point, to the nearest tenth, which is all that PowerPoint keeps."""
        return 10 * round(millimetres * self.scale / _EMU * 720 / 25.4)


def paragraph(
    runs: Runs,
    flush_right: bool,
    spacing: str = "",
    size: int = 0,
    styles: dict[int | str | None, str] | None = None,
) -> str:
    """`styles` gives the fill and font for each of the runs' colours."""
    persian = any(_PERSIAN & set(run.text) for run in runs)

    def written(run: Run) -> str:
        rtl = bidi.has_rtl(run.text)
        language = ("fa-IR" if persian else "ar-SA") if rtl else "en-US"
        face = f' i="{run.italic and not rtl:d}" b="{run.bold:d}"{_SCRIPT[run.script]}'
        if size:
            face += f' sz="{10 * round(size * (_SCRIPT_ZOOM if run.script else 1) / 10)}"'
        return (
            f'<a:r><a:rPr lang="{language}"{face} noProof="1">'
            f"{(styles or {}).get(run.colour, '')}</a:rPr>"
            f"<a:t>{escape(run.text, quote=False)}</a:t></a:r>"
        )

    return (
        f'<a:p><a:pPr algn="{"r" if flush_right else "l"}" rtl="{bidi.is_rtl(runs):d}">{spacing}'
        f"</a:pPr>{''.join(map(written, bidi.marked(runs)))}</a:p>"
    )


def _boxes(texts: Sequence[Text]) -> Iterable[list[Text]]:
    if not texts[0].block:
        return [[part] for text in texts for part in _unstacked(text)]
    boxes = [[texts[0]]]
    for text in texts[1:]:
        box = boxes[-1]
        drop = box[-1].at.imag - text.at.imag
        if len(box) == 1 or math.isclose(drop, box[0].at.imag - box[1].at.imag):
            box.append(text)
        else:
            boxes.append([text])
    return boxes


def _unstacked(text: Text) -> list[Text]:
    """A text box cannot set a superscript over a subscript, so a label starts another there."""
    if any(bidi.has_rtl(run.text) for run in text.runs):
        return [text]
    parts: list[Text] = []
    end = math.inf
    for placed in place(text.runs, text.size):
        if abs(placed.x - end) > 1e-6:
            parts.append(replace(text, runs=(), at=text.at + placed.x))
        parts[-1].runs += (placed.run,)
        end = placed.x + placed.width
    return parts


def _called(shape: Shape) -> str:
    return " ".join(filter(None, (shape.diagram, shape.role, shape.term)))


def _bounds(shape: Stroke | Arc) -> Box:
    if isinstance(shape, Arc) and shape.closed:
        return Box.around([shape.centre]).grown(shape.radius)
    return Box.around(shape.outline())


def _transform(frame: tuple[int, int, int, int], flips: str = "") -> str:
    x, y, width, height = frame
    return f'<a:xfrm{flips}><a:off x="{x}" y="{y}"/><a:ext cx="{width}" cy="{height}"/></a:xfrm>'


def _preset(name: str) -> str:
    return f'<a:prstGeom prst="{name}"><a:avLst/></a:prstGeom>'
