"""The number that a search varies, in the unit in which its range is typed."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

from constructions.problems.common import FindTable
from constructions.problems.fields import FieldError
from constructions.problems.source import Source
from constructions.problems.spelling import fold
from constructions.solving.stated import Stated
from graphic.errors import ProblemError
from graphic.text.words import Amount, Words, joined
from graphic.units import DIMENSIONS, dimension_of, pretty, si_factor
from graphic.units.quantities import Typed, take_apart

BETWEEN = ("find", "between")

_TURN = ("0", "360")
_NARROWEST = 1e-4  # range, as a share of its ends
_PROBES = 40  # values that are tried, before the problem is taken to have no solution at all
_SPREAD = 0.618034  # from one probe to the next, as a share of the range: none is a round number
_MOST_WHOLE, _BESIDE = 300, 0.01
_DATUM = re.compile(r"(?i)\b(from|after|before|past)\b.*")  # as in "50 from top dead centre"


class Varied:
    """`probe` is the problem at some value for which it has a solution."""

    def __init__(self, source: Source, find: FindTable) -> None:
        self.source, self.whole, self.unit = source, False, ""
        self.key = re.sub(r"(?i)\.y$", ".2", re.sub(r"(?i)\.x$", ".1", find.vary))
        self.name = re.sub(r"[._]", " ", find.vary)
        self._read_range(find.between or _TURN)
        self.probe, at = self._first_solvable()
        self.dimension = self._dimension(at)
        if not find.between and self.dimension != "angle":
            raise FieldError(("find",), 'The key "between" is missing. Add [least, most].')
        self.unit = self.unit or {"angle": "deg", "length": self.probe.file.unit}.get(
            self.dimension, ""
        )

    def _read_range(self, between: tuple[str, str]) -> None:
        try:
            first, last = map(take_apart, between)
        except ProblemError as error:
            raise FieldError(BETWEEN, str(error)) from None
        # An end with no unit has that of the other end, or of the problem's own value.
        like = next((end for end in (last, first, *self._own()) if end.unit), last)
        datum = _DATUM.search(like.unit)
        self.datum, self.unit = datum[0] if datum else "", _DATUM.sub("", like.unit).strip()
        if first.unit not in ("", like.unit):
            raise FieldError(BETWEEN, "Write both ends of the range with the same unit.")
        self.sense = last.sense or first.sense or like.sense
        self.start = first.number * (-1 if first.sense == -self.sense != 0 else 1)
        self.end = last.number
        if math.isclose(self.start, self.end, rel_tol=_NARROWEST):
            raise FieldError(BETWEEN, "The two ends are the same. Give [least, most].")
        self.low, self.high = sorted((self.start, self.end))

    def _own(self) -> Iterator[Typed]:
        own = self.source.at(self.key)
        if isinstance(own, str) and re.match(r"[-+]?[\d.]", own):
            yield take_apart(own)

    def _first_solvable(self) -> tuple[Stated, float]:
        for n in range(1, _PROBES + 1):
            at = self.low + (self.high - self.low) * (n * _SPREAD % 1)
            try:
                return Stated(self.set_to(at)), at
            except ProblemError as error:
                fault = error
            whole = round(at)
            if self.low <= whole <= self.high and self._takes_only(whole):
                self.whole, self.low, self.high = True, math.ceil(self.low), math.floor(self.high)
                if not 0 < self.high - self.low <= _MOST_WHOLE:
                    raise FieldError(BETWEEN, f"Give a range of 2 to {_MOST_WHOLE} whole numbers.")
                return Stated(self.set_to(whole)), whole
        raise ProblemError(
            f"{fault} That is with {self.key} = {self._typed(float(f'{at:.4g}'))}, and no other "
            "value that [find] tried gives a solution either."
        )

    def _takes_only(self, whole: int) -> bool:
        """Whether the problem has a solution at a whole number, and none close beside it."""
        near = (whole - _BESIDE, whole + _BESIDE)
        return self._takes(self._typed(whole)) and not any(map(self._takes, map(self._typed, near)))

    def _takes(self, typed: str | float) -> bool:
        try:
            Stated(self.source.changed({self.key: typed}))
        except ProblemError:
            return False
        return True

    def _dimension(self, at: float) -> str:
        """Of a bare number, it is the one whose unit the problem takes in that place."""
        if self.unit:
            fitting = [name for name in DIMENSIONS if dimension_of(self.unit, (name,))]
            named = (name for name in fitting if fold(name) in fold(self.key))
            return next(named, next(iter(fitting), "number"))
        for dimension, unit in (("angle", "deg"), ("length", self.probe.file.unit)):
            if self._takes(self._typed(at, unit)):
                return dimension
        return "number"

    def _typed(self, value: float, unit: str = "") -> str | float:
        number = round(value) if self.whole else value
        sense = ("", "ccw", "cw")[self.sense * (-1 if number < 0 else 1)]
        tail = " ".join(filter(None, (unit or self.unit, self.datum, sense)))
        return f"{abs(number) if sense else number!r} {tail}" if tail else number

    def set_to(self, value: float) -> Source:
        return self.source.changed({self.key: self._typed(value)})

    def si(self, value: float) -> float:
        factor = si_factor(self.unit, self.dimension) if self.unit else 1.0
        return value * factor * (self.sense or 1)

    def words(self, value: float) -> Words:
        """As the range was typed."""
        unit, sense = pretty(self.unit), self.sense * (-1 if value < 0 else 1)
        number = Amount(abs(value) if sense else value, digits=4)
        amount = joined([number, unit], "" if unit in ("", "°") else "\u00a0")
        return joined(filter(None, [amount, self.datum, ("", "ccw", "cw")[sense]]), " ")
