"""The centres that are known so far, and what every way of finding one more has in common."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import combinations

from constructions.captions import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.centre_question import Pair, pair, result_name
from constructions.linkages.methods.centres.auxiliary import Place, RelativeMotions
from constructions.linkages.methods.centres.kennedy import (
    Centre,
    Kennedy,
    Locus,
    Way,
)
from constructions.linkages.methods.centres.stalls import find_all
from constructions.linkages.methods.centres.view import View
from constructions.linkages.methods.joints import drawing_of
from constructions.linkages.methods.position import draw_position
from graphic.board import Board
from graphic.recording import Line, Point
from graphic.text.words import Name, Words, joined

_MOST_MAIN = 10  # if more centres are wanted, the sheet lists them only where it has room


class Centres:
    """The mechanism's drawing, with its primary centres found by inspection."""

    # Set when the drawing starts, since they depend on which centres it needs.
    view: View
    wanted: set[Pair]
    stays: bool  # whether Kennedy's lines stay on the finished sheet

    def __init__(self, board: Board, mechanism: Mechanism) -> None:
        self.board = board
        self.linkage = mechanism.linkage
        self.space = draw_position(board, mechanism, brief=True)
        self.space.diagram.name, self.space.diagram.title = "centres", say("centres.diagram")
        self.motions = RelativeMotions(mechanism)
        self.kennedy = Kennedy(self.motions, len(self.linkage.links))
        self.points: dict[Pair, Point] = {}
        self.joints: dict[Pair, tuple[str, str]] = {}  # a primary centre's kind, and its point
        self._inspect()

    def index(self, link: str) -> int:
        return list(self.linkage.links).index(link)

    def plan(self, wanted: Iterable[Pair]) -> None:
        """Work out how to reach these centres, drawing nothing yet."""
        find_all(self.kennedy, self.linkage, wanted)

    def line(self, locus: Locus, points: Mapping[Pair, Point]) -> Line:
        if locus.link is None:
            return self.space.touches[self.linkage.joints[locus.joint]][1]
        return self.board.line(*(points[links] for links in locus.through), ruled=False)

    def meet(self, links: Pair, a: Line, b: Line) -> Point:
        point = self.board.meet(a, b)
        only_rounding = point.finite and not self.motions.turning(links)
        return self.board.at_infinity(a) if only_rounding else point

    def show_locus(self, links: Pair, locus: Locus, line: Line, place: Place) -> Words:
        """Rule a line on which a centre lies, and say why it does."""
        view, centre = self.view, self.view.symbol(links)
        colour = view.colour(locus.link)
        through = [self.points[each].value for each in locus.through] or [line.value.origin]
        view.rule(line.value, [*through, place], colour, self.stays)
        if locus.link is None:
            joint = self.linkage.joints[locus.joint]
            touch, key = (
                Name(self.space.touches[joint][0]),
                drawing_of(self.space, joint).centre_caption,
            )
            first, second = map(view.link, links)
            return say(key, first=first, second=second, p=touch, centre=centre)
        view.triple(links, locus.link)
        p, q = map(view.symbol, sorted(locus.through))
        triple = joined(view.links[link] for link in sorted((*links, locus.link)))
        key = "centres.locus" if line.value.direction else "centres.locus_at_infinity"
        named = say("centres.triple", links=triple).tinted(colour)
        return say(key, triple=named, centre=centre, p=p, q=q)

    def found(self, links: Pair, point: Point, through: Iterable[Pair] = ()) -> Words:
        """Mark a centre that is no primary one, and say where it is."""
        self.points[links] = point
        self.view.chord(links, "dashed")
        self.report(links)
        near = [(self.points[each].value, self.view.symbol(each)) for each in through]
        return self.view.mark(links, point.value, near)

    def _inspect(self) -> None:
        space, linkage = self.space, self.linkage

        def note(joined: Iterable[str], kind: str, name: str, point: Point) -> None:
            links = pair(*map(self.index, joined))
            self.motions.confirm(links, point.value)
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
            elif not self.motions.still(links):
                normal = space.touches[joint][1].value
                self.motions.confirm(links, normal)
                self.kennedy.add_locus(links, Locus(normal, None, joint=number))

    def report(self, links: Pair) -> None:
        if not self.motions.still(links):
            point, main = (
                self.points[links],
                links in self.wanted and len(self.wanted) <= _MOST_MAIN,
            )
            self.board.result(
                result_name(self.linkage, links),
                point,
                "length",
                self.view.symbol(links),
                rank=3 if links in self.joints else 1 if main else 2,
                size=self.linkage.size,
            )
