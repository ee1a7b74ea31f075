"""What is read off a page. Places are millimetres from its lower left corner, with y upwards."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from graphic.geometry import Box, Vec, cross, dot, unit
from graphic.records import record

SHORTEST = 2.5  # a shorter stroke cannot be told from a piece of a letter or of an arrowhead
MOST_SEGMENTS = 3000

_WOBBLE = 0.55  # how far a freehand line may stray from straight
_GAP = 2.2  # between the dashes of one line

_WOBBLE_PER = 0.004  # and more, for each millimetre of its length
_BOW = 0.1  # a run that bows more than this,
_BOW_PER = 0.016  # and this share of its length, is part of a curve
_SPECK = 0.3
_DRIFT = 0.006  # to the side, for each millimetre beyond a line's end
_SAME_SLOPE = 0.12  # between two strokes of one line
_PARALLEL = 0.04  # a sine


class Segment(NamedTuple):
    """A straight stroke. `strength` is its share of black, from 0 to 1."""

    start: Vec
    end: Vec
    strength: float = 1.0

    @property
    def length(self) -> float:
        return abs(self.end - self.start)

    @property
    def direction(self) -> Vec:
        return unit(self.end - self.start)

    def distance(self, point: Vec) -> float:
        along = min(max(dot(point - self.start, self.direction), 0.0), self.length)
        return abs(point - self.start - along * self.direction)


@record
class Page:
    width: float
    height: float
    # The page as an image, with its media type. It is made here and holds nothing of the file's.
    picture: Callable[[], tuple[bytes, str]]
    segments: Sequence[Segment] = ()
    heads: Sequence[Segment] = ()  # arrowheads, each from its back to its tip
    codes: Sequence[bytes] = ()  # what a worksheet's codes say
    true_size: bool = True  # false where the file does not tell how long a millimetre is
    shrink: float | None = 1.0  # how large a worksheet was printed, if the paper's edges tell
    flat: bool = True  # false for a photograph in which the paper's curl could not be undone
    doubt: str = ""  # why the page cannot be read, and what to do about it


def straighten(points: Sequence[Vec]) -> list[Segment]:
    """The straight runs of a polyline. The chords of a curve are left out."""
    places = np.array(points, dtype=complex)
    runs, spans = [], [(0, len(places) - 1)]
    while spans:
        first, last = spans.pop()
        part = places[first : last + 1]
        chord = Segment(complex(part[0]), complex(part[-1]))
        own = (part - chord.start) / chord.direction
        misses = np.abs(own - np.clip(own.real, 0, chord.length))
        worst = int(misses.argmax())
        if misses[worst] > _WOBBLE + _WOBBLE_PER * chord.length:
            spans += [(first + worst, last), (first, first + worst)]
        elif len(part) < 3 or chord.length < 1:
            runs.append(chord)
        elif misses[worst] < _BOW + _BOW_PER * chord.length:
            runs.append(_fit(part, chord))
    return [run for run in runs if run.length > _SPECK]


def _fit(part: np.ndarray, chord: Segment) -> Segment:
    middles, weights = (part[1:] + part[:-1]) / 2, np.abs(np.diff(part))
    centre = complex(np.average(middles, weights=weights))
    moment = np.sum(weights * ((middles - centre) ** 2 + np.diff(part) ** 2 / 12))
    direction = unit(complex(np.sqrt(moment)))
    start, end = (centre + direction * dot(at - centre, direction) for at in chord[:2])
    return Segment(start, end)


def merge(segments: Iterable[Segment], aside: float = 0.5) -> list[Segment]:
    """Join the dashes and repeated strokes of each line. The longest come first."""
    left = sorted(segments, key=lambda segment: -segment.length)[: 10 * MOST_SEGMENTS]
    ends = np.array([segment[:2] for segment in left], dtype=complex).reshape(-1, 2)
    free = np.ones(len(left), dtype=bool)
    # Only strokes whose boxes come within reach of a line's are measured against it.
    reach = _GAP + aside + _DRIFT * (left[0].length if left else 0)
    margins = np.array([[-reach], [reach]])
    xs, ys = (np.sort(part.T, axis=0) + margins for part in (ends.real, ends.imag))
    xs, ys = np.ascontiguousarray(xs), np.ascontiguousarray(ys)
    merged: list[Segment] = []
    for index, line in enumerate(left):
        if len(merged) == MOST_SEGMENTS or line.length < 1:
            break
        if not free[index]:
            continue
        free[index] = False
        while True:
            box = Box.around(line[:2])
            close = np.flatnonzero(
                free
                & (xs[0] < box.right)
                & (xs[1] > box.left)
                & (ys[0] < box.top)
                & (ys[1] > box.bottom)
            )
            own = (ends[close] - line.start) / line.direction
            near = (own.real.max(1) > -_GAP) & (own.real.min(1) < line.length + _GAP)
            beyond = np.maximum(np.maximum(-own.real, own.real - line.length), 0)
            level = (np.abs(own.imag) < aside + _DRIFT * beyond).all(1)
            along = np.abs(np.diff(own.imag))[:, 0] < _SAME_SLOPE * np.abs(np.diff(own.real))[:, 0]
            joining = close[near & level & along]
            if not joining.size:
                break
            free[joining] = False
            line = _joined([line, *(left[i] for i in joining)])
        if line.length >= SHORTEST:
            merged.append(line)
    return sorted(merged, key=lambda segment: -segment.length)


def _joined(parts: Sequence[Segment]) -> Segment:
    total = sum(part.length for part in parts)
    centre = sum(part.length * (part.start + part.end) / 2 for part in parts) / total
    moment = sum(
        p.length * (((p.start + p.end) / 2 - centre) ** 2 + (p.end - p.start) ** 2 / 12)
        for p in parts
    )
    direction = unit(moment**0.5)
    reach = [dot(end - centre, direction) for part in parts for end in (part.start, part.end)]
    strength = sum(part.length * part.strength for part in parts) / total
    return Segment(centre + direction * min(reach), centre + direction * max(reach), strength)


def crossing(a: Segment, b: Segment) -> Vec | None:
    """Where the lines of two strokes cross, unless they are all but parallel."""
    sine = cross(a.direction, b.direction)
    if abs(sine) < _PARALLEL:
        return None
    return a.start + a.direction * cross(b.start - a.start, b.direction) / sine
