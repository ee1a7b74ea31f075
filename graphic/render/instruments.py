"""How the instruments of an animation look. Sizes are millimetres, and graduations are true."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache

from graphic.geometry import Vec, polar
from graphic.records import record

SHORT_LEG = math.tan(math.radians(30))  # of a set square, against the long one

_STEEL, _BRIGHT, _DARK, _EDGE = "#aab4bf", "#e3e8ed", "#3b434c", "#66727f"
_WOOD, _LEAD, _PAINT, _SHADE, _SHINE = "#ecd0a4", "#2b2b2b", "#f2b632", "#d6921a", "#fad675"
_BOXWOOD, _BOXWOOD_EDGE, _PLASTIC, _PLASTIC_EDGE = "#e8c46a", "#a07d2a", "#6db8e3", "#3c86b4"
_BRASS = "#d1a540"
COLOURS = (_STEEL, _DARK, _WOOD, _PAINT, _SHADE, _BOXWOOD, _BOXWOOD_EDGE, _PLASTIC, _PLASTIC_EDGE)


@record
class Piece:
    """Outlines that are painted together. An outline that runs the other way round is a hole."""

    outlines: tuple[tuple[Vec, ...], ...]
    fill: str | None = None
    edge: str | None = None
    width: float = 0.2
    opacity: float = 1.0  # of the fill


@record
class Part:
    """A rigid part. It is hinged `pivot` along the part before, and turns by `turn` × the bend."""

    pieces: tuple[Piece, ...]
    pivot: float = 0.0
    turn: float = 0.0


@dataclass(eq=False, repr=False)
class Instrument:
    name: str
    parts: tuple[Part, ...]


def _solid(fill: str, *corners: Vec, edge: str | None = None) -> Piece:
    return Piece((corners,), fill, edge)


def _taper(fill: str, *stations: tuple[float, float], edge: str | None = None) -> Piece:
    """A shape about the x axis, from its half width at each x."""
    upper = [complex(x, half) for x, half in stations]
    return _solid(fill, *upper, *(p.conjugate() for p in reversed(upper)), edge=edge)


def _disc(fill: str, radius: float, edge: str | None = None) -> Piece:
    return _solid(fill, *(polar(radius, math.tau * i / 24) for i in range(24)), edge=edge)


def _graduations(first: int, last: int, along: Vec, inward: Vec, colour: str) -> Piece:
    """Millimetre ticks; a long instrument is seen from afar, and gets only every fifth."""
    marks = [x for x in range(first, last + 1) if last - first < 320 or x % 5 == 0]
    depths = (3.6 if x % 10 == 0 else 2.5 if x % 5 == 0 else 1.4 for x in marks)
    ticks = ((along * x, along * x + inward * d) for x, d in zip(marks, depths, strict=True))
    return Piece(tuple(ticks), None, colour, 0.2)


@cache
def pencil(zoom: float) -> Instrument:
    """Its point is at the origin, and it lies along +x."""
    pieces = (
        _taper(_WOOD, (0, 0), (7.5, 1.9), edge=_SHADE),
        _taper(_LEAD, (0, 0), (2.6, 0.68)),
        _taper(_PAINT, (7.5, 1.9), (38, 1.9), edge=_SHADE),
        _solid(_SHADE, 7.5 - 1.9j, 38 - 1.9j, 38 - 0.7j, 7.5 - 0.7j, 6.7 - 1.2j),
        _solid(_SHINE, 7.5 + 1.8j, 38 + 1.8j, 38 + 0.7j, 7.5 + 0.7j, 6.7 + 1.2j),
        _taper(_DARK, (38, 1.95), (42, 1.95), (42.7, 1.4), (43, 0.5), edge=_EDGE),
        _taper(_BRIGHT, (37, 1.95), (38.2, 1.95)),
    )
    return Instrument("pencil", (Part(_times(pieces, zoom)),))


@cache
def ruler(length: int) -> Instrument:
    """Its working edge is the x axis, with its middle at the origin and its body below."""
    half, depth = length // 2, -1j * (11 + length / 40)
    corners = (-half - 4 + 0j, half + 4 + 0j, half + 4 + depth, -half - 4 + depth)
    bevel = (corners[0], corners[1], corners[1] - 4.6j, corners[0] - 4.6j)
    pieces = (
        Piece((corners,), _BOXWOOD, _BOXWOOD_EDGE, 0.25, 0.3),
        Piece((bevel,), _BOXWOOD, opacity=0.18),
        _graduations(-half, half, 1, -1j, _BOXWOOD_EDGE),
    )
    return Instrument("ruler", (Part(pieces),))


@cache
def set_square(leg: int, side: int) -> Instrument:
    """Of 30° and 60°. Its right angle is at the origin, with the long leg along +x and the short
    one along +y for `side` +1, or −y for −1.
    """
    up, short = 1j * side, leg * SHORT_LEG
    corners = (0j, leg + 0j, short * up)
    # The window is the same triangle, shrunk about the centre of its inscribed circle.
    centre = (leg + short - math.hypot(leg, short)) / 2 * (1 + up)
    window = tuple(centre + 0.42 * (corner - centre) for corner in reversed(corners))
    pieces = (
        Piece((corners, window), _PLASTIC, _PLASTIC_EDGE, 0.25, 0.26),
        _graduations(5, leg - 9, 1, up, _PLASTIC_EDGE),
        _graduations(5, int(short) - 5, up, 1, _PLASTIC_EDGE),
    )
    return Instrument("set-square", (Part(pieces),))


@cache
def protractor(radius: int) -> Instrument:
    """Its centre is at the origin and its base along the x axis, with the half circle above."""
    rim = tuple(polar(radius, math.radians(degrees)) for degrees in range(0, 181, 3))
    window = tuple(0.45 * point + 0.12j * radius for point in reversed(rim))
    ticks = []
    for degrees in range(0, 181, 1 if radius > 45 else 2):
        depth = 0.34 if degrees % 30 == 0 else 0.16 if degrees % 10 == 0 else 0.07
        out = polar(radius, math.radians(degrees))
        ticks.append((out, out * (1 - depth)))
    cross = ((-radius + 0j, radius + 0j), (-2j, 0.12j * radius))
    pieces = (
        Piece(((radius - 3j, *rim, -radius - 3j), window), _PLASTIC, _PLASTIC_EDGE, 0.25, 0.26),
        Piece((*ticks, *cross), None, _PLASTIC_EDGE, 0.2),
    )
    return Instrument("protractor", (Part(pieces),))


@cache
def compass(leg: int, side: int) -> Instrument:
    """Its needle is at the origin, and its lead at x = 2 × leg × cos(bend).

    The hinge is above the x axis for `side` +1, and below for −1.
    """
    stout = (leg / 45) ** 0.55
    end = leg / stout
    needle = (
        _taper(_DARK, (0, 0), (2.5, 0.22), (7, 0.28), edge=_EDGE),
        _taper(_STEEL, (6, 0.6), (12, 0.95), (end, 1.7), edge=_EDGE),
        _taper(_BRIGHT, (13, 0.15), (end, 0.45)),
        _taper(_DARK, (6, 0.95), (9.5, 0.95), edge=_EDGE),
    )
    lead = (
        _taper(_LEAD, (end - 7, 0.55), (end - 2, 0.55), (end, 0), edge=_EDGE),
        _taper(_STEEL, (0, 1.7), (end - 12, 0.95), (end - 6, 0.8), edge=_EDGE),
        _taper(_BRIGHT, (0, 0.45), (end - 13, 0.15)),
        _taper(_BRASS, (end - 10.5, 1.25), (end - 5, 1.25), edge=_BOXWOOD_EDGE),
    )
    handle = _taper(_DARK, (0, 1.5), (4.8, 1.2), (5.2, 0.8), (6, 1.05), (11, 1.05), edge=_EDGE)
    head = (*_times((handle,), 1j * side), _disc(_DARK, 3.3, _EDGE), _disc(_BRASS, 1.4))
    parts = (
        Part(_times(needle, stout), 0, side),
        Part(_times(lead, stout), leg, -2 * side),
        Part(_times(head, stout), 0, side),
    )
    return Instrument("compass", parts)


def glow(length: float, colour: str, zoom: float) -> Instrument:
    """A band along +x that picks out the line whose direction is being taken."""
    half = 1.5j * zoom
    band = Piece(((-half, length - half, length + half, half),), colour, opacity=0.35)
    return Instrument("glow", (Part((band,)),))


def _times(pieces: tuple[Piece, ...], factor: complex) -> tuple[Piece, ...]:
    return tuple(
        Piece(tuple(tuple(p * factor for p in o) for o in piece.outlines), piece.fill, piece.edge)
        for piece in pieces
    )
