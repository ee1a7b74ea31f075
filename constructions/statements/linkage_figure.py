"""A linkage's problem figure: its picture, with the data written on it."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from itertools import combinations, pairwise

from constructions.captions import say
from constructions.linkages.joints import Joint
from constructions.linkages.model import Linkage, Pose, Slider
from constructions.linkages.picture import Picture, colour_of
from constructions.linkages.shapes.points import readings
from constructions.statements import equals, exactly
from constructions.statements.dimensioning import (
    Bearing,
    Beside,
    Dimensioning,
    Moving,
    Radius,
    centre_line,
)
from graphic.board import Board
from graphic.geometry import Vec, bearing, foot, polar, unit
from graphic.geometry.curves import arc
from graphic.marks import Mark, Ring, Sense
from graphic.symbols.links import Ground, Turning
from graphic.text.words import Amount, Name, Words, joined

COINCIDENT = 1e-9  # of the linkage's size, or of an angle
_APART = 1e-6  # of the linkage's size: a shorter distance is not dimensioned
_SHARES = (0.62, 0.85)  # of a driver's length: where the arrows of ω and of α cross it
_ARC = 10.0  # millimetres: the radius of the first angle at a point
_MOST_RULED = 13  # with more lengths, those of the links have no dimension lines
_MOST_LENGTHS = 24  # with more, the figure is left to the words


def pair_name(p: str, q: str) -> Words:
    """AB, or with a dash if a name is a word."""
    words = any(sum(map(str.isalpha, name)) > 1 for name in (p, q))
    return joined([Name(p), Name(q)], "\N{EN DASH}" if words else "")


def typed_lengths(linkage: Linkage) -> Iterator[tuple[str, str, float]]:
    """The file's lengths, with the two points that each joins."""
    for key, length in linkage.file.lengths.items():
        for p, q in readings(key, linkage.links_at, 2)[:1]:
            yield p, q, length


class Annotated:
    """What is to be written on the picture. Nothing is placed until it is drawn."""

    def __init__(self, linkage: Linkage, pose: Pose) -> None:
        self.linkage = linkage
        self.pose = pose
        self.places = {point: linkage.place(point, pose) for point in linkage.links_at}
        self.lengths: list[tuple[Vec, Vec, Words]] = []
        self.bearings: list[tuple[Vec, float, float, Words]] = []  # vertex, start, sweep
        self.marks: list[Mark] = []
        self.arrows: list[tuple[Vec, Vec]] = []  # a place, and the way that a mark leaves it
        self.guides: list[Mark] = []  # lines that only the dimensions need
        self.moved = False  # the driver has taken the exact points from where they were typed
        self._turning: list[str] = []
        self._located: set[str] = set()

    def point(self, typed: str) -> str:
        alike = (name for name in self.places if name.casefold() == typed.casefold())
        return typed if typed in self.places else next(alike)

    def polar(self, start: str, point: str, radius: Words, angle: Words) -> None:
        """A fixed point that is given by its distance and direction from another."""
        p, q = self.places[start], self.places[point]
        self._located.add(point)
        self.lengths.append((p, q, radius))
        if abs(math.remainder(bearing(q - p), math.pi / 2)) > COINCIDENT:
            self.guides.append(centre_line(p, q))
            self.bearings.append((p, 0.0, cmath.phase(q - p), angle))

    def locate_pivots(self) -> None:
        """Each fixed point by its distances across and up from the one before."""
        frame = self.linkage.links[self.linkage.frame].points
        pivots = [at for point, at in frame.items() if point not in self._located]
        for start, end in pairwise(pivots):
            low, high = sorted((start, end), key=lambda at: at.imag)
            corner = complex(high.real, low.imag)
            legs = [(p, q) for p, q in ((low, corner), (corner, high)) if self._apart(p, q)]
            self.lengths += [(p, q, exactly(abs(q - p), "length")) for p, q in legs]
            if len(legs) > 1:
                self.guides.append(centre_line(low, corner, high))

    def measure_exact_links(self) -> None:
        """Links that were given by coordinates get the lengths that follow from them."""
        linkage = self.linkage
        typed = [{p, q} for p, q, _ in typed_lengths(linkage)]
        for link in list(linkage.links.values())[1:]:
            exact = [p for p in link.points if p in linkage.file.points]
            # Two lengths fix each further point of a link.
            pairs = [(p, q) for n, q in enumerate(exact) for p in exact[: min(n, 2)]]
            for p, q in (pair for pair in pairs if set(pair) not in typed):
                length = Amount(abs(link.points[q] - link.points[p]), "length", digits=4)
                self.lengths.append((self.places[p], self.places[q], length))

    def guide(self, slider: Slider, point: str | None) -> None:
        """A fixed guide's centre line, and its distance from a fixed point or else the nearest."""
        pivots = self.linkage.links[self.linkage.frame].points.values()
        if not pivots:
            return
        nearest = min(pivots, key=lambda each: abs(foot(each, slider.line) - each))
        pivot = self.places[point] if point else nearest
        under = foot(pivot, slider.line)
        self.guides.append(centre_line(under, self.places[slider.point]))
        self.lengths.append((pivot, under, exactly(abs(under - pivot), "length")))

    def radii(self, joint: Joint) -> None:
        for link, centre, _, radius in getattr(joint, "circles", ()):
            if radius:
                label = say("statement.radius_mark", radius=exactly(abs(radius), "length"))
                others = [p - self.places[centre] for p in self.places.values()]
                ways = (polar(1, math.pi / 4 * n) for n in (3, 1, 5, 7, 4, 0))
                way = min(ways, key=lambda w: sum((unit(o) / w).real > 0.75 for o in others if o))
                colour = colour_of(self.linkage, link)
                self.marks.append(Radius(self.places[centre], way * abs(radius), label, colour))

    def stands(self, link: str, angle: float, label: Words) -> None:
        """A link's angle is that from its first point to its second."""
        first = self.places[next(iter(self.linkage.links[link].points))]
        if math.fmod(angle, math.tau):
            self.bearings.append((first, 0.0, angle, label))

    def turns(self, link: str, sense: float, label: Words) -> None:
        linkage, colour = self.linkage, colour_of(self.linkage, link)
        points = sorted(linkage.links[link].points, key=lambda p: not linkage.fixed(p))
        pivot, *others = (self.places[point] for point in points)
        nth = min(self._turning.count(link), 1)
        self._turning.append(link)
        if others:
            self.marks.append(Turning(pivot, others[0], sense, label, colour, _SHARES[nth]))
        else:
            self.marks.append(Sense(pivot, 1j, sense, label, colour, 11.0 + 9 * nth))

    def moves(self, at: Vec, vector: Vec, symbol: Words, size: Words) -> None:
        if vector:
            lane = sum(isinstance(mark, Moving) and mark.at == at for mark in self.marks)
            self.marks.append(Moving(at, vector, equals(symbol, size), lane))

    def drawn(self, ruled: bool = True) -> list[Mark]:
        """Unless they are `ruled`, the lengths are only written along the links."""
        picture = Picture(self.linkage, self.pose).whole()
        lengths = [each for each in self.lengths if self._apart(*each[:2])]
        lengths = lengths if len(lengths) <= _MOST_LENGTHS else []
        angles = []
        for n, (at, start, sweep, label) in enumerate(self.bearings):
            inner = sum(other == at for other, *_ in self.bearings[:n])
            angles.append(Bearing(at, sweep, label, start, _ARC * (1 + 0.7 * inner)))
        if not ruled:
            on_links = [each for each in lengths if not self._on_frame(*each[:2])]
            return [*picture, *(Beside(*each) for each in on_links), *angles, *self.marks]
        links = list(self.linkage.links.values())[1:]
        bars = (
            (self.places[p], self.places[q]) for k in links for p, q in combinations(k.points, 2)
        )
        places = [*self.places.values(), *(at for mark in self.marks for at in mark.extent())]
        placing = Dimensioning(places, bars)
        for mark in picture:
            if isinstance(mark, Ground) and isinstance(mark.at, complex):
                placing.keep_clear(mark.at, mark.towards * (8 + 5j), mark.towards * (8 - 5j))
            elif isinstance(mark, Ring) and isinstance(mark.centre, complex):
                placing.lines += pairwise(arc(mark.radius, 0, math.tau, 12, mark.centre))
        for at, start, sweep, _ in self.bearings:
            placing.keep_clear(at, *(polar(18, start + sweep * n / 3) for n in range(3)))
        for at, way in self.arrows:
            placing.keep_clear(at, 20 * way)
        dimensions = [
            placing.length(p, q, label, not self._on_frame(p, q))
            if len(lengths) <= _MOST_RULED or self._on_frame(p, q)
            else Beside(p, q, label)
            for p, q, label in sorted(lengths, key=lambda each: abs(each[1] - each[0]))
        ]
        return [*self.guides, *picture, *dimensions, *angles, *self.marks]

    def _apart(self, p: Vec, q: Vec) -> bool:
        return abs(q - p) > _APART * self.linkage.size

    def _on_frame(self, p: Vec, q: Vec) -> bool:
        """Whether a dimension is not that of a moving link."""
        for link in list(self.linkage.links.values())[1:]:
            own = [self.places[point] for point in link.points]
            if p in own and q in own:
                return False
        return True


def draw(figure: Annotated, board: Board) -> None:
    board.draw(*figure.drawn(), on=board.diagram("problem", title=""))
