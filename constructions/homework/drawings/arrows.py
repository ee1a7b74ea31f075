"""Let the arrowheads choose between readings that put the pole at either end of a vector."""

from __future__ import annotations

from collections.abc import Sequence

from constructions.homework.drawings.pencil import LONG, Pencil
from constructions.homework.drawings.tracing import Trace
from graphic.geometry import unit


def sense(trace: Trace, pencil: Pencil) -> int:
    """1 if the first vector's arrow points from the pole, -1 if at it, 0 if that is not shown."""
    first = trace.outline.given[0][1] if trace.outline.given else None
    if first is None or (tip := trace.seen.get(first)) is None or abs(tip - trace.origin) < LONG:
        return 0
    way = unit(tip - trace.origin)
    return pencil.headed(tip, way) - pencil.headed(trace.origin, -way)


def by_arrowheads(readings: Sequence[Trace], pencil: Pencil) -> Trace | None:
    """The reading of the first one's lines that the arrowheads show, if they deny the first.

    A right-angled triangle with its sides exchanged is the same triangle, read from its other end.
    """
    best = readings[0]
    if sense(best, pencil) >= 0:
        return None
    same = (t for t in readings if t.lines | t.joining == best.lines | best.joining)
    return next((trace for trace in same if sense(trace, pencil) > 0), None)
