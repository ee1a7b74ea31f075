"""Ways on, where no unknown centre has two Kennedy lines."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations, islice
from typing import NamedTuple

from constructions.linkages.centre_question import FRAME, Pair, pair
from constructions.linkages.methods.centres.kennedy import Centre, Kennedy, Locus, Way
from constructions.linkages.methods.centres.scrap import Place, Scrap
from constructions.linkages.model import Driver, Linkage
from graphic.geometry import AtInfinity, Vec, dot, join, meet, unit

_GUESSES = (0.37, -0.23, 0.13, -0.47, 0.61, -0.09)  # along a line, in linkage sizes
_MOST_TRIALS = 60  # pairs of centres to try, before the polygon is drawn
_MOST_STEPS = 14  # in one trial


@dataclass(frozen=True)
class BySpeeds(Way):
    """Two turning drivers: their centre divides their own inversely as their speeds."""

    drivers: tuple[Driver, Driver]


class Trial(NamedTuple):
    distance: float  # of the guess, from the origin of its line
    centres: tuple[Centre, ...]  # the guess first, and last the centre that is sought


@dataclass(frozen=True)
class ByTrials(Way):
    """With the constraint behind `locus` left out, each centre keeps to a straight line.

    Two guesses at one centre give that line for another, and `locus` crosses it at the truth.
    """

    locus: Locus
    guessed: Locus
    trials: tuple[Trial, Trial]


class ByPolygon(Way):
    """From two links' velocities in the polygon."""


def find_all(kennedy: Kennedy, linkage: Linkage, wanted: Iterable[Pair]) -> None:
    for links in wanted:
        while links not in kennedy.known and not kennedy.scrap.still(links):
            if not kennedy.advance():
                ways = _by_speeds(kennedy, linkage), _by_trials(kennedy, links)
                found = next((centre for way in ways for centre in way), None)
                kennedy.add(found or _by_polygon(kennedy, links))


def _by_speeds(kennedy: Kennedy, linkage: Linkage) -> Iterator[Centre]:
    names = list(linkage.links)
    turning = sorted((names.index(d.link), d) for d in linkage.drivers if d.speed and not d.slider)
    for (i, first), (j, second) in combinations(turning, 2):
        own = [kennedy.known[links] for links in ((FRAME, i), (FRAME, j)) if links in kennedy.known]
        ends = [centre.place for centre in own if not isinstance(centre.place, AtInfinity)]
        if (i, j) in kennedy.known or kennedy.scrap.still((i, j)) or len(ends) < 2:
            continue
        assert first.speed and second.speed
        place: Place = AtInfinity(unit(ends[1] - ends[0]))
        if kennedy.scrap.turning((i, j)):
            place = ends[0] + (ends[1] - ends[0]) * second.speed / (second.speed - first.speed)
        needs = own[0].needs | own[1].needs | {(i, j)}
        yield Centre((i, j), place, BySpeeds((first, second)), needs)


def _by_trials(kennedy: Kennedy, wanted: Pair) -> Iterator[Centre]:
    lined = [(links, loci[0]) for links, loci in kennedy.loci.items() if loci]
    lined.sort(key=lambda each: (each[0] != wanted, len(each[1].needs), each[0]))
    options = (
        (guess, sought)
        for sought in lined
        for guess in lined
        if guess is not sought and guess[1].line.direction and sought[1].link not in guess[0]
    )
    for guess, (links, locus) in islice(options, _MOST_TRIALS):
        tries = (_try(kennedy, guess, links, locus, share) for share in _GUESSES)
        first = list(filter(None, islice(tries, 2)))
        if len(first) < 2 or not _conclude(kennedy, links, locus, guess[1], *first):
            continue
        # It works: now take the two guesses that keep best to the sheet.
        twos = combinations([*first, *filter(None, tries)], 2)
        for a, b in sorted(twos, key=lambda two: _awkwardness(kennedy.scrap, two)):
            if centre := _conclude(kennedy, links, locus, guess[1], a, b):
                yield centre


def _try(
    kennedy: Kennedy, guess: tuple[Pair, Locus], sought: Pair, left_out: Locus, share: float
) -> Trial | None:
    (links, locus), scrap = guess, kennedy.scrap
    origin, direction = locus.line
    distance = dot(scrap.middle - origin, direction) + share * scrap.size
    trial = kennedy.without(left_out)
    trial.add(Centre(links, origin + direction * distance, Way(), locus.needs | {links}))
    for _ in range(_MOST_STEPS):
        if sought in trial.known or not trial.advance():
            break
    if sought not in trial.known:
        return None
    needs = trial.known[sought].needs - kennedy.known.keys()
    return Trial(distance, tuple(c for c in trial.known.values() if c.links in needs))


def _awkwardness(scrap: Scrap, trials: tuple[Trial, Trial]) -> float:
    """Good trials stay near the mechanism, and end far enough apart to rule a line by."""
    remoteness = max(scrap.remoteness(c.place) for trial in trials for c in trial.centres)
    ends = [trial.centres[-1].place for trial in trials]
    off = max(0.7, *map(scrap.remoteness, ends))
    return 0.2 * min(remoteness, 5) + min(off, 10) + 0.1 / (scrap.apart(*ends) + 1e-3)


def _conclude(
    kennedy: Kennedy, links: Pair, locus: Locus, guessed: Locus, first: Trial, second: Trial
) -> Centre | None:
    p, q = first.centres[-1], second.centres[-1]
    if kennedy.scrap.apart(p.place, q.place) < 1e-3:
        return None
    line = join(p.place, q.place)
    place: Vec | AtInfinity = meet(locus.line, line)
    if kennedy.scrap.crossing(line, locus.line) < 1e-6 or not kennedy.sound(links, place):
        return None
    needs = frozenset((p.needs | q.needs | locus.needs) & kennedy.known.keys()) | {links}
    way = ByTrials(locus, guessed, (first, second))
    return Centre(links, kennedy.settled(links, place, locus.line), way, needs)


def _by_polygon(kennedy: Kennedy, wanted: Pair) -> Centre:
    """A centre with the frame is the easiest to read from the polygon."""
    options = [*(pair(FRAME, link) for link in wanted if link != FRAME), wanted]
    links = next(p for p in options if p not in kennedy.known and not kennedy.scrap.still(p))
    return Centre(links, kennedy.scrap.centre(links), ByPolygon(), frozenset([links]))
