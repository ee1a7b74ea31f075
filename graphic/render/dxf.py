"""DXF in millimetres, with a layer for each diagram."""

from __future__ import annotations

import io
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import ezdxf
from ezdxf import colors, units
from ezdxf.filemanagement import new
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from graphic.errors import ProblemError
from graphic.geometry import Box, Vec
from graphic.records import record
from graphic.sheet import Arc, Panel, Shape, Sheet, Stroke, Text
from graphic.text.metrics import place

_CAPITAL = 0.662  # DXF sizes text by the height of a capital
_FONTS = {  # by italic, bold
    (False, False): "times",
    (True, False): "timesi",
    (False, True): "timesbd",
    (True, True): "timesbi",
}
_PROFILE = "PROFILE"
_ASIDE = 20.0


@record
class _Placing:
    """Takes places on the sheet to the file's."""

    origin: Vec = 0j
    zoom: float = 1.0

    @classmethod
    def full_size(cls, panel: Panel) -> _Placing:
        return cls(panel.origin, panel.scale * 1e3)

    def __call__(self, at: Vec) -> tuple[float, float]:
        moved = (at - self.origin) * self.zoom
        return round(moved.real, 6) + 0.0, round(moved.imag, 6) + 0.0


def drawing(
    sheet: Sheet, step: int | None = None, outlines: bool = False, full_size: bool = False
) -> str:
    """The sheet as it is printed, or with `full_size` its one diagram of lengths at 1:1.

    Either way a profile, the curve to be cut, is at 1:1 about the origin, on a layer of its own.
    """
    shapes = [shape for shape, _ in sheet.view(step)]
    lengths = {name: p for name, p in sheet.panels.items() if p.dimension == "length"}
    with _fixed_dates_and_ids():
        writer = _Writer(sheet, outlines)
        if full_size:
            name = _to_cut(lengths, shapes)
            for shape in shapes:
                if shape.diagram == name and shape.role != "furniture":
                    apart = {"label": f"{name}-labels", "construction": f"{name}-construction"}
                    layer = _PROFILE if shape.role == "profile" else apart.get(shape.role, name)
                    writer.add(shape, layer, _Placing.full_size(lengths[name]))
        else:
            for shape in shapes:
                if shape.role == "profile" and shape.diagram in lengths:
                    writer.add(shape, _PROFILE, _Placing.full_size(lengths[shape.diagram]))
            beside = _Placing(complex(-writer.bounds.right - _ASIDE if writer.places else 0))
            for shape in shapes:
                writer.add(shape, shape.diagram or "sheet", beside)
        return writer.text()


def _to_cut(lengths: dict[str, Panel], shapes: list[Shape]) -> str:
    profiled = {shape.diagram for shape in shapes if shape.role == "profile"}
    names = [name for name in lengths if name in profiled] or list(lengths)
    if not names:
        raise ProblemError("Only a diagram of lengths has a full size, and none is shown.")
    if len(names) > 1:
        raise ProblemError(f"Full size is for one diagram. Show only one of: {', '.join(names)}.")
    return names[0]


@contextmanager
def _fixed_dates_and_ids() -> Iterator[None]:
    options: Any = vars(ezdxf)["options"]
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before


class _Writer:
    def __init__(self, sheet: Sheet, outlines: bool) -> None:
        self.theme = sheet.theme
        self.outlines = outlines
        self.document = new("R2013", units=units.MM)
        self.document.header["$LWDISPLAY"] = 1
        self.space = self.document.modelspace()
        self.places: list[Vec] = []
        for font in _FONTS.values():
            self.document.styles.add(font, font=f"{font}.ttf")

    @property
    def bounds(self) -> Box:
        return Box.around(self.places)

    def text(self) -> str:
        bounds = self.bounds
        low, high = ((corner.real, corner.imag, 0) for corner in bounds.corners)
        self.space.reset_extents(low, high)
        height = 1.1 * max(bounds.height, bounds.width / 1.4, 1.0)
        self.document.set_modelspace_vport(height, (bounds.centre.real, bounds.centre.imag))
        # ezdxf would add these in the order of a set, which changes from run to run.
        for kind in sorted(self.document.entitydb.dxf_types_in_use()):
            self.document.classes.add_class(kind)
        stream = io.StringIO()
        self.document.write(stream)
        return stream.getvalue()

    def add(self, shape: Shape, layer: str, to: _Placing) -> None:
        layer = re.sub(r'[<>/\\":;?*|=`,\x00-\x1f]', "_", layer)[:255]
        if layer not in self.document.layers:
            self.document.layers.add(layer)
        self.places += [complex(*to(point)) for point in shape.outline()]
        if isinstance(shape, Text):
            (self._letters if self.outlines else self._text)(shape, layer, to)
            return
        # A shading would hide the lines in programs that know no transparency.
        if shape.fill not in (None, "paper") and shape.fill_opacity == 1:
            hatch = self.space.add_hatch(colors.BYLAYER)
            hatch.paths.add_polyline_path([to(point) for point in shape.outline()])
            hatch.dxf.update(self._style(layer, shape.fill))
        if shape.width:
            self._outline(shape, self._style(layer, shape.colour) | self._pen(shape, to), to)

    def _style(self, layer: str, colour: int | str | None) -> dict[str, Any]:
        """Ink takes the layer's colour, which shows black on white and white on black."""
        if colour is None or self.theme.colour(colour) == self.theme.ink:
            return {"layer": layer}
        red, green, blue = bytes.fromhex(self.theme.colour(colour)[1:])
        return {"layer": layer, "true_color": colors.rgb2int((red, green, blue))}

    def _pen(self, shape: Stroke | Arc, to: _Placing) -> dict[str, Any]:
        weight = min(VALID_DXF_LINEWEIGHTS, key=lambda each: abs(each - 100 * shape.width))
        if not shape.dashes:
            return {"lineweight": weight}
        name = "DASHES_" + "_".join(str(round(100 * length)) for length in shape.dashes)
        if name not in self.document.linetypes:
            signed = [length * (-1) ** i for i, length in enumerate(shape.dashes)]
            self.document.linetypes.add(name, [float(sum(shape.dashes)), *signed])
        return {"lineweight": weight, "linetype": name, "ltscale": to.zoom}

    def _outline(self, shape: Stroke | Arc, style: dict[str, Any], to: _Placing) -> None:
        if isinstance(shape, Stroke):
            # A vector's line runs on under its head, so that it can be measured and snapped to.
            points = [to(point) for point in shape.measures or shape.points]
            if len(points) == 2:
                self.space.add_line(points[0], points[1], dxfattribs=style)
            else:
                self.space.add_lwpolyline(points, "xy", close=shape.closed, dxfattribs=style)
            return
        centre, radius = to(shape.centre), round(shape.radius * to.zoom, 6)
        if shape.closed:
            self.space.add_circle(centre, radius, dxfattribs=style)
        else:
            start, end = sorted(map(math.degrees, (shape.start, shape.start + shape.sweep)))
            self.space.add_arc(centre, radius, start % 360, end % 360, dxfattribs=style)

    def _text(self, shape: Text, layer: str, to: _Placing) -> None:
        for run, x, rise, size, *_ in place(shape.runs, shape.size):
            text = run.text.replace("^", "^ ")
            # Each of %%, %< and \U+ would start a code.
            text = re.sub(r"%(?=[%<])|(?<=%)%", "%%%", text)
            text = re.sub(r"\\(?=[UM]\+)", r"\\U+005C", text)
            if text.strip():
                style = self._style(layer, shape.colour_of(run))
                style["style"] = _FONTS[run.italic, run.bold]
                style["insert"] = to(shape.at + complex(x, rise))
                height = round(_CAPITAL * size * to.zoom, 4)
                self.space.add_text(text, height=height, dxfattribs=style)

    def _letters(self, shape: Text, layer: str, to: _Placing) -> None:
        from graphic.render.glyphs import outlines, polygons

        for run, path in outlines(shape):
            style = self._style(layer, shape.colour_of(run))
            for polygon in polygons(path):
                self.space.add_lwpolyline(map(to, polygon), "xy", close=True, dxfattribs=style)
