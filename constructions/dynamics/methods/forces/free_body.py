"""One link on its own, with what acts on it, and the arms of those forces."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from constructions.captions import say
from constructions.dynamics.methods.forces.actions import Action, Force
from constructions.dynamics.methods.forces.arrows import Arrows, arm_line
from constructions.linkages.methods.space import Space
from constructions.linkages.picture import Picture
from graphic.marks import Curve, Dot, Mark, RightAngle
from graphic.recording import Line, Number, Point
from graphic.symbols.fittings import Cylinder, Piston
from graphic.symbols.links import Block, Body, Rail
from graphic.text.words import Colour, Name, Words


class FreeBody:
    def __init__(self, space: Space, link: str) -> None:
        self.space = space
        self.board = board = space.board
        self.link = link
        title = say("forces.free_body", link=link)
        self.diagram = board.diagram(f"link-{link}", "length", title=title)
        self.diagram.same_scale_as = space.diagram
        self.origin = board.point(self.diagram)
        self._points: dict[str, Point] = {}
        self.arrows = Arrows(space, [link], self.point)
        board.draw(*self._picture(), on=self.diagram)

    def point(self, name: str) -> Point:
        """A point of the mechanism, traced onto this diagram."""
        if name not in self._points:
            traced = self.board.transfer(self.origin, self.space.origin, self.space.points[name])
            self._points[name] = traced
        return self._points[name]

    def show(self, action: Action, passing: bool = False) -> None:
        self.board.draw(self.arrows.mark(action, keep=not passing), passing=passing)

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
        if pivot not in self.space.linkage.links[self.link].points:
            marks.append(Dot(centre, Name(pivot)))
        self.board.draw(*marks, passing=passing)

    def _picture(self) -> Iterator[Mark]:
        linkage = self.space.mechanism.linkage
        picture = Picture(linkage, self.space.mechanism.pose)
        for mark in picture.link(self.link):
            # The heading names the link, and no block hides any part of it here.
            if isinstance(mark, Body | Rail):
                yield replace(mark, label=None, blocks=())
            elif isinstance(mark, Block | Cylinder | Piston):
                yield replace(mark, label=None)
        own = linkage.links[self.link].points
        yield from picture.pins(own)
        for slider in linkage.sliders:
            if slider.guide == self.link and slider.point not in own:
                yield Dot(self.point(slider.point), Name(slider.point), radius=0.7)
