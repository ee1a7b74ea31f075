"""Compare what was measured on the drawing with what the analytic solver gives."""

from __future__ import annotations

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from graphic.board import Board
from graphic.geometry import AtInfinity, Vec, cross, unit
from graphic.geometry.curves import same_curve
from graphic.recording import Diagram
from graphic.recording.results import Result, Value
from graphic.records import record
from graphic.units import DIMENSIONS

LOOSEST = 0.01  # no tolerance counts for more than this, whatever a method asks for
# In sizes of its like. Only rounding can have kept a point that is farther off from infinity.
_REMOTE = 1e8


@record
class Comparison:
    """One result, in SI. A vector is a complex number; `drawn` is None if no drawing gives it."""

    drawn: Value | None
    analytic: Value | None
    unit: str
    agrees: bool


def compare(board: Board, analytic: Mapping[str, Value]) -> dict[str, Comparison]:
    """Judge each result, and give it the size by which tables and marking tell a value from zero.

    The judging takes no size from the drawing, or a wild point would widen its own tolerance.
    """
    like, reach = _sizes_of_like(board.results.values(), analytic), _reach(board.diagrams)
    comparisons = {}
    for name, result in board.results.items():
        size = max(result.size, like[result.dimension])
        value, si = analytic.get(name), DIMENSIONS[result.dimension].si
        comparisons[name] = Comparison(result.drawn, value, si, _agree(result, value, size))
        own = result.size if result.extent is None else result.extent
        shown = own if result.dimension == "length" else max(own, like[result.dimension])
        board.results[name] = replace(result, size=max(shown, reach[result.dimension]))
    return comparisons


def _sizes_of_like(results: Iterable[Result], analytic: Mapping[str, Value]) -> dict[str, float]:
    """The largest analytic value of each dimension.

    One plain number says nothing of another. Nor does a length with a size of its own, such as
    an instant centre, which may be remote.
    """
    sizes: dict[str, float] = defaultdict(float, angle=1.0)
    for result in results:
        value, dimension = analytic.get(result.name), result.dimension
        apart = dimension == "number" or (dimension == "length" and result.size)
        if isinstance(value, float | complex) and cmath.isfinite(value) and not apart:
            sizes[dimension] = max(sizes[dimension], abs(value))
    return sizes


def _reach(diagrams: Iterable[Diagram]) -> dict[str | None, float]:
    reach: dict[str | None, float] = defaultdict(float)
    for diagram in diagrams:
        if diagram.dimension not in ("angle", "number"):
            reach[diagram.dimension] = max(reach[diagram.dimension], diagram.size)
    return reach


def stray_outlines(board: Board, calculated: Mapping[str, Sequence[Vec]]) -> list[str]:
    """The curves that differ from their calculated ones, or that only one side has."""
    drawn = board.outlines
    both = [name for name in drawn if name in calculated]
    same = {n for n in both if same_curve(drawn[n].points, calculated[n], drawn[n].within)}
    return [name for name in (*drawn, *calculated.keys() - drawn) if name not in same]


def _agree(result: Result, analytic: Value | None, size: float) -> bool:
    drawn, tolerance = result.value, min(result.tolerance, LOOSEST)
    if analytic is None or drawn is None:
        return analytic is not None
    if isinstance(drawn, AtInfinity) or isinstance(analytic, AtInfinity):
        a, b = (_way_to_infinity(value, size) for value in (drawn, analytic))
        return a is not None and b is not None and abs(cross(a, b)) <= tolerance
    if isinstance(drawn, bool | str) or isinstance(analytic, bool | str):
        return drawn == analytic
    allowed = tolerance * max(size, abs(analytic))
    return drawn == analytic or abs(drawn - analytic) <= allowed < math.inf


def _way_to_infinity(value: Value, size: float) -> Vec | None:
    if isinstance(value, AtInfinity):
        return unit(value.direction)
    return unit(value) if isinstance(value, complex) and abs(value) > _REMOTE * size > 0 else None
