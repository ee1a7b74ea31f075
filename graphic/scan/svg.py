"""The outlines of an untrusted SVG file. Only its geometry is read, and nothing is fetched."""

from __future__ import annotations

import cmath
import math
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree
from fontTools.misc.transform import Identity, Transform
from fontTools.pens.basePen import BasePen
from fontTools.svgLib.path import parse_path

from graphic.errors import ProblemError
from graphic.files.reading import read_bytes
from graphic.geometry import Box, Vec
from graphic.scan.css import Cascade, Style, colour_of, tag_of
from graphic.scan.extent import cut_to_sheet
from graphic.scan.outlines import MOST_POINTS, page_of
from graphic.scan.paint import Paint, clipped, visible
from graphic.scan.strokes import Page

MOST_ELEMENTS = 200_000  # counting each use of one
MOST_DEPTH = 100

_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?")
_PIXELS = {"mm": 96 / 25.4, "cm": 96 / 2.54, "in": 96.0, "pt": 96 / 72, "pc": 16.0}
_GROUPS = ("svg", "g", "a", "switch")
_FARTHEST = 1e9  # a larger coordinate is damage
_MASKING = 0.1  # the brightest colour of a mask that hides
_FAINTEST = 0.02  # opacity
_UNREAD = "The drawing has style rules that cannot be followed. Save it as PDF or PNG."


def read_svg(path: Path) -> Page:
    try:
        root = ElementTree.fromstring(read_bytes(path))
        if tag_of(root) != "svg":
            raise ParseError
        size = [_length(root.get(side, "")) for side in ("width", "height")]
        view = _numbers(root.get("viewBox", "")) or [0, 0, *size]
        zoom = size[0] / view[2] if size[0] else size[1] / view[3] if size[1] else 1.0
        width, height = size if all(size) else (side * zoom for side in view[2:])
        millimetre = _PIXELS["mm"]
        to_paper = Transform(1 / millimetre, 0, 0, -1 / millimetre, 0, 0)
        reader = _Reader(root, path.name, view)
        style = reader.cascade.style(root, {})
        reader.children(root, to_paper.transform(_viewport(root, width, height)), style, 0)
    except DefusedXmlException:
        raise ProblemError(
            f"{path.name} declares XML entities, which are not read. Save it as plain SVG."
        ) from None
    except (ParseError, ValueError, LookupError, TypeError, ArithmeticError):
        raise ProblemError(f"{path.name} is damaged, or is not SVG. Save it again.") from None
    sheet = Box(0, -height / millimetre, width / millimetre, 0) if min(width, height) > 0 else None
    paper = colour_of(style.get("background-color") or style.get("background", ""))
    outlines = visible(reader.paints, sheet, paper if paper and paper[3] else None)
    true_size = root.get("width", "").strip()[-2:] in _PIXELS
    page = page_of(cut_to_sheet(outlines, sheet) if sheet else outlines, sheet, true_size)
    return replace(page, doubt=_UNREAD) if reader.cascade.unread else page


class _Reader:
    def __init__(self, root: Element, name: str, view: list[float]) -> None:
        self.name = name
        self.named = {element.get("id"): element for element in root.iter()}
        self.cascade = Cascade(root)
        self.size = complex(*view[2:4])
        self.paints: list[Paint] = []
        self.elements = self.points = 0

    def children(self, group: Element, to: Transform, style: Style, depth: int) -> None:
        for child in group:
            self._element(child, to, style, depth + 1)

    def _element(self, element: Element, to: Transform, style: Style, depth: int) -> None:
        self.elements += 1
        if depth > MOST_DEPTH or self.elements > MOST_ELEMENTS or self.points > MOST_POINTS:
            raise self._too_much()
        opacity = _share(style, "opacity")
        tag, style = tag_of(element), self.cascade.style(element, style)
        # A group's opacity is not inherited, but it fades all that is in the group.
        style["opacity"] = str(opacity * _share(style, "opacity"))
        if style.get("display") == "none":
            return
        to = to.transform(_transform(element.get("transform", "")))
        first, outer = len(self.paints), to
        if tag in ("svg", "use"):
            to = to.translate(*_lengths(element, "x", "y"))
        if tag == "svg":
            to = to.transform(_viewport(element, *_lengths(element, "width", "height")))
        if tag in _GROUPS:
            self.children(element, to, style, depth)
        elif tag == "use":
            link = element.get("href") or element.get("{http://www.w3.org/1999/xlink}href", "")
            used = self.named.get(link[1:]) if link.startswith("#") else None
            if used is not None and tag_of(used) == "symbol":
                to = to.transform(_viewport(used, *_lengths(element, "width", "height")))
                self.children(used, to, style, depth)
            elif used is not None:
                self._element(used, to, style, depth + 1)
        elif style.get("visibility") not in ("hidden", "collapse"):
            self._shape(element, to, style)
        if len(self.paints) > first:
            if window := self._referred(style, "clip-path", outer, depth):
                box = Box.around(p for paint in window for path in paint.paths for p in path)
                self.paints[first:] = list(clipped(self.paints[first:], box))
            self.paints += _holes(self._referred(style, "mask", outer, depth))

    def _referred(self, style: Style, key: str, to: Transform, depth: int) -> list[Paint]:
        """The paint of an element's clipping path or mask."""
        link = re.search(r"#([^)'\"]+)", style.get(key, ""))
        source = self.named.get(link[1]) if link else None
        if source is None or any(
            source.get(units) == "objectBoundingBox"
            for units in ("clipPathUnits", "maskContentUnits")
        ):
            return []
        kept, self.paints = self.paints, []
        own = {"fill": "black"} if key == "clip-path" else self.cascade.style(source, {})
        self.children(source, to.transform(_transform(source.get("transform", ""))), own, depth)
        found, self.paints = self.paints, kept
        return found

    def _shape(self, element: Element, to: Transform, style: Style) -> None:
        width = style.get("stroke-width", "1")
        zoom = abs(to.xx * to.yy - to.xy * to.yx) ** 0.5
        if style.get("vector-effect") == "non-scaling-stroke":
            zoom = 1 / _PIXELS["mm"]
        across = _length(width, abs(self.size) / 2**0.5) if _numbers(width) else 1.0
        stroke = _paint(style, "stroke", "none", across * zoom) if across * zoom > 0 else None
        fill = _paint(style, "fill", "black", None)
        paths = []
        for points in _polylines(element, self.size) if stroke or fill else ():
            self.points += len(points)
            if self.points > MOST_POINTS:
                raise self._too_much()
            places = [complex(*to.transformPoint((p.real, p.imag))) for p in points]
            if len(places) > 1 and all(abs(place) < _FARTHEST for place in places):
                paths.append(places)
        if fill and (rings := [path for path in paths if len(path) > 2]):
            even_odd = style.get("fill-rule") == "evenodd"
            self.paints.append(fill._replace(paths=rings, outlined=bool(stroke), even_odd=even_odd))
        if stroke and paths:
            self.paints.append(stroke._replace(paths=paths))

    def _too_much(self) -> ProblemError:
        return ProblemError(
            f"{self.name} is over the limit of {MOST_ELEMENTS:,} elements, {MOST_POINTS:,} points "
            f"or {MOST_DEPTH} levels. Save the drawing alone, or as PDF."
        )


class _Flattener(BasePen):  # type: ignore[misc]
    """Collects a path as polylines."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[list[Vec]] = []

    def _moveTo(self, point: Any) -> None:
        self.lines.append([complex(*point)])

    def _lineTo(self, point: Any) -> None:
        self.lines[-1].append(complex(*point))

    def _curveToOne(self, *controls: Any) -> None:
        a, (b, c, d) = self.lines[-1][-1], (complex(*point) for point in controls)
        for t in (step / 6 for step in range(1, 7)):
            s = 1 - t
            self.lines[-1].append(s**3 * a + 3 * s * t * (s * b + t * c) + t**3 * d)

    def _closePath(self) -> None:
        self.lines[-1].append(self.lines[-1][0])


def _polylines(element: Element, page: Vec) -> Iterator[list[Vec]]:
    tag = tag_of(element)
    if tag == "path":
        if len(element.get("d", "")) > 10 * MOST_POINTS:
            raise ValueError
        pen = _Flattener()
        parse_path(element.get("d", ""), pen)
        yield from pen.lines
    elif tag == "line":
        yield [complex(*_lengths(element, f"x{end}", f"y{end}")) for end in "12"]
    elif tag in ("polyline", "polygon"):
        numbers = _numbers(element.get("points", ""))
        points = [complex(x, y) for x, y in zip(numbers[::2], numbers[1::2], strict=False)]
        yield points + points[: tag == "polygon"]
    elif tag == "rect":
        x, width = (_length(element.get(name, ""), page.real) for name in ("x", "width"))
        y, height = (_length(element.get(name, ""), page.imag) for name in ("y", "height"))
        corners = (0, width, complex(width, height), 1j * height, 0)
        yield [complex(x, y) + corner for corner in corners]
    elif tag in ("circle", "ellipse"):
        x, y, r, rx, ry = _lengths(element, "cx", "cy", "r", "rx", "ry")
        turns = (cmath.rect(1, math.tau * step / 72) for step in range(73))
        yield [complex(x + (r or rx) * z.real, y + (r or ry) * z.imag) for z in turns]


def _transform(text: str) -> Transform:
    to = Identity
    for call in text.split(")")[:-1]:
        name, _, arguments = call.partition("(")
        match name.strip(", \t\n"), _numbers(arguments):
            case "matrix", [_, _, _, _, _, _] as numbers:
                to = to.transform(numbers)
            case "translate", [x, *y]:
                to = to.translate(x, *y)
            case "scale", [x, *y]:
                to = to.scale(x, *y)
            case "rotate", [angle, *centre]:
                x, y0 = centre or (0.0, 0.0)
                to = to.translate(x, y0).rotate(math.radians(angle)).translate(-x, -y0)
            case "skewX", [angle]:
                to = to.skew(math.radians(angle), 0)
            case "skewY", [angle]:
                to = to.skew(0, math.radians(angle))
    return to


def _viewport(element: Element, width: float, height: float) -> Transform:
    """From an element's viewBox into a rectangle of this size."""
    view = _numbers(element.get("viewBox", ""))
    if len(view) != 4 or min(width, height, *view[2:]) <= 0:
        return Identity
    across, down = width / view[2], height / view[3]
    if element.get("preserveAspectRatio", "").strip() != "none":
        across = down = min(across, down)
    centred = Identity.translate((width - across * view[2]) / 2, (height - down * view[3]) / 2)
    return centred.scale(across, down).translate(-view[0], -view[1])


def _paint(style: Style, kind: str, default: str, width: float | None) -> Paint | None:
    """A stroke or a fill, as yet without its paths, unless it is clear."""
    name = style.get(kind, default)
    colour = colour_of(style.get("color", "black") if name == "currentcolor" else name)
    opacity = _share(style, "opacity") * _share(style, f"{kind}-opacity")
    opacity *= colour[3] if colour else 1
    return Paint((), colour, opacity, width) if opacity > _FAINTEST else None


def _holes(mask: list[Paint]) -> Iterator[Paint]:
    """A mask's dark paint over its light paint. Dark paint under it is the mask's ground."""
    lit = False
    for paint in mask:
        if paint.colour is None or max(paint.colour[:3]) > _MASKING:
            lit = True
        elif lit:
            yield paint._replace(rubs=True, outlined=False)


def _share(style: Style, key: str) -> float:
    text = style.get(key, "")
    return min(max(_length(text, 1.0), 0.0), 1.0) if text and _numbers(text) else 1.0


def _numbers(text: str) -> list[float]:
    numbers = [float(number) for number in _NUMBER.findall(text)]
    if not all(map(math.isfinite, numbers)):
        raise ValueError
    return numbers


def _length(text: str, whole: float = 0.0) -> float:
    """In pixels. A percentage is of `whole`."""
    numbers, text = _numbers(text), text.strip()
    unit = whole / 100 if text.endswith("%") else _PIXELS.get(text[-2:], 1.0)
    return numbers[0] * unit if numbers else 0.0


def _lengths(element: Element, *names: str) -> list[float]:
    return [_length(element.get(name, "")) for name in names]
