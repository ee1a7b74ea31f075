"""The graphical methods of a Theory of Machines course, each checked by an analytic solver."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from constructions.homework.course.checking import check
    from constructions.solving.solution import Solution, solve
    from constructions.solving.sweep import sweep
    from graphic.errors import ProblemError

__all__ = ["ProblemError", "Solution", "check", "solve", "sweep"]

# Imported on first use, so that the command can prepare the process before numpy loads.
_HOMES = {
    "check": "constructions.homework.course.checking",
    "ProblemError": "graphic.errors",
    "sweep": "constructions.solving.sweep",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_HOMES.get(name, "constructions.solving.solution")), name)

    def __dir__() -> list[str]:
        return __all__
