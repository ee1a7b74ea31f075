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

from constructions.homework.drawings.pencil import ABOUT, FIRM, LONG, NEAR, SHORT, Pencil
from graphic.geometry import Vec, cross, dot, unit
from graphic.scan.strokes import Segment, crossing

_AS_EXPECTED, _SQUARE, _ASKEW = 3.0, 1.0, -0.8  # a line's direction
_RIGHT_LENGTH, _FAMILIAR_LENGTH = 2.0, 0.7
_OMITTED, _UNSEEN = 0.5, -1.0
_FAMILIAR = (-1, 0.5, 2, -0.5)  # times the expected length
_GLARING = 0.2  # of the expected length: more than a print shrinks by

_LITTLE = 1.5 * SHORT  # a shorter vector may not show as a line of its own
_MEASURED = 0.8  # the least fit of a length that was laid off as expected
_ON_ARC = 0.3  # and that of a compass's radius
_IMAGE_NONE = 0.1  # fits of an image's point: below this it is a surprise
_IMAGE_FAIR = 0.5  # enough with two lines, or with an arrow
_IMAGE_SURE = 1.3  # enough alone
_LENGTH_SCATTER = 0.03  # of a length, as it is laid off by hand
_ANGLE_SCATTER = math.radians(1.5)  # of a long line's direction
_MOST_SCATTERS = 2.7  # by which a line that runs as expected may be off
_ASIDE_SINE = 0.02  # between a vector and the one that it is drawn beside
_STUB = 1.5  # against a stub where a long vector belongs
_PIECE = 1.5  # against a line as short as a piece of a letter
_MARKED = 1.5  # for a crossing with an end or an arrowhead
_LETTERED = 1.4 * LONG  # so far from a point, a stroke may be its letter


class Candidate(NamedTuple):
    at: Vec
    weight: float
    lines: tuple[int, ...] = ()
    seen: bool = True  # false for a point that is only taken to be where it should be
    surprises: int = 0  # lengths and directions that fit no usual mistake
    square: bool = False  # a line is at right angles to where it should run
    turns: tuple[float, ...] = ()  # how far each line that runs as expected is off, in radians
    guessed: bool = False  # one of its two lines is not seen
    mismeasured: bool = False  # it is laid off, but not as far as expected
    glaring: bool = False  # a line is wrong, and long enough for that to be sure

    @property
    def odd(self) -> bool:
        return self.square or self.surprises > 0


class Spoke(NamedTuple):
    """What is known of a point: it is on a line, or on a circle, through or about `anchor`."""

    anchor: Vec
    direction: Vec | None
    radius: float = 0.0


def laid_off(pencil: Pencil, start: Vec, expected: Vec) -> Iterator[Candidate]:
    """The far end of a vector that is laid off from `start`."""
    if abs(expected) < NEAR / 2:
        yield Candidate(start + expected, 0.0, seen=False)
        return
    for index in pencil.through(start):
        for stop in pencil.stops(index):
            candidate = along(pencil, index, start, stop.at, expected)
            if abs(stop.at - start) > (_LITTLE if candidate.odd else SHORT / 2):
                marked = max(stop.ends, pencil.headed(stop.at, unit(stop.at - start)))
                fit = sized(stop.at - start, expected)
                # A stub where a long vector belongs is more likely another line's end.
                fit -= _STUB * (abs(stop.at - start) < SHORT < abs(expected) / 2)
                off = fit < _MEASURED and abs((stop.at - start) / expected - 1) > _GLARING
                glaring = (
                    abs(expected) > _LITTLE if candidate.odd else off and abs(expected) > SHORT
                )
                weight = candidate.weight + marked + fit
                yield candidate._replace(
                    weight=weight, mismeasured=fit < _MEASURED, glaring=glaring
                )
    yield Candidate(
        start + expected, _AS_EXPECTED if abs(expected) < _LITTLE else _UNSEEN, seen=False
    )
    if abs(expected) > NEAR:
        yield Candidate(start, _OMITTED, mismeasured=True, glaring=abs(expected) > 3 * NEAR)
    # A short vector may show only by the line that starts from its tip.
    ray = Segment(start, start + expected)
    for index in pencil.through(start, _LITTLE):
        line = pencil.lines[index]
        at = crossing(ray, line)
        if at is not None and NEAR < abs(at - start) < _LITTLE and line.distance(at) < NEAR:
            yield Candidate(at, _OMITTED + sized(at - start, expected), seen=False)


def sized(drawn: Vec, expected: Vec) -> float:
    length = math.copysign(abs(drawn), dot(drawn, expected))

    def fit(times: float) -> float:
        wanted = times * abs(expected)
        return math.exp(-(((length - wanted) / (NEAR + _LENGTH_SCATTER * abs(wanted))) ** 2) / 2)

    return max(_RIGHT_LENGTH * fit(1), _FAMILIAR_LENGTH * max(map(fit, _FAMILIAR)))


def along(pencil: Pencil, index: int, anchor: Vec, at: Vec, expected: Vec | None) -> Candidate:
    """What a line from `anchor` to `at` says, if it should have the direction `expected`."""
    line = pencil.lines[index]
    missed = (cross(line.direction, anchor - line.start) / NEAR) ** 2
    missed += (line.distance(anchor) + line.distance(at)) / 6
    # Rubbed-out lines are faint, and pieces of letters are short.
    faint = math.log(line.strength / pencil.usual + 1e-6)
    weight = min(0.3 * faint, 2.5 * (faint + 0.7), 0.2) - missed
    weight -= _PIECE * max(0.0, 1 - min(line.length, 1.5 * abs(at - anchor)) / LONG)
    if expected is None:
        return Candidate(at, weight + _SQUARE, (index,))
    spread = math.hypot(_ANGLE_SCATTER, 0.5 / line.length)
    turn = cmath.phase((line.direction / expected) ** 2) / 2
    if abs(turn) < _MOST_SCATTERS * spread:
        weight += _AS_EXPECTED - (turn / spread) ** 2 / 2
        return Candidate(at, weight, (index,), turns=(turn,) if line.length > FIRM else ())
    if math.pi / 2 - abs(turn) < 2 * spread:
        return Candidate(at, weight + _SQUARE, (index,), square=True, glaring=True)
    return Candidate(at, weight + _ASKEW, (index,), surprises=1, glaring=abs(at - anchor) > LONG)


def crossed(
    pencil: Pencil, spokes: tuple[Spoke, Spoke], expected: Vec | None
) -> Iterator[Candidate]:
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
                wrong = fit < _ON_ARC
                part = part._replace(weight=part.weight + fit, surprises=int(wrong), glaring=wrong)
            parts.append(part)
        # Any line through one anchor meets any through the other there, if it joins the two.
        at_anchor = min(abs(at - spoke.anchor) for spoke in spokes) < 2 * NEAR
        if not at_anchor or (expected is not None and abs(at - expected) < SHORT):
            yield _together(at, parts)
    for lost, other in (spokes, spokes[::-1]):
        yield from _half_seen(pencil, lost, other)


def _half_seen(pencil: Pencil, lost: Spoke, other: Spoke) -> Iterator[Candidate]:
    """A crossing so near one anchor that the line from there may be lost among arrowheads."""
    if lost.direction is None:
        return
    for index in pencil.through(other.anchor):
        line = pencil.lines[index]
        at = crossing(line, Segment(lost.anchor, lost.anchor + lost.direction))
        if at is None or abs(at - lost.anchor) > LONG or line.distance(at) > SHORT:
            continue
        candidate = along(pencil, index, other.anchor, at, other.direction)
        near = (stop for stop in pencil.stops(index) if abs(stop.at - at) < ABOUT)
        marked = any(stop.ends or pencil.headed(stop.at, unit(at - other.anchor)) for stop in near)
        if candidate.turns and (marked or abs(at - lost.anchor) < SHORT):
            yield candidate._replace(
                weight=candidate.weight + 2 * _UNSEEN + _MARKED * marked, guessed=True
            )


def imaged(pencil: Pencil, anchors: Sequence[Vec], expected: Vec) -> Iterator[Candidate]:
    """A point of a link's image. The anchors are the pole and the two ends of the image's base."""
    _, start, end = anchors
    base = unit(end - start)
    mirrored = start + base * ((expected - start) / base).conjugate()
    in_line = abs(mirrored - expected) < 2 * NEAR

    def on_line(at: Vec) -> bool:
        beyond = abs(at - start) / max(abs(end - start), SHORT)
        return abs(cross(base, at - start)) < NEAR * max(1, 0.8 * beyond)

    yield Candidate(expected, 0.0, seen=False)
    if in_line:
        yield from _set_aside(pencil, Segment(start, end), expected)
    lines = {index: anchor for anchor in anchors for index in pencil.through(anchor)}
    places = []
    for index, anchor in lines.items():
        for stop in pencil.stops(index):
            on_base = in_line and on_line(stop.at)
            headed = pencil.headed(stop.at, unit(stop.at - anchor))
            if on_base or (headed and not in_line):
                # Near a known point, what looks like an arrowhead may be that point's letter.
                clear = stop.ends and min(abs(stop.at - each) for each in anchors) > _LETTERED
                firm = headed and clear and (on_base or anchor == anchors[0])
                places.append((stop.at, [index], firm))
    for pair in combinations(lines, 2):
        at = pencil.meeting(pair[0]).get(pair[1])
        if at is not None and (not in_line or on_line(at)):
            ends = (min(abs(at - end) for end in pencil.lines[i][:2]) for i in pair)
            places.append((at, list(pair), max(ends) < LONG))
    for at, own, firm in places:
        if min(abs(at - anchor) for anchor in anchors) < 2 * NEAR:
            continue
        weight = sum(along(pencil, index, lines[index], at, None).weight for index in own)
        right, turned = (sized(1 + abs(at - place), 1) for place in (expected, mirrored))
        fit = max(right, turned / 2)
        firm = firm and all(pencil.lines[index].length > LONG for index in own)
        if firm or (fit > _IMAGE_FAIR and len(own) > 1) or fit > _IMAGE_SURE:
            yield Candidate(at, weight + fit - 0.5, tuple(own), surprises=int(fit < _IMAGE_NONE))
        elif in_line:
            # Only a later line that starts here can show that this crossing was meant.
            yield Candidate(
                at, fit / 8 - 2.5 * (fit < _IMAGE_NONE), (), False, int(fit < _IMAGE_NONE)
            )


def _set_aside(pencil: Pencil, base: Segment, expected: Vec) -> Iterator[Candidate]:
    """A vector that would hide another is often drawn a little to one side of it."""
    for head in pencil.heads:
        own = (head.end - base.start) / base.direction
        if (
            NEAR < abs(own.imag) < SHORT
            and abs(cross(base.direction, head.direction)) < _ASIDE_SINE
        ):
            at = base.start + base.direction * own.real
            fit = sized(1 + abs(at - expected), 1)
            shafts = pencil.joining(head.end, head.end - LONG * head.direction)
            if fit > _IMAGE_FAIR and shafts:
                yield Candidate(at, fit, (shafts[0],))


def _together(at: Vec, parts: Sequence[Candidate]) -> Candidate:
    return Candidate(
        at,
        sum(part.weight for part in parts),
        tuple(index for part in parts for index in part.lines),
        True,
        sum(part.surprises for part in parts),
        any(part.square for part in parts),
        tuple(turn for part in parts for turn in part.turns),
        glaring=any(part.glaring for part in parts),
    )
