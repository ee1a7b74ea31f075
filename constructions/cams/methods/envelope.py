"""The cam's outline: what is left of the blank when the follower has been all round it."""

from __future__ import annotations

import cmath
import math

import numpy as np

from constructions.cams.methods.tracing import Sample, traced
from constructions.cams.model import Cam
from graphic.geometry import Vec, cross

_STEP = math.radians(1)


def _positions(cam: Cam) -> list[tuple[Vec, Vec]]:
    """The point of contact and the normal there, all the way round."""
    samples = [each for motion in cam.motions for each in traced(cam, motion)]
    found: list[tuple[Vec, Vec]] = []
    for before, after in zip(samples[-1:] + samples[:-1], samples, strict=True):
        if after.share - before.share > 1e-8:
            found.append((after.contact, after.normal))
        elif abs(after.contact - before.contact) > 1e-7 * cam.base_radius:
            found += _round_corner(cam, before, after)
    return found


def _round_corner(cam: Cam, before: Sample, after: Sample) -> list[tuple[Vec, Vec]]:
    """Where the velocity jumps, the contact runs round the roller, or along the face."""
    if cam.follower.flat:
        return [(after.contact, after.normal)]
    turn = cmath.phase(after.normal / before.normal)
    count = math.ceil(abs(turn) / _STEP)
    normals = [before.normal * cmath.rect(1, turn * (i + 1) / count) for i in range(count)]
    return [(after.trace - normal * cam.follower.radius, normal) for normal in normals]


def _envelope(cam: Cam) -> tuple[list[Vec], list[int]]:
    """The points of contact, and which of them the follower leaves standing."""
    contacts, normals = np.array(_positions(cam)).T
    if cam.follower.flat:
        depths = [(-((p - contacts) * normals.conj()).real).min() for p in contacts]
    else:
        centres = contacts + normals * cam.follower.radius
        depths = [np.abs(p - centres).min() - cam.follower.radius for p in contacts]
    stays = np.array(depths) > -1e-9 * cam.base_radius
    return contacts.tolist(), np.flatnonzero(stays).tolist()


def loops(cam: Cam) -> list[list[Vec]]:
    """The parts of the envelope that are cut away."""
    places, kept = _envelope(cam)
    gaps = zip(kept, [*kept[1:], kept[0] + len(places)], strict=True)
    return [(places * 2)[start : end + 1] for start, end in gaps if end > start + 1]


def outline(cam: Cam) -> list[Vec]:
    """One closed curve. Any loop that the follower would cut off is gone, and leaves a point."""
    places, kept = _envelope(cam)
    curve = []
    for last, index in zip(kept[-1:] + kept[:-1], kept, strict=True):
        following = (last + 1) % len(places)
        if following != index:
            curve += _point(places[last], places[following], places[index - 1], places[index])
        curve.append(places[index])
    return curve


def _point(a: Vec, b: Vec, c: Vec, d: Vec) -> list[Vec]:
    """Where the chord from a to b crosses that from c to d, if it does."""
    sine = cross(b - a, d - c)
    share = cross(c - a, d - c) / sine if sine else -1.0
    return [a + (b - a) * share] if 0 < share <= 1.5 else []
