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


class ProblemFile(Table, kw_only=True):
    kind: str
    format: int = FORMAT
    title: Text = ""
    unit: str = "mm"
    method: str | None = None  # the one that `graphic draw` draws
    scales: dict[str, str] = {}
    notation: NotationTable = field(default_factory=NotationTable)
    homework: HomeworkTable = field(default_factory=HomeworkTable)

    def quantity(self, key: Key, typed: str, dimension: str) -> float:
        """The SI value of a `Text` field, once its dimension is known."""
        try:
            return parse_quantity(typed, dimension, bare_unit(dimension, self.unit))
        except ProblemError as error:
            raise FieldError(key, str(error)) from None
