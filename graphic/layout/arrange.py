"""Choose each diagram's scale and its cell on the sheet."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise

from graphic.geometry import Box
from graphic.records import record

_GROWTH = 14  # round scales to try above the first
_HEAVIEST = 1.8  # a greater weight wins room from other diagrams, but asks for no larger paper


@dataclass(eq=False)
class Claim:
    """A diagram's need for room. Each level is the next larger round scale."""

    needs: Callable[[int], tuple[float, float]]  # the cell's width and height at a level
    span: float  # the drawing's diagonal at level 0; zero if it cannot grow
    growth: Callable[[int], float]  # how many times larger it is at a level
    weight: float
    leader: Claim | None = None  # the claim whose scale it shares
    _known: dict[int, tuple[float, float]] = field(default_factory=dict)

    def size(self, level: int) -> tuple[float, float]:
        if level not in self._known:
            self._known[level] = self.needs(level)
        return self._known[level]


@record
class Arrangement:
    levels: dict[Claim, int]
    cells: dict[Claim, Box]
    smallest: float  # the least diagonal among the drawings whose scale was free, by weight
    spare_height: float

    @property
    def smallness(self) -> float:
        return _smallness(self.levels)


def arrange(claims: Sequence[Claim], area: Box) -> Arrangement | None:
    """The rows or columns, in reading order, that let the drawings be largest. None if none fit."""
    best: tuple[float, list[Sequence[Claim]], int, dict[Claim, int]] | None = None
    free = [claim for claim in claims if claim.span]
    for groups in _groupings(claims):
        for axis in (0, 1):
            levels = _grow(groups, axis, area)
            if levels is None:
                continue
            score = -_smallness(levels)
            score -= 1e-4 * _crowding(groups, axis, area, levels)
            score *= 1 + 0.015 * (len(claims) - len(groups))
            if best is None or score > best[0] + 1e-12:
                best = (score, groups, axis, levels)
    if best is None:
        return None
    _, groups, axis, levels = best
    sizes = (c.span * c.growth(levels[c]) / min(c.weight, _HEAVIEST) for c in free)
    smallest = min(sizes, default=math.inf)
    heights = [[claim.size(levels[claim])[1] for claim in group] for group in groups]
    spare = area.height - (sum(map(max, heights)) if axis else max(map(sum, heights)))
    return Arrangement(levels, _cells(groups, axis, area, levels), smallest, spare)


def _groupings(claims: Sequence[Claim]) -> Iterator[list[Sequence[Claim]]]:
    count = len(claims)
    if count > 8:  # too many ways to try them all: even rows or columns only
        for each in range(1, count + 1):
            yield [claims[i : i + each] for i in range(0, count, each)]
        return
    for cuts in reversed(range(count)):
        for places in combinations(range(1, count), cuts):
            yield [claims[a:b] for a, b in pairwise((0, *places, count))]


def _crowding(
    groups: list[Sequence[Claim]], axis: int, area: Box, levels: dict[Claim, int]
) -> float:
    """The largest share of the area's width or height that is used. Axis 0 makes columns."""
    room = (area.width, area.height)
    across = along = 0.0
    for group in groups:
        sides = [*zip(*[claim.size(levels[claim]) for claim in group], strict=True)]
        across, along = across + max(sides[axis]), max(along, sum(sides[1 - axis]))
    return max(across / room[axis], along / room[1 - axis])


def _grow(groups: list[Sequence[Claim]], axis: int, area: Box) -> dict[Claim, int] | None:
    levels = {claim: 0 for group in groups for claim in group}
    if _crowding(groups, axis, area, levels) > 1:
        return None
    free = [claim for claim in levels if claim.span and claim.leader is None]

    def grown(levels: dict[Claim, int], growing: list[Claim]) -> dict[Claim, int]:
        while growing:
            claim = min(growing, key=lambda c: c.span * c.growth(levels[c]) / c.weight)
            larger = _moved(levels, claim, 1)
            if larger[claim] <= _GROWTH and _crowding(groups, axis, area, larger) <= 1:
                levels = larger
            else:
                growing.remove(claim)
        return levels

    levels = grown(levels, list(free))
    # What one drawing gives up may be worth more to the others.
    for claim in free:
        others = [other for other in free if other is not claim]
        trades = [
            grown(_moved(levels, claim, -by), others[:]) for by in (1, 2) if by <= levels[claim]
        ]
        levels = min([levels, *trades], key=_smallness)
    return levels


def _moved(levels: dict[Claim, int], claim: Claim, by: int) -> dict[Claim, int]:
    return levels | {c: levels[c] + by for c in levels if claim in (c, c.leader)}


def _smallness(levels: dict[Claim, int]) -> float:
    """A harmonic sum, in which one large drawing does not make up for a tiny one."""
    return sum(c.weight**2 / (c.span * c.growth(level)) for c, level in levels.items() if c.span)


def _cells(
    groups: list[Sequence[Claim]], axis: int, area: Box, levels: dict[Claim, int]
) -> dict[Claim, Box]:
    room = (area.width, area.height)
    cells = {}
    bands = _share([max(c.size(levels[c])[axis] for c in group) for group in groups], room[axis])
    for group, band in zip(groups, bands, strict=True):
        parts = _share([c.size(levels[c])[1 - axis] for c in group], room[1 - axis])
        for claim, part in zip(group, parts, strict=True):
            (left, right), (top, bottom) = (part, band) if axis else (band, part)
            cells[claim] = Box(
                area.left + left, area.top - bottom, area.left + right, area.top - top
            )
    return cells


def _share(needs: list[float], room: float) -> list[tuple[float, float]]:
    spare = (room - sum(needs)) / len(needs)
    edges = [sum(needs[:i]) + spare * i for i in range(len(needs) + 1)]
    return list(pairwise(edges))
