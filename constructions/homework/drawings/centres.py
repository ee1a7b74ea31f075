"""Read instant centres: each is where two of the student's Kennedy lines cross."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations, product

from constructions.homework.drawings.found import RUBBED_OUT, Found, Paper, faintest, spare_lines
from constructions.homework.drawings.mechanism import part_of, printed_lines, runs_along
from constructions.homework.drawings.pencil import ABOUT, LONG, NEAR, SHORT, Pencil
from constructions.homework.submissions.submission import Placed, Reading
from constructions.linkages.assembly import Mechanism
from constructions.linkages.centre_question import Pair, pair, result_name
from graphic.board import Board
from graphic.geometry import AtInfinity, Box, Vec, cross, unit
from graphic.scan.strokes import Segment

_SHORTEST = 0.6 * LONG  # Kennedy line
_OVERRUN = 1.5 * LONG  # a line that ends this near a place was ruled to it
_FAINT = 0.25  # of the faintest line in use
_FALLS_SHORT = 6 * LONG  # the most by which a line stops short of the centre that it leads to
_ROUGHLY_ALONG = 0.3  # a sine
_PARALLEL = 0.045  # the sine by which a line may miss a centre at infinity
_MISS = 1.6 * NEAR  # by which it may miss a centre that it reaches
_AIM = 0.02  # and in radians, one that it only points at
_END_SCATTER = 0.3  # millimetres at a line's end, which turn a short line more

Centre = Vec | AtInfinity


def read_centres(
    mechanism: Mechanism,
    board: Board,
    pencil: Pencil,
    placed: Placed,
    paper: Paper,
    asked: Collection[str] = (),
) -> Found:
    """If only centres are `asked` for, the others are followed but neither needed nor marked."""
    reader = _Reader(mechanism, board, pencil, placed, bool(paper.printed))
    named = {result_name(mechanism.linkage, links): links for links in reader.true}
    if asked and all(name in named for name in asked):
        reader.wanted = {named[name] for name in asked}
    while reader.advance() or reader.aim() or reader.advance(astray=True):
        pass
    found = Found(placed={"centres": placed})
    for links, (at, sine) in reader.crossings.items():
        value, name = (
            (at - placed.origin) / placed.turn * placed.scale,
            result_name(mechanism.linkage, links),
        )
        if name in board.results and links in reader.wanted:
            found.readings.append(Reading(name, value, paper.blur * placed.scale / sine))
    if reader.strays():
        found.doubts.append("Some lines through the centres are no part of Kennedy's construction.")
    elif reader.unfinished():
        found.doubts.append(
            "A line leads to a centre, but the line that crosses it cannot be seen."
        )
    elif not found.readings and reader.crossings.keys() - reader.wanted:
        found.doubts.append("Centres are drawn, but none that is asked for is found.")
    elif not found.readings:
        found.missing.append("centres")
    elif reader.lacking(paper.area):
        found.suspect = (
            "The centres that are found are right, but one that falls on the sheet is not found."
        )
    return found


class _Reader:
    def __init__(
        self, mechanism: Mechanism, board: Board, pencil: Pencil, placed: Placed, worksheet: bool
    ) -> None:
        linkage = mechanism.linkage
        self.pencil = pencil
        self.worksheet = worksheet
        self.printed = printed_lines(mechanism, placed)
        self.count = len(linkage.links)
        self.pairs = list(combinations(range(self.count), 2))
        self.wanted = set(self.pairs)
        self.crossings: dict[Pair, tuple[Vec, float]] = {}
        self.used: set[int] = set()
        self.aimed: set[Pair] = set()
        self.long = [index for index, line in enumerate(pencil.lines) if line.length > _SHORTEST]
        names = list(linkage.links)
        joints = [*linkage.links_at.values(), *(j.links for j in linkage.joints if j.has_centre)]
        self.true: dict[Pair, Centre] = {}
        for links in self.pairs:
            result = board.results.get(result_name(linkage, links))
            centre = result and result.drawn
            if isinstance(centre, complex):
                self.true[links] = placed.origin + placed.turn * centre / placed.scale
            elif isinstance(centre, AtInfinity):
                self.true[links] = AtInfinity(centre.direction * placed.turn)
        # The centres at the joints are on the mechanism's picture. All others must be drawn.
        joined = (
            pair(*two) for joint in joints for two in combinations(map(names.index, joint), 2)
        )
        self.known = {links: self.true[links] for links in joined if links in self.true}

    def advance(self, astray: bool = False) -> bool:
        """Find one more centre. A line that is `astray` goes through only one of its two."""
        options = []
        strays = self.strays() if astray else set()
        for links in (links for links in self.pairs if links not in self.known):
            ends = list(self._ends(links))
            lines = [self._kennedy(*each) for each in ends]
            for a, b in product(range(len(ends)), repeat=2):
                others = self._from_either(ends[b], strays) if astray else lines[b]
                for (first, miss), (second, more) in product(lines[a], others) if a != b else ():
                    at = self.pencil.meeting(first).get(second)
                    if at is None or (astray and not self._meant(at, second, ends[b])):
                        continue
                    if self._marks(at, first, second):
                        options.append((miss + more, links, first, second, at))
        if not options or (astray and len({option[1:4] for option in options}) > 1):
            return False
        _, links, first, second, at = min(options, key=lambda option: option[0])
        sine = abs(cross(self.pencil.lines[first].direction, self.pencil.lines[second].direction))
        self.known[links], self.crossings[links] = at, (at, sine)
        self.used |= {first, second}
        return True

    def aim(self) -> bool:
        """Take as known a centre off the paper at which two of the student's lines point."""
        spare = self._spare()
        for links, at in self.true.items():
            if links not in self.known and isinstance(at, complex):
                lines = {i for ends in self._ends(links) for i, _ in self._kennedy(*ends)} & spare
                gaps = [self.pencil.lines[index].distance(at) for index in lines]
                if len(gaps) > 1 and min(gaps) > _OVERRUN:
                    self.known[links] = at
                    self.aimed.add(links)
                    return True
        return False

    def strays(self) -> set[int]:
        """Lines through a centre that are neither the mechanism's nor Kennedy lines."""
        every = (ends for links in self.pairs for ends in self._ends(links))
        kennedy = {index for ends in every for index, _ in self._kennedy(*ends)}
        return self._spare() - kennedy

    def _spare(self) -> set[int]:
        lines = self.pencil.lines
        places = [at for at in self.known.values() if isinstance(at, complex)]
        touching = {index for at in places for index in self.pencil.through(at, 2 * NEAR)}
        own = {
            i for i in touching if lines[i].length > LONG and not part_of(self.printed, lines[i])
        }
        if not self.worksheet:
            # Links are drawn heavily, so while a centre is lacking even a faint line may be its.
            least = _FAINT * min((lines[index].strength for index in self.used), default=0.0)
            if self.true.keys() & self.wanted <= self.known.keys():
                least = faintest(self.pencil, self.used)
            return own & spare_lines(self.pencil, self.used, least)
        # Print is far darker than pencil, so a line that takes in a link is no guide.
        apart = (lines[i] for i in own if not any(_along(link, lines[i]) for link in self.printed))
        strengths = [max((line.strength for line in apart), default=1.0)]
        strengths += [lines[index].strength for index in self.used]
        return own & spare_lines(self.pencil, self.used, RUBBED_OUT * min(strengths))

    def unfinished(self) -> bool:
        """Whether the student ruled a line on towards a centre that was not found."""
        lines, spare = self.pencil.lines, self._spare()
        return any(
            lines[index].distance(at) < max(SHORT, min(_FALLS_SHORT, _gap(at, ends) - LONG))
            for links, at in self.true.items()
            if links in self.wanted and links not in self.known and isinstance(at, complex)
            for ends in self._ends(links)
            for index, _ in self._kennedy(*ends)
            if index in spare
        )

    def _ends(self, links: Pair) -> Iterator[tuple[Centre, Centre]]:
        """For each third link, the two known centres that are in line with this one."""
        for third in range(self.count):
            p, q = (self.known.get(pair(link, third)) for link in links)
            if p is not None and q is not None and p != q:
                yield p, q

    def _kennedy(self, p: Centre, q: Centre) -> list[tuple[int, float]]:
        if isinstance(p, AtInfinity) and isinstance(q, AtInfinity):
            return []
        misses = ((i, max(_miss(self.pencil.lines[i], end) for end in (p, q))) for i in self.long)
        return [(index, miss) for index, miss in misses if miss < 1]

    def _from_either(self, ends: Sequence[Centre], strays: set[int]) -> list[tuple[int, float]]:
        """Lines through one of two centres that plainly miss the other."""
        places = [end for end in ends if isinstance(end, complex)]
        through = {i for at in places for i in self.pencil.through(at, 2 * NEAR)} & strays
        return [(i, 0.0) for i in through if max(_miss(self.pencil.lines[i], e) for e in ends) > 2]

    def _meant(self, at: Vec, index: int, ends: Sequence[Centre]) -> bool:
        """Whether a stray line stops at this crossing, or passes it on its way between two ends."""
        line, (p, q) = self.pencil.lines[index], ends
        if min(abs(at - line.start), abs(at - line.end)) < _OVERRUN:
            return True
        if isinstance(p, AtInfinity) or isinstance(q, AtInfinity):
            return False
        return (
            0 < ((at - p) / (q - p)).real < 1
            and abs(cross(line.direction, unit(q - p))) < _ROUGHLY_ALONG
        )

    def lacking(self, area: Box) -> bool:
        """Whether a centre falls on the sheet, needs a line of its own, and is not found."""
        found = self.known.keys() - self.aimed
        places = [at for links in found if isinstance(at := self.known[links], complex)]
        return any(
            area.holds(at)
            and min(abs(at - place) for place in places) > SHORT
            and sum(_between(at, ends, self.printed) for ends in self._ends(links)) < 2
            for links, at in self.true.items()
            if links in self.wanted and links not in found and isinstance(at, complex)
        )

    def _marks(self, at: Vec, first: int, second: int) -> bool:
        """Whether the student made this crossing, and as a new centre."""
        lines = [self.pencil.lines[index] for index in (first, second)]
        if all(runs_along(self.printed, line, at) for line in lines):
            return False
        places = (place for place in self.known.values() if isinstance(place, complex))
        return all(abs(at - place) > ABOUT for place in places)


def _along(link: Segment, line: Segment) -> bool:
    return link.length > LONG and runs_along([line], link, (link.start + link.end) / 2)


def _between(at: Vec, ends: Sequence[Centre], printed: Sequence[Segment]) -> bool:
    """Whether a place is on a printed line that joins these two centres."""
    p, q = ends
    if isinstance(p, AtInfinity) or isinstance(q, AtInfinity):
        return False
    return Segment(p, q).distance(at) < NEAR and part_of(printed, Segment(p, q))


def _gap(at: Vec, ends: Sequence[Centre]) -> float:
    return min(abs(at - end) for end in ends if isinstance(end, complex))


def _miss(line: Segment, centre: Centre) -> float:
    """How far a line's direction leads past a centre, as a share of what a hand may do."""
    if isinstance(centre, AtInfinity):
        return abs(cross(line.direction, centre.direction)) / _PARALLEL
    allowed = _MISS + line.distance(centre) * (_AIM + _END_SCATTER / line.length)
    return abs(cross(line.direction, centre - line.start)) / allowed
