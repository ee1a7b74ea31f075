"""A graph's axis, its scale and its ticks."""

from __future__ import annotations

import math
from collections.abc import Sequence

from graphic.geometry import Vec, unit
from graphic.marks import Mark
from graphic.marks.pen import Pen, Where
from graphic.records import record
from graphic.sheet.scales import round_up
from graphic.text.words import Words

_SMALL = 0.8

_ROUNDING = 1e-6  # of a step


def round_scale(span: float, dimension: str | None, millimetres: float) -> float:
    """The largest round scale at which `span` fits in so much paper. Angles go by degrees."""
    one = math.radians(1) if dimension == "angle" else 1.0
    return one * round_up(span / one / millimetres)


def multiples(step: float, low: float, high: float) -> list[float]:
    """The places of an axis's ticks: each multiple of `step` from `low` to `high`."""
    counts = range(math.ceil(low / step - _ROUNDING), math.floor(high / step + _ROUNDING) + 1)
    return [step * count for count in counts]


@record
class Axis(Mark):
    """A horizontal or vertical axis. Each tick is a place on it with its text.

    Where the ticks' texts would touch, only every second, third, … is written.
    """

    start: Where
    end: Where
    title: Words = ""
    ticks: Sequence[tuple[Where, Words]] = ()

    def draw(self, pen: Pen) -> None:
        start, end = pen.at(self.start), pen.at(self.end)
        along = unit(end - start)
        level = abs(along.real) > abs(along.imag)
        out = -1j if level else -1 + 0j
        height = pen.theme.text_size * _SMALL
        tip = end + along * (3 if self.title == "" else 5) * pen.zoom
        pen.line((start, tip - along), "hairline")
        pen.head(tip, along, "ink", 2.2)
        pen.label(self.title, tip, towards=along, size=0.9)
        taken: list[tuple[Vec, float]] = []
        for where, words in self.ticks:
            at = pen.at(where)
            pen.line((at, at + out * 1.1 * pen.zoom), "hairline")
            half = (pen.width(words, _SMALL) + 0.45 * height if level else 1.2 * height) / 2
            if words != "" and all(abs(at - place) >= half + room for place, room in taken):
                taken.append((at, half))
                shift = out * 1.7 * pen.zoom - 1j * height * (0.9 if level else 0.32)
                pen.text(words, at + shift, align=0.5 if level else 1, size=_SMALL)
