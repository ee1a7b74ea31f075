"""The student's lines, and the places where they meet or end."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from graphic.geometry import Vec, cross, dot
from graphic.scan.strokes import Segment, crossing

# In millimetres.
NEAR = 1.0  # a line that passes a point this closely goes through it
SHORT = 4.0  # a shorter line may be lost among arrowheads and letters
LONG = 10.0  # a longer line is no part of a letter
_RULED = 0.15  # how closely a line is ruled through a point
_ENDS = 2.0  # a line that ends this close to a point ends there
_FALLS_SHORT = 4.5  # how much of a line's end an arrowhead or a letter may hide

ABOUT = 1.5 * NEAR  # two readings of one place may differ by so much
_THROUGH = 1.2 * NEAR  # the same as NEAR, with the error of reading the line
_UPRIGHT = 0.03  # sine of the angle to an edge of the sheet
_USUAL_OF = 12  # the longest lines, which tell the usual strength
_USUAL_PERCENTILE = 65
_HIDDEN_PER = 60  # a line may fall a millimetre shorter for each so many of its length
_WIDTH = 0.7  # lines that are closer look like one
_MOST_MERGED = 7  # but for no longer than this
_END_WEIGHT = 0.02  # in placing a stop, against 1 for a square crossing
_HEAD_WEIGHT = 0.015
FIRM = 15  # a line of this length has a sure direction
_HEAD_SINE = 0.2  # between a head and the line that it is on
_HEAD_COSINE = 0.97  # between a head and the way that it is to point


class Stop(NamedTuple):
    """A place on a line that the student may have meant."""

    at: Vec
    crossed: bool  # another line meets it here
    ends: bool


def upright(line: Segment) -> bool:
    """Frames, tables, underlining and a protractor's base lines all run with the sheet's edges."""
    return min(abs(line.direction.real), abs(line.direction.imag)) < _UPRIGHT


def common_point(lines: Sequence[Segment], near: Vec, within: float) -> Vec:
    """Where lines come closest to meeting, if that is thought to be about `within` of `near`."""
    normals = np.array([(-line.direction.imag, line.direction.real) for line in lines]).reshape(
        -1, 2
    )
    misses = np.array([cross(line.direction, line.start - near) for line in lines])
    move = np.zeros(2)
    for _ in range(6):
        # A line that passes by counts for less and less.
        weights = 1 / (_RULED**2 + (misses - normals @ move) ** 2)
        pull = normals.T * weights
        move = np.linalg.solve(pull @ normals + np.eye(2) / within**2, pull @ misses)
    return near + complex(*move)


class Pencil:
    """Lines are known by their place in `lines`."""

    def __init__(self, lines: Sequence[Segment], heads: Sequence[Segment]) -> None:
        self.lines = lines
        self.heads = heads
        self._starts = np.array([line.start for line in lines], dtype=complex)
        self._directions = np.array([line.direction for line in lines], dtype=complex)
        self._lengths = np.array([line.length for line in lines], dtype=float)
        # The strength of a line, going by the longest that cannot be printed ruling.
        slanted = [line for line in lines if line.length > LONG and not upright(line)][:_USUAL_OF]
        self.usual = float(
            np.percentile([line.strength for line in slanted or lines] or [1], _USUAL_PERCENTILE)
        )
        self.through = cache(self._through)
        self.stops = cache(self._stops)
        self.meeting = cache(self._meeting)

    def without(self, gone: Iterable[int]) -> Pencil:
        left_out = set(gone)
        return Pencil([line for i, line in enumerate(self.lines) if i not in left_out], self.heads)

    def _through(self, point: Vec, near: float = _THROUGH) -> list[int]:
        own = (point - self._starts) * self._directions.conj()
        beyond = np.maximum(-own.real, own.real - self._lengths)
        hidden = np.maximum(np.minimum(_FALLS_SHORT, self._lengths / 3), near)
        return [int(i) for i in np.flatnonzero((abs(own.imag) < near) & (beyond < hidden))]

    def joining(self, p: Vec, q: Vec) -> list[int]:
        return [index for index in self.through(p) if index in self.through(q)]

    def _meeting(self, index: int) -> dict[int, Vec]:
        """The lines that cross or touch a line, and where."""
        line = self.lines[index]
        tails = (self._starts - line.start) / line.direction
        tips = tails + self._directions * self._lengths / line.direction
        close = np.minimum(abs(tails.imag), abs(tips.imag)) < _FALLS_SHORT
        found = {}
        for other in map(int, np.flatnonzero(close | (tails.imag * tips.imag < 0))):
            at = crossing(line, self.lines[other])
            if at is not None and self.reaches(index, at, other) and self.reaches(other, at, index):
                found[other] = at
        return found

    def reaches(self, index: int, point: Vec, other: int) -> bool:
        """Two lines that close in on each other look like one before they cross."""
        line = self.lines[index]
        sine = abs(cross(line.direction, self.lines[other].direction))
        hidden = min(_FALLS_SHORT + line.length / _HIDDEN_PER, line.length / 3)
        return line.distance(point) < max(
            hidden, NEAR + min(_WIDTH / sine, _MOST_MERGED, line.length)
        )

    def _stops(self, index: int) -> list[Stop]:
        line = self.lines[index]
        marks = [(0.0, _END_WEIGHT, "end"), (line.length, _END_WEIGHT, "end")]
        for other, at in self.meeting(index).items():
            across = self.lines[other]
            if across.length > SHORT + 0.5:
                weight = cross(line.direction, across.direction) ** 2 * min(across.length / FIRM, 1)
                marks.append((dot(at - line.start, line.direction), weight, "crossing"))
        for head in self.heads:
            if (
                line.distance(head.end) < NEAR
                and abs(cross(head.direction, line.direction)) < _HEAD_SINE
            ):
                marks.append((dot(head.end - line.start, line.direction), _HEAD_WEIGHT, "head"))
        groups: list[list[tuple[float, float, str]]] = []
        for mark in sorted(marks, key=lambda mark: -mark[1]):
            reach = NEAR if mark[2] == "crossing" else ABOUT
            group = next((g for g in groups if abs(g[0][0] - mark[0]) < reach), None)
            if group is None:
                groups.append([mark])
            else:
                group.append(mark)
        stops = []
        for group in groups:
            along = sum(at * weight for at, weight, _ in group) / sum(mark[1] for mark in group)
            ends = min(abs(along), abs(along - line.length)) < _ENDS
            crossed = any(kind == "crossing" for *_, kind in group)
            stops.append(Stop(line.start + line.direction * along, crossed, ends))
        return stops

    def headed(self, tip: Vec, direction: Vec) -> bool:
        """Whether an arrowhead that points this way is drawn here."""
        return any(
            abs(head.end - tip) < ABOUT and dot(head.direction, direction) > _HEAD_COSINE
            for head in self.heads
        )

    def joined_to(self, first: Iterable[int], among: set[int]) -> set[int]:
        """Those of `among` that hang together with the first lines."""
        found = set(first)
        waiting = list(found)
        while waiting:
            new = (among - found).intersection(self.meeting(waiting.pop()))
            found |= new
            waiting += new
        return found
