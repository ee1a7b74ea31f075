"""One load or mass of a linkage, and how its table is read."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from constructions.dynamics.corners import Corners, read_corners
from constructions.linkages.assembly import Mechanism
from constructions.linkages.keys.loads import LoadTable, MassTable
from constructions.linkages.model import Linkage
from constructions.problems.fields import FieldError, Key
from constructions.problems.spelling import choose
from graphic.geometry import Vec, cross, dot, unit
from graphic.units import dimension_of

_SIZES = {"force": "force", "torque": "torque", "pressure": "stress"}  # keys, and their dimensions


@dataclass(eq=False, repr=False)
class Load:
    """A force at `point` in a fixed direction, or with no point a torque."""

    name: str
    link: str
    point: str | None
    angle: float
    size: float | Corners | None  # against the driver's angle; None if it is to be found
    resisting: bool  # it acts only while it opposes the motion

    @property
    def dimension(self) -> str:
        return "force" if self.point else "torque"

    def size_at(self, driver_angle: float) -> float:
        return self.size.at(driver_angle) if isinstance(self.size, Corners) else self.size or 0.0


@dataclass(eq=False, repr=False)
class Mass:
    link: str
    mass: float
    centre: str
    inertia: float  # about the centre; of two masses with no inertia given, that of the pair
    ends: tuple[str, str] | None = None  # where the two masses that replace it go
    corrected: bool = False  # its true inertia is given too


def _moving_link(linkage: Linkage, name: str, key: Key) -> str:
    link = choose(name, linkage.links, (*key, "link"), "link")
    if link == linkage.frame:
        raise FieldError((*key, "link"), f"Link {link} is the frame. Name a link that moves.")
    return link


def name_loads(loads: list[Load]) -> list[Load]:
    """Forces are P, or P1, P2, …, and torques M likewise, unless the file names them."""
    taken = [load.name for load in loads if load.name]
    if len(set(taken)) < len(taken):
        raise FieldError(("load",), "Two loads have the same name. Rename one.")
    named = []
    for load in loads:
        alike = sum(not other.name and other.dimension == load.dimension for other in loads)
        stem = "P" if load.point else "M"
        numbered = (f"{stem}{n}" if n else stem for n in range(alike > 1, len(loads) + 2))
        named.append(replace(load, name=load.name or next(n for n in numbered if n not in taken)))
        taken.append(named[-1].name)
    return named


def read_load(linkage: Linkage, table: LoadTable, key: Key) -> Load:
    link = _moving_link(linkage, table.link, key)
    word, size = _size(linkage, table, key)
    resisting = table.acts == "resisting"
    if size is None and (resisting or table.during):
        raise FieldError(key, 'The unknown load takes no "acts" or "during". Leave them out.')
    if table.during:
        size = _during(table.during, size, (*key, "during"))
    if isinstance(size, Corners) and [driver.slider for driver in linkage.drivers] != [None]:
        raise FieldError(key, "A load can vary only with the angle of a single turning driver.")
    if word == "torque":
        if table.angle is not None:
            raise FieldError((*key, "angle"), "A torque has no angle. Give its sense: cw or ccw.")
        return Load(table.name or "", link, None, 0.0, size, resisting)
    points = linkage.links[link].points
    if table.at is None and len(points) > 1:
        raise FieldError(key, f'The key "at" is missing. Name one of: {", ".join(points)}.')
    point = table.at or next(iter(points))
    if point not in points and point in linkage.links_at:
        raise FieldError((*key, "at"), f"{point} is not on link {link}. Use: {', '.join(points)}.")
    if table.angle is None:
        raise FieldError(key, 'The key "angle" is missing. Give the direction of the force.')
    point = choose(point, points, (*key, "at"), "point")
    return Load(table.name or "", link, point, table.angle, size, resisting)


def _size(linkage: Linkage, table: LoadTable, key: Key) -> tuple[str, float | Corners | None]:
    """The key that says what kind of load it is, and its size as a force or a torque."""
    words = [word for word in _SIZES if getattr(table, word) is not None]
    if len(words) + bool(table.curve) > 1:
        raise FieldError(key, "A load is a force, a torque, a pressure or a curve. Keep one.")
    if table.curve:
        measured = dimension_of(table.unit or "", tuple(_SIZES.values()))
        words = [word for word, dimension in _SIZES.items() if dimension == measured]
        if not words:
            raise FieldError(key, 'Give the curve a "unit" of force, torque or pressure.')
    word = words[0] if words else "torque" if (table.angle, table.at) == (None, None) else "force"
    if (word == "pressure") != (table.bore is not None):
        raise FieldError(key, 'A "pressure" and the cylinder\'s "bore" go together. Give both.')
    area = math.pi / 4 * table.bore**2 if table.bore else 1.0

    def read(at: Key, typed: str) -> float:
        bare = table.unit and not typed[-1:].isalpha()
        text = f"{typed} {table.unit}" if bare else typed
        return area * linkage.file.quantity((*key, *at), text, _SIZES[word])

    if table.curve:
        pairs = [(angle, read(("curve", i), size)) for i, (angle, size) in enumerate(table.curve)]
        return word, read_corners(pairs, (*key, "curve"))
    typed = getattr(table, word)
    return word, None if typed in (None, "?") else read((word,), typed)


def _during(span: tuple[float, float], size: float | Corners | None, key: Key) -> Corners:
    """A steady load that acts from one angle of the driver, counter-clockwise, to another."""
    start, width = span[0], (span[1] - span[0]) % math.tau
    if not isinstance(size, float) or not width > 1e-9 or abs(span[1] - start) >= math.tau:
        raise FieldError(key, "This takes a steady load and part of one turn. Else use a curve.")
    return Corners((start, start + width, start + width, start + math.tau), (size, size, 0.0, 0.0))


def read_mass(mechanism: Mechanism, table: MassTable, key: Key) -> tuple[Mechanism, Mass]:
    link = _moving_link(mechanism.linkage, table.link, key)
    if table.mass is None and (table.inertia is None or table.two_masses):
        raise FieldError(key, 'The key "mass" is missing. Add it.')
    if table.inertia is not None and table.radius_of_gyration:
        raise FieldError(key, 'Give "inertia" or "radius_of_gyration", not both.')
    mechanism, centre = _centre(mechanism, link, table, key)
    mass, points = table.mass or 0.0, mechanism.linkage.links[link].points
    inertia = table.inertia or mass * (table.radius_of_gyration or 0.0) ** 2
    if not table.two_masses:
        return mechanism, Mass(link, mass, centre, inertia)
    first, second, *_ = *points, centre
    to_first, to_second = (points[end] - points[centre] for end in (first, second))
    if abs(cross(unit(to_first), unit(to_second))) > 1e-9 or dot(to_first, to_second) >= 0:
        raise FieldError(
            (*key, "two_masses"),
            "Two masses can stand for a link only if its centre lies between its first two "
            "points. Give the centre as a distance along the link.",
        )
    pair = mass * abs(to_first * to_second)
    return mechanism, Mass(link, mass, centre, inertia or pair, (first, second), inertia > 0)


def _centre(mechanism: Mechanism, link: str, table: MassTable, key: Key) -> tuple[Mechanism, str]:
    linkage, typed = mechanism.linkage, table.centre
    points = linkage.links[link].points
    first, *others = points
    if typed is None:
        if others and table.mass:
            raise FieldError(
                key, f'The key "centre" is missing. Name a point, or give a distance from {first}.'
            )
        return mechanism, first
    if typed in points or typed[:1].isalpha() or not others:
        return mechanism, choose(typed, points, (*key, "centre"), f"point of link {link} called")
    distance = linkage.file.quantity((*key, "centre"), typed, "length")
    if abs(distance) > 100 * linkage.size:
        raise FieldError((*key, "centre"), "This is far outside the linkage. Check its unit.")
    at = points[first] + unit(points[others[0]] - points[first]) * distance
    for name, place in points.items():
        if abs(place - at) < 1e-9 * linkage.size:
            return mechanism, name
    name = f"G{link}" if link.isdecimal() else f"G_{link}"
    while name in linkage.links_at:
        name += "′"
    real, equivalent = (_with(each, link, name, at) for each in (linkage, mechanism.equivalent))
    return replace(mechanism, linkage=real, equivalent=equivalent), name


def _with(linkage: Linkage, link: str, point: str, at: Vec) -> Linkage:
    old = linkage.links[link]
    links = {**linkage.links, link: replace(old, points={**old.points, point: at})}
    return replace(linkage, links=links)
