"""A cord in the position: its common tangents, and what it has paid out since the given pose.

What it does in the polygons is in `pulls`.
"""

from __future__ import annotations

import cmath
from itertools import pairwise

from constructions.captions import say
from constructions.linkages.equivalent import stand_in_name
from constructions.linkages.joints.contact import Circle
from constructions.linkages.joints.cord import Hanging, Run, legs_of
from constructions.linkages.methods.joints.drawing import JointDrawing
from constructions.linkages.methods.loci import Pencil
from constructions.linkages.methods.space import COINCIDENT
from constructions.linkages.picture import Picture
from constructions.linkages.picture.joints import between
from graphic.geometry import cross
from graphic.marks import Curve, Dot, RightAngle
from graphic.recording import Number, Point
from graphic.text.words import Amount, Name, Words, joined


class CordDrawing(JointDrawing[Run]):
    centre_caption = "cord.centre"

    def advance(self, pencil: Pencil, link: str) -> bool:
        """A pulley's turn, or a free end's place, from the cord that the other link pays out."""
        board, space, run = self.board, self.space, self.joint
        last = link == run.links[1]
        own, other = run.ends[::-1] if last else run.ends
        if other.link not in pencil.placed:
            return False
        names = {"link": space.link_name(link), "other": space.link_name(other.link)}
        if own.radius and own.centre in space.points and link not in space.axes:
            with pencil.step():
                slack = self._stretch(other, range(len(run.stops) - 1))
                turn = slack / (-own.radius if last else own.radius)
                space.orient(link, board.line_at(space.origin, turn, ruled=False), 1)
                angle = Amount(turn, "angle", sense=True)
                self._explain(pencil, "turn", **names, angle=angle)
                if unknown := pencil.unknown(link):
                    pencil.lay_off(link, own.centre, unknown[0])
            return True
        inner, leg = run.stops[-2 if last else 1], legs_of(run.stops)[-1 if last else 0]
        guides = [s.line.direction for s in space.linkage.sliders if s.links == (link, self._frame)]
        along = any(abs(cross(guide, leg.direction)) < COINCIDENT for guide in guides)
        if own.radius or own.centre in space.points or not along:
            return False
        if not space.linkage.fixed(inner.centre):
            return False
        with pencil.step():
            others = [] if run.direct else [0 if last else len(run.stops) - 2]
            start, slack = space.locate(self._frame, own.at), self._stretch(other, others)
            line = space.direction(self._frame, leg.direction * (-1 if last else 1), start)
            pencil.mark(own.centre, board.lay_off(start, line, slack))
            length = pencil.length(abs(slack.value))
            self._explain(pencil, "place", **names, p=Name(own.centre), **length)
        return True

    def ink(self, picture: Picture, stand_ins: bool) -> None:
        board, space, run = self.board, self.space, self.joint
        legs = space.legs[run] = [self._tangent(a, b) for a, b in pairwise(run.stops)]
        board.draw(*between(run, picture), on=space.diagram)
        first, second = map(space.link_name, run.links)
        p, q = map(Name, run.places)
        board.explain(say("cord.position.run", first=first, second=second, p=p, q=q))
        if eyes := [Name(stop.centre) for stop in run.stops[1:-1]]:
            board.explain(say("cord.position.eyes", points=joined(eyes)))
        for stop, name, (at, far) in zip(
            run.ends, run.places, (legs[0], legs[-1][::-1]), strict=True
        ):
            if stop.radius:
                space.points[name], centre = at, space.points[stop.centre]
                radius = Curve([centre, at], None, "faint", "construction")
                board.draw(radius, Dot(at, Name(name), radius=0.7))
                board.draw(RightAngle(at, centre, far), passing=True)
                board.explain(say("cord.position.tangent", p=Name(name), q=Name(stop.centre)))
        space.touches[run] = (run.places[0], board.line(*legs[0], ruled=False))

    @property
    def _frame(self) -> str:
        return self.space.linkage.frame

    def _explain(self, pencil: Pencil, key: str, **words: Words) -> None:
        if not pencil.brief:
            self.board.explain(say(f"cord.position.{key}", **words))

    def _tangent(self, a: Circle, b: Circle) -> tuple[Point, Point]:
        """It is parallel to the tangent from one centre to a circle of the radii's difference."""
        board, step = self.board, b.radius - a.radius
        start, end = (self.space.points[stop.centre] for stop in (a, b))
        aim = end
        if step:
            small = board.circle(end, board.given(abs(step)), ruled=False)
            middle = board.between(start, end)
            thales = board.circle(middle, board.distance(middle, end), ruled=False)
            aim = board.crossing(thales, small, -1 if step > 0 else 1)
        left = board.perpendicular(board.line(start, aim, ruled=False), start, ruled=False)
        first, second = (
            board.lay_off(centre, left, board.given(-stop.radius)) if stop.radius else centre
            for centre, stop in ((start, a), (end, b))
        )
        return first, second

    def _stretch(self, placed: Circle, legs: range | list[int]) -> Number:
        """What these legs and the turn of the `placed` link have added to the cord's length."""
        board, run, shown = self.board, self.joint, legs_of(self.joint.stops)
        stretch = board.given(0)
        if placed.radius:
            sense = -1 if placed is run.stops[0] else 1
            stretch = self.turned(placed.link) * (sense * placed.radius)
        for index in legs:
            a, b = run.stops[index : index + 2]
            ends, was = self._tangent(a, b), shown[index]
            stretch = stretch + board.distance(*ends) - abs(was.end - was.start)
            if step := b.radius - a.radius:
                now = board.line(*ends, ruled=False)
                about = cmath.phase(now.value.direction / was.direction)
                stretch = stretch - self.since(was.direction, now, about) * step
        return stretch


class HangingDrawing(JointDrawing[Hanging]):
    centre_caption = "cord.centre_hanging"

    def ink(self, picture: Picture, stand_ins: bool) -> None:
        board, space, centre = self.board, self.space, self.joint.circle.centre
        name = stand_in_name(picture.linkage, self.joint)
        guide = space.guide(next(s for s in space.linkage.sliders if s.block == name))
        space.touches[self.joint] = (
            centre,
            board.perpendicular(guide, space.points[centre], ruled=False),
        )
        link = space.link_name(self.joint.circle.link)
        board.explain(say("cord.position.hangs", link=link, p=Name(centre)))
