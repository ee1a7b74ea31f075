"""Each link's shape, from exact points, lengths, angles and carried points."""

from __future__ import annotations

import math
from itertools import combinations

from msgspec.structs import replace

from constructions.linkages.keys.file import CarriedTable, LinkageFile
from constructions.linkages.shapes.angles import by_protractor, read_corner, with_third_angles
from constructions.linkages.shapes.points import by_distance, only, places, readings
from constructions.problems.fields import FieldError, Key
from constructions.problems.spelling import choose
from graphic.errors import NoCrossing, ProblemError
from graphic.geometry import Box, Round, Vec, cross, cross_circles, polar, unit
from graphic.units import si_factor

MOST_LINKS = 200
MOST_POINTS = 600
ROUNDING = 2e-4  # two ways of giving one dimension may differ by this share of the link's size
_ROUND_ANGLE = math.radians(0.05)  # and two ways of giving an angle by this
_SHORTEST = 100_000  # the linkage's size over its least length
_FARTHEST = 10_000  # times its size from the origin; further off, too few digits are left


class Shapes:
    """`points[link]` are the link's points, laid where the file shows them."""

    def __init__(self, file: LinkageFile) -> None:
        self.file = file
        self.shown = places(file)
        self.exact = {name: self.shown[name] for name in file.points}
        self.members = self._members()
        self.names = list(dict.fromkeys(p for points in self.members.values() for p in points))
        self.carried = dict(file.carried)
        self.pairs = self._pairs()
        self.lengths = {frozenset(pair): length for pair, length in self.pairs.items()}
        self.corners = [
            read_corner(text, size, self.names, ("angles", text))
            for text, size in file.angles.items()
        ]
        self._check_reach()
        self.points: dict[str, dict[str, Vec]] = {}
        waiting = list(self.members)
        while waiting:
            # A carried point has no place until the link that carries it has its shape.
            link = next((link for link in waiting if self._ready(link)), None)
            if link is None:
                raise FieldError(("carried",), "These points are carried on each other in a ring.")
            waiting.remove(link)
            self.points[link] = self._shape(link)
            self.shown = self.points[link] | self.shown
            for name, at in self.points[link].items():
                if (on := self._carrying(link, name)) and self.exact.keys() >= {*on[:2]}:
                    self.exact[name] = at

    def plain_file(self) -> LinkageFile:
        """The file with lengths named as O-A, and carried points by distance and angle."""
        lengths = {"-".join(pair): length for pair, length in self.pairs.items()}
        return replace(self.file, lengths=lengths, carried=self.carried)

    def on_one_link(self, points: tuple[str, ...]) -> bool:
        return any(set(points) <= set(own) for own in self.members.values())

    def written(self, length: float) -> str:
        return f"{length / si_factor(self.file.unit, 'length'):.6g} {self.file.unit}"

    def point_of(self, link: str, name: str, key: Key) -> str:
        return choose(name, self.members[link], key, f"point of link {link} named")

    def _members(self) -> dict[str, list[str]]:
        file = self.file
        named = [*self.shown, *file.carried]
        if not 2 <= len(file.links) <= MOST_LINKS or len(named) > MOST_POINTS:
            raise FieldError(
                ("links",),
                f"A linkage has 2 to {MOST_LINKS} links and at most {MOST_POINTS} points, and this "
                f"has {len(file.links)} and {len(named)}. The first link is the frame.",
            )
        for name in file.points:
            if name in file.sketch or name in file.carried:
                raise FieldError(("points", name), f"{name} is given in two tables. Keep one.")
        members = {}
        for link, points in file.links.items():
            for point in points:
                if point.casefold() not in map(str.casefold, named):
                    raise FieldError(
                        ("links", link),
                        f'The point "{point}" has no place. Add it to [points] or [sketch].',
                    )
            members[link] = [choose(point, named, ("links", link), "point") for point in points]
            if len(set(members[link])) < len(points) or (not points and len(members) > 1):
                raise FieldError(("links", link), f"List each point of link {link}, and once only.")
        for name, carried in file.carried.items():
            on = {choose(point, named, ("carried", name), "point") for point in carried.on}
            host = next((points for points in members.values() if on <= set(points)), None)
            if host is None or len(on - {name}) < 2:
                raise FieldError(("carried", name), '"on" must name two other points of one link.')
            host += [name] * (name not in host)
        used = {point for points in members.values() for point in points}
        if loose := next((name for name in self.shown if name not in used), None):
            table = "points" if loose in self.exact else "sketch"
            raise FieldError((table, loose), f"{loose} is on no link. Add it to one in [links].")
        return members

    def _pairs(self) -> dict[tuple[str, ...], float]:
        pairs = {}
        for text, length in self.file.lengths.items():
            key, found = ("lengths", text), readings(text, self.names, 2)
            pair = only([each for each in found if self.on_one_link(each)], key)
            if pair is None:
                apart = " For points of two links, write pose = { between = …, distance = … }."
                ram = " A ram's length is its driver's \"position\"." if self.file.slider else ""
                raise FieldError(
                    key,
                    "A length joins two points of one link, as in O2A = 40."
                    + (ram + apart if found else ""),
                )
            pairs[pair] = length
        return pairs

    def _carrying(self, link: str, name: str) -> tuple[str, str, CarriedTable] | None:
        carried = self.file.carried.get(name)
        names = {point.casefold(): point for point in self.members[link]}
        if carried is None or not all(point.casefold() in names for point in carried.on):
            return None
        p, q = (n if n in self.members[link] else names[n.casefold()] for n in carried.on)
        return p, q, carried

    def _ready(self, link: str) -> bool:
        return all(p in self.shown or self._carrying(link, p) for p in self.members[link])

    def _distance(self, p: str, q: str) -> float | None:
        if p in self.exact and q in self.exact:
            return abs(self.exact[q] - self.exact[p])
        return self.lengths.get(frozenset((p, q)))

    def _slack(self, link: str) -> float:
        pairs = combinations(self.members[link], 2)
        return ROUNDING * max(self._distance(p, q) or 0.0 for p, q in pairs)

    def _check_reach(self) -> None:
        apart = Box.around(self.exact.values() or [0j]).diagonal
        size = max([apart, *self.lengths.values(), *self.file.radii])
        for name, at in self.shown.items():
            if 0 < size < abs(at) / _FARTHEST:
                raise FieldError(
                    ("points" if name in self.exact else "sketch", name),
                    f"{name} is over {_FARTHEST} times the linkage's size from the origin. Check "
                    "its coordinates, or measure from a nearer origin.",
                )
        for key, length in self.file.lengths.items():
            if length < size / _SHORTEST:
                raise ProblemError(
                    f"{key} = {self.written(length)} is under 1/{_SHORTEST} of the linkage's size, "
                    f"{self.written(size)}, so no scale shows both. Check their units."
                )

    def _shape(self, link: str) -> dict[str, Vec]:
        names = self.members[link]
        own = [name for name in names if not self._carrying(link, name)]
        exact = {name: self.exact[name] for name in own if name in self.exact}
        if link == next(iter(self.members)) and len(exact) < min(2, len(own)):
            rough = next(name for name in own if name not in exact)
            raise FieldError(("sketch", rough), f"{rough} is on the frame. Move it to [points].")
        pairs = [(p, q) for p, q in combinations(own, 2) if self._distance(p, q)]
        starts = [exact] if len(exact) > 1 else [self._first_two(p, q) for p, q in pairs]
        grown = (
            self._grow(link, start) for start in starts or [{p: self.shown[p] for p in own[:1]}]
        )
        placed = max(grown, key=len)
        if missing := next((name for name in [*own, *names] if name not in placed), None):
            free = [p for p in placed if self._distance(p, missing) is None] or list(placed)
            raise FieldError(
                ("lengths",),
                f"The length {free[0]}-{missing} of link {link} is missing: [sketch] points are "
                "only rough. Add it to [lengths], or an angle to [angles].",
            )
        for p, q in combinations(names, 2):
            given, found = self.lengths.get(frozenset((p, q))), abs(placed[q] - placed[p])
            if given and abs(given - found) > self._slack(link):
                raise FieldError(
                    ("lengths", f"{p}-{q}"),
                    f"{p}-{q} = {self.written(given)} contradicts the other dimensions of link "
                    f"{link}, which make it {self.written(found)}. Correct or remove one.",
                )
        for text, corner in zip(self.file.angles, self.corners, strict=True):
            size = abs(corner.measured(placed)) if set(corner.points) <= set(names) else corner.size
            if abs(size - corner.size) > _ROUND_ANGLE:
                raise FieldError(
                    ("angles", text),
                    f"This contradicts the other dimensions of link {link}, which make it "
                    f"{math.degrees(size):.5g}°. Correct or remove one.",
                )
        return {name: placed[name] for name in names}

    def _first_two(self, p: str, q: str) -> dict[str, Vec]:
        p, q = (q, p) if q in self.exact else (p, q)
        start = self.shown[p]
        return {p: start, q: start + unit(self.shown[q] - start) * (self._distance(p, q) or 0)}

    def _grow(self, link: str, placed: dict[str, Vec]) -> dict[str, Vec]:
        count = 0
        while len(placed) > count:
            count = len(placed)
            for name in self.members[link]:
                if name not in placed and (at := self._locate(link, name, placed)) is not None:
                    placed[name] = at
        return placed

    def _locate(self, link: str, name: str, placed: dict[str, Vec]) -> Vec | None:
        if carrying := self._carrying(link, name):
            p, q, carried = carrying
            if p not in placed or q not in placed:
                return None
            base = placed[q] - placed[p]
            carried = self.carried[name] = by_distance(carried, abs(base), ("carried", name))
            return placed[p] + unit(base) * polar(carried.distance or 0.0, carried.angle)
        radii = {p: r for p in placed if (r := self._distance(p, name)) is not None}
        own = [corner for corner in self.corners if set(corner.points) <= set(self.members[link])]
        corners, sketch = list(with_third_angles(own)), placed | self.shown
        if (at := by_protractor(name, corners, radii, placed, sketch)) is not None:
            return at
        if len(radii) < 2:
            return None
        p, q, *others = radii
        arcs = Round(placed[p], radii[p]), Round(placed[q], radii[q])
        try:
            left, right = (cross_circles(*arcs, side) for side in (1, -1))
        except NoCrossing:
            # Three points in line, whose rounded lengths fall just short of each other.
            ends = (placed[p] + unit(placed[q] - placed[p]) * way * radii[p] for way in (1, -1))
            for at in ends:
                if abs(abs(at - placed[q]) - radii[q]) <= self._slack(link):
                    return at
            raise FieldError(
                ("lengths",),
                f"{p}-{q}, {p}-{name} and {q}-{name} contradict each other: they make no triangle "
                f"on link {link}. Correct one of them.",
            ) from None
        for other in others:
            misses = [abs(abs(at - placed[other]) - radii[other]) for at in (left, right)]
            if abs(misses[0] - misses[1]) > ROUNDING * radii[other]:
                return left if misses[0] < misses[1] else right
        start, end, at = (self.shown.get(n, placed.get(n, 0j)) for n in (p, q, name))
        return left if cross(end - start, at - start) >= 0 else right
