"""The keys of a linkage file that a force or flywheel analysis reads."""

from __future__ import annotations

from typing import Annotated, Literal

from constructions.linkages.keys.friction import FrictionTable
from constructions.problems.common import ProblemFile
from constructions.problems.fields import (
    Angle,
    Length,
    Mass,
    Plain,
    Positive,
    Swing,
    Table,
    Text,
    quantity,
)

Inertia = Annotated[float, quantity("inertia", "not negative")]
Stress = Annotated[float, quantity("stress", "positive")]


class LoadTable(Table):
    """A force, a torque or a pressure on a link. "?" makes it the unknown."""

    link: Text
    name: Text | None = None
    at: Text | None = None
    angle: Angle | None = None
    force: Text | None = None
    torque: Text | None = None
    pressure: Text | None = None
    bore: Length | None = None
    curve: list[tuple[Angle, Text]] = []  # its size against the driver's angle, over one cycle
    unit: Text | None = None  # of the curve's sizes
    during: tuple[Angle, Angle] | None = None
    acts: Literal["always", "resisting"] = "always"


class MassTable(Table):
    """A link's mass. `centre` is one of its points, or a distance along it from its first."""

    link: Text
    mass: Mass | None = None
    centre: Text | None = None
    inertia: Inertia | None = None  # about the centre
    radius_of_gyration: Length | None = None
    two_masses: bool = False  # replace it by a mass at each of its first two points


class MotorTable(Table):
    """A motor that turns `ratio` times as fast as the driver."""

    ratio: Positive = 1.0
    efficiency: Positive = 1.0
    inertia: Inertia = 0.0


class ShaftTable(Table):
    """A solid round shaft: the motor's if there is one, or else the driver's."""

    shear_stress: Stress | None = None
    diameter: Length | None = None
    length: Length | None = None
    shear_modulus: Stress | None = None
    on: Literal["motor", "driver"] | None = None


class GearedTable(Table):
    """A shaft that turns `ratio` times as fast as the driver, against a steady `resistance`."""

    ratio: Plain
    inertia: Inertia = 0.0
    resistance: Annotated[float, quantity("torque", "not negative")] = 0.0


class FlywheelTable(Table):
    """A flywheel on the driver: its inertia, or the fluctuation of speed that it must keep to."""

    inertia: Inertia | None = None
    speed_fluctuation: Swing | None = None


class LoadKeys(ProblemFile, kw_only=True):
    load: list[LoadTable] = []
    mass: list[MassTable] = []
    gravity: Annotated[float, quantity("acceleration", "not negative")] = 0.0  # along −y
    friction: FrictionTable | Text | None = None  # or one coefficient for every joint
    motor: MotorTable | None = None
    shaft: ShaftTable | None = None
    geared: list[GearedTable] = []
    flywheel: FlywheelTable | None = None

    @property
    def loaded(self) -> bool:
        return bool(self.load or self.mass)

    @property
    def runs(self) -> bool:
        """Whether the file asks about the whole cycle of work."""
        return bool(self.flywheel or self.geared)

    @property
    def has_flywheel(self) -> bool:
        return self.flywheel is not None and self.flywheel != FlywheelTable()

    @property
    def load_method(self) -> str | None:
        """The method that these keys ask `graphic draw` for."""
        if self.flywheel:
            return "flywheel"
        return "reduction" if self.geared else "forces" if self.loaded else None
