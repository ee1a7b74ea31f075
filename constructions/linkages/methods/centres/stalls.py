"""Ways on, where no unknown centre has two Kennedy lines."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations, islice
from typing import NamedTuple

from constructions.linkages.centre_question import FRAME, Pair, leading_drivers, pair
from constructions.linkages.methods.centres.kennedy import Centre, Kennedy, Locus, Way
from constructions.linkages.model import Linkage
from graphic.geometry import AtInfinity, Vec, dot, join, meet
from graphic.records import record

_GUESSES = (0.37, -0.23, 0.13, -0.47, 0.25, -0.09, 0.02, -0.35)  # along a line, in linkage sizes
_MOST_TRIALS = 60  # pairs of centres to try, before the polygon is drawn
_MOST_STEPS = 14  # in one trial
_ENOUGH_TRIALS = 3  # pairs that work, of which the neatest is taken
_APART = 1e-3  # two points that are nearer fix no line and no ratio
_GRAZING = 1e-6  # two lines that cross more flatly fix no point

# What makes trials awkward, each as a count of further points to find.
_CROWDING, _REMOTE = 0.04, 0.5  # in linkage sizes: too near a known centre, too far from the middle
_COST_OF_REMOTE, _COST_OF_UNLIKE, _COST_OF_CLOSE_ENDS = 0.7, 4, 0.3


@record
class BySpeeds(Way):
    """Two turning links' centre divides their own two inversely as their speeds."""

    sources: Mapping[int, int]  # for each link that is no driver, the one that hands it its speed


class Trial(NamedTuple):
    distance: float  # of the guess, from the origin of its line
    centres: tuple[Centre, ...]  # the guess first, and last the centre that is sought


@record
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
        while links not in kennedy.known and not kennedy.motions.still(links):
            if not kennedy.advance():
                ways = _by_speeds(kennedy, linkage), _by_trials(kennedy, links)
                found = next((centre for way in ways for centre in way), None)
                kennedy.add(found or _by_polygon(kennedy, links))


def _by_speeds(kennedy: Kennedy, linkage: Linkage) -> Iterator[Centre]:
    names, known, motions = list(linkage.links), kennedy.known, kennedy.motions
    moving = [
        k for k in range(1, len(names)) if (FRAME, k) in known and not motions.still((FRAME, k))
    ]
    drivers = [names.index(driver.link) for driver in leading_drivers(linkage)]
    needs = {link: known[FRAME, link].needs for link in moving if link in drivers}
    sources: dict[int, int] = {}
    reached = list(needs)
    for source in reached:
        for link in moving:
            own, common = known[FRAME, link], known.get(pair(source, link))
            if link not in needs and common and motions.apart(own.place, common.place) > _APART:
                sources[link], needs[link] = source, needs[source] | own.needs | common.needs
                reached.append(link)
    for links in combinations(sorted(k for k in reached if motions.turning((FRAME, k))), 2):
        ends = [known[FRAME, link].place for link in links]
        if links not in known and not motions.still(links) and motions.apart(*ends) > _APART:
            all_needs = needs[links[0]] | needs[links[1]] | {links}
            yield Centre(links, motions.centre(links), BySpeeds(sources), all_needs)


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
    ranked = sorted(islice(working, _ENOUGH_TRIALS), key=lambda each: each[0])
    yield from (centre for _, centre in ranked)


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
    (links, locus), motions = guess, kennedy.motions
    origin, direction = locus.line
    distance = dot(motions.middle - origin, direction) + share * motions.size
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
    motions, places = kennedy.motions, [c.place for trial in trials for c in trial.centres]
    first, second = ([centre.links for centre in trial.centres] for trial in trials)
    ends = [trial.centres[-1].place for trial in trials]
    crowded = sum(
        any(motions.apart(place, known.place) < _CROWDING for known in kennedy.known.values())
        for place in places
    )
    remote = sum(motions.remoteness(place) > _REMOTE for place in [*places, *ends, *ends])
    length = len(places) + _COST_OF_UNLIKE * (first != second)
    close = 1 / (motions.apart(*ends) + _APART)
    return length + crowded + _COST_OF_REMOTE * remote + _COST_OF_CLOSE_ENDS * close


def _conclude(
    kennedy: Kennedy, links: Pair, locus: Locus, guessed: Locus, first: Trial, second: Trial
) -> Centre | None:
    p, q = first.centres[-1], second.centres[-1]
    if kennedy.motions.apart(p.place, q.place) < _APART:
        return None
    line = join(p.place, q.place)
    place: Vec | AtInfinity = meet(locus.line, line)
    if kennedy.motions.crossing(line, locus.line) < _GRAZING or not kennedy.motions.sound(
        links, place
    ):
        return None
    needs = frozenset((p.needs | q.needs | locus.needs) & kennedy.known.keys()) | {links}
    way = ByTrials(locus, guessed, (first, second))
    return Centre(links, kennedy.settled(links, place, locus.line), way, needs)


def _by_polygon(kennedy: Kennedy, wanted: Pair) -> Centre:
    """A centre with the frame is the easiest to read from the polygon."""
    options = [*(pair(FRAME, link) for link in wanted if link != FRAME), wanted]
    links = next(p for p in options if p not in kennedy.known and not kennedy.motions.still(p))
    return Centre(links, kennedy.motions.centre(links), ByPolygon(), frozenset([links]))
