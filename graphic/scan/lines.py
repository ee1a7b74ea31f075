"""Find the straight lines in a sheet's ink, with no thought of where they ought to be."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from graphic.geometry import Straight, Vec, dot, foot, unit
from graphic.scan.ink import PER_MM, Ink
from graphic.scan.strokes import SHORTEST, Segment, merge

# In pixels.
_BAND = 0.33 * PER_MM  # how far a line's ridge may stray from straight
_GAP = 3.0 * PER_MM  # the longest stretch of a line that a crossing or a light touch may hide
_HIDDEN = 12 * PER_MM  # and the longest that letters or an arrowhead may cover

_ALIKE = math.radians(14)
_BARBS = np.outer([1, -1], [15, 21, 27, 34])  # degrees from the shaft
_APART = 1.1  # millimetres between two lines that no longer blur together
_MOST_PIECES = 700
_MOST_TRUED = 150
_MOST_RIDGE = 250_000

_LONG = 8  # millimetres: a shorter line is given no arrowhead, and is not trued
_MOST_SHAFTS = 80
_SAME_LINE = 0.35  # millimetres to the side
_STRAY = 0.33  # the same as _BAND, in millimetres
_LEAST_ALONE = 5 * PER_MM  # ridge points of a line that runs alone, for it to be trued
_ALONE_SHARE = 0.35  # and the share of its length that they span
_BARB_SHARE = 0.3  # a barb's least density: this share of its shaft's,
_BARB_FLOOR = 0.01  # and this much more
_NOISE_PERCENTILE = 70
_ABOVE_NOISE = 2.6  # times the noise, a bend is a ridge
_FAINTEST = 0.0022  # bend, on paper with no noise
_SPECK = 9  # ridge points
_FEWEST = 8  # ridge points of a line
_LEAST_REST = 7 * PER_MM  # points left over, for a second line in one piece
_FORK_POINTS = 20 * PER_MM  # the fewest in a fork
_FORK_LENGTH = 5  # millimetres for which its prongs run side by side
_TAKEN = 0.6  # with so much of it taken, a piece is found already
_LEAST_SEEN = 0.55  # of a line's length
_LEAST_HALF = 15 * PER_MM  # of two lines that look like one arc
_BRIDGE_DENSITY = 0.6  # of a line's own, over a gap in its ridge,
_BRIDGE_SHARE = 0.9  # for so much of the gap
_FADED = 0.55  # of its density: there a line ends
_LEAST_SAG = 0.2 * PER_MM  # of an arc
_WIDEST_ARC = 160 * PER_MM  # radius
_ALL_END = 9 * PER_MM  # a shorter line has no middle to judge it by
_MIDDLE = 0.7  # of a longer one


def find_lines(ink: Ink, height: float) -> tuple[list[Segment], list[Segment]]:
    """The strokes and their arrowheads, in millimetres. `height` is the sheet's."""

    def on_sheet(line: Segment) -> Segment:
        start, end = ((at + 0.5 + 0.5j).conjugate() / PER_MM for at in (line.start, line.end))
        return Segment(start + 1j * height, end + 1j * height, 1 - math.exp(-line.strength))

    ridges = _Ridges(ink)
    pieces = sorted(ridges.pieces(), key=len, reverse=True)[:_MOST_PIECES]
    found = sorted(chain.from_iterable(map(ridges.lines, pieces)), key=lambda line: -line.length)
    shafts = [line for line in found[:_MOST_SHAFTS] if line.length > _LONG * PER_MM]
    both_ways = [*shafts, *(line._replace(start=line.end, end=line.start) for line in shafts)]
    heads = [on_sheet(head) for line in both_ways for head in _heads(ink, line)]
    lines = merge(map(on_sheet, found), _SAME_LINE)
    crests = (ridges.points + 0.5 + 0.5j).conjugate() / PER_MM + 1j * height
    long = [line for line in lines if line.length > _LONG][:_MOST_TRUED]
    trued = (
        _trued(line, long, crests[ridges.running(line.direction.conjugate())]) for line in long
    )
    return [*trued, *lines[len(long) :]], heads


def _trued(line: Segment, others: Sequence[Segment], crests: NDArray[np.complex128]) -> Segment:
    """A line fitted only where it runs alone: lines that close in on each other blur together."""
    own = (crests - line.start) / line.direction
    on = crests[(np.abs(own.imag) < _STRAY) & (own.real > 0) & (own.real < line.length)]
    rest = np.array([other[:2] for other in others if other is not line], complex).reshape(-1, 2)
    spans = rest[:, 1] - rest[:, 0]
    theirs = (on[:, None] - rest[:, 0]) / spans
    gaps = np.abs(theirs - np.clip(theirs.real, 0, 1)) * np.abs(spans)
    alone = on[gaps.min(axis=1, initial=np.inf) > _APART]
    if len(alone) < _LEAST_ALONE or _fitted(alone).length < _ALONE_SHARE * line.length:
        return line
    fit = _fitted(alone)
    start, end = (foot(at, Straight(fit.start, fit.direction)) for at in line[:2])
    return Segment(start, end, line.strength)


def _heads(ink: Ink, line: Segment) -> Iterator[Segment]:
    """Places from which a barb runs back on both sides of a line."""
    tips = line.start + line.direction * np.arange(3 * PER_MM, line.length + 4)
    radii = np.array([1.2, 1.6, 2.0, 2.4]) * PER_MM
    barbs = -line.direction * np.exp(1j * np.radians(_BARBS))[..., None] * radii
    seen = _sample(ink, tips[:, None, None, None] + barbs)
    seen -= np.median(seen, axis=0)
    # Each barb may have its own angle, but it must be inked all along.
    strength = seen.min(axis=3).max(axis=2).min(axis=1)
    inked = np.flatnonzero(strength > _BARB_SHARE * line.strength + _BARB_FLOOR)
    for run in np.split(inked, np.flatnonzero(np.diff(inked) > PER_MM) + 1):
        if 0 < len(run) < 3 * PER_MM:
            tip = complex(tips[run[strength[run].argmax()]])
            yield Segment(tip - 3 * PER_MM * line.direction, tip, line.strength)


class _Ridges:
    """The points at which ink is darker than to either side, each with the way its line runs."""

    def __init__(self, ink: Ink) -> None:
        self.ink = ink
        smooth = cv2.GaussianBlur(ink, (0, 0), 1.0)
        xx, yy, xy = (
            cv2.Sobel(smooth, cv2.CV_32F, *order, scale=0.25) for order in ((2, 0), (0, 2), (1, 1))
        )
        bend = cv2.magnitude(xx - yy, 2 * xy) / 2 - (xx + yy) / 2
        noise = float(np.percentile(np.abs(bend[::4, ::4]), _NOISE_PERCENTILE))
        least = max(_ABOVE_NOISE * noise, _FAINTEST)
        if np.count_nonzero(bend > least) > 3 * _MOST_RIDGE:
            least = float(np.percentile(bend, 100 * (1 - 3 * _MOST_RIDGE / bend.size)))
        ys, xs = np.nonzero(bend > least)
        # A line's direction is steadier over its neighbourhood than at one pixel.
        twice = [
            cv2.GaussianBlur(part * np.maximum(bend, 0), (0, 0), 1.5) for part in (xx - yy, xy)
        ]
        angles = np.arctan2(2 * twice[1][ys, xs], twice[0][ys, xs]).astype(float) / 2 % math.pi
        points, normals = xs + 1j * ys, 1j * np.exp(1j * angles)
        left, middle, right = (_sample(smooth, points + side * normals) for side in (-1, 0, 1))
        crest = (middle >= left) & (middle > right)
        shift = (left - right)[crest] / (2 * (left + right - 2 * middle)[crest] - 1e-9)
        order = np.argsort(angles[crest])
        self.points = (points[crest] + shift * normals[crest])[order]
        self.angles = angles[crest][order]
        self.pixels = ys[crest][order], xs[crest][order]
        self.taken = np.zeros(len(self.points), dtype=bool)

    def pieces(self) -> Iterator[NDArray[np.intp]]:
        """Stretches of ridge that keep one direction."""
        for step in range(12):
            alike = self.running(cmath.rect(1, step * math.pi / 12))
            pixels = self.pixels[0][alike], self.pixels[1][alike]
            mask = np.zeros(self.ink.shape, np.uint8)
            mask[pixels] = 1
            labels = cv2.connectedComponents(mask)[1][pixels]
            order = np.argsort(labels, kind="stable")
            counts = np.bincount(labels)
            for count, end in zip(
                counts[counts > _SPECK], counts.cumsum()[counts > _SPECK], strict=True
            ):
                yield alike[order[end - count : end]]

    def lines(self, piece: NDArray[np.intp]) -> Iterator[Segment]:
        """Two lines that meet at a slight angle can make one piece, end to end or as a fork."""
        for rest in self._prongs(piece):
            while line := self.follow(rest):
                yield line
                own = (self.points[rest] - line.start) / line.direction
                apart = np.abs(own - np.clip(own.real, 0, line.length)) > 2 * _BAND
                if apart.all() or apart.sum() < _LEAST_REST:
                    break
                rest = rest[apart]
                self.taken[rest] = False

    def _prongs(self, piece: NDArray[np.intp]) -> list[NDArray[np.intp]]:
        """A fork's own fit runs between its prongs, and follows neither."""
        if len(piece) > _FORK_POINTS:
            middle = _fitted(self.points[piece])
            own = (self.points[piece] - middle.start) / middle.direction
            sides = own.imag > _BAND, own.imag < -_BAND
            if len(np.intersect1d(*(own.real[side] // PER_MM for side in sides))) > _FORK_LENGTH:
                return [piece[side] for side in sides]
        return [piece]

    def follow(self, piece: NDArray[np.intp]) -> Segment | None:
        """The whole line that a piece belongs to, unless it is found already or is no line."""
        if self.taken[piece].mean() > _TAKEN:
            return None
        self.taken[piece], seed = True, _fitted(self.points[piece])
        alike = self.running(seed.direction)
        points, line, members = self.points[alike], seed, np.zeros(0, dtype=int)
        for _ in range(12):
            own = (points - line.start) * line.direction.conjugate()
            # A short piece tells its direction too roughly to reach far at once.
            reach = line.length + _HIDDEN
            near = (np.abs(own.imag) < _BAND) & (np.abs(own.real - line.length / 2) < 1.5 * reach)
            run = self._run(np.flatnonzero(near), own.real, line, seed)
            if len(run) < _FEWEST:
                return None
            settled, members = abs(len(run) - len(members)) < 2, run
            line = _fitted(points[run])
            if settled:
                break
        own = (points[members] - line.start) * line.direction.conjugate()
        seen = len(np.unique(np.rint(own.real / 2))) * 2 / (line.length + 2)
        if line.length < 0.8 * SHORTEST * PER_MM or seen < _LEAST_SEEN:
            return None
        if _curved(own, line.length):
            # Two lines that meet end to end at a slight angle look like one arc.
            own = (self.points[piece] - seed.start) * seed.direction.conjugate()
            if seed.length < _LEAST_HALF or _curved(own, seed.length):
                return None
            line, alike, points, members = seed, piece, self.points[piece], np.arange(len(piece))
        self.taken[alike[members]] = True
        strength = float(np.median(_sample(self.ink, points[members])))
        start = self._tip(line.start, -line.direction, strength)
        return Segment(start, self._tip(line.end, line.direction, strength), strength)

    def running(self, direction: Vec) -> NDArray[np.intp]:
        angle = math.atan2(direction.imag, direction.real)
        bounds = (angle - _ALIKE) % math.pi, (angle + _ALIKE) % math.pi
        (low, high), count = np.searchsorted(self.angles, bounds), len(self.angles)
        return np.arange(low, high if bounds[0] < bounds[1] else high + count) % max(count, 1)

    def _run(
        self, near: NDArray[np.intp], along: NDArray[np.float64], line: Segment, seed: Segment
    ) -> NDArray[np.intp]:
        """Of points in a row, those that hang together with the seed, without stragglers."""
        near = near[np.argsort(along[near])]
        piece = np.cumsum(np.diff(along[near], prepend=-np.inf) > 3)
        near = near[np.bincount(piece)[piece] >= 5]
        if len(near) < _FEWEST:
            return near
        places = along[near]
        breaks = np.flatnonzero(np.diff(places) > _GAP) + 1
        if len(breaks):
            least = _BRIDGE_DENSITY * np.median(self._inked(seed, 0, seed.length))
            hidden = [
                places[i] - places[i - 1] < _HIDDEN
                and np.mean(self._inked(line, places[i - 1], places[i]) > least) > _BRIDGE_SHARE
                for i in breaks
            ]
            breaks = breaks[np.logical_not(hidden)]
        middle = dot((seed.start + seed.end) / 2 - line.start, line.direction)
        nearest = int(np.abs(places - middle).argmin())
        return np.split(near, breaks)[np.searchsorted(breaks, nearest, "right")]

    def _inked(self, line: Segment, first: float, last: float) -> NDArray[np.float64]:
        """The ink along a line, give or take a pixel."""
        places = np.arange(first, last + 1) + np.array([[-1j], [0], [1j]])
        return np.asarray(_sample(self.ink, line.start + line.direction * places).max(axis=0))

    def _tip(self, end: Vec, outward: Vec, strength: float) -> Vec:
        """A ridge stops short of a corner or an arrowhead, but the ink goes on to the tip."""
        faded = self._inked(Segment(end, end + outward), 0, _HIDDEN) < _FADED * strength
        gone = faded[:-2] & faded[1:-1] & faded[2:]
        return end + outward * (float(gone.argmax()) - 1.5 if gone.any() else 0)


def _fitted(points: NDArray[np.complex128]) -> Segment:
    centre = complex(points.mean())
    direction = unit(complex(np.sum((points - centre) ** 2)) ** 0.5)
    along = ((points - centre) * direction.conjugate()).real
    return Segment(centre + direction * float(along.min()), centre + direction * float(along.max()))


def _curved(own: NDArray[np.complex128], length: float) -> bool:
    """Whether the points bow like a compass arc, or a stroke of handwriting."""

    def bows(share: float) -> bool:
        along = (2 * own.real / length - 1) / share
        inner = np.abs(along) <= 1.001
        if np.count_nonzero(inner) < _FEWEST:
            return True
        sag = abs(float(np.polyfit(along[inner], own.imag[inner], 2)[0])) / share**2
        return sag > _LEAST_SAG and length**2 / (8 * sag) < _WIDEST_ARC

    # An arrowhead draws a line's end aside, but leaves its middle straight.
    return bows(1) and (length < _ALL_END or bows(_MIDDLE))


def _sample(image: Any, places: NDArray[Any]) -> NDArray[np.float64]:
    x = np.clip(places.real, 0, image.shape[1] - 1.001)
    y = np.clip(places.imag, 0, image.shape[0] - 1.001)
    column, row = x.astype(int), y.astype(int)
    x, y = x - column, y - row
    upper = image[row, column] * (1 - x) + image[row, column + 1] * x
    lower = image[row + 1, column] * (1 - x) + image[row + 1, column + 1] * x
    return np.asarray(upper * (1 - y) + lower * y)
