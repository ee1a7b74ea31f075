"""The tables of a cam's problem file."""

from __future__ import annotations

from typing import Literal

from msgspec import field

from constructions.problems.common import ProblemFile
from constructions.problems.fields import AngularVelocity, Length, Offset, Place, Table, Text


class FollowerTable(Table):
    """A follower slides above the cam. With a `pivot` it swings."""

    type: str = "knife-edge"
    radius: Length | None = None
    diameter: Length | None = None
    offset: Offset = 0.0
    pivot: Offset | Place | None = None
    arm: Length | None = None


class MotionTable(Table):
    """A `rise` or a `return`, `over` an angle or a time and by a `law`; or a `dwell`."""

    rise: Text | None = None
    return_: Text | None = field(default=None, name="return")
    fall: Text | None = None
    dwell: Text | None = None
    over: Text | None = None
    law: Text | None = None


class CamFile(ProblemFile, kw_only=True):
    """A disc cam, its follower and its motion program."""

    motion: list[MotionTable]
    base_radius: Length | None = None
    prime_radius: Length | None = None
    speed: AngularVelocity | None = None
    sense: Literal["cw", "ccw"] | None = None
    follower: FollowerTable = field(default_factory=FollowerTable)
    stations: int = 12
    divisions: int | None = None
