"""The friction in each joint of a linkage, as its file gives it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple, TypeVar

from constructions.linkages.joints import Holds, Joint
from constructions.linkages.keys.friction import FrictionTable
from constructions.linkages.model import Linkage
from constructions.problems.fields import FieldError, Key
from constructions.problems.spelling import choose
from graphic.errors import ProblemError
from graphic.units.quantities import parse_quantity

_GREATEST = 1.0  # coefficient: a greater number is likely to be an angle or a percentage
_STEEPEST = math.radians(80)
# Friction that multiplies a force by more than this has locked the linkage.
JAMMED = 1e5

Typed = TypeVar("Typed", str, float)


class Friction(NamedTuple):
    """A coefficient or else an angle, with a pin's radius. Or only a friction circle's radius."""

    coefficient: float = 0.0
    angle: float = 0.0
    pin_radius: float = 0.0
    circle: float = 0.0


def read_friction(linkage: Linkage) -> dict[str | Joint, Friction]:
    """A pin's by its point, and any other by its joint. Smooth joints are left out."""
    typed = linkage.file.friction
    if typed is None:
        return {}
    sliding = [joint for joint in linkage.joints if joint.holds in (Holds.GUIDE, Holds.NORMAL)]
    if not isinstance(typed, FrictionTable):
        _friction(("friction",), typed)
        rubs = linkage.pin_radii or not sliding
        typed = FrictionTable(pins=typed if rubs else {}, guides=typed if sliding else {})
    found: dict[str | Joint, Friction] = {}
    found.update(_pins(linkage, typed).items())
    links = dict.fromkeys(link for joint in sliding for link in joint.links)
    given = _by_name(typed.guides, links, "guides", "sliding link")
    for joint in sliding:
        if link := next((link for link in joint.links if link in given), None):
            found[joint] = _friction(*given[link])
    return {key: each for key, each in found.items() if each.coefficient + each.angle + each.circle}


def _pins(linkage: Linkage, table: FrictionTable) -> dict[str, Friction]:
    pins = [point for point, links in linkage.links_at.items() if len(links) > 1]
    circles = _by_name(table.circles, pins, "circles", "pin")
    found = {point: Friction(circle=radius) for point, (_, radius) in circles.items()}
    missing = []
    for point, (key, typed) in _by_name(table.pins, pins, "pins", "pin").items():
        if point in circles and isinstance(table.pins, dict):
            raise FieldError(
                key, f"Pin {point} has a friction circle already. Keep one of the two."
            )
        if point not in circles:
            found[point] = _friction(key, typed)._replace(
                pin_radius=linkage.pin_radii.get(point, 0.0)
            )
            missing += [point] * (any(found[point]) and not found[point].pin_radius)
    if missing:
        raise FieldError(
            ("friction",),
            f"Friction in a pin needs its diameter, and there is none for {', '.join(missing)}. "
            f"Give it above the first table, as in pins = {{ {missing[0]} = 40 }}, or name the "
            "pins that have friction: friction = { pins = { A = 0.1 } }.",
        )
    for point, each in found.items():
        if max(each.circle, each.pin_radius) > linkage.size:
            raise FieldError(
                ("friction",), f"Pin {point} is larger than the linkage. Check its unit."
            )
    return found


def _by_name(
    typed: Mapping[str, Typed] | Typed, names: Iterable[str], word: str, what: str
) -> dict[str, tuple[Key, Typed]]:
    key: Key = ("friction", word)
    names = list(names)
    if not names and typed != {}:
        raise FieldError(key, f'This linkage has no {what}. Leave "{word}" out.')
    if not isinstance(typed, Mapping):
        return dict.fromkeys(names, (key, typed))
    return {choose(n, names, (*key, n), what): ((*key, n), each) for n, each in typed.items()}


def _friction(key: Key, typed: str) -> Friction:
    for dimension, most in (("number", _GREATEST), ("angle", _STEEPEST)):
        try:
            value = parse_quantity(typed, dimension, "" if dimension == "number" else None)
        except ProblemError:
            continue
        if 0 <= value <= most:
            return Friction(value) if dimension == "number" else Friction(angle=value)
        break
    raise FieldError(
        key,
        'Give a coefficient of friction from 0 to 1, or a friction angle with its unit: "6 deg". '
        'The radius of a friction circle goes in "circles".',
    )


def going_of(linkage: Linkage) -> list[float] | None:
    """The drivers' speeds, or which way they are about to move, if the file tells."""
    drivers, table = linkage.drivers, linkage.file.friction
    rates = [driver.speed or 0.0 for driver in drivers]
    if table is not None and not any(rates):
        rates = [math.copysign(bool(d.acceleration), d.acceleration) for d in drivers]
    if not isinstance(table, FrictionTable) or table.sense is None:
        return rates if any(rates) else None
    key, way = ("friction", "sense"), 1.0 if table.sense in ("ccw", "forwards") else -1.0
    if len(drivers) != 1:
        raise FieldError(key, "This is for a single driver. Give each driver a speed instead.")
    if bool(drivers[0].slider) == table.sense.endswith("cw"):
        raise FieldError(key, f"Write {senses_of(linkage)} for this driver.")
    if rates[0] * way < 0:
        raise FieldError(key, 'The driver moves the other way. Leave "sense" out.')
    return rates if any(rates) else [way]


def senses_of(linkage: Linkage) -> str:
    return '"forwards" or "backwards"' if linkage.drivers[0].slider else '"cw" or "ccw"'
