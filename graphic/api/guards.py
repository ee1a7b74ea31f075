"""Say at once, and in plain words, when a lecturer's call has the wrong sort of argument."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from functools import wraps
from numbers import Complex
from typing import Any, TypeVar

from graphic.board.instruments import Instruments
from graphic.errors import ProblemError
from graphic.marks import Arrow, Curve, Dot, Mark, RightAngle
from graphic.recording import Circle, Diagram, Line, Point
from graphic.sheet.style import DASHES, WEIGHTS

B = TypeVar("B", bound=type[Instruments])

# By the annotation of an instrument's argument.
_WANTED: dict[str, tuple[Any, str]] = {
    "Diagram": (Diagram, "a diagram"),
    "Point": (Point, "a point"),
    "Line": (Line, "a line"),
    "Line | None": (Line | None, "a line"),
    "Line | Circle": (Line | Circle, "a line or a circle"),
}
_PLACES = {Arrow: ("tail", "tip"), Dot: ("at",), RightAngle: ("corner", "p", "q")}


class BadValue(ProblemError, ValueError):
    """A mistake that a script may also catch as Python's own."""


def guarded(board: B) -> B:
    """Have each of the board's instruments check its points, lines and diagrams."""
    for name, instrument in vars(Instruments).items():
        if inspect.isfunction(instrument) and name[0] != "_" and name != "draw":
            setattr(board, name, _guard(getattr(board, name)))
    return board


def _guard(method: Callable[..., Any]) -> Callable[..., Any]:
    notes = method.__annotations__
    order = list(inspect.signature(method).parameters)
    usage = f"board.{method.__name__}"

    @wraps(method)
    def checked(*args: Any, **keywords: Any) -> Any:
        for name, value in (dict(zip(order, args, strict=False)) | keywords).items():
            kind, noun = _WANTED.get(notes.get(name, ""), (object, ""))
            if not isinstance(value, kind):
                raise ProblemError(f"In {usage}, {name} must be {noun}, not {_sort(value)}.")
        try:
            return method(*args, **keywords)
        except ValueError as error:
            raise BadValue(f"In {usage}: {error}.") from None

    return checked


def check_mark(mark: Any) -> None:
    """A mark is drawn only when the figure is saved, too late to tell which line made it."""
    if not isinstance(mark, Mark):
        raise ProblemError(f"draw takes marks, such as Arrow(tail, tip), not {_sort(mark)}.")
    places = [getattr(mark, name) for name in _PLACES.get(type(mark), ())]
    if isinstance(mark, Curve):
        places = list(mark.points)
        if len(places) < 2 and mark.label is not None:
            raise ProblemError("A Curve with a label needs two or more points.")
    for place in places:
        if not isinstance(place, Point | Complex):
            raise ProblemError(
                f"{type(mark).__name__} needs points, as board.point gives, not {_sort(place)}."
            )
    for style, known in (("weight", WEIGHTS), ("dash", DASHES)):
        if (value := getattr(mark, style, None)) is not None and value not in known:
            raise ProblemError(f'There is no {style} "{value}". Use: {", ".join(known)}.')


def _sort(value: object) -> str:
    return "None" if value is None else f"this {type(value).__name__}"
