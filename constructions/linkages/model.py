"""A linkage's dimensions: links, joints and drivers, in SI.

Each link has its own coordinates, which are those of the sheet while it lies as the file shows it.
A `Placement` takes them to any other pose. A block and its guide always have the same turn.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from constructions.linkages.givens.conditions import Condition
from constructions.linkages.joints import Joint
from constructions.linkages.joints.driver import Driver as Driver
from constructions.linkages.joints.pin import Pin
from constructions.linkages.joints.slider import Slider as Slider
from constructions.linkages.keys.file import LinkageFile
from constructions.linkages.shapes.angles import Corner
from constructions.problems.spelling import choose
from graphic.geometry import Box, Straight, Vec, polar


class Placement(NamedTuple):
    turn: float = 0.0
    shift: Vec = 0j

    @property
    def spin(self) -> Vec:
        return polar(1, self.turn)

    def point(self, own: Vec) -> Vec:
        return self.shift + own * polar(1, self.turn)

    def line(self, own: Straight) -> Straight:
        return Straight(self.point(own.origin), own.direction * self.spin)


Pose = Mapping[str, Placement]  # by link


@dataclass(eq=False, repr=False)
class Link:
    name: str
    points: Mapping[str, Vec]  # in its own coordinates, and in the file's order
    equivalent: bool = False  # it stands in for a higher pair
    datum: float = 0.0  # its angle as it lies in its own coordinates


@dataclass(eq=False, repr=False)
class Linkage:
    links: Mapping[str, Link]  # the frame first
    joints: tuple[Joint, ...]  # all but the pins, which `links_at` tells
    drivers: tuple[Driver, ...]
    exact: Mapping[str, Vec]  # the points that the file gives exactly
    file: LinkageFile
    corners: tuple[Corner, ...] = ()  # the angles that are given on its links
    poses: tuple[Condition, ...] = ()  # what fixes the pose, unless the drivers simply do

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

    def pins(self, point: str, links: Sequence[str]) -> list[Pin]:
        """Those that hold the other links to the first, at a point that they share."""
        holder, *others = ((link, self.links[link].points[point]) for link in links)
        return [Pin(point, *holder, *other) for other in others]

    @cached_property
    def pin_radii(self) -> Mapping[str, float]:
        """By point, for the pins whose diameters the file gives."""
        pinned = [point for point, links in self.links_at.items() if len(links) > 1]
        given = self.file.pins
        if not isinstance(given, dict):
            return dict.fromkeys(pinned, given / 2)
        return {choose(p, pinned, ("pins", p), "pin"): across / 2 for p, across in given.items()}

    @cached_property
    def sliders(self) -> tuple[Slider, ...]:
        return tuple(joint for joint in self.joints if isinstance(joint, Slider))

    @cached_property
    def higher_pairs(self) -> tuple[Joint, ...]:
        """The joints that are neither pins nor sliders."""
        return tuple(joint for joint in self.joints if not joint.lower)

    @cached_property
    def size(self) -> float:
        places = [at for link in self.links.values() for at in link.points.values()]
        return max([Box.around(places).diagonal, *(joint.reach for joint in self.joints)]) or 1.0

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
