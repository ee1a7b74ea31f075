"""The pencil that draws a position: what is placed so far, and the loci of a further point."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from constructions.captions import say
from constructions.linkages.givens.conditions import Setting
from constructions.linkages.methods.space import Space
from constructions.linkages.model import Slider
from graphic.geometry import Straight, Vec, bearing, cross, dot
from graphic.marks import Angle, Curve
from graphic.recording import Circle, Line, Point
from graphic.text.words import Amount, Name, OnPaper, Words


class About(NamedTuple):
    """A `link` keeps a point on an arc about a placed point."""

    link: str
    centre: str
    radius: float
    caption: str
    other: str = ""  # the link that the caption names besides


class Along(NamedTuple):
    """A `link` keeps a point on a line of a placed link, `offset` from one of its surfaces."""

    link: str
    other: str
    line: Straight
    caption: str
    offset: float = 0.0


Locus = About | Along


class Pencil:
    def __init__(self, space: Space, brief: bool) -> None:
        self.space = space
        self.board = space.board
        self.linkage = space.linkage
        self.pose = space.mechanism.pose
        self.brief = brief
        self.numeric = False  # once a group is found numerically, no later point counts as drawn
        self.placed = {self.linkage.frame}
        self.shapes = {name: dict(link.points) for name, link in self.linkage.links.items()}
        self.stiff: set[str] = set()  # links that a given angle joins into one body
        self.conditions = self.linkage.poses
        plain = [each.driver for each in self.conditions if isinstance(each, Setting)]
        self.settings = plain if self.conditions else self.linkage.drivers
        for driver in self.settings:
            if driver.slider:
                self._lock(driver.slider, driver.value)

    @contextmanager
    def step(self, *caption: Words) -> Iterator[None]:
        if not self.brief:
            with self.board.step(*caption):
                yield
        else:
            yield

    def explain(self, key: str, **args: Words) -> None:
        if not self.brief:
            self.board.explain(say(f"linkage.position.{key}", **args))

    def length(self, value: float) -> dict[str, Words]:
        return {"length": Amount(value, "length"), "paper": OnPaper(value, self.space.diagram)}

    def _lock(self, slider: Slider, travel: float) -> None:
        """A ram of known length is one rigid body."""
        block, guide = (self.linkage.links[link].points for link in slider.links)
        shift = slider.line.origin + slider.line.direction * travel - slider.rider
        self.shapes[slider.guide] = dict(guide) | {p: at + shift for p, at in block.items()}
        self.shapes[slider.block] = dict(block) | {p: at - shift for p, at in guide.items()}

    def known(self, link: str) -> list[str]:
        return [point for point in self.shapes[link] if point in self.space.points]

    def unknown(self, link: str) -> list[str]:
        return [p for p in self.linkage.links[link].points if p not in self.space.points]

    def mark(self, name: str, point: Point) -> None:
        self.space.points[name] = point
        if not self.linkage.fixed(name):
            measured = None if self.numeric else point
            size = self.space.least
            self.board.result(f"position.{name}", measured, "length", Name(name), rank=3, size=size)

    def lay_off(self, link: str, base: str, point: str) -> None:
        start, arm = self.space.points[base], self.shapes[link][point] - self.shapes[link][base]
        line = self.space.direction(link, arm or 1, start)
        self.mark(point, self.board.lay_off(start, line, self.board.given(abs(arm))))
        self.explain("lay_off", line=self.space.pair(base, point), **self.length(abs(arm)))

    def protract(self, vertex: Point, start: Vec, angle: float, reach: float) -> None:
        """Show an angle that was set from the direction `start`, on a link of length `reach`."""
        if not self.brief and angle:
            base = Curve([vertex, vertex.at + start * reach / 2], None, "faint", "construction")
            arc = Angle(vertex, bearing(start), angle, Amount(abs(angle), "angle"), radius=7.5)
            self.board.draw(base, arc, passing=True)

    def nearest(self, a: Line | Circle, b: Line | Circle, sketched: Vec) -> Point:
        """Of two crossings, the one on the sketch's assembly."""
        if isinstance(a, Circle) and isinstance(b, Circle):
            side = cross(b.value.centre - a.value.centre, sketched - a.value.centre)
        elif isinstance(a, Circle) or isinstance(b, Circle):
            line, circle = (a, b) if isinstance(a, Line) else (b, a)
            assert isinstance(line, Line) and isinstance(circle, Circle)
            side = dot(line.value.direction, sketched - circle.value.centre)
        else:
            return self.board.crossing(a, b)
        return self.board.crossing(a, b, 1 if side > 0 else -1).tagged("assembly")

    def rule(
        self, point: str, locus: Locus, moved: tuple[Line, float] | None = None
    ) -> Line | Circle:
        """A point's path, `moved` some way along a line if need be."""
        board, space, ruled = self.board, self.space, not self.brief
        words: dict[str, Words] = {"link": space.link_name(locus.link), "p": Name(point)}
        if locus.other:
            words["other"] = space.link_name(locus.other)
        if isinstance(locus, About):
            words |= {"centre": Name(locus.centre), "line": space.pair(locus.centre, point)}
            self.explain(locus.caption, **words, **self.length(locus.radius))
            radius, start = board.given(locus.radius), space.points[locus.centre]
            start = board.lay_off(start, *moved) if moved else start
            return board.circle(start, radius, colour=space.colour(locus.link), ruled=ruled)
        self.explain(locus.caption, **words, **self.length(locus.offset))
        start = space.locate(locus.other, locus.line.origin)
        start = board.lay_off(start, *moved) if moved else start
        return space.direction(locus.other, locus.line.direction, start, ruled)
