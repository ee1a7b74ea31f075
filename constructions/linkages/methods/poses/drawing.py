"""Many poses of one linkage on one diagram, each constructed with ruler and compass."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple, TypeVar

import numpy as np

from constructions.captions import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import Branch
from constructions.linkages.branch.stations import CURVE_TOLERANCE, bulge, curve_values
from constructions.linkages.cycle_question import Output, outputs
from constructions.linkages.methods.inking import placement
from constructions.linkages.methods.placing import Position
from constructions.linkages.methods.space import Space
from constructions.linkages.picture import Picture
from constructions.linkages.structure import Group
from graphic.board import Board
from graphic.geometry import Vec, polar
from graphic.geometry.arrays import Floats, Vectors
from graphic.geometry.curves import flattened
from graphic.marks import Curve, Dot, Mark
from graphic.recording import Line, Number, Point
from graphic.symbols.cycle import Bed
from graphic.symbols.links import Block, FixedGuide, Ground, Pin, hull
from graphic.text.words import Amount, Name, Words

N = TypeVar("N")

_POSE_TOLERANCE = 1e-4  # of the linkage's size
_FIRST_CHORDS = 64  # of a curve, before they are halved


class Posed(NamedTuple):
    """One pose. Nothing is measured on the links that had to be `plotted`."""

    space: Space
    plotted: frozenset[str]

    def measured(self, value: N, *links: str) -> N | None:
        return value if self.plotted.isdisjoint(links) else None

    def outline(self, name: str) -> None:
        """Have every point checked, and not only those that are measured."""
        linkage = self.space.linkage
        places = [self.space.points[point].at for point in linkage.links_at]
        self.space.board.outline(name, places, _POSE_TOLERANCE * linkage.size)

    def axis(self, link: str) -> Line:
        """A line that is fixed in the link, and level in its own coordinates."""
        return self.space.direction(link, 1, self.space.origin)

    def picture(self) -> Picture:
        space = self.space
        pose = {link: placement(space, link) for link in space.linkage.links}
        return Picture(space.mechanism.linkage, pose)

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
        space, points = self.space, dict[str, Vec]()
        linkage = space.mechanism.linkage
        for link in (link for link in links if link in linkage.links and link != linkage.frame):
            own = {point: space.points[point].at for point in linkage.links[link].points}
            blocks = [space.points[s.point].at for s in linkage.sliders if s.guide == link]
            outline, colour = hull([*own.values(), *blocks]), space.colour(link)
            if len(outline) > 1:
                yield Curve(outline, None, colour, "outline", dash, closed=len(outline) > 2)
            for slider in (slider for slider in linkage.sliders if slider.block == link):
                along = space.guide(slider).value.direction
                yield Block(own[slider.point], along, colour, None, dash)
            points |= {point: at for point, at in own.items() if not linkage.fixed(point)}
        on_blocks = {slider.point for slider in linkage.sliders}
        for point, at in points.items():
            if suffix is None or point in linkage.file.carried:
                yield Dot(at)
            else:
                yield Pin(at, Name(point, suffix), False, point in on_blocks)


def whole_turns(angle: Number, about: float) -> Number:
    turns = round((about - angle.value) / (2 * np.pi))
    return angle + turns * 2 * np.pi if turns else angle


class _Unmarked(Position):
    """The usual construction of a position, with no steps, marks or results of its own."""

    def mark(self, name: str, point: Point) -> None:
        self.space.points[name] = point

    def close(self, groups: Iterable[Group], unfixed: set[str]) -> Posed:
        """The `unfixed` links are plotted, as is any group that ruler and compass cannot close."""
        plotted: set[str] = set()
        for group in groups:
            going = not any(link in group for j in self.linkage.higher_pairs for link in j.links)
            fixed = tuple(link for link in group if link not in unfixed)
            while going and not self.placed.issuperset(fixed):
                going = self._advance(fixed)
            left = [link for link in group if link not in self.placed]
            plotted.update(group if plotted else left)
            for link in left:
                self._plot_link(link)
        return Posed(self.space, frozenset(plotted))

    def _plot_link(self, link: str) -> None:
        board, space = self.board, self.space
        for point in self.unknown(link):
            at = self.linkage.place(point, self.pose)
            self.mark(point, board.point(space.diagram, at.real, at.imag))
        space.orient(link, board.line_at(space.origin, self.pose[link].turn, ruled=False), 1)
        self.placed.add(link)


class Poses:
    """A space diagram with the frame's points on it."""

    def __init__(
        self, board: Board, branch: Branch, name: str = "position", frame: Space | None = None
    ) -> None:
        self.board = board
        self.branch = branch
        self.frame = frame or Space(board, branch.mechanism)
        self.diagram = self.frame.diagram
        if frame:
            return
        self.diagram.name = name
        for point, at in branch.linkage.links[branch.linkage.frame].points.items():
            self.frame.points[point] = board.point(self.diagram, at.real, at.imag)

    def blank(self, value: float, driven: bool = True) -> Space:
        """The frame alone. Unless it is `driven`, the driver's place is still to be found."""
        return self._blank(self.branch.mechanisms(np.array([value]))[0], driven)

    def _blank(self, mechanism: Mechanism, driven: bool = True) -> Space:
        space, linkage = copy(self.frame), mechanism.equivalent
        space.mechanism, space.points, space.axes = mechanism, dict(space.points), dict(space.axes)
        space.linkage = linkage if driven else replace(linkage, drivers=())
        return space

    def complete(self, space: Space, construct: bool = True, last: str | None = None) -> Posed:
        """All the links, or those that are needed for the point `last`."""
        links = space.linkage.links
        groups = space.mechanism.groups if space.linkage.drivers else [tuple(links)]
        unfixed = self.branch.unfixed(space.mechanism.pose) if construct else set(links)
        needed = takewhile(lambda _: last not in space.points, groups)
        return _Unmarked(space, True).close(needed, unfixed)

    def at(self, values: Iterable[float], last: str | None = None) -> Iterator[Posed]:
        """The poses with the driver set at these values."""
        for mechanism in self.branch.mechanisms(np.array(list(values))):
            yield self.complete(self._blank(mechanism), last=last)

    def on(self, branch: Branch) -> Poses:
        """The same diagram, for another branch of the linkage."""
        other = copy(self)
        other.branch = branch
        return other

    def ink(self) -> Posed:
        """The first step: the mechanism in the problem's pose."""
        with self.board.step(say("linkage.position.brief")):
            posed = next(self.at([self.branch.start]))
            self.board.draw(*with_beds(posed.picture().whole(), self.branch), on=self.diagram)
            if posed.plotted and not self.branch.mechanism.as_given:
                self.board.explain(say("cycle.plotted"))
        return posed

    def pivots(self, points: Iterable[str]) -> None:
        for point in points:
            at = self.frame.points[point]
            self.board.draw(Ground(at), Pin(at, Name(point)))

    def places(self, point: str, values: Floats) -> Vectors:
        """Where a point is at each of the driver's values, from poses on tracing paper."""
        with self.board.rehearsal():
            return np.array([posed.space.points[point].at for posed in self.at(values, point)])

    def curve(self, places: Callable[[Floats], Vectors]) -> tuple[Floats, Vectors]:
        """Shares of the whole motion, and `places` at them, enough for chords to draw a curve."""
        return flattened(places, np.linspace(0, 1, _FIRST_CHORDS + 1), bulge(self.branch))

    def path(self, point: str) -> tuple[Floats, Vectors]:
        return self.curve(lambda shares: self.places(point, curve_values(self.branch, shares)))

    def checked(self, name: str, places: Vectors, on: Board | None = None) -> Sequence[Vec]:
        """A curve that is to be compared with the solver's."""
        within = CURVE_TOLERANCE * bulge(self.branch)
        return (on or self.board).outline(name, places.tolist(), within)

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
        # A yoke's point may lie on a crank pin in this pose, so the sliders' points come first.
        sliding = [each.point for each in outputs(linkage).values() if each.along]
        moving = [*sliding, *(point for point in linkage.links_at if not linkage.fixed(point))]
        rider = min(moving, key=lambda point: round(abs(linkage.place(point, pose) - at), 9))
        link = linkage.links_at[rider][0]
        path = branch.place(branch.through(np.linspace(0, 1, _FIRST_CHORDS + 1)))[link].point(
            linkage.links[link].points[rider]
        )[0]
        reach = np.real((path - at) / mark.direction)
        start, end = (at + mark.direction * float(each) for each in (reach.min(), reach.max()))
        yield Bed(start, end, mark.direction, mark.gap)


def driver_at(branch: Branch, value: float, digits: int = 3) -> Words:
    """A value of the driver as a user would give it."""
    if branch.driver.slider:
        return Amount(value, "length", digits=digits)
    degrees = round(float(np.degrees(value + branch.driver.datum)), 1) % 360
    return Amount(float(np.radians(degrees)), "angle", digits=digits)
