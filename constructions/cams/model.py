"""A disc cam: its follower and its motion program."""

from __future__ import annotations

from graphic.geometry.curves import flatness_to_cut
from graphic.records import record

NEGLIGIBLE = 1e-9  # of a like quantity: less than this is rounding


@record
class Motion:
    """A rise, a return or a dwell. Travel is a length, or for a swinging follower an angle."""

    number: int  # its place in the file, from 1
    law: str  # "dwell" for a dwell
    start: float  # the cam angle at which it begins
    over: float
    level: float  # the follower's travel from its lowest place when it begins
    lift: float  # negative for a return

    @property
    def low(self) -> float:
        return self.level + min(self.lift, 0.0)

    @property
    def rates(self) -> tuple[str, ...]:
        """The derivatives that have a finite peak worth stating."""
        count = {"dwell": 0, "uniform": 1, "parabolic": 2}.get(self.law, 3)
        return RATES[:count]

    def reduced(self, rate: float, order: int) -> float:
        """One of the `RATES` by cam angle, as a plain number that is within ±1 for every law."""
        return rate * (self.over / 4) ** (order + 1) / abs(self.lift)


RATES = ("velocity", "acceleration", "jerk")


@record
class Follower:
    type: str  # knife-edge, roller or flat-faced
    radius: float  # of the roller; zero for the others
    # Sliding: of the line of stroke, to the right of the cam's axis.
    # Swinging and flat: of the face from the pivot, away from the cam.
    offset: float
    pivot: complex | None  # from the cam's axis
    arm: float

    @property
    def flat(self) -> bool:
        return self.type == "flat-faced"

    @property
    def hand(self) -> int:
        """+1 if a swinging arm reaches counter-clockwise round the cam from its pivot."""
        return -1 if self.pivot is not None and self.pivot.real < 0 else 1


@record
class Cam:
    base_radius: float  # the least radius of the cam itself
    sense: int  # +1 counter-clockwise
    speed: float | None  # its size, in rad/s
    follower: Follower
    motions: tuple[Motion, ...]
    divisions: int  # of each rise and return

    @property
    def prime_radius(self) -> float:
        return self.base_radius + self.follower.radius

    @property
    def swinging(self) -> bool:
        return self.follower.pivot is not None

    @property
    def stroke(self) -> float:
        return max(motion.level for motion in self.motions)

    @property
    def flatness(self) -> float:
        """How closely chords must follow the profile."""
        return flatness_to_cut(2 * self.base_radius + (0 if self.swinging else self.stroke))

    @property
    def travel(self) -> str:
        """The dimension of the follower's travel."""
        return "angle" if self.swinging else "length"

    def dimension(self, rate: str) -> str:
        """Of a derivative. With no speed it is taken by the cam angle, in radians."""
        if self.speed is None:
            return "number" if self.swinging else "length"
        return f"angular_{rate}" if self.swinging else rate

    def peak_name(self, rate: str, motion: Motion) -> str:
        return f"peak_{rate}{'' if self.speed else '_per_radian'}.{motion.number}"
