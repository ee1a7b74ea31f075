"""Swing, stroke, time ratio and transmission angle, from where the sweep's derivatives vanish."""

from __future__ import annotations

import math

from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import branch_of
from constructions.linkages.branch.extremes import limits_of
from graphic.recording.results import Value


def analyse(mechanism: Mechanism) -> dict[str, Value]:
    branch = branch_of(mechanism)
    limits, period = limits_of(branch), branch.high - branch.low
    results: dict[str, Value] = {}
    for output, (least, most) in limits.travels.items():
        results[f"{output.travel}.{output.link}"] = most.height - least.height
        for name, extreme in (("min", least), ("max", most)):
            angle = extreme.value + branch.driver.datum
            results[f"driver_angle.{output.link}.{name}"] = (angle + 1e-4) % math.tau - 1e-4
        if branch.closed:
            there = (most.value - least.value) % period
            quick, slow = sorted((there, period - there))
            results[f"time_ratio.{output.link}"] = slow / quick
    for name, extreme in zip(("min", "max"), limits.transmission or (), strict=False):
        results[f"transmission_angle.{name}"] = extreme.height
    return results
