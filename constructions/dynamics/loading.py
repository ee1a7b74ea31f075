"""What acts on a linkage: its loads and masses, and the efforts that are to be found."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

from constructions.dynamics.corners import Corners, read_corners
from constructions.dynamics.friction import going_of, senses_of
from constructions.dynamics.joints import Joint, determinate, joints_of
from constructions.linkages.assembly import Mechanism
from constructions.linkages.keys.loads import LoadTable, MassTable
from constructions.linkages.model import Driver, Linkage
from constructions.problems.fields import FieldError, Key
from constructions.problems.spelling import choose
from graphic.geometry import Vec, cross, dot, unit
from graphic.units import dimension_of

NEEDS_JOINT_FORCES = (
    "Friction depends on the force in each joint, and balance alone does not tell those of this "
    "linkage. Take out a redundant link or joint, or leave friction out."
)
_MOST_LOADS = 200
_SIZES = {"force": "force", "torque": "torque", "pressure": "stress"}  # keys, and their dimensions


@dataclass(frozen=True, eq=False)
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


@dataclass(frozen=True, eq=False)
class Mass:
    link: str
    mass: float
    centre: str
    inertia: float  # about the centre; of two masses with no inertia given, that of the pair
    ends: tuple[str, str] | None = None  # where the two masses that replace it go
    corrected: bool = False  # its true inertia is given too


@dataclass(frozen=True, eq=False)
class Loading:
    mechanism: Mechanism  # with a named point at every centre of mass
    loads: tuple[Load, ...]
    masses: tuple[Mass, ...]
    gravity: float
    given: dict[Driver, float]  # the drivers' torques or forces that the file gives

    @property
    def linkage(self) -> Linkage:
        return self.mechanism.linkage

    @property
    def unknown(self) -> Load | None:
        return next((load for load in self.loads if load.size is None), None)

    @property
    def sought(self) -> list[Driver | Load]:
        """One effort for each degree of freedom."""
        drivers = [driver for driver in self.linkage.drivers if driver not in self.given]
        return [*drivers, *([self.unknown] if self.unknown else [])]

    @property
    def moving(self) -> bool:
        return any(driver.speed is not None for driver in self.linkage.drivers)

    @property
    def driver_angle(self) -> float:
        return sum(driver.value + driver.datum for driver in self.linkage.drivers[:1])

    @property
    def going(self) -> list[float]:
        """The drivers' speeds. A linkage at rest is taken to be about to move forwards."""
        return going_of(self.linkage) or [1.0] * len(self.linkage.drivers)

    @cached_property
    def joints(self) -> list[Joint]:
        return joints_of(self.mechanism)

    @property
    def determinate(self) -> bool:
        return determinate(self.mechanism, self.joints)

    @property
    def rough(self) -> bool:
        """Whether any joint has friction."""
        return any(joint.friction for joint in self.joints)

    @property
    def typical_speed(self) -> float:
        """Of a point, as the linkage is `going`."""
        arms = (1.0 if driver.slider else self.linkage.size for driver in self.linkage.drivers)
        return max(abs(speed) * arm for speed, arm in zip(self.going, arms, strict=True))

    @cached_property
    def typical_acceleration(self) -> float:
        """What the drivers' motion suggests. A result that is zero is compared with it."""
        size, found = self.linkage.size, [0.0]
        for driver in self.linkage.drivers:
            arm = 1.0 if driver.slider else size
            found.append(((driver.speed or 0.0) * arm) ** 2 / size + abs(driver.acceleration) * arm)
        return max(found)

    @cached_property
    def typical_force(self) -> float:
        """The largest that the data suggest. A force that is zero is compared with it."""
        size, pace = self.linkage.size, self.typical_acceleration
        found = [abs(k.size_at(self.driver_angle)) / (1 if k.point else size) for k in self.loads]
        found += [abs(each) / (1 if d.slider else size) for d, each in self.given.items()]
        found += [
            m.mass * (abs(self.gravity) + pace) + m.inertia * pace / size**2 for m in self.masses
        ]
        return max(found, default=0.0)

    def result_name(self, effort: Driver | Load) -> str:
        if isinstance(effort, Load):
            return f"load.{effort.name}"
        name = "driver_force" if effort.slider else "driver_torque"
        return name if len(self.linkage.drivers) == 1 else f"{name}.{effort.link}"


def read_loading(mechanism: Mechanism) -> Loading:
    file = mechanism.linkage.file
    if max(len(file.load), len(file.mass)) > _MOST_LOADS:
        raise FieldError(("load",), f"There may be {_MOST_LOADS} loads and masses at most.")
    masses: list[Mass] = []
    for index, table in enumerate(file.mass):
        mechanism, mass = _mass(mechanism, table, ("mass", index))
        if any(other.link == mass.link for other in masses):
            raise FieldError(("mass", index), f"Link {mass.link} has two masses. Combine them.")
        masses.append(mass)
    linkage = mechanism.linkage
    loads = _named([_load(linkage, table, ("load", i)) for i, table in enumerate(file.load)])
    given = _given_efforts(linkage)
    unknown = sum(load.size is None for load in loads)
    if unknown > 1:
        raise FieldError(("load",), "Only one load can be found. Give the size of the others.")
    if len(given) > unknown:
        raise FieldError(
            ("driver",),
            "With this torque or force given, nothing is left to find. Leave it out, or make "
            'one load the unknown, as in force = "?".',
        )
    if len(given) < unknown:
        raise FieldError(
            ("load", next(i for i, load in enumerate(loads) if load.size is None)),
            'This load has no size. Give it one, or give the driver\'s "torque" to have it found.',
        )
    loading = Loading(mechanism, tuple(loads), tuple(masses), file.gravity, given)
    if loading.rough and not loading.determinate:
        raise FieldError(("friction",), NEEDS_JOINT_FORCES)
    if loading.rough and not going_of(linkage):
        raise FieldError(
            ("friction",),
            "Friction opposes the motion, so it needs to know which way the driver moves. Give "
            f'the driver a speed, or add "sense" to friction: {senses_of(linkage)}.',
        )
    return loading


def _given_efforts(linkage: Linkage) -> dict[Driver, float]:
    given = {}
    for index, (driver, table) in enumerate(zip(linkage.drivers, linkage.file.driver, strict=True)):
        right, wrong = (table.force, table.torque) if driver.slider else (table.torque, table.force)
        if wrong is not None:
            moves, word = ("slides", "force") if driver.slider else ("turns", "torque")
            raise FieldError(("driver", index), f'This driver {moves}. Give its "{word}" instead.')
        if right is not None:
            given[driver] = right
    return given


def _moving_link(linkage: Linkage, name: str, key: Key) -> str:
    link = choose(name, linkage.links, (*key, "link"), "link")
    if link == linkage.frame:
        raise FieldError((*key, "link"), f"Link {link} is the frame. Name a link that moves.")
    return link


def _named(loads: list[Load]) -> list[Load]:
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


def _load(linkage: Linkage, table: LoadTable, key: Key) -> Load:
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


def _mass(mechanism: Mechanism, table: MassTable, key: Key) -> tuple[Mechanism, Mass]:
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
