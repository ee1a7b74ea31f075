"""Themes: colours, line weights and type sizes. Sizes are millimetres."""

from __future__ import annotations

import re
from dataclasses import replace

from graphic.errors import ProblemError
from graphic.records import record
from graphic.text.words import Colour

PAPERS = {  # landscape
    "A5": (210.0, 148.0),
    "A4": (297.0, 210.0),
    "A3": (420.0, 297.0),
    "A2": (594.0, 420.0),
    "A1": (841.0, 594.0),
    "A0": (1189.0, 841.0),
    "Letter": (279.4, 215.9),
    "16:9": (338.667, 190.5),
}

WEIGHTS = {"construction": 0.18, "hairline": 0.18, "outline": 0.35, "vector": 0.5, "link": 0.9}
DASHES = {"solid": (), "dashed": (2.0, 1.0), "dotted": (0.3, 0.9), "chain": (5.0, 1.0, 0.6, 1.0)}


@record
class Theme:
    name: str = "print"
    paper: str = "#ffffff"
    ink: str = "#1a1a1a"
    faint: str = "#858585"
    accent: str = "#a23b8f"
    # After Okabe and Ito, with the pale colours darkened enough to carry text.
    palette: tuple[str, ...] = (
        "#0072b2",
        "#00875f",
        "#d55e00",
        "#5b4bb7",
        "#a87400",
        "#2b93b8",
        "#7a4a2b",
    )
    text_size: float = 4.0
    zoom: float = 1.0  # of line weights, arrowheads and symbols
    faded: float = 0.7  # the opacity of earlier steps while a later one is shown
    sheet: str = "A4"
    # Without colour, a link and its vectors share a pattern of dashes, in a vector's widths.
    patterns: tuple[tuple[float, ...], ...] = ()

    def colour(self, colour: Colour, opacity: float = 1.0) -> str:
        """As #rrggbb. Less than full `opacity` mixes it with the paper's colour."""
        if isinstance(colour, int):
            full = self.palette[colour % len(self.palette)]
        elif colour in ("ink", "faint", "accent", "paper"):
            full = getattr(self, colour)
        else:
            raise ProblemError(
                f'There is no colour "{colour}". Use a whole number, "ink", "faint" or "accent".'
            )
        if opacity == 1:
            return full
        pairs = zip(bytes.fromhex(full[1:]), bytes.fromhex(self.paper[1:]), strict=True)
        return "#" + bytes(round(a * opacity + b * (1 - opacity)) for a, b in pairs).hex()

    def pattern(self, colour: Colour) -> tuple[float, ...]:
        if self.patterns and isinstance(colour, int):
            return self.patterns[colour % len(self.patterns)]
        return ()

    def width(self, weight: str) -> float:
        return WEIGHTS[weight] * self.zoom

    def dashes(self, dash: str) -> tuple[float, ...]:
        return tuple(length * self.zoom for length in DASHES[dash])


_PRINT = Theme()
_SLIDE = replace(  # labels of 18 points
    _PRINT, name="slide", text_size=6.35, zoom=1.4, faint="#707070", faded=0.75, sheet="16:9"
)
THEMES = {
    "print": _PRINT,
    "black-and-white": replace(
        _PRINT,
        name="black-and-white",
        ink="#000000",
        faint="#666666",
        accent="#000000",
        palette=("#000000",),
        patterns=(
            (),
            (8, 2.2),
            (9, 2, 0.01, 2),
            (2.5, 2.2),
            (9, 2, 0.01, 2, 0.01, 2),
            (0.01, 1.8),
            (9, 2, 2.5, 2),
        ),
    ),
    "slide": _SLIDE,
    "dark": replace(
        _SLIDE,
        name="dark",
        paper="#15181d",
        ink="#f0f0f0",
        faint="#9aa0a8",
        accent="#f093d8",
        palette=("#56b4e9", "#3ed1a1", "#ff8f4a", "#b3a6ff", "#f0d442", "#8fe3f0", "#d9a57c"),
    ),
}


def theme_named(name: str) -> Theme:
    key = re.sub(r"[\s_]+", "-", str(name).strip().lower())
    if key not in THEMES:
        raise ProblemError(f'There is no theme "{name}". Use: {", ".join(THEMES)}.')
    return THEMES[key]


def paper_size(name: str) -> tuple[float, float]:
    """The width and height of "A4", which lies on its side, or of "A4 portrait"."""
    paper, *way = re.split(r"[\s_-]+", str(name).strip().lower())
    sizes = {key.lower(): size for key, size in PAPERS.items()}
    if paper not in sizes or way not in ([], ["landscape"], ["portrait"]):
        raise ProblemError(
            f'There is no paper "{name}". Use: {", ".join(PAPERS)}; or such as A4-portrait.'
        )
    width, height = sizes[paper]
    return (height, width) if way == ["portrait"] else (width, height)
