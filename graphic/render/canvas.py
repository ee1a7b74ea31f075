"""Paint shapes and instruments into pixels, straight through matplotlib's rasteriser."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgb
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from numpy.typing import NDArray
from PIL import Image

from graphic.geometry import Vec, polar
from graphic.render import glyphs
from graphic.render.gestures import Pose, as_swung, distances, leading
from graphic.render.instruments import Instrument, Piece
from graphic.sheet import Arc, Shape, Sheet, Stroke, Text

_THINNEST = 0.9  # pixels; a thinner line is lost in compression

Pixels = NDArray[np.uint32]
Rectangle = tuple[int, int, int, int]  # left, top, right, bottom, in pixels


class _Paint(NamedTuple):
    path: Path
    fill: str | None
    fill_opacity: float = 1.0
    edge: str | None = None
    width: float = 0.0
    dashes: tuple[float, ...] = ()


class Canvas:
    """A picture of a sheet, which notes where it has been painted on."""

    def __init__(self, sheet: Sheet, size: tuple[int, int]) -> None:
        self.theme = sheet.theme
        self.size = size
        self._agg: Any = RendererAgg(*size, 72)  # type: ignore[no-untyped-call]
        self.origin, self.scale = self.frame(sheet)  # in pixels; a glide changes them
        buffer = self._agg.buffer_rgba()  # type: ignore[no-untyped-call]
        self._pixels: Pixels = np.asarray(buffer).view(np.uint32)[..., 0]
        self._paper = np.frombuffer(bytes.fromhex(self.theme.paper[1:] + "ff"), np.uint32)
        self._shapes: dict[int, tuple[Shape, list[_Paint]]] = {}
        self._pieces: dict[int, _Paint] = {}
        self.image = Image.frombuffer("RGBX", size, buffer, "raw", "RGBX", 0, 1)
        self.touched: list[Rectangle] = []

    def frame(self, sheet: Sheet) -> tuple[Vec, float]:
        """The origin and the scale at which a sheet fills the picture, in its middle."""
        scale = min(self.size[1] / sheet.height, (self.size[0] + 1) / sheet.width)
        spare = complex(*self.size) - scale * complex(sheet.width, sheet.height)
        return complex(int(spare.real / 2), int(spare.imag / 2)), scale

    def clear(self) -> None:
        self._pixels[:] = self._paper
        self.touched.append((0, 0, *self.size))

    def copy(self) -> Pixels:
        return self._pixels.copy()

    def restore(self, copy: Pixels, rectangles: Iterable[Rectangle]) -> None:
        for left, top, right, bottom in rectangles:
            self._pixels[top:bottom, left:right] = copy[top:bottom, left:right]

    def shape(self, shape: Shape, opacity: float = 1.0, keep: bool = True) -> None:
        """With `keep`, its paths are kept for the next time."""
        paints = self._shapes[id(shape)][1] if id(shape) in self._shapes else self._paints(shape)
        if keep:
            self._shapes[id(shape)] = (shape, paints)
        self._paint(paints, opacity)

    def traced(self, shape: Stroke | Arc, share: float) -> None:
        """The first `share` of a shape's line."""
        if isinstance(shape, Arc):
            shape = as_swung(shape)
            shape = replace(shape, sweep=shape.sweep * share, fill=None)
        else:
            points = leading(shape.outline(), distances(shape.outline()), share)
            shape = replace(shape, points=tuple(points), closed=False, fill=None)
        self._paint(self._paints(shape), 1.0)

    def instrument(self, instrument: Instrument, pose: Pose) -> None:
        at, angle = pose.at, pose.angle
        for part in instrument.parts:
            at, angle = at + polar(part.pivot, angle), angle + part.turn * pose.bend
            self._paint(map(self._piece, part.pieces), pose.opacity, at, angle, thinnest=0.0)

    def _piece(self, piece: Piece) -> _Paint:
        if id(piece) not in self._pieces:
            closed = piece.fill is not None
            paths = (_path((*o, o[0]) if closed else o, closed) for o in piece.outlines)
            path = Path.make_compound_path(*paths)
            self._pieces[id(piece)] = _Paint(
                path, piece.fill, piece.opacity, piece.edge, piece.width
            )
        return self._pieces[id(piece)]

    def _paints(self, shape: Shape) -> list[_Paint]:
        colour = self.theme.colour
        if isinstance(shape, Text):
            return [_Paint(path, colour(shape.colour_of(r))) for r, path in glyphs.outlines(shape)]
        fill = None if shape.fill is None else colour(shape.fill)
        edge = colour(shape.colour) if shape.width else None
        path = _path(shape.outline(), shape.closed)
        return [_Paint(path, fill, shape.fill_opacity, edge, shape.width, shape.dashes)]

    def _paint(
        self,
        paints: Iterable[_Paint],
        opacity: float,
        at: Vec = 0j,
        angle: float = 0.0,
        thinnest: float = _THINNEST,
    ) -> None:
        scale, turn = self.scale, polar(self.scale, angle)
        at = self.origin + at * scale
        matrix = np.array(
            [[turn.real, -turn.imag, at.real], [turn.imag, turn.real, at.imag], [0, 0, 1]]
        )
        transform, pen = Affine2D(matrix), self._agg.new_gc()
        pen.set_snap(False)
        pen.set_capstyle("round")
        pen.set_joinstyle("round")
        pen.set_sketch_params(None)
        vertices, widest = [], 0.0
        for path, fill, fill_opacity, edge, width, dashes in paints:
            width = max(width * scale, thinnest) if edge else 0.0
            pen.set_linewidth(width)
            if edge:
                pen.set_foreground((*_rgb(edge), opacity), isRGBA=True)
            if dashes:
                pen.set_dashes(0, [length * scale for length in dashes])
            face = (*_rgb(fill), fill_opacity * opacity) if fill else None
            self._agg.draw_path(pen, path, transform, face)
            vertices.append(np.asarray(path.vertices))
            widest = max(widest, width)
        if vertices:
            self._touch(matrix[:2, :2] @ np.concatenate(vertices).T + matrix[:2, 2:], widest + 2)

    def _touch(self, xy: NDArray[np.float64], margin: float) -> None:
        (left, low), (right, high) = xy.min(axis=1) - margin, xy.max(axis=1) + margin
        width, height = self.size
        left, top = (max(0, math.floor(v / 2) * 2) for v in (left, height - high))
        right, bottom = (
            math.ceil(v / 2) * 2 for v in (min(width, right), min(height, height - low))
        )
        if left < right and top < bottom:
            self.touched.append((left, top, right, bottom))


def _path(points: Sequence[Vec], closed: bool) -> Path:
    path = Path(np.array(points, complex).view(float).reshape(-1, 2), closed=closed)
    path.should_simplify = False
    return path


@cache
def _rgb(colour: str) -> tuple[float, float, float]:
    return to_rgb(colour)
