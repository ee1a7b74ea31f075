"""Ways on, where no unknown centre has two Kennedy lines."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations, islice
from typing import NamedTuple

from constructions.linkages.centre_question import FRAME, Pair, leading_drivers, pair
from constructions.linkages.methods.centres.kennedy import Centre, Kennedy, Locus, Way
from constructions.linkages.model import Linkage
from graphic.geometry import AtInfinity, Vec, dot, join, meet

_GUESSES = (0.37, -0.23, 0.13, -0.47, 0.25, -0.09, 0.02, -0.35)  # along a line, in linkage sizes
_MOST_TRIALS = 60  # pairs of centres to try, before the polygon is drawn
_MOST_STEPS = 14  # in one trial


@dataclass(frozen=True)
class BySpeeds(Way):
    """Two turning links' centre divides their own two inversely as their speeds."""

    sources: Mapping[int, int]  # for each link that is no driver, the one that hands it its speed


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
    names, known, scrap = list(linkage.links), kennedy.known, kennedy.scrap
    moving = [
        k for k in range(1, len(names)) if (FRAME, k) in known and not scrap.still((FRAME, k))
    ]
    drivers = [names.index(driver.link) for driver in leading_drivers(linkage)]
    needs = {link: known[FRAME, link].needs for link in moving if link in drivers}
    sources: dict[int, int] = {}
    reached = list(needs)
    for source in reached:
        for link in moving:
            own, common = known[FRAME, link], known.get(pair(source, link))
            if link not in needs and common and scrap.apart(own.place, common.place) > 1e-3:
                sources[link], needs[link] = source, needs[source] | own.needs | common.needs
                reached.append(link)
    for links in combinations(sorted(k for k in reached if scrap.turning((FRAME, k))), 2):
        ends = [known[FRAME, link].place for link in links]
        if links not in known and not scrap.still(links) and scrap.apart(*ends) > 1e-3:
            all_needs = needs[links[0]] | needs[links[1]] | {links}
            yield Centre(links, scrap.centre(links), BySpeeds(sources), all_needs)


def _by_trials(kennedy: Kennedy, wanted: Pair) -> Iterator[Centre]:
    """The neatest of the first few choices of a centre to guess and one to seek that work."""
    lined = [(links, loci[0]) for links, loci in kennedy.loci.items() if loci]
    lined.sort(key=lambda each: (each[0] != wanted, len(each[1].needs), each[0]))
    options = (
        (guess, sought)
        for sought in lined
        for guess in lined
        if guess is not sought and guess[1].line.direction and sought[1].link not in guess[0]
    )
    working = filter(None, (_best_trials(kennedy, *each) for each in islice(options, _MOST_TRIALS)))
    yield from (centre for _, centre in sorted(islice(working, 3), key=lambda each: each[0]))


def _best_trials(
    kennedy: Kennedy, guess: tuple[Pair, Locus], sought: tuple[Pair, Locus]
) -> tuple[float, Centre] | None:
    links, locus = sought
    tries = (_try(kennedy, guess, links, locus, share) for share in _GUESSES)
    first = list(filter(None, islice(tries, 2)))
    if len(first) < 2 or not _conclude(kennedy, links, locus, guess[1], *first):
        return None
    found = (
        (_awkwardness(kennedy, two), centre)
        for two in combinations([*first, *filter(None, tries)], 2)
        if (centre := _conclude(kennedy, links, locus, guess[1], *two))
    )
    return min(found, key=lambda each: each[0])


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


def _awkwardness(kennedy: Kennedy, trials: tuple[Trial, Trial]) -> float:
    """Good trials are short and alike, keep near the mechanism but off its pins, and end apart."""
    scrap, places = kennedy.scrap, [c.place for trial in trials for c in trial.centres]
    first, second = ([centre.links for centre in trial.centres] for trial in trials)
    ends = [trial.centres[-1].place for trial in trials]
    crowded = sum(
        any(scrap.apart(place, known.place) < 0.04 for known in kennedy.known.values())
        for place in places
    )
    remote = sum(scrap.remoteness(place) > 0.5 for place in [*places, *ends, *ends])
    length = len(places) + 4 * (first != second)
    return length + crowded + 0.7 * remote + 0.3 / (scrap.apart(*ends) + 1e-3)


def _conclude(
    kennedy: Kennedy, links: Pair, locus: Locus, guessed: Locus, first: Trial, second: Trial
) -> Centre | None:
    p, q = first.centres[-1], second.centres[-1]
    if kennedy.scrap.apart(p.place, q.place) < 1e-3:
        return None
    line = join(p.place, q.place)
    place: Vec | AtInfinity = meet(locus.line, line)
    if kennedy.scrap.crossing(line, locus.line) < 1e-6 or not kennedy.scrap.sound(links, place):
        return None
    needs = frozenset((p.needs | q.needs | locus.needs) & kennedy.known.keys()) | {links}
    way = ByTrials(locus, guessed, (first, second))
    return Centre(links, kennedy.settled(links, place, locus.line), way, needs)


def _by_polygon(kennedy: Kennedy, wanted: Pair) -> Centre:
    """A centre with the frame is the easiest to read from the polygon."""
    options = [*(pair(FRAME, link) for link in wanted if link != FRAME), wanted]
    links = next(p for p in options if p not in kennedy.known and not kennedy.scrap.still(p))
    return Centre(links, kennedy.scrap.centre(links), ByPolygon(), frozenset([links]))
