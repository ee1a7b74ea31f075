"""A group that no formula closes: Newton's method, in many poses at once."""

from __future__ import annotations

from collections.abc import Callable
from collections.abc import Set as AbstractSet

import numpy as np

from constructions.linkages.assembly.closing import Closure
from constructions.linkages.model import Linkage, Pose
from constructions.linkages.structure import Group
from constructions.numerics.derivatives import Placed, Poses, Varying
from constructions.numerics.newton import damped_least_squares, newton
from graphic.geometry.arrays import Floats

_STRIDE = np.radians(2.5)
_AHEAD = np.arange(1, 13)  # strides that are tried at once
_CLOSED = 1e-11
_FAR = 40.0  # times the linkage's size: a link that goes so far is on its way to infinity
_MOST_ROUNDS = 300
_FINEST = 1e-10  # a stride this short has met a limit
_BEND = 0.2  # of a stride: one that bends more may have turned off at a change point
_PLAY, _FIRST_PLAY = 1e-6, 0.02  # how far a step may bend besides; the first has no slope to go by

Turn = Callable[[str, Floats, Poses], Varying]  # a placed link's turn, whole turns included


class HigherGroup:
    """Its unknowns are each link's turn, and the place of its middle in units of `size`."""

    def __init__(self, linkage: Linkage, group: Group, known: AbstractSet[str], turn: Turn) -> None:
        self.linkage = linkage
        self.closure = Closure(linkage, group, known)
        self.links = group
        self.size = self.closure.size
        self.changes: list[float] = []
        self.runs_away = False  # its motion ends with a link going to infinity, not at a toggle
        self._turn = turn
        self._values, self._table = np.zeros(0), np.zeros((0, 3 * len(group)))

    def follow(
        self,
        pose: Pose,
        start: float,
        ends: tuple[float, float],
        unit: float,
        before: Callable[[Floats], Poses],
    ) -> tuple[float, float]:
        """Go from `pose` towards both ends, and say how far it came."""
        down, up = (self._walk(self.closure.pack(pose), start, end, unit, before) for end in ends)
        self._values, self._table = (np.array(part) for part in zip(*down[:0:-1], *up, strict=True))
        return float(self._values[0]), float(self._values[-1])

    def margin(self, value: Varying, poses: Poses) -> Floats:
        """Zero at a toggle."""
        slopes = self._linear(self._solved(value[0], poses), value[0], poses)[1]
        return np.asarray(np.linalg.svd(slopes, compute_uv=False)[:, -1] ** 2)

    def place(self, value: Varying, poses: Poses) -> Poses:
        still = {k: Placed(p.own, Varying(p.at[0]), Varying(p.spin[0])) for k, p in poses.items()}
        terms = [self._solved(value[0], still)]
        if len(value.terms) > 1:
            slopes = self._linear(terms[0], value[0], still)[1]
            terms += [np.zeros_like(terms[0]) for _ in value.terms[1:]]
            # Each derivative of the gaps is linear in that derivative of the unknowns.
            for order in range(1, len(terms)):
                gaps = self._gaps(self._unknowns(terms), value, poses)
                rest = np.stack([gap[order] + 0 * value[0] for gap in gaps], axis=-1)
                terms[order] = damped_least_squares(slopes, -rest)
                terms[order] -= damped_least_squares(
                    slopes, rest + (slopes * terms[order][:, None]).sum(2)
                )
        return self._placed(self._unknowns(terms))

    def _walk(
        self, x: Floats, start: float, end: float, unit: float, before: Callable[[Floats], Poses]
    ) -> list[tuple[float, Floats]]:
        """Going straight on is what takes it through a change point."""
        path, slope, stride = [(start, x)], np.zeros_like(x), _STRIDE / 100
        for _ in range(_MOST_ROUNDS):
            here, gone = path[-1][0], np.abs(path[-1][1] - x).reshape(-1, 3)[:, 1:].max()
            if stride < _FINEST or here == end:
                return path
            if gone * self.size > _FAR * self.linkage.size:
                break
            ahead = stride * unit * _AHEAD
            ahead = ahead[ahead < abs(end - here) - stride * unit / 2]
            values = here + np.copysign(ahead, end - start)
            values = values if len(ahead) == len(_AHEAD) else np.append(values, end)
            guess = path[-1][1] + np.outer(values - here, slope)
            found, errors = self._newton(guess, values, before(values))
            taken = 0
            for value, each, error in zip(values.tolist(), found, errors, strict=True):
                moved, step = each - path[-1][1], value - path[-1][0]
                bent = np.abs(moved - slope * step).max() - _BEND * np.abs(slope * step).max()
                if not error < _CLOSED or bent > (_PLAY if len(path) > 1 else _FIRST_PLAY):
                    break
                path.append((value, each))
                slope, taken = moved / step, taken + 1
            stride = min(_STRIDE, stride * (8 if taken == len(values) else max(1, taken) / 8))
        self.runs_away = True
        return path

    def _solved(self, values: Floats, poses: Poses) -> Floats:
        guess = np.stack([np.interp(values, self._values, each) for each in self._table.T], axis=-1)
        return self._newton(guess, values, poses)[0]

    def _newton(self, x: Floats, values: Floats, poses: Poses) -> tuple[Floats, Floats]:
        return newton(
            lambda x: self._linear(x, values, poses),
            x,
            rounds=7,
            solved=1e-14,
            longest=0.5,
            solve=damped_least_squares,
        )

    def _linear(self, x: Floats, values: Floats, poses: Poses) -> tuple[Floats, Floats]:
        """The gaps, and their slopes against the unknowns, pose by pose."""
        seeds = np.eye(x.shape[1])[:, :, None]
        unknowns = [Varying(column, seed) for column, seed in zip(x.T, seeds, strict=True)]
        rows = self._gaps(unknowns, Varying(values), poses)
        gaps, slopes = np.empty((len(x), len(rows))), np.empty((len(x), len(rows), x.shape[1]))
        for index, row in enumerate(rows):
            gaps[:, index], slopes[:, index] = row[0], np.transpose(row[1])
        return gaps, slopes

    def _unknowns(self, terms: list[Floats]) -> list[Varying]:
        return [Varying(*columns) for columns in zip(*(term.T for term in terms), strict=True)]

    def _placed(self, x: list[Varying]) -> Poses:
        rows = zip(self.links, self.closure.middles, x[::3], x[1::3], x[2::3], strict=True)
        return {
            link: Placed(middle, (across + up * 1j) * self.size, turn.spin())
            for link, middle, turn, across, up in rows
        }

    def _gaps(self, x: list[Varying], value: Varying, known: Poses) -> list[Varying]:
        def turn(link: str) -> Varying:
            inside = link in self.links
            return x[3 * self.links.index(link)] if inside else self._turn(link, value[0], known)

        return self.closure.gaps({**known, **self._placed(x)}, turn, [value])
