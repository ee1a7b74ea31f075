"""A circular arc as points, to be part of a curve."""

from __future__ import annotations

from graphic.geometry import Vec, polar


def arc(radius: float, start: float, end: float, count: int = 48, centre: Vec = 0j) -> list[Vec]:
    """The ends of `count` chords, from the direction `start` to the direction `end`."""
    return [centre + polar(radius, start + (end - start) * i / count) for i in range(count + 1)]
