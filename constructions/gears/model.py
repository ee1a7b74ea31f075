"""An involute spur gear, a pair of them, and the involute itself."""

from __future__ import annotations

import math
from dataclasses import dataclass


def inv(angle: float) -> float:
    """The involute function."""
    return math.tan(angle) - angle


@dataclass(frozen=True)
class Gear:
    """A gear as a rack cuts it. Addendum and dedendum count from the standard pitch circle."""

    teeth: int
    module: float
    pressure_angle: float
    addendum: float
    dedendum: float
    clearance: float  # the depth of the cutter's rounded tip
    shift: float  # of the profile, in modules
    by_pitch: bool = False  # its size was given as a diametral pitch
    suffix: str = ""  # of its results' names: ".1" or ".2" in a pair
    radii: tuple[tuple[int, float], ...] = ()  # where its thickness is wanted, each with its number

    @property
    def radius(self) -> float:
        return self.module * self.teeth / 2

    @property
    def base_radius(self) -> float:
        return self.radius * math.cos(self.pressure_angle)

    @property
    def tip_radius(self) -> float:
        return self.radius + self.addendum

    @property
    def root_radius(self) -> float:
        return self.radius - self.dedendum

    @property
    def thickness(self) -> float:
        """Along the standard pitch circle."""
        return self.module * (math.pi / 2 + 2 * self.shift * math.tan(self.pressure_angle))

    @property
    def cutter_tip(self) -> float:
        """The width of the cutter's tooth at its tip, before it is rounded."""
        slope = math.tan(self.pressure_angle)
        return math.pi * self.module - self.thickness - 2 * self.dedendum * slope

    @property
    def rounding(self) -> float:
        """The radius of the cutter's corners: as large as the clearance and the tip allow."""
        room = min(self.clearance, self.cutter_tip / 2 * math.cos(self.pressure_angle))
        return room / (1 - math.sin(self.pressure_angle))

    @property
    def flank_depth(self) -> float:
        """How far inside the pitch circle the cutter's straight flank reaches."""
        return self.dedendum - self.rounding * (1 - math.sin(self.pressure_angle))

    def half_angle(self, radius: float) -> float:
        """Half the angle that a tooth's involutes enclose at a radius."""
        there = math.acos(min(1.0, self.base_radius / radius))
        return self.thickness / (2 * self.radius) + inv(self.pressure_angle) - inv(there)


@dataclass(frozen=True)
class Pair:
    """Gear 1 drives gear 2."""

    gears: tuple[Gear, Gear]
    working_angle: float  # the pressure angle at which they run
    speed: float | None  # of gear 1

    @property
    def standard(self) -> bool:
        """Whether they are unshifted and roll on their standard pitch circles."""
        unshifted = not any(gear.shift for gear in self.gears)
        return unshifted and self.working_angle == self.gears[0].pressure_angle

    @property
    def sense(self) -> int:
        return 1 if self.speed and self.speed > 0 else -1


@dataclass(frozen=True)
class Involute:
    base_radius: float
    unwind: float  # the angle of the base circle from which the string is unwound
    stations: int
    radii: tuple[float, ...]
    gear: Gear | None
