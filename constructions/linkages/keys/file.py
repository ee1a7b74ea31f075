"""The tables of a linkage file."""

from __future__ import annotations

import re
from typing import Annotated, Any, Literal

from msgspec import field

from constructions.linkages.keys.centres import CentresTable
from constructions.linkages.keys.cycle import CycleTable
from constructions.linkages.keys.loads import LoadKeys
from constructions.problems.fields import (
    Angle,
    Distance,
    Length,
    Offset,
    Place,
    Plain,
    Table,
    Text,
    Torque,
    quantity,
)

_DEAD_CENTRE = (
    r"(?i)(.*?)\s*(?<![a-z])((?:(?:cw|ccw|acw|[a-z-]*clockwise) )?"
    r"(?:from|after|past|beyond|before|at|inner|outer|top|bottom|[ab]?[iotb]\.? ?d\.? ?c)\b.*)"
)


class PointTable(Table):
    """A point at a `radius` and an `angle` from another, or `x` and `y` from it."""

    start: Text | None = field(default=None, name="from")  # failing which, the origin
    radius: Distance | None = None
    angle: Angle | None = None
    x: Offset | None = None
    y: Offset | None = None


class CarriedTable(Table):
    """A further point of a link: from the first point of `on`, off the line to the second."""

    on: tuple[Text, Text]
    distance: Distance | None = None
    angle: Angle = 0.0
    fraction: Plain | None = None  # of the way from the first point to the second
    beyond: Distance | None = None  # past the second point, on the line produced
    offset: Offset = 0.0  # to the left of the line
    distances: tuple[Length, Length] | None = None  # from both points
    side: Literal["left", "right"] | None = None


class LineKeys(Table, kw_only=True):
    """A straight line of a link: `along` two of its points, or at `angle` `through` a place.

    With neither, it runs from a point of the link to the block or the pin that slides on it.
    """

    along: tuple[Text, Text] | None = None
    angle: Angle | None = None
    through: Text | Place | None = None
    offset: Offset = 0.0  # moves the line to its left
    tilt: Angle = 0.0  # turns it counter-clockwise from the two points of `along`


class SliderTable(LineKeys, kw_only=True):
    """A block that slides with its first point on a line of its guide."""

    block: Text
    guide: Text
    block_angle: Angle | None = None  # from the guide line to the block's first two points
    symbol: Literal["cylinder", "stem"] | None = None  # drawn so, and not as a block


class SurfaceTable(LineKeys, kw_only=True):
    """A circle or a straight edge of a link. A centre with no radius is a pin in a slot."""

    link: Text
    centre: Text | None = None
    radius: Distance = 0.0
    slots: int | None = None  # makes a slot one of so many in a Geneva wheel


class CordStopTable(Table):
    """A pulley or a drum, by its `centre` and `radius`, or the `point` at an end of the cord."""

    point: Text | None = None
    centre: Text | None = None
    radius: Length | None = None
    link: Text | None = None  # if several links have the point
    side: Literal["top", "bottom", "left", "right"] | None = None  # where the cord lies on it
    angle: Angle | None = None  # of the cord, towards a free end that is only sketched


class CordTable(Table):
    """A taut cord that neither stretches nor slips. Its `path` goes from one end to the other."""

    path: list[Text | CordStopTable]


class ContactTable(Table):
    """Two links that touch."""

    between: tuple[SurfaceTable, SurfaceTable]
    motion: Literal["sliding", "rolling"] = "sliding"
    pressure_angle: Angle | None = None  # of gears' teeth: 20° unless it is given


class PlaceKeys(Table, kw_only=True):
    """Where a link is."""

    link: Text | None = None
    angle: Angle | None = None
    position: Offset | None = None  # of a block, along its guide line
    dead_centre: Text | None = field(default=None, name="from")
    relative_to: Text | None = None  # the link that it is measured from, if not the frame

    @staticmethod
    def spelt_out(typed: dict[str, Any]) -> dict[str, Any]:
        """Split angle = "50 from inner dead centre"."""
        for name, value in typed.items():
            worded = name.casefold() in ("angle", "travel") and isinstance(value, str)
            if worded and "from" not in typed and (words := re.fullmatch(_DEAD_CENTRE, value)):
                return typed | {name: words[1] or 0, "from": words[2]}
        return typed


class PoseTable(PlaceKeys, kw_only=True):
    """What fixes the pose: an angle, a position, a piston's travel, a distance, or an x or a y."""

    travel: Text | None = None  # from a dead centre: a length, or "1/4 of the stroke"
    time: Literal["first", "second"] = "first"  # at which the crank brings the linkage there
    between: Text | tuple[Text, Text] | None = None
    distance: Length | None = None
    point: Text | None = None
    x: Offset | None = None
    y: Offset | None = None

    @property
    def second(self) -> bool:
        return self.time == "second"


class DriverTable(PlaceKeys, kw_only=True):
    """A link or a point whose motion is given. A speed's unit tells sliding from turning."""

    point: Text | None = None
    direction: Text | None = None  # of a point: an angle, or up, down, left or right
    radius: Length | None = None  # at which a link has a pitch-line speed
    diameter: Length | None = None
    speed: Text | None = None
    acceleration: Text | None = None
    # What it exerts, when one of the loads is to be found.
    torque: Torque | None = None
    force: Annotated[float, quantity("force")] | None = None


class SharedKeys(LoadKeys, kw_only=True):
    """What the shorthands have in common with the general linkage."""

    driver: list[DriverTable] = []
    pose: list[PoseTable] = []
    carried: dict[str, CarriedTable] = {}
    angles: dict[str, Angle] = {}
    pins: dict[str, Length] | Length = {}  # diameters, by point, or one for every pin
    normal: Literal["calculated", "triangle"] = "calculated"
    cycle: CycleTable = field(default_factory=CycleTable)
    centres: CentresTable = field(default_factory=CentresTable)


class LinkageFile(SharedKeys, kw_only=True):
    """Any planar linkage. The first link is the frame; links that share a point are pinned."""

    links: dict[str, list[Text]]
    points: dict[str, Place | PointTable] = {}
    sketch: dict[str, Place | PointTable] = {}
    lengths: dict[str, Length] = {}
    slider: list[SliderTable] = []
    contact: list[ContactTable] = []
    cord: list[CordTable] = []

    @property
    def is_shorthand(self) -> bool:
        """Whether its sketch was made for it, and so shows no more than the assembly."""
        return self.kind.casefold() not in ("linkage", "mobility")

    @property
    def radii(self) -> list[float]:
        """The lengths that the joints' tables give."""
        stops = (stop for cord in self.cord for stop in cord.path if not isinstance(stop, str))
        wound = [stop.radius for stop in stops if stop.radius]
        return [side.radius for contact in self.contact for side in contact.between] + wound
