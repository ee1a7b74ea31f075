"""The tables of a synthesis file."""

from __future__ import annotations

from typing import Literal

from constructions.problems.common import ProblemFile
from constructions.problems.fields import Angle, AngularVelocity, Length, Place, Table, Text


class TurningTable(Table, kw_only=True):
    """The input or the output link of a function generator."""

    start: Angle | None = None
    turns: list[Angle] | None = None  # from the first position to each of the others
    range: Angle | None = None  # through which it turns for the whole of a function
    end: Angle | None = None


class FrameLineTable(Table, kw_only=True):
    """The line on which the fixed pivots are to lie."""

    through: Place = (0.0, 0.0)
    angle: Angle = 0.0


class SynthesisFile(ProblemFile, kw_only=True):
    """A four-bar to be found: for `positions` of a body, a rocker's `swing`, or a function."""

    positions: list[dict[str, Place | Angle]] = []  # two points each, or one and an "angle"
    body: Literal["coupler", "rocker"] = "coupler"  # the link that takes those positions
    pivots: dict[str, Place] = {}  # fixed O2 and O4; any other moves, and is in position 1
    frame_line: FrameLineTable | None = None
    swing: Angle | tuple[Angle, Angle] | None = None  # of a rocker, or its two angles
    pairs: list[tuple[Angle, Angle]] = []  # of the input's and the output's angle
    input: list[Angle] | TurningTable | None = None
    output: list[Angle] | TurningTable | None = None
    function: Text | None = None  # of x, such as "x^1.5"
    x: tuple[Text, Text] | None = None  # its range
    precision_points: list[Text] = []  # values of x, in place of Chebyshev's
    ground: Length | None = None
    crank: Length | None = None
    coupler: Length | None = None
    rocker: Length | None = None
    dyad: bool = False  # add a crank and a rod that drive link 2 to and fro
    sense: Literal["cw", "ccw"] | None = None  # in which link 2 is to meet the positions
    speed: AngularVelocity | None = None  # of the driver, for the saved linkage
