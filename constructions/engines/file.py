"""The tables of an engine file."""

from __future__ import annotations

from constructions.problems.common import ProblemFile
from constructions.problems.fields import (
    Angle,
    AngularVelocity,
    Distance,
    Length,
    Mass,
    Offset,
    Plain,
    Positive,
    Table,
    Text,
)


class CylinderTable(Table, kw_only=True):
    """A cylinder. What it leaves out is taken from the top of the file, or else is to be found."""

    mass: Mass | None = None  # of the reciprocating parts
    angle: Angle | None = None  # of its crank
    plane: Offset | None = None
    axis: Angle | None = None  # of its line of stroke, from the engine's centre line
    crank: Length | None = None
    stroke: Length | None = None
    rod: Length | None = None
    rod_ratio: Positive | None = None


class BalanceTable(Table, kw_only=True):
    """Balance masses that turn with the crankshaft."""

    fraction: Plain | None = None  # of the reciprocating mass
    radius: Length | None = None
    mass: Mass | None = None
    revolving: Mass | None = None  # at each crank
    revolving_radius: Length | None = None  # if it is not at the crank pin
    planes: dict[str, Offset] = {}  # of the two balance masses of an in-line engine


class EngineFile(ProblemFile, kw_only=True):
    """The unbalance of an engine's reciprocating masses, and how to balance them."""

    cylinders: dict[str, CylinderTable] | int | None = None
    mass: Mass | None = None  # of each cylinder's reciprocating parts
    crank: Length | None = None
    stroke: Length | None = None
    rod: Length | None = None
    rod_ratio: Positive | None = None  # the rod over the crank
    speed: AngularVelocity | None = None
    spacing: Distance | list[Distance] | None = None  # from each crank to the next
    angles: list[Angle] | None = None  # of the cranks, along the shaft
    firing_order: Text | list[Text] | None = None
    strokes: int | None = None  # of the cycle: 2 or 4
    interval: Angle | None = None  # from each crank to the next in the firing order
    vee: Angle | None = None  # between the two banks
    radial: int | None = None  # how many cylinders stand round each crank
    reference: Text | None = None  # the plane for couples: a place, or a cylinder's name
    crank_angle: Angle | None = None  # at which the unbalance is asked for
    datum: Text | None = None  # the cylinder whose crank that is, if not the first
    balance: BalanceTable | None = None
