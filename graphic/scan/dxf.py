"""The outlines of an untrusted DXF file. External references and images are not followed."""

from __future__ import annotations

import io
import logging
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.math import Matrix44
from ezdxf.path import make_path

from graphic.errors import ProblemError
from graphic.files.reading import read_bytes
from graphic.scan.extent import cut_to_drawing, with_endless, without_strays
from graphic.scan.outlines import MOST_POINTS, Outline, page_of
from graphic.scan.strokes import Page, Segment

MOST_ENTITIES = 100_000  # counting each insertion of one
MOST_DEPTH = 20

_MILLIMETRES = {1: 25.4, 2: 304.8, 4: 1.0, 5: 10.0, 6: 1000.0}  # by $INSUNITS
_PAPER_MILLIMETRES = {0: 25.4, 1: 1.0}  # by a layout's own units
_CURVES = ("LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "SOLID")

_FARTHEST = 1e12  # a larger coordinate is damage


def read_dxf(path: Path) -> Page:
    data = read_bytes(path)
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    try:
        if data.startswith(b"AutoCAD Binary DXF"):
            document = Drawing.load(binary_tags_loader(data))
        else:
            document, _ = recover.read(io.BytesIO(data))
        unit = _MILLIMETRES.get(document.units)
        reader = _Reader(document, path.name)
        reader.read(document.modelspace(), Matrix44.scale(unit or 1.0), 0)
        for name in list(document.layout_names_in_taborder())[1:]:
            # Beside work in model space, paper space has only a frame and a title block.
            if not (reader.outlines or reader.lines or reader.rays):
                layout = document.paperspace(name)
                own = _PAPER_MILLIMETRES.get(layout.dxf.plot_paper_units)
                reader.read(layout, Matrix44.scale(unit or 1.0), 0)
                unit = None if reader.outlines and own != unit else unit
    except ProblemError:
        raise
    except Exception:  # ezdxf lets the errors of its own parsing and arithmetic through
        raise ProblemError(f"{path.name} is damaged, or is not DXF. Save it again.") from None
    drawn = cut_to_drawing(without_strays(reader.outlines))
    outlines = with_endless(drawn, reader.lines, reader.rays)
    return page_of(outlines, None, unit is not None)


class _Reader:
    def __init__(self, document: Drawing, name: str) -> None:
        self.name = name
        hidden = (layer for layer in document.layers if layer.is_off() or layer.is_frozen())
        self.hidden = {layer.dxf.name.lower() for layer in hidden}
        self.outlines: list[Outline] = []
        self.lines: list[Segment] = []  # endless both ways
        self.rays: list[Segment] = []
        self.entities = self.points = 0

    def read(self, entities: Iterable[Any], to: Matrix44, depth: int) -> None:
        for entity in entities:
            kind = entity.dxftype()
            self._count(entity.mcount if kind == "INSERT" else 1, depth)
            if entity.dxf.get("layer", "0").lower() in self.hidden or entity.dxf.get("invisible"):
                continue
            if kind == "INSERT":
                for each in entity.multi_insert() if entity.mcount > 1 else [entity]:
                    self.read(each.block() or (), each.matrix44() * to, depth + 1)
            elif kind in ("XLINE", "RAY"):
                ends = entity.dxf.start, entity.dxf.start + entity.dxf.unit_vector
                start, end = (complex(at.x, at.y) for at in map(to.transform, ends))
                step = Segment(start, end)
                if step.length > 0 and abs(step.start) < _FARTHEST:
                    (self.rays if kind == "RAY" else self.lines).append(step)
            elif kind == "LEADER":
                self._add(to.transform_vertices(entity.vertices))
            elif kind in _CURVES and (kind != "POLYLINE" or entity.get_mode().endswith("Polyline")):
                curve = make_path(entity).transform(to)
                if len(curve):
                    size = max(abs(point - curve.start) for point in curve.control_vertices())
                    self._add(curve.flattening(size / 500 or 1.0, 6), kind == "SOLID")

    def _add(self, vertices: Iterable[Any], filled: bool = False) -> None:
        points = [complex(vertex.x, vertex.y) for vertex in vertices]
        self.points += len(points)
        if len(points) > 1 and all(abs(point) < _FARTHEST for point in points):
            self.outlines.append(Outline(points, filled))

    def _count(self, entities: int, depth: int) -> None:
        self.entities += entities
        if depth > MOST_DEPTH or self.entities > MOST_ENTITIES or self.points > MOST_POINTS:
            raise ProblemError(
                f"{self.name} is over the limit of {MOST_ENTITIES:,} entities, {MOST_POINTS:,} "
                f"points or {MOST_DEPTH} levels of blocks. Save the drawing alone, or as PDF."
            )
