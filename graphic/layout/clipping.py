"""Cut shapes off at the edges of a box."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from itertools import pairwise

from graphic.geometry import Box, Vec, dot
from graphic.sheet import Arc, Shape, Stroke, Text


def clip(shape: Shape, box: Box) -> Iterator[Shape]:
    """The parts of the shape that lie in the box. Type is there whole or not at all."""
    points = shape.outline()
    if all(box.holds(point) for point in points):
        yield shape
        return
    if isinstance(shape, Text):
        return
    if isinstance(shape, Arc):
        style = {field.name: getattr(shape, field.name) for field in fields(Arc) if field.kw_only}
        shape = Stroke(points, **style)
    if shape.fill is not None and len(area := _area(points, box)) > 2:
        yield replace(shape, points=tuple(area), closed=True, width=0.0)
    for line in _lines(points, box) if shape.width else ():
        yield replace(shape, points=tuple(line), closed=False, fill=None)


def _edges(box: Box) -> list[tuple[Vec, Vec]]:
    """A point on each edge, and the way inwards."""
    low, high = box.corners
    return [(low, 1), (low, 1j), (high, -1), (high, -1j)]


def _area(corners: Sequence[Vec], box: Box) -> Sequence[Vec]:
    """By Sutherland and Hodgman."""
    for on, inward in _edges(box):
        kept = []
        for p, q in pairwise([*corners, *corners[:1]]):
            a, b = dot(p - on, inward), dot(q - on, inward)
            if a >= 0:
                kept.append(p)
            if a * b < 0:
                kept.append(p + (q - p) * a / (a - b))
        corners = kept
    return corners


def _lines(points: Sequence[Vec], box: Box) -> list[list[Vec]]:
    lines: list[list[Vec]] = []
    for p, q in pairwise(points):
        for on, inward in _edges(box):
            a, b = dot(p - on, inward), dot(q - on, inward)
            if a < 0 and b < 0:
                break
            if a < 0 or b < 0:
                crossing = p + (q - p) * a / (a - b)
                p, q = (crossing, q) if a < 0 else (p, crossing)
        else:
            if lines and lines[-1][-1] == p:
                lines[-1].append(q)
            else:
                lines.append([p, q])
    return lines
