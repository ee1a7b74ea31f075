"""Draw a linkage in an extreme pose: by a construction if there is one, or else by trial."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from constructions.captions import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.assembly.dyads import Hinge
from constructions.linkages.branch.extremes import Extreme, Loop, loops
from constructions.linkages.cycle_question import Output
from constructions.linkages.methods.cycle.conditions import Conditions
from constructions.linkages.methods.cycle.poses import Posed, Poses, driver_at
from graphic.errors import NoCrossing
from graphic.text.words import Phrase

Condition = Callable[[Conditions], Phrase | None]

_ROUGH = 1e-5  # the tolerance of a trial, and of a pose at which two arcs only touch
_SAME_CROSSING = 1e-2  # of the linkage's size
_SHARP = 0.05  # an output's acceleration at unit speed, against the size: above it, no dwell
_TRIALS = (1.0, 0.1, 0.01, 0.01)  # degrees between the three poses of each round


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
        near = 1e-10 * self.branch.unit
        return next((f for at, f in self.found.items() if abs(at - extreme.value) < near), None)

    def find(self, extreme: Extreme, output: Output | None) -> Found:
        """In the current step. With no `output`, the extreme is of the transmission angle."""
        suffix = str(self.first + len(self.found))
        mechanism = self.branch.mechanisms(np.array([extreme.value]))[0]
        rough = extreme.dead or bool(self.branch.changes)
        for loop, condition in self._conditions(extreme, output):
            attempt = partial(self._construct, mechanism, loop, condition, suffix)
            sure = not rough and self._is_rule(loop, output)
            if self._miss(attempt) < (_SAME_CROSSING if sure else 1e-6 if rough else 1e-11):
                posed, caption = attempt()
                self.board.explain(caption or "")
                found = Found(posed, suffix, _ROUGH if rough else 1e-9)
                break
        else:
            found = Found(self._by_trial(extreme, output), suffix, _ROUGH)
        self.found[extreme.value] = found
        return found

    def _is_rule(self, loop: Loop, output: Output | None) -> bool:
        """Whether geometry alone says that this loop's construction gives the extreme.

        It then stands wherever the solver puts that pose, so that the two can disagree.
        """
        if loop.crank.link != self.branch.driver.link:
            return False
        return loop.follower == output.link if output else isinstance(loop.inner, Hinge)

    def _conditions(
        self, extreme: Extreme, output: Output | None
    ) -> Iterator[tuple[Loop, Condition]]:
        usual = Conditions.limit if output else Conditions.transmission
        # A follower that drives is dead where it would have its limit if it were driven.
        for condition in (Conditions.dead, Conditions.limit) if extreme.dead else (usual,):
            yield from ((loop, condition) for loop in self._loops)

    def _construct(
        self, mechanism: Mechanism, loop: Loop, condition: Condition, suffix: str
    ) -> tuple[Posed, Phrase | None]:
        space = self.poses.blank(mechanism, driven=False)
        caption = condition(Conditions(space, loop, suffix))
        return self.poses.complete(space), caption

    def _miss(self, attempt: Callable[[], tuple[Posed, Phrase | None]]) -> float:
        """How far a construction lands from the pose that it is meant to give."""
        try:
            with self.board.rehearsal():
                posed, caption = attempt()
        except NoCrossing:
            return math.inf
        return posed.miss() if caption else math.inf

    def _by_trial(self, extreme: Extreme, output: Output | None) -> Posed:
        settled = self._settle(extreme, output) if output and not extreme.dead else None
        value, key = (extreme.value, "numeric") if settled is None else (settled, "trial")
        self.board.explain(say(f"cycle.condition.{key}", at=driver_at(self.branch, value)))
        mechanism = self.branch.mechanisms(np.array([value]))[0]
        return self.poses.complete(self.poses.blank(mechanism), construct=settled is not None)

    def _settle(self, extreme: Extreme, output: Output) -> float | None:
        """From the nearest whole degree, go to the peak of the parabola through three poses."""
        branch, degree = self.branch, math.radians(1) * self.branch.unit
        value = round(extreme.value / degree) * degree
        for step in (degree * share for share in _TRIALS):
            if not branch.closed and not branch.low < value - step < value + step < branch.high:
                return None
            with self.board.rehearsal():
                before, here, after = self.poses.at([value - step, value, value + step])
                back, on = (each.moved(output, here, 0.0).value for each in (before, after))
            if output.link in here.plotted or not back + on:
                return None
            change = step * (back - on) / (2 * (back + on))
            value += max(-degree, min(degree, change))
        size = branch.linkage.size if output.along else 1.0
        if abs(back + on) > _SHARP * size * (step / branch.unit) ** 2 and abs(change) < step:
            return value
        # In a dwell the output barely moves, and a trial may not tell where it turns back.
        return value if abs(value - extreme.value) < 0.02 * _ROUGH * branch.unit else None
