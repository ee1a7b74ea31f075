"""Find centres on the board: the primary ones by inspection, the rest by Kennedy's theorem."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import combinations

from constructions.captions import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.centre_question import UNDEFINED, Pair, pair, result_name
from constructions.linkages.methods.centres.auxiliary import Place, Scrap
from constructions.linkages.methods.centres.detours import Detours
from constructions.linkages.methods.centres.kennedy import (
    Centre,
    Coincident,
    Crossing,
    Kennedy,
    Locus,
    Way,
)
from constructions.linkages.methods.centres.stalls import ByTrials, find_all
from constructions.linkages.methods.centres.view import View
from constructions.linkages.methods.joints import drawing_of
from constructions.linkages.methods.position import draw_position
from graphic.board import Board
from graphic.recording import Line, Point
from graphic.text.words import Name, Words, joined

_MOST_RULED = 8  # centres whose lines all stay on the finished sheet


class Finder:
    def __init__(self, board: Board, mechanism: Mechanism) -> None:
        self.board = board
        self.linkage = mechanism.linkage
        self.space = draw_position(board, mechanism, brief=True)
        self.space.diagram.name, self.space.diagram.title = "centres", say("centres.diagram")
        self.scrap = Scrap(mechanism)
        self.kennedy = Kennedy(self.scrap, len(self.linkage.links))
        self.points: dict[Pair, Point] = {}
        self.joints: dict[Pair, tuple[str, str]] = {}  # a primary centre's kind, and its point
        self._inspect()

    def index(self, link: str) -> int:
        return list(self.linkage.links).index(link)

    def plan(self, wanted: Iterable[Pair]) -> None:
        """Work out how to reach these centres, drawing nothing yet."""
        find_all(self.kennedy, self.linkage, wanted)

    def draw(self, wanted: list[Pair], lines_stay: bool = True) -> None:
        """Find these centres, and only those others that they need."""
        self.plan(wanted)
        known = self.kennedy.known
        needed = {need for links in wanted if links in known for need in known[links].needs}
        centres = [centre for centre in known.values() if centre.links in needed]
        found = [centre for centre in centres if centre.links not in self.joints]
        trials = [t for c in found if isinstance(c.way, ByTrials) for t in c.way.trials]
        tried = [centre.place for trial in trials for centre in trial.centres]
        self.view = View(self.space, [centre.place for centre in centres], tried)
        self.stays = lines_stay and len(found) <= _MOST_RULED
        self._wanted = set(wanted)
        self._primary([centre.links for centre in centres if centre.links in self.joints])
        detours = Detours(self)
        for centre in found:
            if isinstance(centre.way, Crossing):
                self._cross(centre.links, centre.way)
            elif isinstance(centre.way, Coincident):
                self._coincide(centre.links, centre.way)
            else:
                detours.take(centre)
        self._undefined([links for links in wanted if self.scrap.still(links)])

    def line(self, locus: Locus, points: Mapping[Pair, Point]) -> Line:
        if locus.link is None:
            return self.space.touches[self.linkage.joints[locus.contact]][1]
        return self.board.line(*(points[links] for links in locus.through), ruled=False)

    def meet(self, links: Pair, a: Line, b: Line) -> Point:
        point = self.board.meet(a, b)
        return point if self.scrap.turning(links) or not point.finite else self.board.at_infinity(a)

    def show_locus(self, links: Pair, locus: Locus, line: Line, place: Place) -> Words:
        """Rule a line on which a centre lies, and say why it does."""
        view, centre = self.view, self.view.symbol(links)
        colour = view.colour(locus.link)
        through = [self.points[each].value for each in locus.through] or [line.value.origin]
        view.rule(line.value, [*through, place], colour, self.stays)
        if locus.link is None:
            touch = Name(self.space.touches[self.linkage.joints[locus.contact]][0])
            first, second = map(view.link, links)
            return say("centres.normal", first=first, second=second, p=touch, centre=centre)
        view.triple(links, locus.link)
        p, q = map(view.symbol, sorted(locus.through))
        triple = joined(view.links[link] for link in sorted((*links, locus.link)))
        key = "centres.locus" if line.value.direction else "centres.locus_at_infinity"
        return say(
            key, triple=say("centres.triple", links=triple).tinted(colour), **_on(centre, p, q)
        )

    def found(self, links: Pair, point: Point, through: Iterable[Pair] = ()) -> Words:
        """Mark a centre that is no primary one, and say where it is."""
        self.points[links] = point
        self.view.chord(links, "dashed")
        self._report(links)
        near = [(self.points[each].value, self.view.symbol(each)) for each in through]
        return self.view.mark(links, point.value, near)

    def _inspect(self) -> None:
        space, linkage = self.space, self.linkage

        def note(joined: Iterable[str], kind: str, name: str, point: Point) -> None:
            links = pair(*map(self.index, joined))
            if links not in self.joints:
                self.joints[links], self.points[links] = (kind, name), point
                self.kennedy.add(Centre(links, point.value, Way(), frozenset([links])))

        for name, at in linkage.links_at.items():
            for two in combinations(at, 2):
                note(two, "pin", name, space.points[name])
        for number, joint in enumerate(linkage.joints):
            links = pair(*map(self.index, joint.links))
            if primary := drawing_of(space, joint).primary_centre():
                note(joint.links, *primary)
            elif not self.scrap.still(links):
                normal = space.touches[joint][1].value
                self.kennedy.add_locus(links, Locus(normal, None, contact=number))

    def _primary(self, needed: list[Pair]) -> None:
        board, view, count = self.board, self.view, len(self.linkage.links)
        with board.step(say("centres.count", n=count, centres=count * (count - 1) // 2)):
            view.draw_circle()
            if len(self._wanted) < count * (count - 1) // 2:
                board.explain(say("centres.only", centres=self._list(sorted(self._wanted))))
        for kind in dict.fromkeys(kind for kind, _ in self.joints.values()):
            these = sorted(links for links in needed if self.joints[links][0] == kind)
            if not these:
                continue
            with board.step(say(f"centres.{kind}", centres=self._list(these))):
                for links in these:
                    place, at = self.points[links].value, self.space.points[self.joints[links][1]]
                    if isinstance(place, complex):
                        view.mark(links, place)
                    else:
                        view.guide_arrow(links, at.at, place.direction)
                    view.chord(links, "solid")
                    self._report(links)

    def _cross(self, links: Pair, way: Crossing) -> None:
        board = self.board
        with board.step(say("centres.kennedy", centre=self.view.symbol(links))):
            lines = [self.line(locus, self.points) for locus in way.loci]
            point = self.meet(links, *lines)
            for locus, line in zip(way.loci, lines, strict=True):
                board.explain(self.show_locus(links, locus, line, point.value))
            through = [each for locus in way.loci for each in locus.through]
            board.explain(self.found(links, point, through))

    def _coincide(self, links: Pair, way: Coincident) -> None:
        view, as_one = self.view, self.scrap.still(way.twin)
        first, second = map(view.link, way.twin)
        words = _on(view.symbol(links), view.symbol(way.source), view.symbol(way.twin))
        key = "centres.as_one" if as_one else "centres.coincident"
        with self.board.step(say(key, first=first, second=second, **words)):
            view.triple(links, next(link for link in way.source if link not in links))
            self.found(links, self.points[way.source])

    def _undefined(self, pairs: list[Pair]) -> None:
        if not pairs:
            return
        with self.board.step(say("centres.undefined", centres=self._list(pairs))):
            if jointed := [links for links in pairs if links in self.joints]:
                self.board.explain(say("centres.undefined_joint", centres=self._list(jointed)))
            for links in pairs:
                if links not in self.joints:
                    self.view.chord(links, "dotted")
                name, symbol = result_name(self.linkage, links), self.view.symbol(links)
                self.board.result(name, UNDEFINED, "length", symbol)

    def _report(self, links: Pair) -> None:
        if not self.scrap.still(links):
            point, main = self.points[links], links in self._wanted and len(self._wanted) <= 10
            self.board.result(
                result_name(self.linkage, links),
                point,
                "length",
                self.view.symbol(links),
                rank=3 if links in self.joints else 1 if main else 2,
                size=self.linkage.size,
            )

    def _list(self, pairs: Iterable[Pair]) -> Words:
        return joined(self.view.symbol(links).tinted("accent") for links in pairs)


def _on(centre: Words, p: Words, q: Words) -> dict[str, Words]:
    return {"centre": centre, "p": p, "q": q}
