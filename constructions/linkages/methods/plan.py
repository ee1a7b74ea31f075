"""The order in which a polygon's points can be found. It is the same for both polygons.

A point is found where two lines cross, each from a link on which something is known already.
Where no point has two such lines, one is guessed, and put right by false position.
"""

from __future__ import annotations

import copy
from collections.abc import Iterator
from itertools import combinations

from constructions.linkages.joints import Joint
from constructions.linkages.joints.cord import Run
from constructions.linkages.methods.moves import (
    Carry,
    Cross,
    Guess,
    Image,
    Locus,
    Move,
    Pull,
    Rate,
    Shift,
    Site,
    Slide,
    Slip,
    Spin,
    Turn,
)
from constructions.linkages.methods.space import Space
from constructions.linkages.model import Driver, Slider
from constructions.linkages.structure import Group
from graphic.errors import ProblemError
from graphic.geometry import Vec, cross, dot, unit

_MOST_GUESSES = 3  # at once; the work grows fourfold with each
_APART = 1e-7  # of the linkage's size: sites that are nearer give no direction
_SHORT = 0.2  # of a link's longest span: a rate is not measured on a shorter one
_PARALLEL = 1e-4  # the sine between two loci that give no crossing
_IN_STEP = 1e-11  # and between two cords that are parallel but for rounding


class Plan:
    def __init__(self, space: Space) -> None:
        self.space = space
        self.linkage = linkage = space.linkage
        self.known = [Site(point) for point in linkage.links[linkage.frame].points]
        self.rated: set[str] = set()
        self.slipped: dict[Slider, Slip] = {}
        self.moves: list[Move] = []
        for link in (linkage.frame, *(d.link for d in linkage.drivers if d.slider is None)):
            self.rated |= self.turning_with(link)
        for group in space.mechanism.groups:
            self._solve(group)

    def turning_with(self, link: str) -> set[str]:
        """A link, its blocks and guides, and theirs."""
        found = {link}
        while (
            more := {k for s in self.linkage.sliders if found & set(s.links) for k in s.links}
            - found
        ):
            found |= more
        return found

    def site(self, link: str, place: str) -> Site:
        return Site(place) if place in self.linkage.links[link].points else Site(place, link)

    def fixed(self, site: Site) -> bool:
        return site == self.site(self.linkage.frame, site.place) or site.link == self.linkage.frame

    def reach(self, site: Site, link: str) -> Carry | Image:
        """The way to any site of a link that is solved."""
        span = self._span(link)
        return Image(site, link, span) if span else Carry(site, link, self._on(link)[0])

    def _has(self, site: Site) -> bool:
        return site in self.known or self.fixed(site)

    def _at(self, site: Site) -> Vec:
        return self.space.points[site.place].at

    def _apart(self, a: Site, b: Site) -> bool:
        return abs(self._at(a) - self._at(b)) > _APART * self.linkage.size

    def _on(self, link: str) -> list[Site]:
        return [site for site in self.known if site == self.site(link, site.place)]

    def _span(self, link: str) -> tuple[Site, Site] | None:
        """Two known sites of a link: the first two, unless others are much further apart."""
        pairs = [pair for pair in combinations(self._on(link), 2) if self._apart(*pair)]
        lengths = [abs(self._at(a) - self._at(b)) for a, b in pairs]
        return next(
            (p for p, n in zip(pairs, lengths, strict=True) if n > _SHORT * max(lengths)), None
        )

    def _solved(self, link: str) -> bool:
        return link == self.linkage.frame or (link in self.rated and bool(self._on(link)))

    def _do(self, move: Move) -> None:
        self.moves.append(move)
        if isinstance(move, Rate):
            for link, _, _ in move.spans:
                self.rated |= self.turning_with(link)
        elif isinstance(move, Spin):
            self.rated |= self.turning_with(move.link)
        elif isinstance(move, Slip):
            self.slipped[move.slider] = move
        else:
            self.known.append(move.site)

    def _need(self, link: str, place: str) -> Site:
        site = self.site(link, place)
        if not self._has(site):
            self._do(self.reach(site, link))
        return site

    def _solve(self, group: Group, guesses: int = 0) -> None:
        while not self._follow(group):
            self._do(self._guess(group, guesses + 1))

    def _follow(self, group: Group) -> bool:
        """Make every move that needs no guess. Whether that solves the group."""
        while (
            self._rate(group)
            or self._slip()
            or self._further(group)
            or self._shift(group)
            or self._cross(group)
            or self._spin(group)
        ):
            pass
        return all(map(self._solved, group))

    def _rate(self, group: Group) -> bool:
        spans: list[tuple[str, Site, Site]] = []
        rated = set(self.rated)
        for link in group:
            if link not in rated and (span := self._span(link)):
                spans.append((link, *span))
                rated |= self.turning_with(link)
        if spans:
            self._do(Rate(tuple(spans)))
        return bool(spans)

    def _slip(self) -> bool:
        for slider in self.linkage.sliders:
            if slider not in self.slipped and all(map(self._solved, slider.links)):
                places = [slider.point, *(site.place for site in self.known)]
                both = (p for p in places if all(self._has(self.site(k, p)) for k in slider.links))
                place = next(both, slider.point)
                self._do(
                    Slip(slider, self._need(slider.block, place), self._need(slider.guide, place))
                )
                return True
        return False

    def _further(self, group: Group) -> bool:
        for link in filter(self._solved, group):
            for point in self.linkage.links[link].points:
                if not self._has(Site(point)):
                    self._need(link, point)
                    return True
        return False

    def _given_joints(self) -> Iterator[tuple[Driver | Joint, str, str]]:
        """Each joint whose relative motion is known, seen from each of its links."""
        joints: list[Driver | Joint] = [driver for driver in self.linkage.drivers if driver.slider]
        for joint in (*joints, *(j for j in self.linkage.higher_pairs if j.has_centre)):
            a, b = joint.links
            yield from ((joint, a, b), (joint, b, a))

    def _shift(self, group: Group) -> bool:
        for joint, link, other in self._given_joints():
            if link not in group or self._solved(link):
                continue
            if isinstance(joint, Joint):
                places = [self.space.touches[joint][0]]
            elif self._solved(other):
                places = list(self.linkage.links[link].points)[:1]
            else:
                places = [site.place for site in self._on(other)]
            for place in places:
                site = self.site(link, place)
                if not self._has(site) and (
                    self._solved(other) or self._has(self.site(other, place))
                ):
                    self._do(Shift(site, link, self._need(other, place), joint))
                    return True
        return False

    def _candidates(self, group: Group) -> Iterator[tuple[Site, list[Locus]]]:
        """The unknown sites that are worth finding, with the lines on which each must lie."""
        open_links = [link for link in group if not self._solved(link)]
        sites = [
            self.site(link, site.place)
            for slider in self.linkage.sliders
            for link, other in (slider.links[::-1], slider.links)
            for site in (self._on(other) if link in open_links else ())
            if not site.link and (other != self.linkage.frame)
        ]
        sites += [self.site(k, pull.place) for k in open_links for pull in self._pulls(k)]
        named = [Site(point) for link in open_links for point in self.linkage.links[link].points]
        found = [(s, list(self._loci(s))) for s in dict.fromkeys(named + sites) if not self._has(s)]
        # A line that starts from a point not yet drawn costs a step more, and such steps are
        # better spent on a point that the mechanism shows.
        missing = {site: sum(not self._has(each.base) for each in loci) for site, loci in found}
        yield from sorted(found, key=lambda f: missing[f[0]] * (3 if f[0].link else 1))

    def _loci(self, site: Site) -> Iterator[Locus]:
        driven = [driver.slider for driver in self.linkage.drivers]
        for link in (site.link,) if site.link else self.linkage.links_at[site.place]:
            if base := next((base for base in self._on(link) if self._apart(base, site)), None):
                yield Turn(link, base)
            for slider in self.linkage.sliders:
                if link in slider.links and slider not in driven:
                    other = slider.guide if link == slider.block else slider.block
                    base = self.site(other, site.place)
                    if self._has(base) or self._solved(other):
                        yield Slide(link, base, slider)
            yield from (p for p in self._pulls(link) if p.place == site.place or link in self.rated)

    def _pulls(self, link: str) -> Iterator[Pull]:
        """The cords on a link whose other ends have a known motion."""
        for run in self.linkage.higher_pairs:
            if isinstance(run, Run) and link in run.links:
                own = run.links.index(link)
                base = self.site(run.links[1 - own], run.places[1 - own])
                if self._has(base) or self._solved(run.links[1 - own]):
                    yield Pull(link, base, run, run.places[own])

    def _spin(self, group: Group) -> bool:
        for link in (link for link in group if link not in self.rated):
            for a, b in combinations(self._pulls(link), 2):
                ends = Site(a.place), Site(b.place)
                first, second = map(self._direction, ends, (a, b))
                apart = abs(dot(first, self._at(ends[1]) - self._at(ends[0])))
                if abs(cross(first, second)) < _IN_STEP and apart > _APART * self.linkage.size:
                    self._prepare(a)
                    self._prepare(b)
                    self._do(Spin(link, (a, b)))
                    return True
        return False

    def _direction(self, site: Site, locus: Locus) -> Vec:
        if isinstance(locus, Turn):
            return 1j * unit(self._at(site) - self._at(locus.base))
        if isinstance(locus, Pull):
            start, end = self.space.legs[locus.run][-locus.run.links.index(locus.link)]
            return 1j * unit(end.at - start.at)
        return self.space.mechanism.pose[locus.slider.guide].line(locus.slider.line).direction

    def _prepare(self, locus: Locus) -> None:
        if not self._has(locus.base):
            self._need(locus.base.link, locus.base.place)

    def _cross(self, group: Group) -> bool:
        for site, loci in self._candidates(group):
            for a, b in combinations(sorted(loci, key=lambda locus: self.fixed(locus.base)), 2):
                if abs(cross(self._direction(site, a), self._direction(site, b))) > _PARALLEL:
                    self._prepare(a)
                    self._prepare(b)
                    self._do(Cross(site, (a, b)))
                    return True
        return False

    def _fork(self, site: Site) -> Plan:
        fork = copy.copy(self)
        fork.known, fork.rated = [*self.known, site], set(self.rated)
        fork.slipped, fork.moves = dict(self.slipped), []
        return fork

    def _guess(self, group: Group, depth: int) -> Guess:
        options = [(site, loci[0]) for site, loci in self._candidates(group) if loci]
        if not options or depth > _MOST_GUESSES:
            raise ProblemError(
                f"Links {', '.join(group)} are too interlocked for a polygon: false position "
                f"would need more than {_MOST_GUESSES} guesses at once. Drive another link."
            )
        options.sort(key=lambda option: not self.fixed(option[1].base))
        site, locus = next((o for o in options if self._fork(o[0])._follow(group)), options[0])
        self._prepare(locus)
        trial = self._fork(site)
        trial._solve(group, depth)
        checks = tuple(trial._checks(group))
        return Guess(site, locus, tuple(trial.moves), checks)

    def _checks(self, group: Group) -> Iterator[tuple[Site, Locus | Carry | Shift]]:
        """Every condition that the solved group must meet. Most were used, and hold already."""
        pairs = [
            (k, a, b) for k in group for a, b in combinations(self._on(k), 2) if self._apart(a, b)
        ]
        yield from ((site, Turn(link, base)) for link, base, site in pairs)
        for slider, slip in self.slipped.items():
            if not set(slider.links).isdisjoint(group):
                yield slip.block, Slide(slider.block, slip.guide, slider)
        for pull in (pull for link in group for pull in self._pulls(link)):
            self._prepare(pull)
            yield self._need(pull.link, pull.place), pull
        yield from ((site, Carry(site, link, base)) for link, base, site in pairs)
        for joint, link, other in self._given_joints():
            if link in group and self._solved(other):
                place = (
                    self.space.touches[joint][0]
                    if isinstance(joint, Joint)
                    else self._on(link)[0].place
                )
                site = self._need(link, place)
                yield site, Shift(site, link, self._need(other, place), joint)
