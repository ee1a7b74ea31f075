"""PNG, and drawing onto a user's own axes, through matplotlib."""

from __future__ import annotations

import io
import math
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from graphic.errors import ProblemError
from graphic.render import glyphs
from graphic.sheet import Arc, Shape, Sheet, Stroke, Text
from graphic.sheet.style import Theme

_MOST_PIXELS = 200_000_000  # 800 MB while it is drawn; A4 at 1200 dpi has 139 million
_USUAL_DPI, _USUAL_WIDTH = 200.0, 4800

Lettering = Callable[[Theme, Text, float], Iterable[Artist]]


class _Patch(PathPatch):
    """A patch whose line is measured in data units, so that it grows with the drawing."""

    def __init__(self, path: Path, width: float = 0.0, **style: Any) -> None:
        super().__init__(path, linewidth=0, capstyle="round", joinstyle="round", **style)
        self.set_snap(False)
        self.set_in_layout(False)
        self._width = width

    def draw(self, renderer: RendererBase) -> None:
        if self._width:
            area = abs(np.linalg.det(self.get_transform().get_affine().get_matrix()))
            per_point = np.asarray(renderer.points_to_pixels(1.0)).item()
            # Drawing must not ask for another drawing, as a change of style does.
            callback, self.stale_callback = self.stale_callback, None
            self.set_linewidth(self._width * math.sqrt(area) / per_point)
            self.stale_callback = callback
        super().draw(renderer)


def outlined(theme: Theme, text: Text, opacity: float) -> list[Artist]:
    return [
        _Patch(path, facecolor=theme.colour(text.colour_of(run), opacity), edgecolor="none")
        for run, path in glyphs.outlines(text)
    ]


def draw(
    ax: Axes, theme: Theme, seen: Iterable[tuple[Shape, float]], lettering: Lettering = outlined
) -> None:
    """Add shapes to the axes, each with its opacity."""
    for shape, opacity in seen:
        if isinstance(shape, Text):
            for artist in lettering(theme, shape, opacity):
                ax.add_artist(artist)
        else:
            ax.add_artist(_patch(theme, shape, opacity))


def plot(sheet: Sheet, ax: Axes, step: int | None = None, lettering: Lettering = outlined) -> None:
    """Draw a step, or the finished figure, with millimetres as the data coordinates."""
    ax.set(xlim=(0, sheet.width), ylim=(0, sheet.height), aspect="equal")
    ax.set_axis_off()
    if not sheet.transparent:
        corners = (0j, complex(sheet.width), complex(sheet.width, sheet.height), sheet.height * 1j)
        paper = _patch(sheet.theme, Stroke(corners, True, fill="paper"), 1.0)
        paper.set_zorder(0)
        ax.add_artist(paper)
    draw(ax, sheet.theme, sheet.view(step), lettering)


def figure(sheet: Sheet, step: int | None = None, lettering: Lettering = outlined) -> Figure:
    """A matplotlib figure of the sheet's true size."""
    paper = "none" if sheet.transparent else sheet.theme.paper
    made = Figure((sheet.width / 25.4, sheet.height / 25.4), facecolor=paper)
    plot(sheet, made.add_axes((0, 0, 1, 1)), step, lettering)
    return made


def own_settings(**settings: Any) -> AbstractContextManager[None]:
    """Keeps a user's matplotlibrc, with its tight boxes or sketched lines, out of our files."""
    return matplotlib.style.context(["default", {"path.simplify": False, **settings}])


def png(sheet: Sheet, step: int | None = None, dpi: float | None = None) -> bytes:
    inches = sheet.width / 25.4, sheet.height / 25.4
    dpi = dpi or min(_USUAL_DPI, _USUAL_WIDTH / max(inches))
    most = math.sqrt(_MOST_PIXELS / math.prod(inches))
    if dpi > most:
        raise ProblemError(
            f"At {dpi:g} dpi the picture has more than {_MOST_PIXELS // 10**6} million pixels. "
            f"Use {int(most)} dpi or less, or .pdf or .svg, which are sharp at any size."
        )
    buffer = io.BytesIO()
    with own_settings():
        made = figure(sheet, step)
        # Whole pixels, rounded rather than cut off, so that a slide at 144 dpi is 1920 by 1080.
        width, height = (round(side * dpi) / dpi for side in inches)
        made.set_size_inches(width + 1e-9, height + 1e-9)
        made.axes[0].set(xlim=(0, width * 25.4), ylim=(0, height * 25.4))
        metadata = {"Title": sheet.title, "Software": "graphic-constructions"}
        made.savefig(buffer, format="png", dpi=dpi, metadata=metadata)
    return buffer.getvalue()


def _patch(theme: Theme, shape: Stroke | Arc, opacity: float) -> _Patch:
    fill: str | tuple[str, float] = "none"
    if shape.fill is not None:
        fill = (theme.colour(shape.fill, opacity), shape.fill_opacity)
    dashes = [length / shape.width for length in shape.dashes] if shape.width else []
    return _Patch(
        _path(shape),
        shape.width,
        facecolor=fill,
        edgecolor=theme.colour(shape.colour, opacity) if shape.width else "none",
        linestyle=(0, dashes) if dashes else "solid",
    )


def _path(shape: Stroke | Arc) -> Path:
    if isinstance(shape, Stroke):
        return Path([(p.real, p.imag) for p in shape.outline()], closed=shape.closed)
    if shape.closed:
        return Path.circle((shape.centre.real, shape.centre.imag), shape.radius)
    sweep = math.degrees(abs(shape.sweep))
    placing = Affine2D().scale(shape.radius, math.copysign(shape.radius, shape.sweep))
    placing.rotate(shape.start).translate(shape.centre.real, shape.centre.imag)
    return Path.arc(0, sweep, math.ceil(sweep / 30) or 1).transformed(placing)
