"""A four-bar that is found for two or three positions."""

from __future__ import annotations

from constructions.kinds import Kind, Method
from constructions.synthesis.analytic.results import analyse
from constructions.synthesis.choices import choose
from constructions.synthesis.file import SynthesisFile
from constructions.synthesis.methods import dyad, function, guidance
from constructions.synthesis.model import Guidance, Rocking, Task
from constructions.synthesis.reading import read_task
from constructions.synthesis.saving import problem_text
from graphic.board import Board


def _construct(task: Task) -> Board:
    if isinstance(task, Guidance):
        return guidance.construct(task)
    return dyad.construct(task) if isinstance(task, Rocking) else function.construct(task)


def _saved(task: Task) -> str:
    """With the pivots where they are on the drawing."""
    return problem_text(task, {name: each.value for name, each in _construct(task).results.items()})


KIND = Kind(
    SynthesisFile,
    lambda file: choose(read_task(file)),
    {"design": lambda: Method(_construct, analyse, solvable=lambda _: True)},
    exports={".toml": _saved},
)
