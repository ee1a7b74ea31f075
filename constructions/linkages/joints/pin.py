"""A pin. The file has no table for it: links that share a point are pinned there."""

from __future__ import annotations

from dataclasses import dataclass

from constructions.linkages.joints import Holds, Joint, Places, Quantity, TurnOf
from graphic.geometry import Vec


@dataclass(eq=False, repr=False)
class Pin(Joint):
    point: str
    holder: str
    held_at: Vec
    link: str
    at: Vec

    lower, holds = True, Holds.POINT

    @property
    def links(self) -> tuple[str, str]:
        return self.holder, self.link

    def gaps(self, pose: Places, turn: TurnOf, size: float) -> tuple[Quantity, Quantity]:
        gap = (pose[self.holder].point(self.held_at) - pose[self.link].point(self.at)) * (1 / size)
        return gap.real, gap.imag
