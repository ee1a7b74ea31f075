"""Tell the mechanism's own lines from the construction, and find it on plain paper."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, permutations

from constructions.homework.drawings.pencil import LONG, NEAR, SHORT, Pencil, upright
from constructions.homework.submissions.submission import Placed
from constructions.linkages.assembly import Mechanism
from constructions.linkages.picture import Picture
from graphic.geometry import cross, dot, unit
from graphic.marks.pen import Pen
from graphic.recording import Diagram
from graphic.scan.strokes import Segment
from graphic.sheet import Stroke
from graphic.sheet.style import Theme
from graphic.text.typesetting import Typesetter

_SAME_WAY = 0.1  # sines between two lines: of one direction
_LIKE_A_BAR = 0.08  # a line that may be a link
_FIRST_BAR = 0.06  # and one that the search starts from
_SKETCHED = 0.26  # and a link that is drawn by eye
_MOST_BARS = 12
_MOST_STOPS = 16
_BARS_SEEN = 0.7  # the share of the links that must be there
_LEAST_FIT = 0.27  # and their mean fit


def printed_lines(mechanism: Mechanism, placed: Placed) -> list[Segment]:
    """The straight lines of the mechanism's picture, on the page."""
    diagram = Diagram("position", "length", "")
    pen = Pen(diagram, {diagram: (0j, placed.scale)}, Theme(), Typesetter())
    for mark in Picture(mechanism.linkage, mechanism.pose).whole():
        mark.draw(pen)
    outlines = (shape.outline() for shape in pen.shapes if isinstance(shape, Stroke))
    moved = ([placed.origin + placed.turn * point for point in points] for points in outlines)
    return [Segment(p, q) for points in moved for p, q in pairwise(points) if abs(q - p) > SHORT]


def joints_among(mechanism: Mechanism, placed: Placed, points: Sequence[complex]) -> int:
    """How many of the mechanism's points are at one of these places on the page."""
    places = Picture(mechanism.linkage, mechanism.pose).places.values()
    joints = (placed.origin + placed.turn * place / placed.scale for place in places)
    return sum(any(abs(joint - at) < 2 * NEAR for at in points) for joint in joints)


def runs_along(printed: Sequence[Segment], line: Segment, at: complex) -> bool:
    """Whether the mechanism has a line of this direction here."""
    return any(
        each.distance(at) < 2 * NEAR and abs(cross(each.direction, line.direction)) < _SAME_WAY
        for each in printed
    )


def part_of(printed: Sequence[Segment], line: Segment) -> bool:
    places = (line.start + (line.end - line.start) * share for share in (0.1, 0.5, 0.9))
    return all(runs_along(printed, line, at) for at in places)


def sketches(mechanism: Mechanism, lines: Sequence[Segment]) -> bool:
    """Whether the lines run roughly as the mechanism's do, with none across a link."""
    own = [*_bars(mechanism), *_frame(mechanism)]
    return all(
        upright(line) or any(abs(cross(line.direction, bar.direction)) < _SKETCHED for bar in own)
        for line in lines
        if line.length > LONG
    )


def _frame(mechanism: Mechanism) -> Iterator[Segment]:
    """What a student may join up: the fixed pivots, and a slider to them."""
    linkage = mechanism.linkage
    frame, *moving = linkage.links.values()
    points = [*frame.points, *(p for link in moving if len(link.points) == 1 for p in link.points)]
    places = [linkage.place(point, mechanism.pose) for point in points]
    return (Segment(p, q) for p, q in combinations(places, 2) if p != q)


def find_mechanism(mechanism: Mechanism, pencil: Pencil) -> Placed | None:
    """Where lines have the directions and proportions of the links, if anywhere."""
    bars = sorted(_bars(mechanism), key=lambda bar: -bar.length)[:_MOST_BARS]
    best, most = None, 0.0
    for bar in bars[:3] if len(bars) > 1 else ():
        for index, line in enumerate(pencil.lines):
            if line.length < LONG or abs(cross(line.direction, bar.direction)) > _FIRST_BAR:
                continue
            for p, q in permutations(pencil.stops(index)[:_MOST_STOPS], 2):
                if (length := dot(q.at - p.at, bar.direction)) > LONG:
                    scale = bar.length / length
                    for turn in (1, unit(q.at - p.at) / bar.direction):
                        origin = (p.at + q.at - turn * (bar.start + bar.end) / scale) / 2
                        if (fit := _fit(bars, pencil, Placed(origin, scale, turn))) > most:
                            best, most = Placed(origin, scale, turn), fit
    return best


def _bars(mechanism: Mechanism) -> Iterator[Segment]:
    linkage = mechanism.linkage
    for link in list(linkage.links.values())[1:]:
        places = [linkage.place(point, mechanism.pose) for point in link.points]
        yield from (Segment(p, q) for p, q in combinations(places, 2) if p != q)


def _fit(bars: Sequence[Segment], pencil: Pencil, placed: Placed) -> float:
    """Zero unless nearly all the links are there; the more exactly, the higher."""
    fits, directions = [], []
    for bar in bars:
        start, end = (
            placed.origin + placed.turn * at / placed.scale for at in (bar.start, bar.end)
        )
        inner = [start + (end - start) * share for share in (0.2, 0.8)]
        on = set(pencil.through(inner[0], 2 * NEAR)) & set(pencil.through(inner[1], 2 * NEAR))
        on = {i for i in on if abs(cross(pencil.lines[i].direction, bar.direction)) < _LIKE_A_BAR}
        if on and abs(end - start) > 2 * SHORT:
            lines = (pencil.lines[index] for index in on)
            miss = min(
                sum(abs(cross(s.direction, at - s.start)) for at in (start, end)) for s in lines
            )
            stops = [stop.at for index in on for stop in pencil.stops(index)]
            miss += sum(min(3, *(abs(at - stop) for stop in stops)) for at in (start, end))
            fits.append(1 / (1 + miss / 2))
            directions.append(bar.direction)
    turns = any(abs(cross(a, b)) > _SAME_WAY for a, b in combinations(directions, 2))
    enough = len(fits) >= max(2, _BARS_SEEN * len(bars)) and sum(fits) > _LEAST_FIT * len(fits)
    return sum(fits) if turns and enough else 0.0
