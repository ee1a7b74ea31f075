"""Draw the ways on from a stall of Kennedy's theorem."""

from __future__ import annotations

from constructions.captions import say
from constructions.linkages.centre_question import FRAME, Pair, has_speed
from constructions.linkages.methods.centres.auxiliary import AuxiliaryPolygon
from constructions.linkages.methods.centres.kennedy import Centre, Coincident, Crossing
from constructions.linkages.methods.centres.known import Centres
from constructions.linkages.methods.centres.stalls import BySpeeds, ByTrials, Trial
from constructions.linkages.methods.centres.transfer import Moving, carry, driving
from constructions.linkages.methods.moves import Site
from constructions.linkages.methods.plan import Plan
from graphic.marks import Arrow, Dot
from graphic.recording import Point
from graphic.text.words import Amount, Name, Words, joined


class Detours:
    def __init__(self, centres: Centres) -> None:
        self.centres = centres
        self.board = centres.board
        self.view = centres.view
        self._polygon: AuxiliaryPolygon | None = None

    def take(self, centre: Centre) -> None:
        with self.board.off_sheet(self.centres.space.diagram):
            if isinstance(centre.way, BySpeeds):
                self._by_speeds(centre.links, centre.way)
            elif isinstance(centre.way, ByTrials):
                self._by_trials(centre.links, centre.way)
            else:
                self._by_polygon(centre.links)

    def _by_speeds(self, links: Pair, way: BySpeeds) -> None:
        board, view, centres = self.board, self.view, self.centres

        def motion(link: int) -> Moving:
            if link not in way.sources:
                return driving(centres, link)
            return carry(centres, motion(way.sources[link]), way.sources[link], link)

        own = [(FRAME, link) for link in links]
        first, second = (say("symbol.omega", link=view.links[link]) for link in links)
        words: dict[str, Words] = {"centre": view.symbol(links), "first": first, "second": second}
        words |= {"p": view.symbol(own[0]), "q": view.symbol(own[1])}
        stall = "drivers" if len(centres.linkage.drivers) > 1 else "in_line"
        with board.step(say("centres.speeds.why", stall=say(f"centres.speeds.{stall}"), **words)):
            (p, a), (q, b) = map(motion, links)
            line, words["ratio"] = board.line(p, q, ruled=False), Amount(b.value / a.value)
            if not way.sources.keys().isdisjoint(links):
                board.explain(say("centres.speeds.carried", **words))
            if centres.motions.turning(links):
                point = board.between(p, q, b / (b - a))
                length = Amount(abs(point.at - p.at), "length")
                board.explain(say("centres.speeds.ratio", length=length, **words))
            else:
                point = board.at_infinity(line)
                board.explain(say("centres.speeds.equal", **words))
            view.rule(line.value, [p.at, q.at, point.value], "ink", centres.stays)
            view.triple(links, FRAME)
            centres.found(links, point, own)

    def _by_trials(self, links: Pair, way: ByTrials) -> None:
        board, view, centres = self.board, self.view, self.centres
        centre, guess = view.symbol(links), way.trials[0].centres[0].links
        left_out = (
            say("centres.trial.contact") if way.locus.link is None else view.link(way.locus.link)
        )
        with board.step(say("centres.trial.why", left_out=left_out, centre=centre)):
            line = centres.line(way.guessed, centres.points)
            first = way.trials[0].centres[0].place
            board.explain(centres.show_locus(guess, way.guessed, line, first))
        p, q = (
            self._trial(way, trial, stars) for trial, stars in zip(way.trials, (1, 2), strict=True)
        )
        with board.step():
            path, own = board.line(p, q, ruled=False), centres.line(way.locus, centres.points)
            point = centres.meet(links, own, path)
            view.rule(path.value, [p.value, q.value, point.value], "accent", True)
            ends = {"p": self._starred(links, 1), "q": self._starred(links, 2)}
            board.explain(
                say("centres.trial.truth", centre=centre, left_out=left_out, **ends),
                centres.show_locus(links, way.locus, own, point.value),
                centres.found(links, point, way.locus.through),
            )

    def _trial(self, way: ByTrials, trial: Trial, stars: int) -> Point:
        board, view, centres = self.board, self.view, self.centres
        guess, *rest = trial.centres
        points, tried = dict(centres.points), [centre.links for centre in trial.centres]

        def name(links: Pair) -> Words:
            return self._starred(links, stars) if links in tried else view.symbol(links)

        with board.step():
            line = centres.line(way.guessed, points)
            start = line.stops[0]
            points[guess.links] = board.lay_off(start, line, trial.distance)
            view.rule(line.value, [start.at, guess.place], "ink", False)
            parts = []
            for centre in rest:
                if isinstance(centre.way, Coincident):
                    points[centre.links] = points[centre.way.source]
                    parts.append(name(centre.links))
                    continue
                assert isinstance(centre.way, Crossing)
                lines = [centres.line(locus, points) for locus in centre.way.loci]
                points[centre.links] = board.meet(*lines)
                named: list[Words] = []
                for locus, ruled in zip(centre.way.loci, lines, strict=True):
                    places = [points[each].value for each in (*locus.through, centre.links)]
                    view.rule(ruled.value, places, view.colour(locus.link), False)
                    through = joined(map(name, locus.through), "")
                    named.append(through if locus.through else say("centres.trial.normal"))
                found = name(centre.links)
                parts.append(say("centres.trial.part", centre=found, a=named[0], b=named[1]))
            board.explain(
                say(f"centres.trial.number{stars}", guess=name(guess.links)), joined(parts, "; ")
            )
            for links in tried:
                if view.window.holds(points[links].value):
                    dot = Dot(points[links], name(links), "ink", 0.6)
                    board.draw(dot, passing=links != tried[-1])
        return points[tried[-1]]

    def _starred(self, links: Pair, stars: int) -> Words:
        return joined([self.view.symbol(links), "*" * stars], "")

    def _drawn_polygon(self) -> AuxiliaryPolygon:
        if self._polygon is None:
            with self.board.step(say("centres.polygon.why")):
                if not has_speed(self.centres.linkage):
                    self.board.explain(say("centres.polygon.any_speed"))
            with self.board.unreported():
                self._polygon = AuxiliaryPolygon(Plan(self.centres.space))
                self._polygon.draw()
        return self._polygon

    def _by_polygon(self, links: Pair) -> None:
        """The centre lies square to the links' relative velocity at any point, v / ω from it."""
        board, view, space = self.board, self.view, self.centres.space
        polygon = self._drawn_polygon()
        base, link = (view.links[index] for index in links)
        name = next(iter(space.linkage.links[link].points))
        site, at = polygon.plan.site(base, name), space.points[name]
        if site not in polygon.points and not polygon.plan.fixed(site):
            polygon.follow([polygon.plan.reach(site, base)])
        tail, tip = polygon.at(site), polygon.at(Site(name))
        words: dict[str, Words] = {"centre": view.symbol(links), "p": Name(name)}
        words |= {"first": view.link(links[0]), "second": view.link(links[1])}
        with board.step():
            speed, omega = board.distance(tail, tip), polygon.rates[link] - polygon.rates[base]
            if not speed.value:
                board.explain(say("centres.polygon.at_rest", **words))
                self.centres.found(links, at)
                return
            board.draw(Arrow(tail, tip, None, "accent"), passing=True)
            square = board.perpendicular(board.line(tail, tip, ruled=False), at, ruled=False)
            board.explain(say("centres.polygon.square", **words))
            if self.centres.motions.turning(links):
                radius = speed / omega
                point = board.lay_off(at, square, radius)
                words["speed"] = Amount(speed, "velocity")
                words["omega"] = Amount(abs(omega.value), "angular_velocity")
                words["radius"] = Amount(abs(radius.value), "length")
                board.explain(say("centres.polygon.radius", **words))
            else:
                point = board.at_infinity(square)
                board.explain(say("centres.polygon.infinite", **words))
            view.rule(square.value, [at.at, point.value], "accent", self.centres.stays)
            self.centres.found(links, point)
