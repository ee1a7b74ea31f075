"""Themes: colours, line weights and type sizes. Sizes are millimetres."""

from __future__ import annotations

from dataclasses import dataclass, replace

from graphic.words import Colour

PAPERS = {  # landscape
    "A4": (297.0, 210.0),
    "A3": (420.0, 297.0),
    "A2": (594.0, 420.0),
    "A1": (841.0, 594.0),
    "A0": (1189.0, 841.0),
    "Letter": (279.4, 215.9),
    "16:9": (338.667, 190.5),
}

_WEIGHTS = {"construction": 0.18, "hairline": 0.18, "outline": 0.35, "vector": 0.5, "link": 0.9}
_DASHES = {"solid": (), "dashed": (2.0, 1.0), "dotted": (0.3, 0.9), "chain": (5.0, 1.0, 0.6, 1.0)}


@dataclass(frozen=True)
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
    faded: float = 0.45  # the opacity of earlier steps while a later one is shown
    sheet: str = "A4"

    def colour(self, colour: Colour) -> str:
        if isinstance(colour, int):
            return self.palette[colour % len(self.palette)]
        named = {"ink": self.ink, "faint": self.faint, "accent": self.accent, "paper": self.paper}
        return named[colour]

    def width(self, weight: str) -> float:
        return _WEIGHTS[weight] * self.zoom

    def dashes(self, dash: str) -> tuple[float, ...]:
        return tuple(length * self.zoom for length in _DASHES[dash])


_PRINT = Theme()
_SLIDE = replace(_PRINT, name="slide", text_size=5.6, zoom=1.35, faint="#707070", sheet="16:9")
THEMES = {
    "print": _PRINT,
    "black-and-white": replace(
        _PRINT, name="black-and-white", ink="#000000", accent="#000000", palette=("#000000",)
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
