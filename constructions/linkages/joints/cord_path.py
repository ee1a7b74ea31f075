"""Read a cord's path: its stops, and the side of each pulley on which it lies."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from itertools import product

from constructions.linkages.joints.contact import Circle
from constructions.linkages.joints.cord import Leg, legs_of, wrap
from constructions.linkages.joints.reader import Reader
from constructions.linkages.keys.file import CordStopTable
from constructions.problems.fields import FieldError, Key
from constructions.problems.spelling import choose
from graphic.geometry import Vec, dot, polar

_MOST_STOPS = 10
_SIDES = {"top": 1j, "bottom": -1j, "left": -1 + 0j, "right": 1 + 0j}
_ON_SIDE = 0.05  # the least cosine between a named side and where the cord lies
_ALIKE = 1e-3  # two wraps that differ by less, in radians, are as likely as each other
_PLUMB, _ROUGHLY_PLUMB = 1e-3, math.radians(25)  # how far a cord may be off plumb or level


def off_plumb(direction: Vec) -> float:
    """The angle from the nearest plumb or level line."""
    return math.remainder(cmath.phase(direction), math.pi / 2)


def roughly_plumb(direction: Vec) -> bool:
    return abs(off_plumb(direction)) < _ROUGHLY_PLUMB


def read_path(reader: Reader, tables: Sequence[CordStopTable], key: Key) -> list[Circle]:
    if not 2 <= len(tables) <= _MOST_STOPS:
        raise FieldError(
            key, f"A path has 2 to {_MOST_STOPS} stops: the two ends, and the pulleys between."
        )
    stops = [_stop(reader, table, key) for table in tables]
    for stop in stops[1:-1]:
        if not stop.radius and stop.link != reader.frame:
            raise FieldError(
                key,
                f"{stop.centre} moves, so the cord needs a pulley there. Give the pulley a link of "
                f'its own, and write {{ centre = "{stop.centre}", radius = … }}.',
            )
    return _wound(reader, stops, [table.side for table in tables], key)


def _stop(reader: Reader, table: CordStopTable, key: Key) -> Circle:
    typed = table.centre or table.point
    if not typed or (table.centre and table.point) or bool(table.centre) != bool(table.radius):
        raise FieldError(key, 'A stop is a "point", or a pulley with a "centre" and a "radius".')
    if table.side and not table.radius:
        raise FieldError(key, f'{typed} is a point, which has no "side". Leave that key out.')
    name = choose(typed, reader.shapes.shown, key, "point")
    links = [link for link, points in reader.points.items() if name in points]
    if table.link:
        links = [reader.link(table.link, key)]
        name = reader.shapes.point_of(links[0], name, key)
    if table.radius:
        links = [link for link in links if link != reader.frame]
        if not links:
            raise FieldError(
                key,
                f"The pulley at {name} turns, so it is a link of its own. Add it to [links], as "
                f'{len(reader.points) + 1} = ["{name}"].',
            )
        if len(links) > 1:
            raise FieldError(
                key, f'Links {" and ".join(links)} share {name}. Add "link", to name the pulley.'
            )
    return Circle(links[0], name, reader.points[links[0]][name], table.radius or 0.0)


def _wound(
    reader: Reader, stops: Sequence[Circle], sides: Sequence[str | None], key: Key
) -> list[Circle]:
    """Of all the ways to lay the cord, that which wraps least, unless another is as likely."""
    choices = [[s, s._replace(radius=-s.radius)] if s.radius else [s] for s in stops]
    ways = {way: legs for way in product(*choices) if (legs := legs_of(way))}
    if not ways:
        raise FieldError(
            key, "Two stops overlap, so no straight cord joins them. Check the points and radii."
        )
    for index, side in enumerate(sides):
        if side:
            facing = {w: dot(_lies(w, legs, index), _SIDES[side]) for w, legs in ways.items()}
            ways = {way: legs for way, legs in ways.items() if facing[way] > _ON_SIDE}
            if not ways:
                raise FieldError(
                    key,
                    f"The cord cannot lie at the {side} of the pulley at {stops[index].centre} "
                    "and reach its next stops. Choose another side.",
                )
    wraps = {way: _wraps(way, legs) for way, legs in ways.items()}
    for end, other in ((0, 1), (-1, -2)):
        # A drum's cord is taken to be plumb or level, if one side makes it so.
        if len({way[end] for way in ways}) > 1:
            off = {way: abs(off_plumb(legs[end].direction)) for way, legs in ways.items()}
            best = min(off, key=off.__getitem__)
            rival = min(angle for way, angle in off.items() if way[end] != best[end])
            rough = stops[other].centre not in reader.shapes.exact
            if off[best] >= (min(rival / 3, _ROUGHLY_PLUMB) if rough else min(rival / 3, _PLUMB)):
                raise _which_side(stops[end], key)
            ways = {way: legs for way, legs in ways.items() if way[end] == best[end]}
    best, *others = sorted(ways, key=lambda way: sum(wraps[way]))
    for way in others:
        changed = [index for index, stop in enumerate(way) if stop != best[index]]
        uncrossed = all(wraps[way][index] < math.pi - _ALIKE for index in changed)
        if uncrossed or sum(wraps[way]) < sum(wraps[best]) + _ALIKE:
            raise _which_side(stops[changed[0]], key)
    return list(best)


def _wraps(stops: Sequence[Circle], legs: Sequence[Leg]) -> list[float]:
    middle = zip(legs, stops[1:], legs[1:], strict=False)
    return [0.0, *(abs(wrap(*each)) if each[1].radius else 0.0 for each in middle), 0.0]


def _lies(stops: Sequence[Circle], legs: Sequence[Leg], index: int) -> Vec:
    """From a pulley's centre, the way to where the cord leaves it, or to the middle of its wrap."""
    stop, leg = stops[index], legs[max(0, index - 1)]
    half = wrap(leg, stop, legs[index]) / 2 if 0 < index < len(legs) else 0.0
    return -1j * leg.direction * polar(math.copysign(1, stop.radius), half)


def _which_side(pulley: Circle, key: Key) -> FieldError:
    return FieldError(
        key,
        f"The cord could lie on either side of the pulley at {pulley.centre}. Add "
        'side = "top", "bottom", "left" or "right" to it.',
    )
