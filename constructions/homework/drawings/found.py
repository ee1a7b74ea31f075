"""What is made of a page."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from constructions.homework.drawings.pencil import LONG, Pencil
from constructions.homework.submission import Placed, Reading
from graphic.scan.strokes import Segment

RUBBED_OUT = 0.5  # a line that is fainter than this share of the others does not count


@dataclass
class Found:
    readings: list[Reading] = field(default_factory=list)
    placed: dict[str, Placed] = field(default_factory=dict)
    missing: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)  # results that a found diagram does not show


def upright(line: Segment) -> bool:
    """Frames, tables, underlining and a protractor's base lines all run with the sheet's edges."""
    return min(abs(line.direction.real), abs(line.direction.imag)) < 0.03


def spare_lines(pencil: Pencil, used: Iterable[int]) -> set[int]:
    """The lines that a reading does not account for, and that are long and dark enough to count."""
    taken = set(used)
    strengths = sorted(pencil.lines[index].strength for index in taken) or [pencil.usual]
    least = min(RUBBED_OUT * strengths[len(strengths) // 2], 1.3 * strengths[0])
    return {
        index
        for index, line in enumerate(pencil.lines)
        if index not in taken and line.length > LONG and line.strength > least
    }
