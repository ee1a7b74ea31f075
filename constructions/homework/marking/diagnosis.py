"""Which mistake, if any, the evidence singles out."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import chain
from operator import itemgetter
from typing import NamedTuple

from constructions.homework.keys.entries import Entry
from constructions.homework.keys.key import Key, Outcome, Scales
from constructions.homework.keys.tolerance import Miss, Scatter, miss
from constructions.homework.marking.carried import fresh_errors
from constructions.problems.quantities import as_number
from graphic.geometry import dot

# In summed squares of shares of the tolerance, how much better than its rivals a mistake must fit.
_MARGIN = 0.35
_CLOSE = 0.1  # a fit that is worth a hint, though it may be chance
_STRAINED = 0.4  # in the same terms, a value that passes but is worth a second look
_SCREEN = 4.0  # tolerances by which a suspect may miss before its own scatter is worked out
_MOST_FIRSTS = 4  # mistakes that are tried with a second one on top
# The chance that a slip of no particular kind would fit a mistake as well. It must be less than
# the first to name the mistake, and than the second if other errors are left over.
_COINCIDENCE, _RARE_COINCIDENCE = 0.3, 0.03
_DOWNSTREAM = ("force", "torque")
_WRONG_WAY, _FOLLOWS = 0.1, 0.7  # that chance for a direction, and for a value carried forward

_LEAST_RATIO = 0.01  # a value that is further off counts as only so far
_ROUGH_SCATTER = 0.02  # of a value
_LEAST_USUAL = 0.15  # factors between which some round one fits almost any ratio
_MOST_USUAL = 7
_ROUND_FACTORS = 100.0  # how many guesses those count as


class Diagnosis(NamedTuple):
    outcome: Outcome  # the right one, if no mistake is singled out
    first: Outcome | None = None  # of two mistakes, the earlier alone
    rivals: tuple[str, ...] = ()  # mistakes that fit equally well, or one that may fit by chance


class _Fit(NamedTuple):
    outcome: Outcome
    misfit: float
    chance: float
    unexplained: list[Entry]
    first: Outcome | None = None


def diagnose(
    key: Key, entries: Sequence[Entry], wrong: Sequence[Entry], stated: Scales
) -> Diagnosis:
    """`entries` and the `wrong` ones among them are in the order of the construction."""
    case = _Case(key, entries, stated)
    singles = case.fits(key.right, wrong)
    fits = [fit for fit in singles if not fit.unexplained and fit.chance < 1]
    if not fits:
        partial = [fit for fit in singles if fit.chance < _RARE_COINCIDENCE]
        partial.sort(key=lambda fit: (len(fit.unexplained), fit.misfit))
        partial = [fit for fit in partial if len(fit.unexplained) == len(partial[0].unexplained)]
        doubles = [
            second._replace(first=fit.outcome)
            for fit in partial[:_MOST_FIRSTS]
            for second in case.fits(fit.outcome, fit.unexplained)
            if not second.unexplained and second.chance < _RARE_COINCIDENCE
        ]
        fits = doubles if len(_contenders(doubles)) == 1 else partial
    # A fit that may be chance is not claimed, but it stands in the way of any that is worse.
    close = [fit for fit in singles if not fit.unexplained and fit.misfit < _CLOSE]
    least = min((fit.misfit for fit in fits), default=_CLOSE)
    fits += [fit for fit in close if fit.misfit < least]
    contenders = _contenders(fits)
    if len(contenders) > 1:
        return Diagnosis(key.right, rivals=tuple(sorted(frozenset.union(*contenders))))
    best = min(fits, key=lambda fit: fit.misfit, default=None)
    if best is None or best.chance > _COINCIDENCE:
        return Diagnosis(
            key.right, rivals=best.outcome.mistake.names if best and best in close else ()
        )
    return Diagnosis(best.outcome, best.first)


def close_call(key: Key, entries: Sequence[Entry], stated: Scales) -> str | None:
    """A small mistake that fits far better than the right construction, though that passes too."""
    misses = {entry: key.right.miss(entry, stated) for entry in entries}
    worst = max(entries, key=lambda entry: misses[entry].squared)
    if misses[worst].squared < _STRAINED:
        return None
    misfit = sum(each.squared for each in misses.values())
    fits = _Case(key, entries, stated).fits(key.right, [worst])
    best = min(fits, key=lambda fit: fit.misfit, default=None)
    return best.outcome.mistake.name if best and best.misfit < misfit / 3 - _MARGIN / 2 else None


def _contenders(fits: Sequence[_Fit]) -> set[frozenset[str]]:
    least = min((fit.misfit for fit in fits), default=0.0)
    return {frozenset(fit.outcome.mistake.names) for fit in fits if fit.misfit < least + _MARGIN}


class _Case:
    def __init__(self, key: Key, entries: Sequence[Entry], stated: Scales) -> None:
        self.key, self.entries, self.stated = key, entries, stated

    def fits(self, after: Outcome, wrong: Sequence[Entry]) -> list[_Fit]:
        """The mistakes that give the first wrong entry, and would have spoilt no right one."""
        right = [entry for entry in self.entries if entry not in wrong]
        suspects = list(self.key.suspects(after, wrong[0]))
        fits: list[_Fit] = []
        fresh: list[Entry] = []
        for outcome in self._likely(suspects, wrong, right):
            bearing = [wrong[0], *(entry for entry in right if not _is_spared(entry, outcome))]
            misses = {e: outcome.miss(outcome.as_seen(e), self.stated) for e in (*wrong, *bearing)}
            if all(misses[entry].passes for entry in bearing):
                fresh = fresh or fresh_errors(wrong, after, self.stated)
                explained = [entry for entry in wrong if misses[entry].passes]
                chance = _guesses(outcome, suspects, wrong[0], len(explained))
                for entry in explained:
                    chance *= (
                        self._chance(entry, misses[entry], after) if entry in fresh else _FOLLOWS
                    )
                misfit = sum(m.squared for m in misses.values() if m.passes)
                fits.append(_Fit(outcome, misfit, chance, [e for e in wrong if e not in explained]))
        return fits

    def _likely(
        self, suspects: Sequence[Outcome], wrong: Sequence[Entry], right: Sequence[Entry]
    ) -> list[Outcome]:
        """Those worth shaky replays: not far off, nor far behind another form of their mistake."""
        near: dict[Outcome, int] = {}
        for outcome in suspects:
            bearing = (entry for entry in right if not _is_spared(entry, outcome))
            if all(self._may_fit(entry, outcome) for entry in chain(wrong[:1], bearing)):
                near[outcome] = sum(self._may_fit(entry, outcome) for entry in wrong[1:])
        most = {o.mistake.names: count for o, count in sorted(near.items(), key=itemgetter(1))}
        return [
            outcome for outcome, count in near.items() if count >= most[outcome.mistake.names] - 1
        ]

    def _chance(self, entry: Entry, fitted: Miss, after: Outcome) -> float:
        """That a wrong value falls within a mistake's tolerance by accident."""
        value, should = as_number(entry.value), as_number(after.value(entry.quantity))
        if value is None or should is None or entry.quantity.is_place:
            return _WRONG_WAY / 2
        missed = after.miss(entry, self.stated)
        turned = missed.direction > 1 or (entry.directed and dot(value, should) < 0)
        small, large = sorted((abs(value), abs(should)))
        # The further off a value is, the wider the range in which a slip might have put it.
        spread = math.log(large / max(small, _LEAST_RATIO * large)) if large else 0.0
        window = min(1.0, fitted.allowed / (large or 1.0) / max(1.0, spread))
        resized = abs(abs(value) - abs(should)) > missed.allowed
        return (window if resized or not turned else 1.0) * (_WRONG_WAY if turned else 1.0)

    def _may_fit(self, entry: Entry, outcome: Outcome) -> bool:
        """A rough test with the right construction's scatter, which costs no shaky replays."""
        quantity, expected = entry.quantity, outcome.value(entry.quantity)
        if quantity.is_place:
            return True
        times = max(1.0, outcome.growth[quantity.diagram] if quantity.diagram else 1.0)
        size = abs(as_number(expected) or 0.0)
        scatter = Scatter((_ROUGH_SCATTER * size) ** 2).plus(
            self.key.right.scatter(quantity, {}), times
        )
        return miss(outcome.as_seen(entry), expected, scatter, _SCREEN).passes


def _guesses(outcome: Outcome, suspects: Sequence[Outcome], entry: Entry, explained: int) -> float:
    """How many values one mistake can give an entry: each is another chance to fit by accident."""
    mistake = outcome.mistake
    if mistake.names[-1] == "wrong-scale":
        # Some round factor is near almost any ratio, unless that ratio is large.
        return (
            1.0
            if explained > 1 or not _LEAST_USUAL < mistake.factor < _MOST_USUAL
            else _ROUND_FACTORS
        )
    alike = suspects  # any slip in the polygons changes a force
    if entry.quantity.dimension not in _DOWNSTREAM:
        alike = [each for each in alike if each.mistake.names == mistake.names]
        if len(mistake.changes) > 1:  # made throughout, it is likelier than each single case
            alike = [each for each in alike if len(each.mistake.changes) > 1]
    values = [each.value(entry.quantity) for each in alike]
    true = entry.quantity.true
    sizes = {f"{abs(v):.2g}" for v in values if isinstance(v, float | complex) and v != true}
    return max(1, len(sizes))


def _is_spared(entry: Entry, outcome: Outcome) -> bool:
    """A term that is worked out and laid off can be right, though what is drawn is not."""
    ends = entry.quantity.ends
    if not ends or not outcome.mistake.keeps_sums:
        return False
    return any(tip.op == "lay_off" and tip.args[0] is tail for tail, tip in (ends, ends[::-1]))
