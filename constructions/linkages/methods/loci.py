"""The arcs and lines on which a point must lie, given what is placed so far."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from constructions.captions import say
from constructions.linkages.methods.rolling import Rolling
from constructions.linkages.methods.space import Space
from constructions.linkages.model import Contact, Slider
from constructions.linkages.structure import held_apart
from graphic.geometry import Straight, Vec, cross, dot
from graphic.recording import Circle, Line, Point
from graphic.text.words import Amount, Name, OnPaper, Words


class Locus(NamedTuple):
    """Where a link lets a point be: about a placed point `centre`, or along a straight line."""

    link: str
    centre: str | None
    joint: Slider | Contact | None


class Loci:
    def __init__(self, space: Space, brief: bool) -> None:
        self.space = space
        self.board = space.board
        self.linkage = space.linkage
        self.pose = space.mechanism.pose
        self.brief = brief
        self.placed = {self.linkage.frame}
        self.shapes = {name: dict(link.points) for name, link in self.linkage.links.items()}
        for driver in self.linkage.drivers:
            if driver.slider:
                self._lock(driver.slider, driver.value)

    @contextmanager
    def _step(self, *caption: Words) -> Iterator[None]:
        if not self.brief:
            with self.board.step(*caption):
                yield
        else:
            yield

    def _explain(self, key: str, **args: Words) -> None:
        if not self.brief:
            self.board.explain(say(f"linkage.position.{key}", **args))

    def _length(self, value: float) -> dict[str, Words]:
        return {"length": Amount(value, "length"), "paper": OnPaper(value, self.space.diagram)}

    def _lock(self, slider: Slider, travel: float) -> None:
        """A ram of known length is one rigid body."""
        block, guide = (self.linkage.links[link].points for link in slider.links)
        shift = slider.line.origin + slider.line.direction * travel - block[slider.point]
        self.shapes[slider.guide] = dict(guide) | {p: at + shift for p, at in block.items()}
        self.shapes[slider.block] = dict(block) | {p: at - shift for p, at in guide.items()}

    def _known(self, link: str) -> list[str]:
        return [point for point in self.shapes[link] if point in self.space.points]

    def _unknown(self, link: str) -> list[str]:
        return [p for p in self.linkage.links[link].points if p not in self.space.points]

    def _loci(self, point: str) -> Iterator[Locus]:
        for link in self.linkage.links_at[point]:
            if known := self._known(link):
                yield Locus(link, known[0], None)
            for slider in self.linkage.sliders:
                if link in slider.links and not self.placed.isdisjoint(slider.links):
                    yield Locus(link, None, slider)
        for contact in self.linkage.contacts:
            ends = (contact.centre, contact.other_centre)
            if point in ends and not held_apart(self.linkage, contact):
                side = ends.index(point)
                if contact.links[1 - side] in self.placed:
                    yield Locus(contact.links[side], ends[1 - side], contact)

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

    def _rule(
        self, point: str, locus: Locus, moved: tuple[Line, float] | None = None
    ) -> Line | Circle:
        """A point's path, `moved` some way along a line if need be."""
        board, space, ruled = self.board, self.space, not self.brief
        if locus.centre:
            radius, start = board.given(self._radius(point, locus)), space.points[locus.centre]
            start = board.lay_off(start, *moved) if moved else start
            return board.circle(start, radius, colour=space.colour(locus.link), ruled=ruled)
        other, own = self._path(point, locus)
        start = space.locate(other, own.origin)
        start = board.lay_off(start, *moved) if moved else start
        return space.direction(other, own.direction, start, ruled)

    def _radius(self, point: str, locus: Locus) -> float:
        space, (link, centre, joint) = self.space, locus
        assert centre
        words: dict[str, Words] = {"link": space.link_name(link), "centre": Name(centre)}
        if isinstance(joint, Contact):
            other = space.link_name(Rolling(space, joint).partner(link))
            radius = joint.centre_distance
            self._explain(
                "roll_circle", **words, other=other, p=Name(point), **self._length(radius)
            )
            return radius
        radius = abs(self.shapes[link][point] - self.shapes[link][centre])
        key = "arc" if centre in self.linkage.links[link].points else "ram"
        self._explain(key, **words, line=space.pair(centre, point), **self._length(radius))
        return radius

    def _path(self, point: str, locus: Locus) -> tuple[str, Straight]:
        """A placed link, and the line of it to which the point keeps."""
        space, (link, _, slider) = self.space, locus
        own, name = self.shapes[link][point], space.link_name(link)
        if isinstance(slider, Contact):
            assert slider.edge
            words = {"other": space.link_name(slider.other), **self._length(abs(slider.radius))}
            self._explain("roll_edge", link=name, p=Name(point), **words)
            origin, direction = slider.edge
            return slider.other, Straight(origin + 1j * direction * slider.radius, direction)
        assert slider
        origin, direction = slider.line
        rider = self.linkage.links[slider.block].points[slider.point]
        other, base, arm = (
            (slider.guide, origin, own - rider)
            if link == slider.block
            else (slider.block, rider, own - origin)
        )
        self._explain("path", link=name, other=space.link_name(other), p=Name(point))
        return other, Straight(base + 1j * direction * cross(direction, arm), direction)
