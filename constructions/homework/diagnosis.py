"""Which mistake, if any, the evidence singles out."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from constructions.homework.carried import fresh_errors
from constructions.homework.entries import Entry
from constructions.homework.key import Key, Outcome, Scales
from constructions.homework.tolerance import Miss, Scatter, miss

# In summed squares of shares of the tolerance, how much better than its rivals a mistake must fit.
_MARGIN = 0.5
_SCREEN = 4.0  # tolerances by which a suspect may miss before its own scatter is worked out
_VAGUE = 0.35  # of a value: a tolerance so wide that any slip might fall inside it
_MOST_FIRSTS = 4  # mistakes that are tried with a second one on top


class Diagnosis(NamedTuple):
    outcome: Outcome  # the right one, if no mistake is singled out
    first: Outcome | None = None  # of two mistakes, the earlier alone
    rivals: tuple[str, ...] = ()  # mistakes that fit equally well


class _Fit(NamedTuple):
    outcome: Outcome
    misfit: float
    unexplained: list[Entry]
    first: Outcome | None = None


def diagnose(
    key: Key, entries: Sequence[Entry], wrong: Sequence[Entry], stated: Scales
) -> Diagnosis:
    """`entries` and the `wrong` ones among them are in the order of the construction."""
    case = _Case(key, entries, stated)
    singles = case.fits(key.right, wrong)
    fits = [fit for fit in singles if not fit.unexplained]
    if not fits:
        # With more to explain, a mistake must account for more than one number.
        fresh = fresh_errors(wrong, key.right, stated)
        partial = [fit for fit in singles if case.evidence(fit, fresh) > 1]
        partial.sort(key=lambda fit: (len(fit.unexplained), fit.misfit))
        fits = [
            second._replace(first=fit.outcome)
            for fit in partial[:_MOST_FIRSTS]
            for second in case.fits(fit.outcome, fit.unexplained)
            if not second.unexplained and len(fit.unexplained) > 1
        ]
        if len({frozenset(fit.outcome.mistake.names) for fit in fits}) != 1:
            fits = [fit for fit in partial if len(fit.unexplained) == len(partial[0].unexplained)]
    if not fits:
        return Diagnosis(key.right)
    best = min(fits, key=lambda fit: fit.misfit)
    close = {frozenset(f.outcome.mistake.names) for f in fits if f.misfit < best.misfit + _MARGIN}
    if len(close) > 1:
        return Diagnosis(key.right, rivals=tuple(sorted(frozenset.union(*close))))
    return Diagnosis(best.outcome, best.first)


class _Case:
    def __init__(self, key: Key, entries: Sequence[Entry], stated: Scales) -> None:
        self.key, self.entries, self.stated = key, entries, stated

    def fits(self, after: Outcome, wrong: Sequence[Entry]) -> list[_Fit]:
        """The mistakes that give the first wrong entry, and would have spoilt no right one."""
        right = [entry for entry in self.entries if entry not in wrong]
        fits = []
        for outcome in self.key.suspects(after, wrong[0]):
            bearing = [entry for entry in right if not self._is_spared(entry, outcome)]
            if not all(self._may_fit(entry, outcome) for entry in (wrong[0], *bearing)):
                continue
            misses = {entry: self._miss(entry, outcome) for entry in (*wrong, *bearing)}
            explained = [entry for entry in wrong if misses[entry].passes]
            if all(misses[entry].passes for entry in (wrong[0], *bearing)) and self._is_telling(
                outcome, {entry: misses[entry] for entry in explained}
            ):
                misfit = sum(m.size**2 + m.direction**2 for m in misses.values() if m.passes)
                fits.append(_Fit(outcome, misfit, [e for e in wrong if e not in explained]))
        return fits

    def evidence(self, fit: _Fit, fresh: Sequence[Entry]) -> int:
        """How many independent wrong numbers a fit accounts for."""
        explained = [entry for entry in fresh if entry not in fit.unexplained]
        return sum(1 + isinstance(entry.value, complex) for entry in explained)

    def _is_telling(self, outcome: Outcome, explained: dict[Entry, Miss]) -> bool:
        if outcome.mistake.names[-1] == "wrong-scale" and len(explained) < 2:
            return False
        for entry, each in explained.items():
            sizes = [
                v for v in (entry.value, entry.quantity.true) if isinstance(v, float | complex)
            ]
            if not sizes or each.allowed <= _VAGUE * max(map(abs, sizes)):
                return True
        return len(explained) > 2

    def _is_spared(self, entry: Entry, outcome: Outcome) -> bool:
        ends = entry.quantity.ends
        laid_off = bool(ends) and any(
            a.op == "lay_off" and a.args[0] is b
            for a, b in (ends, ends[::-1])  # type: ignore[misc,index]
        )
        return laid_off and outcome.mistake.keeps_sums

    def _seen_by(self, entry: Entry, outcome: Outcome) -> Entry:
        if outcome.mistake.keeps_senses or not isinstance(entry.value, float):
            return entry
        return replace(entry, value=abs(entry.value), directed=False)

    def _miss(self, entry: Entry, outcome: Outcome) -> Miss:
        return outcome.miss(self._seen_by(entry, outcome), self.stated)

    def _may_fit(self, entry: Entry, outcome: Outcome) -> bool:
        """A rough test with the right construction's scatter, which costs no shaky replays."""
        quantity, expected = entry.quantity, outcome.value(entry.quantity)
        if quantity.is_place:
            return True
        times = max(1.0, outcome.growth[quantity.diagram] if quantity.diagram else 1.0)
        size = abs(expected) if isinstance(expected, float | complex) else 0.0
        scatter = Scatter((0.02 * size) ** 2).plus(self.key.right.scatter(quantity, {}), times)
        return miss(self._seen_by(entry, outcome), expected, scatter, _SCREEN).passes
