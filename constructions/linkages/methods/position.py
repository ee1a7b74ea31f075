"""The position of a linkage, by protractor and compass, one group of links after another."""

from __future__ import annotations

import math
from itertools import combinations, permutations, product

from constructions.captions import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.methods.inking import ink
from constructions.linkages.methods.loci import Loci, Locus
from constructions.linkages.methods.rolling import Rolling
from constructions.linkages.methods.space import Space
from constructions.linkages.model import Driver
from constructions.linkages.structure import Group
from graphic.board import Board
from graphic.geometry import cross, dot, polar, unit
from graphic.marks import Angle, Curve
from graphic.recording import Point
from graphic.text.words import Amount, Name, Words, joined


def draw_position(board: Board, mechanism: Mechanism, brief: bool = False) -> Space:
    """Draw the mechanism. A `brief` drawing takes one step, and rules no construction lines."""
    return Position(Space(board, mechanism), brief).draw()


class Position(Loci):
    def __init__(self, space: Space, brief: bool) -> None:
        super().__init__(space, brief)
        self.numeric = False  # once a group is found numerically, no later point counts as drawn
        self.new_links: dict[int, list[str]] = {}  # by step

    def draw(self) -> Space:
        linkage, mechanism = self.linkage, self.space.mechanism
        stand_ins = not self.brief
        if self.brief or mechanism.as_given:
            key = "given" if mechanism.as_given else "brief"
            with self.board.step(say(f"linkage.position.{key}")):
                self.brief = True
        fixed = linkage.links[linkage.frame].points
        if fixed:
            with self._step(say("linkage.position.frame", points=joined(map(Name, fixed)))):
                for point, at in fixed.items():
                    self._mark(point, self.board.point(self.space.diagram, at.real, at.imag))
                self._finish(linkage.frame)
        for group in mechanism.groups:
            while not self.placed.issuperset(group):
                if mechanism.as_given or not self._advance(group):
                    self._plot(group)
        ink(self.space, self.new_links, stand_ins)
        return self.space

    def _mark(self, name: str, point: Point) -> None:
        self.space.points[name] = point
        if not self.linkage.fixed(name):
            measured = None if self.numeric else point
            self.board.result(f"position.{name}", measured, "length", Name(name), rank=3)

    def _finish(self, link: str) -> None:
        self.placed.add(link)
        self.new_links.setdefault(self.board.recording.step, []).append(link)

    def _settle(self, group: Group) -> None:
        """Take note of each link that its points now fix."""
        for link in group:
            shape = self.shapes[link]
            pairs = [(p, q) for p, q in combinations(self._known(link), 2) if shape[p] != shape[q]]
            if pairs and link not in self.space.axes:
                p, q = pairs[0]
                self.space.orient(link, self.space.line(p, q), shape[q] - shape[p])
        for link in group:
            if link not in self.placed and link in self.space.axes and not self._unknown(link):
                self._finish(link)

    def _advance(self, group: Group) -> bool:
        """Take the next step, if ruler and compass have one."""
        self._settle(group)
        if self.placed.issuperset(group):
            return True
        for driver in self.linkage.drivers:
            if driver.link in group and self._drive(driver):
                self._settle(group)
                return True
        for move in (self._carry, self._roll, self._cross, self._aim, self._shift):
            if any(move(link) for link in group if link not in self.placed):
                self._settle(group)
                return True
        return False

    def _drive(self, driver: Driver) -> bool:
        board, space, link = self.board, self.space, driver.link
        name = space.link_name(link)
        if slider := driver.slider:
            if slider.guide not in self.placed or slider.point in space.points:
                return False
            with self._step():
                start = space.locate(slider.guide, slider.line.origin)
                guide = space.direction(slider.guide, slider.line.direction, start, not self.brief)
                self._mark(slider.point, board.lay_off(start, guide, board.given(driver.value)))
                self._explain(
                    "slide", link=name, p=Name(slider.point), **self._length(driver.value)
                )
            return True
        if link in space.axes:
            return False
        known, unknown = self._known(link), self._unknown(link)
        angle, own = board.given((driver.value + driver.datum) % math.tau), polar(1, driver.datum)
        if not known:  # there is nowhere to draw it yet
            space.orient(link, board.line_at(space.origin, angle, ruled=False), own)
            return True
        pivot = space.points[known[0]]
        with self._step(say("linkage.position.driver", link=name, angle=Amount(angle, "angle"))):
            space.orient(link, board.line_at(pivot, angle, ruled=False), own)
            if unknown:
                self._lay_off(link, known[0], unknown[0])
            if not self.brief and known == list(self.shapes[link])[:1] and angle.value:
                level = (
                    pivot.at + abs(space.points[unknown[0]].at - pivot.at) / 2 if unknown else 0j
                )
                marks = Angle(pivot, 0, angle.value, Amount(angle, "angle"), radius=7.5)
                board.draw(
                    Curve([pivot, level], None, "faint", "construction"), marks, passing=True
                )
        return True

    def _lay_off(self, link: str, base: str, point: str) -> None:
        start, arm = self.space.points[base], self.shapes[link][point] - self.shapes[link][base]
        line = self.space.direction(link, arm or 1, start)
        self._mark(point, self.board.lay_off(start, line, self.board.given(abs(arm))))
        self._explain("lay_off", line=self.space.pair(base, point), **self._length(abs(arm)))

    def _carry(self, link: str) -> bool:
        """A further point of a link whose turn is known."""
        known, unknown, shape = self._known(link), self._unknown(link), self.shapes[link]
        if link not in self.space.axes or not known or not unknown:
            return False
        point, name = unknown[0], self.space.link_name(link)
        carried = self.linkage.file.carried.get(point)
        with self._step(say("linkage.position.further", p=Name(point), link=name)):
            if carried and set(carried.on) <= set(known):
                angle, key = Amount(carried.angle, "angle"), "carried" if carried.angle else "on"
                self._explain(key, line=self.space.pair(*carried.on), angle=angle)
                self._lay_off(link, carried.on[0], point)
            elif (
                len(known) > 1
                and abs(cross(*(unit(shape[point] - shape[p]) for p in known[:2]))) > 0.1
            ):
                self._take_crossing(point, Locus(link, known[0], None), Locus(link, known[1], None))
            else:
                self._lay_off(link, known[0], point)
        return True

    def _cross(self, link: str) -> bool:
        for point in self._unknown(link):
            for a, b in combinations(self._loci(point), 2):
                if a.centre is None or a.centre != b.centre:
                    key = "dyad" if a.centre or b.centre else "lines"
                    with self._step(say(f"linkage.position.{key}", p=Name(point))):
                        self._take_crossing(point, a, b)
                    return True
        return False

    def _shift(self, link: str) -> bool:
        """A link of known direction carries the path of one of its points over to another."""
        if link not in self.space.axes or self._known(link):
            return False
        for point, other in permutations(self._unknown(link), 2):
            arm = self.shapes[link][point] - self.shapes[link][other]
            for a, b in product(self._loci(point), self._loci(other)):
                if arm and link not in (a.link, b.link):
                    with self._step():
                        line = self.space.direction(link, arm, self.space.origin)
                        self._explain(
                            "shifted",
                            link=self.space.link_name(link),
                            p=Name(point),
                            q=Name(other),
                            line=self.space.pair(other, point),
                            angle=Amount(self.board.bearing(line), "angle"),
                            **self._length(abs(arm)),
                        )
                        paths = self._rule(other, b, (line, abs(arm))), self._rule(point, a)
                        sketched = self.linkage.place(point, self.pose)
                        self._mark(point, self.nearest(*paths, sketched))
                    return True
        return False

    def _roll(self, link: str) -> bool:
        space = self.space
        for contact in (contact for contact in self.linkage.contacts if link in contact.links):
            rolling = Rolling(space, contact)
            names = {"link": space.link_name(link), "other": space.link_name(rolling.partner(link))}
            if rolling.fixes_turn(link):
                with self._step():
                    turn = rolling.turn(link)
                    space.orient(link, self.board.line_at(space.origin, turn, ruled=False), 1)
                    self._explain("rolled_turn", **names, angle=Amount(turn, "angle", sense=True))
                    if unknown := self._unknown(link):
                        self._lay_off(link, self._known(link)[0], unknown[0])
                return True
            if rolling.fixes_place(link):
                with self._step():
                    name, point, arc = rolling.place(link)
                    self._mark(name, point)
                    length = self._length(abs(arc.value))
                    self._explain("rolled_place", **names, p=Name(name), **length)
                return True
        return False

    def _take_crossing(self, point: str, a: Locus, b: Locus) -> None:
        curves = self._rule(point, a), self._rule(point, b)
        self._mark(point, self.nearest(*curves, self.linkage.place(point, self.pose)))

    def _aim(self, link: str) -> bool:
        """A guide and its block, each with one placed point."""
        board, space = self.board, self.space
        sliders = (s for s in self.linkage.sliders if s.guide == link and self._known(s.block))
        slider = next(sliders, None)
        if not slider or link in space.axes or not self._known(link):
            return False
        pivot, pin = self._known(link)[0], self._known(slider.block)[0]
        (origin, direction), block = slider.line, self.shapes[slider.block]
        offset = cross(
            direction, block[pin] - block[slider.point] - self.shapes[link][pivot] + origin
        )
        lies, start, end = (
            self.pose[link].line(slider.line).direction,
            space.points[pivot],
            space.points[pin],
        )
        with self._step():
            names: dict[str, Words] = {
                "link": space.link_name(link),
                "pivot": Name(pivot),
                "pin": Name(pin),
            }
            if abs(offset) > 1e-13 * self.linkage.size:
                ruled, middle = not self.brief, board.between(start, end)
                small = board.circle(start, board.given(abs(offset)), ruled=ruled, whole=True)
                thales = board.circle(middle, board.distance(middle, end), ruled=ruled)
                start = self.nearest(small, thales, start.at + 1j * lies * offset)
                self._explain("tangent", **names, **self._length(abs(offset)))
            else:
                self._explain("aim", **names)
            line = board.line(start, end, ruled=not self.brief)
            space.orient(link, line, direction * math.copysign(1, dot(line.value.direction, lies)))
            if unknown := [
                point for point in self._unknown(link) if point not in self.linkage.file.carried
            ]:
                self._lay_off(link, pivot, unknown[0])
        return True

    def _plot(self, group: Group) -> None:
        """By coordinates: those that the file gives, or failing a construction, computed ones."""
        board, space = self.board, self.space
        self.numeric = not space.mechanism.as_given
        note = say("linkage.position.numeric", links=space.link_names(group))
        with self._step(note):
            if self.brief and self.numeric:
                board.explain(note)
            for link in group:
                for point in self._unknown(link):
                    at = self.linkage.place(point, self.pose)
                    self._mark(point, board.point(space.diagram, at.real, at.imag))
            self._settle(group)
            for link in group:
                space.orient(
                    link, board.line_at(space.origin, self.pose[link].turn, ruled=False), 1
                )
            self._settle(group)
