"""The graphical methods of a Theory of Machines course, each checked by an analytic solver."""

from constructions.solution import Solution, solve
from constructions.sweeping import sweep
from graphic.errors import ProblemError

__all__ = ["ProblemError", "Solution", "solve", "sweep"]
