"""Machine symbols as a textbook draws them. Their sizes are millimetres on paper."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from graphic.geometry import Vec, cross, dot, polar, unit
from graphic.marks import Mark
from graphic.marks.pen import Pen, Where
from graphic.records import record
from graphic.sheet import Arc
from graphic.text.words import Colour, Words

_BLOCK = 5.0 + 3.0j  # half its length and half its height
_PIN = 1.1
_HATCH = 1.7 + 1.7j  # one stroke of hatching


def hatch(pen: Pen, start: Vec, end: Vec) -> None:
    """A fixed surface, hatched on its right."""
    along = unit(end - start)
    pen.line((start, end))
    count = max(2, round(abs(end - start) / (2 * pen.zoom)))
    for i in range(count):
        at = start + (end - start) * (i + 0.7) / count
        pen.line((at, at - along * _HATCH * pen.zoom), "hairline")


def hatch_round(pen: Pen, centre: Vec, radius: float, outs: Iterable[Vec], size: float) -> None:
    """A fixed circle's hatching, in the directions `outs`. A negative `size` puts it inside."""
    for out in outs:
        pen.line((centre + out * radius, centre + out * (radius + _HATCH * size)), "hairline")


def rectangle(centre: Vec, along: Vec, half: Vec) -> list[Vec]:
    """Its corners. `half` is half its length and half its height, in units of `along`."""
    return [centre + along * c for c in (half, -half.conjugate(), -half, half.conjugate())]


def _bar(pen: Pen, start: Vec, end: Vec, colour: Colour, blocks: Sequence[Vec]) -> None:
    """A link's line, left out where one of its own blocks covers it."""
    along, length, half = unit(end - start), abs(end - start), _BLOCK.real * pen.zoom + 0.3
    covered = [pen.at(block) - start for block in blocks]
    done = 0.0
    for middle in sorted(dot(at, along) for at in covered if abs(cross(along, at)) < 0.05):
        if done < middle - half and done < length:
            pen.line(
                (start + along * done, start + along * min(middle - half, length)), "link", colour
            )
        done = max(done, middle + half)
    if done < length:
        pen.line((start + along * done, end), "link", colour)


def hull(points: Sequence[Vec]) -> list[Vec]:
    """The convex outline, counter-clockwise. Points in line give just the two ends."""
    far = max(points, key=lambda p: abs(p - points[0]))
    axis = unit(far - points[0])
    ordered = sorted(set(points), key=lambda p: (round(dot(p, axis), 9), cross(axis, p)))
    noise = 1e-7 * abs(far - points[0]) ** 2
    outline: list[Vec] = []
    for run in (ordered, ordered[::-1]):
        half: list[Vec] = []
        for point in run:
            while len(half) > 1 and cross(half[-1] - half[-2], point - half[-2]) <= noise:
                half.pop()
            half.append(point)
        outline += half[:-1]
    return outline or ordered


class _Placed(Mark):
    """A symbol of fixed size, whose other fields are directions."""

    def extent(self) -> list[Vec]:
        return super().extent()[:1]


@record
class Ground(_Placed):
    """A fixed pivot's bracket, on the side `towards`. On `rollers` it is a simple support."""

    at: Where
    towards: Vec = -1j
    rollers: bool = False

    def draw(self, pen: Pen) -> None:
        at, down = pen.at(self.at), self.towards * pen.zoom
        pen.line((at, at + down * (5 + 3j), at + down * (5 - 3j)), fill="paper")
        for side in (-1.8j, 1.8j) if self.rollers else ():
            pen.arc(at + down * (5.9 + side), 0.9 * pen.zoom, fill="paper")
        depth = 6.8 if self.rollers else 5
        hatch(pen, at + down * (depth - 5j), at + down * (depth + 5j))


@record
class Pin(Mark):
    """A joint, or with `joint` false a mere point of a link."""

    at: Where
    label: Words | None = None
    joint: bool = True
    on_block: bool = False

    def draw(self, pen: Pen) -> None:
        at = pen.at(self.at)
        if self.joint:
            pen.arc(at, _PIN * pen.zoom, fill="paper")
        else:
            pen.arc(at, 0.7 * pen.zoom, None, fill="ink")
        if self.label is not None:
            pen.label(self.label, at, clear=6.3 if self.on_block else 2.3, shared=True)


@record
class Body(Mark):
    """A link: a bar, or a shaded plate if its points are not in line."""

    points: Sequence[Vec]
    colour: Colour
    label: Words | None = None
    blocks: Sequence[Vec] = ()

    def draw(self, pen: Pen) -> None:
        outline = hull([pen.at(point) for point in self.points])
        edges = list(pairwise(outline))
        if len(outline) > 2:
            edges.append((outline[-1], outline[0]))
            pen.line(outline, None, self.colour, fill=self.colour, tint=0.14)
        for start, end in edges:
            _bar(pen, start, end, self.colour, self.blocks)
        if self.label is not None and edges:
            start, end = max(edges, key=lambda edge: round(abs(edge[1] - edge[0]), 6))
            inside = (end - start) * 1j if len(outline) > 2 else 0j
            pen.label(self.label, start, end, self.colour, clear=1.5, towards=inside)


@record
class Block(_Placed):
    at: Where
    direction: Vec
    colour: Colour
    label: Words | None = None
    dash: str = "solid"

    def draw(self, pen: Pen) -> None:
        at, along = pen.at(self.at), self.direction * pen.zoom
        corners = rectangle(at, along, _BLOCK)
        pen.line(corners, "outline", self.colour, dash=self.dash, fill=self.colour, tint=0.16)
        if self.label is not None:
            corner = max(corners, key=lambda c: round(c.imag - 0.3 * c.real, 6))
            pen.label(self.label, corner, None, self.colour, towards=corner - at)


@record
class FixedGuide(_Placed):
    """The surface on which a block slides: under it, or at `gap` from a roller's centre."""

    at: Where
    direction: Vec
    reach: float = 13.0
    gap: float = _BLOCK.imag

    def draw(self, pen: Pen) -> None:
        along = self.direction * pen.zoom
        middle = pen.at(self.at) - 1j * along * self.gap
        hatch(pen, middle - along * self.reach, middle + along * self.reach)


@record
class Rail(Mark):
    """A moving guide or edge: from its own points on the line, past where it is used."""

    at: Vec
    held: Sequence[Vec]
    direction: Vec
    colour: Colour
    label: Words | None = None
    blocks: Sequence[Vec] = ()
    slot: bool = False

    def extent(self) -> list[Vec]:
        return [self.at, *self.held]

    def draw(self, pen: Pen) -> None:
        at, along = pen.at(self.at), self.direction
        held = [dot(pen.at(point) - at, along) for point in self.held]
        low, high = min(held), max(held)
        past = 11 * pen.zoom
        start, end = (
            at + along * (low if low < -6 else -past),
            at + along * (high if high > 6 else past),
        )
        if self.slot:
            _slot(pen, [start, end], self.colour)
        else:
            _bar(pen, start, end, self.colour, self.blocks)
        if self.label is not None:
            pen.label(self.label, start, end, self.colour, clear=3.0 if self.slot else 1.5)


@record
class CurvedSlot(Mark):
    """A circular slot, drawn for a way to each side of the pin that is in it."""

    pin: Vec
    centre: Vec
    colour: Colour
    fixed: bool = False

    def draw(self, pen: Pen) -> None:
        centre, arm = pen.at(self.centre), pen.at(self.pin) - pen.at(self.centre)
        half = min(1.2, 20 * pen.zoom / abs(arm))
        _slot(pen, [centre + arm * polar(1, half * i / 12) for i in range(-12, 13)], self.colour)
        if self.fixed:
            outs = (unit(arm) * polar(1, half * i / 9) for i in range(-9, 9))
            hatch_round(pen, centre, abs(arm) + 1.9 * pen.zoom, outs, pen.zoom)
        else:
            end = arm * polar(1, half)
            pen.line((centre, centre + end - unit(end) * 2 * pen.zoom), "link", self.colour)


def _slot(pen: Pen, path: Sequence[Vec], colour: Colour) -> None:
    outline: list[Vec] = []
    for run in (path, path[::-1]):
        sides = [unit(q - p) * -1.9j * pen.zoom for p, q in pairwise(run)]
        outline += [point + side for point, side in zip(run, sides, strict=False)]
        outline += [run[-1] + sides[-1] * polar(1, math.pi * i / 8) for i in range(8)]
    pen.line(outline, "outline", colour, fill=colour, tint=0.1)


@record
class Turning(Mark):
    """A curved arrow across a link, `share` of the way from `pivot` to `towards`."""

    pivot: Where
    towards: Where
    sense: float
    label: Words
    colour: Colour
    share: float = 0.3

    def draw(self, pen: Pen) -> None:
        if not self.sense:
            return
        pivot = pen.at(self.pivot)
        arm = pen.at(self.towards) - pivot
        places = list(self._places(arm, pen.zoom))
        radius, start, sweep = places[0 if pen.sizing else _clearest(pen, pivot, arm, places)]
        pen.turning_arrow(pivot, radius, start, sweep, self.colour)
        out = polar(1, start + sweep)
        pen.label(self.label, pivot + out * radius, None, self.colour, towards=out * 1j * sweep)

    def _places(self, arm: Vec, zoom: float) -> Iterator[tuple[float, float, float]]:
        """Radius, start and sweep of each arc that would do, the best first."""
        for before in (0.3, -0.2, 1.2):  # how much of the arc comes before the link
            for change in (0.0, 0.12, -0.1, 0.24, -0.2):
                share = self.share + change
                radius = max(abs(arm) * share, (6 + 10 * share) * zoom)
                sweep = math.copysign(min(1.2, 11 * zoom / radius), self.sense)
                yield radius, cmath.phase(arm) - before * sweep, sweep


def _clearest(pen: Pen, pivot: Vec, arm: Vec, arcs: Sequence[tuple[float, float, float]]) -> int:
    """The first of the arcs that least touch what is drawn, apart from the link along `arm`."""
    lasting = [s for s in pen.shapes if s.role != "construction" and s.until is None]
    drawn = [s.outline() for s in lasting if not isinstance(s, Arc) or s.radius > 2]
    lines = np.array([pair for outline in drawn for pair in pairwise(outline)]).reshape(-1, 2)
    lines = (lines - pivot) / unit(arm)
    radii, angles, sweeps = np.array(arcs).T[:, :, None]
    near = np.abs(lines[:, 0]) < radii.max() + np.abs(lines[:, 1] - lines[:, 0]) + 3
    starts, ends = lines[near & (np.abs(lines.imag).max(axis=1) > 0.05)].T
    points = radii * np.exp(1j * (angles + sweeps * np.linspace(0, 1.15, 6))) / unit(arm)
    off, run = points[:, :, None] - starts, ends - starts
    gaps = np.abs(off - run * ((off * run.conj()).real / (np.abs(run) ** 2 + 1e-9)).clip(0, 1))
    return int((gaps < 1.9 * pen.zoom).any(axis=2).sum(axis=1).argmin())


@record
class QuarterTurn(_Placed):
    """The Coriolis rule in small: a sliding velocity, and the same turned 90° in the sense of ω."""

    at: Where
    slip: Vec
    sense: float
    labels: tuple[Words, Words]
    colour: Colour

    def draw(self, pen: Pen) -> None:
        at, slip = pen.at(self.at), unit(self.slip) * pen.zoom
        quarter = math.copysign(math.pi / 2, self.sense)
        turned = slip * polar(1, quarter)
        corner = at + turned * 6
        pen.arrow(corner, corner + slip * 17, self.colour)
        pen.arrow(corner, corner + turned * 17, "accent")
        pen.turning_arrow(corner, 9 * pen.zoom, cmath.phase(slip), quarter)
        pen.label(self.labels[0], corner + slip * 17, None, self.colour, towards=slip + turned)
        pen.label(self.labels[1], corner + turned * 17, None, "accent", towards=turned)
