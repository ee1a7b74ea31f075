"""A problem file as text and as a raw table."""

from __future__ import annotations

import copy
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from constructions.problems.fields import FieldError
from constructions.problems.spelling import fold
from constructions.problems.toml_text import parse_toml
from graphic.errors import ProblemError
from graphic.files.reading import read_text
from graphic.records import record

MOST_BYTES = 500_000


@record
class Source:
    path: Path
    text: str
    table: dict[str, Any]
    changes: tuple[str, ...] = ()  # the dotted keys that no longer have the file's values

    @classmethod
    def read(cls, path: Path) -> Source:
        text = read_text(path, MOST_BYTES)
        return cls(path, text, parse_toml(text, path.name))

    def get(self, key: str, default: object = None) -> Any:
        return next((v for k, v in self.table.items() if fold(k) == key), default)

    def at(self, dotted: str) -> Any:
        """The value of a dotted key as it was typed, or None."""
        holder: Any = self.table
        for part in dotted.split("."):
            if isinstance(holder, list) and not part.isdecimal():
                holder = holder[0] if holder else None
            if isinstance(holder, list):
                holder = {str(n): item for n, item in enumerate(holder, 1)}
            items = holder.items() if isinstance(holder, dict) else ()
            holder = next((value for key, value in items if fold(key) == fold(part)), None)
        return holder

    def changed(self, changes: Mapping[str, object]) -> Source:
        """With values replaced by dotted key: "driver.angle", "slider.2.angle"."""
        table = copy.deepcopy(self.table)
        for dotted, value in changes.items():
            _put(table, dotted.split("."), value, dotted)
        return replace(self, table=table, changes=(*self.changes, *changes))

    def explain(self, error: FieldError) -> ProblemError:
        """The error with its place in the file."""
        name = ".".join(part for part in error.key if isinstance(part, str))
        line = self._line(error)
        place = self.path.name + (f", line {line}" if line else "") + (f" ({name})" if name else "")
        return ProblemError(f"{place}: {error}")

    def _line(self, error: FieldError) -> int:
        """Follow the key down the file: each part is looked for from where the last one was."""
        lines = [re.sub(r"""#[^"']*$""", "", line) for line in self.text.split("\n")]
        found, before = 0, ""
        for part in error.key:
            if isinstance(part, str):
                name = re.escape(part)
                key = re.compile(
                    rf"""(?i)(^|[\s{{,.])["']?{name}["']?\s*[=.]|^\s*\[+[\w.]*{name}[\].]"""
                )
                later = range(max(0, found - 1), len(lines))
                found, before = next((i + 1 for i in later if key.search(lines[i])), found), name
            else:
                header = re.compile(rf"(?i)\s*\[\[\s*(\w+\.)*{before}\s*\]\]")
                tables = [i + 1 for i, line in enumerate(lines) if header.match(line)]
                found = tables[part] if part < len(tables) else found
        return found


def _put(holder: Any, parts: list[str], value: object, dotted: str) -> None:
    key: str | int
    if isinstance(holder, list) and parts[0].isdecimal() and 0 < int(parts[0]) <= len(holder):
        key = int(parts[0]) - 1
    elif isinstance(holder, list) and len(holder) == 1:
        return _put(holder[0], parts, value, dotted)
    elif isinstance(holder, dict):
        alike = (k for k in holder if fold(k) == fold(parts[0]))
        key = parts[0] if parts[0] in holder else next(alike, parts[0])
        holder.setdefault(key, {})
    else:
        raise ProblemError(
            f'Cannot set "{dotted}": the problem has no such place. '
            'Pick from a list by number, as in "driver.1.angle".'
        )
    if len(parts) > 1:
        return _put(holder[key], parts[1:], value, dotted)
    holder[key] = value
    return None
