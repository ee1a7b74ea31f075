"""A drawing board that records ruler-and-compass constructions."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from graphic.api.board import Board
    from graphic.errors import ProblemError
    from graphic.marks import Angle, Arrow, Curve, Dot, RightAngle
    from graphic.text.words import markup

__all__ = ["Angle", "Arrow", "Board", "Curve", "Dot", "ProblemError", "RightAngle", "markup"]

# Imported on first use: the command needs none of the public layer.
_HOMES = {"Board": "api.board", "ProblemError": "errors", "markup": "text.words"}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"graphic.{_HOMES.get(name, 'marks')}"), name)

    def __dir__() -> list[str]:
        return __all__
