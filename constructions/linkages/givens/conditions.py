"""What fixes the pose, where that is not simply the drivers' own angles.

Each condition holds the linkage still in one freedom, as one more joint would.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

from constructions.linkages.givens.dead_centres import Engine, Reckoning
from constructions.linkages.joints import Joint, Places, Quantity, StandIn, TurnOf
from constructions.linkages.joints.driver import Driver
from constructions.linkages.joints.slider import Slider
from constructions.linkages.shapes.angles import Corner
from constructions.numerics.derivatives import phase
from constructions.problems.fields import Key
from graphic.geometry import Straight, Vec, dot, polar, unit


@dataclass(eq=False, repr=False)
class Condition(Joint):
    key: Key  # where the file gives it

    @property
    def takes(self) -> int:
        return 1

    @property
    def setting(self) -> Driver | None:
        """The driver that would hold the linkage in the same way, if one would."""
        return None

    @property
    def links(self) -> tuple[str, ...]:
        assert self.setting
        return self.setting.links

    @property
    def dimension(self) -> str:
        return "length"

    def reading(self, pose: Places) -> float:
        """The quantity that it gives, in any pose."""
        raise NotImplementedError


@dataclass(eq=False, repr=False)
class Setting(Condition):
    """A link's angle, or a block's place on its guide."""

    driver: Driver
    typed: bool = True  # and not only shown by exact points

    @property
    def setting(self) -> Driver:
        return self.driver

    @property
    def dimension(self) -> str:
        return "length" if self.driver.slider else "angle"

    def reading(self, pose: Places) -> float:
        if self.driver.slider:
            return float(self.driver.slider.on_guide(pose).real)
        return float(phase(pose[self.driver.link].spin * polar(1, self.driver.datum)))


@dataclass(eq=False, repr=False)
class CrankAngle(Condition):
    """How far a crank has `turned` from a dead centre, counter-clockwise."""

    engine: Engine
    since: Reckoning
    turned: float
    datum: float

    @property
    def setting(self) -> Driver:
        angle = self.engine.crank_angle(self.since.far) + self.turned - self.engine.lead
        turn = math.remainder(angle - self.datum, math.tau)
        return Driver(self.engine.crank, None, turn, self.datum, None, 0.0)


@dataclass(eq=False, repr=False)
class PistonTravel(Condition):
    """How far a piston is from a dead centre."""

    engine: Engine
    since: Reckoning
    travel: float
    fraction: float | None  # of the stroke, if it was given so
    crank: Driver  # set on the side that the sense of rotation picks
    leaving: bool  # the dead centre, and not coming to it

    @property
    def setting(self) -> Driver:
        engine, far = self.engine, self.since.far
        wrist = engine.dead_centre(far) + engine.head * self.travel * (-1 if far else 1)
        slider = engine.slider
        place = dot(wrist - engine.wrist_arm - slider.line.origin, slider.line.direction)
        return Driver(slider.block, slider, place, 0.0, None, 0.0)


@dataclass(eq=False, repr=False)
class RamTravel(Condition):
    """How far any block on the frame is from an end of its stroke, as a length or a fraction."""

    slider: Slider
    since: Vec | str  # the way to that end; or far, near, or the cutting or return stroke's start
    words: str  # the caption that names it
    travel: float | None
    fraction: float | None
    leaving: bool
    sense: int  # of the crank
    # These two have their values once the linkage has been followed through its cycle.
    crank: Driver
    place: float = 0.0

    @property
    def setting(self) -> Driver:
        return Driver(self.slider.block, self.slider, self.place, 0.0, None, 0.0)


@dataclass(eq=False, repr=False)
class Apart(Condition):
    """The distance between points of two links."""

    ends: tuple[tuple[str, str, Vec], tuple[str, str, Vec]]  # link, point, and where it is on it
    distance: float

    @property
    def links(self) -> tuple[str, ...]:
        return tuple(link for link, _, _ in self.ends)

    def stand_in(self, name: str) -> StandIn:
        (_, p, start), (_, q, end) = self.ends
        return StandIn({p: start, q: start + (unit(end - start) or 1) * self.distance})

    def reading(self, pose: Places) -> float:
        p, q = (pose[link].point(own) for link, _, own in self.ends)
        return float(abs(q - p))


@dataclass(eq=False, repr=False)
class Coordinate(Condition):
    """The x or the y of a point."""

    link: str
    frame: str
    point: str
    own: Vec
    axis: str
    value: float

    AXES: ClassVar[dict[str, Vec]] = {"x": 1 + 0j, "y": 1j}

    @property
    def links(self) -> tuple[str, ...]:
        return self.link, self.frame

    @property
    def line(self) -> Straight:
        return Straight(self.AXES[self.axis] * self.value, self.AXES[self.axis] * 1j)

    def stand_in(self, name: str) -> StandIn:
        block = Slider(name, self.frame, self.point, self.own, self.line)
        return StandIn({self.point: self.own}, (block,))

    def reading(self, pose: Places) -> float:
        return dot(pose[self.link].point(self.own), self.AXES[self.axis])


@dataclass(eq=False, repr=False)
class Bend(Condition):
    """The angle from a line of the `other` link to a line of `link`, counter-clockwise."""

    link: str
    other: str
    lines: tuple[Vec, Vec]  # of `link` and of the other, in their own terms
    angle: float
    corner: Corner | None  # if it was named by three points, the last on `link`
    on_frame: bool  # the other is the frame
    datum: float

    @property
    def links(self) -> tuple[str, ...]:
        return self.link, self.other

    @property
    def dimension(self) -> str:
        return "angle"

    @property
    def turn(self) -> float:
        """Of `link`, less the other's."""
        return float(phase(polar(1, self.angle) * self.lines[1] / self.lines[0]))

    @property
    def setting(self) -> Driver | None:
        return Driver(self.link, None, self.turn, self.datum, None, 0.0) if self.on_frame else None

    def gaps(self, pose: Places, turn: TurnOf, size: float) -> Iterator[Quantity]:
        bent = pose[self.link].spin * pose[self.other].spin.conjugate()
        yield phase(bent * polar(1, -self.turn))

    def reading(self, pose: Places) -> float:
        line, other = (pose[k].spin * own for k, own in zip(self.links, self.lines, strict=True))
        return abs(phase(line / other)) if self.corner else float(phase(line / other))
