"""The JSON Schema of problem files, with which an editor completes the keys."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import msgspec


def json_schema(files: Mapping[str, type]) -> dict[str, Any]:
    """`files` are the declared tables, by kind."""
    references, tables = msgspec.json.schema_components(list(files.values()))
    for table in tables.values():
        for name, key in table.get("properties", {}).items():
            # [driver] may stand for a list of one [[driver]].
            if key.get("type") == "array" and "$ref" in (key.get("items") or {}):
                table["properties"][name] = {"anyOf": [key, key["items"]]}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "A graphic-constructions problem file",
        "type": "object",
        "required": ["kind"],
        "properties": {"kind": {"enum": list(files)}},
        "allOf": [
            {
                "if": {"properties": {"kind": {"const": kind}}, "required": ["kind"]},
                "then": reference,
            }
            for kind, reference in zip(files, references, strict=True)
        ],
        "$defs": _as_typed(tables),
    }


def _as_typed(schema: Any) -> Any:
    """A number may be typed as text with its unit, and a name as a number."""
    if isinstance(schema, list):
        return [_as_typed(each) for each in schema]
    if not isinstance(schema, dict):
        return schema
    if schema.get("type") in ("number", "string"):
        return schema | {"type": ["number", "string"]}
    return {key: _as_typed(value) for key, value in schema.items()}
