"""On which side of its point or line a label stands, so that it can stay there as they move."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import NamedTuple

from graphic.geometry import Box, Vec, dot, unit
from graphic.marks.pen import Label
from graphic.text.metrics import measure

Leader = tuple[Vec, Vec]
_NO_DIGITS = str.maketrans("", "", "0123456789.,−")


class Side(NamedTuple):
    share: float  # of the way along its line
    way: Vec  # from there to the label, as seen along the line
    gap: float  # millimetres to the label's edge
    led: bool  # it has a leader line


Sides = Mapping[Hashable, Side]


def names(labels: Iterable[Label]) -> Iterator[Hashable]:
    """What stays of each label when its number changes: "60°" and "61°" are one label."""
    seen: Counter[Hashable] = Counter()
    for label in labels:
        runs = label.text.runs
        text = tuple(run.text if run.script else run.text.translate(_NO_DIGITS) for run in runs)
        seen[text] += 1
        yield text, seen[text]


def side_of(label: Label, centre: Vec, leader: Leader | None) -> Side:
    span = _span(label)
    beside = leader[0] if leader else centre
    share = min(max(dot(beside - label.start, span) / abs(span) ** 2, 0), 1) if span else 0.5
    off = centre - (label.start + span * share)
    gap = abs(off) - _reach(label, unit(off), bool(leader))
    return Side(share, unit(off) / _along(label), gap, bool(leader))


def on_side(label: Label, side: Side | None, room: Box) -> tuple[Vec, Leader | None]:
    """The label's centre, and its leader. A new label goes above its point, or left of its line."""
    share, way, gap, led = side or Side(0.5, 1 if label.towards else 1j, label.clear, False)
    anchor, way = label.start + _span(label) * share, way * _along(label)
    reach, half = _reach(label, way, led), _half(label)
    centre = anchor + way * (reach + gap)
    centre += Box.around((centre - half, centre + half)).way_into(room)
    return centre, (anchor, centre - way * reach) if led else None


def _span(label: Label) -> Vec:
    return 0j if label.end is None else label.end - label.start


def _along(label: Label) -> Vec:
    return unit(_span(label) or label.towards)


def _half(label: Label) -> Vec:
    box = measure(label.text.runs, label.text.size)
    return complex(box.width, box.height) / 2


def _reach(label: Label, way: Vec, led: bool) -> float:
    """From the label's centre to its edge. Beside a line, it must clear the whole line."""
    half, x, y = _half(label), abs(way.real), abs(way.imag)
    if label.end is not None and not led:
        return x * half.real + y * half.imag
    return min(half.real / x if x else math.inf, half.imag / y if y else math.inf)
