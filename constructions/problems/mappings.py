"""Python's values as the plain ones that a problem file holds."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from numbers import Integral, Number
from typing import Any

from constructions.problems.fields import FieldError, Key
from graphic.units.quantities import is_quantity, spelt

_DEEPEST = 12  # no problem nests so far, but a mapping that holds itself does


def plain_value(value: Any, key: Key = ()) -> Any:
    """A copy made of dict, list, str, bool, int and float. A key with None is left out."""
    if len(key) > _DEEPEST:
        raise FieldError(key[:2], "This holds itself, or is nested too deeply. Give plain values.")
    if is_quantity(value):
        return _with_unit(plain_value(value.magnitude, key), value.units)
    if hasattr(value, "tolist"):  # a number or an array of numpy's
        value = value.tolist()
    if isinstance(value, bool | str):
        return value
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, complex):
        return [value.real, value.imag]
    if isinstance(value, Number):
        return float(value)  # type: ignore[arg-type]
    if isinstance(value, Mapping):
        return _table(value, key)
    if isinstance(value, Sequence) and not isinstance(value, bytes | bytearray):
        return [plain_value(item, (*key, index)) for index, item in enumerate(value)]
    raise FieldError(key, f"Give a number, a text, a list or a mapping here, not {sort_of(value)}.")


def sort_of(value: object) -> str:
    """For a message about an argument of the wrong type."""
    return "None" if value is None else f"a value of type {type(value).__name__}"


def _table(mapping: Mapping[Any, Any], key: Key) -> dict[str, Any]:
    table = {}
    for given, value in mapping.items():
        name = str(given)
        if not isinstance(given, str | Integral):
            raise FieldError(key, f"The key {name[:60]} must be a text or a whole number.")
        if name in table:
            raise FieldError((*key, name), "This key is given twice. Keep one.")
        if value is not None:
            table[name] = plain_value(value, (*key, name))
    return table


def _with_unit(magnitude: Any, unit: Any) -> Any:
    if isinstance(magnitude, list):
        return [_with_unit(each, unit) for each in magnitude]
    return spelt(magnitude * unit)
