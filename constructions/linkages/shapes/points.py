"""Points by their names and their places: `OA` and `BQC`, polar points, carried points."""

from __future__ import annotations

import cmath
from collections.abc import Collection, Iterator

from msgspec.structs import replace

from constructions.linkages.keys.file import CarriedTable, LinkageFile, PointTable
from constructions.problems.fields import FieldError, Key
from constructions.problems.spelling import choose
from graphic.errors import NoCrossing
from graphic.geometry import Round, Vec, cross_circles, polar
from graphic.units.quantities import tidy

_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def readings(text: str, names: Collection[str], count: int) -> list[tuple[str, ...]]:
    """Each way in which a text such as O2A or O2-A names `count` different points."""
    for spelling in (str, lambda name: name.casefold().translate(_SUBSCRIPTS)):
        spelt = {spelling(name): name for name in names}
        found = _splits(spelling(tidy(text).lstrip("∠")), spelt, count)
        if different := [each for each in found if len(set(each)) == count]:
            return different
    return []


def only(found: list[tuple[str, ...]], key: Key) -> tuple[str, ...] | None:
    """The one reading. Where there are several, the text is refused."""
    if len({frozenset(each) for each in found}) > 1:
        ways = " or ".join(dict.fromkeys("-".join(each) for each in found))
        raise FieldError(key, f"This could be {ways}. Write it with dashes.")
    return found[0] if found else None


def _splits(text: str, spelt: dict[str, str], count: int) -> Iterator[tuple[str, ...]]:
    if count == 1:
        yield from [(spelt[text],)] if text in spelt else ()
        return
    for cut in range(1, len(text)):
        if text[:cut] in spelt:
            rest = text[cut:].lstrip().removeprefix("-").lstrip()
            yield from ((spelt[text[:cut]], *more) for more in _splits(rest, spelt, count - 1))


def places(file: LinkageFile) -> dict[str, Vec]:
    """Those of [sketch] and [points], some of which are measured from others."""
    typed = file.sketch | file.points
    found = {name: complex(*at) for name, at in typed.items() if isinstance(at, tuple)}
    waiting: dict[str, tuple[str | None, Vec]] = {}
    for name, at in typed.items():
        if isinstance(at, PointTable):
            key = ("points" if name in file.points else "sketch", name)
            start = choose(at.start, typed, key, "point") if at.start else None
            if start and name in file.points and start not in file.points:
                raise FieldError(
                    key,
                    f"{start} is only sketched, so nothing exact can be measured from it. Move "
                    f"{name} to [carried] if they are on one link, or else to [sketch].",
                )
            waiting[name] = start, _arm(at, key)
    while ready := [name for name, (start, _) in waiting.items() if start not in waiting]:
        for name in ready:
            start, arm = waiting.pop(name)
            found[name] = (found[start] if start else 0j) + arm
    if waiting:
        raise FieldError(
            ("points" if waiting.keys() & file.points.keys() else "sketch", next(iter(waiting))),
            "These points are measured from each other in a ring. Give one of them as [x, y].",
        )
    return {name: found[name] for name in typed}


def _arm(at: PointTable, key: Key) -> Vec:
    square = at.x is not None or at.y is not None
    if at.radius is not None and at.angle is not None and not square:
        return polar(at.radius, at.angle)
    if square and at.radius is None and at.angle is None:
        return complex(at.x or 0.0, at.y or 0.0)
    raise FieldError(key, 'Give either "radius" and "angle", or "x" and "y".')


def by_distance(carried: CarriedTable, base: float, key: Key) -> CarriedTable:
    """A carried point with its distance and angle, on a line of length `base`."""
    ways = (carried.distance, carried.fraction, carried.beyond, carried.distances)
    if sum(way is not None for way in ways) != 1:
        raise FieldError(key, 'Give one of "distance", "fraction", "beyond" and "distances".')
    if bool(carried.side) != bool(carried.distances):
        raise FieldError(
            key,
            '"distances" and "side" go together: side = "left" or "right", as seen from '
            f"{carried.on[0]} towards {carried.on[1]}.",
        )
    if carried.distance is not None and not carried.offset:
        return carried
    if carried.distances:
        arcs = Round(0j, carried.distances[0]), Round(complex(base), carried.distances[1])
        if carried.angle or carried.offset:
            raise FieldError(key, 'Two "distances" fix the point. Remove "angle" and "offset".')
        try:
            at = cross_circles(*arcs, 1 if carried.side == "left" else -1)
        except NoCrossing:
            line = "-".join(carried.on)
            raise FieldError(key, f"These make no triangle with {line}. Correct one.") from None
    elif carried.beyond is not None:
        at = base + complex(carried.beyond, carried.offset) * polar(1, carried.angle)
    else:
        along = base * (carried.fraction or 0.0) + (carried.distance or 0.0)
        at = complex(along, carried.offset) * polar(1, carried.angle)
    return replace(
        carried, distance=abs(at), angle=cmath.phase(at), fraction=None, beyond=None, offset=0.0
    )
