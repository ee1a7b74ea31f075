"""What a caption or a label says, before a notation turns it into type.

A plain `str` is always literal text. Markup exists only in a `Phrase`'s template:

    *italic*  **bold**  _[subscript]  ^[superscript]  {argument}  {point:lower,prime}
    {link:bare} is the 3 of "link 3", for a language that inflects the noun
    <argument:words in that argument's colour>        a backslash makes the next sign literal
"""

from __future__ import annotations

import tomllib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import field, replace
from pathlib import Path
from typing import Protocol, TypeAlias

from graphic.records import record

# A number picks from the theme's palette; the names are "ink", "faint", "accent" and "paper".
Colour: TypeAlias = int | str


class Reading(Protocol):
    """A number that was read off a drawing."""

    value: float


class Scaled(Protocol):
    """A diagram, which may have its scale already."""

    scale: float | None


@record
class Phrase:
    """A template and its arguments. A notation may replace the template by its `key`."""

    template: str
    args: Mapping[str, Words] = field(default_factory=dict)
    key: str = ""
    colour: Colour | None = None

    def tinted(self, colour: Colour | None) -> Phrase:
        return replace(self, colour=colour)


@record
class Name:
    """A user's name for a point or a vector, set as a symbol: O2 has a subscript 2."""

    text: str
    suffix: str = ""  # a further subscript, such as the link that a coincident point is on


@record
class Amount:
    """An SI value, shown in the notation's unit for its dimension."""

    value: Reading | float
    dimension: str = "number"
    sense: bool = False  # "12 rad/s cw" rather than "−12 rad/s"
    unit: bool = True
    digits: int = 3


@record
class OnPaper:
    """How long a value comes out on the sheet, once its diagram has a scale."""

    value: Reading | float
    diagram: Scaled


@record
class Joined:
    """Several things in a row."""

    parts: tuple[Words, ...]
    separator: Words = ", "


Words: TypeAlias = str | int | Phrase | Name | Amount | OnPaper | Joined


def markup(template: str, /, **args: Words) -> Phrase:
    """A phrase from a template written in place."""
    return Phrase(template, args)


def joined(parts: Iterable[Words], separator: Words = ", ") -> Joined:
    return Joined(tuple(parts), separator)


def keys_in(words: Words) -> Iterator[str]:
    """The catalogue's keys that the words use."""
    if isinstance(words, Phrase):
        yield words.key
        words = joined(words.args.values())
    if isinstance(words, Joined):
        for part in words.parts:
            yield from keys_in(part)


class Catalogue:
    """Templates by key. The key `cam.rise` is `rise` in the folder's `cam.toml`."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._read: dict[str, dict[str, str]] = {}

    def __call__(self, key: str, /, **args: Words) -> Phrase:
        return Phrase(self.section(key.partition(".")[0])[key], args, key)

    def templates(self) -> dict[str, str]:
        sections = [self.section(path.stem) for path in sorted(self.folder.glob("*.toml"))]
        return {key: text for section in sections for key, text in section.items()}

    def section(self, name: str) -> dict[str, str]:
        """The templates of one file."""
        if name not in self._read:
            table = tomllib.loads((self.folder / f"{name}.toml").read_text(encoding="utf-8"))
            self._read[name] = flatten({name: table})
        return self._read[name]


def flatten(table: Mapping[str, object], prefix: str = "") -> dict[str, str]:
    """Nested tables of templates as one table with dotted keys."""
    flat: dict[str, str] = {}
    for key, value in table.items():
        if isinstance(value, dict):
            flat |= flatten(value, f"{prefix}{key}.")
        else:
            flat[prefix + key] = str(value)
    return flat


say = Catalogue(Path(__file__).parent / "captions")
