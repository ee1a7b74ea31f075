"""The position of a linkage, by protractor and compass, one group of links after another."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import combinations, permutations, product

from constructions.captions import say
from constructions.linkages.methods.inking import ink
from constructions.linkages.methods.joints import drawing_of
from constructions.linkages.methods.loci import About, Locus, Pencil
from constructions.linkages.methods.posing import Posing
from constructions.linkages.methods.space import Space
from constructions.linkages.model import Driver
from constructions.linkages.shapes.angles import Corner
from constructions.linkages.structure import Group
from graphic.geometry import cross, polar, unit
from graphic.text.words import Amount, Name, joined

_CLEAN = 0.1  # the sine of the least angle at which two arcs fix a point well


class Position(Pencil):
    def __init__(self, space: Space, brief: bool) -> None:
        super().__init__(space, brief)
        self.joints = [drawing_of(space, joint) for joint in self.linkage.joints]
        self.new_links: dict[int, list[str]] = {}  # by step
        self.posing = Posing(self)

    def draw(self) -> Space:
        linkage, mechanism = self.linkage, self.space.mechanism
        stand_ins = not self.brief
        if self.brief or mechanism.as_given:
            key = "given" if mechanism.as_given else "brief"
            with self.board.step(say(f"linkage.position.{key}")):
                self.brief = True
        fixed = linkage.links[linkage.frame].points
        if fixed:
            with self.step(say("linkage.position.frame", points=joined(map(Name, fixed)))):
                for point, at in fixed.items():
                    self.mark(point, self.board.point(self.space.diagram, at.real, at.imag))
                self._finish(linkage.frame)
        for group in mechanism.placing or mechanism.groups:
            while not self.placed.issuperset(group):
                if mechanism.as_given or not self._advance(group):
                    self._plot(group)
        self.posing.tell_of_others()
        ink(self.space, self.new_links, stand_ins)
        return self.space

    def _finish(self, link: str) -> None:
        self.placed.add(link)
        self.new_links.setdefault(self.board.recording.step, []).append(link)

    def _settle(self, group: Group) -> None:
        """Take note of each link that its points now fix."""
        for link in group:
            shape = self.shapes[link]
            pairs = [(p, q) for p, q in combinations(self.known(link), 2) if shape[p] != shape[q]]
            if pairs and link not in self.space.axes:
                p, q = pairs[0]
                self.space.orient(link, self.space.line(p, q), shape[q] - shape[p])
        for link in group:
            if link not in self.placed and link in self.space.axes and not self.unknown(link):
                self._finish(link)

    def _advance(self, group: Group) -> bool:
        """Take the next step, if ruler and compass have one."""
        self._settle(group)
        if self.placed.issuperset(group):
            return True
        for driver in self.settings:
            if driver.link in group and self._drive(driver):
                self._settle(group)
                return True
        moves = (
            self.posing.advance,
            self._carry,
            self._by_joint,
            self._cross,
            self._aim,
            self._shift,
            self.posing.stiffen,
        )
        for move in moves:
            if any(move(link) for link in group if link not in self.placed):
                self._settle(group)
                return True
        return False

    def _drive(self, driver: Driver) -> bool:
        board, space, link = self.board, self.space, driver.link
        name, posed = space.link_name(link), "_posed" * bool(self.conditions)
        if slider := driver.slider:
            if slider.guide not in self.placed or slider.point in space.points:
                return False
            with self.step():
                start = space.locate(slider.guide, slider.line.origin)
                guide = space.direction(slider.guide, slider.line.direction, start, not self.brief)
                self.mark(slider.point, board.lay_off(start, guide, board.given(driver.value)))
                self.explain(
                    f"slide{posed}", link=name, p=Name(slider.point), **self.length(driver.value)
                )
            return True
        if link in space.axes:
            return False
        known, unknown = self.known(link), self.unknown(link)
        angle, own = board.given((driver.value + driver.datum) % math.tau), polar(1, driver.datum)
        if not known:  # there is nowhere to draw it yet
            space.orient(link, board.line_at(space.origin, angle, ruled=False), own)
            return True
        pivot = space.points[known[0]]
        with self.step(
            say(f"linkage.position.driver{posed}", link=name, angle=Amount(angle, "angle"))
        ):
            space.orient(link, board.line_at(pivot, angle, ruled=False), own)
            if unknown:
                self.lay_off(link, known[0], unknown[0])
            if known == list(self.shapes[link])[:1]:
                reach = abs(space.points[unknown[0]].at - pivot.at) if unknown else 0.0
                self.protract(pivot, 1, angle.value, reach)
        return True

    def _carry(self, link: str) -> bool:
        """A further point of a link whose turn is known."""
        known, unknown, shape = self.known(link), self.unknown(link), self.shapes[link]
        if link not in self.space.axes or not known or not unknown:
            return False
        point, name = unknown[0], self.space.link_name(link)
        carried = self.linkage.file.carried.get(point)
        with self.step(say("linkage.position.further", p=Name(point), link=name)):
            if carried and not carried.distances and set(carried.on) <= set(known):
                angle, key = Amount(carried.angle, "angle"), "carried" if carried.angle else "on"
                self.explain(key, line=self.space.pair(*carried.on), angle=angle)
                self.lay_off(link, carried.on[0], point)
            elif corner := self._corner(point, known):
                angle, line = (
                    Amount(corner.size, "angle"),
                    self.space.pair(corner.vertex, corner.first),
                )
                self.explain("carried", line=line, angle=angle)
                self.lay_off(link, corner.vertex, point)
                vertex, first = (self.space.points[p] for p in (corner.vertex, corner.first))
                self.protract(vertex, unit(first.at - vertex.at), corner.measured(shape), 0.0)
            elif (
                len(known) > 1
                and abs(cross(*(unit(shape[point] - shape[p]) for p in known[:2]))) > _CLEAN
            ):
                self._take_crossing(
                    point, *(self._arc(link, centre, point) for centre in known[:2])
                )
            else:
                self.lay_off(link, known[0], point)
        return True

    def _corner(self, point: str, known: list[str]) -> Corner | None:
        """A given angle whose other two points are placed."""
        own = (c.towards(point) for c in self.linkage.corners if point in (c.first, c.last))
        return next((c for c in own if c.first in known and c.vertex in known), None)

    def _cross(self, link: str) -> bool:
        for point in self.unknown(link):
            for a, b in combinations(self._loci(point), 2):
                centres = [locus.centre for locus in (a, b) if isinstance(locus, About)]
                if len(set(centres)) == len(centres):
                    key = "dyad" if centres else "lines"
                    with self.step(say(f"linkage.position.{key}", p=Name(point))):
                        self._take_crossing(point, a, b)
                    return True
        return False

    def _shift(self, link: str) -> bool:
        """A link of known direction carries the path of one of its points over to another."""
        if link not in self.space.axes or self.known(link):
            return False
        for point, other in permutations(self.unknown(link), 2):
            arm = self.shapes[link][point] - self.shapes[link][other]
            for a, b in product(self._loci(point), self._loci(other)):
                if arm and link not in (a.link, b.link):
                    with self.step():
                        line = self.space.direction(link, arm, self.space.origin)
                        self.explain(
                            "shifted",
                            link=self.space.link_name(link),
                            p=Name(point),
                            q=Name(other),
                            line=self.space.pair(other, point),
                            angle=Amount(self.board.bearing(line), "angle"),
                            **self.length(abs(arm)),
                        )
                        paths = self.rule(other, b, (line, abs(arm))), self.rule(point, a)
                        sketched = self.linkage.place(point, self.pose)
                        self.mark(point, self.nearest(*paths, sketched))
                    return True
        return False

    def _by_joint(self, link: str) -> bool:
        return any(each.advance(self, link) for each in self.joints if link in each.joint.links)

    def _aim(self, link: str) -> bool:
        return any(each.aim(self, link) for each in self.joints if link in each.joint.links)

    def _arc(self, link: str, centre: str, point: str) -> About:
        radius = abs(self.shapes[link][point] - self.shapes[link][centre])
        own = centre in self.linkage.links[link].points
        return About(
            link, centre, radius, "arc" if own else "stiff" if link in self.stiff else "ram"
        )

    def _loci(self, point: str) -> Iterator[Locus]:
        """Those of pins and sliders come first."""
        for lower, link in product((True, False), self.linkage.links_at[point]):
            if lower and (known := self.known(link)):
                yield self._arc(link, known[0], point)
            for each in self.joints:
                if each.joint.lower == lower and link in each.joint.links:
                    yield from each.loci(self, link, point)
        yield from self.posing.loci(point)

    def _take_crossing(self, point: str, a: Locus, b: Locus) -> None:
        curves = self.rule(point, a), self.rule(point, b)
        self.mark(point, self.nearest(*curves, self.linkage.place(point, self.pose)))

    def _plot(self, group: Group) -> None:
        """By coordinates: those that the file gives, or failing a construction, computed ones."""
        board, space = self.board, self.space
        self.numeric = not space.mechanism.as_given
        note = say("linkage.position.numeric", links=space.link_names(group))
        with self.step(note):
            if self.brief and self.numeric:
                board.explain(note)
            for link in group:
                for point in self.unknown(link):
                    at = self.linkage.place(point, self.pose)
                    self.mark(point, board.point(space.diagram, at.real, at.imag))
            self._settle(group)
            for link in group:
                space.orient(
                    link, board.line_at(space.origin, self.pose[link].turn, ruled=False), 1
                )
            self._settle(group)
