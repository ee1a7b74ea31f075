"""Hooke's joint by its equation, tan θ = cos α tan φ."""

from __future__ import annotations

import math

from constructions.design.hooke import Joint
from graphic.recording.results import Value


def analyse(joint: Joint) -> dict[str, Value]:
    cosine, square = math.cos(joint.bend), math.sin(joint.bend) ** 2

    def ratio(angle: float) -> float:
        return cosine / (1 - square * math.cos(angle) ** 2)

    def gain(angle: float) -> float:
        return -((joint.speed * ratio(angle)) ** 2) * square * math.sin(2 * angle) / cosine

    share = square / (2 - square)
    steepest = math.acos(4 * share / (1 + math.sqrt(1 + 8 * share**2))) / 2
    results: dict[str, Value] = {
        "omega.max": joint.speed / cosine,
        "omega.min": joint.speed * cosine,
        "fluctuation": joint.speed * square / cosine,
        "equal_speed_angle": math.atan(math.sqrt(cosine)),
        "alpha.max": abs(gain(steepest)),
    }
    if (angle := joint.angle) is not None:
        lead = math.atan2(math.sin(angle), cosine * math.cos(angle)) - angle
        results["angle.driven"] = angle + math.remainder(lead, math.tau)
        results["omega.driven"], results["alpha.driven"] = joint.speed * ratio(angle), gain(angle)
    return results
