"""The steps of a position that follow from what fixes the pose."""

from __future__ import annotations

import math
from collections.abc import Iterator

from constructions.captions import listed, say
from constructions.linkages.givens.conditions import (
    Apart,
    Bend,
    Condition,
    Coordinate,
    CrankAngle,
    PistonTravel,
)
from constructions.linkages.givens.dead_centres import Engine, Reckoning
from constructions.linkages.methods.loci import About, Along, Locus, Pencil
from graphic.geometry import polar
from graphic.marks import Dot
from graphic.recording import Line, Number, Point
from graphic.text.words import Amount, Name, Words, joined


class Posing:
    def __init__(self, pencil: Pencil) -> None:
        self.pencil = pencil
        self.space = pencil.space
        self.board = pencil.board
        self.ruled = not pencil.brief
        self.waiting = list(pencil.conditions)

    def advance(self, link: str) -> bool:
        """Set a link by a dead centre or by another link, if it can be yet."""
        for each in self.waiting:
            if link in each.links and self._take(each):
                self.waiting.remove(each)
                return True
        return False

    def loci(self, point: str) -> Iterator[Locus]:
        for each in self.waiting:
            if isinstance(each, Coordinate) and each.point == point:
                yield Along(each.link, each.frame, each.line, each.axis, each.value)
            elif isinstance(each, Apart):
                for (link, near, _), (_, far, _) in (each.ends, each.ends[::-1]):
                    if near == point and far in self.space.points:
                        yield About(link, far, each.distance, "apart")

    def stiffen(self, link: str) -> bool:
        """Two links with a given angle at their pin are drawn as one rigid body."""
        shapes, links = self.pencil.shapes, self.space.linkage.links
        for bend in self.waiting:
            if isinstance(bend, Bend) and link in bend.links and (pin := self._pin(bend)):
                self.waiting.remove(bend)
                for a, b, way in ((bend.link, bend.other, -1), (bend.other, bend.link, 1)):
                    own, other, spin = links[a].points, links[b].points, polar(1, way * bend.turn)
                    shapes[a] |= {p: own[pin] + (at - other[pin]) * spin for p, at in other.items()}
                    self.pencil.stiff.add(a)
                with self.pencil.step():
                    self.explain("stiff", **self._bend_words(bend), p=Name(pin))
                return True
        return False

    def tell_of_others(self) -> None:
        """A shorthand may come to its pose more than once in a turn."""
        if angles := self.space.mechanism.other_poses:
            self.explain("others", angles=listed(Amount(angle, "angle") for angle in angles))

    def _take(self, condition: Condition) -> bool:
        if isinstance(condition, CrankAngle):
            self._crank(condition)
        elif isinstance(condition, PistonTravel):
            self._piston(condition)
        else:
            return isinstance(condition, Bend) and self._bend(condition)
        return True

    def explain(self, key: str, **words: Words) -> None:
        if self.ruled:
            self.board.explain(say(f"givens.pose.{key}", **words))

    def _stroke_line(self, engine: Engine, ruled: bool) -> Line:
        frame = self.space.linkage.frame
        start = self.space.locate(frame, engine.shaft + 1j * engine.head * engine.offset)
        return self.space.direction(frame, engine.head, start, ruled)

    def _dead_centre(self, engine: Engine, stroke: Line, since: Reckoning) -> Point:
        """The piston's place when the crank and the rod are in line."""
        board, reach = self.board, engine.reach(since.far)
        arc = board.circle(self.space.points[engine.pivot], board.given(reach), ruled=self.ruled)
        point = board.crossing(stroke, arc, 1)
        if self.ruled:
            board.draw(Dot(point, say(f"givens.mark.{since.name}")))
        self.explain(
            "far" if since.far else "near",
            dead=say(f"givens.dead.{since.name}"),
            p=Name(engine.wrist),
            centre=Name(engine.pivot),
            rod=self.space.pair(engine.pin, engine.wrist),
            crank=self.space.pair(engine.pivot, engine.pin),
            **self.pencil.length(reach),
        )
        return point

    def _crank(self, given: CrankAngle) -> None:
        board, space, engine, since = self.board, self.space, given.engine, given.since
        pivot, own = space.points[engine.pivot], self.pencil.shapes[engine.crank]
        line = self._stroke_line(engine, ruled=False)
        if not engine.central:
            with self.pencil.step():
                dead = self._dead_centre(engine, self._stroke_line(engine, self.ruled), since)
                line = board.line(pivot, dead, ruled=self.ruled)
        with self.pencil.step():
            start = line if since.far else board.line_at(pivot, math.pi, line, ruled=False)
            turned = board.given(given.turned)
            arm = board.line_at(pivot, turned, start, ruled=False)
            space.orient(engine.crank, arm, own[engine.pin] - own[engine.pivot])
            words: dict[str, Words] = {
                "dead": say(f"givens.dead.{since.name}"),
                "p": Name(engine.wrist),
            }
            self.explain("towards" if since.far else "away", **words)
            angle = Amount(given.turned, "angle", sense=True)
            key = "turned" if given.turned else "there"
            self.explain(key, link=space.link_name(engine.crank), angle=angle)
            self.pencil.lay_off(engine.crank, engine.pivot, engine.pin)
            self.pencil.protract(pivot, start.value.direction, given.turned, engine.radius)

    def _piston(self, given: PistonTravel) -> None:
        board, engine, since = self.board, given.engine, given.since
        with self.pencil.step():
            stroke = self._stroke_line(engine, self.ruled)
            start = self._dead_centre(engine, stroke, since)
            end = (
                None
                if given.fraction is None
                else self._dead_centre(engine, stroke, since.opposite())
            )
        with self.pencil.step():
            travel = self.travel(start, end, given.travel, given.fraction)
            self.pencil.mark(
                engine.wrist, board.lay_off(start, stroke, -travel if since.far else travel)
            )
            dead, words = say(f"givens.dead.{since.name}"), self.pencil.length(travel.value)
            self.explain("travel", p=Name(engine.wrist), dead=dead, **words)
            self.explain("side", p=Name(engine.pin))

    def travel(self, start: Point, end: Point | None, length: float, share: float | None) -> Number:
        """The given length, or else a share of the stroke as it measures between its ends."""
        if end is None or share is None:
            return self.board.given(length)
        stroke = self.board.distance(start, end)
        travel = stroke * self.board.given(share)
        sizes = {"stroke": Amount(stroke, "length"), "length": Amount(travel, "length")}
        self.explain("share", share=Amount(share), **sizes)
        return travel

    def _pin(self, bend: Bend) -> str | None:
        own, other = (self.space.linkage.links[link].points for link in bend.links)
        return next((point for point in own if point in other), None)

    def _bend_words(self, bend: Bend) -> dict[str, Words]:
        link, other = map(self.space.link_name, bend.links)
        size = abs(bend.angle) if bend.corner else bend.angle
        angle: Words = Amount(size, "angle", sense=not bend.corner)
        if bend.corner:
            name = say("linkage.image.angle", points=joined(map(Name, bend.corner.points), ""))
            angle = joined([name, angle], " = ")
        return {"link": link, "other": other, "angle": angle}

    def _bend(self, bend: Bend) -> bool:
        """Set one link by the protractor, from the other."""
        space, pencil = self.space, self.pencil
        for (link, other), (own, base), way in (
            (bend.links, bend.lines, 1),
            (bend.links[::-1], bend.lines[::-1], -1),
        ):
            if other not in space.axes or link in space.axes:
                continue
            known, unknown = pencil.known(link), pencil.unknown(link)
            pin = self._pin(bend)
            centre = pin if pin in known else next(iter(known), None)
            at = space.points[centre] if centre else space.origin
            with pencil.step():
                start = space.direction(other, base, at)
                turned = self.board.given(bend.angle * way)
                space.orient(link, self.board.line_at(at, turned, start, ruled=False), own)
                words = self._bend_words(bend)
                self.explain("bend", **words, set=space.link_name(link))
                if centre and unknown:
                    pencil.lay_off(link, centre, unknown[0])
                if centre and centre == pin:
                    pencil.protract(
                        at,
                        start.value.direction,
                        turned.value,
                        abs(space.points[unknown[0]].at - at.at) if unknown else 0.0,
                    )
            return True
        return False
