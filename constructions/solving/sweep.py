"""A linkage's sweep, from its problem."""

from __future__ import annotations

from typing import TYPE_CHECKING

from constructions.solving.opening import Changes, Given, open_given
from graphic.errors import ProblemError

if TYPE_CHECKING:
    from constructions.linkages.analytic.sweep import Sweep


def sweep(
    path: Given | None = None,
    poses: int | None = None,
    *,
    changes: Changes = None,
    problem: Given | None = None,
) -> Sweep:
    """Position, velocity and acceleration of a linkage through its cycle, as numpy arrays."""
    from constructions.linkages.analytic import sweep as analytic
    from constructions.linkages.assembly import Mechanism

    opened = open_given(path, changes, problem)
    if not isinstance(opened.model, Mechanism):
        raise ProblemError(f'Only a linkage has a sweep, and this is of kind "{opened.kind_name}".')
    return analytic.sweep(opened.model, poses)
