"""Swing, stroke, time ratio and transmission angle, from where the sweep's derivatives vanish."""

from __future__ import annotations

import numpy as np

from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import branch_of
from constructions.linkages.branch.extremes import limits_of
from constructions.linkages.cycle_question import within_turn
from graphic.geometry import Vec
from graphic.recording.results import Value


def analyse(mechanism: Mechanism) -> dict[str, Value]:
    branch = branch_of(mechanism)
    limits, period = limits_of(branch), branch.high - branch.low
    results: dict[str, Value] = {}
    for output, (least, most) in limits.travels.items():
        results[f"{output.travel}.{output.link}"] = most.height - least.height
        for name, extreme in (("min", least), ("max", most)):
            angle = extreme.value + branch.driver.datum
            results[f"driver_angle.{output.link}.{name}"] = within_turn(angle)
        if branch.closed:
            there = (most.value - least.value) % period
            quick, slow = sorted((there, period - there))
            results[f"time_ratio.{output.link}"] = slow / quick
    for name, extreme in zip(("min", "max"), limits.transmission or (), strict=False):
        results[f"transmission_angle.{name}"] = extreme.height
    return results


def extreme_poses(mechanism: Mechanism) -> dict[str, list[Vec]]:
    """The places of all the points, in each pose that is drawn."""
    branch, linkage = branch_of(mechanism), mechanism.equivalent
    limits = limits_of(branch)
    pairs = {f"limit.{output.link}": pair for output, pair in limits.travels.items()}
    pairs |= {"transmission": limits.transmission} if limits.transmission else {}
    values = {
        f"{name}.{end}": extreme.value
        for name, pair in pairs.items()
        for end, extreme in zip(("min", "max"), pair, strict=True)
    }
    posed = branch.mechanisms(np.array(list(values.values())))
    return {
        name: [linkage.place(point, each.pose) for point in linkage.links_at]
        for name, each in zip(values, posed, strict=True)
    }
