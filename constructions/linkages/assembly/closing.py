"""Close one group of links, to learn how the sketch is meant to go together."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from collections.abc import Set as AbstractSet
from itertools import islice, product

import numpy as np

from constructions.linkages.assembly.dyads import Dyad, Input, formula_for, placed, placements
from constructions.linkages.joints import Places, Quantity, TurnOf
from constructions.linkages.joints.pin import Pin
from constructions.linkages.model import Linkage, Placement, Pose
from constructions.linkages.structure import Group, holds
from constructions.numerics.derivatives import Varying
from constructions.numerics.newton import newton
from graphic.geometry import polar
from graphic.geometry.arrays import Floats

_CLOSED = 1e-10
_OPEN = 1e-8  # a dyad whose margin is this far below zero cannot close
TRIES = 150  # starts from which a group is closed
_NUDGE = 1e-7  # for slopes by differences
_NO_HAND = 1e-7  # a determinant this small has no sign to trust
_CLOSE_FIT = 0.15  # of the group's size, from the sketch
_WRONG_HAND = 0.2  # counts as so much further from the sketch
_SCATTER = 0.03  # each start's turns are spread wider than the last by this
_SHORTEST_COLUMN = 1e-3  # an unknown that moves the gaps less than this is not scaled up
_LONGEST_TURN = 0.6  # in one step of Newton's method, in radians


class Closure:
    """The gaps in a group's joints, as a function of where its links are put."""

    def __init__(self, linkage: Linkage, group: Group, known: AbstractSet[str]) -> None:
        self.linkage = linkage
        self.group = group
        self.formula = formula_for(linkage, group, known)
        self.pins: list[Pin] = []
        for point in dict.fromkeys(p for link in group for p in linkage.links[link].points):
            at = linkage.links_at[point]
            holder = [link for link in at if link in known][:1]
            self.pins += linkage.pins(point, holder + [link for link in at if link in group])
        self.joints = [*self.pins, *(j for j in linkage.joints if holds(j.links, group, known))]
        self.drivers = {i: d for i, d in enumerate(linkage.drivers) if holds(d.links, group, known)}
        places = [list(linkage.links[link].points.values()) for link in group]
        self.middles = [sum(own) / len(own) for own in places]
        reaches = [max(abs(p - own[0]) for p in own) for own in places]
        self.size = max(reaches) or linkage.size
        self.held = {link for joint in self.joints for link in joint.links if link in known}

    def gaps(self, pose: Places, turn: TurnOf, values: Sequence[Quantity]) -> list[Quantity]:
        """Those of its joints, and how far its drivers are from their `values`."""
        gaps = [gap for joint in self.joints for gap in joint.gaps(pose, turn, self.size)]
        return gaps + [d.gap(pose, turn, self.size, values[i]) for i, d in self.drivers.items()]

    def solve(self, start: Pose, values: Sequence[float]) -> Pose | None:
        """The group's placements, by Newton's method. `start` has the known links too."""
        x, gap = newton(
            lambda x: self._linear(x, start, values),
            self.pack(start),
            longest=np.tile([_LONGEST_TURN, math.inf, math.inf], len(self.group)),
            downhill=lambda x: self._gaps(x, start, values),
        )
        return self._unpack(x) if gap < _CLOSED else None

    def nearest(self, known: Pose, values: Sequence[float], tries: int = TRIES) -> Pose | None:
        """The closure that is handed as the sketch is and, among several, nearest to it."""
        sketch = dict.fromkeys([*self.held, *self.group], Placement())
        hand = self._hand(sketch, values) if not isinstance(self.formula, Input) else 0.0
        found: list[tuple[bool, float, Pose]] = []
        for pose in self.closures(known, values, tries):
            wrong = bool(hand) and hand * self._hand({**known, **pose}, values) < 0
            found.append((wrong, self._away(pose), pose))
            # A dyad has one closure of each hand, and a close fit leaves no room for a closer.
            if not wrong and (len(self.group) <= 2 or found[-1][1] < _CLOSE_FIT):
                break
        # A larger group's hand can flip under a rough sketch, so there it only breaks a near tie.
        penalty = math.inf if len(self.group) <= 2 else _WRONG_HAND
        best = min(found, key=lambda f: f[1] + (penalty if f[0] else 0), default=None)
        return best[2] if best else None

    def firmness(self, pose: Pose, values: Sequence[float]) -> float:
        """How firmly the joints hold the group: about the sine of its angle from a toggle."""
        slopes = self._linear(self.pack(pose), pose, values)[1]
        if len(slopes) < 3 * len(self.group):
            return 0.0
        slopes = slopes / np.maximum(np.linalg.norm(slopes, axis=0), _SHORTEST_COLUMN)
        return float(np.linalg.svd(slopes, compute_uv=False)[-1])

    def closures(self, known: Pose, values: Sequence[float], tries: int) -> Iterable[Pose]:
        """By formula. Where there is none, or it gives 0/0, by Newton's method from many starts."""
        formula, hosts = self.formula, placed(known)
        if isinstance(formula, Input):
            value = values[formula.driver]
            turn = known[formula.joint.host].turn if self.drivers[formula.driver].slider else value
            return [placements(formula.place(Varying(value), hosts), {formula.link: turn})]
        if isinstance(formula, Dyad):
            with np.errstate(all="ignore"):
                margin, both = formula.closures(hosts)
                poses = [placements(each, dict.fromkeys(self.group, 0.0)) for each in both]
            if margin < -_OPEN:
                return []
            if all(np.abs(self._gaps_in({**known, **p}, values)).max() < _CLOSED for p in poses):
                return sorted(poses, key=self._away)
        starts = islice(self._starts(known), tries)
        return filter(None, (self.solve({**known, **start}, values) for start in starts))

    def _hand(self, pose: Pose, values: Sequence[float]) -> float:
        slopes = self._linear(self.pack(pose), pose, values)[1]
        if len(slopes) != slopes.shape[1]:
            return 0.0
        determinant = float(np.linalg.det(slopes))
        return 0.0 if abs(determinant) < _NO_HAND else math.copysign(1, determinant)

    def _away(self, pose: Pose) -> float:
        own = ((link, at) for link in self.group for at in self.linkage.links[link].points.values())
        return max(abs(pose[link].point(at) - at) for link, at in own) / self.size

    def _starts(self, known: Pose) -> Iterator[Pose]:
        quarter_turns = (0.0, math.pi / 2, -math.pi / 2, math.pi)
        if len(self.group) <= 2:
            turns: Iterator[Sequence[float]] = product(quarter_turns, repeat=len(self.group))
        else:
            random = np.random.default_rng(0)
            turns = (random.normal(0, _SCATTER * i, len(self.group)).tolist() for i in range(TRIES))
        for each in turns:
            start = {}
            for link, turn, middle in zip(self.group, each, self.middles, strict=True):
                held = (pin for pin in self.pins if pin.link == link and pin.holder in known)
                pins = ((known[pin.holder].point(pin.held_at), pin.at) for pin in held)
                at, own = next(pins, (middle, middle))
                start[link] = Placement(turn, at - own * polar(1, turn))
            yield start

    def pack(self, pose: Pose) -> Floats:
        """The unknowns: each link's turn, and the place of its middle in units of `size`."""
        x = []
        for link, middle in zip(self.group, self.middles, strict=True):
            at = pose[link].point(middle) / self.size
            x += [pose[link].turn, at.real, at.imag]
        return np.array(x)

    def _unpack(self, x: Floats) -> dict[str, Placement]:
        rows = zip(self.group, self.middles, x.reshape(-1, 3).tolist(), strict=True)
        return {
            link: Placement(turn, complex(across, up) * self.size - middle * polar(1, turn))
            for link, middle, (turn, across, up) in rows
        }

    def _linear(self, x: Floats, known: Pose, values: Sequence[float]) -> tuple[Floats, Floats]:
        here = self._gaps(x, known, values)
        nudged = [self._gaps(x + nudge, known, values) for nudge in _NUDGE * np.eye(len(x))]
        return here, (np.array(nudged) - here).T / _NUDGE

    def _gaps(self, x: Floats, known: Pose, values: Sequence[float]) -> Floats:
        return self._gaps_in({link: known[link] for link in self.held} | self._unpack(x), values)

    def _gaps_in(self, pose: Pose, values: Sequence[float]) -> Floats:
        return np.array(self.gaps(pose, lambda link: pose[link].turn, values))
