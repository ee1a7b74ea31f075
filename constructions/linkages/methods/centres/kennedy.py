"""The order in which Kennedy's theorem gives the centres: the simplest sound crossing first."""

from __future__ import annotations

import copy
import heapq
from typing import NamedTuple

from constructions.linkages.centre_question import Pair, pair
from constructions.linkages.methods.centres.auxiliary import Place, RelativeMotions
from graphic.geometry import AtInfinity, Straight, join, meet
from graphic.records import record

_SAME = 1e-9  # two points or two lines nearer than this are one
_FLAT = 0.02  # a crossing flatter than this is hard on a pencil
_CLEAN = 1e-12  # a crossing that misses by more has magnified rounding, and is taken last
_MOST_LINES = 8  # kept for one centre


class Locus(NamedTuple):
    """A line on which a centre lies: through a third link's two centres, or a common normal."""

    line: Straight
    link: int | None
    through: tuple[Pair, ...] = ()  # the nearer centre first
    needs: frozenset[Pair] = frozenset()
    joint: int = 0  # the one whose normal it is, if there is no third link


class Way:
    """How a centre is found. One with nothing more to it is found by inspection."""


@record
class Crossing(Way):
    loci: tuple[Locus, Locus]


@record
class Coincident(Way):
    """It falls on `source`: that is `twin` too, or the links of `twin` move as one."""

    source: Pair
    twin: Pair


class Centre(NamedTuple):
    links: Pair
    place: Place
    way: Way
    needs: frozenset[Pair]  # itself, and all from which it is found


class Kennedy:
    def __init__(self, motions: RelativeMotions, count: int) -> None:
        self.motions = motions
        self.count = count
        self.known: dict[Pair, Centre] = {}  # in the order of finding
        self.loci: dict[Pair, list[Locus]] = {}
        self.left_out: Locus | None = None  # in a trial, the constraint that is set aside
        self._ready: list[tuple[tuple[object, ...], int, Centre]] = []
        self._offers = 0

    def add(self, centre: Centre) -> None:
        """Take a centre as known, and rule the lines that it makes with the others."""
        self.known[centre.links] = centre
        self.loci.pop(centre.links, None)
        for own, shared in (centre.links, centre.links[::-1]):
            for third in range(self.count):
                target, other = pair(own, third), pair(shared, third)
                if third in centre.links or not self._open(target):
                    continue
                if other in self.known:
                    self._join(target, shared, centre, self.known[other])
                if not self.left_out and self.motions.still(other):
                    self._offer(target, centre.place, Coincident(centre.links, other), centre.needs)

    def add_locus(self, target: Pair, locus: Locus) -> None:
        loci = self.loci.setdefault(target, [])
        for other in loci:
            sharpness = self.motions.crossing(other.line, locus.line)
            if sharpness > _SAME:
                a, b = sorted((other, locus), key=lambda each: each.link or 0)
                place = meet(a.line, b.line)
                self._offer(target, place, Crossing((a, b)), a.needs | b.needs, sharpness < _FLAT)
        if len(loci) < _MOST_LINES and all(
            self.motions.crossing(other.line, locus.line) > _SAME for other in loci
        ):
            loci.append(locus)

    def advance(self) -> Centre | None:
        """Find one more centre. None if the theorem has stalled."""
        while self._ready:
            centre = heapq.heappop(self._ready)[2]
            if centre.links not in self.known:
                self.add(centre)
                return centre
        return None

    def without(self, locus: Locus) -> Kennedy:
        """A copy to make trials on, with one link or joint left out."""
        trial = copy.copy(self)
        trial.left_out, trial.known, trial._ready = locus, dict(self.known), []
        trial.loci = {
            target: [each for each in loci if not same_constraint(each, locus)]
            for target, loci in self.loci.items()
        }
        return trial

    def settled(self, links: Pair, place: Place, line: Straight) -> Place:
        """A crossing on `line`, put at infinity if only rounding keeps it from there."""
        if isinstance(place, AtInfinity) or self.motions.turning(links):
            return place
        return AtInfinity(line.direction)

    def _open(self, links: Pair) -> bool:
        if self.left_out:
            return links not in self.known and self.left_out.link not in links
        return links not in self.known and not self.motions.still(links)

    def _join(self, target: Pair, link: int, *centres: Centre) -> None:
        if self.left_out and link == self.left_out.link:
            return
        p, q = sorted(centres, key=lambda centre: self.motions.remoteness(centre.place))
        needs = p.needs | q.needs
        if self.motions.apart(p.place, q.place) < _SAME:
            self._offer(target, p.place, Coincident(p.links, q.links), needs)
        else:
            self.add_locus(target, Locus(join(p.place, q.place), link, (p.links, q.links), needs))

    def _offer(
        self, links: Pair, place: Place, way: Way, needs: frozenset[Pair], flat: bool = False
    ) -> None:
        if not self.left_out and not self.motions.sound(links, place):
            return
        miss = 0.0 if self.left_out else self.motions.miss(links, place)
        if isinstance(way, Crossing) and not self.left_out:
            place = self.settled(links, place, way.loci[0].line)
        if not self.left_out and isinstance(place, AtInfinity) == self.motions.turning(links):
            return
        # "They move as one" takes a knowledge of the motion, so it comes after any crossing.
        assumed = isinstance(way, Coincident) and self.motions.still(way.twin)
        self._offers += 1
        rank = (miss > _CLEAN, assumed, flat, len(needs), links)
        heapq.heappush(
            self._ready, (rank, self._offers, Centre(links, place, way, needs | {links}))
        )


def same_constraint(a: Locus, b: Locus) -> bool:
    return (a.link, a.joint) == (b.link, b.joint)
