"""PDF at true scale, with text that can be selected and searched."""

from __future__ import annotations

import io
from collections.abc import Sequence

from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text as Setting

from graphic.render import glyphs, mpl
from graphic.sheet import Page, Text
from graphic.sheet.style import Theme

_POINTS = 72 / 25.4


def document(pages: Sequence[Page], outlines: bool = False) -> bytes:
    buffer = io.BytesIO()
    metadata = {
        "Title": pages[0].sheet.title,
        "Creator": "graphic-constructions",
        "CreationDate": None,
    }
    # TrueType (42) rather than Type 3, which publishers refuse and viewers draw badly.
    with mpl.own_settings(**{"pdf.fonttype": 42}), PdfPages(buffer, metadata=metadata) as file:
        for sheet, step in pages:
            file.savefig(mpl.figure(sheet, step, mpl.outlined if outlines else _typed))
    return buffer.getvalue()


def _typed(theme: Theme, text: Text, opacity: float) -> list[Artist]:
    return [_Line(theme, text, opacity)]


class _Line(Artist):
    """A line of type, put on its baseline with none of matplotlib's own layout or mathtext."""

    zorder = 1  # that of patches, so that all is painted in the sheet's order

    def __init__(self, theme: Theme, text: Text, opacity: float) -> None:
        super().__init__()
        self.theme, self.text, self.opacity = theme, text, opacity

    def draw(self, renderer: RendererBase) -> None:
        context, setting = renderer.new_gc(), Setting()
        for run, font, at, size, features in glyphs.pieces(self.text):
            context.set_foreground(self.theme.colour(self.text.colour_of(run), self.opacity))
            setting.set_fontfeatures(features)
            properties = FontProperties(fname=font, size=size * _POINTS)
            x, y = at.real * _POINTS, at.imag * _POINTS
            renderer.draw_text(context, x, y, run.text, properties, 0, mtext=setting)
        context.restore()
