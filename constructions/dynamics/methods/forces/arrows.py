"""Forces and couples on a drawing of links. They show direction and sense, not size."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from constructions.dynamics.methods.forces.actions import Action, Force, colour_of
from constructions.linkages.methods.space import Space
from graphic.geometry import Vec, cross, dot, polar, unit
from graphic.kit.dimension import DimensionLine
from graphic.marks import Mark
from graphic.marks.pen import Pen, Where
from graphic.recording import Point
from graphic.symbols.links import Turning
from graphic.text.words import Colour, Words

_LENGTH = 13.0


@dataclass(frozen=True)
class Push(Mark):
    """An arrow of fixed length that ends `gap` short of a point, or if it `pulls` starts there."""

    at: Where
    direction: Vec
    label: Words
    colour: Colour
    pulls: bool = False
    gap: float = 1.3

    def extent(self) -> list[Vec]:
        return super().extent()[:1]

    def draw(self, pen: Pen) -> None:
        out = self.direction * pen.zoom * (1 if self.pulls else -1)
        near, far = (pen.at(self.at) + out * reach for reach in (self.gap, self.gap + _LENGTH))
        pen.arrow(*((near, far) if self.pulls else (far, near)), self.colour)
        pen.label(self.label, far, None, self.colour, towards=out)


@dataclass(frozen=True)
class Twist(Mark):
    """A couple: a curved arrow round `at`, centred on the side `towards`."""

    at: Where
    towards: Vec
    sense: float
    label: Words
    colour: Colour
    radius: float = 7.5

    def extent(self) -> list[Vec]:
        return super().extent()[:1]

    def draw(self, pen: Pen) -> None:
        centre, radius = pen.at(self.at), self.radius * pen.zoom
        sweep = math.copysign(2.6, self.sense)
        start = cmath.phase(self.towards) - sweep / 2
        pen.turning_arrow(centre, radius, start, sweep, self.colour)
        out = unit(self.towards)
        pen.label(self.label, centre + out * radius, None, self.colour, towards=out)


def arm_line(pivot: Point, foot: Point, at: Point, label: Words) -> DimensionLine:
    """The arm of a force through `at`. It is set aside where it would lie along the link."""
    lean = cross(unit(foot.at - pivot.at), unit(at.at - pivot.at))
    return DimensionLine(pivot, foot, label, -math.copysign(6.0, lean) if abs(lean) < 0.3 else 0.0)


class Arrows:
    """Hangs arrows on some links, each on the side of its point where there is most room."""

    def __init__(self, space: Space, links: Iterable[str], point: Callable[[str], Point]) -> None:
        self.space = space
        self.point = point
        self.links = [space.linkage.links[link] for link in links]
        self._taken: dict[str, list[Vec]] = {}
        self._rings: dict[str, int] = {}

    def mark(self, action: Action, keep: bool = True) -> Mark:
        """The arrow for an action. Unless it is to be kept, it leaves its room free."""
        colour = colour_of(action.symbol)
        if isinstance(action, Force):
            taken, way = self._used(action.point), action.direction
            crowding = [max((dot(side, t) for t in taken), default=-1) for side in (-way, way)]
            pulls = crowding[0] > max(0.75, crowding[1])
            taken += [way if pulls else -way] * keep
            gap = self._gap(action)
            return Push(self.point(action.point), way, action.symbol, colour, pulls, gap)
        name = self._hub(action.link)
        points = self.space.linkage.links[action.link].points
        if self._has_frame and self.space.linkage.fixed(name) and len(points) > 1:
            # Round the pivot it would run into the bracket, so it goes across the link.
            far = self.point(max(points, key=lambda point: abs(points[point] - points[name])))
            return Turning(self.point(name), far, action.size.value, action.symbol, colour)
        taken, sides = self._used(name), [polar(1, math.pi * (n / 6 + 0.5)) for n in range(12)]
        side = min(sides, key=lambda s: round(max((dot(s, t) for t in taken), default=0), 6))
        taken.append(side)
        ring = self._rings[name] = self._rings.get(name, -1) + 1
        radius = 7.5 + 2.5 * ring
        return Twist(self.point(name), side, action.size.value, action.symbol, colour, radius)

    def _hub(self, link: str) -> str:
        """A couple is drawn round a link's centre of mass or other plain point, or its first."""
        linkage = self.space.linkage
        points = linkage.links[link].points
        fixed = (point for point in points if linkage.fixed(point))
        plain = (point for point in reversed(list(points)) if len(linkage.links_at[point]) == 1)
        return next(fixed, None) or next(plain, next(iter(points)))

    def _used(self, point: str) -> list[Vec]:
        if point not in self._taken:
            at, names = self.space.points[point].at, [link.name for link in self.links]
            ends = [p for link in self.links if point in link.points for p in link.points]
            arms = [self.space.points[end].at - at for end in ends]
            for slider in self.space.linkage.sliders:
                if slider.point == point and slider.guide in names[self._has_frame :]:
                    along = self.space.guide(slider).value.direction
                    arms += [along, -along]
            if self._has_frame and self.space.linkage.fixed(point):
                arms.append(-1j)
            self._taken[point] = [unit(arm) for arm in arms if arm]
        return self._taken[point]

    @property
    def _has_frame(self) -> bool:
        return self.links[0].name == self.space.linkage.frame

    def _gap(self, force: Force) -> float:
        """A load or a guide's force stops at a block's face, and any other at the pin."""
        for slider in self.space.linkage.sliders:
            if (slider.block, slider.point) == (force.link, force.point):
                across = force.direction / self.space.guide(slider).value.direction
                if min(abs(across.real), abs(across.imag)) < 1e-9:
                    return 5.2 if abs(across.real) > 0.5 else 3.2
        return 1.3
