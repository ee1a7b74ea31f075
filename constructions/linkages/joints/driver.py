"""A driver: it takes one freedom, by giving a link's turn or a block's place on its guide."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from constructions.linkages.joints import Places, Quantity, TurnOf
from constructions.linkages.joints.slider import Slider
from graphic.geometry import Vec


class PointSpeed(NamedTuple):
    """The speed of a point of `link` along its path, and how fast that speed grows."""

    link: str
    point: str | None  # None for any point of a pitch circle
    speed: float
    acceleration: float
    way: Vec | None  # in which they count as positive
    rough: bool  # the way was a word, such as "up"
    sense: int  # of the turning that moves the point that way; 0 until it is known
    radius: float | None = None  # about a fixed pivot, or of a wheel: then v = ω r throughout
    rolls: bool = False


class Motor(NamedTuple):
    """How fast `link` turns relative to the `other`."""

    link: str
    other: str
    speed: float
    acceleration: float
    direct: bool  # the other link is an earlier driver, so the rates simply add


@dataclass(eq=False, repr=False)
class Driver:
    link: str
    slider: Slider | None  # the guide that it is driven along; None if it turns
    value: float  # its turn from its own coordinates, or its block's place along the guide line
    datum: float  # what to add to a turn to get the link's angle
    speed: float | None
    acceleration: float
    stated: PointSpeed | Motor | None = None  # what the problem gives in place of those two

    @property
    def links(self) -> tuple[str, ...]:
        return self.slider.links if self.slider else (self.link,)

    @property
    def by_trial(self) -> bool:
        """Whether only a trial polygon gives its speed. Then `speed` is no more than a guess."""
        if isinstance(self.stated, PointSpeed):
            return self.stated.radius is None
        return self.stated is not None and not self.stated.direct

    @property
    def at_shaft(self) -> bool:
        """Whether the drive acts as a plain driver's does, however its speed is given."""
        if isinstance(self.stated, PointSpeed):
            return not (self.by_trial or self.stated.rolls)
        return self.stated is None

    def gap(self, pose: Places, turn: TurnOf, size: float, value: Quantity) -> Quantity:
        """How far it is from `value`, as one of `Joint.gaps`."""
        if self.slider:
            return (self.slider.on_guide(pose).real - value) * (1 / size)
        return turn(self.link) - value
