"""An involute spur gear, a pair of them, and the involute itself: their data alone."""

from __future__ import annotations

import math

from graphic.geometry.curves import flatness, flatness_to_cut
from graphic.records import record

NEGLIGIBLE = 1e-9  # of a like quantity: less than this is rounding
HALVED = 3  # `flattened` halves each chord that it passes, which quarters the error
MOST_DRAWN = 400  # a whole gear with more teeth is shown by its circles
NEAR_MESH = range(-3, 4)  # the teeth that the enlarged view may show, from the one in contact
EXTERNAL, RACK, INTERNAL = 1, 0, -1  # how the pitch line bends: towards the body, or away
_NARROWEST_VIEW = 8  # modules across a sheet that shows teeth enlarged
_COARSEST_CUT = 1e-3  # modules, for a template: 1 % of a tooth's thickness is then plain


@record
class Gear:
    """A spur gear, or a rack, which has 0 teeth.

    Addendum and dedendum count from the standard pitch circle, or from the line on which a rack
    rolls. The spaces of an internal gear have the shape of an external gear's teeth.
    """

    teeth: int
    module: float
    pressure_angle: float
    addendum: float
    dedendum: float
    clearance: float  # the depth of the cutter's rounded tip
    shift: float  # of the profile, in modules: away from the centre, or from a rack's body
    by_pitch: bool = False  # its size was given as a diametral pitch
    suffix: str = ""  # of its results' names: ".1" or ".2" in a pair
    radii: tuple[tuple[int, float], ...] = ()  # where its thickness is wanted, each with its number
    bend: int = EXTERNAL

    @property
    def outwards(self) -> int:
        """+1 if a positive shift moves the profile towards the tips."""
        return self.bend or 1

    @property
    def radius(self) -> float:
        return self.module * self.teeth / 2

    @property
    def tip_radius(self) -> float:
        return self.radius + self.bend * self.addendum

    @property
    def root_radius(self) -> float:
        return self.radius - self.bend * self.dedendum

    @property
    def outer_radius(self) -> float:
        return max(self.tip_radius, self.root_radius)

    @property
    def flatness(self) -> float:
        """How closely chords must follow a tooth that is enlarged."""
        return flatness(_NARROWEST_VIEW * self.module)

    @property
    def flatness_to_cut(self) -> float:
        return min(flatness_to_cut(2 * self.tip_radius), _COARSEST_CUT * self.module)


@record
class Pair:
    """Gear 1 drives gear 2."""

    gears: tuple[Gear, Gear]
    centre_distance: float | None  # if they are set to run with backlash
    speed: float | None  # of gear 1
    pitch_line_speed: float | None = None  # if that is given instead
    sense: int = -1  # of gear 1; a rack that drives goes to the right
    path_share: float | None = (
        None  # of the greatest approach and recess, if that fixes the addenda
    )

    @property
    def bend(self) -> int:
        """Whether it is an external pair, or has a rack or an internal gear."""
        return min(gear.bend for gear in self.gears)

    @property
    def pinion(self) -> Gear:
        return min(self.gears, key=lambda gear: (gear.bend != EXTERNAL, gear.teeth))

    @property
    def shift(self) -> float:
        """The part of the shifts that moves the centres apart."""
        larger = self.gears[self.pinion is self.gears[0]]
        return larger.shift + self.bend * self.pinion.shift if self.bend else 0.0

    @property
    def standard(self) -> bool:
        """Whether they are unshifted and roll on their standard pitch circles."""
        return not (self.centre_distance or any(gear.shift for gear in self.gears))

    @property
    def flatness(self) -> float:
        """How closely chords must follow the teeth where both gears are seen whole."""
        return flatness(2 * sum(gear.radius for gear in self.gears))

    @property
    def flow(self) -> int:
        """+1 if the teeth pass from left to right, with the driver's body below the pitch point."""
        return -self.sense * self.gears[0].bend or 1

    def all_teeth(self, gear: Gear) -> range:
        """The teeth of the whole view. A rack is a little longer than its pinion is wide."""
        most = math.ceil(self.pinion.teeth / math.tau) + 1
        return range(gear.teeth) if gear.bend else range(-most, most + 1)


@record
class Involute:
    base_radius: float
    unwind: float  # the angle of the base circle from which the string is unwound
    stations: int
    radii: tuple[float, ...]
    gear: Gear | None
