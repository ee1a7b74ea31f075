"""The keyword options of `save` and `plot`."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TypedDict

from graphic.errors import ProblemError


class LookOptions(TypedDict, total=False):
    """How the figure looks, whatever it is drawn on."""

    theme: str | None  # print, black-and-white, slide or dark
    paper: str | None  # such as A4, "A3 portrait", Letter or 16:9
    only: str | Sequence[str]  # the names of the diagrams to show
    crop: bool  # no title and no spare paper
    captions: bool
    construction: bool  # the construction lines
    transparent: bool
    analytic: bool | None  # the analytic value beside each measured one; by default not on slides


class SaveOptions(LookOptions, total=False):
    step: int | None  # one step, rather than the finished figure
    steps: bool | None  # a page a step, in .pdf, .pptx and .tex
    solution: bool  # .pdf and .tex: the worked solution, as a handout
    animate: bool  # .svg
    outlines: bool  # text as outlines
    full_size: bool  # .dxf: one diagram at 1:1, for cutting
    dpi: float | None
    progress: Callable[[int, int], None] | None  # told the frames done and their total


_SWITCHES = (
    *("crop", "captions", "construction", "transparent"),
    *("animate", "outlines", "full_size", "solution"),
)
_OR_NONE = ("steps", "analytic")


def check(options: Mapping[str, object], known: Mapping[str, object]) -> None:
    """Refuse an option that is not among those `known`, or that is of the wrong sort."""
    for name, value in options.items():
        if name not in known:
            raise ProblemError(f'There is no option "{name}". Use: {", ".join(known)}.')
        if (name in _SWITCHES or (name in _OR_NONE and value is not None)) and value not in (0, 1):
            raise ProblemError(f"{name} must be True or False, not {value!r}.")
    dpi = options.get("dpi")
    if dpi is not None and not (isinstance(dpi, int | float) and 10 <= dpi <= 10_000):
        raise ProblemError(f"The dpi must be a number from 10 to 10000, not {dpi}.")
