"""Hooke's joint by its equation, tan θ = cos α tan φ."""

from __future__ import annotations

import math

import numpy as np

from constructions.design.hooke import Joint
from graphic.geometry import Vec
from graphic.geometry.curves import flatness, flattened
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


def curves(joint: Joint) -> dict[str, list[Vec]]:
    """The driven arm's ellipse, for an arm of 1, and the polar diagram of the speed ratio."""
    cosine, sine, turns = math.cos(joint.bend), math.sin(joint.bend), np.linspace(0, math.tau, 102)
    places = {
        "ellipse": lambda at: np.cos(at) + 1j * cosine * np.sin(at),
        "speed": lambda at: np.exp(1j * at) * cosine / (1 - (sine * np.cos(at)) ** 2),
    }
    return {name: flattened(each, turns, flatness(2))[1].tolist() for name, each in places.items()}
