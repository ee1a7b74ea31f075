"""Bring a table as it was typed into its declared shape, or say what is wrong with it."""

from __future__ import annotations

import difflib
from collections.abc import Iterable
from typing import Any, TypeVar

import msgspec
from msgspec import inspect as types

from constructions.problems.common import bare_unit
from constructions.problems.fields import FieldError, Key
from graphic.errors import ProblemError
from graphic.quantities import parse_quantity

T = TypeVar("T")


def conform(table: dict[str, Any], declared: type[T], unit: str) -> T:
    return msgspec.convert(_value(table, types.type_info(declared), (), unit), declared)


def fold(word: str) -> str:
    """The form in which keys and keywords are compared."""
    return "_".join(word.casefold().replace("-", " ").replace("_", " ").split())


def choose(word: object, options: Iterable[str], key: Key, noun: str = "choice") -> str:
    """The option that `word` spells, in any letter case."""
    listed = list(options)
    if word in listed:
        return str(word)
    folded = {fold(option): option for option in listed}
    if fold(str(word)) in folded:
        return folded[fold(str(word))]
    likely = difflib.get_close_matches(fold(str(word)), folded, 1)
    mend = f'Did you mean "{folded[likely[0]]}"?' if likely else f"Use: {', '.join(listed)}."
    raise FieldError(key, f'There is no {noun} "{word}". {mend}')


def _value(value: Any, kind: types.Type, key: Key, unit: str) -> Any:
    match kind:
        case types.Metadata(extra={"dimension": dimension, "sign": sign}):
            return _quantity(value, dimension, sign, key, unit)
        case types.Metadata():
            return _value(value, kind.type, key, unit)
        case types.UnionType():
            options = [option for option in kind.types if not isinstance(option, types.NoneType)]
            fitting = next((o for o in options if _shape(o) is _shape_of(value)), options[0])
            return _value(value, fitting, key, unit)
        case types.StructType():
            return _table(_expect(value, dict, key), kind, key, unit)
        case types.DictType():
            items = _expect(value, dict, key).items()
            return {k: _value(v, kind.value_type, (*key, k), unit) for k, v in items}
        case types.ListType() | types.VarTupleType():
            # [driver] and [[driver]] mean the same when there is one.
            listed = [value] if isinstance(value, dict) else _expect(value, list, key)
            return [_value(v, kind.item_type, (*key, i), unit) for i, v in enumerate(listed)]
        case types.TupleType():
            if len(_expect(value, list, key)) != len(kind.item_types):
                raise FieldError(key, f"Give {len(kind.item_types)} values, not {len(value)}.")
            pairs = enumerate(zip(value, kind.item_types, strict=True))
            return [_value(v, item, (*key, i), unit) for i, (v, item) in pairs]
        case types.LiteralType():
            return choose(value, map(str, kind.values), key)
        case types.StrType():
            return str(_expect(value, object, key)).strip()
        case types.IntType():
            number = _quantity(value, "number", "any", key, unit)
            if number % 1:
                raise FieldError(key, f"A whole number is needed here, not {value}.")
            return int(number)
        case types.FloatType():
            return _quantity(value, "number", "any", key, unit)
        case types.BoolType():
            return choose(value, ("true", "false", "yes", "no"), key) in ("true", "yes")
    raise TypeError(f"a problem file cannot declare {kind}")


def _table(table: dict[str, Any], kind: types.StructType, key: Key, unit: str) -> dict[str, Any]:
    fields = {field.encode_name: field for field in kind.fields}
    conformed = {}
    for typed, value in table.items():
        name = choose(typed, fields, (*key, typed), "key")
        if name in conformed:
            raise FieldError((*key, typed), "This key is given twice. Keep one.")
        conformed[name] = _value(value, fields[name].type, (*key, typed), unit)
    for name, field in fields.items():
        if field.required and name not in conformed:
            raise FieldError(key, f'The key "{name}" is missing. Add it.')
    return conformed


def _quantity(value: Any, dimension: str, sign: str, key: Key, unit: str) -> float:
    try:
        number = parse_quantity(value, dimension, bare_unit(dimension, unit))
    except ProblemError as error:
        raise FieldError(key, str(error)) from None
    if (sign != "any" and number < 0) or (sign == "positive" and number == 0):
        fault = "negative" if number else "zero"
        raise FieldError(key, f"This cannot be {fault}, and it is {value}. Give a positive value.")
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
