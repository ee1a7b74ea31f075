"""The curves that a cam's sheets must show, calculated."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np

from constructions.cams.analytic.geometry import geometry, travel
from constructions.cams.model import RATES, Cam, Motion
from graphic.geometry import Vec
from graphic.geometry.arrays import Floats, Vectors
from graphic.geometry.curves import flattened
from graphic.geometry.loops import cut_loops

_SHARES = np.linspace(0, 1, 129)  # of a motion, before more are added for flatness
_PROGRAM_SHARES = np.linspace(0, 1, 513)
_BESIDE = 1e-12  # of a motion: a place on one side of a jump
_TRIED = 64  # places of the follower, in which it must clear the outline


def programs(cam: Cam) -> dict[str, list[Vec]]:
    """Each rise and return: the share of the stroke against the share of the motion."""
    u = _PROGRAM_SHARES
    return {
        f"displacement.{m.number}": (u + 1j * travel(m, u) / cam.stroke).tolist()
        for m in cam.motions
        if m.lift
    }


def displacement(cam: Cam) -> dict[str, list[Vec]]:
    """The curves, and their numbered ordinates against the share of the turn."""
    curves, u = programs(cam), np.linspace(0, 1, cam.divisions + 1)
    for m in (m for m in cam.motions if m.lift):
        tops = (m.start + u * m.over) / math.tau + 1j * travel(m, u) / cam.stroke
        curves[f"ordinates.{m.number}"] = tops.tolist()
    return curves


def rates(cam: Cam) -> dict[str, list[Vec]]:
    """The curves, and their three derivatives."""
    # A parabolic motion's acceleration jumps in the middle.
    curves, u = programs(cam), np.union1d(_PROGRAM_SHARES, [0.5 - _BESIDE, 0.5 + _BESIDE])
    for m in (m for m in cam.motions if m.lift):
        for order, name in enumerate(RATES):
            heights = travel(m, u, order + 1) * m.reduced(1.0, order)
            curves[f"{name}.{m.number}"] = (u + 1j * heights).tolist()
    return curves


def template(cam: Cam) -> dict[str, list[Vec]]:
    return {"profile": _profile(cam)}


def inversion(cam: Cam) -> dict[str, list[Vec]]:
    curves = displacement(cam) | template(cam)
    if cam.follower.radius:
        curves["pitch_curve"] = [p for m in cam.motions for p in _curve(cam, m, "trace").tolist()]
    curves["follower"] = geometry(cam, cam.motions[0], np.zeros(1)).trace.tolist()
    for motion in cam.motions:
        if motion.lift:
            found = geometry(cam, motion, np.linspace(0, 1, cam.divisions + 1))
            curves[f"stations.{motion.number}"] = found.trace.tolist()
            curves[f"contacts.{motion.number}"] = found.contact.tolist()
    return curves


def _curve(cam: Cam, motion: Motion, part: str) -> Vectors:
    return flattened(lambda u: getattr(geometry(cam, motion, u), part), _SHARES, cam.flatness)[1]


def _corner(cam: Cam, before: Motion, after: Motion) -> Vectors:
    """The arc of the roller that touches the cam while the velocity jumps."""
    end, start = geometry(cam, before, np.ones(1)), geometry(cam, after, np.zeros(1))
    turn, radius = np.angle(start.normal / end.normal)[0], cam.follower.radius
    count = math.ceil(abs(turn) * math.sqrt(radius / cam.flatness))
    normals = end.normal * np.exp(1j * turn * np.arange(1, count) / max(count, 1))
    return np.asarray(end.trace - radius * normals)


@lru_cache(maxsize=4)
def _profile(cam: Cam) -> list[Vec]:
    parts = []
    for before, motion in zip(cam.motions[-1:] + cam.motions[:-1], cam.motions, strict=True):
        parts += [_corner(cam, before, motion), _curve(cam, motion, "contact")]
    left = np.array(cut_loops(np.concatenate(parts))[0])
    # The drawing cuts its loops in the same way, so the follower itself has the last word.
    clear: list[Vec] = left[_clearance(cam, left) > -cam.flatness].tolist()
    return clear + clear[:1]


def _clearance(cam: Cam, points: Vectors) -> Floats:
    """The least distance from each point to the follower. It is negative inside."""
    places = [geometry(cam, motion, np.linspace(0, 1, _TRIED)) for motion in cam.motions]
    gaps = np.concatenate([each.trace for each in places]) - points[:, None]
    if cam.follower.flat:
        normals = np.concatenate([each.normal for each in places])
        return np.asarray((gaps * normals.conj()).real.min(axis=1))
    return np.asarray(np.abs(gaps).min(axis=1) - cam.follower.radius)
