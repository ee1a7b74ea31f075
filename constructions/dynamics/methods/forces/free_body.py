"""One link or a group on its own, with what acts on it, and the arms of those forces."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from constructions.captions import say
from constructions.dynamics.methods.forces.actions import Action, Force
from constructions.dynamics.methods.forces.arrows import Arrows, arm_line
from constructions.linkages.joints.cord import Run
from constructions.linkages.methods.space import Space
from constructions.linkages.picture import Picture
from graphic.marks import Curve, Dot, Mark, RightAngle, Ring
from graphic.recording import Line, Number, Point
from graphic.symbols.fittings import Cylinder, Piston
from graphic.symbols.links import Block, Body, Rail
from graphic.text.words import Colour, Name, Words, joined


class FreeBody:
    def __init__(self, space: Space, links: Sequence[str]) -> None:
        self.space = space
        self.board = board = space.board
        self.links = links
        title = say("forces.free_body" + "_many" * (len(links) > 1), link=joined(links))
        self.diagram = board.diagram("-".join(("link", *links)), "length", title=title)
        self.diagram.same_scale_as = space.diagram
        self.origin = board.point(self.diagram)
        self._own = dict.fromkeys(p for link in links for p in space.linkage.links[link].points)
        self._points: dict[str, Point] = {}
        self.arrows = Arrows(space, links, self.point)
        board.draw(*self._picture(), on=self.diagram)

    def point(self, name: str) -> Point:
        """A point of the mechanism, traced onto this diagram."""
        if name not in self._points:
            traced = self.board.transfer(self.origin, self.space.origin, self.space.points[name])
            self._points[name] = traced
        return self._points[name]

    def show(self, action: Action, passing: bool = False) -> None:
        self.board.draw(self.arrows.mark(action, keep=not passing), passing=passing)

    def show_circle(self, pin: str, radius: float) -> None:
        """A friction circle, at its true size."""
        self.board.draw(Ring(self.point(pin), radius, None, "accent", "hairline", shaded=True))

    def rule(self, point: str, like: Line, colour: Colour = "faint", ruled: bool = True) -> Line:
        """A line of action."""
        return self.board.parallel(like, self.point(point), colour=colour, ruled=ruled)

    def arm(self, point: str, line: Line, pivot: str) -> Number:
        """The moment about `pivot` of a unit force along a line through `point`."""
        square = self.board.perpendicular(line, self.point(pivot), ruled=False)
        return self.board.along(self.point(point), self.point(pivot), square)

    def show_arm(self, force: Force, pivot: str, label: Words, passing: bool) -> None:
        at, centre = self.point(force.point), self.point(pivot)
        foot = self.board.foot(centre, self.rule(force.point, force.line, ruled=False))
        marks = [
            Curve([at, foot], None, "faint", "construction", "dashed"),
            arm_line(centre, foot, at, label),
            RightAngle(foot, centre, at),
        ]
        # A point of a friction circle is named in its enlarged detail.
        if pivot not in self._own and pivot in self.space.linkage.links_at:
            marks.append(Dot(centre, Name(pivot)))
        self.board.draw(*marks, passing=passing)

    def _picture(self) -> Iterator[Mark]:
        linkage = self.space.mechanism.linkage
        picture = Picture(linkage, self.space.mechanism.pose)
        for mark in (mark for link in self.links for mark in picture.link(link)):
            # The heading names the link, and no block hides any part of it here.
            if isinstance(mark, Body | Rail):
                yield replace(mark, label=mark.label if len(self.links) > 1 else None, blocks=())
            elif isinstance(mark, Block | Cylinder | Piston) or (
                isinstance(mark, Ring) and mark.colour != "ink"
            ):
                yield replace(mark, label=None)
        yield from picture.pins(self._own)
        for pair, (place, _) in self.space.touches.items():
            places = pair.places if isinstance(pair, Run) else (place, place)
            for link, name in zip(pair.links, places, strict=True):
                if link in self.links and name not in self._own:
                    yield Dot(self.point(name), Name(name), radius=0.7)
        for slider in linkage.sliders:
            if slider.guide in self.links and slider.point not in self._own:
                yield Dot(self.point(slider.point), Name(slider.point), radius=0.7)
