"""A linkage's dimensions: links, joints and drivers, in SI.

Each link has its own coordinates, which are those of the sheet while it lies as the file shows it.
A `Placement` takes them to any other pose. A block and its guide always have the same turn.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from constructions.linkages.keys.file import LinkageFile
from graphic.geometry import Box, Straight, Vec, polar


class Placement(NamedTuple):
    turn: float = 0.0
    shift: Vec = 0j

    def point(self, own: Vec) -> Vec:
        return self.shift + own * polar(1, self.turn)

    def line(self, own: Straight) -> Straight:
        return Straight(self.point(own.origin), own.direction * polar(1, self.turn))


Pose = Mapping[str, Placement]  # by link


@dataclass(frozen=True, eq=False)
class Link:
    name: str
    points: Mapping[str, Vec]  # in its own coordinates, and in the file's order
    equivalent: bool = False  # it stands in for a sliding contact


@dataclass(frozen=True, eq=False)
class Slider:
    block: str
    guide: str
    point: str  # the block's point that stays on the line
    line: Straight  # in the guide's coordinates

    @property
    def links(self) -> tuple[str, str]:
        return self.block, self.guide


@dataclass(frozen=True, eq=False)
class Contact:
    """A circle of `link` that touches a circle or a straight edge of `other`."""

    rolling: bool
    link: str
    centre: str
    # Radii are signed. Against an edge, positive if the centre is to its left; of two circles, one
    # that lies inside the other is negative.
    radius: float
    other: str
    other_centre: str | None = None
    other_radius: float = 0.0
    edge: Straight | None = None  # in the coordinates of `other`

    @property
    def links(self) -> tuple[str, str]:
        return self.link, self.other

    @property
    def centre_distance(self) -> float:
        return self.radius + self.other_radius


@dataclass(frozen=True, eq=False)
class Driver:
    link: str
    slider: Slider | None  # the guide that it is driven along; None if it turns
    value: float  # its turn from its own coordinates, or its block's place along the guide line
    datum: float  # what to add to a turn to get the link's angle
    speed: float | None
    acceleration: float


@dataclass(frozen=True, eq=False)
class Linkage:
    links: Mapping[str, Link]  # the frame first
    sliders: tuple[Slider, ...]
    contacts: tuple[Contact, ...]
    drivers: tuple[Driver, ...]
    exact: Mapping[str, Vec]  # the points that the file gives exactly
    file: LinkageFile

    @property
    def frame(self) -> str:
        return next(iter(self.links))

    @cached_property
    def links_at(self) -> Mapping[str, tuple[str, ...]]:
        """For each point, the links that have it. Two or more make it a pin."""
        found: dict[str, tuple[str, ...]] = {}
        for link in self.links.values():
            for point in link.points:
                found[point] = (*found.get(point, ()), link.name)
        return found

    @cached_property
    def size(self) -> float:
        places = [at for link in self.links.values() for at in link.points.values()]
        radii = [abs(r) for c in self.contacts for r in (c.radius, c.other_radius)]
        return max([Box.around(places).diagonal, *radii]) or 1.0

    @property
    def all_exact(self) -> bool:
        """Whether the file's own pose needs no assembling."""
        carried = self.file.carried
        return all(point in self.exact or point in carried for point in self.links_at)

    def fixed(self, point: str) -> bool:
        return self.frame in self.links_at[point]

    def place(self, point: str, pose: Pose) -> Vec:
        link = next(link for link in self.links_at[point] if link in pose)
        return pose[link].point(self.links[link].points[point])
