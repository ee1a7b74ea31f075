"""Share a worksheet among its diagrams, and choose their scales and poles."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from constructions.homework.keys.outline import Outline, redo
from constructions.homework.submissions.submission import Placed
from graphic.board import Board
from graphic.geometry import Box, Vec
from graphic.recording import Diagram, Node
from graphic.sheet.scales import rank_above, round_number, unit_scale
from graphic.text.notation import Notation

_ABOVE, _BELOW, _CLEAR = 8.0, 8.0, 8.0  # for the heading, the scale bar, and letters all round
_NARROWEST = 62.0  # a cell holds at least its scale bar
_AMPLE = 150.0  # a larger drawing is no easier to draw

_BEHIND = 0.25  # of a polygon: the room on the far side of its pole
_WRONG_REACH = 1.3  # of its reach: a wrong polygon that goes further gets no room
_TIE_BREAK = 0.001
_PRINTED_WORTH = 0.6  # of a printed diagram's size, against that of one that is drawn
_LEAST_ROOM = 10
_SQUEEZE = 0.92  # a stated scale may reach so far into the clear margin
_WANTED_SHARE = 0.75  # of the room for wrong polygons that a scale must leave
_NO_SCALE = 1e-15


class Need(NamedTuple):
    """A diagram, with boxes in its own units."""

    diagram: Diagram
    box: Box  # what must be on the paper
    wanted: Box  # with room for mistakes
    printed: bool  # it is the mechanism, not a polygon that starts from a pole


class Cell(NamedTuple):
    box: Box
    placed: Placed


def polygon_need(board: Board, diagram: Diagram) -> Need:
    """The right polygon and the usual wrong ones, with room on the side where none goes.

    The pole thus says little of where the polygon lies, and a slip does not run off the paper.
    """
    points = Outline(board, diagram).points
    right = [point.at for point in points]
    places = [0j, *right, *(-_BEHIND * at for at in right)]
    reach = _WRONG_REACH * max(map(abs, right), default=0.0)
    for tag, times in (("coriolis", 0), ("coriolis", -1), ("normal", 0), ("relative", -1)):

        def hand(node: Node, args: Sequence[Any], tag: str = tag, times: int = times) -> Any:
            value = redo(node, args)
            return value * times if value is not None and tag in node.tags else value

        values = board.recording.replay(hand)
        wrong = (values[point.index] for point in points)
        places += [at for at in wrong if at is not None and abs(at) < reach]
    return Need(diagram, Box.around([0j, *right]), Box.around(places), False)


def share(needs: Sequence[Need], area: Box, notation: Notation) -> list[Cell] | None:
    """The cells that let the drawings be largest. None if the problem's scales do not fit."""
    best, most = None, -math.inf
    for boxes in _partitions(needs, area):
        scales = [_scale(need, box, notation) for need, box in zip(needs, boxes, strict=True)]
        if all(scales):
            merit = sum(map(_merit, needs, scales))
            # Of partitions that give the same scales, take that with the most room to spare.
            merit += _TIE_BREAK * min(map(_slack, needs, boxes, scales))
            if merit > most:
                best, most = list(map(_cell, needs, boxes, scales)), merit
    return best


def _merit(need: Need, scale: float) -> float:
    span = min(need.box.diagonal / scale, _AMPLE)
    return (-_PRINTED_WORTH if need.printed else -1) * _AMPLE / (span + 5)


def _partitions(needs: Sequence[Need], area: Box) -> Iterator[list[Box]]:
    """The mechanism is on the left, and the polygons beside or above each other."""
    left, bottom, right, top = area
    if len(needs) == 1:
        yield [area]
        return
    shares = [step / 40 for step in range(8, 33)]
    for x in (left + _NARROWEST + 4 + 12 * step for step in range(int(area.width) // 30)):
        first = Box(left, bottom, x - 4, top)
        if len(needs) == 2:
            yield [first, Box(x, bottom, right, top)]
            continue
        for part in shares:
            middle, level = x + (right - x) * part, bottom + area.height * part
            yield [first, Box(x, bottom, middle - 2, top), Box(middle + 2, bottom, right, top)]
            yield [first, Box(x, level, right, top), Box(x, bottom, right, level)]


def _room(need: Need, box: Box) -> Box:
    inner = Box(box.left, box.bottom + _BELOW, box.right, box.top - _ABOVE)
    return inner.grown(-_CLEAR - 3 if need.printed else -_CLEAR + 3)


def _filling(box: Box, room: Box) -> float:
    """The scale at which a box just fits."""
    return max(box.width / room.width, box.height / room.height)


def _slack(need: Need, box: Box, scale: float) -> float:
    return 1 - _filling(need.wanted, _room(need, box)) / scale


def _scale(need: Need, box: Box, notation: Notation) -> float:
    """Zero if the diagram does not fit."""
    room, stated = _room(need, box), need.diagram.scale
    if min(room.width, room.height) < _LEAST_ROOM or box.width < _NARROWEST:
        return 0.0
    if stated:
        return stated if stated > _SQUEEZE * _filling(need.box, room) else 0.0
    least = max(_filling(need.box, room), _WANTED_SHARE * _filling(need.wanted, room))
    unit = unit_scale(need.diagram.dimension or "number", notation)
    return unit * round_number(rank_above(least / unit)) if least > _NO_SCALE else unit


def _cell(need: Need, box: Box, scale: float) -> Cell:
    room = _room(need, box)
    origin = room.centre - need.wanted.centre / scale
    if not need.printed:
        # Towards the middle of the cell, as far as the mistakes and then the answer allow.
        origin = (origin + _inside(room.centre, need.wanted, scale, room)) / 2
        origin = _inside(origin, need.box, scale, room)
    return Cell(box, Placed(_rounded(origin), scale))


def _inside(origin: Vec, box: Box, scale: float, room: Box) -> Vec:
    """The nearest origin that keeps a box in the room, or else the one that centres it."""

    def clamped(wanted: float, least: float, most: float) -> float:
        return min(max(wanted, least), most) if least < most else (least + most) / 2

    low, high = (edge - own / scale for edge, own in zip(room.corners, box.corners, strict=True))
    return complex(
        clamped(origin.real, low.real, high.real), clamped(origin.imag, low.imag, high.imag)
    )


def _rounded(at: Vec) -> Vec:
    return complex(round(at.real), round(at.imag))
