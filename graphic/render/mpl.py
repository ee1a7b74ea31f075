"""PNG and PDF, and drawing onto a user's own axes, through matplotlib."""

from __future__ import annotations

import io

from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D

from graphic.metrics import place
from graphic.sheet import Arc, Sheet, Stroke, Text

_POINT = 25.4 / 72


def plot(sheet: Sheet, ax: Axes, step: int | None = None) -> None:
    """Draw a step, or the finished figure, with millimetres as the data coordinates."""
    ax.set(xlim=(0, sheet.width), ylim=(0, sheet.height), aspect="equal")
    ax.set_axis_off()
    for shape, opacity in sheet.view(step):
        if isinstance(shape, Text):
            _text(sheet, ax, shape, opacity)
        else:
            _outline(sheet, ax, shape, opacity)


def figure(sheet: Sheet, step: int | None = None) -> Figure:
    """A matplotlib figure of the sheet's true size."""
    made = Figure((sheet.width / 25.4, sheet.height / 25.4), facecolor=sheet.theme.paper)
    plot(sheet, made.add_axes((0, 0, 1, 1)), step)
    return made


def image(sheet: Sheet, kind: str, step: int | None = None, dpi: float = 150) -> bytes:
    buffer = io.BytesIO()
    metadata = {"CreationDate": None} if kind == "pdf" else None
    figure(sheet, step).savefig(buffer, format=kind, dpi=dpi, metadata=metadata)
    return buffer.getvalue()


def _outline(sheet: Sheet, ax: Axes, shape: Stroke | Arc, opacity: float) -> None:
    colour = sheet.theme.colour
    fill = (
        "none" if shape.fill is None else to_rgba(colour(shape.fill), shape.fill_opacity * opacity)
    )
    patch = PathPatch(
        Path([(p.real, p.imag) for p in shape.outline()], closed=shape.closed),
        facecolor=fill,
        edgecolor=to_rgba(colour(shape.colour), opacity),
        linewidth=shape.width / _POINT,
        linestyle=(0, [d / shape.width for d in shape.dashes]) if shape.dashes else "solid",
        capstyle="round",
        joinstyle="round",
        snap=False,
    )
    ax.add_artist(patch)


def _text(sheet: Sheet, ax: Axes, shape: Text, opacity: float) -> None:
    for run, x, rise, size, _ in place(shape.runs, shape.size):
        if not run.text.strip():
            continue
        font = FontProperties(
            ["STIXGeneral", "DejaVu Serif"],
            "italic" if run.italic else "normal",
            weight="bold" if run.bold else "normal",
        )
        glyphs = TextPath((0, 0), run.text.replace("$", r"\$"), size=size, prop=font)
        at = shape.at + complex(x, rise)
        colour = sheet.theme.colour(shape.colour if run.colour is None else run.colour)
        moved = glyphs.transformed(Affine2D().translate(at.real, at.imag))
        ax.add_artist(PathPatch(moved, facecolor=to_rgba(colour, opacity), linewidth=0))
