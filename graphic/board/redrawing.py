"""Alter a finished drawing, as each frame of a motion is."""

from __future__ import annotations

from collections.abc import Iterable

from graphic.board import Board, Drawn
from graphic.marks import Mark
from graphic.recording import Diagram


def redraw(
    board: Board, on: Diagram, without: tuple[type[Mark], ...], beneath: Iterable[Mark]
) -> None:
    """Rub out a diagram's marks of some kinds, and put others beneath those that stay."""
    kept = [d for d in board.marks if not (d.diagram is on and isinstance(d.mark, without))]
    board.marks = [*(Drawn(mark, on, 1, False) for mark in beneath), *kept]
