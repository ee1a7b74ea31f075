"""The tables of a flywheel file."""

from __future__ import annotations

from typing import Annotated

from constructions.linkages.keys.loads import GearedTable
from constructions.problems.common import ProblemFile
from constructions.problems.fields import (
    Angle,
    AngularVelocity,
    Inertia,
    Length,
    Mass,
    Plain,
    Positive,
    Swing,
    Table,
    Text,
    Torque,
    quantity,
)


class HarmonicTable(Table):
    """sin·sin(order θ) + cos·cos(order θ) + amplitude·sin(order θ + phase)."""

    order: Positive
    sin: Torque = 0.0
    cos: Torque = 0.0
    amplitude: Torque = 0.0
    phase: Angle = 0.0


class TorqueTable(Table):
    """A torque over one cycle: by corners, by a table, by harmonics, or by its loops' areas."""

    mean: Torque | None = None
    harmonics: list[HarmonicTable] = []
    curve: list[tuple[Angle, Text]] = []
    csv: str | None = None
    column: Text | None = None  # the heading of the table's torques
    angle_column: Text | None = None
    sheet: Text | None = None  # of a workbook that has several tables
    unit: Text | None = None  # of the bare numbers in the curve, the table or the areas
    cylinders: int = 1  # so many of this torque, evenly spaced round the cycle
    areas: list[Plain] = []  # above the mean line positive, in order
    torque_scale: str | None = None  # of the drawing on which the areas were measured
    angle_scale: str | None = None


class FlywheelFile(ProblemFile, kw_only=True):
    """A shaft between a drive and a resistance. The one that is left out is steady."""

    drive: TorqueTable | None = None
    resistance: TorqueTable | None = None
    cycle: Annotated[float, quantity("angle", "positive")] | None = None
    speed: AngularVelocity | None = None
    max_speed: AngularVelocity | None = None
    min_speed: AngularVelocity | None = None
    speed_fluctuation: Swing | None = None
    power: Annotated[float, quantity("power", "positive")] | None = None
    inertia: Inertia | None = None
    mass: Mass | None = None
    radius_of_gyration: Length | None = None
    geared: list[GearedTable] = []
