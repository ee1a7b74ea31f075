"""The public board, which can also write and show itself."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Unpack

from graphic.board import Board as PlainBoard
from graphic.output.options import LookOptions, SaveOptions

if TYPE_CHECKING:
    from pathlib import Path


class Board(PlainBoard):
    """A construction, recorded as it is made."""

    def save(self, path: str | Path, **options: Unpack[SaveOptions]) -> None:
        """Write the construction in the format of the path's suffix, or into a folder."""
        from graphic.output.figure import Figure

        Figure(self).save(path, **options)

    def plot(self, ax: Any, step: int | None = None, **options: Unpack[LookOptions]) -> None:
        """Draw a step, or the finished figure, onto matplotlib axes."""
        from graphic.output.figure import Figure

        Figure(self).plot(ax, step, **options)

    def _repr_html_(self) -> str:
        from graphic.output.figure import Figure

        return Figure(self)._repr_html_()
