"""Draw a linkage in an extreme pose: by a construction if there is one, or else by trial.

The way is chosen before anything is drawn, from the linkage's structure and its branch. What it
then gives stands, wherever the solver puts that pose, so that the two can disagree.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from constructions.captions import say
from constructions.linkages.assembly.dyads import Dyad
from constructions.linkages.branch.extremes import Extreme, Loop, displacement, limits_of, loops
from constructions.linkages.cycle_question import Output, outputs
from constructions.linkages.methods.poses.conditions import Conditions
from constructions.linkages.methods.poses.drawing import Posed, Poses, driver_at
from graphic.text.words import Phrase

Rule = tuple[Loop, Callable[[Conditions], Phrase]]

_EXACT = 1e-9
_ROUGH = 1e-5  # the tolerance of a trial, and of a pose at which two arcs may only touch
_SAME_POSE = 1e-10  # of the driver's value
_AT_REST = 1e-7  # a link's speed, against the driver's
_SPACINGS = np.radians([1.0, 0.1, 0.01])  # between the first three trials: the widest that serves
_TRIALS = (1.0, 0.1, 0.01, 0.01)  # the spacing in each round, against the first
_REACH = 5  # spacings: no trial is further than this from the extreme
_DWELL = 1e-6  # an output's acceleration times the spacing: below it, trials show only rounding


class Found(NamedTuple):
    posed: Posed
    suffix: str
    tolerance: float


class Finder:
    """Numbers the poses from `first`, and draws each only once."""

    def __init__(self, poses: Poses, first: int = 1) -> None:
        self.poses = poses
        self.board = poses.board
        self.branch = poses.branch
        self.first = first
        self.found: dict[float, Found] = {}
        self._loops = [] if self.branch.linkage.higher_pairs else list(loops(self.branch.linkage))

    def known(self, extreme: Extreme) -> Found | None:
        near = _SAME_POSE * self.branch.unit
        return next((f for at, f in self.found.items() if abs(at - extreme.value) < near), None)

    def find(self, extreme: Extreme, output: Output | None) -> Found:
        """In the current step. With no `output`, the extreme is of the transmission angle."""
        branch, suffix, exact = self.branch, str(self.first + len(self.found)), False
        if rule := self._dead_rule(extreme) if extreme.dead else self._rule(extreme, output):
            loop, condition = rule
            space = self.poses.blank(extreme.value, driven=False)
            self.board.explain(condition(Conditions(space, loop, suffix)))
            posed = self.poses.complete(space)
            exact = loop.crank.link == branch.driver.link and not (extreme.dead or branch.changes)
        elif output and not extreme.dead:
            posed = self._by_trial(extreme.value, output)
        else:
            posed = self._computed(extreme.value, construct=False)
        self.found[extreme.value] = Found(posed, suffix, _EXACT if exact else _ROUGH)
        return self.found[extreme.value]

    def _dead_rule(self, extreme: Extreme) -> Rule | None:
        """That of the loop which holds the two links that stop the driver."""
        stop = self.branch.stops[extreme.value == self.branch.high]
        links = set(stop.links) if isinstance(stop, Dyad) else None
        for loop in self._loops:
            if links == {loop.coupler, loop.follower}:
                return loop, Conditions.dead
        # A follower that drives is dead where it would have its limit if it were driven.
        driven = (loop for loop in self._loops if links == {loop.crank.link, loop.coupler})
        return next(((loop, Conditions.limit) for loop in driven), None)

    def _rule(self, extreme: Extreme, output: Output | None) -> Rule | None:
        """That of a loop in which the follower is at rest while the crank moves, or the reverse."""
        if output is None:
            loop = limits_of(self.branch).loop
            return (loop, Conditions.transmission) if loop and self._loops else None
        for loop in self._loops:
            if (loop.crank.link, loop.follower) == (self.branch.driver.link, output.link):
                return loop, Conditions.limit
        at = np.array([extreme.value])
        carried = outputs(self.branch.linkage).values() if self._loops else ()
        resting = {each.link for each in carried if abs(self._rate(each, at, 1)[0]) < _AT_REST}
        for loop in self._loops:
            if loop.follower in resting and loop.crank.link not in resting:
                return loop, Conditions.limit
            if loop.crank.link in resting and loop.follower not in resting:
                return loop, Conditions.dead
        return None

    def _rate(self, output: Output, values: np.ndarray, order: int) -> np.ndarray:
        """An output's velocity or acceleration on the branch, free of units."""
        size = self.branch.linkage.size if output.along else 1.0
        rate = displacement(self.branch, output, values, order)[order]
        return np.asarray(rate * (self.branch.unit**order / size))

    def _by_trial(self, near: float, output: Output) -> Posed:
        """From a round value `near` it, go to the peak of the parabola through three poses."""
        spacing = self._spacing(near, output)
        if spacing is None:
            # The output barely moves, so its place can be measured, though the driver's cannot.
            posed = self._computed(near, construct=True)
            return posed._replace(plotted=posed.plotted | {self.branch.driver.link})
        value = round(near / spacing) * spacing
        for step in (spacing * share for share in _TRIALS):
            with self.board.rehearsal():
                before, here, after = self.poses.at([value - step, value, value + step])
                back, on = (each.moved(output, here, 0.0).value for each in (before, after))
            if output.link in here.plotted:
                return self._computed(near, construct=False)
            change = step * (back - on) / (2 * (back + on)) if back + on else math.inf
            value += max(-spacing, min(spacing, change))
        self.board.explain(say("cycle.condition.trial", at=driver_at(self.branch, value)))
        return next(self.poses.at([value]))

    def _spacing(self, near: float, output: Output) -> float | None:
        """One over which the output's motion is much like a parabola. None in a dwell."""
        branch = self.branch
        room = math.inf if branch.closed else min(near - branch.low, branch.high - near)
        for spacing in _SPACINGS[_SPACINGS * (_REACH * branch.unit) < room].tolist():
            at = near + np.array([0, -2, 2]) * (spacing * branch.unit)
            here, *beside = self._rate(output, at, 2)
            if abs(here) * spacing > _DWELL and all(abs(a - here) < abs(here) / 2 for a in beside):
                return float(spacing * branch.unit)
        return None

    def _computed(self, value: float, construct: bool) -> Posed:
        self.board.explain(say("cycle.condition.numeric", at=driver_at(self.branch, value)))
        return self.poses.complete(self.poses.blank(value), construct)
