"""The cam's outline: what is left of the blank when the follower has been all round it."""

from __future__ import annotations

from functools import lru_cache

from constructions.cams.methods.tracing import Sample, coincide, traced
from constructions.cams.model import Cam
from graphic.board import Board
from graphic.geometry import Vec
from graphic.geometry.curves import flat_arc
from graphic.geometry.loops import cut_loops

# The cross-check allows this many times the flatness: where an undercut leaves a sharp point,
# two chords cross further from it than either is from its curve.
_STRAY = 4


def outline(board: Board, cam: Cam) -> list[Vec]:
    """One closed curve. Any loop that the follower would cut off is gone, and leaves a point."""
    curve = _envelope(cam)[0]
    board.outline("profile", curve + curve[:1], _STRAY * cam.flatness)
    return curve


def pitch_curve(board: Board, cam: Cam) -> list[Vec]:
    """The path of the roller's centre."""
    curve = [each.trace for motion in cam.motions for each in traced(cam, motion)]
    board.outline("pitch_curve", curve, cam.flatness)
    return curve


def loops(cam: Cam) -> list[list[Vec]]:
    """The parts of the envelope that are cut away."""
    return _envelope(cam)[1]


@lru_cache(maxsize=4)
def _envelope(cam: Cam) -> tuple[list[Vec], list[list[Vec]]]:
    samples = [each for motion in cam.motions for each in traced(cam, motion)]
    contacts = []
    for before, after in zip(samples[-1:] + samples[:-1], samples, strict=True):
        if not coincide(before, after):
            contacts.append(after.contact)
        elif abs(after.contact - before.contact) > cam.flatness / _STRAY:
            contacts += _round_corner(cam, before, after)
    return cut_loops(contacts)


def _round_corner(cam: Cam, before: Sample, after: Sample) -> list[Vec]:
    """Where the velocity jumps, the contact runs round the roller, or along the face."""
    if not cam.follower.radius:
        return [after.contact]
    return flat_arc(after.trace, before.contact, after.contact, cam.flatness / _STRAY)[1:]
