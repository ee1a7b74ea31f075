"""Bring a table as it was typed into its declared shape, or say what is wrong with it."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import Any, TypeVar

import msgspec
from msgspec import inspect as types

from constructions.problems.common import bare_unit
from constructions.problems.fields import FieldError, Key, Table
from constructions.problems.spelling import choose
from graphic.errors import ProblemError
from graphic.units.quantities import parse_quantity, take_apart, tidy

T = TypeVar("T")


_SMALLEST = 1e-12


@dataclass
class Units:
    length: str  # of a bare number
    typed: dict[str, str] = field(default_factory=dict)  # the first met, by dimension
    spelt: dict[tuple[str, float], str] = field(default_factory=dict)  # by dimension and SI value


_inspected: Callable[[Any], types.Type] = cache(types.type_info)  # slow, and the same for each pose


def conform(table: dict[str, Any], declared: type[T], units: Units) -> T:
    try:
        return msgspec.convert(_value(table, _inspected(declared), (), units), declared)
    except msgspec.ValidationError as error:
        raise FieldError((), f"{error}. Correct that key.") from None


def _value(value: Any, kind: types.Type, key: Key, units: Units) -> Any:
    match kind:
        case types.Metadata(extra={"dimension": dimension, "sign": sign}):
            return _quantity(value, dimension, sign, key, units)
        case types.Metadata():
            return _value(value, kind.type, key, units)
        case types.UnionType():
            options = [option for option in kind.types if not isinstance(option, types.NoneType)]
            fitting = next((o for o in options if _shape(o) is _shape_of(value)), options[0])
            return _value(value, fitting, key, units)
        case types.StructType():
            return _table(_expect(value, dict, key), kind, key, units)
        case types.DictType():
            items = _expect(value, dict, key).items()
            named = {tidy(k): _value(v, kind.value_type, (*key, k), units) for k, v in items}
            if len(named) < len(items):
                raise FieldError(key, "Two of these names are the same. Keep one.")
            return named
        case types.ListType() | types.VarTupleType():
            # [driver] and [[driver]] mean the same when there is one.
            listed = [value] if isinstance(value, dict) else _expect(value, list, key)
            return [_value(v, kind.item_type, (*key, i), units) for i, v in enumerate(listed)]
        case types.TupleType():
            if len(_expect(value, list, key)) != len(kind.item_types):
                raise FieldError(
                    key,
                    f"Give {len(kind.item_types)} values, not {len(value)}. In a list, a number "
                    'with a decimal comma needs quotes: "1,5".',
                )
            pairs = enumerate(zip(value, kind.item_types, strict=True))
            return [_value(v, item, (*key, i), units) for i, (v, item) in pairs]
        case types.LiteralType():
            return choose(value, map(str, kind.values), key)
        case types.StrType():
            text = str(_expect(value, object, key)).strip()
            # A name must match its key, however its digits were typed. Titles and paths stay.
            prose = key[-1] in ("title", "statement")
            return text if prose or re.search(r"\.\w{3,4}$", text) else tidy(text)
        case types.IntType():
            number = _quantity(value, "number", "any", key, units)
            if number % 1:
                raise FieldError(key, f"A whole number is needed here, not {value}.")
            return int(number)
        case types.FloatType():
            return _quantity(value, "number", "any", key, units)
        case types.BoolType():
            return choose(value, ("true", "false", "yes", "no"), key) in ("true", "yes")
    raise TypeError(f"a problem file cannot declare {kind}")


def _table(table: dict[str, Any], kind: types.StructType, key: Key, units: Units) -> dict[str, Any]:
    fields = {each.encode_name: each for each in kind.fields}
    conformed = {}
    if issubclass(kind.cls, Table):
        table = kind.cls.spelt_out(table)
    for typed, value in table.items():
        name = choose(typed, fields, (*key, typed), "key")
        if name in conformed:
            raise FieldError((*key, typed), "This key is given twice. Keep one.")
        conformed[name] = _value(value, fields[name].type, (*key, typed), units)
    for name, declared in fields.items():
        if declared.required and name not in conformed:
            raise FieldError(key, f'The key "{name}" is missing. Add it.')
    return conformed


def _quantity(value: Any, dimension: str, sign: str, key: Key, units: Units) -> float:
    if sign == "swing":
        half = re.fullmatch(r"(?:±|\+ ?/? ?-)(.*)", tidy(str(value)))
        number = _quantity(half[1] if half else value, dimension, "positive", key, units)
        return 2 * number if half else number
    try:
        number = parse_quantity(value, dimension, bare_unit(dimension, units.length))
    except ProblemError as error:
        raise FieldError(key, str(error)) from None
    if (sign != "any" and number < 0) or (sign == "positive" and number == 0):
        fault = "negative" if number else "zero"
        raise FieldError(key, f"This cannot be {fault}, and it is {value}. Give a positive value.")
    if sign == "positive" and number < _SMALLEST:
        raise FieldError(key, f"{value} is too small to draw. Check its unit and its exponent.")
    if isinstance(value, str) and (unit := take_apart(value).unit):
        units.typed.setdefault(dimension, unit)
    elif number and dimension == "length":
        units.typed.setdefault(dimension, units.length)
    if isinstance(value, str):
        units.spelt[dimension, number] = value
    return number


def _shape(kind: types.Type) -> type:
    if isinstance(kind, types.Metadata):
        return _shape(kind.type)
    if isinstance(kind, types.StructType | types.DictType):
        return dict
    return list if isinstance(kind, types.CollectionType | types.TupleType) else object


def _shape_of(value: Any) -> type:
    return dict if isinstance(value, dict) else list if isinstance(value, list) else object


def _expect(value: Any, shape: type, key: Key) -> Any:
    if _shape_of(value) is not shape:
        names = {dict: "a table", list: "a list in [ ]", object: "a single value"}
        raise FieldError(key, f"This must be {names[shape]}, not {names[_shape_of(value)]}.")
    return value
