"""Many poses of one linkage on one diagram, each constructed with ruler and compass."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from copy import copy
from dataclasses import replace
from typing import NamedTuple, TypeVar

import numpy as np

from constructions.catalogue import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import Branch
from constructions.linkages.cycle_question import Output
from constructions.linkages.methods.cycle.symbols import Bed
from constructions.linkages.methods.inking import placement
from constructions.linkages.methods.position import Position
from constructions.linkages.methods.space import Space
from constructions.linkages.picture import Picture
from constructions.linkages.structure import Group
from constructions.linkages.symbols import Block, FixedGuide, Ground, Pin, hull
from graphic.board import Board
from graphic.geometry import Vec, polar
from graphic.marks import Curve, Dot, Mark
from graphic.recording import Line, Number, Point
from graphic.words import Amount, Name, Words

N = TypeVar("N")


class Posed(NamedTuple):
    """One pose. Nothing is measured on the links that had to be `plotted`."""

    space: Space
    plotted: frozenset[str]

    def measured(self, value: N, *links: str) -> N | None:
        return value if self.plotted.isdisjoint(links) else None

    def axis(self, link: str) -> Line:
        """A line that is fixed in the link, and level in its own coordinates."""
        return self.space.direction(link, 1, self.space.origin)

    def picture(self) -> Picture:
        space = self.space
        return Picture(
            space.mechanism.linkage, {k: placement(space, k) for k in space.linkage.links}
        )

    def moved(self, output: Output, since: Posed, about: float) -> Number:
        """How far an output has gone. `about` tells the whole turns, which no protractor shows."""
        board, start = self.space.board, since.space.points[output.point]
        if output.along is None:
            return whole_turns(board.angle(since.axis(output.link), self.axis(output.link)), about)
        guide = self.space.direction(self.space.linkage.frame, output.along, start)
        return board.along(start, self.space.points[output.point], guide)

    def phantom(
        self, links: Iterable[str], suffix: str | None, dash: str = "dashed"
    ) -> Iterator[Mark]:
        """The links in thin line. With a `suffix` their points are named."""
        space, points = self.space, {}
        linkage = space.mechanism.linkage
        for link in (link for link in links if link in linkage.links and link != linkage.frame):
            own = {point: space.points[point].at for point in linkage.links[link].points}
            blocks = [space.points[s.point].at for s in linkage.sliders if s.guide == link]
            outline, colour = hull([*own.values(), *blocks]), space.colour(link)
            if len(outline) > 1:
                yield Curve(outline, None, colour, "outline", dash, closed=len(outline) > 2)
            for slider in (slider for slider in linkage.sliders if slider.block == link):
                yield Block(
                    own[slider.point], space.guide(slider).value.direction, colour, None, dash
                )
            points |= {point: at for point, at in own.items() if not linkage.fixed(point)}
        on_blocks = {slider.point for slider in linkage.sliders}
        for point, at in points.items():
            if suffix is None:
                yield Dot(at)
            else:
                yield Pin(at, Name(point, suffix), False, point in on_blocks)


def whole_turns(angle: Number, about: float) -> Number:
    turns = round((about - angle.value) / (2 * np.pi))
    return angle + turns * 2 * np.pi if turns else angle


class _Unmarked(Position):
    """The usual construction of a position, with no steps, marks or results of its own."""

    def _mark(self, name: str, point: Point) -> None:
        self.space.points[name] = point

    def close(self, groups: Iterable[Group]) -> Posed:
        space, plotted = self.space, set[str]()
        for group in groups:
            rolls = any(link in group for c in self.linkage.contacts for link in c.links)
            while not rolls and not self.placed.issuperset(group) and self._advance(group):
                pass
            plotted.update(group if plotted else set(group) - self.placed)
            for link in (link for link in group if link not in self.placed):
                for point in self._unknown(link):
                    at = self.linkage.place(point, self.pose)
                    self._mark(point, self.board.point(space.diagram, at.real, at.imag))
                space.orient(
                    link, self.board.line_at(space.origin, self.pose[link].turn, ruled=False), 1
                )
                self.placed.add(link)
        return Posed(space, frozenset(plotted))


class Poses:
    """A space diagram with the frame's points on it."""

    def __init__(self, board: Board, branch: Branch, name: str = "position") -> None:
        self.board = board
        self.branch = branch
        self.frame = Space(board, branch.mechanism)
        self.diagram = self.frame.diagram
        self.diagram.name = name
        for point, at in branch.linkage.links[branch.linkage.frame].points.items():
            self.frame.points[point] = board.point(self.diagram, at.real, at.imag)

    def blank(self, mechanism: Mechanism, driven: bool = True) -> Space:
        """The frame alone. Unless it is `driven`, the driver's place is still to be found."""
        space = copy(self.frame)
        space.mechanism, space.points, space.axes = mechanism, dict(space.points), dict(space.axes)
        space.linkage = (
            mechanism.equivalent if driven else replace(mechanism.equivalent, drivers=())
        )
        return space

    def complete(self, space: Space) -> Posed:
        whole = [tuple(space.linkage.links)]
        return _Unmarked(space, True).close(
            space.mechanism.groups if space.linkage.drivers else whole
        )

    def at(self, values: Iterable[float]) -> Iterator[Posed]:
        """The poses with the driver set at these values."""
        for mechanism in self.branch.mechanisms(np.array(list(values))):
            yield self.complete(self.blank(mechanism))

    def ink(self) -> Posed:
        """The first step: the mechanism in the problem's pose."""
        with self.board.step(say("linkage.position.brief")):
            posed = next(self.at([self.branch.start]))
            self.board.draw(*with_beds(posed.picture().whole(), self.branch), on=self.diagram)
            if posed.plotted:
                self.board.explain(say("cycle.plotted"))
        return posed

    def pivots(self, points: Iterable[str]) -> None:
        for point in points:
            at = self.frame.points[point]
            self.board.draw(Ground(at), Pin(at, Name(point)))

    def paths(self, points: list[str], values: Iterable[float]) -> list[list[Vec]]:
        """The places of each point, from poses on scrap paper."""
        rows = []
        with self.board.rehearsal():
            for posed in self.at(values):
                rows.append([posed.space.points[point].at for point in points])
        return [list(path) for path in zip(*rows, strict=True)]

    def driver_angle(self, posed: Posed) -> Number:
        driver = self.branch.driver
        line = posed.space.direction(driver.link, polar(1, driver.datum), posed.space.origin)
        return self.board.bearing(line)


def with_beds(marks: Iterable[Mark], branch: Branch) -> Iterator[Mark]:
    """The marks of the problem's pose, with each fixed guide as long as the travel on it."""
    linkage, pose = branch.linkage, branch.mechanism.pose
    for mark in marks:
        if not isinstance(mark, FixedGuide) or not branch.bounded:
            yield mark
            continue
        at = mark.at.at if isinstance(mark.at, Point) else mark.at
        moving = (point for point in linkage.links_at if not linkage.fixed(point))
        rider = min(moving, key=lambda point: abs(linkage.place(point, pose) - at))
        link = linkage.links_at[rider][0]
        path = branch.place(branch.crowded(72))[link].point(linkage.links[link].points[rider])[0]
        reach = np.real((path - at) / mark.direction)
        start, end = (at + mark.direction * float(each) for each in (reach.min(), reach.max()))
        yield Bed(start, end, mark.direction, mark.gap)


def driver_at(branch: Branch, value: float, digits: int = 3) -> Words:
    """A value of the driver as a user would give it."""
    if branch.driver.slider:
        return Amount(value, "length", digits=digits)
    degrees = round(float(np.degrees(value + branch.driver.datum)), 1) % 360
    return Amount(float(np.radians(degrees)), "angle", digits=digits)
