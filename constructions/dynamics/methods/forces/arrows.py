"""Forces and couples on a drawing of links. They show direction and sense, not size."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable

from constructions.dynamics.methods.forces.actions import Action, Force
from constructions.linkages.methods.space import Space
from graphic.geometry import Vec, cross, dot, polar, unit
from graphic.kit.dimension import DimensionLine
from graphic.kit.polygon import colour_of
from graphic.marks import Mark
from graphic.recording import Point
from graphic.symbols.links import Turning
from graphic.symbols.loads import Push, Twist
from graphic.text.words import Words

_ALONG_THE_LINK = 0.3  # the sine of the angle within which an arm would hide behind its link
_CROWDED = 0.75  # the cosine of the angle within which an arrow would hide behind another line
_SQUARE = 1e-9  # the sine or cosine at which a force is along a guide, or across it
# On paper: the gap before a pin, a block's end and its face; a couple's radius, and the next's.
_AT_PIN, _AT_END, _AT_FACE = 1.3, 5.2, 3.2
_RING, _NEXT_RING = 7.5, 2.5
_ASIDE = 6.0


def arm_line(pivot: Point, foot: Point, at: Point, label: Words) -> DimensionLine:
    """The arm of a force through `at`. It is set aside where it would lie along the link."""
    lean = cross(unit(foot.at - pivot.at), unit(at.at - pivot.at))
    aside = -math.copysign(_ASIDE, lean) if abs(lean) < _ALONG_THE_LINK else 0.0
    return DimensionLine(pivot, foot, label, aside)


def _centre(force: Force) -> str:
    return force.joint.centre if force.joint and force.joint.pair.lower else force.point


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
            taken, way = self._used(_centre(action)), action.direction
            crowding = [max((dot(side, t) for t in taken), default=-1) for side in (-way, way)]
            pulls = crowding[0] > max(_CROWDED, crowding[1])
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
        radius = _RING + _NEXT_RING * ring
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
            if self._has_frame and point in self.links[0].points:
                arms.append(-1j)
            self._taken[point] = [unit(arm) for arm in arms if arm]
        return self._taken[point]

    @property
    def _has_frame(self) -> bool:
        return self.links[0].name == self.space.linkage.frame

    def _gap(self, force: Force) -> float:
        """A load or a guide's force stops at a block's face, and any other at the pin."""
        for slider in self.space.linkage.sliders:
            if (slider.block, slider.point) == (force.link, _centre(force)):
                if force.joint and force.joint.slider is slider:
                    return _AT_FACE
                across = force.direction / self.space.guide(slider).value.direction
                if min(abs(across.real), abs(across.imag)) < _SQUARE:
                    return _AT_END if abs(across.real) > abs(across.imag) else _AT_FACE
        return _AT_PIN
