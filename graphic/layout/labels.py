"""Find each label a place where it is near its owner and nothing strikes through it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphic.geometry import Box, Vec, dot, unit
from graphic.geometry.arrays import Floats, Vectors
from graphic.layout.sides import Leader, Sides, names, on_side, side_of
from graphic.marks.pen import Label
from graphic.sheet import Shape, Stroke, Text
from graphic.sheet.style import Theme
from graphic.text.metrics import measure
from graphic.text.typesetting import Run

_CLASH = 1000.0  # the cost of a place that is not allowed
_CONTENT = 1.5  # a label that costs no more has no reason to move again
_COINCIDENT = 0.25
_NEAR, _FAR = (0.0, 0.9, 2.0), (4.5, 7.0, 10.0, 14.0, 19.0, 25.0, 32.0, 42.0)
_AROUND = np.exp(2j * np.pi * np.arange(24) / 24)
_ALONG = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.25, 0.75, 0.16, 0.84])
_COSTS = {"construction": 2.5, "symbol": 300.0}


class Placed(NamedTuple):
    shapes: list[Shape]  # the labels and their leader lines
    clashes: int  # how many found no clear place
    sides: Sides


def place_labels(
    labels: Sequence[Label], shapes: Sequence[Shape], room: Box, theme: Theme
) -> Placed:
    groups = _share(labels)
    placer = _Placer([group[-1] for group in groups], shapes, room)
    clashes = placer.settle()
    centres = placer.centres.tolist()
    lasting = [n for n, group in enumerate(groups) if group[-1].text.until is None]
    sides = {
        name: side_of(groups[n][-1], centres[n], placer.leaders.get(n))
        for n, name in zip(lasting, names(groups[n][0] for n in lasting), strict=True)
    }
    placed = (_set(g, centres[n], placer.leaders.get(n), theme) for n, g in enumerate(groups))
    return Placed([shape for each in placed for shape in each], clashes, sides)


def keep_sides(labels: Sequence[Label], sides: Sides, room: Box, theme: Theme) -> list[Shape]:
    """Each label on the side of its point or line that it had before, whatever is there now."""
    groups, placed = _share(labels), []
    for group, name in zip(groups, names(group[0] for group in groups), strict=True):
        placed += _set(group, *on_side(group[-1], sides.get(name), room), theme)
    return placed


def _set(group: list[Label], centre: Vec, leader: Leader | None, theme: Theme) -> list[Shape]:
    whole = group[-1].text
    at = centre - measure(whole.runs, whole.size).centre
    placed: list[Shape] = [replace(label.text, at=at) for label in group]
    if leader:
        first, width = group[0].text, theme.width("hairline")
        line = Stroke(leader, width=width, colour=first.colour, role="label", step=first.step)
        placed.append(replace(line, until=whole.until, diagram=first.diagram, mark=first.mark))
    return placed


def _share(labels: Sequence[Label]) -> list[list[Label]]:
    """For each place, its label as it grows: "o", and from a later step "o, b"."""
    groups: list[list[Label]] = []
    for label in labels:
        group = next((g for g in groups if _coincide(g[0], label)), None)
        if group is None:
            groups.append([label])
            continue
        last, new = group[-1], label.text
        if any(
            last.text.runs[i : i + len(new.runs)] == new.runs
            and last.text.runs[i + len(new.runs) : i + len(new.runs) + 1] in ((), (Run(", "),))
            for i in range(len(last.text.runs))
        ):
            continue
        added = new.runs
        if new.colour != last.text.colour:
            added = tuple(r._replace(colour=new.colour) if r.colour is None else r for r in added)
        text = replace(last.text, runs=(*last.text.runs, Run(", "), *added), step=new.step)
        if new.step == last.text.step:
            group.pop()
        else:
            group[-1] = replace(last, text=replace(last.text, until=new.step - 1))
            text.mark = new.mark
        group.append(replace(last, text=text, clear=max(last.clear, label.clear)))
    return groups


def _coincide(a: Label, b: Label) -> bool:
    lasting = a.text.until is None and b.text.until is None
    return a.shared and b.shared and lasting and abs(a.start - b.start) < _COINCIDENT


class _Placer:
    """Places labels one by one at least cost, then lets each move again among the others."""

    def __init__(self, labels: list[Label], shapes: Sequence[Shape], room: Box) -> None:
        self.labels = labels
        self.room = room
        boxes = [measure(label.text.runs, label.text.size) for label in labels]
        fixed = [shape.box for shape in shapes if isinstance(shape, Text)]
        self.halves = np.array([complex(b.width, b.height) / 2 for b in boxes + fixed])
        self.halves[: len(boxes)] += 0.35  # type has air above and below it, but none at its ends
        self.centres = np.array([1e9 + 0j] * len(boxes) + [b.centre for b in fixed])
        self.leaders: dict[int, tuple[Vec, Vec]] = {}
        self.points = np.array([label.start for label in labels if label.shared], dtype=complex)
        self.starts, self.ends, self.costs, self.pads = _obstacles(shapes)
        solid = self.costs >= _CLASH
        ends = np.concatenate([self.starts[solid], self.ends[solid]])
        self.middle = complex(ends.mean()) if len(ends) else room.centre
        self._options: dict[tuple[int, bool], tuple[Vectors, Vectors, Floats]] = {}

    def settle(self) -> int:
        def freedom(index: int) -> float:
            label = self.labels[index]
            return abs(label.end - label.start) if label.end is not None else -float(label.shared)

        order = sorted(range(len(self.labels)), key=freedom)
        costs = dict.fromkeys(order, np.inf)
        for _ in range(3):
            before = self.centres.copy()
            for index in order:
                if costs[index] > _CONTENT:
                    costs[index] = self._place(index)
            if np.array_equal(before, self.centres):
                break
        return sum(cost >= _CLASH for cost in costs.values())

    def _place(self, index: int) -> float:
        self.leaders.pop(index, None)
        self.centres[index] = 1e9
        label = self.labels[index]
        short = label.end is not None and abs(label.end - label.start) < 0.9 * label.text.size
        best = (np.inf, 0j, 0j, False)
        for far in (True,) if short else (False, True):
            if best[0] < 12:
                break
            if (index, far) not in self._options:
                self._options[index, far] = self._candidates(index, far)
            centres, anchors, costs = self._options[index, far]
            costs = costs + self._among_labels(index, centres, anchors, far)
            pick = int(np.argmin(costs.round(6)))
            if costs[pick] < best[0]:
                best = (float(costs[pick]), complex(centres[pick]), complex(anchors[pick]), far)
        cost, centre, anchor, led = best
        self.centres[index] = centre
        if led:
            edge = complex(_nearest(np.array(anchor), np.array(centre), self.halves[index]))
            gap = 0.0 if label.end is not None else 0.8 * label.clear
            self.leaders[index] = (anchor + unit(edge - anchor) * gap, edge)
        return cost

    def _candidates(self, index: int, far: bool) -> tuple[Vectors, Vectors, Floats]:
        """Places to try, the point that each refers to, and their costs among the lines."""
        label, half = self.labels[index], self.halves[index]
        if label.end is None:
            anchors, ways, costs = np.full(24, label.start), _AROUND, np.zeros(24)
            # Diagonal places read best, and above before below.
            costs += 0.25 * np.abs((ways**2).real) - 0.1 * ways.imag
        else:
            span = label.end - label.start
            if far:
                shares, ways = np.repeat([0.5, 0.3, 0.7], 24), np.tile(_AROUND, 3)
                costs = 4 * np.abs((ways / unit(span)).real) * min(1, abs(span) / 8)
            else:
                shares, ways = np.tile(_ALONG, 2), np.repeat([1j, -1j], len(_ALONG)) * unit(span)
                costs = np.zeros(len(ways))
            anchors, costs = label.start + span * shares, costs + 7 * np.abs(shares - 0.5)
        outward = label.towards or label.start + (label.end or label.start) - 2 * self.middle
        costs = costs + (1 - (ways / unit(outward)).real) * (1.5 if label.towards else 0.5)
        gaps = np.array(_FAR if far else _NEAR)[:, None]
        # Beside a line the box must clear the whole line; by a point, only the point.
        reach = np.abs(ways.real) * half.real + np.abs(ways.imag) * half.imag
        if label.end is None or far:
            with np.errstate(divide="ignore"):
                reach = np.minimum(half.real / np.abs(ways.real), half.imag / np.abs(ways.imag))
        centres = (anchors + ways * (reach + label.clear * 0.7 + gaps)).ravel()
        costs = (costs + (8 + 0.6 * gaps if far else 1.3 * gaps)).ravel()
        anchors = np.tile(anchors, len(gaps))
        return centres, anchors, costs + self._among_lines(label, half, centres, anchors, far)

    def _among_lines(
        self, label: Label, half: Vec, centres: Vectors, anchors: Vectors, far: bool
    ) -> Floats:
        off = centres - self.room.centre
        outside = (np.abs(off.real) + half.real > self.room.width / 2) | (
            np.abs(off.imag) + half.imag > self.room.height / 2
        )
        costs = outside * 5 * _CLASH
        window = Box.around(centres.tolist())
        whole = complex(window.width, window.height) / 2 + half + 3 + 3j
        near = _strikes(np.array([window.centre]), whole, self.starts, self.ends)[0]
        starts, ends, weights = self.starts[near], self.ends[near], self.costs[near]
        struck = _strikes(centres, half + self.pads[near] * (1 + 1j), starts, ends) * weights
        costs += struck.max(axis=1, initial=0) + np.minimum(struck, 0.5).sum(axis=1).clip(max=2)
        # A label that sits as near to another line or point as to its own is misread.
        others = weights >= _CLASH
        if label.end is not None:
            across = unit(label.end - label.start) * 1j
            apart = [np.abs(((e - label.start) / across).real) for e in (starts, ends)]
            others &= np.maximum(*apart) > 0.05
        close = _strikes(centres, half + 1.3 + 0.9j, starts[others], ends[others]).any(axis=1)
        costs += close * (1.0 if label.end is None else 3.5)
        if label.end is None and not far and len(self.points):
            own = np.abs(_nearest(anchors, centres, half) - anchors)
            rivals = np.abs(_nearest(self.points, centres[:, None], half) - self.points)
            costs += 6 * (rivals.min(axis=1) < own - 0.05)
        if far:
            edges = _nearest(anchors, centres, half)
            tails = anchors + (edges - anchors) * 0.15
            costs += 2.5 * _crossings(tails, edges, starts[others], ends[others]).sum(axis=1)
        return np.asarray(costs, dtype=float)

    def _among_labels(self, index: int, centres: Vectors, anchors: Vectors, far: bool) -> Floats:
        half = self.halves[index]
        reach = np.abs(centres - anchors[0]).max() + abs(half) + 3
        near = np.abs(self.centres - anchors[0]) < reach + np.abs(self.halves)
        others, halves = self.centres[near], self.halves[near]
        leaders = [ends for ends in self.leaders.values() if abs(ends[0] - anchors[0]) < reach + 45]
        apart, room = centres[:, None] - others, half + halves
        gap_x, gap_y = np.abs(apart.real) - room.real, np.abs(apart.imag) - room.imag
        costs = 2 * _CLASH * ((gap_x < 0.5) & (gap_y < 0.15)).sum(axis=1)
        costs += 2.0 * ((gap_x < 2.0) & (gap_y < 0.3)).sum(axis=1)
        if leaders:
            starts, ends = np.array(leaders).T
            costs += 60 * _strikes(centres, half, starts, ends).sum(axis=1)
        if far:
            edges = _nearest(anchors, centres, half)
            costs += 60 * _strikes(others, halves[:, None], anchors, edges).sum(axis=0)
            if leaders:
                costs += 8 * _crossings(anchors, edges, starts, ends).sum(axis=1)
        return np.asarray(costs, dtype=float)


def _obstacles(shapes: Sequence[Shape]) -> tuple[Vectors, Vectors, Floats, Floats]:
    rows: list[tuple[Vec, Vec, float, float]] = []
    for shape in shapes:
        if isinstance(shape, Text) or (not shape.width and shape.fill_opacity < 1):
            continue
        cost = _COSTS.get(shape.role, _CLASH)
        if shape.role == "symbol" and (shape.colour == "faint" or shape.until):
            cost = 10.0
        points = shape.outline()
        last = points[0]
        for point, after in zip(points[1:], (*points[2:], None), strict=True):
            # A finely drawn curve needs no more than a chord a millimetre.
            if after is None or abs(point - last) > 1 or dot(point - last, after - point) <= 0:
                rows.append((last, point, cost, shape.width / 2 + 0.1))
                last = point
    table = np.array(rows, dtype=complex).reshape(-1, 4)
    return table[:, 0], table[:, 1], table[:, 2].real, table[:, 3].real


def _nearest(points: Vectors, centres: Vectors, half: Vec) -> Vectors:
    """The points of the boxes that are nearest to the given points."""
    off = points - centres
    x, y = off.real.clip(-half.real, half.real), off.imag.clip(-half.imag, half.imag)
    return np.asarray(centres + x + 1j * y)


def _strikes(
    centres: Vectors, half: Vec | Vectors, starts: Vectors, ends: Vectors
) -> NDArray[np.bool_]:
    """For each box and each segment, whether they meet (by the separating axis test)."""
    off, run = (starts + ends) / 2 - centres[:, None], (ends - starts) / 2
    wide, high = np.abs(run.real), np.abs(run.imag)
    return np.asarray(
        (np.abs(off.real) <= half.real + wide)
        & (np.abs(off.imag) <= half.imag + high)
        & (np.abs(off.real * run.imag - off.imag * run.real) <= half.real * high + half.imag * wide)
    )


def _crossings(a: Vectors, b: Vectors, starts: Vectors, ends: Vectors) -> NDArray[np.bool_]:
    def side(origin: Vectors, to: Vectors, point: Vectors) -> Floats:
        return np.asarray(((point - origin) * (to - origin).conj()).imag)

    a, b = a[:, None], b[:, None]
    return np.asarray(
        (side(a, b, starts) * side(a, b, ends) < 0)
        & (side(starts, ends, a) * side(starts, ends, b) < 0)
    )
