"""The keys that every kind of problem file has."""

from __future__ import annotations

from msgspec import field

from constructions.problems.fields import FieldError, Key, Table, Text
from constructions.problems.homework import HomeworkTable
from constructions.problems.notation import NotationTable
from graphic.errors import ProblemError
from graphic.units.quantities import parse_quantity

FORMAT = 1


def bare_unit(dimension: str, unit: str) -> str | None:
    """The unit of a number that is typed without one."""
    return {"length": unit, "angle": "deg"}.get(dimension)


class FindTable(Table):
    """Vary one number `until` a result has a value, or is greatest or least."""

    vary: Text  # a key, such as "driver.angle"
    until: Text  # such as "vB = 2 m/s", or "omega.3 is greatest"
    between: tuple[Text, Text] | None = None


class ProblemFile(Table, kw_only=True):
    kind: str
    format: int = FORMAT
    title: Text = ""
    statement: Text = ""  # the problem in the user's own words, in place of the generated ones
    unit: str = "mm"
    method: str | None = None  # the one that `graphic draw` draws
    ask: list[Text] | Text = []  # what the question wants, by any name that a book gives it
    find: FindTable | None = None
    scales: dict[str, str] = {}
    notation: NotationTable = field(default_factory=NotationTable)
    homework: HomeworkTable = field(default_factory=HomeworkTable)

    @property
    def asks(self) -> list[str]:
        """The names in `ask`, as they were typed."""
        return [self.ask] if isinstance(self.ask, str) else self.ask

    def quantity(self, key: Key, typed: str, dimension: str) -> float:
        """The SI value of a `Text` field, once its dimension is known."""
        try:
            return parse_quantity(typed, dimension, bare_unit(dimension, self.unit))
        except ProblemError as error:
            raise FieldError(key, str(error)) from None
