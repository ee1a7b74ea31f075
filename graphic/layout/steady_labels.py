"""Place labels on a moving figure, so that they keep clear of its lines without jumping about.

Each label chooses its side for all frames at once, as the cheapest path through them, where lying
on a line has a cost and so has every change of side.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from graphic.geometry import Box, Vec, unit
from graphic.geometry.arrays import Floats, Vectors
from graphic.marks.pen import Label
from graphic.sheet import Shape, Text
from graphic.text.metrics import measure
from graphic.text.typesetting import Run

Track = dict[int, Label]  # one label, by the frames that have it

_SIDES = 16
_WAYS = np.exp(2j * np.pi * np.arange(_SIDES) / _SIDES)
_GRAIN = 1.2  # lines are tested as dots so many millimetres apart
_WEIGHTS = {"construction": 0.1, "symbol": 0.5}
# Costs, against 1 for a dot of a link or vector. A turn costs more where frames pass quickly.
_ON_LABEL, _TURN = 6.0, 0.007


def place_steadily(
    frames: Sequence[tuple[Sequence[Shape], Sequence[Label]]], cells: Mapping[str, Box]
) -> list[list[Text]]:
    """The labels of each frame, from the shapes and the labels that it asks for."""
    placed: list[list[Text]] = [[] for _ in frames]
    for name, cell in cells.items():
        known: dict[int, Vectors] = {}
        lines = [_dots([s for s in shapes if s.diagram == name], known) for shapes, _ in frames]
        taken: list[list[tuple[Vec, Vec]]] = [[] for _ in frames]
        asked = [[x for x in labels if x.text.diagram == name] for _, labels in frames]
        for track in _share(_tracks(asked, cell)):
            text = next(iter(track.values())).text
            box = measure(text.runs, text.size)
            half = complex(box.width, box.height) / 2
            costs = np.zeros((len(frames), _SIDES))
            for n, label in track.items():
                costs[n] = _costs(label, half, *lines[n], taken[n], cell)
            ways = _smooth(_cheapest(costs))
            centres = {n: complex(_centres(label, half, ways[n])) for n, label in track.items()}
            covered = {n for n, centre in centres.items() if _covers(centre, half, taken[n])}
            for n, label in track.items():
                # Where the figure shrinks to a knot, a label waits: and long enough not to blink.
                around = ({(n + way * k) % len(frames) for k in range(3)} for way in (1, -1))
                if not all(covered & side for side in around):
                    taken[n].append((centres[n], half))
                    at = centres[n] - box.centre
                    placed[n].append(replace(label.text, runs=text.runs, at=at))
    return placed


def _covers(centre: Vec, half: Vec, taken: list[tuple[Vec, Vec]]) -> bool:
    gaps = ((centre - other, half + room) for other, room in taken)
    return any(abs(off.real) < room.real and abs(off.imag) < 0.8 * room.imag for off, room in gaps)


def _anchor(label: Label) -> Vec:
    return label.start if label.end is None else (label.start + label.end) / 2


def _tracks(frames: Sequence[Sequence[Label]], cell: Box) -> list[Track]:
    """Labels with the same text are the same label. Points' names come first."""
    tracks: dict[Hashable, Track] = {}
    for n, labels in enumerate(frames):
        seen: Counter[Hashable] = Counter()
        for label in labels:
            seen[label.text.runs] += 1
            short = label.end is not None and abs(label.end - label.start) < 2 * label.text.size
            if cell.holds(_anchor(label)) and not short:
                tracks.setdefault((label.text.runs, seen[label.text.runs]), {})[n] = label
    return sorted(tracks.values(), key=lambda track: not next(iter(track.values())).shared)


def _share(tracks: list[Track]) -> list[Track]:
    """Points that always coincide have one label."""

    def coincide(a: Track, b: Track) -> bool:
        return a.keys() == b.keys() and all(
            a[n].shared and b[n].shared and abs(a[n].start - b[n].start) < 0.25 for n in a
        )

    kept: list[Track] = []
    for track in tracks:
        host = next((other for other in kept if coincide(other, track)), None)
        if host is None:
            kept.append(track)
            continue
        n = next(iter(host))
        if host[n].text.runs != track[n].text.runs:
            runs = (*host[n].text.runs, Run(", "), *track[n].text.runs)
            host[n] = replace(host[n], text=replace(host[n].text, runs=runs))
    return kept


def _dots(shapes: Sequence[Shape], known: dict[int, Vectors]) -> tuple[Vectors, Floats]:
    """Dots along all the lines, and how much each minds being covered."""
    for shape in shapes:
        if id(shape) not in known:
            points = np.array(shape.outline())
            reached = np.concatenate([[0], np.abs(np.diff(points)).cumsum()])
            known[id(shape)] = np.interp(np.arange(0, reached[-1], _GRAIN), reached, points)
    dots = [known[id(shape)] for shape in shapes]
    weights = np.repeat([_WEIGHTS.get(s.role, 1.0) for s in shapes], [len(d) for d in dots] or 0)
    return np.concatenate([np.zeros(0, complex), *dots]), weights


def _centres(label: Label, half: Vec, ways: Vectors) -> Vectors:
    reach = 1 / np.maximum(np.abs(ways.real) / half.real, np.abs(ways.imag) / half.imag)
    if label.end is not None:
        reach = np.abs(ways.real) * half.real + np.abs(ways.imag) * half.imag
    return np.asarray(_anchor(label) + ways * (reach + 0.7 * label.clear + 0.3))


def _costs(
    label: Label, half: Vec, dots: Vectors, weights: Floats, taken: list[tuple[Vec, Vec]], cell: Box
) -> Floats:
    def overlap(off: Vectors, room: Vec | Vectors) -> NDArray[np.bool_]:
        return np.asarray((np.abs(off.real) < room.real) & (np.abs(off.imag) < room.imag))

    centres = _centres(label, half, _WAYS)
    near = np.abs(dots - _anchor(label)) < 2 * abs(half) + label.clear + 1
    costs = overlap(centres[:, None] - dots[near], half + 0.3) @ weights[near]
    if taken:
        others, halves = np.array(taken).T
        costs += _ON_LABEL * overlap(centres[:, None] - others, halves + half).sum(axis=1)
    costs += 20 * ~overlap(centres - cell.centre, complex(cell.width, cell.height) / 2 - half)
    if label.end is not None:
        costs += 1.5 * np.abs((_WAYS / unit(label.end - label.start)).real)
    return np.asarray(costs + 0.08 * (1 - (_WAYS / unit(label.towards or 1 + 1j)).real))


def _cheapest(costs: Floats) -> Vectors:
    """The way for each frame. It is the middle lap of three, so that the loop closes."""
    apart = np.abs(np.angle(_WAYS[:, None] / _WAYS)) * _SIDES / (2 * np.pi)
    turning = _TURN * len(costs) * apart**2.5
    total, before = np.zeros(_SIDES), []
    for frame in np.tile(costs, (3, 1)):
        options = total + turning
        before.append(options.argmin(axis=1))
        total = options.min(axis=1) + frame
    path = [int(total.argmin())]
    for choices in reversed(before[1:]):
        path.append(int(choices[path[-1]]))
    return np.asarray(_WAYS[path[::-1][len(costs) : 2 * len(costs)]])


def _smooth(ways: Vectors) -> Vectors:
    mean = sum(np.roll(ways, shift) * (3 - abs(shift)) for shift in range(-2, 3))
    return np.asarray(np.exp(1j * np.angle(mean)))
