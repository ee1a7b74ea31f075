"""How a sheet is to look, and the papers that it may be on."""

from __future__ import annotations

from dataclasses import field, replace

from graphic.records import record
from graphic.sheet.style import PAPERS, Theme, paper_size
from graphic.text.notation import Notation

Size = tuple[float, float]


@record
class Look:
    """How a sheet is to look. With no `paper`, it is the theme's, or larger if need be."""

    theme: Theme = field(default_factory=Theme)
    notation: Notation = field(default_factory=Notation)
    paper: str | None = None
    only: tuple[str, ...] = ()  # the names of the diagrams to show; none shows all
    crop: bool = False  # no title and no spare paper
    captions: bool = True
    construction: bool = True
    transparent: bool = False
    analytic: bool | None = None  # beside each measured value; by default not on a slide
    trim: bool = False  # paper that was not asked for loses the height that would stay empty
    magnified: float = 1.0  # of a slide, with its type and line weights

    def times(self, factor: float) -> Look:
        """The same slide on a larger sheet: on the screen only its drawings' scales differ."""
        size, zoom = self.theme.text_size * factor, self.theme.zoom * factor
        theme = replace(self.theme, text_size=size, zoom=zoom)
        return replace(self, theme=theme, magnified=self.magnified * factor)

    @property
    def for_slides(self) -> bool:
        return self.paper is None and self.theme.sheet == "16:9"

    @property
    def margin(self) -> float:
        return 11.0 if self.theme.sheet == "A4" else 9.0 * self.magnified

    @property
    def both_values(self) -> bool:
        return self.theme.sheet != "16:9" if self.analytic is None else self.analytic

    def sizes(self, lone: bool = False) -> list[Size]:
        """The papers to try, smallest first."""
        if self.paper:
            return [paper_size(self.paper)]
        if self.for_slides:
            width, height = (side * self.magnified for side in PAPERS["16:9"])
            return [(width * k, height * k) for k in (1, 1.15, 1.3, 1.6, 2, 3, 4.5, 6)]
        # A lone cropped diagram goes into a page of text, where a large one would be shrunk.
        small = ("A5",) if self.crop and lone else ()
        return [PAPERS[name] for name in (*small, "A4", "A3", "A2", "A1", "A0")]
