"""A drawing board that records ruler-and-compass constructions."""

from graphic.board import Board
from graphic.errors import ProblemError
from graphic.marks import Angle, Arrow, Curve, Dot, RightAngle
from graphic.text.words import markup

__all__ = ["Angle", "Arrow", "Board", "Curve", "Dot", "ProblemError", "RightAngle", "markup"]
