"""Read the `[[cord]]` tables: the runs of each cord, and the guides of whatever hangs from them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count, pairwise

from constructions.linkages.joints import Joint
from constructions.linkages.joints.contact import Circle, Edge
from constructions.linkages.joints.cord import Hanging, Run, legs_of
from constructions.linkages.joints.cord_path import off_plumb, read_path, roughly_plumb
from constructions.linkages.joints.reader import Reader
from constructions.linkages.joints.slider import Slider
from constructions.linkages.keys.file import CordStopTable
from constructions.problems.fields import FieldError, Key
from graphic.geometry import Straight, Vec, dot, polar

_LETTERS = "TUVWXYZSRNMLJHG"  # for the points at which cords leave pulleys
_PARALLEL = 1e-3  # how far apart the unit vectors of parallel cords may be


def read_cords(reader: Reader, others: Sequence[Joint]) -> list[Joint]:
    guided = {link for joint in others for link in joint.links}
    paths: dict[Key, list[Circle]] = {}
    for index, cord in enumerate(reader.file.cord):
        key: Key = ("cord", index, "path")
        tables = [CordStopTable(point=s) if isinstance(s, str) else s for s in cord.path]
        stops = paths[key] = read_path(reader, tables, key)
        for end in (0, -1):
            _straighten(reader, stops, end, tables[end].angle, guided, key)
        if any(table.angle is not None for table in tables[1:-1]):
            raise FieldError(key, 'Only an end of the cord takes an "angle". Leave it out.')
    guides = list(_guides(reader, list(paths.values()), guided))
    names = (n for i in count() for c in _LETTERS if (n := c + "′" * i) not in reader.shapes.shown)
    joints: list[Joint] = []
    for key, stops in paths.items():
        _check_length(reader, stops, guided, key)
        joints += _runs(stops, names, key)
    return [*joints, *guides]


def _runs(stops: Sequence[Circle], names: Iterator[str], key: Key) -> Iterator[Run]:
    grips = [i for i, stop in enumerate(stops) if stop.radius or i in (0, len(stops) - 1)]
    run = None
    for start, end in pairwise(grips):
        a, b = stops[start], stops[end]
        if a.link == b.link:
            raise FieldError(
                key,
                f"From {a.centre} to {b.centre} the cord joins link {a.link} to itself. Each "
                "pulley is a link of its own, and so is a load.",
            )
        first, last = (next(names) if stop.radius else stop.centre for stop in (a, b))
        yield (run := Run(tuple(stops[start : end + 1]), (first, last), run))


def _loose(reader: Reader, point: str, guided: set[str]) -> list[str]:
    """The links at a point, if nothing but cords holds any of them."""
    links = [link for link, points in reader.points.items() if point in points]
    own = {p for link in links for p in reader.points[link]} - {point}
    pinned = any(sum(p in points for points in reader.points.values()) > 1 for p in own)
    return [] if pinned or reader.frame in links or guided.intersection(links) else links


def _free(reader: Reader, stop: Circle, guided: set[str]) -> bool:
    """Whether it is a load or a hand on the end of a cord."""
    alone = _loose(reader, stop.centre, guided) == [stop.link]
    return alone and not stop.radius and len(reader.points[stop.link]) == 1


def _straighten(
    reader: Reader, stops: list[Circle], end: int, angle: float | None, guided: set[str], key: Key
) -> None:
    """Put a free end that is only sketched on the line that its cord is to take."""
    stop, inner, sense = stops[end], stops[-2 if end else 1], 1 if end else -1
    if stop.centre in reader.shapes.exact or not _free(reader, stop, guided):
        if angle is not None:
            raise FieldError(
                key,
                f'The cord\'s direction at {stop.centre} follows from the points. Leave "angle" '
                "out: it is for a free end in [sketch].",
            )
        return
    leg = legs_of(stops)[end]
    away = leg.direction * sense
    if angle is None and not roughly_plumb(away):
        raise FieldError(
            key,
            f"The direction of the cord at {stop.centre} is missing: [sketch] points are only "
            f'rough. Write {{ point = "{stop.centre}", angle = … }}.',
        )
    way = away * polar(1, -off_plumb(away)) if angle is None else polar(1, angle)
    way = way if dot(way, away) > 0 else -way
    at = inner.at - 1j * way * sense * inner.radius + way * abs(leg.end - leg.start)
    stops[end] = stop._replace(at=at)
    reader.points[stop.link] = {stop.centre: at}
    reader.shapes.shown[stop.centre] = reader.shapes.exact[stop.centre] = at


def _guides(reader: Reader, paths: Sequence[Sequence[Circle]], guided: set[str]) -> Iterator[Joint]:
    """What only parallel cords hold is taken to move along them, and not to swing."""
    ways: dict[str, list[Vec]] = {}  # by point: the directions in which cords arrive there
    pulleys = {stop.link for stops in paths for stop in stops if stop.radius}
    for stops in paths:
        for (a, b), leg in zip(pairwise(stops), legs_of(stops), strict=True):
            ways.setdefault(a.centre, []).append(-leg.direction)
            ways.setdefault(b.centre, []).append(leg.direction)
    for point, (way, *others) in ways.items():
        links = _loose(reader, point, guided)
        loads = [link for link in links if link not in pulleys]
        tied = any(p in ways for link in links for p in reader.points[link] if p != point)
        askew = any(min(abs(other - way), abs(other + way)) > _PARALLEL for other in others)
        if not links or tied or askew or any(len(reader.points[k]) > 1 for k in loads):
            continue
        at = reader.points[links[0]][point]
        line = Straight(at, -way if dot(way, sum(others, way)) < -1 / 2 else way)
        if loads:
            yield Slider(loads[0], reader.frame, point, at, line, "load")
        else:
            yield Hanging(Circle(links[0], point, at, 0.0), Edge(reader.frame, line))


def _check_length(reader: Reader, stops: Sequence[Circle], guided: set[str], key: Key) -> None:
    """The file's pose tells a cord's length. Only an end that gives way makes that immaterial."""
    rough = [stop.centre for stop in stops if stop.centre not in reader.shapes.exact]
    drivers = reader.file.driver
    placed = {d.link for d in drivers if d.angle is not None or d.position is not None}
    gives = any(
        _free(reader, end, guided) or (end.radius and len(reader.points[end.link]) == 1)
        for end in (stops[0], stops[-1])
        if end.link not in placed
    )
    if rough and not (gives and (placed or reader.file.pose)):
        raise FieldError(
            key,
            f"The cord's length is missing: [sketch] points are only rough. Give {rough[0]} in "
            "[points].",
        )
