"""What the joints' tables are read against: the links' shapes, and which of them lie exactly."""

from __future__ import annotations

import cmath
import math

from constructions.linkages.keys.file import LineKeys, LinkageFile
from constructions.linkages.shapes import Shapes
from constructions.problems.fields import FieldError, Key
from constructions.problems.spelling import choose
from graphic.geometry import Box, Straight, Vec, polar, unit

_MISS = 3e-3  # of the linkage's size: how far rounded coordinates may miss a line or a circle


class Reader:
    def __init__(self, file: LinkageFile) -> None:
        self.file = file
        self.shapes = Shapes(file)
        self.points = {link: self.shapes.points[link] for link in file.links}
        self.frame = next(iter(file.links))
        self.slack = _MISS * Box.around(self.shapes.shown.values()).diagonal + 1e-12
        # The links that lie in the given pose exactly, and not only as sketched.
        self.posed = {link for link in self.points if self._exact_points(link) > 1}
        self.posed |= {link for link, points in self.points.items() if len(points) == 1}
        self.posed.add(self.frame)
        self.axes: dict[str, Vec] = {}  # of the links that are a point and a line through it

    def _exact_points(self, link: str) -> int:
        return sum(point in self.shapes.exact for point in self.points[link])

    def in_place(self, link: str) -> bool:
        return link == self.frame or self._exact_points(link) >= min(2, len(self.points[link]))

    def link(self, name: str, key: Key) -> str:
        return choose(name, self.points, key, "link")

    def line(
        self, keys: LineKeys, link: str, key: Key, default: Vec | None, rider: str | None = None
    ) -> Straight:
        """A line of `link`, with `rider` on it. Failing `through`, it passes through `default`."""
        points = self.points[link]
        if keys.tilt and not keys.along:
            raise FieldError((*key, "tilt"), 'A tilt is measured from "along". Add that key.')
        if rider and keys.along is None and keys.angle is None and link != self.frame:
            return self._aimed(keys, link, key, rider)
        if (keys.along is None) == (keys.angle is None):
            raise FieldError(key, 'Give the line either "along" two points or at an "angle".')
        origin = default
        if keys.along:
            origin, end = (
                points[self.shapes.point_of(link, p, (*key, "along"))] for p in keys.along
            )
            if origin == end:
                raise FieldError((*key, "along"), "These points coincide. Name two that are apart.")
            direction = unit(end - origin) * polar(1, keys.tilt)
        else:
            direction = polar(1, (keys.angle or 0.0) - self._turn_to_given_pose(link, key))
        if isinstance(keys.through, str):
            origin = points[self.shapes.point_of(link, keys.through, (*key, "through"))]
        elif keys.through is not None:
            origin = complex(*keys.through) if self.in_place(link) else None
        if origin is None:
            how = "coordinates" if self.in_place(link) else "one of its points"
            raise FieldError(
                key,
                f"The place of this line on link {link} is missing: [sketch] points are only "
                f'rough. Add "through", with {how}.',
            )
        return Straight(origin + 1j * direction * keys.offset, direction)

    def _aimed(self, keys: LineKeys, link: str, key: Key, rider: str) -> Straight:
        """The line from a point of the link to the rider, wherever the assembly puts that."""
        points, exact = self.points[link], rider in self.shapes.exact
        alone = len(points) == 1 and link not in self.axes
        if not (alone or (exact and link in self.posed and isinstance(keys.through, str))):
            raise FieldError(
                key,
                f'The direction of this line on link {link} is missing. Give it "along" two of '
                'its points, with a "tilt" if it is inclined to them, or at an "angle".',
            )
        if isinstance(keys.through, tuple):
            raise FieldError((*key, "through"), f'Name the point of link {link}, or add "angle".')
        pivot = self.shapes.point_of(link, keys.through or next(iter(points)), (*key, "through"))
        reach = self.shapes.shown[rider] - points[pivot]
        if abs(reach) <= abs(keys.offset):
            raise FieldError(
                key,
                f"{rider} is too near to {pivot} for a line with this offset to pass through it. "
                f"Move {rider} further off, or correct the offset.",
            )
        direction = unit(reach) * polar(1, -math.asin(keys.offset / abs(reach)))
        if alone:
            self.axes[link] = direction
            if not (exact and pivot in self.shapes.exact):
                self.posed.discard(link)
        return Straight(points[pivot] + 1j * direction * keys.offset, direction)

    def _turn_to_given_pose(self, link: str, key: Key) -> float:
        if link in self.posed:
            return 0.0
        for driver in self.file.driver:
            if driver.link == link and driver.angle is not None:
                return driver.angle - self.angle(link)
        raise FieldError(
            (*key, "angle"),
            f'Link {link} is only sketched, so an angle does not fix this line on it. Use "along".',
        )

    def has_angle(self, link: str) -> bool:
        return len(self.points[link]) > 1 or link in self.axes

    def angle(self, link: str) -> float:
        """From its first point to its second, or along the line through its only point."""
        places = list(self.points[link].values())
        return cmath.phase(places[1] - places[0] if len(places) > 1 else self.axes.get(link, 1))
