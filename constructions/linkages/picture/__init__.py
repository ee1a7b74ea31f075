"""The symbols that show a linkage in a pose."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from constructions.linkages.joints.contact import Circle
from constructions.linkages.joints.cord import Run
from constructions.linkages.model import Linkage, Pose, Slider
from constructions.linkages.picture.joints import IN_LINE, Scene, between, push_on, surfaces
from constructions.linkages.picture.joints import colour_of as colour_of
from constructions.linkages.picture.rams import ram_of
from graphic.geometry import Vec, cross, dot, foot, unit
from graphic.marks import Curve, Mark, Ring
from graphic.symbols.fittings import Cylinder, Piston, Sleeve, Weight
from graphic.symbols.links import Block, Body, FixedGuide, Ground, Pin, Rail
from graphic.text.words import Name

_LEAST_PUSH = 0.3  # the cosine between a follower's guide and the push that moves it
_TO_SLEEVE, _PAST_SLEEVE = 0.2, 0.15  # a follower's stem, as shares of the linkage's size
_YOKE_SLEEVE, _YOKE_STEM, _YOKE_SLOT = 1.3, 2.45, 1.1  # in lengths of the crank
_IN_THE_WAY = 0.6  # the cosine between a link and the side of a pivot that it blocks
_STEEP = 0.3  # the cosine of a guide's slope, below which it has no underside


class Picture(Scene):
    def __init__(self, linkage: Linkage, pose: Pose) -> None:
        super().__init__(linkage, pose)
        self.rams = {slider: ram for slider in linkage.sliders if (ram := ram_of(self, slider))}
        self.stems = {slider: stem for slider in linkage.sliders if (stem := self._stem(slider))}

    def whole(self) -> list[Mark]:
        links = [mark for link in self.linkage.links for mark in self.link(link)]
        cords = [mark for joint in self.linkage.higher_pairs for mark in between(joint, self)]
        return [*links, *cords, *self.pins(self.places)]

    def pins(self, points: Iterable[str], named: bool = True) -> Iterator[Mark]:
        linkage = self.linkage
        bare = {*self.rams, *self.stems}
        on_blocks = {s.point for s in linkage.sliders if s not in bare and s.symbol != "load"}
        for point in points:
            joint = len(linkage.links_at[point]) > 1 or point in self.in_slots
            yield Pin(self.places[point], Name(point) if named else None, joint, point in on_blocks)

    def link(self, name: str) -> Iterator[Mark]:
        linkage, colour = self.linkage, colour_of(self.linkage, name)
        points = [self.places[point] for point in linkage.links[name].points]
        if name == linkage.frame:
            yield from self._frame()
            return
        if ram := next((slider for slider in self.rams if name in slider.links), None):
            base, piston, mouth, pin, trunnion = self.rams[ram]
            if name == ram.guide:
                yield Cylinder(base, mouth, colour, name, eye=trunnion is None)
                if trunnion is not None:
                    axis = self.pose[name].line(ram.line)
                    if abs(foot(trunnion, axis) - trunnion) > IN_LINE * linkage.size:
                        yield Body([trunnion, foot(trunnion, axis)], colour)
            else:
                yield Piston(pin, piston, colour, name)
            return
        label: str | None = name
        guided = [slider for slider in linkage.sliders if slider.guide == name]
        blocks = self.blocks_on(name)
        slotted = False  # a slot that reaches all the link's points is its whole body
        for joint in (joint for joint in linkage.higher_pairs if name in joint.links):
            for mark in surfaces(joint, self, name, label):
                yield mark
                slotted |= isinstance(mark, Rail) and mark.slot and list(mark.held) == points
                label = None if isinstance(mark, Ring | Rail) else label
        if len(set(points)) > 1 and not slotted:
            yield Body(points, colour, label, blocks)
            label = None
        for slider in guided:
            line = self.pose[name].line(slider.line)
            at = self.places[slider.point]
            if any(each.block == name and each.symbol == "stem" for each in self.stems):
                half = line.direction * _YOKE_SLOT * self._throw()
                ends = [line.origin - half, line.origin + half]
                yield Rail(at, ends, line.direction, colour, label, blocks)
            else:
                yield from self.rail(name, line, at, label)
            label = None
        for slider in (slider for slider in linkage.sliders if slider.block == name):
            at, direction = self.places[slider.point], self.pose[name].line(slider.line).direction
            if slider in self.stems:
                sleeve, end = self.stems[slider]
                yield from (Sleeve(sleeve, direction), Body([at, end], colour, label))
            elif slider.symbol == "load":
                yield from self._load(slider, label)
            else:
                if slider.guide == linkage.frame:
                    yield FixedGuide(at, self._upright(at, direction))
                yield Block(at, direction, colour, label)
            label = None

    def _load(self, slider: Slider, label: str | None) -> Iterator[Mark]:
        """It hangs clear of any pulley that it is pinned to."""
        at, away = self.places[slider.point], slider.line.direction
        radii = (abs(stop.radius) for stop in self._stops() if stop.centre == slider.point)
        colour = colour_of(self.linkage, slider.block)
        yield Weight(at, at + away * max(radii, default=0.0), away, colour, label)

    def _stops(self) -> list[Circle]:
        return [stop for run in self.linkage.joints if isinstance(run, Run) for stop in run.stops]

    def _frame(self) -> Iterator[Mark]:
        linkage = self.linkage
        for point in linkage.links[linkage.frame].points:
            if len(linkage.links_at[point]) > 1 or point in self.in_slots:
                yield Ground(self.places[point], self._free_side(point))
        for slider in (slider for slider in linkage.sliders if slider.block == linkage.frame):
            line = self.pose[slider.guide].line(slider.line)
            yield Sleeve(self.places[slider.point], line.direction)

    def _stem(self, slider: Slider) -> tuple[Vec, Vec] | None:
        """A follower's bearing and the end of its stem, if a block would cover what pushes it."""
        linkage, at = self.linkage, self.places[slider.point]
        if slider.guide != linkage.frame or len(linkage.links[slider.block].points) > 1:
            return None
        if slider.symbol == "stem":
            origin, way = slider.line
            return (
                origin + way * _YOKE_SLEEVE * self._throw(),
                at + way * _YOKE_STEM * self._throw(),
            )
        for joint in linkage.higher_pairs:
            normal, roller = push_on(joint, self, slider)
            if abs(push := dot(normal, slider.line.direction)) > _LEAST_PUSH * abs(normal):
                away = slider.line.direction * unit(push)
                sleeve = at + away * (roller + _TO_SLEEVE * linkage.size)
                return sleeve, sleeve + away * _PAST_SLEEVE * linkage.size
        return None

    def _throw(self) -> float:
        links = (list(link.points.values()) for link in self.linkage.links.values())
        return max(abs(at - own[0]) for own in links for at in own) or self.linkage.size

    def _free_side(self, point: str) -> Vec:
        """Below the pivot, unless a link is in the way."""
        at, linkage = self.places[point], self.linkage
        moving = [link for link in linkage.links_at[point] if link != linkage.frame]
        ends = [self.places[other] for link in moving for other in linkage.links[link].points]
        ends += [self.places[s.point] for s in linkage.sliders if s.guide in moving]
        for run in (run for run in linkage.joints if isinstance(run, Run)):
            ends += [q for leg in run.legs(self.pose) for p, q in (leg, leg[::-1]) if p == at]
        arms = [unit(end - at) for end in ends if end != at]
        sides = (-1j, 1j, -1 + 0j, 1 + 0j)
        return min(sides, key=lambda side: max([_IN_THE_WAY, *(dot(arm, side) for arm in arms)]))

    def _upright(self, at: Vec, direction: Vec) -> Vec:
        """The way along a guide that puts its hatching below, or away from the linkage."""
        if abs(direction.real) > _STEEP:
            return direction if direction.real > 0 else -direction
        middle = sum(self.places.values()) / len(self.places)
        return direction if cross(direction, middle - at) >= 0 else -direction


def stand_in_marks(equivalent: Linkage, link: str, pose: Pose) -> Iterator[Mark]:
    """An equivalent link, dashed."""
    colour = colour_of(equivalent, link)
    places = [equivalent.place(point, pose) for point in equivalent.links[link].points]
    if len(places) > 1:
        yield Curve(places, link, colour, "vector", "dashed")
    for slider in (slider for slider in equivalent.sliders if slider.block == link):
        direction = pose[slider.guide].line(slider.line).direction
        yield Block(places[0], direction, colour, link, "dashed")
