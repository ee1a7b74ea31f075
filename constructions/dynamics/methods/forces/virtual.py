"""The velocity polygon of a virtual motion."""

from __future__ import annotations

from collections.abc import Sequence

from constructions.linkages.methods.plan import Plan
from constructions.linkages.methods.velocity import VelocityPolygon
from constructions.linkages.model import Driver
from graphic.recording import Number


class VirtualVelocities(VelocityPolygon):
    """The velocity polygon for speeds that may be other than the drivers' own."""

    def __init__(self, plan: Plan, speeds: Sequence[float]) -> None:
        super().__init__(plan)
        self.speeds = dict(zip(plan.linkage.drivers, speeds, strict=True))
        self.real = all(driver.speed == speed for driver, speed in self.speeds.items())

    def given(self, driver: Driver) -> Number:
        return super().given(driver) if self.real else self.board.given(self.speeds[driver])
