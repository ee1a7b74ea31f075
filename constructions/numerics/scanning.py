"""Every root or extreme, in a range, of a function that is dear, may jump, and may have gaps."""

from __future__ import annotations

import math
import statistics
from collections.abc import Callable, Iterator
from itertools import groupby, pairwise

_INTERVALS = 72
# Shares of the range.
_EDGE = 1e-6  # to which the edge of a gap is found
_FINEST, _BORDER = 1e-14, 1e-10  # a root, and where a condition begins to hold
_PEAK, _POLISH = 1e-10, (8e-4, 2e-5)  # an extreme, and the steps with which it is settled
_SAME = 1e-6  # two solutions that are one
# Shares of the function's usual size.
_ZERO, _NOISE = 1e-7, 1e-11
_SOARING, _UNBOUNDED = 30, 1e6
_SLOPE = (45 / 60, -9 / 60, 1 / 60)  # central differences of the sixth order
_GOLDEN = (3 - math.sqrt(5)) / 2

Dip = tuple[float, float, float]  # a place between its two neighbours


class Scan:
    """`function` gives None in a gap. With `whole`, it is tried at every whole number only."""

    def __init__(
        self, function: Callable[[float], float | None], low: float, high: float, whole: bool
    ) -> None:
        self._function, self.whole, self.span = function, whole, high - low
        self.low = low
        self._tried: dict[float, float | None] = {}
        count = round(self.span) if whole else _INTERVALS
        grid = [low + self.span * n / count for n in range(count)] + [high]
        grid = [float(round(x)) for x in grid] if whole else grid
        places = sorted({*grid, *(x for pair in pairwise(grid) for x in self._edge(*pair))})
        # The stretches that have values, and those that have none.
        self.runs: list[list[float]] = []
        self.gaps: list[tuple[float, float]] = []
        for solved, run in groupby(places, lambda x: self.at(x) is not None):
            first, *rest = run
            if solved:
                self.runs.append([first, *rest])
            else:
                self.gaps.append((first, [first, *rest][-1]))
        sizes = [abs(self._value(x)) for run in self.runs for x in run]
        self.size = statistics.median_high(sizes or [0.0])
        self.size = self.size if self.size > _NOISE * max(sizes, default=0) else max(sizes or [0])

    def at(self, x: float) -> float | None:
        if x not in self._tried:
            self._tried[x] = self._function(x)
        return self._tried[x]

    def _value(self, x: float, sign: float = 1.0, level: float = 0.0) -> float:
        value = self.at(x)
        return math.inf if value is None else sign * (value - level)

    def _edge(self, a: float, b: float) -> tuple[float, ...]:
        """The two sides of a gap's edge, if one lies between."""
        if self.whole or (self.at(a) is None) == (self.at(b) is None):
            return ()
        while b - a > _EDGE * self.span:
            middle = (a + b) / 2
            a, b = (middle, b) if (self.at(middle) is None) == (self.at(a) is None) else (a, middle)
        return a, b

    @property
    def reached(self) -> tuple[float, float]:
        """The least and the greatest of all values so far."""
        values = [value for value in self._tried.values() if value is not None]
        return min(values), max(values)

    @property
    def is_level(self) -> bool:
        least, most = self.reached
        return most - least <= _NOISE * self.size

    def is_unbounded(self, x: float) -> bool:
        """A gap keeps the search from a pole, so that less shows one there."""
        return abs(self._value(x)) > (_SOARING if self.is_at_gap(x) else _UNBOUNDED) * self.size

    def is_at_gap(self, x: float) -> bool:
        near = 1 if self.whole else 2 * _EDGE * self.span
        return any(abs(x - end) <= near for gap in self.gaps for end in gap)

    def roots(self, level: float) -> list[float]:
        """Where it crosses or touches a level. A jump across the level is no root."""
        zero, found = _ZERO * max(self.size, abs(level)), []
        for run in self.runs:
            places = sorted({*run, *self._turns(run, level)})
            found += [x for x in places if abs(self._value(x, 1, level)) <= zero]
            for a, b in () if self.whole else pairwise(places):
                ends = self._value(a, 1, level), self._value(b, 1, level)
                if min(ends) < -zero and max(ends) > zero:
                    x = self._crossing(a, b, level)
                    found += [x] if abs(self._value(x, 1, level)) <= zero else []
        return self._distinct(found, lambda x: abs(self._value(x, 1, level)))

    def borders(self, level: float, sign: float) -> list[float]:
        """The outermost places at which sign × (value − level) is not negative."""
        zero, found = _NOISE * max(self.size, abs(level)), []
        for run in self.runs:
            for a, b in pairwise(sorted({*run, *self._turns(run, level)})):
                held = [self._value(x, sign, level) >= -zero for x in (a, b)]
                if held[0] != held[1]:
                    inside, outside = (a, b) if held[0] else (b, a)
                    while not self.whole and abs(outside - inside) > _BORDER * self.span:
                        middle = (inside + outside) / 2
                        holds = -zero <= self._value(middle, sign, level) < math.inf
                        inside, outside = (middle, outside) if holds else (inside, middle)
                    found.append(inside)
        return self._distinct(found, lambda _: 0.0)

    def lowest(self, sign: float) -> list[float]:
        """Every place at which sign × value is least."""
        dips = [dip for run in self.runs for dip in self._dips(run, sign, 0.0)]
        best = min(self._value(x, sign) for _, x, _ in dips)
        found = [self._bottom(*dip, sign) for dip in dips if self._may_reach(dip, sign, best)]
        best = min(self._value(x, sign) for x in found)
        near = best + _ZERO * max(self.size, abs(best))
        least = [x for x in found if self._value(x, sign) <= near]
        return self._distinct(least, lambda x: self._value(x, sign))

    def _dips(self, run: list[float], sign: float, level: float) -> Iterator[Dip]:
        """Each place that is lower than its neighbours. A flat has its start."""
        noise = _NOISE * self.size
        for a, x, b in zip([run[0], *run], run, [*run[1:], run[-1]], strict=False):
            before, here, after = (self._value(each, sign, level) for each in (a, x, b))
            if (a == x or here < before - noise) and here <= after + noise:
                yield a, x, b

    def _may_reach(self, dip: Dip, sign: float, depth: float) -> bool:
        """A dip goes no further below its middle than twice as far as its sides rise above."""
        a, x, b = (self._value(each, sign) for each in dip)
        return x - 2 * (max(a, b) - x) <= depth + _ZERO * self.size

    def _turns(self, run: list[float], level: float) -> Iterator[float]:
        """Where it turns back from a level, which it may touch or pass between two places."""
        for sign in (1, -1):
            for dip in self._dips(run, sign, level):
                above = self._value(dip[1], sign, level) > _NOISE * self.size
                if above and self._may_reach(dip, sign, sign * level):
                    yield self._bottom(*dip, sign, _FINEST)

    def _bottom(self, a: float, x: float, b: float, sign: float, within: float = _PEAK) -> float:
        """By golden section, which copes with a corner; then by the slope, which is sharper."""
        start, low, high = x, a, b
        while not self.whole and b - a > max(within * self.span, 8 * math.ulp(x)):
            trial = x + _GOLDEN * (b - x if b - x > x - a else a - x)
            if self._value(trial, sign) < self._value(x, sign):
                a, x, b = (x, trial, b) if trial > x else (a, trial, x)
            else:
                a, b = (a, trial) if trial > x else (trial, b)
        level = self._value(x, sign) + _NOISE * self.size
        if self._value(start, sign) <= level:
            return start
        for share in _POLISH:
            vertex = self._vertex(x, share * self.span)
            if low < vertex < high and self._value(vertex, sign) <= level:
                return vertex
        return x

    def _vertex(self, x: float, step: float) -> float:
        """One step of Newton's method on the slope, which is taken from six places."""
        if not self.low <= x - 3 * step < x + 3 * step <= self.low + self.span:
            return math.inf
        pairs = [(self._value(x - n * step), self._value(x + n * step)) for n in (1, 2, 3)]
        slope = sum(k * (after - before) for k, (before, after) in zip(_SLOPE, pairs, strict=True))
        bend = sum(pairs[0]) - 2 * self._value(x)
        return x - step * slope / bend if bend and math.isfinite(slope) else math.inf

    def _crossing(self, a: float, b: float, level: float) -> float:
        """By Ridders' method, which halves the bracket at least."""

        def gap(x: float) -> float:
            return self._value(x, 1, level)

        while b - a > _FINEST * self.span and min(abs(gap(a)), abs(gap(b))) > _FINEST * self.size:
            middle = (a + b) / 2
            if math.isinf(gap(middle)) or middle in (a, b):
                break
            share = gap(middle) / math.sqrt(gap(middle) ** 2 - gap(a) * gap(b))
            x = middle + (middle - a) * math.copysign(1, gap(a)) * share
            places = sorted({a, middle, b} | ({x} if math.isfinite(gap(x)) else set()))
            a, b = next((p, q) for p, q in pairwise(places) if gap(p) * gap(q) <= 0)
        return min(a, b, key=lambda x: abs(gap(x)))

    def _distinct(self, places: list[float], fault: Callable[[float], float]) -> list[float]:
        kept: list[float] = []
        for x in sorted(places):
            if kept and x - kept[-1] <= _SAME * self.span:
                kept[-1] = min(kept[-1], x, key=fault)
            else:
                kept.append(x)
        return kept
