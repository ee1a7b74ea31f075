"""Where on the page a polygon's next point may be, and how well the lines speak for each place.

Every place comes from lines that the student drew. What the construction expects only ranks them,
so that a line of the wrong length or direction is read as it is. Weights are rough log-odds.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from constructions.homework.drawings.pencil import LONG, NEAR, SHORT, Pencil
from graphic.geometry import Vec, cross, dot, unit
from graphic.scan.strokes import Segment, crossing

_AS_EXPECTED, _SQUARE, _ASKEW = 3.0, 1.0, -0.8  # a line's direction
_RIGHT_LENGTH, _FAMILIAR_LENGTH = 2.0, 0.7
_OMITTED, _UNSEEN = 0.5, -1.0
_FAMILIAR = (-1, 0.5, 2, -0.5)  # times the expected length


class Clue(NamedTuple):
    at: Vec
    weight: float
    lines: tuple[int, ...] = ()
    seen: bool = True  # false for a point that is only taken to be where it should be
    surprises: int = 0  # lengths and directions that fit no usual mistake
    turns: tuple[float, ...] = ()  # how far each line that runs as expected is off, in radians


class Spoke(NamedTuple):
    """What is known of a point: it is on a line, or on a circle, through or about `anchor`."""

    anchor: Vec
    direction: Vec | None
    radius: float = 0.0


def laid_off(pencil: Pencil, start: Vec, expected: Vec) -> Iterator[Clue]:
    """The far end of a vector that is laid off from `start`."""
    if abs(expected) < NEAR / 2:
        yield Clue(start + expected, 0.0, seen=False)
        return
    for index in pencil.through(start):
        for stop in pencil.stops(index):
            if abs(stop.at - start) > SHORT / 2:
                clue = along(pencil, index, start, stop.at, expected)
                marked = max(stop.ends, pencil.headed(stop.at, unit(stop.at - start)))
                yield clue._replace(weight=clue.weight + marked + sized(stop.at - start, expected))
    yield Clue(
        start + expected, _AS_EXPECTED if abs(expected) < 1.5 * SHORT else _UNSEEN, seen=False
    )
    if abs(expected) > NEAR:
        yield Clue(start, _OMITTED)
    # A short vector may show only by the line that starts from its tip.
    ray = Segment(start, start + expected)
    for index in pencil.through(start, 1.5 * SHORT):
        line = pencil.lines[index]
        at = crossing(ray, line)
        if at is not None and NEAR < abs(at - start) < 1.5 * SHORT and line.distance(at) < NEAR:
            yield Clue(at, _OMITTED + sized(at - start, expected), seen=False)


def sized(drawn: Vec, expected: Vec) -> float:
    length = math.copysign(abs(drawn), dot(drawn, expected))

    def fit(times: float) -> float:
        wanted = times * abs(expected)
        return math.exp(-(((length - wanted) / (NEAR + 0.03 * abs(wanted))) ** 2) / 2)

    return max(_RIGHT_LENGTH * fit(1), _FAMILIAR_LENGTH * max(map(fit, _FAMILIAR)))


def along(pencil: Pencil, index: int, anchor: Vec, at: Vec, expected: Vec | None) -> Clue:
    """What a line from `anchor` to `at` says, if it should have the direction `expected`."""
    line = pencil.lines[index]
    missed = (cross(line.direction, anchor - line.start) / NEAR) ** 2
    # Rubbed-out lines are faint, and pieces of letters are short.
    weight = 0.5 * math.log(line.strength / pencil.usual) - missed - (line.length < 1.5 * SHORT)
    if expected is None:
        return Clue(at, weight + _SQUARE, (index,))
    spread = math.hypot(math.radians(1.5), 0.5 / line.length)
    turn = cmath.phase((line.direction / expected) ** 2) / 2
    if abs(turn) < 2.7 * spread:
        weight += _AS_EXPECTED - (turn / spread) ** 2 / 2
        return Clue(at, weight, (index,), turns=(turn,) if line.length > 15 else ())
    if math.pi / 2 - abs(turn) < 2 * spread:
        return Clue(at, weight + _SQUARE, (index,))
    return Clue(at, weight + _ASKEW, (index,), surprises=1)


def crossed(pencil: Pencil, spokes: tuple[Spoke, Spoke]) -> Iterator[Clue]:
    """Where a line from each of two known points meets the other."""
    for pair in product(*(pencil.through(spoke.anchor) for spoke in spokes)):
        at = pencil.meeting(pair[0]).get(pair[1])
        if at is None:
            continue
        parts = []
        for index, spoke in zip(pair, spokes, strict=True):
            part = along(pencil, index, spoke.anchor, at, spoke.direction)
            if spoke.direction is None:
                fit = sized(abs(at - spoke.anchor), spoke.radius)
                part = part._replace(weight=part.weight + fit, surprises=int(fit < 0.3))
            parts.append(part)
        # Any line through one anchor meets any through the other there, if it joins the two.
        if all(p.turns or abs(at - s.anchor) > NEAR for p, s in zip(parts, spokes, strict=True)):
            yield _together(at, parts)
    for lost, other in (spokes, spokes[::-1]):
        for index in pencil.through(other.anchor) if lost.direction else ():
            line = pencil.lines[index]
            at = crossing(line, Segment(lost.anchor, lost.anchor + (lost.direction or 0)))
            if at is not None and abs(at - lost.anchor) < SHORT and line.distance(at) < 2 * NEAR:
                clue = along(pencil, index, other.anchor, at, other.direction)
                if clue.turns:
                    yield clue._replace(weight=clue.weight + _UNSEEN / 2)


def imaged(pencil: Pencil, anchors: Sequence[Vec], expected: Vec) -> Iterator[Clue]:
    """A point of a link's image. The anchors are the pole and the two ends of the image's base."""
    _, start, end = anchors
    base = unit(end - start)
    mirrored = start + base * ((expected - start) / base).conjugate()
    in_line = abs(mirrored - expected) < NEAR
    yield Clue(expected, 0.0, seen=False)
    lines = {index: anchor for anchor in anchors for index in pencil.through(anchor)}
    places = []
    for index, anchor in lines.items():
        for stop in pencil.stops(index):
            on_base = in_line and abs(cross(base, stop.at - start)) < NEAR
            headed = pencil.headed(stop.at, unit(stop.at - anchor))
            if headed or (stop.crossed and on_base):
                places.append((stop.at, [index], headed and (on_base or anchor == anchors[0])))
    for pair in combinations(lines, 2):
        at = pencil.meeting(pair[0]).get(pair[1])
        if at is not None and (not in_line or abs(cross(base, at - start)) < NEAR):
            ends = (min(abs(at - end) for end in pencil.lines[i][:2]) for i in pair)
            places.append((at, list(pair), max(ends) < LONG))
    for at, own, firm in places:
        if min(abs(at - anchor) for anchor in anchors) < 2 * NEAR:
            continue
        weight = sum(along(pencil, index, lines[index], at, None).weight for index in own)
        right, turned = (sized(1 + abs(at - place), 1) for place in (expected, mirrored))
        fit = max(right, turned / 2)
        if firm or (fit > 0.5 and (len(own) > 1 or pencil.headed(at, unit(at - lines[own[0]])))):
            yield Clue(at, weight + fit - 0.5, tuple(own), surprises=int(fit < 0.1))
        elif in_line:
            # Only a later line that starts here can show that this crossing was meant.
            yield Clue(at, fit / 8 - 1.2 * (fit < 0.1), (), False, int(fit < 0.1))


def _together(at: Vec, parts: Sequence[Clue]) -> Clue:
    return Clue(
        at,
        sum(part.weight for part in parts),
        tuple(index for part in parts for index in part.lines),
        True,
        sum(part.surprises for part in parts),
        tuple(turn for part in parts for turn in part.turns),
    )
