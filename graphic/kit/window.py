"""The part of the plane to draw, where some of a construction's points may be remote."""

from __future__ import annotations

import math
from collections.abc import Iterable

from graphic.geometry import AtInfinity, Box, Straight, Vec, dot
from graphic.sheet.scales import rank_above, round_number

# In millimetres of an A4 sheet.
_ROOM = 165.0 + 98.0j  # about what it leaves for the drawing
_BREAK = 36.0 + 16.0j  # the room of a broken line and its label: a nearer point needs none
_LEAST, _LEAST_IF_CROWDED = 46.0, 85.0  # the diagonal to which the subject may shrink
_SPARE, _MARGIN = 16.0, 3.0

_SCALES = 4  # round scales to try, from the largest that fits
_PARALLEL = 1e-9  # a line nearer in angle to a side never meets it


class Window:
    """A subject's `outline`, and those of the `points` that fit beside it.

    The subject shrinks to take more of them in, but less so if it is `crowded` with labels.
    """

    def __init__(
        self, outline: list[Vec], points: Iterable[Vec | AtInfinity], crowded: bool
    ) -> None:
        finite = [point for point in points if not isinstance(point, AtInfinity)]
        least = _LEAST_IF_CROWDED if crowded else _LEAST
        first = rank_above(_scale_for(outline))
        scales = [round_number(first + step) for step in range(_SCALES)]
        scales = [s for s in scales if s == scales[0] or Box.around(outline).diagonal > least * s]
        shown = max((_fitting(outline, finite, scale) for scale in scales), key=len)
        box, scale = Box.around(shown), _scale_for(shown)
        # Spare width keeps the broken lines clear of the subject.
        spare = min(_SPARE * scale, max(0.0, _ROOM.real * scale - box.width) / 2)
        self.box = box._replace(left=box.left - spare, right=box.right + spare).grown(
            _MARGIN * scale
        )

    def holds(self, place: Vec | AtInfinity) -> bool:
        return not isinstance(place, AtInfinity) and self.box.holds(place)

    def stretch(self, line: Straight) -> tuple[float, float]:
        """From where to where along a line it is inside. The first is the greater if it misses."""
        low, high = -math.inf, math.inf
        for axis in (1, 1j):
            rate = dot(line.direction, axis)
            ends = [dot(corner - line.origin, axis) for corner in self.box.corners]
            if abs(rate) > _PARALLEL:
                first, last = sorted(end / rate for end in ends)
                low, high = max(low, first), min(high, last)
            elif ends[0] > 0 or ends[1] < 0:
                return 1.0, 0.0
        return low, high


def _scale_for(places: list[Vec]) -> float:
    box = Box.around(places)
    return max(box.width / _ROOM.real, box.height / _ROOM.imag)


def _fitting(outline: list[Vec], points: list[Vec], scale: float) -> list[Vec]:
    shown = list(outline)
    left: list[Vec] = []
    for point in sorted(points, key=lambda point: _scale_for([*outline, point])):
        (shown if _scale_for([*shown, point]) <= scale else left).append(point)
    low, high = Box.around(shown).corners
    near = Box.around([low - _BREAK * scale, high + _BREAK * scale])
    return shown + [point for point in left if near.holds(point)]
