"""`[angles]`: the angle at the middle one of three points, as the drawing dimensions it."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from constructions.linkages.shapes.points import only, readings
from constructions.problems.fields import FieldError
from graphic.geometry import Round, Straight, Vec, cross, dot, polar, unit


class Corner(NamedTuple):
    """An angle of up to half a turn. The sketch shows to which side it opens."""

    first: str
    vertex: str
    last: str
    size: float

    @property
    def points(self) -> tuple[str, str, str]:
        return self.first, self.vertex, self.last

    def measured(self, places: Mapping[str, Vec]) -> float:
        """From the first arm to the last, counter-clockwise."""
        first, vertex, last = (places[point] for point in self.points)
        return cmath.phase((last - vertex) * (first - vertex).conjugate())

    def signed(self, sketch: Mapping[str, Vec]) -> float:
        return math.copysign(self.size, self.measured(sketch))

    def towards(self, point: str) -> Corner:
        """With `point` on its last arm."""
        return self if point == self.last else self._replace(first=self.last, last=self.first)


def read_corner(text: str, size: float, names: Sequence[str], key: tuple[str | int, ...]) -> Corner:
    found = only(readings(text, names, 3), key)
    if not found:
        raise FieldError(key, "Name an angle by three points, its corner in the middle: ABC = 90.")
    return Corner(found[0], found[1], found[2], abs(math.remainder(size, math.tau)))


def with_third_angles(corners: Sequence[Corner]) -> Iterator[Corner]:
    """Two angles of a triangle give its third."""
    yield from corners
    for a in corners:
        for b in corners:
            if set(a.points) == set(b.points) and a.vertex < b.vertex:
                (third,) = set(a.points) - {a.vertex, b.vertex}
                yield Corner(a.vertex, third, b.vertex, math.pi - a.size - b.size)


def by_protractor(
    point: str,
    corners: Sequence[Corner],
    radii: Mapping[str, float],
    placed: Mapping[str, Vec],
    sketch: Mapping[str, Vec],
) -> Vec | None:
    """Where an angle puts a point, with another angle or with its distance from a placed point."""
    rays: dict[str, Straight] = {}
    for corner in (each.towards(point) for each in corners if point in (each.first, each.last)):
        if corner.first in placed and corner.vertex in placed:
            start = placed[corner.vertex]
            way = unit(placed[corner.first] - start) * polar(1, corner.signed(sketch))
            rays[corner.vertex] = Straight(start, way)
    for vertex, ray in rays.items():
        if vertex in radii:
            return ray.origin + ray.direction * radii[vertex]
    for vertex, ray in rays.items():
        reaches = [_to_ray(ray, other) for name, other in rays.items() if name != vertex]
        for centre, radius in radii.items():
            both = _to_arc(ray, Round(placed[centre], radius))
            # The ambiguous case: the sketch shows whether the angle at the point is obtuse.
            obtuse = dot(sketch[vertex] - sketch[point], sketch[centre] - sketch[point]) < 0
            reaches.append(both[0] if obtuse and both[0] > 0 else both[1])
        if reaches and reaches[0] > 0:
            return ray.origin + ray.direction * reaches[0]
        if reaches:
            raise _no_triangle(point)
    return None


def _to_ray(ray: Straight, other: Straight) -> float:
    sine = cross(ray.direction, other.direction)
    return cross(other.origin - ray.origin, other.direction) / sine if abs(sine) > 1e-9 else -1.0


def _to_arc(ray: Straight, arc: Round) -> tuple[float, float]:
    centre = (arc.centre - ray.origin) / ray.direction
    square = arc.radius**2 - centre.imag**2
    if square < -1e-12 * arc.radius**2:
        return -1.0, -1.0
    half = math.sqrt(max(square, 0.0))
    return centre.real - half, centre.real + half


def _no_triangle(point: str) -> FieldError:
    return FieldError(
        ("angles",), f"The angles and lengths of {point} make no triangle. Correct one of them."
    )
