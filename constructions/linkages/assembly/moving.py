"""Move an assembled linkage by its drivers, without ever jumping branch."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from constructions.linkages.assembly.closing import TRIES, Closure
from constructions.linkages.assembly.dyads import Dyad, placed, placements
from constructions.linkages.model import Linkage, Placement, Pose
from constructions.linkages.structure import groups
from constructions.numerics.derivatives import Varying
from graphic.geometry import polar

_STRIDE = math.radians(3)
_BEND, _PLAY = 0.4, 1e-5  # a pose may miss its guess by this share of the stride, and this more
_SAMPLE = math.radians(1)  # between the poses that are closed by formula
_CLEAR = 1e-3  # a dyad's margin, below which a toggle may be at hand
_STEADY = 0.6  # so may one be where the margin falls to this share from one sample to the next
_SWING = 0.5  # or where a link turns this far, in radians


class State(NamedTuple):
    values: tuple[float, ...]  # as `Driver.value`, for each driver
    pose: Pose


class Mover:
    """Assembles and moves an equivalent linkage."""

    def __init__(self, linkage: Linkage) -> None:
        self.linkage = linkage
        self.groups = groups(linkage)
        self.closures: list[Closure] = []
        known = {linkage.frame}
        for group in self.groups:
            self.closures.append(Closure(linkage, group, known))
            known = known | set(group)
        self.units = [linkage.size if driver.slider else 1.0 for driver in linkage.drivers]

    def as_shown(self) -> State:
        """The links where the file puts them, whether or not the joints close there."""
        pose = dict.fromkeys(self.linkage.links, Placement())
        sliders = [driver.slider for driver in self.linkage.drivers]
        return State(tuple(s.on_guide(pose).real if s else 0.0 for s in sliders), pose)

    def close(self, values: Sequence[float], tries: int = TRIES) -> State | Closure:
        """The assembly that the sketch shows, or the group that does not close."""
        pose = {self.linkage.frame: Placement()}
        for closure in self.closures:
            found = closure.nearest(pose, values, tries)
            if found is None:
                return closure
            pose |= found
        return State(tuple(values), pose)

    def move(self, start: State, target: Sequence[float], finest: float = 1e-9) -> State:
        """The state at `target`, or at the limit where the motion ends on the way there."""
        start = self._glide(start, target)
        span = self.distance(start.values, target)
        here, before = start, start
        done, last, stride = 0.0, 0.0, _STRIDE / 30
        while done < span and stride > finest:
            step = min(stride, span - done)
            share = (done + step) / span
            values = [a + (b - a) * share for a, b in zip(start.values, target, strict=True)]
            guess = self._carry_on(before.pose, here.pose, step / last if last else 0.0)
            pose = self._correct(guess, values)
            moved = self._apart(guess, here.pose)
            if pose is None or (last and self._apart(pose, guess) > _BEND * moved + _PLAY):
                stride = step / 2
                continue
            before, here = here, State(tuple(values), pose)
            done, last = span if step == span - done else done + step, step
            stride = min(2 * stride, _STRIDE)
        return here

    def distance(self, a: Sequence[float], b: Sequence[float]) -> float:
        return max((abs(q - p) / u for p, q, u in zip(a, b, self.units, strict=True)), default=0.0)

    def _glide(self, start: State, target: Sequence[float]) -> State:
        """By formula, in many poses at once, as far as every dyad keeps clear of a toggle."""
        formulas = [closure.formula for closure in self.closures if closure.formula]
        count = math.ceil(self.distance(start.values, target) / _SAMPLE)
        if len(formulas) < len(self.closures) or not count:
            return start
        values = np.linspace(start.values, target, count + 1)
        poses, clear = placed({self.linkage.frame: Placement()}), np.ones(count, bool)
        with np.errstate(all="ignore"):
            for formula in formulas:
                value = Varying(values[:, 0 if isinstance(formula, Dyad) else formula.driver])
                if isinstance(formula, Dyad):
                    formula.take_hand(start.pose)
                    margin = formula.margin(value, poses)
                    low, high = np.sort([margin[:-1], margin[1:]], axis=0)
                    clear &= low > np.maximum(_CLEAR, _STEADY * high)
                poses |= formula.place(value, poses)
            spins = np.array([each.spin[0] * np.ones(count + 1) for each in poses.values()])
            swings = np.angle(spins[:, 1:] * spins[:, :-1].conjugate())
            clear &= np.abs(swings).max(axis=0) < _SWING
        last = int(np.append(clear, False).argmin())
        turned = zip(poses, swings[:, :last].sum(axis=1).tolist(), strict=True)
        pose = placements(poses, {link: start.pose[link].turn + by for link, by in turned}, last)
        return State(tuple(values[last].tolist()), pose) if last else start

    def _correct(self, guess: Pose, values: Sequence[float]) -> Pose | None:
        pose = dict(guess)
        for closure in self.closures:
            found = closure.solve(pose, values)
            if found is None:
                return None
            pose |= found
        return pose

    def _apart(self, a: Pose, b: Pose) -> float:
        own = (
            (name, at) for name, link in self.linkage.links.items() for at in link.points.values()
        )
        shift = max(abs(a[name].point(at) - b[name].point(at)) for name, at in own)
        return max(shift / self.linkage.size, *(abs(a[name].turn - b[name].turn) for name in a))

    def _carry_on(self, before: Pose, here: Pose, ratio: float) -> Pose:
        """Going straight on is what takes a parallelogram through its change point."""
        pose = {}
        for name, now in here.items():
            # A point of the link goes straight on, since the origin may be far from it.
            own = next(iter(self.linkage.links[name].points.values()), 0j)
            turn = now.turn + (now.turn - before[name].turn) * ratio
            at = now.point(own) + (now.point(own) - before[name].point(own)) * ratio
            pose[name] = Placement(turn, at - own * polar(1, turn))
        return pose
