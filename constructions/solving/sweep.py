"""A linkage's sweep, from its problem file."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from constructions.solving.problem import Problem
from graphic.errors import ProblemError

if TYPE_CHECKING:
    from constructions.linkages.analytic.sweep import Sweep


def sweep(
    path: str | Path, poses: int | None = None, *, changes: Mapping[str, object] | None = None
) -> Sweep:
    """Position, velocity and acceleration of a linkage through its cycle, as numpy arrays."""
    from constructions.linkages.analytic import sweep as analytic
    from constructions.linkages.assembly import Mechanism

    problem = Problem.read(path, changes)
    if not isinstance(problem.model, Mechanism):
        raise ProblemError(
            f'Only a linkage has a sweep, and this is of kind "{problem.kind_name}".'
        )
    return analytic.sweep(problem.model, poses)
