"""What is known of a page, and what is made of it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from constructions.homework.drawings.pencil import ABOUT, LONG, Pencil, upright
from constructions.homework.submissions.submission import Placed, Reading
from graphic.geometry import Box, Vec, cross
from graphic.scan.strokes import Segment

RUBBED_OUT = 0.55  # a line that is fainter than this share of the others does not count

_ALWAYS_COUNTS = 1.5  # times the strength of the faintest line in use
_SHORTEST_SPARE = 1.3 * LONG


@dataclass(frozen=True)
class Paper:
    """What is known of the page before its lines are looked at."""

    printed: Mapping[str, Placed]  # a worksheet's poles and scales; empty for plain paper
    area: Box  # where there is room to draw
    true_size: bool
    shrink: float | None  # of a worksheet's print, if it is known
    flat: bool
    blur: float  # how far, in millimetres, the reading may put a point from where it was drawn
    without_mechanism: bool = False  # the student's copy of it has been found and taken out


@dataclass
class Found:
    readings: list[Reading] = field(default_factory=list)
    placed: dict[str, Placed] = field(default_factory=dict)
    missing: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    suspect: str = ""  # see `Submission`
    askew: bool = False  # likewise
    certain: set[int] = field(default_factory=set)  # lines of polygons that hold no surprise
    odd: list[Vec] = field(default_factory=list)  # the points of the other polygons
    # The lines and points of each polygon that starts the wrong way and has a further fault.
    backwards: list[tuple[set[int], list[Vec]]] = field(default_factory=list)


def faintest(pencil: Pencil, used: Iterable[int]) -> float:
    """The strength from which a line counts, beside those of a reading."""
    # A line that runs along printed ruling loses some of its strength with it.
    taken = (pencil.lines[index] for index in used)
    strengths = sorted(line.strength for line in taken if not upright(line)) or [pencil.usual]
    return min(RUBBED_OUT * strengths[len(strengths) // 2], _ALWAYS_COUNTS * strengths[0])


def spare_lines(pencil: Pencil, used: Iterable[int], least: float) -> set[int]:
    """The lines that a reading does not account for, and that are long and dark enough to count."""
    taken = [pencil.lines[index] for index in used]
    return {
        index
        for index, line in enumerate(pencil.lines)
        if line.length > _SHORTEST_SPARE
        and line.strength > least
        and not any(_doubles(line, other) for other in taken)
    }


def _doubles(line: Segment, other: Segment) -> bool:
    """Whether it is the same line, or that line gone over again."""
    aside = max(abs(cross(other.direction, end - other.start)) for end in line[:2])
    return aside < ABOUT and other.distance((line.start + line.end) / 2) < LONG
