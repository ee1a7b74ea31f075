"""The `until` of a search: a result, and the value that it is to have."""

from __future__ import annotations

import re

from constructions.captions import say
from constructions.problems.fields import FieldError
from constructions.problems.names import loose
from constructions.problems.quantities import Quantity
from constructions.problems.spelling import choose
from constructions.solving.asking import Asking
from constructions.solving.reporting import part_of, whole_of
from constructions.solving.stated import Stated
from graphic.recording.results import Value
from graphic.text.words import Amount, Words
from graphic.text.words import say as sheet_words
from graphic.units.quantities import tidy

KEY = ("find", "until")

_GREATEST, _LEAST = "greatest|largest|max|maximum", "least|smallest|min|minimum"
_EXTREME = f"(?:(?P<greatest>{_GREATEST})|(?P<least>{_LEAST}))"
_FORMS = (
    r"(?P<name>.+?) ?(?:(?P<at_least>>=?|≥| is at least )|(?P<at_most><=?|≤| is at most ))"
    r" ?(?P<value>.+)",
    rf"(?P<name>.+?)(?: is (?:an? |the |at its )?| ?= ?| ){_EXTREME}",
    r"(?P<name>.+?) ?(?P<equal>==?| is | equals ) ?(?P<value>.+)",
    rf"{_EXTREME} (?P<name>.+)",
)
_RELATIONS = ("equal", "at_least", "at_most", "greatest", "least")


def read_until(until: str) -> tuple[str, str, str]:
    """A name, one of the relations, and a value or nothing."""
    for form in _FORMS:
        if match := re.fullmatch(form, tidy(until), re.IGNORECASE):
            parts = match.groupdict()
            relation = next(each for each in _RELATIONS if parts.get(each))
            return parts["name"], relation, parts.get("value") or ""
    raise FieldError(
        KEY,
        f'"{until[:60]}" does not say when to stop. Write it like "vB = 2 m/s", '
        '"contact_ratio >= 1.6", "omega.3 is greatest" or "omega.3 is least".',
    )


class _Reading:
    """A result as one number, from its solver alone. A vector, or |a number|, gives its size."""

    def __init__(self, asking: Asking, typed: str) -> None:
        self.sized = typed.startswith("|") and typed.endswith("|")
        offer, (self.name,) = asking.meanings(typed.strip("|"), KEY, several=False)
        self.method, self.whole = offer.method, whole_of(self.name, offer.quantities)
        self.is_term, self.axis = self.whole not in offer.results, self.name[len(self.whole) + 1 :]
        whole = offer.quantities[self.whole]
        self.quantity: Quantity = whole.component(self.axis) if self.axis else whole
        if self.quantity.is_place and not self.sized:
            raise FieldError(KEY, f"{self.name} is a point. Write {self.name}.x or {self.name}.y.")
        symbol = self.quantity.result.symbol
        self.symbol = say("asked.find.size", result=symbol) if self.sized else symbol

    def value(self, problem: Stated) -> Value | None:
        method, model = self.method, problem.model
        if not method.applies(model):
            return None
        found = method.analyse_terms(model, [self.whole]) if self.is_term else method.analyse(model)
        value = part_of(found.get(self.whole), self.axis) if self.axis else found.get(self.whole)
        if isinstance(value, bool | str) or not isinstance(value, int | float | complex):
            return value if isinstance(value, bool | str) else None
        return float(abs(value) if self.sized or isinstance(value, complex) else value)


class Goal:
    """It is met where `value` is `level`, or as `relation` says."""

    def __init__(self, problem: Stated, until: str) -> None:
        typed, self.relation, wanted = read_until(until)
        asking = Asking(problem)
        self.reading = reading = _Reading(asking, typed)
        self.other: _Reading | None = None  # a second result that the first is compared with
        self.word: str | bool | None = None  # for a result that is no number
        self.level, result, true = 0.0, reading.quantity.result, reading.quantity.true
        self.dimension = result.dimension
        self.sense = result.sense and not reading.sized
        stated: Words = wanted
        if isinstance(true, bool | str):
            if self.relation != "equal":
                raise FieldError(KEY, f'{reading.name} is no number. Write "{typed} = …".')
            self.word = wanted
            if isinstance(true, bool):
                self.word = choose(wanted, ("yes", "true", "no", "false"), KEY) in ("yes", "true")
                stated = sheet_words("sheet.yes" if self.word else "sheet.no")
        elif re.match(r"[-+±]? ?([\d.,√π]|sqrt|pi\b)|zero$", wanted):
            self.level = problem.file.quantity(KEY, wanted.replace("zero", "0"), self.dimension)
            stated = self.amount(self.level)
        elif wanted:
            self.other = _Reading(asking, wanted)
            if self.other.quantity.dimension != self.dimension:
                raise FieldError(KEY, f"{typed} and {wanted} have different units. Check them.")
            stated = self.other.symbol
        self.words = say(f"asked.find.{self.relation}", result=reading.symbol, value=stated)

    @property
    def names(self) -> list[str]:
        return [reading.name for reading in (self.reading, self.other) if reading]

    def amount(self, value: float) -> Amount:
        return Amount(value, self.dimension, self.sense, digits=4)

    def value(self, problem: Stated) -> float | None:
        """For a word, 0 where it is the one wanted and −1 elsewhere."""
        value = self.reading.value(problem)
        if value is not None and self.word is not None:
            return float(loose(str(value)) == loose(str(self.word))) - 1
        other = self.other.value(problem) if self.other else 0.0
        return value - other if isinstance(value, float) and isinstance(other, float) else None
