"""What is asked of the four-bar O2, A, B, O4, and the four-bar that is found."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from constructions.synthesis.file import SynthesisFile
from constructions.synthesis.formula import Term
from graphic.geometry import Vec
from graphic.records import record

FIXED = ("O2", "O4")
SAME = 1e-9  # of the problem's size: two places that are closer are one
FLAT = 1e-6  # the sine of an angle at which two links count as in line
DEAD = 0.005  # the sine of a transmission angle at which the crank cannot drive
FARTHEST = 100.0  # a pivot's distance, in sizes of the problem
_SAME_ANGLE = 10  # decimals of a radian
SWINGS = math.radians(1), math.radians(179)  # of a rocker
USUAL_ROD = 5.0  # of a dyad, in cranks, where no length is given
TOLERANCE = 1e-7  # of the cross-check: bisectors may cross at a slight angle


class OnLine(NamedTuple):
    """The pivot is where a line cuts the bisector."""

    through: Vec
    angle: float


class AtLength(NamedTuple):
    """The pivot is where an arc of the link's length cuts the bisector, on the left for +1."""

    length: float
    side: int


class Side(NamedTuple):
    """Link 2 or link 4. One of its pivots is given, the moving one as it is in position 1.

    Two different positions leave a choice of the other pivot, which the `rule` makes.
    """

    name: str  # of the moving pivot
    fixed: Vec | None
    moving: Vec | None
    rule: OnLine | AtLength | None = None
    chosen: bool = False  # the file left the rule open


class Dyad(NamedTuple):
    """A crank and a rod that swing a rocker. One of the three lengths is given, or none."""

    rod: float | None = None
    ground: float | None = None
    crank: float | None = None
    side: int = 1  # its pivot lies beyond the rocker's first position, or for −1 its last


@record
class Body:
    """A body's line in each position, as its two points."""

    names: tuple[str, str]
    places: tuple[tuple[Vec, Vec], ...]

    @property
    def size(self) -> float:
        points = [point for pair in self.places for point in pair]
        return max(abs(p - q) for p in points for q in points)


@record
class Guidance:
    """The coupler is to carry a body through its positions."""

    file: SynthesisFile
    body: Body
    sides: tuple[Side, Side]
    dyad: Dyad | None


@record
class Rocking:
    """The rocker is to swing between two `angles` about O4, or else to carry a `body`."""

    file: SynthesisFile
    body: Body | None
    angles: tuple[float, float] | None
    pivot: Vec
    dyad: Dyad


class Function(NamedTuple):
    """y = f(x), with the angles through which the two links turn for the whole range of x."""

    formula: Term
    x: tuple[float, float]
    dimension: str  # of x
    points: tuple[float, ...]  # none for Chebyshev's
    ranges: tuple[float, float]


@record
class Generator:
    """The rocker is to turn with the crank as a function, or the `turns` of each, prescribe.

    Turns count from the `starts`. With no start for the output, the crank's length is given.
    """

    file: SynthesisFile
    function: Function | None
    turns: tuple[tuple[float, float], ...]
    starts: tuple[float | None, float | None]
    lengths: dict[str, float]
    chosen: tuple[str, ...] = ()  # what the file left open


Task = Guidance | Rocking | Generator


class FourBar(NamedTuple):
    """Its fixed pivots, and the places of each moving one."""

    fixed: tuple[Vec, Vec]
    moving: tuple[list[Vec], list[Vec]]

    @property
    def lengths(self) -> dict[str, float]:
        (o2, o4), (a, b) = self.fixed, (places[0] for places in self.moving)
        ends = {"ground": o4 - o2, "crank": a - o2, "coupler": b - a, "rocker": b - o4}
        return {name: abs(link) for name, link in ends.items()}


def moving_names(task: Task) -> tuple[str, str]:
    if isinstance(task, Guidance):
        return task.sides[0].name, task.sides[1].name
    return spare_names(task.body.names if isinstance(task, Rocking) and task.body else ())


def spare_names(taken: tuple[str, ...]) -> tuple[str, str]:
    pairs = ("AB", "EF", "GH", "JK", "MN", "ST", "UV")
    free = next(pair for pair in pairs if not set(pair) & set(taken))
    return free[0], free[1]


def dyad_names(task: Guidance) -> tuple[str, str]:
    """The crank pin, and the pin on link 2."""
    taken = (*task.body.names, *moving_names(task), "A")
    return spare_names(taken)


def sense_of(task: Task) -> int:
    """The way in which link 2 has to turn, or 0 for either."""
    if isinstance(task, Generator):
        turn = task.function.ranges[0] if task.function else task.turns[1][0] - task.turns[0][0]
        return 1 if turn > 0 else -1
    return {None: 0, "ccw": 1, "cw": -1}[task.file.sense]


def place_name(point: str, index: int) -> str:
    """The result that is a point's place in a position, counted from 0."""
    return f"position.{point}.{index + 1}" if index else f"position.{point}"


def whole_turns(angle: float) -> float:
    """What to take from an angle to leave it in [0°, 360°), whichever way it was rounded."""
    return math.tau * math.floor((angle + FLAT) / math.tau)


def crank_turn(angle: float) -> float:
    """In [0°, 360°), and rounded, so that two positions at one crank angle have no order."""
    return max(0.0, round(angle - whole_turns(angle), _SAME_ANGLE))


def takes_dyad(found: FourBar, verdicts: Mapping[str, object]) -> bool:
    """Whether link 2 meets its positions in a swing of under half a turn, as a dyad can give."""
    arms = [place - found.fixed[0] for place in found.moving[0]]
    turns = [cmath.phase(after / before) for before, after in pairwise(arms)]
    sound = not (verdicts["branch_defect"] or verdicts["order_defect"])
    return sound and turns[0] * turns[-1] > 0 and SWINGS[0] < abs(sum(turns)) < SWINGS[1]
