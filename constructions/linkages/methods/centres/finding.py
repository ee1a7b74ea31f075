"""Draw centres in order: the primary ones by inspection, the rest by Kennedy's theorem."""

from __future__ import annotations

from collections.abc import Iterable

from constructions.captions import say
from constructions.linkages.centre_question import UNDEFINED, Pair, result_name
from constructions.linkages.methods.centres.detours import Detours
from constructions.linkages.methods.centres.kennedy import (
    Coincident,
    Crossing,
)
from constructions.linkages.methods.centres.known import Centres
from constructions.linkages.methods.centres.stalls import ByTrials
from constructions.linkages.methods.centres.view import View
from graphic.text.words import Words, joined

_MOST_RULED = 8  # centres whose lines all stay on the finished sheet


class Finder(Centres):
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
        self.wanted = set(wanted)
        self._primary([centre.links for centre in centres if centre.links in self.joints])
        detours = Detours(self)
        for centre in found:
            if isinstance(centre.way, Crossing):
                self._cross(centre.links, centre.way)
            elif isinstance(centre.way, Coincident):
                self._coincide(centre.links, centre.way)
            else:
                detours.take(centre)
        self._undefined([links for links in wanted if self.motions.still(links)])

    def _primary(self, needed: list[Pair]) -> None:
        board, view, count = self.board, self.view, len(self.linkage.links)
        with board.step(say("centres.count", n=count, centres=count * (count - 1) // 2)):
            view.draw_circle()
            if len(self.wanted) < count * (count - 1) // 2:
                board.explain(say("centres.only", centres=self._list(sorted(self.wanted))))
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
                    self.report(links)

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
        view, as_one = self.view, self.motions.still(way.twin)
        first, second = map(view.link, way.twin)
        centre, p, q = map(view.symbol, (links, way.source, way.twin))
        key = "centres.as_one" if as_one else "centres.coincident"
        with self.board.step(say(key, first=first, second=second, centre=centre, p=p, q=q)):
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

    def _list(self, pairs: Iterable[Pair]) -> Words:
        return joined(self.view.symbol(links).tinted("accent") for links in pairs)
