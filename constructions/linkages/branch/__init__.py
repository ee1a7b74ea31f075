"""Follow a linkage with one driver along the branch on which it is assembled.

A construction asks a `Branch` only which poses to draw and which of two crossings to take, as it
asks the assembly. The analytic sweep has it carry derivatives too.
"""

from __future__ import annotations

import math
from copy import copy
from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from constructions.linkages.assembly import Mechanism
from constructions.linkages.assembly.dyads import Dyad, Input, formula_for
from constructions.linkages.branch.higher_groups import HigherGroup
from constructions.linkages.model import Placement, Pose
from constructions.numerics.derivatives import Placed, Poses, Varying
from constructions.numerics.searches import edge, lowest
from graphic.errors import ProblemError
from graphic.geometry.arrays import Floats

Stage = Input | Dyad | HigherGroup

_SAMPLES = 240  # to a turn
_MOST_TURNS = 4  # of the driver, before the motion has to repeat
_TOUCH = 1e-11  # a margin this near to zero is a change point
_BRIDGE = 3e-3  # this near to a change point, the motion is read from both sides of it
_PIERS = np.array([-4.0, -3.0, -2.0, 2.0, 3.0, 4.0])
_THROUGH_PIERS = np.linalg.inv(np.vander(_PIERS))
_INSET = math.radians(0.01)  # speeds have no bound at a limit, so a sweep stops this short of it
_DIP = 0.6  # of its higher neighbour: a sampled margin this low may hide a lower one
_NARROWER = 1e-8  # a group that ends the motion this much sooner is the one that stops it
_SAME_POSE = 1e-7


class Branch:
    """The driver's values are those of `Driver.value`; it is at `start` in the problem's pose.

    It runs from `low` to `high`. If the branch is `closed`, that is one period, and any value will
    do. `stops` are the groups that end it below and above, where any does.
    """

    low: float
    high: float
    closed: bool

    def __init__(self, mechanism: Mechanism) -> None:
        if len(mechanism.linkage.drivers) != 1:
            raise ProblemError("Only a linkage with one driver has a cycle. Keep one [driver].")
        if mechanism.linkage.file.cord:
            raise ProblemError("A cord is not followed through a cycle. Work one pose at a time.")
        self.mechanism = mechanism
        self.linkage = linkage = mechanism.equivalent
        self.driver = driver = linkage.drivers[0]
        self.start = driver.value if driver.slider else mechanism.pose[driver.link].turn
        self.unit = linkage.size if driver.slider else 1.0
        self.sense = -1 if (driver.speed or 0) < 0 else 1
        for turns in (1, _MOST_TURNS):
            self._survey(turns)
            if self.closed or all(self.stops) or driver.slider:
                break
        spans = (joint.engaged(mechanism.pose, driver.link) for joint in mechanism.linkage.joints)
        if span := next(filter(None, spans), None):
            self.closed, self.low, self.high = False, self.start + span[0], self.start + span[1]
        elif not self.closed and not all(self.stops):
            # The motion goes on for ever and never repeats: one turn stands for it.
            lap = self.unit * (1 if driver.slider else math.tau)
            self.low = self.low if self.stops[0] else self.start - lap * (self.sense < 0)
            self.high = self.high if self.stops[1] else self.start + lap * (self.sense > 0)

    @property
    def bounded(self) -> bool:
        """Whether the driver comes round, or rocks between two dead positions."""
        return self.closed or all(stop and not stop.runs_away for stop in self.stops)

    def values(self, count: int) -> Floats:
        """Even steps in the driver's sense: once round from `start`, or from limit to limit."""
        if self.closed:
            return self.start + np.arange(count) * (self.sense * (self.high - self.low) / count)
        inset = min(_INSET * self.unit, (self.high - self.low) / 100)
        low, high = (inset * (stop is not None) for stop in self.stops)
        return np.linspace(self.low + low, self.high - high, count)[:: self.sense]

    def crowded(self, count: int) -> Floats:
        """As `values`, but closer together near a limit, where the links move fast."""
        if self.closed:
            return self.values(count)
        low, high = self.values(2)
        return np.asarray(low + (high - low) * (1 - np.cos(np.linspace(0, np.pi, count))) / 2)

    def through(self, shares: Floats, short: float = 0.0) -> Floats:
        """The driver's values at `shares` from 0 to 1 of its motion, or `short` of any dead end.

        It slows towards a dead position, so that the links move smoothly all the way to it.
        """
        if self.closed:
            return self.start + shares * (self.sense * (self.high - self.low))
        ends = self.low + short * self.unit, self.high - short * self.unit
        return np.interp(np.cos(np.pi * shares), (-1, 1), ends[:: -self.sense])

    def unfixed(self, pose: Pose) -> set[str]:
        """The links of each dyad whose outer pins coincide: only its motion tells how it lies."""
        dyads = (stage for stage in self._stages if isinstance(stage, Dyad) and stage.changes)
        return {link for dyad in dyads if dyad.pins_coincide(pose) for link in dyad.links}

    def place(self, values: Floats, order: int = 0) -> Poses:
        """Every link, with `order` derivatives by the driver's value."""
        return self._place(len(self._stages), self._reduced(values), order)

    def turn(self, link: str, values: Floats, poses: Poses) -> Varying:
        """A placed link's turn from its own coordinates, whole turns included."""
        reduced = self._reduced(values)
        turn = self._turn(link, reduced, poses)
        if reduced is values:
            return turn
        ends = np.interp([self.low, self.high], *self._turns[link])
        return turn + Varying((values - reduced) * ((ends[1] - ends[0]) / (self.high - self.low)))

    def mechanisms(self, values: Floats) -> list[Mechanism]:
        """The problem again, with its driver at each of the values."""
        poses, flat = self.place(values), np.zeros(len(values))
        columns = {}
        for link, placed in poses.items():
            turns, shifts = self.turn(link, values, poses)[0] + flat, placed.point(0j)[0] + flat
            columns[link] = list(map(Placement, turns.tolist(), shifts.tolist()))
        found = []
        for index, value in enumerate(values.tolist()):
            drivers = (replace(self.driver, value=value, stated=None),)
            linkage = replace(self.mechanism.linkage, drivers=drivers, poses=())
            pose = {link: column[index] for link, column in columns.items()}
            equivalent = replace(self.linkage, drivers=drivers, poses=())
            found.append(Mechanism(linkage, equivalent, self.mechanism.groups, pose, False))
        return found

    def beyond(self) -> Branch | None:
        """The other branch, if the last dyad reaches it through either of two dead positions."""
        last = self._stages[-1]
        if not (isinstance(last, Dyad) and self.stops == [last, last] and self.bounded):
            return None
        other, mirrored = copy(self), copy(last)
        mirrored.hand, other._stages = -last.hand, [*self._stages[:-1], mirrored]
        return other

    def _reduced(self, values: Floats) -> Floats:
        period = self.high - self.low
        if not self.closed or max(values.max() - self.start, self.start - values.min()) <= period:
            return values
        return self.low + (values - self.low) % period

    def _survey(self, turns: int) -> None:
        """Close group after group over `turns` each way, and note where each stops the rest."""
        reach = turns * math.tau * self.unit
        self.low, self.high, self.closed = self.start - reach, self.start + reach, False
        self.stops: list[Dyad | HigherGroup | None] = [None, None]
        self._count = turns * _SAMPLES
        self._stages: list[Stage] = []
        self._turns: dict[str, tuple[Floats, Floats]] = {}
        self.changes: list[float] = []
        known = {self.linkage.frame}
        for group in self.mechanism.groups:
            stage = self._stage(group, known)
            if isinstance(stage, HigherGroup):
                self._unwind()
                before, ends = partial(self._place, len(self._stages)), (self.low, self.high)
                self._narrow(
                    stage, *stage.follow(self.mechanism.pose, self.start, ends, self.unit, before)
                )
            if not isinstance(stage, Input):
                self._scan(stage)
            self._stages.append(stage)
            known = known | set(group)
        poses = self._unwind()
        if not any(self.stops) and not self.driver.slider:
            laps = (k for k in range(1, turns + 1) if self._repeats(poses, k * _SAMPLES))
            if lap := next(laps, 0):
                self.low, self.high, self.closed = self.start, self.start + lap * math.tau, True

    def _stage(self, group: tuple[str, ...], known: set[str]) -> Stage:
        stage = formula_for(self.linkage, group, known)
        if isinstance(stage, Dyad):
            stage.take_hand(self.mechanism.pose)
        return stage or HigherGroup(self.linkage, group, known, self._turn)

    def _grid(self) -> Floats:
        share = np.arange(self._count + 1) / self._count
        below = self.low + (self.start - self.low) * share[:-1]
        return np.concatenate([below, self.start + (self.high - self.start) * share])

    def _scan(self, stage: Dyad | HigherGroup) -> None:
        def margin(values: Floats) -> Floats:
            with np.errstate(all="ignore"):
                return stage.margin(Varying(values), self._place(len(self._stages), values))

        grid = self._grid()
        margins = margin(grid)
        inner, sides = margins[1:-1], (margins[:-2], margins[2:])
        # A dip between two samples may touch zero, or go below it.
        dips = (inner <= sides[0]) & (inner < sides[1]) & (inner < _DIP * np.maximum(*sides))
        shut, touches = grid[margins < -_TOUCH].tolist(), list[float]()
        for index in np.flatnonzero(dips & (inner >= -_TOUCH)):
            at, least = lowest(margin, grid[index], grid[index + 2], [33] * 5)
            if least < _TOUCH:
                (shut if least < -_TOUCH else touches).append(at)
        ends = [self.low, self.high]
        for side, way in enumerate((-1, 1)):
            if beyond := [at for at in shut if (at - self.start) * way > 0]:
                outside = min(beyond, key=lambda at: at * way)
                inside = grid[((outside - grid) * way > 0) & (margins > 0)][::way][-1]
                ends[side] = edge(margin, inside, outside)
        self._narrow(stage, *ends)
        stage.changes = [at for at in touches if self.low < at < self.high]
        self.changes += stage.changes
        if isinstance(stage, Dyad):
            stage.hand *= (-1) ** sum(at < self.start for at in stage.changes)

    def _narrow(self, stage: Dyad | HigherGroup, low: float, high: float) -> None:
        for side, gained in enumerate((low - self.low, self.high - high)):
            if gained > _NARROWER * self.unit:
                self.stops[side] = stage
        self.low, self.high = low, high

    def _unwind(self) -> Poses:
        """Count the whole turns of the links that are placed so far."""
        grid = self._grid()
        poses = self._place(len(self._stages), grid)
        for link, placed in poses.items():
            steps = np.zeros(len(grid))
            if np.ndim(spin := placed.spin[0]):
                steps[1:] = np.angle(spin[1:] * spin[:-1].conjugate()).cumsum()
            self._turns[link] = grid, steps + (self.mechanism.pose[link].turn - steps[self._count])
        return poses

    def _turn(self, link: str, values: Floats, poses: Poses) -> Varying:
        return poses[link].spin.angle(np.interp(values, *self._turns[link]))

    def _repeats(self, poses: Poses, later: int) -> bool:
        wheels = {link for joint in self.linkage.higher_pairs for link in joint.links}
        for link, placed in poses.items():
            bare = link in wheels and len(self.linkage.links[link].points) == 1
            for each in [placed.at[0] / self.linkage.size, *([] if bare else [placed.spin[0]])]:
                if (
                    np.ndim(each)
                    and abs(each[self._count + later] - each[self._count]) > _SAME_POSE
                ):
                    return False
        return True

    def _place(self, stages: int, values: Floats, order: int = 0) -> Poses:
        poses = self._closed(stages, values, order)
        for change in self.changes:
            room = (
                abs(end - change) / 8
                for end, stop in zip((self.low, self.high), self.stops, strict=True)
                if stop
            )
            width = min([_BRIDGE * self.unit, *room])
            near = np.flatnonzero(np.abs(values - change) < width)
            if len(near):
                piers = self._closed(stages, change + width * _PIERS, order)
                weights = np.vander((values[near] - change) / width, len(_PIERS)) @ _THROUGH_PIERS
                for term, sound in zip(_terms(poses), _terms(piers), strict=True):
                    term[near] = weights @ sound
        return poses

    def _closed(self, stages: int, values: Floats, order: int) -> Poses:
        value = Varying.variable(values, order)
        poses = {self.linkage.frame: Placed(0j, Varying(0j), Varying(1 + 0j))}
        with np.errstate(all="ignore"):
            for stage in self._stages[:stages]:
                poses |= stage.place(value, poses)
        return poses


def _terms(poses: Poses) -> list[Floats]:
    motions = (varying for placed in poses.values() for varying in (placed.at, placed.spin))
    return [term for varying in motions for term in varying.terms if np.ndim(term)]


@lru_cache(maxsize=4)
def branch_of(mechanism: Mechanism) -> Branch:
    """The branch, surveyed once for all the methods that are worked on a problem."""
    return Branch(mechanism)
