"""A drawing board that records ruler-and-compass constructions, and a kit to draw on it with."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from graphic.api.board import Board
    from graphic.api.graph import Graph
    from graphic.api.marks import Angle, Block, Dimension, Ground, Link, Pin, Table
    from graphic.api.polygon import Polygon, Unknown
    from graphic.errors import ProblemError
    from graphic.kit.bisector import bisector
    from graphic.marks import Arrow, Curve, Dot, RightAngle
    from graphic.text.words import markup

__all__ = [
    "Angle",
    "Arrow",
    "Block",
    "Board",
    "Curve",
    "Dimension",
    "Dot",
    "Graph",
    "Ground",
    "Link",
    "Pin",
    "Polygon",
    "ProblemError",
    "RightAngle",
    "Table",
    "Unknown",
    "bisector",
    "markup",
]

# Imported on first use: the command needs none of the public layer.
_HOMES = {
    "api.board": ["Board"],
    "api.graph": ["Graph"],
    "api.marks": ["Angle", "Block", "Dimension", "Ground", "Link", "Pin", "Table"],
    "api.polygon": ["Polygon", "Unknown"],
    "errors": ["ProblemError"],
    "kit.bisector": ["bisector"],
    "marks": ["Arrow", "Curve", "Dot", "RightAngle"],
    "text.words": ["markup"],
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{home}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
