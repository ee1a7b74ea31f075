"""Compare what was measured on the drawing with what the analytic solver gives."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from graphic.board import Board
from graphic.geometry import AtInfinity, Vec, cross, unit
from graphic.geometry.curves import same_curve
from graphic.recording.results import Result, Value
from graphic.units import DIMENSIONS


@dataclass(frozen=True)
class Comparison:
    """One result, in SI. A vector is a complex number; `drawn` is None if no drawing gives it."""

    drawn: Value | None
    analytic: Value | None
    unit: str
    agrees: bool


def compare(board: Board, analytic: Mapping[str, Value]) -> dict[str, Comparison]:
    sizes: dict[str | None, float] = defaultdict(float)
    for diagram in board.diagrams:
        # A plain number or an angle on one diagram says nothing of the size of another.
        sizes[diagram.dimension] = max(sizes[diagram.dimension], diagram.size)
    sizes["angle"], sizes["number"] = 1.0, 0.0
    for name, result in board.results.items():
        value = analytic.get(name)
        if isinstance(value, float | complex) and result.dimension not in ("number", "length"):
            sizes[result.dimension] = max(sizes[result.dimension], abs(value))
    comparisons = {}
    for name, result in board.results.items():
        sized = replace(result, size=max(result.size, sizes[result.dimension]))
        board.results[name] = sized
        value, si = analytic.get(name), DIMENSIONS[result.dimension].si
        comparisons[name] = Comparison(result.drawn, value, si, _agree(sized, value))
    return comparisons


def stray_outlines(board: Board, calculated: Mapping[str, Sequence[Vec]]) -> list[str]:
    """The curves that differ from their calculated ones, or that only one side has."""
    drawn = board.outlines
    both = [name for name in drawn if name in calculated]
    same = {n for n in both if same_curve(drawn[n].points, calculated[n], drawn[n].within)}
    return [name for name in (*drawn, *calculated.keys() - drawn) if name not in same]


def _agree(result: Result, analytic: Value | None) -> bool:
    drawn = result.value
    if analytic is None or drawn is None:
        return analytic is not None
    if isinstance(drawn, AtInfinity) or isinstance(analytic, AtInfinity):
        return _same_far_point(drawn, analytic, result)
    if isinstance(drawn, bool | str) or isinstance(analytic, bool | str):
        return drawn == analytic
    return abs(drawn - analytic) <= result.tolerance * max(result.size, abs(analytic))


def _same_far_point(a: Value, b: Value, result: Result) -> bool:
    directions = []
    for value in (a, b):
        if isinstance(value, AtInfinity):
            directions.append(unit(value.direction))
        elif isinstance(value, complex) and abs(value) * result.tolerance > result.size:
            directions.append(unit(value))
    return len(directions) == 2 and abs(cross(*directions)) <= result.tolerance
