"""The tables of a `rigid-body` file."""

from __future__ import annotations

from typing import Annotated

from constructions.problems.common import ProblemFile
from constructions.problems.fields import (
    Angle,
    AngularVelocity,
    Distance,
    Length,
    Place,
    Table,
    Text,
    quantity,
)


class PolarTable(Table):
    """A point at `radius` from the disc's centre, or else from the pivot or the origin."""

    radius: Distance
    angle: Angle = 0.0


class KnownTable(Table):
    """What is known of a point's vector. An angle with no magnitude fixes its line.

    One component may be given alone, or with the angle, or with a second component.
    """

    magnitude: Text | None = None
    angle: Angle | None = None
    # Or its components: towards the disc's centre or the pivot, and counter-clockwise about that.
    normal: Text | None = None
    tangential: Text | None = None
    x: Text | None = None
    y: Text | None = None
    component: Text | None = None  # in the direction `along`
    along: Angle | None = None


class DiscTable(Table):
    """Makes the body a disc, whose points' accelerations are resolved about its centre."""

    centre: Text
    radius: Length | None = None


class RigidBodyFile(ProblemFile, kw_only=True):
    """One rigid body, with enough velocities or accelerations of its points to fix the rest."""

    points: dict[str, Place | PolarTable]
    disc: DiscTable | None = None
    pivot: Text | None = None  # a point that is fixed
    omega: AngularVelocity | None = None
    alpha: Annotated[float, quantity("angular_acceleration")] | None = None
    velocity: dict[str, KnownTable | tuple[Text, Text]] = {}
    acceleration: dict[str, KnownTable | tuple[Text, Text]] = {}
