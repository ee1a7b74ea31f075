"""An involute spur gear, a pair of them, and the involute itself: their data alone."""

from __future__ import annotations

from dataclasses import dataclass

from graphic.geometry.curves import flatness, flatness_to_cut

NEGLIGIBLE = 1e-9  # of a like quantity: less than this is rounding
HALVED = 3  # `flattened` halves each chord that it passes, which quarters the error
MOST_DRAWN = 400  # a whole gear with more teeth is shown by its circles
NEAR_MESH = range(-3, 4)  # the teeth that the enlarged view may show, from the one in contact
_NARROWEST_VIEW = 8  # modules across a sheet that shows teeth enlarged
_COARSEST_CUT = 1e-3  # modules, for a template: 1 % of a tooth's thickness is then plain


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
    def tip_radius(self) -> float:
        return self.radius + self.addendum

    @property
    def root_radius(self) -> float:
        return self.radius - self.dedendum

    @property
    def flatness(self) -> float:
        """How closely chords must follow a tooth that is enlarged."""
        return flatness(_NARROWEST_VIEW * self.module)

    @property
    def flatness_to_cut(self) -> float:
        return min(flatness_to_cut(2 * self.tip_radius), _COARSEST_CUT * self.module)


@dataclass(frozen=True)
class Pair:
    """Gear 1 drives gear 2."""

    gears: tuple[Gear, Gear]
    centre_distance: float | None  # if they are set further apart than a mesh with no backlash
    speed: float | None  # of gear 1

    @property
    def standard(self) -> bool:
        """Whether they are unshifted and roll on their standard pitch circles."""
        return not (self.centre_distance or any(gear.shift for gear in self.gears))

    @property
    def flatness(self) -> float:
        """How closely chords must follow the teeth where both gears are seen whole."""
        return flatness(2 * sum(gear.radius for gear in self.gears))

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
